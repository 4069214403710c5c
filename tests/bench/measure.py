"""Times whole processes side by side, and prints tables."""
import os
import statistics
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Setup:
    programs: Path  # the release build's bin folder
    downloads: Path
    scratch: Path  # kept between runs

    @property
    def cffguard(self) -> Path:
        return self.programs / "cffguard"


@dataclass(frozen=True)
class Timing:
    wall_ms: float
    cpu_ms: float
    peak_mib: float
    status: int


def time_once(setup: Setup, command: Command) -> Timing:
    """As in a shell, the command may begin with one NAME=VALUE."""
    environment = dict(os.environ)
    if isinstance(command[0], str) and "=" in command[0]:
        name, value = command[0].split("=")
        environment[name], command = value, command[1:]
    done = subprocess.run([setup.programs / "bench_stopwatch", *command], check=True,
                          capture_output=True, text=True, env=environment)
    wall, cpu, peak, status = done.stdout.split()
    return Timing(float(wall) * 1e3, float(cpu) * 1e3, int(peak) / 1024, int(status))


def medians(setup: Setup, commands: Sequence[Command], rounds: int,
            statuses: Sequence[int] = (0, 1)) -> list[Timing]:
    """Runs the commands in turn, so that all meet the same noise. The first round is a warm-up."""
    runs = [[time_once(setup, command) for command in commands] for _ in range(rounds + 1)][1:]
    timings = []
    for command, own in zip(commands, zip(*runs)):
        if any(run.status not in statuses for run in own):
            raise RuntimeError(f"exit status {[run.status for run in own]} from {command[:5]}")
        timings.append(Timing(statistics.median(run.wall_ms for run in own),
                              statistics.median(run.cpu_ms for run in own),
                              max(run.peak_mib for run in own), own[0].status))
    return timings


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = [header, *rows]
    widths = [max(len(row[i]) for row in table) for i in range(len(header))]
    table.insert(1, ["-" * width for width in widths])
    print(f"\n### {title}\n")
    for row in table:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |",
              flush=True)
