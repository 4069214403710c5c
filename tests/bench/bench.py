"""Runs sections of the benchmark, and says which targets they miss. See docs/performance.md."""
import argparse
import os
from pathlib import Path

import batches
import peers
import worst_cases
from measure import Setup

SECTIONS = {
    "cjk": peers.cjk,
    "engines": peers.engines,
    "small": peers.small,
    "woff2": peers.woff2,
    "type1": peers.type1,
    "folder": peers.folder,
    "batches": batches.run,
    "worst": worst_cases.run,
}


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    return next((line.split(": ")[1] for line in lines if line.startswith("model name")), "unknown")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    arguments = parser.parse_args()
    for name in set(arguments.sections) - set(SECTIONS):
        parser.error(f"no section {name}; there are {', '.join(SECTIONS)}")
    build = arguments.build
    setup = Setup(build / "bin", build.parent / "downloads", build / "inputs")
    setup.scratch.mkdir(exist_ok=True)
    print(f"{processor()}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start. "
          "Median wall time and peak memory of whole processes.")
    missed = [miss for name in arguments.sections or SECTIONS for miss in SECTIONS[name](setup)]
    print("", *(f"Missed: {miss}" for miss in missed), f"{len(missed)} targets missed.", sep="\n")


if __name__ == "__main__":
    main()
