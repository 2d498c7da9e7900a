"""The tool's `describe` and `build`, which write the manifest."""
from __future__ import annotations

import ast
import os
import sys
from collections import defaultdict
from types import ModuleType

from . import declarations, errors, expressions, imports, kinds, listing, loader
from .makers import Words
from .plan import Plan, record
from .top_level import TopLevel

STRING, STRINGS = ["string:utf32,u8", *kinds.ANY_BUFFER], ["strings:utf32,u8"]
EXPRESSION_KINDS = {"text": STRING, "pattern": STRING, "patterns": STRINGS, "chunks": STRINGS}


class Tool:
    def __init__(self, work: str, words: list[str]) -> None:
        self.work = os.path.abspath(work)
        self.keys: dict[str, list[str]] = defaultdict(list)
        for word in words:
            key, _, value = word.partition("=")
            self.keys[key].append(value)
        self.cwd = (self.keys["cwd"] or [os.getcwd()])[0]
        self.lines: list[list[str]] = []
        self.top_levels: list[TopLevel] = []

    def load(self) -> list[ModuleType]:
        self.top_levels = [TopLevel(file, None) for file in self.keys["file"]]
        return loader.load(self.cwd, self.top_levels)

    def lack(self, names: set[str]) -> str:
        """Why what has these names cannot run, if it needs a statement that stopped."""
        for top_level in self.top_levels:
            if found := top_level.stop_needed_by(names):
                stop, name = found
                return (f"{top_level.file}:{stop.line}: '{name}' is needed but never set, "
                        f"since the top level {stop.reason()} here")
        return ""

    def list_functions(self) -> list[listing.Function]:
        (module,), (top_level,) = self.load(), self.top_levels
        imported: set[str] = set()
        for statement in top_level.statements:
            if isinstance(statement, ast.ImportFrom):
                imported |= {alias.asname or alias.name for alias in statement.names}
            elif isinstance(statement, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
                imported.discard(statement.name)
        words = Words(*([word for value in self.keys[key] for word in value.split(",")]
                        for key in Words._fields))
        functions = listing.functions(module, imported, self.keys["wanted"], words)
        absent = set(self.keys["wanted"]) - {each.name.split(".")[-1] for each in functions}
        if lack := self.lack(absent - vars(module).keys()):
            raise errors.Refusal(lack)
        if top_level.stops and not functions:
            stop = top_level.stops[0]
            raise errors.Refusal(f"{top_level.file}:{stop.line}: the top level {stop.reason()} "
                                 "here, and defines no function")
        return functions

    def describe(self) -> None:
        for number, function in enumerate(self.list_functions()):
            file, statements = self.top_levels[0].file, self.top_levels[0].statements
            shown, parameters, result, never_none = function.signature
            self.lines.append(["function", str(number), function.name, shown, result])
            if not function.own:
                self.lines.append(["imported"])
            if spelled := function.spelled():
                self.lines.append(["spelled", spelled])
            self.lines += [["place", path, str(line)]
                           for path, line in declarations.places(function, file, statements)]
            if doc := declarations.docstring(function):
                self.lines.append(["doc", doc])
            if never_none:
                self.lines.append(["never-none"])
            elif result == "integer":
                self.lines.append(["may-be-none"])
            self.lines += [["parameter", each.name, each.kind, *["optional"] * each.optional,
                            *each.details] for each in parameters]
            if function.target.method:
                self.lines.append(["object", str(function.target.constructor_slots)])
                self.lines += [["companion", name] for name in function.target.companions]

    def plan_functions(self) -> Plan:
        functions, targets = self.list_functions(), {}
        for number in map(int, self.keys["choose"]):
            target = functions[number].target
            if lack := self.lack({target.path[0]}):
                self.lines.append(["broken", str(number), lack])
            else:
                targets[number] = target
        return Plan(self.cwd, {}, targets, {}, [], [])

    def plan_expressions(self) -> Plan:
        uses = [name for value in self.keys["uses"] for name in value.split(",") if name]
        sources = {number: source for number, key in enumerate(("call", "against"))
                   for source in self.keys[key]}
        trees = [expressions.parse(source, uses) for source in sources.values()]
        modules = self.load()
        if lack := self.lack(set().union(*map(expressions.free_names, trees))):
            raise errors.Refusal(lack)
        known = expressions.namespace(modules, [])
        needed = [line for tree in trees for line in imports.for_expression(tree, known)]
        names = expressions.namespace(modules, needed)
        for number, source in sources.items():
            expressions.make_function(source, uses, names)
            self.lines.append(["function", str(number), source, source, "any"])
            self.lines += [["parameter", name, *EXPRESSION_KINDS.get(name, ["integer"])]
                           for name in uses]
        return Plan(self.cwd, {}, {}, sources, uses, needed)

    def build(self) -> None:
        plan = self.plan_expressions() if self.keys["call"] else self.plan_functions()
        plan.stops.update({each.file: each.to_repeat() for each in self.top_levels})
        self.lines += [["assumed", each.assumption()] for each in self.top_levels if each.stops]
        path = os.path.join(self.work, "plan")
        plan.save(path)
        watching = [each for each in self.keys["purpose"] if each in ("lines", "fuzz")]
        self.lines += [["watched"] for _ in watching]
        self.lines.append(["command", sys.executable, "-B", *self.keys["flag"],
                           errors.ADAPTER + "tool.py", "serve", path, *watching])

    def write_manifest(self) -> None:
        with open(os.path.join(self.work, "manifest"), "w", encoding="utf-8",
                  errors="surrogateescape") as manifest:
            for fields in self.lines:
                print(record(*fields), file=manifest)


def main(arguments: list[str]) -> int:
    if len(arguments) < 2 or arguments[0] not in ("describe", "build"):
        print("usage: tool.py describe|build WORK KEY=VALUE...", file=sys.stderr)
        return 2
    tool = Tool(arguments[1], arguments[2:])
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1):
        os.dup2(nothing, descriptor)
    try:
        tool.describe() if arguments[0] == "describe" else tool.build()
    except BaseException as error:
        tool.lines = [["error", errors.load_failure(error)]]
    tool.lines += [["depends", file] for file in imports.dependencies()]
    tool.write_manifest()
    # The user's threads and exit handlers must not keep the process alive.
    os._exit(0)
