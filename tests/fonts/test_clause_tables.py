"""The clause tables of the manual and the rule catalogue name the same rules."""
import re
import unittest

from command import SOURCE

# cffguard's own rules rest on no clause of a specification.
OWN_AREAS = ("input.", "limit.")
FILE_SUFFIXES = (".md", ".c", ".h", ".def", ".py", ".json", ".pdf", ".otf", ".pfa", ".pfb", ".ps")


class ClauseTables(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        catalogue = "".join(path.read_text("utf-8") for path in (SOURCE / "rules").glob("*.def"))
        cls.rules = set(re.findall(r'^RULE\(\w+,\s*"([^"]+)"', catalogue, re.MULTILINE))
        pages = [*(SOURCE / "docs" / "clauses").glob("*.md"), SOURCE / "docs" / "pdf.md"]
        text = "".join(page.read_text("utf-8") for page in pages)
        cls.named = {word for word in re.findall(r"`([a-z][a-z0-9-]*\.[a-z0-9-]+)`", text)
                     if not word.endswith(FILE_SUFFIXES)}

    def test_every_named_rule_exists(self):
        self.assertTrue(self.named)
        self.assertEqual(sorted(self.named - self.rules), [])

    def test_every_rule_is_named(self):
        self.assertTrue(self.rules)
        unnamed = [rule for rule in self.rules - self.named if not rule.startswith(OWN_AREAS)]
        self.assertEqual(sorted(unnamed), [])


if __name__ == "__main__":
    unittest.main()
