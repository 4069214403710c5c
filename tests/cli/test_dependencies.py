"""Configuring refuses a library that is too old, and says which."""
import subprocess
import unittest

from command import SOURCE
from scratch import ScratchCase

# The header, the library, where its version stands, the last version refused and the first taken.
LIBRARIES = {
    "CJSON": ("cjson/cJSON.h", "cjson", "cjson/cJSON.h", "1.7.12", "1.7.13"),
    "ZLIB": ("zlib.h", "z", "zlib.h", "1.2.10", "1.2.11"),
    "BROTLI": ("brotli/decode.h", "brotlidec", "pkgconfig/libbrotlidec.pc", "1.0.7", "1.0.8"),
    "EXPAT": ("expat.h", "expat", "expat.h", "2.4.9", "2.5.0"),
    "MD": ("sha2.h", "md", "pkgconfig/libmd.pc", "0.0.0", "1.0.0"),
}


def stating(version):
    parts = zip(("MAJOR", "MINOR", "MICRO"), version.split("."))
    return ("".join(f"#define CJSON_VERSION_{part} {number}\n#define XML_{part}_VERSION {number}\n"
                    for part, number in parts)
            + f'#define ZLIB_VERSION "{version}"\nVersion: {version}\n')


class Versions(ScratchCase):
    def configure(self, too_old=None):
        words = ["cmake", "-S", SOURCE, "-B", self.folder / "build", "-DCFFGUARD_PDF=OFF"]
        for name, (header, library, source, refused, taken) in LIBRARIES.items():
            self.write(header, "")
            self.write(source, stating(refused if name == too_old else taken))
            words += [f"-D{name}_INCLUDE_DIR={self.folder}",
                      f"-D{name}_LIBRARY={self.folder}/lib{library}.so"]
        return subprocess.run(words, check=False, capture_output=True, text=True)

    def test_both_sides_of_each_minimum(self):
        done = self.configure()
        self.assertEqual(done.returncode, 0, done.stderr)
        for name, (_, library, _, refused, taken) in LIBRARIES.items():
            done = self.configure(too_old=name)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(f"needs lib{library} {taken} or later, but found {refused}",
                          " ".join(done.stderr.split()))


if __name__ == "__main__":
    unittest.main()
