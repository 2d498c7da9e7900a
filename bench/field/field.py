"""Checks real libraries' searches with one haycheck command each, and prints a Markdown table.

Then it runs the programs that confirm the known bugs without haycheck. It exits 1 if a command
reached no verdict. A library's failure is a result, and no error of the benchmark's.
"""
import argparse
import functools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from field_confirmations import CONFIRMATIONS
from field_searches import SEARCHES, Library, Search

WORST = re.compile(r"worst at m = (\d+): (\S+) (ns a \w+) on (.*)")


class NoVerdict(Exception):
    pass


class Field:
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

    def haycheck(self, command: str, search: Search, flags: str) -> dict[str, Any]:
        """The results for the command's one subject. All that it printed goes to the log."""
        results = self.folder / ("report/report.json" if command == "report" else "check.json")
        results.unlink(missing_ok=True)
        # Each command must find its library's bugs by itself.
        shutil.rmtree(self.folder / "haycheck-findings", ignore_errors=True)
        line = f"{command} {search.arguments} --seed {self.options.seed} {flags}"
        run = self.shell(f'"$HAYCHECK" {line}')
        with open(self.folder / "log.txt", "a", encoding="utf-8") as log:
            print(f"$ haycheck {line}\n{run.stdout}", file=log)
        if run.returncode not in (0, 1) or not results.exists():
            raise NoVerdict(run.stdout.strip().rpartition("\n")[2])
        subject: dict[str, Any]
        (subject,) = json.loads(results.read_text(encoding="utf-8"))["subjects"]
        return subject

    def verdict(self, search: Search) -> str:
        seconds = self.options.time * search.time_factor
        subject = self.haycheck("check", search, f"--time {seconds} --json check.json")
        kinds = dict.fromkeys(finding["kind"] for finding in subject["findings"])
        return f"**{', '.join(kinds)}**" if kinds else f"pass, {subject['cases']:,} cases"

    def worst_case(self, search: Search) -> str:
        subject = self.haycheck("report", search, "--expect linear --out report")
        wrong = [each["kind"] for each in subject["findings"] if each["kind"] != "superlinear"]
        if wrong:
            return f"stopped by {wrong[0]}"
        growth = str(subject["notes"][0].partition(":")[0])
        levels = [found for found in map(WORST.match, subject["notes"]) if found]
        if not levels:
            return growth
        m, cost, unit, _ = levels[-1].groups()
        return f"{growth}: {float(cost):,g} {unit} at m = {int(m):,}"

    def print_row(self, search: Search) -> bool:
        """Returns whether haycheck reached its verdicts."""
        cells = [search.library.name, self.version(search.library), f"`{search.arguments}`"]
        reached = True
        try:
            if not search.can_run():
                cells.append("not run on this processor")
            else:
                cells.append(self.verdict(search))
                if not self.options.no_report:
                    cells.append(self.worst_case(search))
        except NoVerdict as failure:
            cells.append(f"no verdict: {failure}")
            reached = False
        print_cells(*cells, *[""] * (5 - len(cells)))
        return reached


def print_cells(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", "\\|") for cell in cells), "|", flush=True)


def print_heading(*titles: str) -> None:
    print_cells(*titles)
    print("|" + "---|" * len(titles))


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench field", description=__doc__)
    parser.add_argument("--haycheck", type=Path, required=True, help="the program")
    parser.add_argument("--folder", type=Path, required=True, help="the one with node_modules")
    parser.add_argument("--time", type=float, default=2, help="seconds for each check")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-report", action="store_true", help="skip the worst cases")
    parser.add_argument("libraries", nargs="*", metavar="LIBRARY", help="only these")
    options = parser.parse_args()
    names = dict.fromkeys(search.library.name.lower() for search in SEARCHES)
    wanted = {name.lower() for name in options.libraries} or set(names)
    for name in wanted - names.keys():
        parser.error(f"there is no library {name}; the names are {', '.join(names)}")

    field = Field(options)
    (options.folder / "log.txt").write_text("")
    print_heading("Library", "Version", "`haycheck check`", "Verdict", "Worst case")
    reached = [field.print_row(each) for each in SEARCHES if each.library.name.lower() in wanted]
    print()
    print_heading("Library", "Without haycheck", "The program says")
    for each in CONFIRMATIONS:
        if each.library.name.lower() in wanted:
            run = field.shell(each.command)
            print_cells(each.library.name, "not confirmed" if run.returncode else "confirmed",
                        " ".join(run.stdout.split()))
    print(f"\nAll that haycheck printed is in {options.folder / 'log.txt'}", file=sys.stderr)
    return 0 if all(reached) else 1


if __name__ == "__main__":
    sys.exit(main())
