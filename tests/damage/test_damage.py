"""A font that was handled as text gets one finding that says so, and no other file does."""
import base64
import io
import re
import tempfile
import unittest
from pathlib import Path

from fontTools.ttLib import TTCollection, TTFont

from command import SOURCE, expect_rule, package_files, reports, run

FAULTS = SOURCE / "corpus" / "faults"
MARK = b"\xef\xbb\xbf"


def saved(font, flavor=None):
    out = io.BytesIO()
    font.flavor = flavor
    font.save(out)
    return out.getvalue()


def make_fonts():
    def font():
        return TTFont(package_files("fonts-urw-base35", "StandardSymbolsPS.otf")[0],
                      recalcTimestamp=False)
    collection = TTCollection()
    collection.fonts = [font(), font()]
    return {"otf": saved(font()), "ttc": saved(collection), "woff": saved(font(), "woff"),
            "woff2": saved(font(), "woff2"), "cff": font().reader["CFF "],
            "pfb": Path(package_files("fonts-urw-base35", "StandardSymbolsPS.pfb")[0]).read_bytes()}


FONTS = make_fonts()


def check_all(files, *flags):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, str(number)) for number in range(len(files))]
        for path, data in zip(paths, files):
            path.write_bytes(data)
        return reports(*flags, *paths)


def from_latin_1(data):
    return data.decode("latin-1").encode()


def from_windows_1252(data):
    """As Windows and browsers read it: the five bytes that it lacks keep their numbers."""
    return "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in data).encode()


def first_wide(data):
    return re.search(b"[\x80-\xff]", data).start()


class Named(unittest.TestCase):
    def expect(self, data, rule, offset, proved):
        report, = check_all([data])
        message = expect_rule(report, rule, offset)["message"]
        self.assertEqual((report["verdict"], len(report["findings"])), ("fail", 1))
        self.assertEqual("probably" not in message, proved, message)

    def test_replaced_bytes(self):
        for kind, font in FONTS.items():
            with self.subTest(kind):
                text = font.decode("utf-8", "replace")
                rule = "damage.bytes-replaced"
                self.expect(text.encode(), rule, text.encode().index("\ufffd".encode()), True)
                self.expect(from_latin_1(text.encode()), rule, first_wide(font), True)
                for data in (text.encode("ascii", "replace"),
                             font.decode("cp1252", "replace").encode("cp1252", "replace")):
                    self.expect(data, rule, data.index(b"?"), False)

    def test_code_pages(self):
        for kind, font in FONTS.items():
            with self.subTest(kind):
                rule, start = "damage.reencoded-utf8", first_wide(font)
                for data in (from_latin_1(font), from_windows_1252(font),
                             from_windows_1252(from_latin_1(font))):
                    self.expect(data, rule, start, kind != "cff")
                self.expect(MARK + from_latin_1(font), rule, start + 3, kind != "cff")
                self.expect(font.decode("mac-roman").encode(), rule, start, False)

    def test_marks(self):
        for kind, font in FONTS.items():
            with self.subTest(kind):
                self.expect(MARK + font, "damage.byte-order-mark", 0, True)
                for order in ("utf-16-le", "utf-16-be"):
                    data = ("\ufeff" + font.decode("cp437")).encode(order)
                    self.expect(data, "damage.reencoded-utf16", 0, True)

    def test_added_crs(self):
        for kind, font in FONTS.items():
            with self.subTest(kind):
                data = font.replace(b"\n", b"\r\n")
                self.expect(data, "damage.lf-to-crlf", font.index(b"\n"), kind != "cff")
                self.expect(data + b"\r", "damage.lf-to-crlf", font.index(b"\n"), kind != "cff")

    def test_crs_made_lfs(self):
        for kind in ("woff", "woff2", "pfb"):
            with self.subTest(kind):
                data = FONTS[kind].replace(b"\r", b"\n")
                self.expect(data, "damage.cr-to-lf", data.index(b"\n"), False)

    def test_pairs_in_a_table(self):
        for pairs in (1, 3):
            font = TTFont(io.BytesIO(FONTS["otf"]), recalcTimestamp=False)
            font["name"].setName("line\r\n" * pairs, 13, 1, 0, 0)
            whole = saved(font)
            data = whole.replace(b"line\r\n", b"line\n")
            with self.subTest(pairs):
                self.expect(data, "damage.crlf-to-lf", len(data) - 1, pairs == 1)
                data = re.sub(b"\r?\n", b"\r\n", whole)
                report, = check_all([data])
                expect_rule(report, "damage.lf-to-crlf", data.index(b"\r\n"))


class NotNamed(unittest.TestCase):
    def test_sound_cut_and_lengthened_fonts(self):
        for kind, font in FONTS.items():
            cuts = [font[:size] for size in (*range(1, 200, 7), *range(len(font) - 9, len(font)))]
            for report in check_all([font, font + b"\r\n", *cuts]):
                rules = [finding["rule"] for finding in report["findings"]]
                self.assertFalse([rule for rule in rules if rule.startswith("damage.")],
                                 (kind, report["input"]["size"]))


class Policy(unittest.TestCase):
    data = FONTS["woff"].replace(b"\n", b"\r\n")

    def test_no_flag_gives_a_pass(self):
        for flags, verdict in ((["--fail-fast"], "fail"), (["--profile", "gate"], "fail"),
                               (["--allow", "damage.lf-to-crlf"], "unchecked"),
                               (["--allow", "unsafe", "--fail-fast"], "unchecked")):
            report, = check_all([self.data], *flags)
            self.assertEqual((report["verdict"], [f["rule"] for f in report["findings"]]),
                             (verdict, ["damage.lf-to-crlf"]))

    def test_the_matrix_claims_nothing(self):
        matrix = check_all([self.data], "--evidence")[0]["evidence"]["matrix"]
        self.assertEqual(matrix["failed"], ["damage.lf-to-crlf"])
        self.assertFalse(matrix["passed"])

    def test_inspect_lists_no_misread_structure(self):
        listing = run("inspect", FAULTS / "damaged-lf-to-crlf.woff").stdout
        self.assertIn(b"damage.lf-to-crlf", listing)
        self.assertNotIn(b"WOFF header", listing)


class NoFont(unittest.TestCase):
    def test_reasons(self):
        rows = [(b'url("data:font/woff2;base64,d09G")', "data URI"),
                (b"\r\n" + b"wOF2" + bytes(44), "white space before it"),
                (b"\r\n" + b"wOFx" + bytes(44), "no font format"),
                (b"/* latin */\n@font-face {", "CSS"), (b"a{}@font-face{src:url(a)}", "CSS"),
                (b"// stub\nmodule.exports = 'a.woff2'", "JavaScript"),
                (b' {\n "error": 404}', "JSON"), (MARK + b"\r\n<?xml", "HTML or XML"),
                (" <html>".encode("utf-16"), "HTML or XML"), ("hello".encode("utf-16"), "UTF-16"),
                (b"404: Not Found", "plain text"), (base64.b64encode(b"no font" * 9), "plain text"),
                (b"\3\4\5\6", "is in no font format")]
        for font in FONTS.values():
            rows += [(text, "base64") for text in (
                base64.encodebytes(font), b'"' + base64.urlsafe_b64encode(font) + b'"',
                base64.b64encode(font).decode().encode("utf-16"))]
        for (data, named), report in zip(rows, check_all([data for data, _ in rows]), strict=True):
            with self.subTest(data[:30]):
                self.assertEqual((report["verdict"], report["findings"]), ("unchecked", []))
                self.assertIn(named, report["reasons"][0])


if __name__ == "__main__":
    unittest.main()
