def find_offsets(data: bytes, needle: bytes, ignore_case: bool = False) -> list[int]:
    if ignore_case:
        data = data.lower()
        needle = needle.lower()
    offsets = []
    at = data.find(needle)
    while at >= 0:
        offsets.append(at)
        at = data.find(needle, at + 1)
    return offsets
