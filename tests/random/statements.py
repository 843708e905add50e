"""Sequential statements. A maker returns no lines where its statement does not fit."""

from collections.abc import Callable
from dataclasses import replace

import declarations
import teams
from expressions import (call, callable_routines, condition, number, number_place, operand, value,
                         whole)
from markup import Lines, block, indent
from scope import BLOCK, HEAP, RAISES, Routine, Scope, Usage, objects_of, owning

MOST_DEPTH = 4


def assignment(scope: Scope) -> Lines:
    target = number_place(scope, "write")
    if not target:
        return []
    old = f"{target.name} {scope.dice.choice(['+', '* 3 +'])} " if scope.dice.chance(0.65) else ""
    return [f"?{target.name} := {old}[{number(scope)}];!"]


def whole_assignment(scope: Scope) -> Lines:
    type_name = scope.dice.choice(["Pair", "Row", "Nest", "Link", "Link", "Cell'Class"])
    target = whole(scope, "write", type_name)
    if not target:
        return []
    source = whole(scope, "read", type_name) or target
    if type_name == "Cell'Class":
        return [f"?Cell ({target.name}) := Cell ({source.name});!"]
    if type_name == "Row" and scope.dice.chance(0.4):
        return [f"?{target.name} (0 .. 1) := {source.name} (1 .. 2);!"]
    return [f"?{target.name} := {value(scope, type_name)};!"]


def relinking(scope: Scope) -> Lines:
    link = whole(scope, "write", "Link")
    if not link or f"write {HEAP}" not in scope.rights:
        return []
    scope.use(*owning([HEAP]))
    if scope.dice.chance(0.6):
        return [f"?{link.name}.Next := {value(scope, 'Link')};!"]
    return [f"if {link.name}.Next /= null then", f"   ?{link.name} := {link.name}.Next;!",
            "end if;"]


def probe(scope: Scope) -> Lines:
    place = number_place(scope, "read", is_static=True)
    if not place or BLOCK not in scope.rights:
        return []
    scope.use(BLOCK)
    return [f"""Put_Line ("{scope.dice.name('')}" & Num'Image ({place.name}));"""]


def guarded(scope: Scope, raises: list[str], make: Callable[[Scope], Lines]) -> Lines:
    """What `make` writes, under handlers for `raises`."""
    inner = replace(scope.deeper().granting(raises), usage=Usage())
    lines = make(inner)
    scope.use(*inner.usage.needs.difference(raises))
    scope.usage.cost += inner.usage.cost - 1
    if not lines:
        return []
    return ["begin", *indent(lines), "exception", *indent(handlers(scope, raises)), "end;"]


def handlers(scope: Scope, raises: list[str]) -> Lines:
    lines = []
    for right in raises:
        is_others = right == raises[-1] and scope.dice.chance(0.2)
        lines += [f"when {'others' if is_others else right.split()[1]} =>",
                  *indent(sequence(scope.deeper().deeper(), 1))]
        if not is_others and right in scope.rights and scope.dice.chance(0.3):
            scope.use(right)
            lines.append("   ?raise;!")
    return lines


def handled_block(scope: Scope) -> Lines:
    raises = scope.dice.some(RAISES, scope.dice.randint(1, 2))
    return guarded(scope, raises, lambda inner: [
        *sequence(inner, 1), *raising(inner), *sequence(inner, 2)])


def raising(scope: Scope) -> Lines:
    names = objects_of("raise", scope.rights)
    if not names:
        return []
    statement = f"raise {scope.dice.choice(names)}"
    scope.use(statement)
    return [f"if {{{condition(scope)}}} then", f"   ?{statement};!", "end if;"]


def call_of(scope: Scope, routine: Routine) -> Lines:
    if unhandled := [right for right in RAISES if right in routine.needs - scope.rights]:
        return guarded(scope, unhandled, lambda inner: call_of(inner, routine))
    target = number_place(scope, "write", is_static=True)
    text = call(scope, routine) if routine in callable_routines(scope) else None
    if not text:
        return []
    if routine.is_conditional:
        return ["select", f"   {text};", *indent(sequence(scope.deeper(), 1)),
                "else", *indent(sequence(scope.deeper(), 1)), "end select;"]
    if not routine.is_function:
        return [f"?{text};!"]
    # The callee could redirect a pointer in the target, which may be evaluated first or last.
    if target and target.region != HEAP and scope.dice.chance(0.8):
        return [f"?{target.name} := [{text}];!"]
    first = f"({condition(scope)}) and then " if scope.dice.chance(0.5) else ""
    return [f"if {{{first}{text} mod 2 = 0}} then", *indent(sequence(scope.deeper(), 1)), "end if;"]


def any_call(scope: Scope) -> Lines:
    routines = callable_routines(scope.granting(RAISES))
    return call_of(scope, scope.dice.choice(routines)) if routines else []


def if_statement(scope: Scope) -> Lines:
    inner = scope.deeper()
    lines = [f"if {{{condition(scope)}}} then", *indent(sequence(inner, 2))]
    if scope.dice.chance(0.15):
        lines += [f"elsif {{{condition(scope)}}} then", *indent(sequence(inner, 1))]
    if scope.dice.chance(0.4):
        lines += ["else", *indent(sequence(inner, 2))]
    return [*lines, "end if;"]


def case_statement(scope: Scope) -> Lines:
    lines = [f"case Num'([{operand(scope)}] mod 3) is"]
    for choice in ("0", "others"):
        lines += indent([f"when {choice} =>", *indent(sequence(scope.deeper(), 1))])
    return [*lines, "end case;"]


def jump(scope: Scope) -> Lines:
    if not scope.jumps:
        return []
    statement = scope.dice.choice(scope.jumps).replace("#", f"[{number(scope)}]")
    if statement.startswith("exit") and scope.dice.chance(0.6):
        return [f"?{statement} when {{{condition(scope)}}};!"]
    before = assignment(scope) if scope.dice.chance(0.4) else []
    return [f"if {{{condition(scope)}}} then", *indent([*before, f"?{statement};!"]), "end if;"]


def with_jump(scope: Scope) -> Lines:
    middle = jump(scope) if scope.dice.chance(0.6) else []
    return [*sequence(scope, 1), *middle, *sequence(scope, 1)]


def for_loop(scope: Scope) -> Lines:
    name, index = scope.dice.name("Round"), scope.dice.name("I")
    inner = scope.deeper(repeats=3).jumping(f"exit {name}")
    row = whole(scope, "write", "Row") if scope.dice.chance(0.3) else None
    if row:
        scheme = f"{index} of {row.name}"
        inner = inner.seeing(replace(row, name=index, type="Num"))
    else:
        last = scope.dice.choice(["2", f"[{operand(scope)}] mod 3"])
        scheme = f"{index} in Num range 0 .. {last}"
        inner = inner.declaring(index, is_constant=True)
    return [f"{name} : for {scheme} loop", *indent(with_jump(inner)), f"end loop {name};"]


def counted_loop(scope: Scope) -> Lines:
    """A loop that ends only because of its counter, as a while, an exit or a goto."""
    name, counter = scope.dice.name("Round"), scope.dice.name("N")
    form = scope.dice.choice(["while", "exit", "goto"])
    start = f"{counter} : Num := [{operand(scope)}] mod 2;"
    inner = scope.deeper(repeats=3).declaring(counter, is_constant=True)
    scope.usage.cost += inner.repeats
    inside = [f"?{counter} := {counter} + 1;!$",
              *with_jump(inner if form == "goto" else inner.jumping(f"exit {name}"))]
    if form == "goto":
        lines = [f"<<{name}>>", *inside, f"if {{{counter} < 3}} then", f"   ?goto {name};!",
                 "end if;"]
    elif form == "while":
        lines = [f"{name} : while {{{counter} < 3}} loop", *indent(inside), f"end loop {name};"]
    else:
        lines = [f"{name} : loop", *indent([*inside, f"?exit when {{{counter} >= 3}};!"]),
                 f"end loop {name};"]
    return block([start], lines)


def forward_goto(scope: Scope) -> Lines:
    label = scope.dice.name("Skip")
    inner = scope.deeper().jumping(f"goto {label}")
    return [*jump(inner), *sequence(inner, 2), f"<<{label}>>", *sequence(scope.deeper(), 1)]


def declare_block(scope: Scope) -> Lines:
    lines, inner = declarations.local_part(scope.deeper())
    return block(lines, sequence_calling(inner, scope, 2))


Maker = Callable[[Scope], Lines]
SIMPLE: list[tuple[Maker, float, str]] = [
    (assignment, 10, ""), (whole_assignment, 4, ""), (relinking, 2, "pointers"), (probe, 1.2, ""),
    (any_call, 5, ""), (jump, 1.5, ""), (raising, 2, "exceptions")]
COMPOUND: list[tuple[Maker, float, str]] = [
    (if_statement, 2, ""), (case_statement, 0.5, ""), (for_loop, 1.5, "loops"),
    (counted_loop, 1.5, "loops"), (forward_goto, 1.5, "gotos"), (handled_block, 2, "exceptions"),
    (declare_block, 1, ""), (lambda scope: teams.team(scope), 0.6, "teams"),
    (lambda scope: teams.crew(scope), 1, "crews")]


def statement(scope: Scope) -> Lines:
    dice = scope.dice
    dice.statements_left -= 1
    may_nest = dice.statements_left > 0 and scope.depth < MOST_DEPTH and scope.repeats < 9
    for _ in range(8):
        if lines := dice.weighted(SIMPLE + COMPOUND if may_nest else SIMPLE)(scope):
            return lines
    return ["null;"]


def sequence(scope: Scope, most: int) -> Lines:
    return [line for _ in range(scope.dice.randint(1, most)) for line in statement(scope)]


def sequence_calling(scope: Scope, outer: Scope, most: int) -> Lines:
    """A sequence that tries to leave no routine uncalled that `outer` lacks."""
    lines = sequence(scope, most)
    for routine in reversed(scope.routines[len(outer.routines):]):
        if not routine.is_called:
            lines += call_of(scope, routine)
    return lines + sequence(scope, 1)
