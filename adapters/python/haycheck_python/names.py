"""Which global names a piece of syntax reads, binds and changes."""
from __future__ import annotations

import ast
from collections.abc import Iterator

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
SCOPES = (*FUNCTIONS, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
ONLY_LOOK = {"print", "len", "str", "repr", "int", "range", "format", "isinstance", "enumerate"}


def dotted(node: ast.AST) -> list[str]:
    """The names in a.b[i].c, or none if it does not start with one."""
    if isinstance(node, ast.Name):
        return [node.id]
    if isinstance(node, (ast.Attribute, ast.Subscript)):
        start = dotted(node.value)
        return [*start, node.attr] if start and isinstance(node, ast.Attribute) else start
    return []


def in_scope(node: ast.AST) -> Iterator[ast.AST]:
    """Like ast.walk, but it enters no function, class or comprehension."""
    pending = [node]
    while pending:
        inner = pending.pop()
        yield inner
        if not isinstance(inner, (*SCOPES, ast.ClassDef)):
            pending.extend(ast.iter_child_nodes(inner))


def bound(node: ast.AST) -> set[str]:
    names = set()
    for inner in in_scope(node):
        if isinstance(inner, ast.Name) and not isinstance(inner.ctx, ast.Load):
            names.add(inner.id)
        elif isinstance(inner, DEFINITIONS):
            names.add(inner.name)
        elif isinstance(inner, ast.arg):
            names.add(inner.arg)
        elif isinstance(inner, ast.alias):
            names.add(inner.asname or inner.name.partition(".")[0])
        elif isinstance(inner, ast.ExceptHandler) and inner.name:
            names.add(inner.name)
    return names


class Usage:
    """`now` is read when the statement runs, and `reads` also when what it defines is called."""

    def __init__(self, statement: ast.AST) -> None:
        self.binds = bound(statement)
        self.now: set[str] = set()
        self.reads: set[str] = set()
        self.changes: set[str] = set()
        pending: list[tuple[ast.AST, set[str], bool]] = [(statement, set(), False)]
        while pending:
            node, local, later = pending.pop()
            self.note(node, local, later)
            inside = local | self.locals_of(node) if isinstance(node, SCOPES) else local
            deferred = node.body if isinstance(node, FUNCTIONS) else []
            body: set[object] = {*deferred} if isinstance(deferred, list) else {deferred}
            for child in ast.iter_child_nodes(node):
                in_header = isinstance(node, FUNCTIONS) and child not in body
                pending.append((child, local if in_header else inside, later or child in body))

    def locals_of(self, scope: ast.AST) -> set[str]:
        children = list(ast.iter_child_nodes(scope))
        shared = {name for child in children for node in in_scope(child)
                  if isinstance(node, ast.Global) for name in node.names}
        self.changes |= shared
        return {name for child in children for name in bound(child)} - shared

    def note(self, node: ast.AST, local: set[str], later: bool) -> None:
        changed: list[ast.expr] = []
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id not in local:
            self.reads.add(node.id)
            if not later:
                self.now.add(node.id)
        elif isinstance(node, (ast.Attribute, ast.Subscript)):
            changed = [] if isinstance(node.ctx, ast.Load) else [node]
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            # A call whose value is dropped is made for its effect.
            call = node.value
            if not (isinstance(call.func, ast.Name) and call.func.id in ONLY_LOOK):
                changed = [*call.args, *([call.func] * isinstance(call.func, ast.Attribute))]
        self.changes |= {name for part in changed for name in dotted(part)[:1]} - local
