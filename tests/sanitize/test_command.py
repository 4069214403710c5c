"""`cffguard sanitize` and the stand-in for ots-sanitize, as a user runs them."""
import json
import struct
import subprocess
import unittest

from command import BUILD, SOURCE, package_files, reports, run
from fontTools.ttLib import TTCollection, TTFont, newTable
from schema import validate
from scratch import CASES, ScratchCase, on_terminal, real_font

FRONT_END = BUILD / "ots-front-end/ots-sanitize"
SMALL = package_files("fonts-urw-base35", "StandardSymbolsPS.otf")[0]
BAD_GLYPH = CASES / "bad-glyph.woff"


class SanitizeCase(ScratchCase):
    def font_with(self, tables):
        font = TTFont(SMALL)
        for tag, data in tables.items():
            font[tag] = newTable("none")
            font[tag].data = data
        font.save(self.folder / "in.otf")
        return self.folder / "in.otf"


class Command(SanitizeCase):
    def sanitize(self, font, *options, status=0):
        self.copy = self.folder / "copy"
        done = run("sanitize", *options, "-o", self.copy, font)
        self.assertEqual((done.returncode, done.stderr), (status, b""))
        report = json.loads(done.stdout)
        validate(report)
        return report

    def test_the_copy_has_the_container_of_the_input_unless_told_otherwise(self):
        font = SMALL
        for container, signature in ("woff", b"wOFF"), ("woff2", b"wOF2"), ("sfnt", b"OTTO"):
            report = self.sanitize(font, "--to", container)
            self.assertEqual(report["changes"][-1]["action"], "converted")
            font = self.write(container, self.copy)
            self.assertEqual(font.read_bytes()[:4], signature)
            self.assertEqual(self.sanitize(font)["changes"], [])
            self.assertEqual(self.copy.read_bytes(), font.read_bytes())

    def test_the_report_describes_the_input_and_the_copy(self):
        font = self.font_with({"GSUB": b"\0\1\0\0\xff\xff\0\0\0\0"})
        report = self.sanitize(font, "--to", "woff")
        self.assertEqual((report["profile"], report["verdict"]), ("web", "pass"))
        self.assertEqual(report["input"],
                         {"path": str(font), "size": font.stat().st_size, "format": "opentype"})
        self.assertEqual(report["output"], {"size": self.copy.stat().st_size, "format": "woff"})
        self.assertEqual(report["findings"], reports("--profile", "web", self.copy)[0]["findings"])
        [dropped] = [change for change in report["changes"] if change.get("table") == "GSUB"]
        self.assertEqual((dropped["action"], dropped["rule"], dropped["field"]),
                         ("dropped", "table.offset-out-of-bounds", "scriptListOffset"))
        self.assertIn("ligatures", dropped["effect"])
        text = run("sanitize", "--format", "text", "-o", self.copy, font).stdout.decode()
        self.assertRegex(text, r"dropped\[table.offset-out-of-bounds\]: table 'GSUB'.*\n"
                               r" because .*\n +at scriptListOffset\n  effect ligatures")
        self.assertIn("of which 1 affects how text looks", text)

    def test_explain_knows_every_reason(self):
        source = (SOURCE / "validator/sanitize/changes.c").read_text(encoding="utf-8")
        manual = (SOURCE / "docs/sanitize.md").read_text(encoding="utf-8")
        names = [word for word in source.split('"') if word.startswith("sanitize.")]
        self.assertGreater(len(names), 10)
        for name in names:
            self.assertIn(b"Why", run("explain", name).stdout)
            self.assertIn(f"`{name}`", manual)

    def test_a_stored_report_opens(self):
        stored = self.write("stored.jsonl", json.dumps(self.sanitize(SMALL)) + "\n")
        done = run("report", "--format", "json", stored)
        self.assertEqual(json.loads(done.stdout), json.loads(stored.read_text()))

    def test_a_refusal_writes_nothing(self):
        for font, status, rule in ((BAD_GLYPH, 1, "charstring.stack-overflow"),
                                   (self.write("empty", ""), 1, "input.empty"),
                                   (self.write("a", "<html>"), 3, "sanitize.format-unsupported")):
            earlier = self.write("copy", "earlier")
            before = sorted(self.folder.iterdir())
            report = self.sanitize(font, status=status)
            self.assertEqual((report["refusal"]["rule"], report["changes"]), (rule, []))
            self.assertEqual(report["findings"], reports("--profile", "web", font)[0]["findings"])
            self.assertEqual(earlier.read_text(), "earlier")
            self.assertEqual(sorted(self.folder.iterdir()), before)
            done = run("sanitize", "--format", "text", "-o", "-", font)
            self.assertEqual((done.returncode, done.stdout), (status, b""))
            self.assertIn(f"refused[{rule}]", done.stderr.decode())

    def test_a_font_that_was_damaged_as_text_is_not_mended(self):
        sound = real_font().read_bytes()
        for damaged, rule in ((sound.replace(b"\n", b"\r\n"), "damage.lf-to-crlf"),
                              (b"\xef\xbb\xbf" + sound, "damage.byte-order-mark")):
            report = self.sanitize(self.write("damaged", damaged), status=1)
            self.assertEqual(report["refusal"]["rule"], rule)

    def test_the_list_of_empty_tables_is_bounded(self):
        font = self.font_with({f"z{number:03x}": b"" for number in range(1000)})
        dropped = [change for change in self.sanitize(font)["changes"]
                   if change["rule"] == "sfnt.table-empty"]
        self.assertLess(len(dropped), 300)
        self.assertEqual(sum(change["count"] for change in dropped), 1000)

    def test_kinds_of_font_that_firefox_does_not_load(self):
        collection = TTCollection()
        collection.fonts = [TTFont(SMALL), TTFont(SMALL)]
        collection.save(self.folder / "pair")
        emoji = package_files("fonts-noto-color-emoji", ".ttf")[0]
        for font, rule in ((self.folder / "pair", "collection.not-for-web"),
                           (emoji, "opentype.bitmaps-only")):
            report = self.sanitize(font, "--profile", "web")
            self.assertEqual(report["settings"], {"allow": [rule]})
            self.assertEqual(self.sanitize(font, "--deny", rule, status=1)["refusal"]["rule"], rule)
            text = run("sanitize", "--format", "text", "-o", self.copy, font).stdout.decode()
            self.assertIn(f"warning[{rule}]: the copy is still refused by Firefox\n", text)
        self.assertNotIn("settings", self.sanitize(SMALL))

    def test_streams(self):
        self.sanitize(real_font())
        for name in "-", "/dev/stdout":
            done = run("sanitize", "-o", name, "-", input=real_font().read_bytes())
            self.assertEqual(done.stdout, self.copy.read_bytes())
            self.assertEqual(json.loads(done.stderr)["verdict"], "pass")
        self.assertIn(b"not written to a terminal", on_terminal("sanitize", "-o", "-", SMALL))

    def test_a_font_can_be_replaced_by_its_copy(self):
        font = self.font_with({"LOAD": b"payload!"})
        self.assertEqual(run("sanitize", "-o", font, font).returncode, 0)
        self.assertNotIn("LOAD", TTFont(font))

    def test_a_failed_write_is_an_error_without_a_report(self):
        self.refused(("sanitize", "-o", "/dev/full", SMALL), "No space left")
        self.refused(("sanitize", "-o", self.folder / "no/copy", SMALL), "No such file")

    def test_an_extension_that_promises_another_container_is_mentioned(self):
        done = run("sanitize", "-o", self.folder / "copy.woff2", SMALL)
        self.assertEqual(done.returncode, 0)
        self.assertIn("add --to woff2", done.stderr.decode())

    def test_bad_usage(self):
        copy = ("sanitize", "-o", self.folder / "copy")
        self.refused(("sanitize", SMALL), "-o for its copy")
        self.refused((*copy, SMALL, SMALL), "one font")
        self.refused((*copy, "--to", "wof2", SMALL), "woff2")
        self.refused((*copy, "--keep", "toolong", SMALL), "the tag of a table")
        self.refused((*copy, "--keep", "morx", "--drop", "kerx,morx", SMALL), "kept and dropped")
        self.refused((*copy, "--keep", ",".join(map(str, range(33))), SMALL), "at most 32")
        self.refused((*copy, "--drop", "cmap", SMALL), "does not work without it")
        self.refused((*copy, "--format", "html", SMALL), "json or text")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_policy_sets_the_same_as_flags(self):
        font = self.font_with({"morx": b"kept", "ab  ": b"kept", "kerx": b"lost"})
        policy = self.write("policy.json", json.dumps(
            {"profile": "gate", "to": "woff", "keep": ["morx", "ab"], "drop-hints": True}))
        report = self.sanitize(font, "--policy", policy)
        self.assertEqual((report["profile"], report["output"]["kept"], report["unchecked"]),
                         ("gate", ["morx", "ab  "], ["ab  ", "morx"]))
        self.assertEqual(reports("--policy", policy, font)[0]["verdict"], "pass")

    def test_a_hostile_tag_stays_text(self):
        plain = self.font_with({"LOAD": b"data"}).read_bytes()
        font = self.write("in", plain.replace(b"LOAD", b"\x1b[2J"))
        text = run("sanitize", "--format", "text", "-o", self.folder / "copy", font).stdout
        self.assertIn(rb"\x1b[2J", text.lower().replace(b"2j", b"2J"))
        self.assertNotIn(b"\x1b", text)

    def test_thousands_of_unknown_tables_make_a_short_report(self):
        report = self.sanitize(self.font_with({f"{n:04}": b"data" for n in range(1000)}))
        dropped = [c for c in report["changes"] if c["rule"] == "sanitize.unchecked-table"]
        self.assertGreaterEqual(sum(change["count"] for change in dropped), 1000)
        self.assertLess(len(dropped), 300)


class FrontEnd(SanitizeCase):
    def both(self, *arguments):
        """Asserts the exit status and the verdict line of the real tool."""
        theirs, ours = (subprocess.run([program, *arguments], capture_output=True, check=False)
                        for program in ("ots-sanitize", FRONT_END))
        self.assertEqual((ours.returncode, ours.stdout), (theirs.returncode, theirs.stdout),
                         arguments)
        return ours

    def test_statuses(self):
        for arguments, status in (((SMALL,), 0), (("--quiet", SMALL), 0), ((BAD_GLYPH,), 1),
                                  ((), 1), (("--help",), 1), ((self.folder / "none",), 1),
                                  ((SMALL, self.folder / "no/copy"), 1),
                                  ((SMALL, self.folder / "copy", "0", "more"), 1)):
            self.assertEqual(self.both(*arguments).returncode, status)
        self.assertEqual(self.both("--quiet", BAD_GLYPH).stderr, b"")
        self.assertRegex(self.both(BAD_GLYPH).stderr, rb"^ERROR: CFF : .*stack-overflow")
        self.assertEqual(subprocess.check_output([FRONT_END, "--version"]), run("--version").stdout)

    def test_the_copy_is_an_sfnt(self):
        web_font, copy = self.folder / "in.woff2", self.folder / "copy"
        run("sanitize", "--to", "woff2", "-o", web_font, SMALL)
        self.assertRegex(self.both(web_font, copy).stderr, b"^WARNING: wrote another container")
        wanted = run("sanitize", "--to", "sfnt", "-o", "-", web_font).stdout
        self.assertEqual(copy.read_bytes(), wanted)

    def test_an_index_picks_one_font_of_a_collection(self):
        collection, pair, copy = TTCollection(), self.folder / "pair.otc", self.folder / "copy"
        collection.fonts = [TTFont(real_font()), TTFont(real_font())]
        collection.fonts[1]["name"].setName("Second", 1, 3, 1, 0x409)
        collection.save(pair)
        self.both(pair, copy)
        self.assertEqual(struct.unpack(">4s4xI", copy.read_bytes()[:12]), (b"ttcf", 2))
        self.both(pair, copy, "1")
        self.assertEqual(str(TTFont(copy)["name"].getName(1, 3, 1)), "Second")
        self.assertEqual(self.both(pair, self.folder / "other", "2").returncode, 1)


if __name__ == "__main__":
    unittest.main()
