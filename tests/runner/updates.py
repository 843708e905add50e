"""After each of hundreds of random edits, the shell's net equals a fresh one."""

import random
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .edits import EDITS, edited
from .harness import TESTS, Build, Test, expect, function_tests, scratch_folder, write_files
from .shell import Shell, open_shell

# Each @ is a list of statements.
FRAMES = {
    "store.ads": """package Store is
   A, B, C : Integer := 0;
   Row : array (1 .. 3) of aliased Integer := (others => 0);
   P : access Integer := Row (1)'Access;
   Fault : exception;
   type Pair is record Left, Right : Integer := 0; end record;
   Both : Pair;
   procedure Step (N : in out Integer);
   procedure Mix (Two : in out Pair; Depth : Integer);
   function Peek return Integer;
   protected Lock is
      procedure Set (N : Integer);
      entry Get (N : out Integer);
   private
      Held : Integer := 0;
   end Lock;
end Store;
""",
    "store.adb": """with Ada.Text_IO; use Ada.Text_IO;
package body Store is
   procedure Step (N : in out Integer) is
   begin
      N := N + A;
@   end Step;
   procedure Mix (Two : in out Pair; Depth : Integer) is
   begin
@      if Depth > 0 then Mix (Two, Depth - 1); end if;
      Two.Left := Two.Right + A;
@   end Mix;
   function Peek return Integer is
   begin
@      return B;
   end Peek;
   protected body Lock is
      procedure Set (N : Integer) is begin Held := N; end Set;
      entry Get (N : out Integer) when Held > 0 is begin N := Held; end Get;
   end Lock;
end Store;
""",
    "main.adb": """with Ada.Text_IO; use Ada.Text_IO;
with Store; use Store;
procedure Main is
   task Worker is
      entry Give (N : in out Integer);
   end Worker;
   task body Worker is
   begin
@      accept Give (N : in out Integer) do
         N := C;
@      end Give;
   end Worker;
begin
@   Worker.Give (A);
@   Put_Line (Integer'Image (A));
end Main;
""",
}

STATEMENTS = [
    "{x} := {y} + {n};", "{x} := {y} * {z};", "{x} := Peek;", "Step ({x});", "Lock.Set ({x});",
    "Lock.Get ({x});", "Row ({n}) := {x};", "{x} := Row ({n});", "P := Row ({n})'Access;",
    "P.all := {x};", "if {x} > {n} then {y} := {z}; end if;", 'Put_Line ("{n}");', "delay 0.{n};",
    "while {x} < {n} loop {x} := {x} + {y}; end loop;", "if {x} = {n} then raise Fault; end if;",
    "begin Step ({x}); exception when Fault => {y} := {n}; end;",
    "Mix (Both, {x});", "Both.Left := {x};", "{x} := Both.Right;", "null;",
    "begin {x} := Row ({y}); exception when others => null; end;",
]


def random_statement(chance: random.Random) -> str:
    x, y, z = chance.choices("ABC", k=3)
    return chance.choice(STATEMENTS).format(x=x, y=y, z=z, n=chance.randint(1, 3))


def random_edit(chance: random.Random, statements: list[str]) -> None:
    """Changes of one character keep the size of the file, and may or may not change the net."""
    at = chance.randrange(len(statements)) if statements else 0
    kind = chance.choice(["insert", "delete", "change", "digit", "variable", "layout"])
    if not statements or kind == "insert":
        statements.insert(chance.randint(0, len(statements)), random_statement(chance))
    elif kind == "delete":
        del statements[at]
    elif kind == "change":
        statements[at] = random_statement(chance)
    elif kind == "layout":
        statements[at] = chance.choice(["-- why\n", "\n", "\t"]) + statements[at]
    else:
        old, new = chance.sample("123" if kind == "digit" else ["A;", "B;", "C;"], 2)
        statements[at] = statements[at].replace(old, new)


@contextmanager
def open_pair(build: Build, folder: Path, *inputs: str) -> Iterator[tuple[Shell, Shell]]:
    with open_shell(build, folder, *inputs) as shell, open_shell(build, folder, *inputs) as judge:
        yield shell, judge


def expect_same(shell: Shell, judge: Shell, *lines: str) -> str:
    """The judge is a second shell, which `xref` makes read and analyse the whole program again."""
    judge.ask("xref")
    outcomes = []
    for line in lines:
        document, state = shell.ask(line)
        expect(document == judge.ask(line)[0], f"'{line}' differs from a fresh net's: {state}")
        outcomes.append(str(state["net"]))
    return outcomes[0]


def statements_come_and_go(build: Build) -> None:
    chance = random.Random(7)
    lists = {name: [[random_statement(chance) for _ in range(4)] for _ in range(frame.count("@"))]
             for name, frame in FRAMES.items()}

    def text(name: str) -> str:
        filled = ["".join(f"      {each}\n" for each in statements) for statements in lists[name]]
        return "".join(a + b for a, b in zip(FRAMES[name].split("@"), [*filled, ""]))

    outcomes: Counter[str] = Counter()
    inputs = "main.adb", "--no-runtime"
    with scratch_folder() as folder:
        write_files(folder, {name: text(name) for name in FRAMES})
        with open_pair(build, folder, *inputs) as (shell, judge):
            shell.expect_update("rebuilt")
            for edit in range(300):
                name = chance.choice(["main.adb", "store.adb"])
                before = text(name)
                while text(name) == before:
                    random_edit(chance, chance.choice(lists[name]))
                write_files(folder, {name: text(name)})
                last = text("main.adb").count("\n") - 1
                question = chance.choice([
                    f"slice --at main.adb:{last}:A", "net --format dot", "net --stage pdg",
                    f"slice --at main.adb:{last}:A --assume-termination", "net --view tasks",
                    "slice --at store.ads:2 --forward", "metrics --sample 3", "net --merge 1"])
                outcomes[expect_same(shell, judge, "net", question)] += 1
                if edit % 30 == 0:
                    shell.expect_fresh(chance.choice(["net", "races", "net --stage defuse"]))
    expect(outcomes["updated"] > 100 and outcomes["rebuilt"] > 20 and outcomes["kept"] > 20
           and not outcomes["stale"], f"too few edits of some kind: {outcomes}")


def edit_program(build: Build, path: Path, chance: random.Random, edits: int) -> Counter[str]:
    text = re.sub(r";\s*--.*", ";", path.read_text())
    outcomes: Counter[str] = Counter()
    with scratch_folder() as folder:
        write_files(folder, {path.name: text})
        with open_pair(build, folder, path.name) as (shell, judge):
            shell.expect_update("rebuilt")
            for _ in range(edits):
                text = edited(text, chance.choice(list(EDITS.values())), chance)
                write_files(folder, {path.name: text})
                outcomes[expect_same(shell, judge, "net", "metrics --sample 5")] += 1
    return outcomes


def other_constructs(build: Build) -> None:
    chance = random.Random(1)
    outcomes: Counter[str] = Counter()
    for path in chance.sample(sorted(TESTS.glob("slice/*/*.adb")), 6):
        outcomes += edit_program(build, path, chance, 15)
    expect(outcomes["updated"] > 30, f"too few updates: {outcomes}")


def find_tests() -> list[Test]:
    return function_tests("updates", statements_come_and_go, other_constructs)
