"""The text report."""
import os
import pty
import re
import unittest

import made_fonts
from command import run
from workspace import CASES, SAMPLES, Workspace

# Rules of no real version, so that the layout below does not depend on the catalogue's wording.
FINDING = {"class": "unsafe", "fails": True, "count": 1, "spec": "TN 5177 4.1", "font": 0}
LINES = [{"offset": 90 + 3 * i, "stack": 2, "tokens": [str(i), "0", "rlineto"]} for i in range(4)]
REPORT = {
    "schema": 1, "tool": {"name": "cffguard", "version": "0.1.0"}, "profile": "strict",
    "input": {"path": "a.otf", "size": 2000, "format": "opentype"}, "verdict": "fail",
    "counts": {"unsafe": 1202, "violation": 0, "portability": 0, "advice": 1},
    "fonts": [{"name": "Example", "format": "cff", "glyphs": 1300, "verdict": "fail"}],
    "unchecked": ["GSUB", "cmap"],
    "findings": [
        {**FINDING, "rule": "made.up-advice", "class": "advice", "fails": False, "message": "odd",
         "offset": 18, "excerpt": {"structure": "Header", "entry": "major = 1",
                                   "bytes": {"offset": 16, "hex": "41000102"}}},
        {**FINDING, "rule": "made.up", "message": "first", "offset": 801,
         "glyph": {"id": 1, "name": "A"}, "calls": [{"subrs": "local", "index": 3}],
         "excerpt": {"token": "05", "lines": [
             *LINES, {"offset": 102, "stack": 1, "tokens": ["-104", "callsubr"]},
             {"offset": 800, "depth": 1, "enters": "local subr 3", "stack": 1,
              "tokens": ["5", "rlineto"], "marks": [1]},
             {"offset": 802, "depth": 1, "stack": 0, "tokens": ["return"]},
             {"offset": 104, "stack": 0, "tokens": ["endchar"]}]}},
        {**FINDING, "rule": "made.up", "message": "second", "offset": 7, "stream": "brotli",
         "glyph": {"id": 2}, "count": 1201, "omitted": 1200}]}
TEXT = """\
error[made.up]: first
       --> a.otf: font "Example", glyph 1 "A" > local subr 3, offset 801
      96 |   [2] 2 0 rlineto
      99 |   [2] 3 0 rlineto
     102 |   [1] -104 callsubr
         |         local subr 3:
     800 |   [1]   5 rlineto
         |           ^^^^^^^ 0x05
     802 |   [0]   return
         = also: glyph 2, offset 7 of stream brotli: second
         = also: 1,200 more (1,202 in all)
         = rule: unsafe, TN 5177 4.1

note[made.up-advice]: odd
       --> a.otf: font "Example", offset 18
         | in Header: major = 1
      16 | 41 00 01 02                                      A...
         |       ^^
         = rule: advice, TN 5177 4.1

a.otf: fail (strict): CFF in OpenType, "Example", 1,300 glyphs; 1,202 unsafe, 1 advice; \
2 tables not checked
"""


class Text(Workspace):
    def text(self, *arguments):
        return self.output("check", "--format", "text", *arguments)

    def on_terminal(self, *arguments, **environment):
        ours, theirs = pty.openpty()
        inherited = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        run(*arguments, stdout=theirs, env={**inherited, "TERM": "xterm", **environment},
            cwd=self.folder)
        os.close(theirs)
        shown = b""
        with open(ours, "rb", buffering=0) as screen, self.assertRaises(OSError):
            while more := screen.read(65536):
                shown += more
        return shown.decode().replace("\r\n", "\n")

    def test_layout(self):
        self.assertEqual(self.output("report", "--format", "text", self.store(REPORT)), TEXT)

    def test_a_clean_font_takes_one_line(self):
        font = self.save("a.cff", made_fonts.cff({b"a": made_fonts.SQUARE}))
        self.assertEqual(self.text(font), 'a.cff: pass (strict): CFF, "Example", 2 glyphs\n')
        self.assertIn("(gate --edition 1998 --max-work 99999 --", self.text(
            "--profile", "gate", "--edition", "1998", "--max-work", "99999", "--max-locations", "3",
            font))

    def test_the_caret_follows_a_wrapped_line(self):
        font = made_fonts.cff({b"a": " ".join(map(str, range(1001, 1050))) + " endchar"})
        lines = self.text(self.save("a.cff", font)).splitlines()
        [at] = [i for i, line in enumerate(lines) if "^" in line]
        self.assertEqual(lines[at - 1][lines[at].index("^"):][:lines[at].count("^")], "1049")
        self.assertLessEqual(max(map(len, lines)), 100)
        self.assertEqual([re.match(r" *= +(\w+):", line)[1] for line in lines if " = " in line],
                         ["rule", "why", "fix"])

    def test_colour_is_for_terminals_and_adds_nothing_else(self):
        font = self.save(made_fonts.HOSTILE_FILE, made_fonts.hostile())
        for arguments in (("check", "--format", "text"), ("inspect",), ("inspect", "--glyph", "1")):
            with self.subTest(arguments):
                plain = self.output(*arguments, font)
                self.assert_no_controls(plain)
                self.assertIn(made_fonts.SHOWN_NAME, plain)
                coloured = self.on_terminal(*arguments, font)
                self.assertIn("\x1b[1;31merror[", coloured)
                self.assertEqual(re.sub(r"\x1b\[(0|1|1;3\d)m", "", coloured), plain)
                self.assertEqual(self.on_terminal(*arguments, font, NO_COLOR="1"), plain)

    def test_every_finding_of_the_samples_shows_its_place(self):
        text = self.text(*SAMPLES)
        self.assert_no_controls(text)
        groups = re.findall(r"^(?:error|warning|note)\[.*\n +--> (.*)\n(.*)", text, re.MULTILINE)
        self.assertGreater(len(groups), 60)
        self.assertEqual([place for place, after in groups
                          if " |" not in after and ("glyph" in place or "stream" not in place)], [])

    def test_overview(self):
        odd = {**REPORT, "input": {**REPORT["input"], "path": "b.otf"},
               "findings": [*REPORT["findings"], {**REPORT["findings"][1], "rule": "made.up-too"}]}
        [clean] = self.reports(str(CASES / "minimal.cff"))
        text = self.output("report", "--format", "text", self.store(REPORT, clean, odd), status=1)
        self.assertEqual(text[text.index("Rules, by"):], """\
Rules, by the number of inputs with a finding:
       2 #################### made.up (unsafe)
       2 #################### made.up-advice (advice)
       1 ##########           made.up-too (unsafe)

Worst inputs, the unsafe first, by the number of rules that fail them:
       2 b.otf (1,202 unsafe, 1 advice)
       1 a.otf (1,202 unsafe, 1 advice)

3 inputs: 1 pass, 2 fail
""")

    def test_an_unsafe_input_is_worse_than_many_violations(self):
        violations = [{**REPORT["findings"][1], "rule": f"made.up-{i}", "class": "violation"}
                      for i in range(3)]
        odd = {**REPORT, "input": {**REPORT["input"], "path": "b.otf"}, "findings": violations}
        text = self.output("report", "--format", "text", self.store(*[odd] * 12, REPORT))
        self.assertEqual(re.findall(r"(\d \w.otf) \(", text), ["1 a.otf"] + ["3 b.otf"] * 9)

    def test_pages_are_given_as_ranges(self):
        pdf = {"object": 7, "generation": 0, "pages": [1, 3, 4, 5, 8, 9, 11, 12]}
        stored = self.store({**REPORT, "findings": [{**REPORT["findings"][0], "pdf": pdf}]})
        self.assertIn("a.otf: object 7 0 (pages 1, 3-5, 8-9 and 2 more), font",
                      self.output("report", "--format", "text", stored))

    def test_fixed_point_numbers_are_short_but_never_wrong(self):
        font = made_fonts.cff({b"a": "#ff0013cccd #ff00000800 #ff00010001 rlineto"})
        self.assertIn("] 19.8 0.03125 1.000015259 rlineto", self.text(self.save("a.cff", font)))

    def test_skipped_files_are_counted(self):
        self.save("a.cff", (CASES / "minimal.cff").read_bytes())
        self.save("notes.txt", b"hello")
        self.assertRegex(self.text("."), r"\n1 input: 1 pass; 1 file skipped \(not fonts\)\n$")


if __name__ == "__main__":
    unittest.main()
