#!/usr/bin/env python3
"""Records runs of random tasking programs, and checks their slices. See manual/testing.md."""

import argparse
import struct
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

import gnat
from generator import generate
from judge import write_files
from markup import CONTEXT, Program
from properties import Fault

METHODS = ["call-mark", "statement-mark", "d3", "dynamic"]
CRITERIA = 2
UNUSED_LINE = 1999  # mutated in the original, so that it too reads a switch


class Runs:
    def __init__(self, tdn: Path, program: Program, folder: Path, counts: Counter[str]) -> None:
        self.tdn, self.program, self.folder, self.counts = tdn, program, folder, counts
        self.dice = Random(program.name)
        self.argument = self.dice.randrange(1000)

    def ask(self, *words: object) -> str:
        done = subprocess.run([str(word) for word in (self.tdn, *words)], cwd=self.folder,
                              capture_output=True, text=True, timeout=gnat.TIMEOUT_SECONDS)
        if done.returncode or "history" in done.stderr or "the program" in done.stderr:
            raise Fault(f"tdn {' '.join(map(str, words))} exited with {done.returncode}\n"
                        f"{done.stderr}")
        return done.stdout

    def slice(self, *words: object) -> set[str]:
        lines = self.ask("slice", *words, "--format", "lines").splitlines()
        return {Path(line).name for line in lines}

    def check_nesting(self, main: str, *question: str) -> set[str]:
        """Returns the finest slice."""
        coarser = self.slice(main, *question)
        self.counts["lines by static"] += len(coarser)
        for method in METHODS:
            finer = self.slice(main, *question, "--trace", "trace", "--method", method)
            self.counts[f"lines by {method}"] += len(finer)
            if extra := sorted(finer - coarser):
                raise Fault(f"{method} adds {extra} to the slice {' '.join(question)}")
            coarser = finer
        return coarser

    def check_methods(self, criteria: int) -> None:
        """Backward from what is printed, then forward from a line of that slice."""
        main, places = f"{self.program.name.lower()}.adb", self.program.places()
        write_files(self.program, self.folder)
        outcome = gnat.Outcome(self.ask("run", "-o", "trace", main, "--", self.argument), True)
        probes = [probe for probe in self.program.probes() if outcome.values(probe.tag)]
        for probe in self.dice.sample(probes, min(criteria, len(probes))):
            place = places[probe.index]
            cause = self.dice.choice(sorted(self.check_nesting(main, "--at", place)))
            if place not in self.check_nesting(main, "--at", cause, "--forward"):
                raise Fault(f"only the backward slice says that {cause} affects {place}")

    def way_taken(self, trace: str) -> tuple[Counter[int], set[tuple[int, ...]]]:
        """Of an unsealed trace: how often each event came, and which write each read saw."""
        with (self.folder / trace).open("rb") as file:
            files, probes, names, tasks, pairs = struct.unpack("<20x5I24x", file.read(64))
            marks = -(-(64 + 16 * files + 20 * probes + names) // 64) * 64
            file.seek(-(-(marks + probes) // 64) * 64 + 64 * tasks)
            seen = set(struct.iter_unpack("<2I", file.read(8 * pairs)))
            events: Counter[int] = Counter()
            while what := struct.unpack("<I12x", file.read(16))[0]:
                events[what] += 1
        return events, seen

    def check_values(self) -> None:
        """If changing one value changes what is printed, though the run takes the same way, that
        line must be in the dynamic slice."""
        nested = self.program.mutant()
        gnat.write_driver(self.folder, [*CONTEXT, "with Switches; use Switches;"], nested,
                          ["if Next_World then", f"   {self.program.name};", "end if;"])
        inputs = ["driver.adb", "-I", gnat.HERE]
        self.ask("run", *inputs, "--emit", "built")
        subprocess.run(["gnatmake", "-q", "-gnatws", "driver.adb"], cwd=self.folder / "built",
                       check=True)
        text = (self.folder / "driver.adb").read_text().splitlines()
        first = [line.strip() for line in text].index(nested[0]) + 2
        kept = [index for index, line in enumerate(self.program.lines())
                if not line.startswith("with ")]
        places = {index: f"driver.adb:{first + number}" for number, index in enumerate(kept)}

        def run(trace: str, *mutation: int) -> gnat.Outcome:
            return gnat.run("env", f"TDN_TRACE={self.folder / trace}", self.folder / "built/driver",
                            self.argument, 0, 0, 0, *mutation)

        original, way = run("original", UNUSED_LINE, 1), self.way_taken("original")
        probes = [probe for probe in self.program.probes() if original.values(probe.tag)]
        slices = {probe: self.slice(*inputs, "--at", places[probe.index], "--trace", "original",
                                    "--method", "dynamic")
                  for probe in self.dice.sample(probes, min(2 * CRITERIA, len(probes)))}
        for index in sorted(self.program.marked("[")):
            outcome = run("mutant", index, 1)
            changed = [probe for probe in slices
                       if outcome.values(probe.tag) != original.values(probe.tag)]
            for probe in changed if changed and self.way_taken("mutant") == way else []:
                self.counts["values that changed on the same way"] += 1
                if places[index] not in slices[probe]:
                    raise Fault(f"the dynamic slice --at {self.program.places()[probe.index]} "
                                f"lacks {self.program.places()[index]}, given {self.argument}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--count", type=int, default=20, help="how many programs")
    parser.add_argument("--criteria", type=int, default=CRITERIA, help="in each")
    parser.add_argument("--tdn", type=Path, default=gnat.HERE.parents[1] / "build/tdn")
    parser.add_argument("--mutate", action="store_true", help="also have mutants judge the slices")
    options = parser.parse_args()

    counts: Counter[str] = Counter()
    for seed in range(options.seed, options.seed + options.count):
        with tempfile.TemporaryDirectory(prefix="tdn-random-") as folder:
            runs = Runs(options.tdn.resolve(), generate(seed), Path(folder), counts)
            counts["programs"] += 1
            try:
                runs.check_methods(options.criteria)
                if options.mutate:
                    runs.check_values()
            except Fault as fault:
                counts["programs failed"] += 1
                print(f"{runs.program.name}: {fault}".rstrip(), flush=True)
    for what, count in counts.items():
        print(f"{count:8} {what}")
    return 1 if counts["programs failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
