"""Finds how a library's own objects are made: by a factory, or by a builder."""
from __future__ import annotations

import enum
import inspect
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from . import errors, kinds
from .plan import Builder, Reference


class Words(NamedTuple):
    """haycheck's names for methods, in lower case and without underscores."""

    companions: list[str]
    factories: list[str]
    adders: list[str]
    builders: list[str]


def plainly(name: str) -> str:
    return name.replace("_", "").lower()


def names_in(function: Any) -> dict[str, Any]:
    return getattr(inspect.getmodule(function), "__dict__", {})


def required(function: Any, has_self: bool = False) -> list[inspect.Parameter] | None:
    try:
        declared = list(inspect.signature(function).parameters.values())[has_self:]
    except (TypeError, ValueError):
        return None
    return [each for each in declared if each.default is each.empty
            and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]


def reference_to(owner: type, *path: str) -> Reference:
    return Reference(owner.__module__, [*owner.__qualname__.split("."), *path])


def named(owner: type, words: list[str]) -> Iterator[str]:
    """Its public attributes with those names, in their order."""
    return (name for word in words for name in dir(owner)
            if plainly(name) == word and not name.startswith("_"))


def takes_nothing(owner: type, name: str) -> bool:
    member = inspect.getattr_static(owner, name)
    return inspect.isfunction(member) and required(member, has_self=True) == []


def companions(owner: type, words: Words) -> list[str]:
    return [name for name in dir(owner)
            if not name.startswith("_") and plainly(name).endswith(tuple(words.companions))
            and (takes_nothing(owner, name)
                 or isinstance(inspect.getattr_static(owner, name), property))]


def is_own_type(option: Any) -> bool:
    file = getattr(sys.modules.get(getattr(option, "__module__", "")), "__file__", None)
    return (isinstance(option, type) and not issubclass(option, enum.Enum)
            and "<locals>" not in option.__qualname__
            and file is not None and not errors.is_standard(file))


def factory_for(option: Any, words: Words) -> tuple[Reference, kinds.Kind] | None:
    """What makes the type of one string. A typed one goes before an untyped one."""
    if not is_own_type(option):
        return None
    found = []
    for path in [(), *((name,) for name in named(option, words.factories))]:
        maker = getattr(option, path[0]) if path else option
        taken = required(maker) or []
        kind = kinds.parameter_kind(taken[0], names_in(option)) if len(taken) == 1 else None
        if kind and kind.word.startswith(("string:", "any:")):
            found.append((reference_to(option, *path), kind))
    return min(found, key=lambda each: (each[1].word.startswith("any"), not each[0].path[1:]),
               default=None)


def builder_classes(owner: type) -> Iterator[type]:
    beside = names_in(owner).get(f"{owner.__name__}Builder") or names_in(owner).get("Builder")
    for candidate in (getattr(owner, "Builder", None), beside, owner):
        if isinstance(candidate, type) and is_own_type(candidate) and required(candidate) == []:
            yield candidate


def builder_for(owner: type, words: Words) -> tuple[Builder, str] | None:
    """With the encodings of what it adds."""
    for candidate in builder_classes(owner):
        finish = next((name for name in named(candidate, words.builders)
                       if takes_nothing(candidate, name)), "")
        for adder in named(candidate, words.adders):
            taken = required(getattr(candidate, adder), has_self=True) or []
            word = kinds.parameter_kind(taken[0], names_in(candidate)).word if taken else ""
            if (len(taken) <= 2 and word.startswith(("string:", "any:"))
                    and (finish or candidate is owner)):
                return (Builder(reference_to(candidate), adder, len(taken) == 2, finish),
                        word.partition(":")[2])
    return None
