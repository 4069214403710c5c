"""For tests that build the project again, as a user would."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import SOURCE, run
from scratch import CASES, CLEAN, UNSAFE, VIOLATION

CONSUMER = SOURCE / "tests/api/consumer"
SAMPLES = sorted(CASES.glob("minimal.*")) + [UNSAFE, VIOLATION, CASES / "bad-glyph.woff"]


def call(*words, statuses=(0,), cwd=None, **variables):
    """Standard output. The caller's compiler flags stay out, so that ours alone are tested."""
    environment = {k: v for k, v in os.environ.items() if not k.endswith("FLAGS")}
    done = subprocess.run(words, cwd=cwd, env={**environment, "LC_ALL": "C", **variables},
                          capture_output=True, text=True, check=False, timeout=550)
    assert done.returncode in statuses, f"{words}: {done.stdout[-3000:]}{done.stderr[-6000:]}"
    return done.stdout


def build(source, folder, *options):
    call("cmake", "-S", source, "-B", folder, *options)
    call("cmake", "--build", folder, "--parallel", str(os.cpu_count()))


class BuildCase(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp(prefix="cffguard with space "))
        cls.addClassCleanup(shutil.rmtree, cls.folder)

    def expect_example(self, program, **variables):
        self.assertEqual(call(program, CLEAN, **variables), "pass\n")
        self.assertEqual(call(program, VIOLATION, **variables), "pass\n")
        self.assertRegex(call(program, UNSAFE, statuses=(1,), **variables),
                         r"^charstring.stack-overflow at \d+: .*\nfail\n$")

    def expect_threads(self, program, fonts, **variables):
        wanted = run("check", "--profile", "gate", *fonts).stdout.decode()
        self.assertEqual(call(program, *fonts, **variables), wanted)
        return wanted
