#!/usr/bin/env python3
"""Slices random tasking programs, and has GNAT judge the slices. See manual/testing.md."""

import argparse
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import gnat
from generator import generate
from markup import Probe, Program
from properties import ASSUME, Fault, Trial

BATCH = 20
PROBES = 3


def write_files(program: Program, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for file, text in program.files().items():
        (folder / file).write_text(text)
    return folder


class Judge:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.counts: Counter[str] = Counter()
        self.failed: set[str] = set()

    @contextmanager
    def reporting(self, program: Program) -> Iterator[None]:
        try:
            yield
        except (Fault, gnat.BuildError) as fault:
            self.failed.add(program.name)
            print(f"{program.name}: {fault}".rstrip(), flush=True)
            if self.options.keep:
                write_files(program, self.options.keep)

    def judge_lists(self, trial: Trial, probes: list[Probe]) -> None:
        listed: set[int] = set()
        for probe in probes:
            listed = trial.check_listed(probe)
            small = trial.check_listed(probe, ASSUME)
            if extra := sorted(small - listed):
                raise Fault(f"{ASSUME} adds {trial.places[extra[0]]} to the slice --at "
                            f"{trial.criterion(probe)}")
        if probes and self.options.sabotage:
            trial.sabotage(probes[-1], listed)
        lines = [each.index for each in probes[:1]]
        lines += trial.dice.sample(sorted(listed), min(2, len(listed)))
        trial.check_duality(lines, *[ASSUME] * trial.dice.randrange(2))

    def judge_emitted(self, emitted: list[tuple[Trial, Probe]], folder: Path) -> None:
        """Built together; if that fails, by halves, to find which are to blame."""
        if not emitted:
            return
        try:
            executable = gnat.build_mains(folder, [trial.program.name for trial, _ in emitted])
        except gnat.BuildError as error:
            if len(emitted) > 1:
                self.judge_emitted(emitted[::2], folder)
                self.judge_emitted(emitted[1::2], folder)
                return
            [(trial, probe)] = emitted
            with self.reporting(trial.program):
                raise Fault(f"GNAT refuses the slice --at {trial.criterion(probe)}\n{error}")
            return
        for number, (trial, probe) in enumerate(emitted):
            with self.reporting(trial.program):
                trial.check_emitted(probe, executable, number)

    def judge_batch(self, programs: list[Program], folder: Path) -> None:
        """If GNAT refuses the batch, its halves are judged apart, to find the program to blame."""
        folder.mkdir(exist_ok=True)
        try:
            executable = gnat.build_mutants(folder, programs)
        except gnat.BuildError as error:
            if len(programs) == 1:
                with self.reporting(programs[0]):
                    raise Fault(f"GNAT refuses the generated program\n{error}")
            else:
                self.judge_batch(programs[::2], folder / "even")
                self.judge_batch(programs[1::2], folder / "odd")
            return
        (folder / "slices").mkdir()
        emitted = []
        for number, program in enumerate(programs):
            self.counts.update({"programs": 1, "lines": len(program.lines())})
            trial = Trial(program, write_files(program, folder / program.name),
                          self.options.tdn.resolve(), executable, number, self.counts)
            probes = []
            with self.reporting(program):
                probes = trial.run_originals()
                probes = trial.dice.sample(probes, min(PROBES, len(probes)))
                self.judge_lists(trial, probes)
            for probe in probes[:self.options.emit]:
                with self.reporting(program):
                    trial.slice(trial.criterion(probe), "--emit", "emitted")
                    shutil.copytree(trial.folder / "emitted", folder / "slices", dirs_exist_ok=True)
                    emitted.append((trial, probe))
        self.judge_emitted(emitted, folder / "slices")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--count", type=int, default=BATCH, help="how many programs")
    parser.add_argument("--tdn", type=Path, default=gnat.HERE.parents[1] / "build/tdn")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save those that fail here")
    parser.add_argument("--write", type=Path, metavar="DIR", help="only write the programs")
    parser.add_argument("--no-emit", dest="emit", action="store_false", help="skip emitted slices")
    parser.add_argument("--sabotage", action="store_true",
                        help="also drop a line from slices, and count how often that is noticed")
    options = parser.parse_args()

    judge = Judge(options)
    seeds = range(options.seed, options.seed + options.count)
    for start in range(0, len(seeds), BATCH):
        programs = [generate(seed) for seed in seeds[start:start + BATCH]]
        if options.write:
            for program in programs:
                write_files(program, options.write)
            continue
        with tempfile.TemporaryDirectory(prefix="tdn-random-") as folder:
            judge.judge_batch(programs, Path(folder))
    for what, count in judge.counts.items():
        print(f"{count:8} {what}")
    if not options.write:
        print(f"{len(judge.failed):8} programs failed")
    return 1 if judge.failed else 0


if __name__ == "__main__":
    sys.exit(main())
