"""A base for the tests of streams, objects and own types. Each adapter has testdata/objects.*."""
import os
import re

from testing import AdapterTest

# HAYCHECK_SEEDS=10 shows that no fault depends on luck.
SEEDS = range(1, int(os.environ.get("HAYCHECK_SEEDS", 1)) + 1)
PASSES = {
    "stream": ["--finds all", "chunk"],
    "chunkoffsetstream": ["from-chunk"],
    "closingstream": ["callback", "chunk"],
    "matcher": ["--finds all"],
    "index": ["--finds all", "--arguments text"],
    "findinrope": ["--finds first"],
    "dictionary": ["--finds any", "--patterns many"],
}
# What each finding must show.
FAULTS = {
    "shorttailstream": ["missed-match", "cut at 1\n"],
    "emptychunkstream": ["missed-match", "cut at 1 1\n"],
    "hoardingstream": ["--keeps-chunks"],
    "unclearedmatcher": ["a new object 1", "object 1 again", "--fresh-objects"],
    "sharingmatcher": ["a new object 2", "object 1 again"],
    "cachingindex": ["a new object 1", "object 1 again"],
    "findinleaves": ["missed-match"],
    "smalldictionary": ["missed-match"],
}
PIPED_PASSES = {"findinview": ["--finds first"]}
PIPED_FAULTS = {
    "recyclingmatcher": ["later calls changed it", "--lends-results"],
    "findinbuffer": ["starts at index 1 of a larger buffer", "--plain-types"],
}


def plainly(name):
    """A method's class or a function's name, without its language's style."""
    words = re.sub("[_.:]", "", name.split(":", 1)[1]).lower()
    return re.sub("^objects|(feed|push|findall|contains)$", "", words)


class ObjectsTest(AdapterTest):
    passes, faults = PASSES, FAULTS
    flags = ("--cases", 1500, "--jobs", 1, "--min-pattern", 1, "--max-pattern", 40,
             "--max-text", 300)

    def check_objects(self, name, *flags):
        self.fixture(name)
        for seed in SEEDS:
            results = self.results("check", name, *self.flags, *flags, "--seed", seed,
                                   "--findings", f"findings{seed}", status=1)
            found = {plainly(each["name"]): each for each in results["subjects"]}
            self.assertEqual(set(found), {*self.passes, *self.faults})
            self.assert_pass_as(found, self.passes)
            for each in self.passes:
                assumed = set(found[each]["assumed"]) - set(found[each]["thin"])
                self.assertEqual(len(assumed), each == "chunkoffsetstream", assumed)
            self.assertIn("(text)", found["findinrope"]["reading"]["summary"].replace(", n", ""))
            for each, shown in self.faults.items():
                with self.subTest(each, seed=seed):
                    finding = found[each]["findings"][0]
                    for text in shown:
                        self.assertIn(text, finding["kind"] + finding["description"])
                    self.assertLessEqual(len(finding.get("earlier", [])), 2)

    def check_chunks(self, right, wrong, *words):
        """Both expressions give the first match. The wrong one looks at the first chunk alone."""
        self.results("check", *words, "--call", right, *self.short)
        finding = self.only_finding("check", *words, "--call", wrong, "--finds", "first",
                                    *self.flags)
        self.assertEqual((finding["text_hex"].rstrip("0"), finding["cuts"]), ("61", [0]))


class PipedObjectsTest(ObjectsTest):
    passes, faults = PASSES | PIPED_PASSES, FAULTS | PIPED_FAULTS
