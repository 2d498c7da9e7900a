"""A pipe command for any Meaning, built on str.find and re. It shares no code with the oracle.

Its arguments are the words of its greeting: the mode, then PART=VALUE or `streaming`.
"""
import re
import sys

MODE = sys.argv[1]
PARTS = dict(word.split("=") for word in sys.argv[2:] if "=" in word)
UNITS = PARTS.get("units", "u8")
RANGE = PARTS.get("range", "whole")
PATTERNS = PARTS.get("patterns", "one")
CODEC = {"u8": "latin-1", "utf8": "utf-8", "utf16": "utf-16-le", "utf32": "utf-32-le"}.get(UNITS)
WIDTH = int(UNITS.strip("utf")) // 8
CASE = PARTS.get("ignore-case", "no")
FLAGS = re.DOTALL | {"no": 0, "ascii": re.IGNORECASE | re.ASCII, "unicode": re.IGNORECASE}[CASE]

# Start, end and member.
Match = tuple[int, int, int]


def decode(field: str, stand_ins: dict[bytes, str]) -> str:
    """Wide units of any value get a character each to stand for them."""
    data = bytes.fromhex(field)
    if CODEC:
        return data.decode(CODEC)
    return "".join(stand_ins.setdefault(data[at:at + WIDTH], chr(len(stand_ins)))
                   for at in range(0, len(data), WIDTH))


def size(text: str) -> int:
    return len(text.encode(CODEC)) // WIDTH if CODEC else len(text)


def starts_of(pattern: str, text: str) -> list[int]:
    if PATTERNS in ("one", "many") and CASE == "no":
        return [at for at in range(len(text) + 1) if text.find(pattern, at, at + len(pattern)) >= 0]
    one_of = "|".join(map(re.escape, pattern)) or "(?!)"
    regex = {"set": one_of, "outside-set": f"(?!{one_of})."}.get(PATTERNS, re.escape(pattern))
    return [found.start() for found in re.finditer(f"(?={regex})", text, FLAGS)]


def all_matches(fields: list[str]) -> list[Match]:
    bounds = [int(fields.pop(0)) for _ in range({"whole": 0, "start-end": 2}.get(RANGE, 1))]
    stand_ins: dict[bytes, str] = {}
    text = decode("".join(fields[1:]), stand_ins)
    matches = []
    for member, field in enumerate(fields[0].split(";")):
        pattern = decode(field, stand_ins)
        length = 1 if PATTERNS.endswith("set") else len(pattern)
        matches += [(size(text[:at]), size(text[:at + length]), member)
                    for at in starts_of(pattern, text)]
    if RANGE == "latest-start":
        return [match for match in matches if match[0] <= bounds[0]]
    start = bounds[0] if RANGE.startswith("start") else 0
    end = bounds[-1] if RANGE.endswith("end") else size(text)
    return [match for match in matches if start <= match[0] and match[1] <= end]


def preference(match: Match) -> tuple[int, int]:
    start, end, member = match
    orders = {"first": (start, member), "longest": (start, -end), "earliest": (end, member)}
    return orders[PARTS.get("prefer", "first")]


def reply(fields: list[str]) -> str:
    matches = sorted(all_matches(fields), key=preference)
    if MODE.endswith("disjoint"):
        rest, matches = matches, []
        while rest:
            matches.append(rest[0])
            rest = [match for match in rest if match[0] >= max(rest[0][1], rest[0][0] + 1)]
    if not MODE.startswith("find"):
        return str(int(bool(matches)) if MODE == "any" else len(matches))
    chosen = {"find-first": matches[:1], "find-last": matches[-1:]}.get(MODE, matches)
    return " ".join(f"{start}:{member}" if PATTERNS == "many" else str(start)
                    for start, _, member in chosen)


print("haycheck 2", *sys.argv[1:], flush=True)
for line in sys.stdin:
    if line == "\n":
        print("end", flush=True)
    else:
        print(reply(line.strip("\n").split(",")))
