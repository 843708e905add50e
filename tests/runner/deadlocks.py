"""Deadlocks: tests/deadlock/stuck/NAME.adb and tests/deadlock/free/NAME.adb.

A stuck program is never called free, and each line marked `--  @blocked` is named in a finding.
A free one is never said to deadlock.
"""

from pathlib import Path

from .harness import TESTS, Build, Test, expect, expect_none, file_tests, lines_in, marks


def check_stuck(path: Path, build: Build) -> None:
    blocked = marks(path, "blocked").keys()
    expect(blocked, "no line is marked @blocked")
    report = build.json("deadlock", path, statuses=(1,))
    expect(report["verdict"] in ("deadlock", "possible"), f"the verdict is {report['verdict']}")
    named = [each for finding in report["findings"] for each in finding["statements"]]
    expect_none(blocked - lines_in(path, named), "blocked lines that no finding names")


def check_free(path: Path, build: Build) -> None:
    verdict = build.json("deadlock", path, statuses=(0, 1))["verdict"]
    expect(verdict in ("free", "possible"), f"the verdict is {verdict}")


def find_tests() -> list[Test]:
    return (file_tests(TESTS.glob("deadlock/stuck/*.adb"), check_stuck)
            + file_tests(TESTS.glob("deadlock/free/*.adb"), check_free))
