from typing import Optional


def _shift_table(sub: str) -> dict[str, int]:
    return {ch: len(sub) - 1 - i for i, ch in enumerate(sub[:-1])}


def find(string: str, sub: str, start: int = 0, end: Optional[int] = None) -> int:
    """Return the lowest index at which sub is found within string[start:end].

    Args:
        string: The string to search.
        sub: The substring to look for.
        start: Where to begin.
        end: Where to stop (exclusive). Defaults to the end of the string.

    Returns:
        An index into string, or -1 if sub is not found.
    """
    if end is None or end > len(string):
        end = len(string)
    m = len(sub)
    shifts = _shift_table(sub)
    pos = start
    while pos + m <= end:
        if string[pos:pos + m] == sub:
            return pos
        pos += shifts.get(string[pos + m - 1], m)
    return -1
