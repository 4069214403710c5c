"""The fuzz targets, and the builds that they run in."""
import fcntl
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT / "corpus"

# No font in memory drives these parts of validator/. All the rest, a new folder too, is a parser.
NOT_PARSERS = re.compile(r"validator/((api|cli|display|include|policy|pdf/child)/|pdf/launcher\.)")

SANITIZERS = (
    "-O1 -gline-tables-only -fno-omit-frame-pointer -fno-sanitize-recover=all "
    "-fsanitize=address,undefined,unsigned-integer-overflow,implicit-conversion "
    f'"-fsanitize-ignorelist={ROOT}/harnesses/unsigned.ignore"'
)


class Trouble(Exception):
    """The runner cannot do its job. This is never a find."""


def say(text: str) -> None:
    clear = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{clear}cffguard: {text}", file=sys.stderr, flush=True)


def is_parser(source: str) -> bool:
    """Takes a path from the root of the source tree."""
    return source.startswith("validator/") and not NOT_PARSERS.match(source)


@contextmanager
def only_run(lock: Path, refusal: str) -> Iterator[None]:
    lock.parent.mkdir(parents=True, exist_ok=True)
    with open(lock, "wb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise Trouble(refusal) from None
        yield


def files_in(*folders: Path) -> list[Path]:
    return [path for folder in folders if folder.is_dir()
            for path in sorted(folder.iterdir()) if path.is_file()]


@dataclass(frozen=True)
class Target:
    name: str
    shape: str
    dictionaries: list[Path]
    inputs: list[Path]  # folders of the committed corpus


@dataclass(frozen=True)
class Build:
    name: str
    compiler: str
    flags: str
    engine: str
    variable: str = ""  # set to 1 while compiling
    options: tuple[str, ...] = ("-DCFFGUARD_PDF=OFF",)
    source: Path = ROOT

    @property
    def folder(self) -> Path:
        return ROOT / "build" / f"fuzz-{self.name}"

    def program(self, target: Target) -> Path:
        return self.folder / "bin" / f"fuzz_{target.name}"

    def cmake(self, *arguments: str) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        log = self.folder / "build.log"
        environment = {**os.environ, self.variable: "1"} if self.variable else None
        with open(self.folder / "lock", "wb") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            with open(log, "wb") as output:
                done = subprocess.run(["cmake", *arguments], stdout=output, stderr=output,
                                      env=environment, check=False)
        if done.returncode:
            tail = log.read_text(errors="replace").splitlines()[-40:]
            raise Trouble("\n".join([f"the build failed; see {log}", *tail]))

    def configure(self) -> None:
        self.cmake("-S", str(self.source), "-B", str(self.folder), "-DCMAKE_BUILD_TYPE=Fuzz",
                   f"-DCMAKE_C_COMPILER={self.compiler}", f"-DCMAKE_C_FLAGS={self.flags}",
                   f"-DCFFGUARD_FUZZ_ENGINE={self.engine}", *self.options,
                   "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld")

    def make(self, names: list[str], jobs: int) -> None:
        say(f"building in {self.folder.relative_to(ROOT)}")
        self.configure()
        self.cmake("--build", str(self.folder), "--parallel", str(jobs), "--target", *names)


LIBFUZZER = Build("libfuzzer", "clang", f"{SANITIZERS} -fsanitize=fuzzer-no-link",
                  "-fsanitize=fuzzer")
# Given -fsanitize=fuzzer, the AFL++ compiler links its persistent-mode driver.
AFL = Build("afl", "afl-clang-fast", SANITIZERS, "-fsanitize=fuzzer")
CMPLOG = Build("cmplog", "afl-clang-fast", "-O1", "-fsanitize=fuzzer", "AFL_LLVM_CMPLOG")
COVERAGE = Build("coverage", "clang", "-O0 -fprofile-instr-generate -fcoverage-mapping", "replay")
WITH_TESTS = ("-DCFFGUARD_TESTS=ON", "-DCMAKE_CXX_COMPILER=clang++",
              f"-DCFFGUARD_DOWNLOADS={ROOT}/build/downloads")
SEEDING = Build("seeding", "clang", "-O0", "replay", options=WITH_TESTS)


def all_targets(build: Build) -> list[Target]:
    """As harnesses/CMakeLists.txt declares them."""
    build.configure()
    targets = []
    for line in (build.folder / "fuzz-targets.tsv").read_text().splitlines():
        name, shape, dictionaries, inputs = line.split("\t")
        targets.append(Target(
            name, shape,
            [ROOT / "harnesses/dictionaries" / f"{each}.dict" for each in dictionaries.split()],
            [CORPUS / folder for folder in inputs.split()]))
    return targets
