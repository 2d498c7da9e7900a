"""Words an exception with its own message and the user's innermost line."""
from __future__ import annotations

import os

ADAPTER = os.path.dirname(os.path.dirname(os.path.abspath(__file__))) + os.sep
STANDARD = os.path.dirname(os.__file__) + os.sep
given_files: set[str] = set()


class Refusal(Exception):
    """Its message is complete, with its place if it has one."""


def is_standard(file: str) -> bool:
    return file.startswith(STANDARD) and "-packages" + os.sep not in file


def location(error: BaseException) -> str:
    """An installed package's line serves only if none of the user's own is on the stack."""
    own = installed = ""
    frame = error.__traceback__
    while frame:
        file = frame.tb_frame.f_code.co_filename
        if file in given_files:
            own = f"{file}:{frame.tb_lineno}"
        elif "-packages" + os.sep in file:
            installed = f"{file}:{frame.tb_lineno}"
        elif not file.startswith(("<", ADAPTER, STANDARD)):
            own = f"{file}:{frame.tb_lineno}"
        frame = frame.tb_next
    return own or installed


def summary(error: BaseException) -> str:
    try:
        message = str(error).replace("\t", " ")
    except Exception:
        message = ""
    name = type(error).__name__
    return f"{name}: {message}" if message else name


def load_failure(error: BaseException) -> str:
    """As a compiler would put it: the place first."""
    if isinstance(error, Refusal):
        return str(error)
    if isinstance(error, SyntaxError) and error.filename:
        return f"{error.filename}:{error.lineno or 1}: {type(error).__name__}: {error.msg}"
    place = location(error)
    return f"{place}: {summary(error)}" if place else summary(error)
