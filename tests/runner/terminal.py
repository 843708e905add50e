"""What only a terminal gets: colour and progress, but no bitmap."""

import os
import pty
import re
import select
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .harness import (ENVIRONMENT, PIPELINE, TIMEOUT_SECONDS, Build, Test, Word, expect,
                      expect_equal, function_tests)

PROGRESS = re.compile(r"(\rtdn: [a-z0-9: ]+ \(\d+ s\)\033\[K)+\r\033\[K")


class Terminal:
    """The screen of a tdn whose standard input is a pipe."""

    def __init__(self, process: "subprocess.Popen[bytes]", screen: int) -> None:
        self.process, self.screen, self.shown = process, screen, b""

    def read(self) -> bool:
        expect(select.select([self.screen], [], [], TIMEOUT_SECONDS)[0], "the screen stays empty")
        try:
            piece = os.read(self.screen, 4096)
        except OSError:  # How Linux says that the other end is closed.
            return False
        self.shown += piece
        return bool(piece)

    def finish(self, given: bytes = b"") -> tuple[int, str]:
        """The exit status, and all that was shown."""
        assert self.process.stdin
        self.process.stdin.write(given)
        self.process.stdin.close()
        while self.read():
            pass
        return self.process.wait(TIMEOUT_SECONDS), self.shown.decode().replace("\r\n", "\n")


@contextmanager
def terminal(build: Build, *words: Word, **variables: str) -> Iterator[Terminal]:
    screen, line = pty.openpty()
    environment = {**ENVIRONMENT, "TERM": "xterm", "NO_COLOR": "", **variables}
    with subprocess.Popen([build.program, *words], env=environment, stdin=subprocess.PIPE,
                          stdout=line, stderr=line) as process:
        os.close(line)
        try:
            yield Terminal(process, screen)
        finally:
            os.close(screen)


def on_terminal(build: Build, *words: Word, **variables: str) -> tuple[int, str]:
    """A busy machine may make any run long enough to show progress, so that is left out."""
    with terminal(build, *words, **variables) as run:
        status, shown = run.finish()
    return status, PROGRESS.sub("", shown)


def color_is_for_terminals(build: Build) -> None:
    words: list[Word] = ["slice", PIPELINE, "--at", "pipeline.adb:41"]
    plain = build.tdn(*words).text
    expect("\033" not in plain, "a pipe gets colour")
    _, colored = on_terminal(build, *words)
    expect("\033[" in colored, "a terminal gets no colour")
    expect_equal(re.sub("\033\\[[0-9;]*m", "", colored), plain, "the text without its colour")
    expect_equal(on_terminal(build, *words, NO_COLOR="1"), (0, plain), "with NO_COLOR")
    expect_equal(on_terminal(build, *words, TERM="dumb"), (0, plain), "on a dumb terminal")


def a_terminal_gets_no_bitmap(build: Build) -> None:
    message = "tdn: error: a terminal cannot show png; give -o FILE.png, or redirect the output\n"
    expect_equal(on_terminal(build, "net", PIPELINE, "--format", "png"), (2, message), "result")


def progress_is_for_terminals(build: Build) -> None:
    """The work is long because its input comes late."""
    words = ["check", "/dev/stdin"]
    source = b"with Absent; procedure Late is begin null; end Late;"
    with (subprocess.Popen([build.program, *words], env={**ENVIRONMENT, "TERM": "xterm"},
                           stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                           stderr=subprocess.STDOUT) as piped,
          terminal(build, *words, TERM="dumb") as dumb, terminal(build, *words) as capable):
        while b"tdn: reading the sources (" not in capable.shown:
            expect(capable.read(), f"no progress: {capable.shown!r}")
        time.sleep(0.5)
        plain = piped.communicate(source, TIMEOUT_SECONDS)[0].decode()
        expect("warning: " in plain and "\r" not in plain, f"a pipe gets {plain!r}")
        expect_equal(dumb.finish(source), (0, plain), "on a dumb terminal")
        expect_equal(PROGRESS.sub("", capable.finish(source)[1]), plain, "what is not erased")


def find_tests() -> list[Test]:
    return function_tests("terminal", color_is_for_terminals, a_terminal_gets_no_bitmap,
                          progress_is_for_terminals)
