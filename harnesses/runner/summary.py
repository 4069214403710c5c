"""What a run leaves behind for people and for scripts."""
import json
from pathlib import Path

from .coverage import FLOORS, Figures
from .job import Job
from .project import files_in


def describe(job: Job) -> Figures:
    return {
        "name": job.target.name,
        "engine": job.engine,
        "executions": job.executions,
        "seconds": round(job.seconds, 1),
        # Hangs count here too, so that a script which looks at nothing else misses no find.
        "crashes": len(job.finds),
        "hangs": sum(find.kind == "hang" for find in job.finds),
        "corpus": len(files_in(job.corpus)),
        "finds": [{"kind": find.kind, "signature": find.signature, "inputs": find.inputs,
                   "path": str(find.path), "reproduce": find.command} for find in job.finds],
    }


def write(out: Path, jobs: list[Job], measured: Figures) -> None:
    summary = {"targets": [describe(job) for job in jobs], **measured}
    (out / "summary.json").write_text(json.dumps(summary, indent=1) + "\n")


def show(out: Path, jobs: list[Job], measured: Figures) -> None:
    print(f"{'target':<20}{'engine':<11}{'executions':>12}{'corpus':>8}{'finds':>7}")
    for row in map(describe, jobs):
        print(f"{row['name']:<20}{row['engine']:<11}{row['executions']:>12,}{row['corpus']:>8}"
              f"{row['crashes']:>7}")
    if measured:
        shares = (f"{measured['coverage'][unit]['percent']}% of {unit}" for unit in FLOORS)
        print(f"\nparsers: {', '.join(shares)}; see {out / 'coverage/index.html'}")
        if left_out := measured["coverage"]["left_out"]:
            print(f"not counted: the code for {' and '.join(left_out)}, which this processor lacks")
    for job in jobs:
        for find in job.finds:
            print(f"\n{find.kind} in {job.target.name}: {find.signature}\n"
                  f"  output: {find.path.with_suffix('.log')}\n  reproduce: {find.command}")
    print(f"\nsummary: {out / 'summary.json'}")
