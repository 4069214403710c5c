"""The tables of real fonts pass the gate, and have the same findings in every container."""
import tempfile
import unittest
from pathlib import Path

from command import DOWNLOADS, package_files, reports
from fontTools.ttLib import TTFont, woff2

GATE = ("--profile", "gate")
# Every table of OpenType 1.9.1.
CHECKED = {tag.ljust(4) for tag in """
    avar BASE CBDT CBLC CFF CFF2 cmap COLR CPAL cvar cvt DSIG EBDT EBLC EBSC fpgm fvar gasp GDEF
    glyf GPOS GSUB gvar hdmx head hhea hmtx HVAR JSTF kern loca LTSH MATH maxp MERG meta MVAR name
    OS/2 PCLT post prep sbix STAT SVG VDMX vhea vmtx VORG VVAR""".split()}


def table_findings(report):
    return [{key: value for key, value in finding.items() if key not in ("offset", "stream")}
            for finding in report["findings"] if "table" in finding]


class RealFonts(unittest.TestCase):
    def expect_pass(self, files, formats=("truetype",)):
        """Returns the rules that fired."""
        self.assertTrue(files)
        rules = set()
        for report in reports(*GATE, *files):
            with self.subTest(report["input"]["path"]):
                self.assertEqual([f for f in report["findings"] if f["fails"]], [])
                self.assertEqual(report["verdict"], "pass")
                self.assertLessEqual({font["format"] for font in report["fonts"]}, set(formats))
                self.assertEqual(CHECKED & set(report["unchecked"]), set())
                rules.update(finding["rule"] for finding in report["findings"])
        return rules

    def test_debian_fonts_pass_the_gate(self):
        for package in ("fonts-dejavu-core", "fonts-liberation2", "fonts-noto-core",
                        "fonts-freefont-ttf", "fonts-ipafont-gothic", "fonts-inter-variable"):
            self.expect_pass(package_files(package, ".ttf"))

    def test_web_fonts_pass_the_gate(self):
        for package in ("@fontsource/roboto", "@fontsource-variable/roboto-flex",
                        "@fontsource-variable/noto-nastaliq-urdu", "material-symbols"):
            self.expect_pass(sorted((DOWNLOADS / package).rglob("*.woff*")))

    def test_colour_fonts_pass_the_gate(self):
        self.expect_pass(package_files("fonts-noto-color-emoji", ".ttf"), ["sfnt"])
        for package in "@fontsource/nabla", "@fontsource/noto-color-emoji":
            rules = self.expect_pass(sorted((DOWNLOADS / package).rglob("*.woff*")))
            self.assertEqual([rule for rule in rules if rule.startswith("svg.")], [])

    def test_postscript_fonts_pass_the_gate(self):
        for package in "fonts-linuxlibertine", "fonts-lmodern", "fonts-freefont-otf":
            self.expect_pass(package_files(package, ".otf"), ["cff"])

    def test_the_damage_of_old_tools_passes_the_gate(self):
        rules = self.expect_pass([*package_files("fonts-guru-extra", ".ttf"),
                                  *package_files("fonts-dustin", ".ttf")])
        self.assertLessEqual({"dsig.damaged", "cmap.sentinel-offset-invalid", "glyf.box-inverted"},
                             rules)

    def test_findings_do_not_depend_on_the_container(self):
        files = [*package_files("fonts-dustin", "/Dustismo.ttf", "/flatline.ttf"),
                 *package_files("fonts-linuxlibertine", "/LinLibertine_I.otf")]
        with tempfile.TemporaryDirectory() as folder:
            for path in files:
                wrapped = [Path(folder, flavor) for flavor in ("woff", "woff2")]
                for target in wrapped:
                    font = TTFont(path, recalcBBoxes=False, recalcTimestamp=False)
                    font.flavor = target.name
                    # The transform of glyf would mend boxes and padding.
                    if target.name == "woff2":
                        font.flavorData = woff2.WOFF2FlavorData(transformedTables=())
                    font.save(target)
                plain, *others = map(table_findings, reports(*GATE, path, *wrapped))
                with self.subTest(path):
                    self.assertTrue(plain)
                    self.assertEqual(others, [plain, plain])


if __name__ == "__main__":
    unittest.main()
