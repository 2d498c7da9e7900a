"""Checks Go functions through the program, as a user does."""
import sys
import os
import re
import unittest
from unittest import mock

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import PipedObjectsTest  # noqa: E402
from protocol_test import HOME, ProtocolTest  # noqa: E402

PROGRAM = '''package main

import (
    "bytes"
    "errors"
    "fmt"
    "os"
    "strings"
)

func main() { os.Exit(3) }

func find(text, pattern string) int {
    fmt.Println("seeking", pattern)
    return strings.Index(text, pattern)
}

func last(needle, haystack []byte) (int, bool) {
    offset := bytes.LastIndex(haystack, needle)
    return offset, offset >= 0
}

func each[Unit comparable](text, pattern []Unit, callback func(int)) {
    for i := 0; i+len(pattern) <= len(text); i++ {
        same := 0
        for same < len(pattern) && text[i+same] == pattern[same] {
            same++
        }
        if same == len(pattern) {
            callback(i)
        }
    }
}

type Matcher struct{ pattern []rune }

func NewMatcher(pattern []rune) (*Matcher, error) {
    if len(pattern) == 0 {
        return nil, errors.New("empty pattern")
    }
    return &Matcher{pattern}, nil
}

func (m *Matcher) Search(text []rune) (found []int) {
    each(text, m.pattern, func(offset int) { found = append(found, offset) })
    return found
}

type match struct{ offset, index int }

func searchSet(text []byte, patterns ...[]byte) (found []match) {
    for index, pattern := range patterns {
        each(text, pattern, func(offset int) { found = append(found, match{offset, index}) })
    }
    return found
}

func panics(text, pattern []byte) int {
    if len(pattern) == 9 {
        panic("nine is unlucky")
    }
    return bytes.Index(text, pattern)
}

func shortSighted(text, pattern []byte) int {
    if len(pattern) > 40 {
        pattern = pattern[:40]
    }
    return bytes.Index(text, pattern)
}

func distance(text, pattern string) int { return len(text) - len(pattern) }
'''

LIBRARY = '''package search

import "example.org/tools/internal/scan"

func Index(text, pattern string) int { return scan.Scan(text, pattern) + shift }
'''

PRINTS = '''package main

import ("fmt"; "os"; "strings")

var out = os.Stdout

func search(text, pattern string) {
    for at := 0; at <= len(text); at++ {
        if strings.HasPrefix(text[at:], pattern) {
            fmt.Fprintln(out, "found at", at)
        }
    }
}
'''


class Functions(AdapterTest):
    def test_each_function_of_a_program_without_a_module_gets_its_verdict(self):
        self.write("program.go", PROGRAM)
        self.write("unrelated.go", "package main\nfunc main() {}\nfunc find() {}")
        readings = {
            "find": ["--finds first", "--units utf8"],
            "last": ["--finds last", "--arguments pattern,text", "none=null"],
            "each": ["--finds all", "callback"],
            "Matcher.Search": ["--finds all", "--units utf32", "--min-pattern 1"],
            "searchSet": ["--finds all", "--patterns many"]}
        names = [*readings, "panics", "shortSighted", "distance"]
        found = self.subjects(*(f"program.go:{name}" for name in names), status=1)
        self.assert_pass_as(found, readings)
        self.assert_finding(found["panics"], "crash", "panic: nine is unlucky",
                            self.line_of("program.go", "unlucky"))
        self.assert_finding(found["shortSighted"], "false-match")
        self.assertEqual(len(found["shortSighted"]["findings"][0]["pattern_hex"]), 41 * 2)
        self.assertIn("no search", found["distance"]["error"])

    def test_a_module_is_left_alone_and_an_edit_to_its_internal_package_is_seen(self):
        self.write("tools/go.mod", "module example.org/tools\ngo 1.13\n")
        self.write("tools/search/index.go", LIBRARY)
        self.write("tools/search/shift.go", "package search\nconst shift = 0")
        for function, finds in (("Index", "first"), ("LastIndex", "last")):
            self.write("tools/internal/scan/scan.go",
                       f'package scan\nimport "strings"\nvar Scan = strings.{function}')
            self.assert_pass_as(self.subjects("tools/search/index.go", "--finds", finds),
                                {"Index": [f"--finds {finds}"]})
        self.assertEqual(sum(path.is_file() for path in self.folder.glob("tools/**/*")), 4)

    def test_a_module_keeps_its_language_version_and_its_files_names(self):
        self.write("go.mod", "module old\ngo 1.17\n")
        self.write("old.go", """package old
            func Index(text, pattern string) int { panic("no") }""")
        self.assert_finding(self.subjects("old.go:Index", "--finds", "first", "--arguments",
                                          "text,pattern", "--answer", "none=-1", status=1)["Index"],
                            "crash", "/old.go:2")
        self.write("new.go", "package old\nfunc same[T any](value T) T { return value }")
        self.assert_refused(f"{self.folder}/new.go:2:", "check", "old.go")

    def test_tags_in_goflags_choose_the_files(self):
        self.write("go.mod", "module tags\ngo 1.19\n")
        self.write("a.go", "package a\nfunc Index(s, sub string) int { return scan(s, sub) }")
        for file, tag, name in (("b.go", "!back", "Index"), ("c.go", "back", "LastIndex")):
            self.write(file, f'//go:build {tag}\n\npackage a\nimport "strings"\n'
                             f"var scan = strings.{name}")
        with mock.patch.dict(os.environ, GOFLAGS="-tags=back"):
            self.subjects("a.go", "--finds", "last")

    def test_a_missing_module_is_for_the_user_to_download(self):
        self.write("go.mod", "module needy\ngo 1.17\nrequire example.org/absent v1.0.0\n")
        self.write("index.go", "package needy\nfunc Index(text, pattern string) int { return 0 }")
        self.write("setup.go", 'package needy\nimport _ "example.org/absent"')
        self.assert_refused("run `go mod download`", "check", "index.go")

    def test_a_module_of_debians_is_checked_where_it_lies(self):
        file = "/usr/share/gocode/src/golang.org/x/text/search/search.go"
        call = "New(language.Und).IndexString(text, pattern)"
        (subject,) = self.subjects(file, "--call", call, "--against", call).values()
        self.assertEqual(subject["verdict"], "pass")

    def test_what_a_search_prints_is_read(self):
        self.write("prints.go", PRINTS)
        self.assert_pass_as(self.subjects("prints.go"), {"search": ["--finds all", "prints"]})

    def test_a_compile_error_shows_the_user_s_line(self):
        self.write("wrong.go", "package wrong\nfunc Index(a, b string) int { return absent }")
        self.assert_refused("wrong.go:2:", "check", "wrong.go")

    def test_each_expression_takes_the_type_that_compiles(self):
        (subject,) = self.subjects("--lang", "go", "--call", "strings.Index(text, pattern)",
                                   "--against", "bytes.LastIndex(text, pattern)", "--min-pattern",
                                   1, status=1).values()
        self.assert_finding(subject, "differs", "got 0, but the reference gives 1")


MATCHER = '''package search
import "tools/scan"
type Matcher struct{ pattern string }
func NewMatcher(pattern string) *Matcher { return &Matcher{pattern} }
func (m *Matcher) Find(text string) int {
    if len(text) >= 0 {
        return scan.Index(text, m.pattern)
    } else if m.pattern == "" {
        return ways[0]()
    }
    return scan.Box[int]{}.Open()
}
func (m *Matcher) Open() int { return 0 }
var ways = []func() int{slow}
func slow() int { return scan.Fast() }
'''

SCAN = '''package scan
import "strings"
func Index(text, pattern string) int { goto end
    end: return strings.Index(text, pattern) }
type Box[T any] struct{ held T }
func (b Box[T]) Open() T { return b.held }
func Unused() int { return 0 }
func Fast() int
'''


class Lines(AdapterTest):
    watches_lines = True

    def test_methods_tables_other_packages_and_assembly(self):
        self.write("go.mod", "module tools\ngo 1.19\n")
        self.write("matcher.go", MATCHER)
        self.write("scan/scan.go", SCAN)
        self.write("scan/fast.s", "TEXT ·Fast(SB),4,$0-8\n\tRET\n")
        self.subjects("matcher.go:Matcher.Find", "--lcov", "lines.info")
        counted = re.findall(r"(?m)^(?:SF:.*?|DA:)(\w+\.go|\d+,\d)$",
                             (self.folder / "lines.info").read_text())
        self.assertEqual(" ".join(counted),
                         "matcher.go 4,1 6,1 7,1 8,0 9,0 11,0 15,0 scan.go 3,1 4,1 6,0")
        self.assertIn("fast.s", self.last.out)


DECLARED = '''package declared

// A comment.
func echo(text, pattern string, start int32, size uint16, fold bool) bool { return fold }

type Matcher struct{}

func NewFolding(pattern string, fold bool) Matcher { return Matcher{} }
func Build(pattern string, size, room int) Matcher { return Matcher{} }
func (Matcher) Span(text string) (start, end int, ok bool) { return 1, 2, true }

func records(text, pattern string) []interface{} {
    return []interface{}{struct{ at, size int }{1, 2}, map[string]int{"start": 3, "end": 4},
        map[string]int{pattern: 5}, func() {}}
}
'''

MAKERS = '''package makers

import "io"

type Scanner struct{}
func NewScanner(text io.Reader) Scanner { return Scanner{} }
func (Scanner) Find(pattern string) int { return 0 }

type Buf struct{}
func NewBufFromHex(s string) Buf { return Buf{} }
func NewBuf(path string) Buf { return Buf{} }
func Find(text Buf) {}

type Lazy struct{}
func (*Lazy) Add(word string) {}
func (*Lazy) build() {}
func (*Lazy) flush() {}
func (*Lazy) Close() {}
func (l *Lazy) Find(text string) { l.build(); l.flush() }
'''


class Protocol(ProtocolTest):
    def setUp(self):
        super().setUp()
        self.tool = (self.folder / "tool",)
        self.run_command("env", f"BUILT={self.folder}", "sh", HOME / "go/tool/build.sh")

    def test_readers_locations_and_helpers_are_not_for_objects(self):
        self.file = self.write("makers.go", MAKERS)
        lines = self.manifest("describe", "companions=flush,close", "factories=new", "adders=add",
                              "builders=build")
        listed = {}
        for line in lines:
            if line[0] == "function":
                details = listed[line[2]] = []
            elif line[0] in ("parameter", "object", "companion"):
                details.append(" ".join(line[1:]))
        self.assertEqual(listed["Scanner.Find"], ["text string:u8", "pattern string:utf8,u8"])
        self.assertEqual(listed["Find"], ["text other"])
        self.assertEqual(listed["Lazy.Find"], [
            "patterns strings:utf8,u8 via=new(Lazy).Add(each of {})", "text string:utf8,u8", "1",
            "Close"])

    def test_declarations_flags_records_and_opaque_values(self):
        self.file = self.write("declared.go", DECLARED)
        self.write("sibling.go", "package declared\nfunc sibling() {}")
        functions = self.describe()
        echo, span = functions["echo"], functions["Matcher.Span"]
        self.assertEqual([echo[0], *echo[3:]], [
            self.place("func echo"), "start integer most=2147483647", "size integer most=65535",
            "fold flag"])
        self.assertEqual([*span[:2], span[3]], [
            self.place("Span("), "spelled Build({0}, {1}, {2}).Span({3})",
            f"size integer most={2**63-1}"])
        self.assertNotIn("sibling", functions)
        self.assertEqual(self.manifest("describe", "wanted=sib").count(["imported"]), 1)

        self.build("echo", "Matcher.Span", "records")
        self.assertEqual(self.answers("echo", ("", "", 0, 0, True), ("", "", 0, 0, False)),
                         ["T", "F"])
        self.assertEqual(self.answer("Matcher.Span", "", 0, 0, ""), "n:start,end [ 1 2 ]")
        self.assertEqual(self.answer("records"),
                         "[ n:at,size [ 1 2 ] n:end,start [ 4 3 ] [ [ s:b 5 ] ] u:func() ]")

        self.build_comparison("records(text, pattern)", "0")
        self.assertEqual(self.answer("call", names=False),
                         "[ [ 1 2 ] [ [ s:end 4 ] [ s:start 3 ] ] [ [ s:b 5 ] ] u:func() ]")


class Objects(PipedObjectsTest):
    passes = PipedObjectsTest.passes | {
        "collectorwrite": ["--finds all", "answers=closing,returns-size"],
        "stepperstep": ["--finds all", "answers=marks"],
        "latestream": ["--finds all", "chunk,callback"],
        "quotingstream": ["--finds all", "chunk"]}
    # A slice cannot see what lies before it, only what its capacity holds.
    faults = PipedObjectsTest.faults | {
        "findinbuffer": ["false-match", "--plain-types"],
        "findwithsentinel": ["--plain-types"],
        "sentinelstream": ["--plain-types"]}

    def test_objects(self):
        self.check_objects("objects.go")

    def test_chunks(self):
        self.check_chunks("bytes.Index(bytes.Join(chunks, nil), pattern)",
                          "strings.Index(chunks[0], pattern)", "--lang", "go")


if __name__ == "__main__":
    unittest.main()
