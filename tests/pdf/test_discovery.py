"""Fonts are found wherever they hang, with their pages."""
import unittest

from pdf_builder import (DESCRIPTOR, FONT, PAGE, PROGRAM, case, check, deflated, descriptor,
                         document, expect_at_object, expect_verdict, failing, font, page, rewritten,
                         stream, update)

BROKEN = deflated(case("stack-49.cff"), "/Subtype/Type1C")
FONTS = "/Resources<</Font<</F 4 0 R>>>>"
FORM = stream(b"", "/Subtype/Form/BBox[0 0 1 1]" + FONTS)
HELVETICA = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"


class Places(unittest.TestCase):
    def expect_found(self, changes, pages, trailer=""):
        report = check(document({PROGRAM: BROKEN, **changes}, trailer))
        self.assertEqual(failing(report), {"charstring.stack-overflow"})
        self.assertEqual([(entry["pdf"]["object"], entry["pdf"]["pages"])
                          for entry in report["fonts"] if entry["format"] == "cff"],
                         [(PROGRAM, pages)])
        return report

    def test_reached_from_a_page(self):
        for entries, other in [
                ("/Resources<</XObject<</X 7 0 R>>>>", FORM),
                ("/Resources<</Pattern<</P 7 0 R>>>>", stream(b"", "/PatternType 1" + FONTS)),
                ("/Resources<</ExtGState<</G 7 0 R>>>>", "<</Font[4 0 R 12]>>"),
                ("/Resources<</ExtGState<</G<</SMask<</G 7 0 R>>>>>>>>", FORM),
                ("/Resources<</Font<</T 7 0 R>>>>", f"<</Type/Font/Subtype/Type3{FONTS}>>"),
                ("/Annots[<</AP<</N 7 0 R>>>>]", FORM),
                ("/Annots[<</AP<</D<</On 7 0 R>>>>>>]", FORM),
                ("/Resources 7 0 R", f"<</Font<</F{font()}>>>>"),
                ("/Resources 7 0 R", "<</Font<</F<</Subtype/Type1/FontDescriptor"
                                     f"{descriptor()}>>>>>>")]:
            with self.subTest(entries=entries, other=other):
                self.expect_found({PAGE: page(entries), 7: other}, [1])

    def test_reached_from_no_page(self):
        self.expect_found({PAGE: page("")}, [])
        self.expect_found({PAGE: page(""), FONT: ""}, [])
        self.expect_found({PAGE: page(""), FONT: "", DESCRIPTOR: ""}, [])
        self.expect_found({PAGE: page(""), FONT: "", DESCRIPTOR: stream(b"", "/FontFile3 6 0 R")},
                          [])
        report = self.expect_found({PAGE: page(""), FONT: ""}, [], f"/X[[{font(name='Deep')}]]")
        self.assertEqual(report["fonts"][0]["pdf"]["font"], "Deep")

    def test_descendant_of_a_composite_font(self):
        for descendants in "[7 0 R]", "7 0 R", f"[{font()}]":
            composite = f"<</Subtype/Type0/BaseFont/Case-H/DescendantFonts {descendants}>>"
            report = self.expect_found({FONT: composite, 7: font()}, [1])
            self.assertEqual([entry["pdf"]["font"] for entry in report["fonts"]], ["Case-H"])

    def test_pages_in_order_with_inherited_resources(self):
        self.expect_found({
            2: "<</Type/Pages/Kids[9 0 R 7 0 R 3 0 R]/Count 4>>",
            7: f"<</Type/Pages/Parent 2 0 R/Kids[8 0 R 10 0 R]/Count 2{FONTS}>>",
            8: page("", 7), 9: page(""), 10: page("/Resources<<>>", 7)}, [2, 4])

    def test_loops(self):
        self.expect_found({2: "<</Type/Pages/Kids[2 0 R 3 0 R]/Count 1>>"}, [1])
        self.expect_found({PAGE: page("/Resources 7 0 R"), 8: stream(b"", "/Resources 7 0 R"),
                           7: "<</XObject<</X 8 0 R>>/Font<</F 4 0 R>>>>"}, [1])

    def test_pages_are_left_out_where_they_would_swamp_the_report(self):
        many = "".join(f"/F{n}{HELVETICA}" for n in range(300))
        self.expect_found({2: f"<</Type/Pages/Kids[{'3 0 R ' * 1000}]/Count 1000>>",
                           PAGE: page(f"/Resources<</Font<</F 4 0 R{many}>>>>")}, [])

    def test_an_update_replaces_the_font(self):
        good = deflated(case("minimal.cff"), "/Subtype/Type1C")
        expect_verdict(update(document(), {PROGRAM: BROKEN}), "fail")
        expect_verdict(update(document({PROGRAM: BROKEN}), {PROGRAM: good}), "pass")

    def test_an_object_in_an_object_stream_is_placed_at_that_stream(self):
        pdf = rewritten(document({FONT: font("TrueType")}), "--object-streams=generate")
        finding, = check(pdf)["findings"]
        self.assertEqual(finding["rule"], "pdf.font-type-mismatch")
        self.assertRegex(pdf[finding["offset"]:], rb"^\d+ 0 obj\s*<< /Type /ObjStm")


class Verdicts(unittest.TestCase):
    def test_the_sample(self):
        for profile in "strict", "gate":
            report = expect_verdict(case("type1c.pdf"), "pass", "--profile", profile)
            self.assertEqual(report["input"]["format"], "pdf")

    def test_a_font_that_is_not_embedded_is_listed(self):
        pdf = document({7: HELVETICA})
        entry = expect_verdict(pdf, "pass")["fonts"][1]
        self.assertEqual((entry["name"], entry["embedded"], entry["verdict"]),
                         ("Helvetica", False, "unchecked"))
        expect_at_object(pdf, "pdf.font-not-embedded", 7)
        expect_verdict(pdf, "fail", "--deny", "pdf.font-not-embedded")

    def test_nothing_checked_is_no_pass(self):
        for body in HELVETICA, "<<>>":
            report = expect_verdict(document({FONT: body, DESCRIPTOR: "", PROGRAM: ""}),
                                    "unchecked", "--skip-truetype")
            self.assertEqual(report["reasons"], ["the PDF embeds no font"])

    def test_type_3_is_unchecked(self):
        report = expect_verdict(document({7: "<</Type/Font/Subtype/Type3/Name/T3>>"}), "unchecked")
        self.assertEqual([(entry["format"], entry["verdict"]) for entry in report["fonts"]],
                         [("cff", "pass"), ("type3", "unchecked")])
        self.assertIn("Type 3", report["reasons"][0])

    def test_a_hostile_name_stays_text(self):
        name = "#1b#ff#22" + "x" * 70000
        shown = check(document({FONT: font(name=name)}))["fonts"][0]["pdf"]["font"]
        self.assertTrue(shown.isprintable() and len(shown) < 300, shown)


if __name__ == "__main__":
    unittest.main()
