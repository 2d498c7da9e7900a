"""The mechanical slips that can be made in a search, each within one line."""
import hashlib
import random
import re
from dataclasses import dataclass
from typing import Iterator

from outline import NAME, Function, closing, code_of, functions_of

Edit = tuple[str, int, int, str]  # its kind, where it starts and ends, and the new text

# Formatters put a space on both sides of a binary operator, and of no template bracket.
SPACED = {
    "comparison": {"<": ["<=", ">"], "<=": ["<", ">="], ">": [">=", "<"], ">=": [">", "<="],
                   "==": ["!=", ">=", "<="], "!=": ["==", "<", ">"],
                   "===": ["!==", ">=", "<="], "!==": ["===", "<", ">"]},
    "arithmetic": {"+": ["-"], "-": ["+"], "*": ["+"], "%": ["*"], "<<": [">>"], ">>": ["<<"],
                   "&": ["|"], "|": ["&"]},
    "assignment": {"+=": ["=", "-="], "-=": ["=", "+="], "*=": ["=", "+="], "&=": ["=", "|="]},
    "and/or": {"&&": ["||"], "||": ["&&"], "and": ["or"], "or": ["and"]},
}
WORDS = {"true/false": [("true", "false"), ("True", "False")], "jump": [("break", "continue")]}
SIBLINGS = [("find", "rfind"), ("find", "find_first_of"), ("indexOf", "lastIndexOf"),
            ("Index", "LastIndex"), ("Index", "IndexAny"), ("min", "max"), ("lower", "upper"),
            ("starts_with", "ends_with"), ("memcmp", "strncmp"), ("all", "any"),
            ("popleft", "pop"), ("push", "unshift"), ("back", "front"),
            ("charCodeAt", "codePointAt")]
DECLARATION = re.compile(r"(const|let|var|static|public|private)\b|.* := "
                         r"|(?!return|continue)[\w:<>\[\]]+ [*&]?\w")


@dataclass(frozen=True)
class Mutant:
    kind: str
    line: int
    before: str
    after: str
    source: str
    # A flag's default is part of the declaration, so with the other one the search is right too.
    flips_a_default: bool = False

    @property
    def key(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()[:8]


def operator_edits(code: str, language: str) -> Iterator[Edit]:
    for kind, table in SPACED.items():
        for old, news in table.items():
            # gofmt closes up arithmetic within an index or a longer expression.
            tight = language == "Go" and kind == "arithmetic"
            before, after = (r"[\w)\] ]", r"[\w( ]") if tight else (" ", " ")
            for found in re.finditer(f"(?<={before}){re.escape(old)}(?={after})", code):
                yield from ((kind, *found.span(), new) for new in news)
    for found in re.finditer(r"\+\+|--", code):
        yield "arithmetic", *found.span(), "--" if found[0] == "++" else "++"
    for found in re.finditer(r"(?<=[\w)\]])(?<!return) ?[-+] ?1\b", code):
        yield "dropped one", *found.span(), ""
    for found in re.finditer(r"(?:(?<![\w)\]])-|(?<!\w))\d+\b", code):
        for step in (-1, 1):
            yield "constant", *found.span(), str(int(found[0]) + step)


def word_edits(code: str) -> Iterator[Edit]:
    for kind, pairs in {**WORDS, "sibling": SIBLINGS}.items():
        for old, new in pairs + [(second, first) for first, second in pairs]:
            for found in re.finditer(rf"\b{old}\b" + r"(?=\()" * (kind == "sibling"), code):
                yield kind, *found.span(), new


def condition_edits(source: str, code: str, language: str) -> Iterator[Edit]:
    if language in ("Python", "Go", "Rust"):
        negation = "not ({})" if language == "Python" else "!({})"
        for found in re.finditer(r"\b(?:if|elif|while) (?!let )(.+?)(?::| \{)$", code, re.M):
            yield "negation", *found.span(1), negation.format(source[slice(*found.span(1))])
    else:
        for found in re.finditer(r"\b(?:if|while) (?=\()", code):
            end = closing(code, found.end()) + 1
            yield "negation", found.end(), end, f"(!{source[found.end():end]})"


def statement_edits(code: str, language: str) -> Iterator[Edit]:
    for found in re.finditer(r"(?<=[;{}:~\w)\]\n])\n[ \t]+([^\s~}].*)", code):
        line = found[1].rstrip("~ ")
        whole = all(line.count(pair[0]) == line.count(pair[1]) for pair in ("()", "[]", "{}"))
        if not whole or line.endswith((":", ",")):
            continue
        kind = "jump" if re.search(r"\b(break|continue)\b", line) else "deletion"
        if language == "Python":
            yield kind, found.start(1), found.start(1) + len(line), "pass"
        elif not DECLARATION.match(line):
            yield kind, found.start(1), found.start(1) + len(line), ""


def argument_edits(source: str, code: str) -> Iterator[Edit]:
    for found in re.finditer(r"(?<=\w)\(", code):
        end = closing(code, found.start())
        commas = [at for at in range(found.end(), end) if code[at] == ","
                  and closing(code[:at] + ")", found.start()) == at]
        edges = [found.start() - 1, *commas, end]
        for left, comma, right in zip(edges, edges[1:], edges[2:]):
            yield ("arguments", left + 2, right,
                   f"{source[comma + 2:right]}, {source[left + 2:comma]}")


def variable_edits(code: str, function: Function) -> Iterator[Edit]:
    """Only uses change: another name in a declaration would merely fail to compile."""
    for found in re.compile(NAME).finditer(code, function.body.start, function.body.stop):
        if found[0] in function.variables and not code.startswith((" = ", " := "), found.end()):
            yield from (("variable", *found.span(), other) for other in function.variables
                        if other != found[0])


def mutants_of(source: str, language: str) -> list[Mutant]:
    code = code_of(source, language)
    functions = functions_of(code, language)
    in_bodies = [*word_edits(code), *condition_edits(source, code, language),
                 *statement_edits(code, language), *argument_edits(source, code)]
    for function in functions:
        in_bodies += variable_edits(code, function)
    # In a signature, only a default value may change.
    edits = [(kind, start, end, new)
             for kind, start, end, new in [*operator_edits(code, language), *in_bodies]
             if kind in ("constant", "true/false")
             or not any(start in function.signature for function in functions)]
    mutants = {}
    for kind, start, end, new in edits:
        changed = source[:start] + new + source[end:]
        if changed != source and "\n" not in source[start:end]:
            line = source.count("\n", 0, start)
            before, after = (text.split("\n")[line].strip() for text in (source, changed))
            flips = kind == "true/false" and any(start in each.signature for each in functions)
            mutants[changed] = Mutant(kind, line + 1, before, after, changed, flips)
    return list(mutants.values())


def shuffled_mutants(source: str, language: str, seed: int) -> list[Mutant]:
    """Each kind is as likely to come next, or changed variables would crowd out the rest."""
    rng = random.Random(f"{seed} {source}")
    by_kind: dict[str, list[Mutant]] = {}
    for mutant in mutants_of(source, language):
        by_kind.setdefault(mutant.kind, []).append(mutant)
    order = []
    while kinds := [each for each in by_kind.values() if each]:
        kind = rng.choice(kinds)
        order.append(kind.pop(rng.randrange(len(kind))))
    return order
