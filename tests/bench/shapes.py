"""Ada programs of a given number of lines, in the shapes that make an analysis quadratic."""

from typing import Callable, Iterator

Lines = Iterator[str]


def shared_object(lines: int) -> Lines:
    """Thousands of tasks that share one protected object."""
    yield from ["procedure Main is", "   protected Store is", "      entry Put (Item : Integer);",
                "      entry Get (Item : out Integer);", "   private",
                "      Held : Integer := 0;", "      Full : Boolean := False;", "   end Store;",
                "   protected body Store is", "      entry Put (Item : Integer) when not Full is",
                "      begin", "         Held := Item;", "         Full := True;", "      end Put;",
                "      entry Get (Item : out Integer) when Full is", "      begin",
                "         Item := Held;", "         Full := False;", "      end Get;",
                "   end Store;"]
    for n in range(lines // 16):
        yield from [f"   task T{n};", f"   task body T{n} is", "      Sum  : Integer := 0;",
                    "      Item : Integer;", "   begin", "      for Round in 1 .. 3 loop",
                    f"         Store.Put (Sum + {n});", "         Store.Get (Item);",
                    "         if Item > Sum then", "            Sum := Item - Round;",
                    "         else", "            Sum := Sum / 2;", "         end if;",
                    "      end loop;", f"   end T{n};", ""]
    yield from ["begin", "   null;", "end Main;"]


def call_chain(lines: int) -> Lines:
    """A deep chain of calls, each with a global of its own, run by two tasks."""
    depth = lines // 10
    yield "procedure Main is"
    yield from (f"   G{n} : Integer := {n};" for n in range(depth + 1))
    yield "   procedure P0 (X : in out Integer) is null;"
    for n in range(1, depth + 1):
        yield from [f"   procedure P{n} (X : in out Integer) is", "   begin",
                    f"      G{n} := G{n - 1} + X;", f"      if G{n} > 0 then",
                    f"         P{n - 1} (X);", "      end if;", f"      X := X + G{n};",
                    f"   end P{n};", ""]
    yield from ["   task Helper;", "   task body Helper is", "      Own : Integer := 1;",
                "   begin", f"      P{depth} (Own);", "   end Helper;", "   Total : Integer := 0;",
                "begin", f"   P{depth} (Total);", "end Main;"]


def with_chain(lines: int) -> Lines:
    """A long chain of packages, each with a server task that calls the one before."""
    count = lines // 24
    for n in range(count):
        yield from [f"with P{n - 1};" if n else "", f"package P{n} is", "   task Server is",
                    "      entry Ask (X : in out Integer);", "   end Server;", f"end P{n};", "",
                    f"package body P{n} is", "   Count : Integer := 0;", "   task body Server is",
                    "   begin", "      loop", "         select",
                    "            accept Ask (X : in out Integer) do",
                    "               Count := Count + X;",
                    f"               P{n - 1}.Server.Ask (X);" if n else "               X := 1;",
                    "            end Ask;", "         or", "            terminate;",
                    "         end select;", "      end loop;", "   end Server;", f"end P{n};", ""]
    yield from [f"with P{count - 1};", "procedure Main is", "   X : Integer := 0;", "begin",
                f"   P{count - 1}.Server.Ask (X);", "end Main;"]


def long_body(lines: int) -> Lines:
    """One body with all the statements, under a handler."""
    yield from ["procedure Main is", "   Row : array (1 .. 100) of Integer := (others => 0);"]
    yield from (f"   V{n} : Integer := {n};" for n in range(100))
    yield from ["   task Sink is", "      entry Put (X : Integer);", "   end Sink;",
                "   task body Sink is", "   begin", "      loop", "         select",
                "            accept Put (X : Integer);", "         or", "            terminate;",
                "         end select;", "      end loop;", "   end Sink;", "begin"]
    for n in range(lines // 10):
        a, b, c = n % 100, n * 7 % 100, n * 13 % 100
        yield from [f"   V{a} := V{b} + V{c};", f"   if V{a} > {n} then",
                    f"      Row (V{b}) := V{c};", "   else", f"      V{c} := Row ({a + 1});",
                    "   end if;", f"   while V{b} > 0 loop", f"      V{b} := V{b} / 2;",
                    "   end loop;", f"   Sink.Put (V{c});"]
    yield from ["exception", "   when Constraint_Error =>", "      V0 := V1;", "end Main;"]


SHAPES: list[Callable[[int], Lines]] = [shared_object, call_chain, with_chain, long_body]
