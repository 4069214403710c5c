"""A release build, installed and packaged, and used after its build folder is gone."""
import json
import os
import re
import shlex
import shutil
import sys
import unittest

from building import CONSUMER, SAMPLES, BuildCase, build, call
from command import DOWNLOADS, SOURCE, package_files
from scratch import CASES, CLEAN, UNSAFE

HEADER = (SOURCE / "validator/include/cffguard.h").read_text()
DECLARED = set(re.findall(r"^CFFGUARD_API[^(;]*\b(cffguard_\w+)\(", HEADER, re.M))
# Programs built against release 0.1.0 need these for ever.
RELEASED = {f"cffguard_{name}" for name in """version options_new options_free options_set
    options_set_limit options_load_policy options_error check result_free result_verdict
    result_finding result_json json_free""".split()}


class Installed(BuildCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        work, cls.prefix = cls.folder / "build", cls.folder / "prefix"
        build(SOURCE, work, "-DCMAKE_INSTALL_LIBDIR=lib",
              f"-DCFFGUARD_WERROR={os.environ.get('CFFGUARD_WERROR', 'OFF')}")
        call("cmake", "--install", work, "--prefix", cls.prefix)
        call("cpack", "-B", cls.folder, cwd=work)
        call("cmake", "-DCFFGUARD_OTS_FRONT_END=ON", work)
        call("cmake", "--install", work, "--prefix", cls.folder / "with-front-end")
        shutil.rmtree(work)
        [cls.package] = cls.folder.glob("cffguard_*.deb")
        call("dpkg-deb", "--extract", cls.package, cls.folder / "unpacked")
        cls.packaged = cls.folder / "unpacked/usr"
        cls.shared, cls.static = (cls.packaged / f"lib/libcffguard.{end}" for end in ("so", "a"))

    def test_the_command_checks_a_font_and_a_pdf(self):
        for prefix in (self.prefix, self.packaged):
            lines = call(prefix / "bin/cffguard", "check", "--profile", "gate", CLEAN,
                         CASES / "type1c.pdf")
            fonts = [json.loads(line)["fonts"][0] for line in lines.splitlines()]
            self.assertEqual([font["verdict"] for font in fonts], ["pass", "pass"])

    def test_the_front_end_is_installed_only_on_request(self):
        front_end = self.folder / "with-front-end/bin/ots-sanitize"
        self.assertEqual(call(front_end, CASES / "minimal.otf"), "File sanitized successfully!\n")
        for prefix in (self.prefix, self.packaged):
            self.assertFalse((prefix / "bin/ots-sanitize").exists())

    def test_the_optimised_engines_agree_however_a_large_font_is_read(self):
        fonts = [*package_files("fonts-noto-cjk", "NotoSansCJK-Regular.ttc"),
                 *package_files("fonts-urw-base35", "C059-Roman.pfb"),
                 DOWNLOADS / "source-sans/VF/SourceSans3VF-Upright.otf"]
        for font in fonts:
            reports = {call(self.prefix / "bin/cffguard", "check", "--profile", "gate", "-j", jobs,
                            font, CFFGUARD_ENGINE=engine)
                       for engine in ("exact", "portable", "avx2", "fastest") for jobs in "13"}
            self.assertEqual([json.loads(report)["verdict"] for report in reports], ["pass"], font)

    def test_the_package(self):
        depends = call("dpkg-deb", "--field", self.package, "Depends")
        for library in ("libc6", "libcjson1", "libbrotli1", "libexpat1", "zlib1g", "libmd0",
                        "libqpdf",
                        "libseccomp2"):
            self.assertIn(library, depends)
        self.assertNotRegex(depends, "cffguard|-dev|freetype|cmocka")
        for name in ("man/man1/cffguard.1", "bash-completion/completions/cffguard",
                     "zsh/vendor-completions/_cffguard", "fish/vendor_completions.d/cffguard.fish",
                     "doc/cffguard/copyright", "cffguard/report.schema.json"):
            self.assertTrue((self.packaged / "share" / name).is_file(), name)

    def test_only_the_header_s_functions_are_visible(self):
        self.assertLessEqual(RELEASED, DECLARED)
        for words in (["--dynamic", self.shared], [self.static]):
            names = call("nm", "--extern-only", "--defined-only", *words)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", names, re.M)), DECLARED)
        self.assertIn("soname: [libcffguard.so.0]", call("readelf", "--dynamic", self.shared))

    def test_the_library_neither_prints_nor_exits_nor_opens_files(self):
        used = set(re.findall(r"U (?:__)?(\w+?)(?:_chk|64)?$", call("nm", "-u", self.static), re.M))
        self.assertIn("realloc", used)
        self.assertEqual(used & {"printf", "fprintf", "puts", "fputs", "fwrite", "write", "read",
                                 "open", "fopen", "exit", "abort", "assert_fail", "getenv",
                                 "setlocale", "strtod", "sigaction", "signal"}, set())

    def test_binaries_are_hardened(self):
        command = self.packaged / "bin/cffguard"
        for binary in (command, self.shared, self.packaged / "libexec/cffguard/cffguard-pdf"):
            elf = call("readelf", "--wide", "--file-header", "--segments", "--dynamic",
                       "--dyn-syms", binary)
            for sign in (r"Type: +DYN", "GNU_RELRO", "BIND_NOW", r"GNU_STACK.* RW ",
                         "__stack_chk_fail"):
                self.assertRegex(elf, sign, binary)
            self.assertNotRegex(elf, "RPATH|RUNPATH|TEXTREL")
            if binary in (command, self.shared):
                self.assertRegex(elf, r"printf_chk@", binary)

    def test_find_package(self):
        for prefix in (self.prefix, self.packaged):
            work = self.folder / f"with-{prefix.name}"
            source = CONSUMER if prefix == self.packaged else SOURCE / "examples/c"
            build(source, work, f"-DCMAKE_PREFIX_PATH={prefix}")
            self.expect_example(next(work.glob("**/check_font")))
        self.expect_threads(work / "threads", SAMPLES)

        # A program whose locale writes 0,5 still gets JSON.
        call("localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE")
        said = self.expect_threads(work / "threads", [CASES / "region-past-one.cff2"],
                                   LOCPATH=str(self.folder), LC_ALL="de_DE")
        self.assertRegex(said, r'"found":-?\d\.\d')

    def test_pkg_config(self):
        def compile_example(*options):
            flags = call("pkg-config", "--cflags", "--libs", *options, "cffguard",
                         PKG_CONFIG_PATH=str(self.prefix / "lib/pkgconfig"))
            flags = flags.replace("-lcffguard", "-l:libcffguard.a") if options else flags
            call("cc", "-std=c99", "-pedantic-errors", SOURCE / "examples/c/check_font.c",
                 *shlex.split(flags), "-o", self.folder / "example")
            return self.folder / "example"
        self.expect_example(compile_example(), LD_LIBRARY_PATH=str(self.prefix / "lib"))
        self.expect_example(compile_example("--static"))

    def test_the_python_example(self):
        said = call(sys.executable, SOURCE / "examples/python/check_font.py", CLEAN, UNSAFE,
                    statuses=(1,), LD_LIBRARY_PATH=str(self.shared.parent))
        self.assertRegex(said, r"minimal.cff: pass\n.*: fail\n  charstring.stack-overflow at \d+")


if __name__ == "__main__":
    unittest.main()
