"""The SARIF logs and the pictures of findings say what their JSON says."""

import json
import shutil
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from .harness import ROOT, TESTS, Build, Test, expect, expect_equal, function_tests, scratch_folder
from .readers import read_dot

CROSSED = ROOT / "examples/crossed_calls.adb"
TALLY = TESTS / "cases/races/tally.adb"


def read_run(build: Build, command: str, path: Path | str, cwd: Path = ROOT) -> Any:
    log = json.loads(build.tdn(command, path, "--format", "sarif", cwd=cwd, statuses=(0, 1)).data)
    expect_equal(log["version"], "2.1.0", "version")
    [run] = log["runs"]
    for result in run["results"]:
        expect_equal(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], result["ruleId"],
                     "rule")
    return run


def line_of(location: Any) -> int:
    return int(location["physicalLocation"]["region"]["startLine"])


def threads_of(result: Any) -> dict[str, list[int]]:
    [flow] = result["codeFlows"]
    order = sorted(step["executionOrder"] for each in flow["threadFlows"]
                   for step in each["locations"])
    expect_equal(order, list(range(1, len(order) + 1)), "execution order")
    return {each["id"]: [line_of(step["location"]) for step in each["locations"]]
            for each in flow["threadFlows"]}


def deadlock_flows_hold_the_schedule_and_the_waits(build: Build) -> None:
    report = build.json("deadlock", CROSSED, statuses=(1,))
    run = read_run(build, "deadlock", CROSSED)
    expect_equal(run["properties"]["verdict"], report["verdict"], "verdict")
    expect_equal([each["ruleId"] for each in run["results"]],
                 [each["kind"] for each in report["findings"]], "kinds")
    for result, finding in zip(run["results"], report["findings"]):
        expect_equal(sorted(line for lines in threads_of(result).values() for line in lines),
                     sorted(each["line"] for each in finding["schedule"] + finding["statements"]),
                     "lines of the code flow")


def race_flows_hold_both_chains_of_calls(build: Build) -> None:
    total, hint, _ = read_run(build, "races", TALLY)["results"]
    expect_equal(threads_of(total), {"Worker": [14, 8], "Worker (another)": [14, 8]}, "threads")
    expect_equal([total["suppressions"], hint["suppressions"]], [[], [{"kind": "inSource"}]],
                 "suppressions")


def paths_become_uris(build: Build) -> None:
    name = "a b#c%20:é.adb"
    with scratch_folder() as folder:
        shutil.copy(TALLY, folder / name)
        (folder / "deep/er").mkdir(parents=True)
        (folder / "link").symlink_to("deep/er")
        whole = f"file://{folder.resolve() / name}"
        for path, wanted in ((name, name), (f".//./{name}", name),
                             (f"{folder.resolve()}//./{name}", whole),
                             (f"{folder}/link/../../{name}", whole)):
            [location] = read_run(build, "races", path, folder)["results"][0]["locations"]
            uri = location["physicalLocation"]["artifactLocation"]["uri"]
            expect_equal(unquote(uri), wanted, "the path")
            expect(not set(uri.removeprefix("file://")) & set(" #:é"), f"{uri} is no URI")


def only_a_comment_silences(build: Build) -> None:
    words = "--  tdn: ignore deadlock"
    program = ("procedure P is task T is entry E; end; task body T is S : String := {}\n"
               "end; begin null; end;")
    with scratch_folder() as folder:
        for rest, status in [(f'"{words}"; begin accept E;', 1), (f"%{words}%; begin accept E;", 1),
                             (f"\"%\" & '%'; begin accept E; {words}", 0)]:
            (folder / "p.adb").write_text(program.format(rest))
            build.tdn("deadlock", folder / "p.adb", statuses=(status,))


def the_picture_marks_the_cycle(build: Build) -> None:
    graph = read_dot(build, "deadlock", CROSSED, statuses=(1,))
    names = {each["_gvid"]: each["label"].split("\\n")[0] for each in graph["objects"]}
    cycle = {(names[each["tail"]], names[each["head"]]) for each in graph["edges"]
             if each.get("class") == "cycle"}
    expect_equal(cycle, {("Shop", "Bank"), ("Bank", "Shop")}, "the cycle")
    drawing = build.tdn("deadlock", CROSSED, "--format", "svg", statuses=(1,)).data
    expect("Shop" in ElementTree.fromstring(drawing).itertext(), "the drawing names no task")


def find_tests() -> list[Test]:
    return function_tests("findings", deadlock_flows_hold_the_schedule_and_the_waits,
                          race_flows_hold_both_chains_of_calls, paths_become_uris,
                          only_a_comment_silences, the_picture_marks_the_cycle)
