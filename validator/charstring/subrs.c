/* Rules on whole INDEXes of charstrings. */
#include "charstring/charstring.h"

enum { LENGTH_LIMIT = 65535 };

/* `names` is NULL for subroutines. */
static void check_lengths(scan *s, const cff_index *index, bool cff2, const cff_charset *names) {
    for (uint32_t item = 0; index->longest > LENGTH_LIMIT && item < index->count; item++) {
        const span body = index_item(index, item);
        if (body.len <= LENGTH_LIMIT) {
            continue;
        }
        const scan_place outer = s->place;
        if (names) {
            s->place.glyph = item;
            s->place.glyph_name = charset_glyph_name(names, item);
        }
        scan_report(s, (fault){.rule = cff2 ? RULE_CHARSTRING_TOO_LONG_FOR_READERS
                                            : RULE_CHARSTRING_TOO_LONG,
                               .offset = body.origin,
                               .found = (double)body.len,
                               .limit = LENGTH_LIMIT,
                               .subject = span_text(names ? "charstring" : "subroutine")});
        s->place = outer;
    }
}

void cs_check_glyph_lengths(scan *s, const cs_font *font) {
    check_lengths(s, &font->glyphs, font->cff2, font->charset);
}

void cs_check_subr_lengths(scan *s, const cff_index *index, bool cff2) {
    check_lengths(s, index, cff2, NULL);
}

void cs_report_unreached(scan *s, const cs_subrs *subrs, bool global) {
    const cff_index *index = &subrs->index;
    const span kind = span_text(global ? "global" : "local");
    scan_enter(s, STAGE_UNREACHED);
    for (uint32_t item = 0; item < index->count; item++) {
        if (!subrs->reached[item]) {
            scan_report(s, (fault){.rule = RULE_CHARSTRING_UNREACHED_SUBR,
                                   .offset = index_located_item(index, item).origin,
                                   .found = item,
                                   .subject = kind});
        }
    }
}
