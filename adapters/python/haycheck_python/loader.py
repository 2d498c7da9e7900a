"""Imports the user's files, running only the chosen statements of each."""
from __future__ import annotations

import __future__
import ast
import importlib
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from types import ModuleType
from typing import NamedTuple

from . import errors


class Loaded(NamedTuple):
    modules: list[ModuleType]
    # What the statements raised that were let fail, by file and statement number.
    failures: dict[tuple[str, int], BaseException]


def parse(file: str) -> list[ast.stmt]:
    with open(file, "rb") as source:
        return ast.parse(source.read(), file).body


def import_name(file: str) -> tuple[str, list[str]]:
    """The folder from which a file is imported, and the parts of its dotted name."""
    folder, name = os.path.split(os.path.splitext(file)[0])
    parts = [] if name == "__init__" else [name.replace(".", "_")]
    # Relative imports also work in a package that has no __init__.py.
    levels = max((node.level for node in parse(file) if isinstance(node, ast.ImportFrom)),
                 default=0)
    while os.path.basename(folder) and (levels > 0 or os.path.isfile(f"{folder}/__init__.py")):
        folder, package = os.path.split(folder)
        parts.insert(0, package)
        levels -= 1
    return folder, parts


class PartialLoader(SourceFileLoader):
    def __init__(self, name: str, file: str, chosen: list[int], loaded: Loaded) -> None:
        super().__init__(name, file)
        self.file, self.chosen, self.loaded = file, chosen, loaded

    def exec_module(self, module: ModuleType) -> None:
        statements = parse(self.file)
        flags = 0
        for number in self.chosen:
            statement = statements[number]
            code = compile(ast.Module([statement], []), self.file, "exec", flags, True)
            flags |= code.co_flags & __future__.annotations.compiler_flag
            try:
                exec(code, vars(module))
            except BaseException as error:
                # A script fails for want of its input, and its functions are none the worse.
                if isinstance(error, (ImportError, SyntaxError)) or isinstance(
                        statement, (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef)):
                    raise
                self.loaded.failures[self.file, number] = error


class Finder:
    """Serves the given files, even where their own package imports them first."""

    def __init__(self) -> None:
        self.specs: dict[str, ModuleSpec | None] = {}

    def find_spec(self, fullname: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        return self.specs.get(fullname)

    def add_package(self, name: str, folder: str) -> None:
        spec = ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [folder]
        start = os.path.join(folder, "__init__.py")
        self.specs.setdefault(name, spec_from_file_location(name, start)
                              if os.path.isfile(start) else spec)


def load(cwd: str, statements: dict[str, list[int]]) -> Loaded:
    loaded, finder = Loaded([], {}), Finder()
    names: list[str] = []
    roots, folders = [], []
    for file, chosen in statements.items():
        root, parts = import_name(file)
        package_folder = os.path.join(root, parts[0])
        # A file may bear the name of a module that is loaded already, or of another file.
        while parts[0] in sys.modules or ".".join(parts) in names or "." in parts[0]:
            parts[0] = parts[0].replace(".", "_") + "_"
        name = ".".join(parts)
        finder.specs[name] = spec_from_file_location(
            name, file, loader=PartialLoader(name, file, chosen, loaded))
        if len(parts) > 1:
            finder.add_package(parts[0], package_folder)
        names.append(name)
        roots.append(root)
        folders.append(os.path.dirname(file))
    errors.given_files.update(statements)
    # A package's own folder comes last, lest its modules hide standard ones.
    others = [os.path.join(cwd, "src"), *folders]
    own = [entry for entry in sys.path if os.path.join(entry, "") != errors.ADAPTER]
    relative = [os.path.join(cwd, entry) for entry in os.environ.get("PYTHONPATH", "").split(":")]
    sys.path[:] = dict.fromkeys([*roots, cwd, *relative, *own, *others])
    sys.argv[:] = list(statements)[:1] or [""]
    sys.meta_path.insert(0, finder)
    loaded.modules.extend(importlib.import_module(name) for name in names)
    return loaded
