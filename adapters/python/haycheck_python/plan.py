"""What `build` hands to the runner."""
from __future__ import annotations

from typing import NamedTuple


class Slot(NamedTuple):
    """How one argument is passed."""

    name: str = ""
    passing: str = ""  # "keyword" or "position", if the parameter allows only that
    container: str = ""  # the built-in type to turn the argument into, if any


class Target(NamedTuple):
    """A function of the first file, or a method with the class to construct for it."""

    path: list[str]
    slots: list[Slot]
    method: str = ""
    constructor_slots: int = 0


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
            plan: Plan = eval(file.read(), {"Plan": Plan, "Target": Target, "Slot": Slot})
        return plan
