"""Finds the parsers' comparisons, and rewrites each so that it can be shifted at run time."""
import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from runner.project import is_parser

# These carry findings and bytes about, and judge no font.
PLUMBING = re.compile(r"validator/(check\.|core/|pdf/channel\.)")
SHIFTED = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}

# The walker reads the text of an ARRAY's count, to find the field that it starts with.
TOKEN = re.compile(r"""
    (?P<ignored> /\*.*?\*/ | //[^\n]* | ^\#(?:\\\n|[^\n])* | _Static_assert\(.*?"\);
               | (?<=\bARRAY\() (?:[^(),] | \([^()]*\))* )
    | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | \w+
    | -> | && | \|\| | (?:<<|>>|[-+*/%&|^<>=!])=? | \S""", re.VERBOSE | re.DOTALL | re.MULTILINE)
# What binds less tightly than a comparison. The formatter puts space after a binary & alone.
ENDS_OPERAND = re.compile(r"[,;?:|^]|&&|&\s|[=!]=|(<<|>>|[-+*/%&])?=|return\b")
DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


@dataclass(frozen=True)
class Site:
    number: int
    path: str
    line: int
    left: str
    operator: str
    right: str

    @property
    def place(self) -> str:
        return f"{self.path}:{self.line}"

    @property
    def change(self) -> str:
        return f"{self.left} [{self.operator} to {SHIFTED[self.operator]}] {self.right}"


def takes_bugs(path: str) -> bool:
    return path.endswith((".c", ".h")) and is_parser(path) and not PLUMBING.match(path)


def _far_end(text: str, tokens: list[re.Match[str]], operator: int, step: int) -> re.Match[str]:
    """The last token of the operand that lies in the direction of `step`."""
    depth, at = 0, operator + step
    while True:
        depth += step * DEPTH.get(tokens[at][0], 0)
        if depth < 0 or (depth == 0 and ENDS_OPERAND.match(text, tokens[at].start())):
            return tokens[at - step]
        at += step


def rewrite(path: str, text: str, first_number: int) -> tuple[str, list[Site]]:
    """The text with every comparison inside PLANTED(), on the line where it stood."""
    tokens = [token for token in TOKEN.finditer(text) if not token["ignored"]]
    sites: list[Site] = []
    inserts = []
    for at, token in enumerate(tokens):
        if token[0] not in SHIFTED:
            continue
        start, end = _far_end(text, tokens, at, -1).start(), _far_end(text, tokens, at, 1).end()
        left, right = (" ".join(side.split())
                       for side in (text[start:token.start()], text[token.end():end]))
        site = Site(first_number + len(sites), path, 1 + text.count("\n", 0, token.start()),
                    left, token[0], right)
        sites.append(site)
        inserts += [(start, f"PLANTED({site.number}, ("), (token.start(), "), "),
                    (token.end(), ", ("), (end, "))")]
    for place, inserted in sorted(inserts, reverse=True):
        text = text[:place] + inserted + text[place:]
    return f'#include "harnesses/plant/switch.h"\n#line 1\n{text}', sites


def copy_source(source: Path, copy: Path) -> list[Site]:
    """Brings `copy` up to date. A file that stays the same is not touched, and so not rebuilt."""
    copy.mkdir(parents=True, exist_ok=True)
    for entry in source.iterdir():
        link = copy / entry.name
        if entry.name not in ("build", "validator") and not link.is_symlink():
            link.symlink_to(entry)
    sites: list[Site] = []
    wanted = set()
    for original in sorted(path for path in source.glob("validator/**/*") if path.is_file()):
        name = original.relative_to(source).as_posix()
        data = original.read_bytes()
        if takes_bugs(name):
            text, found = rewrite(name, data.decode(), len(sites))
            data = text.encode()
            sites += found
        path = copy / name
        wanted.add(path)
        if not path.exists() or path.read_bytes() != data:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
    for path in set(copy.glob("validator/**/*")) - wanted:
        if path.is_file():
            path.unlink()
    return sites


def shuffled(sites: list[Site], seed: int) -> list[Site]:
    """Each site draws its own lot, so an edit elsewhere leaves a seed's sample much as it was."""
    seen: Counter[str] = Counter()

    def lot(site: Site) -> bytes:
        name = f"{site.path} {site.change}"
        seen[name] += 1
        return hashlib.sha256(f"{seed} {name} {seen[name]}".encode()).digest()

    return sorted(sites, key=lot)
