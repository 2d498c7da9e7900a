"""What the lines cost a check in each language, and how the guided fuzzer does there.

The searches are those of adapters/lines_test.py. One has a fault behind a six-byte keyword, so its
lines never all run, which is when they cost most.
"""
import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

ADAPTERS = Path(__file__).resolve().parents[2] / "adapters"
FILES = ["lines.c", "lines.cpp", "lines.py", "lines.js", "lines.ts", "Lines.java", "lines.go",
         "lines.rs"]
KEYWORD_SECONDS = 20


def run(program: Path, folder: Path, command: str, subject: str,
        *flags: object) -> tuple[dict[str, Any], float]:
    """The subject's results, and the command's seconds. Builds are cached for each folder."""
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as kept:
        start = time.monotonic()
        subprocess.run([program, command, subject, "--ascii", "--jobs", "1", "--json", "out.json",
                        "--findings" if command == "check" else "--corpus", kept,
                        *map(str, flags)], cwd=folder, stdout=subprocess.DEVNULL)
        seconds = time.monotonic() - start
    return json.loads((folder / "out.json").read_text())["subjects"][0], seconds


def row(program: Path, scratch: Path, name: str, seeds: range) -> list[str]:
    (file,) = ADAPTERS.glob(f"*/testdata/{name}")
    is_snake = file.suffix in (".c", ".cpp", ".py", ".rs")
    guarded, right = (f"{file}:find{'_' + word if is_snake else word.title()}"
                      for word in ("guarded", "long"))
    sides = [(scratch / "watched", ()), (scratch / "plain", ("--no-lines",))]
    first, *pairs = [[run(program, folder, "check", guarded, "--time", 1, "--seed", seed, *flags)
                      for folder, flags in sides] for seed in range(4)]
    cases = statistics.median(ours[0]["cases"] / plain[0]["cases"] for ours, plain in pairs)
    added = statistics.median(ours[1] - plain[1] for ours, plain in pairs)
    steady, _ = run(program, scratch, "fuzz", right, "--time", 3, "--seed", 1, "--no-lines")
    hunts = [run(program, scratch, "fuzz", guarded, "--time", KEYWORD_SECONDS, "--seed", seed,
                 "--no-lines", "--shrink-time", 0.1)[0] for seed in seeds]
    found = [each["seconds"] for each in hunts if each["findings"]]
    return [name, f"{cases:.2f}", f"{added:.2f}", f"{first[0][1] - first[1][1]:.1f}",
            f"{steady['cases'] / steady['seconds']:,.0f}", f"{len(found)} of {len(seeds)}",
            f"{max(found):.1f}" if found else "-"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("files", nargs="*", default=FILES, metavar="FILE", help=" ".join(FILES))
    parser.add_argument("--seeds", type=int, default=10)
    options = parser.parse_args()
    print("| File | Cases, over those without lines | Seconds added | To a first run "
          "| Fuzzer's inputs a second | Keyword found | Slowest, in seconds |\n" + "|---" * 7 + "|")
    for name in options.files:
        with tempfile.TemporaryDirectory() as scratch:
            cells = row(options.program.resolve(), Path(scratch), name, range(1, options.seeds + 1))
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
