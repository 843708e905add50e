"""tdn shell: after any edit it answers as a fresh run does."""

import json
import os
import pty
import random
import re
import shlex
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .harness import (ENVIRONMENT, ROOT, TIMEOUT_SECONDS, Build, Test, expect, expect_equal,
                      file_tests, function_tests, scratch_folder, write_files)
from .saved import VERSION_1, procedure


class Shell:
    def __init__(self, process: "subprocess.Popen[bytes]", build: Build, folder: Path,
                 inputs: tuple[str, ...]) -> None:
        self.process, self.build, self.folder, self.inputs = process, build, folder, inputs

    def ask(self, line: str) -> tuple[Any, Any]:
        """The document, and apart from it its field "shell"."""
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(line.encode() + b"\n")
        self.process.stdin.flush()
        document = json.loads(self.process.stdout.readline())
        return document, document.pop("shell")

    def expect_fresh(self, line: str = "net") -> Any:
        document, state = self.ask(line)
        fresh = self.build.tdn(*shlex.split(line), *self.inputs, "--format", "json",
                               cwd=self.folder, statuses=(0, 1))
        expect(document == json.loads(fresh.data), f"'{line}' differs from a fresh run: {state}")
        expect_equal(state["status"], fresh.status, "the status")
        return state

    def expect_update(self, net: str, *files: str) -> None:
        state = self.expect_fresh()
        expect_equal((state["net"], state["files"]), (net, list(files)), "the update")


@contextmanager
def open_shell(build: Build, folder: Path, *inputs: str) -> Iterator[Shell]:
    with subprocess.Popen([build.program, "shell", "--format", "json", *inputs], cwd=folder,
                          env=ENVIRONMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        guard = threading.Timer(TIMEOUT_SECONDS, process.kill)
        guard.start()
        try:
            yield Shell(process, build, folder, inputs)
            expect_equal((process.communicate(), process.returncode), ((b"", b""), 0), "its end")
        finally:
            guard.cancel()
            process.kill()


def pools_move_with_their_variables(build: Build) -> None:
    text = ("procedure Main is\n   Row : array (1 .. 9) of Integer;\n   I : Integer := 1;\nbegin\n"
            + "   Row (I) := Row (I + 1);\n" * 2100 + "end Main;\n")
    with scratch_folder() as folder:
        write_files(folder, {"main.adb": text})
        with open_shell(build, folder, "main.adb") as shell:
            expect(any(node["kind"] == "pool" for node in shell.ask("net")[0]["nodes"]), "no pool")
            shell.ask("metrics --sample 1")
            for edited in ("-- A heading.\n" + text, text.replace("Row :", "\nRow:")):
                write_files(folder, {"main.adb": edited})
                expect(shell.expect_fresh()["net"] in ("kept", "updated"), "the net was rebuilt")


def scramble(chance: random.Random, text: str) -> str:
    """Other white space and comments, wherever there is a blank outside strings and comments."""
    gaps = [" ", " ", "  ", "\n", "\t", ' -- it\'s "é\n ']
    return re.sub(r"""--.*|'.'|".*?"|when +| +""",
                  lambda found: found[0] if found[0].strip() else chance.choice(gaps), text)


def check_layouts(path: Path, build: Build) -> None:
    chance, text = random.Random(path.name), path.read_text()
    with scratch_folder() as folder:
        write_files(folder, {path.name: text})
        with open_shell(build, folder, path.name) as shell:
            shell.expect_update("rebuilt")
            shell.expect_update("unchanged")
            for line in ("net", "deadlock", "races", "xref", "metrics"):
                write_files(folder, {path.name: "-- Top.\n" + scramble(chance, text)})
                expect_equal(shell.expect_fresh(line)["net"], "kept", "the update")
            write_files(folder, {path.name: scramble(chance, text)})
            shell.expect_update("kept", path.name)
            expect(shell.ask("net --format html")[0]["text"]
                   == build.tdn("net", path.name, "--format", "html", cwd=folder).text, "the page")
            write_files(folder, {path.name: text.replace("when ", "when\n")})
            shell.expect_fresh()
            write_files(folder, {path.name: text})
            shell.expect_fresh()
            write_files(folder, {path.name: "\n" + text})
            shell.expect_fresh()
            names = json.loads(build.tdn("xref", path.name, "--format", "json", cwd=folder).data)
            write_files(folder, {path.name: "broken"})
            expect(shell.ask("xref")[0] == names, "the names are not those of the last good text")


def layout_needs_no_parsing(build: Build) -> None:
    """Reading the program again would repeat its warning."""
    text = procedure("Main", "with Nowhere;", "Nowhere.Go (1.0);")
    with scratch_folder() as folder:
        write_files(folder, {"main.adb": text})
        with open_shell(build, folder, "main.adb") as shell:
            shell.expect_update("rebuilt")
            shell.expect_update("unchanged")
            for edited in ("-- Top.\n" + text, "\n" + text):
                write_files(folder, {"main.adb": edited})
                state = shell.expect_fresh()
                expect_equal((state["net"], len(state["messages"])), ("kept", 0), edited)


def files_come_and_go(build: Build) -> None:
    spec = "package Part is\n   X : Integer := 1;\nend Part;\n"
    with scratch_folder() as folder:
        write_files(folder, {"main.adb": procedure("Main", "with Part;", "Part.X := 2;"),
                             "lib/deep/other.ada": "package Other is end Other;\n"})
        with open_shell(build, folder, "main.adb", "-I", "lib") as shell:
            shell.expect_update("rebuilt")
            (folder / "main.adb").touch()
            write_files(folder, {"notes.txt": "no Ada"})
            shell.expect_update("unchanged")
            write_files(folder, {"lib/deep/other.ada": spec})
            shell.expect_update("rebuilt", "lib/deep/other.ada")
            write_files(folder, {"part.ads": spec})
            shell.expect_update("rebuilt", "lib/deep/other.ada", "part.ads")
            (folder / "part.ads").unlink()
            (folder / "lib/deep/other.ada").unlink()
            shell.expect_update("rebuilt", "part.ads")
            write_files(folder, {"lib/new/any.ada": spec})
            shell.expect_update("rebuilt", "lib/new/any.ada")


def projects_and_folders_are_followed(build: Build) -> None:
    project = 'project P is\n   for Source_Dirs use ("{}/**");\nend P;\n'
    for inputs in (["src"], ["-P", "p.gpr"]):
        with scratch_folder() as folder:
            write_files(folder, {"p.gpr": project.format("src"), "src/one.adb": procedure("One")})
            with open_shell(build, folder, *inputs) as shell:
                shell.expect_update("rebuilt")
                shell.expect_update("unchanged")
                write_files(folder, {"src/more/two.adb": procedure("Two")})
                shell.expect_update("rebuilt", "src/more/two.adb")
                if "-P" in inputs:
                    write_files(folder, {"p.gpr": project.format("src/more")})
                    shell.expect_update("rebuilt", "p.gpr", "src/one.adb")


def the_last_good_net_stays(build: Build) -> None:
    with scratch_folder() as folder:
        write_files(folder, {"main.adb": procedure("Main")})
        with open_shell(build, folder, "main.adb") as shell:
            good, _ = shell.ask("net")
            write_files(folder, {"main.adb": procedure("Main", "", "null null;")})
            for _ in range(2):
                document, state = shell.ask("net")
                error, warning = state["messages"]
                expect_equal((document, state["net"], state["status"]), (good, "stale", 0), "net")
                expect_equal((error["file"], error["line"]), ("main.adb", 4), "the error's place")
                expect("last good net" in warning["text"], "it does not say so")
            expect_equal(shell.ask("check")[1]["status"], 2, "the status of check")
            (folder / "main.adb").unlink()
            expect_equal(shell.ask("net")[0], good, "the net without its file")
            write_files(folder, {"main.adb": procedure("Main")})
            shell.expect_update("kept")
            shell.expect_update("unchanged")


def errors_are_documents(build: Build) -> None:
    with scratch_folder() as folder:
        write_files(folder, {"it's a main.adb": procedure("Main")})
        with open_shell(build, folder, "it's a main.adb") as shell:
            for line, said in (
                    ("slise", "did you mean 'slice'"), ("slice", "needs --at"),
                    ("slice --at x.adb:1", "no file"), ("net 'open", "not closed"),
                    ("net > out", "no pipes"), ("net \\", "cannot go on"), ("net\0", "binary"),
                    ("net other.adb", "program already"), ("net -I lib", "program already"),
                    ("shell", "a shell already"), ("net --format png", "give -o"),
                    ("net --task $(touch\\ made)", "$(touch made)")):
                document, state = shell.ask(line)
                expect_equal((document, state["status"]),
                             ({"format": "tdn-shell", "version": 1, "text": ""}, 2), line)
                expect(said in state["messages"][0]["text"], f"{line}: {state}")
            for place in ('"it\'s a main.adb":4', r"it\'s\ a\ main.adb:4",
                          "it\"'\"'s a main.adb:4'"):
                document, _ = shell.ask(f"\n# A comment.\n slice --format lines --at {place} # too")
                expect(document["text"].endswith("it's a main.adb:4\n"), f"{place}: {document}")
            expect("quit" in shell.ask("help")[0]["text"], "help does not name quit")
            expect_equal(shell.ask("net -o net.xml")[1]["status"], 0, "the status of saving")
            expect_equal(build.tdn("net", "net.xml", cwd=folder).text,
                         shell.ask("net --format text")[0]["text"], "the saved net")
        failed = build.tdn("shell", "absent.adb", "--format", "json", cwd=folder, statuses=(2,))
        expect_equal(json.loads(failed.data)["shell"]["status"], 2, "the status without a net")


def a_saved_net_is_an_input(build: Build) -> None:
    with open_shell(build, ROOT, str(VERSION_1)) as shell:
        for line in ("net", "xref", "metrics", "deadlock", "net"):
            shell.expect_fresh(line)


def text_and_prompt(build: Build) -> None:
    example, lines = "examples/pipeline.adb", b"metrics\nnonsense\nxref\nquit\nnet\n"
    wanted = build.tdn("metrics", example).data + build.tdn("xref", example).data
    keyboard, terminal = pty.openpty()
    os.write(keyboard, lines)
    ways: list[tuple[dict[str, Any], int]] = [({"input": lines}, 0), ({"stdin": terminal}, 4)]
    for way, prompts in ways:
        done = subprocess.run([build.program, "shell", example], cwd=ROOT, env=ENVIRONMENT,
                              capture_output=True, timeout=TIMEOUT_SECONDS, check=False, **way)
        expect_equal((done.returncode, done.stdout), (0, wanted), "the answers")
        expect_equal(done.stderr.count(b"tdn> "), prompts, "prompts")
        expect(b"unknown command 'nonsense'" in done.stderr, "the error is not shown")
    os.close(keyboard)
    os.close(terminal)


def find_tests() -> list[Test]:
    layouts = [Test(f"shell/{test.name}", test.run)
               for test in file_tests(ROOT.glob("examples/*.adb"), check_layouts)]
    return layouts + function_tests(
        "shell", layout_needs_no_parsing, pools_move_with_their_variables,
        files_come_and_go, projects_and_folders_are_followed, the_last_good_net_stays,
        errors_are_documents, a_saved_net_is_an_input, text_and_prompt)
