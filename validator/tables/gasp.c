/* gasp, the sizes at which glyphs are hinted and smoothed. */
#include "tables/tables.h"

enum { SYMMETRIC_FLAGS = 0x000C, EVERY_SIZE = 0xFFFF };

SHAPE(GaspRange,
    U16(rangeMaxPPEM, ASCENDING),
    BITS16(rangeGaspBehavior, RESERVED_BITS(0xFFF0)));

CHECKED_SHAPE(GaspHeader, check_ranges,
    U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(numRanges),
    ARRAY(numRanges, RECORD(gaspRanges, GaspRange)));

static void check_ranges(walk *w, const GaspHeader *t) {
    const column sizes = walk_column(w, &t->gaspRanges, MEMBER(GaspRange, rangeMaxPPEM));
    const column flags = walk_column(w, &t->gaspRanges, MEMBER(GaspRange, rangeGaspBehavior));
    for (uint32_t i = 0; t->version.value == 0 && i < flags.count; i++) {
        if (column_at(&flags, i) & SYMMETRIC_FLAGS) {
            column_report(&flags, i, RULE_GASP_FLAG_NEEDS_VERSION_1, 0);
        }
    }
    if (sizes.count == 0) {
        walk_report(w, &t->numRanges, RULE_GASP_NO_SENTINEL, 0);
    } else if (column_at(&sizes, sizes.count - 1) != EVERY_SIZE) {
        column_report(&sizes, sizes.count - 1, RULE_GASP_NO_SENTINEL, 0);
    }
}

void gasp_check(walk *w) {
    walk_table(w, &GaspHeader_shape);
}
