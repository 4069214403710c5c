/* A font has tens of thousands of tuples, so their headers are read by hand. The descriptions name
 * their fields for the observer. */
#include "truetype/tuples.h"

#include "truetype/packed.h"
#include "variations/regions.h"
#include "walker/record.h"

enum {
    SHARED_POINT_NUMBERS = 0x8000,
    RESERVED_IN_COUNT = 0x7000,
    EMBEDDED_PEAK_TUPLE = 0x8000,
    INTERMEDIATE_REGION = 0x4000,
    PRIVATE_POINT_NUMBERS = 0x2000,
    RESERVED_IN_INDEX = 0x1000,
    TUPLE_INDEX_MASK = 0x0FFF,

    WORK_PER_STORE = 16,
    WORK_PER_TUPLE = 8,
    SHOWN_TUPLES = 16,
};

#define COORDINATE(name)                                                                           \
    I16(name, RANGE(-COORDINATE_ONE, COORDINATE_ONE, RULE_TUPLES_COORDINATE_RANGE))

SHAPE(TupleVariationStore,
    BITS16(tupleVariationCount, RESERVED_BITS(RESERVED_IN_COUNT)),
    U16(dataOffset));

/* The context is the number of axes. */
SHAPE(TupleVariationHeader,
    U16(variationDataSize),
    BITS16(tupleIndex, RESERVED_BITS(RESERVED_IN_INDEX)),
    IF(tupleIndex & EMBEDDED_PEAK_TUPLE, ARRAY(context, COORDINATE(peakTuple))),
    IF(tupleIndex & INTERMEDIATE_REGION, ARRAY(context, COORDINATE(intermediateStartTuple))),
    IF(tupleIndex & INTERMEDIATE_REGION, ARRAY(context, COORDINATE(intermediateEndTuple))));

typedef struct {
    walk *w;
    const tuple_store *store;
    cursor headers, data;
    bool has_shared_points;
    uint32_t shared_points; /* their count */
    uint32_t tuple;         /* the present one */
} store_reader;

typedef struct {
    size_t offset;
    uint32_t size, index;
    span peak, start, end; /* empty unless they are embedded */
} tuple_header;

/* ---- Places ---- */

static spot spot_at(const walk *w, const char *name, size_t offset, int64_t value) {
    return (spot){.table = w->table,
                  .name = name,
                  .index = NO_ID,
                  .at = offset - w->table->data.origin,
                  .value = value};
}

static spot header_spot(const store_reader *r, const char *member, size_t offset, int64_t value) {
    spot where = spot_at(r->w, "tupleVariationHeaders", offset, value);
    where.index = r->tuple;
    where.member = member;
    return where;
}

static spot size_spot(const store_reader *r, const tuple_header *header) {
    return header_spot(r, "variationDataSize", header->offset, header->size);
}

static spot index_spot(const store_reader *r, const tuple_header *header, int64_t value) {
    return header_spot(r, "tupleIndex", header->offset + 2, value);
}

/* Announces a record that is known to lie in the table. */
static void observe(const store_reader *r, const shape *described, size_t offset) {
    field_value values[COUNT_OF(TupleVariationHeader_fields)] = {0};
    const shape_scope scope = {.w = r->w, .values = values, .context = r->store->axes};
    size_t at = offset - r->w->table->data.origin;
    for (size_t i = 0; i < described->field_count; i++) {
        const shape_field *field = &described->fields[i];
        const int64_t count = described->count_of(&scope, i);
        if (count < 0 || (size_t)count * field->width > r->w->table->data.len - at) {
            continue;
        }
        values[i] = (field_value){
            .field = field, .value = field->count ? count : field_read(r->w, field, at), .at = at};
        at += (size_t)count * field->width;
    }
    record_observe(r->w, &(record){.shape = described, .values = values});
}

static void observe_header(const store_reader *r, const tuple_header *header) {
    scan_place *place = &r->w->s->place;
    const field_step step = {
        .outer = place->field, .name = "tupleVariationHeaders", .index = r->tuple};
    place->field = &step;
    observe(r, &TupleVariationHeader_shape, header->offset);
    place->field = step.outer;
}

/* ---- Headers ---- */

static bool read_header(store_reader *r, tuple_header *header) {
    cursor *in = &r->headers;
    const size_t tuple_size = (size_t)r->store->axes * COORDINATE_SIZE;
    header->offset = cur_offset(in);
    if (!cur_read_be(in, 2, &header->size) || !cur_read_be(in, 2, &header->index)) {
        return false;
    }
    const size_t edge_size = header->index & INTERMEDIATE_REGION ? tuple_size : 0;
    return cur_take(in, header->index & EMBEDDED_PEAK_TUPLE ? tuple_size : 0, &header->peak) &&
           cur_take(in, edge_size, &header->start) && cur_take(in, edge_size, &header->end);
}

static int32_t coordinate_at(span tuple, size_t at) {
    return signed_16(span_be(tuple, at, COORDINATE_SIZE));
}

static void check_coordinates(const store_reader *r, const char *name, span tuple) {
    for (size_t at = 0; at < tuple.len; at += COORDINATE_SIZE) {
        const int32_t value = coordinate_at(tuple, at);
        if (!coordinate_is_normal(value)) {
            spot_report(r->w->s, header_spot(r, name, tuple.origin + at, value),
                        RULE_TUPLES_COORDINATE_RANGE, 0);
        }
    }
}

static void check_region(const store_reader *r, const tuple_header *header, span peak) {
    check_coordinates(r, "intermediateStartTuple", header->start);
    check_coordinates(r, "intermediateEndTuple", header->end);
    for (size_t at = 0; at < peak.len; at += COORDINATE_SIZE) {
        const axis_range range = {coordinate_at(header->start, at), coordinate_at(peak, at),
                                  coordinate_at(header->end, at), header->start.origin + at};
        const rule_id rule = axis_is_out_of_order(range)  ? RULE_TUPLES_REGION_ORDER
                             : axis_straddles_zero(range) ? RULE_TUPLES_REGION_STRADDLES_ZERO
                                                          : RULE_NONE;
        if (rule != RULE_NONE) {
            const int64_t axis = (int64_t)(at / COORDINATE_SIZE);
            spot where = header_spot(r, "intermediateStartTuple", range.at, axis);
            where.tolerated = range.start <= range.end; /* OTS does not look at the peak */
            spot_report(r->w->s, where, rule, 0);
        }
    }
}

static void check_header(const store_reader *r, const tuple_header *header) {
    const tuple_store *store = r->store;
    scan *s = r->w->s;
    const uint32_t shared = header->index & TUPLE_INDEX_MASK;
    const size_t tuple_size = (size_t)store->axes * COORDINATE_SIZE;
    span peak = header->peak;
    if (header->index & RESERVED_IN_INDEX) {
        spot_report(s, index_spot(r, header, header->index), RULE_TABLE_RESERVED_BITS,
                    RESERVED_IN_INDEX);
    }
    if (header->index & EMBEDDED_PEAK_TUPLE) {
        check_coordinates(r, "peakTuple", peak);
    } else if (!store->of_glyph) {
        spot_report(s, index_spot(r, header, header->index), RULE_CVAR_PEAK_MISSING, 0);
    } else if (shared >= store->shared_count ||
               !span_slice(store->shared_peaks, shared * tuple_size, tuple_size, &peak)) {
        spot_report(s, index_spot(r, header, shared), RULE_TUPLES_SHARED_INDEX,
                    store->shared_count);
    }
    scan_use(s, peak);
    if (header->index & INTERMEDIATE_REGION) {
        check_region(r, header, peak);
    }
}

/* ---- Serialized data ---- */

/* Data that has run out has no byte to show, so the field that `bounds` it takes the blame. */
static void stop_in_data(walk *w, spot where, const fault *raised, span data, spot bounds) {
    where.at = raised->offset < span_end(data) ? raised->offset - w->table->data.origin : bounds.at;
    where.value = (int64_t)raised->found;
    walk_stop(w, where, raised->rule, (int64_t)raised->limit);
}

static void stop_in_tuple(const store_reader *r, const tuple_header *header, const char *part,
                          const fault *raised, span data) {
    const spot where = {
        .table = r->w->table, .name = "serializedData", .index = r->tuple, .member = part};
    stop_in_data(r->w, where, raised, data, size_spot(r, header));
}

static void check_data(const store_reader *r, const tuple_header *header, span data) {
    const bool of_glyph = r->store->of_glyph;
    cursor in = {data, 0};
    uint32_t count = r->shared_points;
    fault raised;
    if (header->index & PRIVATE_POINT_NUMBERS) {
        if (!packed_skip_points(&in, r->store->points, &count, &raised)) {
            stop_in_tuple(r, header, "pointNumbers", &raised, data);
            return;
        }
    } else if (!r->has_shared_points) {
        walk_stop(r->w, index_spot(r, header, header->index), RULE_TUPLES_NO_POINTS, 0);
        return;
    }
    if (!packed_skip_deltas(&in, count, &raised)) {
        stop_in_tuple(r, header, of_glyph ? "xDeltas" : "deltas", &raised, data);
    } else if (of_glyph && !packed_skip_deltas(&in, count, &raised)) {
        stop_in_tuple(r, header, "yDeltas", &raised, data);
    } else if (cur_left(&in) > 0) {
        spot_report(r->w->s, size_spot(r, header), RULE_TUPLES_DATA_UNUSED, (int64_t)in.pos);
    }
    scan_use(r->w->s, cur_since(&in, 0));
}

/* ---- The store ---- */

/* Finds the serialized data, and moves past its shared point numbers. */
static bool open_data(store_reader *r, spot offset, bool needed) {
    walk *w = r->w;
    const span bytes = r->store->bytes;
    if (offset.value > (int64_t)bytes.len) {
        const int64_t start = (int64_t)(bytes.origin - w->table->data.origin);
        offset.value += start;
        return walk_stop(w, offset, RULE_TABLE_OFFSET_OUT_OF_BOUNDS, start + (int64_t)bytes.len);
    }
    if (offset.value == 0 && needed) {
        return walk_stop(w, offset, RULE_TABLE_OFFSET_NULL, 0);
    }
    r->data = (cursor){bytes, (size_t)offset.value};
    fault raised;
    if (r->has_shared_points &&
        !packed_skip_points(&r->data, r->store->points, &r->shared_points, &raised)) {
        const spot where = {.table = w->table, .name = "sharedPointNumbers", .index = NO_ID};
        stop_in_data(w, where, &raised, bytes, offset);
        return false;
    }
    scan_use(w->s, cur_since(&r->data, (size_t)offset.value));
    return true;
}

static bool check_tuples(store_reader *r, spot count) {
    walk *w = r->w;
    for (r->tuple = 0; r->tuple < count.value; r->tuple++) {
        tuple_header header;
        span data;
        if (!read_header(r, &header)) {
            return walk_stop(w, count, RULE_TUPLES_HEADERS_OUT_OF_BOUNDS, r->tuple);
        }
        if (r->store->observed && r->tuple < SHOWN_TUPLES) {
            observe_header(r, &header);
        }
        check_header(r, &header);
        if (!cur_take(&r->data, header.size, &data)) {
            return walk_stop(w, size_spot(r, &header), RULE_TUPLES_DATA_OUT_OF_BOUNDS,
                             (int64_t)cur_left(&r->data));
        }
        check_data(r, &header, data);
    }
    return true;
}

size_t tuples_check(walk *w, const tuple_store *store) {
    const span bytes = store->bytes;
    const size_t at = store->header_at;
    const uint32_t stored = span_be(bytes, at, 2);
    const uint32_t tuples = stored & TUPLE_COUNT_MASK;
    spot count = spot_at(w, "tupleVariationCount", bytes.origin + at, stored);
    const spot offset = spot_at(w, "dataOffset", bytes.origin + at + 2, span_be(bytes, at + 2, 2));
    store_reader r = {.w = w,
                      .store = store,
                      .headers = {bytes, at + TUPLE_STORE_HEADER_SIZE},
                      .has_shared_points = stored & SHARED_POINT_NUMBERS};
    if (!walk_charge(w, WORK_PER_STORE + (uint64_t)WORK_PER_TUPLE * tuples + bytes.len)) {
        return bytes.len;
    }
    if (store->observed) {
        observe(&r, &TupleVariationStore_shape, bytes.origin + at);
    }
    if (stored & RESERVED_IN_COUNT) {
        spot_report(w->s, count, RULE_TABLE_RESERVED_BITS, stored & RESERVED_IN_COUNT);
    }
    count.value = tuples;
    if (tuples == 0) {
        spot_report(w->s, count, RULE_TUPLES_NONE, 0);
    }
    const bool has_data = tuples > 0 || r.has_shared_points;
    if (!open_data(&r, offset, has_data) || !check_tuples(&r, count)) {
        return bytes.len;
    }
    scan_use(w->s, cur_since(&r.headers, at));
    if (has_data && offset.value < (int64_t)r.headers.pos) {
        spot_report(w->s, offset, RULE_TUPLES_DATA_IN_HEADERS, (int64_t)r.headers.pos);
    }
    return r.data.pos > r.headers.pos ? r.data.pos : r.headers.pos;
}
