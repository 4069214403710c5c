"""A short run of ./run compare-copies --mutants, with both browsers."""
import tempfile
import unittest
from pathlib import Path

from clean_copies import Programs
from command import BUILD, CFFGUARD, DOWNLOADS
from mutant_copies import try_mutants
from small_fonts import small_fonts

COUNT = 210


class MutantCopies(unittest.TestCase):
    def test_copies_load_and_only_unsafe_fonts_are_lost(self):
        programs = Programs(Path(CFFGUARD), BUILD / "bin/compare_fonts")
        sources = small_fonts(DOWNLOADS, BUILD / "small-fonts")
        with tempfile.TemporaryDirectory() as folder:
            trials = try_mutants(programs, sources, COUNT, COUNT, Path(folder))
        self.assertEqual({trial.font.name: trial.problems for trial in trials if trial.problems},
                         {})
        self.assertIn(sum(trial.written for trial in trials), range(COUNT // 2, COUNT * 9 // 10))


if __name__ == "__main__":
    unittest.main()
