"""Makes the clean copy of a real font, and says what is wrong with it."""
import io
import json
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from font_loaders import READERS, load_in
from fontTools.misc.xmlWriter import XMLWriter
from fontTools.ttLib import TTFont

Json = dict[str, Any]
DIRECTIONS = ("horizontal", "vertical")
BOXES = "glyph boxes were corrected"

# Firefox loads no such font, however sound, so no repair could help.
NOT_IN_FIREFOX = ("opentype.bitmaps-only", "collection.not-for-web")


@dataclass(frozen=True)
class Programs:
    cffguard: Path
    compare_fonts: Path

    def sanitize(self, font: Path, copy: Path, *options: str) -> Json:
        return report_of(self.cffguard, "sanitize", *options, "-o", copy, font)


@dataclass
class Trial:
    font: Path
    copy: Path
    options: tuple[str, ...]
    report: Json
    problems: list[str] = field(default_factory=list)  # broken promises
    differences: list[str] = field(default_factory=list)  # that FreeType or HarfBuzz finds
    reasons: list[str] = field(default_factory=list)  # for those, or for a refusal
    drawn: int = 0  # glyphs that were compared
    shaped: int = 0

    @property
    def written(self) -> bool:
        return bool(self.report["verdict"] == "pass")

    @property
    def suits_firefox(self) -> bool:
        return not any(finding["rule"] in NOT_IN_FIREFOX for finding in self.report["findings"])


def report_of(*command: str | Path) -> Json:
    done = subprocess.run(command, capture_output=True, check=False, timeout=600)
    if done.returncode not in (0, 1, 3) or not done.stdout:
        raise RuntimeError(f"{command} gave status {done.returncode}: {done.stderr!r}")
    return dict(json.loads(done.stdout))


def second_pass_problems(programs: Programs, trial: Trial) -> list[str]:
    again = trial.copy.with_suffix(".again")
    report = programs.sanitize(trial.copy, again, *trial.options)
    if report["verdict"] != "pass":
        return [f"a second pass refuses it: {report['refusal']['rule']}"]
    same = again.read_bytes() == trial.copy.read_bytes()
    again.unlink()
    rules = sorted({change["rule"] for change in report["changes"]})
    return [] if same and not rules else [f"a second pass changes it: {rules}"]


def unpacked(font: Path, folder: Path) -> Path:
    """FreeType 2.12 unpacks some WOFF2 files to a glyf that is shorter than its glyphs, and then
    HarfBuzz finds no boxes for the last. So WOFF2 is left to Google's decoder."""
    if not font.read_bytes().startswith(b"wOF2"):
        return font
    packed = Path(shutil.copy(font, Path(tempfile.mkdtemp(dir=folder), "font.woff2")))
    subprocess.run(["woff2_decompress", packed], check=True, capture_output=True)
    return packed.with_suffix(".ttf")


def as_xml(font: TTFont, tag: str) -> bytes:
    text = io.BytesIO()
    font[tag].toXML(XMLWriter(text), font)
    return text.getvalue()


def tables_that_differ(original: Path, copy: Path) -> list[str]:
    """Neither drawing nor shaping reads these, and Debian's FreeType has no COLR version 1."""
    with TTFont(original, fontNumber=0) as before, TTFont(copy, fontNumber=0) as after:
        return [tag for tag in ("BASE", "COLR", "JSTF", "MATH", "MVAR", "STAT") if tag in before
                and (tag not in after or before.reader[tag] != after.reader[tag]
                     and as_xml(before, tag) != as_xml(after, tag))]


def differences_in(programs: Programs, trial: Trial) -> list[str]:
    unhinted = ["--unhinted"] if "--drop-hints" in trial.options else []
    with tempfile.TemporaryDirectory() as folder:
        fonts = [unpacked(font, Path(folder)) for font in (trial.font, trial.copy)]
        found = report_of(programs.compare_fonts, *fonts, *unhinted)
        differences = [f"fontTools: {tag}" for tag in tables_that_differ(*fonts)]
    trial.drawn = found["drawn"]
    trial.shaped = sum(found[direction]["glyphs"] for direction in DIRECTIONS)
    if found["differs"]:
        differences.append(f"FreeType: {found['differs']}, glyph {found['glyph']}")
    for direction in DIRECTIONS:
        tally = found[direction]
        if tally["changed"]:
            differences.append(f"HarfBuzz, {direction}: {tally['changed']} lines change")
        if tally["moved"]:
            differences.append(f"HarfBuzz, {direction}: {tally['moved']} of {tally['glyphs']} "
                               f"glyphs move, by up to {tally['furthest']}/{found['em']} em")
    return differences


def reasons_for(programs: Programs, trial: Trial) -> list[str]:
    """The listed changes that account for what the readers found. Corrected boxes count only if no
    difference is left without them, and keeping hmtx keeps the boxes."""
    changes = [change for change in trial.report["changes"] if "box" not in change["description"]]
    losses = [f"{change['table']} {change['action']} for {change['rule']}" for change in changes
              if ("effect" in change or f"fontTools: {change.get('table')}" in trial.differences
                  and change["action"] == "dropped") and change["rule"] != "sanitize.requested"]
    if losses:
        return losses
    other = Trial(trial.font, trial.copy.with_suffix(".boxes"), trial.options, {})
    other.report = programs.sanitize(other.font, other.copy, *other.options, "--keep", "hmtx")
    same = other.written and not differences_in(programs, other)
    other.copy.unlink(missing_ok=True)
    return [BOXES] if same else []


def has_instructions(path: Path) -> bool:
    """As fontTools sees it; in a collection, of the first font."""
    with TTFont(path, fontNumber=0, lazy=True) as font:
        if "glyf" not in font:
            return False
        glyphs = (font["glyf"][name] for name in font.getGlyphOrder())
        return any(tag in font for tag in ("fpgm", "prep", "cvt ", "cvar")) or any(
            hasattr(glyph, "program") and glyph.program.getBytecode() for glyph in glyphs)


def try_font(programs: Programs, font: Path, copy: Path, *options: str) -> Trial:
    trial = Trial(font, copy, options, programs.sanitize(font, copy, *options))
    if not trial.written:
        refusal = trial.report["refusal"]
        trial.reasons.append(f"{refusal['rule']}: {refusal['message']}")
        return trial
    if report_of(programs.cffguard, "check", "--profile", "gate", copy)["counts"]["unsafe"]:
        trial.problems.append("the copy has an unsafe finding")
    if "--drop-hints" in options and has_instructions(copy):
        trial.problems.append("instructions are left")
    trial.problems += second_pass_problems(programs, trial)
    trial.differences = differences_in(programs, trial)
    if trial.differences:
        trial.reasons = reasons_for(programs, trial)
    if trial.differences and not trial.reasons:
        trial.problems.append("no listed change accounts for the difference")
    return trial


def load_copies(trials: Sequence[Trial], readers: Sequence[str] = READERS) -> None:
    for reader in readers:
        asked = [trial for trial in trials
                 if trial.written and (reader != "firefox" or trial.suits_firefox)]
        for trial, loaded in zip(asked, load_in(reader, [trial.copy for trial in asked])):
            if not loaded:
                trial.problems.append(f"{reader} does not load the copy")
