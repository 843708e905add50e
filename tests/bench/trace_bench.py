#!/usr/bin/env python3
"""The slice of each method, and how much its recording slows a program. See manual/traces.md."""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
METHODS = ["call-mark", "statement-mark", "d3", "dynamic"]
TARGETS = {"call-mark": 1.1, "statement-mark": 1.1, "d3": 3.5}


@dataclass(frozen=True)
class Workload:
    source: Path
    arguments: list[str]
    shorter: list[str]  # for `dynamic`, whose history has a greatest length
    rounds: int  # many where the scheduler makes times vary


WORKLOADS = [Workload(HERE / "merge_sort.adb", ["300000", "up"], ["20000", "up"], 15),
             Workload(HERE / "bank.adb", ["1000"], ["1000"], 151)]


def output_of(*words: object, cwd: Path) -> str:
    return subprocess.run(list(map(str, words)), cwd=cwd, check=True, capture_output=True,
                          text=True).stdout


def build(tdn: Path, source: Path, method: str | None, folder: Path, switches: list[str]) -> Path:
    """As `tdn run` does; with no method, the plain program."""
    folder.mkdir()
    if method:
        output_of(tdn, "run", source, "--method", method, "--emit", ".", cwd=folder)
        output_of("gnatmake", "-c", "-u", "-O2", "tdn_recorder.adb", cwd=folder)
    output_of("gnatmake", *switches, source.name if method else source, cwd=folder)
    return folder / source.stem


def microseconds(program: Path, arguments: list[str]) -> int:
    return int(output_of(program, *arguments, cwd=program.parent).split()[-1])


def slowdown(plain: Path, recording: Path, arguments: list[str], rounds: int) -> float:
    """The two take turns, so that a busy machine slows both."""
    return statistics.median(microseconds(recording, arguments) / microseconds(plain, arguments)
                             for _ in range(rounds))


def slice_size(tdn: Path, source: Path, *options: object) -> int:
    [place] = [f"{source.name}:{number}:{found[1]}"
               for number, line in enumerate(source.read_text().splitlines(), 1)
               if (found := re.search(r"@at (\w+)", line))]
    text = output_of(tdn, "slice", source, "--at", place, "--format", "json", *options, cwd=HERE)
    return len(json.loads(text)["statements"])


def measure(tdn: Path, workload: Workload, folder: Path, switches: list[str]) -> bool:
    source = workload.source
    plain = build(tdn, source, None, folder / "plain", switches)
    print(f"{source.name:16} {'static':16} {slice_size(tdn, source):10}")
    is_met = True
    for method in METHODS:
        program = build(tdn, source, method, folder / method, switches)
        arguments = workload.shorter if method == "dynamic" else workload.arguments
        ratio = slowdown(plain, program, arguments, workload.rounds)
        size = slice_size(tdn, source, "--trace", program.parent / "tdn.trace", "--method", method)
        target = None if switches else TARGETS.get(method)
        verdict = "" if not target else f"  {'met' if ratio < target else 'MISSED'}: < {target}"
        print(f"{'':16} {method:16} {size:10} {ratio:9.2f}{verdict}", flush=True)
        is_met &= not target or ratio < target
    return is_met


def main() -> int:
    """Any further arguments, such as -O2, are switches for GNAT."""
    tdn = Path(sys.argv[1]).resolve()
    os.environ.pop("TDN_TRACE", None)
    print(f"{'program':16} {'method':16} {'statements':>10} {'slowdown':>9}")
    is_met = True
    for workload in WORKLOADS:
        with tempfile.TemporaryDirectory(prefix="tdn-bench-") as folder:
            is_met &= measure(tdn, workload, Path(folder), sys.argv[2:])
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
