"""Races: tests/races/racy/NAME.adb and tests/races/safe/NAME.adb.

The findings name just the lines that are marked `--  @race`, with or without GNAT's library.
"""

from pathlib import Path

from .harness import TESTS, Build, Test, expect, expect_equal, file_tests, lines_in, marks


def check(path: Path, build: Build) -> None:
    wanted = set(marks(path, "race"))
    expect_equal(bool(wanted), path.parent.name == "racy", "whether a line is marked")
    for options in ((), ("--no-runtime",)):
        findings = build.json("races", path, *options, statuses=(int(bool(wanted)),))["findings"]
        named = [each for finding in findings for each in finding["statements"]]
        expect_equal(lines_in(path, named), wanted, "the lines that race")
        for finding in findings:
            for each in finding["statements"]:
                rival = finding["statements"][each["rival"]]
                expect("write" in (each["access"], rival["access"]), "two reads are said to race")


def find_tests() -> list[Test]:
    return file_tests(TESTS.glob("races/*/*.adb"), check)
