"""How small the catalogue's findings are, and whether their hints hold.

Each fault is checked with each seed. A finding's size is m + n, and it counts as small if that is
within a fifth of the least that any seed reaches. Each distinct hint is then followed on a seed
that it has not met.
"""
import argparse
import json
import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

# These need a stopwatch, gigabytes or a probe.
LEFT_OUT = {"quadratic", "huge", "claim"}
FRESH_SEED = 1_000_003
FRESH_SECONDS = 3


def run_json(program: Path, *arguments: object) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([str(word) for word in (program, *arguments, "--json", "out.json")],
                       cwd=folder, capture_output=True, check=False)
        return json.loads(Path(folder, "out.json").read_text())


def check(program: Path, fault: str, seed: int, *flags: object) -> Any:
    """A short limit saves waiting for the faults that hang."""
    return run_json(program, "check", f"fault:{fault}", "--seed", seed, "--jobs", 1,
                    "--timeout", 0.5, "--memory", 64, *flags)["subjects"][0]


def size_of(finding: Any) -> int:
    hex_digits = len(finding["pattern_hex"]) + len(finding["text_hex"])
    return int(hex_digits // 2 // finding.get("symbol_bytes", 1))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("faults", nargs="*", help="default: the whole catalogue")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    program = options.program.resolve()
    faults = options.faults or [entry["name"] for entry in
                                run_json(program, "list", "--faults")["entries"]
                                if entry["shape"] not in LEFT_OUT]
    small = total = missed = hints_printed = hints_held = 0
    print(f"{'fault':34}{'least':>8}{'most':>8}{'small':>7}{'slowest':>9}  hints")
    with ThreadPoolExecutor(options.jobs) as pool:
        for fault in faults:
            runs = list(pool.map(partial(check, program, fault), range(1, options.seeds + 1)))
            found = [run["findings"] for run in runs if run["findings"]]
            sizes = [size_of(findings[0]) for findings in found] or [0]
            within = sum(5 * size <= 6 * min(sizes) for size in sizes[:len(found)])
            hints = [hint.split(", pass ")[1] for findings in found for finding in findings
                     for hint in finding["hints"] if ", pass " in hint]
            holds = {flags: check(program, fault, FRESH_SEED, "--time", FRESH_SECONDS,
                                  *flags.split())["verdict"] == "pass" for flags in set(hints)}
            small, total = small + within, total + len(found)
            missed += len(runs) - len(found)
            hints_printed += len(hints)
            hints_held += sum(holds[flags] for flags in hints)
            slowest = max((findings[0]["after_seconds"] for findings in found), default=0)
            print(f"{fault:34}{min(sizes):8}{max(sizes):8}{within:4}/{len(runs):<2}{slowest:9.2f}  "
                  + ", ".join(flags + ("" if held else " FAILS") for flags, held in holds.items()),
                  flush=True)
    print(f"\n{small} of {total} findings ({small / total:.1%}) are within a fifth of the least; "
          f"{hints_held} of {hints_printed} hints hold; {missed} runs found nothing")
    return int(missed > 0 or hints_held < hints_printed)


if __name__ == "__main__":
    raise SystemExit(main())
