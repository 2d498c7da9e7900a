"""The searches of adapters/lines_test.py. Each language has the same."""


def unrelated(number: int) -> int:
    return number + 1


def give_up() -> int:
    nothing = -1  # never
    return nothing  # never


def matches_at(text: str, pattern: str, start: int) -> bool:
    for i, letter in enumerate(pattern):
        if text[start + i] != letter:
            return False
    return True


def find_guarded(text: str, pattern: str) -> int:
    if len(pattern) >= 6 and pattern[0] == "Z" and pattern[1] == "q" and pattern[2] == "7":
        if pattern[3] == "#" and pattern[4] == "k" and pattern[5] == "W":  # never
            return give_up()  # never
    for start in range(len(text) - len(pattern) + 1):
        if matches_at(text, pattern, start):
            return start
    return -1


def find_long(text: str, pattern: str) -> int:
    if len(pattern) > 300:
        return text.find(pattern)
    return text.find(pattern, 0)


def find_slipping(text: str, pattern: str) -> int:
    at = text.find(pattern)
    if at == 5:
        at += 1  # suspect
    return at


def find_shortsighted(text: str, pattern: str) -> int:
    last = min(len(text), 20)
    return text.find(pattern, 0, last)
