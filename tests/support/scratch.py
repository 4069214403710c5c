"""A test case with a folder of its own, and what the tests of the command share."""
import os
import pty
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import CFFGUARD, SOURCE, package_files, run

CASES = SOURCE / "corpus/cases"
CLEAN = CASES / "minimal.cff"
UNSAFE = CASES / "stack-49.cff"
VIOLATION = CASES / "names-unsorted-across-deleted.cff"
NOT_PORTABLE = CASES / "seac.cff"


def real_font():
    """An OpenType font that passes the gate, and is larger than a pipe's buffer."""
    font = Path(package_files("fonts-urw-base35", "NimbusRoman-Regular.otf")[0])
    assert font.stat().st_size > 64 * 1024
    return font


def read_to_end(terminal):
    shown = b""
    try:
        while chunk := os.read(terminal, 65536):
            shown += chunk
    except OSError:  # a terminal's way to say that the other side has closed
        pass
    os.close(terminal)
    return shown


def on_terminal(*arguments, **environment):
    """What the command shows on a terminal."""
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
    with subprocess.Popen([CFFGUARD, *arguments], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        return read_to_end(ours)


class ScratchCase(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, content):
        """A new file with these bytes, this text, or a copy of this path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = content.read_bytes() if isinstance(content, Path) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def refused(self, arguments, cause, **options):
        """Asserts exit status 2 with `cause` on standard error and no report."""
        done = run(*arguments, **options)
        self.assertIn(cause, done.stderr.decode(), arguments)
        self.assertEqual((done.returncode, done.stdout or b""), (2, b""), arguments)
