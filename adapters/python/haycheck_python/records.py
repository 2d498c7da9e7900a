"""What an object shows of itself, and whether a mapping is a record."""
from __future__ import annotations

import enum
import inspect
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any


def declared(value: object) -> dict[str, Any]:
    return {name: member for base in reversed(type(value).__mro__[:-1])
            for name, member in vars(base).items() if not name.startswith("__")}


def fields(value: Any) -> dict[str, Any]:
    """The fields of a plain record; none for anything else."""
    if callable(value) or isinstance(value, enum.Enum):
        return {}
    found = {}
    for base in reversed(type(value).__mro__):
        slots = vars(base).get("__slots__", ())
        for name in [slots] if isinstance(slots, str) else slots:
            if not name.endswith("__"):
                prefix = "_" + base.__name__.lstrip("_") if name.startswith("__") else ""
                found[name] = getattr(value, prefix + name, None)
    return {**found, **getattr(value, "__dict__", {})}


def properties(value: object) -> dict[str, Any]:
    """For an object that keeps its state elsewhere, such as in a closure or in C."""
    return {name: getattr(value, name) for name, member in declared(value).items()
            if inspect.isdatadescriptor(member) or isinstance(member, cached_property)}


def printed(value: object) -> str | None:
    """None if its printed forms tell only which object it is."""
    forms = (repr(value), str(value))
    bare = f"<{type(value).__name__}>"
    return next((text for text in forms if " at 0x" not in text and text != bare), None)


def words_in(arguments: Iterable[Any]) -> set[str]:
    words = set()
    for each in arguments:
        if isinstance(each, (str, bytes, bytearray)):
            words.add((each if isinstance(each, str) else each.decode("latin-1")).casefold())
        elif isinstance(each, (list, tuple, set, frozenset)):
            words |= words_in(each)
    return words


def is_record(mapping: Mapping[Any, Any], arguments: Iterable[Any]) -> bool:
    """Only its keys tell a record from a map of the call's patterns."""
    if not all(isinstance(key, str) and key.isascii() and key.isidentifier() for key in mapping):
        return False
    return not {key.casefold() for key in mapping} <= words_in(arguments)
