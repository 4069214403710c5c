/* Axes, instances, stores and maps with as many items or faults as their bytes can hold. */
#include "tests/gate/worst/cases.h"
#include "tests/support/tokens.h"

#include <stdio.h>
#include <stdlib.h>

enum { OTHER_TABLES = 2048, MOST_REGIONS = 32767, MOST_AXES = 16382, MOVED_AXES = 250 };

#define HVAR "0001 0000 00000014 00*12 "
#define AXIS "'AAAA' 00*14 0100"

/* Each of these makes a table of about `size` bytes. Here, every offset leads to one subtable. */
static const char *shared_data(size_t size) {
    const size_t count = at_most(MOST_ITEMS, size / 8);
    const size_t regions = at_most(MOST_ITEMS, size / 4);
    return text(HVAR "0001 %08zx %04zx %08zx*%zu 0001 0001 00*6 0000 0000 %04zx 0000*%zu",
                8 + 4 * count, count, 18 + 4 * count, count, regions, regions);
}

/* The same, with few regions and many rows, which a reader copies for each offset. */
static const char *shared_rows(size_t size) {
    const size_t count = at_most(MOST_ITEMS, size / 8);
    const size_t rows = at_most(MOST_ITEMS, size / 4);
    return text(HVAR "0001 %08zx %04zx %08zx*%zu 0001 0001 00*6 %04zx 0000 0001 0000 00*%zu",
                8 + 4 * count, count, 18 + 4 * count, count, rows, rows);
}

/* FreeType follows a NULL offset to the header, whose region list offset then counts indexes. */
static const char *null_data(size_t size) {
    const size_t room = at_most(MOST_ITEMS - 8, size / 2) / 4 * 4;
    return text(HVAR "0001 %08zx %04zx 00*%zu 0001 0000", 8 + room, room / 4, room);
}

/* A store whose only delta set names one region again and again. */
static const char *long_delta_set(size_t size, size_t axes) {
    const size_t regions = at_most(MOST_ITEMS, size / 3);
    return text("0001 0000000c 0001 %08zx %04zx 0001 00*%zu 0001 0000 %04zx 00*%zu", 16 + 6 * axes,
                axes, 6 * axes, regions, 3 * regions);
}

static const char *costly_metrics(size_t size) {
    const size_t count = at_most(8000, size / 16);
    return text("0001 0000 0000 0008 %04zx %04zx ('xhgt' 00*4)*%zu %s", count, 12 + 8 * count,
                count, long_delta_set(size / 2, 1));
}

static const char *costly_axes(size_t size) {
    return text("0002 0000 0000 0000 00000010 00000015 00 00 0001 00 %s",
                long_delta_set(at_most(6000, size / 2), MOVED_AXES));
}

static const char *faulty_regions(size_t size) {
    const size_t regions = at_most(MOST_REGIONS, size / 600);
    const size_t axes = size / 6 / regions;
    return text(HVAR "0001 00000008 0000 %04zx %04zx 000100000000*%zu", axes, regions,
                axes * regions);
}

static const char *map_of(size_t size, const char *entry) {
    return text("0002 0000 0000 0000 00000026 00000010 0001 0000000c 0001 00000010 0001 0000 "
                "0001 0000 0000 01 00 %08zx %s*%zu",
                size, entry, size);
}

static const char *long_map(size_t size) {
    return map_of(size, "00");
}

static const char *faulty_map(size_t size) {
    return map_of(size, "01");
}

static const char *faulty_pairs(size_t size) {
    const size_t pairs = at_most(MOST_ITEMS, size / 4) / 2 * 2;
    const size_t maps = size / 4 / pairs;
    return text("0001 0000 0000 %04zx (%04zx 7fff7fff7ffe7ffe*%zu)*%zu", maps, pairs, pairs / 2,
                maps);
}

static const char *instances_of(size_t size, size_t axes, const char *coordinate) {
    const size_t count = at_most(MOST_ITEMS, (size - 20 * axes) / (6 + 4 * axes));
    return text("0001 0000 0010 0002 %04zx 0014 %04zx %04zx (" AXIS ")*%zu (00*4 %s*%zu 0000)*%zu",
                axes, count, 6 + 4 * axes, axes, coordinate, axes, count);
}

static const char *many_instances(size_t size) {
    return instances_of(size, 1, "00000000");
}

static const char *wide_instances(size_t size) {
    return instances_of(size, at_most(MOST_AXES, size / 200), "00000000");
}

static const char *stray_instances(size_t size) {
    return instances_of(size, at_most(MOST_AXES, size / 200), "00000001");
}

/* Tables of format 4 that start six bytes apart, and so share nearly all their records. */
static const char *overlapping_values(size_t size) {
    const size_t count = at_most(8000, size / 32);
    const size_t records = at_most(MOST_ITEMS, size / 12);
    bytes offsets = {0};
    for (size_t i = 0; i < count; i++) {
        char offset[24];
        snprintf(offset, sizeof offset, "%04zx ", 2 * count + 6 * i);
        bytes_put_text(&offsets, offset);
    }
    return text("0001 0002 0008 0000 00000000 %04zx 00000014 0002 %s 0004%04zx0000*%zu", count,
                text_keep(offsets), records, count + records + 2);
}

static const char *many_values(size_t size) {
    const size_t axes = at_most(MOST_ITEMS, size / 16);
    const size_t count = at_most(32000, size / 4);
    return text("0001 0002 0008 %04zx 00000014 %04zx %08zx 0002 %s %04zx*%zu 0001 00*10", axes,
                count, 20 + 8 * axes, text_shuffled("41 |42 |43 |44 ", 8 * axes), 2 * count, count);
}

static const struct {
    const char *name, *tag;
    const char *(*hex)(size_t size);
} tables[] = {
    {"shared", "HVAR", shared_data},
    {"rows", "HVAR", shared_rows},
    {"null", "HVAR", null_data},
    {"metrics", "MVAR", costly_metrics},
    {"axes", "avar", costly_axes},
    {"regions", "HVAR", faulty_regions},
    {"map", "avar", long_map},
    {"bad map", "avar", faulty_map},
    {"pairs", "avar", faulty_pairs},
    {"instances", "fvar", many_instances},
    {"wide", "fvar", wide_instances},
    {"stray", "fvar", stray_instances},
    {"overlap", "STAT", overlapping_values},
    {"values", "STAT", many_values},
};

static table_set font_with(const char *name, size_t size) {
    table_set set = tables_truetype();
    const size_t axes = strcmp(name, "axes") == 0 ? MOVED_AXES : 1;
    tables_put(&set, "fvar",
               tokens_hex(text("0001 0000 0010 0002 %04zx 0014 0000 %04zx (" AXIS ")*%zu", axes,
                               4 + 4 * axes, axes)));
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (strcmp(tables[i].name, name) == 0) {
            tables_put(&set, tables[i].tag, tokens_hex(tables[i].hex(size)));
        }
    }
    return set;
}

static bytes plain(const worst_case *self, size_t size) {
    return sfnt_of_size(font_with(self->repeated, size - OTHER_TABLES), size);
}

/* The table is `first` times as large as the file, whose private data earns it work. */
static bytes packed(const worst_case *self, size_t size) {
    return woff2_of_size(font_with(self->repeated, size * strtoul(self->first, NULL, 10)), size);
}

const worst_case design_space_cases[] = {
    {"store-shared-data", "limit.work", plain, NULL, "shared"},
    {"store-shared-rows", "limit.work", plain, NULL, "rows"},
    {"store-null-data", "limit.work", plain, NULL, "null"},
    {"mvar-costly-records", "limit.work", plain, NULL, "metrics"},
    {"avar-costly-axes", "limit.work", plain, NULL, "axes"},
    {"woff2-store-faulty-regions", "limit.work", packed, "24", "regions"},
    {"index-map-long", "pass", plain, NULL, "map"},
    {"woff2-index-map-long", "limit.work", packed, "16", "map"},
    {"woff2-index-map-faulty", "limit.work", packed, "6", "bad map"},
    {"woff2-avar-faulty-pairs", "limit.work", packed, "8", "pairs"},
    {"fvar-many-instances", "pass", plain, NULL, "instances"},
    {"woff2-fvar-wide-instances", "limit.work", packed, "32", "wide"},
    {"woff2-fvar-stray-instances", "limit.work", packed, "16", "stray"},
    {"stat-overlapping-values", "limit.work", plain, NULL, "overlap"},
    {"stat-many-values", "pass", plain, NULL, "values"},
    {0},
};
