"""What the report tests share: a scratch folder, and the command run inside it."""
import json
import os
import tempfile
import unittest
from pathlib import Path
from typing import Any

from command import SOURCE, run

CASES = SOURCE / "corpus/cases"
SAMPLES = sorted(str(path) for path in CASES.iterdir() if path.suffix != ".tsv")
FORMATS = ("json", "text", "html", "sarif", "junit")


class Workspace(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def save(self, name: str | bytes, content: bytes) -> str:
        (self.folder / os.fsdecode(name)).write_bytes(content)
        return os.fsdecode(name)

    def store(self, *reports: Any) -> str:
        return self.save("stored.jsonl", "".join(json.dumps(r) + "\n" for r in reports).encode())

    def output(self, *arguments: str, status: int | None = None) -> str:
        """Standard output, which must be UTF-8."""
        done = run(*arguments, cwd=self.folder)
        self.assertIn(done.returncode, (0, 1, 2, 3) if status is None else (status,), done.stderr)
        self.assertNotIn(b"Sanitizer", done.stderr)
        self.assertNotIn(b"runtime error", done.stderr)
        return str(done.stdout.decode("utf-8"))

    def reports(self, *arguments: str) -> list[Any]:
        return [json.loads(line) for line in self.output("check", *arguments).splitlines()]

    def assert_no_controls(self, text: str) -> None:
        self.assertNotRegex(text, "[\0-\t\x0b-\x1f\x7f-\x9f\u202a-\u202e\ufffe\uffff]")
