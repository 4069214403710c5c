"""The rules on how a font program is embedded, each on a file with that one fault."""
import io
import struct
import unittest

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.sfnt import SFNTWriter

from command import expect_rule
from pdf_builder import (DESCRIPTOR, FONT, PROGRAM, case, check, deflated, descriptor, document,
                         expect_at_object, expect_only, expect_verdict, failing, font, offset_of,
                         stream)


def embed(data, entries, key="FontFile3", subtype="Type1"):
    return document({FONT: font(subtype), DESCRIPTOR: descriptor(f"/{key} 6 0 R"),
                     PROGRAM: deflated(data, entries)})


def pfb_parts(data):
    parts = []
    while data[1] != 3:
        end = 6 + struct.unpack("<I", data[2:6])[0]
        parts.append(data[6:end])
        data = data[end:]
    return parts


def tables_of(data):
    reader = TTFont(io.BytesIO(data)).reader
    return {str(tag): reader[tag] for tag in reader.keys()}


def sfnt(version, tables, *tags):
    file = io.BytesIO()
    writer = SFNTWriter(file, len(tags), version)
    for tag in sorted(tags):
        writer[tag] = tables[tag]
    writer.close()
    return file.getvalue()


def truetype_tables():
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder([".notdef"])
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph()})
    builder.setupCharacterMap({})
    builder.setupHorizontalMetrics({".notdef": (500, 0)})
    builder.setupHorizontalHeader()
    file = io.BytesIO()
    builder.save(file)
    return tables_of(file.getvalue())


def cid_keyed_cff():
    """The sample whose one fault is the first glyph of its FDSelect, with that put right."""
    data = case("cid-fdselect-first-1.cff")
    broken = b"\3\0\1\0\1"
    assert data.count(broken) == 1
    return data.replace(broken, b"\3\0\1\0\0")


CFF, CID_CFF = case("minimal.cff"), cid_keyed_cff()
CLEAR, ENCRYPTED, TRAILER = pfb_parts(case("minimal.pfb"))
TYPE1 = CLEAR + ENCRYPTED + TRAILER
LENGTHS = len(CLEAR), len(ENCRYPTED), len(TRAILER)
OPENTYPE_TABLES, TRUETYPE_TABLES = tables_of(case("minimal.otf")), truetype_tables()
OPENTYPE = sfnt("OTTO", OPENTYPE_TABLES, "CFF ", "cmap")
CID_OPENTYPE = sfnt("OTTO", {**OPENTYPE_TABLES, "CFF ": CID_CFF}, "CFF ", "cmap")
GLYF_TAGS = {"glyf", "head", "hhea", "hmtx", "loca", "maxp", "cmap"}
TRUETYPE = sfnt("\0\1\0\0", TRUETYPE_TABLES, *GLYF_TAGS)


def length_entries(lengths):
    return "".join(f"/Length{n} {value}" for n, value in enumerate(lengths, 1) if value is not None)


def type1(data=TYPE1, lengths=LENGTHS):
    return embed(data, length_entries(lengths), "FontFile")


class Table126(unittest.TestCase):
    def test_each_program_against_each_dictionary(self):
        simple, glyf = {"Type1", "MMType1"}, {"TrueType", "CIDFontType2"}
        rows = [(TYPE1, "FontFile", length_entries(LENGTHS), simple),
                (TRUETYPE, "FontFile2", f"/Length1 {len(TRUETYPE)}", glyf),
                (CFF, "FontFile3", "/Subtype/Type1C", simple),
                (CID_CFF, "FontFile3", "/Subtype/CIDFontType0C", {"CIDFontType0"}),
                (TRUETYPE, "FontFile3", "/Subtype/OpenType", glyf),
                (OPENTYPE, "FontFile3", "/Subtype/OpenType", {"Type1", "CIDFontType0"}),
                (CID_OPENTYPE, "FontFile3", "/Subtype/OpenType", {"CIDFontType0"})]
        for data, key, entries, allowed in rows:
            for subtype in sorted(simple | glyf | {"CIDFontType0", "Other"}):
                with self.subTest(key=key, entries=entries, subtype=subtype):
                    pdf = embed(data, entries, key, subtype)
                    if subtype in allowed:
                        expect_verdict(pdf, "pass")
                    else:
                        expect_at_object(pdf, "pdf.font-type-mismatch", FONT)

    def test_bytes_of_another_format_than_declared(self):
        for data, key, entries in [(CFF, "FontFile", ""), (CFF, "FontFile3", "/Subtype/OpenType"),
                                   (TYPE1, "FontFile3", "/Subtype/Type1C"),
                                   (OPENTYPE, "FontFile3", "/Subtype/Type1C"),
                                   (OPENTYPE, "FontFile2", ""), (TRUETYPE, "FontFile", ""),
                                   (case("minimal.cff2"), "FontFile3", "/Subtype/Type1C")]:
            with self.subTest(start=data[:4], key=key, entries=entries):
                expect_at_object(embed(data, entries, key), "pdf.program-format-mismatch", PROGRAM)

    def test_a_mislabelled_program_is_still_checked(self):
        report = check(embed(case("stack-49.cff"), "", "FontFile"))
        self.assertEqual(failing(report),
                         {"pdf.program-format-mismatch", "charstring.stack-overflow"})

    def test_keying(self):
        for data, subtype in (CFF, "CIDFontType0C"), (CID_CFF, "Type1C"):
            for dictionary in "Type1", "CIDFontType0":
                pdf = embed(data, f"/Subtype/{subtype}", subtype=dictionary)
                expect_at_object(pdf, "pdf.cff-keying-mismatch", PROGRAM)

    def test_subtype(self):
        expect_at_object(embed(CFF, ""), "pdf.subtype-missing", PROGRAM)
        expect_at_object(embed(CFF, "/Subtype(Type1C)"), "pdf.subtype-missing", PROGRAM)
        finding = expect_at_object(embed(CFF, "/Subtype/Type1"), "pdf.subtype-unknown", PROGRAM)
        self.assertIn("Subtype Type1,", finding["message"])

    def test_no_font_at_all(self):
        expect_at_object(embed(b"", "/Subtype/Type1C"), "pdf.program-empty", PROGRAM)
        for data in b"text", case("minimal.woff"), b"\0" + CFF, document():
            pdf = embed(data, "/Subtype/Type1C")
            finding = expect_only(check(pdf), "pdf.program-unrecognised", 0)
            self.assertEqual((finding["stream"], finding["font"]), ("pdf-object:6", 0))
        expect_verdict(pdf, "unchecked", "--allow", "pdf.program-unrecognised")

    def test_one_font_in_a_cff_stream(self):
        report = check(embed(case("names-sorted.cff"), "/Subtype/Type1C"))
        finding = expect_only(report, "pdf.cff-several-fonts", 4)
        self.assertEqual(finding["found"], len(report["fonts"]))

    def test_tables(self):
        def missing(pdf):
            return expect_only(check(pdf), "pdf.table-missing", 4)["message"].split("'")[1]

        bare = sfnt("OTTO", OPENTYPE_TABLES, "CFF ")
        self.assertEqual(missing(embed(bare, "/Subtype/OpenType")), "cmap")
        for tag in sorted(GLYF_TAGS):
            data = sfnt("\0\1\0\0", TRUETYPE_TABLES, *GLYF_TAGS - {tag})
            self.assertEqual(missing(embed(data, f"/Length1 {len(data)}", "FontFile2", "TrueType")),
                             tag)

    def test_a_font_without_a_readable_directory_is_listed(self):
        entry, = expect_verdict(embed(b"OTTO\0", "/Subtype/OpenType"), "fail")["fonts"]
        self.assertEqual(entry["pdf"]["object"], PROGRAM)
        self.assertNotEqual(entry["verdict"], "pass")

    def test_cff2_in_opentype(self):
        data = sfnt("OTTO", {**OPENTYPE_TABLES, "CFF2": case("static.cff2")}, "CFF2", "cmap")
        expect_only(check(embed(data, "/Subtype/OpenType")), "pdf.cff2-embedded", 0)

    def test_the_length_of_truetype(self):
        def with_length(entry):
            return embed(TRUETYPE, entry, "FontFile2", "TrueType")

        report = expect_verdict(with_length(f"/Length1 {len(TRUETYPE)}"), "pass")
        self.assertEqual((report["fonts"][0]["name"], report["fonts"][0]["format"]),
                         ("Case", "truetype"))
        for length in len(TRUETYPE) - 1, len(TRUETYPE) + 1, -1:
            expect_at_object(with_length(f"/Length1 {length}"), "pdf.truetype-length", PROGRAM)
        for entry in "", "/Length1(1)":
            expect_at_object(with_length(entry), "pdf.truetype-length-missing", PROGRAM)
            expect_verdict(with_length(entry), "pass", "--profile", "gate")


class Lengths(unittest.TestCase):
    def changed(self, part, value):
        return type1(lengths=LENGTHS[:part] + (value,) + LENGTHS[part + 1:])

    def test_missing(self):
        for part in range(3):
            for value in None, "1.5", "/Name":
                finding = expect_at_object(self.changed(part, value), "pdf.length-missing", PROGRAM)
                self.assertIn(f"Length{part + 1}", finding["message"])

    def test_outside_the_stream(self):
        for part, value in (0, -1), (0, 2 ** 62), (1, len(TYPE1)), (2, len(TRAILER) + 1):
            finding = expect_at_object(self.changed(part, value), "pdf.length-out-of-range",
                                       PROGRAM)
            self.assertEqual(finding["limit"], sum(LENGTHS[part:]))

    def test_not_at_the_parts(self):
        one, two, three = LENGTHS
        for name, lengths in [("Length1", (one - 1, two + 1, three)),
                              ("Length1", (one + 1, two - 1, three)),
                              ("Length2", (one, two - 2, three + 2)),
                              ("Length2", (one, two + three, 0)),
                              ("Length3", (one, two, 0)), ("Length3", (one, two, 512))]:
            finding = expect_at_object(type1(lengths=lengths), "pdf.length-mismatch", PROGRAM)
            self.assertIn(name, finding["message"])

    def test_what_producers_differ_on(self):
        one, two, three = LENGTHS
        expect_verdict(type1(CLEAR + ENCRYPTED + b"\r\n" + TRAILER, (one, two + 2, three)), "pass")
        expect_verdict(type1(CLEAR + ENCRYPTED + b"\r\n" + TRAILER, (one, two, three + 2)), "pass")
        expect_verdict(type1(TYPE1 + b"\n"), "pass")

    def test_indirect(self):
        expect_verdict(document({
            DESCRIPTOR: descriptor("/FontFile 6 0 R"), 7: str(len(CLEAR)),
            PROGRAM: deflated(TYPE1, length_entries(("7 0 R",) + LENGTHS[1:]))}), "pass")

    def test_trailer_left_out(self):
        pdf = type1(CLEAR + ENCRYPTED, LENGTHS[:2] + (0,))
        expect_at_object(pdf, "pdf.trailer-omitted", PROGRAM)
        expect_verdict(pdf, "pass")
        pdf = type1(CLEAR + ENCRYPTED + b"\n", LENGTHS[:2] + (1,))
        expect_at_object(pdf, "pdf.trailer-missing", PROGRAM)

    def test_on_cff(self):
        expect_at_object(embed(CFF, "/Subtype/Type1C/Length2 0"), "pdf.length-unexpected", PROGRAM)

    def test_hex_eexec(self):
        digits = ENCRYPTED.hex().encode()
        pdf = type1(CLEAR + digits + TRAILER, (len(CLEAR), len(digits), len(TRAILER)))
        expect_only(check(pdf), "pdf.eexec-hex", len(CLEAR))

    def test_pfb_headers(self):
        expect_only(check(type1(case("minimal.pfb"))), "pdf.pfb-headers", 0)


class Dictionaries(unittest.TestCase):
    def named(self, base_font, font_name=None):
        return document({FONT: font(name=base_font),
                         DESCRIPTOR: descriptor(name=font_name or base_font)})

    def test_subset_tags(self):
        for name in "ABCDEF+Case", "ABCDEF#2BCase", "M+1p", "RoundedM+", "Case":
            expect_verdict(self.named(name), "pass")
        for name in "ABCDE+Case", "ABCDEFG+Case", "abcdef+Case", "ABC123+Case":
            expect_at_object(self.named(name), "pdf.subset-prefix-malformed", FONT)
        for names in ("ABCDEF+Case", "ABCDEG+Case"), ("ABCDEF+Case", "Case"):
            expect_at_object(self.named(*names), "pdf.subset-prefix-mismatch", FONT)

    def test_several_programs(self):
        pdf = document({DESCRIPTOR: descriptor("/FontFile3 6 0 R/FontFile 7 0 R"),
                        7: deflated(TYPE1, length_entries(LENGTHS))})
        expect_at_object(pdf, "pdf.font-files-several", FONT)
        self.assertEqual([entry["format"] for entry in check(pdf)["fonts"]], ["cff", "type1"])

    def test_key_without_a_stream(self):
        for body in "", "<</Subtype/Type1C>>", "7":
            expect_at_object(document({PROGRAM: body}), "pdf.font-file-not-stream", FONT)
        expect_verdict(document({PROGRAM: ""}), "unchecked", "--profile", "gate")

    def test_a_shared_stream_is_checked_once_and_held_against_each_dictionary(self):
        pdf = document({PROGRAM: deflated(case("stack-49.cff"), "/Subtype/Type1C"),
                        7: font("TrueType", "Second"), 8: font(descriptor=9), 9: descriptor()})
        report = check(pdf)
        self.assertEqual(len(report["fonts"]), 1)
        self.assertEqual(report["counts"]["unsafe"], 1)
        self.assertEqual(report["counts"]["violation"], 1)
        finding = expect_rule(report, "pdf.font-type-mismatch", offset_of(pdf, 7))
        self.assertEqual((finding["pdf"]["font"], finding["font"]), ("Second", 0))


class Offsets(unittest.TestCase):
    def test_they_count_in_the_decoded_stream_or_else_in_the_file(self):
        rule, data = "charstring.stack-overflow", case("stack-49.cff")
        bare = next(f["offset"] for f in check(data)["findings"] if f["rule"] == rule)
        finding = expect_only(check(embed(data, "/Subtype/Type1C")), rule, bare)
        self.assertEqual(finding["stream"], "pdf-object:6")
        self.assertEqual(finding["pdf"],
                         {"object": 6, "generation": 0, "font": "Case", "pages": [1]})
        for before in b"", b"\xef\xbb\xbf":
            pdf = before + document({PROGRAM: stream(data, "/Subtype/Type1C")})
            self.assertNotIn("stream", expect_only(check(pdf), rule, pdf.index(data) + bare))

    def test_each_format_can_be_stored_as_it_is(self):
        for data, key, entries in [(TYPE1, "FontFile", length_entries(LENGTHS)),
                                   (OPENTYPE, "FontFile3", "/Subtype/OpenType")]:
            expect_verdict(document({DESCRIPTOR: descriptor(f"/{key} 6 0 R"),
                                     PROGRAM: stream(data, entries)}), "pass")


if __name__ == "__main__":
    unittest.main()
