"""The command line of `./run fuzz`."""
import argparse
import difflib
import os
from pathlib import Path
from typing import Callable

from .project import ROOT, Target, Trouble


def at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) < 2 ** 31:
            raise argparse.ArgumentTypeError(f"must be from {least} to {2 ** 31 - 1}")
        return int(text)
    return number


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run fuzz", description="Fuzzes each target, sorts the finds and measures coverage.",
        epilog="Exit status: 0 if nothing was found, 1 after a find or a missed floor, 2 if the "
               "run itself failed. See docs/fuzzing.md.")
    add = parser.add_argument
    add("targets", nargs="*", metavar="TARGET", help="default: all of them")
    add("--engine", choices=("libfuzzer", "afl"), default="libfuzzer")
    add("--seconds", type=at_least(0), metavar="N",
        help="for each target (default 60); 0 only replays and measures")
    add("--out", type=Path, metavar="DIR", help="keeps the corpus and finds (default fuzz-out)")
    add("-j", "--jobs", type=at_least(1), metavar="N", default=len(os.sched_getaffinity(0)),
        help="targets at a time (default: one a core)")
    add("--seed", type=at_least(1), metavar="N", help="fix the engine's random seed")
    add("--list", action="store_true", help="name the targets and exit")
    add("--ci", action="store_true", help="fuzz briefly and repeatably, from the committed "
        "corpus alone, and hold that corpus to the coverage floors")
    add("--fail-fast", action="store_true", help="leave a target at its first find")
    add("--no-mutator", action="store_true", help="use only the engine's own mutations")
    add("--no-coverage", action="store_true", help="skip the coverage build and report")
    add("--samples", type=Path, metavar="DIR", help="also start from the fonts in DIR, and from "
        "their parts")
    add("--save-seeds", action="store_true", help="rewrite corpus/seeds from the kept corpus")
    options = parser.parse_intermixed_args(words)

    if options.ci and (options.targets or options.no_coverage or options.samples
                       or options.save_seeds):
        parser.error("--ci measures the committed corpus of every target, and changes nothing")
    if options.samples and not options.samples.is_dir():
        parser.error(f"--samples: {options.samples} is not a folder")
    if options.seconds is None:
        options.seconds = 30 if options.ci else 60
    if options.ci and options.seed is None:
        options.seed = 1
    options.out = (options.out or ROOT / ("build/fuzz-ci" if options.ci else "fuzz-out")).resolve()
    return options


def choose(targets: list[Target], names: list[str]) -> list[Target]:
    known = [target.name for target in targets]
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, known, 1)
            hint = f"did you mean '{near[0]}'? " if near else ""
            raise Trouble(f"no target is named '{name}'; {hint}The targets: {' '.join(known)}")
    return [target for target in targets if target.name in names or not names]
