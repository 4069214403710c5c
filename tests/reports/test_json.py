"""The JSON report fits its schema, and its evidence agrees with the file."""
import hashlib
import json
import re
import unittest
from pathlib import Path

import jsonschema

import made_fonts
import schema
from command import DOWNLOADS, SOURCE
from workspace import CASES, SAMPLES, Workspace

REAL_FONTS = ["/usr/share/fonts/opentype/linux-libertine/LinLibertine_R.otf",
              "/usr/share/fonts/opentype/urw-base35/NimbusRoman-Regular.otf",
              "/usr/share/fonts/type1/urw-base35/P052-Italic.t1",
              str(DOWNLOADS / "source-sans/VF/SourceSans3VF-Upright.otf"),
              str(DOWNLOADS / "source-sans/WOFF2/OTF/SourceSans3-Regular.otf.woff2"),
              str(DOWNLOADS / "source-sans/TTF/SourceSans3-Regular.ttf")]


def marked(excerpt):
    return [(line, line["tokens"][i]) for line in excerpt["lines"] for i in line.get("marks", [])]


class Schema(Workspace):
    def test_every_kind_of_report_fits(self):
        others = [self.save("empty.otf", b""), self.save("notes.txt", b"hello"), "absent.otf",
                  self.save(made_fonts.HOSTILE_FILE, made_fonts.hostile())]
        reports = self.reports(*SAMPLES, *REAL_FONTS, *others)
        self.assertEqual(len(reports), len(SAMPLES + REAL_FONTS + others))
        verdicts = {schema.validate(report)["verdict"] for report in reports}
        self.assertEqual(verdicts, {"pass", "fail", "error", "unchecked"})

    def test_the_schema_refuses_what_is_no_report(self):
        jsonschema.Draft7Validator.check_schema(schema.SCHEMA)
        [report] = self.reports(str(CASES / "stack-49.cff"))
        for change in ({"verdict": "fine"}, {"findings": [{}]}, {"undocumented": 1},
                       {"unchecked": ["\x1b[0m"]}):
            with self.subTest(change), self.assertRaises(jsonschema.ValidationError):
                schema.validate({**report, **change})
        jsonschema.validate({**report, "added_later": 1}, schema.SCHEMA)

    def test_the_manual_names_every_member(self):
        def members(node):
            if isinstance(node, dict):
                yield from node.get("properties", {})
                for value in node.values():
                    yield from members(value)
        manual = (SOURCE / "docs/reports.md").read_text(encoding="utf-8")
        named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", manual))))
        self.assertEqual(set(members(schema.SCHEMA)) - named, set())

    def test_names_are_shown_as_text(self):
        [report] = self.reports(self.save(made_fonts.HOSTILE_FILE, made_fonts.hostile()))
        self.assertEqual(report["input"]["path"], made_fonts.SHOWN_FILE)
        self.assertEqual(report["fonts"][0]["name"], made_fonts.SHOWN_NAME)
        self.assertIn({"id": 1, "name": made_fonts.SHOWN_NAME},
                      [finding.get("glyph") for finding in report["findings"]])

    def test_a_count_of_one_is_singular(self):
        font = made_fonts.cff({b"a": "0 0 rmoveto 1 rlineto endchar",
                               b"b": "0 0 rmoveto 1 2 3 rlineto endchar"})
        one, three = (f["message"] for f in self.reports(self.save("a.cff", font))[0]["findings"])
        self.assertRegex(one, r"\b1 operand\b(?! do )")
        self.assertIn("3 operands", three)

    def test_settings_are_recorded_when_changed(self):
        font = str(CASES / "minimal.cff")
        self.assertNotIn("settings", self.reports("-j", "2", "--scope", "all", font)[0])
        [report] = self.reports("--edition", "1998", "--allow", "violation", "--allow",
                                "limit.work", "--scope", "postscript", "--require-checked",
                                "--deny", "advice", "--skip-truetype", "--fail-fast",
                                "--max-glyph-work", "5000", "--max-pdf-seconds", "7", font)
        self.assertEqual(schema.validate(report)["settings"], {
            "edition": "1998", "allow": ["violation", "limit.work"], "deny": ["advice"],
            "scope": "postscript", "require_checked": True, "skip_truetype": True,
            "fail_fast": True,
            "limits": {"glyph_work": 5000, "pdf_seconds": 7}})


class Evidence(Workspace):
    def check_against_file(self, report, catalogue):
        content = Path(report["input"]["path"]).read_bytes()
        evidence = report["evidence"]
        self.assertEqual(evidence["sha256"], hashlib.sha256(content).hexdigest())
        self.assertEqual(sorted(sum(evidence["matrix"].values(), [])), catalogue)
        self.assertEqual(set(evidence["matrix"]["failed"]), {f["rule"] for f in report["findings"]})
        if report["verdict"] == "pass":
            self.assertEqual(evidence["matrix"]["not_reached"], [])
        sizes = {space.get("stream"): space["size"] for space in evidence["map"]}
        self.assertEqual(sizes[None], len(content))
        for space in evidence["map"]:
            for structure in space["structures"]:
                self.assertLessEqual(structure["offset"] + structure["length"], space["size"])
        for finding in report["findings"]:
            self.assertIn(finding.get("stream"), sizes)
            excerpt, offset = finding.get("excerpt", {}), finding["offset"]
            if "bytes" in excerpt:
                start, shown = excerpt["bytes"]["offset"], bytes.fromhex(excerpt["bytes"]["hex"])
                self.assertEqual(content[start:start + len(shown)], shown)
                self.assertIn(offset, range(start, start + len(shown)))
            if "token" in excerpt:
                self.assertEqual(len(marked(excerpt)), 1)
                if "stream" not in finding:
                    self.assertTrue(content.startswith(bytes.fromhex(excerpt["token"]), offset))

    def test_evidence_only_adds_and_agrees_with_the_file(self):
        catalogue = sorted(set(re.findall(r'^RULE\(\w+,\s*"([^"]+)"', "\n".join(
            path.read_text() for path in (SOURCE / "rules").glob("*.def")), re.MULTILINE)))
        files = SAMPLES + REAL_FONTS
        for plain, report in zip(self.reports(*files), self.reports("--evidence", *files),
                                 strict=True):
            with self.subTest(report["input"]["path"]):
                self.check_against_file(schema.validate(report), catalogue)
                del report["evidence"]
                for finding in report["findings"]:
                    finding.pop("excerpt", None)
                self.assertEqual(json.dumps(report), json.dumps(plain))

    def outcome(self, case, rule):
        matrix = self.reports("--evidence", str(CASES / case))[0]["evidence"]["matrix"]
        return [outcome for outcome, rules in matrix.items() if rule in rules]

    def test_the_matrix_says_what_ran(self):
        for case, outcome in (("stack-48.cff", "passed"), ("stack-49.cff", "failed"),
                              ("index-past-end.cff", "not_reached"),
                              ("expected.tsv", "not_applicable")):
            self.assertEqual(self.outcome(case, "charstring.stack-overflow"), [outcome], case)
        self.assertEqual(self.outcome("minimal.cff", "sfnt.table-duplicate"), ["not_applicable"])
        self.assertEqual(self.outcome("minimal.otf", "sfnt.table-duplicate"), ["passed"])

    def overflow(self, font):
        [report] = self.reports("--evidence", self.save("a.cff", font))
        found = [f for f in report["findings"] if f["rule"] == "charstring.stack-overflow"]
        return schema.validate(report), found

    def test_the_marked_run_of_a_subroutine_is_the_one_that_fails(self):
        glyph = "-107 callgsubr " * 3 + "endchar"
        _, [finding] = self.overflow(made_fonts.cff({b"a": glyph}, subrs=["7 " * 20 + "return"]))
        lines = finding["excerpt"]["lines"]
        self.assertEqual([line.get("marks") for line in lines], [None] * 5 + [[8]])
        self.assertEqual([line["stack"] for line in lines], [1, 20, 21, 40, 41, 49])
        self.assertEqual((lines[-1]["enters"], lines[-1]["depth"]), ("global subr 0", 1))

    def test_an_excerpt_stays_small_in_a_long_glyph(self):
        glyph = "0 0 rmoveto " + "1 1 rlineto -1 -1 rlineto " * 5000 + "9 " * 49 + "endchar"
        report, [finding] = self.overflow(made_fonts.cff({b"a": glyph}))
        excerpt = finding["excerpt"]
        shown = sum(len(line["tokens"]) for line in excerpt["lines"])
        self.assertEqual(excerpt["tokens_before"] + shown, 3 + 30000 + 49)
        self.assertLess(shown, 200)
        self.assertTrue(report["evidence"]["outlines"][0]["cut"])

    def test_the_number_of_excerpts_is_bounded(self):
        font = made_fonts.cff({b"g%d" % i: "9 " * 49 + "endchar" for i in range(300)})
        [report] = self.reports("--evidence", "--max-locations", "300", self.save("a.cff", font))
        self.assertEqual(["excerpt" in f for f in report["findings"]], [True] * 100 + [False] * 200)

    def test_only_the_first_runaway_glyph_is_traced(self):
        subrs = [f"{i - 106} callgsubr " * 8 + "return" for i in range(8)] + ["return"]
        font = made_fonts.cff(dict.fromkeys((b"a", b"b"), "-107 callgsubr endchar"), subrs=subrs)
        [report] = self.reports("--evidence", self.save("a.cff", font))
        self.assertEqual([("lines" in f["excerpt"], "bytes" in f["excerpt"])
                          for f in report["findings"] if f["rule"] == "limit.glyph-work"],
                         [(True, False), (False, True)])

    def test_a_finding_in_a_dictionary_shows_its_entry(self):
        font = self.save("a.cff", made_fonts.cff({}, blues=(-9, 9, 500)))
        [report] = self.reports("--evidence", font)
        [excerpt] = [f["excerpt"] for f in report["findings"]]
        self.assertRegex(excerpt["structure"], "^Private DICT")
        self.assertRegex(excerpt["entry"], "^BlueValues = -9 ")

    def test_an_input_refused_unread_has_no_digest(self):
        [report] = self.reports("--evidence", "--max-input-size", "9", str(CASES / "minimal.cff"))
        self.assertNotIn("sha256", schema.validate(report)["evidence"])
        self.assertNotIn("excerpt", report["findings"][0])


if __name__ == "__main__":
    unittest.main()
