#include "variations/item_store.h"

enum {
    HEADER_SIZE = 8,
    DATA_HEADER_SIZE = 6,
    ONE = 0x4000, /* in F2DOT14 */
    MAX_REGIONS = 0x7FFF,
    LONG_WORDS = 0x8000,
    NO_VARIATION_INDEX = 0xFFFF,
    WORK_PER_FINDING = 16,
    WORK_PER_COPIED_INDEX = 4,
};

typedef struct {
    scan *s;
    item_store_checks extra;
    item_store store;
    span room;
    size_t header_size;
    size_t used; /* the furthest that any part reaches into the room */
    const field_step *store_field;
    field_step steps[3];
} store_reader;

/* Replaces the path from step `depth` on. */
static void enter_field(store_reader *r, size_t depth, const char *name, uint32_t index) {
    r->steps[depth] = (field_step){
        .outer = depth ? &r->steps[depth - 1] : r->store_field, .name = name, .index = index};
    r->s->place.field = r->store_field ? &r->steps[depth] : NULL;
}

/* In a table, a field is announced by its path. CFF2 has no paths. */
static void observe_field(const store_reader *r, const char *name, uint32_t index, size_t at,
                          uint32_t value) {
    scan_place *place = &r->s->place;
    const field_step field = {.outer = place->field, .name = name, .index = index};
    if (r->s->config->observer) {
        place->field = r->store_field ? &field : NULL;
        scan_observe_field(r->s, index == NO_ID ? name : "regionIndex", at, value);
        place->field = field.outer;
    }
}

/* As far as it lies in the room. CFF2 announces its store as a whole. */
static void observe_part(const store_reader *r, const char *kind, size_t at, uint64_t size) {
    const size_t left = span_end(r->room) - at;
    if (r->store_field) {
        scan_observe_structure(r->s, (structure_event){.kind = kind,
                                                       .number = NO_ID,
                                                       .offset = at,
                                                       .len = size < left ? (size_t)size : left});
    }
}

static bool refuse(scan *s, rule_id rule, const char *part, size_t at, uint64_t found,
                   uint64_t limit) {
    scan_stop(s, (fault){.rule = rule,
                         .offset = at,
                         .found = (double)found,
                         .limit = (double)limit,
                         .subject = span_text(part)});
    return false;
}

static void report(scan *s, rule_id rule, const char *part, size_t at, double found) {
    /* In a table, which has field paths, a finding costs what the walker charges for one. */
    if (!s->place.field || scan_charge(s, WORK_PER_FINDING, at)) {
        scan_report(
            s, (fault){.rule = rule, .offset = at, .found = found, .subject = span_text(part)});
    }
}

/* `sized_at` is the field that gave the size. */
static bool take(store_reader *r, cursor *c, uint64_t size, const char *part, size_t sized_at,
                 span *out) {
    if (!cur_take(c, size, out)) {
        return refuse(r->s, RULE_VARIATION_STORE_TRUNCATED, part, sized_at, cur_left(c), size);
    }
    scan_use(r->s, *out);
    r->used = c->pos > r->used ? c->pos : r->used;
    return true;
}

static bool follow(store_reader *r, size_t field, const char *part, cursor *out) {
    const uint32_t offset = span_be(r->room, field, 4);
    if (offset < r->header_size || offset >= r->room.len) {
        return refuse(r->s, RULE_VARIATION_STORE_OFFSET, part, r->room.origin + field, offset,
                      r->room.len);
    }
    *out = (cursor){r->room, offset};
    return true;
}

static void check_axis(scan *s, axis_range range, uint32_t region) {
    const double coordinates[] = {(double)range.start / ONE, (double)range.peak / ONE,
                                  (double)range.end / ONE};
    scan_observe_entry(s, (entry_event){.key = span_text("region"),
                                        .offset = range.at,
                                        .values = coordinates,
                                        .value_count = 3});
    for (size_t i = 0; i < COUNT_OF(coordinates); i++) {
        if (coordinates[i] < -1 || coordinates[i] > 1) {
            report(s, RULE_VARIATION_STORE_COORDINATE_RANGE, "", range.at + 2 * i, coordinates[i]);
            return;
        }
    }
    if (axis_is_out_of_order(range)) {
        report(s, RULE_VARIATION_STORE_REGION_ORDER, "", range.at, region);
    } else if (axis_straddles_zero(range)) {
        report(s, RULE_VARIATION_STORE_REGION_STRADDLES_ZERO, "", range.at, region);
    }
}

static bool read_regions(store_reader *r) {
    const char *part = "region list";
    variation_regions *regions = &r->store.regions;
    cursor c;
    span counts;
    enter_field(r, 0, "variationRegionListOffset", NO_ID);
    if (!follow(r, 2, part, &c)) {
        return false;
    }
    enter_field(r, 0, "variationRegionList", NO_ID);
    if (!take(r, &c, 4, part, cur_offset(&c), &counts)) {
        return false;
    }
    *regions = (variation_regions){.axes = span_be(counts, 0, 2),
                                   .count = span_be(counts, 2, 2),
                                   .axes_at = counts.origin,
                                   .count_at = counts.origin + 2};
    const uint64_t size = (uint64_t)regions->axes * regions->count * REGION_AXIS_SIZE;
    observe_part(r, "VariationRegionList", counts.origin, counts.len + size);
    observe_field(r, "axisCount", NO_ID, regions->axes_at, regions->axes);
    observe_field(r, "regionCount", NO_ID, regions->count_at, regions->count);
    if (regions->count > MAX_REGIONS) {
        enter_field(r, 1, "regionCount", NO_ID);
        return refuse(r->s, RULE_VARIATION_STORE_TOO_MANY_REGIONS, part, regions->count_at,
                      regions->count, MAX_REGIONS);
    }
    if (r->extra.region_counts) {
        r->extra.region_counts(r->s, regions);
    }
    if (!take(r, &c, size, part, counts.origin, &regions->coordinates) ||
        !scan_charge(r->s, size + regions->count, counts.origin)) {
        return false;
    }
    for (uint32_t region = 0; region < regions->count && !r->s->halted; region++) {
        enter_field(r, 1, "variationRegions", region);
        for (uint32_t axis = 0; axis < regions->axes; axis++) {
            enter_field(r, 2, "regionAxes", axis);
            check_axis(r->s, region_axis(regions, region, axis), region);
        }
    }
    return true;
}

static size_t data_offset_field(uint32_t outer) {
    return HEADER_SIZE + 4 * (size_t)outer;
}

static uint64_t region_indexes_size(span counts) {
    return 2 * (uint64_t)span_be(counts, 4, 2);
}

static item_data data_of(span counts, span region_indexes) {
    const uint32_t word_field = span_be(counts, 2, 2);
    return (item_data){.items = span_be(counts, 0, 2),
                       .word_field = word_field,
                       .words = word_field % LONG_WORDS,
                       .long_words = word_field >= LONG_WORDS,
                       .items_at = counts.origin,
                       .words_at = counts.origin + 2,
                       .region_indexes = region_indexes};
}

static bool check_region_indexes(store_reader *r, span indexes) {
    for (uint32_t i = 0; i < indexes.len / 2; i++) {
        const size_t at = 2 * (size_t)i;
        const uint32_t region = span_be(indexes, at, 2);
        observe_field(r, "regionIndexes", i, indexes.origin + at, region);
        if (region >= r->store.regions.count) {
            enter_field(r, 1, "regionIndexes", i);
            return refuse(r->s, RULE_VARIATION_STORE_REGION_INDEX, "ItemVariationData",
                          indexes.origin + at, region, r->store.regions.count);
        }
    }
    return true;
}

/* Any value is a valid delta, so the rows need only fit. */
static bool take_delta_sets(store_reader *r, cursor *c, const item_data *data) {
    const uint64_t regions = item_data_regions(data);
    if (data->words > regions) {
        enter_field(r, 1, "wordDeltaCount", NO_ID);
        return refuse(r->s, RULE_VARIATION_STORE_WORD_COUNT, "", data->words_at, data->words,
                      regions);
    }
    span rows;
    enter_field(r, 1, "itemCount", NO_ID);
    return take(r, c, item_data_rows_size(data), "ItemVariationData", data->items_at, &rows);
}

static bool read_data(store_reader *r, uint32_t outer) {
    const char *part = "ItemVariationData";
    const size_t field = data_offset_field(outer);
    enter_field(r, 0, "itemVariationDataOffsets", outer);
    if (span_be(r->room, field, 4) == 0) {
        report(r->s, RULE_VARIATION_STORE_NULL_DATA, part, r->room.origin + field, outer);
        /* FreeType takes the store's header for the subtable, and copies the indexes it counts. */
        const uint64_t indexes = region_indexes_size(r->room) / 2;
        return scan_charge(r->s, indexes * WORK_PER_COPIED_INDEX, r->room.origin + field);
    }
    cursor c;
    span counts;
    span indexes;
    if (!follow(r, field, part, &c)) {
        return false;
    }
    enter_field(r, 0, "itemVariationData", outer);
    if (!take(r, &c, DATA_HEADER_SIZE, part, cur_offset(&c), &counts) ||
        !take(r, &c, region_indexes_size(counts), part, counts.origin + 4, &indexes) ||
        !scan_charge(r->s, counts.len + indexes.len, counts.origin)) {
        return false;
    }
    const item_data data = data_of(counts, indexes);
    observe_part(r, part, counts.origin, counts.len + indexes.len + item_data_rows_size(&data));
    if (r->store_field) {
        observe_field(r, "itemCount", NO_ID, data.items_at, data.items);
        observe_field(r, "wordDeltaCount", NO_ID, data.words_at, data.word_field);
    }
    observe_field(r, "regionIndexCount", NO_ID, counts.origin + 4,
                  (uint32_t)item_data_regions(&data));
    if (!check_region_indexes(r, indexes)) {
        return false;
    }
    if (r->extra.data_counts) {
        r->extra.data_counts(r->s, &data);
    }
    return take_delta_sets(r, &c, &data);
}

static bool read_header(store_reader *r, size_t placed_at) {
    const char *part = "Item Variation Store";
    cursor c = {.in = r->room};
    span header;
    span offsets;
    if (!take(r, &c, HEADER_SIZE, part, placed_at, &header)) {
        return false;
    }
    const uint32_t format = span_be(header, 0, 2);
    if (format != 1) {
        enter_field(r, 0, "format", NO_ID);
        return refuse(r->s, RULE_VARIATION_STORE_FORMAT, part, header.origin, format, 1);
    }
    const uint32_t count = span_be(header, 6, 2);
    observe_part(r, "ItemVariationStore", header.origin, data_offset_field(count));
    observe_field(r, "itemVariationDataCount", NO_ID, header.origin + 6, count);
    enter_field(r, 0, "itemVariationDataCount", NO_ID);
    if (!take(r, &c, 4 * (uint64_t)count, part, header.origin + 6, &offsets)) {
        return false;
    }
    r->store.data_count = count;
    r->header_size = c.pos;
    return scan_charge(r->s, 2 * offsets.len, header.origin);
}

/* A fault in one subtable leaves the others their meaning. */
static bool read_all_data(store_reader *r) {
    bool read = true;
    for (uint32_t outer = 0; outer < r->store.data_count && !r->s->halted; outer++) {
        read &= read_data(r, outer);
    }
    return read && !r->s->halted;
}

bool item_store_read(scan *s, span room, size_t placed_at, item_store_checks extra,
                     item_store *out) {
    store_reader r = {.s = s, .extra = extra, .room = room, .store_field = s->place.field};
    scan_enter(s, STAGE_VARIATION_STORE);
    r.store.known = read_header(&r, placed_at) && read_regions(&r) && read_all_data(&r);
    r.store.bytes = span_head(room, r.used);
    s->place.field = r.store_field;
    *out = r.store.known ? r.store : (item_store){.known = false};
    return out->known;
}

/* Tests the bounds again, since a mapped file can change after item_store_read(). */
bool item_store_data(const item_store *store, uint32_t outer, item_data *out) {
    const uint64_t offset =
        outer < store->data_count ? span_be(store->bytes, data_offset_field(outer), 4) : 0;
    span counts;
    span indexes;
    if (offset == 0 || !span_slice(store->bytes, offset, DATA_HEADER_SIZE, &counts) ||
        !span_slice(store->bytes, offset + counts.len, region_indexes_size(counts), &indexes)) {
        return false;
    }
    *out = data_of(counts, indexes);
    return true;
}

delta_set_status item_store_find(const item_store *store, uint32_t outer, uint32_t inner) {
    if (outer == NO_VARIATION_INDEX && inner == NO_VARIATION_INDEX) {
        return DELTA_SET_NO_VARIATION;
    }
    if (!store->known) {
        return DELTA_SET_UNKNOWN;
    }
    if (outer >= store->data_count) {
        return DELTA_SET_BAD_OUTER;
    }
    item_data data;
    if (!item_store_data(store, outer, &data)) {
        return DELTA_SET_NO_VARIATION;
    }
    return inner < data.items ? DELTA_SET_PRESENT : DELTA_SET_BAD_INNER;
}
