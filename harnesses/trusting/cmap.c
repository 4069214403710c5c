/* Readers use a subtable in two ways: they look up one code, and they list all of its mappings.
 * Formats 2 and 4 get both. In the others, a look-up reads nothing that the listing does not. */
#include "harnesses/trusting/cmap.h"

enum { LAST_BYTE = 0xFF, LAST_WORD = 0xFFFF, LAST_UINT24 = 0xFFFFFF, LAST_UNICODE = 0x10FFFF };

typedef struct {
    tr_bytes data; /* a block of the length that the subtable states */
    tr_bytes glyphs;
} subtable;

static size_t word(const subtable *t, size_t at) {
    return tr_field(t->data, at, 2);
}

static size_t long_word(const subtable *t, size_t at) {
    return tr_field(t->data, at, 4);
}

static void draw(const subtable *t, size_t glyph) {
    tr_use_range(t->glyphs, glyph, 1);
}

/* Stands for a reader's map, which has an entry for each code up to `last`. */
static void enter_codes(size_t first, size_t count, size_t last) {
    if (count && first + count - 1 > last) {
        tr_undefined("character code");
    }
}

static size_t codes_between(size_t first, size_t last) {
    if (last < first) {
        tr_undefined("number of codes");
    }
    return last - first + 1;
}

/* ---- Formats 0, 6 and 10: one array ---- */

static void list_array(const subtable *t, size_t at, size_t count, size_t width) {
    for (size_t i = 0; i < count; i++) {
        draw(t, tr_field(t->data, at + width * i, width));
    }
}

static void read_format_0(const subtable *t) {
    list_array(t, 6, LAST_BYTE + 1, 1);
}

static void read_format_6(const subtable *t) {
    enter_codes(word(t, 6), word(t, 8), LAST_WORD);
    list_array(t, 10, word(t, 8), 2);
}

static void read_format_10(const subtable *t) {
    enter_codes(long_word(t, 12), long_word(t, 16), LAST_UNICODE);
    list_array(t, 20, long_word(t, 16), 2);
}

/* ---- Formats 2 and 4: an idRangeOffset counts from its own place ---- */

static size_t glyph_in_range(const subtable *t, size_t range_offset_at, size_t index,
                             size_t delta) {
    const size_t stored = word(t, range_offset_at + word(t, range_offset_at) + 2 * index);
    return stored ? (stored + delta) & LAST_WORD : 0;
}

static void read_format_2(const subtable *t) {
    enum { KEYS_AT = 6, SUBHEADERS_AT = KEYS_AT + 2 * (LAST_BYTE + 1) };
    for (size_t high = 0; high <= LAST_BYTE; high++) {
        const size_t key = word(t, KEYS_AT + 2 * high);
        const size_t at = SUBHEADERS_AT + key;
        const size_t first = word(t, at);
        const size_t count = word(t, at + 2);
        enter_codes(first, count, LAST_BYTE);
        for (size_t i = 0; i < count; i++) {
            /* Under subheader 0, the first byte is the whole code. */
            if (key || first + i == high) {
                draw(t, glyph_in_range(t, at + 6, i, word(t, at + 4)));
            }
        }
    }
}

typedef enum { END_CODE, START_CODE, ID_DELTA, ID_RANGE_OFFSET } segment_array;

static size_t segment_count(const subtable *t) {
    return word(t, 6) / 2;
}

/* A word of padding follows the first array. */
static size_t segment_at(const subtable *t, segment_array array, size_t segment) {
    return (array == END_CODE ? 14 : 16) + 2 * (array * segment_count(t) + segment);
}

static size_t segment_field(const subtable *t, segment_array array, size_t segment) {
    return word(t, segment_at(t, array, segment));
}

/* A segment of code 65535 alone only ends the search, and nothing is drawn for it. Readers know
 * not to follow an idRangeOffset of 65535 there. */
static void map_in_segment(const subtable *t, size_t segment, size_t code) {
    const bool sentinel = segment_field(t, START_CODE, segment) == LAST_WORD;
    const size_t delta = segment_field(t, ID_DELTA, segment);
    const size_t range_offset = segment_field(t, ID_RANGE_OFFSET, segment);
    if (sentinel && range_offset == LAST_WORD) {
        return;
    }
    const size_t index = code - segment_field(t, START_CODE, segment);
    const size_t glyph =
        range_offset ? glyph_in_range(t, segment_at(t, ID_RANGE_OFFSET, segment), index, delta)
                     : (code + delta) & LAST_WORD;
    draw(t, sentinel ? 0 : glyph);
}

/* Only a segment that ends at 65535 stops this search for every code. */
static void look_up_in_segments(const subtable *t, tr_bytes end_codes, size_t code) {
    size_t segment = 0;
    while (tr_field(end_codes, 2 * segment, 2) < code) {
        segment++;
    }
    if (segment_field(t, START_CODE, segment) <= code) {
        map_in_segment(t, segment, code);
    }
}

static void read_format_4(const subtable *t) {
    tr_heap heap = {0};
    const size_t segments = segment_count(t);
    const tr_bytes end_codes = tr_slice(&heap, t->data, segment_at(t, END_CODE, 0), 2 * segments);
    look_up_in_segments(t, end_codes, LAST_WORD);
    for (size_t segment = 0; segment < segments; segment++) {
        const size_t start = segment_field(t, START_CODE, segment);
        const size_t count = codes_between(start, segment_field(t, END_CODE, segment));
        look_up_in_segments(t, end_codes, start);
        for (size_t i = 0; i < count; i++) {
            map_in_segment(t, segment, start + i);
        }
    }
    tr_release(&heap);
}

/* ---- Formats 8, 12 and 13: groups ---- */

static void list_groups(const subtable *t, size_t count_at, size_t last_code, bool sequential) {
    const size_t groups = long_word(t, count_at);
    for (size_t i = 0, at = count_at + 4; i < groups; i++, at += 12) {
        const size_t count = codes_between(long_word(t, at), long_word(t, at + 4));
        enter_codes(long_word(t, at), count, last_code);
        tr_use_range(t->glyphs, long_word(t, at + 8), sequential ? count : 1);
    }
}

/* A 32-bit code here is a pair of surrogates, so it lies far beyond the last of Unicode. */
static void read_format_8(const subtable *t) {
    enum { IS_32_AT = 12, IS_32_SIZE = 8192 };
    list_groups(t, IS_32_AT + IS_32_SIZE, UINT32_MAX, true);
}

static void read_format_12(const subtable *t) {
    list_groups(t, 12, LAST_UNICODE, true);
}

static void read_format_13(const subtable *t) {
    list_groups(t, 12, LAST_UNICODE, false);
}

/* ---- Format 14: variation sequences ---- */

static void list_default_sequences(const subtable *t, size_t list) {
    const size_t ranges = list ? long_word(t, list) : 0;
    for (size_t i = 0, at = list + 4; i < ranges; i++, at += 4) {
        enter_codes(tr_field(t->data, at, 3), 1 + tr_field(t->data, at + 3, 1), LAST_UINT24);
    }
}

static void list_other_sequences(const subtable *t, size_t list) {
    const size_t mappings = list ? long_word(t, list) : 0;
    for (size_t i = 0, at = list + 4; i < mappings; i++, at += 5) {
        draw(t, word(t, at + 3));
    }
}

static void read_format_14(const subtable *t) {
    const size_t selectors = long_word(t, 6);
    for (size_t i = 0, at = 10; i < selectors; i++, at += 11) {
        list_default_sequences(t, long_word(t, at + 3));
        list_other_sequences(t, long_word(t, at + 7));
    }
}

/* ---- The table ---- */

static const struct {
    size_t format, length_at, length_width;
    void (*read)(const subtable *t);
} formats[] = {
    {0, 2, 2, read_format_0},   {2, 2, 2, read_format_2},   {4, 2, 2, read_format_4},
    {6, 2, 2, read_format_6},   {8, 4, 4, read_format_8},   {10, 4, 4, read_format_10},
    {12, 4, 4, read_format_12}, {13, 4, 4, read_format_13}, {14, 2, 4, read_format_14},
};

/* Readers pass over a format that they do not know. */
static void read_subtable(tr_heap *heap, tr_bytes cmap, size_t at, tr_bytes glyphs) {
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (formats[i].format == tr_field(cmap, at, 2)) {
            const size_t len = tr_field(cmap, at + formats[i].length_at, formats[i].length_width);
            formats[i].read(&(subtable){tr_slice(heap, cmap, at, len), glyphs});
        }
    }
}

void tr_read_cmap(tr_bytes cmap, tr_bytes glyphs) {
    tr_heap heap = {0};
    bool *read = tr_array(&heap, cmap.len, sizeof *read);
    const size_t records = tr_field(cmap, 2, 2);
    for (size_t i = 0; i < records; i++) {
        const size_t at = tr_field(cmap, 4 + 8 * i + 4, 4);
        tr_use_range(cmap, at, 2);
        if (!read[at]) {
            read[at] = true;
            read_subtable(&heap, cmap, at, glyphs);
        }
    }
    tr_release(&heap);
}
