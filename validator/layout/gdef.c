/* GDEF, the properties of glyphs that lookups rely on. */
#include "design_space/store.h"
#include "layout/layout.h"

enum { OLD_HEADER_SIZE = 10, LAST_GLYPH_CLASS = 4, NO_COORDINATE = 0, COORDINATE_BIAS = 0x8001 };

SHAPE(AttachPoint,
    U16(pointCount, NOT_ZERO_FOR_OTS),
    ARRAY(pointCount, U16(pointIndices, ASCENDING)));

CHECKED_SHAPE(AttachList, check_attach_list,
    OFFSET16(coverageOffset, Coverage),
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, OFFSET16(attachPointOffsets, AttachPoint)));

/* The summary of a caret is its coordinate plus COORDINATE_BIAS. */
CHECKED_SHAPE(CaretValueFormat1, note_caret,
    U16(format),
    I16(coordinate));

SHAPE(CaretValueFormat2,
    U16(format),
    U16(caretValuePointIndex));

CHECKED_SHAPE(CaretValueFormat3, note_adjusted_caret,
    U16(format),
    I16(coordinate),
    OFFSET16(deviceOffset, Device, NULLABLE, NOT_ZERO_FOR_OTS));

FORMATS(CaretValue,
    FORMAT(1, CaretValueFormat1),
    FORMAT(2, CaretValueFormat2),
    FORMAT(3, CaretValueFormat3));

CHECKED_SHAPE(LigGlyph, check_carets,
    U16(caretCount, NOT_ZERO_FOR_OTS),
    ARRAY(caretCount, OFFSET16(caretValueOffsets, CaretValue)));

CHECKED_SHAPE(LigCaretList, check_caret_list,
    OFFSET16(coverageOffset, Coverage),
    U16(ligGlyphCount, UP_TO_GLYPHS),
    ARRAY(ligGlyphCount, OFFSET16(ligGlyphOffsets, LigGlyph)));

CHECKED_SHAPE(MarkGlyphSetsFormat1, count_mark_sets,
    U16(format),
    U16(markGlyphSetCount),
    ARRAY(markGlyphSetCount, OFFSET32(coverageOffsets, Coverage)));

FORMATS(MarkGlyphSets,
    FORMAT(1, MarkGlyphSetsFormat1));

/* The check follows the last offset and then the carets, which point into the store.
 *
 * After the header of early editions, readers take the format of the glyph classes for the offset
 * of the mark classes. That leads into the version, where they find the format 0 or 256. */
CHECKED_SHAPE(GdefHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, RANGE(0, 3, RULE_TABLE_VERSION)),
    OFFSET16(glyphClassDefOffset, ClassDef, NULLABLE),
    OFFSET16(attachListOffset, AttachList, NULLABLE),
    U16(ligCaretListOffset),
    IF(minorVersion > 0 || glyphClassDefOffset != OLD_HEADER_SIZE,
       OFFSET16(markAttachClassDefOffset, ClassDef, NULLABLE)),
    IF(minorVersion >= 2, OFFSET16(markGlyphSetsDefOffset, MarkGlyphSets, NULLABLE)),
    IF(minorVersion >= 3, U32(itemVarStoreOffset)));

static void check_attach_list(walk *w, const AttachList *t) {
    coverage_check_count(w, &t->coverageOffset, t->glyphCount.value);
}

static void note_caret(walk *w, const CaretValueFormat1 *t) {
    w->summary = t->coordinate.value + COORDINATE_BIAS;
}

static void note_adjusted_caret(walk *w, const CaretValueFormat3 *t) {
    w->summary = t->coordinate.value + COORDINATE_BIAS;
}

static void check_carets(walk *w, const LigGlyph *t) {
    const column carets = walk_items(w, &t->caretValueOffsets);
    int64_t previous = NO_COORDINATE;
    for (uint32_t i = 0; i < carets.count; i++) {
        const int64_t caret = walk_summary(w, &t->caretValueOffsets, i);
        if (caret > NO_COORDINATE && caret < previous) {
            spot where = column_spot(&carets, i);
            where.value = caret - COORDINATE_BIAS;
            spot_report(w->s, where, RULE_GDEF_CARETS_UNSORTED, previous - COORDINATE_BIAS);
        }
        previous = caret > NO_COORDINATE ? caret : previous;
    }
}

static void check_caret_list(walk *w, const LigCaretList *t) {
    coverage_check_count(w, &t->coverageOffset, t->ligGlyphCount.value);
}

static void count_mark_sets(walk *w, const MarkGlyphSetsFormat1 *t) {
    w->summary = t->markGlyphSetCount.value;
}

static void check_header(walk *w, const GdefHeader *t) {
    if (t->minorVersion.value == 1) {
        walk_report(w, &t->minorVersion, RULE_TABLE_VERSION, 0);
    }
    if (!t->markAttachClassDefOffset.field) {
        walk_report(w, &t->glyphClassDefOffset, RULE_GDEF_OLD_HEADER, 0);
    }
    if (t->glyphClassDefOffset.summary > LAST_GLYPH_CLASS) {
        spot where = walk_spot(w, &t->glyphClassDefOffset);
        where.value = t->glyphClassDefOffset.summary;
        spot_report(w->s, where, RULE_GDEF_GLYPH_CLASS, LAST_GLYPH_CLASS);
    }
    store_read(w, &t->itemVarStoreOffset, &w->facts->gdef.store);
    if (t->ligCaretListOffset.value) {
        walk_follow(w, w->base, walk_spot(w, &t->ligCaretListOffset), &LigCaretList_shape, 0);
    }
    const field_value *sets = &t->markGlyphSetsDefOffset;
    w->facts->gdef.read = sets->value == 0 || sets->summary != NO_SUMMARY;
    w->facts->gdef.mark_sets = sets->summary == NO_SUMMARY ? 0 : (uint32_t)sets->summary;
    w->facts->gdef.has_glyph_classes = t->glyphClassDefOffset.value != 0;
    w->facts->gdef.has_mark_classes = t->markAttachClassDefOffset.value != 0;
}

void gdef_check(walk *w) {
    layout_state state = {.store = &w->facts->gdef.store};
    layout_walk(w, &GdefHeader_shape, &state);
}
