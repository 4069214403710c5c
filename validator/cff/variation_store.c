#include "cff/variation_store.h"

enum {
    OPEN_ENDED_LENGTH = 0xFFFF,
    STORE_HEADER_SIZE = 8,
    AXIS_SIZE = 6,
    ONE = 0x4000, /* in F2DOT14 */
    MAX_REGIONS = 0x7FFF,
    LONG_WORDS = 0x8000,
};

typedef struct {
    scan *s;
    variation_store *store;
    span body;
    size_t header_size;
    size_t used; /* the furthest that any part reaches into the body */
} store_reader;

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
    scan_report(s, (fault){.rule = rule, .offset = at, .found = found, .subject = span_text(part)});
}

/* `sized_at` is the field that gave the size. */
static bool take(store_reader *r, cursor *c, uint64_t size, const char *part, size_t sized_at,
                 span *out) {
    if (!cur_take(c, size, out)) {
        return refuse(r->s, RULE_VARIATION_STORE_TRUNCATED, part, sized_at, cur_left(c), size);
    }
    r->used = c->pos > r->used ? c->pos : r->used;
    return true;
}

static bool follow(store_reader *r, size_t field, const char *part, cursor *out) {
    const uint32_t offset = span_be(r->body, field, 4);
    if (offset < r->header_size || offset >= r->body.len) {
        return refuse(r->s, RULE_VARIATION_STORE_OFFSET, part, r->body.origin + field, offset,
                      r->body.len);
    }
    *out = (cursor){r->body, offset};
    return true;
}

typedef struct {
    int32_t start, peak, end;
} axis_range;

static axis_range axis_of(const variation_store *store, size_t region, size_t axis) {
    const size_t at = (region * store->axes + axis) * AXIS_SIZE;
    return (axis_range){signed_16(span_be(store->regions, at, 2)),
                        signed_16(span_be(store->regions, at + 2, 2)),
                        signed_16(span_be(store->regions, at + 4, 2))};
}

static void check_axis(scan *s, const variation_store *store, size_t region, size_t axis) {
    const axis_range range = axis_of(store, region, axis);
    const size_t at = store->regions.origin + (region * store->axes + axis) * AXIS_SIZE;
    const double coordinates[] = {(double)range.start / ONE, (double)range.peak / ONE,
                                  (double)range.end / ONE};
    scan_observe_entry(
        s, (entry_event){
               .key = span_text("region"), .offset = at, .values = coordinates, .value_count = 3});
    for (size_t i = 0; i < COUNT_OF(coordinates); i++) {
        if (coordinates[i] < -1 || coordinates[i] > 1) {
            report(s, RULE_VARIATION_STORE_COORDINATE_RANGE, "", at + 2 * i, coordinates[i]);
            return;
        }
    }
    if (range.start > range.peak || range.peak > range.end) {
        report(s, RULE_VARIATION_STORE_REGION_ORDER, "", at, (double)region);
    } else if (range.start < 0 && range.end > 0 && range.peak != 0) {
        report(s, RULE_VARIATION_STORE_REGION_STRADDLES_ZERO, "", at, (double)region);
    }
}

static bool read_regions(store_reader *r) {
    const char *part = "region list";
    variation_store *store = r->store;
    cursor c;
    span counts;
    if (!follow(r, 2, part, &c) || !take(r, &c, 4, part, cur_offset(&c), &counts)) {
        return false;
    }
    store->axes = span_be(counts, 0, 2);
    store->axes_at = counts.origin;
    store->region_count = span_be(counts, 2, 2);
    scan_observe_field(r->s, "axisCount", counts.origin, store->axes);
    scan_observe_field(r->s, "regionCount", counts.origin + 2, store->region_count);
    if (store->region_count > MAX_REGIONS) {
        return refuse(r->s, RULE_VARIATION_STORE_TOO_MANY_REGIONS, part, counts.origin + 2,
                      store->region_count, MAX_REGIONS);
    }
    if (store->region_count == 0) {
        report(r->s, RULE_VARIATION_STORE_NO_REGIONS, "regions", counts.origin + 2, 0);
    } else if (store->axes == 0) {
        report(r->s, RULE_VARIATION_STORE_NO_REGIONS, "axes", counts.origin, 0);
    }
    const uint64_t size = (uint64_t)store->axes * store->region_count * AXIS_SIZE;
    if (!take(r, &c, size, part, counts.origin, &store->regions) ||
        !scan_charge(r->s, size + store->region_count, counts.origin)) {
        return false;
    }
    for (size_t region = 0; region < store->region_count; region++) {
        for (size_t axis = 0; axis < store->axes; axis++) {
            check_axis(r->s, store, region, axis);
        }
    }
    return true;
}

/* CFF2 has no delta sets, but a general reader of stores would load them. */
static bool check_delta_sets(store_reader *r, cursor *c, span counts) {
    const uint64_t items = span_be(counts, 0, 2);
    const uint32_t word_field = span_be(counts, 2, 2);
    const uint64_t words = word_field % LONG_WORDS;
    const uint64_t regions = span_be(counts, 4, 2);
    if (items) {
        report(r->s, RULE_VARIATION_STORE_ITEM_COUNT, "itemCount", counts.origin, (double)items);
    }
    if (words > regions) {
        return refuse(r->s, RULE_VARIATION_STORE_WORD_COUNT, "", counts.origin + 2, words, regions);
    }
    if (word_field) {
        report(r->s, RULE_VARIATION_STORE_ITEM_COUNT, "wordDeltaCount", counts.origin + 2,
               word_field);
    }
    span delta_sets;
    const uint64_t row = (regions + words) * (word_field >= LONG_WORDS ? 2 : 1);
    return take(r, c, items * row, "ItemVariationData", counts.origin, &delta_sets);
}

static bool read_list(store_reader *r, uint32_t number) {
    const char *part = "ItemVariationData";
    const size_t field = STORE_HEADER_SIZE + 4 * (size_t)number;
    region_list *list = &r->store->lists[number];
    if (span_be(r->body, field, 4) == 0) {
        report(r->s, RULE_VARIATION_STORE_NULL_DATA, part, r->body.origin + field, number);
        return true;
    }
    cursor c;
    span counts;
    if (!follow(r, field, part, &c) || !take(r, &c, 6, part, cur_offset(&c), &counts) ||
        !take(r, &c, 2 * (uint64_t)span_be(counts, 4, 2), part, counts.origin + 4,
              &list->indexes) ||
        !scan_charge(r->s, counts.len + list->indexes.len, counts.origin)) {
        return false;
    }
    const size_t size = region_list_size(list);
    scan_observe_field(r->s, "regionIndexCount", counts.origin + 4, (double)size);
    for (size_t i = 0; i < size; i++) {
        const uint32_t region = span_be(list->indexes, 2 * i, 2);
        scan_observe_field(r->s, "regionIndex", list->indexes.origin + 2 * i, region);
        if (region >= r->store->region_count) {
            return refuse(r->s, RULE_VARIATION_STORE_REGION_INDEX, part,
                          list->indexes.origin + 2 * i, region, r->store->region_count);
        }
    }
    list->present = true;
    if (size <= MAX_BLEND_REGIONS && size > r->store->row_length) {
        r->store->row_length = size;
    }
    return check_delta_sets(r, &c, counts);
}

static bool read_body(store_reader *r, size_t length_at) {
    const char *part = "Item Variation Store";
    variation_store *store = r->store;
    cursor c = {.in = r->body};
    span header;
    span offsets;
    if (!take(r, &c, STORE_HEADER_SIZE, part, length_at, &header)) {
        return false;
    }
    const uint32_t format = span_be(header, 0, 2);
    if (format != 1) {
        return refuse(r->s, RULE_VARIATION_STORE_FORMAT, part, header.origin, format, 1);
    }
    const uint32_t count = span_be(header, 6, 2);
    scan_observe_field(r->s, "itemVariationDataCount", header.origin + 6, count);
    if (!take(r, &c, 4 * (uint64_t)count, part, header.origin + 6, &offsets) ||
        !scan_charge(r->s, 2 * offsets.len, header.origin)) {
        return false;
    }
    r->header_size = c.pos;
    store->lists = scan_alloc(r->s, count, sizeof *store->lists);
    if (!store->lists || !read_regions(r)) {
        return false;
    }
    store->list_count = count;
    bool read = true;
    for (uint32_t number = 0; number < count && !r->s->halted; number++) {
        read &= read_list(r, number);
    }
    return read;
}

bool variation_store_read(scan *s, cursor *c, variation_store *out) {
    const size_t at = cur_offset(c);
    store_reader r = {.s = s, .store = out};
    uint32_t length = 0;
    scan_enter(s, STAGE_VARIATION_STORE);
    *out = (variation_store){.state = STORE_BROKEN};
    if (!cur_read_be(c, 2, &length) || length > cur_left(c)) {
        return refuse(s, RULE_VARIATION_STORE_TRUNCATED, "VariationStore", at, cur_left(c),
                      length ? length : 2);
    }
    scan_observe_structure(
        s, (structure_event){
               .kind = "VariationStore", .number = NO_ID, .offset = at, .len = 2 + (size_t)length});
    const uint64_t room = length == OPEN_ENDED_LENGTH ? cur_left(c) : length;
    if (!span_slice(c->in, c->pos, room, &r.body) || !read_body(&r, at)) {
        return false;
    }
    if (r.used > length) {
        report(s, RULE_VARIATION_STORE_LENGTH_65535, "", at, (double)r.used);
    }
    c->pos += r.used > length ? r.used : length;
    out->deltas = scan_resize(s, NULL, CFF2_STACK_LIMIT * out->row_length, sizeof *out->deltas);
    out->state = out->deltas && !s->halted ? STORE_READ : STORE_BROKEN;
    return out->state == STORE_READ;
}

void variation_store_free(scan *s, variation_store *store) {
    for (size_t i = 0; i < store->list_count; i++) {
        scan_free(s, store->lists[i].weights);
    }
    scan_free(s, store->lists);
    scan_free(s, store->deltas);
    *store = (variation_store){.state = STORE_ABSENT};
}

region_list *variation_list(const variation_store *store, double vsindex) {
    const bool listed = store->state == STORE_READ && vsindex >= 0 && vsindex < store->list_count;
    return listed && store->lists[(size_t)vsindex].present ? &store->lists[(size_t)vsindex] : NULL;
}

fault variation_list_fault(const variation_store *store, double vsindex, rule_id without_store,
                           size_t at) {
    const rule_id rules[] = {[STORE_ABSENT] = without_store,
                             [STORE_BROKEN] = RULE_NONE,
                             [STORE_READ] = RULE_VSINDEX_OUT_OF_RANGE};
    return (fault){
        .rule = rules[store->state], .offset = at, .found = vsindex, .limit = store->list_count};
}

/* The scalar of one axis, as OpenType's variation algorithm defines it. */
static double axis_weight(axis_range range, int32_t coordinate) {
    const bool ignored = range.peak == 0 || range.start > range.peak || range.peak > range.end ||
                         (range.start < 0 && range.end > 0);
    if (ignored || coordinate == range.peak) {
        return 1;
    }
    if (coordinate <= range.start || coordinate >= range.end) {
        return 0;
    }
    const int32_t foot = coordinate < range.peak ? range.start : range.end;
    return (double)(coordinate - foot) / (range.peak - foot);
}

static bool compute_weights(scan *s, const variation_store *store, region_list *list) {
    const size_t size = region_list_size(list);
    const size_t at = list->indexes.origin;
    /* The first charge also bounds the memory that many lists can take. */
    if (!scan_charge(s, 8 * (uint64_t)size * size, at)) {
        return false;
    }
    list->weights = scan_alloc(s, size * size, sizeof *list->weights);
    for (size_t i = 0; list->weights && i < size * size; i++) {
        const size_t peak_of = span_be(list->indexes, 2 * (i / size), 2);
        const size_t region = span_be(list->indexes, 2 * (i % size), 2);
        double weight = 1;
        size_t axis = 0;
        for (; axis < store->axes && weight > 0; axis++) {
            weight *= axis_weight(axis_of(store, region, axis), axis_of(store, peak_of, axis).peak);
        }
        list->weights[i] = (float)weight;
        if (!scan_charge(s, 2 * axis, at)) {
            return false;
        }
    }
    return list->weights != NULL;
}

bool variation_goes_negative(scan *s, const variation_store *store, region_list *list, double base,
                             const double *deltas, peak_value *out) {
    const double slack = 1e-3; /* for the weights' single precision */
    const size_t size = region_list_size(list);
    double bound = base;
    for (size_t i = 0; i < size; i++) {
        bound += deltas[i] < 0 ? deltas[i] : 0;
    }
    if (bound >= 0 || (!list->weights && !compute_weights(s, store, list)) ||
        !scan_charge(s, size * size / 4, list->indexes.origin)) {
        return false;
    }
    for (size_t peak = 0; peak < size; peak++) {
        double value = base;
        for (size_t i = 0; i < size; i++) {
            value += deltas[i] * list->weights[peak * size + i];
        }
        if (value < -slack) {
            *out = (peak_value){value, span_be(list->indexes, 2 * peak, 2)};
            return true;
        }
    }
    return false;
}
