"""Picks silently wrong mutants evenly from the searches, and remembers their labels."""
import hashlib
import json
from collections import Counter
from concurrent.futures import Executor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Iterator

from catalogue import Search
from labelling import WRONG, Label, label
from mutator import Mutant, shuffled_mutants

HERE = Path(__file__).resolve().parent
# A label is out of date when one of these changes.
LABELLERS = [HERE / "inputs.py", HERE / "builds.py", HERE / "labelling.py",
             *sorted((HERE / "drivers").iterdir())]
# Where compiling is dear, more mutants share one compilation.
BATCH = {"Python": 8, "JavaScript": 8, "C": 8}


@dataclass(frozen=True)
class WrongMutant:
    search: Search
    mutant: Mutant
    label: Label
    path: Path


def wrong_mutants(search: Search, seed: int, folder: Path,
                  dropped: Counter[str]) -> Iterator[WrongMutant]:
    """In the seed's order. Those that it passes over are counted in `dropped`."""
    content = [search.source, search.call, search.units, search.patterns,
               *(path.read_text() for path in LABELLERS)]
    digest = hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]
    cache = folder / "labels" / f"{search.file}-{digest}.json"
    cache.parent.mkdir(parents=True, exist_ok=True)
    labels = json.loads(cache.read_text()) if cache.exists() else {}
    mutants = shuffled_mutants(search.source, search.language, seed)
    for index, mutant in enumerate(mutants):
        if mutant.key not in labels:
            batch = mutants[index:index + BATCH.get(search.language, 32)]
            for each, found in zip(batch, label(search, [each.source for each in batch])):
                labels[each.key] = asdict(found)
            cache.with_suffix(".new").write_text(json.dumps(labels, indent=1))
            cache.with_suffix(".new").replace(cache)
        found = Label(**labels[mutant.key])
        if found.outcome != WRONG or mutant.flips_a_default:
            dropped[found.outcome if found.outcome != WRONG else "declares another default"] += 1
            continue
        path = folder / "mutants" / mutant.key / search.file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(mutant.source)
        yield WrongMutant(search, mutant, found, path)


def sample(searches: list[Search], count: int, seed: int, folder: Path,
           pool: Executor) -> tuple[list[WrongMutant], Counter[str]]:
    """One from each search in turn, so that the others make up for a search that runs out."""
    dropped: list[Counter[str]] = [Counter() for _ in searches]
    supplies = [wrong_mutants(search, seed, folder, tally)
                for search, tally in zip(searches, dropped)]
    chosen: list[WrongMutant] = []
    while supplies and len(chosen) < count:
        # A round that needs only a few takes them from all along the list of languages.
        wanted = min(count - len(chosen), len(supplies))
        asked = [supplies[k * len(supplies) // wanted] for k in range(wanted)]
        for supply, found in zip(asked, pool.map(lambda each: next(each, None), asked)):
            if found:
                chosen.append(found)
            else:
                supplies.remove(supply)
    return sorted(chosen, key=lambda each: searches.index(each.search)), sum(dropped, Counter())
