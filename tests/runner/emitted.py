"""Slices as programs: each tests/slice case, and each folder tests/emit/NAME with a main.adb.

The slice for the lines marked `--  @at` must keep every line number and comment. If those lines
print something that begins with `=`, GNAT builds and runs both programs, which must print the same
such lines. In tests/emit a line marked `--  @in` must stay and one marked `--  @out` must not.
"""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from .harness import (TESTS, Build, Test, expect, expect_equal, expect_none, file_tests,
                      function_tests, marks, run, scratch_folder)
from .slices import marked_cases

# Literals come first, so that two hyphens in one begin no comment.
CODE = re.compile(r"""(?:"[^"]*"|(?<!\w)'.'|(?!--).)*""")


def split_lines(path: Path) -> list[tuple[str, str]]:
    """The code and the comment of each line."""
    lines = path.read_bytes().decode("latin-1").split("\n")
    ends = (found.end() for found in map(CODE.match, lines) if found)
    return [(line[:end].rstrip(), line[end:]) for line, end in zip(lines, ends)]


def printed(folder: Path, *source: str | Path, arguments: Sequence[str] = ()) -> list[bytes]:
    """Builds and runs a program in `folder`."""
    run("gnatmake", "-q", "-gnat2022", "-gnatws", *source, "-o", "program", cwd=folder)
    lines = run(folder / "program", *arguments, cwd=folder).data.split(b"\n")
    return [line for line in lines if line.startswith(b"=")]


def check_program(main: Path, files: list[Path], build: Build, folder: Path) -> None:
    """Emits into `folder` the slice for the marks in `files`."""
    places = [(path, line, name) for path in files for line, name in marks(path, "at").items()]
    options = [f"--at={path}:{line}:{name}".rstrip(":") for path, line, name in places]
    build.tdn("slice", main, *options, "--emit", folder)
    for copy in folder.glob("*.ad[sb]"):
        if (original := main.with_name(copy.name)).exists():
            expect_equal([comment for _, comment in split_lines(copy)],
                         [comment for _, comment in split_lines(original)],
                         f"comments of {copy.name}, by line")
    if any('"=' in split_lines(path)[line - 1][0] for path, line, _ in places):
        with scratch_folder() as other:
            wanted = printed(other, main)
        expect_equal(printed(folder, main.name), wanted, "what the slice prints")


def check_slice_case(path: Path, build: Build) -> None:
    with scratch_folder() as folder:
        check_program(path, [path], build, folder)


def check_folder(main: Path, build: Build) -> None:
    files = sorted(main.parent.glob("*.ad[sb]"))
    with scratch_folder() as folder:
        check_program(main, files, build, folder)
        expect((folder / "program").exists(), "no line marked @at prints")
        for path in files:
            copy = folder / path.name
            pairs = zip(split_lines(path), split_lines(copy) if copy.exists() else [])
            same = {number for number, (old, new) in enumerate(pairs, 1) if old == new}
            expect_none(marks(path, "in").keys() - same, f"lines of {path.name} that changed")
            expect_none(marks(path, "out").keys() & same, f"lines of {path.name} that stayed")


# ---- The folder ----

ONE_FILE = """with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Word : constant String := "é";
   Spare : Integer := 1;
begin
   Put_Line ("=" & Integer'Image (Word'Length) & Word);
end Main;
"""

THREE_UNITS = """package Store is
   function Value return Integer;
end Store;
package body Store is
   function Value return Integer is (7);
end Store;
with Ada.Text_IO, Store;
procedure Start is
begin
   Ada.Text_IO.Put_Line ("=" & Integer'Image (Store.Value));
end Start;
"""


def refusal(build: Build, folder: Path, *words: str) -> str:
    return build.tdn("slice", *words, cwd=folder, statuses=(2,)).errors


def keeps_the_encoding(build: Build) -> None:
    for encoding, line_end in ("latin-1", "\r\n"), ("utf-8", "\n"), ("utf-8-sig", "\n"):
        text = ONE_FILE.replace("\n", line_end)
        with scratch_folder() as folder:
            (folder / "main.adb").write_bytes(text.encode(encoding))
            build.tdn("slice", "main.adb", "--at=main.adb:6", "--emit=new/out", cwd=folder)
            expect_equal((folder / "new/out/main.adb").read_bytes(),
                         text.replace("   Spare : Integer := 1;", "").encode(encoding), encoding)


def spares_its_input(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "main.adb").write_text(ONE_FILE, "utf-8")
        (folder / "linked").mkdir()
        (folder / "linked/main.adb").symlink_to("../main.adb")
        for target in ".", "linked", "new/..":
            errors = refusal(build, folder, "main.adb", "--at=main.adb:6", "--emit", target)
            expect("would overwrite the source file" in errors, errors)
        errors = refusal(build, folder, "main.adb", "--at=main.adb:6", "--emit=main.adb")
        expect("cannot make the folder main.adb" in errors, errors)
        expect_equal((folder / "main.adb").read_text("utf-8"), ONE_FILE, "the input")


def writes_all_or_nothing(build: Build) -> None:
    with scratch_folder() as folder:
        shutil.copytree(TESTS / "emit/units", folder / "src")
        (folder / "out/ledger.adb").mkdir(parents=True)
        [line] = marks(folder / "src/main.adb", "at")
        errors = refusal(build, folder, "src/main.adb", f"--at=main.adb:{line}", "--emit=out")
        expect("cannot write out/ledger.adb" in errors, errors)
        expect_equal([path.name for path in (folder / "out").iterdir()], ["ledger.adb"], "files")


def tells_gnat_where_units_are(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "all.ada").write_text(THREE_UNITS)
        (folder / "main.adb").write_text(ONE_FILE, "utf-8")
        for _ in range(2):
            build.tdn("slice", "all.ada", "--at=all.ada:10", "--emit=out", cwd=folder)
        expect_equal(printed(folder / "out", "-eI3", "all.ada"), [b"= 7"], "output")
        build.tdn("slice", "main.adb", "--at=main.adb:6", "--emit=out", cwd=folder)
        expect(not (folder / "out/gnat.adc").exists(), "a stale gnat.adc is left")
        (folder / "out/gnat.adc").write_text("pragma Ada_95;\n")
        errors = refusal(build, folder, "all.ada", "--at=all.ada:10", "--emit=out")
        expect("would overwrite the configuration file" in errors, errors)


def refuses_files_of_one_name(build: Build) -> None:
    spec, body, main = re.split(r"(?<=end Store;\n)", THREE_UNITS)
    with scratch_folder() as folder:
        for name, text in ("a", spec + body), ("b", main):
            (folder / name).mkdir()
            (folder / name / "code.ada").write_text(text)
        errors = refusal(build, folder, "a", "b", "--at=b/code.ada:4", "--emit=out")
        expect("cannot put both a/code.ada and b/code.ada" in errors, errors)
        expect(not (folder / "out").exists(), "the folder was made")


def find_tests() -> list[Test]:
    return ([Test(f"emit/{test.name}", test.run)
             for test in file_tests(marked_cases(), check_slice_case)]
            + file_tests(TESTS.glob("emit/*/main.adb"), check_folder)
            + function_tests("emit", keeps_the_encoding, spares_its_input, writes_all_or_nothing,
                             tells_gnat_where_units_are, refuses_files_of_one_name))
