"""The most expensive inputs that tests/gate/worst builds, under 1 MiB and at ten times that."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

import measure

SIZE = 1040000
MOST_MS = 1000
MOST_MIB = 300
# What the PDF child may spend on a document under 1 MiB; see docs/pdf.md.
READER_MS = 2000
# Ten times the size may cost this many times as much, which leaves room for caches and noise.
MOST_GROWTH = 15
# Below these, a cost is mostly that of starting the process and touching its first pages.
FLOOR_MS, FLOOR_MIB = 50, 8


@dataclass(frozen=True)
class Run:
    size: int
    timing: measure.Timing
    verdict: str
    failing: list[str]

    def cells(self) -> list[str]:
        return [f"{self.size:,}", f"{self.timing.wall_ms:.0f}", f"{self.timing.peak_mib:.0f}"]


def generate(setup: measure.Setup, folder: Path, size: int) -> dict[str, str]:
    """Each case's name, and the outcome that shows that it reaches what it aims at."""
    folder.mkdir(exist_ok=True)
    listed = subprocess.run([setup.programs / "worst_cases", folder, str(size)], check=True,
                            capture_output=True, text=True).stdout
    return {name: outcome for name, outcome in map(str.split, listed.splitlines())}


def check(setup: measure.Setup, path: Path, rounds: int) -> Run:
    """Times the check, with its report, and removes the input."""
    output = path.with_suffix(".json")
    command: measure.Command = [setup.cffguard, "check", "--profile", "gate", "-o", output, path]
    timings = [measure.time_once(setup, command) for _ in range(rounds)]
    report = json.loads(output.read_text(encoding="utf-8"))
    size = path.stat().st_size
    path.unlink()
    output.unlink()
    return Run(size, sorted(timings, key=lambda each: each.wall_ms)[rounds // 2], report["verdict"],
               sorted({finding["rule"] for finding in report["findings"] if finding["fails"]}))


def misses(outcome: str, small: Run, large: Run) -> list[str]:
    one, ten = small.timing, large.timing
    most_ms = MOST_MS + (READER_MS if outcome == "reader" else 0)
    targets = {
        "is not under 1 MiB": small.size < 1 << 20,
        f"does not end in {outcome}": outcome in ("reader", small.verdict, *small.failing),
        "ends in an error": {one.status, ten.status} <= {0, 1},
        f"takes over {most_ms} ms": one.wall_ms <= most_ms,
        f"takes over {MOST_MIB} MiB": one.peak_mib <= MOST_MIB,
        "grows faster than linearly in time":
            ten.wall_ms <= MOST_GROWTH * max(one.wall_ms, FLOOR_MS),
        "grows faster than linearly in memory":
            ten.peak_mib <= MOST_GROWTH * max(one.peak_mib, FLOOR_MIB),
    }
    return [miss for miss, met in targets.items() if not met]


def run(setup: measure.Setup) -> list[str]:
    small_folder, large_folder = setup.scratch / "worst", setup.scratch / "worst-times-10"
    outcomes = generate(setup, small_folder, SIZE)
    generate(setup, large_folder, 10 * SIZE)
    rows, missed = [], []
    for name, outcome in outcomes.items():
        small = check(setup, small_folder / name, rounds=3)
        large = check(setup, large_folder / name, rounds=1)
        shown = outcome if outcome in small.failing else next(iter(small.failing), small.verdict)
        rows.append([name + (" (*)" if outcome == "reader" else ""), shown, *small.cells(),
                     *large.cells()])
        missed += [f"{name} {miss}" for miss in misses(outcome, small, large)]
    measure.print_table("Worst cases", ["Input", "Result", "Bytes", "ms", "MiB", "10 x: bytes",
                                        "ms", "MiB"], rows)
    print(f"\n(*) The cost is the PDF library's. These are held to {MOST_MS + READER_MS} ms, "
          f"not {MOST_MS}: its process may use {READER_MS} ms, which dense documents need.")
    return missed
