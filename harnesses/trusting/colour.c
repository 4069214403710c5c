#include "harnesses/trusting/colour.h"

enum { FOREGROUND = 0xFFFF, MOST_DEPTH = 64, MOST_STEPS = 65536, ENOUGH_STEPS = 1 << 18 };

typedef struct {
    tr_bytes table, glyphs, palette;
    size_t glyph_list, layer_list, map, store; /* offsets; 0 for none */

    /* A byte for each level of paints, and for each paint or stop that one glyph draws. */
    tr_bytes levels, steps;
    size_t step;
} painter;

static size_t field(const painter *p, size_t at, size_t width) {
    return tr_field(p->table, at, width);
}

static void use_glyph(const painter *p, size_t at) {
    tr_use_range(p->glyphs, field(p, at, 2), 1);
}

static void use_colour(const painter *p, size_t at) {
    if (field(p, at, 2) != FOREGROUND) {
        tr_use_range(p->palette, 4 * field(p, at, 2), 4);
    }
}

/* ---- Variations ---- */

static size_t map_index(const painter *p, size_t index) {
    const size_t count_size = field(p, p->map, 1) ? 4 : 2;
    const size_t inner_bits = field(p, p->map + 1, 1) % 16 + 1;
    const size_t size = field(p, p->map + 1, 1) / 16 % 4 + 1;
    const size_t count = field(p, p->map + 2, count_size);
    if (count == 0) {
        tr_undefined("last entry of a map");
    }
    const size_t entries = p->map + 2 + count_size;
    const size_t entry = field(p, entries + size * (index < count ? index : count - 1), size);
    return entry >> inner_bits << 16 | entry % ((size_t)1 << inner_bits);
}

/* `at` is that of a varIndexBase. */
static void use_deltas(const painter *p, size_t at, size_t fields) {
    const size_t base = field(p, at, 4);
    for (size_t i = 0; p->store && base != UINT32_MAX && i < fields; i++) {
        const size_t index = p->map ? map_index(p, base + i) : base + i;
        if (index == UINT32_MAX) {
            continue;
        }
        if (index >> 16 >= field(p, p->store + 6, 2)) {
            tr_undefined("subtable of a store");
        }
        const size_t data = field(p, p->store + 8 + 4 * (index >> 16), 4);
        if (data && index % 0x10000 >= field(p, p->store + data, 2)) {
            tr_undefined("delta set");
        }
    }
}

/* ---- Paints ---- */

static void use_line(painter *p, size_t at, bool varies) {
    for (size_t i = 0; i < field(p, at + 1, 2); i++) {
        const size_t stop = at + 3 + (varies ? 10 : 6) * i;
        tr_use_range(p->steps, p->step++, 1);
        tr_use_range(p->table, stop, 6);
        use_colour(p, stop + 2);
        if (varies) {
            use_deltas(p, stop + 6, 2);
        }
    }
}

/* The last record wins, where the validator takes the first. */
static size_t find_root(const painter *p, size_t glyph) {
    for (size_t i = field(p, p->glyph_list, 4); i > 0; i--) {
        const size_t record = p->glyph_list + 6 * i - 2;
        if (field(p, record, 2) == glyph) {
            return p->glyph_list + field(p, record + 2, 4);
        }
    }
    tr_undefined("colour glyph");
}

static size_t find_layer(const painter *p, size_t index) {
    if (!p->layer_list || index >= field(p, p->layer_list, 4)) {
        tr_undefined("layer");
    }
    return p->layer_list + field(p, p->layer_list + 4 + 4 * index, 4);
}

/* Formats from 2 to 31 come in pairs, of which the odd one varies. */
static void use_numbers(const painter *p, size_t at, size_t format) {
    static const uint8_t numbers_of_pair[] = {0, 0, 6, 6, 4, 0, 0, 2, 2, 4, 1, 3, 1, 3, 2, 4};
    const size_t numbers = numbers_of_pair[format / 2];
    if (format / 2 == 1) {
        tr_use_range(p->table, at, 5);
        use_colour(p, at + 1);
    } else if (format / 2 == 6) {
        tr_use_range(p->table, at + field(p, at + 4, 3), 24);
    }
    tr_use_range(p->table, at + 4, 2 * numbers);
    if (format == 3) {
        use_deltas(p, at + 5, 1);
    } else if (format == 13) {
        use_deltas(p, at + field(p, at + 4, 3) + 24, 6);
    } else if (format % 2) {
        use_deltas(p, at + 4 + 2 * numbers, numbers);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): as real readers do; `levels` ends it
static void paint(painter *p, size_t at, size_t depth) {
    const size_t format = field(p, at, 1);
    if (format == 0 || format > 32) {
        return;
    }
    tr_use_range(p->levels, depth, 1);
    tr_use_range(p->steps, p->step++, 1);
    if (format == 1) {
        for (size_t i = 0; i < field(p, at + 1, 1); i++) {
            paint(p, find_layer(p, field(p, at + 2, 4) + i), depth + 1);
        }
        return;
    }
    if (format == 11) {
        paint(p, find_root(p, field(p, at + 1, 2)), depth + 1);
        return;
    }
    if (format == 32) {
        paint(p, at + field(p, at + 5, 3), depth + 1);
    } else if (format == 10) {
        use_glyph(p, at + 4);
    } else {
        use_numbers(p, at, format);
    }
    if (format >= 10) {
        paint(p, at + field(p, at + 1, 3), depth + 1);
    } else if (format >= 4) {
        use_line(p, at + field(p, at + 1, 3), format % 2);
    }
}

/* ---- The tables ---- */

static void read_clips(const painter *p, size_t list) {
    for (size_t i = 0; list && i < field(p, list + 1, 4); i++) {
        const size_t clip = list + 5 + 7 * i;
        const size_t box = list + field(p, clip + 4, 3);
        use_glyph(p, clip);
        use_glyph(p, clip + 2);
        tr_use_range(p->table, box, 9);
        if (field(p, box, 1) == 2) {
            use_deltas(p, box + 9, 4);
        }
    }
}

static void read_version_1(tr_heap *heap, painter *p) {
    p->glyph_list = field(p, 14, 4);
    p->layer_list = field(p, 18, 4);
    p->map = field(p, 26, 4);
    p->store = field(p, 30, 4);
    p->levels = tr_marks(heap, MOST_DEPTH);
    p->steps = tr_marks(heap, MOST_STEPS);
    read_clips(p, field(p, 22, 4));
    /* Many glyphs may each take all the steps, which would stall the fuzzer. */
    for (size_t i = 0, total = 0; i < field(p, p->glyph_list, 4) && total < ENOUGH_STEPS; i++) {
        const size_t record = p->glyph_list + 4 + 6 * i;
        use_glyph(p, record);
        p->step = 0;
        paint(p, p->glyph_list + field(p, record + 2, 4), 0);
        total += p->step;
    }
}

static void read_version_0(tr_heap *heap, const painter *p) {
    const tr_bytes layers = tr_marks(heap, field(p, 12, 2));
    for (size_t i = 0; i < field(p, 2, 2); i++) {
        const size_t record = field(p, 4, 4) + 6 * i;
        use_glyph(p, record);
        tr_use_range(layers, field(p, record + 2, 2), field(p, record + 4, 2));
    }
    for (size_t i = 0; i < layers.len; i++) {
        use_glyph(p, field(p, 8, 4) + 4 * i);
        use_colour(p, field(p, 8, 4) + 4 * i + 2);
    }
}

/* Returns the first palette. */
static tr_bytes read_palettes(tr_heap *heap, tr_bytes cpal) {
    const size_t entries = tr_field(cpal, 2, 2);
    const size_t count = tr_field(cpal, 4, 2);
    const tr_bytes firsts = tr_slice(heap, cpal, 12, 2 * count);
    const tr_bytes colours = tr_slice(heap, cpal, tr_field(cpal, 8, 4), 4 * tr_field(cpal, 6, 2));
    for (size_t i = 0; i < count; i++) {
        tr_use_range(colours, 4 * tr_field(firsts, 2 * i, 2), 4 * entries);
    }
    const size_t sizes[] = {4 * count, 2 * count, 2 * entries}; /* of types and labels */
    for (size_t i = 0; tr_field(cpal, 0, 2) > 0 && i < 3; i++) {
        const size_t array = tr_field(cpal, 12 + 2 * count + 4 * i, 4);
        tr_use_range(cpal, array, array ? sizes[i] : 0);
    }
    return tr_slice(heap, colours, 4 * tr_field(firsts, 0, 2), 4 * entries);
}

void tr_read_colours(tr_bytes cpal, tr_bytes colr, tr_bytes glyphs) {
    if (cpal.len == 0) {
        return;
    }
    tr_heap heap = {0};
    painter p = {.table = colr, .glyphs = glyphs, .palette = read_palettes(&heap, cpal)};
    if (colr.len > 0) {
        read_version_0(&heap, &p);
    }
    if (colr.len > 0 && field(&p, 0, 2) > 0) {
        read_version_1(&heap, &p);
    }
    tr_release(&heap);
}
