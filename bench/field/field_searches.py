"""The real searches that the field benchmark checks."""
import platform
from pathlib import Path
from typing import NamedTuple


class Library(NamedTuple):
    name: str
    # A shell command that prints the version.
    version: str


class Search(NamedTuple):
    library: Library
    # What follows `haycheck check`, as a shell would split it.
    arguments: str
    # Flags of /proc/cpuinfo without which it cannot run.
    needs: tuple[str, ...] = ()
    # How many times the usual time it gets, if each call is costly.
    time_factor: int = 1

    def can_run(self) -> bool:
        if not self.needs:
            return True
        offered = Path("/proc/cpuinfo").read_text().split()
        return platform.machine() == "x86_64" and all(flag in offered for flag in self.needs)


def debian(name: str, package: str) -> Library:
    return Library(name, f"dpkg-query -W -f '${{source:Upstream-Version}}' {package}")


def npm(name: str, package: str = "") -> Library:
    file = f"./node_modules/{package or name}/package.json"
    return Library(name, f"node -p 'require(\"{file}\").version'")


GLIBC = debian("glibc", "libc6")
LIBBSD = debian("libbsd", "libbsd-dev")
LIBSTDCXX = Library("libstdc++", "g++ -dumpfullversion")
BOOST = debian("Boost", "libboost-dev")
ICU = debian("ICU", "libicu-dev")
GLIB = debian("GLib", "libglib2.0-dev")
QT = debian("Qt", "qt6-base-dev")
HYPERSCAN = debian("Hyperscan", "libhyperscan-dev")
STRINGZILLA = npm("StringZilla", "stringzilla")
RUST = Library("Rust", "rustc --version")
MEMCHR = debian("memchr", "librust-memchr-dev")
AHO_CORASICK = debian("aho-corasick", "librust-aho-corasick-dev")
GO = Library("Go", "go version")
JAVA = Library("Java", "javac -version")
NODE = Library("Node", "node --version")
NIGEL = npm("@hapi/nigel")
PYTHON = Library("Python", "python3 --version")
PYAHOCORASICK = debian("pyahocorasick", "python3-ahocorasick")

QT_FLAGS = '--cflags="$(pkg-config --cflags --libs Qt6Core)"'
# It loads misaligned words on purpose, where the processor allows.
STRINGZILLA_FLAGS = ("--cflags='-march=native -fno-sanitize=alignment "
                     "-Inode_modules/stringzilla/include'")
AVX512 = ("avx512f", "avx512vl", "avx512bw", "avx512vbmi", "avx512_vbmi2")
# A match is reported by its pattern's index, so that the time is not that of reading the answer.
NUMBERED = "const ids = new Map(patterns.map((word, i) => [word, i])); "

HYPERSCAN_CALL = (
    "[&] { std::vector<const char*> data; std::vector<size_t> sizes; std::vector<unsigned> ids; "
    "for (auto& each : patterns) data.push_back(each.data()), sizes.push_back(each.size()), "
    "ids.push_back(ids.size()); "
    "hs_database_t* set; hs_compile_error_t* error; hs_scratch_t* scratch = nullptr; "
    "if (hs_compile_lit_multi(data.data(), nullptr, ids.data(), sizes.data(), ids.size(), "
    "HS_MODE_BLOCK, nullptr, &set, &error)) throw std::runtime_error(error->message); "
    "std::vector<std::pair<size_t, unsigned>> found; hs_alloc_scratch(set, &scratch); "
    "int status = hs_scan(set, text.data(), text.size(), 0, scratch, "
    "[](unsigned id, auto, auto to, unsigned, void* list) { "
    "static_cast<decltype(found)*>(list)->emplace_back(to, id); return 0; }, &found); "
    "hs_free_scratch(scratch); hs_free_database(set); "
    'if (status) throw std::runtime_error("hs_scan gave " + std::to_string(status)); '
    "return found; }()")


def stringzilla(function: str, *needs: str) -> Search:
    header = "node_modules/stringzilla/include/stringzilla/find.h"
    return Search(STRINGZILLA, f"{header}:{function} {STRINGZILLA_FLAGS}", needs)


def boost(algorithm: str) -> Search:
    return Search(BOOST, f"/usr/include/boost/algorithm/searching/{algorithm}.hpp --call "
                  f"'boost::algorithm::{algorithm}_search(text, pattern).first'")


def qt(method: str) -> Search:
    return Search(QT, "\"$(pkg-config --variable=includedir Qt6Core)/QtCore/qbytearray.h\" "
                  f"--lang c++ --call 'QByteArrayView(text).{method}(QByteArrayView(pattern))' "
                  + QT_FLAGS)


def call(library: Library, language: str, expression: str, flags: str = "") -> Search:
    return Search(library, f"--lang {language} --call '{expression}' {flags}".strip())


def aho_corasick(kind: str, method: str = "find_iter") -> Search:
    return call(AHO_CORASICK, "rust", "aho_corasick::AhoCorasickBuilder::new()"
                f".match_kind(aho_corasick::MatchKind::{kind}).build(patterns).{method}(text)"
                ".map(|found| (found.start(), found.pattern())).collect::<Vec<_>>()")


SEARCHES = [
    Search(GLIBC, "--lib libc.so.6 --symbol memmem"),
    Search(GLIBC, "--lib libc.so.6 --symbol strstr"),
    Search(GLIBC, "--lib libc.so.6 --symbol strcasestr"),
    Search(GLIBC, "--lib libc.so.6 --symbol wcsstr"),
    Search(LIBBSD, "--lib libbsd.so.0 --symbol strnstr"),
    call(LIBSTDCXX, "c++", "text.find(pattern, start)"),
    call(LIBSTDCXX, "c++", "text.rfind(pattern)"),
    call(LIBSTDCXX, "c++", "std::search(text.begin(), text.end(), "
         "std::boyer_moore_searcher(pattern.begin(), pattern.end()))"),
    boost("boyer_moore"),
    boost("boyer_moore_horspool"),
    boost("knuth_morris_pratt"),
    Search(ICU, "/usr/include/unicode/ustring.h --call 'u_strFindFirst(text, n, pattern, m)' "
           "--units utf16 --cflags=-licuuc"),
    Search(ICU, "/usr/include/unicode/ustring.h --call 'u_strFindLast(text, n, pattern, m)' "
           "--units utf16 --cflags=-licuuc"),
    Search(GLIB, "/usr/include/glib-2.0/glib.h:g_strrstr "
           '--cflags="$(pkg-config --cflags --libs glib-2.0)"'),
    qt("indexOf"),
    qt("lastIndexOf"),
    stringzilla("sz_find_serial"),
    stringzilla("sz_rfind_serial"),
    stringzilla("sz_find_westmere", "sse4_2"),
    stringzilla("sz_rfind_westmere", "sse4_2"),
    stringzilla("sz_find_haswell", "avx2"),
    stringzilla("sz_rfind_haswell", "avx2"),
    stringzilla("sz_find_skylake", *AVX512),
    stringzilla("sz_rfind_skylake", *AVX512),
    call(RUST, "rust", "text.find(pattern)"),
    call(RUST, "rust", "text.rfind(pattern)"),
    call(MEMCHR, "rust", "memchr::memmem::find(text, pattern)"),
    call(MEMCHR, "rust", "memchr::memmem::rfind(text, pattern)"),
    call(GO, "go", "strings.Index(text, pattern)"),
    call(GO, "go", "bytes.LastIndex(text, pattern)"),
    call(JAVA, "java", "text.indexOf(pattern, start)"),
    call(JAVA, "java", "text.lastIndexOf(pattern)"),
    call(NODE, "javascript", "text.indexOf(pattern, start)"),
    call(NODE, "javascript", "text.lastIndexOf(pattern)", "--units u8"),
    Search(NIGEL, "node_modules/@hapi/nigel/lib/index.js:horspool"),
    call(PYTHON, "python", "text.find(pattern)"),
    call(PYTHON, "python", "text.rfind(pattern, start, end)"),
    Search(HYPERSCAN, f"/usr/include/hs/hs.h --lang c++ --call '{HYPERSCAN_CALL}' --cflags=-lhs "
           "--min-pattern 1 --max-pattern 16000", ("ssse3",), time_factor=10),
    aho_corasick("Standard", "find_overlapping_iter"),
    aho_corasick("Standard"),
    aho_corasick("LeftmostFirst"),
    aho_corasick("LeftmostLongest"),
    call(PYAHOCORASICK, "python", "trie = ahocorasick.Automaton(); "
         "[trie.add_word(word, i) for i, word in enumerate(patterns)]; "
         "trie.make_automaton(); trie.iter(text)", "--distinct"),
    call(npm("ahocorasick"), "javascript",
         NUMBERED + "new ahocorasick(patterns).search(text)"
         ".map(([last, words]) => [last, words.map((word) => ids.get(word))])", "--distinct"),
    call(npm("@monyone/aho-corasick"), "javascript",
         NUMBERED + 'new (require("@monyone/aho-corasick").AhoCorasick)(patterns)'
         ".matchInText(text).map((found) => [found.begin, ids.get(found.keyword)])", "--distinct"),
]
