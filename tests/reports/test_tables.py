"""Findings in OpenType tables, in every format."""
import html
import json
import unittest
from xml.etree import ElementTree

import made_fonts
import sarif_schema
from workspace import CASES, FORMATS, Workspace

PATH = "encodingRecords[1].subtableOffset.endCode[3]"


class StoredPlaces(Workspace):
    def shown(self, **members):
        """Every format of a stored report whose one finding, in a glyph, has these members."""
        [report] = self.reports(str(CASES / "stack-49.cff"))
        report["findings"][0].update(members)
        stored = self.store(report)
        return {name: self.output("report", "--format", name, stored, status=1) for name in FORMATS}

    def result(self, **members):
        log = json.loads(self.shown(**members)["sarif"])
        sarif_schema.validator().validate(log)
        [result] = log["runs"][0]["results"]
        return result

    def test_the_place_names_both(self):
        shown = self.shown(table="cmap", field=PATH, offset=70)
        place = f"table 'cmap', glyph 1 \"A\", offset 70, field {PATH}"
        self.assertIn(place + "\n", shown["text"])
        self.assertIn(place, html.unescape(shown["html"]))
        self.assertIn(place, ElementTree.fromstring(shown["junit"]).findtext("*/testcase/failure"))

    def test_logical_locations(self):
        glyph = ("function", 'glyph 1 "A"', 'Case/glyph 1 "A"')
        for members, more in (
            ({}, []),
            ({"table": "CFF "}, [("module", "table 'CFF '", "Case/table 'CFF '")]),
            ({"table": "cmap", "field": PATH}, [("member", PATH, f"Case/table 'cmap'/{PATH}")]),
        ):
            result = self.result(**members)
            self.assertEqual([(each["kind"], each["name"], each["fullyQualifiedName"])
                              for each in result["locations"][0]["logicalLocations"]],
                             [glyph, *more])
            self.assertLessEqual(members.items(), result["properties"].items())

    def test_neither_changes_a_fingerprint(self):
        self.assertEqual(self.result(table="head", field="unitsPerEm")["partialFingerprints"],
                         self.result()["partialFingerprints"])

    def test_hostile_values_stay_text(self):
        hostile = made_fonts.MARKUP.decode() + "\x1b[2J\u202e%s%n[[ATTACHMENT|x]]##[error]"
        for key in ("table", "field"):
            shown = self.shown(**{"table": "cmap", key: hostile})
            for name, text in shown.items():
                self.assert_no_controls(text)
                self.assertIn("onerror", text, name)
                self.assertNotRegex(text, r"\[\[ATTACHMENT\||##\[", name)
            self.assertNotRegex(shown["html"], "<script|<img")
            self.assertIn("<script>", ElementTree.fromstring(shown["junit"]).findtext(".//failure"))

    def test_a_very_long_path_is_cut_after_the_offset(self):
        shown = self.shown(table="cmap", field="next." * 5000, offset=70)
        self.assertRegex(shown["text"], r"offset 70, field [next.]{1500,2048}\.\.\.\n")

    def test_a_value_that_is_no_string_is_named(self):
        [report] = self.reports(str(CASES / "stack-49.cff"))
        for key in ("table", "field"):
            stored = self.store({**report, "findings": [{**report["findings"][0], key: 7}]})
            self.assertIn("1 damaged line",
                          self.output("report", "--format", "text", stored, status=2))


if __name__ == "__main__":
    unittest.main()
