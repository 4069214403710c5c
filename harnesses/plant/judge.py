"""Finds out what a bug does, without the tests' assertions and the fuzz targets' properties."""
import random
import re
import shutil
import signal
from enum import Enum
from pathlib import Path

from runner import processes
from runner.project import Trouble

from .planted import TESTS, note_failure
from .sites import Site

PROGRAM = TESTS.folder / "bin/plant_judge"
MUTATIONS = 5000
# Many times what all inputs and mutations take.
HANG_CPU_SECONDS = 60
QUIET = {**processes.UNSYMBOLISED,
         "ASAN_OPTIONS": processes.UNSYMBOLISED["ASAN_OPTIONS"] + ":malloc_context_size=0"}
MEMORY_ERROR = re.compile(r"ERROR: AddressSanitizer|runtime error: (index .* out of bounds"
                          r"|.*null pointer|.*insufficient space|.*pointer .*overflowed)")


class Effect(Enum):
    MEMORY_ERROR = "memory error"
    WRONG_PASS = "wrong pass"
    OTHER_FAILURE = "hang, leak or undefined behaviour"
    OTHER_REPORT = "other report"
    NO_DIFFERENCE = "no difference found"
    NOT_RUN = "never run"

    @property
    def changes_behaviour(self) -> bool:
        return self not in (Effect.NO_DIFFERENCE, Effect.NOT_RUN)

    @property
    def is_harmful(self) -> bool:
        return self in (Effect.MEMORY_ERROR, Effect.WRONG_PASS)


def effect_of_death(log: str) -> Effect:
    return Effect.MEMORY_ERROR if MEMORY_ERROR.search(log) else Effect.OTHER_FAILURE


def survey(inputs: list[Path], site_count: int, work: Path) -> dict[Path, str]:
    """For each input, the letters that judge.c describes."""
    work.mkdir(parents=True)
    (work / "inputs").write_text("".join(f"{path}\n" for path in inputs))
    log = work / "survey.log"
    if processes.run([PROGRAM, "survey", str(site_count), "inputs"], log, QUIET) != 0:
        raise Trouble(f"an input fails with no bug planted; see {log}")
    return dict(zip(inputs, log.read_text().splitlines(), strict=True))


def hear(site: Site, surveyed: dict[Path, str], work: Path) -> Effect:
    """Leaves the input that shows the effect in `work`, as "trigger"."""
    lines = [f"{letters[site.number]}{path}\n" for path, letters in surveyed.items()]
    tying = [line for line in lines if line[0].isupper()]
    running = [line for line in lines if line[0].islower()]
    if not tying and not running:
        return Effect.NOT_RUN
    dice = random.Random(0)
    dice.shuffle(tying)
    # The others are only there to be mutated.
    (work / "inputs").write_text("".join(tying + dice.sample(running, min(len(running), 512))))
    log = work / "judge.log"
    status = processes.run_timed([PROGRAM, "try", str(site.number), str(MUTATIONS), "inputs"], log,
                                 QUIET, cpu_seconds=HANG_CPU_SECONDS).status
    output = processes.read_log(log)
    if status != 0 and (work / "planted").stat().st_size:
        shutil.move(work / "planted", work / "trigger")
        return effect_of_death(output)
    leaked = "LeakSanitizer" in output
    if status not in (0, -signal.SIGKILL) and not leaked:
        note_failure("an input of the judge", log)
    for name, effect in (("wrong-pass", Effect.WRONG_PASS), ("changed", Effect.OTHER_REPORT)):
        if (work / name).exists():
            shutil.move(work / name, work / "trigger")
            return effect
    return Effect.OTHER_FAILURE if leaked else Effect.NO_DIFFERENCE
