"""Commands, flags, mistakes and exit statuses."""
import itertools
import json
import os
import pty
import re
import unittest

from command import reports, run
from scratch import CASES, CLEAN, UNSAFE, VIOLATION, ScratchCase, on_terminal, real_font


class Statuses(ScratchCase):
    def test_the_worst_verdict_decides(self):
        ranked = [(self.folder / "absent", "error", 2), (UNSAFE, "fail", 1),
                  (self.write("note", "hello"), "unchecked", 3), (CLEAN, "pass", 0)]
        for pair in itertools.product(ranked, repeat=2):
            done = run("check", *(path for path, _, _ in pair))
            self.assertEqual(done.returncode, min(pair, key=ranked.index)[2])
            self.assertEqual([json.loads(line)["verdict"] for line in done.stdout.splitlines()],
                             [verdict for _, verdict, _ in pair])

    def test_flags_in_every_form_and_place(self):
        self.assertEqual(run("check", VIOLATION).returncode, 1)
        for words in (["--profile", "gate", VIOLATION], [VIOLATION, "--profile=gate", "-j2"],
                      ["-j", "1", "--jobs=3", "--profile", "gate", "--", VIOLATION]):
            self.assertEqual(run("check", *words).returncode, 0, words)

    def test_a_name_that_looks_like_a_flag(self):
        self.write("--help", CLEAN)
        self.assertEqual(reports("--", "--help", cwd=self.folder)[0]["verdict"], "pass")

    def test_engines_agree(self):
        usual = run("check", real_font()).stdout
        for engine in ("exact", "portable", "avx2"):
            environment = {**os.environ, "CFFGUARD_ENGINE": engine}
            self.assertEqual(run("check", real_font(), env=environment).stdout, usual)
        self.refused(["check", CLEAN], "CFFGUARD_ENGINE 'turbo'",
                     env={**os.environ, "CFFGUARD_ENGINE": "turbo"})


class Mistakes(ScratchCase):
    def test_each_names_its_cause(self):
        for line, cause in {
            "": "Usage: cffguard COMMAND",
            "chekc": "did you mean 'check'?",
            "help expalin": "did you mean 'explain'?",
            "--verison": "did you mean '--version'?",
            "Font.otf": "did you mean 'cffguard check Font.otf'?",
            "--profile gate check": "a command comes before '--profile'",
            "zzz": "use check, sanitize, report, inspect, explain or rules",
            "check": "check needs a font",
            "check --profiel gate a": "did you mean '--profile'?",
            "check --prof gate a": "did you mean '--profile'?",
            "check --fail_fast a": "did you mean '--fail-fast'?",
            "check -output b a": "did you mean '--output'?",
            "check --zzz a": "'cffguard check --help' lists them",
            "check --glyph A a": "--glyph is an option of 'inspect'",
            "check a --profile": "--profile needs a value",
            "check -o --evidence a": "-o needs a value",
            "check --evidence=no a": "--evidence takes no value",
            "check --profile gtae a": "did you mean 'gate'?",
            "check --edition 77 a": "use 2003 or 1998",
            "check --format xml a": "use json, text, html, sarif or junit",
            "check -j 0 a": "from 1 up, not '0'",
            "check -j two a": "from 1 up, not 'two'",
            "check -o x -o y a": "--output may be given only once",
            "check - -": "standard input can be read only once",
            "check --files-from - -": "standard input can be read only once",
            "check --null a": "needs --files-from",
            "check --allow limit.wrok a": "did you mean 'limit.work'?",
            "check --deny advise a": "did you mean 'advice'?",
            "check --allow advice --deny advice a": "'advice' is both allowed and denied",
            "check --max-memory 1.5G a": "not '1.5G'",
            "check --max-memory 5MB a": "powers of 1024",
            "check --max-memory -1 a": "not '-1'",
            "check --max-memory 0 a": "at least 1",
            "check --max-work 18446744073709551617 a": "at most",
            "check --max-work 17179869184G a": "at most",
            "check --max-pdf-seconds 1m a": "number of seconds",
            "report": "report needs a file",
            "report a.otf": "give fonts to 'check'",
            "inspect a b": "inspect takes one font",
            "inspect absent": "absent: No such file or directory",
            "explain": "needs a rule id",
            "explain charstring.stack-overflwo": "did you mean 'charstring.stack-overflow'?",
            "explain glyph-wrok": "did you mean 'limit.glyph-work'?",
            "explain stack-overflow": "'dict.stack-overflow' or 'charstring.stack-overflow'?",
            "rules --format html": "use json, text or markdown",
            "rules limit.work": "cffguard explain limit.work",
        }.items():
            self.refused(line.split(), cause, cwd=self.folder)
        self.assertEqual(os.listdir(self.folder), [])

    def test_control_characters_never_reach_the_terminal(self):
        for words in (["\033[2J"], ["check", "--\033[2J"], ["check", "\033[2J"],
                      ["check", "--policy", "\033[2J", "a"], ["report", "\033[2J"],
                      ["check", "-o", "\033[2J/x", "a"], ["explain", "\033[2J"]):
            said = run(*words, cwd=self.folder).stderr
            self.assertIn(b"\\x1b[2J", said)
            self.assertNotIn(b"\033", said)


class Catalogue(unittest.TestCase):
    def test_every_format_has_every_rule(self):
        rules = json.loads(run("rules").stdout)
        ids = [rule["id"] for rule in rules]
        self.assertIn("charstring.stack-overflow", ids)
        for rule in rules:
            self.assertEqual([key for key in rule if key != "refused_by"],
                             ["id", "class", "spec", "message", "why", "fix"])
        text = run("rules", "--format", "text").stdout.decode()
        self.assertEqual([line.split()[0] for line in text.splitlines()], ids)
        page = run("rules", "--format", "markdown").stdout.decode()
        rows = [re.split(r"(?<!\\)\|", row) for row in page.splitlines() if row.startswith("| `")]
        self.assertCountEqual([row[1].strip(" `") for row in rows], ids)
        self.assertEqual({len(row) for row in rows}, {9})

        explained = " ".join(run("explain", *ids).stdout.decode().split())
        for rule in rules:
            for field in ("spec", "why", "fix"):
                self.assertIn(" ".join(rule[field].split()), explained)

    def test_a_class_is_explained(self):
        self.assertIn(b"fails strict, passes gate", run("explain", "violation").stdout)


class Terminal(unittest.TestCase):
    def test_text_is_the_default_and_colour_can_be_refused(self):
        coloured = on_terminal("check", UNSAFE)
        self.assertIn(b"charstring.stack-overflow", coloured)
        self.assertNotIn(b'"schema"', coloured)
        self.assertIn(b"\033[", coloured)
        self.assertNotIn(b"\033", on_terminal("check", UNSAFE, NO_COLOR="1"))
        self.assertNotIn(b"\033", on_terminal("check", UNSAFE, TERM="dumb"))
        self.assertNotIn(b"\033", run("check", "--format", "text", UNSAFE).stdout)
        self.assertTrue(on_terminal("rules").startswith(b"input.empty "))

    def test_waiting_for_the_keyboard_is_announced(self):
        ours, theirs = pty.openpty()
        os.write(ours, b"\x04")
        done = run("check", "-", stdin=theirs)
        os.close(ours)
        os.close(theirs)
        self.assertIn(b"Ctrl-D", done.stderr)

    def test_an_error_is_shown_once(self):
        self.assertEqual(on_terminal("check", CASES / "absent").count(b"No such file"), 1)


class Inspect(ScratchCase):
    def test_statuses(self):
        self.assertEqual(run("inspect", UNSAFE).returncode, 0)
        self.assertEqual(run("inspect", self.write("note", "hello")).returncode, 3)
        done = run("inspect", "--glyph", "nothing", CLEAN)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"no glyph with the name or id 'nothing'", done.stderr)

    def test_a_glyph_from_standard_input(self):
        done = run("inspect", "--glyph", "A", "-", input=real_font().read_bytes())
        self.assertEqual(done.returncode, 0)
        self.assertIn(b"endchar", done.stdout)


if __name__ == "__main__":
    unittest.main()
