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


def run(program: Path, command: str, subject: str, *flags: object) -> tuple[dict[str, Any], float]:
    """The subject's results, and the seconds that the whole command took."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.monotonic()
        subprocess.run([program, command, subject, "--ascii", "--jobs", "1", "--json", "out.json",
                        *map(str, flags)], cwd=folder, stdout=subprocess.DEVNULL)
        seconds = time.monotonic() - start
        return json.loads(Path(folder, "out.json").read_text())["subjects"][0], seconds


def row(program: Path, name: str, seeds: range) -> list[str]:
    (file,) = ADAPTERS.glob(f"*/testdata/{name}")
    is_snake = file.suffix in (".c", ".cpp", ".py", ".rs")
    guarded, right = (f"{file}:find{'_' + word if is_snake else word.title()}"
                      for word in ("guarded", "long"))
    run(program, "check", guarded, "--cases", 1)
    pairs = [[run(program, "check", guarded, "--time", 1, "--seed", seed, *flags)
              for flags in ((), ("--no-lines",))] for seed in seeds[:3]]
    cases = statistics.median(ours[0]["cases"] / plain[0]["cases"] for ours, plain in pairs)
    added = statistics.median(ours[1] - plain[1] for ours, plain in pairs)
    steady, _ = run(program, "fuzz", right, "--time", 4, "--seed", 1, "--no-lines")
    hunts = [run(program, "fuzz", guarded, "--time", KEYWORD_SECONDS, "--seed", seed, "--no-lines",
                 "--shrink-time", 0.1)[0] for seed in seeds]
    found = [each["seconds"] for each in hunts if each["findings"]]
    return [name, f"{cases:.2f}", f"{added:.2f}", f"{steady['cases'] / steady['seconds']:,.0f}",
            f"{len(found)} of {len(seeds)}", f"{max(found):.1f}" if found else "-"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("files", nargs="*", default=FILES, metavar="FILE", help=" ".join(FILES))
    parser.add_argument("--seeds", type=int, default=10)
    options = parser.parse_args()
    print("| File | Cases, over those without lines | Seconds added | Fuzzer's inputs a second "
          "| Keyword found | Slowest, in seconds |\n" + "|---" * 6 + "|")
    for name in options.files:
        cells = row(options.program.resolve(), name, range(1, options.seeds + 1))
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
