"""Measures how often `haycheck check FILE` passes a search that silently gives wrong answers."""
import argparse
import fnmatch
import os
import sys
import time
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path

from builds import BuildError
from catalogue import SEARCHES, Search
from labelling import WrongOriginal
from sampling import sample
from scoring import INHERITED, PLAIN, Run, check
from summary import print_exceptions, print_score, print_table

BUILD = Path(__file__).resolve().parents[2] / "build"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench verdicts", description=__doc__,
                                     allow_abbrev=False)
    parser.add_argument("--seed", type=int, default=1, help="for the mutants and for haycheck")
    parser.add_argument("--count", type=int, default=420, help="silently wrong mutants to score")
    parser.add_argument("--only", default="*", metavar="GLOB", help="file names of searches")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--time", type=float, default=3, help="haycheck's --time for each file")
    parser.add_argument("--haycheck", type=Path, default=BUILD / "haycheck", metavar="PATH")
    parser.add_argument("--originals-only", action="store_true")
    parser.add_argument("--label-only", action="store_true", help="fill the cache, and stop")
    options = parser.parse_args()
    if options.jobs < 1 or options.count < 0 or options.time <= 0:
        parser.error("--jobs, --count and --time must be positive")
    if not any(fnmatch.fnmatch(search.file, options.only) for search in SEARCHES):
        parser.error(f"no search is named {options.only}")
    if not options.label_only and not os.access(options.haycheck, os.X_OK):
        parser.error(f"cannot run {options.haycheck}")
    return options


def measure(options: argparse.Namespace, searches: list[Search], pool: Executor) -> int:
    began = time.monotonic()

    def progress(done: str) -> None:
        print(f"{time.monotonic() - began:.0f} s: {done}", file=sys.stderr)

    def run(file: Path, stop_early: bool) -> Run:
        return check(options.haycheck.resolve(), ["--seed", str(options.seed)], file, options.time,
                     stop_early)

    chosen, dropped = sample(searches, 0 if options.originals_only else options.count, options.seed,
                             BUILD / "verdicts" / f"seed-{options.seed}", pool)
    progress(f"labelled {len(chosen)} silently wrong mutants, and dropped {dropped.total()}")
    if options.label_only:
        return 0
    originals = dict(zip(searches, pool.map(lambda each: run(each.folder / each.file, False),
                                            searches)))
    progress(f"checked {len(originals)} originals")
    mutants = list(zip(chosen, pool.map(lambda each: run(each.path, True), chosen)))
    progress(f"checked {len(mutants)} mutants")

    print_table(originals, mutants)
    if mutants:
        print_score(originals, mutants, dropped)
    print_exceptions(originals, mutants)
    return int(any(each.status != 0 for each in originals.values()) or any(
        result.verdict(originals[each.search]) in (PLAIN, INHERITED) for each, result in mutants))


def main() -> int:
    options = parse_arguments()
    searches = [search for search in SEARCHES if fnmatch.fnmatch(search.file, options.only)]
    pool = ThreadPoolExecutor(options.jobs)
    try:
        return measure(options, searches, pool)
    except (BuildError, WrongOriginal) as error:
        print(f"cannot label the mutants: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        pool.shutdown(cancel_futures=True)


if __name__ == "__main__":
    sys.exit(main())
