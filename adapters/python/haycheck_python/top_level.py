"""Runs a file's whole top level, going on after each statement that a script cannot complete."""
from __future__ import annotations

import __future__
import ast
import builtins
import io
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import CodeType, FrameType
from typing import Any, Callable, NamedTuple

from . import names

# A statement is given up once it has idled for so long, or has computed for so long.
IDLE_SECONDS, BUSY_SECONDS = 1.5, 3
IMPORTS = (ast.Import, ast.ImportFrom)


class ReadsInput(BaseException):
    """Not an EOFError, which a script would take for its real input's end."""


class Blocks(BaseException):
    pass


class NoInput(io.RawIOBase):
    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        raise ReadsInput


class Stop(NamedTuple):
    number: int
    line: int
    error: BaseException

    def reason(self) -> str:
        known = {ReadsInput: "reads input", Blocks: "does not end", SystemExit: "exits"}
        return known.get(type(self.error), f"raises {type(self.error).__name__}")


def parse(file: str) -> list[ast.stmt]:
    with open(file, "rb") as source:
        return ast.parse(source.read(), file).body


@contextmanager
def patience(is_limited: bool) -> Iterator[None]:
    began = last = time.process_time()

    def give_up(frame: FrameType, event: str, _: object) -> Any:
        if event == "line":
            raise Blocks

    def look(_: int, frame: FrameType | None) -> None:
        nonlocal last
        before, last = last, time.process_time()
        if last - before < IDLE_SECONDS / 50 or last - began > BUSY_SECONDS:
            # A bare `except` in a loop swallows the first, so its next line raises another.
            while frame and frame.f_code.co_filename != __file__:
                frame.f_trace, frame = give_up, frame.f_back
            sys.settrace(lambda *_: None)
            raise Blocks

    if not is_limited:
        yield
        return
    signal.signal(signal.SIGALRM, look)
    signal.setitimer(signal.ITIMER_REAL, IDLE_SECONDS, IDLE_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        sys.settrace(None)


class TopLevel:
    """`known` is from an earlier run: its stops, and for each whether it blocked."""

    def __init__(self, file: str, known: dict[int, bool] | None,
                 rewrite: Callable[[ast.stmt, str], ast.stmt] | None = None) -> None:
        self.file, self.known = file, known
        self.statements = parse(file)
        self.stops: list[Stop] = []
        self.globals: dict[str, Any] = {}
        self.codes: list[CodeType] = []
        flags = 0
        for statement in self.statements:
            # Lest a later string become the docstring.
            before = ast.parse("pass").body * (isinstance(statement, ast.Expr) and bool(self.codes))
            body = [*before, rewrite(statement, file) if rewrite else statement]
            code = compile(ast.Module(body, []), file, "exec", flags, True)
            flags |= code.co_flags & __future__.annotations.compiler_flag
            self.codes.append(code)

    def is_fatal(self, statement: ast.stmt, error: BaseException) -> bool:
        if isinstance(error, (ImportError, SyntaxError)) or self.known == {}:
            return True
        return (isinstance(statement, (*IMPORTS, ast.FunctionDef, ast.ClassDef))
                and isinstance(error, Exception) and not self.stops)

    def run(self, into: dict[str, Any]) -> None:
        self.globals = into
        real_input, real_exit = sys.stdin, os._exit
        sys.stdin = io.TextIOWrapper(io.BufferedReader(NoInput()))
        setattr(os, "_exit", sys.exit)
        try:
            for number in range(len(self.codes)):
                if not (self.known or {}).get(number):
                    self.run_statement(number)
        finally:
            sys.stdin, os._exit = real_input, real_exit

    def run_statement(self, number: int) -> None:
        statement, count = self.statements[number], len(self.globals)
        try:
            with patience(self.known is None and not isinstance(statement, IMPORTS)):
                exec(self.codes[number], self.globals)
        except BaseException as error:
            if self.is_fatal(statement, error):
                raise
            self.stops.append(Stop(number, statement.lineno, error))
            # The workers will leave it out, and must have what is listed here.
            while isinstance(error, Blocks) and len(self.globals) > count:
                self.globals.popitem()

    def to_repeat(self) -> dict[int, bool]:
        return {stop.number: isinstance(stop.error, Blocks) for stop in self.stops}

    def assumption(self) -> str:
        first, *others = self.stops
        lines = ", ".join(str(stop.line) for stop in others)
        more = f", nor from line{'s' * (len(others) > 1)} {lines}, which did not complete either"
        return (f"that {os.path.basename(self.file)} needs nothing from line {first.line}, "
                f"where its top level {first.reason()}{more if others else ''}")

    def stop_needed_by(self, wanted: set[str]) -> tuple[Stop, str] | None:
        """A name that is unset for want of a statement would pass for the function's fault."""
        if not self.stops:
            return None
        binds = [names.bound(code) for code in self.codes]
        waiting = set(range(len(self.codes))) - {stop.number for stop in self.stops}
        needed, set_later = set(wanted), set()
        while reached := {number for number in waiting if binds[number] & needed}:
            waiting -= reached
            for number in reached:
                needed |= names.read(self.codes[number])
                set_later |= names.used(self.codes[number], "STORE_GLOBAL") - binds[number]
        missing = needed - set_later - self.globals.keys() - vars(builtins).keys()
        by_calls = set().union(*(names.used(code, "STORE_GLOBAL") for code in self.codes))
        suspects = [(stop, binds[stop.number]) for stop in self.stops] + [(self.stops[0], by_calls)]
        return next(((stop, min(lost & missing)) for stop, lost in suspects if lost & missing),
                    None)
