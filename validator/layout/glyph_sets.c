/* Coverage and ClassDef, the two ways in which a layout table names a set of glyphs. */
#include "layout/layout.h"

CHECKED_SHAPE(CoverageFormat1, check_glyph_list,
    U16(format),
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, GLYPH16(glyphArray, ASCENDING)));

SHAPE(RangeRecord,
    U16(startGlyphID),
    GLYPH16(endGlyphID),
    U16(startCoverageIndex));

CHECKED_SHAPE(CoverageFormat2, check_coverage_ranges,
    U16(format),
    U16(rangeCount, UP_TO_GLYPHS),
    ARRAY(rangeCount, RECORD(rangeRecords, RangeRecord)));

FORMATS(Coverage,
    FORMAT(1, CoverageFormat1),
    FORMAT(2, CoverageFormat2));

CHECKED_SHAPE(ClassDefFormat1, check_class_list,
    U16(format),
    U16(startGlyphID),
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, U16(classValues)));

SHAPE(ClassRange,
    U16(startGlyphID),
    U16(endGlyphID),
    U16(class));

CHECKED_SHAPE(ClassDefFormat2, check_class_ranges,
    U16(format),
    U16(classRangeCount, UP_TO_GLYPHS),
    ARRAY(classRangeCount, RECORD(classRangeRecords, ClassRange)));

FORMATS(ClassDef,
    FORMAT(1, ClassDefFormat1),
    FORMAT(2, ClassDefFormat2));

enum { WORK_PER_RANGE = 4, COVERAGE_HEADER = 4 };

/* Both kinds of range start with the same two fields. False if any is inside out. */
static bool check_ranges(walk *w, const field_value *ranges, bool is_coverage) {
    const column starts = walk_column(w, ranges, MEMBER(RangeRecord, startGlyphID));
    const column ends = walk_column(w, ranges, MEMBER(RangeRecord, endGlyphID));
    bool sound = true;
    int64_t previous_end = -1;
    if (!walk_charge(w, (uint64_t)starts.count * WORK_PER_RANGE)) {
        return false;
    }
    for (uint32_t i = 0; i < starts.count; i++) {
        const uint32_t start = column_at(&starts, i);
        const uint32_t end = column_at(&ends, i);
        if (start > end) {
            column_report(&starts, i, RULE_LAYOUT_RANGE_INVERTED, end);
            sound = false;
        } else if (start <= previous_end) {
            /* OTS lets a range of a Coverage start where the one before it ends. */
            spot where = column_spot(&starts, i);
            where.tolerated = previous_end == 0 || (is_coverage && start == previous_end);
            spot_report(w->s, where, RULE_LAYOUT_RANGES_UNSORTED, previous_end);
        }
        previous_end = end;
    }
    return sound;
}

static void check_glyph_list(walk *w, const CoverageFormat1 *t) {
    w->summary = t->glyphCount.value;
}

/* Some readers use startCoverageIndex and others count the glyphs, so the greater of both holds. */
static void check_coverage_ranges(walk *w, const CoverageFormat2 *t) {
    const column indexes =
        walk_column(w, &t->rangeRecords, MEMBER(RangeRecord, startCoverageIndex));
    if (!check_ranges(w, &t->rangeRecords, true)) {
        w->summary = NO_SUMMARY;
        return;
    }
    int64_t glyphs = 0;
    for (uint32_t i = 0; i < indexes.count; i++) {
        const glyph_range range = coverage_range(w, w->base, i);
        const int64_t size = (int64_t)range.last - range.first + 1;
        if (range.index != glyphs) {
            column_report(&indexes, i, RULE_LAYOUT_COVERAGE_INDEX, glyphs);
        }
        glyphs += size;
        w->summary = range.index + size > w->summary ? range.index + size : w->summary;
    }
    w->summary = glyphs > w->summary ? glyphs : w->summary;
}

static int64_t greatest_class(const column *classes) {
    uint32_t greatest = 0;
    const bool charged = walk_charge(classes->w, classes->count);
    for (uint32_t i = 0; charged && i < classes->count; i++) {
        const uint32_t class = column_at(classes, i);
        greatest = class > greatest ? class : greatest;
    }
    return greatest;
}

void layout_check_glyph_run(const walk *w, const field_value *first, const field_value *count,
                            rule_id rule) {
    const int64_t glyphs = w->facts->counts.glyphs;
    const int64_t last = first->value + count->value - 1;
    if (count->value > 0 && last >= glyphs) {
        spot blamed = walk_spot(w, first->value >= glyphs ? first : count);
        blamed.value = last;
        spot_report(w->s, blamed, rule, glyphs);
    }
}

static void check_class_list(walk *w, const ClassDefFormat1 *t) {
    layout_check_glyph_run(w, &t->startGlyphID, &t->glyphCount,
                           RULE_LAYOUT_CLASS_FOR_MISSING_GLYPH);
    const int64_t glyphs = w->facts->counts.glyphs;
    if (t->glyphCount.value == 0 && t->startGlyphID.value >= glyphs) {
        walk_report(w, &t->startGlyphID, RULE_TABLE_OVER_GLYPH_COUNT, glyphs - 1);
    }
    const column classes = walk_items(w, &t->classValues);
    w->summary = greatest_class(&classes);
}

static void check_class_ranges(walk *w, const ClassDefFormat2 *t) {
    const column classes = walk_column(w, &t->classRangeRecords, MEMBER(ClassRange, class));
    const column ends = walk_column(w, &t->classRangeRecords, MEMBER(ClassRange, endGlyphID));
    layout_check_indexes(&ends, w->facts->counts.glyphs, RULE_LAYOUT_CLASS_FOR_MISSING_GLYPH);
    w->summary =
        check_ranges(w, &t->classRangeRecords, false) ? greatest_class(&classes) : NO_SUMMARY;
}

void coverage_check_count(const walk *w, const field_value *coverage, int64_t count) {
    if (coverage->summary != NO_SUMMARY && count != NO_SUMMARY && coverage->summary != count) {
        spot where = walk_spot(w, coverage);
        where.value = coverage->summary;
        spot_report(w->s, where,
                    coverage->summary > count ? RULE_LAYOUT_COVERAGE_TOO_LARGE
                                              : RULE_LAYOUT_COVERAGE_TOO_SMALL,
                    count);
    }
}

uint32_t coverage_range_count(const walk *w, size_t at) {
    return span_be(w->table->data, at + 2, 2);
}

glyph_range coverage_range(const walk *w, size_t at, uint32_t number) {
    const span data = w->table->data;
    if (span_be(data, at, 2) == 1) {
        const uint32_t glyph = span_be(data, at + COVERAGE_HEADER + 2 * (size_t)number, 2);
        return (glyph_range){glyph, glyph, number};
    }
    const size_t range = at + COVERAGE_HEADER + 6 * (size_t)number;
    return (glyph_range){span_be(data, range, 2), span_be(data, range + 2, 2),
                         span_be(data, range + 4, 2)};
}

bool class_def_extent(const walk *w, size_t at, glyph_range *out) {
    const span data = w->table->data;
    const bool list = span_be(data, at, 2) == 1;
    const uint32_t count = span_be(data, at + (list ? 4 : 2), 2);
    if (count == 0) {
        return false;
    }
    /* The ranges lie as those of a Coverage do. */
    out->first = list ? span_be(data, at + 2, 2) : coverage_range(w, at, 0).first;
    out->last = list ? out->first + count - 1 : coverage_range(w, at, count - 1).last;
    return true;
}

glyph_bounds glyph_set_bounds(const walk *w, size_t at, bool is_class_def) {
    const span data = w->table->data;
    if (is_class_def && span_be(data, at, 2) == 1) {
        const uint32_t start = span_be(data, at + 2 * MEMBER(ClassDefFormat1, startGlyphID), 2);
        return (glyph_bounds){
            start, start + span_be(data, at + 2 * MEMBER(ClassDefFormat1, glyphCount), 2)};
    }
    /* The ranges of a ClassDef are laid out like those of a Coverage. They may be out of order. */
    const uint32_t ranges = coverage_range_count(w, at);
    const bool charged = walk_charge(w, (uint64_t)ranges * WORK_PER_RANGE);
    glyph_bounds bounds = {0};
    for (uint32_t i = 0; charged && i < ranges; i++) {
        const glyph_range range = coverage_range(w, at, i);
        bounds_widen(&bounds, (glyph_bounds){range.first, range.last + 1});
    }
    return bounds;
}
