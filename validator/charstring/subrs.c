/* Rules on whole INDEXes of charstrings. */
#include "charstring/charstring.h"

#include "cff_base/number.h"
#include "charstring/operators.h"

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

/* A last call may lead to an endchar. */
static bool can_end_subr(uint32_t lead) {
    return lead == OP_RETURN || lead == OP_ENDCHAR || lead == OP_CALLSUBR || lead == OP_CALLGSUBR;
}

static size_t token_length(uint32_t lead) {
    enum { FIRST_PAIR = 247 };
    if (lead == NUMBER_FIXED || lead == NUMBER_SHORT) {
        return lead == NUMBER_FIXED ? 5 : 3;
    }
    return lead == OP_ESCAPE || lead >= FIRST_PAIR ? 2 : 1;
}

/* The size of a mask depends on the caller, so after one only the last byte can be judged. */
static bool may_end_well(span body) {
    size_t at = 0;
    while (at + 1 < body.len) {
        const uint32_t lead = span_be(body, at, 1);
        const bool mask = lead == OP_HINTMASK || lead == OP_CNTRMASK;
        at = mask && at + 2 < body.len ? body.len - 1 : at + token_length(lead) + mask;
    }
    return at < body.len && can_end_subr(span_be(body, at, 1));
}

void cs_report_unreached(scan *s, const cs_subrs *subrs, bool global, bool cff2) {
    const cff_index *index = &subrs->index;
    const span kind = span_text(global ? "global" : "local");
    scan_enter(s, STAGE_UNREACHED);
    for (uint32_t item = 0; item < index->count; item++) {
        if (subrs->reached[item] && s->usage) {
            scan_use(s, index_item(index, item));
        }
        if (subrs->reached[item]) {
            continue;
        }
        const span body = index_item(index, item);
        if (s->reviser && !cff2) {
            s->reviser->spare(s->reviser->context, SPARE_SUBROUTINE, item, body);
        }
        fault raised = {RULE_CHARSTRING_UNREACHED_SUBR, index_located_item(index, item).origin,
                        .found = item, .subject = kind};
        scan_report(s, raised);
        if (!cff2 && scan_charge(s, body.len, raised.offset) && !may_end_well(body)) {
            raised.rule = RULE_CHARSTRING_UNREACHED_NO_RETURN;
            raised.offset = body.len ? span_end(body) - 1 : raised.offset;
            scan_report(s, raised);
        }
    }
}
