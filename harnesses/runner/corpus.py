"""Keeps corpora small. libFuzzer does the choosing for both engines."""
import shutil
from pathlib import Path

from . import processes, rule_seeds
from .engines import copy_by_content, libfuzzer_command
from .job import MAX_INPUT_SIZE, THOROUGH, Job
from .project import CORPUS, SEEDING, Trouble, files_in

# Just enough for a cmap of format 8, whose array of bits alone takes 8 KiB.
LARGEST_SEED = 8192 + 256
# All of them, for the targets that render reports, would double the time that CI takes.
CI_RULE_SEEDS = 500


def derived(out: Path) -> Path:
    return out / "work/derived"


def derive(fonts: Path, out: Path) -> None:
    """Fills derived() with a folder of inputs for each target."""
    shutil.rmtree(derived(out), ignore_errors=True)
    derived(out).mkdir()
    log = out / "work/derive.log"
    if processes.run([SEEDING.folder / "bin/derive_seeds", derived(out), fonts], log) != 0:
        raise Trouble(f"could not derive inputs from {fonts}; see {log}")


def _merge(job: Job, into: Path, sources: list[Path], options: list[str],
           variables: dict[str, str]) -> None:
    """Adds the inputs that reach something new. One that crashes goes to the suspects instead."""
    into.mkdir(parents=True, exist_ok=True)
    job.suspects.mkdir(parents=True, exist_ok=True)
    sources = [folder for folder in sources if files_in(folder)]
    log = job.work / "merge.log"
    command = [*libfuzzer_command(job), *options, str(into), *map(str, sources)]
    if sources and processes.run(command, log, {**processes.UNSYMBOLISED, **variables}) != 0:
        raise Trouble(f"could not merge the corpus of {job.target.name}; see {log}")


def minimise(job: Job, more: list[Path]) -> None:
    """Replaces the kept corpus by the least of it, and of `more`, that reaches as much."""
    fresh = job.work / "minimised"
    _merge(job, fresh, [job.corpus, *more], ["-set_cover_merge=1", f"-max_len={MAX_INPUT_SIZE}"],
           {})
    job.corpus.mkdir(parents=True, exist_ok=True)
    # File by file, and the new ones first, so that an interruption loses nothing.
    wanted = {path.name for path in files_in(fresh)}
    for name in wanted:
        (fresh / name).replace(job.corpus / name)
    for path in files_in(job.corpus):
        if path.name not in wanted:
            path.unlink()


def take_rule_seeds(job: Job) -> None:
    """Replays the large ones, and sets the others aside for the engine. One that is known to fail
    would end every start of it."""
    _merge(job, job.work / "large", rule_seeds.folders(job.target, rule_seeds.LARGE_SEEDS),
           ["-merge=1", f"-max_len={rule_seeds.LARGEST}"], {})
    failing = {path.read_bytes() for path in files_in(job.suspects)}
    job.rule_seeds = [path for path in files_in(*rule_seeds.folders(job.target))
                      if path.read_bytes() not in failing]
    if not job.keeps_corpus:
        job.rule_seeds = job.rule_seeds[::1 + len(job.rule_seeds) // CI_RULE_SEEDS]


def copy_committed(job: Job) -> None:
    job.corpus.mkdir()
    for path in files_in(*job.target.inputs):
        copy_by_content(path, job.corpus)


def save_seeds(job: Job) -> None:
    """Rewrites corpus/seeds/NAME: few and small inputs, for the edges that the target's other
    committed inputs do not reach."""
    seeds = CORPUS / "seeds" / job.target.name
    chosen, candidates = job.work / "chosen", job.work / "candidates"
    chosen.mkdir()
    candidates.mkdir()
    others = files_in(*(folder for folder in job.target.inputs if folder != seeds))
    for number, path in enumerate(others):
        shutil.copyfile(path, chosen / f"other-{number}")
    for path in files_in(seeds, job.corpus):
        if path.stat().st_size <= LARGEST_SEED:
            shutil.copyfile(path, candidates / path.name)
    _merge(job, chosen, [candidates], ["-set_cover_merge=1", "-use_counters=0"], THOROUGH)
    for path in files_in(seeds):
        path.unlink()
    for path in files_in(chosen):
        if not path.name.startswith("other-"):
            seeds.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, seeds / path.name[:12])
