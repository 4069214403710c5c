/* The subtables of GPOS that join glyphs at their anchors. */
#include "layout/layout.h"

SHAPE(AnchorFormat1,
    U16(format),
    I16(xCoordinate),
    I16(yCoordinate));

SHAPE(AnchorFormat2,
    U16(format),
    I16(xCoordinate),
    I16(yCoordinate),
    U16(anchorPoint));

SHAPE(AnchorFormat3,
    U16(format),
    I16(xCoordinate),
    I16(yCoordinate),
    OFFSET16(xDeviceOffset, Device, NULLABLE),
    OFFSET16(yDeviceOffset, Device, NULLABLE));

FORMATS(Anchor,
    FORMAT(1, AnchorFormat1),
    FORMAT(2, AnchorFormat2),
    FORMAT(3, AnchorFormat3));

SHAPE(EntryExit,
    OFFSET16(entryAnchorOffset, Anchor, NULLABLE),
    OFFSET16(exitAnchorOffset, Anchor, NULLABLE));

CHECKED_SHAPE(CursivePosFormat1, check_cursive,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(entryExitCount),
    ARRAY(entryExitCount, RECORD(entryExitRecords, EntryExit)));

FORMATS(CursivePos,
    FORMAT(1, CursivePosFormat1));

/* The context of each array below is markClassCount, and its summary is its own count. The three
 * kinds of base record hold an offset for each class. */

SHAPE(MarkRecord,
    U16(markClass),
    OFFSET16(markAnchorOffset, Anchor));

CHECKED_SHAPE(MarkArray, check_marks,
    U16(markCount),
    ARRAY(markCount, RECORD(markRecords, MarkRecord)));

CHECKED_SHAPE(BaseArray, check_bases,
    U16(baseCount),
    ARRAY(baseCount * context, U16(baseRecords)));

CHECKED_SHAPE(MarkBasePosFormat1, check_mark_to_base,
    U16(format),
    OFFSET16(markCoverageOffset, Coverage),
    OFFSET16(baseCoverageOffset, Coverage),
    U16(markClassCount),
    WITH(markClassCount, OFFSET16(markArrayOffset, MarkArray)),
    WITH(markClassCount, OFFSET16(baseArrayOffset, BaseArray)));

FORMATS(MarkBasePos,
    FORMAT(1, MarkBasePosFormat1));

CHECKED_SHAPE(LigatureAttach, check_components,
    U16(componentCount, RANGE(1, UINT16_MAX, RULE_GPOS_NO_COMPONENTS)),
    ARRAY(componentCount * context, U16(componentRecords)));

CHECKED_SHAPE(LigatureArray, count_ligatures,
    U16(ligatureCount),
    WITH(context, ARRAY(ligatureCount, OFFSET16(ligatureAttachOffsets, LigatureAttach))));

CHECKED_SHAPE(MarkLigPosFormat1, check_mark_to_ligature,
    U16(format),
    OFFSET16(markCoverageOffset, Coverage),
    OFFSET16(ligatureCoverageOffset, Coverage),
    U16(markClassCount),
    WITH(markClassCount, OFFSET16(markArrayOffset, MarkArray)),
    WITH(markClassCount, OFFSET16(ligatureArrayOffset, LigatureArray)));

FORMATS(MarkLigPos,
    FORMAT(1, MarkLigPosFormat1));

CHECKED_SHAPE(Mark2Array, check_base_marks,
    U16(mark2Count),
    ARRAY(mark2Count * context, U16(mark2Records)));

CHECKED_SHAPE(MarkMarkPosFormat1, check_mark_to_mark,
    U16(format),
    OFFSET16(mark1CoverageOffset, Coverage),
    OFFSET16(mark2CoverageOffset, Coverage),
    U16(markClassCount),
    WITH(markClassCount, OFFSET16(mark1ArrayOffset, MarkArray)),
    WITH(markClassCount, OFFSET16(mark2ArrayOffset, Mark2Array)));

FORMATS(MarkMarkPos,
    FORMAT(1, MarkMarkPosFormat1));

static void check_cursive(walk *w, const CursivePosFormat1 *t) {
    coverage_check_count(w, &t->coverageOffset, t->entryExitCount.value);
}

static void check_marks(walk *w, const MarkArray *t) {
    const column classes = walk_column(w, &t->markRecords, MEMBER(MarkRecord, markClass));
    layout_check_indexes(&classes, (uint32_t)w->context, RULE_GPOS_MARK_CLASS);
    w->summary = t->markCount.value;
}

static void follow_anchors(walk *w, const field_value *count, const field_value *records,
                           const char *name) {
    enum { WORK_PER_OFFSET = 2 };
    const column offsets = walk_items(w, records);
    const uint32_t classes = (uint32_t)w->context;
    field_step record = {.outer = w->s->place.field, .name = records->field->name};
    const bool charged = walk_charge(w, (uint64_t)offsets.count * WORK_PER_OFFSET);
    w->s->place.field = &record;
    for (uint32_t i = 0; charged && i < offsets.count; i++) {
        if (column_at(&offsets, i) != 0) {
            spot offset = column_spot(&offsets, i);
            record.index = i / classes;
            offset.name = name;
            offset.index = i % classes;
            walk_follow(w, w->base, offset, &Anchor_shape, 0);
        }
    }
    w->s->place.field = record.outer;
    if (classes == 0) {
        walk_unfold(w, (uint64_t)count->value);
    }
    w->summary = count->value;
}

static void check_bases(walk *w, const BaseArray *t) {
    follow_anchors(w, &t->baseCount, &t->baseRecords, "baseAnchorOffsets");
}

static void check_components(walk *w, const LigatureAttach *t) {
    follow_anchors(w, &t->componentCount, &t->componentRecords, "ligatureAnchorOffsets");
}

static void check_base_marks(walk *w, const Mark2Array *t) {
    follow_anchors(w, &t->mark2Count, &t->mark2Records, "mark2AnchorOffsets");
}

static void count_ligatures(walk *w, const LigatureArray *t) {
    w->summary = t->ligatureCount.value;
}

static void check_mark_to_base(walk *w, const MarkBasePosFormat1 *t) {
    coverage_check_count(w, &t->markCoverageOffset, t->markArrayOffset.summary);
    coverage_check_count(w, &t->baseCoverageOffset, t->baseArrayOffset.summary);
}

static void check_mark_to_ligature(walk *w, const MarkLigPosFormat1 *t) {
    coverage_check_count(w, &t->markCoverageOffset, t->markArrayOffset.summary);
    coverage_check_count(w, &t->ligatureCoverageOffset, t->ligatureArrayOffset.summary);
}

static void check_mark_to_mark(walk *w, const MarkMarkPosFormat1 *t) {
    coverage_check_count(w, &t->mark1CoverageOffset, t->mark1ArrayOffset.summary);
    coverage_check_count(w, &t->mark2CoverageOffset, t->mark2ArrayOffset.summary);
}
