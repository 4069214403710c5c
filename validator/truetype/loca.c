/* loca, the places of the glyphs. glyf.c holds its offsets against glyf's length. */
#include "truetype/truetype.h"

CHECKED_SHAPE(ShortLocations, check_short,
    ARRAY((int64_t)font->glyphs + 1, U16(offsets)));

CHECKED_SHAPE(LongLocations, check_long,
    ARRAY((int64_t)font->glyphs + 1, U32(offsets)));

/* PDF viewers leave out the glyphs for which the table has no offsets. */
CHECKED_SHAPE(CutShortLocations, check_cut_short,
    ARRAY(rest / 2, U16(offsets)));

CHECKED_SHAPE(CutLongLocations, check_cut_long,
    ARRAY(rest / 4, U32(offsets)));

static void report_descent(walk *w, const column *offsets, uint32_t index, uint32_t previous) {
    w->s->place.glyph = index - 1;
    if (w->facts->kind.in_pdf) {
        w->facts->loca.unordered = true;
        column_report(offsets, index, RULE_PDF_LOCA_DESCENDING, previous);
    } else {
        walk_stop(w, column_spot(offsets, index), RULE_LOCA_DESCENDING, previous);
    }
    w->s->place.glyph = NO_ID;
}

static void check_offsets(walk *w, const field_value *array, uint32_t scale) {
    const column offsets = walk_items(w, array);
    if (!walk_charge(w, offsets.count)) {
        return;
    }
    uint32_t previous = 0;
    for (uint32_t i = 0; i < offsets.count; i++) {
        const uint32_t offset = column_at(&offsets, i);
        if (offset < previous) {
            report_descent(w, &offsets, i, previous);
        } else if (scale == 1 && offset % 2 != 0 && i + 1 < offsets.count) {
            column_report(&offsets, i, RULE_LOCA_UNALIGNED, 0);
        }
        previous = offset;
    }
    w->facts->loca.table = w->table;
    w->facts->loca.glyphs = offsets.count - 1;
}

static void check_short(walk *w, const ShortLocations *t) {
    check_offsets(w, &t->offsets, 2);
}

static void check_long(walk *w, const LongLocations *t) {
    check_offsets(w, &t->offsets, 1);
}

static void check_cut_short(walk *w, const CutShortLocations *t) {
    check_offsets(w, &t->offsets, 2);
}

static void check_cut_long(walk *w, const CutLongLocations *t) {
    check_offsets(w, &t->offsets, 1);
}

void loca_check(walk *w) {
    const font_facts *facts = w->facts;
    const bool is_long = facts->counts.loca_format != 0;
    const uint64_t width = is_long ? 4 : 2;
    const uint64_t needed = width * (facts->counts.glyphs + 1);
    /* Where the missing offsets fit before the next table, FreeType reads them from there. */
    if (facts->kind.in_pdf && w->table->length < needed && w->table->length >= width &&
        needed > facts->kind.loca_room) {
        table_report_length(w->s, w->table, RULE_PDF_TABLE_TOO_SHORT, needed);
        walk_table(w, is_long ? &CutLongLocations_shape : &CutShortLocations_shape);
    } else {
        walk_table(w, is_long ? &LongLocations_shape : &ShortLocations_shape);
    }
}
