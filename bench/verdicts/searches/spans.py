from collections.abc import Iterator


def iter_spans(haystack: str, needle: str) -> Iterator[tuple[int, int]]:
    """Yield (start, end) for each non-overlapping occurrence of needle, left to right."""
    if not needle:
        raise ValueError("needle must not be empty")
    cursor = 0
    while True:
        begin = haystack.find(needle, cursor)
        if begin < 0:
            break
        cursor = begin + len(needle)
        yield begin, cursor
