"""How the web profile decides, and how each kind of output shows refused_by."""
import json
import struct
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from command import SOURCE, expect_rule, reports, run
from font_mutants import as_sfnt, read_font

CASES, FAULTS = SOURCE / "corpus/cases", SOURCE / "corpus/faults"
NO_DEFAULT = FAULTS / "gsub-dflt-no-default.otf"
RULE = "layout-table.default-language-missing"
ALL = ["chrome", "firefox", "ots"]


def finding_of(report, rule):
    found, = [f for f in report["findings"] if f["rule"] == rule]
    return found


class WithFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)


class Decisions(WithFolder):
    def outcome(self, *arguments):
        report, = reports(*arguments, NO_DEFAULT)
        found = finding_of(report, RULE)
        self.assertEqual(found["refused_by"], ["ots"])
        return report["verdict"], found["fails"]

    def test_only_web_fails_for_a_refusal(self):
        self.assertEqual(self.outcome("--profile", "gate"), ("pass", False))
        self.assertEqual(self.outcome("--profile", "web"), ("fail", True))

    def test_allow_and_deny_override_it(self):
        for allowed in RULE, "violation":
            self.assertEqual(self.outcome("--profile", "web", "--allow", allowed), ("pass", False))
        loads = FAULTS / "long-real.otf"
        self.assertEqual([reports("--profile", "web", *deny, loads)[0]["verdict"]
                          for deny in ((), ("--deny", "portability"))], ["pass", "fail"])

    def test_it_is_a_policy_key(self):
        policy = self.folder / "policy.json"
        policy.write_text('{"profile": "web"}')
        self.assertEqual(self.outcome("--policy", policy), ("fail", True))

    def test_other_formats_fail_only_here(self):
        for name in "minimal.cff", "minimal.cff2", "minimal.pfa", "fontset.ps", "type1c.pdf":
            with self.subTest(name):
                report, = reports("--profile", "web", CASES / name)
                self.assertEqual(report["verdict"], "fail")
                self.assertEqual(expect_rule(report, "input.not-for-web", 0)["refused_by"], ALL)
                self.assertNotIn(b"not-for-web", run("check", CASES / name).stdout)

    def test_a_fault_in_another_format_is_not_why_it_is_refused(self):
        report, = reports(CASES / "put-get.cff")
        self.assertNotIn("refused_by", finding_of(report, "charstring.arithmetic"))

    def test_the_cap_hides_no_failure(self):
        """Only the last of these names holds a zero, which is what browsers refuse."""
        font = read_font(CASES / "minimal.otf")
        post = struct.pack(">L28x3H", 0x20000, 2, 0, 258) + b"\1-" * 20 + b"\1\0"
        path = self.folder / "names.otf"
        path.write_bytes(b"".join(as_sfnt(replace(font, tables={**font.tables, "post": post}))))
        report, = reports("--profile", "web", "--max-locations", "2", path)
        self.assertEqual([(f["count"], f["fails"], f.get("refused_by")) for f in report["findings"]
                          if f.get("table") == "post" and "character" in f["message"]],
                         [(1, False, None), (19, False, None), (1, True, ALL)])
        self.assertEqual(report["verdict"], "fail")
        log = json.loads(run("check", "--profile", "web", "--max-locations", "2", "--format",
                             "sarif", path).stdout)
        self.assertEqual([result["level"] for result in log["runs"][0]["results"]
                          if "character" in result["message"]["text"]],
                         ["error", "warning", "warning"])


class Output(WithFolder):
    def test_every_format_names_the_readers_also_from_a_stored_report(self):
        arguments = "--profile", "web", FAULTS / "upem-12.otf"
        stored = self.folder / "stored.jsonl"
        stored.write_bytes(run("check", *arguments).stdout)
        for name in "text", "html", "sarif", "junit":
            for command in ("check", *arguments), ("report", stored):
                with self.subTest(name, command=command[0]):
                    self.assertIn(b"Chrome, Firefox, OTS and FreeType",
                                  run(*command, "--format", name).stdout)
        log = json.loads(run("report", stored, "--format", "sarif").stdout)
        self.assertEqual(log["runs"][0]["results"][0]["properties"]["refused_by"],
                         [*ALL, "freetype"])

    def test_the_catalogue_names_them(self):
        listed = {rule["id"]: rule.get("refused_by") for rule in json.loads(run("rules").stdout)}
        self.assertEqual((listed[RULE], listed["name.id-missing"]), (["ots"], None))
        self.assertIn(b"Refused  by Chrome and OTS from 4",
                      run("explain", "maxp.zones-out-of-range").stdout)


if __name__ == "__main__":
    unittest.main()
