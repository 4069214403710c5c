/* Tables whose records share their data, or break a rule with every item. */
#include "tests/gate/worst/cases.h"
#include "tests/support/cff_builder.h"
#include "tests/support/sfnt_builder.h"
#include "tests/support/tokens.h"

#include <stdio.h>
#include <stdlib.h>

enum { OTHER_TABLES = 2048, MOST_16 = 0xFFFF };

/* Segments that all map the same run of glyphs, in as many subtables as fit. */
static const char *shared_runs(size_t size) {
    const size_t length = at_most(0xFFF0, size - 32) / 16 * 16;
    const size_t segments = length / 16 - 1;
    const size_t run = (length - 16 - 8 * segments) / 2;
    const size_t subtables = size / (length + 8);
    bytes offsets = {0};
    bytes records = {0};
    for (size_t i = 0; i < segments; i++) {
        char offset[24];
        snprintf(offset, sizeof offset, "%04zx ", 2 * (segments - i));
        bytes_put_text(&offsets, offset);
    }
    const char *subtable =
        text("0004 %04zx 0000 %04zx 0000*3 %04zx*%zu 0000 0000*%zu %s 0001*%zu ", length,
             2 * segments, run - 1, segments, 2 * segments, text_keep(offsets), run);
    for (size_t i = 0; i < subtables; i++) {
        char record[32];
        snprintf(record, sizeof record, "0003 0001 %08zx ", 4 + 8 * subtables + i * length);
        bytes_put_text(&records, record);
    }
    return text("0000 %04zx %s %s", subtables, text_keep(records),
                text_series(subtable, 0, subtables));
}

/* Selectors that all have the same two lists, which are compared for each. */
static const char *shared_sequences(size_t size) {
    const size_t count = size / 24;
    const size_t lists = 10 + 11 * count;
    return text("0000 0001 0000 0005 0000000c 000e %08zx %08zx (00fe00 %08zx %08zx)*%zu %08zx "
                "00000100*%zu %08zx 0000020001*%zu",
                lists + 8 + 9 * count, count, lists, lists + 4 + 4 * count, count, count, count,
                count, count);
}

static const char *faulty_glyphs(size_t size) {
    const size_t count = size / 2 - 16;
    return text("0000 0001 0000 0004 0000000c 000a 0000 %08zx 00*8 %08zx ffff*%zu", 20 + 2 * count,
                count, count);
}

static const char *faulty_groups(size_t size) {
    const size_t count = size / 12 - 3;
    return text("0000 0001 0003 000a 0000000c 000c 0000 %08zx 00*4 %08zx (00*8 ffffffff)*%zu",
                16 + 12 * count, count, count);
}

/* Version strings that are all the same run of digits. */
static const char *shared_strings(size_t size) {
    const size_t length = at_most(MOST_16, size / 2);
    const size_t count = at_most(5460, size / 32);
    return text("0000 %04zx %04zx (0001 0000 0000 0005 %04zx 0000)*%zu 31*%zu", count,
                6 + 12 * count, length, count, length);
}

static const char *shared_languages(size_t size) {
    const size_t count = size / 32;
    return text("00000001 00*8 %08zx (646c6e67 %08zx %08zx)*%zu 2c*%zu", count, 16 + 12 * count,
                size / 2, count, size / 2);
}

static const char *many_records(size_t size) {
    const size_t count = size / 12 - 2;
    return text("00000001 00*8 %08zx 00*%zu", count, 12 * count);
}

static const char *faulty_names(size_t size) {
    return text("00020000 00*28 0002 0000*2 012d*%zu", size / 2 - 32);
}

static const struct {
    const char *name, *tag;
    const char *(*hex)(size_t size);
} tables[] = {
    {"runs", "cmap", shared_runs},       {"sequences", "cmap", shared_sequences},
    {"glyphs", "cmap", faulty_glyphs},   {"groups", "cmap", faulty_groups},
    {"strings", "name", shared_strings}, {"languages", "meta", shared_languages},
    {"records", "meta", many_records},   {"names", "post", faulty_names},
};

static table_set font_with(const char *name, size_t size) {
    table_set set = tables_around(CFF(), 2);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (strcmp(tables[i].name, name) == 0) {
            tables_put(&set, tables[i].tag, tokens_hex(tables[i].hex(size)));
        }
    }
    return set;
}

bytes sfnt_of_size(table_set set, size_t size) {
    const bytes font = sfnt_build(&set);
    tables_release(&set);
    return padded(font, size);
}

bytes woff2_of_size(table_set set, size_t size) {
    const bytes font = with_private_data(woff2_build(&set, (web_blocks){0}), size);
    tables_release(&set);
    return font;
}

static bytes plain(const worst_case *self, size_t size) {
    return sfnt_of_size(font_with(self->repeated, size - OTHER_TABLES), size);
}

/* The table is `first` times as large as the file, whose private data earns it work. */
static bytes packed(const worst_case *self, size_t size) {
    return woff2_of_size(font_with(self->repeated, size * strtoul(self->first, NULL, 10)), size);
}

/* Members that share a table, but take turns in having another number of glyphs. */
static bytes alternating_members(const worst_case *self, size_t size) {
    const size_t members = size / 128;
    table_set sets[2] = {font_with(self->repeated, size / 2), font_with(self->repeated, size / 2)};
    tables_put_hex(&sets[1], "maxp", "00005000 0003");
    bytes pair = collection_build(sets, 2, 1);
    const size_t moved = 4 * (members - 2);
    bytes file = {0};
    bytes_put_hex(&file, "74746366 00010000");
    bytes_put_be(&file, (uint32_t)members, 4);
    for (size_t i = 0; i < members; i++) {
        bytes_put_be(&file, (uint32_t)(sets[i % 2].version_at + moved), 4);
    }
    for (size_t i = 0; i < 2; i++) {
        for (const test_table *table = sets[i].tables; table < sets[i].tables + sets[i].count;
             table++) {
            bytes_set_be(&pair, table->tag_at + 8, (uint32_t)(table->data_at + moved), 4);
        }
        tables_release(&sets[i]);
    }
    bytes_put(&file, pair.data + 20, pair.len - 20);
    bytes_free(&pair);
    return padded(file, size);
}

const worst_case table_cases[] = {
    {"cmap-shared-runs", "limit.work", plain, NULL, "runs"},
    {"cmap-shared-sequences", "limit.work", plain, NULL, "sequences"},
    {"name-shared-strings", "limit.work", plain, NULL, "strings"},
    {"meta-shared-languages", "limit.work", plain, NULL, "languages"},
    {"collection-alternating-counts", "limit.work", alternating_members, NULL, "glyphs"},
    {"woff2-faulty-glyph-ids", "limit.work", packed, "16", "glyphs"},
    {"woff2-faulty-groups", "limit.work", packed, "28", "groups"},
    {"woff2-meta-records", "limit.work", packed, "24", "records"},
    {"woff2-faulty-glyph-names", "limit.work", packed, "12", "names"},
    {0},
};
