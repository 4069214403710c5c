"""Standard input, -o, and writes that fail."""
import json
import os
import resource
import signal
import subprocess
import time
import unittest

from command import CFFGUARD, reports, run
from scratch import CASES, CLEAN, UNSAFE, ScratchCase, real_font


class Reading(ScratchCase):
    def test_a_file_a_pipe_and_a_redirection_agree(self):
        for font in (UNSAFE, real_font()):
            [wanted] = reports(font)
            wanted["input"]["path"] = "-"
            self.assertEqual(reports("-", input=font.read_bytes()), [wanted])
            with open(font, "rb") as file:
                self.assertEqual(reports("-", stdin=file), [wanted])
            with open(self.write("prefixed", b"skip" + font.read_bytes()), "rb") as file:
                os.lseek(file.fileno(), 4, os.SEEK_SET)
                self.assertEqual(reports("-", stdin=file), [wanted])

    def test_an_endless_input_stops_at_the_limit(self):
        with subprocess.Popen(["yes"], stdout=subprocess.PIPE) as endless:
            [report] = reports("--max-input-size", "1M", "-", stdin=endless.stdout)
        self.assertEqual(report["findings"][0]["rule"], "limit.input-size")

    def test_an_oversized_file_is_refused_unread(self):
        with open(self.write("huge", CLEAN), "r+b") as file:
            file.truncate(1 << 33)
            [report] = reports("-", stdin=file)
            self.assertEqual(os.lseek(file.fileno(), 0, os.SEEK_CUR), 0)
        self.assertEqual((report["input"]["size"], report["findings"][0]["rule"]),
                         (1 << 33, "limit.input-size"))

    def test_closed_standard_input_is_an_error(self):
        [report] = reports("-", preexec_fn=lambda: os.close(0))
        self.assertEqual((report["verdict"], report["error"]), ("error", "Bad file descriptor"))


class FailedWrites(ScratchCase):
    def every_way_to_write(self):
        stored = self.write("stored", run("check", CLEAN).stdout)
        yield from (["check", "--format", form, CLEAN]
                    for form in ("json", "text", "html", "sarif", "junit"))
        yield from (["check", "-j", "4", *[CLEAN] * 200], ["report", stored], ["inspect", CLEAN],
                    ["rules"], ["explain", "limit.work"], ["--help"], ["--version"])

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for words in self.every_way_to_write():
            self.refused(words, "cannot write standard output: Broken pipe", stdout=writer)

    def test_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            for words in self.every_way_to_write():
                self.refused(words, "standard output: No space left on device", stdout=full)

    def test_closed_standard_output(self):
        self.refused(["check", CLEAN], "cannot write standard output",
                     preexec_fn=lambda: os.close(1))


class OutputFile(ScratchCase):
    def setUp(self):
        super().setUp()
        self.out = self.write("out", "earlier")

    def assert_untouched(self):
        self.assertEqual((os.listdir(self.folder), self.out.read_text()), (["out"], "earlier"))

    def test_it_is_replaced_whole_and_keeps_its_mode(self):
        self.out.chmod(0o640)
        with open(self.out, "rb") as reader:
            done = run("check", "-o", self.out, UNSAFE)
            self.assertEqual(reader.read(), b"earlier")
        self.assertEqual((done.returncode, done.stdout), (1, b""))
        self.assertEqual(self.out.read_bytes(), run("check", UNSAFE).stdout)
        self.assertEqual(self.out.stat().st_mode & 0o777, 0o640)
        self.assertEqual(os.listdir(self.folder), ["out"])

    def test_a_new_file_follows_the_umask(self):
        run("check", "-o", "new", CLEAN, cwd=self.folder, umask=0o027)
        self.assertEqual((self.folder / "new").stat().st_mode & 0o777, 0o640)

    def test_a_link_stays_a_link(self):
        for target in ("out", "not-yet"):
            link = self.folder / f"to-{target}"
            link.symlink_to(target)
            run("check", "-o", link, CLEAN)
            self.assertTrue(link.is_symlink())
            self.assertEqual(json.loads((self.folder / target).read_text())["verdict"], "pass")

    def test_a_pipe_is_written_in_place(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        with subprocess.Popen([CFFGUARD, "check", "-o", pipe, CLEAN]):
            self.assertEqual(json.loads(pipe.read_text())["verdict"], "pass")
        self.assertTrue(pipe.is_fifo())

    def test_a_failed_write_leaves_the_earlier_file(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        for fonts in (CLEAN, CASES):
            self.refused(["check", "-o", self.out, fonts], "File too large",
                         preexec_fn=limit_file_size)
            self.assert_untouched()

    def test_a_run_that_reports_nothing_leaves_the_earlier_file(self):
        for words in (["report", "absent"], ["inspect", "absent"],
                      ["check", "--files-from", "absent"]):
            self.refused([*words, "-o", self.out], "absent: No such file")
            self.assert_untouched()

    def test_an_interruption_leaves_the_earlier_file(self):
        with subprocess.Popen([CFFGUARD, "check", "-o", self.out, CLEAN, "-"],
                              stdin=subprocess.PIPE) as process:
            while len(os.listdir(self.folder)) < 2 and process.poll() is None:
                time.sleep(0.01)
            process.terminate()
            self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assert_untouched()

    def test_no_input_or_font_is_replaced(self):
        for words in (["check", self.out], ["report", self.out], ["inspect", self.out],
                      ["check", "--files-from", self.out]):
            self.refused([*words, "-o", self.out], "it is an input too")
            self.assert_untouched()
        font = self.write("first.otf", CLEAN)
        self.refused(["check", "-o", font, CLEAN], "does not replace a font")
        self.assertEqual(font.read_bytes(), CLEAN.read_bytes())

    def test_a_place_that_cannot_be_written(self):
        self.refused(["check", "-o", self.folder / "absent/out", CLEAN], "No such file")
        self.refused(["check", "-o", self.folder, CLEAN], "Is a directory")

    def test_a_name_does_not_choose_the_format(self):
        done = run("check", "-o", "audit.html", CLEAN, cwd=self.folder)
        self.assertIn(b"--format html", done.stderr)
        self.assertEqual(json.loads((self.folder / "audit.html").read_text())["verdict"], "pass")


if __name__ == "__main__":
    unittest.main()
