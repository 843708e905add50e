"""Programs that must succeed: tests/unit/NAME_test.c, and the examples, built by GNAT."""

from pathlib import Path

from .harness import (ROOT, TESTS, Build, Test, expect, expect_equal, file_tests, marks, run,
                      scratch_folder)


def check_unit(source: Path, build: Build) -> None:
    run(build.folder / "tests/unit" / source.stem)


def check_example(source: Path, build: Build) -> None:
    """It builds without a warning, tdn understands all of it, and it ends unless it says not."""
    with scratch_folder() as folder:
        run("gnatmake", "-q", "-gnatwae", source, cwd=folder)
        if not marks(source, "blocked"):
            expect(run(folder / source.stem).text, "the example prints nothing")
    expect_equal(build.tdn("check", source).errors, "", "messages of tdn check")


def find_tests() -> list[Test]:
    return (file_tests(TESTS.glob("unit/*_test.c"), check_unit)
            + file_tests(ROOT.glob("examples/*.adb"), check_example))
