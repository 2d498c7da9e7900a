"""Lists the functions and methods of a loaded module."""
from __future__ import annotations

import functools
import inspect
import re
from collections.abc import Iterator
from types import ModuleType
from typing import Any, NamedTuple

from . import errors, kinds, makers
from .makers import Words
from .plan import Slot, Target

STARRED = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
PASSING: dict[object, str] = {inspect.Parameter.KEYWORD_ONLY: "keyword",
                              inspect.Parameter.POSITIONAL_ONLY: "position"}

CALLBACK_NAME = re.compile(r"on_|cb$|.*callback|handler|emit|sink")


class Parameter(NamedTuple):
    name: str
    kind: str
    optional: bool = False
    slot: Slot = Slot()
    details: list[str] = []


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
        path, slots, method, split, *_ = self.target
        needed = [each for each in self.signature.parameters[split:] if not each.optional]
        required = slots[:split + len(needed)]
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


def parameter_of(declared: inspect.Parameter, names: dict[str, Any], words: Words) -> Parameter:
    kind, default, factory = kinds.parameter_kind(declared, names), declared.default, None
    if kind.word == "other" and default is declared.empty:
        made = (makers.factory_for(option, words)
                for option in kinds.alternatives(declared.annotation, names))
        factory, kind = next(filter(None, made), (None, kind))
    word, details = kind.word, kind.details
    if factory:
        word, details = word.replace("any:", "string:"), [*details, f"via={factory}({{}})"]
    if word in ("flag", "integer") and isinstance(default, int) and abs(default) < 2**63:
        details = [f"default={int(default)}"]
    return Parameter(declared.name, word, default is not declared.empty,
                     Slot(declared.name, PASSING.get(declared.kind, ""), kind.container, factory),
                     details)


def signature_of(function: Any, words: Words, has_self: bool = False) -> Signature:
    if not inspect.ismethod(function):
        function = undecorated(function)
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        # An extension module need not say. A search takes two arguments.
        return Signature("(...)", [Parameter(name, kinds.UNTYPED, details=kinds.ANY_BUFFER)
                                   for name in ("a", "b")], "any")
    names = makers.names_in(function)
    declared = list(signature.parameters.values())[has_self:]
    parameters = [parameter_of(each, names, words) for each in declared if each.kind not in STARRED]
    if inspect.isbuiltin(function) or inspect.ismethoddescriptor(function):
        parameters = [each._replace(details=kinds.ANY_BUFFER) if each.kind == kinds.UNTYPED
                      else each for each in parameters]
    # Arguments are left out from the end, so no optional one may precede a required one.
    parameters.sort(key=lambda each: each.optional)
    returned = signature.return_annotation
    return Signature(str(signature.replace(parameters=declared)), parameters,
                     kinds.result_kind(returned, names),
                     not any(map(kinds.admits_none, kinds.allowed(returned, names))))


def plain(path: list[str], function: Any, own: bool, words: Words) -> Function:
    name, signature = ".".join(path), signature_of(function, words)
    return Function(name, signature._replace(shown=name + signature.shown),
                    Target(path, [each.slot for each in signature.parameters]), own,
                    undecorated(function))


def given_to_constructor(offered: list[Parameter], takes_only_text: bool) -> list[Parameter]:
    given = [each for each in offered if not each.optional]
    if not takes_only_text:
        return given
    given = given or [each._replace(optional=False) for each in offered[:1]
                      if each.kind.startswith(("any", "string"))]
    callbacks = [each for each in offered[len(given):]
                 if each.kind in ("callback", kinds.UNTYPED) and CALLBACK_NAME.match(each.name)]
    flags = [each for each in offered[len(given):] if each.kind == "flag" and given]
    return given + [each._replace(slot=each.slot._replace(passing="keyword"))
                    for each in callbacks[:len(given) == 1] + flags]


def method(path: list[str], owner: type, name: str, own: bool, words: Words) -> Function:
    called = signature_of(getattr(owner, name), words, has_self=True)
    takes_only_text = sum(not each.optional and each.kind.startswith(("any", "string"))
                          and not CALLBACK_NAME.match(each.name) for each in called.parameters) < 2
    given = given_to_constructor(signature_of(owner, words).parameters, takes_only_text)
    made = f"{'.'.join(path)}({', '.join(each.name for each in given)})"
    builder = None
    if takes_only_text and (found := makers.builder_for(owner, words)):
        if name not in (found[0].adder, found[0].finish) and (
                not given or found[0].owner.path != path):
            builder, encodings = found
            given = [Parameter("patterns", f"strings:{encodings}", details=[f"via={builder}"])]
            made = str(builder).format("patterns")
    parameters = given + called.parameters
    target = Target(path, [each.slot for each in parameters], name, len(given),
                    makers.companions(owner, words), builder)
    return Function(".".join([*path, name]),
                    called._replace(shown=f"{made}.{name}{called.shown}", parameters=parameters),
                    target, own, undecorated(getattr(owner, name)))


def members(path: list[str], owner: type, own: bool, words: Words) -> Iterator[Function]:
    declared = {name: value for base in reversed(owner.__mro__[:-1])
                if base is owner or base.__module__ != "builtins"
                for name, value in vars(base).items()}
    for name, value in declared.items():
        if name.startswith("__") and name != "__call__":
            continue
        if isinstance(value, (staticmethod, classmethod)):
            yield plain([*path, name], getattr(owner, name), own, words)
        elif isinstance(value, type):
            if value.__qualname__ == f"{owner.__qualname__}.{name}":
                yield from members([*path, name], value, own, words)
        elif callable(value) and not hasattr(value, "__get__"):
            yield plain([*path, name], value, own, words)
        elif callable(value) and not inspect.isabstract(owner):
            yield method(path, owner, name, own, words)


def disown_standard(member: Function) -> Function:
    """Such as the methods that a named tuple is given."""
    code = getattr(member.definition, "__code__", None)
    return member._replace(own=False) if code and errors.is_standard(code.co_filename) else member


def functions(module: ModuleType, imported: set[str], wanted: list[str],
              words: Words) -> list[Function]:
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
                found += map(disown_standard, members([name], value, own, words))
        elif own or is_wanted(name):
            found.append(plain([name], value, own, words))
    return sorted((each for each in found if each.own or is_wanted(each.name)),
                  key=lambda each: not each.own)
