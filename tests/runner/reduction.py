"""Random programs that may deadlock: the search finds the same with and without its reduction.

`python3 -m runner.reduction --seed 1000 --count 500`, in tests/, runs more of them.
"""

import argparse
import random
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .harness import ROOT, Build, Failure, Test, expect, scratch_folder

ENTRIES = ("A", "B")
STATES = 200_000

Kind = Callable[[], str]

DECLARATIONS = """\
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
procedure Main is
   type Small is mod 3;
   Flag   : Small := 0 with Atomic;
   Signal : Suspension_Object;
   Oops   : exception;
   protected type Gate is
      entry Take;
      entry Pass;
      procedure Give;
      function Level return Small;
   private
      entry Later;
      Stock : Small := {stock};
   end Gate;
   Gates : array (1 .. 2) of Gate;
{specifications}
   protected body Gate is
      entry Take when Stock > 0 is
      begin
         Stock := Stock - 1;
      end Take;
      entry Pass when {barrier} is
      begin
         if Stock = 0 then
            requeue {target};
         end if;
      end Pass;
      entry Later when Stock > 0 is
      begin
         null;
      end Later;
      procedure Give is
      begin
         Stock := Stock + 1;
      end Give;
      function Level return Small is (Stock);
   end Gate;
"""


class Writer:
    """Writes one program. Each uses only some kinds of statement, so that they meet often."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.tasks = [f"T{number}" for number in range(self.random.randint(2, 3))]
        kinds: list[Kind] = [self.call, self.timed_call, self.accept, self.select, self.protected,
                             self.share, self.test, self.loop, self.abort, self.trigger, self.block,
                             self.fail, self.suspend]
        self.kinds: list[Kind] = [self.call, *self.random.sample(kinds, self.random.randint(2, 5))]
        self.owner = ""
        self.accepting: list[str] = []
        self.depth = 0

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def other(self) -> str:
        return self.pick(*(task for task in self.tasks if task != self.owner))

    def gate(self) -> str:
        return f"Gates ({self.pick('1', '1', '2')})"

    def entry_call(self) -> str:
        if self.protected in self.kinds and self.random.random() < 0.4:
            return f"{self.gate()}.{self.pick('Take', 'Pass')};"
        return f"{self.other()}.{self.pick(*ENTRIES)};"

    def condition(self) -> str:
        choices = [f"Flag = {self.random.randrange(3)}", f"{self.other()}'Terminated",
                   f"{self.other()}'Callable", f"{self.gate()}.Level = 0"]
        if self.owner:
            choices.append(f"{self.pick(*ENTRIES)}'Count = 0")
        return self.pick("", "not ") + f"({self.pick(*choices)})"

    def statements(self, most: int = 1) -> str:
        if self.depth > 2:
            return "null;"
        self.depth += 1
        text = "\n".join(self.random.choice(self.kinds)()
                         for _ in range(self.random.randint(1, most)))
        self.depth -= 1
        return text

    def sequel(self) -> str:
        return self.statements() if self.random.random() < 0.4 else "null;"

    def call(self) -> str:
        return self.entry_call()

    def timed_call(self) -> str:
        return (f"select\n{self.entry_call()}\n{self.sequel()}\n"
                f"{self.pick('else', 'or delay 0.01;')}\n{self.sequel()}\nend select;")

    def free_entries(self) -> list[str]:
        return [entry for entry in ENTRIES if self.owner and entry not in self.accepting]

    def accept_of(self, entry: str) -> str:
        if self.random.random() < 0.6:
            return f"accept {entry};"
        self.accepting.append(entry)
        body = self.statements()
        if self.random.random() < 0.2:
            body = f"requeue {self.entry_call()[:-1]}{self.pick('', ' with abort')};"
        self.accepting.pop()
        return f"accept {entry} do\n{body}\nend {entry};"

    def accept(self) -> str:
        return self.accept_of(self.pick(*self.free_entries())) if self.free_entries() else "null;"

    def select(self, *ends: str) -> str:
        if not self.free_entries():
            return "null;"
        ways = [self.pick("", "", "", f"when {self.condition()} =>\n") + self.accept_of(entry)
                for entry in self.free_entries()]
        end = self.pick(*(ends or ("", "or terminate;", "or delay 0.01;", "else null;")))
        return "select\n" + "\nor\n".join(ways) + f"\n{end}\nend select;"

    def protected(self) -> str:
        return f"{self.gate()}.{self.pick('Take', 'Pass', 'Give', 'Give', 'Give')};"

    def share(self) -> str:
        return f"Flag := {self.pick('0', '1', '2', 'Flag + 1')};"

    def test(self) -> str:
        return f"if {self.condition()} then\n{self.statements()}\nend if;"

    def loop(self) -> str:
        scheme = self.pick("", "for Round in 1 .. 2 ", f"while {self.condition()} ")
        return f"{scheme}loop\n{self.statements(2)}\nend loop;"

    def abort(self) -> str:
        return f"abort {self.other()};"

    def trigger(self) -> str:
        trigger = self.pick(self.entry_call(), "delay 0.01;")
        sequel = self.sequel()
        accepting, self.accepting = self.accepting, list(ENTRIES)
        part = self.statements(2)
        self.accepting = accepting
        return f"select\n{trigger}\n{sequel}\nthen abort\n{part}\nend select;"

    def block(self) -> str:
        owner, self.owner = self.owner, ""
        inner = self.statements()
        self.owner = owner
        return (f"declare\ntask Inner;\ntask body Inner is\nbegin\n{inner}\nend Inner;\n"
                f"begin\n{self.sequel()}\nend;")

    def fail(self) -> str:
        if self.random.random() < 0.4:
            return f"if {self.condition()} then\nraise Oops;\nend if;"
        return f"begin\n{self.statements(2)}\nexception\nwhen others =>\n{self.sequel()}\nend;"

    def suspend(self) -> str:
        return self.pick("Set_True (Signal);", "Set_True (Signal);", "Suspend_Until_True (Signal);")

    def task_body(self, task: str) -> str:
        self.owner = task
        body = self.sequel()
        if self.random.random() < 0.7:
            body += f"\nloop\n{self.select('or terminate;')}\nend loop;"
        return f"task body {task} is\nbegin\n{body}\nend {task};\n"

    def program(self) -> str:
        text = DECLARATIONS.format(
            stock=self.random.randrange(3),
            barrier=self.pick("True", "Take'Count = 0", "Stock > 0 or Pass'Count > 1"),
            target=self.pick("Later", "Later with abort"),
            specifications="\n".join(f"task {task} is entry A; entry B; end {task};"
                                     for task in self.tasks))
        text += "".join(self.task_body(task) for task in self.tasks)
        self.owner = ""
        return f"{text}begin\n{self.statements(3)}\nend Main;\n"


def outcome(build: Build, path: Path, *options: str) -> tuple[str, set[int]] | None:
    """The verdict, and unless a deadlock ended the search early, the calls that may fail."""
    report = build.json("deadlock", path, "--max-states", str(STATES), *options, statuses=(0, 1))
    if "undecided" in report:
        return None
    failing = {finding["cause"]["line"] for finding in report["findings"]
               if finding["kind"] == "tasking-error" and report["verdict"] != "deadlock"}
    return report["verdict"], failing


def compare(seed: int, build: Build) -> str:
    """Returns the verdict, or "undecided"."""
    text = Writer(seed).program()
    with scratch_folder() as folder:
        path = folder / "main.adb"
        path.write_text(text)
        reduced, full = outcome(build, path), outcome(build, path, "--no-reduction")
    if reduced is None or full is None:
        return "undecided"
    expect(reduced == full, f"seed {seed}: {reduced} with reduction, but {full} without\n{text}")
    return full[0]


def check_seeds(seeds: range, build: Build) -> None:
    verdicts = Counter(compare(seed, build) for seed in seeds)
    expect(verdicts["free"] and verdicts["deadlock"], f"the programs are all alike: {verdicts}")


def find_tests() -> list[Test]:
    return [Test(f"reduction/seeds-from-{first}", partial(check_seeds, range(first, first + 30)))
            for first in (0, 30)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=100, help="how many programs")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder of tdn")
    options = parser.parse_args()
    verdicts: Counter[str] = Counter()
    for seed in range(options.seed, options.seed + options.count):
        try:
            verdicts[compare(seed, Build(options.build.resolve()))] += 1
        except Failure as failure:
            print(failure)
            verdicts["failed"] += 1
    print(", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common()))
    return 1 if verdicts["failed"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
