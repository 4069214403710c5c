"""Holds the clean copies of real fonts or of mutants against other readers."""
import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from clean_copies import Programs, Trial, load_copies, try_font
from mutant_copies import print_mutants, try_mutants
from small_fonts import small_fonts

ROOT = Path(__file__).resolve().parents[2]
SUFFIXES = (".otf", ".ttf", ".ttc", ".woff", ".woff2")

# Compressing is slow, so only one small font in SAMPLE is also tried with one of these.
SAMPLE, SMALL = 8, 1 << 19
RARER = (("--to", "woff"), ("--to", "woff2"), ("--to", "sfnt", "--drop-hints"))


def installed_fonts() -> list[Path]:
    """Those that the tests install from Debian and npm."""
    lines = [line for packages in ROOT.glob("tests/*/packages.txt")
             for line in packages.read_text().splitlines() if not line.startswith("#")]
    names = [name for line in lines for name in line.split() if name.startswith("fonts-")]
    listed = subprocess.run(["dpkg", "-L", *names], check=True, capture_output=True, text=True)
    paths = [*map(Path, listed.stdout.splitlines()), *(ROOT / "build/downloads").rglob("*")]
    return sorted({path.resolve() for path in paths if path.suffix in SUFFIXES and path.is_file()})


def try_fonts(programs: Programs, fonts: list[Path], folder: Path) -> list[Trial]:
    cases: list[tuple[Path, tuple[str, ...]]] = [(font, ("--to", "sfnt")) for font in fonts]
    small = [font for font in fonts if font.stat().st_size < SMALL and font.suffix != ".ttc"]
    cases += [(font, RARER[i % len(RARER)]) for i, font in enumerate(small[::SAMPLE])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        started = [pool.submit(try_font, programs, font, folder / str(number), *options)
                   for number, (font, options) in enumerate(cases)]
    trials = [each.result() for each in started]
    load_copies(trials)
    return trials


def outcome(trial: Trial) -> str:
    if trial.problems:
        return "BROKEN"
    if not trial.written:
        return "refused"
    return "differs" if trial.differences else "same"


def print_trials(trials: list[Trial]) -> None:
    for trial in trials:
        if outcome(trial) != "same":
            print(outcome(trial), trial.font, " ".join(trial.options),
                  "; ".join(trial.problems + trial.differences), "; ".join(trial.reasons), sep="\t")
    for options in sorted({trial.options for trial in trials}):
        outcomes = Counter(outcome(trial) for trial in trials if trial.options == options)
        print(" ".join(options) + ":", ", ".join(f"{n} {name}" for name, n in outcomes.items()))
    print(f"{sum(trial.drawn for trial in trials)} glyphs drawn, "
          f"{sum(trial.shaped for trial in trials)} shaped")


def main() -> int:
    parser = argparse.ArgumentParser(
        "./run compare-copies", description=__doc__,
        epilog="It lists each font that is refused or differs. The exit status is 1 if a copy "
               "breaks a promise, or differs for no listed change.")
    parser.add_argument("--programs", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--mutants", type=int, default=0, metavar="N",
                        help="try N mutants in place of real fonts")
    parser.add_argument("--in-browsers", type=int, default=sys.maxsize, metavar="N",
                        help="give only the first N copies of mutants to the browsers")
    parser.add_argument("fonts", metavar="FONT", type=Path, nargs="*",
                        help="by default, all that the tests install")
    options = parser.parse_args()
    if min(options.mutants, options.in_browsers) < 0 or options.mutants and options.fonts:
        parser.error("give either fonts or --mutants, and no negative count")
    for font in options.fonts:
        if not font.is_file():
            parser.error(f"{font} is not a file")
    programs = Programs(options.programs / "cffguard", options.programs / "compare_fonts")
    with tempfile.TemporaryDirectory() as folder:
        if options.mutants:
            sources = small_fonts(ROOT / "build/downloads", ROOT / "build/small-fonts")
            trials = try_mutants(programs, sources, options.mutants, options.in_browsers,
                                 Path(folder))
            print_mutants(trials, options.in_browsers)
        else:
            trials = try_fonts(programs, options.fonts or installed_fonts(), Path(folder))
            print_trials(trials)
    return int(any(trial.problems for trial in trials))


if __name__ == "__main__":
    sys.exit(main())
