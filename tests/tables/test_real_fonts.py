"""The tables of real fonts pass the gate, and have the same findings in every container."""
import tempfile
import unittest
from pathlib import Path

from command import package_files, reports
from fontTools.ttLib import TTFont

GATE = ("--profile", "gate", "--skip-truetype")
CHECKED = {"head", "maxp", "hhea", "hmtx", "vhea", "vmtx", "cmap", "name", "OS/2", "post", "gasp",
           "DSIG"}


def table_findings(report):
    return [{key: value for key, value in finding.items() if key not in ("offset", "stream")}
            for finding in report["findings"] if "table" in finding]


class RealFonts(unittest.TestCase):
    def test_truetype_fonts_pass_the_gate(self):
        """The last two packages have a garbled DSIG, and a cmap from an old font editor."""
        rules = set()
        for package in ("fonts-dejavu-core", "fonts-liberation2", "fonts-ipafont-gothic",
                        "fonts-guru-extra", "fonts-dustin"):
            for report in reports(*GATE, *package_files(package, ".ttf")):
                with self.subTest(report["input"]["path"]):
                    self.assertEqual([f for f in report["findings"] if f["fails"]], [])
                    self.assertEqual(report["verdict"], "pass")
                    self.assertEqual(CHECKED & set(report["unchecked"]), set())
                    rules.update(finding["rule"] for finding in report["findings"])
        self.assertLessEqual({"dsig.damaged", "cmap.sentinel-offset-invalid"}, rules)

    def test_findings_do_not_depend_on_the_container(self):
        files = [*package_files("fonts-dustin", "/Dustismo.ttf", "/flatline.ttf"),
                 *package_files("fonts-linuxlibertine", "/LinLibertine_I.otf")]
        with tempfile.TemporaryDirectory() as folder:
            for path in files:
                wrapped = [Path(folder, flavor) for flavor in ("woff", "woff2")]
                for target in wrapped:
                    font = TTFont(path, recalcBBoxes=False, recalcTimestamp=False)
                    font.flavor = target.name
                    font.save(target)
                plain, *others = map(table_findings, reports(*GATE, path, *wrapped))
                with self.subTest(path):
                    self.assertTrue(plain)
                    self.assertEqual(others, [plain, plain])


if __name__ == "__main__":
    unittest.main()
