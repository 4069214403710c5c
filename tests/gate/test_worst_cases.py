"""Each worst case, with its size and the limit on work scaled down alike, ends as it should."""
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import BUILD, reports

SCALE = 64
SIZE = 1040000 // SCALE
OPTIONS = ("--profile", "gate", "--max-work", str((64 << 20) // SCALE), "--max-pdf-seconds", "600")


class WorstCases(unittest.TestCase):
    def test_outcomes(self):
        with tempfile.TemporaryDirectory() as folder:
            listed = subprocess.run([BUILD / "bin/worst_cases", folder, str(SIZE)], check=True,
                                    capture_output=True, text=True).stdout
            outcomes = dict(line.split() for line in listed.splitlines())
            results = reports(*OPTIONS, *(Path(folder, name) for name in outcomes))
        self.assertGreater(len(outcomes), 50)
        for (name, outcome), report in zip(outcomes.items(), results, strict=True):
            with self.subTest(name):
                failing = {finding["rule"] for finding in report["findings"] if finding["fails"]}
                if outcome == "reader":
                    # So small a document does not reach the PDF reader's limits.
                    self.assertIn(report["verdict"], ("pass", "fail"))
                    self.assertNotIn("pdf.reader-crashed", failing)
                elif outcome == "pass":
                    self.assertEqual(report["verdict"], "pass", failing)
                else:
                    self.assertEqual(report["verdict"], "fail")
                    self.assertIn(outcome, failing)


if __name__ == "__main__":
    unittest.main()
