"""A project that fetches cffguard from a git URL, built with ThreadSanitizer."""
import json
import platform
import shutil
import unittest

from building import CONSUMER, SAMPLES, BuildCase, build, call
from command import SOURCE, package_files, run
from scratch import CASES, real_font

SANITIZE = "-O1 -g1 -fsanitize=thread"


class Fetched(BuildCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # The files as they are now, committed or not.
        origin, cls.work = cls.folder / "origin", cls.folder / "build"
        shutil.copytree(SOURCE, origin, ignore=shutil.ignore_patterns(
            ".git", "build", "build-*", "corpus", "fuzz-out"))
        for words in (["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "Copy"]):
            call("git", "-c", "user.name=test", "-c", "user.email=", *words, cwd=origin,
                 GIT_CONFIG_GLOBAL="/dev/null")
        call("cmake", "-S", CONSUMER, "-B", cls.work, f"-DCFFGUARD_GIT_URL={origin.as_uri()}",
             f"-DCMAKE_C_FLAGS={SANITIZE}", f"-DCMAKE_CXX_FLAGS={SANITIZE}",
             "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        cls.by_default = json.loads((cls.work / "compile_commands.json").read_text())
        cls.cache = (cls.work / "CMakeCache.txt").read_text()
        build(CONSUMER, cls.work, "-DCFFGUARD_COMMAND=ON", "-DCFFGUARD_PDF=OFF")

    def sanitized(self, program):
        """Older ThreadSanitizers cannot start under the address randomisation of newer kernels."""
        script = self.folder / program.name
        launcher = f"setarch {platform.machine()} -R"
        script.write_text(f"#!/bin/sh\n{launcher} true 2>/dev/null && launcher='{launcher}'\n"
                          f"exec $launcher '{program}' \"$@\"\n")
        script.chmod(0o755)
        return script

    def test_the_example(self):
        self.expect_example(self.sanitized(self.work / "example/check_font"))

    def test_nothing_leaks_into_the_consumer(self):
        own = [c["command"] for c in self.by_default if "cffguard-src" not in c["file"]]
        self.assertEqual(len(own), 2)
        for command in own:
            self.assertNotRegex(command, r" -(W|D|std|f(?!sanitize))")
            self.assertEqual(command.count(" -I"), 1)
        for command in self.by_default:
            self.assertNotRegex(command["file"], r"cffguard-src/(tests|harnesses|validator/cli)/")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", self.cache)
        self.assertNotRegex(self.cache, r"\nCPACK_|CMOCKA|libmd|qpdf\.so")
        self.assertIn("Total Tests: 0", call("ctest", "--show-only", cwd=self.work))
        call("cmake", "--install", self.work, "--prefix", self.folder / "prefix")
        self.assertFalse((self.folder / "prefix").exists())

    def test_the_library_on_many_threads(self):
        self.expect_threads(self.sanitized(self.work / "threads"), SAMPLES + [real_font()])

    def test_the_command_on_many_threads(self):
        command = self.sanitized(self.work / "_deps/cffguard-build/bin/cffguard")
        batch = ["--evidence", *sorted(CASES.glob("[a-n]*")), *[real_font()] * 8, "absent"]
        [large] = package_files("fonts-noto-cjk", "NotoSansCJK-Regular.ttc")
        for words in (batch, [large]):
            wanted = run("check", "-j", "1", *words)
            found = call(command, "check", "-j", "16", *words, statuses=[wanted.returncode])
            self.assertEqual(found, wanted.stdout.decode())


if __name__ == "__main__":
    unittest.main()
