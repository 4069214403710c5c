#include "harnesses/trusting/tuples.h"

enum { PHANTOM_POINTS = 4, GLYPH_HEADER_SIZE = 10, GVAR_HEADER_SIZE = 20 };

/* What one store varies, and the peaks that it may name. */
typedef struct {
    tr_bytes targets; /* a byte for each point or control value */
    size_t directions, axes;
    tr_bytes shared_peaks; /* a byte for each */
} varied;

typedef struct {
    uint32_t *numbers; /* NULL for all targets */
    size_t count;
} point_list;

static point_list *read_points(tr_heap *heap, const uint8_t **at, size_t targets) {
    point_list *list = tr_array(heap, 1, sizeof *list);
    const uint32_t first = tr_read(at, 1);
    if (first == 0) {
        list->count = targets;
        return list;
    }
    list->count = first < 0x80 ? first : (first - 0x80) << 8 | tr_read(at, 1);
    if (list->count == 0) {
        tr_undefined("list of no points");
    }
    list->numbers = tr_array(heap, list->count, sizeof *list->numbers);
    uint32_t number = 0;
    for (size_t i = 0; i < list->count;) {
        const uint32_t control = tr_read(at, 1);
        for (uint32_t j = 0; j <= control % 0x80; j++) {
            number += tr_read(at, control < 0x80 ? 1 : 2);
            list->numbers[i++] = number;
        }
    }
    return list;
}

static void read_deltas(const uint8_t **at, size_t count) {
    tr_heap heap = {0};
    int32_t *deltas = tr_array(&heap, count, sizeof *deltas);
    for (size_t i = 0; i < count;) {
        const uint32_t control = tr_read(at, 1);
        if (control >= 0xC0) {
            tr_undefined("kind of delta run");
        }
        for (uint32_t j = 0; j <= control % 0x40; j++) {
            deltas[i++] = control >= 0x80 ? 0 : tr_read_signed(at, control < 0x40 ? 1 : 2);
        }
    }
    tr_release(&heap);
}

static void apply_tuple(tr_bytes data, const point_list *points, bool own_points, varied what) {
    tr_heap heap = {0};
    const uint8_t *at = data.at;
    points = own_points ? read_points(&heap, &at, what.targets.len) : points;
    if (!points) {
        tr_undefined("list of shared points");
    }
    for (size_t i = 0; i < what.directions; i++) {
        read_deltas(&at, points->count);
    }
    for (size_t i = 0; points->numbers && i < points->count; i++) {
        tr_use_range(what.targets, points->numbers[i], 1);
    }
    tr_release(&heap);
}

static void read_store(tr_bytes store, size_t header, varied what) {
    tr_heap heap = {0};
    const size_t count = tr_field(store, header, 2);
    size_t data = tr_field(store, header + 2, 2);
    const point_list *shared = NULL;
    if (count & 0x8000) {
        tr_use_range(store, data, 1);
        const uint8_t *at = store.at + data;
        shared = read_points(&heap, &at, what.targets.len);
        data = (size_t)(at - store.at);
    }
    header += 4;
    for (size_t i = 0; i < count % 0x1000; i++) {
        const size_t size = tr_field(store, header, 2);
        const size_t index = tr_field(store, header + 2, 2);
        const size_t embedded = (index & 0x8000 ? 1U : 0U) + (index & 0x4000 ? 2U : 0U);
        tr_use_range(store, header + 4, 2 * what.axes * embedded);
        header += 4 + 2 * what.axes * embedded;
        if (!(index & 0x8000)) {
            tr_use_range(what.shared_peaks, index % 0x1000, 1);
        }
        apply_tuple(tr_slice(&heap, store, data, size), shared, index & 0x2000, what);
        data += size;
    }
    tr_release(&heap);
}

/* An entry of loca, or of gvar's array in the same form. */
static size_t offset_of(tr_bytes table, size_t array, size_t index, bool is_long) {
    return is_long ? tr_field(table, array + 4 * index, 4)
                   : 2 * tr_field(table, array + 2 * index, 2);
}

static size_t count_components(tr_bytes glyf, size_t at) {
    for (size_t count = 1;; count++) {
        const size_t flags = tr_field(glyf, at, 2);
        if (!(flags & 0x20)) {
            return count;
        }
        at += flags & 1 ? 8 : 6;
        at += flags & 8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0;
    }
}

static size_t count_points(tr_varied_font font, size_t glyph) {
    const bool is_long = tr_field(font.head, 50, 2);
    const size_t at = offset_of(font.loca, 0, glyph, is_long);
    const size_t contours =
        at == offset_of(font.loca, 0, glyph + 1, is_long) ? 0 : tr_field(font.glyf, at, 2);
    if (contours >= 0x8000) {
        return count_components(font.glyf, at + GLYPH_HEADER_SIZE);
    }
    return contours ? tr_field(font.glyf, at + GLYPH_HEADER_SIZE + 2 * (contours - 1), 2) + 1 : 0;
}

static void read_gvar(tr_varied_font font) {
    tr_heap heap = {0};
    const tr_bytes gvar = font.gvar;
    varied what = {.directions = 2,
                   .axes = font.fvar.len ? tr_field(font.fvar, 8, 2) : tr_field(gvar, 4, 2),
                   .shared_peaks = tr_marks(&heap, tr_field(gvar, 6, 2))};
    tr_use_range(gvar, tr_field(gvar, 8, 4), 2 * what.axes * what.shared_peaks.len);
    const bool is_long = tr_field(gvar, 14, 2) & 1;
    const tr_bytes offsets =
        tr_slice(&heap, gvar, GVAR_HEADER_SIZE, (tr_field(gvar, 12, 2) + 1) * (is_long ? 4 : 2));
    const size_t base = tr_field(gvar, 16, 4);
    for (size_t glyph = 0; glyph < tr_field(font.maxp, 4, 2); glyph++) {
        const size_t start = offset_of(offsets, 0, glyph, is_long);
        const size_t end = offset_of(offsets, 0, glyph + 1, is_long);
        if (end != start) {
            tr_heap own = {0};
            what.targets = tr_marks(&own, count_points(font, glyph) + PHANTOM_POINTS);
            read_store(tr_slice(&own, gvar, base + start, end > start ? end - start : SIZE_MAX), 0,
                       what);
            tr_release(&own);
        }
    }
    tr_release(&heap);
}

void tr_read_variations(tr_varied_font font) {
    if (font.gvar.len && font.glyf.at) {
        read_gvar(font);
    }
    if (font.cvar.len && font.glyf.at && font.fvar.len && font.cvt.len >= 2) {
        tr_heap heap = {0};
        read_store(font.cvar, 4,
                   (varied){.targets = tr_marks(&heap, font.cvt.len / 2),
                            .directions = 1,
                            .axes = tr_field(font.fvar, 8, 2),
                            .shared_peaks = tr_marks(&heap, 0)});
        tr_release(&heap);
    }
}
