/* Strikes that share their records and images, composites, and PNG images of many chunks. */
#include "tests/gate/worst/cases.h"
#include "tests/support/bitmap_builder.h"
#include "tests/support/tokens.h"

#include <stdlib.h>

enum { OTHER_TABLES = 2048, STRIKE_SIZE = 48 };

static table_set bitmap_font(size_t glyphs) {
    table_set set = tables_truetype();
    tables_drop(&set, "glyf");
    tables_drop(&set, "loca");
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)glyphs, 2);
    bytes_fill(&tables_find(&set, "hmtx")->data, 0, 2 * (glyphs - 2));
    return set;
}

/* As many strikes as fit in `room`, all with the list of the one strike in `made`. */
static table_set with_strikes(size_t glyphs, strike_tables made, size_t room) {
    enum { LIST_AT = 8 + STRIKE_SIZE };
    const size_t count = room / STRIKE_SIZE + 1;
    const bool colour = made.index.data[1] == 3;
    bytes index = tokens_hex(text("%04x 0000 %08zx", colour ? 3 : 2, count));
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&index, (uint32_t)(8 + count * STRIKE_SIZE), 4);
        bytes_put(&index, made.index.data + 12, STRIKE_SIZE - 4);
    }
    bytes_put(&index, made.index.data + LIST_AT, made.index.len - LIST_AT);
    bytes_free(&made.index);
    table_set set = bitmap_font(glyphs);
    tables_put(&set, colour ? "CBLC" : "EBLC", index);
    tables_put(&set, colour ? "CBDT" : "EBDT", made.data);
    return set;
}

/* Each glyph but the last, which is a dot, has the next one `fan_out` times. */
static strike_tables chain(size_t glyphs, size_t fan_out) {
    uint32_t *formats = calloc(glyphs, sizeof *formats);
    bytes *images = calloc(glyphs, sizeof *images);
    for (size_t glyph = 0; glyph < glyphs; glyph++) {
        const size_t count = glyph + 1 < glyphs ? fan_out : 0;
        formats[glyph] = 8;
        bytes_put_hex(&images[glyph], "01 01 00 00 00 00");
        bytes_put_be(&images[glyph], (uint32_t)count, 2);
        for (size_t i = 0; i < count; i++) {
            bytes_put_be(&images[glyph], (uint32_t)(glyph + 1) << 16, 4);
        }
    }
    const strike_tables made = strike_build(1, formats, images, glyphs);
    free(images);
    free(formats);
    return made;
}

static size_t glyphs_for(size_t size, size_t bytes_each) {
    return at_most(MOST_ITEMS, size / bytes_each);
}

static table_set shared_ranges(size_t size) {
    return with_strikes(glyphs_for(size, 80), chain(glyphs_for(size, 80), 0), size / 2);
}

static table_set long_chain(size_t size) {
    return with_strikes(glyphs_for(size, 40), chain(glyphs_for(size, 40), 1), 0);
}

static table_set fan_out(size_t size) {
    return with_strikes(16, chain(16, glyphs_for(size, 128)), size / 2);
}

/* Every record has the one subtable, whose images are `image_size` bytes of format `format`. */
static table_set overlapping(size_t size, unsigned format, size_t image_size) {
    const size_t glyphs = glyphs_for(size, 32);
    strike_tables made = {
        tokens_hex(text("0002 0000 00000001 00000038 %08zx %08zx 00*30 %04zx 0c0c 01 01",
                        8 * glyphs + 20, glyphs, glyphs - 1)),
        tokens_hex(text("0002 0000 00*%zu", image_size * glyphs + 1))};
    for (size_t first = 0; first < glyphs; first++) {
        bytes_put_be(&made.index, (uint32_t)(first << 16 | (glyphs - 1)), 4);
        bytes_put_be(&made.index, (uint32_t)(8 * glyphs), 4);
    }
    bytes_absorb(&made.index,
                 tokens_hex(text("0002 %04x 00000004 %08zx 00*8", format, image_size)));
    return with_strikes(glyphs, made, 0);
}

static table_set empty_images(size_t size) {
    return overlapping(size, 5, 0);
}

static table_set empty_composites(size_t size) {
    return overlapping(size, 8, 8);
}

static table_set shared_png(const char *chunks, size_t size) {
    bytes image = png_after("01 01 000000", true, png_build(chunks));
    return with_strikes(2, strike_build(32, (const uint32_t[]){17}, &image, 1), size / 2);
}

static table_set large_png(size_t size) {
    return shared_png(text(PNG_DOT "'IDAT' 00*%zu | 'IEND'", size / 2 - 256), size);
}

static table_set many_chunks(size_t size) {
    return shared_png(text(PNG_DOT "%s" PNG_END, text_series("!'zTXt' '%zu' |", 0, size / 40)),
                      size);
}

/* All offsets are equal, so a strike without images can start at any of them. */
static table_set sliding_strikes(size_t size) {
    const size_t count = size / 12;
    const size_t glyphs = glyphs_for(size, 20);
    bytes sbix = tokens_hex(text("0001 0001 %08zx", count));
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&sbix, (uint32_t)(8 + 4 * (count + i)), 4);
    }
    bytes_fill(&sbix, 1, 4 * (count + glyphs + 1));
    table_set set = bitmap_font(glyphs);
    tables_put(&set, "sbix", sbix);
    return set;
}

static table_set dupe_chain(size_t size) {
    const size_t glyphs = glyphs_for(size, 16);
    bytes *images = calloc(glyphs, sizeof *images);
    for (size_t glyph = 0; glyph < glyphs; glyph++) {
        images[glyph] = tokens_hex("00*4 'dupe'");
        bytes_put_be(&images[glyph], (uint32_t)((glyph + 1) % glyphs), 2);
    }
    table_set set = bitmap_font(glyphs);
    tables_put(&set, "sbix", sbix_build(images, glyphs));
    free(images);
    return set;
}

static table_set font_with(const char *name, size_t size) {
    static const struct {
        const char *name;
        table_set (*build)(size_t size);
    } fonts[] = {{"ranges", shared_ranges}, {"chain", long_chain},        {"fan-out", fan_out},
                 {"images", empty_images},  {"kept", empty_composites},   {"png", large_png},
                 {"chunks", many_chunks},   {"strikes", sliding_strikes}, {"dupes", dupe_chain}};
    size_t i = 0;
    while (strcmp(fonts[i].name, name) != 0) {
        i++;
    }
    return fonts[i].build(size);
}

static bytes plain(const worst_case *self, size_t size) {
    return sfnt_of_size(font_with(self->repeated, size - OTHER_TABLES), size);
}

/* The tables are `first` times as large as the file, whose private data earns them work. */
static bytes packed(const worst_case *self, size_t size) {
    return woff2_of_size(font_with(self->repeated, size * strtoul(self->first, NULL, 10)), size);
}

const worst_case bitmap_cases[] = {
    {"eblc-shared-ranges", "limit.work", plain, NULL, "ranges"},
    {"eblc-overlapping-ranges", "limit.work", plain, NULL, "images"},
    {"ebdt-overlapping-composites", "limit.work", plain, NULL, "kept"},
    {"ebdt-long-chain", "bitmaps.nesting-too-deep", plain, NULL, "chain"},
    {"ebdt-fan-out", "limit.bitmap-work", plain, NULL, "fan-out"},
    {"cbdt-many-chunks", "limit.work", plain, NULL, "chunks"},
    {"sbix-overlapping-strikes", "limit.work", plain, NULL, "strikes"},
    {"sbix-dupe-chain", "sbix.dupe-chain-too-long", plain, NULL, "dupes"},
    {"woff2-eblc-shared-ranges", "limit.work", packed, "40", "ranges"},
    {"woff2-ebdt-fan-out", "limit.work", packed, "40", "fan-out"},
    {"woff2-cbdt-shared-png", "limit.work", packed, "40", "png"},
    {0},
};
