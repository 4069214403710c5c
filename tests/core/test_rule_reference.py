"""docs/rules.md is what the catalogue says."""
import unittest

from command import SOURCE, run


class RuleReference(unittest.TestCase):
    def test_is_up_to_date(self):
        current = run("rules", "--format", "markdown").stdout
        self.assertTrue(current == (SOURCE / "docs/rules.md").read_bytes(),
                        "run: ./run rules --format markdown > docs/rules.md")


if __name__ == "__main__":
    unittest.main()
