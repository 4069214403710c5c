"""TrueType as subsetters leave it: what passes the gate inside a PDF, and what does not."""
import struct
import unittest

from pdf_builder import check, expect_verdict, failing
from test_embedding import TRUETYPE_TABLES, embed

GATE = "--profile", "gate"
CALL, RCVT, FDEF, ENDF, POP, PUSH_0 = b"\x2b", b"\x45", b"\x2c", b"\x2d", b"\x21", b"\xb0\0"


def glyph(program=b""):
    """A triangle, padded to an even length."""
    data = (struct.pack(">h4hHH", 1, 0, 0, 9, 9, 2, len(program)) + program
            + b"\1\1\1" + struct.pack(">6h", 0, 9, -9, 0, 0, 9))
    return data + bytes(len(data) % 2)


GOOD, BAD = glyph(), glyph(b"\x58")  # an IF without its EIF
SIZE = len(GOOD)


def tables(glyf, offsets, count=None):
    count = count or len(offsets) - 1
    return {**TRUETYPE_TABLES, "glyf": glyf, "hmtx": struct.pack(">H", 500) + bytes(2 * count),
            "loca": b"".join(struct.pack(">H", offset // 2) for offset in offsets),
            "maxp": struct.pack(">I14H", 0x10000, count, 3, 1, 0, 0, 2, 0, 0, 1, 0, 9, 9, 0, 0)}


def sfnt(made, after_loca=b"", last=None):
    """The tables follow each other without padding."""
    start, data, records = 12 + 16 * len(made), b"", {}
    for tag in sorted(made, key=lambda tag: (tag == last, tag)):
        records[tag] = struct.pack(">4sIII", tag.encode(), 0, start + len(data), len(made[tag]))
        data += made[tag] + (after_loca if tag == "loca" else b"")
    return (struct.pack(">I4H", 0x10000, len(made), 0, 0, 0)
            + b"".join(records[tag] for tag in sorted(made)) + data)


def in_pdf(font, subtype="CIDFontType2"):
    return embed(font, f"/Length1 {len(font)}", "FontFile2", subtype)


class Subsets(unittest.TestCase):
    def expect_only_safe_in_pdf(self, font, rule, offset):
        for data, verdict, kind in (font, "fail", "unsafe"), (in_pdf(font), "pass", "violation"):
            report = expect_verdict(data, verdict, *GATE)
            self.assertIn((rule, kind, offset), [(found["rule"], found["class"], found["offset"])
                                                 for found in report["findings"]])
        self.assertEqual(report["unchecked"], [])

    def expect_unsafe(self, font, rule):
        self.assertEqual(failing(check(in_pdf(font), *GATE)), {rule})

    def test_short_tables(self):
        whole = {**tables(GOOD, [0, SIZE]), "vhea": TRUETYPE_TABLES["hhea"], "vmtx": bytes(4)}
        for tag, data, rule in [("OS/2", b"\0\3" + bytes(76), "opentype.table-too-short"),
                                ("hmtx", bytes(2), "hmtx.too-short"),
                                ("vmtx", bytes(2), "vmtx.too-short")]:
            with self.subTest(tag):
                font = sfnt({**whole, tag: data})
                self.expect_only_safe_in_pdf(font, rule, font.index(tag.encode()) + 12)

    def test_stale_layout_tables_are_not_read(self):
        marks_with_glyph_1 = struct.pack(">9HI3H", 1, 2, 0, 0, 0, 0, 14, 1, 1, 8, 1, 1, 1)
        font = sfnt({**tables(GOOD, [0, SIZE]), "GDEF": marks_with_glyph_1})
        self.assertEqual(failing(check(font, *GATE)), {"table.glyph-out-of-range"})
        self.assertEqual(expect_verdict(in_pdf(font), "pass", *GATE)["unchecked"], ["GDEF"])

    def test_a_short_loca(self):
        made = tables(GOOD, [0, SIZE], count=3)
        for gap in b"", bytes(2):
            font = sfnt(made, gap)
            self.expect_only_safe_in_pdf(font, "opentype.table-too-short", font.index(b"loca") + 12)
        self.expect_unsafe(sfnt(tables(BAD, [0, len(BAD)], count=3)), "instruction.if-unclosed")

    def test_a_short_loca_that_freetype_would_extend(self):
        made = tables(GOOD + BAD, [0, SIZE], count=3)
        rest = struct.pack(">HH", *[len(made["glyf"]) // 2] * 2)
        self.expect_unsafe(sfnt(made, rest), "opentype.table-too-short")
        self.expect_unsafe(sfnt(made, rest, last="loca"), "opentype.table-too-short")

    def test_glyphs_out_of_order(self):
        for offsets in [SIZE, 0, 2 * SIZE], [0, SIZE, 0], [0, SIZE, 0, 0, 0]:
            with self.subTest(offsets):
                made = tables(GOOD + GOOD, offsets)
                font = sfnt(made)
                at = font.index(made["loca"] + made["maxp"]) + 2 * offsets.index(0, 1)
                self.expect_only_safe_in_pdf(font, "loca.descending", at)
                self.expect_unsafe(sfnt(tables(GOOD + BAD, offsets)), "instruction.if-unclosed")

    def test_many_glyphs_out_of_order_cost_only_their_own_bytes(self):
        offsets = [SIZE * number for number in reversed(range(4000))] + [4000 * SIZE]
        expect_verdict(in_pdf(sfnt(tables(GOOD * 4000, offsets))), "pass", *GATE)

    def test_a_long_composite_is_charged_for_each_glyph_that_shares_it(self):
        parts = struct.pack(">5h", -1, 0, 0, 0, 0) + struct.pack(">HHbb", 0x22, 0, 0, 0) * 20000
        self.expect_unsafe(sfnt(tables(parts, [0, len(parts)] * 2000)), "limit.work")

    def test_an_empty_last_glyph_that_sorting_would_fill(self):
        offsets = [SIZE, 0, 2 * SIZE, 2 * SIZE]
        expect_verdict(in_pdf(sfnt(tables(GOOD + GOOD, offsets))), "pass", *GATE)
        self.expect_unsafe(sfnt(tables(GOOD + GOOD + BAD, offsets)), "instruction.if-unclosed")

    def test_glyphs_beyond_the_table(self):
        self.expect_unsafe(sfnt(tables(GOOD, [0, SIZE, 2 * SIZE])), "loca.out-of-bounds")
        self.expect_unsafe(sfnt(tables(GOOD, [2 * SIZE, 0, SIZE])), "loca.out-of-bounds")
        self.expect_unsafe(sfnt(tables(GOOD + GOOD[:-4], [SIZE, 0, SIZE])), "glyf.truncated")

    def test_skipped_outlines_pass_unread(self):
        pdf = in_pdf(sfnt(tables(BAD, [0, len(BAD)])))
        self.assertIn("glyf", expect_verdict(pdf, "pass", *GATE, "--skip-truetype")["unchecked"])


class NeededTables(unittest.TestCase):
    def missing(self, made, subtype="CIDFontType2"):
        report = expect_verdict(in_pdf(sfnt(made), subtype), "pass", *GATE)
        return [(found["message"].split("'")[1], found["offset"]) for found in report["findings"]
                if found["rule"] == "pdf.table-missing"]

    def test_only_a_simple_font_needs_cmap(self):
        made = tables(GOOD, [0, SIZE])
        self.assertEqual(self.missing(made, "TrueType"), [])
        del made["cmap"]
        self.assertEqual(self.missing(made), [])
        self.assertEqual(self.missing(made, "TrueType"), [("cmap", 4)])

    def test_what_the_instructions_use(self):
        function = PUSH_0 + FDEF + ENDF
        for program, tag, data in [(PUSH_0 + RCVT + POP, "cvt ", bytes(2)),
                                   (PUSH_0 + CALL, "fpgm", function)]:
            hinted = glyph(program)
            for made in tables(hinted, [0, len(hinted)]), {**tables(GOOD, [0, SIZE]),
                                                           "prep": program}:
                self.assertEqual(self.missing(made), [(tag, 4)])
                self.assertEqual(self.missing({**made, tag: data}), [])

    def test_prep_may_define_the_functions(self):
        made = {**tables(GOOD, [0, SIZE]), "prep": PUSH_0 + FDEF + ENDF + PUSH_0 + CALL}
        self.assertEqual(self.missing(made), [])

    def test_glyphs_that_cannot_be_found_never_pass(self):
        for tag in "head", "loca", "maxp":
            made = tables(GOOD, [0, SIZE])
            del made[tag]
            expect_verdict(in_pdf(sfnt(made)), "unchecked", *GATE)


if __name__ == "__main__":
    unittest.main()
