"""Findings in OpenType tables, in every format."""
import html
import json
import re
import struct
import unittest
from xml.etree import ElementTree

import made_fonts
import sarif_schema
import schema
from made_tables import FLAVOURS, crowded_cmap, edited, font, tables
from workspace import CASES, FORMATS, Workspace

PATH = "encodingRecords[1].subtable.endCode[3]"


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


def broken(truetype):
    """Tables with a fault each in cmap, name, OS/2 and hmtx."""
    made = tables(truetype)
    [subtable] = struct.unpack_from(">L", made["cmap"], 8)
    return {**made, "cmap": edited(made["cmap"], subtable + 14, 1),
            "name": edited(made["name"], 6 + 2 * 12 + 8, 60000),
            "OS/2": edited(made["OS/2"], 4, 0), "hmtx": made["hmtx"][:-2]}


END_CODE = "encodingRecords[0].subtable.endCode[0]"
PLACES = {"cmap.range-inverted": ("cmap", END_CODE),
          "name.string-out-of-bounds": ("name", "nameRecord[2].length"),
          "os2.weight-class-out-of-range": ("OS/2", "usWeightClass"),
          "hmtx.too-short": ("hmtx", None)}


class Checked(Workspace):
    def test_both_outlines_in_every_container(self):
        files = [self.save(f"{truetype}.{flavour}", font(broken(truetype), flavour))
                 for truetype in (False, True) for flavour in FLAVOURS]
        for report in self.reports("--evidence", *files):
            found = {f["rule"]: (f.get("table"), f.get("field"))
                     for f in schema.validate(report)["findings"]}
            self.assertLessEqual(PLACES.items(), found.items(), report["input"]["path"])
        stored = self.save("a.jsonl", self.output("check", "--evidence", *files).encode())
        for name in FORMATS:
            shown = self.output("check", "--evidence", "--format", name, *files)
            self.assertGreaterEqual(shown.count(END_CODE), len(files), name)
            self.assertTrue(shown == self.output("report", "--format", name, stored), name)

    def test_an_excerpt_marks_the_whole_field(self):
        made = tables()
        subtable = struct.pack(">8H", 6, 16, 0, 65, 3, 1, 2, 0x1234)
        content = font({**made, "cmap": struct.pack(">4HL", 0, 1, 3, 1, 12) + subtable})
        name = self.save("a.otf", content)
        rows = self.output("check", "--format", "text", name).split("glyphIdArray[2]")[1]
        row, carets = re.search(r"(.*)\n(.*\^.*)", rows).groups()
        self.assertEqual(row[carets.index("^"):len(carets)], "12 34")
        self.assertIn("<mark>12</mark> <mark>34</mark> 00",
                      self.output("check", "--format", "html", name))
        [run] = json.loads(self.output("check", "--format", "sarif", name))["runs"]
        [region] = [r["locations"][0]["physicalLocation"]["region"] for r in run["results"]
                    if r["ruleId"] == "table.glyph-out-of-range"]
        self.assertEqual((region["byteOffset"], region["byteLength"]),
                         (content.index(subtable) + 14, 2))

    def test_the_matrix_tells_what_was_left_out_from_what_is_absent(self):
        def outcome(contents, *flags):
            [report] = self.reports("--evidence", *flags, self.save("a.otf", font(contents)))
            return [key for key, rules in report["evidence"]["matrix"].items()
                    if "cmap.range-inverted" in rules]

        made = tables(truetype=True)
        self.assertEqual(outcome(made), ["passed"])
        self.assertEqual(outcome(made, "--scope", "postscript"), ["not_checked"])
        self.assertEqual(outcome({**made, "maxp": b"\0"}), ["not_checked"])
        del made["cmap"]
        self.assertEqual(outcome(made), ["not_applicable"])

    def test_scope_and_require_checked(self):
        made = tables()
        known = self.save("known.otf", font(made))
        private = self.save("private.otf", font({**made, "priv": b"data"}))
        faulty = self.save("faulty.otf", font({**made, "OS/2": edited(made["OS/2"], 4, 0)}))
        for flags, verdicts in {
            "": "pass pass fail", "--require-checked": "pass unchecked fail",
            "--scope postscript": "pass pass pass",
            "--scope postscript --require-checked": "unchecked unchecked unchecked",
        }.items():
            reports = self.reports(*flags.split(), known, private, faulty)
            self.assertEqual([schema.validate(r)["verdict"] for r in reports], verdicts.split())
            self.assertIn("priv", reports[1]["unchecked"])
            self.assertEqual("cmap" in reports[0]["unchecked"], "postscript" in flags)

    def test_skipped_truetype_outlines_are_not_required(self):
        made = tables(truetype=True)
        reports = self.reports("--skip-truetype", "--require-checked",
                               self.save("known.ttf", font(made)),
                               self.save("private.ttf", font({**made, "priv": b"data"})))
        self.assertEqual([report["verdict"] for report in reports], ["pass", "unchecked"])

    def test_inspect_nests_a_subtable_under_its_record(self):
        made = {**tables(), "cmap": crowded_cmap(2, 1)}
        listing = self.output("inspect", self.save("a.woff", font(made, "woff")))
        glyphs = "1 " * 16 + "... (100 values)"
        self.assertIn(f"""\
       4 |     encodingRecords: 2 records
       4 |     encodingRecords[0]: platformID = 1, encodingID = 0, subtableOffset = 20
      20 |     encodingRecords[0].subtableOffset -> CmapFormat6: 210 bytes, 20 to 229
      20 |         format = 6
      22 |         length = 210
      24 |         language = 0
      26 |         firstCode = 0
      28 |         entryCount = 100
      30 |         glyphIdArray = {glyphs}
      12 |     encodingRecords[1]: platformID = 1, encodingID = 1, subtableOffset = 230
""", listing)
        for line in ("flags = 3 (0x0003)", "hMetrics[3]: advanceWidth = 501, lsb = 0",
                     'nameRecord[1].string = "Regular"'):
            self.assertIn(f"|     {line}\n", listing)

    def test_inspect_shows_a_name_string_as_text(self):
        made = tables()
        made["name"] = made["name"].replace(b"Regular", b"\x1b[2J##[")
        listing = self.output("inspect", self.save("a.otf", font(made)))
        self.assert_no_controls(listing)
        self.assertRegex(listing, r'string = ".*\[2J##\\x5b"')


class Bounded(Workspace):
    def test_the_most_glyphs(self):
        name = self.save("a.ttf", font(tables(truetype=True, glyphs=65535)))
        listing = self.output("inspect", name)
        self.assertIn("hMetrics: 65,535 records\n", listing)
        self.assertEqual(listing.count("hMetrics["), 64)
        self.assertLess(listing.count("\n"), 400)
        self.assertLess(len(self.output("check", "--format", "html", name)), 200_000)

    def test_thousands_of_subtables_push_no_table_out(self):
        made = tables()
        cmap = crowded_cmap(5000, 1)
        made["cmap"] = edited(cmap, len(cmap) - 2, 999)
        name = self.save("a.otf", font(made))

        listing = self.output("inspect", name)
        # The header has three fields, and each subtable brings ten events with its record.
        self.assertIn(f" {3 + 10 * 5000 - 20000:,} more fields and subtables of 'cmap' left out\n",
                      listing)
        self.assertLess(listing.count("\n"), 20000)
        self.assertIn("usWeightClass = 400\n", listing.split("left out")[1])

        [report] = self.reports("--evidence", name)
        [space] = schema.validate(report)["evidence"]["map"]
        self.assertEqual(len(space["structures"]), 500)
        self.assertLessEqual({"encodingRecords[0].subtable", "encodingRecords[4999].subtable"},
                             {each.get("field") for each in space["structures"]})

        page = html.unescape(self.output("check", "--format", "html", name))
        rows = re.findall(r"<tr class=in\d><td class=name>([^<]*)(.*)", page)
        self.assertLessEqual({f"table '{tag}'" for tag in made}, {name for name, _ in rows})
        self.assertEqual(["#finding" in rest for name, rest in rows if "CmapFormat6" in name],
                         [False] * 6 + [True])
        self.assertIn("Not shown: 4,993 other structures", page)
        self.assertLess(len(page), 200_000)


if __name__ == "__main__":
    unittest.main()
