#include "harnesses/trusting/design_space.h"

enum { NO_VARIATION = 0xFFFF, LONG_WORDS = 0x8000, AXIS_SIZE = 20, RECORD_SIZE = 8 };

/* The store at `at`. In a static font, `axes` is empty and no region is ever weighed. */
typedef struct {
    tr_bytes table, axes;
    size_t at;
} item_store;

static void fetch_deltas(item_store store, size_t outer, size_t inner) {
    const tr_bytes table = store.table;
    if (outer == NO_VARIATION && inner == NO_VARIATION) {
        return;
    }
    if (tr_field(table, store.at, 2) != 1) {
        tr_undefined("ItemVariationStore format");
    }
    tr_use_index(outer, tr_field(table, store.at + 6, 2));
    const size_t data = store.at + tr_field(table, store.at + 8 + 4 * outer, 4);
    if (data == store.at) {
        return;
    }
    const size_t list = store.at + tr_field(table, store.at + 2, 4);
    const size_t axes = tr_field(table, list, 2);
    const size_t words = tr_field(table, data + 2, 2);
    const size_t regions = tr_field(table, data + 4, 2);
    const size_t row = (regions + words % LONG_WORDS) * (words & LONG_WORDS ? 2 : 1);
    tr_use_index(inner, tr_field(table, data, 2));
    tr_use_index(words % LONG_WORDS, regions + 1);
    tr_use_range(table, data + 6 + 2 * regions + inner * row, row);
    for (size_t i = 0; i < regions; i++) {
        const size_t region = tr_field(table, data + 6 + 2 * i, 2);
        tr_use_index(region, tr_field(table, list + 2, 2));
        tr_use_range(table, list + 4 + 6 * axes * region, 6 * axes);
        tr_use_range(store.axes, 0, store.axes.len ? axes : 0);
    }
}

/* `map` may be 0. The items beyond a map all take its last entry. */
static void fetch_items(item_store store, size_t map, size_t items, bool has_format_1) {
    for (size_t i = 0; !map && i < items; i++) {
        fetch_deltas(store, 0, i);
    }
    if (!map) {
        return;
    }
    const size_t width = has_format_1 && tr_field(store.table, map, 1) == 1 ? 4 : 2;
    const size_t entry_format = tr_field(store.table, map + 1, 1);
    const size_t count = tr_field(store.table, map + 2, width);
    const size_t size = (entry_format >> 4 & 3) + 1;
    const size_t inner_range = (size_t)2 << (entry_format & 15);
    tr_use_index(0, count);
    for (size_t i = 0; i < items && i < count; i++) {
        const size_t entry = tr_field(store.table, map + 2 + width + i * size, size);
        fetch_deltas(store, entry / inner_range, entry % inner_range);
    }
}

/* Steps through the axes by the size that it knows. Returns their number. */
static size_t read_fvar(tr_bytes fvar) {
    const size_t axes = tr_field(fvar, 8, 2);
    const size_t instances = tr_field(fvar, 4, 2) + axes * AXIS_SIZE;
    const size_t size = tr_field(fvar, 14, 2);
    tr_use_range(fvar, tr_field(fvar, 4, 2), axes * AXIS_SIZE);
    for (size_t i = 0; axes && i < tr_field(fvar, 12, 2); i++) {
        tr_use_range(fvar, instances + i * size, size);
        tr_use_index(3 + 4 * axes, size);
    }
    return axes;
}

static void read_avar(tr_bytes avar, tr_bytes axes) {
    size_t at = 8;
    for (size_t i = 0; i < tr_field(avar, 6, 2); i++) {
        const size_t size = 2 + 4 * tr_field(avar, at, 2);
        tr_use_range(avar, at, size);
        tr_use_range(axes, i, axes.len ? 1 : 0);
        at += size;
    }
    if (tr_field(avar, 0, 2) == 2 && tr_field(avar, at + 4, 4)) {
        const item_store store = {avar, axes, tr_field(avar, at + 4, 4)};
        fetch_items(store, tr_field(avar, at, 4), axes.len, true);
    }
}

static void read_stat(tr_bytes stat) {
    static const size_t sizes[] = {0, 12, 20, 16};
    const size_t axes = tr_field(stat, 6, 2);
    const size_t offsets = tr_field(stat, 14, 4);
    tr_use_range(stat, 18, tr_field(stat, 2, 2) ? 2 : 0);
    tr_use_range(stat, tr_field(stat, 8, 4), axes * RECORD_SIZE);
    for (size_t i = 0; i < tr_field(stat, 12, 2); i++) {
        const size_t at = offsets + tr_field(stat, offsets + 2 * i, 2);
        const size_t format = tr_field(stat, at, 2);
        if (format >= 1 && format <= 3) {
            tr_use_range(stat, at, sizes[format]);
            tr_use_index(tr_field(stat, at + 2, 2), axes);
        }
        for (size_t part = 0; format == 4 && part < tr_field(stat, at + 2, 2); part++) {
            tr_use_range(stat, at + 8 + 6 * part, 6);
            tr_use_index(tr_field(stat, at + 8 + 6 * part, 2), axes);
        }
    }
}

/* Only the first map, of advances, has a meaning when it is absent. */
static void read_glyph_deltas(tr_bytes table, size_t maps, tr_bytes axes, size_t glyphs) {
    for (size_t i = 0; table.len && i < maps; i++) {
        const size_t map = tr_field(table, 8 + 4 * i, 4);
        fetch_items((item_store){table, axes, tr_field(table, 4, 4)}, map,
                    map || i == 0 ? glyphs : 0, false);
    }
}

static void read_mvar(tr_bytes mvar, tr_bytes axes) {
    const item_store store = {mvar, axes, tr_field(mvar, 10, 2)};
    for (size_t i = 0; i < tr_field(mvar, 8, 2); i++) {
        const size_t at = 12 + i * RECORD_SIZE;
        fetch_deltas(store, tr_field(mvar, at + 4, 2), tr_field(mvar, at + 6, 2));
    }
}

void tr_read_design_space(tr_design_space font, size_t glyphs) {
    tr_heap heap = {0};
    const tr_bytes axes = tr_marks(&heap, font.fvar.len ? read_fvar(font.fvar) : 0);
    if (font.avar.len) {
        read_avar(font.avar, axes);
    }
    if (font.stat.len) {
        read_stat(font.stat);
    }
    if (font.mvar.len) {
        read_mvar(font.mvar, axes);
    }
    read_glyph_deltas(font.hvar, 3, axes, glyphs);
    read_glyph_deltas(font.vvar, 4, axes, glyphs);
    tr_release(&heap);
}
