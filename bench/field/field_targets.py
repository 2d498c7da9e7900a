"""Real searches on other processors, and how many cases a second each target judges."""
import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from field_runner import Runner, print_cells, print_heading

PLAIN = Path(__file__).resolve().parents[2] / "examples/fixed_memmem.c"
STRINGZILLA = "node_modules/stringzilla/include"
TRIPLES = {"aarch64": "aarch64-linux-gnu", "aarch64-sve": "aarch64-linux-gnu",
           "armhf": "arm-linux-gnueabihf", "i686": "i686-linux-gnu", "s390x": "s390x-linux-gnu",
           "riscv64": "riscv64-linux-gnu"}
LEVELS = ["x86-64-v1", "x86-64-v2", "x86-64-v3"]


def stringzilla(kind: str, target: str) -> str:
    return (f"'{STRINGZILLA}/stringzilla/find.h:sz_*find_{kind}' --target {target} "
            f"--cflags=-I{STRINGZILLA}")


COMMANDS = [
    *(f"--lib /usr/{triple}/lib/libc.so.6 --target {name}" for name, triple in TRIPLES.items()),
    *(f"--lib libc.so.6 --target {level}" for level in LEVELS),
    stringzilla("neon", "aarch64"),
    stringzilla("sve", "aarch64-sve"),
]


class Targets(Runner):
    def subjects(self, arguments: str, flags: str) -> list[dict[str, Any]]:
        results = self.folder / "check.json"
        run = self.run_haycheck(
            f"check {arguments} --seed {self.options.seed} {flags} --json check.json", results)
        if run.returncode not in (0, 1):
            return []
        subjects: list[dict[str, Any]] = json.loads(results.read_bytes())["subjects"]
        return subjects

    def print_tables(self) -> bool:
        """Returns whether haycheck reached all its verdicts."""
        print_heading("`haycheck check`", "Subjects", "Verdicts")
        reached = True
        for arguments in COMMANDS:
            subjects = self.subjects(arguments, "--cases 5000")
            failed = defaultdict(list)
            for each in subjects:
                for finding in each["findings"][:1]:
                    failed[finding["kind"]].append(each["name"].split(":", 1)[-1]
                                                   if ".h:" in each["name"] else each["name"])
            verdicts = "; ".join(f"**{kind}**: {', '.join(names)}"
                                 for kind, names in failed.items())
            print_cells(f"`{arguments}`", str(len(subjects)),
                        verdicts or ("pass" if subjects else "no verdict"))
            reached &= bool(subjects)
        print()
        print_heading("Target", "Cases a second")
        for each in self.subjects(f"{PLAIN} --target all", "--time 13"):
            print_cells(each["target"], f"{each['cases'] / each['seconds']:,.0f}")
        return reached
