"""What `build` hands to the runner."""
from __future__ import annotations

import sys
from functools import reduce
from typing import Any, NamedTuple

ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n"})


def record(*fields: object) -> str:
    """A line of the manifest, or one about counters."""
    return "\t".join(str(field).translate(ESCAPES) for field in fields)


class Reference(NamedTuple):
    """Something in a loaded module."""

    module: str
    path: list[str]

    def resolve(self) -> Any:
        return reduce(getattr, self.path, sys.modules[self.module])

    def __str__(self) -> str:
        return ".".join(self.path)


class Builder(NamedTuple):
    """A class that is given the patterns one by one."""

    owner: Reference
    adder: str
    takes_index: bool
    finish: str

    def __str__(self) -> str:
        finish = f".{self.finish}()" if self.finish else ""
        return f"{self.owner}().{self.adder}(each of {{}}){finish}"


class Slot(NamedTuple):
    """How one argument is passed."""

    name: str = ""
    passing: str = ""  # "keyword" or "position", if the parameter allows only that
    container: str = ""  # the built-in type to turn the argument into, if any
    factory: Reference | None = None  # and then the library's own


class Target(NamedTuple):
    """A function of the first file, or a method with the class to construct for it."""

    path: list[str]
    slots: list[Slot]
    method: str = ""
    constructor_slots: int = 0
    companions: list[str] = []
    builder: Builder | None = None


class Plan(NamedTuple):
    cwd: str
    # For each file, the top-level statements that stop, and whether each does so by blocking.
    stops: dict[str, dict[int, bool]]
    targets: dict[int, Target]
    expressions: dict[int, str]
    uses: list[str]
    # Import statements that give the expressions the modules that they name.
    imports: list[str]

    def save(self, path: str) -> None:
        with open(path, "w", encoding="ascii") as file:
            file.write(ascii(self))

    @staticmethod
    def load(path: str) -> Plan:
        with open(path, encoding="ascii") as file:
            types = (Plan, Target, Slot, Reference, Builder)
            plan: Plan = eval(file.read(), {each.__name__: each for each in types})
        return plan
