"""Damages small fonts at random, in every container.

    for mutant in mutants(small_fonts(downloads, folder), seed=1, count=100):
        (out / mutant.name).write_bytes(mutant.data)

Most edits are made inside a table, and the container is then built around it with the right sizes
and checksums. The same seed gives the same mutants.
"""
import io
import random
import struct
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import brotli
from fontTools.ttLib import TTFont, getSearchRange, woff2
from fontTools.ttLib.sfnt import SFNTReader, calcChecksum

EDGES = (0, 0, 1, 2, 3, 4, 0x7F, 0x80, 0xFF, 0x100, 0x3FFF, 0x4000, 0x4001, 0x7FFF, 0x8000, 0xFFFE,
         0xFFFF)


@dataclass(frozen=True)
class Font:
    version: bytes
    tables: dict[str, bytes]
    rebuilt_sizes: dict[str, int] = field(default_factory=dict)  # of tables transformed by WOFF2


@dataclass(frozen=True)
class Mutant:
    name: str  # number, source and container
    data: bytes
    edits: str


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def sfnt_size(sizes: Sequence[int]) -> int:
    return 12 + sum(16 + size + -size % 4 for size in sizes)


def checksum(tag: str, data: bytes) -> int:
    return int(calcChecksum(data[:8] + data[12:] if tag == "head" else data))


def directory(font: Font, start: int) -> bytes:
    """For tables that lie from `start` on, in the order of their tags."""
    search = [number & 0xFFFF for number in getSearchRange(len(font.tables))]
    out = font.version + struct.pack(">4H", len(font.tables), *search)
    for tag, data in sorted(font.tables.items()):
        out += struct.pack(">4s3L", tag.encode(), checksum(tag, data), start, len(data))
        start += len(padded(data))
    return out


def bodies(font: Font) -> bytes:
    return b"".join(padded(data) for _, data in sorted(font.tables.items()))


def adjusted(font: Font) -> Font:
    head = font.tables.get("head", b"")
    if len(head) < 12:
        return font
    total = calcChecksum(directory(font, 12 + 16 * len(font.tables)))
    total += sum(checksum(*table) for table in font.tables.items())
    head = head[:8] + struct.pack(">L", (0xB1B0AFBA - total) % 2**32) + head[12:]
    return replace(font, tables={**font.tables, "head": head})


# Each writer returns the file's header and directories, and then the rest.

def as_sfnt(font: Font) -> tuple[bytes, bytes]:
    return directory(font, 12 + 16 * len(font.tables)), bodies(font)


def as_collection(font: Font) -> tuple[bytes, bytes]:
    """Two fonts that share their tables."""
    size = 12 + 16 * len(font.tables)
    header = struct.pack(">4s4L", b"ttcf", 0x10000, 2, 20, 20 + size)
    return header + 2 * directory(font, 20 + 2 * size), bodies(font)


def as_woff(font: Font) -> tuple[bytes, bytes]:
    entries, body, start = b"", b"", 44 + 20 * len(font.tables)
    for tag, data in sorted(font.tables.items()):
        stored = min(data, zlib.compress(data), key=len)
        entries += struct.pack(">4s4L", tag.encode(), start + len(body), len(stored), len(data),
                               checksum(tag, data))
        body += padded(stored)
    size = sfnt_size([len(data) for data in font.tables.values()])
    return struct.pack(">4s4sLHHL24x", b"wOFF", font.version, start + len(body), len(font.tables),
                       0, size) + entries, body


def as_woff2(font: Font) -> tuple[bytes, bytes]:
    entries = b""
    sizes = {tag: font.rebuilt_sizes.get(tag, len(data)) for tag, data in font.tables.items()}
    for tag, data in sorted(font.tables.items()):
        transformed = tag in font.rebuilt_sizes
        transform = 3 * (not transformed) if tag in ("glyf", "loca") else int(transformed)
        index = woff2.getKnownTagIndex(tag)
        entries += bytes([transform << 6 | index]) + (tag.encode() if index == 63 else b"")
        entries += woff2.packBase128(sizes[tag])
        entries += woff2.packBase128(len(data)) if transformed else b""
    body = brotli.compress(b"".join(data for _, data in sorted(font.tables.items())), quality=4)
    padding = bytes(-(len(entries) + len(body)) % 4)
    return struct.pack(">4s4sLHHLL24x", b"wOF2", font.version, 48 + len(entries + body + padding),
                       len(sizes), 0, sfnt_size(list(sizes.values())),
                       len(body)) + entries, body + padding


WRITERS = {"sfnt": as_sfnt, "ttc": as_collection, "woff": as_woff, "woff2": as_woff2}


def read_font(path: Path) -> Font:
    data = path.read_bytes()
    reader = SFNTReader(io.BytesIO(data))
    return Font(data[:4], {str(tag): reader[tag] for tag in reader.keys()})


def read_transformed(path: Path) -> Font:
    """With glyf, loca and hmtx as WOFF2 stores them."""
    font, packed = TTFont(path, recalcTimestamp=False), io.BytesIO()
    font.flavor = "woff2"
    font.flavorData = woff2.WOFF2FlavorData(transformedTables=["glyf", "loca", "hmtx"])
    font.save(packed)
    reader = woff2.WOFF2Reader(io.BytesIO(packed.getvalue()))
    entries = {str(tag): entry for tag, entry in reader.tables.items()}
    return Font(packed.getvalue()[4:8],
                {tag: entry.loadData(reader.transformBuffer) for tag, entry in entries.items()},
                {tag: entry.origLength for tag, entry in entries.items() if entry.transformed})


def edit_bytes(dice: random.Random, data: bytes) -> tuple[bytes, str]:
    kind = dice.choices(("word", "byte", "cut", "grow"), (60, 34, 4, 2))[0]
    if kind == "grow" or len(data) < 2:
        more = dice.choice((bytes, dice.randbytes))(dice.randint(1, 8))
        return data + more, f"+{more.hex()}"
    if kind == "cut":
        size = dice.choice((dice.randrange(len(data)), max(0, len(data) - dice.randint(1, 8))))
        return data[:size], f"[:{size}]"
    # Headers decide most, so they are edited most.
    at = dice.randrange(min(len(data) - 1, dice.choice((24, 160, len(data), len(data)))))
    if kind == "byte":
        old = data[at]
        new = bytes([dice.choice((old ^ 1 << dice.randrange(8), old + dice.choice((-1, 1)),
                                  dice.randrange(32), dice.randrange(256))) % 256])
    else:
        at -= at % 2
        old = int.from_bytes(data[at:at + 2], "big")
        other = dice.randrange(len(data) // 2) * 2
        value = dice.choice((dice.choice(EDGES), old + dice.choice((-4, -2, -1, 1, 2, 4)),
                             dice.randrange(40), old ^ 1 << dice.randrange(16),
                             int.from_bytes(data[other:other + 2], "big")))
        new = (value % 0x10000).to_bytes(2, "big")
    return data[:at] + new + data[at + len(new):], f"[{at}]={new.hex()}"


def edit_tables(dice: random.Random, font: Font, donor: Font) -> tuple[Font, str]:
    tables = dict(font.tables)
    tags = sorted(tables)
    kind = dice.choices(("bytes", "drop", "graft"), (94, 3, 3))[0]
    if kind == "graft":
        tag = dice.choice(sorted(donor.tables))
        tables[tag], edit = donor.tables[tag], " of another font"
    elif kind == "drop":
        tag, edit = dice.choice(tags), " dropped"
        del tables[tag]
    else:
        tag = dice.choices(tags, [len(tables[tag]) ** 0.4 + 1 for tag in tags])[0]
        tables[tag], edit = edit_bytes(dice, tables[tag])
    return replace(font, tables=tables), tag + edit


def mutate(dice: random.Random, font: Font, donor: Font, container: str) -> tuple[bytes, str]:
    if dice.random() < 0.1:
        parts = list(WRITERS[container](adjusted(font)))
        part = int(dice.random() < 0.15)
        parts[part], edit = edit_bytes(dice, parts[part])
        return b"".join(parts), ("directory", "data")[part] + edit
    edits = []
    for _ in range(dice.choice((1, 1, 1, 2, 3))):
        font, edit = edit_tables(dice, font, donor)
        edits.append(edit)
    return b"".join(WRITERS[container](adjusted(font))), ", ".join(edits)


def mutants(sources: Sequence[Path], seed: int, count: int) -> Iterator[Mutant]:
    """Each differs from the font that it was made from."""
    fonts = [read_font(path) for path in sources]
    transformed = [read_transformed(path) for path in sources]
    for number in range(count):
        dice = random.Random(f"{seed} {number}")
        which = number % len(sources)
        container = dice.choices(list(WRITERS), (4, 1, 2, 3))[0]
        font = (transformed if container == "woff2" and dice.random() < 0.6 else fonts)[which]
        data = whole = b"".join(WRITERS[container](adjusted(font)))
        edits = ""
        while data == whole:
            data, edits = mutate(dice, font, dice.choice(fonts), container)
        yield Mutant(f"{number:05}-{sources[which].stem}.{container}", data, edits)
