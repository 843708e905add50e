"""Transcripts: tests/cases/AREA/NAME.test, and the `console` blocks of the documents.

A line `$ tdn ARG...` is followed by its exact output, standard error first, and by `[N]` if its
status is not 0. A line `...` stands for any lines. Blank lines and `#` comments may come before
a command.
"""

import difflib
import re
import shlex
import shutil
from pathlib import Path

from .harness import ROOT, TESTS, Build, Failure, Test, expect, file_tests, scratch_folder

ANY_LINES = "..."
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


def check_command(command: str, wanted: list[str], folder: Path, build: Build) -> None:
    program, *words = shlex.split(command)
    expect(program in ("tdn", "build/tdn"), f"not a command of tdn: {command}")
    while wanted and (not wanted[-1] or wanted[-1].startswith("#")):
        wanted.pop()
    status = int(wanted.pop()[1:-1]) if wanted and re.fullmatch(r"\[\d+\]", wanted[-1]) else 0
    while wanted and not wanted[-1]:
        wanted.pop()

    result = build.tdn(*words, cwd=folder, statuses=None)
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


def find_tests() -> list[Test]:
    documents = [path for path in [*ROOT.glob("*.md"), *ROOT.glob("manual/*.md")]
                 if CONSOLE_BLOCK.search(path.read_text("utf-8"))]
    return (file_tests(TESTS.glob("cases/**/*.test"), check_case)
            + file_tests(documents, check_document))
