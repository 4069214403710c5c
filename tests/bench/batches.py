"""Time and memory from 10,000 to 100,000 files."""
import ctypes
import os
import shutil
from pathlib import Path

import inputs
from measure import Setup, medians, print_table

FILES_PER_FOLDER = 1000


def make_tree(top: Path, count: int) -> Path:
    """Sound and broken fonts by turns, as links to a copy of each in every folder."""
    samples = ("minimal.otf", "stack-49.cff", "minimal.pfb", "bad-glyph.woff")
    for first in range(0, count, FILES_PER_FOLDER):
        folder = top / f"{first:06}"
        if folder.exists():
            continue
        folder.mkdir(parents=True)
        for number in range(FILES_PER_FOLDER):
            if number < len(samples):
                shutil.copyfile(inputs.SAMPLES / samples[number], folder / f"{number:03}")
            else:
                os.link(folder / f"{number % len(samples):03}", folder / f"{number:03}")
    return top


def allow_huge_pages(allowed: bool) -> None:
    """For this process and those that it starts."""
    pr_set_thp_disable = 41
    words = map(ctypes.c_ulong, (not allowed, 0, 0, 0))
    if ctypes.CDLL(None).prctl(pr_set_thp_disable, *words) != 0:
        raise RuntimeError("cannot turn huge pages on or off")


def run(setup: Setup) -> list[str]:
    """With huge pages the heap moves in steps of 2 MiB, which is all the growth that is allowed."""
    allow_huge_pages(False)
    try:
        return compare_sizes(setup)
    finally:
        allow_huge_pages(True)


def compare_sizes(setup: Setup) -> list[str]:
    trees = [make_tree(setup.scratch / f"batch-{count}", count) for count in (10_000, 100_000)]
    rows, missed = [], []
    for form in ("json", "text", "html", "sarif", "junit"):
        fewer, more = medians(setup, [[setup.cffguard, "check", "-j", "2", "--format", form, tree]
                                      for tree in trees], 3)
        growth = more.wall_ms / fewer.wall_ms
        rows.append((form, *(f"{own.wall_ms / 1e3:.2f} s, {own.peak_mib:.1f} MiB"
                             for own in (fewer, more)), f"{growth:.1f}"))
        if growth > 13 or more.peak_mib > fewer.peak_mib + 2:
            missed.append(f"batches as {form}: time is not linear, or memory is not flat")
    print_table("Batches, -j 2, without huge pages",
                ["Format", "10,000 files", "100,000 files", "Time grows by"], rows)
    return missed
