"""The predefined tables equal fontTools' and, for the one that it lacks, Ghostscript's."""
import re
import subprocess
import unittest
from pathlib import Path

from command import BUILD, package_files
from fontTools import cffLib
from fontTools.encodings.StandardEncoding import StandardEncoding


class StandardTables(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        printed = subprocess.check_output([BUILD / "bin" / "print_standard_tables"], text=True)
        cls.tables = {name: strings for name, *strings in map(str.split, printed.splitlines())}

    def test_strings(self):
        self.assertEqual(self.tables["strings"], cffLib.cffStandardStrings)

    def test_charsets(self):
        self.assertEqual(self.tables["charset-0"], cffLib.cffISOAdobeStrings)
        self.assertEqual(self.tables["charset-1"], cffLib.cffIExpertStrings)
        self.assertEqual(self.tables["charset-2"], cffLib.cffExpertSubsetStrings)

    def test_standard_encoding(self):
        self.assertEqual(self.tables["standard-encoding"], StandardEncoding)

    def test_expert_encoding(self):
        source = Path(package_files("libgs10-common", "/Encoding/ExpertEncoding")[0])
        program = re.sub("%.*", "", source.read_text(encoding="ascii"))
        names = re.findall(r"/([.\w]+)", program[program.index("["):program.index("]")])
        self.assertEqual(self.tables["expert-encoding"], names)


if __name__ == "__main__":
    unittest.main()
