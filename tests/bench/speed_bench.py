#!/usr/bin/env python3
"""Times tdn against GNAT on real libraries, and against itself on programs ten times as large.

Times are of the processor, user and system. Those of tdn are medians; GNAT, which takes ten times
as long, runs once.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple, Sequence

from shapes import SHAPES

LIBRARIES = Path("/usr/share/ada/adainclude")
NAMES = ["gnatprj", "gnatcoll"]
RUNS = 3
SMALL, LARGE = 100_000, 1_000_000

Words = Sequence[object]


class Cost(NamedTuple):
    seconds: float
    megabytes: int
    messages: str


def cost_of(words: Words, folder: Path, may_fail: bool = False) -> Cost:
    with tempfile.TemporaryFile("w+", errors="replace") as messages:
        process = subprocess.Popen([str(word) for word in words], cwd=folder,
                                   stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        messages.seek(0)
        text = messages.read()
    if process.returncode and not may_fail:
        sys.exit(f"{words[0]} {words[1]} exited with {process.returncode}\n{text}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024, text)


def median_cost(words: Words, folder: Path, runs: int = RUNS) -> Cost:
    return sorted(cost_of(words, folder) for _ in range(runs))[runs // 2]


def includes() -> list[str]:
    return [f"-I{folder}" for folder in sorted(LIBRARIES.iterdir())]


def show(work: str, ours: Cost, peer: str, ratio: str) -> None:
    print(f"{work:28}{ours.seconds:6.2f} s {ours.megabytes:5} MB   {peer:22}{ratio}", flush=True)


def compare_syntax(tdn: Path, folder: Path) -> None:
    files = [path for name in NAMES for path in sorted((LIBRARIES / name).glob("*.ad[sb]"))]
    ours = median_cost([tdn, "check", "--syntax-only", *files], folder)
    peer = cost_of(["gcc", "-c", "-gnats", *files], folder, may_fail=True).seconds
    show("syntax of both libraries", ours, f"gcc -gnats {peer:.1f} s",
         f"{peer / ours.seconds:.1f} times as fast")


def compare_net(tdn: Path, folder: Path, name: str) -> None:
    ours = median_cost([tdn, "metrics", LIBRARIES / name, *includes()], folder)
    peer = sum(cost_of(["gcc", "-c", "-gnatc", *includes(), body], folder, may_fail=True).seconds
               for body in sorted((LIBRARIES / name).glob("*.adb")))
    show(f"metrics of {name}", ours, f"gcc -gnatc {peer:.1f} s",
         f"{peer / ours.seconds:.1f} times as fast")


def compare_slice(tdn: Path, folder: Path) -> None:
    words = [tdn, "slice", LIBRARIES / "gnatprj", *includes(), "--at", "gpr-names.adb:101",
             "--format", "lines", "--stats"]
    shares = []
    for _ in range(RUNS):
        *building, answer = map(float, re.findall(r"stats: \S+ +([\d.]+) s",
                                                  cost_of(words, folder).messages))
        shares.append(sum(building) / answer)
    print(f"one slice of gnatprj takes 1/{statistics.median(shares):.0f} of building its net")


def compare_sizes(tdn: Path, folder: Path) -> None:
    for shape in SHAPES:
        costs = []
        for lines in (SMALL, LARGE):
            (folder / "main.adb").write_text("\n".join(shape(lines)) + "\n")
            costs.append(median_cost([tdn, "metrics", "main.adb"], folder,
                                     RUNS if lines == SMALL else 1))
        small, large = costs
        show(f"{shape.__name__}, {LARGE:,}", large, f"{SMALL:,} in {small.seconds:.2f} s",
             f"{large.seconds / small.seconds:.1f} times the time")


def main() -> None:
    tdn = Path(sys.argv[1] if len(sys.argv) > 1 else "build/tdn").resolve()
    with tempfile.TemporaryDirectory(prefix="tdn-bench-") as name:
        folder = Path(name)
        compare_syntax(tdn, folder)
        for library in NAMES:
            compare_net(tdn, folder, library)
        compare_slice(tdn, folder)
        compare_sizes(tdn, folder)


if __name__ == "__main__":
    main()
