"""Makes a function that takes its arguments in the order of the manifest."""
from __future__ import annotations

import inspect
from functools import reduce
from typing import Any, Callable, NamedTuple

from .plan import Builder, Slot, Target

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


def adapted(function: Function, slots: list[Slot], may_omit: bool) -> Function:
    called = with_keywords(function, slots, may_omit)
    factories = [slot.factory and slot.factory.resolve() for slot in slots]
    if not any(factories):
        return called
    return lambda *given: called(*(factory(value) if factory else value
                                   for factory, value in zip(factories, given)))


def building(builder: Builder, owner: type) -> Function:
    make = builder.owner.resolve()

    def build(patterns: list[object]) -> object:
        made = make()
        for index, pattern in enumerate(patterns):
            added = getattr(made, builder.adder)(pattern, *[index] * builder.takes_index)
            made = added if type(added) is make and make is not owner else made
        built = getattr(made, builder.finish)() if builder.finish else None
        return built if isinstance(built, owner) else made
    return build


class Method(NamedTuple):
    make: Function
    ask: Function
    # So many arguments go to `make`.
    split: int


def method_of(module: object, target: Target, may_omit: bool) -> Method:
    owner: Any = reduce(getattr, target.path, module)
    split = target.constructor_slots
    make = (building(target.builder, owner) if target.builder
            else adapted(owner, target.slots[:split], may_omit))
    ask = adapted(getattr(owner, target.method), [Slot(), *target.slots[split:]], may_omit)
    return Method(make, ask, split)


def bind(module: object, target: Target, may_omit: bool) -> Function:
    if not target.method:
        found: Any = reduce(getattr, target.path, module)
        return adapted(found, target.slots, may_omit)
    make, ask, split = method_of(module, target, may_omit)
    if split == 0:
        return lambda *given: ask(make(), *given)
    if split == 1:
        return lambda first, *rest: ask(make(first), *rest)
    return lambda *given: ask(make(*given[:split]), *given[split:])
