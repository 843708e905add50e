"""The HTML page: as a file, and through the tests of tests/page, which Node.js runs."""

import base64
import re
import zlib
from functools import partial

from .harness import (PIPELINE, TESTS, Build, Test, expect, expect_equal, expect_none,
                      function_tests, run)

SLICE = ["slice", "--at", "pipeline.adb:15:Next", "--to", "pipeline.adb:34"]


def is_one_repeatable_file(build: Build) -> None:
    for words in (["net"], SLICE, ["deadlock"], ["races"]):
        first, second = (build.tdn(*words, PIPELINE, "--format", "html").text for _ in range(2))
        expect(first == second, f"two runs of {words[0]} give different pages")
        expect_none(re.findall(r'(?:src|href)="(?!data:)[^"]*|@import|url\(', first), "links out")
        data = re.findall(r'<script id="data"[^>]*>\n([^<]*)</script>', first)
        expect(PIPELINE.read_bytes() in zlib.decompress(base64.b64decode(data[0], validate=True)),
               "the page lacks its source")


def findings_set_the_status(build: Build) -> None:
    build.tdn("deadlock", "examples/crossed_calls.adb", "--format", "html", statuses=(1,))
    build.tdn("races", "tests/page/tally.adb", "--format", "html", statuses=(1,))


def takes_no_other_view(build: Build) -> None:
    result = build.tdn("net", PIPELINE, "--format", "html", "--task", "Adder", statuses=(2,))
    expect_equal(result.errors, "tdn: error: html holds the whole net with all its views, and "
                 "takes no --task\n", "the message")


def run_script(name: str, build: Build) -> None:
    result = run("env", f"TDN={build.program}", "node", "--test-reporter=spec",
                 TESTS / f"page/{name}.js", statuses=None)
    expect(result.status == 0, result.errors + result.text.split("failing tests:")[-1])


def find_tests() -> list[Test]:
    return [Test(f"page/script/{name}", partial(run_script, name))
            for name in ("browser", "slices")] + function_tests(
        "page", is_one_repeatable_file, findings_set_the_status, takes_no_other_view)
