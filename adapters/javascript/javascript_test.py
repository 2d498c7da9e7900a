"""Checks JavaScript functions through the program, as a user does."""
import unittest

from testing import AdapterTest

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


class Projects(AdapterTest):
    def test_a_module_s_default_export_is_found_and_an_edit_to_its_import_is_seen(self):
        self.write("find.mjs", MODULE)
        self.write("node_modules/scanner/package.json", '{"exports": {"import": "./scan.mjs"}}')
        for method, finds in (("indexOf", "first"), ("lastIndexOf", "last")):
            self.write("node_modules/scanner/scan.mjs",
                       f"export const scan = (text, pattern) => text.{method}(pattern);")
            self.assert_pass_as(self.subjects("find.mjs"), {"find": [f"--finds {finds}"]})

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


if __name__ == "__main__":
    unittest.main()
