"""Where a function is declared, and its docstring."""
from __future__ import annotations

import ast
import inspect
import os

from .listing import Function


def places(function: Function, file: str, statements: list[ast.stmt]) -> list[tuple[str, int]]:
    """Its definition, and the assignment that names it, as in `find = partial(..)`."""
    found = []
    code = getattr(function.definition, "__code__", None)
    if code and os.path.isfile(code.co_filename):
        found.append((os.path.abspath(code.co_filename), code.co_firstlineno))
    for statement in statements:
        if isinstance(statement, (ast.Assign, ast.AnnAssign)):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            if any(isinstance(each, ast.Name) and each.id == function.name for each in targets):
                found.append((file, statement.lineno))
    return list(dict.fromkeys(found))


def docstring(function: Function) -> str:
    """Never an inherited one, which may describe other behaviour."""
    text = function.definition.__doc__ if inspect.isroutine(function.definition) else None
    return inspect.cleandoc(text).encode(errors="replace").decode() if isinstance(text, str) else ""
