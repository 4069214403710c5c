"""Holds the web profile against Chromium, Firefox and ots-sanitize."""
import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from font_loaders import READERS, load_in
from font_mutants import mutants


@dataclass
class Trial:
    path: Path
    edits: str = ""
    verdict: str = ""
    unsafe: bool = False
    findings: list[tuple[str, list[str]]] = field(default_factory=list)  # rule and refused_by
    loaded: dict[str, bool] = field(default_factory=dict)  # by each reader that was asked

    @property
    def refused(self) -> set[str]:
        return {reader for reader, loaded in self.loaded.items() if not loaded}

    @property
    def named(self) -> set[str]:
        return {reader for _, readers in self.findings for reader in readers} & set(READERS)

    @property
    def missed(self) -> bool:
        return self.verdict == "pass" and bool(self.refused)

    @property
    def needless(self) -> bool:
        loads_in_all = all(self.loaded.get(reader) for reader in READERS)
        return self.verdict == "fail" and not self.unsafe and loads_in_all

    @property
    def wrong_names(self) -> list[str]:
        """`ots` also stands for later releases than the one at hand. Firefox has such a one."""
        wrong = []
        for rule, readers in self.findings:
            by_later_ots = "firefox" in readers and not self.loaded.get("firefox", False)
            wrong += [f"{reader} for {rule}" for reader in readers
                      if self.loaded.get(reader) and not (reader == "ots" and by_later_ots)]
        return sorted(set(wrong))


def write_mutants(sources: Sequence[Path], seed: int, count: int, folder: Path) -> list[Trial]:
    folder.mkdir(parents=True, exist_ok=True)
    trials = []
    for mutant in mutants(sources, seed, count):
        (folder / mutant.name).write_bytes(mutant.data)
        trials.append(Trial(folder / mutant.name, mutant.edits))
    return trials


def try_all(cffguard: str | Path, trials: Sequence[Trial], in_browsers: int) -> None:
    """The browsers get the first so many."""
    done = subprocess.run([cffguard, "check", "--profile", "web", "--files-from", "-"], check=False,
                          input=b"\n".join(bytes(trial.path) for trial in trials),
                          stdout=subprocess.PIPE)
    for trial, line in zip(trials, done.stdout.splitlines(), strict=True):
        report = json.loads(line)
        trial.verdict = report["verdict"]
        trial.unsafe = report["counts"]["unsafe"] > 0
        trial.findings = [(f["rule"], f.get("refused_by", [])) for f in report["findings"]]
    for reader in READERS:
        asked = trials if reader == "ots" else trials[:in_browsers]
        for trial, loaded in zip(asked, load_in(reader, [trial.path for trial in asked])):
            trial.loaded[reader] = loaded


def disagreements(trials: Sequence[Trial]) -> list[str]:
    lines = []
    for trial in trials:
        name = f"{trial.path} ({trial.edits})" if trial.edits else str(trial.path)
        if trial.missed:
            lines.append(f"{name}: passes, but is refused by {', '.join(sorted(trial.refused))}")
        if trial.wrong_names:
            lines.append(f"{name}: wrongly names {', '.join(trial.wrong_names)}")
    return lines


def figures(trials: Sequence[Trial]) -> dict[str, int]:
    counted = {"fonts": len(trials), "pass": sum(trial.verdict == "pass" for trial in trials)}
    for reader in READERS:
        asked = [trial for trial in trials if reader in trial.loaded]
        refused = [trial for trial in asked if reader in trial.refused]
        counted[f"given to {reader}"] = len(asked)
        counted[f"refused by {reader}"] = len(refused)
        counted[f"pass, but refused by {reader}"] = sum(trial.missed for trial in refused)
    counted["fail with nothing unsafe, but load in all"] = sum(trial.needless for trial in trials)
    counted["have a name in refused_by"] = sum(bool(trial.named) for trial in trials)
    counted["have a wrong name in refused_by"] = sum(bool(trial.wrong_names) for trial in trials)
    return counted
