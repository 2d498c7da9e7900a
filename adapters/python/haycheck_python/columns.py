"""Reads the columns of a batch into Python's own values."""
from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

WIDTHS = {"u8": 1, "utf8": 1, "u16": 2, "utf16": 2, "u32": 4, "utf32": 4}
LAST_CODE_POINT = 0x10FFFF


def cut(whole: Sequence[Any], lengths: Sequence[int]) -> list[Any]:
    ends = list(accumulate(lengths))
    return [whole[start:end] for start, end in zip([0, *ends], ends)]


def as_text(units: Sequence[int]) -> Any:
    """Units that no str can hold stay numbers."""
    return "".join(map(chr, units)) if max(units, default=0) <= LAST_CODE_POINT else units


class Columns:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.offset = 0

    def numbers(self, count: int, code: str) -> Sequence[int]:
        layout = f"<{count}{code}"
        numbers = struct.unpack_from(layout, self.data, self.offset)
        self.offset += struct.calcsize(layout)
        return numbers

    def units(self, count: int, encoding: str) -> Sequence[Any]:
        numbers = self.numbers(count, "q")
        return numbers if WIDTHS[encoding] == 1 else [as_text([unit])[0] for unit in numbers]

    def strings(self, count: int, encoding: str, as_numbers: bool) -> list[Any]:
        lengths = self.numbers(count, "I")
        total, width = sum(lengths), WIDTHS[encoding]
        if width > 1 and (as_numbers or encoding != "utf32"):
            pieces = cut(self.numbers(total, "H" if width == 2 else "I"), lengths)
            return pieces if as_numbers else [as_text(piece) for piece in pieces]
        raw = self.data[self.offset:self.offset + total * width]
        self.offset += len(raw)
        return cut(raw if width == 1 else raw.decode("utf-32-le", "surrogatepass"), lengths)

    def lists(self, count: int, encoding: str) -> list[Any]:
        sizes = self.numbers(count, "I")
        return cut(self.strings(sum(sizes), encoding, False), sizes)
