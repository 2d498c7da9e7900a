"""The tool's `describe` and `build`, which write the manifest."""
from __future__ import annotations

import ast
import os
import sys
from collections import defaultdict

from . import declarations, errors, expressions, imports, listing, loader
from .names import Usage, bound
from .plan import Plan
from .pruning import Script

EXPRESSION_KINDS = {"text": "string:utf32,u8", "pattern": "string:utf32,u8",
                    "patterns": "strings:utf32,u8"}


class Tool:
    def __init__(self, work: str, words: list[str]) -> None:
        self.work = os.path.abspath(work)
        self.keys: dict[str, list[str]] = defaultdict(list)
        for word in words:
            key, _, value = word.partition("=")
            self.keys[key].append(value)
        self.cwd = (self.keys["cwd"] or [os.getcwd()])[0]
        self.lines: list[list[str]] = []

    def statements(self, file: str, script: Script, wanted: set[str]) -> list[int]:
        # The rest of a package may import any name from the file.
        in_package = len(loader.import_name(file)[1]) > 1 or file.endswith("__init__.py")
        return script.choose(wanted, every_name=in_package)

    def list_functions(self) -> tuple[list[listing.Function], Script]:
        (file,), globs = self.keys["file"], self.keys["function"]
        script = Script(loader.parse(file))
        # A name that is asked for may be assigned, as in `find = make_finder(3)`.
        assigned = {name for name in script.names - script.definitions.keys()
                    if listing.is_wanted(name, globs)}
        loaded = loader.load(self.cwd, {file: self.statements(file, script, assigned)})
        self.require(loaded, file, script, assigned & set(globs), 0)
        imported = {name for statement in script.statements
                    if isinstance(statement, ast.ImportFrom) for name in bound(statement)}
        own_again = script.definitions.keys()
        return listing.functions(loaded.modules[0], imported - own_again, globs), script

    def require(self, loaded: loader.Loaded, file: str, script: Script, names: set[str],
                place: int) -> None:
        """Raises the error of a statement that should have bound one of the names."""
        missing = names - vars(loaded.modules[place]).keys()
        for (failed_file, number), error in loaded.failures.items():
            if failed_file == file and script.usages[number].binds & missing:
                raise error

    def describe(self) -> None:
        (file,) = self.keys["file"]
        statements = loader.parse(file)
        for number, function in enumerate(self.list_functions()[0]):
            shown, parameters, result, never_none = function.signature
            self.lines.append(["function", str(number), function.name, shown, result])
            self.lines += [["place", path, str(line)]
                           for path, line in declarations.places(function, file, statements)]
            if doc := declarations.docstring(function):
                self.lines.append(["doc", doc])
            if never_none:
                self.lines.append(["never-none"])
            self.lines += [["parameter", each.name, each.kind, *["optional"] * each.optional,
                            *[f"default={each.default}"] * (each.default is not None)]
                           for each in parameters]

    def plan_functions(self) -> Plan:
        functions, script = self.list_functions()
        targets = {int(number): functions[int(number)].target for number in self.keys["choose"]}
        (file,) = self.keys["file"]
        chosen = self.statements(file, script, {target.path[0] for target in targets.values()})
        loaded = loader.load(self.cwd, {file: chosen})
        for number, target in list(targets.items()):
            try:
                self.require(loaded, file, script, script.needs(target.path[0]), 0)
            except BaseException as error:
                self.lines.append(["broken", str(number), errors.load_failure(error)])
                del targets[number]
        return Plan(self.cwd, {file: chosen}, targets, {}, [], [])

    def plan_expressions(self) -> Plan:
        uses = [name for value in self.keys["uses"] for name in value.split(",") if name]
        sources = {number: source for number, key in enumerate(("call", "against"))
                   for source in self.keys[key]}
        trees = [expressions.parse(source, uses) for source in sources.values()]
        wanted = {name for tree in trees for name in Usage(tree).reads} | {
            node.attr for tree in trees for node in ast.walk(tree)
            if isinstance(node, ast.Attribute)}
        scripts = {file: Script(loader.parse(file)) for file in self.keys["file"]}
        # One of the files may import any name from another.
        wanted |= {alias.name for script in scripts.values() for node in script.statements
                   if isinstance(node, ast.ImportFrom) for alias in node.names}
        chosen = {file: self.statements(file, script, wanted) for file, script in scripts.items()}
        loaded = loader.load(self.cwd, chosen)
        for place, (file, script) in enumerate(scripts.items()):
            self.require(loaded, file, script, set().union(*map(script.needs, wanted)), place)
        known = expressions.namespace(loaded.modules, [])
        needed = [line for tree in trees for line in imports.for_expression(tree, known)]
        names = expressions.namespace(loaded.modules, needed)
        for number, source in sources.items():
            expressions.make_function(source, uses, names)
            self.lines.append(["function", str(number), source, source, "any"])
            self.lines += [["parameter", name, EXPRESSION_KINDS.get(name, "integer")]
                           for name in uses]
        return Plan(self.cwd, chosen, {}, sources, uses, needed)

    def build(self) -> None:
        plan = self.plan_expressions() if self.keys["call"] else self.plan_functions()
        path = os.path.join(self.work, "plan")
        plan.save(path)
        self.lines.append(["command", sys.executable, "-B", *self.keys["flag"],
                           errors.ADAPTER + "tool.py", "serve", path])

    def write_manifest(self) -> None:
        escapes = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n"})
        with open(os.path.join(self.work, "manifest"), "w", encoding="utf-8",
                  errors="surrogateescape") as manifest:
            for fields in self.lines:
                print(*(field.translate(escapes) for field in fields), sep="\t", file=manifest)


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
