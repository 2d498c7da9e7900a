"""Builds many variants of one search at once, each behind its language's driver."""
import re
import signal
import subprocess
import sys
from pathlib import Path
from typing import Callable

from catalogue import Search

DRIVERS = Path(__file__).resolve().parent / "drivers"
# An uninitialised variable gets a fixed value, so that a label does not depend on luck.
NATIVE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-Werror=return-type",
          "-ftrivial-auto-var-init=pattern"]

Sources = dict[int, str]
Commands = dict[int, list[str]]


class BuildError(Exception):
    pass


def fill(template: str, search: Search, sources: Sources) -> str:
    """What stands between @EACH and @END is repeated, with each variant's number for @K@."""
    includes = "\n".join(re.findall(r"^#include .*", search.source, re.M))
    text = ((DRIVERS / template).read_text().replace("@CALL@", search.call)
            .replace("@FILE@", search.file).replace("@INCLUDES@", includes)
            .replace("@TERMINATED@", str(int(search.units == "c-string"))))
    return re.sub(r"@EACH\n(.*?)@END\n", flags=re.S, string=text,
                  repl=lambda part: "".join(part[1].replace("@K@", str(k)) for k in sources))


def lay_out(template: str, search: Search, sources: Sources, folder: Path) -> None:
    (folder / template.removesuffix(".in")).write_text(fill(template, search, sources))
    for k, source in sources.items():
        (folder / f"variant{k}").mkdir(exist_ok=True)
        (folder / f"variant{k}" / search.file).write_text(source)


def heed_interrupt(status: int) -> None:
    """Only the main thread hears Ctrl-C, and its effect on a child must not become a label."""
    if status in (-signal.SIGINT, 128 + signal.SIGINT):
        raise KeyboardInterrupt


def compile_in(folder: Path, *command: str) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    heed_interrupt(done.returncode)
    if done.returncode != 0:
        raise BuildError(done.stderr)


def python(search: Search, sources: Sources, folder: Path) -> Commands:
    for k, source in sources.items():
        try:
            compile(source, search.file, "exec")
        except SyntaxError as error:
            raise BuildError(f"variant{k}/{search.file}:1: {error}") from error
    lay_out("driver.py.in", search, sources, folder)
    return {k: [sys.executable, "-BS", "driver.py", f"variant{k}/{search.file}"] for k in sources}


def javascript(search: Search, sources: Sources, folder: Path) -> Commands:
    lay_out("driver.mjs.in", search, sources, folder)
    return {k: ["node", "--max-old-space-size=128", "driver.mjs", f"variant{k}/{search.file}"]
            for k in sources}


def c(search: Search, sources: Sources, folder: Path) -> Commands:
    """C has no namespaces, so each variant is a program."""
    lay_out("driver.c.in", search, sources, folder)
    commands = {}
    for k in sources:
        try:
            compile_in(folder, "gcc", *NATIVE, "-pedantic-errors", f"-Ivariant{k}", "driver.c",
                       "-o", f"driver{k}")
            commands[k] = [f"./driver{k}"]
        except BuildError:
            continue
    return commands


def cpp(search: Search, sources: Sources, folder: Path) -> Commands:
    lay_out("driver.cpp.in", search, sources, folder)
    compiler = ["g++", "-std=c++20", "-D_GLIBCXX_ASSERTIONS", *NATIVE, "driver.cpp"]
    compile_in(folder, *compiler, "-o", "driver")
    return {k: ["./driver", str(k)] for k in sources}


def java(search: Search, sources: Sources, folder: Path) -> Commands:
    packaged = {k: f"package variant{k}; {source}" for k, source in sources.items()}
    lay_out("Driver.java.in", search, packaged, folder)
    quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]
    compile_in(folder, "javac", *(f"-J{flag}" for flag in quick), "Driver.java",
               *(f"variant{k}/{search.file}" for k in sources))
    return {k: ["java", *quick, "-Xmx64m", "-cp", ".", "Driver", str(k)] for k in sources}


def go(search: Search, sources: Sources, folder: Path) -> Commands:
    answer = fill("answer.go.in", search, sources)
    packaged = {k: re.sub(r"^package \w+", "package variant", source, flags=re.M) + answer
                for k, source in sources.items()}
    lay_out("driver.go.in", search, packaged, folder)
    (folder / "go.mod").write_text("module driver\n\ngo 1.18\n")
    compile_in(folder, "go", "build", "-p", "1", "-o", "driver", "driver.go")
    return {k: ["./driver", str(k)] for k in sources}


def rust(search: Search, sources: Sources, folder: Path) -> Commands:
    """Without optimisation, an overflow panics."""
    lay_out("driver.rs.in", search, sources, folder)
    compile_in(folder, "rustc", "--edition=2021", "-Awarnings", "--error-format=short", "driver.rs")
    return {k: ["./driver", str(k)] for k in sources}


BUILDERS: dict[str, Callable[[Search, Sources, Path], Commands]] = {
    "Python": python, "JavaScript": javascript, "C": c, "C++": cpp, "Java": java, "Go": go,
    "Rust": rust}


def build(search: Search, sources: Sources, folder: Path) -> Commands:
    """The command, run in `folder`, of each variant that compiles. Variant 0 must compile."""
    while True:
        try:
            return BUILDERS[search.language](search, sources, folder)
        except BuildError as error:
            blame = r"^(?:\./)?variant(\d+)/\S+:\d+:(?![\d:]*\s+(?:warning|note|required))"
            broken = {int(k) for k in re.findall(blame, str(error), re.M)}
            if not broken or 0 in broken:
                raise
            sources = {k: source for k, source in sources.items() if k not in broken}
