"""The parts of the fuzzing runner that decide: grouping, floors, and what it refuses."""
import contextlib
import io
import os
import signal
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["CFFGUARD_SOURCE"])
sys.path.insert(0, str(SOURCE / "harnesses"))

from runner import arguments, coverage, engines, finds, processes, rule_seeds  # noqa: E402
from runner.job import Job  # noqa: E402
from runner.project import CORPUS, Target, Trouble, is_parser  # noqa: E402

OVERREAD = """==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x{address} at pc 0x55
READ of size 1 at 0x{address} thread T0
    #0 0x55d1 in __asan_memcpy (/x/fuzz_cff+0x10) (BuildId: 1)
    #1 0x55d2 in span_be /x/validator/core/span.h:{line}:16
    #2 0x55d3 in {caller} /x/validator/cff_base/index.c:20:5
    #3 0x55d4 in parse /x/harnesses/targets/index.c:9:5
"""


class Signatures(unittest.TestCase):
    def test_addresses_and_lines_do_not_split_a_group(self):
        for address, line in (("6020", 66), ("61ff", 68)):
            log = OVERREAD.format(address=address, line=line, caller="index_read")
            self.assertEqual(finds.signature_of(log),
                             "heap-buffer-overflow in span_be from index_read")

    def test_callers_do(self):
        logs = (OVERREAD.format(address="60", line=1, caller=name) for name in ("a", "b"))
        self.assertEqual(len(set(map(finds.signature_of, logs))), 2)

    def test_other_kinds(self):
        for log, signature in (
            ("a.c:3:1: runtime error: index -49 out of bounds for type 'int[48]'\n",
             "index N out of bounds for type 'int[N]'"),
            ("BROKEN PROPERTY: two runs agree: a == b\n==1== ERROR: libFuzzer: deadly signal\n",
             "two runs agree: a == b"),
            ("==1== ERROR: libFuzzer: timeout after 11 seconds\n", finds.HANG),
            ("==1== ERROR: libFuzzer: out-of-memory (malloc(4000000000))\n", "out-of-memory"),
            ("==1==ERROR: LeakSanitizer: detected memory leaks\n", "detected memory leaks"),
            ("", "crash"),
        ):
            self.assertEqual(finds.signature_of(log), signature)


class Floors(unittest.TestCase):
    def test_a_floor_is_met_exactly_and_not_by_rounding(self):
        met = {"lines": coverage.share(95, 100), "branches": coverage.share(90, 100),
               "rules": coverage.share(19, 20)}
        self.assertEqual(coverage.shortfalls(met), [])
        self.assertEqual(coverage.shortfalls({**met, "lines": coverage.share(94999, 100000)}),
                         ["the corpus reaches 94.99% of lines; the floor is 95%"])

    def test_measuring_nothing_meets_no_floor(self):
        self.assertEqual(len(coverage.shortfalls({})), 3)

    def test_every_folder_of_parsers_is_measured(self):
        sources = [path.relative_to(SOURCE) for path in SOURCE.glob("validator/**/*.c*")]
        left_out = {path.parent.name if path.parent.name != "pdf" else path.name
                    for path in sources if not is_parser(path.as_posix())}
        self.assertEqual(left_out, {"api", "cli", "display", "policy", "child", "launcher.c"})
        self.assertFalse(is_parser("reports/json.c"))

    def test_only_engines_that_cannot_run_are_left_out(self):
        sources = [f"/avx2/{path.name}" for path in SOURCE.glob("validator/**/*.[ch]")]

        def left_out(*lacking):
            return {Path(each).name for each in sources if not coverage.runs_here(each, lacking)}

        self.assertEqual(left_out(), set())
        self.assertEqual(left_out("avx512"), {"avx512.c"})
        self.assertLessEqual({"avx2.c", "fast_avx2.c"}, left_out("avx2"))
        self.assertNotIn("portable.c", left_out("avx2", "avx512"))


# As AFL++ does: a fork server in a session of its own, whose child has stopped itself.
LEAVES_CHILDREN = """
import os, signal, sys, time
ready, tell = os.pipe()
if os.fork() == 0:
    os.setsid()
    child = os.fork()
    if child == 0:
        os.kill(os.getpid(), signal.SIGSTOP)
        os._exit(0)
    os.waitpid(child, os.WUNTRACED)
    print(os.getpid(), child, flush=True)
    os.write(tell, b".")
    time.sleep(60)
    os._exit(0)
os.read(ready, 1)
os.killpg(0, signal.SIGKILL) if sys.argv[1] == "killed" else sys.exit(3)
"""


class Processes(unittest.TestCase):
    def test_nothing_outlives_a_command(self):
        for ending, status in (("exits", 3), ("killed", -9)):
            with self.subTest(ending), tempfile.TemporaryDirectory() as folder:
                log = Path(folder, "log")
                command = [sys.executable, "-c", LEAVES_CHILDREN, ending]
                self.assertEqual(processes.run(command, log), status)
                left = [Path("/proc", pid).exists() for pid in log.read_text().split()]
                self.assertEqual(left, [False, False])

    def test_a_command_ends_at_its_deadline_or_with_its_cpu_time(self):
        with tempfile.TemporaryDirectory() as folder:
            log = Path(folder, "log")
            self.assertIsNone(processes.run(["sleep", "600"], log, timeout=0.01))
            ending = processes.run_timed(["sh", "-c", "while :; do :; done"], log, cpu_seconds=1)
            self.assertEqual(ending.status, -signal.SIGKILL)
            self.assertGreater(ending.cpu_seconds, 0)

    def test_only_the_first_signal_interrupts(self):
        signals = (signal.SIGTERM, signal.SIGINT, signal.SIGTERM)
        for each in set(signals):
            self.addCleanup(signal.signal, each, signal.getsignal(each))
        processes.interrupt_once()
        interrupted = []
        for each in signals:
            try:
                signal.raise_signal(each)
                interrupted.append(False)
            except KeyboardInterrupt:
                interrupted.append(True)
        self.assertEqual(interrupted, [True, False, False])


class RuleSeeds(unittest.TestCase):
    def test_a_target_takes_those_of_the_targets_whose_seeds_it_shares(self):
        inputs = [CORPUS / each for each in ("seeds/new", "seeds/cff", "regressions/type1")]
        with tempfile.TemporaryDirectory() as folder:
            for name in ("cff", "type1"):
                Path(folder, name).mkdir()
            self.assertEqual(rule_seeds.folders(Target("new", "font", [], inputs), Path(folder)),
                             [Path(folder, "cff")])

    def test_libfuzzer_is_told_to_keep_them(self):
        with tempfile.TemporaryDirectory(prefix="a,b") as folder:
            job = Job(Target("cff", "font", [], []), "libfuzzer", Path(folder),
                      rule_seeds=[Path(folder, "96"), Path(folder, "97")])
            job.work.mkdir(parents=True)
            options = dict(word.split("=", 1) for word in engines.mutating_command(job)[1:])
            listed = Path(options["-seed_inputs"].removeprefix("@")).read_text().split(",")
            self.assertEqual([(job.work / name).resolve() for name in listed], job.rule_seeds)
            self.assertEqual(options["-keep_seed"], "1")


class Repeating(unittest.TestCase):
    def test_neither_the_clock_nor_the_order_of_a_folder_decides(self):
        with tempfile.TemporaryDirectory() as folder:
            job = Job(Target("cff", "font", [], []), "libfuzzer", Path(folder), keeps_corpus=False,
                      rule_seeds=[Path(folder, "96")])
            job.corpus.mkdir(parents=True)
            for name in "cab":
                (job.corpus / name).touch()
            options = dict(word.split("=", 1) for word in engines.repeatable_command(job)[1:])
            self.assertEqual(Path(options["-seed_inputs"].removeprefix("@")).read_text(),
                             "corpus/a,corpus/b,corpus/c,../../96")
            self.assertEqual(options["-runs"], "1004")
            self.assertNotIn("-max_total_time", options)


class CommandLine(unittest.TestCase):
    def test_bad_usage(self):
        for words in (["--seconds", "-1"], ["--seconds", "soon"], ["--engine", "other"],
                      ["--ci", "cff"], ["--seed", "0"], ["--samples", "/no/such/folder"]):
            with self.assertRaises(SystemExit) as stop, contextlib.redirect_stderr(io.StringIO()):
                arguments.parse(words)
            self.assertEqual(stop.exception.code, 2)

    def test_a_mistyped_target_gets_the_nearest(self):
        with self.assertRaisesRegex(Trouble, "did you mean 'charset'"):
            arguments.choose([Target("charset", "bytes", [], [])], ["charsets"])


class Layout(unittest.TestCase):
    def test_every_source_and_every_saved_input_belongs_to_a_target(self):
        manifest = Path(os.environ["CFFGUARD_BUILD"], "fuzz-targets.tsv").read_text()
        names = {line.split("\t")[0] for line in manifest.splitlines()}
        self.assertEqual({path.stem for path in SOURCE.glob("harnesses/targets/*.c")}, names)
        for kind in ("seeds", "regressions"):
            self.assertLessEqual({path.name for path in SOURCE.glob(f"corpus/{kind}/*")}, names)


if __name__ == "__main__":
    unittest.main()
