"""Lists the functions and methods of a loaded module."""
from __future__ import annotations

import functools
import inspect
from collections.abc import Iterator
from types import ModuleType
from typing import Any, NamedTuple

from . import errors, kinds
from .plan import Slot, Target

STARRED = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
PASSING: dict[object, str] = {inspect.Parameter.KEYWORD_ONLY: "keyword",
                              inspect.Parameter.POSITIONAL_ONLY: "position"}


class Parameter(NamedTuple):
    name: str
    kind: str
    optional: bool = False
    slot: Slot = Slot()
    default: int | None = None


class Signature(NamedTuple):
    shown: str
    parameters: list[Parameter]
    result: str
    never_none: bool = False


class Function(NamedTuple):
    name: str
    signature: Signature
    target: Target
    own: bool
    definition: object

    def spelled(self) -> str:
        """A template for its call, or nothing if its name and arguments make one."""
        path, slots, method, split = self.target
        required = slots[:sum(not each.optional for each in self.signature.parameters)]
        words = [f"{slot.name}=" * (slot.passing == "keyword") + f"{{{place}}}"
                 for place, slot in enumerate(required)]
        if all(slot.passing != "keyword" for slot in slots[split:]):
            if not method:
                return ""
            words[split:] = ["{..}"]
        made = f"({', '.join(words[:split])}).{method}" if method else ""
        return f"{'.'.join(path)}{made}({', '.join(words[split:])})"


def undecorated(function: Any) -> Any:
    """Sees through a decorator, even one that does not use functools.wraps."""
    function = inspect.unwrap(function)
    code = getattr(function, "__code__", None)
    if code and code.co_argcount == 0 and code.co_flags & inspect.CO_VARARGS:
        for held in inspect.getclosurevars(function).nonlocals.values():
            if callable(held) and held is not function:
                return undecorated(held)
    return function


def parameter_of(declared: inspect.Parameter, names: dict[str, Any]) -> Parameter:
    kind, container = kinds.parameter_kind(declared, names)
    default = declared.default
    is_known = kind in ("flag", "integer") and isinstance(default, int) and abs(default) < 2**63
    return Parameter(declared.name, kind, default is not declared.empty,
                     Slot(declared.name, PASSING.get(declared.kind, ""), container),
                     int(default) if is_known else None)


def signature_of(function: Any, has_self: bool = False) -> Signature:
    if not inspect.ismethod(function):
        function = undecorated(function)
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        # An extension module need not say. A search takes two arguments.
        return Signature("(...)", [Parameter(name, kinds.UNTYPED) for name in ("a", "b")], "any")
    names = getattr(inspect.getmodule(function), "__dict__", {})
    declared = list(signature.parameters.values())[has_self:]
    parameters = [parameter_of(each, names) for each in declared if each.kind not in STARRED]
    # Arguments are left out from the end, so no optional one may precede a required one.
    parameters.sort(key=lambda each: each.optional)
    returned = signature.return_annotation
    return Signature(str(signature.replace(parameters=declared)), parameters,
                     kinds.result_kind(returned, names),
                     not any(map(kinds.admits_none, kinds.allowed(returned, names))))


def plain(path: list[str], function: Any, own: bool) -> Function:
    name, signature = ".".join(path), signature_of(function)
    return Function(name, signature._replace(shown=name + signature.shown),
                    Target(path, [each.slot for each in signature.parameters]), own,
                    undecorated(function))


def method(path: list[str], owner: type, name: str, own: bool) -> Function:
    called = signature_of(getattr(owner, name), has_self=True)
    offered = signature_of(owner).parameters
    given = [each for each in offered if not each.optional]
    # A method that takes only the text has its patterns from the constructor.
    if not given and sum(not each.optional for each in called.parameters) < 2:
        given = [each._replace(optional=False) for each in offered[:1]
                 if each.kind.startswith(("any", "string"))]
    shown = f"{'.'.join(path)}({', '.join(each.name for each in given)}).{name}{called.shown}"
    parameters = given + called.parameters
    return Function(".".join([*path, name]), called._replace(shown=shown, parameters=parameters),
                    Target(path, [each.slot for each in parameters], name, len(given)), own,
                    undecorated(getattr(owner, name)))


def members(path: list[str], owner: type, own: bool) -> Iterator[Function]:
    declared = {name: value for base in reversed(owner.__mro__[:-1])
                if base is owner or base.__module__ != "builtins"
                for name, value in vars(base).items()}
    for name, value in declared.items():
        if name.startswith("__") and name != "__call__":
            continue
        if isinstance(value, (staticmethod, classmethod)):
            yield plain([*path, name], getattr(owner, name), own)
        elif isinstance(value, type):
            if value.__qualname__ == f"{owner.__qualname__}.{name}":
                yield from members([*path, name], value, own)
        elif callable(value) and not hasattr(value, "__get__"):
            yield plain([*path, name], value, own)
        elif callable(value) and not inspect.isabstract(owner):
            yield method(path, owner, name, own)


def disown_standard(member: Function) -> Function:
    """Such as the methods that a named tuple is given."""
    code = getattr(member.definition, "__code__", None)
    return member._replace(own=False) if code and errors.is_standard(code.co_filename) else member


def functions(module: ModuleType, imported: set[str], wanted: list[str]) -> list[Function]:
    """The module's own come first, so that their numbers do not depend on what is wanted."""
    def is_wanted(name: str) -> bool:
        return any(part in name for part in wanted)

    found: list[Function] = []
    for name, value in list(vars(module).items()):
        if not callable(value) or name.startswith("__") and name.endswith("__"):
            continue
        home = getattr(value, "__module__", None)
        own = name not in imported and (
            home == module.__name__ or isinstance(value, functools.partial)
            or inspect.isfunction(value) and "<locals>" in value.__qualname__)
        if isinstance(value, type):
            if own or wanted:
                found += map(disown_standard, members([name], value, own))
        elif own or is_wanted(name):
            found.append(plain([name], value, own))
    return sorted((each for each in found if each.own or is_wanted(each.name)),
                  key=lambda each: not each.own)
