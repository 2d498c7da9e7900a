"""Measures check, claims and the counted report on mutants of the shipped matchers.

A run goes on from where the last with the same seed stopped. It exits 1 when a survivor is not
listed as harmless in survivors.tsv.
"""
import argparse
import json
import os
import signal
import sys
import tempfile
from collections import Counter
from dataclasses import asdict
from pathlib import Path

from mutants import Mutant, digest, shuffled_mutants
from workshop import ROOT, CannotRun, DoesNotCompile, Outcome, Workshop

UNCOMPILED = "the compiler"
COSTS = ("preprocessing", "search", "space")


class Journal:
    """Outcomes by key. The file is replaced whole, so an interruption loses one trial at most."""

    def __init__(self, path: Path) -> None:
        self.path = path
        stored = json.loads(path.read_text()) if path.exists() else {}
        self.outcomes = {key: Outcome(**fields) for key, fields in stored.items()}

    def record(self, key: str, outcome: Outcome) -> None:
        self.outcomes[key] = outcome
        draft = self.path.with_suffix(".draft")
        draft.write_text(json.dumps({key: asdict(each) for key, each in self.outcomes.items()}))
        draft.replace(self.path)


class Experiment:
    def __init__(self, workshop: Workshop, journal: Journal, seed: int) -> None:
        self.workshop = workshop
        self.journal = journal
        self.seed = seed

    def control_for(self, mutant: Mutant) -> Outcome:
        """The same matchers unchanged. If they fail, a kill would mean nothing."""
        matchers = self.workshop.matchers_holding(mutant.file)
        key = " ".join(each.name for each in matchers)
        if key not in self.journal.outcomes:
            outcome = self.workshop.try_unchanged(matchers, self.seed)
            if outcome.killed_by:
                raise CannotRun(f"the unchanged code fails {outcome.killed_by}")
            self.journal.record(key, outcome)
        return self.journal.outcomes[key]

    def outcome_of(self, mutant: Mutant) -> Outcome:
        self.control_for(mutant)
        if mutant.key not in self.journal.outcomes:
            try:
                outcome = self.workshop.try_mutant(mutant, self.seed)
            except DoesNotCompile:
                outcome = Outcome(UNCOMPILED, [])
            self.journal.record(mutant.key, outcome)
        return self.journal.outcomes[mutant.key]

    def describe_survivor(self, mutant: Mutant) -> str:
        pairs = zip(COSTS, self.outcome_of(mutant).totals, self.control_for(mutant).totals)
        changes = [f"{cost} x{new / old:.3f}" for cost, new, old in pairs if new != old]
        return (f"SURVIVED with {', '.join(changes) or 'the same counts'}\n"
                f"    - {mutant.before.strip()}\n    + {mutant.after.strip()}")


def read_labels() -> dict[str, str]:
    """What each known survivor changes: nothing, only a constant, or behaviour."""
    lines = Path(__file__).with_name("survivors.tsv").read_text().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return {row[0]: row[1] for row in rows}


def summarise(results: list[tuple[Mutant, str]]) -> bool:
    """Takes each mutant with its fate, and returns whether all that matter were killed."""
    killers = ("check", "claims", "report")
    harmless = ("nothing", "constant")
    fates = (*killers, *harmless, "behaviour", "unlabelled")
    print(f"\n{'':14}{'killed by':>11}{'':22}{'survived, changing':>22}")
    print(f"{'':14}" + "".join(f"{fate:>11}" for fate in fates))
    for folder in [*sorted({mutant.file.split("/")[0] for mutant, _ in results}), ""]:
        tally = Counter(fate for mutant, fate in results if mutant.file.startswith(folder))
        print(f"{folder or 'all':14}" + "".join(f"{tally[fate]:11}" for fate in fates))
    killed = sum(fate in killers for _, fate in results)
    matter = sum(fate not in harmless for _, fate in results)
    print(f"\nkilled {killed} of {len(results)} mutants, and of the {matter} not known as harmless")
    return killed == matter


def run(options: argparse.Namespace, scratch: Path) -> bool:
    mutants = shuffled_mutants(ROOT / "algos", options.seed)
    print(f"seed {options.seed}; {len(mutants)} mutants to draw from\n", flush=True)
    if unknown := set(options.keys) - {mutant.key for mutant in mutants}:
        raise CannotRun(f"no mutant has the key {min(unknown)}")
    # Outcomes are kept for one state of the matchers.
    sources = digest("".join(sorted(mutant.key for mutant in mutants)))[:8]
    journal = Journal(options.build / f"mutation-{sources}-seed-{options.seed}.json")
    for key, outcome in list(journal.outcomes.items()):
        if key in options.keys or (options.retry_survivors and not outcome.killed_by):
            del journal.outcomes[key]
    experiment = Experiment(Workshop(options.build, scratch), journal, options.seed)
    labels = read_labels()
    results: list[tuple[Mutant, str]] = []
    for mutant in [each for each in mutants if each.key in options.keys] or mutants:
        if len(results) == options.count:
            break
        killer = experiment.outcome_of(mutant).killed_by
        if killer != UNCOMPILED:
            results.append((mutant, killer.split()[0] if killer
                            else labels.get(mutant.key, "unlabelled")))
        fate = f"killed by {killer}" if killer else experiment.describe_survivor(mutant)
        print(f"{mutant.key} {mutant.file}:{mutant.line}, {mutant.kind}: {fate}", flush=True)
    return summarise(results)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("keys", nargs="*", metavar="KEY", help="try only these mutants, afresh")
    parser.add_argument("--seed", type=int, default=1,
                        help="chooses mutants and cases (default: 1)")
    parser.add_argument("--count", type=int, default=200,
                        help="how many mutants, of those that compile (default: 200)")
    parser.add_argument("--retry-survivors", action="store_true",
                        help="try the survivors again, after making a check stronger")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.count < 1 or not 0 <= options.seed < 1 << 64:
        parser.error("--count must be positive, and --seed fit in 64 bits without a sign")
    try:
        with tempfile.TemporaryDirectory(prefix="haycheck-mutate-") as scratch:
            return 0 if run(options, Path(scratch)) else 1
    except CannotRun as error:
        print(f"haycheck: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Nothing can be flushed, so the interpreter must not try.
        os._exit(128 + signal.SIGPIPE)


if __name__ == "__main__":
    sys.exit(main())
