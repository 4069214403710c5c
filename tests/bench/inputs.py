"""The fonts that the benchmark measures, cut down so that every tool does the same work."""
import io
import os
import struct
from pathlib import Path

import brotli
from fontTools.ttLib import TTFont, woff2

from measure import Setup

REQUIRED = {"CFF ", "CFF2", "cmap", "head", "hhea", "hmtx", "maxp", "name", "OS/2", "post", "fvar"}
CJK = Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
TYPE_1 = Path("/usr/share/fonts/X11/Type1/C059-Roman.pfb")
FOLDERS = (Path("/usr/share/fonts/opentype/urw-base35"), Path("/usr/share/texmf/fonts/opentype"))
SAMPLES = Path(__file__).resolve().parents[2] / "corpus" / "cases"


def cut_down(source: Path, target: Path) -> Path:
    if not target.exists():
        font = TTFont(source, fontNumber=0, lazy=True, recalcBBoxes=False)
        for tag in set(font.reader.keys()) - REQUIRED:
            del font[tag]
        target.parent.mkdir(parents=True, exist_ok=True)
        font.save(target)
    return target


def cjk(setup: Setup) -> Path:
    return cut_down(CJK, setup.scratch / "cjk.otf")


def written(font: Path, piece: int | None) -> Path:
    """A new copy, written so many bytes at a time, or all at once."""
    target, content = font.with_name(f"{font.stem}-{piece or 'whole'}.otf"), font.read_bytes()
    target.unlink(missing_ok=True)
    with target.open("wb", buffering=0) as out:
        for start in range(0, len(content), piece or len(content)):
            out.write(content[start:start + (piece or len(content))])
        os.fsync(out.fileno())
    return target


def latin(setup: Setup) -> Path:
    return cut_down(setup.downloads / "source-sans/OTF/SourceSans3-Regular.otf",
                    setup.scratch / "latin.otf")


def variable(setup: Setup) -> Path:
    return cut_down(setup.downloads / "source-sans/VF/SourceSans3VF-Upright.otf",
                    setup.scratch / "variable.otf")


def folder(setup: Setup) -> list[Path]:
    sources = sorted(path for top in FOLDERS for path in top.rglob("*.otf"))
    return [cut_down(path, setup.scratch / "folder" / path.name) for path in sources]


def as_woff2(font: Path) -> tuple[Path, Path, int]:
    """The font as WOFF2, the Brotli stream of that file alone, and its decoded size."""
    packed, stream = font.with_suffix(".woff2"), font.with_suffix(".br")
    if not packed.exists():
        woff2.compress(str(font), str(packed), transform_tables=set())
    data = packed.read_bytes()
    tables, _, _, size = struct.unpack_from(">HHII", data, 12)
    reader = io.BytesIO(data[woff2.woff2DirectorySize:])
    for _ in range(tables):
        woff2.WOFF2DirectoryEntry().fromFile(reader)
    stream.write_bytes(reader.read(size))
    return packed, stream, len(brotli.decompress(stream.read_bytes()))
