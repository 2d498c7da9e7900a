"""Makes a function of the user's expression."""
from __future__ import annotations

import ast
from types import ModuleType
from typing import Any, Callable

from .names import read

PLACE = "<expression>"


def parse(source: str, uses: list[str]) -> ast.Module:
    """A module that defines `expression`. Statements may come before the value."""
    *before, last = ast.parse(source.strip(), PLACE).body or [ast.Pass()]
    if not isinstance(last, ast.Expr):
        raise SyntaxError("it does not end in a value", (PLACE, 1, 1, source))
    module = ast.parse(f"def expression({', '.join(uses)}): pass")
    function = module.body[0]
    assert isinstance(function, ast.FunctionDef)
    function.body = [*before, ast.copy_location(ast.Return(last.value), last)]
    return module


def free_names(tree: ast.Module) -> set[str]:
    return read(compile(tree, PLACE, "exec", dont_inherit=True))


def namespace(modules: list[ModuleType], imports: list[str]) -> dict[str, Any]:
    names: dict[str, Any] = {module.__name__.rpartition(".")[2]: module for module in modules}
    for module in reversed(modules):
        names.update(vars(module))
    for statement in imports:
        exec(statement, names)
    return names


def make_function(source: str, uses: list[str], names: dict[str, Any]) -> Callable[..., Any]:
    made: dict[str, Callable[..., Any]] = {}
    exec(compile(parse(source, uses), PLACE, "exec", dont_inherit=True), names, made)
    return made["expression"]
