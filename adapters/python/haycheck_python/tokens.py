"""Turns what a function gave into the tokens of the batch protocol."""
from __future__ import annotations

import operator
import re
from collections.abc import AsyncIterable, Awaitable, Iterable, Mapping, Set, Sized
from itertools import islice
from typing import Any

from . import errors, records

LEAST, MOST = -2**63, 2**63 - 1
DEEPEST = 32
WORTH_REFERRING_TO = 64


def text_token(letter: str, text: str) -> str:
    return letter + text.encode(errors="replace").hex()


def error_token(error: BaseException) -> str:
    place = errors.location(error)
    return text_token("e", errors.summary(error) + ("\t" + place if place else ""))


def opaque_token(value: object) -> str:
    return text_token("u", type(value).__qualname__)


def in_order(items: Iterable[Any]) -> list[Any]:
    try:
        return sorted(items)
    except TypeError:
        return sorted(items, key=repr)


async def settle(value: Any, limit: int) -> Any:
    if isinstance(value, Awaitable):
        return await value
    items = []
    async for item in value:
        items.append(item)
        if len(items) >= limit:
            break
    return items


class Batch:
    """What the form of a value depends on."""

    def __init__(self, is_compared: bool) -> None:
        self.is_compared = is_compared
        self.limit = 0
        self.wants_names = False
        # Those of the call in progress.
        self.arguments: tuple[Any, ...] = ()


class Tokens:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.loop: Any = None
        self.strings = 0
        # The number of the string token that spelled each long string.
        self.spelled: dict[str | bytes, int] = {}

    def of_string(self, value: str | bytes) -> str:
        if len(value) >= WORTH_REFERRING_TO:
            number = self.spelled.setdefault(value, self.strings)
            if number < self.strings:
                return f"r{self.strings - number}"
        self.strings += 1
        if isinstance(value, str):
            return "s4" + value.encode("utf-32-le", "surrogatepass").hex()
        return "s1" + value.hex()

    def of(self, value: Any, depth: int = 0) -> str:
        kind = type(value)
        if kind is list or kind is tuple:
            return self.of_items(value, depth)
        if value is None:
            return "N"
        if kind is bool:
            return "T" if value else "F"
        if isinstance(value, int):
            number = int(value)
            if not LEAST <= number < 2**64:
                return text_token("o", hex(number))
            return str(number if number <= MOST else number - 2**64)
        if isinstance(value, (str, bytes)):
            return self.of_string(value)
        if isinstance(value, (bytearray, memoryview)):
            return self.of_string(bytes(value))
        return self.of_object(value, depth)

    def of_items(self, items: Iterable[Any], depth: int) -> str:
        if depth >= DEEPEST:
            return text_token("u", "a value nested too deeply")
        inner = [str(item) if type(item) is int and LEAST <= item <= MOST
                 else self.of(item, depth + 1) for item in items]
        return f"[ {' '.join(inner)} ]" if inner else "[ ]"

    def of_record(self, fields: Mapping[str, Any], depth: int) -> str:
        items = self.of_items(fields.values(), depth)
        if not self.batch.wants_names or depth >= DEEPEST:
            return items
        return f"{text_token('n', ','.join(map(str, fields)))} {items}"

    def of_mapping(self, value: Mapping[Any, Any], depth: int) -> str:
        # A comparison needs the keys, and must not depend on their order.
        if not self.batch.is_compared and records.is_record(value, self.batch.arguments):
            return self.of_record(value, depth)
        return self.of_items([(key, value[key]) for key in in_order(value)], depth)

    def of_plain_object(self, value: object, depth: int) -> str:
        if fields := records.fields(value):
            return self.of_record(fields, depth)
        if (text := records.printed(value)) is not None:
            return text_token("o", text)
        shown = {} if callable(value) else records.properties(value)
        return self.of_record(shown, depth) if shown else opaque_token(value)

    def of_object(self, value: Any, depth: int) -> str:
        if hasattr(value, "__next__"):
            return self.of_items(islice(value, self.batch.limit), depth)
        if isinstance(value, re.Match):
            return self.of_items(value.span(), depth)
        if isinstance(value, slice):
            return self.of_items((value.start, value.stop), depth)
        if isinstance(value, BaseException):
            return error_token(value)
        if isinstance(value, Mapping):
            return self.of_mapping(value, depth)
        if self.batch.wants_names and isinstance(value, tuple) and hasattr(value, "_fields"):
            return self.of_record(dict(zip(getattr(value, "_fields"), value)), depth)
        if isinstance(value, Set):
            return self.of_items(in_order(value), depth)
        if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
            return self.of(value.tolist(), depth)
        if isinstance(value, Iterable):
            whole = isinstance(value, Sized)
            return self.of_items(value if whole else islice(value, self.batch.limit), depth)
        if isinstance(value, (Awaitable, AsyncIterable)):
            return self.of(self.wait_for(value), depth)
        if hasattr(type(value), "__index__"):
            return self.of(operator.index(value), depth)
        return self.of_plain_object(value, depth)

    def wait_for(self, value: Any) -> Any:
        if not self.loop:
            import asyncio  # slow to import, and seldom needed
            self.loop = asyncio.new_event_loop()
        return self.loop.run_until_complete(settle(value, self.batch.limit))
