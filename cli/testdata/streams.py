"""Streams and matchers as people write them."""
from collections.abc import Callable, Iterator


class Window:
    def __init__(self, pattern: str):
        self.pattern, self.window, self.seen = pattern, "", 0

    def _ends_here(self, letter: str) -> bool:
        self.window = (self.window + letter)[-len(self.pattern):]
        self.seen += 1
        return self.window == self.pattern

    def _starts(self, data: str) -> list[int]:
        return [self.seen - len(self.pattern) for letter in data if self._ends_here(letter)]


class ByCharacter(Window):
    def feed(self, ch):  # type: ignore[no-untyped-def]
        return self._ends_here(ch)


class Counter(Window):
    def update(self, data: str) -> int:
        return len(self._starts(data))


class RunningTotal(Window):
    total = 0

    def update(self, data: str) -> int:
        self.total += len(self._starts(data))
        return self.total


class Writer(Window):
    total = 0

    def write(self, data: str) -> int:
        self.total += len(self._starts(data))
        return len(data)

    @property
    def count(self) -> int:
        return self.total


class First(Window):
    def push(self, data: str) -> int:
        return [*self._starts(data), -1][0]


class FirstOrNone(Window):
    def push(self, data: str) -> int | None:
        return next(iter(self._starts(data)), None)


class Ranged(Window):
    def feed(self, data: str, offset: int, length: int) -> list[int]:
        return self._starts(data[offset:offset + length])


class LengthForEnd(Window):
    def feed(self, data: str, offset: int, length: int) -> list[int]:
        return self._starts(data[offset:length])


class Placed(Window):
    def feed(self, chunk: str, offset: int) -> list[int]:
        self.seen = offset
        return self._starts(chunk)


class CaseOption:
    def __init__(self, pattern: str, ignore_case: bool = False):
        self.pattern = pattern.lower() if ignore_case else pattern

    def find(self, text: str) -> int:
        return text.find(self.pattern)


class Collector(Window):
    def __init__(self, pattern: str):
        super().__init__(pattern)
        self.matches: list[int] = []

    def feed(self, data: str) -> None:
        self.matches += self._starts(data)


class Spans(Window):
    def feed(self, data: str) -> Iterator[tuple[int, int]]:
        for start in self._starts(data):
            yield start, start + len(self.pattern)

    def reset(self) -> None:
        self.window, self.seen = "", 0


class HalfReset(Spans):
    def reset(self) -> None:
        self.seen = 0


class Final(Window):
    held = ""

    def feed(self, chunk: str, final: bool = False) -> list[int]:
        self.held += chunk
        return self._starts(self.held) if final else []


class Stateless(Window):
    def feed(self, chunk: str) -> list[int]:
        self.window = ""
        return self._starts(chunk)


class Remembering(Window):
    def process(self, data: str) -> list[int]:
        return self._starts(data)


class Forgetting(Window):
    def process(self, data: str) -> list[int]:
        self.window, self.seen = "", 0
        return self._starts(data)


class Splitter:
    def __init__(self, needle: str, callback: Callable[[bool, str], None]):
        self.needle, self.callback, self.held = needle, callback, ""

    def push(self, chunk: str) -> None:
        *parts, self.held = (self.held + chunk).split(self.needle)
        for part in parts:
            self.callback(True, part)

    def finish(self) -> None:
        self.callback(False, self.held)


class LosingSplitter(Splitter):
    def finish(self) -> None:
        self.callback(False, self.held[:2])


class Cursor:
    def __init__(self, text: str):
        self.text, self.at = text, 0

    def find(self, pattern: str) -> int:
        found = self.text.find(pattern, self.at)
        self.at = max(self.at, found + 1)
        return found

    def locate(self, pattern: str) -> int:
        """Searches from the cursor."""
        return self.find(pattern)


def find_in_chunks(chunks: list[str], pattern: str) -> int:
    return "".join(chunks).find(pattern)


def count_with_default(text: str, pattern: str, out: list[int] = []) -> int:
    out += [at for at in range(len(text) + 1) if text.startswith(pattern, at)]
    return len(out)
