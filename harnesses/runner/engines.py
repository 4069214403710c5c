"""Drives libFuzzer and AFL++ over a job's corpus."""
import hashlib
import math
import os
import re
import shutil
import time
from dataclasses import replace
from pathlib import Path

from . import processes
from .job import HANG_SECONDS, MAX_INPUT_SIZE, Job
from .project import AFL, CMPLOG, SEEDING, Trouble, files_in

# libFuzzer ends at a find. A shallow one would otherwise be found again all night.
MOST_RESTARTS = 8
# A count, unlike a time, tries the same inputs on a slow machine as on a fast one.
CI_MUTATIONS = 1000


def libfuzzer_command(job: Job) -> list[str]:
    # The entropic schedule of libFuzzer 14 takes longer to load a corpus than the target does.
    return [str(job.build.program(job.target)), f"-timeout={HANG_SECONDS}", "-rss_limit_mb=2048",
            "-malloc_limit_mb=300", "-entropic=0", f"-artifact_prefix={job.suspects}/"]


def _join_dictionaries(job: Job) -> Path:
    joined = job.work / "joined.dict"
    joined.write_text("".join(path.read_text() for path in job.target.dictionaries))
    return joined


def _libfuzzer_executions(log: str) -> int:
    counts = re.findall(r"^(?:#|stat::number_of_executed_units: )(\d+)\s", log, re.MULTILINE)
    return max(map(int, counts), default=0)


def _afl_executions(job: Job) -> int:
    stats = processes.read_log(job.work / "afl/default/fuzzer_stats")
    count = re.search(r"^execs_done\s*: (\d+)", stats, re.MULTILINE)
    return int(count[1]) if count else 0


def executions_so_far(job: Job) -> int:
    if job.engine == "afl":
        return _afl_executions(job)
    return job.executions + _libfuzzer_executions(processes.read_log(job.log))


def mutating_command(job: Job) -> list[str]:
    """Lacks only the corpus, the random seed and the time."""
    command = [*libfuzzer_command(job), f"-max_len={MAX_INPUT_SIZE}", "-print_final_stats=1",
               "-reload=0", "-print_funcs=0", "-purge_allocator_interval=-1"]
    if job.target.dictionaries:
        command.append(f"-dict={_join_dictionaries(job)}")
    if job.rule_seeds:
        listed = job.work / "rule-seeds.txt"
        # Commas part the list, and the path of the checkout may hold one.
        listed.write_text(",".join(os.path.relpath(path, job.work) for path in job.rule_seeds))
        command += [f"-seed_inputs=@{listed}", "-keep_seed=1", "-cross_over_uniform_dist=1"]
    return command


def repeatable_command(job: Job) -> list[str]:
    """Tries the same inputs on every run, so it has no time limit. It lists the corpus, because
    libFuzzer reads a folder in the order of the file system. It copies no compared values into
    inputs, because some are addresses."""
    listed = replace(job, rule_seeds=[*files_in(job.corpus), *job.rule_seeds])
    runs = len(listed.rule_seeds) + CI_MUTATIONS
    return [*mutating_command(listed), "-use_cmp=0", f"-runs={runs}"]


def _run_libfuzzer(job: Job, seconds: int) -> None:
    deadline = time.monotonic() + seconds
    command = mutating_command(job) if job.keeps_corpus else repeatable_command(job)
    for attempt in range(1 if job.stop_at_find else 1 + MOST_RESTARTS):
        left = math.ceil(deadline - time.monotonic())
        if job.keeps_corpus and left <= 0:
            return
        seed = 0 if job.seed is None else job.seed + attempt
        timed = [f"-max_total_time={left}", str(job.corpus)] if job.keeps_corpus else []
        status = processes.run(
            [*command, f"-seed={seed}", *timed], job.log,
            {} if job.use_mutator else {"CFFGUARD_FUZZ_NO_MUTATOR": "1"})
        log = processes.read_log(job.log)
        job.executions += _libfuzzer_executions(log)
        if status == 0:
            return
        if "Test unit written to" not in log:
            raise Trouble(f"libFuzzer failed on {job.target.name}; see {job.log}")


def _afl_variables(job: Job) -> dict[str, str]:
    variables = dict.fromkeys(
        ["AFL_NO_UI", "AFL_NO_AFFINITY", "AFL_SKIP_CPUFREQ", "AFL_FAST_CAL", "AFL_CMPLOG_ONLY_NEW",
         "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES",
         # Trimming cuts blocks out of a font, which only ever breaks its offsets.
         "AFL_DISABLE_TRIM"], "1")
    variables["AFL_HANG_TMOUT"] = str(1000 * HANG_SECONDS)
    variables["AFL_FORKSRV_INIT_TMOUT"] = "60000"
    variables["ASAN_OPTIONS"] = processes.SANITIZER_OPTIONS["ASAN_OPTIONS"] + (
        ":abort_on_error=1:symbolize=0:detect_leaks=0:malloc_context_size=0")
    variables["UBSAN_OPTIONS"] = "halt_on_error=1:abort_on_error=1:symbolize=0"
    if job.stop_at_find:
        variables["AFL_BENCH_UNTIL_CRASH"] = "1"
    if job.use_mutator:
        variables["AFL_CUSTOM_MUTATOR_LIBRARY"] = str(
            SEEDING.folder / "harnesses/libafl_mutator.so")
        variables["CFFGUARD_FUZZ_SHAPE"] = job.target.shape
    return variables


def copy_by_content(source: Path, folder: Path, prefix: str = "") -> None:
    data = source.read_bytes()
    (folder / (prefix + hashlib.sha1(data).hexdigest())).write_bytes(data)


def _run_afl(job: Job, seconds: int) -> None:
    # AFL++ queues every input that it is given, and the next minimising drops these again.
    for path in job.rule_seeds:
        copy_by_content(path, job.corpus)
    if not files_in(job.corpus):
        (job.corpus / "first").write_bytes(b"\0")
    shutil.rmtree(job.work / "afl", ignore_errors=True)
    command = ["afl-fuzz", "-i", str(job.corpus), "-o", str(job.work / "afl"), "-V", str(seconds),
               "-t", "2000", "-G", str(MAX_INPUT_SIZE), "-c", str(CMPLOG.program(job.target))]
    if job.target.dictionaries:
        command += ["-x", str(_join_dictionaries(job))]
    if job.seed is not None:
        command += ["-s", str(job.seed)]
    status = processes.run([*command, "--", AFL.program(job.target)], job.log, _afl_variables(job))
    job.executions += _afl_executions(job)
    results = job.work / "afl/default"
    for path in files_in(results / "queue"):
        copy_by_content(path, job.corpus)
    for folder, prefix in (("crashes", "crash-"), ("hangs", "timeout-")):
        for path in results.glob(f"{folder}/id*"):
            copy_by_content(path, job.suspects, prefix)
    if status != 0 and not files_in(job.suspects):
        raise Trouble(f"afl-fuzz failed on {job.target.name}; see {job.log}")


def fuzz(job: Job, seconds: int) -> None:
    job.started = time.monotonic()
    try:
        (_run_afl if job.engine == "afl" else _run_libfuzzer)(job, seconds)
    finally:
        job.seconds = time.monotonic() - job.started
        job.started = None
