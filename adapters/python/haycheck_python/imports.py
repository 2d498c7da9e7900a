"""Finds modules: those that an expression names, and those that the user's files depend on."""
from __future__ import annotations

import ast
import builtins
import importlib
import os
import sys
from collections.abc import Iterator
from importlib.machinery import PathFinder
from importlib.util import find_spec, resolve_name
from typing import Any

from . import errors, expressions
from .top_level import parse

# Importing some standard modules has effects, so a bare name is sought in these alone.
HELPFUL = ("fnmatch", "re", "difflib", "itertools", "functools", "collections", "operator",
           "bisect", "string", "textwrap", "unicodedata", "math", "heapq", "shlex", "array")


def dotted(node: ast.AST) -> list[str]:
    """The names in a.b.c, or none if it does not start with one."""
    if isinstance(node, ast.Attribute) and (start := dotted(node.value)):
        return [*start, node.attr]
    return [node.id] if isinstance(node, ast.Name) else []


def offers(module_name: str, name: str) -> bool:
    module = importlib.import_module(module_name)
    return name in getattr(module, "__all__", vars(module))


def module_files(name: str) -> Iterator[tuple[str, str]]:
    """The name and file of each module along a dotted name, found without running any."""
    path = None
    parts = name.split(".")
    for count in range(1, len(parts) + 1):
        prefix = ".".join(parts[:count])
        spec = getattr(sys.modules.get(prefix), "__spec__", None)
        spec = spec or PathFinder.find_spec(parts[count - 1], path)
        if not spec:
            return
        yield prefix, spec.origin or ""
        if not spec.submodule_search_locations:
            return
        path = list(spec.submodule_search_locations)


def for_expression(tree: ast.Module, known: dict[str, Any]) -> list[str]:
    """The import statements for the names that neither the files nor Python define."""
    statements = []
    chains = [dotted(node) for node in ast.walk(tree) if isinstance(node, ast.Attribute)]
    for name in sorted(expressions.free_names(tree) - known.keys() - vars(builtins).keys()):
        paths = [".".join(chain) for chain in chains if chain[:1] == [name]]
        homes = [] if paths else [module for module in HELPFUL if offers(module, name)]
        if len(homes) > 1:
            raise NameError(f"name '{name}' may be {homes[0]}.{name} or {homes[1]}.{name}")
        if homes:
            statements.append(f"from {homes[0]} import {name}")
        elif name in sys.modules or find_spec(name):
            modules = {module for path in paths for module, _ in module_files(path)}
            statements += [f"import {module}" for module in sorted({name, *modules})]
        elif homes := [module for module in HELPFUL if offers(module, name)]:
            statements.append(f"from {homes[0]} import {name}")
        else:
            raise NameError(f"name '{name}' is not defined, and no module has that name")
    return statements


def imported_by(file: str, name: str) -> Iterator[str]:
    package = name if file.endswith("__init__.py") else name.rpartition(".")[0]
    try:
        for node in ast.walk(ast.Module(parse(file), [])):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and (package or not node.level):
                base = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{base}.{alias.name}" for alias in node.names)
    except (SyntaxError, ImportError, ValueError):
        return  # It fails if it is ever imported, and then says so itself.


def dependencies() -> list[str]:
    """Every loaded file that is not Python's own, and what those would import inside a function."""
    pending = [(name, getattr(module, "__dict__", {}).get("__file__") or "")
               for name, module in list(sys.modules.items())]
    found = set()
    while pending:
        name, file = pending.pop()
        if (file in found or not os.path.isfile(file) or errors.is_standard(file)
                or file.startswith(errors.ADAPTER)):
            continue
        found.add(file)
        if file.endswith(".py") and ("-packages" not in file or file in errors.given_files):
            for imported in set(imported_by(file, name)):
                pending.extend(module_files(imported))
    return sorted(found)
