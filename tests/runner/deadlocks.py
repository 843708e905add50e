"""Deadlocks: tests/deadlock/stuck/NAME.adb and tests/deadlock/free/NAME.adb.

A stuck program is confirmed with a schedule, and each line marked `--  @blocked` is named in a
finding. A free one is proved free. With a line marked `--  @possible`, the verdict is that instead.
The first stage alone never calls a stuck program free.
"""

from pathlib import Path

from .harness import (TESTS, Build, Test, expect, expect_equal, expect_none, file_tests, lines_in,
                      marks)


def wanted_verdict(path: Path, usual: str) -> str:
    return "possible" if marks(path, "possible") else usual


def check_stuck(path: Path, build: Build) -> None:
    blocked = marks(path, "blocked").keys()
    expect(blocked, "no line is marked @blocked")
    report = build.json("deadlock", path, statuses=(1,))
    expect_equal(report["verdict"], wanted_verdict(path, "deadlock"), "the verdict")
    expect(all(finding["schedule"] for finding in report["findings"]
               if finding["certainty"] == "confirmed"), "a confirmed finding has no schedule")
    first = build.json("deadlock", path, "--max-states", "0", statuses=(0, 1))
    expect_equal(first["verdict"], "possible", "the verdict of the first stage")
    named = [each for finding in report["findings"] for each in finding["statements"]]
    expect_none(blocked - lines_in(path, named), "blocked lines that no finding names")


def check_free(path: Path, build: Build) -> None:
    verdict = build.json("deadlock", path, statuses=(0, 1))["verdict"]
    expect_equal(verdict, wanted_verdict(path, "free"), "the verdict")


def find_tests() -> list[Test]:
    return (file_tests(TESTS.glob("deadlock/stuck/*.adb"), check_stuck)
            + file_tests(TESTS.glob("deadlock/free/*.adb"), check_free))
