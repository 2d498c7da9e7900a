"""Finds the code, the signatures and the variables of a tidily formatted source file."""
import re
from dataclasses import dataclass

STRINGS = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
NOT_CODE = {
    "Python": r'#.*|"""[\s\S]*?"""|^(?:from|import) .*|^if __name__[\s\S]*|' + STRINGS,
    "other": r"//.*|/\*[\s\S]*?\*/|^(?:#include|import|package|using|typedef)\b.*|" + STRINGS}
# Each ends at the parenthesis that opens the parameters.
SIGNATURES = {"Python": r"\bdef \w+\(", "Go": r"\bfunc \w+\(", "Rust": r"\bfn \w+\(",
              "JavaScript": r"\bfunction\*? \w+\(|\w+ = \((?=[^()]*\) =>)",
              "other": r"^ *(?:[\w:<>\[\]]+[ *&]+)+\w+\((?=[^;{}]*\)(?: const)? \{)"}
NAME = r"(?<![\w.])(?<!::)(?<!->)[a-z]\w*\b(?![(!]|::)"
ASSIGNED = r"(?=(?:, \w+)*(?: :?= | in | of )|(?:\[[^\]]*\])?;$)"
RESERVED = set("""bool boolean break byte bytes char const continue dict else false for func if in
    int int32_t let list long match_cb mut nil not null of return self size_t str string this true
    tuple u8 uint16_t uint32 uint8_t unsigned usize var void while""".split())


@dataclass(frozen=True)
class Function:
    signature: range
    body: range
    variables: tuple[str, ...]


def code_of(source: str, language: str) -> str:
    """The same length as the source, with a tilde for each character that must stay as it is."""
    return re.sub(NOT_CODE.get(language, NOT_CODE["other"]),
                  lambda found: re.sub(r".", "~", found[0]), source, flags=re.M)


def closing(code: str, opening: int) -> int:
    depth = 0
    for at in range(opening, len(code)):
        depth += (code[at] in "([{") - (code[at] in ")]}")
        if depth == 0:
            return at
    return len(code)


def functions_of(code: str, language: str) -> list[Function]:
    functions = []
    # `str` and `string` name a type in one language and a parameter in another.
    reserved = RESERVED - ({"str", "string"} if language in ("C", "Java", "JavaScript") else
                           {"string"} if language == "Python" else set())
    for found in re.finditer(SIGNATURES.get(language, SIGNATURES["other"]), code, re.M):
        start = code.rfind("\n", 0, found.start()) + 1
        parameters_end = closing(code, found.end() - 1)
        opener = re.compile(r":$" if language == "Python" else r"\{", re.M)
        opened = opener.search(code, parameters_end)
        body_start = opened.end() if opened else len(code)
        indent = len(code[start:]) - len(code[start:].lstrip(" "))
        outdent = re.compile(rf"\n {{0,{indent}}}[^\s~]").search(code, body_start)
        body_end = outdent.start() if outdent else len(code)
        names = re.findall(NAME, code[found.end():parameters_end])
        names += re.findall(NAME + ASSIGNED, code[body_start:body_end], re.M)
        functions.append(Function(range(start, body_start), range(body_start, body_end),
                                  tuple(sorted(set(names) - reserved))))
    return functions
