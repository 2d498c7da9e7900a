"""Builds a mutant from a copy of algos/, and runs its trial.

Only the matchers that hold the changed file are compiled, into a shared library, behind a
precompiled header. Nothing else is rebuilt or linked again.
"""
import re
import resource
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant

ROOT = Path(__file__).resolve().parents[2]
PRECOMPILED = ["algorithm", "array", "bit", "functional", "map", "numeric", "optional", "vector",
               "haycheck/properties/subjects/enrol.hpp"]
# Ten times what the slowest unchanged family takes.
TRIAL_SECONDS = 60
TRIAL_BYTES = 8 << 30


class CannotRun(Exception):
    pass


class DoesNotCompile(CannotRun):
    pass


@dataclass(frozen=True)
class Matcher:
    name: str
    type_name: str
    header: str


@dataclass(frozen=True)
class Outcome:
    """The check that objected, or else the report's total preprocessing, search and space."""
    killed_by: str
    totals: list[int]


def limit_trial() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (TRIAL_SECONDS, TRIAL_SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (TRIAL_BYTES, TRIAL_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Workshop:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch
        self.algos = scratch / "haycheck/algos"
        shutil.copytree(ROOT / "algos", self.algos)
        self.matchers = self.registered_matchers()
        self.flags = ["-std=c++20", "-O1", "-w", "-fPIC", "-fvisibility-inlines-hidden",
                      "-D_GLIBCXX_ASSERTIONS", f"-I{scratch}", f"-I{build}/include/properties",
                      f"-I{build}/include/bench"]
        (self.harness_compiler,) = re.findall(r"^CMAKE_CXX_COMPILER:\w+=(.*)",
                                              (build / "CMakeCache.txt").read_text(), re.MULTILINE)
        header = scratch / "stable.hpp"
        header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED))
        self.compile("-fpch-instantiate-templates", "-xc++-header", header, "-o", f"{header}.pch")
        self.precompiled = ["-include-pch", f"{header}.pch"]
        self.unchanged_objects: dict[str, Path] = {}

    def registered_matchers(self) -> list[Matcher]:
        registry = (ROOT / "properties/subjects/registry.cpp").read_text()
        headers = {path.relative_to(self.algos).as_posix(): path.read_text()
                   for path in self.algos.rglob("*.hpp")}
        return [Matcher(name, type_name, header)
                for type_name, name in re.findall(r'enrol<(\w+)>\("([\w-]+)"', registry)
                for header, source in headers.items()
                if re.search(rf"^(class|using) {type_name} ", source, re.MULTILINE)]

    def files_behind(self, file: str) -> set[str]:
        """The file, what it includes from algos/, and the units that define what those declare."""
        found: set[str] = set()
        waiting = [file]
        while waiting:
            file = waiting.pop()
            if file not in found and (self.algos / file).exists():
                found.add(file)
                waiting.append(file.replace(".hpp", ".cpp"))
                waiting += re.findall(r'#include "haycheck/algos/(.*)"',
                                      (self.algos / file).read_text())
        return found

    def matchers_holding(self, file: str) -> tuple[Matcher, ...]:
        """Those of the file's own folder, if it has any."""
        users = [each for each in self.matchers if file in self.files_behind(each.header)]
        if not users:
            raise CannotRun(f"no registered matcher is built from algos/{file}")
        family = [each for each in users if Path(each.header).parent == Path(file).parent]
        return tuple(family or users)

    def compile(self, *arguments: str | Path, compiler: str = "clang++") -> None:
        run = subprocess.run([compiler, *self.flags, *arguments], capture_output=True, text=True)
        if run.returncode != 0:
            raise DoesNotCompile(run.stderr)

    def object_of(self, unit: str, changed: str) -> Path:
        is_changed = changed == unit or (changed.endswith((".hpp", ".inc")) and
                                         changed in self.files_behind(unit))
        if not is_changed and unit in self.unchanged_objects:
            return self.unchanged_objects[unit]
        output = self.scratch / f"{Path(unit).stem}{'-changed' * is_changed}.o"
        if "hwy/" in (self.algos / unit).read_text():
            # Highway's instruction sets depend on the compiler, and must be the harness's.
            self.compile("-c", self.algos / unit, "-o", output, compiler=self.harness_compiler)
        else:
            self.compile(*self.precompiled, "-c", self.algos / unit, "-o", output)
        if not is_changed:
            self.unchanged_objects[unit] = output
        return output

    def build_library(self, matchers: tuple[Matcher, ...], changed: str) -> Path:
        entry = f"{'+'.join(each.name for each in matchers)}.cpp"
        includes = "".join(f'#include "haycheck/algos/{each.header}"\n' for each in matchers)
        calls = "".join(f'  haycheck::bench::substitute<haycheck::{each.type_name}>'
                        f'(specimens, "{each.name}");\n' for each in matchers)
        (self.algos / entry).write_text(
            f'{includes}#include "haycheck/bench/mutation/mutant.hpp"\n'
            f"void substitute_mutant(haycheck::Specimens& specimens) {{\n{calls}}}\n")
        objects = [self.object_of(unit, changed)
                   for unit in sorted(self.files_behind(entry)) if unit.endswith(".cpp")]
        library = self.scratch / "mutant.so"
        # Symbolic, so that it calls its own copy of a function that the harness has too.
        self.compile("-shared", "-Wl,-Bsymbolic", *objects, "-lhwy", "-ltbb", "-o", library)
        return library

    def run_trial(self, library: Path, matchers: tuple[Matcher, ...], seed: int) -> Outcome:
        run = subprocess.run([self.build / "mutation_trial", library, str(seed),
                              *(each.name for each in matchers)],
                             capture_output=True, text=True, errors="replace",
                             preexec_fn=limit_trial)
        if run.returncode == 2:
            raise CannotRun(run.stderr)
        # One that dies while it lists its kernels would not get through the first check.
        last_line = run.stdout.splitlines()[-1] if run.stdout else "check at the start"
        if run.returncode == 0:
            return Outcome("", [int(total) for total in last_line.split()])
        return Outcome(last_line + (f": signal {-run.returncode}" * (run.returncode < 0)), [])

    def try_unchanged(self, matchers: tuple[Matcher, ...], seed: int) -> Outcome:
        return self.run_trial(self.build_library(matchers, ""), matchers, seed)

    def try_mutant(self, mutant: Mutant, seed: int) -> Outcome:
        matchers = self.matchers_holding(mutant.file)
        path = self.algos / mutant.file
        original = path.read_text()
        path.write_text(mutant.apply(original))
        try:
            library = self.build_library(matchers, mutant.file)
        finally:
            path.write_text(original)
        return self.run_trial(library, matchers, seed)
