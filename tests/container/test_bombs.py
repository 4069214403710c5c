"""Web fonts that would expand to gigabytes are refused within a small memory cap."""
import struct
import unittest
import zlib

import brotli
from command import reports

GIB = 1 << 30
PIECE = bytes(1 << 24)


def brotli_zeros(size):
    """A flushed piece ends on a byte, so that it can be repeated."""
    packer = brotli.Compressor(quality=3, lgwin=24)
    first = packer.process(PIECE) + packer.flush()
    again = packer.process(PIECE) + packer.flush()
    return first + again * (size // len(PIECE) - 1) + packer.finish()


def zlib_zeros(size):
    packer = zlib.compressobj()
    first = packer.compress(PIECE) + packer.flush(zlib.Z_FULL_FLUSH)
    again = packer.compress(PIECE) + packer.flush(zlib.Z_FULL_FLUSH)
    adler = (size % 65521) << 16 | 1
    return first + again * (size // len(PIECE) - 1) + packer.flush()[:-4] + struct.pack(">I", adler)


def base128(value):
    digits = [value & 0x7F]
    while value := value >> 7:
        digits.insert(0, 0x80 | value & 0x7F)
    return bytes(digits)


def padded(data):
    return data + bytes(-len(data) % 4)


def woff2(tables, packed, metadata=b"", metadata_size=0):
    directory = b"".join(b"\x3f" + tag + base128(size) for tag, size in tables)
    body = padded(directory + packed)
    return struct.pack(">4s4sIHHII4xIII8x", b"wOF2", b"OTTO", 48 + len(body) + len(metadata),
                       len(tables), 0, 0, len(packed), 48 + len(body) if metadata else 0,
                       len(metadata), metadata_size) + body + metadata


def woff(tables, packed):
    """Each table has a copy of the packed data."""
    start, step = 44 + 20 * len(tables), len(padded(packed))
    directory = b"".join(struct.pack(">4sIIII", tag, start + i * step, len(packed), size, 0)
                         for i, (tag, size) in enumerate(tables))
    total = 12 + sum(16 + size for _, size in tables)
    return struct.pack(">4s4sIHHI24x", b"wOFF", b"OTTO", start + step * len(tables), len(tables),
                       0, total % (1 << 32)) + directory + padded(packed) * len(tables)


class Bombs(unittest.TestCase):
    def expect(self, font, rule):
        report, = reports("--profile", "gate", "--max-memory", str(24 << 20), "-", input=font)
        self.assertEqual(report["verdict"], "fail")
        rules = [finding["rule"] for finding in report["findings"] if finding["fails"]]
        self.assertIn(rule, rules)
        self.assertNotIn("limit.memory", rules)

    def test_one_table(self):
        for wrap, packed in (woff2, brotli_zeros(3 * GIB)), (woff, zlib_zeros(3 * GIB)):
            with self.subTest(wrap.__name__):
                self.expect(wrap([(b"CFF2", 3 * GIB)], packed), "limit.decoded-size")
                self.expect(wrap([(b"CFF2", 4 << 20)], packed), "woff.decoded-too-long")
                self.expect(wrap([(b"junk", 255 << 20)], packed[:1 << 18]), "limit.work")

    def test_many_tables_each_within_the_limit(self):
        tables = [(b"t%03d" % i, 32 << 20) for i in range(96)]
        self.expect(woff2(tables, brotli_zeros(3 * GIB)), "limit.decoded-size")
        self.expect(woff(tables, zlib_zeros(32 << 20)), "limit.decoded-size")

    def test_padding_is_bounded_by_work_until_that_is_raised(self):
        def limits(size, *options):
            font = woff2([(b"junk", size)], brotli_zeros(size))
            report, = reports(*options, "-", input=font)
            return [f["rule"] for f in report["findings"] if f["rule"].startswith("limit.")]

        self.assertEqual(limits(16 << 20), [])
        self.assertEqual(limits(48 << 20), ["limit.work"])
        self.assertEqual(limits(48 << 20, "--max-work", "160M"), [])

    def test_metadata(self):
        font = woff2([(b"junk", 1)], brotli.compress(b"1"), brotli_zeros(3 * GIB), 3 * GIB)
        self.expect(font, "limit.decoded-size")


if __name__ == "__main__":
    unittest.main()
