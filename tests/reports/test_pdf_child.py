"""However often the parsers run over a PDF, the child that reads it starts once."""
import json
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

from command import CFFGUARD
from workspace import CASES, FORMATS, Workspace

CHILD = Path(CFFGUARD).with_name("cffguard-pdf")


class Starts(Workspace):
    def setUp(self):
        super().setUp()
        self.command = shutil.copy(CFFGUARD, self.folder)
        # Bytes before the header are a finding, without which some formats need no second run.
        self.pdf = self.save("a.pdf", b"junk\n" + (CASES / "type1c.pdf").read_bytes())

    def counted(self, child, *arguments):
        """The output, and how often a script that stands in for the child was started."""
        log = self.folder / "starts"
        log.write_text("")
        script = self.folder / CHILD.name
        script.write_text(f"#!/bin/sh\necho >> {shlex.quote(str(log))}\n{child}\n")
        script.chmod(0o755)
        done = subprocess.run([self.command, *arguments], cwd=self.folder, check=False,
                              capture_output=True, text=True)
        self.assertEqual(done.stderr, "")
        return done.stdout, len(log.read_text())

    def with_real_child(self, *arguments):
        return self.counted(f'exec {shlex.quote(str(CHILD))} "$@"', *arguments)

    def test_every_format_and_inspect(self):
        runs = [("check", "--format", name) for name in FORMATS]
        for arguments in [*runs, ("inspect",), ("inspect", "--glyph", "0")]:
            output, starts = self.with_real_child(*arguments, self.pdf)
            self.assertEqual(starts, 1, arguments)
            self.assertRegex(output, r"pdf\.header-displaced|endchar")

    def test_the_second_run_sees_the_fonts_of_its_own_input(self):
        other = self.save("b.pdf", b"%PDF-1.7\n")
        output, starts = self.with_real_child("check", "--evidence", self.pdf, other, self.pdf)
        maps = [json.loads(line)["evidence"]["map"] for line in output.splitlines()]
        self.assertEqual(starts, 3)
        self.assertEqual(["CharStrings INDEX" in json.dumps(each) for each in maps],
                         [True, False, True])

    def test_a_child_that_fails_is_not_tried_again(self):
        output, starts = self.counted("exit 1", "check", "--evidence", self.pdf)
        self.assertIn("pdf.reader-crashed", json.loads(output)["evidence"]["matrix"]["failed"])
        self.assertEqual(starts, 1)


if __name__ == "__main__":
    unittest.main()
