"""Names: in tests/xref/NAME.adb and its spec, each resolves as GNAT resolves it.

GNAT writes its cross-references to an .ali file; lib-xref.ads in its sources gives the format.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from .harness import TESTS, Build, Test, expect, file_tests, run, scratch_folder

Place = tuple[str, int, int]
Declaration = tuple[str, int]

ENTITY = re.compile(r"(?P<line>\d+)\D\d+[ *+](?P<name>\w+)")
REFERENCE = re.compile(r"(?:(?P<file>\d+)\|)?(?P<line>\d+)(?P<kind>\D)(?:<[^>]*>)?(?P<column>\d+)")
# Plain references, modifications, static calls and dispatching calls.
USES = ("r", "m", "s", "R")


def read_ali(ali: Path) -> Iterator[tuple[Place, str, Declaration]]:
    """Each use of a name: where it is, the name, and its declaration."""
    files: list[str] = []
    home = ""
    for row in ali.read_text("latin-1").replace("\n.", "").split("\n"):
        words = row.split()
        if row.startswith("D "):
            files.append(words[1])
        elif row.startswith("X "):
            home = words[2]
        elif entity := ENTITY.match(row):
            file = home
            for use in filter(None, map(REFERENCE.match, row[entity.end():].split(" ")[1:])):
                file = files[int(use["file"]) - 1] if use["file"] else file
                if use["kind"] in USES:
                    yield ((file, int(use["line"]), int(use["column"])), entity["name"],
                           (home, int(entity["line"])))


def gnat_declarations(path: Path) -> dict[Place, set[Declaration]]:
    """GNAT also records uses that are not written, so a name must stand at its place."""
    texts = {each.name: each.read_text("latin-1").lower().split("\n")
             for each in (path, path.with_suffix(".ads")) if each.exists()}
    declarations: dict[Place, set[Declaration]] = {}
    with scratch_folder() as folder:
        run("gnatmake", "-q", "-u", "-c", "-gnatc", "-gnat2022", "-gnatws", path, cwd=folder)
        for place, name, declaration in read_ali(folder / f"{path.stem}.ali"):
            file, line, column = place
            if file in texts and texts[file][line - 1][column - 1:].startswith(name.lower()):
                declarations.setdefault(place, set()).add(declaration)
    return declarations


def check_names(path: Path, build: Build) -> None:
    wanted = gnat_declarations(path)
    expect(wanted, "GNAT records no name in it")
    found = {(Path(each["file"]).name, each["line"], each["column"]):
             (Path(each["declaration"]["file"]).name, each["declaration"]["line"])
             for each in build.json("xref", path)["references"] if each.get("declaration")}
    wrong = [f"{':'.join(map(str, place))}: GNAT says {sorted(right)}, tdn {found.get(place)}"
             for place, right in sorted(wanted.items()) if found.get(place) not in right]
    expect(not wrong, "\n".join(wrong))


def find_tests() -> list[Test]:
    return file_tests(TESTS.glob("xref/*.adb"), check_names)
