"""--allow-fontless-pdf passes a PDF only if it is known to embed no font."""
import tempfile
import unittest

from pdf_builder import (DESCRIPTOR, FONT, PAGE, PROGRAM, case, deflated, descriptor, document,
                         expect_verdict, page, rewritten)

SWITCH = "--allow-fontless-pdf"
BLANK = document({PAGE: page(""), FONT: "", DESCRIPTOR: "", PROGRAM: ""})
NOT_EMBEDDED = document({DESCRIPTOR: descriptor(""), PROGRAM: ""})


class Fontless(unittest.TestCase):
    def test_it_passes_only_with_the_switch(self):
        for pdf in BLANK, NOT_EMBEDDED:
            report = expect_verdict(pdf, "unchecked")
            self.assertEqual(report["reasons"], ["the PDF embeds no font"])
            report = expect_verdict(pdf, "pass", SWITCH)
            self.assertIs(report["settings"]["allow_fontless_pdf"], True)

    def test_the_policy_key(self):
        for value, verdict in ("true", "pass"), ("false", "unchecked"):
            with tempfile.NamedTemporaryFile("w") as policy:
                print(f'{{"allow-fontless-pdf": {value}}}', file=policy, flush=True)
                expect_verdict(BLANK, verdict, "--policy", policy.name)

    def test_findings_still_fail(self):
        expect_verdict(NOT_EMBEDDED, "fail", SWITCH, "--deny", "pdf.font-not-embedded")
        expect_verdict(document({PROGRAM: deflated(case("stack-49.cff"), "/Subtype/Type1C")}),
                       "fail", SWITCH)

    def test_a_pdf_that_was_not_read_whole_never_passes(self):
        repaired = BLANK.replace(b"startxref\n", b"startxref\n1")
        for pdf in repaired, BLANK[:40], b"%PDF-1.7\n":
            expect_verdict(pdf, "fail", SWITCH)
            expect_verdict(pdf, "unchecked", SWITCH, "--allow", "unsafe,violation")
        expect_verdict(rewritten(BLANK, "--encrypt", "user", "owner", "256", "--"), "unchecked",
                       SWITCH)

    def test_type_3_glyphs_stay_unchecked(self):
        type3 = "<</Type/Font/Subtype/Type3/CharProcs<<>>>>"
        expect_verdict(document({FONT: type3, DESCRIPTOR: "", PROGRAM: ""}), "unchecked", SWITCH)


if __name__ == "__main__":
    unittest.main()
