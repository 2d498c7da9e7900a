from typing import Callable, NamedTuple, Optional


class Span(NamedTuple):
    start: int
    length: int


def find(text: str, pattern: str, start: int = 0) -> int:
    return text.find(pattern, start)


def find_last(needle: str, haystack: str) -> int:
    return haystack.rfind(needle)


def find_all(text: str, pattern: str) -> list[int]:
    return [at for at in range(len(text) + 1) if text.startswith(pattern, at)]


def find_each(text: str, pattern: str, callback: Callable[[int], None]) -> None:
    for at in find_all(text, pattern):
        callback(at)


def contains(text: str, pattern: str) -> bool:
    return pattern in text


def find_span(text: str, pattern: str) -> Optional[Span]:
    return Span(text.find(pattern), len(pattern)) if pattern in text else None


def find_set(text: str, patterns: list[str]) -> list[tuple[int, int]]:
    return [(at, k) for k, pattern in enumerate(patterns) for at in find_all(text, pattern)]


def find_either(text: str, pattern: str, reverse: bool) -> int:
    return text.rfind(pattern) if reverse else text.find(pattern)


def search(text: str, pattern: str) -> None:
    find_each(text, pattern, lambda at: print("found at", at))


def scan(text: str, pattern: str) -> int:
    """Returns the last occurrence."""
    return text.rfind(pattern)


# haycheck: --finds last
def locate(text: str, pattern: str) -> int:
    return text.rfind(pattern)


def find_failing(text: str, pattern: str) -> int:
    assert len(pattern) != 9, "nine is unlucky"
    return text.find(pattern)


def find_short_sighted(text: str, pattern: str) -> int:
    return text.find(pattern[:40])


def distance(text: str, pattern: str) -> int:
    return len(text) - len(pattern)
