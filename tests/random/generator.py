"""A seed gives a tasking program that ends, and prints the same values under every schedule.

Its one argument, a number below 65536, is the first value of the variable Input.
"""

from dataclasses import replace

import declarations
import servers
import statements
import teams
from markup import Lines, Program, indent
from scope import BLOCK, FORK, HEAP, Dice, Formal, Routine, Scope, Variable, owning

# The share of programs that may use each.
FEATURES = {
    "records": 0.4, "arrays": 0.4, "pointers": 0.35, "tagged": 0.25, "loops": 0.6, "gotos": 0.25,
    "exceptions": 0.45, "recursion": 0.3, "callbacks": 0.15, "generics": 0.2, "controlled": 0.15,
    "protected": 0.35, "servers": 0.35, "teams": 0.7, "mailboxes": 0.3, "crews": 0.15}

TYPES = {
    "": ["type Num is mod 2 ** 16;", "subtype Index is Num range 0 .. 2;",
         "type Row is array (Index) of Num;"],
    "exceptions": ["Oops, Alas : exception;"],
    "records": ["type Pair is record", "   Left : Num := [11];", "   Right : Num := [12];",
                "end record;", "type Nest is record", "   Inner : Pair;", "   Items : Row;",
                "end record;"],
    "pointers": ["type Node;", "type Link is access all Node;", "type Node is record",
                 "   Value : Num;", "   Next : Link;", "end record;",
                 "Root : aliased Node := ([13], null);"],
}


def tagged_types(scope: Scope) -> tuple[Lines, Lines, Scope]:
    """Two types, with a procedure that one overrides and a function that it inherits."""
    spec, bodies = [], []
    formals = [Formal("Self", "in out", "Cell'Class"), Formal("By", "in", "Num")]
    turn = Routine("Turn", formals)
    for name, definition in (("Cell", "tagged record Load, Spare"),
                             ("Wide", "new Cell with record Extra")):
        own = replace(turn, formals=[replace(formals[0], type=name), formals[1]])
        spec += [f"type {name} is {definition} : Num; end record;",
                 declarations.heading("Turn", own) + ";"]
        inner = scope.for_callee().denying([FORK]).deeper()
        bodies += declarations.routine_body(scope, inner, "Turn", own)
        turn.cost = max(turn.cost, own.cost)
    return spec, bodies, scope.calling(turn)


def package(scope: Scope, name: str) -> tuple[Lines, Lines, Scope]:
    """Types, global variables and subprograms. It has no task, so its elaboration cannot wait."""
    dice = scope.dice
    spec = [line for feature, lines in TYPES.items() if feature in {"", *dice.features}
            for line in lines]
    bodies: Lines = []
    if "pointers" in dice.features:
        scope = scope.seeing(Variable("Root", "Node", HEAP)).granting(owning([HEAP]))
    for _ in range(2):
        lines, scope = declarations.variable(scope, "Num")
        spec += lines
    if "tagged" in dice.features:
        has_tagged, dice.features = dice.features, dice.features - {"tagged"}
        lines, bodies, scope = tagged_types(scope)
        spec, dice.features = spec + lines, has_tagged
    if dice.chance(0.5):
        lines, scope = declarations.subprogram(scope)
        spec.append(declarations.heading(scope.routines[-1].name, scope.routines[-1]) + ";")
        bodies += lines
    return ([f"package {name} is", *indent(spec), f"end {name};"],
            [f"package body {name} is", *indent(bodies), f"end {name};"] if bodies else [], scope)


def generate(seed: int) -> Program:
    dice, name = Dice(seed, FEATURES), f"Random_{seed}"
    outside = Scope(dice, rights=frozenset([BLOCK, FORK]))
    spec, package_body, scope = package(outside, f"{name}_Data")
    declared = ["Input : Num := [Num'Value (Ada.Command_Line.Argument (1))];"]
    scope = scope.declaring("Input")
    types = [each for each, _, feature in declarations.TYPES if feature in dice.features]
    for type_name in ["Num", "Num", *types, *dice.some(types, 2)]:
        lines, scope = declarations.variable(scope, type_name)
        declared += lines
    makers = [dice.weighted(declarations.UNITS) for _ in range(dice.randint(0, 2))]
    if "teams" not in dice.features:
        makers.append(dice.choice([servers.server, servers.protected_object]))
    for maker in makers:
        lines, scope = maker(scope)
        declared += lines
    dice.statements_left = max(dice.statements_left, 15)
    lines = statements.sequence(scope, 3)
    if "teams" in dice.features:
        lines += teams.team(scope)
    lines += statements.sequence_calling(scope, outside, 2)
    for _ in range(3):
        lines += statements.probe(scope)
    return Program(name, spec, package_body, declared, lines, is_split=dice.chance(0.3))
