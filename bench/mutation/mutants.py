"""The small mechanical changes that can be made to the matchers' source."""
import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

# clang-format puts a space on both sides of a binary operator, and of no template bracket.
REPLACEMENTS = {
    "flip a comparison": {" < ": " >= ", " <= ": " > ", " > ": " <= ", " >= ": " < ",
                          " == ": " != ", " != ": " == "},
    "move a bound by one": {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ",
                            " + 1": "", " - 1": ""},
    "swap an operator": {" + ": " - ", " - ": " + ", " * ": " / ", " / ": " * ", " % ": " / ",
                         " && ": " || ", " || ": " && ", " += ": " -= ", " -= ": " += ",
                         " & ": " | ", " | ": " & ", " &= ": " |= ", " |= ": " &= ",
                         " << ": " >> ", " >> ": " << ",
                         "std::min": "std::max", "std::max": "std::min"},
}
DROP = "drop a statement"
# An assignment, an increment, a call, or a one-line `if`, `for` or `while`. No declaration.
STATEMENT = re.compile(r" +((if|for|while) \(.*\) [^{]*|(\+\+|--)\w.*"
                       r"|[\w.:]+(\[.*\]|\(.*\))?[\w.]*( [-+*|&>]*= .*|\(.*\)));$")
# Counting is the instrument, and the others compile to nothing.
LEFT_ALONE = re.compile(r"^\s*(#|template|static_assert|using )|\bprobe(\.|->)|operator[=(\[]"
                        r"|\bbytes\(\)|heap_bytes|_bytes_? = |scan\.comparisons")
# These are in no matcher's class: the tokenizer, the callback and probe types, oneTBB's glue, and
# the one-call searches.
NO_MATCHER = re.compile(r"^core/|tokenizer|share_work|symbol\.hpp|_test\.cpp|^testing|^algos\.hpp"
                        r"|^testdata/|find\.hpp|memmem|unsampled|spread_tests")


@dataclass(frozen=True)
class Mutant:
    """`key` stays the same when other lines of the file change."""
    key: str
    file: str
    line: int
    kind: str
    before: str
    after: str

    def apply(self, source: str) -> str:
        lines = source.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def changes_of(line: str, previous: str) -> Iterator[tuple[str, str]]:
    """Each kind of change with the line that it gives."""
    code = line.split("//")[0]
    if LEFT_ALONE.search(code):
        return
    # Blanked to the same length, so that nothing matches inside a string.
    code = re.sub(r'"(\\.|[^"\\])*"', lambda string: "_" * len(string[0]), code)
    for kind, replacements in REPLACEMENTS.items():
        for old, new in replacements.items():
            whole_word = r"\b" if old[-1].isalnum() else ""
            for found in re.finditer(re.escape(old) + whole_word, code):
                yield kind, line[:found.start()] + new + line[found.end():]
    begins_statement = previous.split("//")[0].rstrip()[-1:] in ("", ";", "{", "}")
    if begins_statement and STATEMENT.match(code.rstrip()):
        yield DROP, ""


def mutants_of(file: str, source: str) -> Iterator[Mutant]:
    lines = source.split("\n")
    seen: Counter[str] = Counter()
    for index, line in enumerate(lines):
        for kind, after in changes_of(line, lines[index - 1] if index else ""):
            change = f"{file}\n{line.strip()}\n{after.strip()}"
            seen[change] += 1
            key = digest(f"{change}\n{seen[change]}")[:8]
            yield Mutant(key, file, index + 1, kind, line, after)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def shuffled_mutants(algos: Path, seed: int) -> list[Mutant]:
    """Every mutant, in an order that depends on the seed alone, so any prefix is a fair sample."""
    files = sorted(path.relative_to(algos).as_posix() for path in algos.rglob("*")
                   if path.suffix in (".hpp", ".cpp", ".inc"))
    mutants = [mutant for file in files if not NO_MATCHER.search(file)
               for mutant in mutants_of(file, (algos / file).read_text())]
    return sorted(mutants, key=lambda mutant: digest(f"{seed} {mutant.key}"))
