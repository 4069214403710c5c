/* MERG, which says what pairs of glyphs must be joined before they are smoothed. */
#include "layout/layout.h"

SHAPE(MergeEntry,
    ARRAY(context * context, BITS8(mergeEntries, RESERVED_BITS(0x88))));

/* These offsets count from the start of the table, so the check follows them. */
CHECKED_SHAPE(ClassDefOffsets, check_class_defs,
    ARRAY(context, U16(classDefOffsets)));

CHECKED_SHAPE(MergHeader, check_header,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(mergeClassCount),
    U16(mergeDataOffset),
    U16(classDefCount),
    U16(offsetToClassDefOffsets));

/* The offset of an empty array leads nowhere. */
static void follow_array(walk *w, const field_value *count, const field_value *offset,
                         const shape *array) {
    if (count->value > 0) {
        walk_follow(w, 0, walk_spot(w, offset), array, count->value);
    }
}

static void check_header(walk *w, const MergHeader *t) {
    follow_array(w, &t->mergeClassCount, &t->mergeDataOffset, &MergeEntry_shape);
    follow_array(w, &t->classDefCount, &t->offsetToClassDefOffsets, &ClassDefOffsets_shape);
}

static void check_class_defs(walk *w, const ClassDefOffsets *t) {
    enum { WORK_PER_CLASS_DEF = 16 };
    const column offsets = walk_items(w, &t->classDefOffsets);
    int64_t previous = -1;
    for (uint32_t i = 0; i < offsets.count && walk_charge(w, WORK_PER_CLASS_DEF); i++) {
        spot where = column_spot(&offsets, i);
        glyph_range glyphs;
        if (walk_follow(w, 0, where, &ClassDef_shape, 0) == NO_SUMMARY ||
            !class_def_extent(w, (size_t)where.value, &glyphs)) {
            continue;
        }
        if (glyphs.first <= previous) {
            where.value = glyphs.first;
            spot_report(w->s, where, RULE_LAYOUT_RANGES_UNSORTED, previous);
        }
        previous = glyphs.last;
    }
}

void merg_check(walk *w) {
    layout_state state = {.store = &(item_store){.known = false}};
    layout_walk(w, &MergHeader_shape, &state);
}
