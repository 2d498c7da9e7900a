"""Exits 0 if pyahocorasick's cost per character grows with the length of its one pattern."""
import importlib
import sys
import time
import timeit

# It has no type stubs.
ahocorasick = importlib.import_module("ahocorasick")


def nanoseconds_per_character(m: int) -> float:
    trie = ahocorasick.Automaton()
    trie.add_word("a" * m + "b", 0)
    trie.make_automaton()
    text = "a" * (4 * m)
    seconds = timeit.repeat(lambda: list(trie.iter(text)), timer=time.process_time, number=1)
    return min(seconds) * 1e9 / len(text)


short, long = nanoseconds_per_character(256), nanoseconds_per_character(4096)
print(f"a^m b in a^4m takes {short:.0f} ns a character at m = 256, and {long:.0f} at 4096")
sys.exit(0 if long > 6 * short else 1)
