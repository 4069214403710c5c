/* Paint graphs with as many paints, links or stops as their bytes can hold. */
#include "tests/gate/worst/cases.h"
#include "tests/support/tokens.h"

#include <stdlib.h>

enum { OTHER_TABLES = 2048, LAYER_LIST_AT = 72, WIDEST_SLICE = 255, CHAIN = 60 };

#define SHAPE "0a 000006 0001 02 0000 4000"

/* The table up to the offsets of its layers. Its store has 65,535 delta sets without regions. The
 * paint of glyph 1 lies `root` bytes after those offsets. */
static bytes begin(size_t layers, size_t root) {
    return tokens_hex(text("0001 0000 00000000 00000000 0000 0000003e %08x 00000000*2 00000022 "
                           "0001 0000000c 0001 00000010 0000 0000 ffff 0000 0000 00*6 "
                           "00000001 0001 %08zx %08zx",
                           LAYER_LIST_AT, 14 + 4 * layers + root, layers));
}

/* Each layer's paint lies `stride` bytes after that of the one before. */
static bytes begin_spaced(size_t layers, size_t stride) {
    bytes colr = begin(layers, 0);
    for (size_t i = 0; i < layers; i++) {
        bytes_put_be(&colr, (uint32_t)(4 + 4 * layers + i * stride), 4);
    }
    return colr;
}

static void put_repeated(bytes *out, const char *hex, size_t count) {
    bytes part = tokens_hex(hex);
    for (size_t i = 0; i < count; i++) {
        bytes_put(out, part.data, part.len);
    }
    bytes_free(&part);
}

static bytes chains_of(const char *link, size_t link_size, size_t size) {
    const size_t stride = CHAIN * link_size + 11;
    const size_t layers = size / (stride + 4);
    bytes colr = begin_spaced(layers, stride);
    put_repeated(&colr, text("(%s)*%d " SHAPE, link, CHAIN), layers);
    bytes_fill(&colr, 0, 24);
    return colr;
}

/* Every paint doubles the one below it. */
static bytes doublings(size_t size) {
    return chains_of("20 000008 03 000008", 8, size);
}

/* Every paint has a matrix of its own, which overlaps the next paints. */
static bytes matrices(size_t size) {
    return chains_of("0c 000007 000001", 7, size);
}

static bytes one_shared_paint(size_t size) {
    bytes colr = begin_spaced(size / 4, 0);
    bytes_put_hex(&colr, SHAPE);
    return colr;
}

/* Each layer is a slice of those after it. */
static bytes slices(size_t width, size_t size) {
    const size_t layers = size / 10;
    bytes colr = begin_spaced(layers, 6);
    for (size_t i = 1; i <= layers; i++) {
        bytes_put_be(&colr, (uint32_t)(0x100 | at_most(width, layers - i)), 2);
        bytes_put_be(&colr, (uint32_t)i, 4);
    }
    return colr;
}

static bytes deep_slices(size_t size) {
    return slices(1, size);
}

static bytes wide_slices(size_t size) {
    return slices(WIDEST_SLICE, size);
}

/* One chain of composites, each of which also leads back to the slice that holds the chain. The
 * layers enter it from its end, so that the walk never goes deep. */
static bytes cycles(size_t size) {
    const size_t count = size / 12;
    bytes colr = begin(count, 8 * count);
    for (size_t i = 1; i <= count; i++) {
        bytes_put_be(&colr, (uint32_t)(4 + 4 * count + 8 * (count - i)), 4);
    }
    for (size_t i = 0; i < count; i++) {
        bytes_put_hex(&colr, "20 000008 03");
        bytes_put_be(&colr, (uint32_t)(8 * (count - i)), 3);
    }
    bytes_put_hex(&colr, text("01 01 %08zx", count - 1));
    return colr;
}

/* The last three bytes of each stop are the head of a colour line. */
static bytes overlapping_lines(size_t size) {
    const size_t count = size / 48;
    const size_t stops = at_most(count, 0x4000);
    bytes colr = begin_spaced(count, 16);
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(&colr, (uint32_t)(0x09000000 | (16 * (count - i) + 10 * i + 7)), 4);
        bytes_fill(&colr, 0, 12);
    }
    put_repeated(&colr, text("00*8 %04zx", stops), count + stops);
    return colr;
}

static const struct {
    const char *name;
    bytes (*build)(size_t size);
} tables[] = {{"doublings", doublings},    {"matrices", matrices}, {"shared", one_shared_paint},
              {"deep", deep_slices},       {"wide", wide_slices},  {"cycles", cycles},
              {"lines", overlapping_lines}};

static table_set font_with(const char *name, size_t size) {
    table_set set = tables_truetype();
    tables_put(&set, "CPAL", tokens_hex("0000 0001 0001 0001 0000000e 0000 000000ff"));
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (strcmp(tables[i].name, name) == 0) {
            tables_put(&set, "COLR", tables[i].build(size));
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

const worst_case colour_cases[] = {
    {"colr-fan-out", "limit.paint-work", plain, NULL, "doublings"},
    {"colr-many-paints", "pass", plain, NULL, "matrices"},
    {"colr-shared-paint", "pass", plain, NULL, "shared"},
    {"colr-deep-slices", "colr.paints-too-deep", plain, NULL, "deep"},
    {"colr-wide-slices", "limit.work", plain, NULL, "wide"},
    {"colr-many-cycles", "colr.paint-cycle", plain, NULL, "cycles"},
    {"colr-overlapping-lines", "limit.work", plain, NULL, "lines"},
    {"woff2-colr-fan-out", "limit.work", packed, "12", "doublings"},
    {"woff2-colr-many-paints", "limit.work", packed, "12", "matrices"},
    {"woff2-colr-shared-paint", "limit.work", packed, "16", "shared"},
    {0},
};
