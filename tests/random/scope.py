"""What generated code may see and do.

Programs are deterministic because every object lies in a region, and code needs a right to read or
write a region. A task has the right to write only while no other has any. Raising an exception,
blocking and starting tasks are rights too, and a call needs all that its callee used.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from random import Random
from typing import TypeVar

T = TypeVar("T")

HEAP = "heap"
BLOCK, FORK = "may block", "may fork"
CHECK = "raise Constraint_Error"
RAISES = (CHECK, "raise Oops", "raise Alas")


def reading(regions: Iterable[str]) -> set[str]:
    return {f"read {region}" for region in regions}


def owning(regions: Iterable[str]) -> set[str]:
    return {f"{verb} {region}" for region in regions for verb in ("read", "write")}


def objects_of(verb: str, rights: Iterable[str]) -> list[str]:
    """Sorted, so that a seed gives one program whatever the order of a set."""
    return sorted(right.split()[1] for right in rights if right.startswith(verb + " "))


@dataclass(frozen=True)
class Variable:
    name: str
    type: str
    region: str
    is_constant: bool = False


@dataclass(frozen=True)
class Formal:
    name: str
    mode: str
    type: str


@dataclass(eq=False)
class Routine:
    """A subprogram or an entry, by the name that calls it."""
    name: str
    formals: list[Formal]
    is_function: bool = False
    needs: set[str] = field(default_factory=set)
    cost: int = 1
    is_called: bool = False
    is_conditional: bool = False  # an entry whose barrier may stay closed

    @property
    def is_pure(self) -> bool:
        return self.is_function and all(need.startswith("read ") for need in self.needs)


class Dice(Random):
    """The choices for one program, which uses only some features so that it stays small."""

    def __init__(self, seed: int, features: dict[str, float]) -> None:
        super().__init__(seed)
        self.features = {name for name, share in features.items() if self.chance(share)}
        self.numbers = count(1)
        self.statements_left = 45

    def chance(self, share: float) -> bool:
        return self.random() < share

    def name(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def some(self, items: Sequence[T], most: int) -> list[T]:
        return self.sample(items, min(most, len(items)))

    def weighted(self, table: Sequence[tuple[T, float, str]]) -> T:
        """One of the (item, weight, feature) whose feature is in use or is ""."""
        rows = [row for row in table if not row[2] or row[2] in self.features]
        return self.choices(rows, [row[1] for row in rows])[0][0]


@dataclass
class Usage:
    """What some code needs, and roughly how many loop turns and calls it makes."""
    needs: set[str] = field(default_factory=set)
    cost: int = 1


@dataclass(frozen=True)
class Scope:
    dice: Dice
    variables: tuple[Variable, ...] = ()
    routines: tuple[Routine, ...] = ()
    rights: frozenset[str] = frozenset()
    jumps: tuple[str, ...] = ()
    depth: int = 0
    repeats: int = 1
    usage: Usage = field(default_factory=Usage)

    def use(self, *rights: str) -> None:
        self.usage.needs.update(rights)

    def deeper(self, repeats: int = 1) -> "Scope":
        return replace(self, depth=self.depth + 1, repeats=self.repeats * repeats)

    def granting(self, rights: Iterable[str]) -> "Scope":
        return replace(self, rights=self.rights.union(rights))

    def denying(self, rights: Iterable[str]) -> "Scope":
        return replace(self, rights=self.rights.difference(rights))

    def sealed(self, rights: Iterable[str]) -> "Scope":
        """With just these rights, and no jump out."""
        return replace(self, rights=frozenset(rights), jumps=())

    def jumping(self, jump: str) -> "Scope":
        return replace(self, jumps=(*self.jumps, jump))

    def seeing(self, *variables: Variable) -> "Scope":
        return replace(self, variables=self.variables + variables)

    def declaring(self, name: str, type_name: str = "Num", is_constant: bool = False) -> "Scope":
        """With a new variable in a region of its own."""
        return self.seeing(Variable(name, type_name, name, is_constant)).granting(owning([name]))

    def calling(self, *routines: Routine) -> "Scope":
        return replace(self, routines=self.routines + routines)

    def for_callee(self) -> "Scope":
        """For a body that is run by calls. It takes few rights, so that many places can call it."""
        regions = self.dice.some(objects_of("read", self.rights), 3)
        rights = owning(regions) | {BLOCK, FORK}
        for routine in self.dice.some(self.routines, 1):
            rights |= routine.needs
        rights &= self.rights
        if "exceptions" in self.dice.features:
            rights.update(self.dice.some(RAISES, self.dice.randrange(3)))
        return replace(self.sealed(rights), usage=Usage(), repeats=1, depth=self.depth + 1)

    def outside_needs(self, inner: "Scope") -> set[str]:
        """What the body of `inner` needs, but for its own variables."""
        own = {each.region for each in inner.variables} - {each.region for each in self.variables}
        return {need for need in inner.usage.needs - owning(own - {HEAP})
                if need in self.rights or need in RAISES}
