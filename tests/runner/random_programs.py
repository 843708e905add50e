"""Random programs: tests/random/judge.py, on a few fixed seeds."""

import sys
from functools import partial

from .harness import TESTS, Build, Test, run

BATCHES, PROGRAMS = 3, 12
# A mutant of this one prints another value after a task has died of Tasking_Error.
UNSERVED_CALL = 2375


def check_batch(seed: int, count: int, build: Build) -> None:
    run(sys.executable, "-B", TESTS / "random/judge.py", "--tdn", build.program,
        "--seed", str(seed), "--count", str(count))


def find_tests() -> list[Test]:
    batches = [(seed, PROGRAMS) for seed in range(0, BATCHES * PROGRAMS, PROGRAMS)]
    return [Test(f"random/{seed}", partial(check_batch, seed, count))
            for seed, count in [*batches, (UNSERVED_CALL, 1)]]
