"""Runs and their slices: tests/traces, whose lines are marked with the methods that keep them."""

import os
import re
import shutil
import signal
import subprocess
import sys
import zlib
from pathlib import Path

from .harness import (ROOT, TESTS, Build, Test, expect, expect_equal, expect_none, file_tests,
                      function_tests, lines_in, marks, run, scratch_folder)

FOLDER = TESTS / "traces"
LEVELS = ["static", "call-mark", "statement-mark", "d3", "dynamic"]
RELAY, OLD_TRACE = FOLDER / "version_1/relay.adb", FOLDER / "version_1/relay.trace"


def by(level: str, trace: Path) -> list[str]:
    return [] if level == "static" else ["--trace", str(trace), "--method", level]


def check_marks(build: Build, source: Path, trace: Path, levels: list[str], *inputs: str) -> None:
    """A line is in the slices before the level that its mark names, and in no others."""
    places = [word for line, variable in marks(source, "at").items()
              for word in ("--at", f"{source.name}:{line}:{variable or ''}".rstrip(":"))]
    leaving = {line: LEVELS.index(level) for line, level in marks(source, "out-from").items()}
    for level in levels:
        answer = build.json("slice", *(inputs or [source]), *places, *by(level, trace))
        found = lines_in(source, answer["statements"])
        gone = {line for line, first in leaving.items() if first <= LEVELS.index(level)}
        expect_none({*marks(source, "in"), *leaving} - gone - found, f"missing by {level}")
        expect_none(gone & found, f"needless by {level}")


def check_marked(source: Path, build: Build) -> None:
    with scratch_folder() as folder:
        build.tdn("run", "-o", folder / "trace", source, "--", "2")
        check_marks(build, source, folder / "trace", LEVELS)
        if unused := marks(source, "unused"):
            errors = build.tdn("slice", source, "--at", f"{source.name}:{min(unused)}", "--stats",
                               "--trace", folder / "trace").errors
            expect(f"note: {len(unused)} of " in errors and "never came" in errors, errors)


def version_1_is_still_read(build: Build) -> None:
    check_marks(build, RELAY, OLD_TRACE, LEVELS)


def forward_slices_and_chops_follow_the_run(build: Build) -> None:
    """The first value goes into a slot that is never read; the second comes out."""
    questions = [["slice", "--at", "relay.adb:21", "--forward", *by("d3", OLD_TRACE)],
                 ["slice", "--at", "relay.adb:21", "--forward", *by("dynamic", OLD_TRACE)],
                 ["slice", "--at", "relay.adb:23", "--to", "relay.adb:12",
                  *by("dynamic", OLD_TRACE)],
                 ["slice", "--at", "relay.adb:29", "--trace", str(OLD_TRACE)]]
    d3, dynamic, chop, unreached = (lines_in(RELAY, answer["statements"])
                                    for answer in build.answers([RELAY], questions))
    expect(33 in d3, "d3 cannot tell the two calls apart")
    expect_equal(dynamic, {21, 22, 11, 12}, "forward")
    expect_equal(chop, {23, 24, 11, 12}, "chop")
    expect_equal(unreached, set(), "from a statement that never ran")


def with_word(data: bytes, offset: int, word: int) -> bytes:
    """With the sum of a sealed trace made right again."""
    changed = data[:offset] + word.to_bytes(4, "little") + data[offset + 4:]
    total = zlib.crc32(changed[:56] + bytes(4) + changed[60:])
    return changed[:56] + total.to_bytes(4, "little") + changed[60:]


def bad_traces_are_refused(build: Build) -> None:
    good = OLD_TRACE.read_bytes()
    causes = {b"": "it is empty",
              RELAY.read_bytes(): "it is no trace",
              good[:-1]: "it is cut short",
              good[:-1] + b"!": "its content does not match its checksum",
              with_word(good, 8, 2): "it has format version 2",
              with_word(good, 100, 7): "its tables do not match their checksum",
              with_word(good, len(good) - 8, 9999): "is impossible",
              with_word(good, 44, 2): "too long to keep a history"}
    with scratch_folder() as folder:
        def refusal(source: Path, data: bytes) -> str:
            (folder / "trace").write_bytes(data)
            return build.tdn("slice", source, "--at", f"{source.name}:21",
                             *by("dynamic", folder / "trace"), statuses=(2,)).errors
        for data, cause in causes.items():
            expect(cause in (errors := refusal(RELAY, data)), f"wanted '{cause}' in {errors}")
        (folder / RELAY.name).write_text(RELAY.read_text().replace(":= 2", ":= 5"))
        expect("relay.adb has changed" in refusal(folder / RELAY.name, good), "stale")
        expect("another program" in refusal(ROOT / "examples/pipeline.adb", good), "foreign")


def inserted_code_is_legal_everywhere(build: Build) -> None:
    """The mark methods and the history insert different code. One is built from --emit."""
    wanted = " 1 2 3 4 5 6 7 8 9\n"
    with scratch_folder() as folder:
        expect_equal(build.tdn("run", "-o", folder / "trace", FOLDER / "legal").text, wanted, "run")
        build.tdn("run", FOLDER / "legal", "--method", "statement-mark", "--emit", folder)
        for source in (FOLDER / "legal").iterdir():
            expect_equal((folder / source.name).read_text().count("\n"),
                         source.read_text().count("\n"), f"the lines of {source.name}")
        run("gnatmake", "-q", "-gnat2022", "-gnatws", "-eI7", "units.ada", "-o", "units",
            cwd=folder)
        expect_equal(run(folder / "units", cwd=folder).text, wanted, "emitted")
        words = ["slice", f"{FOLDER}/legal", "--at", "old.ada:20", "--trace", f"{folder}/tdn.trace"]
        expect("old.ada:15" in build.tdn(*words, "--format", "lines").text, "an unsealed trace")
        expect("up to statement-mark" in build.tdn(*words, "--method", "d3", statuses=(2,)).errors,
               "a method that was not recorded")


def a_project_runs_as_the_user_would(build: Build) -> None:
    """With its switches and the user's streams, to an unhandled exception, leaving no file."""
    with scratch_folder() as folder:
        project = Path(shutil.copytree(FOLDER / "project", folder / "my $project")).resolve()
        before = sorted(project.rglob("*"))
        inputs = [str(project / "app.gpr"), "-X", "CHECKS=-gnata"]
        result = run(build.program, "run", "-o", "../trace", *inputs, "--", "-o", "a; b", "",
                     cwd=project, given="typed\n")
        expect_equal(result.text, f"typed\n{project}\n-o\na; b\n\n", "output")
        expect("report.body:20" in result.errors and "status 1" in result.errors, result.errors)
        expect_equal(sorted(project.rglob("*")), before, "the project's files")
        check_marks(build, project / "app/report.body", folder / "trace", ["dynamic"], *inputs)


def a_timeout_says_where_tasks_wait(build: Build) -> None:
    source = ROOT / "examples/crossed_calls.adb"
    with scratch_folder() as folder:
        errors = build.tdn("run", "-o", folder / "trace", source, "--timeout", "2",
                           "--method", "call-mark").errors
        waits = {int(line) for line in re.findall(r":(\d+):\d+: note: .* waits here", errors)}
        expect_equal(waits, set(marks(source, "blocked")), "waits")


def a_trace_survives_ctrl_c(build: Build) -> None:
    with scratch_folder() as folder:
        source = folder / "spin.adb"
        source.write_text("with Ada.Text_IO;\nprocedure Spin is\n   N : Integer;\nbegin\n"
                          "   N := 1;  --  @in\n"
                          "   Ada.Text_IO.Put_Line (N'Img);  --  @at N\n"
                          "   loop\n      delay 60.0;\n   end loop;\nend Spin;\n")
        with subprocess.Popen([build.program, "run", "-o", "trace", source], cwd=folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              env={**os.environ, "TMPDIR": str(folder)}, start_new_session=True,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as process:
            expect(process.stdout and process.stdout.readline(), "the program did not start")
            os.killpg(process.pid, signal.SIGINT)
            errors = process.communicate()[1]
        expect("signal 2" in errors and "note: the main task" in errors, errors)
        expect_equal({path.name for path in folder.iterdir()}, {"spin.adb", "trace"}, "files")
        check_marks(build, source, folder / "trace", ["dynamic"])


def without_gnat_the_message_says_what_to_install(build: Build) -> None:
    with scratch_folder() as folder:
        errors = run("env", f"PATH={folder}", build.program, "run", "-o", folder / "trace", RELAY,
                     statuses=(2,)).errors
        expect("install GNAT" in errors and not list(folder.iterdir()), errors)


def methods_nest_in_random_programs(build: Build) -> None:
    run(sys.executable, "-B", TESTS / "random/runs.py", "--tdn", build.program, "--count", "2",
        "--criteria", "1")


def find_tests() -> list[Test]:
    return [*file_tests(sorted(FOLDER.glob("marked/*.adb")), check_marked),
            *function_tests("traces", version_1_is_still_read,
                            forward_slices_and_chops_follow_the_run, bad_traces_are_refused,
                            inserted_code_is_legal_everywhere, a_project_runs_as_the_user_would,
                            a_timeout_says_where_tasks_wait, a_trace_survives_ctrl_c,
                            without_gnat_the_message_says_what_to_install,
                            methods_nest_in_random_programs)]
