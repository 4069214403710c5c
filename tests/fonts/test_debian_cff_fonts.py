"""The gate refuses none of the CFF-flavoured OpenType fonts of five Debian packages."""
import unittest

from command import package_files, reports


class DebianFonts(unittest.TestCase):
    def check_package(self, package):
        files = package_files(package, ".otf", ".ttc")
        found = reports("--profile", "gate", *files)
        self.assertEqual(len(found), len(files))
        for path, report in zip(files, found):
            with self.subTest(path):
                self.assertEqual([f for f in report["findings"] if f["fails"]], [])
                self.assertEqual(report["verdict"], "pass")
                self.assertTrue(report["fonts"])
                for font in report["fonts"]:
                    self.assertEqual((font["format"], font["verdict"]), ("cff", "pass"))
                    self.assertGreater(font["glyphs"], 1)

    def test_urw_base35(self):
        self.check_package("fonts-urw-base35")

    def test_latin_modern(self):
        self.check_package("fonts-lmodern")

    def test_freefont(self):
        self.check_package("fonts-freefont-otf")

    def test_linux_libertine(self):
        self.check_package("fonts-linuxlibertine")

    def test_noto_cjk(self):
        self.check_package("fonts-noto-cjk")


if __name__ == "__main__":
    unittest.main()
