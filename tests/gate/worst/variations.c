/* Glyph variations with as many tuples, runs or faults as their bytes can hold. */
#include "tests/gate/worst/cases.h"
#include "tests/support/sfnt_builder.h"
#include "tests/support/tokens.h"

#include <stdlib.h>

enum { OTHER_TABLES = 2048, MOST_TUPLES = 4095, LISTED_POINTS = 127 };

/* The variation data of a glyph, in about `size` bytes. All the glyphs are empty. */
static const char *many_tuples(size_t size) {
    const size_t count = at_most(MOST_TUPLES, size / 6);
    return text("%04zx %04zx (0002 0000)*%zu 00 8383*%zu", 0x8000 | count, 4 + 4 * count, count,
                count);
}

static const char *faulty_tuples(size_t size) {
    const size_t count = at_most(MOST_TUPLES, size / 4);
    return text("%04zx %04zx (0000 1001)*%zu", count, 4 + 4 * count, count);
}

/* Each delta is a run of its own, for a list that repeats one point. */
static const char *short_runs(size_t size) {
    const size_t runs = (size_t)2 * LISTED_POINTS;
    const size_t count = at_most(MOST_TUPLES, size / (4 + runs));
    return text("%04zx %04zx (%04zx 0000)*%zu 7f 7e 00*127 80*%zu", 0x8000 | count, 4 + 4 * count,
                runs, count, runs * count);
}

static const struct {
    const char *name;
    const char *(*hex)(size_t size);
} stores[] = {{"tuples", many_tuples}, {"faults", faulty_tuples}, {"runs", short_runs}};

static table_set font_with(const char *name, size_t size) {
    bytes store = {0};
    for (size_t i = 0; i < COUNT_OF(stores); i++) {
        if (strcmp(stores[i].name, name) == 0) {
            store = tokens_hex(stores[i].hex(size / 4));
        }
    }
    const size_t glyphs = size / (store.len + 8);
    table_set set = tables_truetype();
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)glyphs, 2);
    bytes_fill(&tables_find(&set, "loca")->data, 0, 2 * (glyphs - 2));
    bytes_fill(&tables_find(&set, "hmtx")->data, 0, 2 * (glyphs - 2));
    tables_put(&set, "fvar", tokens_hex("0001 0000 0010 0002 0001 0014 0000 0008 'wght' 00*16"));
    bytes gvar = tokens_hex(text("0001 0000 0001 0001 %08zx %04zx 0001 %08zx", 24 + 4 * glyphs,
                                 glyphs, 26 + 4 * glyphs));
    for (size_t i = 0; i <= glyphs; i++) {
        bytes_put_be(&gvar, (uint32_t)(i * store.len), 4);
    }
    bytes_put_hex(&gvar, "4000");
    for (size_t i = 0; i < glyphs; i++) {
        bytes_put(&gvar, store.data, store.len);
    }
    bytes_free(&store);
    tables_put(&set, "gvar", gvar);
    return set;
}

static bytes plain(const worst_case *self, size_t size) {
    return sfnt_of_size(font_with(self->repeated, size - OTHER_TABLES), size);
}

/* The table is `first` times as large as the file, whose private data earns it work. */
static bytes packed(const worst_case *self, size_t size) {
    return woff2_of_size(font_with(self->repeated, size * strtoul(self->first, NULL, 10)), size);
}

const worst_case variation_cases[] = {
    {"gvar-many-tuples", "pass", plain, NULL, "tuples"},
    {"woff2-gvar-many-tuples", "limit.work", packed, "40", "tuples"},
    {"woff2-gvar-faulty-tuples", "limit.work", packed, "12", "faults"},
    {"woff2-gvar-short-runs", "limit.work", packed, "48", "runs"},
    {0},
};
