"""A streaming command written against release 1.0's pipe protocol. It dies on any other line."""
import re
import sys

print("haycheck 1 find-all streaming", flush=True)
for line in sys.stdin:
    if line == "\n":
        print("end", flush=True)
        continue
    assert re.fullmatch(r"[0-9a-f]*,[0-9a-f,]*\n", line), line
    pattern, *chunks = (bytes.fromhex(field) for field in line.split(","))
    text = b"".join(chunks)
    print(*(at for at in range(len(text) + 1) if text.startswith(pattern, at)))
