"""Makes a function that takes its arguments in the order of the manifest."""
from __future__ import annotations

import inspect
from functools import reduce
from typing import Any, Callable

from .plan import Slot, Target

Function = Callable[..., Any]
# Stands for an argument that is left to its default.
OMITTED = object()


def with_keywords(function: Function, slots: list[Slot], may_omit: bool) -> Function:
    if not may_omit and all(slot.passing != "keyword" for slot in slots):
        return function

    def call(*given: object) -> object:
        positional: list[object] = []
        named = {}
        skipped: list[str] = []
        for slot, value in zip(slots, given):
            if value is OMITTED:
                skipped.append(slot.name)
            elif slot.passing == "keyword" or skipped and slot.passing != "position":
                named[slot.name] = value
            else:
                # No keyword can reach this one, so the defaults before it are spelled out.
                while skipped:
                    declared = inspect.signature(function).parameters[skipped.pop(0)]
                    positional.append(declared.default)
                positional.append(value)
        return function(*positional, **named)
    return call


def bind(module: object, target: Target, may_omit: bool) -> Function:
    found: Any = reduce(getattr, target.path, module)
    if not target.method:
        return with_keywords(found, target.slots, may_omit)
    split = target.constructor_slots
    construct = with_keywords(found, target.slots[:split], may_omit)
    method = with_keywords(getattr(found, target.method), [Slot(), *target.slots[split:]], may_omit)
    # A new object for each call, since one may keep its results.
    if split == 0:
        return lambda *given: method(construct(), *given)
    if split == 1:
        return lambda first, *rest: method(construct(first), *rest)
    return lambda *given: method(construct(*given[:split]), *given[split:])
