"""The ways in which people write streams and matchers, and what each command makes of them."""
import json
import unittest

from testing import TESTDATA, AdapterTest

SMALL = ("--max-pattern", 20, "--max-text", 100)


class StreamsTest(AdapterTest):
    def setUp(self):
        super().setUp()
        self.write("streams.py", (TESTDATA / "streams.py").read_bytes())

    def named(self, *names, status=0, flags=()):
        return self.subjects(*(f"streams.py:{name}" for name in names), *SMALL, *flags,
                             status=status)

    def assumed(self, subject):
        return [each for each in subject["assumed"] if each not in subject["thin"]]


class Readings(StreamsTest):
    def test_each_way_to_answer_is_read(self):
        readings = {
            "ByCharacter.feed": ["--finds all", "answers=marks"],
            "Counter.update": ["--finds count"],
            "Writer.write": ["--finds count", "answers=closing,returns-size"],
            "First.push": ["--finds first", "answers=first"],
            "FirstOrNone.push": ["--finds first", "answers=first"],
            "Ranged.feed": ["chunk,chunk-start,n"],
            "Placed.feed": ["chunk,position"],
            "Collector.feed": ["--finds all", "answers=closing"],
            "Spans.feed": ["--finds all", "field2=end"],
            "Final.feed": ["pattern,chunk,final"],
            "Splitter.push": ["--finds disjoint", "answers=passed-on"],
            "find_in_chunks": ["--arguments chunks,pattern"],
        }
        found = self.named(*readings)
        self.assert_pass_as(found, readings)
        for name in readings.keys() - {"Splitter.push"}:
            self.assertEqual(self.assumed(found[name]), [], name)

    def test_what_nothing_declares_is_assumed(self):
        found = self.named("RunningTotal.update", "Remembering.process", "Forgetting.process")
        self.assertIn("all the matches so far", *self.assumed(found["RunningTotal.update"]))
        self.assertIn("that it is a stream", *self.assumed(found["Remembering.process"]))
        self.assertIn("--arguments pattern,text", found["Forgetting.process"]["reading"]["flags"])

    def test_a_logger_is_not_written_to(self):
        self.write("log.py", "class Logger:\n    def __init__(self, name): pass\n"
                             "    def write(self, text): raise SystemExit\n")
        self.assert_refused("no function looks like a search", "check", "log.py")

    def test_an_expression_may_have_chunks_of_its_own(self):
        (subject,) = self.subjects("--lang", "python", "--call",
                                   "chunks = [text]; chunks[0].find(pattern)").values()
        self.assertIn("--arguments text,pattern", subject["reading"]["flags"])

    def test_pinned_arguments_may_lack_a_makers_options(self):
        found = self.named("CaseOption.find", flags=["--arguments", "pattern,text"])
        self.assert_pass_as(found, {"CaseOption.find": ["pattern,default,text"]})

    def test_words_for_streams_need_a_chunk(self):
        self.assert_refused("go only with chunk", "check", "streams.py:Counter.update",
                            "--arguments", "pattern,text,answers=first")


class Faults(StreamsTest):
    def test_each_fault_is_found(self):
        found = self.named("HalfReset.feed", "Stateless.feed", "LosingSplitter.push",
                           "LengthForEnd.feed", "CaseOption.find", status=1)
        self.assert_finding(found["LengthForEnd.feed"], "missed-match", "starts at index 1")
        self.assertEqual([found[f"CaseOption.find{flag}"]["verdict"]
                          for flag in ("", "[ignore_case=true]")], ["pass", "fail"])
        self.assert_finding(found["HalfReset.feed"], "false-match", "object 1 again, after reset")
        self.assert_finding(found["Stateless.feed"], "missed-match", "cut at 1")
        self.assert_finding(found["LosingSplitter.push"], "false-match", "which is not the text")

    def test_an_output_is_sometimes_left_to_its_default(self):
        found = self.subjects("streams.py:count_with_default", "--min-pattern", 1, "--max-text", 1,
                              "--alphabet", "a", "--pattern-fits", status=1)
        (finding,) = found["count_with_default"]["findings"]
        self.assertEqual((finding["leaves_defaults"], finding["earlier_calls"]), (True, 1))

    def test_a_flag_or_a_comment_allows_an_object_one_call(self):
        self.named("Cursor.find", status=1)
        self.named("Cursor.find", flags=["--fresh-objects"])
        self.assertIn("--fresh-objects",
                      self.named("Cursor.locate")["Cursor.locate"]["reading"]["flags"])

    def test_the_reference_may_take_the_whole_text(self):
        words = ("check", "--lang", "python", "--against", "text.count(pattern)", *self.short)
        self.haycheck(*words, "--call", "''.join(chunks).count(pattern)")
        finding = self.only_finding(*words, "--call", "sum(c.count(pattern) for c in chunks)")
        self.assertEqual((finding["kind"], finding["cuts"]), ("differs", [1]))


class Commands(StreamsTest):
    def test_a_sequence_is_stored_replayed_and_printed(self):
        finding = self.only_finding("check", "streams.py:HalfReset.feed", *SMALL, *self.short)
        stored = json.loads((self.folder / finding["file"]).read_text())
        self.assertEqual((stored["format"], stored["object"], len(stored["earlier"])), (3, 1, 1))
        self.run_printed_replay(status=1)
        self.haycheck("replay", finding["file"], "streams.py:Spans.feed")
        program = self.haycheck("replay", finding["file"], "--as", "python").out
        names = {}
        exec(program, names)
        self.assertEqual((names["pattern1"], names["text1"], names["text"]), ("aa", "a", "a"))
        self.assertIn("Call 2 of 2, on object 1", program)

    def test_the_fuzzer_finds_a_sequence(self):
        words = ("--runs", 2000, "--jobs", 1, *SMALL)
        finding = self.only_finding("fuzz", "streams.py:HalfReset.feed", *words)
        self.assertEqual(finding["earlier_calls"], 1)
        self.haycheck("fuzz", "streams.py:Spans.feed", *words, "--corpus", "other")


if __name__ == "__main__":
    unittest.main()
