"""Puts a string in a view, a bytearray or mapped memory, and sees whether a call changed it."""
from __future__ import annotations

import mmap
from typing import Any, NamedTuple

OWN, VIEW, GROWABLE, AFTER_A_PAGE, BEFORE_A_PAGE = range(5)


class Watched(NamedTuple):
    """A buffer that must stay as it was."""

    parameter: int
    buffer: memoryview
    original: bytes
    before: int

    def change(self) -> str:
        if self.buffer == self.original:
            return ""
        at = next(at for at, byte in enumerate(self.original) if self.buffer[at] != byte)
        return f" m{self.parameter},{at - self.before}"


def beside_a_guard(padded: bytes, ends_there: bool) -> memoryview:
    import ctypes  # slow to import, and seldom needed
    page = mmap.PAGESIZE
    room = (len(padded) // page + 1) * page
    memory = mmap.mmap(-1, room + 2 * page)
    address = ctypes.addressof(ctypes.c_char.from_buffer(memory))
    guard = address + page + room if ends_there else address
    if ctypes.pythonapi.mprotect(ctypes.c_void_p(guard), ctypes.c_size_t(page), 0) != 0:
        raise OSError("cannot make a guard page")
    start = page + room - len(padded) if ends_there else page
    memory[start:start + len(padded)] = padded
    return memoryview(memory)[start:start + len(padded)]


def hold(holder: int, padded: bytes, before: int, after: int,
         parameter: int) -> tuple[Any, Watched | None]:
    if holder == GROWABLE:
        return bytearray(padded), None
    buffer = (memoryview(bytearray(padded)) if holder == VIEW
              else beside_a_guard(padded, holder == BEFORE_A_PAGE))
    return buffer[before:len(padded) - after], Watched(parameter, buffer, padded, before)


def overwrite(chunk: object) -> None:
    if isinstance(chunk, bytearray) or isinstance(chunk, memoryview) and not chunk.readonly:
        chunk[:] = b"\xa5" * len(chunk)
