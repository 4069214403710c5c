"""TrueType glyphs in reports: their drawings, their instructions and their fields."""
import re
import struct
import unittest

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.ttProgram import Program

import schema
from browser import Browser
from made_tables import font, tables
from workspace import Workspace

REAL_FONT = "/usr/share/fonts/truetype/liberation2/LiberationSerif-Italic.ttf"
UNDEFINED, DEBUG, UNCLOSED = b"\x83", b"\xb0\0\x4f", b"\x58"
WORDS, XY, SCALE, MORE, XY_SCALE, MATRIX, HINTED, SCALED_OFFSET, UNSCALED_OFFSET = (
    1, 2, 8, 0x20, 0x40, 0x80, 0x100, 0x800, 0x1000)


def triangle(program=b"", x_max=300):
    return (struct.pack(">h4hHH", 1, 100, 0, x_max, 400, 2, len(program)) + program
            + b"\1\1\1" + struct.pack(">6h", 100, 200, -150, 0, 50, 350))


def composite(*parts):
    """Each part is flags, glyph, two arguments and scales. A finding gets the glyph drawn."""
    data = struct.pack(">5h", -1, 0, 0, 0, 0)
    for left, (flags, glyph, x, y, *scales) in enumerate(parts, 1 - len(parts)):
        data += struct.pack(">HH" + ("hh" if flags & WORDS else "bb") + "h" * len(scales),
                            flags | (MORE if left else HINTED), glyph, x, y,
                            *(round(scale * 16384) for scale in scales))
    return data + struct.pack(">H", len(DEBUG)) + DEBUG


def with_glyphs(*glyphs, **programs):
    """The tables of a font with an empty glyph 0 and these."""
    made = tables(truetype=True, glyphs=len(glyphs) + 1)
    glyf, offsets = b"", [0, 0]
    for data in glyphs:
        glyf += data + bytes(len(data) % 2)
        offsets.append(len(glyf) // 2)
    maxp = made["maxp"][:6] + struct.pack(">13H", 3, 1, 99, 99, 2, 0, 0, 9, 0, 999, 999, 9, 9)
    return {**made, **programs, "glyf": glyf, "maxp": maxp,
            "loca": struct.pack(f">{len(offsets)}H", *offsets)}


class TrueType(Workspace):
    def finding(self, made, rule, flavour=None):
        report, = self.reports("--evidence", self.save("a", font(made, flavour)))
        schema.validate(report)
        self.outlines = {item["glyph"]: item["path"] for item in report["evidence"]["outlines"]}
        return next(found for found in report["findings"] if found["rule"] == rule)

    def test_an_instruction_a_line_with_the_faulty_one_marked(self):
        program = b"\xb9\xff\xfe\1\0\x21\x58\x59\xb0\7" + UNDEFINED + b"\x18"
        for made in (with_glyphs(triangle(program)), with_glyphs(triangle(), prep=program),
                     with_glyphs(triangle(), fpgm=program, prep=b"\x18" * 12)):
            for flavour in None, "woff":
                found = self.finding(made, "instruction.opcode-undefined", flavour)
                lines = found["excerpt"]["lines"]
                self.assertEqual([line["tokens"] for line in lines],
                                 [["PUSHW[001]", "-2", "256"], ["POP"], ["IF"], ["EIF"],
                                  ["PUSHB[000]", "7"], ["undefined(0x83)"], ["RTG"]])
                self.assertEqual([(line["offset"], line["marks"]) for line in lines
                                  if "marks" in line], [(found["offset"], [0])])
                self.assertNotIn("bytes", found["excerpt"])
            text = self.output("check", "--format", "text", "a")
            self.assertRegex(text, r"\[1\+\] undefined\(0x83\)\n +\| +\^{15} 0x83\n")

    def test_a_long_push_keeps_its_name(self):
        made = with_glyphs(triangle(b"\x40\xff" + bytes(range(255)) + UNCLOSED))
        push, _ = self.finding(made, "instruction.if-unclosed")["excerpt"]["lines"]
        self.assertEqual(push["tokens"], ["NPUSHB", *map(str, range(255))])

    def test_a_fault_in_the_header_shows_the_outline_and_the_bytes(self):
        for flavour in None, "woff":
            found = self.finding(with_glyphs(triangle(b"\x18" * 40, x_max=301)), "glyf.box-wrong",
                                 flavour)
            excerpt = found["excerpt"]
            at = 2 * (found["offset"] - excerpt["bytes"]["offset"])
            self.assertEqual(excerpt["bytes"]["hex"][at:at + 4], "012d")
            self.assertEqual((excerpt["entry"], excerpt["length"]), ("xMax = 301", 2))
            self.assertNotIn("lines", excerpt)
            self.assertEqual(self.outlines, {1: "M100 0L300 50L150 400Z"})

    def test_a_finding_in_another_table_marks_no_instruction(self):
        made = with_glyphs(triangle(b"\x18" * 1000))
        found = self.finding(made, "maxp.maximum-exceeded", "woff")
        self.assertEqual((found["glyph"]["id"], list(self.outlines)), (1, [1]))
        self.assertNotIn("lines", found["excerpt"])

    def test_composites_are_drawn_as_fonttools_places_them(self):
        plain, turn = (XY, 1, -5, 7), (0.5, 0.75, -0.25, 1.5)
        glyphs = [triangle(DEBUG), composite(plain, (XY | WORDS, 1, -500, 700)),
                  composite((XY | SCALE, 1, 10, 20, -0.5)),
                  composite((XY | XY_SCALE, 1, 10, 20, 1.5, -1)),
                  composite((XY | MATRIX, 1, 10, 20, *turn)),
                  composite((XY | MATRIX | SCALED_OFFSET, 1, 10, 20, *turn)),
                  composite((XY | SCALE | UNSCALED_OFFSET, 1, 10, 20, 0.5)),
                  composite(plain, (0, 1, 2, 1), (WORDS, 1, 4, 0)),
                  composite(plain, (XY | MATRIX, 8, 3, 4, *turn), (0, 8, 5, 7))]
        self.finding(with_glyphs(*glyphs), "instruction.debug")
        with TTFont(self.folder / "a") as parsed:
            glyf = parsed["glyf"]
            for number, name in enumerate(parsed.getGlyphOrder()[1:], 1):
                expected = glyf[name].getCoordinates(glyf)[0].array
                drawn = [float(text) for text in re.findall(r"[-\d.]+", self.outlines[number])]
                for ours, theirs in zip(drawn, expected, strict=True):
                    self.assertAlmostEqual(ours, theirs, delta=0.01, msg=f"glyph {number}")

    def test_points_are_matched_after_the_transform(self):
        made = with_glyphs(triangle(), composite((XY, 1, 0, 0), (SCALE, 1, 2, 1, 0.5)))
        self.finding(made, "instruction.debug")
        self.assertEqual(self.outlines[2], "M100 0L300 50L150 400ZM50 375L150 400L75 575Z")

    def test_inspect_agrees_with_fonttools(self):
        with TTFont(REAL_FONT) as parsed:
            listing = self.output("inspect", "--glyph", str(parsed.getGlyphID("g")), REAL_FONT)
            glyph = parsed["glyf"]["g"]
            self.assertEqual([(int(x), int(y)) for x, y in re.findall(r"x = (\S+), y = (\S+)",
                                                                      listing)],
                             list(glyph.coordinates))
            program = Program()
            program.fromBytecode(glyph.program.getBytecode())
            names = re.findall(r"^[A-Z][A-Z0-9]+", "\n".join(program.getAssembly(preserve=True)),
                               re.MULTILINE)
            self.assertEqual(re.findall(r"\| +\[\d+\+?\] ([A-Z0-9]+)", listing), names)
            self.assertGreater(len(names), 20)

    def test_inspect_lists_glyphs_without_instructions(self):
        name = self.save("a", font(with_glyphs(
            triangle(), composite((XY | XY_SCALE, 1, -3, 4, 0.5, -1), (0, 1, 2, 1)),
            triangle()[:-4], prep=b"\x40\x14" + bytes(20))))
        empty, plain, parts, cut = (self.output("inspect", "--glyph", glyph, name)
                                    for glyph in "0123")
        self.assertIn("0 bytes: no outline\n", empty)
        self.assertIn("points[2]: flags = 1 (0x01), x = 150, y = 400\n", plain)
        self.assertNotIn("| stack", plain)
        self.assertIn("glyphIndex = 1, x = -3, y = 4, xscale = 0.5, yscale = -1\n", parts)
        self.assertIn("glyphIndex = 1, parentPoint = 2, childPoint = 1\n", parts)
        self.assertIn(" [0] PUSHB[000] 0\n", parts)
        self.assertRegex(cut, r"points\[0\].*\n\nerror\[glyf.truncated\]")
        self.assertRegex(self.output("inspect", name),
                         r"Program 'prep'.*\n.* NPUSHB = (0 ){16}\.\.\. \(20 values\)\n")

    def test_overlapping_components_are_filled_in_a_browser(self):
        made = with_glyphs(triangle(), composite((XY, 1, 0, 0), (XY, 1, 5, 5)))
        name = self.save("a", font(made))
        page = self.folder / "report.html"
        page.write_text(self.output("check", "--format", "html", name), encoding="utf-8")
        browser = Browser()
        self.addCleanup(browser.close)
        browser.open(page)
        self.assertTrue(browser.evaluate(
            "document.querySelector('[aria-label=\"Outline of glyph 2\"] .outline')"
            ".isPointInFill(Object.assign(document.querySelector('svg').createSVGPoint(),"
            "{x: 180, y: 150}))"))
        self.assertEqual(browser.evaluate(
            "[...document.querySelectorAll('.code th:last-child, .marked mark')]"
            ".map(cell => cell.textContent)"), ["Instruction", "DEBUG"])


if __name__ == "__main__":
    unittest.main()
