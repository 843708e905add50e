"""The task view, pictures of slices, and merged nets."""

from collections import defaultdict
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .harness import (PIPELINE, ROOT, TESTS, Build, Test, expect, expect_equal, expect_none,
                      function_tests, lines_in, scratch_folder)
from .readers import boxes_of, edges_of, edges_of_dot, read_dot, svg_texts

PLANT = TESTS / "cases/views/plant.adb"


def texts_of(svg: bytes) -> set[str]:
    return {(each.text or "").replace("\xa0", " ")
            for each in ElementTree.fromstring(svg).findall(".//{*}text")}


def the_task_picture_has_entries_and_counts(build: Build) -> None:
    texts = texts_of(build.tdn("net", PLANT, "--view", "tasks", "--format", "svg").data)
    expect_none({"Pump", "Log", "Start", "Wait", "Start ×1", "Add ×2", "Level ×1"} - texts, "lacks")
    graph = read_dot(build, "net", PLANT, "--view", "tasks")
    expect_equal(sorted(edge["class"] for edge in graph["edges"]),
                 ["activation"] * 2 + ["call"] * 3 + ["comm"] * 2 + ["sync"], "arrows")


def odd_labels_stay_text(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "odd.adb").write_text("""procedure Odd is
           protected P is function "<" (L, R : Integer) return Boolean; end P;
           protected body P is function "<" (L, R : Integer) return Boolean is (True); end P;
        begin null; end Odd;""")
        svg = build.tdn("net", folder / "odd.adb", "--view", "tasks", "--format", "svg").data
    expect('"<"' in texts_of(svg), "the operator is missing from the SVG")


def crowd(tasks: int) -> str:
    """Each task reads what every other writes."""
    return ("procedure Crowd is X : Integer := 0;\n" + "".join(
        f"task T{n}; task body T{n} is begin\n" + "X := X + 1;\n" * 4 + "end;\n"
        for n in range(tasks)) + "begin null; end Crowd;")


def a_large_picture_falls_back_on_the_tasks(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "crowd.adb").write_text(crowd(60))
        result = build.tdn("net", folder / "crowd.adb", "--format", "svg")
        expect("tasks are drawn" in result.errors and "--task" in result.errors, result.errors)
        texts = texts_of(result.data)
        expect_none({f"T{n}" for n in range(60)} - texts, "tasks that are missing")
        for words in ("--task, or draw", "least busy arrows"):
            expect(any(words in text for text in texts), f"no '{words}'")
        result = build.tdn("net", folder / "crowd.adb", "--view", "statements", "--edges", "data",
                           "--format", "svg")
        expect("tasks are drawn" not in result.errors and len(svg_texts(result.data)) > 360,
               "--view statements does not draw them")


def a_slice_picture_is_its_subgraph(build: Build) -> None:
    net = build.json("net", PIPELINE)
    for options, ends in [("--at pipeline.adb:30 --assume-termination", {30}),
                          ("--at pipeline.adb:30 --forward", {30}),
                          ("--at pipeline.adb:18 --to pipeline.adb:30", {18, 30})]:
        words = ["slice", str(PIPELINE), *options.split()]
        lines = lines_in(PIPELINE, build.json(*words)["statements"])
        ids = {node["id"] for node in net["nodes"] if node["line"] in lines}
        expect(1 < len(ids) < len(net["nodes"]), f"{options} tests nothing")
        graph = read_dot(build, *words)
        boxes = boxes_of(graph)
        expect_equal({int(box["name"][1:]) for box in boxes.values()}, ids, "boxes")
        expect_equal(edges_of_dot(graph), [e for e in edges_of(net) if {e[0], e[2]} <= ids],
                     "edges")
        expect_equal({int(box["label"].split()[0]) for box in boxes.values()
                      if float(box["penwidth"]) > 2}, ends, "boxes that stand out")
        expect_none((edge["class"] for edge in graph["edges"] if edge["tail"] in boxes and
                     (float(edge["penwidth"]) > 2.5) != (edge["class"] in ("sync", "comm",
                                                                           "activation"))),
                    "arrows of the wrong weight")
    for kind, start in [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]:
        expect(build.tdn(*words, "--format", kind).data.startswith(start), f"no {kind}")


def statements_of(node: Any) -> list[Any]:
    return [node, *node.get("merged", [])]


def closure(net: Any, start: int) -> list[Any]:
    """The statements of all the nodes that the statement with this id reaches."""
    nodes = {node["id"]: node for node in net["nodes"]}
    targets = defaultdict(list)
    for edge in net["edges"]:
        targets[edge["node"]].append(edge["on"])
    work = [key for key, node in nodes.items() if any(start == each["id"]
                                                      for each in statements_of(node))]
    reached = set(work)
    while work:
        news = set(targets[work.pop()]) - reached
        reached |= news
        work += news
    return [statement for key in reached for statement in statements_of(nodes[key])]


def merging_follows_the_rules(build: Build) -> None:
    """Lines 7 and 8 differ only in what 7 defines and 5 tests; 15 feeds its loop's condition."""
    wanted = {0: [[7, 8], [14, 15], [18, 19, 21]],
              2: [[7, 8], [11, 12], [14, 15], [18, 19, 21]],
              3: [[5, 6, 7, 8], [11, 12], [14, 15], [18, 19, 21]]}
    for limit, groups in wanted.items():
        net = build.json("net", TESTS / "cases/views/adjacent.adb", "--merge", str(limit))
        expect_equal([[each["line"] for each in statements_of(node)] for node in net["nodes"]
                      if "merged" in node], groups, f"merged lines at {limit}")


def check_merged_slices(path: Path, build: Build) -> None:
    whole = build.json("net", path)
    merged = [build.json("net", path, "--merge", limit) for limit in ("0", "2", "99")]
    for net in merged:
        leaders = {each["id"]: node["id"] for node in net["nodes"] for each in statements_of(node)}
        expect_equal(sorted(leaders), [node["id"] for node in whole["nodes"]], "statements")
        expect_equal(edges_of(net), sorted({(leaders[node], kind, leaders[on])
                                            for node, kind, on in edges_of(whole)
                                            if leaders[node] != leaders[on] or node == on}),
                     "edges")
    for line in sorted(lines_in(path, whole["nodes"]))[::-3][:6]:
        exact = lines_in(path, build.json("slice", path, "--at", f"{path}:{line}")["statements"])
        for net in merged:
            reached = [each for node in whole["nodes"] if node["line"] == line
                       for each in closure(net, node["id"])]
            expect_none(exact - lines_in(path, reached), f"lost from the slice of line {line}")


def find_tests() -> list[Test]:
    cases = sorted([*ROOT.glob("examples/*.adb"), *TESTS.glob("cases/views/*.adb"),
                    *TESTS.glob("slice/calls/*.adb")])
    return [Test(f"views/merged/{path.stem}", partial(check_merged_slices, path))
            for path in cases] + function_tests(
        "views", the_task_picture_has_entries_and_counts, odd_labels_stay_text,
        a_large_picture_falls_back_on_the_tasks, a_slice_picture_is_its_subgraph,
        merging_follows_the_rules)
