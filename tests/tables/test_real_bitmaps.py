"""Real fonts with embedded bitmaps pass the gate, with every bitmap table checked."""
import unittest

from command import package_files, reports

BITMAP_TABLES = {"EBLC", "EBDT", "EBSC", "CBLC", "CBDT", "sbix"}


class RealBitmaps(unittest.TestCase):
    def expect_pass(self, files, font_format):
        """Returns the rules of bitmaps that fired."""
        self.assertTrue(files)
        rules = set()
        for report in reports("--profile", "gate", *files):
            with self.subTest(report["input"]["path"]):
                self.assertEqual(report["verdict"], "pass")
                self.assertEqual({font["format"] for font in report["fonts"]}, {font_format})
                self.assertEqual(BITMAP_TABLES & set(report["unchecked"]), set())
                rules.update(finding["rule"] for finding in report["findings"]
                             if finding.get("table") in BITMAP_TABLES | {"loca"})
        return rules

    def test_colour_emoji_need_no_outlines(self):
        files = package_files("fonts-noto-color-emoji", ".ttf")
        self.assertEqual(self.expect_pass(files, "sfnt"), {"opentype.bitmaps-only"})
        for report in reports("--profile", "gate", "--scope", "postscript", *files):
            self.assertEqual(report["verdict"], "unchecked")

    def test_otb_fonts_have_placeholders(self):
        self.assertEqual(self.expect_pass(package_files("fonts-terminus-otb", ".otb"), "truetype"),
                         {"bitmaps.placeholder-outlines"})

    def test_strikes_beside_outlines(self):
        self.assertEqual(self.expect_pass(package_files("fonts-wine", "/tahoma.ttf", "/system.ttf"),
                                          "truetype"), set())


if __name__ == "__main__":
    unittest.main()
