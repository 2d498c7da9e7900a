"""Shows the fuzzer what the user's code compares. The operands pass through functions of ours."""

from __future__ import annotations

import ast
import builtins
from itertools import count, islice
from typing import Any

MOST_RECORDS, LONGEST_STRING, MOST_MEMBERS = 2000, 64, 32
SEARCHES = ("startswith", "endswith", "find", "rfind", "index", "rindex", "count", "removeprefix")
STRINGS = (str, bytes, bytearray, memoryview)
ROWS = (tuple, list)
sites = count()


def is_constant(node: ast.expr) -> bool:
    """By convention, so is a name in capitals."""
    names = [each.id for each in ast.walk(node) if isinstance(each, ast.Name)]
    return all(name.isupper() or name in ("ord", "len") or name.startswith("_haycheck")
               for name in names)


def through(function: str, value: ast.expr, *details: object) -> ast.expr:
    call = ast.Call(ast.Name(f"_haycheck_{function}", ast.Load()),
                    [value, *map(ast.Constant, details)], [])
    return ast.fix_missing_locations(ast.copy_location(call, value))


def paired(left: ast.expr, right: ast.expr) -> tuple[ast.expr, ast.expr]:
    site = next(sites)
    constant = "right" if is_constant(right) else "left" if is_constant(left) else ""
    return through("left", left, site), through("right", right, site, constant)


def constants_in(pattern: Any) -> list[Any]:
    """A sequence gives one tuple, with None for each part that is no constant."""
    if isinstance(pattern, ast.Constant):
        return [pattern.value]
    parts = [constants_in(each) for each in ast.iter_child_nodes(pattern)]
    if type(pattern).__name__ == "MatchSequence":
        return [tuple(part[0] if part else None for part in parts)]
    return [value for part in parts for value in part]


def show(node: Any) -> None:
    if isinstance(node, ast.Compare):
        operands = [node.left, *node.comparators]
        for at, operator in enumerate(node.ops):
            left, right = operands[at:at + 2]
            tests_equality = isinstance(operator, (ast.Eq, ast.NotEq, ast.In, ast.NotIn))
            if not isinstance(operator, (ast.Is, ast.IsNot)) and (
                    tests_equality or is_constant(left) or is_constant(right)):
                operands[at:at + 2] = paired(left, right)
        node.left, *node.comparators = operands
    elif (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
          and node.func.attr in SEARCHES and node.args
          and not isinstance(node.args[0], ast.Starred)):
        node.func.value, node.args[0] = paired(node.func.value, node.args[0])
    elif type(node).__name__ == "Match":
        values = tuple(value for case in node.cases for value in constants_in(case.pattern))
        node.subject = through("matched", node.subject, next(sites), values)


def units(string: Any) -> str:
    start = string[:LONGEST_STRING]
    return ",".join(map(str, map(ord, start) if isinstance(start, str) else bytes(start)))


class Recorder:
    def __init__(self) -> None:
        self.is_on = False
        self.records: list[str] = []
        self.lefts: dict[int, Any] = {}
        for function in (self.left, self.right, self.matched):
            setattr(builtins, f"_haycheck_{function.__name__}", function)

    def left(self, value: Any, site: int) -> Any:
        if self.is_on:
            self.lefts[site] = value
        return value

    def right(self, value: Any, site: int, constant: str) -> Any:
        if self.is_on:
            left = self.lefts.get(site)
            sides = (value, left) if constant == "left" else (left, value)
            self.note(site, bool(constant), *sides)
        return value

    def matched(self, value: Any, site: int, constants: tuple[Any, ...]) -> Any:
        for constant in constants if self.is_on else ():
            self.note(site, True, value, constant)
        return value

    def note(self, site: int, is_fixed: bool, observed: Any, wanted: Any) -> None:
        if len(self.records) >= MOST_RECORDS:
            return
        if type(observed) in ROWS and type(wanted) in ROWS and not (
                wanted and type(wanted[0]) in ROWS):
            self.note_row(site, is_fixed, observed, wanted)
            return
        is_unit = type(observed) is int or type(observed) is str and len(observed) == 1
        if type(wanted) in (tuple, list, set, frozenset, dict) or (
                is_unit and type(wanted) in STRINGS and len(wanted) > 1 and is_fixed):
            for member in islice(wanted, MOST_MEMBERS if is_fixed else 0):
                self.note(site, True, observed, member)
            return
        if type(observed) is type(wanted) is str and len(observed) == len(wanted) == 1:
            observed, wanted = ord(observed), ord(wanted)
        if type(observed) is type(wanted) is int and max(abs(observed), abs(wanted)) < 2**63:
            self.records.append(f"numbers\t{site}\t{is_fixed:d}\t{observed}\t{wanted}")
        elif type(observed) in STRINGS and type(wanted) in STRINGS:
            self.records.append(
                f"strings\t{site}\t{is_fixed:d}\t{units(observed)}\t{units(wanted)}")

    def note_row(self, site: int, is_fixed: bool, observed: Any, wanted: Any) -> None:
        """Up to the first difference, as Python compares them."""
        for ours, theirs in islice(zip(observed, wanted), MOST_MEMBERS):
            if type(ours) is type(theirs) and type(ours) in (int, str, bytes):
                self.note(site, is_fixed, ours, theirs)
                if ours != theirs:
                    return

    def take(self) -> list[str]:
        records, self.records = self.records, []
        self.lefts.clear()
        return records
