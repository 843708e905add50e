"""The table of folders in manual/architecture.md is true."""

import re
from pathlib import Path

from .harness import ROOT, Build, Test, expect, expect_none, function_tests


def includes_follow_the_table(_: Build) -> None:
    page = (ROOT / "manual/architecture.md").read_text("utf-8").split("\n## ")[0]
    folders = [Path(name) for name in re.findall(r"^\| `([\w/]+)/` \|", page, re.M)]
    expect_none((folder for folder in folders if not (ROOT / folder).is_dir()), "no such folders")

    def row_of(file: Path) -> Path:
        rows = [folder for folder in file.parents if folder in folders]
        expect(rows, f"the table has no folder for {file}")
        return rows[0]

    for top in {folder.parts[0] for folder in folders}:
        for path in (ROOT / top).rglob("*.[chly]"):
            own = row_of(path.relative_to(ROOT))
            included = re.findall(r'^#include "(.*)"', path.read_text("utf-8"), re.M)
            rows = {row_of(Path(name)) for name in included}
            expect_none((row for row in rows if folders.index(row) > folders.index(own)
                         and own not in row.parents), f"{path} includes from below")


def find_tests() -> list[Test]:
    return function_tests("layout", includes_follow_the_table)
