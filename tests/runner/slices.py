"""Slices: tests/slice/AREA/NAME.adb.

`--  @at X` marks the criterion. Each line marked `--  @in` must be in its backward slice, and have
the criterion in its own forward slice; no line marked `--  @out` may be. All of it must hold with
and without GNAT's run-time library. A file with no marks is a unit that a test needs.
"""

from pathlib import Path

from .harness import (TESTS, Build, Test, expect, expect_equal, expect_none, file_tests, lines_in,
                      marks)


def check_marks(path: Path, build: Build, *options: str) -> None:
    [(line, variable)] = marks(path, "at").items()
    needed, needless = marks(path, "in").keys(), marks(path, "out").keys()
    how = "".join(f" with {option}" for option in options)
    place = f"{path}:{line}:{variable}".rstrip(":")
    backward = lines_in(path, build.json("slice", path, "--at", place, *options)["statements"])
    expect_none(needed - backward, f"lines missing from the slice{how}")
    expect_none(needless & backward, f"needless lines in the slice{how}")
    forward = build.answers([path, *options],
                            (["slice", "--at", f"{path}:{each}", "--forward"] for each in needed))
    expect_none((each for each, found in zip(needed, forward)
                 if line not in lines_in(path, found["statements"])),
                f"lines whose forward slice misses the criterion{how}")


def check_slice(path: Path, build: Build) -> None:
    expect_equal(len(marks(path, "at")), 1, "number of @at marks")
    expect(marks(path, "in") or marks(path, "out"), "no line is marked @in or @out")
    check_marks(path, build)
    check_marks(path, build, "--no-runtime")


def marked_cases() -> list[Path]:
    return [path for path in TESTS.glob("slice/**/*.adb")
            if any(marks(path, mark) for mark in ("at", "in", "out"))]


def find_tests() -> list[Test]:
    return file_tests(marked_cases(), check_slice)
