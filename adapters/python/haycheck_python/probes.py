"""Rewrites a syntax tree so that it counts its statements, and for the fuzzer shows comparisons."""

from __future__ import annotations

import ast
from typing import Any, Callable

from . import comparisons

RAN = "_haycheck_ran"
Function = Any  # a def or a lambda
# Takes a function's key and a line, and gives the number of a new counter.
Counters = Callable[[str, int], int]


def key_of(file: str, first_line: int) -> str:
    return f"{file}:{first_line}"


def first_line(function: Function) -> int:
    """As its code object has it."""
    return int(min(each.lineno for each in [function, *getattr(function, "decorator_list", [])]))


def does_nothing(statement: ast.stmt) -> bool:
    """A docstring or a declaration."""
    if isinstance(statement, ast.Expr):
        return isinstance(statement.value, ast.Constant)
    return (isinstance(statement, (ast.Global, ast.Nonlocal))
            or isinstance(statement, ast.AnnAssign) and statement.value is None)


def placed(source: str, like: ast.AST) -> Any:
    statement = ast.parse(source).body[0]
    for node in ast.walk(statement):
        ast.copy_location(node, like)
    return statement


class Probes(ast.NodeTransformer):
    """The top level gets no counters, since no call runs it."""

    def __init__(self, file: str, counters: Counters, guides: bool) -> None:
        self.file, self.counters, self.guides = file, counters, guides
        self.key = ""

    def probe(self, node: Any) -> Any:
        counter = f"{RAN}[{self.counters(self.key, node.lineno)}]"
        return placed(f"{counter} += 1" if self.guides else f"{counter} = 1", node)

    def counted(self, value: ast.expr) -> ast.expr:
        mark = placed(f"{RAN}.__setitem__({self.counters(self.key, value.lineno)}, 1)", value)
        return ast.copy_location(ast.BoolOp(ast.Or(), [mark.value, value]), value)

    def enter(self, function: Function) -> ast.AST:
        outer, self.key = self.key, key_of(self.file, first_line(function))
        body, function.body = function.body, []
        inner = self.generic_visit(ast.Expression(body) if isinstance(function, ast.Lambda)
                                   else ast.Module(body, []))
        function.body = getattr(inner, "body")
        if isinstance(function, ast.Lambda):
            function.body = self.counted(function.body)
        self.key = outer
        return function  # type: ignore[no-any-return]

    def visit(self, node: ast.AST) -> Any:
        is_function = isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda))
        return self.enter(node) if is_function else self.generic_visit(node)

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if not self.key:
            return node
        for field, block in ast.iter_fields(node):
            if isinstance(block, list) and block and isinstance(block[0], ast.stmt):
                setattr(node, field, [each for statement in block for each in (
                    [statement] if does_nothing(statement)
                    else [self.probe(statement), statement])])
        if not self.guides:
            return node
        # Each operand is a branch of its own.
        if isinstance(node, ast.BoolOp):
            node.values[1:] = map(self.counted, node.values[1:])
        comparisons.show(node)
        return node
