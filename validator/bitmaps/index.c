/* EBLC and CBLC, which say where the images are. images.c holds their offsets against the data. */
#include "bitmaps/strike.h"

/* A range is kept, and strikes can share their records. */
enum { WORK_PER_RANGE = 128, WORK_PER_ITEM = 4, RECORD_SIZE = 8 };

typedef struct {
    bitmap_range *ranges;
    size_t count, room;

    /* A subtable means other glyphs in each place that leads to it, so each gets a new context. */
    int64_t contexts;

    /* The strike and the record that are being walked. */
    bitmap_range next;
    uint32_t records;
    int64_t lowest, highest, highest_first;
    size_t end;
} index_state;

static int64_t glyphs_in_range(const walk *w) {
    const index_state *state = w->state;
    return state->next.last_glyph - state->next.first_glyph + 1;
}

#define INDEX_SUBHEADER U16(indexFormat), U16(imageFormat), U32(imageDataOffset)

SHAPE(BigGlyphMetrics,
    U8(height),
    U8(width),
    I8(horiBearingX),
    I8(horiBearingY),
    U8(horiAdvance),
    I8(vertBearingX),
    I8(vertBearingY),
    U8(vertAdvance));

CHECKED_SHAPE(IndexSubtableFormat1, check_format_1,
    INDEX_SUBHEADER,
    ARRAY(glyphs_in_range(w) + 1, U32(sbitOffsets)));

CHECKED_SHAPE(IndexSubtableFormat2, check_format_2,
    INDEX_SUBHEADER,
    U32(imageSize),
    RECORD(bigMetrics, BigGlyphMetrics));

CHECKED_SHAPE(IndexSubtableFormat3, check_format_3,
    INDEX_SUBHEADER,
    ARRAY(glyphs_in_range(w) + 1, U16(sbitOffsets)));

/* The glyph of the last pair means nothing. */
SHAPE(GlyphIdOffsetPair,
    U16(glyphID),
    U16(sbitOffset));

CHECKED_SHAPE(IndexSubtableFormat4, check_format_4,
    INDEX_SUBHEADER,
    U32(numGlyphs),
    ARRAY(numGlyphs + 1, RECORD(glyphArray, GlyphIdOffsetPair)));

CHECKED_SHAPE(IndexSubtableFormat5, check_format_5,
    INDEX_SUBHEADER,
    U32(imageSize),
    RECORD(bigMetrics, BigGlyphMetrics),
    U32(numGlyphs),
    ARRAY(numGlyphs, U16(glyphIdArray)));

FORMATS(IndexSubtable,
    FORMAT(1, IndexSubtableFormat1),
    FORMAT(2, IndexSubtableFormat2),
    FORMAT(3, IndexSubtableFormat3),
    FORMAT(4, IndexSubtableFormat4),
    FORMAT(5, IndexSubtableFormat5));

CHECKED_SHAPE(IndexSubtableRecord, check_record,
    GLYPH16(firstGlyphIndex, ASCENDING),
    GLYPH16(lastGlyphIndex),
    U32(indexSubtableOffset));

SHAPE(IndexSubtableList,
    ARRAY(((const index_state *)w->state)->records,
          RECORD(indexSubtableRecords, IndexSubtableRecord)));

CHECKED_SHAPE(BitmapSize, check_strike,
    U32(indexSubtableListOffset),
    U32(indexSubtableListSize),
    U32(numberOfIndexSubtables),
    U32(colorRef, RESERVED),
    LINE_METRICS(hori),
    LINE_METRICS(vert),
    U16(startGlyphIndex),
    U16(endGlyphIndex),
    U8(ppemX, PPEM_NOT_ZERO),
    U8(ppemY, PPEM_NOT_ZERO),
    U8(bitDepth),
    U8(flags, RESERVED_BITS(0xFC)));

CHECKED_SHAPE(BitmapLocations, check_header,
    U16(majorVersion),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(numSizes),
    ARRAY(numSizes, RECORD(bitmapSizes, BitmapSize)));

static bool is_colour(const walk *w) {
    return w->table->tag[0] == 'C';
}

bitmap_index_facts *index_facts_of(const walk *w) {
    return is_colour(w) ? &w->facts->cblc : &w->facts->eblc;
}

void bitmaps_check_version(const walk *w, const field_value *major) {
    if (major->value != (is_colour(w) ? 3 : 2)) {
        walk_report(w, major, RULE_TABLE_VERSION, 0);
    }
}

/* ---- Ranges ---- */

uint32_t range_glyph(const sfnt_table *index, const bitmap_range *range, uint32_t item) {
    return range->glyphs_at
               ? span_be(index->data, range->glyphs_at + (size_t)item * range->stride, 2)
               : range->first_glyph + item;
}

static size_t offset_at(const bitmap_range *range, uint32_t item) {
    return range->offsets_at + (size_t)item * range->stride;
}

uint64_t range_offset(const sfnt_table *index, const bitmap_range *range, uint32_t item) {
    return range->data_offset +
           (range->offsets_at ? span_be(index->data, offset_at(range, item), range->offset_width)
                              : (uint64_t)item * range->image_size);
}

static spot blamed_field(const bitmap_range *range, uint32_t item, size_t data_len) {
    if (range->data_offset >= data_len) {
        return (spot){.name = "imageDataOffset", .index = NO_ID, .at = range->data_offset_at};
    }
    if (!range->offsets_at) {
        return (spot){.name = "imageSize", .index = NO_ID, .at = range->image_size_at};
    }
    return (spot){.name = range->glyphs_at ? "glyphArray" : "sbitOffsets",
                  .member = range->glyphs_at ? "sbitOffset" : NULL,
                  .index = item + 1,
                  .at = offset_at(range, item + 1)};
}

void range_stop_at(walk *w, const sfnt_table *index, const bitmap_range *range, uint32_t item) {
    const field_step strike = {.name = "bitmapSizes", .index = range->strike};
    const field_step list = {.outer = &strike, .name = "indexSubtableList", .index = NO_ID};
    const field_step record = {
        .outer = &list, .name = "indexSubtableRecords", .index = range->record};
    const field_step subtable = {.outer = &record, .name = "indexSubtable", .index = NO_ID};
    spot where = blamed_field(range, item, w->table->data.len);
    where.table = index;
    where.value = (int64_t)range_offset(index, range, item + 1);
    const field_step *outer = w->s->place.field;
    w->s->place.field = &subtable;
    walk_stop(w, where, RULE_BITMAPS_IMAGE_OUT_OF_BOUNDS, (int64_t)w->table->data.len);
    w->s->place.field = outer;
}

/* ---- Subtables ---- */

/* The fields of any format. Those that it does not have are left empty. */
typedef struct {
    const field_value *header, *image_size, *metrics, *last;
    column offsets, glyphs;
} subtable_fields;

static bool take_format(walk *w, const subtable_fields *t, bitmap_range *range) {
    const spot number = walk_spot(w, &t->header[MEMBER(IndexSubtableFormat1, imageFormat)]);
    range->format = image_format_find(number.value);
    if (!range->format) {
        return walk_stop(w, number, RULE_TABLE_FORMAT_UNREADABLE, 0);
    }
    if (!range->format->metrics_size && !t->metrics) {
        return walk_stop(w, number, RULE_BITMAPS_METRICS_MISSING, t->header->value);
    }
    if (range->format->content == PNG_DATA && range->depth != COLOUR_DEPTH) {
        return walk_stop(w, number, RULE_BITMAPS_PNG_DEPTH, range->depth);
    }
    if (range->format->content == PNG_DATA && t->header->value == 4 && range->data_offset != 0) {
        walk_report(w, &t->header[MEMBER(IndexSubtableFormat4, imageDataOffset)],
                    RULE_BITMAPS_PNG_BASE_IGNORED, 0);
    }
    return true;
}

static bool take_metrics(walk *w, const subtable_fields *t, bitmap_range *range) {
    const span metrics = walk_bytes(w, t->metrics);
    range->size = (pixel_size){.height = (uint8_t)span_be(metrics, 0, 1),
                               .width = (uint8_t)span_be(metrics, 1, 1)};
    range->image_size = (uint32_t)t->image_size->value;
    range->image_size_at = (uint32_t)t->image_size->at;
    const uint32_t least = image_least_size(range->format, range->size, range->depth);
    return range->image_size >= least ||
           walk_stop(w, walk_spot(w, t->image_size), RULE_BITMAPS_IMAGE_TOO_SHORT, least);
}

static bool take_offsets(walk *w, const column *offsets, bitmap_range *range) {
    range->offsets_at = (uint32_t)offsets->at;
    range->offset_width = offsets->field->width;
    range->stride = (uint8_t)offsets->stride;
    for (uint32_t i = 0; i < range->count; i++) {
        const uint32_t start = column_at(offsets, i);
        if (column_at(offsets, i + 1) < start) {
            w->s->place.glyph = range_glyph(w->table, range, i);
            walk_stop(w, column_spot(offsets, i + 1), RULE_BITMAPS_OFFSETS_DESCEND, start);
            w->s->place.glyph = NO_ID;
            return false;
        }
    }
    return true;
}

static void take_glyphs(walk *w, const column *glyphs, bitmap_range *range) {
    const uint32_t last = range->last_glyph;
    range->glyphs_at = (uint32_t)glyphs->at;
    range->stride = (uint8_t)glyphs->stride;
    int64_t previous = -1;
    for (uint32_t i = 0; i < range->count; i++) {
        const uint32_t glyph = column_at(glyphs, i);
        if (glyph >= w->facts->counts.glyphs) {
            column_report(glyphs, i, RULE_TABLE_GLYPH_OUT_OF_RANGE, w->facts->counts.glyphs);
        } else if (glyph < range->first_glyph || glyph > last) {
            column_report(glyphs, i, RULE_BITMAPS_GLYPH_OUTSIDE_RANGE,
                          glyph > last ? last : range->first_glyph);
        } else if (glyph <= previous) {
            column_report(glyphs, i, RULE_TABLE_UNSORTED, previous);
        }
        previous = glyph;
    }
}

static void check_subtable(walk *w, subtable_fields t, int64_t count) {
    index_state *state = w->state;
    const size_t end = t.last->at + walk_bytes(w, t.last).len;
    state->end = end > state->end ? end : state->end;

    const field_value *data_offset = &t.header[MEMBER(IndexSubtableFormat1, imageDataOffset)];
    bitmap_range range = state->next;
    range.count = (uint32_t)count;
    range.data_offset = (uint32_t)data_offset->value;
    range.data_offset_at = (uint32_t)data_offset->at;
    if (!walk_charge(w, WORK_PER_ITEM * ((uint64_t)t.offsets.count + t.glyphs.count))) {
        return;
    }
    if (t.glyphs.field) {
        take_glyphs(w, &t.glyphs, &range);
    }
    if (!take_format(w, &t, &range) ||
        !(t.metrics ? take_metrics(w, &t, &range) : take_offsets(w, &t.offsets, &range))) {
        return;
    }
    bitmap_range *grown = scan_grow(w->s, state->ranges, state->count, &state->room, sizeof range);
    if (grown) {
        state->ranges = grown;
        grown[state->count++] = range;
    }
}

static void check_dense_offsets(walk *w, const field_value *header, const field_value *offsets) {
    const subtable_fields fields = {header, .last = offsets, .offsets = walk_items(w, offsets)};
    check_subtable(w, fields, glyphs_in_range(w));
}

static void check_format_1(walk *w, const IndexSubtableFormat1 *t) {
    check_dense_offsets(w, (const field_value *)t, &t->sbitOffsets);
}

static void check_format_3(walk *w, const IndexSubtableFormat3 *t) {
    check_dense_offsets(w, (const field_value *)t, &t->sbitOffsets);
}

static void check_format_2(walk *w, const IndexSubtableFormat2 *t) {
    const subtable_fields fields = {(const field_value *)t, &t->imageSize, &t->bigMetrics,
                                    .last = &t->bigMetrics};
    check_subtable(w, fields, glyphs_in_range(w));
}

static void check_format_4(walk *w, const IndexSubtableFormat4 *t) {
    const subtable_fields fields = {
        (const field_value *)t, .last = &t->glyphArray,
        .offsets = walk_column(w, &t->glyphArray, MEMBER(GlyphIdOffsetPair, sbitOffset)),
        .glyphs = walk_column(w, &t->glyphArray, MEMBER(GlyphIdOffsetPair, glyphID))};
    check_subtable(w, fields, t->numGlyphs.value);
}

static void check_format_5(walk *w, const IndexSubtableFormat5 *t) {
    const subtable_fields fields = {(const field_value *)t, &t->imageSize, &t->bigMetrics,
                                    &t->glyphIdArray, .glyphs = walk_items(w, &t->glyphIdArray)};
    check_subtable(w, fields, t->numGlyphs.value);
}

/* ---- Strikes ---- */

static void follow(walk *w, const field_value *offset, const shape *target) {
    index_state *state = w->state;
    if (offset->value % 4 != 0) {
        walk_report(w, offset, RULE_BITMAPS_UNALIGNED, 0);
    }
    if (walk_charge(w, WORK_PER_RANGE)) {
        walk_follow(w, w->base, walk_spot(w, offset), target, state->contexts++);
    }
}

static void check_record(walk *w, const IndexSubtableRecord *t) {
    index_state *state = w->state;
    const int64_t first = t->firstGlyphIndex.value;
    const int64_t last = t->lastGlyphIndex.value;
    /* A record that is out of order has its finding. */
    if (first > state->highest_first && first <= state->highest) {
        walk_report(w, &t->firstGlyphIndex, RULE_BITMAPS_RANGES_OVERLAP, state->highest);
    }
    state->lowest = first < state->lowest ? first : state->lowest;
    state->highest = last > state->highest ? last : state->highest;
    state->highest_first = first > state->highest_first ? first : state->highest_first;
    state->next.first_glyph = (uint32_t)first;
    state->next.last_glyph = (uint32_t)last;
    if (last < first) {
        walk_stop(w, walk_spot(w, &t->lastGlyphIndex), RULE_BITMAPS_RANGE_BACKWARDS, first);
    } else {
        follow(w, &t->indexSubtableOffset, &IndexSubtable_shape);
    }
    state->next.record++;
}

static bool check_depth(walk *w, const field_value *depth) {
    const int64_t bits = depth->value;
    if (bits == COLOUR_DEPTH && !is_colour(w)) {
        walk_report(w, depth, RULE_BITMAPS_COLOUR_IN_EBLC, 0);
    }
    return bits == 1 || bits == 2 || bits == 4 || bits == 8 || bits == COLOUR_DEPTH ||
           walk_stop(w, walk_spot(w, depth), RULE_BITMAPS_BIT_DEPTH, 0);
}

/* What the strike says of its list, against what the list holds. */
static void check_summary(walk *w, const BitmapSize *t) {
    const index_state *state = w->state;
    const int64_t start = t->indexSubtableListOffset.value;
    const int64_t room = (int64_t)w->table->data.len - start;
    if (t->indexSubtableListSize.value > room) {
        walk_report(w, &t->indexSubtableListSize, RULE_TABLE_LENGTH_OUT_OF_BOUNDS, room);
    } else if (t->indexSubtableListSize.value < (int64_t)state->end - start) {
        walk_report(w, &t->indexSubtableListSize, RULE_BITMAPS_LIST_SIZE,
                    (int64_t)state->end - start);
    }
    if (!w->cut && t->startGlyphIndex.value > state->lowest) {
        walk_report(w, &t->startGlyphIndex, RULE_BITMAPS_STRIKE_RANGE, state->lowest);
    }
    const int64_t end = t->endGlyphIndex.value;
    if (!w->cut && end != state->highest &&
        (end < state->highest || end >= w->facts->counts.glyphs)) {
        walk_report(w, &t->endGlyphIndex, RULE_BITMAPS_STRIKE_RANGE, state->highest);
    }
}

static void check_strike(walk *w, const BitmapSize *t) {
    index_state *state = w->state;
    const field_value *offset = &t->indexSubtableListOffset;
    spot count = walk_spot(w, &t->numberOfIndexSubtables);
    state->records = (uint32_t)count.value;
    state->next = (bitmap_range){.strike = state->next.strike, .depth = (uint8_t)t->bitDepth.value};
    state->lowest = INT64_MAX;
    state->highest = state->highest_first = -1;
    state->end = 0;
    count.value *= RECORD_SIZE;
    span records;
    if (check_depth(w, &t->bitDepth) && count.value > 0 &&
        walk_take(w, (uint64_t)offset->value, walk_spot(w, offset), count,
                  RULE_BITMAPS_SUBTABLE_COUNT, &records)) {
        follow(w, offset, &IndexSubtableList_shape);
        check_summary(w, t);
    }
    state->next.strike++;
}

static void check_header(walk *w, const BitmapLocations *t) {
    bitmaps_check_version(w, &t->majorVersion);
    index_facts_of(w)->strikes = walk_bytes(w, &t->bitmapSizes);
}

bool index_list_sizes(const walk *w, const bitmap_index_facts *index, uint8_t *bits) {
    enum { STRIKE_SIZE = 48, PPEMS_AT = 44 };
    if (!walk_charge(w, index->strikes.len)) {
        return false;
    }
    for (size_t at = PPEMS_AT; at < index->strikes.len; at += STRIKE_SIZE) {
        const uint32_t size = span_be(index->strikes, at, 2);
        bits[size / 8] |= (uint8_t)(1U << size % 8);
    }
    return true;
}

void bitmap_index_check(walk *w) {
    index_state state = {0};
    w->state = &state;
    w->unknown_format_stops = true;
    walk_table(w, &BitmapLocations_shape);
    w->state = NULL;
    w->kept = state.ranges;
    bitmap_index_facts *facts = index_facts_of(w);
    facts->table = w->table;
    facts->ranges = state.ranges;
    facts->range_count = state.count;
    facts->whole = !w->cut;
}
