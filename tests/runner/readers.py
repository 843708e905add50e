"""Reads a net back from JSON, from DOT with Graphviz's own `dot`, and from SVG."""

import json
import re
from typing import Any
from xml.etree import ElementTree

from .harness import Build, Word, expect_equal, run, scratch_folder

Edge = tuple[int, str, int]


def edges_of(net: Any) -> list[Edge]:
    return sorted((e["node"], e["kind"], e["on"] if "on" in e else e["to"]) for e in net["edges"])


def read_dot(build: Build, *words: Word, statuses: tuple[int, ...] = (0,)) -> Any:
    with scratch_folder() as folder:
        build.tdn(*words, "-o", folder / "net.dot", statuses=statuses)
        result = run("dot", "-Tjson0", folder / "net.dot")
    expect_equal(result.errors, "", "messages of dot")
    return json.loads(result.text)


def boxes_of(graph: Any) -> dict[int, Any]:
    return {each["_gvid"]: each for each in graph["objects"] if re.fullmatch(r"n\d+", each["name"])}


def edges_of_dot(graph: Any) -> list[Edge]:
    ids = {key: int(box["name"][1:]) for key, box in boxes_of(graph).items()}
    return sorted((ids[edge["tail"]], edge["class"], ids[edge["head"]])
                  for edge in graph["edges"] if edge["tail"] in ids)


def svg_texts(svg: bytes) -> list[str]:
    root = ElementTree.fromstring(svg)
    expect_equal({each.tag.split("}")[1] for each in root.iter()} - {"ellipse", "polyline"},
                 {"svg", "g", "title", "a", "text", "path", "polygon"}, "elements of the SVG")
    return [(each.text or "").replace("\xa0", " ") for each in root.findall(".//{*}text")]
