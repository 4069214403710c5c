"""PDF files from Ghostscript, cairo and Chromium, also as qpdf rewrites them, against pdffonts."""
import base64
import ctypes
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from command import SOURCE, package_files, run
from pdf_builder import check, expect_verdict, failing, rewritten

sys.path.append(str(SOURCE / "tests/reports"))
from browser import Browser  # noqa: E402

GATE = "--profile", "gate"
TRUETYPE, = package_files("fonts-dejavu-core", "/DejaVuSans.ttf")
TRUETYPE_FONTS = [TRUETYPE, *package_files("fonts-liberation2", "/LiberationSerif-Italic.ttf"),
                  *package_files("fonts-ipafont-gothic", "/ipag.ttf")]
OPENTYPE, = package_files("fonts-urw-base35", "/C059-Roman.otf")
TYPE1, = package_files("fonts-urw-base35", "/P052-Roman.t1")


def from_ghostscript(*options):
    program = "".join(f"/{name} 12 selectfont 9 9 moveto (Sphinx \\341\\256) show showpage\n"
                      for name in ["Times-Roman", "Palatino-Italic", "Times-Roman", "Symbol"])
    return subprocess.run(["gs", "-q", "-sDEVICE=pdfwrite", "-o", "-", *options, "-c", program],
                          check=True, capture_output=True).stdout


def truetype_from_ghostscript(*options):
    program = "".join(f"({path}) (r) file .loadfont /{name} 12 selectfont 9 9 moveto "
                      "(Sphinx \\341\\256) show /Aring glyphshow showpage\n"
                      for path, name in zip(TRUETYPE_FONTS,
                                            ["DejaVuSans", "LiberationSerif-Italic", "IPAGothic"]))
    return subprocess.run(["gs", "-q", "-sDEVICE=pdfwrite", "-o", "-", *options,
                           *(f"--permit-file-read={path}" for path in TRUETYPE_FONTS),
                           "-c", program], check=True, capture_output=True).stdout


def from_chromium(*font_files):
    text = "".join(f"<style>@font-face {{font-family: f{i}; src: url({Path(path).as_uri()})}}"
                   f"</style><p style='font-family: f{i}'>Sphinx é Жук"
                   for i, path in enumerate(font_files))
    browser = Browser()
    try:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "page.html")
            page.write_text("<meta charset=utf-8>" + text, encoding="utf-8")
            browser.open(page)
            browser.call("Runtime.evaluate", expression="document.fonts.ready", awaitPromise=True)
            return base64.b64decode(browser.call("Page.printToPDF")["data"])
    finally:
        browser.close()


def from_cairo(*font_files):
    """A page for each font. cairo makes a simple font of Latin text and a CID font of the rest."""
    cairo, freetype = ctypes.CDLL("libcairo.so.2"), ctypes.CDLL("libfreetype.so.6")
    pointer, number = ctypes.c_void_p, ctypes.c_double

    def make(name, *arguments):
        function = getattr(cairo, name)
        function.restype = pointer
        return pointer(function(*arguments))

    library = pointer()
    assert freetype.FT_Init_FreeType(ctypes.byref(library)) == 0
    with tempfile.NamedTemporaryFile() as file:
        surface = make("cairo_pdf_surface_create", file.name.encode(), number(200), number(99))
        context = make("cairo_create", surface)
        for path in font_files:
            face = pointer()
            assert freetype.FT_New_Face(library, path.encode(), ctypes.c_long(0),
                                        ctypes.byref(face)) == 0
            font = make("cairo_ft_font_face_create_for_ft_face", face, 0)
            cairo.cairo_set_font_face(context, font)
            cairo.cairo_move_to(context, number(9), number(50))
            cairo.cairo_show_text(context, "Sphinx é Жук".encode())
            cairo.cairo_show_page(context)
        cairo.cairo_surface_finish(surface)
        assert cairo.cairo_surface_status(surface) == 0
        return file.read()


def listed_by_pdffonts(pdf, *options):
    with tempfile.NamedTemporaryFile() as file:
        file.write(pdf)
        file.flush()
        rows = subprocess.run(["pdffonts", *options, file.name], check=True, capture_output=True,
                              text=True).stdout.splitlines()[2:]
    return sorted((row.split()[0], row.split()[-5] == "yes") for row in rows)


def listed(report, page=None):
    return sorted((entry["pdf"]["font"], entry.get("embedded", True)) for entry in report["fonts"]
                  if page is None or page in entry["pdf"]["pages"])


def without_places(report):
    return (sorted((e["name"], e["format"], e["glyphs"], e["verdict"], e["pdf"]["pages"])
                   for e in report["fonts"]),
            report["counts"], report["verdict"])


class Producers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.files = {"ghostscript": from_ghostscript(),
                     "ghostscript, whole fonts": from_ghostscript("-dPDFSETTINGS=/prepress",
                                                                  "-dSubsetFonts=false"),
                     "cairo": from_cairo(OPENTYPE, TYPE1, TRUETYPE, OPENTYPE)}

    def test_they_pass_the_gate_and_break_no_embedding_rule(self):
        for name, pdf in self.files.items():
            with self.subTest(name):
                expect_verdict(pdf, "pass", *GATE)
                self.assertEqual([rule for rule in failing(check(pdf)) if "pdf." in rule], [])

    def test_the_fonts_of_each_page_are_those_of_pdffonts(self):
        for name, pdf in self.files.items():
            with self.subTest(name):
                report = check(pdf)
                self.assertEqual(listed(report), listed_by_pdffonts(pdf))
                for page in range(1, 5):
                    self.assertEqual(listed(report, page),
                                     listed_by_pdffonts(pdf, "-f", str(page), "-l", str(page)))

    def test_cairo_embeds_every_format(self):
        report = expect_verdict(self.files["cairo"], "pass", *GATE)
        self.assertEqual({(entry["format"], entry["verdict"]) for entry in report["fonts"]},
                         {("cff", "pass"), ("type1", "pass"), ("truetype", "pass")})

    def test_truetype_subsets_pass_the_gate_with_their_glyphs_checked(self):
        files = {"ghostscript": truetype_from_ghostscript(),
                 "ghostscript, PDF 1.3": truetype_from_ghostscript("-dCompatibilityLevel=1.3"),
                 "cairo": from_cairo(*TRUETYPE_FONTS), "chromium": from_chromium(*TRUETYPE_FONTS)}
        for name, pdf in files.items():
            with self.subTest(name):
                report = expect_verdict(pdf, "pass", *GATE)
                self.assertEqual({entry["format"] for entry in report["fonts"]}, {"truetype"})
                for family in "DejaVuSans", "LiberationSerif", "IPAGothic":
                    self.assertIn(family, str(listed(report)))
                self.assertFalse({"glyf", "loca", "fpgm", "prep"} & set(report["unchecked"]))
                self.assertEqual(listed(report), listed_by_pdffonts(pdf))

    def test_rewriting_changes_nothing(self):
        packed, encrypt = ["--object-streams=generate"], ["--encrypt", "", "owner"]
        for name in "ghostscript", "cairo":
            original = without_places(check(self.files[name], *GATE))
            for options in [packed, ["--linearize"], ["--qdf"],
                            ["--allow-weak-crypto", *encrypt, "40", "--"],
                            ["--allow-weak-crypto", *encrypt, "128", "--use-aes=n", "--"],
                            [*packed, *encrypt, "128", "--use-aes=y", "--"],
                            [*packed, *encrypt, "256", "--"],
                            ["--stream-data=uncompress", *encrypt, "256", "--"]]:
                with self.subTest(name, options=options):
                    report = check(rewritten(self.files[name], *options), *GATE)
                    self.assertEqual(without_places(report), original)

    def test_a_file_cut_anywhere_fails(self):
        pdf = self.files["cairo"]
        for length in range(100, len(pdf) - 30, len(pdf) // 8):
            expect_verdict(pdf[:length], "fail", *GATE)

    def test_the_report_is_the_same_with_any_number_of_threads(self):
        with tempfile.TemporaryDirectory() as folder:
            for number in range(24):
                name = "cairo" if number % 2 else "ghostscript"
                Path(folder, f"{number}.pdf").write_bytes(self.files[name])
            alone, together = (run("check", *GATE, "-j", jobs, folder) for jobs in ("1", "8"))
        self.assertEqual((alone.returncode, len(alone.stdout.splitlines())), (0, 24))
        self.assertEqual(alone.stdout, together.stdout)


if __name__ == "__main__":
    unittest.main()
