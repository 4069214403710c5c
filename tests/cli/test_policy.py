"""Policy files, --allow and --deny, and the limit flags."""
import codecs
import unittest

from command import SOURCE, reports, run
from scratch import CASES, CLEAN, NOT_PORTABLE, UNSAFE, VIOLATION, ScratchCase, real_font

# Saved for release 0.1.0. Never edit it: every later release must read it the same way.
FIRST_POLICY = SOURCE / "tests/cli/policies/0.1.0.json"
FIRST_FLAGS = """--profile gate --edition 1998 --allow advice,limit.glyph-work --deny portability
    --deny name-index.unsorted --skip-truetype --fail-fast --max-input-size 1048576
    --max-decoded-size 2000000 --max-work 3145728 --max-glyph-work 40960 --max-memory 2147483648
    --max-locations 6 --max-pdf-seconds 7""".split()


def verdict(*words):
    return reports(*words)[0]["verdict"]


class Overrides(ScratchCase):
    def test_an_allowed_finding_stays_and_is_marked(self):
        for name in ("name-index.unsorted", "violation"):
            [report] = reports("--allow", name, VIOLATION)
            [finding] = [f for f in report["findings"] if f["rule"] == "name-index.unsorted"]
            self.assertEqual((report["verdict"], finding["fails"], finding["allowed"]),
                             ("pass", False, True))

    def test_deny(self):
        self.assertEqual(verdict(NOT_PORTABLE), "pass")
        self.assertEqual(verdict("--deny", "portability", NOT_PORTABLE), "fail")

    def test_a_rule_beats_its_class_in_either_order(self):
        rule, group = ["--deny", "name-index.unsorted"], ["--allow", "violation"]
        self.assertEqual(verdict(*rule, *group, VIOLATION), "fail")
        self.assertEqual(verdict(*group, *rule, VIOLATION), "fail")

    def test_allowing_what_stopped_the_checking_never_passes(self):
        for words in ([CASES / "index-past-end.cff"], [CASES / "subr-fan-out.cff"],
                      [self.write("empty", b"")], ["--max-input-size", "10", CLEAN]):
            self.assertEqual(verdict("--allow", "unsafe", *words), "unchecked", words)

    def test_fail_fast_stops_each_input_at_its_first_failure(self):
        flags = ["--deny", "advice,portability", real_font(), UNSAFE]
        self.assertGreater(sum(reports(*flags)[0]["counts"].values()), 1)
        for report in reports("--fail-fast", *flags):
            self.assertEqual([f["count"] for f in report["findings"] if f["fails"]], [1])

    def test_flags_override_the_policy_wherever_they_stand(self):
        policy = self.write("p", '{"profile": "gate", "deny": ["portability"]}')
        self.assertEqual(verdict("--policy", policy, NOT_PORTABLE), "fail")
        [report] = reports("--profile", "strict", "--policy", policy, CLEAN)
        self.assertEqual(report["profile"], "strict")
        self.assertEqual(verdict("--allow", "portability", "--policy", policy, NOT_PORTABLE),
                         "pass")


class Scope(ScratchCase):
    def test_the_keys_mean_what_the_flags_do(self):
        policy = self.write("p", '{"scope": "postscript", "require-checked": true}')
        self.assertEqual(reports("--policy", policy, CLEAN),
                         reports("--scope", "postscript", "--require-checked", CLEAN))
        self.assertEqual(reports("--scope", "all", "--policy", policy, CLEAN)[0]["settings"],
                         {"require_checked": True})
        self.assertIn(b"pass (strict --scope postscript --require-checked)",
                      run("inspect", "--policy", policy, CLEAN).stdout)


class Limits(unittest.TestCase):
    def test_each_flag_reaches_its_limit(self):
        for name, font in (("input-size", CLEAN), ("decoded-size", CASES / "minimal.woff"),
                           ("glyph-work", CLEAN), ("memory", real_font())):
            [report] = reports(f"--max-{name}", "2", font)
            finding = next(f for f in report["findings"] if f["fails"])
            self.assertEqual((finding["rule"], finding["limit"]), (f"limit.{name}", 2))
            self.assertIn(f"--max-{name}", finding["message"])
        [report] = reports("--max-work", "1K", CASES / "subr-fan-out.cff")
        self.assertIn("limit.work", [finding["rule"] for finding in report["findings"]])

    def test_the_input_size_is_exact(self):
        size = CLEAN.stat().st_size
        self.assertEqual(verdict("--max-input-size", str(size), CLEAN), "pass")
        self.assertEqual(verdict("--max-input-size", str(size - 1), CLEAN), "fail")


class Files(ScratchCase):
    def test_the_first_release_s_policy_still_means_the_same(self):
        fonts = [VIOLATION, NOT_PORTABLE, CASES / "subr-fan-out.cff", CLEAN]
        found = reports("--policy", FIRST_POLICY, *fonts)
        self.assertEqual(found, reports(*FIRST_FLAGS, *fonts))
        self.assertEqual([r["verdict"] for r in found], ["fail", "fail", "fail", "pass"])
        # The policy denies a whole class, and so also the rules that have joined it since.
        newer = "charstring.too-many-steps"
        self.assertEqual([f["rule"] for f in found[2]["findings"] if f["fails"]], [newer])
        self.assertEqual(verdict("--policy", FIRST_POLICY, "--allow", newer, fonts[2]), "unchecked")

    def test_the_example(self):
        policy = SOURCE / "examples/gate-policy.json"
        self.assertEqual(verdict("--policy", policy, VIOLATION), "pass")

    def test_however_it_was_saved(self):
        text = FIRST_POLICY.read_text()
        saved = [text.replace("\n", end).encode() for end in ("\r\n", "\r", "")]
        saved += [(mark + text).encode(encoding) for mark in ("", "\ufeff")
                  for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")]
        wanted = run("check", *FIRST_FLAGS, VIOLATION).stdout
        for content in saved:
            self.assertEqual(run("check", "--policy", "-", VIOLATION, input=content).stdout, wanted)

    def test_each_mistake_names_its_cause(self):
        for content, cause in {
            "": "it is empty",
            "[]": "a policy is a JSON object",
            '{"profile": "gate"} {}': "line 1, column 21: not valid JSON at '{}'",
            "```json\n{}\n```": "line 1, column 1: not valid JSON at '```json'",
            '{"schema": "1"}': "'schema' takes a number, not a string",
            '{"profile": "gate"': "ends before",
            '{\r\n"profile" "gate"}': "line 2, column 11",
            '{"profile": "gate",\n}': "line 2, column 1: JSON allows no comma",
            "// gate\n{}": "JSON has no comments",
            "{'profile': 'gate'}": "double quotes",
            "{\u201cprofile\u201d: 1}": "curly quote",
            "[" * 5000: "nested too deeply",
            '{"profile": "gate"}\0{': "NUL",
            '{"profile": "gate\\u0000x"}': "NUL",
            '{"profile": "gate\\\\u0000"}': "unknown profile",
            '{"profile": "gate", "profile": "strict"}': "the key 'profile' appears twice",
            '{"deny": [], "\\u0064eny": []}': "the key 'deny' appears twice",
            '{"limits": {"max-work": 1, "max-work": 2}}': "the key 'max-work' appears twice",
            '{"schema": 2, "future": 1}': "'schema' must be the number 1",
            '{"Profile": "gate"}': "unknown key 'Profile'; did you mean 'profile'?",
            '{"zzz": 1}': "unknown key 'zzz'; a policy holds",
            '{"max-work": 1}': "'max-work' belongs inside 'limits'",
            '{"limits": {"deny": []}}': "'deny' belongs outside 'limits'",
            '{"limits": {"input_size": 1}}': "did you mean 'max-input-size'?",
            '{"profile": null}': "'profile' takes a string, not null",
            '{"allow": "advice"}': "'allow' takes an array of rule ids and classes, not a string",
            '{"allow": [7]}': "not a number",
            '{"allow": ["limit.wrok"]}': "'limit.wrok'; did you mean 'limit.work'?",
            '{"allow": ["advice"], "deny": ["advice"]}': "'advice' is both allowed and denied",
            '{"fail-fast": "true"}': "'fail-fast' takes true or false, not a string",
            '{"scope": "PostScript"}': "unknown scope 'PostScript'; did you mean 'postscript'?",
            '{"scope": "cff"}': "unknown scope 'cff'; use all or postscript",
            '{"require_checked": true}': "did you mean 'require-checked'?",
            '{"require-checked": 1}': "'require-checked' takes true or false, not a number",
            '{"limits": []}': "'limits' takes an object, not an array",
            '{"limits": {"max-work": true}}': "not true",
            '{"limits": {"max-work": 1.5}}': "not 1.5",
            '{"limits": {"max-work": -1}}': "not -1",
            '{"limits": {"max-work": 1e999}}': "at most",
            '{"limits": {"max-memory": 0}}': "at least 1",
            '{"pr\u00f6file\u20ac": 1}'.encode("utf-16"): "unknown key 'pr\u00f6file\u20ac'",
            codecs.BOM_UTF16_LE + b"{\0}": "ends inside a character",
            " " * (1 << 20) + "{}": "larger than 1 MiB",
        }.items():
            self.write("p.json", content)
            self.refused(["check", "--policy", "p.json", CLEAN], cause, cwd=self.folder)
        self.refused(["check", "--policy", "absent", CLEAN], "policy absent: No such file")
        self.refused(["check", "--policy", self.folder, CLEAN], "Is a directory")


if __name__ == "__main__":
    unittest.main()
