"""Runs the cffguard command that the build under test made."""
import json
import os
import subprocess
from pathlib import Path

CFFGUARD = os.environ["CFFGUARD"]
SOURCE = Path(os.environ["CFFGUARD_SOURCE"])
BUILD = Path(os.environ["CFFGUARD_BUILD"])
DOWNLOADS = Path(os.environ["CFFGUARD_DOWNLOADS"])


def run(*arguments, **options):
    """The finished process, with its output as bytes."""
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    return subprocess.run([CFFGUARD, *arguments], check=False, timeout=300, **options)


def reports(*arguments, **options):
    """The JSON reports of `cffguard check`, one for each input."""
    done = run("check", *arguments, **options)
    assert done.returncode in (0, 1, 2, 3) and done.stdout, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def package_files(package, *suffixes):
    """The files of an installed Debian package; there must be some."""
    listed = subprocess.run(["dpkg", "-L", package], check=True, capture_output=True, text=True)
    files = sorted({os.path.realpath(name) for name in listed.stdout.splitlines()
                    if name.endswith(suffixes)})
    assert files, f"{package} holds no {suffixes} files"
    return files


def expect_rule(report, rule, offset):
    """Asserts a finding, and counts its rule as tested."""
    found = [f for f in report["findings"] if (f["rule"], f["offset"]) == (rule, offset)]
    assert found, f"wanted {rule} at {offset}, got {report['findings']}"
    with open(os.environ["CFFGUARD_RULE_LOG"], "a", encoding="ascii") as log:
        print(rule, file=log)
    return found[0]
