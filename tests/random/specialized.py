#!/usr/bin/env python3
"""Specializes random tasking programs, and has GNAT judge the results. See manual/testing.md."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random

import gnat
from generator import generate
from judge import BATCH, write_files
from markup import Program


def argument_of(program: Program) -> int:
    return Random(program.name).randrange(1000)


def specialize(tdn: Path, program: Program, originals: Path, folder: Path) -> list[str]:
    done = subprocess.run([str(tdn), "specialize", f"{program.name.lower()}.adb", "--emit", folder,
                           "--set", f"Input={argument_of(program)}"], cwd=originals,
                          capture_output=True, text=True, timeout=gnat.TIMEOUT_SECONDS)
    if done.returncode or "warning:" in done.stderr:
        return [f"{program.name}: tdn exited with {done.returncode}\n{done.stderr}"]
    return [f"{program.name}: lines of {file} have moved" for file, text in program.files().items()
            if (folder / file).read_text().count("\n") != text.count("\n")]


def compare(programs: list[Program], wanted: dict[str, gnat.Outcome], folder: Path) -> list[str]:
    """Built together; if that fails, by halves. They get another argument, which must not count."""
    try:
        executable = gnat.build_mains(folder, [each.name for each in programs])
    except gnat.BuildError as error:
        if len(programs) == 1:
            return [f"{programs[0].name}: GNAT refuses the specialized program\n{error}"]
        return compare(programs[::2], wanted, folder) + compare(programs[1::2], wanted, folder)
    faults = []
    for number, program in enumerate(programs):
        found, original = gnat.run(executable, "none", number), wanted[program.name]
        if not found.has_ended or sorted(found.output.split("\n")) != sorted(
                original.output.split("\n")):
            faults.append(f"{program.name}: for {argument_of(program)} it prints\n{found.output}"
                          f"where the original prints\n{original.output}")
    return faults


def code_lines(folder: Path) -> int:
    return sum(bool(line.strip()) for path in folder.glob("random_*.ad?")
               for line in path.read_text().splitlines())


def judge_batch(tdn: Path, programs: list[Program], folder: Path) -> tuple[list[str], int, int]:
    """The faults, and the lines before and after."""
    originals, results = folder / "originals", folder / "results"
    for program in programs:
        write_files(program, originals)
    executable = gnat.build_mains(originals, [each.name for each in programs])
    wanted = {each.name: gnat.run(executable, argument_of(each), number)
              for number, each in enumerate(programs)}
    faults = [fault for each in programs for fault in specialize(tdn, each, originals, results)]
    return faults or compare(programs, wanted, results), code_lines(originals), code_lines(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--count", type=int, default=BATCH, help="how many programs")
    parser.add_argument("--tdn", type=Path, default=gnat.HERE.parents[1] / "build/tdn")
    options = parser.parse_args()

    seeds = range(options.seed, options.seed + options.count)
    failed = before = after = 0
    for start in range(0, len(seeds), BATCH):
        programs = [generate(seed) for seed in seeds[start:start + BATCH]]
        with tempfile.TemporaryDirectory(prefix="tdn-random-") as folder:
            faults, old, new = judge_batch(options.tdn.resolve(), programs, Path(folder))
        print(*faults, sep="\n", end="\n" * bool(faults), flush=True)
        failed, before, after = failed + len(faults), before + old, after + new
    print(f"{len(seeds)} programs of {before} lines became {after} lines; {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
