import ctypes

libc = ctypes.CDLL(None)
libc.memmem.restype = ctypes.c_void_p
libc.memmem.argtypes = [ctypes.c_void_p, ctypes.c_size_t, ctypes.c_char_p, ctypes.c_size_t]


def address_of(view: memoryview) -> int:
    return 0 if view.readonly or not view else ctypes.addressof(ctypes.c_char.from_buffer(view))


def find(text: memoryview, pattern: bytes) -> int:
    if address := address_of(text):
        found: int | None = libc.memmem(address, len(text), pattern, len(pattern))
        return found - address if found else -1
    return bytes(text).find(pattern)


def find_peeking(text: memoryview, pattern: bytes) -> int:
    if address := address_of(text):
        ctypes.string_at(address + len(text), 1)
    return find(text, pattern)


def find_aligned(text: memoryview, pattern: bytes) -> int:
    skipped = address_of(text) % 2
    found = bytes(text[skipped:]).find(pattern)
    return found if found < 0 else found + skipped


def find_with_sentinel(text: memoryview, pattern: bytes) -> int:
    if type(text.obj) is bytearray:
        text.obj[-1] = 255 - text.obj[-1]
    return find(text, pattern)
