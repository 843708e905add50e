"""What `make install`, `make deb` and `make dist` give; the man page and the completion."""

import os
import re
import shutil
import tarfile
from pathlib import Path

from .harness import (ROOT, Build, Test, Word, expect, expect_equal, expect_none, function_tests,
                      run, scratch_folder)

COMPLETE = """
source packaging/completion.bash
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
start=${COMP_WORDS[-1]}
_tdn "$1" "${start#=}" "${COMP_WORDS[-2]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


def make(build: Build, folder: Path, *words: Word) -> None:
    """Runs make on the program under test, which it must not build again, in another folder."""
    program = folder / "tdn"
    if not program.exists():
        program.symlink_to(build.program)
    run("env", "MAKEFLAGS=", "make", f"MAKE=make -o {program}",
        f"BUILD={folder}", *words)


def files_below(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*")
            if path.is_symlink() or not path.is_dir()}


def check_installation(prefix: Path) -> None:
    """It draws, slices and finds a deadlock, and no link of its manual is broken."""
    tdn, documents = prefix / "bin/tdn", prefix / "share/doc/tdn"
    examples = documents / "examples"
    expect("task Adder" in run(tdn, "net", "pipeline.adb", "--format", "svg", cwd=examples).text,
           "the picture lacks a task")
    expect_equal(run(tdn, "slice", "pipeline.adb", "--at", "pipeline.adb:16", "--forward",
                     "--format", "lines", cwd=examples).text,
                 "pipeline.adb:16\npipeline.adb:21\n", "the slice")
    run(tdn, "deadlock", "crossed_calls.adb", cwd=examples, statuses=(1,))
    expect_none((f"{page.name}: {link}" for page in documents.rglob("*.md")
                 for link in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8"))
                 if not (page.parent / link).exists()), "broken links")


def check_man_page(path: Path, build: Build) -> None:
    shown = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n", path)
    expect_equal(shown.errors, "", "messages of groff")
    text = " ".join(shown.text.split())
    common = text[text.index(" OPTIONS "):text.index(" COMMANDS ")]
    for command, help_text in build.helps.items():
        own = text[text.index(f" {command} tdn {command} "):]
        options, examples = help_text.split("\nOptions:\n")[1].split("\nExamples:\n")
        own = own[:own.index(" ".join(examples.split()))]
        for option in re.split(r"\n(?=  -)", options):
            words = " ".join(option.split())
            expect((words in own) != (words in common), f"{command} has not just once: {words}")


def check_debian_package(build: Build, folder: Path, installed: set[str]) -> None:
    make(build, folder, "deb", "DPKG_DEB_COMPRESSOR_TYPE=none")
    [package] = folder.glob("tdn_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends").text
    expect("libgvc" in needs and "libjansson" in needs and "gnat" not in needs, needs)
    run("dpkg-deb", "--extract", package, folder / "root")
    expect_equal(run(folder / "root/usr/bin/tdn", "--version").text,
                 "tdn " + run("dpkg-deb", "--field", package, "Version").text, "version")
    packed = {name.removesuffix(".gz") for name in files_below(folder / "root/usr")}
    expect_equal(packed ^ installed, {"share/doc/tdn/changelog", "share/doc/tdn/copyright"},
                 "files in only one of the package and an installation")


def install_package_and_uninstall(build: Build) -> None:
    with scratch_folder() as folder:
        stage = folder / "a stage's root"
        prefix = stage / "opt/my tools"
        (prefix / "bin").mkdir(parents=True)
        (prefix / "bin/other").touch()
        places = [f"DESTDIR={stage}", "PREFIX=/opt/my tools"]
        make(build, folder, "install", *places)
        expect_none({"share/bash-completion/completions/tdn", "share/tdn/schemas/net.json"}
                    - files_below(prefix), "not installed")
        check_installation(prefix)
        check_man_page(prefix / "share/man/man1/tdn.1", build)
        if shutil.which("dpkg-shlibdeps"):
            check_debian_package(build, folder, files_below(prefix) - {"bin/other"})
        make(build, folder, "uninstall", *places)
        expect_equal(files_below(stage), {"opt/my tools/bin/other"}, "what is left")
        expect_none(stage.rglob("tdn"), "folders left")


def the_archive_holds_the_sources(build: Build) -> None:
    with scratch_folder() as folder:
        make(build, folder, "dist")
        name = build.tdn("--version").text.strip().replace(" ", "-")
        with tarfile.open(folder / f"{name}.tar.gz") as archive:
            held = {os.path.relpath(each.name, name) for each in archive if not each.isdir()}
    tracked = run("git", "ls-tree", "-rz", "--name-only", "HEAD").text.split("\0")[:-1]
    expect_equal(held, set(tracked), "files")


def completion_knows_the_words(build: Build) -> None:
    cases = {
        "sl": ["slice"],
        "help dea": ["deadlock"],
        "slice --for": ["--forward", "--format"],
        "net --for": ["--format"],
        "slice --forward --dep": ["--depth"],
        "net --stage ": ["net", "pdg", "defuse"],
        "why --format =": ["text", "json"],
        "net --format = p": ["png", "pdf"],
        "net --edges data,s": ["data,selection", "data,sync", "data,summary"],
        "check --encoding ": ["utf-8", "latin-1", "shift-jis", "euc-jp"],
        "slice --method d": ["d3", "dynamic"],
        "slice --depth ": [],
    }
    for line, wanted in cases.items():
        result = run("bash", "-c", COMPLETE, "bash", build.program, *line.split(" "))
        expect_equal((result.text.split(), result.errors), (wanted, ""), repr(line))


def find_tests() -> list[Test]:
    checks = [install_package_and_uninstall, completion_knows_the_words]
    if (ROOT / ".git").exists():
        checks.append(the_archive_holds_the_sources)
    return function_tests("packaging", *checks)
