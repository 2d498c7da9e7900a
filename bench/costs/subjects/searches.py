"""Searches of known complexity. costs.py says which each has."""
from collections.abc import Iterator


def _borders(pattern: str) -> list[int]:
    borders = [0] * (len(pattern) + 1)
    k = 0
    for i in range(1, len(pattern)):
        while k and pattern[i] != pattern[k]:
            k = borders[k]
        k += pattern[i] == pattern[k]
        borders[i + 1] = k
    return borders


def _scan(text: str, pattern: str, borders: list[int]) -> Iterator[int]:
    if not pattern:
        yield from range(len(text) + 1)
        return
    k = 0
    for i, letter in enumerate(text):
        while k and (k == len(pattern) or letter != pattern[k]):
            k = borders[k]
        k += letter == pattern[k]
        if k == len(pattern):
            yield i + 1 - k


def find_all_kmp(text: str, pattern: str) -> list[int]:
    return list(_scan(text, pattern, _borders(pattern)))


def find_by_automaton(text: bytes, pattern: bytes) -> int:
    if not pattern:
        return 0
    table = [[0] * 256]
    table[0][pattern[0]] = 1
    border = 0
    for state in range(1, len(pattern)):
        table.append(table[border][:])
        table[state][pattern[state]] = state + 1
        border = table[border][pattern[state]]
    state = 0
    for i, byte in enumerate(text):
        state = table[state][byte]
        if state == len(pattern):
            return i + 1 - state
    return -1


def count_by_hash(text: bytes, pattern: bytes) -> int:
    m, prime = len(pattern), (1 << 89) - 1
    prefixes = [0]
    for byte in text:
        prefixes.append((prefixes[-1] * 1_000_003 + byte) % prime)
    wanted = 0
    for byte in pattern:
        wanted = (wanted * 1_000_003 + byte) % prime
    shift = pow(1_000_003, m, prime)
    return sum((prefixes[i + m] - prefixes[i] * shift) % prime == wanted
               and text.startswith(pattern, i) for i in range(len(text) - m + 1))


def find_by_startswith(text: str, pattern: str) -> int:
    return next((i for i in range(len(text) + 1) if text.startswith(pattern, i)), -1)


def find_all_slicing_borders(text: str, pattern: str) -> list[int]:
    borders = [0] * (len(pattern) + 1)
    for size in range(2, len(pattern) + 1):
        k = borders[size - 1] + 1
        while k and pattern[:k] != pattern[size - k:size]:
            k -= 1
        borders[size] = k
    return list(_scan(text, pattern, borders))


def find_eating_the_text(text: str, pattern: str) -> int:
    borders, n, k = _borders(pattern), len(text), 0
    while k < len(pattern):
        if not text:
            return -1
        letter, text = text[0], text[1:]
        while k and letter != pattern[k]:
            k = borders[k]
        k += letter == pattern[k]
    return n - len(text) - k


def find_all_prepending(text: str, pattern: str) -> list[int]:
    found: list[int] = []
    for offset in _scan(text, pattern, _borders(pattern)):
        found.insert(0, offset)
    return found[::-1]


def glob_by_recursion(pattern: str, text: str) -> bool:
    if not pattern:
        return not text
    if pattern[0] == "*":
        return any(glob_by_recursion(pattern[1:], text[i:]) for i in range(len(text) + 1))
    return bool(text) and pattern[0] in ("?", text[0]) and glob_by_recursion(pattern[1:], text[1:])
