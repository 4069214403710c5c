"""Small whole OpenType fonts, whose tables a test can replace with any bytes."""
import io
import struct
from typing import Mapping

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib.sfnt import SFNTReader, SFNTWriter
from fontTools.ttLib.tables._g_l_y_f import Glyph

FLAVOURS = (None, "woff", "woff2")


def tables(truetype: bool = False, glyphs: int = 4) -> dict[str, bytes]:
    names = [".notdef", *(f"g{i}" for i in range(1, glyphs))]
    builder = FontBuilder(1000, isTTF=truetype)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({0x40 + 2 * i: name for i, name in enumerate(names[1:40])})
    if truetype:
        builder.setupGlyf({name: Glyph() for name in names})
    else:
        builder.setupCFF("Example", {}, {name: T2CharString(program=[500 + i % 2, "endchar"])
                                         for i, name in enumerate(names)}, {})
    builder.setupHorizontalMetrics({name: (500 + i % 2, 0) for i, name in enumerate(names)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Example", "styleName": "Regular", "psName": "Example"})
    builder.setupOS2(fsSelection=0x40)
    builder.setupPost(keepGlyphNames=False)
    saved = io.BytesIO()
    builder.save(saved)
    reader = SFNTReader(saved)
    return {tag: reader[tag] for tag in reader.keys()}


def edited(table: bytes, at: int, value: int) -> bytes:
    """With another uint16 at that offset."""
    return table[:at] + struct.pack(">H", value) + table[at + 2:]


def font(contents: Mapping[str, bytes], flavour: str | None = None) -> bytes:
    saved = io.BytesIO()
    writer = SFNTWriter(saved, len(contents), "OTTO" if "CFF " in contents else "\0\1\0\0", flavour)
    for tag, table in sorted(contents.items()):
        writer[tag] = table
    writer.close()
    return saved.getvalue()


def crowded_cmap(subtables: int, glyph: int) -> bytes:
    """Subtables of format 6, each longer than the small tables of a font, that map to `glyph`."""
    subtable = struct.pack(">5H100H", 6, 210, 0, 0, 100, *[glyph] * 100)
    return (struct.pack(">2H", 0, subtables)
            + b"".join(struct.pack(">2HL", 1, i, 4 + 8 * subtables + i * len(subtable))
                       for i in range(subtables)) + subtable * subtables)
