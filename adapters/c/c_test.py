import json
import sys
import unittest

from testing import BUILD, ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import PASSES, ObjectsTest  # noqa: E402
from protocol_test import ProtocolTest  # noqa: E402


class C(AdapterTest):
    def test_each_search_of_a_file_is_read_and_judged(self):
        subjects = self.subjects(self.fixture("searches.c"), status=1)
        self.assert_pass_as(subjects, {
            "find_index": ["--finds first", "text,n,pattern,m", "none=-1"],
            "find_c_string": ["--no-nul", "none=null"],
            "find_from_one": ["pattern,text", "none=0,from=1"],
            "find_last": ["--finds last"],
            "contains": ["--finds any"],
            "find_wide": ["--units u32"],
            "find_u16": ["--units u16"],
            "find_byte": ["--patterns unit"],
            "find_each": ["--finds all", "callback,context"],
            "find_into": ["--finds all", "output"],
            "find_counted": ["--finds all", "output"],
            "find_allocated": ["--finds all"],
            "find_offsets": ["--finds all"],
            "find_set": ["--patterns many", "pattern-sizes"]})
        self.assert_finding(subjects["search_misses_the_end"], "missed-match", "expected 40")
        self.assert_finding(subjects["search_with_narrow_length"], "false-match", "256 bytes")
        self.assert_finding(subjects["search_past_the_end"], "out-of-bounds",
                            self.line_of("searches.c", "text[i + same]"))
        self.assert_finding(subjects["search_set_skips_members"], "missed-match", "pattern 16")
        for name in ("total_length", "search_with_table"):
            self.assertIn(f"not checked: searches.c:{name}", self.last.out)

    def test_what_is_no_search_or_needs_more_is_refused(self):
        name = self.fixture("searches.c")
        self.assert_refused("no search", "check", f"{name}:total_length")
        self.assert_refused("--call", "check", f"{name}:search_with_table")

    def test_against_a_reference(self):
        finding = self.only_finding(
            "check", self.fixture("searches.c"), *self.short,
            "--call", "search_misses_the_end(text, n, pattern, m)",
            "--against", "find_index(text, n, pattern, m)")
        self.assertEqual(finding["kind"], "differs")
        self.run_printed_replay(1)

    def test_an_expression_needs_no_file(self):
        for call, flag in (("strstr(text, pattern)", "--no-nul"),
                           ("memchr(text, pattern, n)", "--patterns unit")):
            self.assert_pass_as(self.subjects("--lang", "c", "--call", call), {call: [flag]})
        self.assert_refused("strstx", "check", "--lang", "c", "--call", "strstx(text, pattern)")


class RealCode(AdapterTest):
    FIND = "#include <string.h>\nchar* find(char* text, char* pat) { return strstr(text, pat); }\n"

    def test_old_style_in_a_folder_with_quotes(self):
        self.write("it's \"old\"/old.c", """#define size 10
            char *strstr();
            search(text, pat) char *text, *pat;
            { char *p = strstr(text, pat); return p ? p - text : -1; }
            main() { search("a", "b"); }""")
        self.assert_pass_as(self.subjects("it's \"old\"/old.c"), {"search": ["none=-1"]})

    def test_a_header_finds_its_tree_and_its_source_and_sees_edits(self):
        self.write("lib/include/lib/text.h", "typedef char* text_t;\n")
        self.write("lib/include/lib/find.h",
                   '#include "lib/text.h"\ntext_t find(text_t text, text_t pat);\n')
        self.write("lib/src/find.c", self.FIND)
        self.assert_pass_as(self.subjects("lib/include/lib/find.h"), {"find": ["--finds first"]})
        self.write("lib/src/find.c", self.FIND.replace("return", "return strlen(pat) > 30 ? 0 :"))
        self.assert_finding(self.subjects("lib/include/lib/find.h", status=1)["find"],
                            "missed-match", "--max-pattern 30")

    def test_an_undefined_symbol_stops_only_the_function_that_needs_it(self):
        self.write("two.c", self.FIND + "char* helper(char*, char*);\n"
                   "char* search(char* text, char* pat) { return helper(text, pat); }\n")
        for name in ("old.c", "new.c"):
            self.write(name, self.FIND.replace("find", "helper"))
        subjects = self.subjects("two.c", status=2)
        self.assertEqual(subjects["find"]["verdict"], "pass")
        self.assertRegex(subjects["search"]["error"], "helper is undefined .both .*--cflags")
        self.assertEqual(self.subjects("two.c:search", "--cflags", "new.c")["search"]["verdict"],
                         "pass")

    def test_an_archive_and_a_system_header_outdate_the_cache(self):
        self.write("find.c", "#include <limit.h>\nint most(void);\n" + self.FIND.replace(
            "return", "return strlen(pat) > most() + MORE ? 0 :"))
        for most, more, status in ((10**6, 0, 0), (3, 0, 1), (3, 10**6, 0)):
            self.write("system/limit.h", f"#define MORE {more}\n")
            self.write("lib/most.c", f"int most(void) {{ return {most}; }}")
            self.run_command("sh", "-c", "cd lib && cc -c most.c && ar rcD libmost.a most.o")
            self.subjects("find.c", "--cflags=-isystem system -Wl,-Llib -lmost", status=status)

    def test_assembly_and_two_mains(self):
        self.write("asm/most.S", "#define MOST 1000000\n.data\n  .globl most\nmost: .long MOST\n")
        self.write("asm/most.h", "extern int most;\n")
        self.write("a.c", self.FIND + "int main(void) { return 0; }\n")
        self.write("b.c", "int main(int count, char** words) { return 0; }\n")
        self.write("most.h", "extern int most;\n")
        call = ("--call", "most ? find((char*)text, (char*)pattern) : 0")
        self.subjects("asm/most.h", "a.c", "b.c", *call)
        self.subjects("most.h", "asm/most.S", "a.c", *call)
        self.assert_refused("its header", "check", "asm/most.S")

    def test_a_fault_beside_a_trap_is_a_finding_with_its_line(self):
        self.write("init.c", "void port(void); void (*table[])(void) = {port};\n"
                   "static int* timer = (int*)64;\n"
                   + self.FIND.replace("return", "*timer = 0; return"))
        finding = self.subjects("init.c", status=1)["find"]["findings"][0]
        self.assertIn("init.c:4", finding["description"])

    def test_a_compile_error_is_the_users_own(self):
        self.write("bad.c", "\nint find(char* text, char* pat) { return zork; }\n")
        self.assert_refused("bad.c:2:", "check", "bad.c")

    def test_a_library_with_and_without_debug_information(self):
        self.write("find.c", self.FIND.replace("char* text, char* pat", "char* pat, char* text"))
        for level in ("-g", "-g0"):
            self.run_command("cc", level, "-shared", "-fPIC", "find.c", "-o", f"find{level}.so")
            self.assert_pass_as(self.subjects(f"find{level}.so:find"), {"find": ["pattern,text"]})


class Project(AdapterTest):
    def setUp(self):
        super().setUp()
        self.write("include/find.h", "char* find(char* text, char* pat);\n")
        self.write("include/all.h", '#include "find.h"\n')
        self.write("src/search.c", """#include <string.h>
            #include <all.h>
            int most(void);
            char* find(char* text, char* pat) {
              return strlen(pat) > most() + sizeof NAME - 4 + FORCED ? 0 : strstr(text, pat);
            }""")
        self.write("util/most.c", "extern int limit_8;\nint most(void) { return limit_8; }\n"
                   "int main(void) { return 0; }\n")
        self.write("deep/limit.c", "#define WIDE(name) name##_8\nint WIDE(limit) = LIMIT;\n")
        self.write("forced.h", "#define FORCED 0\n")
        self.write("forced.h.gch", "not for this compiler")
        self.write("flags.rsp", "-I include -include forced.h")

    def configure(self, name, limit):
        commands = {
            "src/search.c": {"command": "cc @flags.rsp '-DNAME=\"a b\"' -Werror -Wall -flto -MD -MF"
                             " s.d -fsanitize=thread -fvisibility=hidden -o s.o -c src/search.c"},
            "util/most.c": {"command": "cc -c util/most.c"},
            "deep/limit.c": {"arguments": ["cc", "-D", f"LIMIT={limit}", "-c", "deep/limit.c"]}}
        self.write(name, json.dumps([{"directory": str(self.folder), "file": file, **command}
                                     for file, command in commands.items()]))

    def test_each_source_has_its_own_flags_and_the_tree_is_left_alone(self):
        self.configure("out/debug/compile_commands.json", 10**6)
        before = set(self.folder.rglob("*"))
        self.subjects("include/find.h")
        self.assertIn("src/search.c, which includes include/find.h, from out/debug/",
                      self.last.out + self.last.err)
        self.assertEqual(set(self.folder.rglob("*")) - before, {self.folder / "results.json"})
        self.configure("compile_commands.json", 3)
        self.subjects("include/find.h", status=1)

    def test_a_new_build_folder_outdates_the_cache(self):
        self.write("CMakeLists.txt", "")
        self.write("lone.c", "#include <string.h>\nchar* find(char* text, char* pat) {\n"
                   "#ifdef NDEBUG\n  ++text;\n#endif\n  return strstr(text, pat);\n}\n")
        entry = {"directory": str(self.folder), "file": "lone.c", "command": "cc -DNDEBUG lone.c"}
        for folder in ("rel", "out/build/x64"):
            self.subjects("lone.c")
            self.assertIn("no compile_commands.json was found", self.last.out + self.last.err)
            database = self.write(f"{folder}/compile_commands.json", json.dumps([entry]))
            self.subjects("lone.c", status=1)
            database.unlink()

    def test_its_own_function_is_taken_before_the_c_library_s(self):
        self.write("include/own.h", "char* strstr(const char* text, const char* pat);")
        self.write("src/own.c", "char* strstr(const char* text, const char* pat) { return 0; }")
        self.subjects("include/own.h", status=1)

    def test_a_named_database_and_the_users_flags_after_it(self):
        self.configure("elsewhere/commands.json", 3)
        self.subjects("src/search.c", "-p", "elsewhere/commands.json",
                      "--cflags=-ULIMIT -DLIMIT=1000000")

    def test_a_database_that_is_of_no_use_is_named(self):
        self.write("lone.c", RealCode.FIND)
        self.assert_refused("no " + str(self.folder / "src/compile_commands.json"),
                            "check", "lone.c", "-p", "src")
        self.write("bad.json", '[{"file": 1}]')
        self.assert_refused("no compilation database", "check", "lone.c", "-p", "bad.json")
        self.configure("other.json", 3)
        self.assert_refused("other.json has no command", "check", "lone.c", "-p", "other.json",
                            "--cflags=-include missing.h")
        self.subjects("lone.c", "-p", "other.json")
        self.assertIn("other.json has no command", self.last.out + self.last.err)


class Cpp(AdapterTest):
    def test_a_new_standard_and_a_string_template_of_the_users(self):
        self.write("view.hpp", """#include <string_view>
            static_assert(__cplusplus > 202002L);
            namespace lib { template <class T> class own_string; }
            inline size_t length_of(const auto& word) { return word.size(); }
            template <class T> struct View {
              View(const lib::own_string<T>& text);
              View(const T* text, size_t size) : all(text, size) {}
              size_t find(std::string_view pattern) const { return all.find(pattern); }
              std::basic_string_view<T> all;
            };""")
        self.assert_pass_as(self.subjects("view.hpp:find", "--cflags=-std=c++23"),
                            {"View::find": ["text,n,pattern"]})

    def test_each_search_of_a_file_is_read_and_judged(self):
        subjects = self.subjects(self.fixture("searches.cpp") + ":*", status=1)
        self.assert_pass_as(subjects, {
            "text::find#1": ["--finds first", "--range start"],
            "text::find#2": ["--units u16"],
            "find_all": ["--finds all"],
            "find_last": ["--finds last", "none=null"],
            "find_in_copy": ["none=n"],
            "find_integers": ["--units u32"],
            "find_between": ["text,text-end,pattern,pattern-end"],
            "contains": ["--finds any"],
            "find_in_string": ["--finds first"],
            "find_each": ["--finds all", "callback"],
            "find_with_function": ["--finds all", "callback"],
            "find_into": ["--finds all", "output"],
            "Matcher::search": ["--min-pattern 1", "pattern,text"],
            "Matcher::count_matches": ["--finds count"],
            "Solution::strStr": ["--finds first"],
            "Searcher::operator()": ["pattern,pattern-end,text,text-end"],
            "find_set": ["--patterns many"],
            "find_by_member": ["--patterns many"]})
        self.assert_finding(subjects["search_throws_when_long"], "crash", "std::out_of_range",
                            "256 bytes", self.line_of("searches.cpp", "table.at"))
        self.assert_finding(subjects["search_set_skips_members"], "missed-match", "pattern 16")
        self.assertIn("no search", subjects["total_length"]["error"])

    def test_against_a_reference_in_a_header_of_an_older_standard(self):
        self.write("cut.h", """#include <string>
            inline std::string cut(std::string text, const std::string& pattern) {
              size_t at = text.find(pattern);
              return at == text.npos || at == 3 ? text : text.erase(at);
            }""")
        subjects = self.subjects("cut.h", "--cflags=-std=c++11", "--call", "cut(text, pattern)",
                                 "--against", "text.substr(0, text.find(pattern))", status=1)
        finding = subjects["cut(text, pattern)"]["findings"][0]
        self.assertEqual((finding["kind"], len(finding["text_hex"])), ("differs", 8))


class ObjectsInC(ObjectsTest):
    passes = PASSES | {"bytestream": ["--finds all"]}

    def test_objects(self):
        self.check_objects("objects.c")

    def test_chunks(self):
        self.write("pieces.c", """#define _GNU_SOURCE
            #include <string.h>
            long find(const char** pieces, size_t* sizes, size_t count, const char* pat, size_t m) {
              static char all[1 << 22];
              char *end = all, *found;
              for (size_t i = 0; i < count; ++i) end = mempcpy(end, pieces[i], sizes[i]);
              return (found = memmem(all, end - all, pat, m)) ? found - all : -1;
            }""")
        self.check_chunks("find(chunks, chunk_sizes, chunk_count, pattern, m)",
                          "find(chunks, chunk_sizes, 1, pattern, m)", "pieces.c")


class ObjectsInCpp(ObjectsTest):
    def test_objects(self):
        self.check_objects("objects.cpp")

    def test_chunks(self):
        self.check_chunks("[&] { std::string all; for (auto each : chunks) all += each; "
                          "return all.find(pattern); }()", "chunks[0].find(pattern)",
                          "--lang", "c++")

    def test_a_reset_that_does_not_compile_loses_no_check(self):
        self.write("half.cpp", """#include <string_view>
            template <class Unit> struct Matcher {
              Matcher(std::basic_string_view<Unit> pattern) : pattern(pattern) {}
              size_t find(std::basic_string_view<Unit> text) { return text.find(pattern); }
              void reset() { pattern.clear(); }
              std::basic_string_view<Unit> pattern;
            };""")
        self.assert_pass_as(self.subjects("half.cpp"), {"Matcher::find": ["--finds first"]})
        self.assertRegex(self.last.out + self.last.err, "Matcher::find compile .*half.cpp:5")


DECLARED_C = """#include "declared.h"
/* A comment. */
__attribute__((noinline))
_Bool
echo(const char* text, uint8_t len, uint16_t start, int end, _Bool fold, BOOL whole) {
  return fold;
}
typedef struct { int start, end; } Span;
Span span(const char* text, const char* pattern) { return (Span){1, 2}; }
struct handle* handle(const char* text, const char* pattern) { return (struct handle*)text; }
typedef struct { int* items; int count, capacity; _Bool is_cut; } List;
List list(const char* text, const char* pattern) { return (List){0, 0, 8, 1}; }
typedef union { int at; } Either;
"""
HEADER = """#include <stdint.h>
typedef int BOOL;
_Bool echo(const char*, uint8_t, uint16_t, int, _Bool, BOOL);
"""
DECLARED_CPP = """#include <string>
using Text = const std::string&;
// A comment.
[[nodiscard]]
bool echo(Text text, Text pattern, bool fold = true, size_t end = std::string::npos);
bool echo(Text, Text, bool fold, size_t) { return fold; }
template <class Unit>
int generic(const Unit* text, const Unit* pattern, int start = sizeof(Unit)) { return 0; }
struct Matcher {
  Matcher(Text pattern, bool fold) {}
  Matcher(const char* pattern, short size) {}
  int search(Text text) { return 0; }
};
struct Three { int first, second, third; };
Three three(Text text, Text pattern) { return {1, 2, 3}; }
class Secret { int at = 0; };
class Truthy { int at = 0; public: operator bool() const { return true; } };
struct Handle;
"""


class Protocol(ProtocolTest):
    tool = (BUILD / "haycheck-adapter-c",)
    numbers = ["len integer most=255", "start integer most=65535", "end integer most=2147483647",
               "fold flag", "whole flag"]

    def setUp(self):
        super().setUp()
        self.write("declared.h", HEADER)
        self.language, self.file = "c", self.write("declared.c", DECLARED_C)

    def test_c(self):
        self.assertEqual(self.describe()["echo"], [
            "place declared.h:3", self.place("noinline"), "text pointer:u8,utf8", *self.numbers])
        self.build("echo", "span", "handle", "list")
        self.assertEqual(self.answers("echo", ("", 0, 0, 0, 1, 0), ("", 0, 0, 0, 0, 1)), ["T", "F"])
        self.assertEqual([self.answer(name) for name in ("span", "handle", "list")],
                         ["n:start,end [ 1 2 ]", "u:struct handle", "[ ]"])
        self.build_comparison("list(text, pattern)", "(Either){1}")
        self.assertEqual([self.answer("call"), self.answer("against")], ["[ [ ] T ]", "u:Either"])

    def test_undefined_code_and_data_are_traps(self):
        self.file = self.write("traps.c", """int port(void); extern int table[];
            int use(const char* text, int n) { return n == 1 ? port() : n ? table[n] : 7; }""")
        for name in ("old.c", "new.c"):
            self.write(name, "int port(void) { return 1; }")
        self.describe()
        self.build("use")
        called, read, spared = self.answers("use", ("", 1), ("", 2), ("", 0))
        self.assertRegex(called, "^refusal:port is undefined .both .*--cflags$")
        self.assertRegex(read, "^refusal:table is undefined")
        self.assertEqual(spared, "7")

    def test_wanted_names_reach_into_headers(self):
        self.write("declared.h", HEADER + "#include <string.h>\nint strange(void);\n")
        for wanted, expected in (("str", ["strange"]), ("strstr", ["strstr"])):
            lines = self.manifest("describe", f"wanted={wanted}")
            self.assertEqual([line[2] for line, after in zip(lines, lines[1:])
                              if after == ["imported"]], expected)

    def test_what_only_libclang_cannot_parse_is_no_int(self):
        self.file = self.write("gcc.c", """#ifndef __clang__
            typedef long Hidden;
            #endif
            typedef Hidden Alias;
            Alias find(const char* text, const char* pattern) { return 0; }
            int other(const char* text, Alias pattern) { return 0; }""")
        lines = self.manifest("describe")
        self.assertEqual([line[3] for line in lines if line[0] == "function"], [
            "? find(const char *text, const char *pattern)",
            "int other(const char *text, ? pattern)"])
        self.assertRegex(self.haycheck("check", "gcc.c:other", status=2).err,
                         "libclang cannot parse .*gcc.c:4:")

    def test_a_library(self):
        self.run_command("cc", "-g", "-shared", "-fPIC", self.file, "-o", "declared.so")
        self.language, self.file = "library", self.folder / "declared.so"
        self.assertEqual(self.describe()["echo"][1:], self.numbers)

    def test_cpp(self):
        self.language, self.file = "c++", self.write("declared.cpp", DECLARED_CPP)
        functions = self.describe()
        echo = functions["echo"]
        self.assertEqual(echo[:2] + echo[4:], [
            self.place("nodiscard"), self.place("return fold"), "fold flag optional default=1",
            f"end integer optional most={2**64 - 1} default=-1"])
        self.assertEqual(functions["generic"][0], self.place("template"))
        self.assertEqual(functions["Matcher::search"][:4], [
            "spelled Matcher({0}, {1}).search({..})",
            self.place("search("), "pattern pointer:u8,utf8", "size integer most=32767"])
        self.build("echo", "three")
        self.assertEqual(self.answers("echo", ("", ""), ("", "", 0)), ["T", "F"])
        self.assertEqual(self.answer("three"), "n:first,second,third [ 1 2 3 ]")
        self.build_comparison("std::make_pair(Secret(), Truthy())", "(Handle*)text.data()")
        self.assertEqual([self.answer("call"), self.answer("against")],
                         ["[ u:Secret u:Truthy ]", "u:Handle"])


if __name__ == "__main__":
    unittest.main()
