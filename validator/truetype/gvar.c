/* gvar, the variations of TrueType glyphs. */
#include "truetype/glyph.h"
#include "truetype/truetype.h"
#include "truetype/tuples.h"

enum { LONG_OFFSETS = 1, MOST_PADDING = 3, SHOWN_GLYPHS = 16 };
enum { WORK_PER_GLYPH = 4, WORK_PER_COMPONENT = 4 };

/* Its offsets may be 0 where they lead to nothing, so the check follows them. */
CHECKED_SHAPE(GlyphVariations, check_gvar,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(axisCount),
    U16(sharedTupleCount),
    U32(sharedTuplesOffset),
    U16(glyphCount),
    BITS16(flags),
    U32(glyphVariationDataArrayOffset),
    IF(!(flags & LONG_OFFSETS), ARRAY(glyphCount + 1, U16(glyphVariationDataOffsets))),
    IF(flags & LONG_OFFSETS, ARRAY(glyphCount + 1, U32(longGlyphVariationDataOffsets))));

typedef struct {
    column offsets;
    const field_value *base;
    uint32_t scale;
    uint32_t shown; /* glyphs that the observer has been told of */
    tuple_store store;
    uint64_t *steps; /* for each of the font's glyphs */
} gvar_reader;

/* An entry of the offsets, with the place in the table that it stands for. */
static spot boundary(const gvar_reader *r, uint32_t index) {
    return (spot){.table = r->offsets.w->table,
                  .name = "glyphVariationDataOffsets",
                  .index = index,
                  .at = r->offsets.at + index * r->offsets.stride,
                  .value = r->base->value + (int64_t)column_at(&r->offsets, index) * r->scale};
}

static void check_order(const walk *w, const field_value *offset, int64_t start, size_t earliest) {
    if (start < (int64_t)earliest) {
        spot where = walk_spot(w, offset);
        where.value = start;
        spot_report(w->s, where, RULE_GVAR_PARTS_OUT_OF_ORDER, (int64_t)earliest);
    }
}

static bool take_shared_tuples(walk *w, const GlyphVariations *t, span *peaks) {
    const size_t header_end = w->reach;
    const int64_t start = t->sharedTuplesOffset.value;
    const int64_t tuple_size = t->axisCount.value * COORDINATE_SIZE;
    spot size = walk_spot(w, &t->sharedTupleCount);
    size.value *= tuple_size;
    if (!walk_take(w, (uint64_t)start, walk_spot(w, &t->sharedTuplesOffset), size,
                   RULE_TABLE_OFFSET_OUT_OF_BOUNDS, peaks) ||
        !walk_charge(w, peaks->len)) {
        return false;
    }
    if (peaks->len == 0) {
        w->reach = header_end;
        return true;
    }
    check_order(w, &t->sharedTuplesOffset, start, header_end);
    for (size_t at = 0; at < peaks->len; at += COORDINATE_SIZE) {
        const int32_t value = signed_16(span_be(*peaks, at, COORDINATE_SIZE));
        if (!coordinate_is_normal(value)) {
            const spot where = {.table = w->table,
                                .name = "sharedTuples",
                                .index = (uint32_t)(at / (size_t)tuple_size),
                                .at = (size_t)start + at,
                                .value = value};
            spot_report(w->s, where, RULE_TUPLES_COORDINATE_RANGE, 0);
        }
    }
    return true;
}

/* A glyph beyond the limit counts for nothing, so that those which use it are not blamed too. */
static uint64_t limit_steps(const walk *w, spot where, uint64_t steps) {
    const uint64_t work = w->s->config->limits.glyph_work;
    if ((steps + STEPS_PER_GLYPH_WORK - 1) / STEPS_PER_GLYPH_WORK <= work) {
        return steps;
    }
    where.value = (int64_t)steps;
    spot_report(w->s, where, RULE_LIMIT_VARIATION_WORK, (int64_t)work * STEPS_PER_GLYPH_WORK);
    return 0;
}

/* Returns the steps that a reader takes: for each tuple, one for each axis and each point. */
static uint64_t check_store(walk *w, const tuple_store *store) {
    const span bytes = store->bytes;
    const size_t start = bytes.origin - w->table->data.origin;
    const uint64_t tuples = span_be(bytes, 0, 2) & TUPLE_COUNT_MASK;
    const size_t used = tuples_check(w, store);
    if (bytes.len - used > MOST_PADDING) {
        const spot rest = {
            .table = w->table, .at = start + used, .value = (int64_t)(bytes.len - used)};
        spot_report(w->s, rest, RULE_GVAR_BYTES_UNUSED, 0);
    }
    const spot count = {
        .table = w->table, .name = "tupleVariationCount", .index = NO_ID, .at = start};
    return limit_steps(w, count, tuples * (store->axes + store->points));
}

/* The glyph's data runs from `start`, which lies in the table, to `end`. */
static void check_glyph(walk *w, gvar_reader *r, uint32_t glyph, int64_t start, spot end) {
    scan_place *place = &w->s->place;
    tuple_store *store = &r->store;
    const uint32_t points = glyph < w->facts->counts.glyphs ? w->facts->glyf.points[glyph] : NO_ID;
    if (end.value < start) {
        walk_stop(w, end, RULE_GVAR_OFFSETS_DESCEND, start);
    } else if (!span_slice(w->table->data, (uint64_t)start, (uint64_t)(end.value - start),
                           &store->bytes)) {
        walk_stop(w, end, RULE_TABLE_OFFSET_OUT_OF_BOUNDS, (int64_t)w->table->data.len);
    } else if (store->bytes.len < TUPLE_STORE_HEADER_SIZE) {
        end.value -= start;
        walk_stop(w, end, RULE_TUPLES_STORE_TOO_SHORT, TUPLE_STORE_HEADER_SIZE);
    } else if (points == NO_ID) {
        /* A finding has said why there is no glyph to hold the data against. */
        w->cut = true;
    } else {
        const field_step step = {.name = "glyphVariationData", .index = glyph};
        store->points = points + PHANTOM_POINTS;
        store->observed = w->s->config->observer && r->shown++ < SHOWN_GLYPHS;
        place->field = &step;
        r->steps[glyph] = check_store(w, store);
        place->field = NULL;
    }
}

/* A reader varies a component anew each time that a glyph uses it. A composite may have no data of
 * its own, so its entry of the offsets takes the blame. */
static void add_components(walk *w, const gvar_reader *r) {
    const font_facts *facts = w->facts;
    const glyph_table glyf = {.w = &(walk){.table = facts->glyf.table, .facts = w->facts}};
    for (uint32_t i = 0; i < facts->glyf.composite_count && !w->s->halted; i++) {
        const uint32_t glyph = facts->glyf.composites[i];
        cursor in = {.pos = GLYPH_HEADER_SIZE};
        if (glyph >= r->offsets.count || !glyph_bytes(&glyf, glyph, &in.in)) {
            continue;
        }
        uint64_t steps = r->steps[glyph];
        component part = {.flags = MORE_COMPONENTS};
        while (part.flags & MORE_COMPONENTS && component_read(&in, &part) &&
               walk_charge(w, WORK_PER_COMPONENT)) {
            /* The bytes of a mapped file may have changed since glyf was checked. */
            steps += part.glyph < facts->counts.glyphs ? r->steps[part.glyph] : 0;
        }
        w->s->place.glyph = glyph;
        r->steps[glyph] = limit_steps(w, boundary(r, glyph), steps);
    }
}

static void check_glyphs(walk *w, gvar_reader *r) {
    const int64_t size = (int64_t)w->table->data.len;
    const size_t earliest = w->reach;
    const spot first = boundary(r, 0);
    if (first.value > size) {
        walk_stop(w, r->base->value > size ? walk_spot(w, r->base) : first,
                  RULE_TABLE_OFFSET_OUT_OF_BOUNDS, size);
        return;
    }
    /* Past a faulty offset, the start of the next glyph's data is not known. */
    bool start_known = true;
    int64_t start = first.value;
    const uint32_t outer_glyph = w->s->place.glyph;
    for (uint32_t glyph = 0; glyph + 1 < r->offsets.count && !w->s->halted; glyph++) {
        const spot end = boundary(r, glyph + 1);
        if (start_known && end.value != start) {
            w->s->place.glyph = glyph;
            check_glyph(w, r, glyph, start, end);
        }
        const bool sound = end.value >= start && end.value <= size;
        start = sound ? end.value : start;
        start_known = sound;
    }
    add_components(w, r);
    w->s->place.glyph = outer_glyph;
    if (start > first.value) {
        check_order(w, r->base, first.value, earliest);
        w->reach = (size_t)start > w->reach ? (size_t)start : w->reach;
    }
}

static void check_gvar(walk *w, const GlyphVariations *t) {
    const font_counts *font = &w->facts->counts;
    const bool long_offsets = t->flags.value & LONG_OFFSETS;
    gvar_reader r = {.offsets = walk_items(w, long_offsets ? &t->longGlyphVariationDataOffsets
                                                           : &t->glyphVariationDataOffsets),
                     .base = &t->glyphVariationDataArrayOffset,
                     .scale = long_offsets ? 1 : 2,
                     .store = {.axes = (uint32_t)t->axisCount.value,
                               .of_glyph = true,
                               .shared_count = (uint32_t)t->sharedTupleCount.value}};
    if (t->glyphCount.value != font->glyphs && t->glyphCount.value != font->fewest_glyphs) {
        walk_report(w, &t->glyphCount, RULE_GVAR_GLYPH_COUNT, font->glyphs);
    }
    if (font->axes != NO_ID && t->axisCount.value != font->axes) {
        walk_stop(w, walk_spot(w, &t->axisCount), RULE_GVAR_AXIS_COUNT, font->axes);
    } else if (take_shared_tuples(w, t, &r.store.shared_peaks) &&
               walk_charge(w, 2 * (uint64_t)r.offsets.count +
                                  WORK_PER_GLYPH * (uint64_t)font->glyphs)) {
        w->facts->gvar.steps = w->kept = r.steps = scan_alloc(w->s, font->glyphs, sizeof *r.steps);
    }
    if (r.steps) {
        check_glyphs(w, &r);
    }
}

void gvar_check(walk *w) {
    scan_enter(w->s, STAGE_GVAR);
    walk_table(w, &GlyphVariations_shape);
}
