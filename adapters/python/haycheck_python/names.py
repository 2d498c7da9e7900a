"""Which global names compiled code reads and binds."""
from __future__ import annotations

import dis
from types import CodeType


def used(code: CodeType, *operations: str) -> set[str]:
    """Also in the functions and classes that it defines."""
    inner = [used(each, *operations) for each in code.co_consts if isinstance(each, CodeType)]
    return {each.argval for each in dis.get_instructions(code)
            if each.opname in operations}.union(*inner)


def read(code: CodeType) -> set[str]:
    return used(code, "LOAD_GLOBAL", "LOAD_NAME")


def bound(statement: CodeType) -> set[str]:
    return {each.argval for each in dis.get_instructions(statement)
            if each.opname in ("STORE_NAME", "STORE_GLOBAL")}
