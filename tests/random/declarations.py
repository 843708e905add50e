"""Objects, subprograms and generics. A maker returns its lines and the scope that follows them."""

from collections.abc import Callable
from dataclasses import replace

import servers
import statements
from expressions import call, condition, fresh_value, number, number_place, value
from markup import Lines, body, indent
from scope import BLOCK, FORK, RAISES, Formal, Routine, Scope, owning

Declared = tuple[Lines, Scope]

TYPES: list[tuple[str, float, str]] = [
    ("Num", 5, ""), ("Pair", 2, "records"), ("Nest", 1, "records"), ("Row", 2, "arrays"),
    ("Link", 3, "pointers"), ("Cell'Class", 3, "tagged")]


def variable(scope: Scope, type_name: str = "") -> Declared:
    dice = scope.dice
    type_name = type_name or dice.weighted(TYPES)
    name = dice.name(type_name[0] if type_name != "Num" else "V")
    is_constant = type_name == "Num" and dice.chance(0.1)
    initial = f" := {value(scope.denying(RAISES), type_name)}"
    if type_name == "Pair" and dice.chance(0.3):
        initial = ""
    return ([f"{name} : {'constant ' * is_constant}{type_name}{initial};"],
            scope.declaring(name, type_name, is_constant))


def renaming(scope: Scope) -> Declared:
    place, name = number_place(scope.denying(RAISES), "write"), scope.dice.name("Alias")
    if not place:
        return variable(scope)
    return [f"{name} : Num renames {place.name};"], scope.seeing(replace(place, name=name))


def choose_formals(scope: Scope, modes: tuple[str, ...] = ("in", "in out", "out")) -> list[Formal]:
    formals = []
    for _ in range(scope.dice.choice([0, 1, 1, 2, 2, 3])):
        type_name, mode = scope.dice.weighted(TYPES), scope.dice.choice(modes)
        if not any(each.type == type_name for each in scope.variables):
            type_name = "Num"
        if type_name != "Num" and mode == "out" and type_name != "Pair":
            mode = "in out"
        formals.append(Formal(scope.dice.name("A"), mode, type_name))
    return formals


def profile(formals: list[Formal]) -> str:
    listed = "; ".join(f"{each.name} : {each.mode} {each.type}" for each in formals)
    return f" ({listed})" if formals else ""


def heading(name: str, routine: Routine) -> str:
    if routine.is_function:
        return f"function {name}{profile(routine.formals)} return Num"
    return f"procedure {name}{profile(routine.formals)}"


def entering(scope: Scope, formals: list[Formal]) -> Declared:
    """The statements that give the out parameters a value, and the scope after them."""
    for formal in formals:
        if formal.mode != "out":
            type_name = {"Index": "Num", "Cell": "Cell'Class", "Wide": "Cell'Class"}
            scope = scope.declaring(formal.name, type_name.get(formal.type, formal.type),
                                    formal.mode == "in")
    lines = []
    for formal in formals:
        if formal.mode == "out":
            lines.append(f"?{formal.name} := {fresh_value(scope, formal.type)};!")
            scope = scope.declaring(formal.name, formal.type)
    return lines, scope


def recursion(scope: Scope, routine: Routine, rights: frozenset[str]) -> Lines:
    """A call of `routine` by itself, which counts its first parameter down."""
    depth = routine.formals[0].name
    text = call(scope, replace(routine, name="", formals=routine.formals[1:], needs=set(rights)))
    target = number_place(scope, "write", is_static=True)
    if text is None or (routine.is_function and (not target or "." in target.name)):
        return []
    text = f"{routine.name} ({depth} - 1{', ' + text[2:] if text else ')'}"
    assign = f"{target.name} := " if routine.is_function and target else ""
    return [f"if {depth} > 0 then", f"   ?{assign}{text};!", "end if;",
            *statements.sequence(scope, 1)]


def routine_body(outer: Scope, scope: Scope, name: str, routine: Routine) -> Lines:
    """Adds to `routine` what its body needs. `scope` comes from `outer.for_callee`."""
    dice, rights = scope.dice, scope.rights
    is_recursive = any(each.type == "Index" for each in routine.formals)
    first, scope = entering(scope.deeper(repeats=3) if is_recursive else scope, routine.formals)
    declared: Lines = []
    before = scope
    if not first and dice.chance(0.6):
        declared, scope = local_part(scope)
    scope = scope.jumping("return #" if routine.is_function else "return")
    lines = first + statements.sequence_calling(scope, before, 2)
    if is_recursive:
        lines += recursion(scope, routine, rights)
    if routine.is_function:
        lines.append(f"return [{number(scope)}];")
    routine.needs |= outer.outside_needs(scope)
    routine.cost = max(routine.cost, scope.usage.cost)
    return body(heading(name, routine), name, declared, lines)


def subprogram(scope: Scope) -> Declared:
    dice, inner = scope.dice, scope.for_callee()
    is_function = dice.chance(0.4)
    name = dice.name("F" if is_function else "P")
    routine = Routine(name, choose_formals(scope, ("in",)) if is_function else
                      choose_formals(scope), is_function)
    if is_function and dice.chance(0.5):
        inner = inner.sealed(right for right in inner.rights if right.startswith("read "))
    if is_function and dice.chance(0.2):
        _, inner = entering(inner, routine.formals)
        lines = [f"{heading(name, routine)} is ([{number(inner)}]);"]
        routine.needs, routine.cost = scope.outside_needs(inner), inner.usage.cost
        return lines, scope.calling(routine)
    if "recursion" in dice.features and dice.chance(0.6):
        routine.formals.insert(0, Formal(dice.name("Depth"), "in", "Index"))
    return routine_body(scope, inner, name, routine), scope.calling(routine)


def subprogram_pointer(scope: Scope) -> Declared:
    dice = scope.dice
    name, routine = dice.name("Job"), Routine("", choose_formals(scope))
    first, second = dice.name("P"), dice.name("P")
    lines = [line for each in (first, second)
             for line in routine_body(scope, scope.for_callee(), each, routine)]
    routine.name = f"{name}.all"
    return ([*lines, f"type {name}_Type is access procedure{profile(routine.formals)};",
             f"{name} : {name}_Type := (if {{{condition(scope.denying(RAISES))}}}"
             f" then {first}'Access else {second}'Access);"], scope.calling(routine))


def generic_package(scope: Scope) -> Declared:
    """Two instances, each with its own state, formal object and formal function."""
    dice = scope.dice
    name, state, step, target = (dice.name(stem) for stem in ("Gen", "State", "Step", "Target"))
    mix = Routine(dice.name("Mix"), [Formal("X", "in", "Num")], is_function=True)
    routine = Routine("Run", choose_formals(scope, ("in",)), is_function=dice.chance(0.4))
    inner = scope.for_callee().denying([FORK]).declaring(step, is_constant=True)
    inner = inner.declaring(state).declaring(target).calling(mix)
    lines = ["generic", f"   {step} : Num;", f"   {target} : in out Num;",
             f"   with {heading(mix.name, mix)};", f"package {name} is",
             f"   {heading('Run', routine)};", f"end {name};", f"package body {name} is",
             f"   {state} : Num := [{step} + 1];",
             *indent(routine_body(scope, inner, "Run", routine)), f"end {name};"]
    for _ in range(2):
        instance, safe = dice.name("Inst"), scope.denying(RAISES)
        if place := number_place(safe, "write", is_static=True):
            lines += [f"function {instance}_Mix (X : Num) return Num is ([X * 3 + 1]);",
                      f"package {instance} is new {name} ([{number(safe)}], {place.name},"
                      f" {instance}_Mix);"]
            needs = routine.needs | owning([instance, place.region])
            scope = scope.granting(owning([instance])).calling(
                replace(routine, name=f"{instance}.Run", needs=needs))
    return lines, scope


def controlled_object(scope: Scope) -> Declared:
    """Its operations run unseen, at its declaration and however its block is left."""
    name, lines = scope.dice.name("Guard"), []
    for operation in ("Initialize", "Finalize"):
        inner = scope.for_callee().denying([*RAISES, BLOCK, FORK])
        routine = Routine(operation, [Formal("Held", "in out", "Lock")])
        lines += routine_body(scope, inner.deeper(), operation, routine)
        scope.use(*routine.needs)
    return [f"package {name} is",
            "   type Lock is new Ada.Finalization.Limited_Controlled with null record;",
            "   procedure Initialize (Held : in out Lock);",
            "   procedure Finalize (Held : in out Lock);", f"end {name};",
            f"package body {name} is", *indent(lines), f"end {name};",
            f"{name}_Held : {name}.Lock;"], scope


Maker = Callable[[Scope], Declared]
UNITS: list[tuple[Maker, float, str]] = [
    (subprogram, 3, ""), (subprogram_pointer, 2, "callbacks"), (generic_package, 3, "generics"),
    (lambda scope: servers.protected_object(scope), 3, "protected"),
    (lambda scope: servers.server(scope), 3, "servers")]


def local_part(scope: Scope) -> Declared:
    dice = scope.dice
    lines, scope = renaming(scope) if dice.chance(0.25) else variable(scope)
    if dice.statements_left > 10 and scope.depth < 3 and dice.chance(0.4):
        more, scope = dice.weighted([*UNITS, (controlled_object, 12, "controlled")])(scope)
        lines += more
    return lines, scope
