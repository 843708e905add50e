"""What all kinds of test share: running programs, reading marks, and failing."""

import json
import os
import re
import shlex
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TESTS = ROOT / "tests"
PIPELINE = ROOT / "examples/pipeline.adb"

# Only a guard against a hang: no test depends on how long it takes.
TIMEOUT_SECONDS = 300

# A sanitizer must not exit with 1, which is one of tdn's own statuses.
ENVIRONMENT = {
    **os.environ,
    "LC_ALL": "C",
    "ASAN_OPTIONS": "exitcode=99",
    "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
    "LSAN_OPTIONS": f"suppressions='{TESTS / 'runner/leaks.supp'}':print_suppressions=0",
}

Word = str | Path


class Failure(Exception):
    """A test found something wrong."""


def expect(condition: object, problem: str) -> None:
    if not condition:
        raise Failure(problem)


def expect_equal(found: object, wanted: object, what: str) -> None:
    expect(found == wanted, f"{what}: wanted {wanted!r}, found {found!r}")


def expect_none(offenders: Iterable[Any], problem: str) -> None:
    listed = sorted(offenders)
    expect(not listed, f"{problem}: {listed}")


@dataclass(frozen=True)
class Result:
    status: int
    data: bytes
    errors: str

    @property
    def text(self) -> str:
        return self.data.decode(errors="backslashreplace")


def run(*words: Word, cwd: Path = ROOT, statuses: tuple[int, ...] | None = (0,),
        given: str = "") -> Result:
    """Runs a program, which must exit with one of `statuses` unless that is None."""
    try:
        done = subprocess.run(words, cwd=cwd, env=ENVIRONMENT, input=given.encode(),
                              capture_output=True, timeout=TIMEOUT_SECONDS, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(str(error)) from error
    result = Result(done.returncode, done.stdout, done.stderr.decode(errors="backslashreplace"))
    if statuses is not None and result.status not in statuses:
        raise Failure(f"{' '.join(map(str, words))} exited with {result.status}\n"
                      f"{result.errors[-4000:]}{result.text[-2000:]}")
    return result


@dataclass(frozen=True)
class Build:
    folder: Path

    @property
    def program(self) -> Path:
        return self.folder / "tdn"

    def tdn(self, *words: Word, cwd: Path = ROOT,
            statuses: tuple[int, ...] | None = (0,)) -> Result:
        return run(self.program, *words, cwd=cwd, statuses=statuses)

    @cached_property
    def helps(self) -> dict[str, str]:
        """The help of each command."""
        commands = re.findall(r"^  (\w+) +\w", self.tdn("--help").text.split("Examples:")[0], re.M)
        expect("net" in commands, "the help lists no commands")
        return {command: self.tdn(command, "--help").text for command in commands}

    def json(self, *words: Word, statuses: tuple[int, ...] = (0,)) -> Any:
        return json.loads(self.tdn(*words, "--format", "json", statuses=statuses).data.decode())

    def answers(self, inputs: Iterable[Word], commands: Iterable[Iterable[str]]) -> list[Any]:
        """The documents for many commands, from one shell: sanitized processes start slowly."""
        script = "".join(shlex.join(command) + "\n" for command in commands)
        result = run(self.program, "shell", "--format", "json", *inputs, given=script)
        documents = [json.loads(line) for line in result.text.split("\n") if line]
        expect_equal(len(documents), script.count("\n"), "number of answers")
        return documents


@dataclass(frozen=True)
class Test:
    name: str
    run: Callable[[Build], None]


def file_tests(paths: Iterable[Path], check: Callable[[Path, Build], None]) -> list[Test]:
    return [Test(str(path.relative_to(ROOT)), partial(check, path)) for path in sorted(paths)]


def function_tests(group: str, *checks: Callable[[Build], None]) -> list[Test]:
    return [Test(f"{group}/{check.__name__}", check) for check in checks]


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="tdn-test-") as name:
        yield Path(name)


def write_files(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def names_in(folder: Path) -> list[str]:
    return sorted(path.name for path in folder.iterdir())


def marks(path: Path, mark: str) -> dict[int, str]:
    """The lines that end in `--  @mark`, each with the word after it, or ""."""
    pattern = re.compile(rf"--\s+@{mark}(?:\s+(\S+))?\s*$")
    lines = path.read_text(errors="replace").split("\n")
    return {number: found[1] or "" for number, line in enumerate(lines, 1)
            if (found := pattern.search(line))}


def lines_in(path: Path, statements: Iterable[Any]) -> set[int]:
    """The lines of those statements of a JSON document that lie in one file."""
    return {each["line"] for each in statements if Path(each["file"]).name == path.name}
