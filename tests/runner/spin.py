"""SPIN, given the Promela export, finds a deadlock just where there is one.

It judges some of the programs of tests/deadlock, and the first seeds of protocols.py. The variable
TDN_SPIN_SEEDS gives the number of seeds.
"""

import os
import re
from functools import partial
from pathlib import Path

from .harness import TESTS, Build, Test, expect, expect_equal, run, scratch_folder
from .protocols import random_protocol

QUICK_SEEDS = 8
QUICK_PROGRAMS = ["ask_while_activating", "ask_after_activation", "ring_all_send",
                  "ring_one_listens", "generic_lock_leaked", "generic_lock_restored",
                  "steered_by_recursion"]


def spin_finds_deadlock(build: Build, path: Path) -> bool:
    with scratch_folder() as folder:
        build.tdn("deadlock", path, "-o", folder / "model.pml")
        run("spin", "-a", "model.pml", cwd=folder)
        run("gcc", "-O0", "-w", "-DSAFETY", "-DVECTORSZ=8192", "-o", "pan", "pan.c", cwd=folder)
        text = run(folder / "pan", "-m1000000", "-w18", "-n", cwd=folder).text
    error = re.search(r"^pan:1: (.*) \(at depth", text, re.MULTILINE)
    expect(error or ("errors: 0" in text and "too small" not in text), text)
    expect(not error or error[1] == "invalid end state", text)
    return error is not None


def check_program(path: Path, build: Build) -> None:
    expect_equal(spin_finds_deadlock(build, path), path.parent.name == "stuck", "SPIN's deadlock")


def check_seed(seed: int, build: Build) -> None:
    with scratch_folder() as folder:
        path = folder / "protocol.adb"
        path.write_text(random_protocol(seed))
        verdict = build.json("deadlock", path, statuses=(0, 1))["verdict"]
        wanted = "deadlock" if spin_finds_deadlock(build, path) else "free"
    expect_equal(verdict, wanted, "the verdict, with SPIN as judge")


def find_tests() -> list[Test]:
    programs = [path for name in QUICK_PROGRAMS for path in TESTS.glob(f"deadlock/*/{name}.adb")]
    seeds = int(os.environ.get("TDN_SPIN_SEEDS", QUICK_SEEDS))
    return ([Test(f"spin/{path.stem}", partial(check_program, path)) for path in programs]
            + [Test(f"spin/seed_{seed}", partial(check_seed, seed)) for seed in range(seeds)])
