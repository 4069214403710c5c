"""The command line of `./run plant`."""
import argparse
import os
import re
import secrets
from pathlib import Path

from runner.arguments import at_least
from runner.project import ROOT

# Two sanitized builds take most of CI's time, so it builds only what CFF needs.
CI = {"seed": 1, "bugs": 8, "only": "^validator/cff(_base)?/", "tests": "^cff_",
      "targets": "^(cff|cff2|cff_1998)$"}
# The targets that are left out run the parsers as the others do, only more slowly.
USUAL = {"bugs": 60, "only": "", "tests": "",
         "targets": "^(?!(any_format|api|inspect|policy|report|stored_report)$)"}


def _pattern(text: str) -> str:
    try:
        return re.compile(text).pattern
    except re.error as error:
        raise argparse.ArgumentTypeError(f"is no regular expression: {error}") from None


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run plant", description="Shifts one comparison of the parsers at a time, in a copy "
        "of the source, and counts what the tests and the fuzzers catch.",
        epilog="Exit status: 0 if the goals are met, 1 if one is missed, 2 if the run itself "
               "failed. See docs/planted-bugs.md.")
    add = parser.add_argument
    add("--seed", type=at_least(1), metavar="N", help="picks the sample (default: a random one)")
    add("--bugs", type=at_least(0), metavar="N",
        help="plant until so many change behaviour (default 60); 0 plants every one")
    add("--only", type=_pattern, metavar="REGEX", help="only where PATH:LINE matches")
    add("--tests", type=_pattern, metavar="REGEX", help="only the tests whose names match")
    add("--targets", type=_pattern, metavar="REGEX", help="only the fuzz targets whose names match")
    add("--seconds", type=at_least(0), metavar="N", default=60,
        help="the fuzzers' CPU time for each bug (default 60); 0 scores only the tests")
    add("--out", type=Path, metavar="DIR", default=ROOT / "build/plant",
        help="for summary.json and each bug's files (default build/plant)")
    add("-j", "--jobs", type=at_least(1), metavar="N", default=len(os.sched_getaffinity(0)),
        help="bugs at a time (default: one a core)")
    add("--ci", action="store_true", help="a short fixed sample of validator/cff")
    parser.set_defaults(seed=1 + secrets.randbelow(10 ** 6))
    parser.set_defaults(**(CI if parser.parse_args(words).ci else USUAL))
    options = parser.parse_args(words)
    options.out = options.out.resolve()
    return options
