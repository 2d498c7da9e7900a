import gzip
import subprocess
import unittest
from pathlib import Path

from testing import ProgramTest, ways_of_saving

SOURCE = """int sum(int *a, int n) {
  int s = 0;  /* é */ for (int i = 0; i < n; ++i) s += a[i];
  for (int j = 0; j < n; ++j) s += j[j];
  for (int k = 0;  // a copy with other names
       k < size; ++k) total += data[k];
  for (int i = 1; i < n; ++i) s += a[i];
}
"""
FRAGMENT = "for (int x = 0; x < y; ++x)\n  z += w[x];\n"


def offsets_of(pattern, text):
    offset = -1
    while (offset := text.find(pattern, offset + 1)) >= 0:
        yield offset


class SearchTest(ProgramTest):
    def exact_algorithms(self):
        names = [line.split()[0] for line in self.haycheck("list").out.splitlines()[1:]]
        names.remove("pmatch")
        return names

    def assert_all_find(self, patterns, text):
        self.write("text", text)
        for pattern in patterns:
            self.write("pattern", pattern)
            expected = "".join(f"{offset}\n" for offset in offsets_of(pattern, text))
            for name in self.exact_algorithms():
                found = self.haycheck("search", "--algo", name, "--pattern-file", "pattern", "text")
                self.assertTrue(found.out == expected, (name, pattern[:20]))


class RealTexts(SearchTest):
    def test_english(self):
        text = gzip.decompress(Path("/usr/share/dictd/gcide.dict.dz").read_bytes())
        self.assert_all_find([b"needle", b"[1913 Webster]\n\n" + b" " * 3], text)

    def test_dna(self):
        genome = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
        text = gzip.decompress(genome.read_bytes())
        self.assert_all_find([b"GATC", b"AAAAAAAA", text[262000:263000]], text)


class Bytes(SearchTest):
    def test_matches_across_reads_and_the_empty_pattern(self):
        self.assert_all_find([b"", b"\0\xff\0"], b"\0\xff" * 140000)

    def test_exit_status_and_counts_follow_grep(self):
        self.write("a", "banana")
        self.write("b", "")
        self.assertEqual(self.haycheck("search", "ana", input=b"banana").out, "1\n3\n")
        self.assertEqual(self.haycheck("search", "--count", "x", "a", status=1).out, "0\n")
        self.assertEqual(self.haycheck("search", "--count", "", "a", "b").out, "a:7\nb:1\n")
        self.assertEqual(self.haycheck("search", "b", "none", "a", status=2).out, "a:0\n")
        self.assert_refused("Is a directory", "search", "a", ".")
        self.assert_refused("unknown algorithm", "search", "--algo", "grep", "a")
        self.assert_refused("limit of 32 MiB", "search", "--pattern-file", "/dev/zero", "a")

    def test_a_pattern_is_taken_literally(self):
        self.write("[f]", "x[a,b]++check--y\x01")
        for pattern, offset in {"[a,b]": 1, "++": 6, "check": 8, "\x01": 16}.items():
            self.assertEqual(self.haycheck("search", pattern, "[f]").out, f"{offset}\n")
        self.assertEqual(self.haycheck("search", "--", "--y", "[f]").out, "13\n")

    def test_a_closed_pipe_is_silent_and_a_full_disk_is_not(self):
        run = self.run_command("sh", "-c", 'yes | "$0" search y | head -n 1', self.program)
        self.assertEqual((run.out, run.err), ("0\n", ""))
        with open("/dev/full", "wb") as full:
            self.assert_refused("No space left", "search", "a", input=b"a", stdout=full)

    def test_hints(self):
        self.write("pattern", "needle\r\n")
        search = ["search", "--pattern-file", "pattern"]
        self.assertIn("newline", self.haycheck(*search, input=b"a needle.", status=1).err)
        self.assertEqual(self.haycheck(*search, input=b"only hay", status=1).err, "")
        wide = self.write("wide.txt", "needle".encode("utf-16"))
        self.assertEqual(self.haycheck(*search, wide, wide, status=1).err.count("UTF-16"), 1)

    def test_a_gigabyte_streams_in_little_memory(self):
        command = [self.program, "search", "--algo", "breslauer-galil", "--count", "a needle " * 99]
        block = (b"a needle " * 99).ljust(2**20, b"h")
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as search:
            for _ in range(1024):
                search.stdin.write(block)
            status = Path(f"/proc/{search.pid}/status").read_text()
            self.assertEqual(search.communicate()[0], b"1024\n")
        self.assertLess(int(status.split("VmHWM:")[1].split()[0]), 32 * 1000)


class Code(ProgramTest):
    def test_renamed_copies_however_the_files_were_saved(self):
        for way, content in ways_of_saving(SOURCE).items():
            self.write("sum é.c", content)
            self.write("fragment", ways_of_saving(FRAGMENT)[way])
            found = self.haycheck("search", "--algo", "pmatch", "--pattern-file", "fragment",
                                  "sum é.c")
            self.assertEqual(found.out, "sum é.c:2:23\nsum é.c:4:3\n", way)

    def test_a_keyword_list_however_it_was_saved(self):
        self.write("a.py", "while x: f(x)  # while y: g(y)\nelif y: g(y)\n")
        for way, content in ways_of_saving("elif\ndef\n").items():
            found = self.haycheck("search", "--algo", "pmatch", "--line-comment", "#", "--keywords",
                                  self.write("keywords", content), "a b: c(b)", "a.py")
            self.assertEqual(found.out, "a.py:1:1\n", way)

    def test_a_pattern_needs_a_token(self):
        self.assert_refused("no tokens", "search", "--algo", "pmatch", "/* nothing */")


unittest.main()
