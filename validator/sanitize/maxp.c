/* Gives maxp the version that its outlines need, where fields are missing or hidden. */
#include "sanitize/steps.h"
#include "tables/tables.h"

enum { SHORT_SIZE = 6, ZONES_AT = 14, LONG_SIZE = 32 };

bool maxp_hides_maxima(const copy_font *font) {
    const span maxp = font_data(font, "maxp");
    return font_table(font, "glyf") && !font_has_charstrings(font) && maxp.len >= SHORT_SIZE &&
           (maxp.len < LONG_SIZE || span_be(maxp, 0, 4) < MAXP_TRUETYPE);
}

/* The next review finds what the glyphs need. Only running the programs would show what they do. */
void maxp_complete(font_copy *c, copy_font *font) {
    const copy_table *table = font_table(font, "maxp");
    const span own = font_data(font, "maxp");
    const bool compact = font_has_charstrings(font);
    const bool cut_short = own.len >= SHORT_SIZE && own.len < LONG_SIZE;
    if (compact ? !cut_short || span_be(own, 0, 4) < MAXP_TRUETYPE : !maxp_hides_maxima(font)) {
        return;
    }
    const cause *why = &table->review.fault;
    if (!cause_is_set(why)) {
        return;
    }
    uint8_t fields[LONG_SIZE] = {[ZONES_AT + 1] = 1};
    memcpy(fields, own.bytes, cut_short ? SHORT_SIZE : LONG_SIZE);
    store_be(fields, 4, compact ? MAXP_COMPACT : MAXP_TRUETYPE);
    copy_table *whole = copy_put(
        c, font, "maxp", copy_block_of(c, span_of(fields, compact ? SHORT_SIZE : LONG_SIZE)));
    if (!whole) {
        return;
    }
    copy_note(c, DEED_COMPLETED, "maxp", why, 1);
    if (cut_short && !compact) {
        whole->derived = true;
        drops_hints(c, font, why);
    }
}
