"""Measures the lines, branches and rules that saved inputs reach."""
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any, Union

from . import processes
from .job import Job
from .project import COVERAGE, ROOT, Trouble, files_in, is_parser

NOT_MEASURED = r"(^/usr/|/harnesses/[a-z]+/[^/]+$|/tests/support/[^/]+$)"
FLOORS = {"lines": 95.0, "branches": 90.0, "rules": 95.0}
MOST_FAILURES = 10

Figures = dict[str, Any]


def replay(job: Job, folders: list[Path]) -> dict[str, bool]:
    """Writes the job's profile, and tells of each rule whether an input raised it."""
    log = job.work / "replay.log"
    command = [str(COVERAGE.program(job.target)), "--rules"]
    inputs = files_in(*folders)
    # Whole folders keep the command line short. Files are listed only to leave out a failing one.
    arguments = [f"{folder}/" for folder in folders]
    for _ in range(min(len(inputs), MOST_FAILURES)):
        status = processes.run([*command, *arguments], log,
                               {"LLVM_PROFILE_FILE": str(job.work / "replay.profraw")},
                               timeout=120 + len(inputs) / 10)
        output = processes.read_log(log)
        if status == 0:
            rules = re.findall(r"^(\S+) (reached|unreached)$", output, re.MULTILINE)
            return {rule: state == "reached" for rule, state in rules}
        tried = re.findall(r"^replaying (.*)$", output, re.MULTILINE)
        if not tried:
            raise Trouble(f"could not replay {job.target.name}; see {log}")
        failed = Path(tried[-1])
        (job.suspects / f"replay-{failed.name}").write_bytes(failed.read_bytes())
        inputs.remove(failed)
        arguments = list(map(str, inputs))
    return {}


def _output(*command: Union[str, Path]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise Trouble(f"{command[0]} failed: {done.stderr.strip()}")
    return done.stdout


def share(covered: int, total: int) -> Figures:
    # Rounded down, so that rounding never meets a floor.
    percent = 10000 * covered // total / 100 if total else 0.0
    return {"covered": covered, "total": total, "percent": percent}


def _add_up(files: list[Figures]) -> Figures:
    return {unit: share(sum(each["summary"][unit]["covered"] for each in files),
                        sum(each["summary"][unit]["count"] for each in files))
            for unit in ("lines", "branches")}


def runs_here(source: str, lacking: list[str]) -> bool:
    """Code for one instruction set has that set in its file's name. A header that the engines share
    needs no such care: llvm-cov counts each function by its best covered copy."""
    return not any(vectors in Path(source).name for vectors in lacking)


def measure(jobs: list[Job], replays: list[dict[str, bool]], out: Path) -> Figures:
    """Writes OUT/coverage, and returns the "coverage" and "rules" of the summary."""
    profiles = [job.work / "replay.profraw" for job, rules in zip(jobs, replays) if rules]
    if not profiles:
        return {}
    merged = out / "work/merged.profdata"
    _output("llvm-profdata", "merge", "-sparse", "-o", merged, *profiles)
    first, *others = [COVERAGE.program(job.target) for job in jobs]
    subject = [f"-instr-profile={merged}", str(first), *(f"-object={each}" for each in others),
               f"-ignore-filename-regex={NOT_MEASURED}"]
    _output("llvm-cov", "show", "-format=html", "-show-branches=count",
            "-show-instantiations=false", f"-output-dir={out / 'coverage'}", *subject)
    exported = json.loads(_output("llvm-cov", "export", "-summary-only", *subject))
    lacking = _output("env", f"LLVM_PROFILE_FILE={os.devnull}", first, "--lacking").split()
    files = [each for each in exported["data"][0]["files"] if runs_here(each["filename"], lacking)]
    parsers = [each for each in files if is_parser(os.path.relpath(each["filename"], ROOT))]

    catalogue = {rule for rules in replays for rule in rules}
    reached = {rule for rules in replays for rule, raised in rules.items() if raised}
    return {"coverage": {**_add_up(parsers), "rules": share(len(reached), len(catalogue)),
                         "with_reports_and_policy": _add_up(files), "left_out": lacking},
            "rules": {"reached": sorted(reached), "never_reached": sorted(catalogue - reached)}}


def shortfalls(coverage: Figures) -> list[str]:
    percents = {unit: coverage.get(unit, share(0, 0))["percent"] for unit in FLOORS}
    return [f"the corpus reaches {percents[unit]}% of {unit}; the floor is {floor:g}%"
            for unit, floor in FLOORS.items() if percents[unit] < floor]
