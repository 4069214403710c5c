"""Each font of corpus/faults, on which readers or specifications are easy to misjudge, gets the
verdicts and the finding that expected.tsv gives it."""
import csv
import tempfile
import unittest
from pathlib import Path

from command import SOURCE, reports, run

FAULTS = SOURCE / "corpus" / "faults"
IMPLICIT_VSTEM = "hint.implicit-vstem-alone"


class Faults(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with open(FAULTS / "expected.tsv", encoding="ascii", newline="") as table:
            cls.rows = list(csv.DictReader(table, delimiter="\t"))

    def test_verdicts_and_findings(self):
        for profile in ("strict", "gate", "web"):
            found = reports("--profile", profile, *(FAULTS / row["file"] for row in self.rows))
            for row, report in zip(self.rows, found, strict=True):
                with self.subTest(row["file"], profile=profile):
                    self.assertEqual(report["verdict"], row[profile])
                    if row["rule"] == "-":
                        self.assertIn(row["spec"], report["reasons"][0])
                        continue
                    self.assertIn((row["rule"], int(row["offset"]), row["spec"]),
                                  [(f["rule"], f["offset"], f["spec"]) for f in report["findings"]])

    def test_every_sample_has_a_row(self):
        samples = {path.name for path in FAULTS.iterdir()} - {"expected.tsv"}
        self.assertEqual(samples, {row["file"] for row in self.rows})


class ClassByFormat(unittest.TestCase):
    """One id is advice in CFF and a violation in CFF2."""

    def setUp(self):
        self.cff = FAULTS / "legal-implicit-vstem-alone.cff"
        # Operands that the first stem operator took become those of a hintmask.
        font = (FAULTS / "edge-hint-unsorted.cff2").read_bytes()
        stems, masked = bytes.fromhex("ef76969001"), bytes.fromhex("1c00649013")
        self.assertIn(stems + b"\x95", font)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.cff2 = Path(folder.name) / "implicit.cff2"
        self.cff2.write_bytes(font.replace(stems + b"\x95\x95\x15", masked + b"\x80\x95\x16"))

    def outcome(self, *arguments):
        report, = reports("--evidence", *arguments)
        finding, = report["findings"]
        self.assertEqual(finding["rule"], IMPLICIT_VSTEM)
        self.assertEqual(report["counts"][finding["class"]], 1)
        self.assertEqual(report["evidence"]["matrix"]["failed"], [IMPLICIT_VSTEM])
        return finding["class"], report["verdict"]

    def test_classes(self):
        self.assertEqual(self.outcome(self.cff), ("advice", "pass"))
        self.assertEqual(self.outcome(self.cff2), ("violation", "fail"))

    def test_the_id_serves_both_formats(self):
        self.assertEqual(self.outcome("--deny", IMPLICIT_VSTEM, self.cff)[1], "fail")
        self.assertEqual(self.outcome("--allow", IMPLICIT_VSTEM, self.cff2)[1], "pass")
        self.assertEqual(self.outcome("--allow", "advice", self.cff2)[1], "fail")

    def test_it_is_listed_once_and_explained_for_both(self):
        self.assertEqual(run("rules", "--format", "text").stdout.count(IMPLICIT_VSTEM.encode()), 1)
        self.assertIn(b"CFF2 5.4.3.11.12, under which its class is violation",
                      run("explain", IMPLICIT_VSTEM).stdout)


if __name__ == "__main__":
    unittest.main()
