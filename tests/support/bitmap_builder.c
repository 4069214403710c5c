#include "tests/support/bitmap_builder.h"

#include "tests/support/tokens.h"

#include <stdlib.h>
#include <zlib.h>

static void put_chunk(bytes *png, const char *text) {
    text += strspn(text, " ");
    const bool spoilt = *text == '!';
    if (*text == '<') {
        bytes_mark(png);
    }
    const bytes chunk = tokens_hex(text + (spoilt || *text == '<'));
    const uint32_t crc = (uint32_t)crc32_z(0, chunk.data, chunk.len);
    bytes_put_be(png, (uint32_t)chunk.len - 4, 4);
    bytes_absorb(png, chunk);
    if (spoilt) {
        bytes_mark(png);
    }
    bytes_put_be(png, crc ^ spoilt, 4);
}

bytes png_build(const char *chunks) {
    bytes png = tokens_hex("89 'PNG' 0d0a1a0a");
    char *copy = strdup(chunks);
    for (char *rest = copy; rest;) {
        put_chunk(&png, strsep(&rest, "|"));
    }
    free(copy);
    return png;
}

bytes png_after(const char *header, bool counted, bytes png) {
    bytes image = tokens_hex(header);
    if (counted) {
        bytes_put_be(&image, (uint32_t)png.len, 4);
    }
    bytes_absorb(&image, png);
    return image;
}

strike_tables strike_build(uint32_t depth, const uint32_t *formats, bytes *images, size_t count) {
    enum { RECORD_SIZE = 8, SUBTABLE_SIZE = 16 };
    const char *version = depth == 32 ? "0003 0000" : "0002 0000";
    const uint32_t glyphs = (uint32_t)count;
    strike_tables made = {tokens_hex(version), tokens_hex(version)};
    bytes *index = &made.index;
    bytes_put_hex(index, "00000001 00000038");
    bytes_put_be(index, glyphs * (RECORD_SIZE + SUBTABLE_SIZE), 4);
    bytes_put_be(index, glyphs, 4);
    bytes_fill(index, 0, 30);
    bytes_put_be(index, glyphs - 1, 2);
    bytes_put_be(index, 0x0C0C0001 | depth << 8, 4);
    for (uint32_t glyph = 0; glyph < glyphs; glyph++) {
        bytes_put_be(index, glyph << 16 | glyph, 4);
        bytes_put_be(index, glyphs * RECORD_SIZE + glyph * SUBTABLE_SIZE, 4);
    }
    for (uint32_t glyph = 0; glyph < glyphs; glyph++) {
        bytes_put_be(index, 1 << 16 | formats[glyph], 4);
        bytes_put_be(index, (uint32_t)made.data.len, 4);
        bytes_put_be(index, 0, 4);
        bytes_put_be(index, (uint32_t)images[glyph].len, 4);
        bytes_absorb(&made.data, images[glyph]);
    }
    return made;
}

bytes sbix_build(bytes *images, size_t glyphs) {
    bytes sbix = tokens_hex("0001 0001 00000001 0000000c 000c 0048");
    size_t offset = 4 + 4 * (glyphs + 1);
    for (size_t glyph = 0; glyph <= glyphs; glyph++) {
        bytes_put_be(&sbix, (uint32_t)offset, 4);
        offset += glyph < glyphs ? images[glyph].len : 0;
    }
    for (size_t glyph = 0; glyph < glyphs; glyph++) {
        bytes_absorb(&sbix, images[glyph]);
    }
    return sbix;
}
