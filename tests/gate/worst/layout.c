/* Layout tables whose subtables are shared, overlap, or call each other. */
#include "tests/gate/worst/cases.h"
#include "tests/support/subtables.h"
#include "tests/support/tokens.h"

enum { OTHER_TABLES = 1024, PACKED_FACTOR = 24, MOST_OFFSETS = 16000, EXTENSION_SIZE = 8 };

static void put(bytes *out, const char *hex) {
    tokens_put(out, TOKENS_HEX, hex, NULL);
}

static table_set font_with(const char *tag, bytes table) {
    table_set set = tables_truetype();
    tables_drop(&set, "hmtx");
    tables_drop(&set, "hhea");
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, MOST_ITEMS, 2);
    tables_put(&set, tag, table);
    return set;
}

/* One lookup of extensions, which lead into `body` at every `step` bytes. */
static bytes extensions_into(bool gsub, uint32_t type, size_t count, size_t step, bytes body) {
    enum { LOOKUP_HEADER = 6 };
    bytes table = {0};
    put(&table,
        text("0001 0000 000a 000a 000c 0000 0001 0004 %04x 0000 %04zx", gsub ? 7 : 9, count));
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&table, (uint32_t)(LOOKUP_HEADER + 2 * count + EXTENSION_SIZE * i), 2);
    }
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&table, 1 << 16 | type, 4);
        bytes_put_be(&table, (uint32_t)(EXTENSION_SIZE * (count - i) + step * i), 4);
    }
    bytes_absorb(&table, body);
    return table;
}

/* Every offset of each level leads to the one table of the next. */
static bytes shared_levels(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_OFFSETS, size / 16);
    bytes table = {0};
    (void)self;
    put(&table, text("0001 0000 000a 000a 000c 0000 %04zx %04zx*%zu", count, 2 + 2 * count, count));
    put(&table, text("0004 0000 %04zx %04zx*%zu", count, 6 + 2 * count, count));
    put(&table, "0001 0008 0001 000e 0001 0001 0001");
    put(&table, text("%04zx %04zx*%zu 0001 0001", count, 2 + 2 * count, count));
    return sfnt_of_size(font_with("GSUB", table), size);
}

/* Subtables start in `repeated` at every step, and their arrays run on through all that follow. */
static bytes overlapping(const worst_case *self, size_t size) {
    enum { COUNT = 6000, STEP = 6 };
    const size_t count = at_most(COUNT, size / 64);
    bytes body = {0};
    put(&body, text("(%s)*%zu 00*%d", self->repeated, count, 4 * MOST_ITEMS));
    const uint32_t type = (uint32_t)(self->first[0] - '0');
    return woff2_of_size(font_with("GSUB", extensions_into(true, type, count, STEP, body)), size);
}

/* Each subtable has its own markClassCount, so the ligatures that they share are new to it. */
static bytes many_contexts(const worst_case *self, size_t size) {
    enum { SUBTABLE_SIZE = 12, COUNT = 2000 };
    const size_t count = at_most(COUNT, size / 64);
    const size_t ligatures = at_most(MOST_OFFSETS, size / 8);
    bytes body = {0};
    (void)self;
    for (size_t i = 0; i < count; i++) {
        const size_t shared = SUBTABLE_SIZE * (count - i);
        const size_t fields[] = {1, shared, shared, i + 1, shared + 2, shared + 4};
        for (size_t field = 0; field < COUNT_OF(fields); field++) {
            bytes_put_be(&body, (uint32_t)fields[field], 2);
        }
    }
    put(&body, text("0001 0000 %04zx", ligatures));
    for (size_t i = 0; i < ligatures; i++) {
        bytes_put_be(&body, (uint32_t)(2 + 2 * ligatures + 2 * i), 2);
    }
    bytes_fill(&body, 0, 2 * ligatures);
    return sfnt_of_size(font_with("GPOS", extensions_into(false, 5, count, SUBTABLE_SIZE, body)),
                        size);
}

/* Mark attachments whose anchors are all distinct, packed as tightly as work is earned. */
static bytes many_anchors(const worst_case *self, size_t size) {
    enum { ANCHORS = 16000, SUBTABLE_SIZE = 22 + 4 * ANCHORS };
    const size_t count = PACKED_FACTOR * size / SUBTABLE_SIZE;
    bytes one = {0};
    bytes body = {0};
    (void)self;
    put(&one, text("0001 000c 000c %04x 000e 0010 0001 0000 0001", ANCHORS));
    for (size_t i = 0; i < ANCHORS; i++) {
        bytes_put_be(&one, (uint32_t)(2 + 2 * ANCHORS + 2 * i), 2);
    }
    put(&one, text("0001*%d", ANCHORS + 2));
    for (size_t i = 0; i < count; i++) {
        bytes_put(&body, one.data, one.len);
    }
    bytes_free(&one);
    return woff2_of_size(font_with("GPOS", extensions_into(false, 4, count, SUBTABLE_SIZE, body)),
                         size);
}

/* Each lookup calls the next one twice. */
static bytes call_fan_out(const worst_case *self, size_t size) {
    const char *lookups = "";
    (void)self;
    for (size_t level = 1; level <= 60; level++) {
        lookups = text("%s {0005 0000 0001 {0003 0001 0002 {0001 0001 0001} (0000 %04zx)*2}}",
                       lookups, level);
    }
    const char *table = text("0001 0000 {0000} {0000} {003d %s {0001 0000 0000}}", lookups);
    return sfnt_of_size(font_with("GSUB", subtables_build(table)), size);
}

/* Sixteen doublings of an unused glyph make the estimate look at every glyph, in every lookup. */
static bytes wide_substitutions(const worst_case *self, size_t size) {
    enum { DOUBLINGS = 16 };
    const size_t count = at_most(MOST_OFFSETS, (size - OTHER_TABLES) / 8);
    bytes table = {0};
    (void)self;
    put(&table, text("0001 0000 000e 0010 %04zx 00000000 0000 0001 'ccmp' 0008 0000 %04zx",
                     28 + 2 * count, count));
    put(&table, text("0000..%04zx %04zx %04zx*%d %04zx*%zu", count - 1, count, 2 + 2 * count,
                     DOUBLINGS, 2 + 2 * count + 28, count - DOUBLINGS));
    put(&table, "0002 0000 0001 0008 0001 0008 0001 000e 0001 0001 0001 0002 0002 0002");
    put(&table, "0001 0000 0001 0008 0001 0006 0000 0002 0001 0000 fffe 0000");
    return sfnt_of_size(font_with("GSUB", table), size);
}

const worst_case layout_cases[] = {
    {"layout-shared-levels", "layout-table.shared-too-often", shared_levels, NULL, NULL},
    {"layout-overlapping-glyphs", "limit.work", overlapping, "1", "0002 0006 ffff"},
    {"layout-overlapping-offsets", "limit.work", overlapping, "5", "0001 0000 ffff"},
    {"layout-many-contexts", "limit.work", many_contexts, NULL, NULL},
    {"layout-many-anchors", "limit.work", many_anchors, NULL, NULL},
    {"layout-call-fan-out", "layout-table.too-many-calls", call_fan_out, NULL, NULL},
    {"layout-wide-substitutions", "limit.work", wide_substitutions, NULL, NULL},
    {0},
};
