"""What was written against release 1.0 still works. replay_test.py opens its stored files."""
import os
import shlex
import sys
import unittest

from testing import BUILD, TESTDATA, ProgramTest

RELEASE = TESTDATA / "release-1.0"


class Library(ProgramTest):
    def test_every_header_is_installed_and_a_program_builds_and_passes(self):
        self.run_command("cmake", "--install", BUILD, "--prefix", "usr")
        (pc_file,) = self.folder.glob("usr/lib/**/haycheck.pc")
        flags = self.run_command(
            "pkg-config", "--cflags", "--libs", "haycheck-properties", "gtest_main",
            env={**os.environ, "PKG_CONFIG_PATH": str(pc_file.parent.relative_to(self.folder))}).out
        headers = [*(RELEASE / "headers.txt").read_text().split(), "properties/properties.hpp"]
        self.write("all.hpp", "".join(f"#include <haycheck/{name}>\n" for name in headers))
        self.run_command("c++", "-std=c++20", "-include", "all.hpp", RELEASE / "program.cpp",
                         *flags.split())
        self.assertIn("[  PASSED  ] 4 tests", self.run_command("./a.out").out)


class Foreign(ProgramTest):
    def test_a_plugin(self):
        self.run_command("cc", "-shared", "-fPIC", "-O2", "-o", "old.so", RELEASE / "plugin.c")
        plugin = ["check", "--lib", "./old.so", "--abi", "plugin", "--cases", 2000, "--symbol"]
        self.assertEqual(self.results(*plugin, "right")["subjects"][0]["cases"], 2000)
        self.assertEqual(self.only_finding(*plugin, "wrong")["text_hex"], "616161")

    def test_a_pipe_command(self):
        command = shlex.join([sys.executable, str(RELEASE / "command.py")])
        (subject,) = self.results("check", "--exec", command, "--cases", 2000,
                                  "--max-text", 500)["subjects"]
        self.assertEqual(subject["cases"], 2000)


unittest.main()
