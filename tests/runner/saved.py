"""Saved nets: they answer as their sources do, fit their schema, and are refused if damaged."""

import random
import re
import shutil
import zlib
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .harness import (ROOT, TESTS, Build, Result, Test, Word, expect, expect_equal, file_tests,
                      function_tests, run, scratch_folder, write_files)

SCHEMA = ROOT / "manual/saved-net.xsd"
VERSION_1 = TESTS / "cases/saved/version_1.xml"


def without_gnat(build: Build, *words: Word, cwd: Path) -> Result:
    return run("env", "PATH=", build.program, *words, cwd=cwd, statuses=(0, 1))


def questions(root: ElementTree.Element) -> list[list[str]]:
    paths = [source.findtext("path") for source in root.iter("source")]
    places = [f"{paths[int(node.attrib['source'])]}:{node.get('line')}"
              for node in root.iter("node")]
    return [["net"], ["net", "--format", "json"], ["net", "--stage", "defuse"],
            ["net", "--format", "xml"], ["xref"], ["metrics"], ["check"], ["deadlock"], ["races"],
            ["slice", "--at", places[-1]], ["slice", "--at", places[1], "--forward"],
            ["net", "--format", "html"], ["why", "--at", places[-1], "--on", places[0]]]


def compare_answers(build: Build, folder: Path, *inputs: str) -> None:
    """Saves the program in `folder`, removes all of that, and asks again."""
    saved = folder.parent / "net.xml"
    build.tdn("net", *inputs, "-o", saved, cwd=folder)
    run("xmllint", "--noout", "--schema", SCHEMA, saved)
    asked = questions(ElementTree.parse(saved).getroot())
    answers = [build.tdn(*words, *inputs, cwd=folder, statuses=(0, 1)) for words in asked]
    shutil.rmtree(folder)
    for words, answer in zip(asked, answers):
        expect_equal(without_gnat(build, *words, saved, cwd=folder.parent), answer, " ".join(words))


def check_example(path: Path, build: Build) -> None:
    for options in ("", "--no-runtime"):
        with scratch_folder() as scratch:
            (scratch / "work").mkdir()
            shutil.copy(path, scratch / "work")
            compare_answers(build, scratch / "work", path.name, *options.split())


def procedure(name: str, context: str = "", statement: str = "null;") -> str:
    return f"{context}\nprocedure {name} is\nbegin\n   {statement}\nend {name};\n"


def roles_and_options(build: Build) -> None:
    """A project with a missing import, rival and replaced units, subunits, and two mains."""
    files = {
        "p.gpr": 'with "absent";\nproject P is\n'
                 '   for Source_Dirs use (external ("DIR", "none"));\nend P;\n',
        "src/one.adb": procedure("One", "with Store; with Nowhere;", "Store.Interface := 1;"),
        "src/two.adb": procedure("Two") + procedure("Two", "with Store;", "Store.Clear;"),
        "lib/a.ada": "package Store is\n Interface : Integer;\n procedure Clear;\nend Store;\n",
        "lib/b.ada": "package Store is\nend Store;\n",
        "lib/c.ada": "package body Store is\n procedure Clear is separate;\nend Store;\n",
        "lib/d.ada": "separate (Store)" + procedure("Clear", "", "Interface := 0;"),
    }
    for options in ("", "--main Two", "--std 95"):
        with scratch_folder() as scratch:
            write_files(scratch / "work", files)
            inputs = ["-P", "p.gpr", "-X", "DIR=src", "-I", "lib", *options.split()]
            said = build.tdn("net", *inputs, cwd=scratch / "work").errors
            for warning in ("cannot find the project", "replaces the one", "both hold a unit"):
                expect(warning in said, f"the program draws no warning '{warning}'")
            compare_answers(build, scratch / "work", *inputs)


def bytes_in(element: ElementTree.Element) -> bytes:
    return (element.text or "").encode() + b"".join(
        bytes([int(byte.attrib["value"])]) + (byte.tail or "").encode() for byte in element)


def any_text_comes_back(build: Build) -> None:
    controls = bytes(code for code in range(1, 32) if code not in b"\n\r\v\f")
    code = b'\f\nprocedure Odd is\n   S : String := "<&>]]>&#38;";\nbegin\n\tS := S;\nend Odd;\n'
    unicode = b"-- " + controls + "\x7f\ufffe\uffff\U0001f600é".encode() * 900 + b"\n" + code
    latin = (b"-- caf\xe9\n" + code).replace(b"\n", b"\r\n")
    name = "o&d\x01\udcff.adb"
    for text, decoded in ((unicode, unicode), (latin, "-- café\n".encode() + code)):
        with scratch_folder() as folder:
            (folder / name).write_bytes(text)
            build.tdn("net", name, "-o", "net.xml", cwd=folder)
            run("xmllint", "--noout", "--schema", SCHEMA, folder / "net.xml")
            path, kept, _ = next(ElementTree.parse(folder / "net.xml").iter("source"))
            expect_equal((bytes_in(path), bytes_in(kept)), (b"o&d\x01\xff.adb", decoded), "saved")
            question = ["slice", "--at", f"{name}:6", "--emit"]
            build.tdn(*question, "direct", name, cwd=folder)
            refusal = build.tdn(*question, ".", "net.xml", cwd=folder, statuses=(2,))
            expect("would overwrite" in refusal.errors, "the original is not guarded")
            (folder / name).unlink()
            build.tdn(*question, "loaded", "net.xml", cwd=folder)
            expect_equal((folder / "loaded" / name).read_bytes(),
                         (folder / "direct" / name).read_bytes(), "the emitted slice")


def stored_parts_match_json(build: Build) -> None:
    example = "examples/bounded_buffer.adb"
    root = ElementTree.fromstring(build.tdn("net", example, "--format", "xml").data)
    net, xref = build.json("net", example), build.json("xref", example)
    paths = [source.findtext("path") for source in root.iter("source")]

    def place(element: ElementTree.Element) -> dict[str, Any]:
        return {"file": paths[int(element.attrib["source"])], "line": int(element.attrib["line"]),
                "column": int(element.attrib["column"])}

    expect_equal([task.get("name") for task in root.iter("task")],
                 [task["name"] for task in net["tasks"]], "tasks")
    expect_equal([{**node.attrib, **place(node), "id": int(node.attrib["id"]),
                   "tasks": [int(task) for task in node.attrib["tasks"].split()]}
                  for node in root.iter("node")],
                 [{**node, "source": str(paths.index(node["file"]))} for node in net["nodes"]],
                 "nodes")
    expect_equal([edge.attrib for edge in root.iter("edge")],
                 [{key: str(value) for key, value in edge.items()} for edge in net["edges"]],
                 "edges")
    declared = {each.get("id"): place(each) for each in root.iter("declaration")}
    expect_equal([{**place(each), "role": each.get("role"),
                   "declaration": declared.get(each.get("declaration"))}
                  for each in root.iter("reference")], xref["references"], "references")


def seal(root: ElementTree.Element) -> bytes:
    """The document with its checksums worked out anew, by the rule in the manual."""
    crc = 0

    def visit(element: ElementTree.Element, is_text: bool) -> None:
        nonlocal crc
        if element.tag == "checksum":
            element.set("crc32", f"{crc:08x}")
        total = sum(zlib.crc32(f"{name}\0{value}".encode()) for name, value in element.items())
        crc = zlib.crc32(element.tag.encode() + b"\0" + (total % 2**32).to_bytes(4, "big"), crc)
        crc = zlib.crc32((element.text or "").encode() if is_text else b"", crc)
        for child in element:
            visit(child, child.tag in ("name", "path", "text", "message"))
            crc = zlib.crc32((child.tail or "").encode() if is_text else b"", crc)
        crc = zlib.crc32(b"\0", crc)

    visit(root, False)
    return ElementTree.tostring(root)


def load(build: Build, data: bytes, statuses: tuple[int, ...]) -> Result:
    with scratch_folder() as folder:
        (folder / "net.xml").write_bytes(data)
        return build.tdn("net", "net.xml", cwd=folder, statuses=statuses)


def expect_refusal(build: Build, data: bytes, pattern: str) -> None:
    result = load(build, data, (2,))
    expect(re.fullmatch(pattern + ".*\n", result.errors) and not result.data,
           f"wanted {pattern}, found {result.errors}")


def layout_does_not_count(build: Build) -> None:
    answer = build.tdn("net", VERSION_1)
    run("xmllint", "--noout", "--schema", SCHEMA, VERSION_1)
    for data in (run("xmllint", "--c14n", VERSION_1).data,
                 VERSION_1.read_bytes().replace(b"\n", b"\r\n"),
                 seal(ElementTree.parse(VERSION_1).getroot())):
        expect_equal(load(build, data, (0,)), answer, "the net")


def damage_is_refused(build: Build) -> None:
    data, chance = VERSION_1.read_bytes(), random.Random(1)
    anywhere = r"net\.xml:\d+:\d+: error: "
    body = data.index(b"<program")
    for at in chance.sample([at for at in range(body, len(data)) if data[at:at + 1].isalnum()], 40):
        expect_refusal(build, data[:at] + bytes([data[at] ^ 1]) + data[at + 1:],
                       anywhere + "the saved net is damaged: ")
    for length in [0, *chance.sample(range(len(data) - 2), 15)]:
        expect_refusal(build, data[:length], anywhere + "the saved net is damaged: ")
    for lost in (rb"<edge .*?/>", rb"<edges>.*</edges>", rb"<tasks>.*(?=</tdn-net>)"):
        expect_refusal(build, re.sub(lost, b"", data, count=1, flags=re.S), anywhere + ".*checksum")

    sums = [number for number, line in enumerate(data.split(b"\n"), 1) if b"<checksum" in line]
    expect_refusal(build, data.replace(b'<task id="0"', b'<task id="7"'),
                   rf"net\.xml:{sums[-6]}:\d+: error: .* lines {sums[-7]} to {sums[-6]} do not")
    expect_refusal(build, data.replace(b'<tdn-net version="1"', b'<tdn-net version="2"'),
                   r"net\.xml:2:\d+: error: this saved net has version 2")
    expect_refusal(build, b"<html/>", anywhere + "this XML file is no saved net")


def wrong_content_is_refused(build: Build) -> None:
    """As another tool may write it, with checksums that match."""
    for tag, name, value in (("unit", "source", "99"), ("unit", "ordinal", "5"),
                             ("unit", "name", "other"), ("unit", "part", "tail"),
                             ("main", "unit", "99"), ("source", "id", "1"), ("byte", "value", "0"),
                             ("byte", "value", "255"), ("source", "role", "project")):
        root = ElementTree.parse(VERSION_1).getroot()
        next(root.iter(tag)).set(name, value)
        expect_refusal(build, seal(root), ".*error: the saved net is damaged: ")


def entities_are_never_loaded(build: Build) -> None:
    with scratch_folder() as folder:
        other = folder / "other"
        other.write_text("-- from outside\n")
        for doctype in (f'SYSTEM "{other}"', f'[<!ENTITY x SYSTEM "{other}">]',
                        f'[<!ENTITY % x SYSTEM "{other}"> %x;]'):
            data = VERSION_1.read_bytes().replace(b"<text>", b"<text>&x;").replace(
                b"<tdn-net", f"<!DOCTYPE tdn-net {doctype}><tdn-net".encode())
            expect_refusal(build, data, r"net\.xml:2:\d+: error: a saved net has no DOCTYPE")


def find_tests() -> list[Test]:
    examples = [Test(f"saved/{test.name}", test.run)
                for test in file_tests(ROOT.glob("examples/*.adb"), check_example)]
    return examples + function_tests(
        "saved", roles_and_options, any_text_comes_back, stored_parts_match_json,
        layout_does_not_count, damage_is_refused, wrong_content_is_refused,
        entities_are_never_loaded)
