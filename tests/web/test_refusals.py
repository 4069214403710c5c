"""Refusals that mutants seldom reach, on both sides of each limit. Each font is given to cffguard,
which must name the rule at its offset, and to the programs, which must do as refused_by says."""
import random
import struct
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from command import BUILD, DOWNLOADS, SOURCE, expect_rule, reports
from font_loaders import READERS, load_in
from font_mutants import Font, as_collection, as_sfnt, as_woff2, read_font
from small_fonts import small_fonts

MIB = 1 << 20
ALL, NOT_CHROME, NOT_FIREFOX = "chrome firefox ots", "firefox ots", "chrome ots"
SMALL = {path.stem: read_font(path) for path in small_fonts(DOWNLOADS, BUILD / "small-fonts")}
TRUETYPE, CFF = SMALL["hinted"], read_font(SOURCE / "corpus/cases/minimal.otf")
GLYPHS = int.from_bytes(TRUETYPE.tables["maxp"][4:6], "big")


def words(*numbers):
    return struct.pack(f">{len(numbers)}H", *(number & 0xFFFF for number in numbers))


def having(font, tag, table):
    """With None, without the table."""
    tables = {**font.tables, tag: table}
    return replace(font, tables={tag: data for tag, data in tables.items() if data is not None})


def patched(font, tag, at, data):
    table = font.tables[tag]
    return having(font, tag, table[:at] + data + table[at + len(data):])


def sfnt(font):
    return b"".join(as_sfnt(font))


def entry_of(font, tag):
    return 12 + 16 * sorted(font.tables).index(tag)


def start_of(font, tag):
    return struct.unpack_from(">L", sfnt(font), entry_of(font, tag) + 8)[0]


def loads(font):
    return (font if isinstance(font, bytes) else sfnt(font)), None, None, ""


def refused(font, rule, tag, at, readers):
    return sfnt(font), rule, start_of(font, tag) + at, readers


def pair(make, good, bad, *finding):
    return loads(make(good)), refused(make(bad), *finding)


def containers():
    yield b"".join(as_collection(TRUETYPE)), "collection.not-for-web", 24, "firefox"
    packed = b"".join(as_woff2(TRUETYPE))
    for size, rule, readers in ((len(packed), None, ""), (128 * MIB, None, ""),
                                (len(packed) - 1, "woff2.sfnt-size-too-small", NOT_FIREFOX),
                                (100, "woff2.sfnt-size-too-small", ALL),
                                (128 * MIB + 1, "woff2.too-large", "chrome"),
                                (300 * MIB + 1, "woff2.too-large", ALL)):
        yield packed[:16] + struct.pack(">L", size) + packed[20:], rule, 16, readers

    def with_filler(noise, size):
        filler = random.Random(1).randbytes(noise).ljust(size, b"\0")
        return b"".join(as_woff2(having(TRUETYPE, "zzzz", filler)))

    yield loads(with_filler(0, 90 * len(packed)))
    yield with_filler(0, 110 * len(packed)), "woff2.packed-too-densely", 20, ALL
    room = 30 * MIB - len(sfnt(TRUETYPE)) - 16
    yield loads(with_filler(MIB // 2, room))
    yield with_filler(MIB // 2, room + 1), "woff2.too-large", 16, "ots"
    yield loads(sfnt(TRUETYPE).ljust(128 * MIB, b"\0"))
    yield sfnt(TRUETYPE).ljust(128 * MIB + 1, b"\0"), "opentype.too-large", 4, "chrome"


def whole_fonts():
    def of_tables(count):
        more = {f"Z{i:03X}": b"data" for i in range(count - len(TRUETYPE.tables))}
        return sfnt(replace(TRUETYPE, tables={**TRUETYPE.tables, **more}))

    yield loads(of_tables(4095))
    yield of_tables(4096), "opentype.too-many-tables", 4, ALL
    bitmaps = SMALL["bitmaps"]
    yield sfnt(bitmaps), "opentype.bitmaps-only", entry_of(bitmaps, "CBDT"), "firefox"
    apple = Font(b"true", TRUETYPE.tables)
    yield loads(apple)
    yield sfnt(having(apple, "OS/2", None)), "opentype.apple-font-without-os2", 4, ALL
    yield loads(having(TRUETYPE, "cvt ", bytes(128 * 1024 - 2)))
    large = having(TRUETYPE, "cvt ", bytes(128 * 1024))
    yield sfnt(large), "opentype.hinting-table-too-large", entry_of(large, "cvt ") + 12, ALL
    cff2 = SMALL["cff2"]
    count = int.from_bytes(cff2.tables["maxp"][4:6], "big")
    gvar = words(1, 0, 1, 0, 0, 22 + 2 * count, count, 0, 0, 22 + 2 * count) + bytes(2 + 2 * count)
    for font, tag, good, bad, readers in (
            (CFF, "cvt ", bytes(2), bytes(3), ALL),
            (CFF, "loca", words(0, 1, 1), words(0, 1, 0), ALL),
            (cff2, "gvar", gvar, gvar[:5] + b"\2" + gvar[6:], NOT_CHROME)):
        yield loads(having(font, tag, good))
        stray = having(font, tag, bad)
        yield sfnt(stray), "opentype.unused-table-faulty", entry_of(stray, tag), readers


def dropped_axes():
    """A fault in HVAR costs the font its fvar, which only matters if another table needs that."""
    variable = SMALL["variable"]
    static_layout = having(having(variable, "GDEF", None), "GPOS", None)
    finding = "opentype.table-version-unknown", "HVAR", 0
    yield loads(patched(static_layout, "HVAR", 0, words(2)))
    yield refused(patched(variable, "HVAR", 0, words(2)), *finding, "ots")
    yield refused(patched(SMALL["cff2"], "HVAR", 0, words(2)), *finding, NOT_CHROME)


def layout():
    def gsub(lookup_type, *subtable):
        """The subtable lies at byte 26."""
        return having(TRUETYPE, "GSUB", words(1, 0, 10, 12, 14, 0, 0, 1, 4, lookup_type, 0, 1, 8,
                                              *subtable))

    over, empty = "table.value-over-glyph-count", "layout-table.part-empty"
    yield from pair(lambda n: gsub(3, 1, 8, 1, 14, 1, 1, 1, n, *[2] * n), GLYPHS, GLYPHS + 1,
                    over, "GSUB", 40, "ots")
    yield from pair(lambda n: gsub(1, 1, 6, n, 1, 0), 1 - GLYPHS, -GLYPHS, over, "GSUB", 30, "ots")
    yield from pair(lambda n: gsub(5, 3, n, 0, *[6 + 2 * n] * n, 1, 1, 1), GLYPHS - 1, GLYPHS,
                    over, "GSUB", 28, "ots")
    yield from pair(lambda n: gsub(6, 1, 8, 1, 14, 1, 1, 1, 1, 4, n, *[1] * n, 1, 0, 0),
                    GLYPHS - 1, GLYPHS, over, "GSUB", 44, "ots")
    yield from pair(lambda at: gsub(5, 1, 8, 1, at, 1, 1, 1, 0), 14, 0, empty, "GSUB", 32, "ots")
    yield from pair(lambda n: having(TRUETYPE, "GDEF", words(1, 0, 0, 12, 0, 0, 6, 1, 12, 1, 1, 1,
                                                             n, *[5] * n)),
                    1, 0, empty, "GDEF", 24, "ots")
    # The delta doubles as the format of an empty Coverage.
    yield from pair(lambda at: gsub(1, 1, at, 1, *([1, 0] if at == 6 else [0])), 6, 4,
                    "table.offset-into-header", "GSUB", 28, "ots")

    def language(n):
        scripts = words(1) + b"latn" + words(8, 0, 1) + b"TRK " + words(10, 0, -1, n, *[0] * n)
        return having(TRUETYPE, "GSUB", words(1, 0, 24, 10, 22, 1) + b"liga" + words(8, 0, 0, 0)
                      + scripts)

    yield from pair(language, 1, 2, "layout-table.features-repeated", "GSUB", 46, "ots")
    yield from pair(lambda at: having(TRUETYPE, "GSUB",
                                      words(1, 1, 14, 14, 14, 0, at, 0, 1, 0, 0, 0)),
                    0, 16, "layout-table.variations-without-axes", "GSUB", 10, "ots")


def kerning():
    def pairs(count, coverage=1):
        level = count.bit_length() - 1
        return words(0, 14 + 6 * count, coverage, count, 6 << level, level,
                     6 * (count - (1 << level))) + b"".join(words(1, i, 5) for i in range(count))

    def kern(*subtables):
        return having(TRUETYPE, "kern", words(0, len(subtables)) + b"".join(subtables))

    # OTS takes the vertical subtable's own fields and pair for the next two headers.
    vertical = pairs(1, 0)[:-6] + words(1, 9999, 5)
    yield loads(kern(vertical, pairs(1)))
    yield refused(kern(vertical, pairs(1), pairs(1)), "kern.subtable-misread", "kern", 4, ALL)
    yield loads(kern(pairs(10920)))
    yield loads(kern(pairs(10923)))
    yield from pair(lambda n: having(TRUETYPE, "VDMX", words(1, n, 1, 0x101, 0x101, 12, 2, 0x809,
                                                             8, 8, 0, 9, 9, 0)),
                    1, 2, "vdmx.misread", "VDMX", 2, NOT_FIREFOX)


def character_maps():
    def segment(stored, delta):
        return words(4, 34, 0, 4, 4, 1, 0, 65, -1, 0, 65, -1, delta, 1, 4, 0, stored)

    def sequences(*selectors, glyph=1):
        """Each selector has one of two lists. The subtable lies at byte 54."""
        start = 10 + 11 * len(selectors)
        body = b"".join(code.to_bytes(3, "big") + struct.pack(">2L", 0, start + 9 * which)
                        for code, which in selectors)
        body += (words(0, 1) + b"\0\0A" + words(glyph)) * len(selectors)
        return having(TRUETYPE, "cmap", words(0, 2, 0, 5, 0, 54, 3, 1, 0, 20) + segment(1, 0)
                      + words(14, 0, 10 + len(body), 0, len(selectors)) + body)

    yield from pair(lambda n: having(TRUETYPE, "cmap", words(0, 1, 3, 1, 0, 12) + segment(n, -1)),
                    GLYPHS - 1, GLYPHS, "cmap.glyph-before-delta", "cmap", 44, ALL)
    yield from pair(lambda code: sequences((code, 0)), 0x180D, 0x180F,
                    "cmap.selector-too-new", "cmap", 64, ALL)
    yield from pair(lambda n: sequences((0xFE00, 0), glyph=n), 1, 0,
                    "cmap.sequence-with-zero", "cmap", 82, ALL)
    yield from pair(lambda n: sequences((0xFE00, n), (0xFE01, 1 - n)), 0, 1,
                    "cmap.last-list-not-at-end", "cmap", 56, ALL)


def names():
    def sharing(size):
        """Five names of two bytes, and two that share a long string."""
        records = [words(3, 1, 0x409, name, 2, 0) for name in (1, 2, 4, 5, 6)]
        records += [words(3, 1, 0x409, name, size, 0) for name in (7, 8)]
        return having(TRUETYPE, "name", words(0, 7, 90) + b"".join(records) + b"\0a" * (size // 2))

    def tagged(size):
        tag = ("en-x" + "-a" * 100)[:size // 2].encode("utf-16-be")
        return having(TRUETYPE, "name", words(1, 0, 12, 1, size, 0) + tag)

    yield from pair(sharing, 32762, 32764, "name.too-large-unshared", "name", 2, ALL)
    yield from pair(tagged, 200, 202, "name.language-tag-too-long", "name", 8, ALL)


def outlines():
    def index(*items):
        ends = [1 + sum(map(len, items[:i])) for i in range(len(items) + 1)]
        return words(len(items)) + b"\1" + bytes(ends) + b"".join(items)

    def cff(glyph=b"\x0e", top=b""):
        """The Top DICT lies at byte 18. Without `top`, the glyph lies at byte 43."""
        start = words(36 + len(top))
        top += b"\x1c" + start + b"\x11\x8b\x1c" + start + b"\x12"
        return having(CFF, "CFF ", b"\1\0\4\1" + index(b"Case") + index(top) + words(0)
                      + index(b"\x0b") + b"\0" + index(b"\x0e", glyph))

    yield from pair(lambda n: cff(top=b"\x8c" * n + b"\x0e"), 47, 48,
                    "dict.stack-full", "CFF ", 66, ALL)
    yield from pair(lambda number: cff(number + b"\x1d\x0e"), b"\x20", b"\x1c" + words(-107),
                    "charstring.negative-subr-in-3-bytes", "CFF ", 46, NOT_FIREFOX)
    yield from pair(lambda name: patched(cff(), "CFF ", 9, name), b"\0a", b"\0(",
                    "name-index.all-deleted", "CFF ", 9, ALL)
    # OTS knows add, and refuses index. The first must not hide the second.
    yield from pair(lambda more: cff(b"\x8c\x8c\x0c\x0a" + more + b"\x16\x0e"),
                    b"", b"\x8b\x0c\x1d", "charstring.arithmetic", "CFF ", 48, ALL)


CASES = (containers, whole_fonts, dropped_axes, layout, kerning, character_maps, names, outlines)


class Refusals(unittest.TestCase):
    def test_cffguard_and_the_programs_agree(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        paths, wanted = [], []
        for cases in CASES:
            for number, (data, *rest) in enumerate(cases()):
                paths.append(Path(folder.name, f"{cases.__name__}-{number}"))
                paths[-1].write_bytes(data)
                wanted.append(rest)
        found = reports("--profile", "web", *paths)
        loaded = {reader: load_in(reader, paths) for reader in READERS}
        for i, (report, (rule, offset, readers)) in enumerate(zip(found, wanted, strict=True)):
            with self.subTest(paths[i].name, rule=rule):
                self.assertEqual([r for r in READERS if not loaded[r][i]], readers.split())
                self.assertEqual({f["rule"] for f in report["findings"] if f["fails"]},
                                 {rule} - {None})
                self.assertEqual(report["verdict"], "fail" if rule else "pass")
                if rule:
                    finding = expect_rule(report, rule, offset)
                    self.assertEqual(finding["refused_by"], readers.split())


if __name__ == "__main__":
    unittest.main()
