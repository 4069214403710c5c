"""Holds sanitize against ots-sanitize on mutants, and tries the copies in the browsers."""
import json
import os
import subprocess
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from clean_copies import Programs, Trial, load_copies
from font_loaders import ots_refusal
from font_mutants import Mutant, mutants


def try_mutant(programs: Programs, mutant: Mutant, folder: Path) -> Trial:
    """Most copies are plain, since compressing is slow."""
    font, copy = folder / mutant.name, folder / f"clean-{mutant.name}"
    font.write_bytes(mutant.data)
    options = ("--to", "sfnt") if len(mutant.data) // 4 % 8 else ()
    trial = Trial(font, copy, options, programs.sanitize(font, copy, *options))
    trial.reasons.append(mutant.edits)
    if not trial.written and ots_refusal(font) is None:
        trial.differences.append(trial.report["refusal"]["rule"])
    return trial


def try_mutants(programs: Programs, sources: Sequence[Path], count: int, in_browsers: int,
                folder: Path) -> list[Trial]:
    """A trial's difference is the rule for which only we refuse the mutant, and its reason is the
    edit. The browsers get the first so many copies."""
    catalogue = json.loads(subprocess.check_output([programs.cffguard, "rules", "--format=json"]))
    unsafe = {rule["id"] for rule in catalogue if rule["class"] == "unsafe"}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        trials = list(pool.map(lambda mutant: try_mutant(programs, mutant, folder),
                               mutants(sources, 1, count)))
    for trial in trials:
        trial.problems += [f"OTS accepts it, and {rule} is not unsafe"
                           for rule in trial.differences if rule not in unsafe]
    written = [trial for trial in trials if trial.written]
    load_copies(written, ["ots"])
    load_copies(written[:in_browsers], ["chrome", "firefox"])
    return trials


def print_mutants(trials: Sequence[Trial], in_browsers: int) -> None:
    for trial in trials:
        if trial.problems:
            print("BROKEN", trial.font.name, *trial.reasons, "; ".join(trial.problems), sep="\t")
    refusals = Counter(rule for trial in trials for rule in trial.differences)
    for rule, count in refusals.most_common():
        print(f"{count:7} accepted by OTS, and refused for {rule}")
    written = [trial for trial in trials if trial.written]
    in_firefox = sum(trial.suits_firefox for trial in written[:in_browsers])
    print(f"{len(trials)} mutants, {len(written)} copies, {len(written[:in_browsers])} given to "
          f"Chromium, {in_firefox} to Firefox; "
          f"{sum(bool(trial.problems) for trial in trials)} broken promises")
