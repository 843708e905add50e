"""Transcripts: tests/cases/AREA/NAME.test, and the `console` blocks of the documents.

A line `$ tdn ARG...` is followed by its exact output, standard error first, and by `[N]` if its
status is not 0. A line `...` stands for any lines. Blank lines and `#` comments may come before
a command. The command may also be `cd`, `gnatmake`, a program that was built, or `gdb` with the
lines `(gdb) ...` that are typed into it.
"""

import difflib
import re
import shlex
import shutil
from pathlib import Path

from .harness import (ROOT, TESTS, Build, Failure, Test, expect, expect_none, file_tests,
                      function_tests, run, scratch_folder)

ANY_LINES = "..."
PROMPT = "(gdb) "
CONSOLE_BLOCK = re.compile(r"^```console\n(.*?)^```$", re.M | re.S)


def matches(wanted: list[str], found: list[str]) -> bool:
    # The positions in `found` that the wanted lines so far can have reached.
    reached = {0}
    for line in wanted:
        if line == ANY_LINES and reached:
            reached = set(range(min(reached), len(found) + 1))
        else:
            reached = {at + 1 for at in reached if found[at:at + 1] == [line]}
    return len(found) in reached


def check_debugger(words: list[str], wanted: list[str], folder: Path) -> None:
    """It prints addresses too, so the lines that are shown need only come in their order."""
    script = [word for line in wanted if line.startswith(PROMPT)
              for word in ("-ex", f"echo {line}\\n", "-ex", line.removeprefix(PROMPT))]
    result = run("env", "DEBUGINFOD_URLS=", "gdb", "-nx", "-batch", *script, *words, cwd=folder)
    pattern = [each for line in wanted for each in (" ".join(line.split()), ANY_LINES)]
    found = [" ".join(line.split()) for line in result.text.split("\n")]
    expect(matches([ANY_LINES, *pattern], found), f"gdb says:\n{result.errors}{result.text}")


def check_command(command: str, wanted: list[str], folder: Path, build: Build) -> None:
    program, *words = shlex.split(command)
    is_tdn = program in ("tdn", "build/tdn")
    expect(is_tdn or program in ("gnatmake", "gdb") or program.startswith("./"),
           f"no command for a transcript: {command}")
    while wanted and (not wanted[-1] or wanted[-1].startswith("#")):
        wanted.pop()
    status = int(wanted.pop()[1:-1]) if wanted and re.fullmatch(r"\[\d+\]", wanted[-1]) else 0
    while wanted and not wanted[-1]:
        wanted.pop()
    if program == "gdb":
        check_debugger(words, wanted, folder)
        return

    result = run(build.program if is_tdn else program, *words, cwd=folder, statuses=None)
    output = (result.errors + result.text).rstrip("\n")
    found = output.split("\n") if output else []
    if result.status != status or not matches(wanted, found):
        changes = difflib.unified_diff([*wanted, f"[{status}]"], [*found, f"[{result.status}]"],
                                       "wanted", "found", lineterm="")
        raise Failure("\n".join([f"$ {command}", *list(changes)[:80]]))


def check_transcript(text: str, folder: Path, build: Build) -> None:
    _, *entries = re.split(r"^\$ ", text, flags=re.M)
    expect(entries, "it holds no command")
    faults = []
    for entry in entries:
        command, *wanted = entry.split("\n")
        try:
            if command.startswith("cd "):
                folder = folder / command.removeprefix("cd ")
            else:
                check_command(command, wanted, folder, build)
        except Failure as failure:
            faults.append(str(failure))
    expect(not faults, "\n".join(faults))


def check_case(path: Path, build: Build) -> None:
    check_transcript(path.read_text("utf-8"), path.parent, build)


def check_document(path: Path, build: Build) -> None:
    """Its commands may write files, so they run beside a copy of the examples."""
    with scratch_folder() as folder:
        shutil.copytree(ROOT / "examples", folder / "examples")
        check_transcript("".join(CONSOLE_BLOCK.findall(path.read_text("utf-8"))), folder, build)


def the_tutorial_shows_no_untested_command(_: Build) -> None:
    rest = CONSOLE_BLOCK.sub("", (ROOT / "manual/tutorial.md").read_text("utf-8"))
    expect_none(re.findall(r"^(?:    |```).*", rest, re.M), "code outside the console blocks")


def find_tests() -> list[Test]:
    documents = [path for path in [*ROOT.glob("*.md"), *ROOT.glob("manual/*.md")]
                 if CONSOLE_BLOCK.search(path.read_text("utf-8"))]
    return (file_tests(TESTS.glob("cases/**/*.test"), check_case)
            + file_tests(documents, check_document)
            + function_tests("transcripts", the_tutorial_shows_no_untested_command))
