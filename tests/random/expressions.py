"""Names, values and calls. Arithmetic is modular, so a check fails only where one is meant to."""

from collections.abc import Callable

from scope import CHECK, FORK, HEAP, Formal, Routine, Scope, Variable, owning

# The numbers in an object of each type. `#` stands for an index.
PARTS = {
    "Num": [""],
    "Pair": [".Left", ".Right"],
    "Row": [" (0)", " (1)", " (2)", " (#)", " (#)"],
    "Nest": [".Inner.Left", ".Inner.Right", ".Items (1)", ".Items (#)"],
    "Cell'Class": [".Load", ".Spare"],
    "Node": [".Value"],
    "Link": [".Value"],
}
MOST_COST = 40


def is_allowed(scope: Scope, verb: str, variable: Variable) -> bool:
    is_barred = verb == "write" and variable.is_constant
    return f"{verb} {variable.region}" in scope.rights and not is_barred


def usable(scope: Scope, verb: str, type_name: str) -> list[Variable]:
    variables = list(scope.variables)
    for nest in scope.variables:
        if nest.type == "Nest":
            variables += [Variable(f"{nest.name}.{part}", part_type, nest.region, nest.is_constant)
                          for part, part_type in (("Inner", "Pair"), ("Items", "Row"))]
    return [each for each in variables if each.type == type_name and is_allowed(scope, verb, each)]


def whole(scope: Scope, verb: str, type_name: str) -> Variable | None:
    candidates = usable(scope, verb, type_name)
    if not candidates:
        return None
    variable = scope.dice.choice(candidates)
    scope.use(f"read {variable.region}", f"{verb} {variable.region}")
    return variable


def may_fail(scope: Scope, share: float) -> bool:
    """Whether to write a check that can fail."""
    if CHECK not in scope.rights or not scope.dice.chance(share):
        return False
    scope.use(CHECK)
    return True


def number_place(scope: Scope, verb: str, is_static: bool = False) -> Variable | None:
    """A variable of type Num, or such a part of one."""
    def allows(each: Variable) -> bool:
        if each.type == "Link":
            return {f"read {each.region}", f"{verb} {HEAP}"} <= scope.rights
        return is_allowed(scope, verb, each)

    candidates = [each for each in scope.variables if each.type in PARTS and allows(each)]
    if not candidates:
        return None
    variable = scope.dice.choice(candidates + candidates[-3:])
    part = scope.dice.choice([each for each in PARTS[variable.type]
                              if not (is_static and "#" in each)])
    region = HEAP if variable.type == "Link" else variable.region
    scope.use(f"read {variable.region}", f"read {region}", f"{verb} {region}")
    if "#" in part:
        index = number_place(scope, "read", is_static=True)
        modulus = 4 if index and not index.is_constant and may_fail(scope, 0.6) else 3
        part = part.replace("#", f"{index.name} mod {modulus}" if index else "0")
    elif variable.type == "Link" and not is_static and may_fail(scope, 0.3):
        part = ".Next" + part
    return Variable(variable.name + part, "Num", region, variable.is_constant and not part)


def operand(scope: Scope) -> str:
    dice = scope.dice
    if dice.chance(0.15):
        pure = [each for each in callable_routines(scope) if each.is_pure]
        if pure and (text := call(scope, dice.choice(pure))):
            return text
    place = number_place(scope, "read") if dice.chance(0.85) else None
    # A static expression that fails a check is illegal (RM 4.9).
    if place and not place.is_constant and may_fail(scope, 0.2):
        return dice.choice([f"(60 / ({place.name} mod 3))", f"Index'({place.name} mod 4)"])
    return place.name if place else str(dice.randrange(1, 100))


def number(scope: Scope) -> str:
    dice = scope.dice
    if dice.chance(0.04):
        return f"(if {condition(scope)} then {operand(scope)} else {operand(scope)})"
    if dice.chance(0.3):
        return f"{operand(scope)} {dice.choice(['+', '-', '* 3 +'])} {operand(scope)}"
    return operand(scope) + dice.choice(["", f" + {dice.randrange(1, 10)}"])


def condition(scope: Scope) -> str:
    dice = scope.dice
    place = number_place(scope, "read")
    left = place.name if place else "Num'(1)"
    if dice.chance(0.1):
        return f"({condition(scope)}) {dice.choice(['and then', 'or else'])} {left} mod 2 = 0"
    if dice.chance(0.2):
        return f"{left} {dice.choice(['<', '>='])} {operand(scope)}"
    return f"{left} mod {dice.choice(['2 = 0', '2 = 1', '3 /= 0', '3 /= 1'])}"


def fresh_value(scope: Scope, type_name: str) -> str:
    def item() -> str:
        return f"[{operand(scope)}]"

    makers: dict[str, Callable[[], str]] = {
        "Num": lambda: f"[{number(scope)}]",
        "Pair": lambda: f"(Left => {item()}, Right => {item()})",
        "Row": lambda: scope.dice.choice([f"(1 => {item()}, others => 7)", f"(3, 4, {item()})"]),
        "Nest": lambda: f"({value(scope, 'Pair')}, {value(scope, 'Row')})",
        "Cell'Class": lambda: scope.dice.choice([f"Cell'({item()}, 5)", f"Wide'(2, {item()}, 8)"]),
        "Link": lambda: f"new Node'({item()}, null)",
    }
    return makers[type_name]()


def value(scope: Scope, type_name: str) -> str:
    if type_name == "Link" and scope.dice.chance(0.3):
        nodes = [each for each in scope.variables if each.type == "Node"]
        if nodes:
            return f"{scope.dice.choice(nodes).name}'Access"
    if type_name != "Num" and scope.dice.chance(0.6):
        if variable := whole(scope, "read", type_name):
            return variable.name
    return fresh_value(scope, type_name)


def callable_routines(scope: Scope) -> list[Routine]:
    return [each for each in scope.routines
            if each.needs <= scope.rights and each.cost * scope.repeats <= MOST_COST]


def actual(scope: Scope, routine: Routine, formal: Formal, taken: set[str]) -> str | None:
    """Two names for one object reach the callee only where RM 6.2 says what that means."""
    if formal.type == "Index":
        return f"[{operand(scope)}] mod 3"
    if formal.mode == "in" and formal.type in ("Num", "Link"):
        return value(scope, formal.type)
    if formal.type in ("Num", "Link"):
        scope = scope.denying(f"write {region}" for region in taken)
    elif formal.type != "Cell'Class" or FORK in routine.needs:
        scope = scope.denying(owning(taken | {need.split()[1] for need in routine.needs}))
    verb = "read" if formal.mode == "in" else "write"
    if formal.type != "Num":
        found = whole(scope, verb, formal.type)
    elif "." in routine.name:
        # Against RM 6.4.1, GNAT 12 evaluates the name again when an entry call copies back.
        found = number_place(scope.denying(owning([HEAP])), verb, is_static=True)
    else:
        found = number_place(scope, verb)
    if found:
        taken.add(found.region)
    return found.name if found else None


def call(scope: Scope, routine: Routine) -> str | None:
    """None if there is no variable to pass."""
    taken: set[str] = set()
    inner = scope.deeper(repeats=4)
    actuals = [actual(inner, routine, formal, taken) for formal in routine.formals]
    texts = [each for each in actuals if each]
    if len(texts) < len(actuals):
        return None
    scope.use(*routine.needs)
    scope.usage.cost += routine.cost * scope.repeats
    routine.is_called = True
    name = routine.name
    if "#" in name:
        name = name.replace("#", f"[{operand(inner)}] mod 3")
    return f"{name} ({', '.join(texts)})" if texts else name
