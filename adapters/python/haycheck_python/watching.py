"""Instruments the user's own files as they are loaded, and reports their counters."""

from __future__ import annotations

import ast
import builtins
import copy
import os
from collections import defaultdict
from importlib.machinery import SourceFileLoader
from types import CodeType

from . import errors, loader
from .callees import calls_of_file
from .comparisons import Recorder
from .plan import record
from .probes import RAN, Probes
from .top_level import parse


class Watcher:
    def __init__(self, files: list[str], guides: bool) -> None:
        self.guides = guides
        self.comparisons = Recorder()
        self.ran: dict[int, int] = defaultdict(int)
        self.counters = 0
        self.records: list[str] = []
        # The files whose calls are not yet reported.
        self.loaded: set[str] = set()
        self.packages = tuple(os.path.join(root, parts[0], "")
                              for root, parts in map(loader.import_name, files) if len(parts) > 1)
        setattr(builtins, RAN, self.ran)
        plain_code = SourceFileLoader.get_code

        def get_code(own: SourceFileLoader, name: str) -> CodeType | None:
            if not self.is_users(own.path):
                return plain_code(own, name)
            body = [self.instrumented(each, own.path) for each in parse(own.path)]
            code: CodeType = compile(ast.Module(body, []), own.path, "exec", dont_inherit=True)
            return code

        setattr(SourceFileLoader, "get_code", get_code)

    def is_users(self, file: str) -> bool:
        """What is installed is the user's own only in the package of a file that they named."""
        return file.startswith(self.packages) or not (
            file.startswith((errors.ADAPTER, errors.STANDARD)) or "-packages" + os.sep in file)

    def instrumented(self, statement: ast.stmt, file: str) -> ast.stmt:
        def new_counter(key: str, line: int) -> int:
            self.counters += 1
            if not self.guides:
                self.records.append(record("counter", self.counters, key, file, line))
            return self.counters

        self.loaded.add(file)
        changed: ast.stmt = Probes(file, new_counter, self.guides).visit(copy.deepcopy(statement))
        return changed

    def report(self) -> list[str]:
        records, self.records = self.records + self.comparisons.take(), []
        while self.loaded and not self.guides:
            file = self.loaded.pop()
            records += [record("calls", *keys)
                        for keys in calls_of_file(file, ast.Module(parse(file), []))]
        records.append("ran\t" + " ".join(["%d:%d" % each for each in list(self.ran.items())]))
        self.ran.clear()
        return records
