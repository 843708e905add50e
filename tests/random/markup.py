"""Generated Ada, marked with what may be mutated, and its two renderings.

    [E]      a number that a mutant may change
    {C}      a condition that a mutant may negate
    ?S!      a statement that a mutant may remove; the two marks may be lines apart
    $        where a loop that a mutant could make endless spends fuel

A mutant holds every mutation at once, each behind a switch that bears the index of its line.
"""

import re
from dataclasses import dataclass

Lines = list[str]

PROBE = re.compile(r"""Put_Line \("(\d+)" & Num'Image \((.*)\)\);""")
CONTEXT = ["with Ada.Command_Line;", "with Ada.Finalization;", "with Ada.Text_IO; use Ada.Text_IO;"]


def indent(lines: Lines) -> Lines:
    return ["   " + line for line in lines]


def block(declarations: Lines, statements: Lines) -> Lines:
    return ["declare", *indent(declarations), "begin", *indent(statements), "end;"]


def body(heading: str, name: str, declarations: Lines, statements: Lines) -> Lines:
    return [f"{heading} is", *indent(declarations), "begin", *indent(statements), f"end {name};"]


def context_of(lines: Lines) -> Lines:
    text = "\n".join(lines)
    return [clause for clause, use in zip(CONTEXT, ["Ada.Command_Line", "Ada.Final", "Put_Line"])
            if use in text]


def plain(line: str) -> str:
    return re.sub(r"[][{}?!$]", "", line)


def switched(line: str, index: int) -> str:
    """A slicer may rely on static values, so worlds leave constants and actuals alone."""
    noise = "Varied" if ":=" in line and "constant" not in line else "Noise"
    texts = {
        "[": "(Num'(", "]": f") + Num ({noise} ({index})))",
        "{": "((", "}": f") xor Noise ({index}) /= 0)",
        "?": f"if Kept ({index}) then ", "!": " end if;", "$": " Spend_Fuel;"}
    return "".join(texts.get(each, each) for each in line)


@dataclass(frozen=True)
class Probe:
    """A statement that prints its tag and one value, and so serves as a criterion."""
    tag: int
    index: int
    variable: str


@dataclass(frozen=True)
class Program:
    """A main procedure and a package, which is nested in it unless `is_split`."""
    name: str
    spec: Lines
    package_body: Lines
    declarations: Lines
    statements: Lines
    is_split: bool

    def units(self) -> dict[str, Lines]:
        """The marked text of each file."""
        stem, package = self.name.lower(), f"{self.name}_Data"
        shared = self.spec + self.package_body
        main = body(f"procedure {self.name}", self.name,
                    ([] if self.is_split else shared) + [f"use {package};", *self.declarations],
                    self.statements)
        units = {f"{stem}.adb": main}
        if self.is_split:
            units = {f"{stem}_data.ads": self.spec, f"{stem}_data.adb": self.package_body,
                     f"{stem}.adb": [f"with {package};", *main]}
        return {file: context_of(lines) + lines for file, lines in units.items() if lines}

    def lines(self) -> Lines:
        """Of all files in turn. A line is known by its index here."""
        return [line for lines in self.units().values() for line in lines]

    def places(self) -> list[str]:
        """FILE:LINE, by index."""
        return [f"{file}:{number}" for file, lines in self.units().items()
                for number in range(1, len(lines) + 1)]

    def files(self) -> dict[str, str]:
        return {file: "".join(plain(line) + "\n" for line in lines)
                for file, lines in self.units().items()}

    def mutant(self) -> Lines:
        """One procedure, to be nested where CONTEXT and the package Switches are visible."""
        lines = [switched(line, index) for index, line in enumerate(self.lines())
                 if not line.startswith("with ")]
        return body(f"procedure {self.name}", self.name, lines, [f"{self.name};"])

    def probes(self) -> list[Probe]:
        return [Probe(int(found[1]), index, found[2]) for index, line in enumerate(self.lines())
                if (found := PROBE.search(line))]

    def marked(self, marks: str) -> set[int]:
        return {index for index, line in enumerate(self.lines())
                if any(mark in line for mark in marks)}
