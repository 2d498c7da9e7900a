"""Which functions count for the lines of a JavaScript search."""
import re
import unittest

from testing import AdapterTest

FILES = {"search.mjs": '''
import { Base } from "./base.mjs";
import tools from "./tools.cjs";

const FALLBACKS = new Map([["none", () =>
  -1 // never
]]);

export class Matcher extends Base {
  find(text) {
    if (text.length < 0) {
      return this.#rare() ?? this.inherited() ?? FALLBACKS.get(text)() // never
    }
    scan: for (const at of tools.starts(text, this.pattern)) // ran
      if (text.startsWith(this.pattern, at)) return at; else continue scan
    return -1
  }
  #rare() { return tools.giveUp() } // never
  other() { return tools.unrelated() } // apart
}
''', "base.mjs": '''
export class Base {
  constructor(pattern) { this.pattern = pattern; } // ran
  inherited() { return -1; } // never
  describe() { return this.pattern; } // apart
}
''', "tools.cjs": '''
(function (exports) {
  function hidden() { return -1; } // never
  function shadowed() { return 1; } // apart
  exports.giveUp = (shadowed) =>
    shadowed ?? hidden(); // never
  exports.unrelated = () => shadowed(); // apart
  exports.starts = function* (text, pattern) {
    for (let at = 0; at + pattern.length <= text.length; at++) yield at; // ran
  };
})(module.exports);
'''}


class Callees(AdapterTest):
    watches_lines = True

    def test_what_a_method_names_counts_in_any_file_and_nothing_else_does(self):
        for name, source in FILES.items():
            self.write(name, source)
        self.haycheck("check", "search.mjs:Matcher.find", "--cases", 50, "--jobs", 1, "--ascii",
                      "--max-text", 100, "--lcov", "lines.info")
        sections = dict(re.findall(r"SF:(?:[^\n]*/)?([^\n]*)\n(.*?)end_of_record",
                                   (self.folder / "lines.info").read_text(), re.S))
        for name, source in FILES.items():
            states = {int(line): "never" if times == "0" else "ran"
                      for line, times in re.findall(r"DA:(\d+),(\d+)", sections[name])}
            for number, line in enumerate(source.splitlines(), 1):
                mark = line.partition("// ")[2]
                self.assertEqual(states.get(number, "apart") if mark else "", mark, line)


if __name__ == "__main__":
    unittest.main()
