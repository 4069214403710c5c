"""The clean copies of real fonts load, draw and shape as the fonts do."""
import struct
import tempfile
import unittest
from pathlib import Path

from clean_copies import (BOXES, Programs, Trial, differences_in, has_instructions, load_copies,
                          try_font)
from command import BUILD, CFFGUARD, DOWNLOADS, package_files
from fontTools.colorLib import builder
from fontTools.ttLib import TTFont

PROGRAMS = Programs(Path(CFFGUARD), BUILD / "bin/compare_fonts")


def debian(package, name):
    return Path(package_files(package, f"/{name}")[0])


CFF = debian("fonts-lmodern", "lmroman10-regular.otf")
HINTED = debian("fonts-noto-core", "NotoSansDevanagari-Regular.ttf")
ARABIC = debian("fonts-noto-core", "NotoNaskhArabic-Regular.ttf")
BITMAPS = debian("fonts-wine", "small_fonts.ttf")
WRONG_BOXES = debian("fonts-dustin", "Dustismo.ttf")
CFF2 = DOWNLOADS / "source-sans/VF/SourceSans3VF-Upright.otf"
VARIABLE = (DOWNLOADS / "@fontsource-variable/roboto-flex/files"
            / "roboto-flex-greek-standard-normal.woff2")
COLOUR = DOWNLOADS / "@fontsource/noto-color-emoji/files/noto-color-emoji-10-400-normal.woff"


class RealCopies(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_copies_load_and_are_the_same_to_readers(self):
        cases = [*((font, "--to", "sfnt") for font in (CFF, CFF2, HINTED, BITMAPS, COLOUR)),
                 (CFF, "--to", "woff"), (ARABIC, "--to", "woff2"), (VARIABLE,),
                 (HINTED, "--drop-hints")]
        self.assertTrue(has_instructions(HINTED))
        trials = [try_font(PROGRAMS, font, self.folder / str(number), *options)
                  for number, (font, *options) in enumerate(cases)]
        load_copies(trials)
        for trial in trials:
            with self.subTest(font=trial.font.name, options=trial.options):
                self.assertEqual(trial.problems + trial.differences + trial.reasons, [])
                self.assertGreater(min(trial.drawn, trial.shaped), 50)

    def test_corrected_boxes_move_glyphs_only_where_harfbuzz_places_them_by_the_box(self):
        trial = try_font(PROGRAMS, WRONG_BOXES, self.folder / "copy")
        self.assertEqual((trial.problems, trial.reasons), ([], [BOXES]))
        self.assertRegex("\n".join(trial.differences), r"\AHarfBuzz, vertical: .* 2/2048 em\Z")

    def test_a_font_of_bitmaps_gains_no_outlines(self):
        font = debian("fonts-terminus-otb", "terminus-normal.otb")
        trial = try_font(PROGRAMS, font, self.folder / "copy", "--profile", "gate")
        self.assertEqual(trial.problems + trial.differences + trial.reasons, [])
        with TTFont(trial.copy) as copy:
            self.assertEqual({"EBDT", "glyf", "loca"} & set(copy.keys()), {"EBDT"})

    def with_layers(self, path):
        """No packaged font has COLR version 0."""
        with TTFont(path) as font:
            base, *layers = font.getGlyphOrder()[1:12]
            font["CPAL"] = builder.buildCPAL([[(1, 0, 0, 1)]])
            font["COLR"] = builder.buildCOLR({base: [(layer, 0) for layer in layers]})
            font.save(self.folder / "layered")
        return self.folder / "layered"

    def blanked(self, font, tag):
        """The font as sfnt, with zeros in the third quarter of one table."""
        path = self.folder / "blanked"
        PROGRAMS.sanitize(font, path, "--to", "sfnt")
        with TTFont(path) as tables:
            entry = tables.reader.tables[tag]
        data = bytearray(path.read_bytes())
        struct.pack_into(f"{entry.length // 4}x", data, entry.offset + entry.length // 2)
        path.write_bytes(data)
        return path

    def test_the_comparison_sees_blanked_bytes(self):
        layered = self.with_layers(ARABIC)
        for font, tag, difference in (
                (VARIABLE, "glyf", "FreeType: outline"), (ARABIC, "cvt ", "FreeType: hinted"),
                (VARIABLE, "gvar", "FreeType: varied"), (layered, "COLR", "FreeType: layers"),
                (COLOUR, "CPAL", "FreeType: palette"), (BITMAPS, "EBDT", "FreeType: bitmap"),
                (ARABIC, "GSUB", "HarfBuzz"), (HINTED, "GPOS", "HarfBuzz"),
                (layered, "COLR", "fontTools: COLR")):
            with self.subTest(tag):
                trial = Trial(font, self.blanked(font, tag), (), {})
                self.assertIn(difference, "\n".join(differences_in(PROGRAMS, trial)))


if __name__ == "__main__":
    unittest.main()
