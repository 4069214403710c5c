"""The tables that we rebuild from WOFF2's transforms are those that other decoders rebuild."""
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from command import BUILD, DOWNLOADS, package_files, reports
from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont, woff2

TAGS = ("glyf", "loca", "hmtx")
OVERLAP_SIMPLE = 0x40


def ours(path):
    """For each font, its tables by tag. The container must have no failing finding."""
    printed = subprocess.run([BUILD / "bin/unwrap_woff2", path], check=True, capture_output=True,
                             text=True).stdout
    fonts = {}
    for line in printed.splitlines():
        font, tag, data = line.split(" ")
        fonts.setdefault(font, {})[tag] = bytes.fromhex(data)
    return list(fonts.values())


def stored(path):
    """The same for a font or a collection that is not packed."""
    collection = path.read_bytes().startswith(b"ttcf")
    with TTCollection(path) if collection else TTFont(path) as file:
        return [{tag: font.reader[tag] for tag in TAGS}
                for font in (file.fonts if collection else [file])]


def transformed_glyf(glyphs, overlaps=b""):
    """Each glyph is one contour, given as its flags and the bytes of its points."""
    streams = [b"\0\1" * len(glyphs), bytes(len(flags) for flags, _ in glyphs),
               b"".join(flags for flags, _ in glyphs), b"".join(data + b"\0" for _, data in glyphs),
               b"", bytes((len(glyphs) + 31) // 32 * 4), b""]
    header = struct.pack(">4H7L", 0, bool(overlaps), len(glyphs), 0, *map(len, streams))
    return header + b"".join(streams) + overlaps


class Rebuilt(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def reference(self, packed):
        copy = Path(shutil.copy(packed, self.folder / "reference.woff2"))
        subprocess.run(["woff2_decompress", copy], check=True, capture_output=True)
        return stored(copy.with_suffix(".ttf"))

    def expect_as_reference(self, packed):
        for our, their in zip(ours(packed), self.reference(packed), strict=True):
            self.assertEqual([tag for tag in TAGS if our[tag] != their[tag]], [])

    def expect_gate_passes(self, packed):
        report, = reports("--profile", "gate", "--skip-truetype", packed)
        self.assertEqual(report["verdict"], "pass", report["findings"])
        return {f["rule"] for f in report["findings"] if f["rule"].startswith("woff")}

    def part_of(self, name, last_code):
        """A real font, with its instructions and composite glyphs, small enough to pack quickly."""
        path, = package_files("fonts-dejavu-core", f"/{name}.ttf")
        font = TTFont(path)
        dropped = ["FFTM", "GSUB", "GPOS", "MATH", "kern"]
        subsetter = subset.Subsetter(subset.Options(drop_tables=dropped, notdef_outline=True))
        subsetter.populate(unicodes=range(last_code))
        subsetter.subset(font)
        for glyph, (advance, _) in font["hmtx"].metrics.items():
            font["hmtx"][glyph] = advance, getattr(font["glyf"][glyph], "xMin", 0)
        font.save(self.folder / f"{name}.ttf")
        return self.folder / f"{name}.ttf"

    def by_fonttools(self, plain, tables):
        packed = self.folder / "packed.woff2"
        woff2.compress(str(plain), str(packed), transform_tables=tables)
        with TTFont(packed) as font:
            self.assertEqual(font.flavorData.transformedTables, set(tables))
        return packed

    def with_glyphs(self, make_glyf):
        """A font whose transformed glyf is what `make_glyf` gives for its number of glyphs."""
        def transform(_, font):
            return make_glyf(font["maxp"].numGlyphs)

        with mock.patch.object(woff2.WOFF2GlyfTable, "transform", transform):
            return self.by_fonttools(self.part_of("DejaVuSans", 0x100), ("glyf", "loca"))

    def test_published_fonts(self):
        files = sorted((DOWNLOADS / "source-sans").rglob("*.ttf.woff2"))
        self.assertEqual(len(files), 16)
        for packed in files:
            with self.subTest(packed.name):
                self.expect_as_reference(packed)

    def test_reference_encoder(self):
        whole, = package_files("fonts-dejavu-core", "/DejaVuSansMono.ttf")
        collection = TTCollection()
        collection.fonts = [TTFont(self.part_of(name, 0x100))
                            for name in ("DejaVuSans", "DejaVuSerif", "DejaVuSans")]
        collection.save(self.folder / "three.ttc")
        for plain in Path(shutil.copy(whole, self.folder)), self.folder / "three.ttc":
            with self.subTest(plain.name):
                subprocess.run(["woff2_compress", plain], check=True, capture_output=True)
                self.expect_as_reference(plain.with_suffix(".woff2"))
                self.assertEqual(self.expect_gate_passes(plain.with_suffix(".woff2")), set())

    def test_fonttools_with_each_transform(self):
        for name in "DejaVuSerif", "DejaVuSansMono":
            plain = self.part_of(name, 0x250)
            for tables in ("glyf", "loca"), TAGS:
                with self.subTest(name, tables=tables):
                    packed = self.by_fonttools(plain, tables)
                    self.expect_as_reference(packed)
                    self.assertEqual(self.expect_gate_passes(packed), set())
            with self.subTest(name, tables="hmtx"):
                packed = self.by_fonttools(plain, ("hmtx",))
                self.assertEqual(ours(packed)[0]["hmtx"], stored(plain)[0]["hmtx"])
                self.assertEqual(self.expect_gate_passes(packed), {"woff2.hmtx-source-not-at-hand"})
                self.assertRaises(subprocess.CalledProcessError, self.reference, packed)

    def test_every_form_of_a_point(self):
        def glyph(index):
            size = 1 + (index >= 84) + (index >= 120) + (index >= 124)
            samples = (b"\0\0\0\0", b"\x12\x34\x56\x78", b"\x7f\xff\x7f\xff", b"\0\xff\1\0",
                       b"\xff\xfe\0\0" if size < 4 else b"\1\0\0\xff")
            return (bytes([index] * 3 + [index | 0x80] * 2), b"".join(s[:size] for s in samples))

        def make_glyf(count):
            self.assertGreaterEqual(count, 128)
            return transformed_glyf([glyph(i % 128) for i in range(count)])

        self.expect_as_reference(self.with_glyphs(make_glyf))

    def test_overlap_bitmap(self):
        """Debian's decoders are older than the bitmap, so its one effect is added by hand."""
        def make_glyf(count):
            return transformed_glyf([(b"\x01\x0b\x80", b"\5\5\5")] * count,
                                    b"\x91" * ((count + 7) // 8))

        size, first_flag_at = 20, 14
        packed = self.with_glyphs(make_glyf)
        wanted = bytearray(self.reference(packed)[0]["glyf"])
        for glyph in range(len(wanted) // size):
            if glyph % 8 in (0, 3, 7):
                wanted[glyph * size + first_flag_at] |= OVERLAP_SIMPLE
        self.assertEqual(ours(packed)[0]["glyf"], wanted)


if __name__ == "__main__":
    unittest.main()
