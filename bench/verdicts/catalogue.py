"""How a driver calls each search, and what it must answer. haycheck is told none of this."""
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from inputs import Case, Patterns, Units
from reference import (Numbers, counted, first, hits, last, leftmost_longest, set_hits, spans,
                       unit_hits)

LANGUAGES = {".py": "Python", ".js": "JavaScript", ".mjs": "JavaScript", ".c": "C", ".cpp": "C++",
             ".java": "Java", ".go": "Go", ".rs": "Rust"}


@dataclass(frozen=True)
class Search:
    """`call` goes into the language's file in drivers/. `expected` gives None for an error."""
    file: str
    units: Units
    call: str
    expected: Callable[[Case], Numbers | None]
    patterns: Patterns = "one"
    folder: Path = Path(__file__).resolve().parent / "searches"

    @property
    def language(self) -> str:
        return LANGUAGES[Path(self.file).suffix]

    @property
    def source(self) -> str:
        return (self.folder / self.file).read_text()


SEARCHES = [
    Search("kmp.py", "chars", "kmp_search(t, p)", lambda c: hits(c, empty=False)),
    Search("solution.py", "chars", "Solution().strStr(t, p)", lambda c: first(hits(c))),
    Search("horspool.py", "chars", "find(t, p, *bounds)", lambda c: first(hits(c, c.start, c.end))),
    Search("last_index.py", "chars", "last_index(t, p, *bounds)",
           lambda c: hits(c, c.start, c.end)[-1:] or None),
    Search("rabin_karp.py", "chars", "rabin_karp(p, t)", lambda c: [bool(hits(c))]),
    Search("counting.py", "chars", "count_occurrences(t, p, *flags)",
           lambda c: [len(hits(c, empty=False, apart=not c.flag))]),
    Search("spans.py", "chars", "list(iter_spans(t, p))",
           lambda c: spans(c, hits(c, apart=True)) if c.pattern else None),
    Search("motif.py", "chars", "find_motif(t, p)",
           lambda c: [at + 1 for at in hits(c, empty=False)]),
    Search("aho_corasick.py", "chars", "sorted(aho_corasick(t, ps))",
           lambda c: [n for hit in set_hits(c) for n in hit] if all(c.patterns) else None, "many"),
    Search("boyer_moore.py", "chars", "BoyerMoore(p).search(t)", lambda c: hits(c)[:1]),
    Search("binary_grep.py", "bytes",
           "find_offsets(t.encode('latin-1'), p.encode('latin-1'), *flags)",
           lambda c: hits(c, fold=bool(c.flag))),
    Search("scanner.py", "chars", "find_first_of(t, p, *bounds[:1])",
           lambda c: first(unit_hits(c, c.start))),
    Search("finite_automaton.py", "chars", "search(p, t)", lambda c: counted(hits(c, empty=False))),

    Search("sunday.js", "chars", "lib.sundaySearch(t, p, ...bounds.slice(0, 1))",
           lambda c: first(hits(c, c.start))),
    Search("last-index-of.js", "chars", "lib(t, p, ...bounds.slice(1))",
           lambda c: last(hits(c, 0, c.end + len(c.pattern)))),
    Search("naive.js", "chars", "lib.naiveSearch(t, p)", lambda c: [bool(hits(c)), *hits(c)]),
    Search("each-match.js", "chars", "collect((report) => lib.forEachMatch(t, p, report))",
           lambda c: hits(c, empty=False)),
    Search("occurrences.mjs", "chars", "[...lib.occurrences(t, p, ...flags)]",
           lambda c: hits(c, apart=c.flag is False) if c.pattern else None),
    Search("includes.js", "chars", "lib.includesIgnoreCase(t, p)",
           lambda c: [bool(hits(c, fold=True))]),
    Search("highlight.mjs", "chars", "lib.findMatches(t, p)",
           lambda c: [n for at in hits(c, empty=False, apart=True) for n in (at, len(c.pattern))]),
    Search("keywords.js", "chars",
           "[lib.findKeyword(t, ps)].map((hit) => hit && [hit.index, hit.keyword?.length])",
           leftmost_longest, "many"),

    Search("bmh.c", "bytes", "put_pointer(bmh_memmem(t, n, p, m), t)", lambda c: hits(c)[:1]),
    Search("ft_strnstr.c", "c-string",
           "put_pointer(ft_strnstr(t, p, given ? end : n + capacity), t)",
           lambda c: hits(c, 0, c.end)[:1]),
    Search("find_all.c", "bytes", "put_array(kmp_find_all(t, n, p, m, out, capacity), out)",
           lambda c: counted(hits(c, empty=False)[:c.capacity])),
    Search("rx_buffer.c", "bytes", "put(buf_find(t, n, p, m))", lambda c: first(hits(c))),
    Search("stristr.c", "c-string", "put_pointer(stristr(t, p), t)",
           lambda c: hits(c, fold=True)[:1]),
    Search("last_char.c", "bytes", "put(last_index_of_char(t, n, *(char *)p))",
           lambda c: last(hits(c)), "unit"),
    Search("shift_or.c", "bytes", "put(shift_or_count(p, m, t, n))", lambda c: [len(hits(c))]),
    Search("scan.c", "bytes", "scan_buffer(t, n, p, m, put_match, NULL)",
           lambda c: hits(c, empty=False, apart=True)),

    Search("z_function.cpp", "bytes", "for (int at : findOccurrences(t, p)) put(at)",
           lambda c: hits(c, empty=False)),
    Search("searcher.cpp", "bytes", "put(Searcher(p).find(t))", lambda c: first(hits(c))),
    Search("find_last.cpp", "bytes", "put(strutil::find_last(t, p))", lambda c: hits(c)[-1:]),
    Search("range_count.cpp", "bytes", "put(CountInRange(t, p, start, end))",
           lambda c: [len(hits(c, c.start, c.end, empty=False, apart=True))]),
    Search("dfa.cpp", "bytes",
           "for (auto hit : match_all(bytes(t), bytes(p))) put(hit.begin), put(hit.end)",
           lambda c: spans(c, hits(c, empty=False))),
    Search("blocklist.cpp", "bytes", "put(containsAny(t, ps))",
           lambda c: [bool(set_hits(c))], "many"),

    Search("ByteArrays.java", "bytes",
           "variant@K@.ByteArrays.indexOf(bytes(t), start, end - start, bytes(p))",
           lambda c: first(hits(c, c.start, c.end))),
    Search("KmpMatcher.java", "chars", "new variant@K@.KmpMatcher(p).findAll(t)",
           lambda c: hits(c, empty=False)),
    Search("CharArrays.java", "chars",
           "variant@K@.CharArrays.lastIndexOf(t.toCharArray(), p.toCharArray(), flag)",
           lambda c: last(hits(c, fold=bool(c.flag)))),
    Search("TextUtils.java", "chars", "variant@K@.TextUtils.countMatches(t, p)",
           lambda c: [len(hits(c, empty=False, apart=True))]),

    Search("rolling.go", "bytes", "Index(string(t), string(p))", lambda c: first(hits(c))),
    Search("indexall.go", "bytes", "indexAll(t, p)", hits),
    Search("byteset.go", "bytes", "LastIndexAny(t, p)", lambda c: last(unit_hits(c))),
    Search("locate.go", "bytes", "driverIfFound(Locate(string(t), string(p), start))",
           lambda c: spans(c, hits(c, c.start)[:1])),
    Search("fold.go", "bytes", "CountFold(t, p)",
           lambda c: [len(hits(c, fold=True, empty=False, apart=True))]),

    Search("subslice.rs", "bytes", "variant@K@::find_subsequence(t, p)", lambda c: hits(c)[:1]),
    Search("reverse.rs", "bytes", "variant@K@::rfind_within(t, p, start, end)",
           lambda c: hits(c, c.start, c.end)[-1:]),
    Search("ranges.rs", "utf8", "variant@K@::match_ranges(text(t), text(p))",
           lambda c: spans(c, hits(c, empty=False, apart=True))),
    Search("morris_pratt.rs", "utf8", "variant@K@::is_substring(text(p), text(t))",
           lambda c: [bool(hits(c))]),
]
