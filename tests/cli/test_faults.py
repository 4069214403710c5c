"""The command while a file shrinks under it, and with each of its allocations failing."""
import itertools
import json
import os
import subprocess
import unittest
from pathlib import Path

from command import BUILD, run
from scratch import CASES, CLEAN, UNSAFE, ScratchCase, real_font


def run_faulty(*words, **faults):
    return subprocess.run([BUILD / "bin/cffguard_faulty", *words], env={**os.environ, **faults},
                          capture_output=True, check=False, timeout=300)


def large_font():
    """A font of over a megabyte, with its last table in the second half."""
    return sorted(Path("/usr/share/fonts/opentype/freefont").glob("*.otf"),
                  key=lambda path: path.stat().st_size)[-1]


class Shrinking(ScratchCase):
    def errors(self, font, **faults):
        victim = self.write("victim", font)
        done = run_faulty("check", "-j", "2", CLEAN, victim, real_font(), "--profile", "gate",
                          SHRINK=str(victim), **faults)
        found = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual((done.returncode, [report["verdict"] for report in found]),
                         (2, ["pass", "error", "pass"]), done.stderr)
        self.assertEqual(done.stderr.decode(), f"cffguard: {victim}: {found[1]['error']}\n")
        return found[1]["error"]

    def test_it_is_an_error_for_that_input_alone(self):
        # The half that remains of the last one is a whole font.
        for font in (large_font(), real_font(), CLEAN, CLEAN.read_bytes() * 2):
            self.assertEqual(self.errors(font), "the file shrank while it was being read")

    def test_a_short_read_alone_is_noticed(self):
        for font in (large_font(), real_font()):
            self.assertEqual(self.errors(font, HIDE_SHRINKING="1"),
                             "part of the file could not be read")

    def test_inspect(self):
        victim = self.write("victim", real_font())
        done = run_faulty("inspect", victim, SHRINK=str(victim))
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"the file shrank", done.stderr)


class NoMemory(ScratchCase):
    def sweep(self, *words, callers=3):
        """Each failure must give a clear error, or else change nothing."""
        wanted = run(*words)
        self.assertIn(wanted.returncode, (0, 1))
        errors = 0
        for site in itertools.count(1):
            done = run_faulty(*words, FAIL_ALLOCATION=str(site), SITE_CALLERS=str(callers))
            label = f"site {site} of {words}: {done.stderr.decode()}"
            self.assertNotIn(b"Sanitizer", done.stderr, label)
            if done.returncode == 2:
                self.assertIn(b"memory", done.stderr, label)
                errors += 1
            else:
                self.assertEqual((done.returncode, done.stdout), (wanted.returncode, wanted.stdout),
                                 label)
            if b"injected" not in done.stderr:
                break
        self.assertGreater(errors, 2)

    def test_a_batch(self):
        self.write("d/deeper/font", UNSAFE)
        self.sweep("check", "-j", "1", "--policy", self.write("policy", '{"deny": ["advice"]}'),
                   "--files-from", self.write("list", f"{self.folder}/d\n"), "--format", "text")

    def test_a_pdf(self):
        # The library's own sweep cannot reach these sites, so look past its allocation wrappers.
        self.sweep("check", CASES / "type1c.pdf", callers=4)

    def test_sanitize(self):
        for form in "json", "text":
            for font in "minimal.woff", "bad-glyph.woff":
                self.sweep("sanitize", "--format", form, "-o", self.folder / "copy", CASES / font)

    def test_html(self):
        self.sweep("check", "--format", "html", UNSAFE)

    def test_merging(self):
        stored = self.write("stored", run("check", UNSAFE, CLEAN).stdout)
        for form in ("sarif", "junit"):
            self.sweep("report", "--format", form, stored)

    def test_inspect_and_rules(self):
        self.sweep("inspect", CASES / "minimal.otf")
        self.sweep("inspect", "--glyph", "1", UNSAFE)
        self.sweep("rules")


if __name__ == "__main__":
    unittest.main()
