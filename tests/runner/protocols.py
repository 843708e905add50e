"""Seeded random tasking programs in which every value is known and every task comes to rest.

The exchanges are dealt out in one order, so that they match; then some programs lose a statement
or have two swapped. About half can deadlock.
"""

from collections.abc import Callable
from random import Random

PREAMBLE = """\
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
procedure Protocol is
   Refused : exception;
   subtype Side is Integer range 1 .. 2;
   Bells : array (0 .. 3) of Suspension_Object;

   protected type Store (Room : Integer) is
      entry Put;
      entry Get (Left : out Integer);
      entry Order;
      entry Reach (Side);
      entry Give_Way;
      procedure Clear;
   private
      Count : Integer := 0;
   end Store;
   protected body Store is
      entry Put when Count < Room is begin Count := Count + 1; end Put;
      entry Get (Left : out Integer) when Count > 0 is
      begin Count := Count - 1; Left := Count; end Get;
      entry Order when True is
      begin if Count = 0 then requeue Reach (1){with_abort}; end if; end Order;
      entry Reach (for S in Side) when Count >= S is begin null; end Reach;
      entry Give_Way when Put'Count = 0 is begin null; end Give_Way;
      procedure Clear is begin Count := 0; end Clear;
   end Store;
   Small : Store (1);
   Large : Store (2);

   task type Lock is
      entry Seize;
      entry Release;
      entry Queue_Up;
   end Lock;
   task body Lock is
      Busy : Boolean := False;
   begin
      loop
         select when not Busy => accept Seize; Busy := True;
         or accept Release; Busy := False;
         or accept Queue_Up do requeue Seize; end Queue_Up;
         or terminate;
         end select;
      end loop;
   end Lock;
"""

LOCKS: list[tuple[str, list[str]]] = [
    ("   Locks : array (Side) of Lock;", ["Locks (1)", "Locks (2)"]),
    ("   type Lock_Ref is access Lock;\n   Spare : constant Lock_Ref := new Lock;", ["Spare"]),
    ("", []),
]


class Protocol:
    """Party 0 is the main subprogram, which has no entries."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.parts: list[list[str]] = [[] for _ in range(self.random.randint(3, 4))]
        self.lock_objects, self.locks = self.random.choice(LOCKS)

    def pair(self) -> tuple[int, int]:
        second = self.random.randrange(1, len(self.parts))
        return self.random.choice([i for i in range(len(self.parts)) if i != second]), second

    def exchange(self, *forms: tuple[str, str]) -> None:
        """`@` stands for the second party's name, and `#` for its number."""
        first, second = self.pair()
        for party, text in zip((first, second), self.random.choice(forms)):
            self.parts[party].append(text.replace("@", f"T{second}").replace("#", str(second)))

    def rendezvous(self) -> None:
        side = self.random.randint(1, 2)
        self.exchange(
            ("@.A;", "accept A;"),
            ("Call_@;", "accept A do null; end A;"),
            ("@.B (N);", "accept B (X : in out Integer) do X := 1 - X; N := X; end B;"),
            (f"@.F ({side});", f"accept F ({side});"),
            ("for S in Side loop @.F (S); end loop;", "for S in Side loop accept F (S); end loop;"),
            ("@.F (N + 1);", "select accept F (1); or accept F (2); N := 1; end select;"),
            ("@.A;", "select when N = 0 => accept A; or accept F (1); or terminate; end select;"),
            ("begin @.A; exception when Refused => N := 1; end;",
             "begin accept A do raise Refused; end A; exception when Refused => null; end;"),
            ("declare task Inner; task body Inner is begin @.A; end Inner; begin null; end;",
             "accept A;"),
            ("@.A;", "accept A do Large.Put; end A; Large.Get (N);"))

    def impatience(self) -> None:
        call = self.random.choice(["select @.A; or delay 0.01; N := 1; end select;",
                                   "select @.A; else N := 1; end select;"])
        self.exchange((call, "select accept A; or delay 0.01; end select;"),
                      (call, "select accept A; else null; end select;"),
                      (call, "select accept A; or terminate; end select;"),
                      (call, "if A'Count > 0 then accept A; end if;"),
                      ("if @'Callable then Small.Clear; end if;", "null;"))

    def storing(self) -> None:
        store = self.random.choice(["Small", "Large"])
        self.exchange(
            (f"{store}.Put;", f"{store}.Get (N);"),
            (f"{store}.Put;", f"{store}.Order; {store}.Get (N);"),
            ("Large.Put; Large.Put;", "Large.Reach (2); Large.Clear;"),
            (f"{store}.Give_Way;", f"select {store}.Put; {store}.Clear; else null; end select;"),
            (f"{store}.Put; {store}.Clear;",
             f"select {store}.Order; or delay 0.01; N := 1; end select;"),
            ("Set_True (Bells (#));", "Suspend_Until_True (Bells (#));"))

    def locking(self) -> None:
        for party in self.pair() if self.locks else ():
            held = self.random.sample(self.locks, self.random.randint(1, len(self.locks)))
            self.parts[party] += [f"{each}.{self.random.choice(['Seize', 'Queue_Up'])};"
                                  for each in held] + [f"{each}.Release;" for each in held]

    def aborting(self) -> None:
        self.exchange(("abort @;", "accept F (2);"), ("abort @;", "Small.Reach (2);"))

    def spoil(self) -> None:
        part = self.random.choice([each for each in self.parts if each] or [["null;"]])
        at = self.random.randrange(len(part))
        if self.random.random() < 0.5:
            del part[at]
        else:
            part[at - 1], part[at] = part[at], part[at - 1]

    def text(self) -> str:
        kinds: list[Callable[[], None]] = [self.rendezvous, self.impatience, self.storing,
                                           self.locking, self.aborting]
        for add in self.random.choices(kinds, [8, 3, 6, 2, 1], k=self.random.randint(2, 4)):
            add()
        if self.random.random() < 0.3:
            self.spoil()
        names = [f"T{i}" for i in range(1, len(self.parts))]
        lines = [PREAMBLE.format(with_abort=self.random.choice(["", " with abort"])),
                 self.lock_objects]
        for name in names:
            lines += [f"   task {name} is entry A; entry B (X : in out Integer); entry F (Side);"
                      f" end {name};",
                      f"   procedure Call_{name} is begin {name}.A; end Call_{name};"]
        for name, part in zip([*names, "Protocol"], self.parts[1:] + self.parts[:1]):
            lines += [f"   task body {name} is"] if name in names else []
            lines += ["      N : Integer := 0;", "   begin",
                      *(f"      {each}" for each in part or ["null;"]), f"   end {name};"]
        return "\n".join(lines) + "\n"


def random_protocol(seed: int) -> str:
    """The text of a main subprogram called Protocol."""
    return Protocol(seed).text()
