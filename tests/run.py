#!/usr/bin/env python3
"""Runs the tests against a built tdn. Each module of tests/runner finds one kind of test."""

import argparse
import os
import sys
import textwrap
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runner import (command_line, deadlocks, duality, emitted, findings, formats, layout, limits,
                    mishaps, packaging, page, programs, races, random_programs, reduction, saved,
                    schemas, shell, slices, specialized, spin, strangers, terminal, traces,
                    transcripts, updates, views, xref)
from runner.harness import ROOT, Build, Failure, Test

KINDS = [page, random_programs, updates, shell, saved, programs, transcripts, slices, duality,
         deadlocks, reduction, races, findings, spin, xref, emitted, formats, views, command_line,
         terminal, schemas, packaging, strangers, mishaps, specialized, traces, limits, layout]


def fault_of(test: Test, build: Build) -> str | None:
    """What went wrong, if anything did."""
    try:
        test.run(build)
    except Failure as failure:
        return str(failure)
    except Exception:
        return traceback.format_exc()
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the tests whose names hold one of these")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder of tdn")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="tests to run at once")
    parser.add_argument("--without", action="append", default=[],
                        help="leave out the tests whose names begin with this")
    options = parser.parse_args()

    build = Build(options.build.resolve())
    tests: list[Test] = [test for kind in KINDS for test in kind.find_tests()
                         if not options.words or any(word in test.name for word in options.words)]
    tests = [test for test in tests if not test.name.startswith(tuple(options.without))]
    if not tests:
        parser.error("no test has such a name")

    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for test, fault in zip(tests, pool.map(lambda test: fault_of(test, build), tests)):
            if fault is not None:
                failed += 1
                print(f"FAIL {test.name}\n{textwrap.indent(fault.rstrip(), '    ')}", flush=True)
    print(f"{len(tests) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
