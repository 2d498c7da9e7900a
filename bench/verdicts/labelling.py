"""Decides whether a mutant is silently wrong, by running it beside its original."""
import os
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from builds import build, heed_interrupt
from catalogue import Search
from inputs import Case, cases_for, encode
from reference import numbers_in

WRONG = "silently wrong"
# Processor time, so that a busy machine does not make a hang.
SECONDS = {"Java": 2, "JavaScript": 2}
SANITIZERS = {"ASAN_OPTIONS": "detect_leaks=0:symbolize=0:max_allocation_size_mb=256"}


class WrongOriginal(Exception):
    pass


@dataclass(frozen=True)
class Label:
    outcome: str
    only_empty: bool = False
    witness: str = ""


def answers_of(command: list[str], folder: Path, seconds: int) -> list[str] | Label:
    """One line for each case, or why there is none."""
    limits = ["prlimit", f"--cpu={seconds}", "--core=0", f"--fsize={1 << 26}"]
    with (folder / "cases").open() as cases, (folder / "answers").open("w+") as answers:
        done = subprocess.run(limits + command, cwd=folder, stdin=cases, stdout=answers,
                              stderr=subprocess.PIPE, env=os.environ | SANITIZERS)
        heed_interrupt(done.returncode)
        if done.returncode in (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGXFSZ):
            return Label("hangs")
        if done.returncode != 0:
            unparsed = b"SyntaxError" in done.stderr
            return Label("does not compile" if unparsed else "crashes or raises")
        answers.seek(0)
        return answers.read().splitlines()


def describe(search: Search, case: Case) -> str:
    parts = [f"text {case.text!a}", "pattern " + ", ".join(map(ascii, case.patterns))]
    if any(word in search.call for word in ("bounds", "start", "given")):
        bounds = [case.start, case.end][:case.bounds_given]
        parts.append(f"bounds {bounds or 'default'}")
    if "capacity" in search.call:
        parts.append(f"capacity {case.capacity}")
    if "flag" in search.call:
        parts.append(f"flag {'default' if case.flag is None else case.flag}")
    return ", ".join(parts)


def compare(search: Search, cases: list[Case], right: list[str], given: list[str]) -> Label:
    differences = [each for each in zip(cases, right, given, strict=True) if each[1] != each[2]]
    if not differences:
        return Label("same answers")
    if any(answer.startswith("!") for _, *answers in differences for answer in answers):
        return Label("crashes or raises")
    case, expected, got = min(differences, key=lambda each: (
        not all(each[0].patterns), len(each[0].text) + sum(map(len, each[0].patterns))))
    return Label(WRONG, not all(case.patterns),
                 f"{describe(search, case)}: {got.strip() or 'none'}"
                 f" for {expected.strip() or 'none'}")


def label(search: Search, sources: list[str]) -> list[Label]:
    """Also holds the original to the naive reference."""
    cases = cases_for(search.units, search.patterns)
    seconds = SECONDS.get(search.language, 1)
    with tempfile.TemporaryDirectory(prefix="verdicts-") as name:
        folder = Path(name)
        (folder / "cases").write_bytes(encode(cases))
        commands = build(search, dict(enumerate([search.source, *sources])), folder)
        right = answers_of(commands[0], folder, seconds) if 0 in commands else Label("is not built")
        if isinstance(right, Label):
            raise WrongOriginal(f"{search.file} {right.outcome}")
        for case, answer in zip(cases, right, strict=True):
            if numbers_in(answer) != search.expected(case):
                raise WrongOriginal(f"{search.file} gives {answer} on {describe(search, case)}")
        labels = []
        for k in range(1, len(sources) + 1):
            given = (answers_of(commands[k], folder, seconds) if k in commands
                     else Label("does not compile"))
            labels.append(given if isinstance(given, Label)
                          else compare(search, cases, right, given))
        return labels
