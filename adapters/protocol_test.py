"""A base for tests that speak to an adapter in haycheck's place. docs/adapters.md has the rules."""
import ctypes
import struct
from pathlib import Path

from testing import ROOT, AdapterTest

OMITTED = -2**63
HOME = ROOT / "adapters"
Put = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_int64, ctypes.c_void_p)


class Argument(ctypes.Structure):
    _fields_ = [("data", ctypes.c_char_p), ("size", ctypes.c_size_t), ("number", ctypes.c_int64),
                ("ends", ctypes.c_void_p), ("count", ctypes.c_size_t)]


def spelled(token):
    """Texts are written out, as in n:start,end."""
    if token[0] not in "snuoep":
        return token
    digits = token[2:] if token[0] == "s" else token[1:]
    return token[0] + ":" + bytes.fromhex(digits).replace(b"\0", b"").decode()


class ProtocolTest(AdapterTest):
    """A subclass sets `tool`, the command, and `file`. Arguments are ASCII."""

    language = ""
    encoding = "u8"

    def manifest(self, step, *words):
        work = self.folder / f"work{len(list(self.folder.glob('work*')))}"
        work.mkdir()
        self.run_command(*self.tool, step, work, f"home={HOME}", f"cwd={self.folder}",
                         f"language={self.language}", f"file={self.file}", *words)
        lines = [line.split("\t") for line in (work / "manifest").read_text().splitlines()]
        self.assertEqual([line for line in lines if line[0] in ("error", "broken")], [])
        return lines

    def describe(self):
        """The lines under each function's name, with a place as `place FILE:LINE`."""
        self.ids, functions = {}, {}
        for word, *fields in self.manifest("describe"):
            if word == "function":
                self.ids[fields[1]] = fields[0]
                details = functions[fields[1]] = []
            elif word == "place":
                details.append(f"place {Path(fields[0]).relative_to(self.folder)}:{fields[1]}")
            elif word not in ("depends", "note"):
                details.append(" ".join(fields if word == "parameter" else [word, *fields]))
        return functions

    def place(self, text, name=None):
        return "place " + self.line_of(name or self.file.name, text)

    def build(self, *names):
        self.use(self.manifest("build", *(f"choose={self.ids[name]}" for name in names)))

    def build_comparison(self, call, against):
        self.ids = {"call": "0", "against": "1"}
        self.use(self.manifest("build", f"call={call}", f"against={against}", "uses=text,pattern"))

    def use(self, lines):
        self.assumed = [line[1] for line in lines if line[0] == "assumed"]
        (self.runner,) = [line for line in lines if line[0] in ("command", "library")]

    def column(self, values):
        if not isinstance(values[0], str):
            form = "flag" if any(type(value) is bool for value in values) else "integer"
            return form, struct.pack(f"<{len(values)}q", *values)
        codec = {"u8": "ascii", "utf16": "utf-16-le", "utf32": "utf-32-le"}[self.encoding]
        lengths = struct.pack(f"<{len(values)}I", *map(len, values))
        return f"string:{self.encoding}", lengths + "".join(values).encode(codec)

    def answers(self, name, *calls, names=True, prints=False):
        """The line of tokens for each call of one batch."""
        if self.runner[0] == "library":
            return [self.call_natively(name, arguments) for arguments in calls]
        forms, columns = zip(*map(self.column, zip(*calls)))
        data = b"".join(columns)
        header = [self.ids[name], str(len(calls)), "99", str(len(data)), *forms,
                  *["prints"] * prints, *["names"] * names]
        run = self.run_command("sh", "-c", 'exec "$@" 3<&0 4>&1', "sh", *self.runner[1:],
                               input=" ".join(header).encode() + b"\n" + data)
        return [" ".join(map(spelled, line.split())) for line in run.out.splitlines()[1:]]

    def answer(self, name, *arguments, **options):
        return self.answers(name, arguments or ("abc", "b"), **options)[0]

    def call_natively(self, name, arguments):
        tokens = []

        def put(_, token, number, data):
            word = ["N", "FT"[number != 0], str(number), "address", "s:", "s:", "s:", "[", "]",
                    "o:", "e:", "delivered", "n:", "u:", "refusal:"][token]
            tokens.append(word + (ctypes.string_at(data, number).decode() if ":" in word else ""))
            return 1
        given = [Argument(each.encode(), len(each)) if isinstance(each, str)
                 else Argument(number=each) for each in arguments]
        entry = ctypes.CDLL(self.runner[1])[f"haycheck_call_{self.ids[name]}"]
        entry((Argument * len(given))(*given), ctypes.c_size_t(len(given)), Put(put), None)
        return " ".join(tokens)
