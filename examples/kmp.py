"""Knuth-Morris-Pratt as it is often written, with a bug.

    haycheck check examples/kmp.py
"""


def borders(pattern: str) -> list[int]:
    longest = [0] * len(pattern)
    length = 0
    for at in range(1, len(pattern)):
        # The bug: one step down the chain of borders is not always enough.
        if length > 0 and pattern[at] != pattern[length]:
            length = longest[length - 1]
        length += pattern[at] == pattern[length]
        longest[at] = length
    return longest


def kmp_search(text: str, pattern: str) -> int:
    longest = borders(pattern)
    matched = 0
    for at, letter in enumerate(text):
        if matched == len(pattern):
            return at - matched
        while matched > 0 and letter != pattern[matched]:
            matched = longest[matched - 1]
        matched += letter == pattern[matched]
    return len(text) - matched if matched == len(pattern) else -1
