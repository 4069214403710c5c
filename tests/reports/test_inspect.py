"""`cffguard inspect`."""
import re
import unittest

from fontTools.ttLib import TTFont

import made_fonts
from workspace import CASES, Workspace

REAL_FONT = "/usr/share/fonts/opentype/urw-base35/NimbusRoman-Regular.otf"


def ranges(listing):
    return {name: (int(first), int(last)) for name, first, last in
            re.findall(r"\| (\S.*): [\d,]+ bytes?, (\d+) to (\d+)$", listing, re.MULTILINE)}


class Structures(Workspace):
    def test_tables_and_dictionaries_agree_with_fonttools(self):
        listing = self.output("inspect", REAL_FONT, status=0)
        with TTFont(REAL_FONT) as font:
            for tag, table in font.reader.tables.items():
                self.assertEqual(ranges(listing)[f"table '{tag}'"],
                                 (table.offset, table.offset + table.length - 1))
            top = font["CFF "].cff.topDictIndex[0]
            self.assertRegex(listing, f'FullName = .*"{top.FullName}"\n')
            self.assertIn("FontBBox = " + " ".join(map(str, top.FontBBox)) + "\n", listing)
            self.assertIn(f"nominalWidthX = {top.Private.nominalWidthX}\n", listing)
            self.assertEqual(ranges(listing)["CharStrings INDEX"][0],
                             font.reader.tables["CFF "].offset + top.rawDict["CharStrings"])

    def test_every_format(self):
        for case in ("minimal.cff", "minimal.cff2", "minimal.otf", "minimal.woff", "minimal.pfa",
                     "minimal.pfb", "fontset.ps", "type1c.pdf"):
            with self.subTest(case):
                listing = self.output("inspect", str(CASES / case), status=0)
                self.assertIn("Private", listing)
                self.assertRegex(listing, r"\nfont 0 .*\d glyphs")
                self.assertRegex(self.output("inspect", "--glyph", "1", str(CASES / case)),
                                 r"\d+ \| +\[\d+\] .*(lineto|curveto)")

    def test_a_broken_font_is_listed_as_far_as_it_goes(self):
        font = made_fonts.cff({b"a": made_fonts.SQUARE})
        listing = self.output("inspect", self.save("cut.cff", font[:-12]), status=0)
        self.assertEqual(ranges(listing)["Name INDEX"], (4, 21))
        self.assertRegex(listing, r"(?s)CharStrings = \d+\n.*\nerror\[.*\nfail ")


class Glyph(Workspace):
    def listing(self, glyph, font, status=0):
        return self.output("inspect", "--glyph", glyph, self.save("a.cff", font), status=status)

    def test_tokens_run_through_subroutines(self):
        font = made_fonts.cff({b"a": "10 20 hstemhm hintmask #80 1 -107 callgsubr endchar"},
                              subrs=["2 rmoveto -106 callgsubr return", "3 4 rlineto return"])
        glyph, outer, inner = (font.index(made_fonts.charstring(text))
                               for text in ("10 20 hstemhm", "2 rmoveto", "3 4 rlineto"))
        self.assertEqual(self.listing("a", font), f"""\
font 0 "Example": CFF, 2 glyphs
glyph 1 "a"
  offset | stack
{glyph:8} |   [2] 10 20 hstemhm
{glyph + 3:8} |   [0] hintmask 10000000
{glyph + 5:8} |   [2] 1 -107 callgsubr
         |         global subr 0:
{outer:8} |   [2]   2 rmoveto
{outer + 2:8} |   [1]   -106 callgsubr
         |           global subr 1:
{inner:8} |   [2]     3 4 rlineto
{inner + 3:8} |   [0]     return
{outer + 4:8} |   [0]   return
{glyph + 8:8} |   [0] endchar
""")

    def test_a_glyph_is_found_by_id_or_name(self):
        font = made_fonts.cff({b"2": "endchar", b"b\xff": "endchar"})
        for asked, found in (("2", r'2 "b\xff"'), ("/2", '1 "2"'), (r"b\xff", r'2 "b\xff"'),
                             ("b\udcff", r'2 "b\xff"'), (".notdef", '0 ".notdef"')):
            self.assertEqual(re.findall("^glyph (.*)", self.listing(asked, font), re.M), [found])
        for asked in ("3", "b", "4294967297", "4294967295"):
            self.assertEqual(self.listing(asked, font, status=2), "")

    def test_findings_that_a_report_leaves_out_are_shown(self):
        font = made_fonts.cff({b"g%d" % i: "9 " * 49 + "endchar" for i in range(30)})
        listing = self.listing("g29", font)
        self.assertEqual(listing.count("^"), 1)
        self.assertRegex(listing, r'error\[charstring.stack-overflow\].*\n.*glyph 30 "g29"')

    def test_a_long_glyph_loses_no_token(self):
        steps = [f"{i % 100} 1 rlineto" for i in range(7000)]
        font = made_fonts.cff({b"a": " ".join(["0 0 rmoveto", *steps, "endchar"])})
        self.assertEqual(re.findall(r"\[2\] (.* rlineto)", self.listing("a", font)), steps)

    def test_a_glyph_that_runs_away_is_cut_short(self):
        listing = self.listing("1", (CASES / "subr-fan-out.cff").read_bytes())
        self.assertRegex(listing[-1000:], r"more tokens left out\n\nerror\[limit.glyph-work\]")


if __name__ == "__main__":
    unittest.main()
