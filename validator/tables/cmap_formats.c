/* The cmap subtables that map characters, formats 0 to 13. cmap_codes.c reads their codes. */
#include "tables/cmap.h"

enum { SUBHEADER_SIZE = 8, LAST_BYTE = 0xFF, LAST_WORD = 0xFFFF };

/* Format 2 has as many subheaders as its largest key needs. */
static int64_t count_subheaders(walk *w, const field_value *keys) {
    const column items = walk_items(w, keys);
    uint32_t largest = 0;
    for (uint32_t i = 0; i < items.count && walk_charge(w, 1); i++) {
        largest = column_at(&items, i) > largest ? column_at(&items, i) : largest;
    }
    return largest / SUBHEADER_SIZE + 1;
}

CHECKED_SHAPE(CmapFormat0, check_format_0,
    U16(format),
    LENGTH16(length),
    U16(language),
    ARRAY(256, GLYPH8(glyphIdArray)));

SHAPE(SubHeader,
    U16(firstCode),
    U16(entryCount),
    I16(idDelta),
    U16(idRangeOffset));

CHECKED_SHAPE(CmapFormat2, check_format_2,
    U16(format),
    LENGTH16(length),
    U16(language),
    ARRAY(256, U16(subHeaderKeys, CLEAR_BITS(SUBHEADER_SIZE - 1, RULE_CMAP_SUBHEADER_KEY))),
    ARRAY(count_subheaders(w, &self->subHeaderKeys), RECORD(subHeaders, SubHeader)),
    ARRAY(rest / 2, U16(glyphIdArray, POOL)));

CHECKED_SHAPE(CmapFormat4, check_format_4,
    U16(format),
    LENGTH16(length),
    U16(language),
    U16(segCountX2),
    U16(searchRange),
    U16(entrySelector),
    U16(rangeShift),
    ARRAY(segCountX2 / 2, U16(endCode)),
    U16(reservedPad, RESERVED),
    ARRAY(segCountX2 / 2, U16(startCode)),
    ARRAY(segCountX2 / 2, I16(idDelta)),
    ARRAY(segCountX2 / 2, U16(idRangeOffset)),
    ARRAY(rest / 2, U16(glyphIdArray, POOL)));

CHECKED_SHAPE(CmapFormat6, check_format_6,
    U16(format),
    LENGTH16(length),
    U16(language),
    U16(firstCode),
    U16(entryCount),
    ARRAY(entryCount, GLYPH16(glyphIdArray)));

SHAPE(SequentialMapGroup,
    U32(startCharCode),
    U32(endCharCode),
    U32(startGlyphID));

CHECKED_SHAPE(CmapFormat8, check_format_8,
    U16(format),
    U16(reserved, RESERVED),
    LENGTH32(length),
    U32(language),
    ARRAY(8192, U8(is32)),
    U32(numGroups),
    ARRAY(numGroups, RECORD(groups, SequentialMapGroup)));

CHECKED_SHAPE(CmapFormat10, check_format_10,
    U16(format),
    U16(reserved, RESERVED),
    LENGTH32(length),
    U32(language),
    U32(startCharCode),
    U32(numChars),
    ARRAY(numChars, GLYPH16(glyphIdArray)));

CHECKED_SHAPE(CmapFormat12, check_format_12,
    U16(format),
    U16(reserved, RESERVED),
    LENGTH32(length),
    U32(language),
    U32(numGroups),
    ARRAY(numGroups, RECORD(groups, SequentialMapGroup)));

SHAPE(ConstantMapGroup,
    U32(startCharCode),
    U32(endCharCode),
    GLYPH32(glyphID));

CHECKED_SHAPE(CmapFormat13, check_format_13,
    U16(format),
    U16(reserved, RESERVED),
    LENGTH32(length),
    U32(language),
    U32(numGroups),
    ARRAY(numGroups, RECORD(groups, ConstantMapGroup)));

/* What every format has. `last` is the array that ends it. */
static void check_common(walk *w, const field_value *format, const field_value *length,
                         const field_value *language, const field_value *last) {
    const int64_t filled = (int64_t)(last->at + walk_bytes(w, last).len - format->at);
    if (length->value != filled) {
        spot where = walk_spot(w, length);
        where.tolerated = true; /* OTS minds spare bytes only in format 14 */
        spot_report(w->s, where, RULE_CMAP_LENGTH, filled);
    }
    if (w->context != CODES_MACINTOSH && language->value != 0) {
        walk_report(w, language, RULE_CMAP_LANGUAGE, 0);
    }
    cmap_note_subtable(w, format, length, language->value);
}

static void check_format_0(walk *w, const CmapFormat0 *t) {
    const column glyphs = walk_items(w, &t->glyphIdArray);
    check_common(w, &t->format, &t->length, &t->language, &t->glyphIdArray);
    cmap_check_trimmed(&glyphs, (spot){0}, LAST_BYTE);
}

static void check_format_2(walk *w, const CmapFormat2 *t) {
    scan_enter(w->s, STAGE_CMAP_2);
    check_common(w, &t->format, &t->length, &t->language, &t->glyphIdArray);
    cmap_check_subheaders(&(cmap_subheaders){
        .first_codes = walk_column(w, &t->subHeaders, MEMBER(SubHeader, firstCode)),
        .entry_counts = walk_column(w, &t->subHeaders, MEMBER(SubHeader, entryCount)),
        .deltas = walk_column(w, &t->subHeaders, MEMBER(SubHeader, idDelta)),
        .range_offsets = walk_column(w, &t->subHeaders, MEMBER(SubHeader, idRangeOffset)),
        .glyphs = walk_items(w, &t->glyphIdArray)});
}

/* The last segment that a binary search can reach if it trusts the header. */
static int64_t farthest_segment(const CmapFormat4 *t) {
    int64_t segment = t->rangeShift.value / 2;
    int64_t step = t->searchRange.value / 4;
    for (int64_t level = 0; level < t->entrySelector.value && step > 0; level++, step /= 2) {
        segment += step;
    }
    return segment;
}

static void check_search_field(const walk *w, const field_value *field, int64_t wanted,
                               bool overrun) {
    if (field->value != wanted) {
        walk_report(w, field,
                    overrun && field->value > wanted ? RULE_CMAP_SEARCH_OVERRUN
                                                     : RULE_CMAP_SEARCH_FIELD,
                    wanted);
    }
}

static void check_search_fields(const walk *w, const CmapFormat4 *t) {
    int64_t levels = 0;
    while (4 << levels <= t->segCountX2.value) {
        levels++;
    }
    /* Some PDF writers get the fields wrong, and the common viewers do not use them. */
    const bool overrun = !w->facts->kind.in_pdf && farthest_segment(t) >= t->segCountX2.value / 2;
    check_search_field(w, &t->searchRange, 2 << levels, overrun);
    check_search_field(w, &t->entrySelector, levels, overrun);
    check_search_field(w, &t->rangeShift, t->segCountX2.value - (2 << levels), overrun);
}

static void check_format_4(walk *w, const CmapFormat4 *t) {
    cmap_state *state = w->state;
    scan_enter(w->s, STAGE_CMAP_4);
    check_common(w, &t->format, &t->length, &t->language, &t->glyphIdArray);
    if (t->segCountX2.value % 2 != 0) {
        walk_stop(w, walk_spot(w, &t->segCountX2), RULE_CMAP_SEGMENT_COUNT_ODD, 0);
        return;
    }
    if (t->segCountX2.value == 0) {
        walk_report(w, &t->segCountX2, RULE_CMAP_SENTINEL_MISSING, 0);
        return;
    }
    check_search_fields(w, t);
    const cmap_segments segments = {.ends = walk_items(w, &t->endCode),
                                    .starts = walk_items(w, &t->startCode),
                                    .deltas = walk_items(w, &t->idDelta),
                                    .range_offsets = walk_items(w, &t->idRangeOffset),
                                    .glyphs = walk_items(w, &t->glyphIdArray)};
    if (cmap_check_segments(&segments) && w->context == CODES_UNICODE && !state->segments.ends.w) {
        state->segments = segments;
    }
}

static void check_format_6(walk *w, const CmapFormat6 *t) {
    const column glyphs = walk_items(w, &t->glyphIdArray);
    check_common(w, &t->format, &t->length, &t->language, &t->glyphIdArray);
    cmap_check_trimmed(&glyphs, walk_spot(w, &t->firstCode), LAST_WORD);
}

static void check_format_10(walk *w, const CmapFormat10 *t) {
    const column glyphs = walk_items(w, &t->glyphIdArray);
    check_common(w, &t->format, &t->length, &t->language, &t->glyphIdArray);
    cmap_check_trimmed(&glyphs, walk_spot(w, &t->startCharCode), LAST_UNICODE);
}

/* Both kinds of group have their members in the same order. */
static cmap_groups groups_of(walk *w, const field_value *count, const field_value *groups) {
    if (count->value == 0) {
        walk_report(w, count, RULE_CMAP_EMPTY_LIST, 0);
    }
    return (cmap_groups){
        .starts = walk_column(w, groups, MEMBER(SequentialMapGroup, startCharCode)),
        .ends = walk_column(w, groups, MEMBER(SequentialMapGroup, endCharCode)),
        .glyphs = walk_column(w, groups, MEMBER(SequentialMapGroup, startGlyphID))};
}

static void check_format_8(walk *w, const CmapFormat8 *t) {
    const cmap_groups groups = groups_of(w, &t->numGroups, &t->groups);
    const column is32 = walk_items(w, &t->is32);
    scan_enter(w->s, STAGE_CMAP_8);
    walk_report(w, &t->format, RULE_CMAP_FORMAT_8, 0);
    check_common(w, &t->format, &t->length, &t->language, &t->groups);
    if (cmap_check_groups(&groups, true)) {
        cmap_check_is32(&groups, &is32);
    }
}

static void check_format_12(walk *w, const CmapFormat12 *t) {
    cmap_state *state = w->state;
    const cmap_groups groups = groups_of(w, &t->numGroups, &t->groups);
    check_common(w, &t->format, &t->length, &t->language, &t->groups);
    if (cmap_check_groups(&groups, true) && w->context == CODES_UNICODE &&
        !state->groups.starts.w) {
        state->groups = groups;
    }
}

static void check_format_13(walk *w, const CmapFormat13 *t) {
    const cmap_groups groups = groups_of(w, &t->numGroups, &t->groups);
    check_common(w, &t->format, &t->length, &t->language, &t->groups);
    cmap_check_groups(&groups, false);
}
