"""Tasks that run side by side and hand variables to each other.

A team follows one script of meetings, each between two members, so it cannot deadlock. Regions
change hands when the tasks are activated, at each meeting, and when their master has waited.
"""

from dataclasses import dataclass, field, replace

import declarations
import servers
import statements
from expressions import call, condition, number, number_place, operand
from markup import Lines, block, body, indent
from scope import BLOCK, FORK, RAISES, Routine, Scope, Usage, objects_of, owning, reading

MAILBOX = """\
protected type @ is
   entry Put (Item : Num);
   entry Get (Item : out Num);
private
   entry Take (Item : out Num);
   Held : Num := 0;
   Is_Full : Boolean := False;
end @;
protected body @ is
   entry Put (Item : Num) when {not Is_Full} is
   begin
      ?Held := [Item];!
      ?Is_Full := True;!
   end Put;
   entry Get (Item : out Num) when True is
   begin
      ?requeue Take;!
   end Get;
   entry Take (Item : out Num) when {Is_Full} is
   begin
      ?Item := [Held];!
      ?Is_Full := False;!
   end Take;
end @;"""

TALLY = """\
protected @ is
   procedure Add (Item : Num);
   entry Total (Result : out Num);
private
   Sum : Num := [0];
   Count : Num := 0;
end @;
protected body @ is
   procedure Add (Item : Num) is
   begin
      ?Sum := Sum + [Item];!
      ?Count := Count + 1;!
   end Add;
   entry Total (Result : out Num) when {Count = 2} is
   begin
      ?Result := [Sum];!
   end Total;
end @;"""


@dataclass(eq=False)
class Entry:
    routine: Routine
    index: str
    last_meeting: str = ""


@dataclass(eq=False)
class Member:
    name: str
    own: str
    lines: Lines = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    known: set[str] = field(default_factory=set)  # the meetings that surely lie behind it


class Team:
    """The first member is the master."""

    def __init__(self, scope: Scope) -> None:
        self.scope, self.dice = scope, scope.dice
        self.members = [Member(self.dice.name("T"), self.dice.name("Own"))
                        for _ in range(self.dice.choice([2, 2, 3, 3, 4]))]
        self.holders = {region: set(self.dice.some(self.members, self.dice.choice([1, 1, 1, 2])))
                        for region in objects_of("write", scope.rights)}
        self.mailbox = self.dice.name("Mailbox")
        self.boxes: list[str] = []
        self.constants: Lines = []

    def view(self, *members: Member) -> Scope:
        """The rights of the first member, while the others wait for it."""
        rights = reading(set(objects_of("read", self.scope.rights)) - set(self.holders))
        for region, holders in self.holders.items():
            if holders.intersection(members):
                rights |= (owning if holders.issubset(members) else reading)([region])
        return self.scope.sealed(rights | {BLOCK, FORK}).declaring(members[0].own)

    def work(self, *members: Member) -> None:
        for member in members:
            if self.dice.chance(0.75):
                member.lines += statements.sequence(self.view(member), 2)

    def hand_over(self, givers: set[Member], takers: list[Member], kept: set[str]) -> None:
        for region, holders in self.holders.items():
            if holders & givers and region not in kept and self.dice.chance(0.7):
                chosen = self.dice.some(takers, self.dice.choice([1, 1, 1, 2]))
                self.holders[region] = (holders - givers).union(chosen)

    def entry_for(self, caller: Member, owner: Member, meeting: str, is_bare: bool) -> Entry:
        """An entry is used again only by a caller that cannot overtake its last call."""
        free = [each for each in owner.entries if each.last_meeting in caller.known
                and not (is_bare and each.routine.formals)]
        if free and self.dice.chance(0.6):
            entry = self.dice.choice(free)
        else:
            formals = [] if is_bare else declarations.choose_formals(self.scope)
            entry = Entry(Routine(self.dice.name("E"), formals),
                          f" ({self.dice.randrange(3)})" if self.dice.chance(0.15) else "")
            owner.entries.append(entry)
        entry.last_meeting = meeting
        return entry

    def exchange(self, caller: Member, owner: Member, meeting: str, raises: list[str],
                 kept: set[str]) -> tuple[Lines, Lines]:
        """A call and its accept. Adds to `kept` the regions that the call itself uses."""
        calling, text, is_bare = replace(self.view(caller), usage=Usage()), None, "bare" in kept
        while not text:
            entry = self.entry_for(caller, owner, meeting, is_bare)
            text = call(calling, replace(entry.routine,
                                         name=f"{owner.name}.{entry.routine.name}{entry.index}"))
            is_bare = True
        self.scope.use(*calling.usage.needs)
        passed = set(objects_of("read", calling.usage.needs))
        kept |= passed
        if not entry.routine.formals and not raises and self.dice.chance(0.6):
            return [f"?{text};!"], [f"accept {entry.routine.name}{entry.index};"]
        inner = self.view(owner, caller).granting(raises).deeper()
        if any(each.type not in ("Num", "Link") for each in entry.routine.formals):
            inner = inner.denying(owning(passed))
        accept = servers.accept(inner, entry.routine, entry.index)
        return [f"?{text};!"], accept[:-1] + indent(statements.raising(inner)) + accept[-1:]

    def rendezvous(self, caller: Member, owner: Member, is_bare: bool = False) -> None:
        dice, meeting = self.dice, self.dice.name("meeting")
        kept = {"bare"} if is_bare else set()
        may_raise = "exceptions" in dice.features and not is_bare
        raises = dice.some(RAISES, 1) if may_raise and dice.chance(0.4) else []
        calls, accepts = self.exchange(caller, owner, meeting, raises, kept)
        if not is_bare and dice.chance(0.2):
            other_call, other_accept = self.exchange(caller, owner, meeting, raises, kept)
            calls = [f"if {{{condition(self.view(caller))}}} then", *indent(calls), "else",
                     *indent(other_call), "end if;"]
            accepts = ["select", *indent(accepts), "or", *indent(other_accept), "end select;"]
        elif dice.chance(0.15):
            accepts = ["select", *indent(accepts), "or", "   terminate;", "end select;"]
        else:
            accepts[0] = "?" + accepts[0]
            accepts[-1] += "!"
        self.hand_over({caller, owner}, [caller, owner], kept)
        caller.known = owner.known = caller.known | owner.known | {meeting}
        for member, lines in ((caller, calls), (owner, accepts)):
            if raises:
                lines = ["begin", *indent(lines), "exception",
                         *indent(statements.handlers(self.view(member), raises)), "end;"]
            member.lines += lines

    def post(self, sender: Member, receiver: Member) -> None:
        box = f"{sender.name}_To_{receiver.name}"
        if box not in self.boxes:
            self.boxes.append(box)
        sender.lines.append(f"?{box}.Put ([{number(self.view(sender))}]);!")
        target = number_place(self.view(receiver), "write")
        receiver.lines.append(f"?{box}.Get ({target.name if target else receiver.own});!")
        self.hand_over({sender}, [receiver], set())

    def meet(self, first: Member, second: Member) -> None:
        self.work(first, second)
        if "mailboxes" in self.dice.features and self.dice.chance(0.4):
            self.post(first, second)
        elif second is self.members[0]:
            self.rendezvous(second, first)
        else:
            self.rendezvous(first, second)

    def repeat(self, caller: Member, owner: Member) -> None:
        """Meetings that both run equally often, perhaps never, and that leave all as it was."""
        times, pair = self.dice.name("Times"), (caller, owner)
        self.constants.append(f"{times} : constant Num := [{operand(self.scope)}] mod 3;")
        opening, closing = self.dice.choice([
            (f"if {{{times} /= 0}} then", "end if;"),
            (f"for Lap in 0 .. [{times}] mod 3 loop", "end loop;")])
        holders, scope = dict(self.holders), self.scope
        before = [(each.lines, each.entries, each.known) for each in pair]
        self.scope = scope.deeper(repeats=3)
        for member in pair:
            member.lines, member.entries = [], []
        self.meet(*self.dice.sample(pair, 2))
        self.work(*pair)
        self.rendezvous(caller, owner, is_bare=True)
        self.holders, self.scope = holders, scope
        self.work(*pair)
        for member, (lines, entries, known) in zip(pair, before):
            member.lines = [*lines, opening, *indent(member.lines), closing]
            member.entries, member.known = entries + member.entries, known

    def task(self, member: Member, initial: str) -> tuple[Lines, Lines]:
        is_type = self.dice.chance(0.25)
        name = member.name + "_Type" * is_type
        entries = [f"   entry {each.routine.name}{' (Index)' * bool(each.index)}"
                   f"{declarations.profile(each.routine.formals)};" for each in member.entries]
        start = f"task {'type ' * is_type}{name}"
        spec = [f"{start} is", *entries, f"end {name};"] if entries else [f"{start};"]
        return (spec + [f"{member.name} : {name};"] * is_type,
                body(f"task body {name}", name, [f"{member.own} : Num := [{initial}];"],
                     member.lines or ["null;"]))

    def write(self) -> Lines:
        master, *tasks = self.members
        # The master waits while the tasks elaborate their declarations (RM 9.2).
        initials = [number(replace(self.view(each, master), variables=self.scope.variables))
                    for each in tasks]
        for _ in range(self.dice.randint(0, 4)):
            first, second = self.dice.sample(self.members, 2)
            if second is not master and self.dice.chance(0.3):
                self.repeat(first, second)
            else:
                self.meet(first, second)
        self.work(*self.members)
        for member in self.dice.some(self.members, 2):
            member.lines += statements.probe(self.view(member))
        specs, bodies = zip(*map(self.task, tasks, initials))
        boxes = MAILBOX.replace("@", self.mailbox).split("\n") if self.boxes else []
        return block([f"{master.own} : Num := [{operand(self.scope)}];", *self.constants, *boxes,
                      *(f"{box} : {self.mailbox};" for box in self.boxes),
                      *(line for lines in specs + bodies for line in lines)],
                     master.lines or ["null;"])


def may_fork(scope: Scope) -> bool:
    if not {BLOCK, FORK} <= scope.rights:
        return False
    scope.use(BLOCK, FORK)
    scope.usage.cost += 5 * scope.repeats
    return True


def team(scope: Scope) -> Lines:
    return Team(scope.deeper().denying(RAISES)).write() if may_fork(scope) else []


def crew(scope: Scope) -> Lines:
    """Two tasks of one type, which add to a total in either order."""
    dice, safe = scope.dice, scope.denying(RAISES)
    target = number_place(safe, "write")
    if not target or not may_fork(scope):
        return []
    tally, worker, seed, own = (dice.name(stem) for stem in ("Tally", "Worker", "Seed", "Own"))
    inner = scope.deeper().sealed(reading(objects_of("read", scope.rights)) | {BLOCK})
    inner = inner.declaring(seed, is_constant=True).declaring(own)
    return block([*TALLY.replace("@", tally).split("\n"), f"task type {worker} ({seed} : Num);",
                  *body(f"task body {worker}", worker, [f"{own} : Num := [{seed}];"],
                        [*statements.sequence(inner, 2), f"?{tally}.Add ([{number(inner)}]);!"]),
                  *(f"{worker}_{each} : {worker} ([{operand(safe)}]);" for each in "AB")],
                 [f"?{tally}.Total ({target.name});!", *statements.sequence(safe.deeper(), 1)])
