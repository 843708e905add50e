"""The JSON documents hold to the schemas, with no field that those lack. Ajv is the judge."""

import json
import re
from typing import Any

from .harness import PIPELINE, ROOT, TESTS, Build, Test, expect, expect_equal, function_tests, run

AT = "--at pipeline.adb:41:Total"
IN_SHELL = ["net", "net --stage pdg --influence", "net --stage defuse", "net --view tasks",
            "net --merge 9", f"slice {AT}", f"slice {AT} --forward", f"aliases {AT}",
            "slice --at pipeline.adb:15 --to pipeline.adb:41", f"why {AT} --on pipeline.adb:20",
            f"why {AT} --on pipeline.adb:21", "metrics", "xref", "deadlock", "races", "check",
            "slice --at pipeline.adb:999"]
ALONE = ["net examples/bounded_buffer.adb --view tasks", "metrics examples/philosophers.adb",
         "deadlock examples/crossed_calls.adb", "deadlock examples/philosophers.adb --max-states 2",
         "deadlock tests/deadlock/stuck/journal_self_call.adb", "races tests/cases/races/tally.adb"]


def faults_of(documents: list[Any]) -> list[Any]:
    lines = "".join(json.dumps(document) + "\n" for document in documents)
    answer = run("node", TESTS / "schemas/validate.js", given=lines).text
    faults = [json.loads(line) for line in answer.splitlines()]
    expect_equal(len(faults), len(documents), "number of verdicts")
    return faults


def every_document_is_valid(build: Build) -> None:
    documents = build.answers([PIPELINE], map(str.split, IN_SHELL))
    documents += [build.json(*command.split(), statuses=(0, 1)) for command in ALONE]
    for command, faults in zip(IN_SHELL + ALONE, faults_of(documents)):
        expect(not faults, f"{command}: {faults}")
    offered = {command for command, text in build.helps.items()
               if re.search(r"^ +text, .*\bjson\b", text, re.M)}
    expect_equal({each["format"].removeprefix("tdn-") for each in documents}, offered,
                 "the commands that were tried")
    expect_equal({path.stem for path in ROOT.glob("schemas/*.json")} - {"common"}, offered,
                 "the commands that have a schema")


def wrong_documents_are_refused(_: Build) -> None:
    statement = {"file": "a.adb", "line": 1, "column": 1, "text": "null;"}
    good = {"format": "tdn-slice", "version": 1, "direction": "chop", "statements": [statement]}
    changes: list[Any] = [
        {}, {"version": 2}, {"direction": "up"}, {"format": "tdn-net"}, {"more": 1},
        {"statements": [{**statement, "line": 0}]}, {"statements": [{"file": "a.adb"}]}]
    expect_equal([not faults for faults in faults_of([good | change for change in changes])],
                 [not change for change in changes], "which are valid")


def find_tests() -> list[Test]:
    return function_tests("schemas", every_document_is_valid, wrong_documents_are_refused)
