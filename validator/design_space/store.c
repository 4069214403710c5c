#include "design_space/store.h"

enum { WORK_PER_ENTRY = 6, WORK_PER_SUBTABLE = 8, WORK_PER_ROW_BYTE = 2 };

/* ---- The store ---- */

/* avar's deltas span up to 2.0 in F2DOT14, which is more than 16 bits hold. */
static void check_word_size(scan *s, const item_data *data) {
    const uint32_t table = s->place.table;
    if (data->long_words && table != SFNT_TAG('C', 'O', 'L', 'R') &&
        table != SFNT_TAG('a', 'v', 'a', 'r')) {
        const field_step field = {s->place.field, .name = "wordDeltaCount", .index = NO_ID};
        s->place.field = &field;
        scan_report(s, (fault){.rule = RULE_VARIATION_STORE_LONG_WORDS, .offset = data->words_at});
        s->place.field = field.outer;
    }
}

static void check_axes(const walk *w, const variation_regions *regions) {
    const bool has_fvar = w->facts->kind.variable || w->facts->counts.axes != NO_ID;
    const uint32_t axes = has_fvar ? w->facts->counts.axes : 0;
    const spot where = {.table = w->table,
                        .name = "variationRegionList",
                        .member = "axisCount",
                        .index = NO_ID,
                        .at = regions->axes_at - w->table->data.origin,
                        .value = regions->axes};
    if (!scan_enter_if(w->s, STAGE_STORE_AXES, axes != NO_ID)) {
        return;
    }
    if (axes == 0 && regions->count > 0) {
        spot_report(w->s, where, RULE_VARIATION_STORE_NO_AXES, 0);
    } else if (axes > 0 && regions->axes != axes) {
        spot_report(w->s, where,
                    regions->count ? RULE_VARIATION_STORE_AXIS_COUNT
                                   : RULE_VARIATION_STORE_UNUSED_AXIS_COUNT,
                    axes);
    }
}

/* What the store costs a reader. FreeType copies a subtable's rows for each offset that leads to
 * it, and a delta set takes a step for each axis of each region that it names. */
static void check_cost(const walk *w, item_store *store) {
    const uint64_t allowed = w->s->config->limits.glyph_work;
    for (uint32_t outer = 0; outer < store->data_count; outer++) {
        item_data data = {0};
        const bool has_rows = item_store_data(store, outer, &data) && data.items > 0;
        if (!walk_charge(w, WORK_PER_SUBTABLE + item_data_rows_size(&data) * WORK_PER_ROW_BYTE)) {
            return;
        }
        const uint64_t steps =
            has_rows ? item_data_regions(&data) * (uint64_t)store->regions.axes : 0;
        if (steps > allowed) {
            const spot count = {w->table,
                                "itemVariationData",
                                "regionIndexCount",
                                outer,
                                .at = data.words_at + 2 - w->table->data.origin,
                                .value = (int64_t)steps};
            spot_report(w->s, count, RULE_LIMIT_DELTA_SET_WORK, (int64_t)allowed);
        } else if (steps > store->most_steps) {
            store->most_steps = steps;
        }
    }
}

void store_read(walk *w, const field_value *offset, item_store *out) {
    scan *s = w->s;
    const span data = w->table->data;
    const uint64_t start = w->base + (uint64_t)offset->value;
    span room;
    *out = (item_store){.damaged = offset->value != 0};
    if (offset->value == 0) {
        return;
    }
    scan_enter(s, STAGE_TABLE_STORES);
    if (!span_from(data, start, &room)) {
        spot where = walk_spot(w, offset);
        where.value = (int64_t)start;
        walk_stop(w, where, RULE_TABLE_OFFSET_OUT_OF_BOUNDS, (int64_t)data.len);
        return;
    }
    const field_step step = {
        .outer = s->place.field, .name = offset->field->name, .index = NO_ID, .followed = true};
    s->place.field = &step;
    const item_store_checks extra = {.data_counts = check_word_size};
    if (item_store_read(s, room, data.origin + offset->at, extra, out)) {
        const size_t end = (size_t)start + out->bytes.len;
        w->reach = end > w->reach ? end : w->reach;
        check_axes(w, &out->regions);
        check_cost(w, out);
    } else {
        *out = STORE_UNREADABLE;
        w->cut = true;
    }
    s->place.field = step.outer;
}

void store_check_index(walk *w, const item_store *store, spot where, uint32_t outer,
                       uint32_t inner) {
    const delta_set_status status = item_store_find(store, outer, inner);
    item_data data;
    scan_enter(w->s, STAGE_TABLE_STORES);
    if (status == DELTA_SET_UNKNOWN && !store->damaged) {
        spot_report(w->s, where, RULE_DELTA_SET_NO_STORE, 0);
    } else if (status == DELTA_SET_BAD_OUTER) {
        where.value = outer;
        spot_report(w->s, where, RULE_DELTA_SET_OUTER, store->data_count);
    } else if (status == DELTA_SET_BAD_INNER && item_store_data(store, outer, &data)) {
        where.value = inner;
        spot_report(w->s, where, RULE_DELTA_SET_INNER, data.items);
    }
}

bool store_charge_uses(const walk *w, const item_store *store, uint32_t uses) {
    return walk_charge(w, uses * store->most_steps);
}

/* ---- The map ---- */

static int64_t entry_size(int64_t entry_format) {
    return (entry_format >> 4 & 3) + 1;
}

CHECKED_SHAPE(DeltaSetIndexMapFormat0, check_format_0,
    U8(format),
    U8(entryFormat, RESERVED_BITS(0xC0)),
    U16(mapCount),
    ARRAY(mapCount * entry_size(entryFormat), U8(mapData)));

CHECKED_SHAPE(DeltaSetIndexMapFormat1, check_format_1,
    U8(format),
    U8(entryFormat, RESERVED_BITS(0xC0)),
    U32(mapCount),
    ARRAY(mapCount * entry_size(entryFormat), U8(mapData)));

FORMATS8(DeltaSetIndexMap,
    FORMAT(0, DeltaSetIndexMapFormat0),
    FORMAT(1, DeltaSetIndexMapFormat1));

static void check_entries(walk *w, int64_t entry_format, const field_value *count,
                          const field_value *data) {
    const item_store *store = w->state;
    const span entries = walk_bytes(w, data);
    const size_t size = (size_t)entry_size(entry_format);
    const unsigned inner_bits = (unsigned)(entry_format & 0x0F) + 1;
    if (count->value == 0) {
        walk_report(w, count, RULE_DELTA_SET_MAP_EMPTY, 0);
    }
    if (!walk_charge(w, (uint64_t)count->value * WORK_PER_ENTRY)) {
        return;
    }
    spot where = walk_spot(w, data);
    for (where.index = 0; where.index < count->value && !w->s->halted; where.index++) {
        const uint32_t entry = span_be(entries, where.index * size, size);
        where.at = data->at + where.index * size;
        store_check_index(w, store, where, entry >> inner_bits, entry & ((1U << inner_bits) - 1));
    }
}

/* A map's summary is twice its count, plus its format. */
static void check_format_0(walk *w, const DeltaSetIndexMapFormat0 *t) {
    check_entries(w, t->entryFormat.value, &t->mapCount, &t->mapData);
    w->summary = 2 * t->mapCount.value;
}

static void check_format_1(walk *w, const DeltaSetIndexMapFormat1 *t) {
    check_entries(w, t->entryFormat.value, &t->mapCount, &t->mapData);
    w->summary = 2 * t->mapCount.value + 1;
}

void index_map_read(walk *w, const field_value *offset, const item_store *store, index_map *out) {
    *out = (index_map){.present = offset->value != 0};
    if (!out->present) {
        return;
    }
    const walk caller = *w;
    item_store lent = *store;
    w->state = &lent;
    /* Readers from before format 1 take every map for format 0. */
    w->unknown_format_stops = true;
    const int64_t summary =
        walk_follow(w, w->base, walk_spot(w, offset), &DeltaSetIndexMap_shape, 0);
    w->state = caller.state;
    w->unknown_format_stops = caller.unknown_format_stops;
    if (summary != NO_SUMMARY) {
        out->count = (uint32_t)(summary / 2);
        out->format = (uint32_t)(summary % 2);
    }
}
