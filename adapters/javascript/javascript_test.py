"""Checks JavaScript functions through the program, as a user does."""
import sys
import unittest

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import PipedObjectsTest  # noqa: E402
from protocol_test import HOME, OMITTED, ProtocolTest  # noqa: E402

SCRIPT = '''
const fs = require("fs"), words = fs.readFileSync(0, "utf8").split("\\n")[1].split(" ");
const SHIFT = [];
for (let key = 0; key < 2; key++) SHIFT[key] = key;

function* offsets(text, pattern) {
  if (!pattern.length) throw new Error("empty pattern");
  for (let i = text.indexOf(pattern); i >= 0; i = text.indexOf(pattern, i + 1)) yield i;
}

function find(text, pattern, start) {
  console.log("seeking", pattern);
  return text.indexOf(pattern, start || 0) + SHIFT[0];
}

const last = async (needle, haystack) => {
  const offset = Buffer.prototype.lastIndexOf.call(haystack, needle);
  return offset < 0 ? undefined : offset;
};

function each(text, pattern, callback) {
  for (const offset of offsets(text, pattern)) callback(offset);
}

class Matcher {
  constructor(pattern) { this.pattern = pattern; }
  search(text) { return [...offsets(text, this.pattern)].map((index) => ({ index })); }
}

exports.searchSet = (text, patterns) =>
  Object.fromEntries(patterns.map((pattern) => [pattern, [...offsets(text, pattern)]]));

function throws(text, pattern) {
  if (pattern.length === 9) throw new RangeError("nine is unlucky");
  return text.indexOf(pattern);
}

const shortSighted = (text, pattern) => text.indexOf(pattern.slice(0, 40));
const distance = (text, pattern) => text.length - pattern.length;

console.log(find(words[0], words[1]));
process.exit(3);
'''

MODULE = '''
import { scan } from "scanner";
const hidden = await Promise.resolve(scan);
export default function (text, pattern) { return hidden(text, pattern); }
'''


class Functions(AdapterTest):
    def setUp(self):
        super().setUp()
        self.write("script.js", SCRIPT)

    def test_a_script_s_functions_pass_in_each_convention(self):
        readings = {
            "find": ["--finds first", "--units utf16", "--range start"],
            "last": ["--finds last", "--arguments pattern,text", "none=null"],
            "offsets": ["--finds all", "--min-pattern 1"],
            "each": ["--finds all", "delivered"],
            "Matcher.search": ["--finds all", "--arguments pattern,text"],
            "searchSet": ["--finds all", "--patterns many"]}
        self.assert_pass_as(self.subjects(*(f"script.js:{name}" for name in readings)), readings)

    def test_faults_are_findings_even_on_long_patterns_only(self):
        found = self.subjects("script.js:throws", "script.js:shortSighted", "--ascii", status=1)
        self.assert_finding(found["throws"], "crash", "RangeError: nine is unlucky",
                            self.line_of("script.js", "unlucky"))
        self.assert_finding(found["shortSighted"], "false-match")
        self.assertEqual(len(found["shortSighted"]["findings"][0]["pattern_hex"]), 41 * 4)

    def test_what_is_no_search_is_refused(self):
        self.assert_refused("no search", "check", "script.js:distance")


TOOL = ("node", HOME / "javascript/tool.js")
FIND = "function find(text, pattern) { return text.indexOf(pattern.slice(0, LIMIT[0])); }\n"


class TopLevel(ProtocolTest):
    tool, encoding = TOOL, "utf16"

    def assumed_of(self, name, source):
        self.file = self.write(name, source)
        self.describe()
        self.build("find")
        self.assertEqual(self.answer("find", "aab", "abx"), "1")
        return self.assumed

    def test_a_setting_through_an_alias_counts_and_a_main_block_does_not(self):
        source = ("const LIMIT = [9]\nfor (const each of [LIMIT]) each[0] = 2\n" + FIND +
                  "require('fs').mkdirSync('out')\nif (require.main === module) process.exit()")
        self.assertEqual(self.assumed_of("a.js", source), [])

    def test_each_statement_that_stops_is_named(self):
        source = ("import { readFileSync } from 'fs'\n"
                  "await new Promise(() => setInterval(() => {}, 999))\n"
                  "export const [line] = readFileSync(0), LIMIT = [2]\n" + FIND + "process.exit()")
        self.assertEqual(self.assumed_of("a.mjs", source), [
            "that a.mjs needs nothing from line 2, where its top level does not end, "
            "nor from lines 3, 5, which did not complete either"])

    def test_a_function_that_needs_what_stopped_is_refused(self):
        self.write("a.js", FIND + "const first = process.argv[2].length;\nconst LIMIT = [first];")
        self.assert_refused("a.js:2: 'first' is needed but never set", "check", "a.js")


TYPED = '''
import { scan, Hit } from "./scan.js";
import { ZERO } from "@/zero";

interface Unused {
  at: number;
}

export function find(text: string, pattern: string | Uint8Array, start?: number): Hit {
  if (!pattern.length) throw new Error("empty");
  return scan(text, pattern as string) + ZERO;
}

class Matcher {
  constructor(private patterns: readonly string[]) {}

  has(text: Buffer, fold: boolean = false) { return this.patterns.length; }
}
'''


class TypeScript(ProtocolTest):
    tool, encoding = TOOL, "utf16"

    def test_types_give_kinds_and_lines_are_the_user_s(self):
        self.write("tsconfig.json", '{"compilerOptions": {"paths": {"@/*": ["./lib/*"]}}}')
        self.write("lib/zero.ts", "export * from './more';")
        self.write("lib/more/index.ts", "export const ZERO: number = 0;")
        self.write("scan.ts", "export type Hit = number;\n"
                   "export const scan = (a: string, b: string) => a.indexOf(b);")
        self.write("scan.js", "throw new Error('stale')")
        for name in ("typed.ts", "typed.mts"):
            self.file = self.write(name, TYPED)
            functions = self.describe()
            self.assertEqual(functions["find"], [
                self.place("function find"), "text string:utf16",
                "pattern string:utf16,u8 view=Uint8Array", "start integer optional"])
            self.assertEqual(functions["Matcher.has"][1:], [
                self.place("has("), "patterns strings:utf16", "text string:u8 view=Buffer",
                "fold flag optional default=0", "object 1"])
            self.build("find")
            found, error = self.answers("find", ("ab", "b"), ("", ""))
            self.assertEqual(found, "1")
            self.assertTrue(error.endswith(self.line_of(name, "empty")), error)

    def test_the_project_s_compiler_is_used_and_an_error_shows_the_user_s_line(self):
        self.write("node_modules/typescript/index.js", "module.exports = { ...require("
                   f"{str(ROOT / 'node_modules/typescript')!r}), version: 'of ours' }};")
        self.write("a.ts", "export const find = (text: string, p: string) => text.indexOf(p);")
        self.assert_pass_as(self.subjects("a.ts"), {"find": ["--finds first"]})
        self.assertIn("the project's TypeScript of ours", self.last.out)
        self.write("a.ts", "type A = 1;\n\nconst a: = 1;")
        self.assert_refused("a.ts:3: error: Type expected", "check", "a.ts")


class Projects(AdapterTest):
    def test_an_import_needs_no_extension_and_its_errors_show_the_user_s_line(self):
        self.write("a.js", "\nimport { find } from './lib';\nimport './other';")
        self.write("lib/index.js", "export const find = (text, pattern) => text.indexOf(pattern);")
        self.assert_refused("a.js:3: Error: Cannot find module './other'", "check", "a.js:find")
        self.write("other.js", "export {};\nlet = = 1;")
        self.assert_refused("other.js:2: SyntaxError", "check", "a.js:find")
        self.write("other.js", "")
        self.assert_pass_as(self.subjects("a.js:find"), {"find": ["--finds first"]})

    def test_a_module_s_default_export_is_found_and_an_edit_to_its_import_is_seen(self):
        self.write("find.mjs", MODULE)
        self.write("node_modules/scanner/package.json", '{"exports": {"import": "./scan.mjs"}}')
        for method, finds in (("indexOf", "first"), ("lastIndexOf", "last")):
            self.write("node_modules/scanner/scan.mjs",
                       f"export const scan = (text, pattern) => text.{method}(pattern);")
            self.assert_pass_as(self.subjects("find.mjs", "--finds", finds), {"find": []})

    def test_a_name_means_what_importers_get_and_settings_are_read(self):
        self.write("name.txt", "lastIndexOf")
        self.write("a.js", """const NAME = require("fs").readFileSync("./name.txt", "utf8");
            function find(text, pattern) { return text.indexOf(pattern); }
            function back(text, pattern) { return text[NAME](pattern); }
            module.exports = { find: back };""")
        self.subjects("a.js:find", "--finds", "last")

    def test_a_logged_list_is_read_whole(self):
        self.write("a.js", """function search(text, pattern) {
              const all = [...Array(text.length + 1).keys()];
              console.log("Found at:", all.filter((at) => text.startsWith(pattern, at)));
            }""")
        self.assert_pass_as(self.subjects("a.js"), {"search": ["prints=at"]})

    def test_a_missing_module_shows_the_user_s_line(self):
        self.write("needy.js", '\nconst absent = require("absent-module");')
        self.assert_refused("needy.js:2: Error: Cannot find module", "check", "needy.js")

    def test_an_installed_package_differs_from_its_reference(self):
        self.write("node_modules/splitter/index.js",
                   "module.exports = (text, pattern) => text.split(pattern, 3);")
        (subject,) = self.subjects("--lang", "javascript", "--call",
                                   "require('splitter')(text, pattern)", "--against",
                                   "text.split(pattern)", status=1).values()
        self.assertEqual(subject["findings"][0]["kind"], "differs")


DECLARED = '''
/** A comment. */
const echo =
  (text, pattern, start = -1, fold = true) => [start, fold];
exports.count = function (text, pattern, start, end) { return arguments.length; };
exports.imported = require("./other");
class Matcher {
  constructor(pattern) {}
  search(text, { fold = false, label = "", start: from = 2 } = {}) { return [fold, from]; }
}
const { log } = console;
function prints(text, pattern) {
  while (text === "ever") log("x".repeat(9999));
  if (text) log(text, 1), process.stdout.write("é"), console.error(3);
}
class Hits { #all; constructor(all) { this.#all = all; } get offsets() { return this.#all; } }
class Told { #at = 1; toJSON() { return { at: this.#at }; } }
class Secret { #at = 1; }
class Half { start = 1; #end = 2; }
const records = (text, pattern) => [{ start: 1, end: 2 }, new Hits([3]), new Told(), new Half()];
const hiding = (text, pattern) => [new Secret(), () => text, Promise.resolve(), new WeakMap()];
'''


class Protocol(ProtocolTest):
    tool, encoding = TOOL, "utf16"

    def setUp(self):
        super().setUp()
        self.write("other.js", "\nmodule.exports = (text, pattern) => 0;")
        self.file = self.write("declared.js", DECLARED)
        self.functions = self.describe()

    def test_a_declaration_is_described(self):
        for name, text in (("echo", "const echo"), ("count", "exports.count"),
                           ("Matcher.search", "search(")):
            self.assertEqual(self.functions[name][name == "Matcher.search"], self.place(text))
        self.assertEqual(self.functions["imported"][0], "place other.js:2")
        self.assertEqual(self.functions["echo"][3:],
                         ["start integer optional default=-1", "fold flag optional default=1"])
        self.assertEqual(self.functions["Matcher.search"][4:],
                         ["fold flag optional default=0", "start integer optional default=2",
                          "object 1"])
        self.assertEqual(self.functions["Matcher.search"][0],
                         "spelled new Matcher({0}).search({1})")

    def test_what_a_call_prints_is_kept_on_request(self):
        self.build("prints")
        *short, endless = self.answers("prints", ("a", ""), ("", ""), ("ever", ""), prints=True)
        self.assertEqual(short, ["N p:a 1\né", "N"])
        self.assertLess(len(endless), 2**21)
        self.assertEqual(self.answer("prints"), "N")

    def test_a_module_s_place_is_in_the_original(self):
        self.file = self.write("find.mjs", "\nexport default function\n(text, pattern) {}")
        self.assertEqual(self.describe()["find"][0], "place find.mjs:2")

    def test_any_optional_parameter_may_be_left_to_its_default(self):
        self.build("echo", "count", "Matcher.search")
        self.assertEqual(self.answers("echo", ("", "", OMITTED, False), ("", "", 3, OMITTED)),
                         ["[ -1 F ]", "[ 3 T ]"])
        self.assertEqual(self.answers("count", ("", "", OMITTED, 1), ("", "", OMITTED, OMITTED)),
                         ["4", "2"])
        self.assertEqual(
            self.answers("Matcher.search", ("", "", True, OMITTED), ("", "", OMITTED, 5)),
            ["[ T 2 ]", "[ F 5 ]"])

    def test_records_are_named_on_request_and_what_shows_nothing_is_opaque(self):
        self.build("records", "hiding")
        self.assertEqual(self.answer("records"),
                         "[ n:start,end [ 1 2 ] n:offsets [ [ 3 ] ] n:at [ 1 ] n:start [ 1 ] ]")
        self.assertEqual(self.answer("records", names=False), "[ [ 1 2 ] [ [ 3 ] ] [ 1 ] [ 1 ] ]")
        self.assertEqual(self.answer("hiding"), "[ u:Secret u:Function u:Promise u:WeakMap ]")

    def test_a_comparison_leaves_nothing_out(self):
        self.build_comparison("[new Half(), {a: 1, [Symbol()]: 2}, {7: true}]",
                              "Object.assign([1], {count: 2})")
        self.assertEqual(self.answer("call", names=False), "[ u:Half [ 1 2 ] [ [ s:7 T ] ] ]")
        self.assertEqual(self.answer("against"), "[ 1 2 ]")
        (subject,) = self.subjects(self.file, "--call", "new Hits([text.indexOf(pattern) + 1])",
                                   "--against", "new Hits([text.indexOf(pattern)])",
                                   status=1).values()
        self.assertEqual(subject["findings"][0]["kind"], "differs")


class Objects(PipedObjectsTest):
    passes = PipedObjectsTest.passes | {"getterstream": ["answers=closing"]}

    def test_objects(self):
        self.check_objects("objects.ts")

    def test_chunks(self):
        self.check_chunks("chunks.join('').indexOf(pattern)", "chunks[0].indexOf(pattern)",
                          "--lang", "javascript")

    def test_untyped_classes_and_documented_types(self):
        self.fixture("untyped.js")
        readings = {"Scanner.write": "then end", "OptionScanner.write": "then end",
                    "Collector.update": "then matches", "LateCaller.feed": "then finish",
                    "Words.contains": "new WordsBuilder()", "findInBytes": "new Bytes(text)"}
        found = self.subjects(*(f"untyped.js:{name}" for name in readings), "--max-text", 300)
        for name, words in readings.items():
            self.assertIn(words, found[name]["reading"]["summary"])

    def test_only_a_view_is_unaligned_or_has_neighbours(self):
        self.fixture("untyped.js")
        words = ("untyped.js:findAligned", "untyped.js:findWithSentinel", "--units", "u8")
        self.subjects(*words, "--plain-types")
        found = self.subjects(*words, status=1)
        self.assert_finding(found["findAligned"], "crash", "multiple of 2", "starts at index 1")
        self.assert_finding(found["findWithSentinel"], "out-of-bounds")

    def test_a_class_that_is_imported_as_a_type_is_made(self):
        self.write("line.ts", "export class Line { constructor(readonly text: string) {} }")
        for name in ("find.ts", "find.mts"):
            self.write(name, 'import type { Line } from "./line";\nexport const find = '
                       "(text: Line, pattern: string) => text.text.indexOf(pattern);")
            self.assertIn("new Line(text)", self.subjects(name)["find"]["reading"]["summary"])

    def test_streamsearch_loses_text_unless_it_is_mended(self):
        source = (ROOT / "node_modules/streamsearch/lib/sbmh.js").read_text()
        self.write("sbmh.js", source)
        finding = self.only_finding("check", "sbmh.js:SBMH.push", *self.flags)
        self.assertTrue(finding["cuts"])
        clear, leave = "\n        self._lookbehindSize = 0;", "\n        return (self._bufPos"
        self.write("sbmh.js", source.replace(clear, "").replace(leave, clear + leave))
        self.subjects("sbmh.js:SBMH.push")


if __name__ == "__main__":
    unittest.main()
