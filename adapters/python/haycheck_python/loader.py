"""Imports the user's files, each with a top level that may stop."""
from __future__ import annotations

import ast
import importlib
import os
import shutil
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from types import ModuleType

from . import errors
from .top_level import TopLevel, parse

LARGEST_COPIED = 16 << 20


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


def copy_named_files(cwd: str, top_level: TopLevel) -> None:
    """Settings that the source names by a relative path are in the scratch folder too."""
    names = {node.value for statement in top_level.statements for node in ast.walk(statement)
             if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    names = {name for name in names if not os.path.isabs(name) and ".." not in name.split("/")}
    for folder in [name for name in names | {""} if os.path.isdir(os.path.join(cwd, name))]:
        for path in (os.path.join(folder, name) for name in names):
            original = os.path.join(cwd, path)
            if os.path.isfile(original) and os.path.getsize(original) <= LARGEST_COPIED:
                os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
                shutil.copyfile(original, path)


class Loader(SourceFileLoader):
    def __init__(self, name: str, top_level: TopLevel) -> None:
        super().__init__(name, top_level.file)
        self.top_level = top_level

    def exec_module(self, module: ModuleType) -> None:
        self.top_level.run(vars(module))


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


def load(cwd: str, top_levels: list[TopLevel]) -> list[ModuleType]:
    finder, files = Finder(), [each.file for each in top_levels]
    names: list[str] = []
    roots, folders = [], []
    for file, top_level in zip(files, top_levels):
        root, parts = import_name(file)
        package_folder = os.path.join(root, parts[0])
        # A file may bear the name of a module that is loaded already, or of another file.
        while parts[0] in sys.modules or ".".join(parts) in names or "." in parts[0]:
            parts[0] = parts[0].replace(".", "_") + "_"
        name = ".".join(parts)
        finder.specs[name] = spec_from_file_location(name, file, loader=Loader(name, top_level))
        if len(parts) > 1:
            finder.add_package(parts[0], package_folder)
        names.append(name)
        roots.append(root)
        folders.append(os.path.dirname(file))
    errors.given_files.update(files)
    # A package's own folder comes last, lest its modules hide standard ones.
    others = [os.path.join(cwd, "src"), *folders]
    own = [entry for entry in sys.path if os.path.join(entry, "") != errors.ADAPTER]
    relative = [os.path.join(cwd, entry) for entry in os.environ.get("PYTHONPATH", "").split(":")]
    sys.path[:] = dict.fromkeys([*roots, cwd, *relative, *own, *others])
    sys.argv[:] = files[:1] or [""]
    sys.meta_path.insert(0, finder)
    # A top level that makes files must not meet those of its last run.
    os.mkdir(folder := os.urandom(8).hex())
    os.chdir(folder)
    for top_level in top_levels:
        copy_named_files(cwd, top_level)
    return [importlib.import_module(name) for name in names]
