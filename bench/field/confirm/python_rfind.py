"""Exits 0 if the cost per character of Python's str.rfind grows with the pattern's length."""
import sys
import time
import timeit


def nanoseconds_per_character(m: int) -> float:
    text, pattern = "a" * (4 * m), "ab" + "a" * (m - 2)
    seconds = timeit.repeat(lambda: text.rfind(pattern), timer=time.process_time, number=1)
    return min(seconds) * 1e9 / len(text)


short, long = nanoseconds_per_character(1024), nanoseconds_per_character(16384)
print(f"a b a^(m-2) in a^4m takes {short:.0f} ns a character at m = 1024, and {long:.0f} at 16384")
sys.exit(0 if long > 6 * short else 1)
