/* kern with as many subtables as fit, and BASE, JSTF and MATH with shared or overlapping ones. */
#include "tests/gate/worst/cases.h"
#include "tests/support/tokens.h"

enum { PACKED_FACTOR = 24, MOST_RECORDS = 8000 };

static table_set font_with(const char *tag, bytes table) {
    table_set set = tables_truetype();
    tables_put(&set, tag, table);
    return set;
}

/* Apple's form has no limit on the number of its subtables. */
static bytes kern_subtables(const worst_case *self, size_t size) {
    bytes one = tokens_hex(self->repeated);
    const size_t count = PACKED_FACTOR * size / (4 + one.len);
    bytes table = tokens_hex(text("00010000 %08zx", count));
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&table, (uint32_t)(4 + one.len), 4);
        bytes_put(&table, one.data, one.len);
    }
    bytes_free(&one);
    return woff2_of_size(font_with("kern", table), size);
}

/* `head`, a count, and that many tags, whose offsets all lead to the bytes after them. */
static const char *tagged_level(const char *head, size_t head_size, size_t count) {
    return text("%s %04zx ('latn' %04zx)*%zu", head, count, head_size + 2 + 6 * count, count);
}

static bytes shared_baselines(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_RECORDS, size / 32);
    const char *table = text("0001 0000 0008 0008 0000 0004 %s %s 0000 0000 %04zx "
                             "('sups' %04zx*2)*%zu 0001 0000",
                             tagged_level("", 0, count), tagged_level("0000 0000", 4, count), count,
                             6 + 8 * count, count);
    (void)self;
    return sfnt_of_size(font_with("BASE", tokens_hex(table)), size);
}

static bytes shared_justifications(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_RECORDS, size / 32);
    const char *offsets = text("%04zx %04zx*%zu", count, 2 + 2 * count, count);
    const char *table = text("%s %s %s 0000*4 0014 0000*4 0014 %s 0001 0000 0000",
                             tagged_level("0001 0000", 4, count),
                             tagged_level("0000 0000", 4, count), offsets, offsets);
    (void)self;
    return sfnt_of_size(font_with("JSTF", tokens_hex(table)), size);
}

/* `count` offsets, after `head_size` bytes, to every `step`th of the bytes that follow them. */
static void put_spread(bytes *table, size_t head_size, size_t count, size_t step) {
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(table, (uint32_t)(head_size + 2 * count + step * i), 2);
    }
}

/* Every word starts a priority, or one of its lists of thousands of lookups. */
static bytes overlapping_priorities(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_RECORDS, size / 16);
    bytes table = tokens_hex(text("0001 0000 0001 'latn' 000c 0000 0006 0000 %04zx", count));
    (void)self;
    put_spread(&table, 2, count, 2);
    tokens_put(&table, TOKENS_HEX, text("4000*%zu", count + 0x10000), NULL);
    return woff2_of_size(font_with("JSTF", table), size);
}

/* Every fourth byte starts a MathKern table of thousands of records. */
static bytes overlapping_kerns(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_RECORDS, size / 64) / 4 * 4;
    bytes table = tokens_hex(text("0001 0000 0000 000a 0000 0000*3 0008 0000 %04zx", count / 4));
    (void)self;
    put_spread(&table, 4, count, 4);
    tokens_put(&table, TOKENS_HEX, text("2000*%zu", 2 * count + 0x10000), NULL);
    return woff2_of_size(font_with("MATH", table), size);
}

/* Every word starts a construction, or an assembly, of thousands of faulty records. */
static bytes overlapping_assemblies(const worst_case *self, size_t size) {
    const size_t count = at_most(MOST_RECORDS, size / 64);
    bytes table = tokens_hex(text("0001 0000 0000 0000 000a ffff 0000 0000 %04zx 0000", count));
    (void)self;
    put_spread(&table, 10, count, 2);
    tokens_put(&table, TOKENS_HEX, text("4040*%zu", count + 0x20000), NULL);
    return woff2_of_size(font_with("MATH", table), size);
}

const worst_case typesetting_cases[] = {
    {"kern-many-subtables", "limit.work", kern_subtables, NULL, "0001 0000"},
    {"kern-many-class-arrays", "limit.work", kern_subtables, NULL,
     "0002 0000 0002 0010 0010 0010 0000 0000"},
    {"kern-faulty-pairs", "limit.work", kern_subtables, NULL, "0000 0000 2000 0000*3 ffff*24576"},
    {"kern-faulty-indexes", "limit.work", kern_subtables, NULL, "0003 0000 2000 00*4 00*16384"},
    {"base-shared-levels", "layout-table.shared-too-often", shared_baselines, NULL, NULL},
    {"jstf-shared-levels", "layout-table.shared-too-often", shared_justifications, NULL, NULL},
    {"jstf-overlapping-lists", "limit.work", overlapping_priorities, NULL, NULL},
    {"math-overlapping-kerns", "limit.work", overlapping_kerns, NULL, NULL},
    {"math-overlapping-assemblies", "limit.work", overlapping_assemblies, NULL, NULL},
    {0},
};
