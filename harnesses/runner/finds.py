"""Reproduces, groups and minimises the inputs that an engine gave up on."""
import hashlib
import re
import shlex
import shutil
from pathlib import Path
from typing import Optional

from . import processes
from .engines import copy_by_content, libfuzzer_command
from .job import HANG_SECONDS, THOROUGH, Find, Job
from .project import LIBFUZZER, files_in

MINIMISE_SECONDS = 20
EARLIER = "earlier-"
HANG = "hang"
UNREPRODUCED = "crash that does not recur when the input runs alone"

FRAME = re.compile(r"^\s+#\d+ \S+ in (\w+) .*/(?:validator|reports|rules)/\S+\.[ch]:", re.MULTILINE)
CAUSES = [re.compile(pattern) for pattern in (
    r"runtime error: (.*)",
    r"ERROR: \w+Sanitizer: (detected memory leaks|attempting [\w-]+|[\w-]+)",
    r"ERROR: libFuzzer: ([a-z -]*[a-z])",
)]


def signature_of(log: str) -> str:
    """The same text for inputs that fail for the same cause."""
    broken = re.search(r"^BROKEN PROPERTY: (.*)", log, re.MULTILINE)
    if broken:
        return broken[1]
    if "ERROR: libFuzzer: timeout" in log:
        return HANG
    cause = next((found[1] for found in (each.search(log) for each in CAUSES) if found), "crash")
    cause = re.sub(r"-?\b(0x[0-9a-f]+|\d[\d.e+]*)", "N", cause)
    functions = FRAME.findall(log)[:2]
    return f"{cause} in {' from '.join(functions)}" if functions else cause


def _reproduce(job: Job, path: Path) -> Optional[tuple[str, str]]:
    """The signature and the output, or None if the input runs clean."""
    log = job.work / "reproduce.log"
    if processes.run([*libfuzzer_command(job), path], log, THOROUGH) == 0:
        return None
    output = processes.read_log(log)
    return signature_of(output), output


def _minimise(job: Job, path: Path, signature: str) -> Path:
    smaller = job.work / "smaller"
    smaller.unlink(missing_ok=True)
    # A hang only has to outlast ordinary inputs while it shrinks. The result is tried in full.
    processes.run([*libfuzzer_command(job), "-timeout=1", "-minimize_crash=1", "-max_total_time=3",
                   f"-exact_artifact_path={smaller}", path], job.work / "minimise.log",
                  {**THOROUGH, **processes.UNSYMBOLISED}, timeout=MINIMISE_SECONDS)
    again = _reproduce(job, smaller) if smaller.exists() else None
    return smaller if again and again[0] == signature else path


def _keep(job: Job, signature: str, paths: list[Path], output: str) -> Find:
    kind = "hang" if signature == HANG else "crash"
    kept = job.kept_finds / f"{kind}-{hashlib.sha1(signature.encode()).hexdigest()[:8]}"
    smallest = min(paths, key=lambda path: path.stat().st_size)
    if signature != UNREPRODUCED:
        smallest = _minimise(job, smallest, signature)
        output = (_reproduce(job, smallest) or (signature, output))[1]
    kept.parent.mkdir(parents=True, exist_ok=True)
    kept.write_bytes(smallest.read_bytes())
    kept.with_suffix(".log").write_text(output)
    command = shlex.join([*(f"{name}={value}" for name, value in THOROUGH.items()),
                          str(LIBFUZZER.program(job.target)), f"-timeout={HANG_SECONDS}",
                          "-malloc_limit_mb=300", str(kept)])
    return Find(kind, signature, len(paths), kept, command)


def recall(job: Job) -> None:
    """Makes suspects of the finds of earlier runs, sorted or not. One that still fails is reported
    again; one that was fixed joins the corpus."""
    job.suspects.mkdir(parents=True, exist_ok=True)
    for path in files_in(job.kept_finds, job.suspects):
        if path.suffix == ".log":
            path.unlink()
        else:
            path.replace(job.suspects / (EARLIER + path.name.removeprefix(EARLIER)))


def _group_by_stack(job: Job) -> list[list[Path]]:
    """A first, quick sorting by the addresses of the innermost frames."""
    groups: dict[str, list[Path]] = {}
    log = job.work / "reproduce.log"
    for path in sorted(files_in(job.suspects), key=lambda path: path.stat().st_size):
        if HANG in groups and path.name.startswith("timeout-"):
            groups[HANG].append(path)
            continue
        processes.run([*libfuzzer_command(job), path], log, {**THOROUGH, **processes.UNSYMBOLISED})
        output = processes.read_log(log)
        signature = signature_of(output)
        stack = "".join(re.findall(r"\+0x[0-9a-f]+", output)[:4])
        key = HANG if signature == HANG else signature + (stack or path.name)
        groups.setdefault(key, []).append(path)
    return list(groups.values())


def triage(job: Job) -> None:
    """Sets job.finds to one find for each cause."""
    groups: dict[str, list[Path]] = {}
    outputs = {UNREPRODUCED: processes.read_log(job.log)}
    for paths in _group_by_stack(job):
        failure = _reproduce(job, paths[0])
        if failure:
            outputs[failure[0]] = failure[1]
            groups.setdefault(failure[0], []).extend(paths)
        elif paths[0].name.startswith(EARLIER):
            copy_by_content(paths[0], job.corpus)
        # A time-out that does not recur came from a busy machine.
        elif not paths[0].name.startswith(("timeout-", "slow-unit-")):
            groups.setdefault(UNREPRODUCED, []).extend(paths)
    job.finds = [_keep(job, signature, paths, outputs[signature])
                 for signature, paths in sorted(groups.items())]
    shutil.rmtree(job.suspects if job.finds else job.kept_finds)
