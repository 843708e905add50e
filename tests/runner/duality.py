"""Forward and backward slices are duals: on seeded samples of the lines of each tasking case, B is
in the forward slice of A exactly when A is in the backward slice of B."""

import random
from functools import partial
from pathlib import Path

from .harness import TESTS, Build, Test, expect_equal, lines_in

SAMPLE = 16


def check_duality(path: Path, build: Build) -> None:
    lines = sorted(lines_in(path, build.json("net", path)["nodes"]))
    chance = random.Random(path.name)
    sample = chance.sample(lines, min(SAMPLE, len(lines)))
    options = ["--assume-termination"] if chance.randrange(3) == 0 else []

    def pairs(*direction: str) -> list[tuple[int, int]]:
        commands = (["slice", "--at", f"{path}:{line}", *options, *direction] for line in sample)
        return [(line, other) for line, found in zip(sample, build.answers([path], commands))
                for other in lines_in(path, found["statements"]) & set(sample)]

    backward = pairs()
    forward = [(line, on) for on, line in pairs("--forward")]
    expect_equal(sorted(forward), sorted(backward), "pairs of a line and one that it depends on")


def find_tests() -> list[Test]:
    cases = [*TESTS.glob("slice/ordering/*.adb"), *TESTS.glob("slice/tasking/*.adb")]
    return [Test(f"duality/{path.stem}", partial(check_duality, path)) for path in sorted(cases)]
