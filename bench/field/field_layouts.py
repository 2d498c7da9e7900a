"""Searches in their packages' own layouts, each checked by `haycheck check FILE:FUNCTION` alone.

They were chosen by reading, before any was tried. So one that gets no verdict stays in the list.
"""
import json
from pathlib import Path
from typing import Any, NamedTuple

from field_runner import Runner, print_cells, print_heading
from field_searches import Library, debian, npm

# With fewer verdicts than this, the benchmark fails.
ENOUGH = 12


class Configure(NamedTuple):
    # A shell command, run in the package's tree.
    command: str
    # A file that it writes there. If that exists, the step is not repeated.
    makes: str


class Package(NamedTuple):
    library: Library
    # Absolute, or in the benchmark's folder. {version} stands for the package's version.
    tree: str
    configure: Configure | None = None
    # An archive to unpack as the tree.
    archive: str = ""


class Layout(NamedTuple):
    package: Package
    language: str
    # FILE:FUNCTION, from the package's tree.
    subject: str


# Without --nodedir, node-gyp would download the headers.
NODE_GYP = Configure(
    "../.bin/node-gyp configure "
    "--nodedir=\"$(node -p 'path.resolve(process.execPath, \"../..\")')\""
    " -- -f compile_commands_json", "build/Release/compile_commands.json")
LIBRDKAFKA = Configure("cd deps/librdkafka && cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                       "deps/librdkafka/build/compile_commands.json")
BINUTILS = Package(debian("binutils-source", "binutils-source"), "sources/binutils-{version}",
                   Configure("cd libiberty && ./configure", "libiberty/config.h"),
                   "/usr/src/binutils/binutils-{version}.tar.xz")


def installed(name: str, tree: str) -> Package:
    return Package(debian(name, name), tree)


def node(name: str, configure: Configure | None = None) -> Package:
    return Package(npm(name), f"node_modules/{name}", configure)


def python(name: str, module: str) -> Package:
    return installed(f"python3-{name}", f"/usr/lib/python3/dist-packages/{module}")


def jar(name: str) -> Package:
    return installed(f"lib{name}-java", "/usr/share/java")


def go(name: str, module: str) -> Package:
    return installed(f"golang-{name}-dev", f"/usr/share/gocode/src/{module}")


def crate(name: str) -> Package:
    return installed(f"librust-{name}-dev", f"/usr/share/cargo/registry/{name}-{{version}}")


LAYOUTS = [
    Layout(node("libxmljs2", NODE_GYP), "C", "vendor/libxml/xmlstring.c:xmlStrstr"),
    Layout(node("node-rdkafka", LIBRDKAFKA), "C", "deps/librdkafka/src/rdstring.c:_rd_strcasestr"),
    Layout(BINUTILS, "C", "libiberty/memmem.c:memmem"),
    Layout(node("re2", NODE_GYP), "C++",
           "vendor/abseil-cpp/absl/strings/match.cc:StrContainsIgnoreCase"),
    Layout(installed("libboost-dev", "/usr/include/boost"), "C++",
           "algorithm/string/predicate.hpp:contains"),
    Layout(python("pwntools", "pwnlib"), "Python", "util/lists.py:findall"),
    Layout(python("rebulk", "rebulk"), "Python", "utils.py:find_all"),
    Layout(node("es-abstract"), "JavaScript", "2024/StringIndexOf.js:StringIndexOf"),
    Layout(node("uint8array-extras"), "JavaScript", "index.js:indexOf"),
    Layout(node("micro-packed"), "TypeScript", "src/index.ts:findBytes"),
    Layout(jar("guava"), "Java", "guava.jar:Bytes.indexOf"),
    Layout(jar("commons-lang3"), "Java", "commons-lang3.jar:StringUtils.indexOfIgnoreCase"),
    Layout(go("go4", "go4.org"), "Go", "strutil/strutil.go:ContainsFold"),
    Layout(go("github-gobwas-glob", "github.com/gobwas/glob"), "Go",
           "util/runes/runes.go:LastIndex"),
    Layout(go("github-sergi-go-diff", "github.com/sergi/go-diff"), "Go",
           "diffmatchpatch/stringutil.go:runesIndexOf"),
    Layout(crate("memchr"), "Rust", "src/memmem/rabinkarp.rs:rfind"),
    Layout(crate("nom"), "Rust", "src/traits.rs:find_substring"),
    Layout(crate("dissimilar"), "Rust", "src/find.rs:find"),
]


def snapshot(tree: Path) -> dict[Path, tuple[int, int]]:
    """Folders count too, since their times show a file that was made and then removed."""
    stats = {path: path.lstat() for path in (tree, *tree.rglob("*"))}
    return {path: (stat.st_size, stat.st_ctime_ns) for path, stat in stats.items()}


def verdict(subjects: list[dict[str, Any]]) -> str:
    """Overloads and flag parameters give several subjects, and the worst of them speaks."""
    kinds = dict.fromkeys(finding["kind"] for each in subjects for finding in each["findings"])
    if kinds:
        return f"**FAIL: {', '.join(kinds)}**"
    assumed = dict.fromkeys(sentence for each in subjects for sentence in each.get("assumed", []))
    cases = f"pass, {sum(each['cases'] for each in subjects):,} cases"
    return f"{cases}, assuming {'; '.join(assumed)}" if assumed else cases


def reason(subjects: list[dict[str, Any]], output: str) -> str:
    stated = [each[key] for each in subjects for key in ("error", "unjudged") if each.get(key)]
    lines = output.strip().splitlines()
    complaints = [line for line in lines if line.startswith("haycheck: ")]
    first: str = (stated or complaints or lines or ["nothing was printed"])[0]
    return first.removeprefix("haycheck: ").partition("\n")[0]


class Layouts(Runner):
    def tree(self, package: Package) -> Path:
        return Path(package.tree.format(version=self.version(package.library)))

    def prepare(self, package: Package) -> None:
        """A failure here is the benchmark's own, so it must not be counted against haycheck."""
        tree = self.tree(package)
        if not package.configure or (self.folder / tree / package.configure.makes).exists():
            return
        command = f"cd {tree} && {package.configure.command}"
        if package.archive:
            archive = package.archive.format(version=self.version(package.library))
            command = f"mkdir -p {tree.parent} && tar -xf {archive} -C {tree.parent} && {command}"
        run = self.shell(command)
        if run.returncode:
            raise SystemExit(f"{run.stdout}\ncannot configure {package.library.name}: {command}")

    def check(self, subject: str) -> tuple[bool, str]:
        """Whether there is a verdict, and then that or the reason."""
        results = self.folder / "check.json"
        run = self.run_haycheck(f"check {subject} --seed {self.options.seed} "
                                f"--time {self.options.time:g} --json {results.name}", results)
        subjects = json.loads(results.read_bytes())["subjects"] if results.exists() else []
        if run.returncode in (0, 1) and subjects:
            return True, verdict(subjects)
        return False, f"no verdict (exit {run.returncode}): {reason(subjects, run.stdout)}"

    def print_table(self) -> bool:
        """Returns whether enough got a verdict, and every tree is as it was."""
        for layout in LAYOUTS:
            self.prepare(layout.package)
            file = self.folder / self.tree(layout.package) / layout.subject.partition(":")[0]
            if not file.is_file():
                raise SystemExit(f"{layout.package.library.name} has no {file}")
        print("## In their own layouts\n")
        print_heading("Package", "Version", "Language", "`haycheck check`", "Verdict")
        reached = 0
        written: list[Path] = []
        for package, language, subject in LAYOUTS:
            tree = self.tree(package)
            before = snapshot(self.folder / tree)
            has_verdict, said = self.check(f"{tree}/{subject}")
            after = snapshot(self.folder / tree)
            reached += has_verdict
            written += sorted({path for path, _ in before.items() ^ after.items()})
            print_cells(package.library.name, self.version(package.library), language,
                        f"`{tree}/{subject}`", said)
        print()
        for path in written:
            print(f"- **Changed by a check:** `{path}`")
        if not written:
            print("Nothing was written into any package's tree.")
        print(f"\n{reached} of {len(LAYOUTS)} got a verdict from "
              "`haycheck check FILE:FUNCTION` alone.")
        return reached >= ENOUGH and not written
