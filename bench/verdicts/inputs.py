"""The fixed inputs on which a mutant is run beside its original."""
import itertools
import random
from dataclasses import dataclass
from functools import cache
from typing import Iterator, Literal

# What a string may hold. A Case has one character for each unit, so UTF-8 is spelt out in bytes.
Units = Literal["bytes", "c-string", "chars", "utf8"]
Patterns = Literal["one", "unit", "many"]

# Letters at both ends of the alphabet, their neighbours, and pairs that differ only as cases do.
AROUND_LETTERS = ["aAbB", "aAzZ", "@`aA", "[{zZ", "aAbB!\"", "\xe9\xc9aA"]
UNUSUAL = {"bytes": "\0\1\x7f\x80\xe1\xff", "c-string": "\1\x7f\x80\xe1\xff",
           "chars": "\0\1\xff\u0161\u4e2d", "utf8": "\0\1\xff\u0161\u4e2d\U0001f600"}


@dataclass(frozen=True)
class Case:
    """Each search takes the parts that it has parameters for."""
    text: str
    patterns: tuple[str, ...]
    start: int
    end: int
    bounds_given: int  # The others are left out, and have their defaults here.
    capacity: int
    flag: bool | None  # None is left out.

    @property
    def pattern(self) -> str:
        return self.patterns[0]


def every_word(longest: int) -> list[str]:
    return ["".join(letters) for size in range(longest + 1)
            for letters in itertools.product("ab", repeat=size)]


def pattern_for(text: str, alphabet: str, size: int, rng: random.Random) -> str:
    """Mostly a piece of the text, or one that nearly is."""
    if size > len(text) or rng.random() < 0.15:
        return "".join(rng.choices(alphabet, k=size))
    at = rng.randint(0, len(text) - size)
    piece = text[at:at + size]
    luck = rng.random()
    if luck < 0.25 and piece:
        changed = rng.randrange(size)
        return piece[:changed] + rng.choice(alphabet) + piece[changed + 1:]
    return piece.swapcase() if luck < 0.45 and set(piece) <= set("".join(AROUND_LETTERS)) else piece


def strings(units: Units, patterns: Patterns, rng: random.Random) -> Iterator[list[str]]:
    """Each is a text followed by its patterns."""
    for text, pattern in itertools.product(every_word(5), every_word(3)):
        if patterns != "unit" or len(pattern) == 1:
            others = rng.sample(every_word(3)[1:], rng.randint(0, 2)) if patterns == "many" else []
            yield [text, pattern, *others]
    alphabets = ["ab", "ab", "ab", "aaab", "abc", "acgt", "etaoin s", "ab" + UNUSUAL[units]]
    for index in range(700):
        alphabet = rng.choice(AROUND_LETTERS if index % 3 == 0 else alphabets)
        text = "".join(rng.choices(alphabet, k=rng.randint(1, 40)))
        sizes = [rng.randint(1, 8) for _ in range(rng.randint(1, 5) if patterns == "many" else 1)]
        yield [text, *(pattern_for(text, alphabet, 1 if patterns == "unit" else size, rng)
                       for size in sizes)]
    # Bit-parallel searches change course at the size of a word.
    for size in [31, 32, 33, 63, 64, 65, 66, 130] * 4:
        text = ("".join(rng.choices("ab", k=rng.randint(1, 7))) * 300)[:size + rng.randint(0, 150)]
        yield [text, pattern_for(text, "abc", 1 if patterns == "unit" else size, rng)]


@cache
def cases_for(units: Units, patterns: Patterns) -> list[Case]:
    rng = random.Random(0)
    cases = []
    for words in strings(units, patterns, rng):
        text, *sought = [word.encode().decode("latin-1") if units == "utf8" else word
                         for word in words]
        given = rng.choice([0, 1, 2, 2])
        start, end = sorted(rng.randint(0, len(text)) for _ in range(2))
        cases.append(Case(text, tuple(sought), start if given else 0,
                          end if given == 2 else len(text), given,
                          rng.choice([0, 1, 2, 3, len(text) + 1, len(text) + 1]),
                          rng.choice([False, True, None])))
    return cases


def encode(cases: list[Case]) -> bytes:
    """What every driver reads: numbers, with a count in front of each list."""
    numbers = [len(cases)]
    for case in cases:
        numbers += [case.start, case.end, case.bounds_given, case.capacity,
                    2 if case.flag is None else int(case.flag)]
        numbers += [len(case.text), *map(ord, case.text), len(case.patterns)]
        for pattern in case.patterns:
            numbers += [len(pattern), *map(ord, pattern)]
    return "".join(f"{number} " for number in numbers).encode()
