/* WOFF2 files whose transformed tables are slow to rebuild, or rebuild to far more than their size.
 */
#include "tests/gate/worst/cases.h"
#include "tests/support/transformed.h"

#include <stdlib.h>

enum { MAXP_GLYPHS_AT = 4, HEAD_LOCA_FORMAT_AT = 50 };

static table_set with_glyphs(size_t glyphs, glyf_streams streams) {
    table_set set = tables_truetype();
    streams.header = text("0000 0000 %04zx 0001", glyphs);
    tables_transform_glyf(&set, streams);
    tables_transform_hmtx(&set, "03 01f4")->original_length = (uint32_t)(2 + 2 * glyphs);
    bytes_set_be(&tables_find(&set, "maxp")->data, MAXP_GLYPHS_AT, (uint32_t)glyphs, 2);
    bytes_set_be(&tables_find(&set, "head")->data, HEAD_LOCA_FORMAT_AT, 1, 2);
    return set;
}

static bytes packed(table_set set, size_t size) {
    const bytes font = woff2_build(&set, (web_blocks){0});
    tables_release(&set);
    return with_private_data(font, size);
}

/* `first` points for each byte of the file. The flags of each glyph are those of `repeated`,
 * shuffled. */
static bytes points(const worst_case *self, size_t size) {
    enum { POINTS = 0x400 };
    const size_t glyphs = at_most(MOST_ITEMS, size * strtoul(self->first, NULL, 10) / POINTS);
    const char *flags = text_shuffled(self->repeated, POINTS);
    return packed(
        with_glyphs(glyphs, (glyf_streams){.contours = text("0001*%zu", glyphs),
                                           .points = text("fd0400*%zu", glyphs),
                                           .flags = text_series(flags, 0, glyphs),
                                           .glyphs = text("00*%zu", glyphs * (POINTS + 1))}),
        size);
}

/* Each contour but the first has no points, so one byte becomes two. */
static bytes contours(const worst_case *self, size_t size) {
    (void)self;
    const size_t glyphs = size / 1024;
    return packed(
        with_glyphs(glyphs, (glyf_streams){.contours = text("7fff*%zu", glyphs),
                                           .points = text_series("01 00*32766 ", 0, glyphs),
                                           .flags = text("00*%zu", glyphs),
                                           .glyphs = text("0000*%zu", glyphs)}),
        size);
}

/* Every font has a glyf of its own, whose xMin is compared with the hmtx that they share. */
static bytes members(const worst_case *self, size_t size) {
    (void)self;
    enum { MEMBERS = 110 };
    static table_set sets[MEMBERS];
    const size_t glyphs = at_most(MOST_ITEMS, size / 16);
    for (size_t i = 0; i < MEMBERS; i++) {
        sets[i] = with_glyphs(glyphs, (glyf_streams){.contours = text("0000*%zu", glyphs),
                                                     .instructions = text("%02zx", i)});
        texts_release();
    }
    const bytes font = woff2_collection_build(sets, MEMBERS);
    for (size_t i = 0; i < MEMBERS; i++) {
        tables_release(&sets[i]);
    }
    return with_private_data(font, size);
}

const worst_case transform_cases[] = {
    {"woff2-points", "limit.work", points, "12", "14 |17 |97 |00 "},
    {"woff2-contours", "limit.work", contours, NULL, NULL},
    {"woff2-members-with-own-glyphs", "limit.work", members, NULL, NULL},
    {0},
};
