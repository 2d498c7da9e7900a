"""Checks real libraries' searches with one haycheck command each, and prints a Markdown table.

Then it runs the programs that confirm the known bugs without haycheck. It exits 1 if a command
reached no verdict. A library's failure is a result, and no error of the benchmark's.
Last come the streams and the searches in their own layouts, unless libraries are named.
"""
import argparse
import json
import re
import sys
from pathlib import Path
from typing import Any

from field_confirmations import (CONFIRMATIONS, LAYOUT_CONFIRMATIONS, STREAM_CONFIRMATIONS,
                                 Confirmation)
from field_layouts import Layouts
from field_runner import Runner, print_cells, print_heading
from field_searches import SEARCHES, Search
from field_streams import STREAMS
from field_targets import Targets

WORST = re.compile(r"worst at m = (\d+): (\S+) (ns a \w+) on (.*)")


class NoVerdict(Exception):
    pass


class Field(Runner):
    def haycheck(self, command: str, search: Search, flags: str) -> dict[str, Any]:
        """The results for the command's one subject."""
        results = self.folder / ("report/report.json" if command == "report" else "check.json")
        line = f"{command} {search.arguments} --seed {self.options.seed} {flags}"
        run = self.run_haycheck(line, results)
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
        wrong = [each["kind"] for each in subject["findings"]
                 if each["kind"] not in ("superlinear", "superquadratic", "exponential")]
        if wrong:
            return f"stopped by {wrong[0]}"
        growth = str(subject["notes"][0].partition(":")[0])
        levels = [found for found in map(WORST.match, subject["notes"]) if found]
        if not levels:
            return growth
        m, cost, unit, _ = levels[-1].groups()
        return f"{growth}: {float(cost):,g} {unit} at m = {int(m):,}"

    def print_row(self, search: Search, has_worst_case: bool = True) -> bool:
        """Returns whether haycheck reached its verdicts."""
        cells = [search.library.name, self.version(search.library), f"`{search.arguments}`"]
        reached = True
        try:
            if not search.can_run():
                cells.append("not run on this processor")
            else:
                cells.append(self.verdict(search))
                if has_worst_case and not self.options.no_report:
                    cells.append(self.worst_case(search))
        except NoVerdict as failure:
            cells.append(f"no verdict: {failure}")
            reached = False
        print_cells(*cells, *[""] * (4 + has_worst_case - len(cells)))
        return reached


def print_confirmations(runner: Runner, confirmations: list[Confirmation]) -> None:
    print()
    print_heading("Library", "Without haycheck", "The program says")
    for each in confirmations:
        run = runner.shell(each.command)
        print_cells(each.library.name, "not confirmed" if run.returncode else "confirmed",
                    " ".join(run.stdout.split()))
    print()


def print_libraries(field: Field, wanted: set[str]) -> bool:
    """Returns whether haycheck reached all its verdicts."""
    print_heading("Library", "Version", "`haycheck check`", "Verdict", "Worst case")
    reached = [field.print_row(each) for each in SEARCHES if each.library.name.lower() in wanted]
    print_confirmations(field, [each for each in CONFIRMATIONS
                                if each.library.name.lower() in wanted])
    return all(reached)


def print_streams(field: Field) -> bool:
    """Returns whether haycheck reached all its verdicts."""
    print_heading("Library", "Version", "`haycheck check`", "Verdict")
    reached = [field.print_row(each, has_worst_case=False) for each in STREAMS]
    print_confirmations(field, STREAM_CONFIRMATIONS)
    return all(reached)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench field", description=__doc__)
    parser.add_argument("--haycheck", type=Path, required=True, help="the program")
    parser.add_argument("--folder", type=Path, required=True, help="the one with node_modules")
    parser.add_argument("--time", type=float, default=2, help="seconds for each check")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-report", action="store_true", help="skip the worst cases")
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--streams", action="store_true", help="only the streams and buffers")
    group.add_argument("--layouts", action="store_true",
                       help="only the searches in their own layouts")
    group.add_argument("--targets", action="store_true",
                       help="only the searches on other processors, which are otherwise left out")
    parser.add_argument("libraries", nargs="*", metavar="LIBRARY", help="only these")
    options = parser.parse_args()
    names = dict.fromkeys(search.library.name.lower() for search in SEARCHES)
    wanted = {name.lower() for name in options.libraries} or set(names)
    for name in wanted - names.keys():
        parser.error(f"there is no library {name}; the names are {', '.join(names)}")
    if (options.layouts or options.streams or options.targets) and options.libraries:
        parser.error("--streams, --layouts and --targets take no libraries")

    (options.folder / "log.txt").write_text("")
    print(f"All that haycheck prints goes to {options.folder / 'log.txt'}\n", file=sys.stderr)
    if options.targets:
        return 0 if Targets(options).print_tables() else 1
    good = options.layouts or options.streams or print_libraries(Field(options), wanted)
    if not options.libraries and not options.layouts:
        good &= print_streams(Field(options))
    if not options.libraries and not options.streams:
        good &= Layouts(options).print_table()
        print_confirmations(Runner(options), LAYOUT_CONFIRMATIONS)
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
