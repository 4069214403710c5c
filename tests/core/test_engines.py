"""Real fonts get the same report from the fast path, each of its engines and the interpreter."""
import os
import unittest

from command import DOWNLOADS, package_files, run

PACKAGES = ("fonts-urw-base35", "fonts-lmodern", "fonts-freefont-otf", "fonts-linuxlibertine")


def output(engine, *arguments):
    done = run("check", *arguments, env={**os.environ, "CFFGUARD_ENGINE": engine})
    assert done.returncode in (0, 1) and done.stdout, done.stderr
    return done.stdout


class Engines(unittest.TestCase):
    def expect_same(self, *arguments):
        exact = output("exact", "-j", "1", *arguments)
        for engine in ("avx2", "portable"):
            self.assertEqual(output(engine, "-j", "1", *arguments), exact)
        self.assertEqual(output("", "-j", "1", *arguments), exact)
        self.assertEqual(output("", "-j", "3", *arguments), exact)
        return exact

    def test_text_fonts(self):
        fonts = [font for package in PACKAGES for font in package_files(package, ".otf")]
        self.assertIn(b'"omitted"', self.expect_same(*fonts))

    def test_variable_fonts(self):
        self.expect_same(*sorted((DOWNLOADS / "source-sans").glob("[OV]*F/*.otf")))

    def test_a_large_font_on_threads(self):
        self.expect_same(*package_files("fonts-noto-cjk", "NotoSansCJK-Regular.ttc"))

    def test_a_budget_runs_out_at_the_same_glyph(self):
        font = DOWNLOADS / "source-sans/OTF/SourceSans3-Regular.otf"
        self.assertIn(b"limit.glyph-work", self.expect_same("--max-glyph-work", "300", font))


if __name__ == "__main__":
    unittest.main()
