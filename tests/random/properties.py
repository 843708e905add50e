"""What must hold of the slices of one program, with GNAT's executable as the judge."""

import subprocess
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import gnat
from gnat import Mutations, Outcome
from markup import Probe, Program, plain

ASSUME = "--assume-termination"
WORLDS, OTHER_WORLDS = range(10), range(10, 110)


class Fault(Exception):
    """A property does not hold."""


@dataclass
class Trial:
    """A program whose files are in `folder`, and whose mutant is `number` in `executable`."""
    program: Program
    folder: Path
    tdn: Path
    executable: Path
    number: int
    counts: Counter[str]
    originals: list[Outcome] = field(default_factory=list)  # by world

    def __post_init__(self) -> None:
        self.dice = Random(self.program.name)
        self.argument = self.dice.randrange(1000)
        self.places = self.program.places()
        self.indices = {place: index for index, place in enumerate(self.places)}
        self.removable, self.changeable = self.program.marked("?"), self.program.marked("[{")

    def run(self, mutations: Mutations, worlds: range = WORLDS) -> list[Outcome]:
        outcomes = gnat.run_mutant(self.executable, self.argument, self.number, mutations, worlds)
        self.counts["runs"] += len(outcomes)
        return outcomes

    def run_originals(self) -> list[Probe]:
        """The probes that print something."""
        self.originals = self.run({})
        for outcome in self.originals:
            if outcome.has_stalled:
                raise Fault(f"the original fails:\n{outcome.output}")
        return [probe for probe in self.program.probes() if self.originals[0].values(probe.tag)]

    def criterion(self, probe: Probe) -> str:
        return self.places[probe.index] + f":{probe.variable}" * (probe.tag % 3 != 0)

    def slice(self, place: str, *options: str) -> set[int]:
        words = ["slice", f"{self.program.name.lower()}.adb", "--at", place, *options]
        words += ["--no-runtime"] * (self.number % 4 != 0)
        done = subprocess.run([str(self.tdn), *words, "--format", "lines"], cwd=self.folder,
                              capture_output=True, text=True, timeout=gnat.TIMEOUT_SECONDS)
        if done.returncode or "warning:" in done.stderr:
            raise Fault(f"tdn {' '.join(words)} exited with {done.returncode}\n{done.stderr}")
        return {self.indices[Path(line).name] for line in done.stdout.splitlines()}

    def mutants(self, listed: set[int], may_remove: bool) -> list[Mutations]:
        """All the changes outside `listed`, all the removals, and some of each. They are made
        together, since those outside a right slice cannot matter even so."""
        changes = {index: self.dice.randint(1, 11) for index in sorted(self.changeable - listed)}
        removals = dict.fromkeys(sorted(self.removable - listed) if may_remove else [], 0)
        mixed = {index: noise for each in (changes, removals) for index, noise in each.items()
                 if self.dice.random() < 0.4}
        return [each for each in (changes, mixed, removals) if each]

    def differs(self, probe: Probe, mutations: Mutations, may_stall: bool) -> bool:
        for outcome, original in zip(self.run(mutations), self.originals):
            wanted = original.values(probe.tag)
            if may_stall and outcome.has_stalled:
                if not outcome.until_stall().values(probe.tag) <= wanted:
                    return True
            elif outcome.values(probe.tag) != wanted:
                return True
        return False

    def find_mutant(self, probe: Probe, listed: set[int], may_stall: bool) -> Mutations:
        """Mutations outside `listed` that change what the probe prints, or none."""
        return next((each for each in self.mutants(listed, may_remove=not may_stall)
                     if self.differs(probe, each, may_stall)), {})

    def check_listed(self, probe: Probe, *options: str) -> set[int]:
        """No mutation outside the slice changes what the probe prints. With ASSUME, only values
        are changed, and a mutant that stalls may print fewer."""
        may_stall = ASSUME in options
        listed = self.slice(self.criterion(probe), *options)
        mutable = self.removable | self.changeable
        kind = "slices assuming termination" if may_stall else "slices"
        self.counts.update({kind: 1, f"lines mutated outside {kind}": len(mutable - listed),
                            f"lines spared within {kind}": len(mutable & listed)})
        if mutations := self.find_mutant(probe, listed, may_stall):
            for index in list(mutations):
                fewer = {key: noise for key, noise in mutations.items() if key != index}
                if self.differs(probe, fewer, may_stall):
                    mutations = fewer
            raise Fault(f"the slice {' '.join(['--at', self.criterion(probe), *options])} lacks\n"
                        f"{self.describe(mutations)}")
        return listed

    def describe(self, mutations: Mutations) -> str:
        lines = self.program.lines()
        return "\n".join(f"{self.places[index]}: {'changed' if noise else 'removed'}: "
                         f"{plain(lines[index]).strip()}" for index, noise in mutations.items()
                         ) or "nothing, so the program is not deterministic"

    def sabotage(self, probe: Probe, listed: set[int]) -> None:
        """Counts whether the lack of one line of a slice would be noticed. A static slice also has
        lines that matter in no run, so many other worlds are asked whether this one does."""
        lines = sorted(listed & (self.removable | self.changeable))
        originals = self.run({}, OTHER_WORLDS)
        for line in self.dice.sample(lines, min(3, len(lines))):
            matters = any(outcome.values(probe.tag) != original.values(probe.tag)
                          for noise in (0, 1, 2)
                          for outcome, original in zip(self.run({line: noise}, OTHER_WORLDS),
                                                       originals))
            is_noticed = bool(self.find_mutant(probe, listed - {line}, may_stall=False))
            self.counts.update({"lines dropped": 1, "lines dropped and missed": not is_noticed,
                                "lines dropped that matter": matters,
                                "lines dropped that matter, and missed": matters > is_noticed})

    def check_duality(self, lines: list[int], *options: str) -> None:
        backward = {each: self.slice(self.places[each], *options) for each in lines}
        for cause in lines:
            forward = self.slice(self.places[cause], "--forward", *options)
            for effect in lines:
                self.counts["pairs tried for duality"] += cause != effect
                if (effect in forward) != (cause in backward[effect]):
                    raise Fault(f"only the {'forward' if effect in forward else 'backward'} slice "
                                f"{' '.join(options)} says that {self.places[cause]} affects "
                                f"{self.places[effect]}")

    def check_emitted(self, probe: Probe, executable: Path, number: int) -> None:
        self.counts["emitted slices"] += 1
        outcome, original = gnat.run(executable, self.argument, number), self.originals[0]
        if not outcome.has_ended or outcome.values(probe.tag) != original.values(probe.tag):
            raise Fault(f"given {self.argument}, the emitted slice --at {self.criterion(probe)} "
                        f"{'ends' if outcome.has_ended else 'fails or hangs'}, printing\n"
                        f"{outcome.output}where the original prints\n{original.output}")
