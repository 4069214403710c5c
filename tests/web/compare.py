"""Compares the web profile with the programs that it speaks for. See docs/web.md."""
import argparse
import shutil
import sys
from pathlib import Path

from comparison import Trial, disagreements, figures, try_all, write_mutants
from small_fonts import small_fonts


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="./run compare-web", description=__doc__,
        epilog="It fails if a font passes and is refused, or if 1% or more fail needlessly.")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--cffguard", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--mutants", type=int, default=20000, metavar="N", help="how many (20000)")
    parser.add_argument("--in-browsers", type=int, default=sys.maxsize, metavar="N",
                        help="give only the first N to the browsers")
    parser.add_argument("--seed", type=int, default=1, help="chooses the mutants (1)")
    parser.add_argument("fonts", type=Path, nargs="*", metavar="FONT",
                        help="compare on these files in place of mutants")
    given = parser.parse_args()
    if given.mutants < 1 or given.in_browsers < 1:
        parser.error("--mutants and --in-browsers must be at least 1")
    for path in given.fonts:
        if not path.is_file():
            parser.error(f"{path} is not a file")

    trials = [Trial(path) for path in given.fonts]
    if not trials:
        folder = given.build / "web-mutants"
        shutil.rmtree(folder, ignore_errors=True)
        sources = small_fonts(given.build / "downloads", given.build / "small-fonts")
        trials = write_mutants(sources, given.seed, given.mutants, folder)
    try_all(given.cffguard, trials, given.in_browsers)
    for line in disagreements(trials):
        print(line)
    for label, count in figures(trials).items():
        print(f"{count:7} {label}")
    in_all = min(len(trials), given.in_browsers)
    needless = sum(trial.needless for trial in trials)
    return int(any(trial.missed for trial in trials) or 100 * needless >= in_all)


if __name__ == "__main__":
    sys.exit(main())
