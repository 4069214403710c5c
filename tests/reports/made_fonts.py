"""Small bare CFF fonts with any bytes for names."""
import struct
from typing import Mapping, Sequence

from fontTools.cffLib import cffStandardStrings
from fontTools.misc.psCharStrings import T2CharString, encodeIntCFF, encodeIntT2

STANDARD_STRINGS = [name.encode() for name in cffStandardStrings]
SQUARE = "100 0 rmoveto 300 400 -300 hlineto endchar"
# Breaks out of an attribute, an element, a comment and a CDATA section, then goes for a terminal.
MARKUP = b"\"'><img src=x onerror=alert(1)>--></title><script>alert(2)<script>]]>&amp;[a](b){0}"
CONTROLS = b"\x1b[31m\r\n\x7f\xc2\x9b\xe2\x80\xae\xff\xfe\xc0\xaf\xed\xa0\x80\xef\xbf\xbf\\x41"
SHOWN_CONTROLS = (r"\x1b[31m\x0d\x0a\x7f\xc2\x9b\xe2\x80\xae\xff\xfe\xc0\xaf\xed\xa0\x80"
                  r"\xef\xbf\xbf\x5cx41")
HOSTILE_NAME = b"n\0" + MARKUP + CONTROLS + "é".encode()
SHOWN_NAME = r"n\x00" + MARKUP.decode() + SHOWN_CONTROLS + "é"
HOSTILE_FILE = MARKUP.replace(b"/", b"|") + CONTROLS + b" %41#?.cff"
SHOWN_FILE = MARKUP.decode().replace("/", "|") + SHOWN_CONTROLS + " %41#?.cff"


def charstring(text: str) -> bytes:
    """Integers, operator names, and #hex for raw bytes."""
    out = b""
    for token in text.split():
        if token.startswith("#"):
            out += bytes.fromhex(token[1:])
        elif token in T2CharString.opcodes:
            out += bytes(T2CharString.opcodes[token])
        else:
            out += encodeIntT2(int(token))
    return out


def _index(items: Sequence[bytes]) -> bytes:
    if not items:
        return b"\0\0"
    offsets = [1]
    for item in items:
        offsets.append(offsets[-1] + len(item))
    return struct.pack(f">HB{len(offsets)}L", len(items), 4, *offsets) + b"".join(items)


def _entry(key: int, *values: int) -> bytes:
    return b"".join(struct.pack(">Bl", 29, value) for value in values) + bytes([key])


def cff(glyphs: Mapping[bytes, str], name: bytes = b"Example", subrs: Sequence[str] = (),
        blues: Sequence[int] = (-9, 9)) -> bytes:
    """A font with .notdef and the named glyphs. `subrs` are global; `blues` are deltas."""
    custom = [glyph for glyph in glyphs if glyph not in STANDARD_STRINGS]
    charset = b"\0" + b"".join(struct.pack(">H", (STANDARD_STRINGS + custom).index(glyph))
                               for glyph in glyphs)
    programs = _index([charstring(text) for text in ("endchar", *glyphs.values())])
    private = b"".join(map(encodeIntCFF, blues)) + b"\x06"

    def front(size: int) -> bytes:
        top = (_entry(15, size) + _entry(17, size + len(charset))
               + _entry(18, len(private), size + len(charset) + len(programs)))
        return (b"\1\0\4\4" + _index([name]) + _index([top]) + _index(custom)
                + _index([charstring(text) for text in subrs]))

    return front(len(front(0))) + charset + programs + private


def hostile() -> bytes:
    """A font whose name, and the name of a broken glyph that can be drawn, are HOSTILE_NAME."""
    broken = "100 0 rmoveto 300 400 -300 hlineto 5 rlineto endchar"
    return cff({HOSTILE_NAME: broken}, name=HOSTILE_NAME)
