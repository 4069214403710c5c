"""Shows what is running: a live line on a terminal, a line a minute in a log."""
import shutil
import sys
import threading
import time
from contextlib import contextmanager
from typing import Iterator

from .engines import executions_so_far
from .job import Job
from .project import say


def _status(jobs: list[Job], seconds: int) -> str:
    running = [f"{job.target.name} {time.monotonic() - started:.0f}"
               f"{f'/{seconds}' if job.keeps_corpus else ''} s "
               f"({executions_so_far(job):,} runs)"
               for job in jobs if (started := job.started) is not None]
    done = sum(job.done for job in jobs)
    return f"[{done}/{len(jobs)}] " + (", ".join(running) or "sorting inputs")


@contextmanager
def shown(jobs: list[Job], seconds: int) -> Iterator[None]:
    finished = threading.Event()
    on_terminal = sys.stderr.isatty()

    def show() -> None:
        while not finished.wait(1 if on_terminal else 60):
            line = _status(jobs, seconds)
            if on_terminal:
                width = shutil.get_terminal_size().columns - 1
                print(f"\r\x1b[K{line[:width]}", end="", file=sys.stderr, flush=True)
            else:
                say(line)

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
