"""Chooses the top-level statements that the wanted names need, and leaves a script's others."""
from __future__ import annotations

import ast

from .imports import standard_modules
from .names import DEFINITIONS, Usage, bound, dotted, in_scope

IMPORTS = (ast.Import, ast.ImportFrom)
# These prepare the interpreter, though they change none of the file's names.
SETTINGS = ("sys.path", "sys.setrecursionlimit", "sys.modules", "os.environ", "site.addsitedir",
            "random.seed", "locale.setlocale", "warnings.", "globals", "exec")


def is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and any(
        isinstance(node, ast.Constant) and node.value == "__main__"
        for node in ast.walk(statement.test))


def is_setting(statement: ast.stmt) -> bool:
    for node in in_scope(statement):
        if isinstance(node, ast.Call):
            node = node.func
        elif not (isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store)):
            continue
        if ".".join(dotted(node)).startswith(SETTINGS):
            return True
    return False


def defines(statement: ast.stmt) -> bool:
    """Whether it imports, defines or renames something, perhaps under `if` or `try`."""
    if isinstance(statement, (ast.Assign, ast.AnnAssign)):
        value = statement.value
        if isinstance(value, ast.Call):
            return dotted(value.func)[-1:] == ["partial"]
        return isinstance(value, (ast.Lambda, ast.Name, ast.Attribute))
    if isinstance(statement, (ast.If, ast.Try)):
        return any(isinstance(node, (*DEFINITIONS, *IMPORTS)) for node in in_scope(statement))
    return isinstance(statement, (*DEFINITIONS, *IMPORTS))


class Script:
    def __init__(self, statements: list[ast.stmt]) -> None:
        self.statements = statements
        # The guard's body never runs, so only its `else` counts.
        self.usages = [Usage(ast.Module(statement.orelse, []))
                       if isinstance(statement, ast.If) and is_main_guard(statement)
                       else Usage(statement) for statement in statements]
        self.names = {name for usage in self.usages for name in usage.binds}
        self.definitions = {statement.name: usage
                            for statement, usage in zip(statements, self.usages)
                            if isinstance(statement, DEFINITIONS)}
        self.standard = {name for statement in statements if isinstance(statement, ast.Import)
                         for alias in statement.names
                         if alias.name.partition(".")[0] in standard_modules()
                         for name in bound(alias)}

    def reached(self, names: set[str]) -> set[str]:
        """The file's functions and classes that these names lead to."""
        found: set[str] = set()
        while names := (names & self.definitions.keys()) - found:
            found |= names
            names = {name for called in names for name in self.definitions[called].reads}
        return found

    def effects(self, number: int, subjects: set[str]) -> set[str]:
        usage = self.usages[number]
        if isinstance(self.statements[number], DEFINITIONS):
            return usage.binds
        called = self.reached(usage.now)
        # What calls the function under test is a demonstration, and prepares nothing.
        if called & subjects:
            return usage.binds
        changes = usage.changes.union(*(self.definitions[name].changes for name in called))
        return usage.binds | (changes - self.standard)

    def choose(self, wanted: set[str], every_name: bool) -> list[int]:
        needed = wanted | self.names if every_name else set(wanted)
        subjects = {statement.name for statement in self.statements
                    if isinstance(statement, ast.FunctionDef) and statement.name in wanted
                    and len(statement.args.args) >= 2}
        chosen = {number for number, statement in enumerate(self.statements)
                  if defines(statement) or is_setting(statement)}
        for number in chosen:
            needed |= self.usages[number].now
        waiting = {number: self.effects(number, subjects) for number in range(len(self.usages))}
        while ready := [number for number, effects in waiting.items() if effects & needed]:
            for number in ready:
                chosen.add(number)
                needed |= self.usages[number].reads
                del waiting[number]
        return sorted(chosen)

    def needs(self, name: str) -> set[str]:
        """The global names that a function or class may read."""
        return {name}.union(*(self.definitions[found].reads for found in self.reached({name})))
