"""Runs `haycheck report` on subjects of known complexity, and scores its verdicts."""
import argparse
import contextlib
import ctypes
import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parent / "subjects"
# What the report should say of each complexity: its verdict, and what the cost grows with.
ANSWERS = {
    "linear": ("linear", None),
    "n m": ("superlinear", "n m"),
    "m^2": ("superlinear", "m"),
    "n^2": ("superlinear", "n"),
    "matches": ("superlinear", "matches"),
    "n m^2": ("superlinear", "n m^2"),
    "exponential": ("exponential", None),
}


class Subject(NamedTuple):
    complexity: str
    file: str
    # A function, or with parentheses an expression that no oracle knows.
    function: str
    alphabet: str = ""

    def is_call(self) -> bool:
        return "(" in self.function

    def words(self) -> list[str]:
        if not self.is_call():
            return [f"{FOLDER / self.file}:{self.function}", "--expect", "linear"]
        return [str(FOLDER / self.file), "--call", self.function, "--alphabet", self.alphabet,
                "--expect", "quadratic"]

    def status(self) -> int:
        return int(self.complexity not in (("linear", "n m") if self.is_call() else ("linear",)))


SUBJECTS = [
    Subject("linear", "costs.c", "automaton_count"),
    Subject("linear", "costs.c", "count_disjoint"),
    Subject("linear", "costs.cpp", "find_all_with_trigrams"),
    Subject("linear", "searches.py", "find_all_kmp"),
    Subject("linear", "searches.py", "find_by_automaton"),
    Subject("linear", "costs.js", "findAllKmp"),
    Subject("linear", "costs.ts", "countByZ"),
    Subject("linear", "Costs.java", "findAllKmp"),
    Subject("linear", "Costs.java", "findByAutomaton"),
    Subject("linear", "costs.go", "CountByMaps"),
    Subject("linear", "costs.rs", "find_disjoint"),
    Subject("linear", "costs.rs", "glob_by_pieces(pattern, text)", "ab*"),
    Subject("n m", "costs.c", "find_by_memcmp"),
    Subject("n m", "costs.cpp", "glob_by_rows(pattern, text)", "ab*?"),
    Subject("n m", "searches.py", "count_by_hash"),
    Subject("n m", "searches.py", "find_by_startswith"),
    Subject("n m", "costs.js", "findByHorspool"),
    Subject("n m", "Costs.java", "findWithWideTable"),
    Subject("n m", "costs.go", "GlobFromLastStar(pattern, text)", "ab*"),
    Subject("n m", "costs.rs", "count_by_shift_and"),
    Subject("m^2", "costs.cpp", "find_all_trying_borders"),
    Subject("m^2", "searches.py", "find_all_slicing_borders"),
    Subject("m^2", "costs.ts", "countByPlainZ"),
    Subject("n^2", "searches.py", "find_eating_the_text"),
    Subject("n^2", "costs.go", "IndexCopyingTheRest"),
    Subject("matches", "costs.c", "count_measuring_again"),
    Subject("matches", "searches.py", "find_all_prepending"),
    Subject("matches", "costs.js", "findAllSpreading"),
    Subject("matches", "Costs.java", "findAllWithoutRepeats"),
    Subject("matches", "costs.rs", "line_numbers(text, pattern)", "ab"),
    Subject("n m^2", "costs.cpp", "longest_shared(text, pattern)", "ab"),
    Subject("exponential", "costs.c", "optional_letters(pattern, text)", "ab?"),
    Subject("exponential", "searches.py", "glob_by_recursion(pattern, text)", "ab*?"),
    Subject("exponential", "costs.js", "globByRegExp(pattern, text)", "ab*?"),
    Subject("exponential", "Costs.java", "Costs.like(text, pattern)", "ab%_"),
    Subject("exponential", "costs.go", "EditDistance(text, pattern)", "ab"),
]


class Run(NamedTuple):
    subject: Subject
    verdict: str
    grows_with: str | None
    status: int
    seconds: float
    processor_seconds: float
    why: str

    def outcome(self) -> str:
        is_linear = self.subject.complexity == "linear"
        if self.verdict == "inconclusive":
            return "inconclusive"
        if is_linear != (self.verdict == "linear"):
            return "linear, but blamed" if is_linear else "wrongly called linear"
        if self.verdict == "none" or self.status != self.subject.status():
            return "no verdict, or a wrong exit status"
        if (self.verdict, self.grows_with) != ANSWERS[self.subject.complexity]:
            return "another growth named"
        return "right"


def adopt_orphans() -> None:
    """A runtime is killed with the worker that started it, and its time would go uncounted."""
    set_child_subreaper = 36
    ctypes.CDLL(None).prctl(set_child_subreaper, 1, 0, 0, 0)


def processor_seconds() -> float:
    with contextlib.suppress(ChildProcessError):
        for _ in range(200):
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                time.sleep(0.01)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def report(program: Path, subject: Subject, seed: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        start, used = time.monotonic(), processor_seconds()
        done = subprocess.run([str(program), "report", *subject.words(), "--strict", "--seed",
                               str(seed)], cwd=folder, capture_output=True, check=False)
        seconds = time.monotonic() - start
        written = Path(folder, "haycheck-report/report.json")
        said = json.loads(written.read_bytes())["subjects"][0] if written.exists() else {}
        return Run(subject, said.get("verdict", "none"), said.get("grows_with"), done.returncode,
                   seconds, processor_seconds() - used,
                   (said.get("notes") or [done.stderr.decode(errors="replace")])[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[11, 12, 13, 14, 15])
    parser.add_argument("--only", nargs="+", default=[""], metavar="WORD",
                        help="subjects whose complexity, file or function holds one of these")
    options = parser.parse_args()
    chosen = [each for each in SUBJECTS if any(word in " ".join(each) for word in options.only)]
    if not chosen:
        parser.error("no subject is chosen")
    adopt_orphans()
    runs = []
    for seed in options.seeds:
        for subject in chosen:
            runs.append(run := report(options.program.resolve(), subject, seed))
            name = f"{subject.file}:{subject.function.partition('(')[0]}"
            print(f"{seed:<4}{name:40}{subject.complexity:13}{run.verdict:14}"
                  f"{run.grows_with or '':9}{run.seconds:6.1f} s{run.processor_seconds:6.1f} s  "
                  f"{run.outcome()}", flush=True)
            if run.outcome() != "right":
                print(f"    {run.why}", flush=True)
    outcomes = Counter(run.outcome() for run in runs)
    print(f"\n{len(runs)} runs of {len(chosen)} subjects")
    for outcome, count in outcomes.most_common():
        print(f"{count:5}  {outcome}")
    for label, times in (("wall", [run.seconds for run in runs]),
                         ("processor", [run.processor_seconds for run in runs])):
        print(f"{label} time: median {statistics.median(times):.1f} s, longest {max(times):.1f} s")
    tolerated = outcomes["right"] + outcomes["another growth named"]
    return int(tolerated + min(outcomes["inconclusive"], len(runs) // 20) < len(runs))


if __name__ == "__main__":
    sys.exit(main())
