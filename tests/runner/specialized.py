"""Specialized programs: each tests/specialize/NAME.adb, and some random ones.

A case is specialized with the settings of its `--  set:` line. Given the arguments of its
`--  args:` line, it must print the same lines that begin with `=` as the original. A line marked
`--  @in` must stay, one marked `--  @out` must lose its statement, and one marked
`--  @becomes CODE` must hold just that.
"""

import re
import sys
from pathlib import Path

from .emitted import printed, split_lines
from .harness import (ROOT, TESTS, Build, Test, expect, expect_equal, file_tests, function_tests,
                      run, scratch_folder)

PROGRAMS = 5
SURVEY = ROOT / "examples/survey.adb"


def header(path: Path, key: str) -> list[str]:
    found: list[str] = re.findall(rf"^--  {key}: (.*)", path.read_text(), re.MULTILINE)
    return found[0].split()


def check_line(number: int, old: str, new: str, comment: str) -> None:
    mark, _, wanted = comment.removeprefix("--  @").partition(" ")
    if mark == "out":
        expect(re.fullmatch(r"((when .*=> )?null;)?", new), f"line {number} still holds {new}")
    elif mark in ("in", "becomes"):
        expect_equal(new, wanted or old, f"line {number}")


def check_case(path: Path, build: Build) -> None:
    with scratch_folder() as folder, scratch_folder() as other:
        build.tdn("specialize", path, "--emit", folder,
                  *(f"--set={each}" for each in header(path, "set")))
        before, after = split_lines(path), split_lines(folder / path.name)
        expect_equal([each for _, each in after], [each for _, each in before], "comments, by line")
        for number, ((old, comment), (new, _)) in enumerate(zip(before, after), 1):
            check_line(number, old.strip(), new.strip(), comment)
        arguments = header(path, "args")
        wanted = printed(other, path, arguments=arguments)
        expect(wanted, "the case prints nothing")
        expect_equal(printed(folder, path.name, arguments=arguments), wanted, "what it prints")


def random_programs(build: Build) -> None:
    run(sys.executable, "-B", TESTS / "random/specialized.py", "--tdn", build.program,
        "--count", str(PROGRAMS))


def writes_values_as_text(build: Build) -> None:
    """Across units, with a with clause that the literal needs."""
    files = {
        "kinds.ads": "package Kinds is\n   type Kind is (Plain, Fancy);\nend Kinds;\n",
        "config.ads": "with Kinds;\npackage Config is\n   Style : Kinds.Kind;\n"
                      "   function Read return Kinds.Kind is (Kinds.Kind'Value (\"Plain\"));\n"
                      "end Config;\n",
        "main.adb": "with Ada.Command_Line, Ada.Text_IO, Config;\nprocedure Main is\n"
                    "   Word : String := Ada.Command_Line.Argument (1);\nbegin\n"
                    "   Config.Style := Config.Read;\n"
                    "   Ada.Text_IO.Put_Line (\"=\" & Word & Config.Style'Img);\nend Main;\n"}
    word = 'a"; -- \t["41"] é'
    with scratch_folder() as folder:
        for name, text in files.items():
            (folder / name).write_text(text)
        build.tdn("specialize", "main.adb", f"--set=Word={word}", "--set=config.style=fancy",
                  "--emit=out", cwd=folder)
        expect_equal(printed(folder / "out", "main.adb"), [f"={word}FANCY".encode()], "output")


def spares_its_input(build: Build) -> None:
    with scratch_folder() as folder:
        copy = folder / SURVEY.name
        copy.write_bytes(SURVEY.read_bytes())
        result = build.tdn("specialize", copy, "--set=Audited=False", "--emit", folder,
                           statuses=(2,))
        expect("would overwrite the source file" in result.errors, result.errors)
        expect_equal(copy.read_bytes(), SURVEY.read_bytes(), "the input")


def keeps_settings_to_one_answer(build: Build) -> None:
    """In a shell; and a saved net takes them as its sources do."""
    def texts(net: dict[str, list[dict[str, str]]]) -> set[str]:
        return {node["text"] for node in net["nodes"]}

    call = "Auditor.Note (Reading);"
    fixed, whole = build.answers([SURVEY], [["net", "--set=Audited=False"], ["net"]])
    expect(call in texts(whole) - texts(fixed), "--set has no effect, or lasts")
    with scratch_folder() as folder:
        build.tdn("net", SURVEY, "-o", folder / "net.xml")
        saved = build.json("net", folder / "net.xml", "--set=Audited=False")
        expect_equal(texts(saved), texts(fixed), "nodes")


def find_tests() -> list[Test]:
    return [*file_tests(TESTS.glob("specialize/*.adb"), check_case),
            *function_tests("specialize", random_programs, writes_values_as_text, spares_its_input,
                            keeps_settings_to_one_answer)]
