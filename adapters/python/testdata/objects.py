from typing import Callable, Union

Bytes = Union[bytes, bytearray, memoryview]


def starts(a, b):
    return [at for at in range(len(a) - len(b) + 1) if a.startswith(b, at)]


class Stream:
    """Reports offsets in the whole stream."""

    def __init__(self, pattern: bytes):
        self.pattern, self.tail, self.seen = pattern, b"", 0

    def feed(self, chunk: Bytes) -> list[int]:
        window = self.tail + chunk
        base = self.seen - len(self.tail)
        self.seen += len(chunk)
        self.tail = window[max(0, len(window) - self._kept(chunk)):]
        return [base + at for at in starts(window, self.pattern)]

    def _kept(self, chunk):
        return len(self.pattern) - 1


class ShortTailStream(Stream):
    def _kept(self, chunk):
        return max(len(self.pattern) - 2, 0)


class EmptyChunkStream(Stream):
    def _kept(self, chunk):
        return len(self.pattern) - 1 if chunk else 0


class ChunkOffsetStream(Stream):
    def feed(self, chunk: Bytes) -> list[int]:
        before = self.seen
        return [at - before for at in super().feed(chunk)]


class ClosingStream:
    def __init__(self, pattern: bytes, on_match: Callable[[int], None]):
        self.pattern, self.on_match, self.chunks = pattern, on_match, []

    def push(self, chunk: Bytes) -> None:
        self.chunks.append(bytes(chunk))

    def finish(self) -> None:
        for at in starts(b"".join(self.chunks), self.pattern):
            self.on_match(at)


class HoardingStream(ClosingStream):
    def push(self, chunk: Bytes) -> None:
        self.chunks.append(chunk)


class Matcher:
    def __init__(self, pattern: bytes):
        self.pattern = pattern

    def find_all(self, text: bytes) -> list[int]:
        return starts(text, self.pattern)


class UnclearedMatcher:
    def __init__(self, pattern: bytes):
        self.pattern, self.matches = pattern, []

    def find_all(self, text: bytes) -> list[int]:
        self.matches += starts(text, self.pattern)
        return list(self.matches)


class RecyclingMatcher(UnclearedMatcher):
    def find_all(self, text: bytes) -> list[int]:
        self.matches[:] = starts(text, self.pattern)
        return self.matches


class SharingMatcher(Matcher):
    def __init__(self, pattern: bytes):
        SharingMatcher.pattern = pattern


class Index:
    def __init__(self, text: bytes):
        self.text, self.cache = text, {}

    def find_all(self, pattern: bytes) -> list[int]:
        return list(self.cache.setdefault(self._key(pattern), starts(self.text, pattern)))

    def _key(self, pattern):
        return pattern


class CachingIndex(Index):
    def _key(self, pattern):
        return len(pattern)


class Rope:
    def __init__(self, left: bytes, right: bytes):
        self.left, self.right = left, right

    @staticmethod
    def wrap(content: bytes) -> "Rope":
        return Rope(content[:3], content[3:])


def find_in_rope(text: Rope, pattern: Rope) -> int:
    return (text.left + text.right).find(pattern.left + pattern.right)


def find_in_leaves(text: Rope, pattern: Rope) -> int:
    return (text.left + text.right[:20]).find(pattern.left + pattern.right)


class Dictionary:
    def __init__(self):
        self.added, self.built = [], []

    def add(self, word: bytes) -> None:
        self.added.append(word)

    def build(self) -> None:
        self.built = self.added

    def contains(self, text: bytes) -> bool:
        return any(word in text for word in self.built)


class SmallDictionary(Dictionary):
    def build(self) -> None:
        self.built = self.added[:4]


def find_in_view(text: memoryview, pattern: memoryview) -> int:
    return bytes(text).find(pattern)


def find_in_buffer(text: memoryview, pattern: memoryview) -> int:
    return bytes(text).find(bytes(pattern.obj)[:len(pattern)] if type(pattern.obj) is bytearray
                            else pattern)
