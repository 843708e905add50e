"""Builds many programs into one executable, and runs them without waiting out a hang."""

import subprocess
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from markup import CONTEXT, Lines, Program, body, indent

HERE = Path(__file__).resolve().parent
TIMEOUT_SECONDS = 120

# From a line's index to the noise that is added to its values; 0 removes its statement.
Mutations = dict[int, int]


class BuildError(Exception):
    """GNAT refused a program."""


@dataclass(frozen=True)
class Outcome:
    output: str
    has_ended: bool

    @property
    def has_stalled(self) -> bool:
        """Whether some loop did not end, or some wait was not served."""
        return not self.has_ended or "TASKING_ERROR" in self.output

    def until_stall(self) -> "Outcome":
        """A call that is not served raises Tasking_Error. Its task dies, and others go on without
        what it would have done."""
        return Outcome(self.output.partition("TASKING_ERROR")[0], False)

    def values(self, tag: int) -> Counter[int]:
        """In no order, since several tasks may run one probe."""
        rows = (line.split() for line in self.output.splitlines())
        return Counter(int(row[1]) for row in rows if row[:1] == [str(tag)])


def call_chosen(names: list[str]) -> Lines:
    """The second argument of the executable picks one of them."""
    cases = [f"when {number} => {name};" for number, name in enumerate(names)]
    return ["case Integer'Value (Ada.Command_Line.Argument (2)) is",
            *indent([*cases, "when others => null;"]), "end case;"]


def write_driver(folder: Path, context: Lines, nested: Lines, calls: Lines) -> None:
    # Leaving by `exit` spares the pause that GNAT makes at the end of a tasking program.
    leave = 'procedure Leave (Status : Integer) with Import, Convention => C, Link_Name => "exit";'
    driver = body("procedure Driver", "Driver", [leave, *nested], [*calls, "Leave (0);"])
    (folder / "driver.adb").write_text("\n".join([*context, *driver, ""]))


def build(folder: Path, context: Lines, nested: Lines, calls: Lines) -> Path:
    write_driver(folder, context, nested, calls)
    done = subprocess.run(["gnatmake", "-q", "-O0", "-gnatws", f"-aI{HERE}", "driver.adb",
                           "-bargs", "-static"], cwd=folder, capture_output=True, text=True,
                          check=False)
    if done.returncode:
        raise BuildError(done.stderr)
    return folder / "driver"


def build_mutants(folder: Path, programs: list[Program]) -> Path:
    return build(folder, [*CONTEXT, "with Switches; use Switches;"],
                 [line for each in programs for line in each.mutant()],
                 ["while Next_World loop", *call_chosen([each.name for each in programs]),
                  "end loop;"])


def build_mains(folder: Path, names: list[str]) -> Path:
    """Of the main procedures whose files lie in `folder`. Of several, those that are one file are
    nested in the driver, which GNAT compiles much sooner."""
    context, nested = list(CONTEXT), []
    for name in names:
        lines = (folder / f"{name.lower()}.adb").read_text().splitlines()
        if len(names) == 1 or f"with {name}_Data;" in lines:
            context.append(f"with {name};")
        else:
            nested += [line for line in lines if line not in CONTEXT]
    return build(folder, context, nested, call_chosen(names))


def sleepers(process: int) -> list[str] | None:
    """If all its threads sleep, their records, which count how often each has run."""
    try:
        paths = sorted(Path(f"/proc/{process}/task").glob("*/status"))
        records = [path.read_text() for path in paths]
    except OSError:
        return None
    return records if records and all("State:\tS" in each for each in records) else None


def run(*words: object) -> Outcome:
    """The programs have no delays, so one whose threads all sleep will never go on."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    with subprocess.Popen(list(map(str, words)), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as process:
        before = None
        while time.monotonic() < deadline:
            try:
                return Outcome(process.communicate(timeout=0.01)[0], process.returncode == 0)
            except subprocess.TimeoutExpired:
                now = sleepers(process.pid)
                if now and now == before:
                    break
                before = now
        process.kill()
        return Outcome(process.communicate()[0], False)


def run_mutant(executable: Path, argument: int, number: int, mutations: Mutations,
               worlds: range) -> list[Outcome]:
    """In each world, unless the second hang comes first."""
    outcomes: list[Outcome] = []
    switches = [each for pair in mutations.items() for each in pair]
    for _ in range(2):
        whole = run(executable, argument, number, worlds[len(outcomes)], worlds[-1], *switches)
        *ended, last = whole.output.split("world\n")[1:]
        outcomes += [*(Outcome(each, True) for each in ended), Outcome(last, whole.has_ended)]
        if len(outcomes) == len(worlds):
            break
    return outcomes
