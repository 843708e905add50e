"""Long flat code is analysed, and what passes a limit is refused, with time and memory capped."""

import os
from collections.abc import Callable
from functools import partial

from .harness import Build, Result, Test, expect, expect_equal, run, scratch_folder

# A sanitizer reserves terabytes of addresses, and so gets only the cap on processor time.
CAP_SECONDS, CAP_KILOBYTES = 120, 1_000_000


def program(declarations: str, statements: str = "null;") -> str:
    return (f"procedure Main is\nX, Y : Integer := 0;\n{declarations}\n"
            f"begin\n{statements}\nY := X;\nend Main;\n")


def chain(count: int, link: str) -> str:
    """`link` for each N up to `count`, in which M is the number before N."""
    return "".join(link.format(M=number, N=number + 1) + "\n" for number in range(count))


def capped(build: Build, text: str | None, *words: str, status: int) -> Result:
    caps = f"ulimit -t {CAP_SECONDS}"
    if b"__asan_init" not in build.program.read_bytes():
        caps += f" && ulimit -v {CAP_KILOBYTES}"
    with scratch_folder() as folder:
        (folder / "main.adb").write_text(text or "")
        if text is None:
            os.truncate(folder / "main.adb", 129 << 20)
        return run("sh", "-c", f'{caps} && exec "$@"', "sh", build.program, *words, "--no-runtime",
                   "main.adb", cwd=folder, statuses=(status,))


# In each, X is assigned on one line, which the slice of the last statement must hold.
ACCEPTED: dict[str, Callable[[], str]] = {
    "sum": lambda: program("", "X := Y" + " + Y" * 300_000 + ";"),
    "elsifs": lambda: program(
        "", "if Y < 0 then null;\n" + chain(50_000, "elsif Y = {N} then null;")
        + "else\nX := 1;\nend if;"),
    "nested_blocks": lambda: program("", "begin\n" * 4000 + "X := 1;\n" + "end;\n" * 4000),
    "chained_bounds": lambda: program(
        "subtype S0 is Integer range 1 .. 9;\n"
        + chain(100, "subtype S{N} is S{M} range S{M}'First .. S{M}'Last;"), "X := S100'Last;"),
}

GENERIC = "generic package G0 is V : Integer; end;\n"
REFUSED: dict[str, tuple[Callable[[], str | None], str]] = {
    "file_size": (lambda: None, "it is larger than the limit of 128 MB"),
    "nesting": (lambda: program("", "X := " + "(" * 20_000 + "1" + ")" * 20_000 + ";"),
                "nested too deeply: the limit is 10000 levels"),
    "unit_nesting": (lambda: program("package P is\n" * 500 + "end;\n" * 500),
                     "program units are nested too deeply: the limit is 500 levels"),
    "instance_depth": (
        lambda: program(GENERIC
                        + chain(201, "generic package G{N} is package I is new G{M}; end;")),
        "instances are nested too deeply in this one: the limit is 200 levels"),
    "instance_count": (
        lambda: program(GENERIC + chain(40, "generic package G{N} is package I is new G{M}; "
                                            "package J is new G{M}; end;")),
        "more than 100000 instances"),
    "defaults": (
        lambda: program("type R0 is record C : Integer := 0; end record;\n"
                        + chain(40, "type R{N} is record A, B : R{M}; end record;") + "V : R40;"),
        "too many defaults are needed for this"),
}


def check_accepted(write: Callable[[], str], build: Build) -> None:
    text = write()
    last = text.count("\n") - 1
    assignment = text.count("\n", 0, text.index("\nX := ")) + 2
    result = capped(build, text, "slice", "--at", f"main.adb:{last}", "--format", "lines", status=0)
    expect(f"main.adb:{assignment}\n" in result.text, f"the slice lacks line {assignment}")


def check_refused(write: Callable[[], str | None], message: str, build: Build) -> None:
    errors = capped(build, write(), "metrics", status=2).errors
    expect(message in errors, errors[:2000])
    expect_equal(errors.count("error:"), 1, "errors")


def find_tests() -> list[Test]:
    return ([Test(f"limits/{name}", partial(check_accepted, write))
             for name, write in ACCEPTED.items()]
            + [Test(f"limits/{name}", partial(check_refused, *case))
               for name, case in REFUSED.items()])
