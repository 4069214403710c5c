"""Builds the targets, fuzzes them over the cores, and reports."""
import shutil
import sys
from argparse import Namespace

from . import arguments, corpus, coverage, engines, finds, processes, progress, rule_seeds, summary
from .job import Job
from .processes import for_each
from .project import (AFL, CMPLOG, COVERAGE, LIBFUZZER, SEEDING, Target, Trouble, all_targets,
                      files_in, only_run, say)


def build(options: Namespace, targets: list[Target]) -> None:
    names = [f"fuzz_{target.name}" for target in targets]
    # Whichever engine runs, libFuzzer merges the corpus and reproduces the finds.
    LIBFUZZER.make(names, options.jobs)
    if options.engine == "afl":
        AFL.make(names, options.jobs)
        CMPLOG.make(names, options.jobs)
        SEEDING.make(["afl_mutator"], options.jobs)
    if not options.no_coverage:
        COVERAGE.make(names, options.jobs)
    rule_seeds.make(options.jobs)


def run_job(job: Job, options: Namespace) -> dict[str, bool]:
    """Returns the rules that the job's inputs reach."""
    shutil.rmtree(job.work, ignore_errors=True)
    job.work.mkdir()
    finds.recall(job)
    suspects = len(files_in(job.suspects))
    if job.keeps_corpus:
        samples = rule_seeds.folders(job.target, corpus.derived(job.out)) if options.samples else []
        corpus.minimise(job, [*job.target.inputs, *rule_seeds.folders(job.target), *samples])
    else:
        corpus.copy_committed(job)
    corpus.take_rule_seeds(job)
    if options.seconds and not (job.stop_at_find and len(files_in(job.suspects)) > suspects):
        engines.fuzz(job, options.seconds)
        if job.keeps_corpus:
            corpus.minimise(job, [])
    folders = job.target.inputs if options.ci else [*job.target.inputs, job.corpus]
    rules = {} if options.no_coverage else coverage.replay(job, folders)
    finds.triage(job)
    job.done = True
    say(f"{job.target.name}: {job.executions:,} executions in {job.seconds:.0f} s, "
        f"{len(job.finds) or 'no'} find{'' if len(job.finds) == 1 else 's'}")
    return rules


def run(options: Namespace, targets: list[Target]) -> int:
    (options.out / "summary.json").unlink(missing_ok=True)
    build(options, targets)
    if options.samples:
        corpus.derive(options.samples.resolve(), options.out)
    jobs = [Job(target, options.engine, options.out, options.seed,
                use_mutator=not options.no_mutator, stop_at_find=options.fail_fast,
                keeps_corpus=not options.ci) for target in targets]
    with progress.shown(jobs, options.seconds):
        # The last targets are the slowest, and would leave the other cores idle at the end.
        replays = for_each(jobs[::-1], lambda job: run_job(job, options), options.jobs)[::-1]
    if options.save_seeds:
        # In the manifest's order, because later targets build on the seeds of earlier ones.
        for_each(jobs, corpus.save_seeds, 1)
    measured = coverage.measure(jobs, replays, options.out)
    summary.write(options.out, jobs, measured)
    summary.show(options.out, jobs, measured)
    shortfalls = coverage.shortfalls(measured.get("coverage", {})) if options.ci else []
    for shortfall in shortfalls:
        say(shortfall)
    return 1 if shortfalls or any(job.finds for job in jobs) else 0


def main() -> int:
    options = arguments.parse(sys.argv[1:])
    processes.interrupt_once()
    try:
        targets = arguments.choose(all_targets(LIBFUZZER), options.targets)
        if options.list:
            print("\n".join(target.name for target in targets))
            return 0
        with only_run(options.out / "work/lock",
                      f"another run is using {options.out}; choose another --out"):
            return run(options, targets)
    except (Trouble, OSError) as trouble:
        say(str(trouble))
        return 2
    except KeyboardInterrupt:
        say(f"interrupted; the corpus and the finds so far stay in {options.out}")
        return 130


if __name__ == "__main__":
    sys.exit(main())
