"""What the tests that run the program share."""
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ["HAYCHECK_BUILD"])
PROGRAM = BUILD / "haycheck"
EXAMPLES = ROOT / "examples"
TESTDATA = ROOT / "cli/testdata"
FAULTS = BUILD / "libhaycheck_faults.so"
BUGGY = ["--source", EXAMPLES / "buggy_memmem.c", "--symbol", "my_memmem"]
FIXED = ["--source", EXAMPLES / "fixed_memmem.c", "--symbol", "my_memmem"]
LIBC = ["--lib", "libc.so.6", "--symbol", "memmem"]
# Adapters cache their builds, and tests must leave the user's own cache alone.
os.environ["XDG_CACHE_HOME"] = str(BUILD / "test-cache")
SEEDED = ("check", "claims", "fuzz", "report", "selftest")
PIPE_SUBJECT = """
import os, sys
print("haycheck 1 {greeting}", flush=True)
for line in sys.stdin:
    if line == "\\n":
        print("end", flush=True)
        continue
    fields = line.strip("\\n").split(",")
    {body}
"""
FIND = "pattern, text = map(bytes.fromhex, fields); "


def ways_of_saving(text):
    crlf = text.replace("\n", "\r\n")
    return {"plain": text.encode(), "bom": text.encode("utf-8-sig"), "crlf": crlf.encode(),
            "utf-16-le": ("\ufeff" + crlf).encode("utf-16-le"),
            "utf-16-be": ("\ufeff" + text).encode("utf-16-be"),
            "no last newline": text.rstrip("\n").encode()}


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("the condition never came true")


class ProgramTest(unittest.TestCase):
    """Each test works in a new folder whose name has a space and an accent."""

    program = PROGRAM
    # A second build for each subject would double the time of the tests.
    watches_lines = False

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="meule à foin ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run_command(self, *command, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        options.setdefault("input", None if "stdin" in options else b"")
        run = subprocess.run([str(word) for word in command], cwd=self.folder,
                             stderr=subprocess.PIPE, timeout=1400, **options)
        run.out = (run.stdout or b"").decode(errors="replace")
        run.err = run.stderr.decode(errors="replace")
        self.assertEqual(run.returncode, status, run.out + run.err)
        return run

    def haycheck(self, *arguments, **options):
        """Neither chance nor a slow machine may decide a test, so both are pinned."""
        command = arguments[0] if arguments else None
        if command in SEEDED and not {"--seed", "--baseline", "--help"} & set(arguments):
            arguments = (*arguments, "--seed", 1)
        if command in ("check", "fuzz") and "--shrink-time" not in arguments:
            arguments = (*arguments, "--shrink-time", 120)
        if command in ("check", "fuzz") and not self.watches_lines and "--help" not in arguments:
            arguments = (command, "--no-lines", *arguments[1:])
        return self.run_command(self.program, *arguments, **options)

    def start(self, *arguments):
        process = subprocess.Popen([str(word) for word in (self.program, *arguments)],
                                   cwd=self.folder, stdout=subprocess.DEVNULL,
                                   env={**os.environ, "TMPDIR": str(self.folder)})
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def results(self, *arguments, **options):
        self.last = self.haycheck(*arguments, "--json", "results.json", **options)
        return json.loads((self.folder / "results.json").read_text())

    def only_finding(self, *arguments):
        (subject,) = self.results(*arguments, status=1)["subjects"]
        (finding,) = subject["findings"]
        return finding

    def run_printed_replay(self, status):
        (command,) = [line.split(None, 1)[1] for line in self.last.out.splitlines()
                      if line.startswith("  replay ")]
        return self.run_command("sh", "-c", command, status=status)

    def assert_refused(self, cause, *arguments, **options):
        error = self.haycheck(*arguments, status=2, **options).err
        self.assertIn(cause, error)
        self.assertEqual(error.count("\n"), 1, error)


class AdapterTest(ProgramTest):
    """For the adapters of every language."""

    short = ("--cases", 300, "--jobs", 1)

    def fixture(self, name):
        (original,) = ROOT.glob(f"adapters/*/testdata/{name}")
        self.write(name, original.read_bytes())
        return name

    def subjects(self, *arguments, status=0):
        """By the names of their functions."""
        results = self.results("check", *arguments, *self.short, status=status)
        return {subject["name"].split(":", 1)[-1]: subject for subject in results["subjects"]}

    def assert_pass_as(self, subjects, readings):
        for name, flags in readings.items():
            with self.subTest(name):
                self.assertEqual(subjects[name]["verdict"], "pass", subjects[name])
                for flag in flags:
                    self.assertIn(flag, subjects[name]["reading"]["flags"])

    def assert_finding(self, subject, kind, *shown):
        (finding,) = subject["findings"]
        self.assertEqual(finding["kind"], kind)
        for text in shown:
            self.assertIn(text, finding["description"])

    def line_of(self, name, text):
        lines = (self.folder / name).read_text().splitlines()
        (number,) = [number for number, line in enumerate(lines, 1) if text in line]
        return f"{name}:{number}"
