"""What the writer makes loads in OTS, Google's WOFF2 decoder, fontTools and FreeType."""
import ctypes
import subprocess
import unittest

from command import BUILD, package_files
from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from scratch import ScratchCase, real_font

OVERLAP_SIMPLE = 0x40


def freetype_opens(path, index):
    freetype = ctypes.CDLL("libfreetype.so.6")
    library, face = ctypes.c_void_p(), ctypes.c_void_p()
    assert freetype.FT_Init_FreeType(ctypes.byref(library)) == 0
    error = freetype.FT_New_Face(library, bytes(path), ctypes.c_long(index), ctypes.byref(face))
    freetype.FT_Done_FreeType(library)
    return error == 0


def contents(path, index=0):
    """The tables but head, with glyf and loca as the glyphs that they hold."""
    with TTFont(path, fontNumber=index, recalcBBoxes=False) as font:
        tables = {tag: font.reader[tag] for tag in font.reader.keys()
                  if tag not in ("head", "loca")}
        if "glyf" in tables:
            glyf = font["glyf"]
            tables["glyf"] = [glyf[name].compile(glyf, recalcBBoxes=False)
                              for name in font.getGlyphOrder()]
        return tables


def latin(name="DejaVuSans.ttf", text=range(0x20, 0x180)):
    font = TTFont(package_files("fonts-dejavu-core", name)[0])
    subsetter = subset.Subsetter()
    subsetter.populate(unicodes=text)
    subsetter.subset(font)
    return font


def add_table(font, tag, data):
    font[tag] = DefaultTable(tag)
    font[tag].data = data


class Decoders(ScratchCase):
    def saved(self, font):
        font.save(self.folder / "source.ttf")
        return self.folder / "source.ttf"

    def expect_loaded(self, source, container, fonts=1):
        done = subprocess.run([BUILD / "bin/rewrap", container, source], check=True,
                              stdout=subprocess.PIPE)
        path = self.write(f"copy.{container}", done.stdout)
        subprocess.run(["ots-sanitize", path], check=True, stdout=subprocess.DEVNULL)
        readable = [path]
        if container == "woff2":
            subprocess.run(["woff2_decompress", path], check=True, capture_output=True)
            # fontTools reads no collections in WOFF2.
            readable = [path.with_suffix(".ttf")] + (readable if fonts == 1 else [])
        for index in range(fonts):
            self.assertTrue(freetype_opens(path, index))
            wanted = contents(source, index)
            for copy in readable:
                self.assertTrue(contents(copy, index) == wanted, copy)
        return path

    def test_real_fonts_in_each_container(self):
        for source in real_font(), self.saved(latin()):
            for container in "sfnt", "woff", "woff2":
                self.expect_loaded(source, container)

    def test_woff2_is_as_small_as_googles(self):
        source = self.saved(latin())
        subprocess.run(["woff2_compress", source], check=True, capture_output=True)
        self.assertLess(self.expect_loaded(source, "woff2").stat().st_size,
                        source.with_suffix(".woff2").stat().st_size * 1.01)

    def test_collections(self):
        collection = TTCollection()
        collection.fonts = [latin(), latin("DejaVuSerif.ttf"), latin()]
        for container in "sfnt", "woff2":
            self.expect_loaded(self.saved(collection), container, fonts=3)

    def test_the_overlap_flag_survives(self):
        font = latin()
        font["glyf"]["A"].flags[0] |= OVERLAP_SIMPLE
        self.expect_loaded(self.saved(font), "woff2")

    def test_a_font_that_is_mostly_zeros(self):
        """The sizes are those of each quality of Brotli."""
        for size in 400_000, 1_000_000, 4_000_000, 8_000_000:
            font = latin(text=[0x41])
            add_table(font, "Zero", bytes(size))
            self.expect_loaded(self.saved(font), "woff2")

    def test_a_font_of_many_small_tables(self):
        font = latin(text=[0x41])
        for number in range(300):
            add_table(font, f"T{number:03}", b"\0")
        self.expect_loaded(self.saved(font), "woff2")


if __name__ == "__main__":
    unittest.main()
