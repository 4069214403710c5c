"""A short run of ./run compare-web, with both browsers."""
import tempfile
import unittest
from pathlib import Path

from command import BUILD, CFFGUARD, DOWNLOADS
from comparison import Trial, disagreements, figures, try_all, write_mutants
from font_loaders import READERS
from small_fonts import small_fonts

COUNT = 280


class Mutants(unittest.TestCase):
    def test_the_profile_agrees_with_the_programs(self):
        sources = small_fonts(DOWNLOADS, BUILD / "small-fonts")
        with tempfile.TemporaryDirectory() as folder:
            trials = write_mutants(sources, 1, COUNT, Path(folder))
            whole = [Trial(path) for path in sources]
            try_all(CFFGUARD, whole + trials, len(whole) + COUNT)
        self.assertEqual({t.path.stem: t.refused for t in whole if t.verdict != "pass"},
                         {"bitmaps": {"firefox"}})
        self.assertEqual(disagreements(whole + trials), [])
        counted = figures(trials)
        self.assertGreater(counted["pass"], COUNT // 5)
        for reader in READERS:
            self.assertGreater(counted[f"refused by {reader}"], COUNT // 10)

    def test_a_disagreement_is_found(self):
        loads = dict.fromkeys(READERS, True)
        missed = Trial(Path("a"), verdict="pass", loaded={**loads, "firefox": False})
        needless = Trial(Path("b"), verdict="fail", findings=[("a.rule", ["ots"])], loaded=loads)
        self.assertEqual(disagreements([missed, needless]), ["a: passes, but is refused by firefox",
                                                             "b: wrongly names ots for a.rule"])
        self.assertEqual((missed.needless, needless.needless), (False, True))


if __name__ == "__main__":
    unittest.main()
