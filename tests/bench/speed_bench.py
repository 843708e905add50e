#!/usr/bin/env python3
"""Times tdn against GNAT on real libraries, and against itself on programs ten times as large.

Times are by the clock, so the machine should be idle; the processor's time follows in brackets.
Each is a median.
"""

import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple, Sequence

from shapes import SHAPES

sys.path.append(str(Path(__file__).parent.parent))
from runner.edits import EDITS, edited  # noqa: E402

LIBRARIES = Path("/usr/share/ada/adainclude")
NAMES = ["gnatprj", "gnatcoll"]
RUNS, PEER_RUNS, EDITS_OF_A_KIND = 5, 3, 20
QUESTION = ["slice", "--at", "gpr-names.adb:101", "--format", "lines", "-o", "slice.txt"]
SMALL, LARGE = 100_000, 1_000_000

Words = Sequence[object]


class Cost(NamedTuple):
    seconds: float
    processor: float
    megabytes: int


def cost_of(words: Words, folder: Path, may_fail: bool = False) -> Cost:
    with tempfile.TemporaryFile("w+", errors="replace") as messages:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in words], cwd=folder,
                                   stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        messages.seek(0)
        text = messages.read()
    if process.returncode and not may_fail:
        sys.exit(f"{words[0]} {words[1]} exited with {process.returncode}\n{text}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024)


def median_cost(words: Words, folder: Path, runs: int = RUNS) -> Cost:
    return sorted(cost_of(words, folder) for _ in range(runs))[runs // 2]


def peer_cost(commands: Sequence[Words], folder: Path) -> Cost:
    """GNAT finds fault with a few of the files, which are for other systems."""
    totals = []
    for _ in range(PEER_RUNS):
        costs = [cost_of(words, folder, may_fail=True) for words in commands]
        totals.append(Cost(sum(cost.seconds for cost in costs),
                           sum(cost.processor for cost in costs),
                           max(cost.megabytes for cost in costs)))
    return sorted(totals)[PEER_RUNS // 2]


def includes(but: str = "") -> list[str]:
    return [f"-I{folder}" for folder in sorted(LIBRARIES.iterdir()) if folder.name != but]


def shown(cost: Cost) -> str:
    return f"{cost.seconds:6.2f} s ({cost.processor:5.2f}) {cost.megabytes:4} MB"


def show_against(work: str, ours: Cost, peer_name: str, peer: Cost) -> None:
    print(f"{work:26}{shown(ours)}   {peer_name} {shown(peer)}   {peer.seconds / ours.seconds:.1f} "
          f"({peer.processor / ours.processor:.1f}) times as fast", flush=True)


def compare_syntax(tdn: Path, folder: Path) -> None:
    files = [path for name in NAMES for path in sorted((LIBRARIES / name).glob("*.ad[sb]"))]
    ours = median_cost([tdn, "check", "--syntax-only", *files], folder)
    show_against("syntax of both libraries", ours, "gcc -gnats",
                 peer_cost([["gcc", "-c", "-gnats", *files]], folder))


def compare_net(tdn: Path, folder: Path, name: str) -> None:
    ours = median_cost([tdn, "metrics", LIBRARIES / name, *includes()], folder)
    bodies = sorted((LIBRARIES / name).glob("*.adb"))
    show_against(f"metrics of {name}", ours, "gcc -gnatc",
                 peer_cost([["gcc", "-c", "-gnatc", *includes(), body] for body in bodies], folder))


def ask(shell: "subprocess.Popen[str]") -> tuple[float, str]:
    """How long the answer takes, and what became of the net."""
    assert shell.stdin and shell.stdout
    start = time.perf_counter()
    print(*QUESTION, file=shell.stdin, flush=True)
    answer = shell.stdout.readline()
    return time.perf_counter() - start, json.loads(answer)["shell"]["net"]


def show_share(work: str, times: list[float], fresh: Cost, remark: str = "") -> None:
    median = statistics.median(times)
    print(f"{work:26}{median:7.3f} s   1/{fresh.seconds / median:.0f} of a fresh run   {remark}",
          flush=True)


def time_edits(shell: "subprocess.Popen[str]", sources: Path, fresh: Cost) -> None:
    chance = random.Random(1)
    bodies = [path for path in sorted(sources.glob("*.adb")) if path.name != "gpr-names.adb"]
    sizes = [path.stat().st_size for path in bodies]
    for kind, edit in EDITS.items():
        answers: list[tuple[float, str]] = []
        while len(answers) < EDITS_OF_A_KIND:
            path = chance.choices(bodies, sizes)[0]
            text = path.read_text("latin-1")
            new_text = edited(text, edit, chance)
            if new_text != text:
                path.write_text(new_text, "latin-1")
                answers.append(ask(shell))
        rebuilds = [seconds for seconds, net in answers if net == "rebuilt"]
        show_share(f"edit: {kind}", [seconds for seconds, _ in answers], fresh,
                   f"{len(rebuilds)} of {len(answers)} rebuilt"
                   + (f", in {statistics.median(rebuilds):.2f} s" if rebuilds else ""))


def compare_shell(tdn: Path, folder: Path) -> None:
    sources = Path(shutil.copytree(LIBRARIES / "gnatprj", folder / "gnatprj"))
    inputs = [str(sources), *includes(but="gnatprj")]
    fresh = median_cost([tdn, *QUESTION, *inputs], folder)
    print(f"{'a fresh slice of gnatprj':26}{shown(fresh)}")
    with subprocess.Popen([tdn, "shell", "--format", "json", *inputs], cwd=folder, text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as shell:
        ask(shell)
        show_share("the slice of a built net", [ask(shell)[0] for _ in range(RUNS)], fresh)
        time_edits(shell, sources, fresh)


def compare_sizes(tdn: Path, folder: Path) -> None:
    for shape in SHAPES:
        costs = []
        for lines in (SMALL, LARGE):
            (folder / "main.adb").write_text("\n".join(shape(lines)) + "\n")
            costs.append(median_cost([tdn, "metrics", "main.adb"], folder,
                                     RUNS if lines == SMALL else PEER_RUNS))
        small, large = costs
        print(f"{shape.__name__:26}{shown(large)}   {SMALL:,} lines {shown(small)}   "
              f"{large.seconds / small.seconds:.1f} times the time", flush=True)


def main() -> None:
    tdn = Path(sys.argv[1] if len(sys.argv) > 1 else "build/tdn").resolve()
    with tempfile.TemporaryDirectory(prefix="tdn-bench-") as name:
        folder = Path(name)
        compare_syntax(tdn, folder)
        for library in NAMES:
            compare_net(tdn, folder, library)
        compare_shell(tdn, folder)
        compare_sizes(tdn, folder)


if __name__ == "__main__":
    main()
