/* EBSC, the strikes that are made by scaling those of EBLC. */
#include "bitmaps/strike.h"

SHAPE(BitmapScale,
    LINE_METRICS(hori),
    LINE_METRICS(vert),
    U8(ppemX, PPEM_NOT_ZERO),
    U8(ppemY, PPEM_NOT_ZERO),
    U8(substitutePpemX),
    U8(substitutePpemY));

CHECKED_SHAPE(BitmapScaling, check_scaling,
    U16(majorVersion, IS(2, RULE_TABLE_VERSION)),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(numSizes),
    ARRAY(numSizes, RECORD(strikes, BitmapScale)));

static void check_scaling(walk *w, const BitmapScaling *t) {
    const bitmap_index_facts *index = &w->facts->eblc;
    const column across = walk_column(w, &t->strikes, MEMBER(BitmapScale, substitutePpemX));
    const column down = walk_column(w, &t->strikes, MEMBER(BitmapScale, substitutePpemY));
    uint8_t sizes[256 * 256 / 8] = {0};
    if (!scan_enter_if(w->s, STAGE_EBSC_WITH_EBLC, index->strikes.bytes != NULL) ||
        !index_list_sizes(w, index, sizes) || !walk_charge(w, 4 * (uint64_t)across.count)) {
        return;
    }
    for (uint32_t i = 0; i < across.count; i++) {
        const uint32_t size = column_at(&across, i) << 8 | column_at(&down, i);
        if (!(sizes[size / 8] >> size % 8 & 1)) {
            column_report(&across, i, RULE_EBSC_STRIKE_MISSING, size & 0xFF);
        }
    }
}

void ebsc_check(walk *w) {
    walk_table(w, &BitmapScaling_shape);
}
