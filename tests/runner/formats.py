"""The formats of a net are well formed, say the same, and keep users' text as text.

Python's parsers judge JSON and SVG, and Graphviz's own `dot` judges DOT.
"""

import re
import struct
from collections import Counter
from itertools import combinations
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .harness import (PIPELINE, ROOT, Build, Test, expect, expect_equal, expect_none, file_tests,
                      function_tests, scratch_folder)
from .readers import Edge, boxes_of, edges_of, edges_of_dot, read_dot, svg_texts

SHORT_KINDS = {"cont": "control", "sele": "selection"}


def edges_of_text(text: str) -> list[Edge]:
    """Rows are numbered through all sections, as JSON numbers its nodes."""
    ids: dict[tuple[int, int], int] = {}
    links = []
    section, kind = 0, ""
    for row in filter(None, text.split("\n")):
        if heading := re.match(r"(?:Task|Body) No\. (\d+) ", row):
            section = int(heading[1])
            continue
        number, _, _, *words = row.split("  -- ")[0].split()
        ids[section, int(number[:-1])] = node = len(ids)
        for word in words:
            if target := re.fullmatch(r"(?:(\d+)-)?(\d+)", word):
                links.append((node, kind, (int(target[1] or section), int(target[2]))))
            else:
                kind = SHORT_KINDS.get(word, word)
    return sorted((node, kind, ids[target]) for node, kind, target in links)


def check_geometry(graph: Any) -> None:
    """No boxes overlap, and those of a cluster stand in source order."""
    boxes = boxes_of(graph)
    middles = {key: [float(n) for n in box["pos"].split(",")] for key, box in boxes.items()}
    for one, other in combinations(boxes, 2):
        apart = [abs(a - b) * 2 / 72 for a, b in zip(middles[one], middles[other])]
        room = [float(boxes[one][size]) + float(boxes[other][size]) for size in ("width", "height")]
        expect(apart[0] >= room[0] or apart[1] >= room[1], f"{boxes[one]['label']} is overlapped")
    for cluster in graph["objects"]:
        if "subgraphs" not in cluster:
            rows = sorted((-middles[key][1], int(boxes[key]["label"].split()[0]))
                          for key in cluster.get("nodes", []) if key in boxes)
            lines = [line for _, line in rows]
            expect_equal(lines, sorted(lines), f"the lines of {cluster['name']}, downwards")


def check_agreement(path: Path, build: Build) -> None:
    for options in map(str.split, ("", "--influence", "--stage pdg", "--stage defuse")):
        net = build.json("net", path, *options)
        graph = read_dot(build, "net", path, *options)
        edges = edges_of(net)
        expect(edges and len(set(edges)) == len(edges), "no edges, or some twice")
        expect_equal([node["id"] for node in net["nodes"]], list(range(len(net["nodes"]))), "ids")
        expect_equal(edges_of_text(build.tdn("net", path, *options).text), edges, "text")
        expect_equal(edges_of_dot(graph), edges, "DOT")
        expect_equal(len(boxes_of(graph)), len(net["nodes"]), "boxes")
        check_geometry(graph)


def nodes_point_at_their_source(build: Build) -> None:
    net = build.json("net", PIPELINE)
    expect_equal((net["format"], net["version"]), ("tdn-net", 1), "heading")
    expect_equal([(task["id"], task["name"], task["parent"]) for task in net["tasks"]],
                 [(0, "Pipeline", None), (1, "Pipeline.Source", 0), (2, "Pipeline.Adder", 0)],
                 "tasks")
    lines = PIPELINE.read_text().split("\n")
    for node in net["nodes"]:
        expect(lines[node["line"] - 1][node["column"] - 1:].startswith(node["text"]), str(node))
        task = 1 if 14 <= node["line"] <= 23 else 2 if 25 <= node["line"] <= 36 else 0
        expect_equal(node["tasks"], [task], f"tasks of line {node['line']}")


def options_narrow_and_reverse(build: Build) -> None:
    net = build.json("net", PIPELINE)
    edges = edges_of(net)
    own = {node["id"] for node in net["nodes"] if node["tasks"] == [1]}
    touching = [edge for edge in edges if own & {edge[0], edge[2]}]
    expected = {
        "--influence": [(on, kind, node) for node, kind, on in edges],
        "--edges sync,comm": [edge for edge in edges if edge[1] in ("sync", "comm")],
        "--stage pdg": [edge for edge in edges if edge[1] in ("control", "data")],
        "--task source": touching,
        "--task Source --influence": [(on, kind, node) for node, kind, on in touching],
    }
    for options, wanted in expected.items():
        expect(wanted and sorted(wanted) != edges, f"{options} tests nothing")
        expect_equal(edges_of(build.json("net", PIPELINE, *options.split())), sorted(wanted),
                     options)
    expect_equal({node["id"] for node in build.json("net", PIPELINE, "--task", "Source")["nodes"]},
                 own | {end for edge in touching for end in (edge[0], edge[2])}, "nodes of --task")


def kinds_look_different(build: Build) -> None:
    looks = {}
    for example in sorted(ROOT.glob("examples/*.adb")):
        graph = read_dot(build, "net", example)
        labels = {each["_gvid"]: each["label"].removesuffix("\\l") for each in graph["objects"]}
        legend = {labels[edge["head"]]: edge for edge in graph["edges"] if not edge.get("class")}
        expect_equal(set(legend), {kind for _, kind, _ in edges_of_dot(graph)}, "the legend")
        looks.update(legend)
    expect(len(looks) > 5, "the examples have few kinds of edge")
    for features in (["color"], ["style", "arrowhead"]):
        counts = Counter(tuple(edge[name] for name in features) for edge in looks.values())
        expect_none((look for look, count in counts.items() if count > 1), "shared looks")


def pictures_are_whole_and_repeatable(build: Build) -> None:
    pictures = {}
    for kind in ("dot", "svg", "png", "pdf"):
        first, second = (build.tdn("net", PIPELINE, "--format", kind) for _ in range(2))
        expect(first.data == second.data, f"two runs give different {kind}")
        expect_equal(first.errors, "", f"messages for {kind}")
        pictures[kind] = first.data
    png, pdf = pictures["png"], pictures["pdf"]
    expect(png.startswith(b"\x89PNG\r\n\x1a\n") and png[-8:-4] == b"IEND", "not a whole PNG")
    width, height = struct.unpack(">II", png[16:24])
    expect(width > height > 500, f"the PNG is {width} by {height}")
    expect(pdf.startswith(b"%PDF-") and pdf.rstrip().endswith(b"%%EOF"), "not a whole PDF")
    expect(b"CreationDate" not in pdf, "the PDF is dated")
    expect({"main task Pipeline", "task Source", "task Adder", "sync"}
           <= set(svg_texts(pictures["svg"])), "the SVG lacks a title")


def pictures_say_what_they_leave_out(build: Build) -> None:
    def texts(*options: str) -> set[str]:
        return set(svg_texts(build.tdn("net", PIPELINE, "--format", "svg", *options).data))

    note = "(not drawn: ready, and control by the start of a body)"
    expect_equal(texts() & {note, "ready"}, {note}, "the legend by default")
    expect_equal(texts("--edges", "ready") & {note, "ready"}, {"ready"}, "the legend with --edges")


def odd_text_stays_text(build: Build) -> None:
    literals = ["</text><script>x</script>", r"\N \G \l \n \\ end\ ", "&amp; &lt; &#65; & <b>",
                '"" ]; n0 -> n1 [x=""', "{a|b} %s %n $(x) `y`", "größe 依存", "\\"]
    statements = [f'Put ("{literal}");' for literal in literals]
    with scratch_folder() as folder:
        path = folder / 'a "b" <c> &d; \\e.adb'
        path.write_text("with Ada.Text_IO; use Ada.Text_IO; procedure Odd is begin\n"
                        + "\n".join(statements) + "\nend Odd;", "utf-8")
        net = build.json("net", path)
        expect_equal([node["text"] for node in net["nodes"][1:-1]], statements, "JSON")
        expect_equal(net["nodes"][0]["file"], str(path), "the path in JSON")
        expect_equal(edges_of_dot(read_dot(build, "net", path)), edges_of(net), "edges of DOT")
        svg = build.tdn("net", path, "--format", "svg").data
        shown = [text.strip().partition(" ")[2].strip() for text in svg_texts(svg)]
        expect_none(set(statements) - set(shown), "missing from the SVG")
        tips = {link.get("{http://www.w3.org/1999/xlink}title", "").partition("e.adb:")[2]
                for link in ElementTree.fromstring(svg).findall(".//{*}a")}
        expect_none({f"{line}: {text}" for line, text in enumerate(statements, 2)} - tips,
                    "missing from the tooltips")


def control_characters_are_not_passed_on(build: Build) -> None:
    with scratch_folder() as folder:
        path = folder / b"p\xff\x1b.adb".decode(errors="surrogateescape")
        path.write_bytes(b"procedure P is X : Integer := 0;\nbegin\nX := 1; -- \x1b[2J\nend P;\n")
        for words in (["net"], ["net", "--format", "json"], ["net", "--format", "svg"],
                      ["slice", "--at", f"{path}:3"]):
            expect("\x1b" not in build.tdn(*words, path).data.decode(), f"{words} prints ESC")


def a_huge_picture_is_refused(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "long.adb").write_text(
            "procedure Long is X : Integer := 0; begin\n" + "X := X + 1;\n" * 4000 + "end Long;")
        result = build.tdn("net", "long.adb", "--view", "statements", "-o", "long.svg", cwd=folder,
                           statuses=(2,))
        expect("too large for svg" in result.errors and "--task" in result.errors, result.errors)
        expect_equal([path.name for path in folder.iterdir()], ["long.adb"], "files")
        expect_equal(len(build.json("net", folder / "long.adb")["nodes"]), 4003, "nodes in JSON")


def find_tests() -> list[Test]:
    agreements = [Test(f"formats/{test.name}", test.run)
                  for test in file_tests(ROOT.glob("examples/*.adb"), check_agreement)]
    return agreements + function_tests(
        "formats", nodes_point_at_their_source, options_narrow_and_reverse, kinds_look_different,
        pictures_are_whole_and_repeatable, pictures_say_what_they_leave_out, odd_text_stays_text,
        control_characters_are_not_passed_on, a_huge_picture_is_refused)
