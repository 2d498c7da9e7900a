"""Reads annotations and defaults as the manifest's kinds."""
from __future__ import annotations

import inspect
import re
import types
import typing
from collections import abc
from typing import Any, NamedTuple

UNTYPED = "any:utf32,u8"
OUTPUT_NAME = re.compile(r"out|res|match|found|pos|offset|ind[ie]|occur|hit|acc|ans", re.I)
INPUT_NAME = re.compile(r"te?xt|pat|hay|needle|seq|sub|data|source|target|^[abpst]$", re.I)
CONTAINERS: tuple[type, ...] = (list, tuple, set, frozenset)
TEXTS: dict[type, tuple[str, str]] = {
    str: ("string:utf32", ""), bytes: ("string:u8", ""),
    bytearray: ("string:u8", "bytearray"), memoryview: ("string:u8", "memoryview")}

VIEWS = ["view=memoryview", "mapped=memoryview"]
GROWABLE = ["growable=bytearray"]
# For an argument about which no type says anything, and no Python source either.
ANY_BUFFER = [*VIEWS, *GROWABLE, "tentative"]


class Kind(NamedTuple):
    word: str
    # The built-in type into which the argument must be turned.
    container: str = ""
    details: list[str] = []


def allowed(annotation: Any, names: dict[str, Any]) -> list[Any]:
    """The types that an annotation allows."""
    if isinstance(annotation, typing.ForwardRef):
        annotation = annotation.__forward_arg__
    if isinstance(annotation, str):
        try:
            value = eval(annotation, {**vars(typing), **names})
        except Exception:
            return [Any]
        return [Any] if value == annotation else allowed(value, names)
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if isinstance(annotation, typing.TypeVar):
        parts = annotation.__constraints__ or (annotation.__bound__ or Any,)
    elif origin is typing.Annotated:
        parts = parts[:1]
    elif hasattr(annotation, "__supertype__"):
        parts = (annotation.__supertype__,)
    elif origin not in (typing.Union, getattr(types, "UnionType", typing.Union)):
        return [type(None) if annotation is None else annotation]
    return [option for part in parts for option in allowed(part, names)]


def alternatives(annotation: Any, names: dict[str, Any]) -> list[Any]:
    return [option for option in allowed(annotation, names) if option not in (type(None),)]


def is_untyped(option: Any) -> bool:
    return option in (Any, object, inspect.Parameter.empty)


def admits_none(option: Any) -> bool:
    """In doubt it does."""
    origin = typing.get_origin(option) or option
    if origin is typing.Literal:
        return None in typing.get_args(option)
    try:
        return is_untyped(option) or isinstance(None, origin)
    except TypeError:
        return not hasattr(origin, "__total__")  # a TypedDict refuses to be asked


def collection_kind(option: Any, name: str, names: dict[str, Any]) -> tuple[str, str]:
    origin = typing.get_origin(option) or option
    container = next((kind.__name__ for kind in CONTAINERS
                      if isinstance(origin, type) and issubclass(kind, origin)), "")
    if not container:
        return "other", ""
    items = alternatives((*typing.get_args(option), Any)[0], names)
    encodings = [TEXTS[item][0].partition(":")[2] for item in items if item in (str, bytes)]
    if encodings:
        return "strings:" + ",".join(encodings), container
    if container in ("list", "set") and OUTPUT_NAME.match(name):
        return "output", container
    if all(map(is_untyped, items)):
        return UNTYPED, container if origin in CONTAINERS else ""
    if items == [int] and INPUT_NAME.search(name):
        return "string:u8,u16,u32", container
    return "other", ""


def option_kind(option: Any, name: str, names: dict[str, Any]) -> tuple[str, str]:
    if is_untyped(option):
        return UNTYPED, ""
    if option is int:
        return "integer", ""
    if option is bool:
        return "flag", ""
    if (typing.get_origin(option) or option) is abc.Callable:
        return "callback", ""
    if getattr(option, "__name__", "") in ("ByteString", "Buffer"):
        return TEXTS[bytes]
    if isinstance(option, type) and option in TEXTS:
        return TEXTS[option]
    return collection_kind(option, name, names)


def holders_for(options: list[Any]) -> list[str]:
    type_names = {getattr(option, "__name__", "") for option in options}
    views = VIEWS if type_names & {"memoryview", "Buffer"} else []
    is_growable = type_names & {"bytearray", "Buffer", "ByteString"} and options != [bytearray]
    return views + (GROWABLE if is_growable else [])


def parameter_kind(parameter: inspect.Parameter, names: dict[str, Any]) -> Kind:
    word, container = word_and_container(parameter, names)
    options = alternatives(parameter.annotation, names) if word.startswith("string:") else []
    return Kind(word, container, holders_for(options))


def word_and_container(parameter: inspect.Parameter, names: dict[str, Any]) -> tuple[str, str]:
    annotation, default = parameter.annotation, parameter.default
    if type(default) is bool and is_untyped(annotation):
        return "flag", ""
    if annotation is parameter.empty and default is not parameter.empty and default is not None:
        if isinstance(default, (str, bytes, list, tuple)):
            return UNTYPED, ""
        return "integer" if type(default) is int else "other", ""
    kinds = [option_kind(option, parameter.name, names)
             for option in alternatives(annotation, names)]
    fallback = ("flag", "") if ("flag", "") in kinds else ("other", "")
    kinds = [kind for kind in kinds if kind[0] not in ("other", "flag")] or [fallback]
    shapes = {kind.partition(":")[0] for kind, _ in kinds}
    if shapes not in ({"string"}, {"strings"}, {"string", "strings"}):
        return kinds[0]
    encodings = dict.fromkeys(",".join(kind.partition(":")[2] for kind, _ in kinds).split(","))
    shape = shapes.pop() if len(shapes) == 1 else "any"
    container = kinds[0][1] if all(container for _, container in kinds) else ""
    return f"{shape}:{','.join(encodings)}", container


def result_kind(annotation: Any, names: dict[str, Any]) -> str:
    """Python does not enforce annotations, so only the plainest are believed."""
    options = alternatives(annotation, names)
    if not options:
        return "void"
    origins = [typing.get_origin(option) or option for option in options]
    if origins == [bool]:
        return "boolean"
    if origins == [int]:
        return "integer"
    lists = (list, set, abc.Iterator, abc.Iterable, abc.Generator, abc.Sequence)
    return "list" if all(origin in lists for origin in origins) else "any"
