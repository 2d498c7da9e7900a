"""Checks Java methods through the program, as a user does."""
import sys
import unittest
import zipfile

from testing import ROOT, AdapterTest

sys.path.append(str(ROOT / "adapters"))
from objects_test import PipedObjectsTest  # noqa: E402
from protocol_test import HOME, ProtocolTest  # noqa: E402

SEARCH = '''
package org.example;

import java.util.*;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

public class Search {
  record Match(int offset, String pattern) {}

  public static void main(String[] arguments) { System.exit(3); }

  private static int find(String text, String pattern, int start) {
    System.out.println("seeking " + pattern);
    return Scan.first(text, pattern, start);
  }

  OptionalInt last(byte[] needle, byte[] haystack) {
    return IntStream.rangeClosed(0, haystack.length - needle.length)
        .filter(i -> Arrays.equals(haystack, i, i + needle.length, needle, 0, needle.length))
        .max();
  }

  static IntStream offsets(CharSequence text, String pattern) {
    if (pattern.isEmpty()) throw new IllegalArgumentException("empty pattern");
    String whole = text.toString();
    return IntStream.iterate(whole.indexOf(pattern), i -> i >= 0,
        i -> whole.indexOf(pattern, i + 1));
  }

  static void each(char[] text, char[] pattern, IntConsumer callback) {
    offsets(new String(text), new String(pattern)).forEach(callback);
  }

  static class Matcher {
    private final String pattern;
    Matcher(String pattern) { this.pattern = pattern; }
    void search(String text, List<Integer> found) { offsets(text, pattern).forEach(found::add); }
  }

  static List<Match> searchSet(String text, List<String> patterns) {
    List<Match> found = new ArrayList<>();
    for (String each : patterns) offsets(text, each).forEach(i -> found.add(new Match(i, each)));
    return found;
  }

  static int asserts(String text, String pattern) {
    assert pattern.length() != 9 : "nine is unlucky";
    return text.indexOf(pattern);
  }

  static int shortSighted(String text, String pattern) {
    return text.indexOf(pattern.substring(0, Math.min(40, pattern.length())));
  }

  static int distance(String text, String pattern) { return text.length() - pattern.length(); }
}
'''

SCAN = '''
package org.example;

class Scan {
  static int first(String text, String pattern, int start) { return text.indexOf(pattern, start); }
}
'''

FILE = "src/org/example/Search.java"


class Methods(AdapterTest):
    def setUp(self):
        super().setUp()
        self.write(FILE, SEARCH)
        self.write("src/org/example/Scan.java", SCAN)

    def test_each_method_gets_its_verdict(self):
        """They share one run, since each compilation costs seconds."""
        readings = {
            "Search.find": ["--finds first", "--units utf16", "--range start"],
            "Search.last": ["--finds last", "--arguments pattern,text", "none=null"],
            "Search.offsets": ["--finds all", "--min-pattern 1"],
            "Search.each": ["--finds all", "callback"],
            "Search.Matcher.search": ["--finds all", "--arguments pattern,text,output"],
            "Search.searchSet": ["--finds all", "--patterns many"]}
        names = [*readings, "asserts", "shortSighted", "distance"]
        found = self.subjects(*(f"{FILE}:{name}" for name in names), "--ascii", status=1)
        self.assert_pass_as(found, readings)
        self.assert_finding(found["Search.asserts"], "crash", "AssertionError: nine is unlucky",
                            self.line_of(FILE, "unlucky"))
        self.assert_finding(found["Search.shortSighted"], "false-match")
        self.assertEqual(len(found["Search.shortSighted"]["findings"][0]["pattern_hex"]), 41 * 4)
        self.assertIn("no search", found["Search.distance"]["error"])
        self.assertEqual(list(self.folder.rglob("*.class")), [])

    def test_an_expression_sees_private_names_and_an_edit_to_a_sibling(self):
        arguments = (FILE, "--call", "find(text, pattern, 0)", "--against", "text.indexOf(pattern)")
        (subject,) = self.subjects(*arguments).values()
        self.assertEqual(subject["cases"], 300)
        self.write("src/org/example/Scan.java", SCAN.replace("n, start)", "n, start + 1)"))
        (subject,) = self.subjects(*arguments, status=1).values()
        self.assertEqual(subject["findings"][0]["kind"], "differs")

    def test_a_compile_error_shows_the_user_s_line(self):
        self.write("wrong.java", "public class Named {\n  int find() { return absent; }\n}")
        self.assert_refused("wrong.java:2: error: cannot find symbol", "check", "wrong.java")


class Projects(AdapterTest):
    def test_a_sibling_module_is_compiled_and_an_edit_to_it_is_seen(self):
        app, scan = "app/src/main/java/a/App.java", "lib/src/main/java/org/example/Scan.java"
        self.write("pom.xml", "<project/>")
        self.write(app, "package a; class App { static int find(String text, String pattern) {"
                   "return org.example.Scan.first(text, pattern, 0); } }")
        public = SCAN.replace("class", "public class").replace("static", "public static")
        self.write(scan, public)
        self.assert_pass_as(self.subjects(app), {"App.find": ["--finds first"]})
        self.write(scan, public.replace("indexOf", "absent"))
        self.assert_refused("Scan.java:5: error", "check", app)

    def test_a_jar_s_method_is_checked_and_a_change_on_its_class_path_is_seen(self):
        self.write("Scan.java", SCAN)
        self.write("Lib.java", "package org.example; public class Lib { public static int find("
                   "String needle, String haystack) { return Scan.first(haystack, needle, 0); } }")
        self.run_command("javac", "-d", ".", "Scan.java", "Lib.java")
        for name in ("Lib", "Scan"):
            with zipfile.ZipFile(self.folder / f"{name}.jar", "w") as jar:
                jar.writestr("META-INF/MANIFEST.MF", "Class-Path: Scan.jar\n")
                jar.write(self.folder / f"org/example/{name}.class", f"org/example/{name}.class")
        self.assert_pass_as(self.subjects("Lib.jar:Lib.find"), {
            "org.example.Lib.find": ["--arguments pattern,text"]})
        (self.folder / "Scan.jar").unlink()
        self.assert_refused("NoClassDefFoundError", "check", "Lib.jar:Lib.find")


WATCHED = '''
import java.util.*;
import java.util.function.*;

class Finder {
  static final Map<Boolean, ToIntBiFunction<String, String>> WAYS =
      Map.of(true, Ways::usual, false, Ways::odd);
  final String pattern;
  Finder(String pattern) { this.pattern = pattern; } // ran

  int find(String text) {
    Step step = new Step(); // ran
    if (step.isOdd(pattern)) { // ran
      return Optional.of(text).map(each -> { // never
        return 0; // never
      }).get(); // never
    }
    return WAYS.get(true).applyAsInt(text, pattern); // ran
  }
}

class Step { // ran
  boolean isOdd(String pattern) {
    switch (new String(pattern.isEmpty() ? "" : pattern)) { // ran
      case "Zq7#kW": return true; // never
      default: return false; // ran
    }
  }
  int unused() { return 1; }
}
'''

WAYS = '''
class Ways {
  static int usual(String text, String pattern) { return text.indexOf(pattern); } // ran
  static int odd(String text, String pattern) { return -1; } // never
  static int unused() { return 1; }
}
'''


class Lines(AdapterTest):
    watches_lines = True

    def test_an_expression_s_methods_lambdas_tables_and_other_files_are_counted(self):
        sources = {"Finder.java": WATCHED, "Ways.java": WAYS}
        for name, source in sources.items():
            self.write(name, source)
        self.haycheck("check", "Finder.java", "--call", "new Finder(pattern).find(text)",
                      "--cases", 100, "--jobs", 1, "--lcov", "lines.info")
        sections = (self.folder / "lines.info").read_text().split("SF:")[1:]
        for section, source in zip(sections, sources.values(), strict=True):
            self.assertEqual(
                [line for line in section.splitlines() if line.startswith("DA:")],
                [f"DA:{number},{line.endswith('ran'):d}"
                 for number, line in enumerate(source.splitlines(), 1) if "//" in line])


DECLARED = '''
import java.util.*;

class Declared {
  /** A comment. */
  @Deprecated
  static <T> boolean echo(String text, T[] pattern, short start, Boolean fold) { return fold; }

  static class Matcher {
    Matcher(String pattern, boolean fold) {}
    private Matcher(String pattern) {}
    boolean search(String text, int start, boolean whole) { return whole; }
  }

  static final java.io.PrintStream OUT = System.out;
  static void prints(String text, String pattern) {
    while (text.equals("ever")) OUT.println("x".repeat(9999));
    if (!text.isEmpty()) OUT.printf("%s é", text).print(1);
    System.err.println(3);
  }

  record Span(int start, int end) {}
  static class Half extends java.util.concurrent.atomic.AtomicInteger { int at = 1; }

  static Object records(String text, String pattern) {
    return List.of(new Span(1, 2), Map.of("start", 3, "end", 4), Map.of(pattern, 5), new Half());
  }

  static Object hiding(String text, String pattern) {
    return List.of(new Object(), new Matcher(pattern), (Runnable) text::length);
  }
}
'''


class Protocol(ProtocolTest):
    encoding = "utf16"

    def test_declarations_flags_records_and_opaque_values(self):
        self.run_command("javac", "-encoding", "UTF-8", "-d", "tool", *HOME.glob("java/*.java"))
        self.tool = ("env", "LC_ALL=C.UTF-8", "java", "-cp", "tool", "haycheck.Tool")
        self.file = self.write("Declared.java", DECLARED)
        functions = self.describe()
        echo, search = functions["Declared.echo"], functions["Declared.Matcher.search"]
        self.assertEqual([echo[0], *echo[3:]],
                         [self.place("@Deprecated"), "start integer most=32767", "fold flag"])
        self.assertEqual([*search[:2], *search[4:]],
                         ["spelled new Declared.Matcher({0}).search({..})", self.place("search("),
                          "start integer most=2147483647", "whole flag", "object 1"])

        self.build("Declared.Matcher.search", "Declared.records", "Declared.hiding",
                   "Declared.prints")
        *short, endless = self.answers("Declared.prints", ("a", ""), ("", ""), ("ever", ""),
                                       prints=True)
        self.assertEqual(short, ["N p:a é1", "N"])
        self.assertLess(len(endless), 2**21)
        self.assertEqual(
            self.answers("Declared.Matcher.search", ("", "", 0, True), ("", "", 0, False)),
            ["T", "F"])
        self.assertEqual(self.answer("Declared.records"),
                         "[ n:start,end [ 1 2 ] n:end,start [ 4 3 ] [ [ s:b 5 ] ] n:at [ 1 ] ]")
        self.assertRegex(self.answer("Declared.hiding"),
                         r"^\[ u:java.lang.Object u:Declared.Matcher u:\S+Lambda\S* \]$")

        self.build_comparison("records(text, pattern)", "0")
        self.assertEqual(self.answer("call", names=False),
                         "[ [ 1 2 ] [ [ s:end 4 ] [ s:start 3 ] ] [ [ s:b 5 ] ] [ 1 o:0 ] ]")

        self.run_command("javac", "-g", "-encoding", "UTF-8", self.file.name)
        self.file = self.folder / "declared.jar"
        with zipfile.ZipFile(self.file, "w") as jar:
            for path in self.folder.glob("*.class"):
                jar.write(path, path.name)
        self.assertEqual(self.describe()["Declared.Matcher.search"], [search[0], *search[2:]])


class Objects(PipedObjectsTest):
    passes = PipedObjectsTest.passes | {
        "bytestream": ["--finds all", "answers=marks"],
        "rangestream": ["--finds all", "callback", "chunk"],
        "trie": ["--finds any", "--patterns many"],
        "findinchain": ["--finds first"],
        "findinslice": ["--finds first"],
        "findinsequence": ["--finds first"]}
    faults = PipedObjectsTest.faults | {
        "findinarray": ["starts at index 1 of a larger buffer"],
        "findonheap": ["direct ByteBuffer", "UnsupportedOperationException"],
        "findbyequals": ["missed-match", "StringBuilder"],
        "findandscribble": ["out-of-bounds", "wrote 1 byte past the end of the text"]}

    def test_objects(self):
        self.check_objects("objects.java")

    def test_chunks(self):
        self.check_chunks('String.join("", chunks).indexOf(pattern)',
                          "chunks.get(0).indexOf(pattern)", "--lang", "java")


if __name__ == "__main__":
    unittest.main()
