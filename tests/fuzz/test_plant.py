"""The parts of `./run plant` that decide: what is planted, what counts, and when a run fails.
`./run plant --ci` runs the whole of it."""
import contextlib
import io
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["CFFGUARD_SOURCE"])
sys.path.insert(0, str(SOURCE / "harnesses"))

from plant import arguments, fuzzers, judge, planted, score, sites  # noqa: E402
from plant.judge import Effect  # noqa: E402
from runner.project import Target  # noqa: E402

PROGRAM = """#include <stdio.h>
_Static_assert(1 < 2, "no site");
int main(void) {
    /* 1 < 2 */
    const struct { unsigned bits : 3; } s = {2}, *p = &s;
    const char text[] = "a < b";
    int calls = 0;
    printf("%d", ++calls < 1);
    printf("%d", 0 || p->bits << 1 <= 4);
    printf("%d", 1 & text + 1 > &text[1]);
    printf("%d", (calls > 5 ? 0 : 0.5) >=
                     0.5);
    printf(" %d %d", calls, __LINE__);
}
"""


def sites_of(text):
    return sites.rewrite("a.c", text, 0)[1]


class Planting(unittest.TestCase):
    def test_operands_end_where_the_grammar_says(self):
        self.assertEqual([(site.line, site.change) for site in sites_of(PROGRAM)], [
            (8, "++calls [< to <=] 1"),
            (9, "p->bits << 1 [<= to <] 4"),
            (10, "text + 1 [> to >=] &text[1]"),
            (11, "calls [> to >=] 5"),
            (11, "(calls > 5 ? 0 : 0.5) [>= to >] 0.5")])

    def test_each_switch_shifts_its_own_comparison_and_ties_are_counted(self):
        text, found = sites.rewrite("a.c", PROGRAM, 0)
        with tempfile.TemporaryDirectory() as folder:
            program, counts = Path(folder, "program"), Path(folder, "counts")
            subprocess.run([os.environ["CC"], "-w", f"-I{SOURCE}", "-o", program, "-x", "c", "-",
                            SOURCE / "harnesses/plant/switch.c"], input=text, text=True, check=True)

            def output(variables):
                return subprocess.check_output([program], env=variables, text=True)

            self.assertEqual(output(planted.counting(counts)), "0101 1 13")
            usual = planted.read_baseline(counts, 1)
            self.assertEqual(usual.runs[:6], (1, 1, 1, 1, 1, 0))
            self.assertEqual(usual.ties[:6], (1, 1, 1, 0, 1, 0))
            self.assertEqual([output(planted.switched_on(site))[:4] for site in found],
                             ["1101", "0001", "0111", "0101", "0100"])

    def test_a_description_keeps_the_text_of_its_counts(self):
        found = sites_of("SHAPE(A, IF(v >= 1, ARRAY(n - (n > 0), U16(a))), IF(n < 2, U8(b)));")
        self.assertEqual([site.change for site in found], ["v [>= to >] 1", "n [< to <=] 2"])

    def test_every_folder_that_judges_fonts_gets_bugs(self):
        sources = [path.relative_to(SOURCE) for path in SOURCE.glob("validator/*/**/*.c")]
        folders = {path.parts[1] for path in sources}
        planted_in = {path.parts[1] for path in sources if sites.takes_bugs(path.as_posix())}
        self.assertEqual(folders - planted_in, {"api", "cli", "core", "display", "policy"})

    def test_only_the_copy_of_the_parsers_is_rewritten(self):
        with tempfile.TemporaryDirectory() as folder:
            source, copy = Path(folder, "source"), Path(folder, "copy")
            names = ("validator/cff/a.c", "validator/cff/gone.c", "validator/cli/b.c")
            for name in names:
                (source / name).parent.mkdir(parents=True, exist_ok=True)
                (source / name).write_text("x = a < b;")
            self.assertEqual([site.path for site in sites.copy_source(source, copy)], [*names[:2]])
            (source / names[1]).unlink()
            sites.copy_source(source, copy)
            self.assertEqual((source / names[0]).read_text(), "x = a < b;")
            self.assertIn("PLANTED(0,", (copy / names[0]).read_text())
            self.assertFalse((copy / names[1]).exists())
            self.assertEqual((copy / names[2]).read_text(), "x = a < b;")

    def test_a_sample_follows_its_seed_and_survives_other_edits(self):
        text = "".join(f"x = a < {number};" for number in range(50))

        def order(text, seed):
            return [site.right for site in sites.shuffled(sites_of(text), seed) if site.left == "a"]

        self.assertEqual(order(text, 7), order("x = b > 0;\n" + text, 7))
        self.assertNotEqual(order(text, 7), order(text, 8))


def bugs(count, effect, test=None, by=None):
    catch = fuzzers.Catch("cff", by, 1, "crash") if by else None
    return [score.Bug(sites_of("x = a < b;")[0], effect, test, catch)] * count


def shortfalls(sample, wanted=0):
    return score.shortfalls(score.add_up(sample), wanted, ["tests", "fuzzers"])


class Scoring(unittest.TestCase):
    def test_each_goal_is_met_exactly(self):
        met = [*bugs(9, Effect.MEMORY_ERROR, "t", "seed"), *bugs(1, Effect.WRONG_PASS),
               *bugs(10, Effect.OTHER_REPORT, "t"), *bugs(30, Effect.NO_DIFFERENCE)]
        self.assertEqual(shortfalls(met, 20), [])
        self.assertEqual(shortfalls(met, 21), ["only 20 bugs change behaviour; 21 were wanted"])
        self.assertEqual(shortfalls(met[1:]), ["the tests catch 18 of 19; the goal is 95%",
                                               "the fuzzers catch 8 of 9; the goal is 90%"])

    def test_planting_nothing_meets_no_goal(self):
        self.assertEqual(len(shortfalls(bugs(3, Effect.NOT_RUN))), 2)

    def test_the_text_parts_seeds_from_mutations_and_lists_the_rest(self):
        sample = [*bugs(2, Effect.WRONG_PASS, "t", "seed"), *bugs(1, Effect.WRONG_PASS, "t"),
                  *bugs(1, Effect.WRONG_PASS, "t", "mutation"), *bugs(1, Effect.NOT_RUN)]
        text = score.as_text(sample, score.add_up(sample), ["tests", "fuzzers"])
        self.assertIn("wrong pass: 3 of 4 (75%), 2 by a seed and 1 by mutation", text)
        self.assertIn("difference:\n     0 a.c:1: a [< to <=] b (never run)\n", text)
        self.assertIn("fuzzers:\n     0 a.c:1: a [< to <=] b (wrong pass)\n", text)

    def test_only_a_bad_access_is_a_memory_error(self):
        for log, effect in (
            ("==1==ERROR: AddressSanitizer: heap-buffer-overflow", Effect.MEMORY_ERROR),
            ("runtime error: index 48 out of bounds for type 'int[48]'", Effect.MEMORY_ERROR),
            ("runtime error: division by zero", Effect.OTHER_FAILURE),
            ("", Effect.OTHER_FAILURE),
        ):
            self.assertEqual(judge.effect_of_death(log), effect)

    def test_the_time_goes_to_targets_that_run_the_comparison(self):
        targets = [(Target(name, shape, [], []), planted.Baseline(1, (runs,), (ties,)))
                   for name, shape, runs, ties in (
                       ("woff", "font", 0, 0), ("cff", "font", 5, 2), ("index", "bytes", 9, 0),
                       ("charset", "bytes", 7, 1))]
        chosen = fuzzers.schedule(sites_of("x = a < b;")[0], targets)
        self.assertEqual([[target.name for target in each] for each in chosen],
                         [["cff", "charset"], ["index", "cff"]])


class CommandLine(unittest.TestCase):
    def test_bad_usage(self):
        for words in (["--bugs", "-1"], ["--seed", "0"], ["--only", "("], ["cff"]):
            with self.assertRaises(SystemExit) as stop, contextlib.redirect_stderr(io.StringIO()):
                arguments.parse(words)
            self.assertEqual(stop.exception.code, 2)

    def test_an_option_beats_the_preset(self):
        options = arguments.parse(["--bugs", "3", "--ci"])
        self.assertEqual((options.bugs, options.seed), (3, 1))


if __name__ == "__main__":
    unittest.main()
