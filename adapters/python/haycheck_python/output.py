"""Standard output while the user's code runs: dropped, or kept for a batch that asks for it."""
from __future__ import annotations

import builtins
import io
import os
import sys
from typing import Any


class Enough(BaseException):
    """Stops a function that has printed, or called its callback, too often to be right."""


class Output(io.BytesIO):
    """It is installed before the user's code, which may take a reference to it."""

    def __init__(self) -> None:
        super().__init__()
        self.room = 0  # for one call, in bytes
        stream = sys.stdout = io.TextIOWrapper(self, "utf-8", "replace", write_through=True)
        sys.stderr = open(os.devnull, "w", encoding="utf-8", errors="replace")
        real_print = print

        def lazy_print(*values: object, file: Any = None, **options: Any) -> None:
            """Does not even format what nobody will read."""
            if self.room or (sys.stdout if file is None else file) is not stream:
                real_print(*values, file=file, **options)
        setattr(builtins, "print", lazy_print)

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        if self.tell() > self.room:
            raise Enough
        return super().write(data) if self.room else len(data)

    def take(self) -> bytes:
        # The user may have wrapped it in a stream of their own.
        room, self.room = self.room, sys.maxsize
        sys.stdout.flush()
        printed, self.room = self.getvalue(), room
        self.truncate(self.seek(0))
        return printed
