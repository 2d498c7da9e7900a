import os
import shutil
import unittest

from testing import BUILD, EXAMPLES, ROOT, ProgramTest

HEADER = """#include <string.h>
static inline long find(const char *text, const char *pattern) {
  const char *match = strstr(text, pattern);
  return match ? match - text : -1;
}
"""


class ConsumerTest(ProgramTest):
    def build_consumer(self, *options):
        self.run_command("cmake", "-S", EXAMPLES / "consumer", "-B", "consumer", *options)
        self.run_command("cmake", "--build", "consumer", "--parallel", 2)
        self.assertEqual(self.run_command("consumer/find_words").out, "1 3 0 3\n")


class Package(ConsumerTest):
    def test_its_contents_work_from_any_prefix_for_an_ordinary_user(self):
        self.run_command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package")
        (package,) = (self.folder / "package").glob("*.deb")
        self.run_command("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        self.assertTrue((prefix / "share/man/man1/haycheck.1").exists())
        self.assertFalse((prefix / "include/haycheck/properties/faults").exists())

        self.program = prefix / "bin/haycheck"
        self.folder.chmod(0o777)
        user = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
        user["env"] = {"PATH": "/usr/bin:/bin", "HOME": str(self.folder)}
        buggy = ["--source", prefix / "share/doc/haycheck/examples/buggy_memmem.c",
                 "--symbol", "my_memmem"]
        self.haycheck("check", "--cases", 500, **user)
        self.haycheck("claims", "process-bound", **user)
        self.haycheck("report", "kmp", "--counts-only", **user)
        self.assertIn("missed-match", self.haycheck("check", *buggy, status=1, **user).out)
        self.assertIn("missed-match",
                      self.haycheck("fuzz", *buggy, "--runs", 100000, status=1, **user).out)
        self.write("my code/find.h", HEADER)
        found = self.results("check", prefix / "share/doc/haycheck/examples/kmp.py",
                             "my code/find.h", "--cases", 20000, status=1, **user)["subjects"]
        self.assertEqual([subject["verdict"] for subject in found], ["fail", "pass"])

        self.build_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")
        tests = self.run_command("ctest", "--test-dir", "consumer", "--verbose",
                                 env={**os.environ, "RC_PARAMS": "seed=1"}).out
        self.assertIn("0 tests failed out of 5", tests)
        self.assertIn("pattern 'aa', text 'aaa'", tests)

        (pc_file,) = prefix.glob("lib/**/haycheck.pc")
        flags = self.run_command("pkg-config", "--cflags", "--libs", "haycheck", env={
            **os.environ, "PKG_CONFIG_PATH": str(pc_file.parent.relative_to(self.folder))}).out
        self.run_command("c++", "-std=c++20", EXAMPLES / "consumer/find_words.cpp", *flags.split())
        self.assertEqual(self.run_command("./a.out").out, "1 3 0 3\n")


class Fetching(ConsumerTest):
    def test_the_matchers_alone_need_no_other_package(self):
        repository = self.folder / "repository"
        for folder in ("algos", "cmake"):
            shutil.copytree(ROOT / folder, repository / folder)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        self.run_command(*git, "init", "--initial-branch", "main")
        self.run_command(*git, "add", ".")
        self.run_command(*git, "commit", "--message", "snapshot")
        absent = ("GTest", "benchmark", "rapidcheck", "fmt", "CLI11", "nlohmann_json")
        self.build_consumer(f"-DHAYCHECK_GIT_URL={repository.as_uri()}",
                            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in absent))


unittest.main()
