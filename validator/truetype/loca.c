/* loca, the places of the glyphs. glyf.c holds its offsets against glyf's length. */
#include "truetype/truetype.h"

CHECKED_SHAPE(ShortLocations, check_short,
    ARRAY((int64_t)font->glyphs + 1, U16(offsets)));

CHECKED_SHAPE(LongLocations, check_long,
    ARRAY((int64_t)font->glyphs + 1, U32(offsets)));

static void check_offsets(walk *w, const field_value *array, uint32_t scale) {
    const column offsets = walk_items(w, array);
    if (!walk_charge(w, offsets.count)) {
        return;
    }
    uint32_t previous = 0;
    for (uint32_t i = 0; i < offsets.count; i++) {
        const uint32_t offset = column_at(&offsets, i);
        if (offset < previous) {
            w->s->place.glyph = i - 1;
            walk_stop(w, column_spot(&offsets, i), RULE_LOCA_DESCENDING, previous);
            w->s->place.glyph = NO_ID;
        } else if (scale == 1 && offset % 2 != 0 && i + 1 < offsets.count) {
            column_report(&offsets, i, RULE_LOCA_UNALIGNED, 0);
        }
        previous = offset;
    }
    w->facts->loca.table = w->table;
}

static void check_short(walk *w, const ShortLocations *t) {
    check_offsets(w, &t->offsets, 2);
}

static void check_long(walk *w, const LongLocations *t) {
    check_offsets(w, &t->offsets, 1);
}

void loca_check(walk *w) {
    walk_table(w, w->facts->counts.loca_format ? &LongLocations_shape : &ShortLocations_shape);
}
