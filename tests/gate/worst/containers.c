/* Collections that share or overlap, and web fonts that unpack to far more than their size. */
#include "tests/gate/worst/cases.h"
#include "tests/support/cff_builder.h"
#include "tests/support/sfnt_builder.h"

#include <stdlib.h>

enum { DIRECTORY_HEADER = 12, RECORD = 16, OFFSET_IN_RECORD = 8 };

static bytes collection_header(size_t members, size_t first, size_t step) {
    bytes file = {0};
    bytes_put_hex(&file, "74746366 00010000");
    bytes_put_be(&file, (uint32_t)members, 4);
    for (size_t i = 0; i < members; i++) {
        bytes_put_be(&file, (uint32_t)(first + i * step), 4);
    }
    return file;
}

/* Members whose directories are all the same one, that of `set`. */
static bytes members_over(table_set set, size_t members, size_t size) {
    const size_t start = 12 + 4 * members;
    bytes file = collection_header(members, start, 0);
    bytes font = sfnt_build(&set);
    for (size_t i = 0; i < set.count; i++) {
        bytes_set_be(&font, set.tables[i].tag_at + OFFSET_IN_RECORD,
                     (uint32_t)(start + set.tables[i].data_at), 4);
    }
    tables_release(&set);
    bytes_absorb(&file, font);
    return padded(file, size);
}

/* As many as the work allows, since a count beyond that is refused at once. */
static bytes shared_font(const worst_case *self, size_t size) {
    table_set set = {.version = "OTTO"};
    tables_put(&set, "CFF ", CFF(.names = self->repeated));
    return members_over(set, size / 20, size);
}

static bytes shared_names(const worst_case *self, size_t size) {
    (void)self;
    table_set set = {.version = "true"};
    const size_t records = at_most(16000, size / 16);
    tables_put(&set, "name", tokens_hex(text("0000 %04zx 0000 00*%zu", records, 12 * records)));
    return members_over(set, size / 20, size);
}

/* A directory of thousands of tables begins at every record of the one before. */
static bytes overlapping_directories(const worst_case *self, size_t size) {
    (void)self;
    const size_t members = size / 256;
    bytes file = collection_header(members, 12 + 4 * members, RECORD);
    for (uint64_t state = 1; file.len + RECORD <= size;) {
        state = state * 48271 % INT32_MAX;
        bytes_put_text(&file, "OTTO");
        bytes_put_be(&file, (uint32_t)at_most(MOST_ITEMS, size / 64) << 16, 4);
        bytes_put_be(&file, (uint32_t)(state % size), 4);
        bytes_put_be(&file, (uint32_t)state, 4);
    }
    return file;
}

/* Each member's 'CFF ' table is the same bytes, with another length. */
static bytes overlapping_outlines(const worst_case *self, size_t size) {
    const size_t members = size / 128;
    const size_t start = 12 + 4 * members;
    bytes file = collection_header(members, start, DIRECTORY_HEADER + RECORD);
    bytes outlines = worst_build(self->repeated, size / 2);
    for (size_t i = 0; i < members; i++) {
        bytes_put_hex(&file, "4f54544f 0001 0010 0000 0000 43464620 00000000");
        bytes_put_be(&file, (uint32_t)(start + members * (DIRECTORY_HEADER + RECORD)), 4);
        bytes_put_be(&file, (uint32_t)(outlines.len + i), 4);
    }
    bytes_absorb(&file, outlines);
    return padded(file, size);
}

static bytes woff2_members(const worst_case *self, size_t size) {
    (void)self;
    const size_t members = at_most(MOST_ITEMS, size / 22);
    table_set set = {.version = "OTTO"};
    tables_put(&set, "CFF ", CFF(.names = "A"));
    bytes one = woff2_collection_build(&set, 1);
    const size_t member_size = 6;
    const size_t rest = set.count_at + member_size;
    bytes file = {0};
    bytes_put(&file, one.data, set.count_at - 1);
    bytes_put_be(&file, 0xFD0000U | (uint32_t)members, 3);
    for (size_t i = 0; i < members; i++) {
        bytes_put(&file, one.data + set.count_at, member_size);
    }
    bytes_put(&file, one.data + rest, span_be(bytes_span(one), 20, 4));
    file = padded(file, (file.len + 3) / 4 * 4);
    woff_seal(&file);
    bytes_free(&one);
    tables_release(&set);
    return file;
}

bytes with_private_data(bytes font, size_t size) {
    if (font.len + 8 < size) {
        const size_t private_at = font.data[3] == '2' ? 40 : 36;
        bytes_set_be(&font, private_at, (uint32_t)font.len, 4);
        bytes_set_be(&font, private_at + 4, (uint32_t)(size - font.len), 4);
        font = padded(font, size);
        woff_seal(&font);
    }
    return font;
}

/* The case `repeated`, built `first` times as large. With `pad`, private data earns more work. */
static bytes web_font(const worst_case *self, size_t size, bytes (*build)(table_set *, web_blocks),
                      bool pad) {
    const size_t factor = strtoul(self->first, NULL, 10);
    table_set set = tables_around(worst_build(self->repeated, size * factor), 2);
    bytes font = build(&set, (web_blocks){0});
    tables_release(&set);
    return pad ? with_private_data(font, size) : font;
}

static bytes tiny_woff2(const worst_case *self, size_t size) {
    return web_font(self, size, woff2_build, false);
}

static bytes padded_woff2(const worst_case *self, size_t size) {
    return web_font(self, size, woff2_build, true);
}

static bytes padded_woff(const worst_case *self, size_t size) {
    return web_font(self, size, woff_build, true);
}

const worst_case container_cases[] = {
    {"collection-shared-font", "opentype.essential-table-missing", shared_font, NULL, "A"},
    {"collection-shared-names", "limit.work", shared_names, NULL, NULL},
    {"collection-overlapping-directories", "limit.work", overlapping_directories, NULL, NULL},
    {"collection-overlapping-outlines", "sfnt.overlap", overlapping_outlines, NULL, "cff-fan-out"},
    {"woff2-members", "opentype.essential-table-missing", woff2_members, NULL, NULL},
    {"woff2-tiny-fan-out", "limit.work", tiny_woff2, "4", "cff-fan-out"},
    {"woff2-tiny-empty-glyphs", "limit.work", tiny_woff2, "16", "cff2-empty-glyphs"},
    {"woff2-unpredictable", "limit.work", padded_woff2, "4", "cff-unpredictable"},
    {"woff2-calls", "limit.work", padded_woff2, "2", "cff2-calls"},
    {"woff2-calls-before-the-path", "limit.work", padded_woff2, "2", "cff2-calls-before-the-path"},
    {"woff2-bare-operators", "limit.work", padded_woff2, "4", "cff-bare-operators"},
    {"woff2-arithmetic", "limit.work", padded_woff2, "4", "cff-arithmetic"},
    {"woff2-many-fonts", "seac.code", padded_woff2, "4", "cff-many-faulty-fonts"},
    {"woff2-keys", "limit.work", padded_woff2, "4", "cff-fonts-over-keys"},
    {"woff2-empty-glyphs", "limit.work", padded_woff2, "20", "cff2-empty-glyphs"},
    {"woff2-empty-subrs", "maxp.glyph-count-mismatch", padded_woff2, "10", "cff2-empty-subrs"},
    {"woff2-empty-font-dicts", "limit.work", padded_woff2, "3", "cff2-empty-font-dicts"},
    {"woff2-bomb", "limit.work", padded_woff2, "70", "cff-calls"},
    {"woff-masks", "limit.work", padded_woff, "4", "cff-masks"},
    {"woff-empty-glyphs", "limit.work", padded_woff, "20", "cff2-empty-glyphs"},
    {0},
};
