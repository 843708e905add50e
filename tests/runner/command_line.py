"""What transcripts cannot show: files written, full disks, and the help."""

import json
import re
import shutil

from .harness import (PIPELINE, ROOT, Build, Test, expect, expect_equal, expect_none,
                      function_tests, names_in, scratch_folder)


def extension_picks_the_format(build: Build) -> None:
    with scratch_folder() as folder:
        for name, kind in [("a.json", "json"), ("B.DOT", "dot"), ("c.txt", "text"), ("d", "text")]:
            expect_equal(build.tdn("net", PIPELINE, "-o", folder / name).text, "", "output")
            expect_equal((folder / name).read_bytes(),
                         build.tdn("net", PIPELINE, "--format", kind).data, name)
        build.tdn("net", PIPELINE, "-o", folder / "c.txt", "--format", "json")
        expect_equal(json.loads((folder / "c.txt").read_text())["format"], "tdn-net", "format")
        expect_equal(names_in(folder), ["B.DOT", "a.json", "c.txt", "d"], "files")


def failure_leaves_the_old_file(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "old.txt").write_text("kept")
        (folder / "bad.adb").write_text("procedure Bad is begin end")
        build.tdn("net", "bad.adb", "-o", "old.txt", cwd=folder, statuses=(2,))
        build.tdn("slice", PIPELINE, "--at", "none.adb:1", "-o", "new.txt", cwd=folder,
                  statuses=(2,))
        expect_equal((folder / "old.txt").read_text(), "kept", "the old file")
        expect_equal(names_in(folder), ["bad.adb", "old.txt"], "files")


def links_and_permissions_survive(build: Build) -> None:
    with scratch_folder() as folder:
        real, link = folder / "real.txt", folder / "link.txt"
        real.write_text("old")
        real.chmod(0o640)
        link.symlink_to(real.name)
        build.tdn("net", PIPELINE, "-o", link)
        expect(link.is_symlink() and real.read_text().startswith("Task No. 1"), "the link is lost")
        expect_equal(real.stat().st_mode & 0o777, 0o640, "permissions")


def no_input_is_overwritten(build: Build) -> None:
    with scratch_folder() as folder:
        shutil.copy(PIPELINE, folder / "program.txt")
        (folder / "link.txt").symlink_to("program.txt")
        for target in ("program.txt", "./link.txt"):
            result = build.tdn("net", "program.txt", "-o", target, cwd=folder, statuses=(2,))
            expect("would overwrite" in result.errors, result.errors)
        expect_equal((folder / "program.txt").read_bytes(), PIPELINE.read_bytes(), "the input")


def a_full_disk_is_reported(build: Build) -> None:
    for kind in ("text", "json", "dot", "svg", "png", "pdf"):
        result = build.tdn("net", PIPELINE, "--format", kind, "-o", "/dev/full", statuses=(2,))
        expect_equal(result.errors,
                     "tdn: error: cannot write /dev/full: No space left on device\n", kind)


def help_and_manual_agree(build: Build) -> None:
    manual = (ROOT / "manual/commands.md").read_text()
    offered = set()
    for command, text in build.helps.items():
        expect(f"\nExamples:\n  tdn {command} " in text, f"{command} has no example")
        expect_none((line for line in text.split("\n") if len(line) > 80), "overlong lines")
        expect(f"\n## {command}\n" in manual, f"the manual lacks {command}")
        offered |= set(re.findall(r"^  (-[-\w]+)", text, re.M))
    expect_none(offered ^ set(re.findall(r"^\| `(-[-\w]+)", manual, re.M)),
                "options in only one of the help and the manual")


def find_tests() -> list[Test]:
    return function_tests("command_line", extension_picks_the_format, failure_leaves_the_old_file,
                          links_and_permissions_survive, no_input_is_overwritten,
                          a_full_disk_is_reported, help_and_manual_agree)
