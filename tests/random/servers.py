"""Protected objects and server tasks. Each is a region, so one task at a time has the use of it."""

from dataclasses import replace

import declarations
import statements
from expressions import condition, number, operand
from markup import Lines, body, indent
from scope import BLOCK, FORK, RAISES, Routine, Scope, objects_of, owning, reading


def offering(scope: Scope, objects: list[str], routines: list[Routine]) -> Scope:
    for name in objects:
        region = name.split()[0]
        scope = scope.granting(owning([region])).calling(*(
            replace(each, name=f"{name}.{each.name}",
                    needs=each.needs | (reading if each.is_function else owning)([region]))
            for each in routines))
    return scope


def protected_entries(outer: Scope, scope: Scope, state: str) -> tuple[Lines, Lines, Routine]:
    """An entry that may requeue on a private one, or that is called conditionally."""
    dice = scope.dice
    routine = Routine("Pass", declarations.choose_formals(outer), is_conditional=dice.chance(0.4))
    profile = declarations.profile(routine.formals)
    first, inner = declarations.entering(scope, routine.formals)
    barrier = f"{{{state} mod 2 = 0}}" if routine.is_conditional else "True"
    finish = f"Finish_{state}"  # An enclosing object has one too.
    lines = first + statements.sequence(inner, 1)
    lines += [f"if {{{condition(inner)}}} then", f"   ?requeue {finish};!", "end if;",
              *statements.sequence(inner, 1)]
    bodies = body(f"entry Pass{profile} when {barrier}", "Pass", [], lines)
    first, inner = declarations.entering(scope, routine.formals)
    bodies += body(f"entry {finish}{profile} when True", finish, [],
                   first + statements.sequence(inner, 2))
    routine.needs, routine.cost = outer.outside_needs(inner) | {BLOCK}, inner.usage.cost
    return [f"   entry Pass{profile};", "private", f"   entry {finish}{profile};"], bodies, routine


def protected_object(scope: Scope) -> tuple[Lines, Scope]:
    dice = scope.dice
    name, states = dice.name("Store"), [dice.name("S"), dice.name("S")]

    def inside() -> Scope:
        inner = scope.for_callee().denying([BLOCK, FORK]).deeper()
        return inner.declaring(states[0]).declaring(states[1])

    change = Routine("Change", declarations.choose_formals(scope))
    routines = [change, Routine("Look", [], is_function=True)]
    specs = indent([declarations.heading(each.name, each) + ";" for each in routines])
    # GNAT 12 crashes on a generic that names a formal of the protected operation around it.
    features, dice.features = dice.features, dice.features - {"generics"}
    bodies = declarations.routine_body(scope, inside(), "Change", change)
    bodies += body("function Look return Num", "Look", [], [f"return [{dice.choice(states)}];"])
    if dice.chance(0.6):
        entries, more, routine = protected_entries(scope, inside(), states[0])
        specs, bodies, routines = specs + entries, bodies + more, [*routines, routine]
    else:
        specs.append("private")
    dice.features = features
    objects = [f"{name}_A", f"{name}_B"] if dice.chance(0.3) else []
    lines = [f"protected {'type ' * bool(objects)}{name} is", *specs,
             *(f"   {each} : Num := [{dice.randrange(50)}];" for each in states), f"end {name};",
             f"protected body {name} is", *indent(bodies), f"end {name};",
             *(f"{each} : {name};" for each in objects)]
    return lines, offering(scope, objects or [name], routines)


def accept(scope: Scope, routine: Routine, index: str = "") -> Lines:
    first, inner = declarations.entering(scope, routine.formals)
    return [f"accept {routine.name}{index}{declarations.profile(routine.formals)} do",
            *indent(first + statements.sequence(inner.jumping("return"), 2)),
            f"end {routine.name};"]


def alternatives(outer: Scope, own: Scope, routine: Routine) -> list[Lines]:
    """Just one of them is open for any call of the entry. `own` has the server's variables."""
    dice = own.dice
    choices = [("", "")]
    if dice.chance(0.4):
        test = condition(own)
        choices = [(f"when {{{test}}} =>", ""), (f"when {{not ({test})}} =>", "")]
    elif dice.chance(0.2):
        choices = [("", f" ({index})") for index in range(3)]
    result = []
    for guard, index in choices:
        lent = outer.for_callee()
        inner = replace(lent, variables=own.variables).granting(own.rights - {BLOCK}).deeper()
        lines = accept(inner, routine, index)
        routine.needs |= outer.outside_needs(inner)
        routine.cost = max(routine.cost, inner.usage.cost)
        if dice.chance(0.5):
            lines += statements.sequence(own, 1)
        result.append([guard, *indent(lines)] if guard else lines)
    if choices[0][1]:
        routine.name += " (#)"
    return result


def server_objects(scope: Scope, name: str) -> tuple[Lines, list[str]]:
    first = f"[{operand(scope)}]"
    return scope.dice.choice([
        ([f"{name}_A : {name} ({first});", f"{name}_B : {name};"], [f"{name}_A", f"{name}_B"]),
        ([f"{name}_All : array (Index) of {name};"], [f"{name}_All (#)"]),
        ([f"type {name}_Ref is access {name};", f"{name}_A : {name}_Ref := new {name} ({first});"],
         [f"{name}_A"])])


def server(scope: Scope) -> tuple[Lines, Scope]:
    """Within a rendezvous it has the caller's rights; otherwise only its own variables."""
    if not {BLOCK, FORK} <= scope.rights:
        return [], scope
    scope.use(BLOCK, FORK)
    dice, safe = scope.dice, scope.denying(RAISES)
    name, state, is_type = dice.name("Server"), dice.name("S"), dice.chance(0.4)
    own = replace(scope.for_callee().sealed([BLOCK]), routines=()).declaring(state).deeper()
    routines = [Routine(dice.name("E"), declarations.choose_formals(scope), needs={BLOCK})
                for _ in range(dice.randint(1, 2))]
    select = ["select"]
    for routine in routines:
        for alternative in alternatives(scope, own, routine):
            select += [*indent(alternative), "or"]
    select += ["   terminate;", "end select;"]
    if raised := objects_of("raise", set().union(*(each.needs for each in routines))):
        select = ["begin", *indent(select), "exception", f"   when {' | '.join(raised)} =>",
                  *indent(indent(statements.sequence(own, 1))), "end;"]
    lines = [f"task type {name} (Seed : Num := 1) is" if is_type else f"task {name} is",
             *(f"   entry {each.name.replace('#', 'Index')}{declarations.profile(each.formals)};"
               for each in routines), f"end {name};",
             *body(f"task body {name}", name,
                   [f"{state} : Num := [{'Seed + ' * is_type}{number(safe)}];"],
                   ["loop", *indent(select), "end loop;"])]
    more, objects = server_objects(safe, name) if is_type else ([], [name])
    return lines + more, offering(scope, objects, routines)
