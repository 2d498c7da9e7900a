"""The table of verdicts, and the list of what went wrong."""
import os
from collections import Counter

from catalogue import Search
from sampling import WrongMutant
from scoring import ASSUMING, FAIL, INHERITED, NOT_CHECKED, PLAIN, Run

COLUMNS = [FAIL, NOT_CHECKED, ASSUMING, INHERITED, PLAIN]
Originals = dict[Search, Run]
Scored = list[tuple[WrongMutant, Run]]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def print_table(originals: Originals, mutants: Scored) -> None:
    def line(title: str, runs: list[Run], scored: Scored) -> None:
        passed = [run for run in runs if run.status == 0]
        assuming = sum(bool(run.assumed) for run in passed)
        verdicts = Counter(run.verdict(originals[each.search]) for each, run in scored)
        of_originals = [len(runs), len(passed) - assuming, assuming]
        row(title, *(count if runs else "" for count in of_originals), len(scored),
            *(verdicts[column] for column in COLUMNS))

    row("Language", "originals", "plain", "assuming", "mutants", *COLUMNS)
    print("|---|" + "---:|" * (4 + len(COLUMNS)))
    for language in dict.fromkeys(search.language for search in originals):
        line(language, [run for search, run in originals.items() if search.language == language],
             [(each, run) for each, run in mutants if each.search.language == language])
    line("Total", list(originals.values()), mutants)
    line("of which wrong only on the empty pattern", [],
         [(each, run) for each, run in mutants if each.label.only_empty])


def print_score(originals: Originals, mutants: Scored, dropped: Counter[str]) -> None:
    verdicts = Counter(run.verdict(originals[each.search]) for each, run in mutants)
    print(f"\nOf {len(mutants)} silently wrong mutants, {verdicts[PLAIN] + verdicts[INHERITED]}"
          f" count as plain passes, and {verdicts[ASSUMING] / len(mutants):.1%} pass on an"
          " assumption.")
    print("Dropped: " + (", ".join(f"{count} {why}" for why, count in dropped.most_common())
                         or "none") + ".")


def print_assumptions(assumed: frozenset[tuple[str, str]]) -> None:
    for subject, sentence in sorted(assumed):
        print(f"  assumed  {subject}: {sentence}")


def print_exceptions(originals: Originals, mutants: Scored) -> None:
    for search, run in originals.items():
        if run.status != 0:
            print(f"\noriginal did not pass: {os.path.relpath(search.folder / search.file)}")
            print(f"  haycheck {run.remark}")
        elif run.assumed:
            print(f"\noriginal assumes: {os.path.relpath(search.folder / search.file)}")
            print_assumptions(run.assumed)
    for each, run in mutants:
        verdict = run.verdict(originals[each.search])
        if verdict != FAIL:
            print(f"\n{verdict}: {os.path.relpath(each.path)}:{each.mutant.line}"
                  + " (wrong only on the empty pattern)" * each.label.only_empty)
            print(f"  before   {each.mutant.before}\n  after    {each.mutant.after or '(deleted)'}")
            print(f"  differs  {each.label.witness}\n  haycheck {run.remark}")
            print_assumptions(run.assumed - originals[each.search].assumed)
