"""Naive answers, which the originals are held to. An answer is the numbers that it prints as."""
import re

from inputs import Case

Numbers = list[int]
LOWER = {code: code + 32 for code in range(ord("A"), ord("Z") + 1)}


def numbers_in(printed: str) -> Numbers | None:
    """None is an error that was raised."""
    if printed.startswith("!"):
        return None
    words = re.findall(r"-?\d+|true|false", printed.lower())
    return [int({"true": "1", "false": "0"}.get(word, word)) for word in words]


def hits(case: Case, start: int = 0, end: int | None = None, *, fold: bool = False,
         empty: bool = True, apart: bool = False) -> Numbers:
    """`empty` is whether the empty pattern occurs; `apart` leaves out overlapping matches."""
    text, pattern = (each.translate(LOWER if fold else {}) for each in (case.text, case.pattern))
    found: Numbers = []
    for at in range(start, len(text[:end]) - len(pattern) + 1):
        overlaps = apart and found and at < found[-1] + len(pattern)
        if (pattern or empty) and not overlaps and text.startswith(pattern, at):
            found.append(at)
    return found


def unit_hits(case: Case, start: int = 0) -> Numbers:
    return [at for at in range(start, len(case.text)) if case.text[at] in case.pattern]


def set_hits(case: Case) -> list[tuple[int, int]]:
    return [(at, index) for at in range(len(case.text) + 1)
            for index, pattern in enumerate(case.patterns) if case.text.startswith(pattern, at)]


def leftmost_longest(case: Case) -> Numbers:
    ranked = sorted((at, -len(case.patterns[index])) for at, index in set_hits(case))
    return [ranked[0][0], -ranked[0][1]] if ranked else []


def first(found: Numbers) -> Numbers:
    return found[:1] or [-1]


def last(found: Numbers) -> Numbers:
    return found[-1:] or [-1]


def counted(found: Numbers) -> Numbers:
    return [len(found), *found]


def spans(case: Case, found: Numbers) -> Numbers:
    return [edge for at in found for edge in (at, at + len(case.pattern))]
