"""Finds what a function can call, by the values that its names have once the code is loaded."""

from __future__ import annotations

import ast
import inspect
import sys
from collections.abc import Iterator
from functools import partial
from itertools import islice
from types import FunctionType, ModuleType
from typing import Any

from .imports import dotted
from .probes import first_line, key_of

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
LARGEST_TABLE = 256


def keys_in(value: Any, depth: int = 0) -> Iterator[str]:
    """Of the functions that run if it is called, or if one of its entries is."""
    inner: list[Any] = []
    if isinstance(value, FunctionType):
        yield key_of(value.__code__.co_filename, value.__code__.co_firstlineno)
    if isinstance(value, type):
        inner = [inspect.getattr_static(value, "__init__", None)]
    elif type(value) in (dict, list, tuple):
        inner = list(islice(value.values() if type(value) is dict else value, LARGEST_TABLE))
    elif isinstance(value, (staticmethod, classmethod)):
        inner = [value.__func__]
    elif isinstance(value, (property, partial)):
        inner = [value.fget if isinstance(value, property) else value.func]
    elif callable(value):
        inner = [inspect.getattr_static(value, "__wrapped__", None)]
    for each in inner if depth < 3 else ():
        yield from keys_in(each, depth + 1)


def followed(value: Any, attributes: list[str]) -> Any:
    for name in attributes:
        if isinstance(value, (ModuleType, type)):
            value = inspect.getattr_static(value, name, None)
    return value


def own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Without the insides of nested functions, or the parts of a dotted name."""
    for child in ast.iter_child_nodes(node):
        yield child
        if not isinstance(child, FUNCTIONS) and not dotted(child):
            yield from own_nodes(child)


def bound_in(nodes: list[ast.AST], function: Any) -> set[str]:
    names = {each.arg for each in ast.walk(function.args) if isinstance(each, ast.arg)}
    return names | {each.id for each in nodes
                    if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)}


def inherited(nodes: list[ast.AST], owner: Any) -> Iterator[str]:
    """What `super().name` reaches."""
    for node in nodes if isinstance(owner, type) else ():
        if (isinstance(node, ast.Attribute) and isinstance(node.value, ast.Call)
                and dotted(node.value.func) == ["super"]):
            found = (vars(base)[node.attr] for base in owner.__mro__[1:] if node.attr in vars(base))
            yield from keys_in(next(found, None))


def calls_in(node: ast.AST, file: str, scope: dict[str, Any],
             owner: Any = None) -> Iterator[list[str]]:
    """For each function, its key and then those of its callees."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.ClassDef):
            found = getattr(owner, child.name, None) if owner else scope.get(child.name)
            yield from calls_in(child, file, scope, found)
        elif not isinstance(child, FUNCTIONS):
            yield from calls_in(child, file, scope, owner)
        else:
            body = child.body if isinstance(child.body, list) else [ast.Expr(child.body)]
            nodes = list(own_nodes(ast.Module(body, [])))
            names = {**scope, **dict.fromkeys(bound_in(nodes, child))}
            if owner and child.args.args and child.args.args[0].arg in ("self", "cls"):
                names[child.args.args[0].arg] = owner
            keys = [key_of(file, first_line(each)) for each in nodes if isinstance(each, FUNCTIONS)]
            for name, *attributes in filter(None, map(dotted, nodes)):
                if attributes or name != "self":
                    keys += keys_in(followed(names.get(name), attributes))
            keys += inherited(nodes, owner)
            yield [key_of(file, first_line(child)), *dict.fromkeys(keys)]
            yield from calls_in(ast.Module(body, []), file, names)


def calls_of_file(file: str, tree: ast.Module) -> Iterator[list[str]]:
    for module in list(sys.modules.values()):
        scope = getattr(module, "__dict__", {})
        if scope.get("__file__") == file:
            yield from calls_in(tree, file, scope)
