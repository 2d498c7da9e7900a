"""Runs haycheck on one file, saying nothing about the search, and classes its verdict."""
import json
import shutil
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

FAIL = "FAIL"
NOT_CHECKED = "not checked"
ASSUMING = "pass on an assumption"
INHERITED = "pass on the original's assumptions"
PLAIN = "plain pass"
# Beyond its --time, a run that takes this many seconds is stuck.
PATIENCE = 180
# These come of the benchmark's own --time, and must not excuse a pass.
ABOUT_THE_RUN = ("cases are enough", "too slow to judge")


@dataclass(frozen=True)
class Run:
    status: int
    assumed: frozenset[tuple[str, str]] = frozenset()  # each a subject and a sentence
    remark: str = ""

    def verdict(self, original: "Run") -> str:
        if self.status != 0:
            return FAIL if self.status == 1 else NOT_CHECKED
        if self.assumed - original.assumed:
            return ASSUMING
        return INHERITED if self.assumed else PLAIN


def check(haycheck: Path, options: list[str], file: Path, seconds: float,
          stop_early: bool) -> Run:
    with tempfile.TemporaryDirectory(prefix="verdicts-") as name:
        folder = Path(name)
        shutil.copy(file, folder)
        command = [str(haycheck), "check", file.name, "--json", "results.json", "--findings",
                   "findings", "--jobs", "1", "--time", f"{seconds:g}", *options]
        lines = []
        with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace") as process:
            assert process.stdout
            watchdog = threading.Timer(seconds + PATIENCE, process.kill)
            watchdog.start()
            try:
                for line in process.stdout:
                    lines.append(line.strip())
                    if stop_early and line.startswith("FAIL"):
                        process.terminate()
                        process.communicate()
                        return Run(1, remark=lines[-1])
                status = process.wait()
            finally:
                watchdog.cancel()
        if status != 0:
            telling = [line for line in lines if line.startswith(("FAIL", "haycheck:"))]
            return Run(status, remark=f"exit {status}: " + " ".join(telling[:1] or lines[-1:]))
        subjects = json.loads((folder / "results.json").read_text())["subjects"]
        return Run(0, frozenset((subject["name"], sentence) for subject in subjects
                                for sentence in subject.get("assumed", [])
                                if not any(words in sentence for words in ABOUT_THE_RUN)),
                   "; ".join(subject.get("reading", {}).get("summary", subject["name"])
                             for subject in subjects))
