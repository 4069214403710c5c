"""Real fonts, and the files that other tools make of them, in each wrapping."""
import csv
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import DOWNLOADS, SOURCE, package_files, reports
from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont, sfnt, woff2
from fontTools.ttLib.tables.DefaultTable import DefaultTable

SOURCE_SANS = DOWNLOADS / "source-sans"
CASES = SOURCE / "corpus" / "cases"


def source_sans(suffix):
    files = sorted(SOURCE_SANS.rglob("*" + suffix), key=lambda path: path.name)
    assert len(files) == 16, f"source-sans should hold 16 {suffix} files"
    return files


def font_level(report):
    """What must not depend on the wrapping: all but the place of each finding."""
    return report["fonts"], [{key: value for key, value in finding.items()
                              if key not in ("offset", "stream")}
                             for finding in report["findings"] if "font" in finding]


def container_findings(report):
    return [finding for finding in report["findings"] if "font" not in finding]


class SourceSans(unittest.TestCase):
    def test_cff_fonts_pass_alike_in_each_wrapping(self):
        plain, woff, packed = (reports("--profile", "gate", *source_sans(".otf" + suffix))
                               for suffix in ("", ".woff", ".woff2"))
        self.assertEqual({r["fonts"][0]["format"] for r in plain}, {"cff", "cff2"})
        for wrappings in zip(plain, woff, packed, strict=True):
            with self.subTest(wrappings[0]["input"]["path"]):
                self.assertEqual([r["input"]["format"] for r in wrappings],
                                 ["opentype", "woff", "woff2"])
                for report in wrappings:
                    self.assertEqual(report["verdict"], "pass")
                    self.assertEqual(container_findings(report), [])
                    self.assertEqual(font_level(report), font_level(wrappings[0]))

    def test_truetype_fonts_are_unchecked_in_the_postscript_scope(self):
        files = [path for suffix in ("", ".woff", ".woff2")
                 for path in source_sans(".ttf" + suffix)]
        for report in reports("--scope", "postscript", *files):
            with self.subTest(report["input"]["path"]):
                self.assertEqual((report["verdict"], container_findings(report)), ("unchecked", []))
                self.assertEqual([font["format"] for font in report["fonts"]], ["truetype"])
                self.assertIn("TrueType", report["reasons"][0])
                self.assertIn("glyf", report["unchecked"])
        self.assertEqual({r["verdict"] for r in reports("--skip-truetype", *files[::8])}, {"pass"})


class OtherWriters(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def expect_clean(self, path, formats):
        """The wrapping has no finding; what its tables hold is not the point here."""
        report, = reports("--scope", "postscript", "--skip-truetype", path)
        self.assertEqual((report["verdict"], report["findings"]), ("pass", []))
        self.assertEqual([font["format"] for font in report["fonts"]], formats)
        return report

    def compress(self, path):
        subprocess.run(["woff2_compress", path], check=True, capture_output=True)
        return path.with_suffix(".woff2")

    def small_truetype(self):
        path, = package_files("fonts-dejavu-core", "/DejaVuSans.ttf")
        font = TTFont(path)
        subsetter = subset.Subsetter(subset.Options(drop_tables=["FFTM", "GSUB", "GPOS", "MATH"]))
        subsetter.populate(text="AB")
        subsetter.subset(font)
        font.save(self.folder / "small.ttf")
        return self.folder / "small.ttf"

    def test_fonttools_with_metadata_and_private_data(self):
        for flavor, blocks in ("woff", sfnt.WOFFFlavorData()), ("woff2", woff2.WOFF2FlavorData()):
            blocks.metaData = b'<metadata version="1.0"/>'
            # Debian's fontTools cannot write the private data of WOFF 1.0.
            blocks.privData = b"abcde" if flavor == "woff2" else None
            font = TTFont(CASES / "minimal.otf")
            font.flavor, font.flavorData = flavor, blocks
            font.save(self.folder / flavor)
            self.expect_clean(self.folder / flavor, ["cff"])

    def test_fonttools_with_each_transform(self):
        plain = str(self.small_truetype())
        for tables in (), ("glyf", "loca"), ("glyf", "loca", "hmtx"), ("hmtx",):
            woff2.compress(plain, str(self.folder / "packed"), transform_tables=tables)
            self.expect_clean(self.folder / "packed", ["truetype"])

    def test_every_known_tag_has_the_index_that_fonttools_gives_it(self):
        font = TTFont(CASES / "minimal.otf", recalcBBoxes=False)
        tags = set(woff2.woff2KnownTags) - set(font.keys()) - {"glyf", "loca"}
        for size, tag in enumerate(sorted(tags), 1):
            font[tag] = DefaultTable(tag)
            font[tag].data = bytes(size)
        font.flavor = "woff2"
        font.save(self.folder / "all")
        report = self.expect_clean(self.folder / "all", ["cff"])
        self.assertLessEqual(tags, set(report["unchecked"]))

    def test_collections_and_the_reference_encoder(self):
        single = Path(shutil.copy(CASES / "minimal.otf", self.folder))
        self.expect_clean(self.compress(single), ["cff"])
        truetype = self.small_truetype()
        collection = TTCollection()
        collection.fonts = [TTFont(path) for path in (single, truetype, single, truetype)]
        collection.save(self.folder / "four.ttc")
        for path in self.folder / "four.ttc", self.compress(self.folder / "four.ttc"):
            self.expect_clean(path, ["cff", "truetype"] * 2)


class Cases(unittest.TestCase):
    def test_expected_verdicts_and_offsets(self):
        with open(CASES / "expected.tsv", encoding="utf-8") as table:
            rows = [row for row in csv.DictReader(table, delimiter="\t")
                    if row["file"].endswith((".otf", ".woff", ".woff2"))]
        self.assertTrue(rows)
        for profile in "strict", "gate":
            found = reports("--profile", profile, *(CASES / row["file"] for row in rows))
            for row, report in zip(rows, found, strict=True):
                with self.subTest(row["file"], profile=profile):
                    self.assertIn(row[profile], ("-", report["verdict"]))
                    if row["first"] != "-" and report["verdict"] == "fail":
                        self.assertTrue(any(int(row["first"]) <= f["offset"] <= int(row["last"])
                                            for f in report["findings"] if f["fails"]))


if __name__ == "__main__":
    unittest.main()
