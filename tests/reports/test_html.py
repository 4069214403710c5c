"""What the HTML report says. test_browser.py shows it in a browser."""
import re
import unittest

from workspace import CASES, SAMPLES, Workspace


def words(page):
    return " ".join(re.sub(r"(?s)<style>.*</style>|<[^>]*>", " ", page).split())


class Html(Workspace):
    def page(self, *arguments, command="check"):
        page = self.output(command, "--format", "html", *arguments)
        anchors = re.findall(r" id=([\w-]+)", page)
        self.assertEqual(len(anchors), len(set(anchors)))
        self.assertLessEqual(set(re.findall(r'href="#?([^"]*)"', page)), set(anchors))
        return page

    def test_it_records_how_the_input_was_checked(self):
        arguments = ("--profile", "gate", "--edition", "1998", "--allow", "input.empty", "--deny",
                     "advice", "--max-work", "99999", "--scope", "postscript",
                     str(CASES / "minimal.otf"))
        [report] = self.reports("--evidence", *arguments)
        text = words(self.page(*arguments))
        for fact in (f"SHA-256 {report['evidence']['sha256']}", "Profile gate", "TN 5176 of 1998",
                     f"Checked by cffguard {report['tool']['version']}", "Allowed: input.empty",
                     "Denied: advice", "--max-work 99999", "--scope postscript",
                     "The content of these tables: " + ", ".join(report["unchecked"])):
            self.assertIn(fact, text)

    def test_the_matrix_has_every_rule_under_a_known_specification(self):
        font = str(CASES / "bad-glyph.woff")
        matrix = self.reports("--evidence", font)[0]["evidence"]["matrix"]
        page = self.page(font)
        rows = re.findall(r'<code>([^<]+)</code><td>\w+<td class="outcome \w+">([a-z ]+)', page)
        self.assertEqual(sorted(rows), sorted((rule, outcome.replace("_", " "))
                                              for outcome in matrix for rule in matrix[outcome]))
        self.assertNotIn("Other rules", words(page))

    def test_the_matrix_files_a_shared_rule_under_the_font_s_own_format(self):
        def document_of_stack_limit(*cases):
            page = self.page(*(str(CASES / case) for case in cases))
            row = page.rindex("<code>charstring.stack-overflow</code>")
            return words(page[page.rindex("<summary", 0, row):row])

        self.assertRegex(document_of_stack_limit("minimal.cff2"), "^CFF2")
        self.assertRegex(document_of_stack_limit("minimal.cff"), "^Adobe TN 5177")
        self.assertRegex(document_of_stack_limit("minimal.cff2", "minimal.cff"), "^Adobe TN 5177")

    def test_a_batch_counts_inputs_in_its_matrix(self):
        cases = ("stack-48.cff", "minimal.cff", "stack-49.cff", "index-past-end.cff",
                 "expected.tsv")
        text = words(self.page(*(str(CASES / case) for case in cases)))
        self.assertIn("charstring.stack-overflow unsafe 2 1 1 0 1", text)
        self.assertIn("fail 2 of 5 inputs passed", text)

    def test_a_stored_rule_that_was_not_checked_is_worse_than_one_that_passed(self):
        [passed] = self.reports("--evidence", str(CASES / "minimal.cff"))
        skipped = {**passed, "evidence": {"matrix": {"not_checked": ["charstring.stack-overflow"]}}}
        text = words(self.page(self.store(skipped), command="report"))
        self.assertIn("charstring.stack-overflow unsafe not checked", text)
        self.assertIn("1 rule for tables that are out of scope", text)
        text = words(self.page(self.store(passed, skipped), command="report"))
        self.assertIn("charstring.stack-overflow unsafe 1 0 0 1 0", text)
        self.assertRegex(text, r"Type 2 Charstring Format \d+ 0 0 1 ")

    def test_a_report_without_evidence_claims_none(self):
        text = words(self.page(self.store(*self.reports(str(CASES / "stack-49.cff"))),
                               command="report"))
        self.assertIn("SHA-256 Not recorded", text)
        self.assertIn("do not say which rules ran", text)
        self.assertIn("charstring.stack-overflow", text)

    def test_what_is_no_pass_says_why(self):
        self.assertIn("could not be checked: No such file", words(self.page("absent.otf")))
        self.assertIn("this is no pass: the input is a ZIP archive",
                      words(self.page(self.save("a.otf", b"PK\3\4"))))

    def test_links_lead_somewhere_in_a_batch_of_all_samples(self):
        self.assertIn(f"<h1>{len(SAMPLES)} inputs</h1>", self.page(*SAMPLES))

    def test_a_huge_batch_makes_a_page_of_bounded_size(self):
        failed, passed = self.reports(str(CASES / "stack-49.cff"), str(CASES / "minimal.cff"))
        worst = {**failed, "input": {**failed["input"], "path": "last.cff"},
                 "findings": failed["findings"] * 2}
        page = self.page(self.store(*[failed, passed] * 6000, worst), command="report")
        self.assertLess(len(page), 5 << 20)
        self.assertIn("6,000 of 12,001 inputs passed", words(page))
        self.assertIn("it shows 2,000 of 12,001 inputs", words(page))
        self.assertRegex(words(page), r"it shows [\d,]+ of 6,001 inputs with findings")
        self.assertIn('href="#input-12001">last.cff', page)


if __name__ == "__main__":
    unittest.main()
