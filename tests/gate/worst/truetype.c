/* TrueType glyphs that unpack to many points, share bytes, or are slow to follow. */
#include "tests/gate/worst/cases.h"
#include "tests/support/sfnt_builder.h"
#include "tests/support/tokens.h"

enum { OTHER_TABLES = 1024, LONGEST_PROGRAM = 0xFFFF, PACKED_FACTOR = 24 };

/* `count` glyphs. Each is `glyph`, or with `shared` they take turns in spanning one copy of it. */
static table_set font_of(const char *glyph, size_t count, bool shared) {
    table_set set = tables_truetype();
    bytes one = tokens_hex(glyph);
    bytes glyf = {0};
    bytes loca = {0};
    for (size_t i = 0; i <= count; i++) {
        bytes_put_be(&loca, (uint32_t)(shared ? i % 2 * one.len : glyf.len), 4);
        bytes_put(&glyf, one.data, i < (shared ? 1 : count) ? one.len : 0);
    }
    bytes_free(&one);
    tables_put(&set, "glyf", glyf)->transform = 3;
    tables_put(&set, "loca", loca)->transform = 3;
    tables_drop(&set, "hmtx");
    tables_drop(&set, "hhea");
    bytes_set_be(&tables_find(&set, "head")->data, 50, 1, 2);
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)count, 2);
    return set;
}

static bytes repeated_points(const worst_case *self, size_t size) {
    return sfnt_of_size(font_of(self->repeated, (size - OTHER_TABLES) / 276, false), size);
}

/* Half of the glyphs are the same long description. */
static bytes shared_glyph(const worst_case *self, size_t size) {
    const char *glyph =
        text("ffff 0000*4 (0022 0001 0000)*%zu 0002 0001 0000", at_most(32000, size / 16));
    (void)self;
    return sfnt_of_size(font_of(glyph, at_most(MOST_ITEMS, size / 16), true), size);
}

/* Flags that no branch predictor learns, with the longest coordinates that they can need. */
static bytes unpredictable_points(const worst_case *self, size_t size) {
    const size_t points = at_most(32000, size / 4);
    const char *glyph = text("0001 0000*4 %04zx 0000 %s 00*%zu", points - 1,
                             text_shuffled(self->repeated, points), 4 * points);
    return woff2_of_size(font_of(glyph, PACKED_FACTOR * size / (5 * points), false), size);
}

/* The program is `first`, and then the instructions of `repeated`, of two bytes each, shuffled. */
static bytes unpredictable_program(const worst_case *self, size_t size) {
    const size_t pairs = at_most(LONGEST_PROGRAM, size) / 2 - 2;
    const char *glyph = text("0000 0000*4 %04zx %s %s", 2 * pairs + 2, self->first,
                             text_shuffled(self->repeated, pairs));
    return woff2_of_size(font_of(glyph, PACKED_FACTOR * size / (2 * pairs), false), size);
}

/* Every glyph nests in the next, and the last in the first. */
static bytes long_cycle(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_ITEMS, (size - OTHER_TABLES) / 20);
    table_set set = font_of(self->repeated, count, false);
    for (size_t i = 0; i < count; i++) {
        bytes_set_be(&tables_find(&set, "glyf")->data, 16 * i + 12, (uint32_t)((i + 1) % count), 2);
    }
    return sfnt_of_size(set, size);
}

/* Each of the first glyphs is twice the one before it, and all others are twice the last of those.
 * Glyph 0 is empty, so a reader assembles 16,382 components for each and draws nothing. */
static bytes fanning_composites(const worst_case *self, size_t size) {
    enum { GLYPH_SIZE = 22, LEVELS = 12 };
    const size_t count = at_most(MOST_ITEMS, (size - OTHER_TABLES) / (GLYPH_SIZE + 4));
    table_set set = font_of(self->repeated, count, false);
    bytes *glyf = &tables_find(&set, "glyf")->data;
    bytes_set_be(&tables_find(&set, "loca")->data, 0, GLYPH_SIZE, 4);
    for (size_t i = 1; i < count; i++) {
        for (size_t at = GLYPH_SIZE * i + 12; at < GLYPH_SIZE * (i + 1); at += 6) {
            bytes_set_be(glyf, at, (uint32_t)at_most(LEVELS, i - 1), 2);
        }
    }
    return sfnt_of_size(set, size);
}

const worst_case truetype_cases[] = {
    {"glyf-repeated-points", "limit.work", repeated_points, NULL,
     "0001 0000*4 7ffa 0000 39ff*127 39fa 0000"},
    {"glyf-shared-glyph", "limit.work", shared_glyph, NULL, NULL},
    {"glyf-long-cycle", "glyf.component-cycle", long_cycle, NULL, "ffff 0000*4 0002 0000 0000"},
    {"glyf-fan-out", "limit.work", fanning_composites, NULL,
     "ffff 0000*4 0022 0000 0000 0002 0000 0000"},
    {"woff2-unpredictable-points", "limit.work", unpredictable_points, NULL, "01|07|31|13|25|b1"},
    {"woff2-unpredictable-instructions", "limit.work", unpredictable_program, "b000",
     "b001|2023|4b21|202e|2060|2025|1839|4b17"},
    {"woff2-faulty-instructions", "limit.work", unpredictable_program, "1818", "2828|c3c3|5959"},
    {0},
};
