"""Random programs: tests/random/judge.py, on a few fixed seeds."""

import sys
from functools import partial

from .harness import TESTS, Build, Test, run

BATCHES, PROGRAMS = 3, 12


def check_batch(seed: int, build: Build) -> None:
    run(sys.executable, "-B", TESTS / "random/judge.py", "--tdn", build.program,
        "--seed", str(seed), "--count", str(PROGRAMS))


def find_tests() -> list[Test]:
    return [Test(f"random/{seed}", partial(check_batch, seed))
            for seed in range(0, BATCHES * PROGRAMS, PROGRAMS)]
