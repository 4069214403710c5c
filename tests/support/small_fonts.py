"""Small real fonts of every kind, cut down from Debian's and npm's with fontTools."""
import logging
import os
import shutil
import struct
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from fontTools import subset
from fontTools.colorLib import builder
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.DefaultTable import DefaultTable

FONTS = "/usr/share/fonts"
LATIN = "AVfiÁé1"


@dataclass(frozen=True)
class Source:
    name: str
    path: str  # absolute, or in the folder of downloads
    text: str
    features: str = "*"


SOURCES = (
    Source("cff", "source-sans/OTF/SourceSans3-Regular.otf", LATIN + "\u0301", "kern liga mark"),
    Source("cff-math", "/usr/share/texmf/fonts/opentype/public/lm-math/latinmodern-math.otf",
           "f(\u221a"),
    Source("cff-cid", f"{FONTS}/opentype/noto/NotoSansCJK-Regular.ttc",
           "A\u3001\u845b\U00020b9f\U000e0100\U000e0101", "vert vpal"),
    Source("cff2", "source-sans/VF/SourceSans3VF-Upright.otf", LATIN, "kern liga mark"),
    Source("hinted", f"{FONTS}/truetype/liberation2/LiberationSans-Regular.ttf", LATIN),
    Source("hinted-layout", f"{FONTS}/truetype/dejavu/DejaVuSans.ttf", LATIN + "\u0301\U0001d538"),
    Source("variable", "source-sans/VF/SourceSans3VF-Upright.ttf", LATIN, "kern liga ss01 cv01"),
    Source("variable-axes",
           "@fontsource-variable/roboto-flex/files/roboto-flex-latin-standard-normal.woff2", "AV$"),
    Source("devanagari", f"{FONTS}/truetype/noto/NotoSansDevanagari-Regular.ttf",
           "\u0915\u093f\u094d\u0902"),
    Source("arabic", f"{FONTS}/truetype/noto/NotoNaskhArabic-Regular.ttf",
           "\u0644\u0627\u064e\u0651"),
    Source("nastaliq", f"{FONTS}/truetype/noto/NotoNastaliqUrdu-Regular.ttf", "\u0627\u0631\u064e"),
    Source("colour-1", "@fontsource/nabla/files/nabla-latin-400-normal.woff2", "I."),
    Source("colour-0", f"{FONTS}/truetype/noto/NotoSans-Regular.ttf", "AVo", "kern"),
    Source("bitmaps", f"{FONTS}/truetype/noto/NotoColorEmoji.ttf", "\u2796"),
)


def add_layers(font: TTFont) -> None:
    """No packaged font has COLR version 0."""
    font["CPAL"] = builder.buildCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    font["COLR"] = builder.buildCOLR({"A": [("A", 0), ("o", 1)], "V": [("V", 1)]})


def add_device_metrics(font: TTFont) -> None:
    """The subsetter drops these."""
    glyphs = font.getGlyphOrder()
    font["head"].flags |= 0x14
    font["LTSH"] = newTable("LTSH")
    font["LTSH"].yPels = dict.fromkeys(glyphs, 1)
    font["hdmx"] = newTable("hdmx")
    font["hdmx"].hdmx = {size: dict.fromkeys(glyphs, size // 2) for size in (12, 16)}
    heights = b"".join(struct.pack(">H2h", size, size, -3) for size in range(8, 12))
    font["VDMX"] = DefaultTable("VDMX")
    font["VDMX"].data = struct.pack(">3H4B2H2B", 1, 1, 1, 1, 1, 1, 1, 12, 4, 8, 11) + heights


def open_font(path: Path) -> TTFont:
    """Debian's fontTools cannot read the overlap bits of WOFF2."""
    if path.suffix != ".woff2":
        return TTFont(path, fontNumber=0, lazy=True, recalcTimestamp=False)
    with tempfile.TemporaryDirectory() as folder:
        packed = Path(shutil.copy(path, folder))
        subprocess.run(["woff2_decompress", packed], check=True, capture_output=True)
        return TTFont(packed.with_suffix(".ttf"), recalcTimestamp=False)


def cut_down(source: Source, downloads: Path) -> TTFont:
    font = open_font(downloads / source.path)
    cutter = subset.Subsetter(subset.Options(
        layout_features=source.features.split(), legacy_kern=True, legacy_cmap=True,
        glyph_names=True, notdef_outline=True, name_legacy=True, recalc_bounds=False,
        name_IDs=[*range(1, 7), *range(256, 512)], drop_tables=["SVG", "FFTM", "DSIG"]))
    cutter.populate(text=source.text)
    cutter.subset(font)
    if source.name == "colour-0":
        add_layers(font)
    if source.name == "hinted":
        add_device_metrics(font)
    return font


def small_fonts(downloads: Path, folder: Path) -> list[Path]:
    """Writes into the folder those that it does not hold yet."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{source.name}.sfnt" for source in SOURCES]
    for source, path in zip(SOURCES, paths):
        if not path.exists():
            draft = path.with_suffix(f".{os.getpid()}")
            cut_down(source, downloads).save(draft)
            draft.replace(path)
    return paths
