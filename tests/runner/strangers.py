"""Source as people save it gives the answers of a clean file, and keeps its bytes in a copy."""

import os
import shutil
from functools import partial
from pathlib import Path

from .harness import ROOT, Build, Test, expect, expect_equal, function_tests, scratch_folder

PROGRAM = """\
--  {words}
procedure Main is
   Total : Integer := 16#10#;
   Label : constant String := "{words} -- ";
begin
   case Total is
      when 1 | 2 => Total := Label'Length;
      when others => null;
   end case;
   Total := Total + 1;
end Main;
"""
FRENCH, JAPANESE = "élément déjà vérifié", "表示するソース"  # Shift JIS puts a backslash in 表
WESTERN, EASTERN = PROGRAM.format(words=FRENCH), PROGRAM.format(words=JAPANESE)
QUOTED, RUSSIAN = PROGRAM.format(words="it’s 5 €"), PROGRAM.format(words="сумма чисел")

# The text, the bytes that it is saved as, and any options.
SAVED_AS: dict[str, tuple[str, bytes, list[str]]] = {
    "utf8_mark": (EASTERN, EASTERN.encode("utf-8-sig"), []),
    "utf16_crlf": (EASTERN, EASTERN.replace("\n", "\r\n").encode("utf-16"), []),
    "latin1_cr": (WESTERN, WESTERN.replace("\n", "\r").encode("latin-1"), []),
    "windows_control_z": (QUOTED, QUOTED.replace("\n", "\r\n").encode("cp1252") + b"\x1a", []),
    "shift_jis": (EASTERN, EASTERN.encode("shift_jis"), []),
    "euc_jp_unended": (EASTERN, EASTERN.rstrip().encode("euc_jp"), []),
    "named_encoding": (RUSSIAN, RUSSIAN.encode("koi8_r"), ["--encoding", "koi8-r"]),
}


def check_same_net(text: str, data: bytes, options: list[str], build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "main.adb").write_text(text, "utf-8")
        clean = build.tdn("net", "main.adb", cwd=folder)
        (folder / "main.adb").write_bytes(data)
        expect_equal(build.tdn("net", "main.adb", *options, cwd=folder), clean, "the answer")


def edges_of(build: Build, *inputs: Path) -> list[tuple[int, int, str]]:
    net = build.json("net", *inputs)
    lines = {node["id"]: node["line"] for node in net["nodes"]}
    return sorted((lines[edge["node"]], lines[edge["on"]], edge["kind"]) for edge in net["edges"])


def other_spellings_mean_the_same(build: Build) -> None:
    clean = PROGRAM.format(words="sum")
    replaced = clean.replace("|", "!").replace("#", ":").replace('"', "%")
    first, rest = clean.split("Total", 1)
    spellings = [replaced.replace("   ", "\t").replace("begin", "\fbegin"),
                 first + "Größe_Ω" + rest.replace("Total", "GRÖßE_ω"),
                 first + "π" + rest.replace("Total", '["03A0"]')]
    with scratch_folder() as folder:
        (folder / "main.adb").write_text(clean)
        wanted = edges_of(build, folder / "main.adb")
        expect((10, 7, "data") in wanted, f"the clean file has {wanted}")
        for text in spellings:
            (folder / "main.adb").write_text(text, "utf-8")
            expect_equal(edges_of(build, folder / "main.adb"), wanted, text)


def names_fold_on_the_command_line(build: Build) -> None:
    with scratch_folder() as folder:
        (folder / "a.ada").write_text(
            "procedure Été is\n   Größe : Integer := 0;\n   task Tâche;\n"
            "   task body Tâche is begin null; end;\nbegin\n   Größe := Größe + 1;\nend Été;\n",
            "utf-8")
        result = build.tdn("slice", "a.ada", "--main", "éTÉ", "--at", "a.ada:6:GRÖßE", "--format",
                           "lines", cwd=folder)
        expect("a.ada:2\n" in result.text, result.text)
        expect("Tâche" in build.tdn("net", "a.ada", "--task", "TÂCHE", cwd=folder).text, "no task")


def units_are_found_under_any_name(build: Build) -> None:
    files = {"MAIN.ADB": "with P, Q, R; procedure Main is begin P.Run; Q; R; end;",
             "p.1.ada": "package P is procedure Run; end;",
             "p.2.ada": "package body P is procedure Run is null; end;",
             "q the second.a": "procedure Q is begin null; end;",
             "R.ADA": "procedure R is begin null; end;"}
    with scratch_folder() as root:
        folder = root / "my sources"
        folder.mkdir()
        (folder / "again").symlink_to(".")
        for name, text in files.items():
            (folder / name).write_text(text)
        for given in (folder, folder / "MAIN.ADB"):
            expect_equal(build.tdn("check", given).text,
                         "5 files checked: no errors, 0 warnings\n", str(given))


def a_copy_keeps_its_encoding(build: Build) -> None:
    data = EASTERN.replace("\n", "\r\n").encode("shift_jis")
    with scratch_folder() as folder:
        (folder / "main.adb").write_bytes(data)
        build.tdn("net", "main.adb", "-o", "net.xml", cwd=folder)
        for given in ("main.adb", "net.xml"):
            build.tdn("slice", given, "--at", "main.adb:10", "--emit", "out", cwd=folder)
            expect_equal((folder / "out/main.adb").read_bytes(), data, f"the copy from {given}")


def output_is_utf8_whatever_the_path(build: Build) -> None:
    name = os.fsdecode(b"caf\xe9.adb")
    with scratch_folder() as folder:
        shutil.copy(ROOT / "examples/pipeline.adb", folder / name)
        for kind in ("text", "json", "dot", "xml"):
            build.tdn("net", name, "--format", kind, cwd=folder).data.decode("utf-8")
        (folder / name).write_bytes("procedure P is\n\tS : T := \"日本語で\" ?;\n".encode("euc_jp"))
        errors = build.tdn("check", name, cwd=folder, statuses=(2,)).errors
        # Each of the four characters is two columns wide.
        expect('café.adb:2:18: error: illegal character "?"\n'
               '    2 | \tS : T := "日本語で" ?;\n'
               f'      | \t{" " * 20}^\n' in errors, errors)


def find_tests() -> list[Test]:
    return ([Test(f"strangers/{name}", partial(check_same_net, *case))
             for name, case in SAVED_AS.items()]
            + function_tests("strangers", other_spellings_mean_the_same,
                             names_fold_on_the_command_line, units_are_found_under_any_name,
                             a_copy_keeps_its_encoding, output_is_utf8_whatever_the_path))
