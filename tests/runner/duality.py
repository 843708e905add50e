"""Forward and backward slices are duals: on seeded samples of the lines of each tasking case, B is
in the forward slice of A exactly when A is in the backward slice of B."""

import random
from functools import partial
from pathlib import Path

from .harness import TESTS, Build, Test, expect_equal, lines_in

SAMPLE = 5


def check_duality(path: Path, build: Build) -> None:
    lines = sorted(lines_in(path, build.json("net", path)["nodes"]))
    chance = random.Random(path.name)
    sample = chance.sample(lines, min(SAMPLE, len(lines)))
    options = chance.choice([[], [], ["--assume-termination"]])

    def pairs(*direction: str) -> set[tuple[int, int]]:
        return {(line, other) for line in sample for other in sample
                if other in lines_in(path, slices[line, direction])}

    directions: list[tuple[str, ...]] = [(), ("--forward",)]
    slices = {(line, direction): build.json("slice", path, "--at", f"{path}:{line}", *options,
                                            *direction)["statements"]
              for line in sample for direction in directions}
    expect_equal(sorted((b, a) for a, b in pairs("--forward")), sorted(pairs()),
                 "pairs of a line and one that it depends on")


def find_tests() -> list[Test]:
    cases = [*TESTS.glob("slice/ordering/*.adb"), *TESTS.glob("slice/tasking/*.adb")]
    return [Test(f"duality/{path.stem}", partial(check_duality, path)) for path in sorted(cases)]
