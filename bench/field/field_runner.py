"""What both groups of the field benchmark need: commands run in its folder, and tables."""
import argparse
import functools
import os
import re
import shutil
import subprocess
from pathlib import Path

from field_searches import Library


class Runner:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.folder: Path = options.folder
        self.environment = {**os.environ, "HAYCHECK": str(options.haycheck.resolve()),
                            "CONFIRM": str(Path(__file__).resolve().parent / "confirm")}
        # Debian's Python modules are seen only by Debian's own Python.
        tools = self.folder.resolve() / "tools"
        tools.mkdir(exist_ok=True)
        if Path("/usr/bin/python3").exists() and not (tools / "python3").is_symlink():
            (tools / "python3").symlink_to("/usr/bin/python3")
        self.environment["PATH"] = f"{tools}{os.pathsep}{os.environ['PATH']}"

    def shell(self, command: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(command, shell=True, cwd=self.folder, env=self.environment,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace")

    @functools.cache
    def version(self, library: Library) -> str:
        found = re.search(r"\d+(\.\d+){1,2}", self.shell(library.version).stdout)
        return found.group() if found else "unknown"

    def run_haycheck(self, line: str, results: Path) -> "subprocess.CompletedProcess[str]":
        """All that it prints goes to the log too. `results` is the file that `line` asks for."""
        results.unlink(missing_ok=True)
        # Each command must find its library's bugs by itself.
        shutil.rmtree(self.folder / "haycheck-findings", ignore_errors=True)
        run = self.shell(f'"$HAYCHECK" {line}')
        with open(self.folder / "log.txt", "a", encoding="utf-8") as log:
            print(f"$ haycheck {line}\n{run.stdout}", file=log)
        return run


def print_cells(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", "\\|") for cell in cells), "|", flush=True)


def print_heading(*titles: str) -> None:
    print_cells(*titles)
    print("|" + "---|" * len(titles))
