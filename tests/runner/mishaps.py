"""Outputs that cannot be written, links that loop, and inputs of which only some parse."""

import os
import subprocess
from pathlib import Path

from .harness import (ENVIRONMENT, PIPELINE, TIMEOUT_SECONDS, Build, Test, expect, expect_equal,
                      function_tests, names_in, run, scratch_folder)

LOOP = "Too many levels of symbolic links"


def a_closed_pipe_is_reported(build: Build) -> None:
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([build.program, "net", PIPELINE], stdout=writer, stderr=subprocess.PIPE,
                          env=ENVIRONMENT, timeout=TIMEOUT_SECONDS, check=False)
    os.close(writer)
    expect_equal((done.returncode, done.stderr),
                 (2, b"tdn: error: cannot write the output: Broken pipe\n"), "result")


def a_write_that_fails_halfway_leaves_the_old_file(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "old.json").write_text("kept")
        result = run("sh", "-c", 'ulimit -f 1 && exec "$@"', "sh", build.program, "net", PIPELINE,
                     "-o", "old.json", cwd=folder, statuses=(2,))
        expect_equal(result.errors, "tdn: error: cannot write old.json: File too large\n", "errors")
        expect_equal((folder / "old.json").read_text(), "kept", "the old file")
        expect_equal(names_in(folder), ["old.json"], "files")


def unwritable_places_are_reported(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "loop").symlink_to("loop")
        (folder / "folder").mkdir()
        for place, reason in [("loop", LOOP), ("folder", "Is a directory"),
                              ("absent/net", "No such file or directory")]:
            result = build.tdn("check", PIPELINE, "-o", place, cwd=folder, statuses=(2,))
            expect_equal(result.errors, f"tdn: error: cannot write {place}: {reason}\n", "errors")
        expect_equal(names_in(folder), ["folder", "loop"], "files")


def a_link_to_a_new_file_is_followed(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "link").symlink_to("new")
        build.tdn("check", PIPELINE, "-o", folder / "link")
        expect((folder / "link").is_symlink() and "no errors" in (folder / "new").read_text(),
               "the link is lost")


def a_checked_file_is_not_overwritten(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "p.a").write_text("package P is end;")
        result = build.tdn("check", "--syntax-only", ".", "--format", "text", "-o", "p.a",
                           cwd=folder, statuses=(2,))
        expect("would overwrite" in result.errors, result.errors)


def a_looping_input_is_reported(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "loop.adb").symlink_to("loop.adb")
        expect_equal(build.tdn("check", ".", cwd=folder, statuses=(2,)).errors,
                     f"tdn: error: cannot read loop.adb: {LOOP}\n", "errors")
        result = build.tdn("check", PIPELINE, "-I", "loop.adb", cwd=folder, statuses=(2,))
        expect_equal(result.errors, f"tdn: error: -I loop.adb: {LOOP}\n", "errors")


def write_broken_program(folder: Path) -> None:
    (folder / "main.adb").write_text("with P;\nprocedure Main is\n   X : Integer := 1;\n"
                                     "   Y : Integer := 2;\nbegin\n   P.Change (X);\n"
                                     "   Y := X;\nend Main;\n")
    (folder / "p.ads").write_text("package P is procedure Change (X : in out Integer); end;")
    (folder / "p.adb").write_text("package body P is procedure Change (X : in out")


def keep_going_treats_a_broken_body_as_missing(build: Build) -> None:
    with scratch_folder() as folder:
        write_broken_program(folder)
        question = ["slice", "--at", "main.adb:7:X", "--format", "lines"]
        build.tdn(*question, "main.adb", cwd=folder, statuses=(2,))
        answers = [build.tdn(*question, given, "--keep-going", cwd=folder)
                   for given in (".", "main.adb")]
        build.tdn("net", "main.adb", "--keep-going", "-o", "net.xml", cwd=folder)
        answers.append(build.tdn(*question, "net.xml", cwd=folder))
        for answer in answers:
            expect("p.adb:1:" in answer.errors and "p.adb is left out" in answer.errors
                   and "error:" not in answer.errors, answer.errors)
            expect_equal({f"main.adb:{line}" for line in (3, 4, 6)} & set(answer.text.split()),
                         {"main.adb:3", "main.adb:6"}, "the slice")
        verdict = build.json("deadlock", folder, "--keep-going", statuses=(0, 1))["verdict"]
        expect_equal(verdict, "possible", "the verdict, with code that is unknown")


def keep_going_hides_no_failure(build: Build) -> None:
    with scratch_folder() as folder:
        write_broken_program(folder)
        result = build.tdn("check", ".", "--keep-going", cwd=folder, statuses=(2,))
        expect(result.text.startswith("2 files checked: 1 more left out"), result.text)
        for inputs, message in [(["p.adb"], "no input is left"),
                                (["main.adb", "absent.adb"], "cannot read absent.adb")]:
            result = build.tdn("net", *inputs, "--keep-going", cwd=folder, statuses=(2,))
            expect(f"error: {message}" in result.errors, result.errors)


def an_empty_file_is_pointed_out(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "main.adb").touch()
        expect_equal(build.tdn("net", "main.adb", cwd=folder).errors,
                     "tdn: warning: main.adb holds no compilation unit\n", "messages")


def find_tests() -> list[Test]:
    return function_tests("mishaps", a_closed_pipe_is_reported,
                          a_write_that_fails_halfway_leaves_the_old_file,
                          unwritable_places_are_reported, a_link_to_a_new_file_is_followed,
                          a_checked_file_is_not_overwritten, a_looping_input_is_reported,
                          keep_going_treats_a_broken_body_as_missing, keep_going_hides_no_failure,
                          an_empty_file_is_pointed_out)
