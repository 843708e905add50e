#!/usr/bin/env python3
"""Measures `tdn net --merge N`: nodes saved, and growth of the slices that the net gives.

    tests/bench/merging.py FILE...            each file is a program
    tests/bench/merging.py -- ARGUMENT...     one program, as tdn takes it
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

TDN = Path(__file__).resolve().parents[2] / "build/tdn"
SAMPLE = 100
EDGE_CHOICES: dict[str, list[str]] = {"all edges": [],
                                      "control and data": ["--edges", "control,data"]}


def measure(words: list[str]) -> tuple[int, int]:
    """The nodes, and the statements that evenly spread statements reach, summed."""
    net = json.loads(subprocess.run([str(TDN), "net", "--format", "json", *words], check=True,
                                    capture_output=True).stdout)
    leader = {each["id"]: node["id"] for node in net["nodes"]
              for each in [node, *node.get("merged", [])]}
    size = {node["id"]: 1 + len(node.get("merged", [])) for node in net["nodes"]}
    targets = defaultdict(set)
    for edge in net["edges"]:
        targets[edge["node"]].add(edge["on"])
    total = 0
    for start in range(0, len(leader), 1 + len(leader) // SAMPLE):
        work, reached = [leader[start]], {leader[start]}
        while work:
            news = targets[work.pop()] - reached
            reached |= news
            work += news
        total += sum(size[node] for node in reached)
    return len(size), total


def measure_all(programs: list[list[str]], options: list[str]) -> tuple[int, int]:
    results = [measure(program + options) for program in programs]
    return sum(nodes for nodes, _ in results), sum(slices for _, slices in results)


def main() -> None:
    programs = [sys.argv[2:]] if sys.argv[1] == "--" else [[path] for path in sys.argv[1:]]
    for name, edges in EDGE_CHOICES.items():
        exact = measure_all(programs, edges)
        for limit in "012":
            nodes, slices = measure_all(programs, edges + ["--merge", limit])
            print(f"{name}, N = {limit}: {1 - nodes / exact[0]:.1%} of {exact[0]} nodes saved, "
                  f"slices {slices / exact[1] - 1:.1%} larger")


if __name__ == "__main__":
    main()
