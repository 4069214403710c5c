/* Rules on whole INDEXes of charstrings. */
#include "charstring/charstring.h"

enum { LENGTH_LIMIT = 65535 };

void cs_check_lengths(scan *s, const cff_index *index, bool cff2, bool subroutines) {
    for (uint32_t item = 0; index->longest > LENGTH_LIMIT && item < index->count; item++) {
        const span body = index_item(index, item);
        if (body.len > LENGTH_LIMIT) {
            s->place.glyph = subroutines ? NO_ID : item;
            scan_report(s,
                        (fault){.rule = cff2 ? RULE_CHARSTRING_TOO_LONG_FOR_READERS
                                             : RULE_CHARSTRING_TOO_LONG,
                                .offset = body.origin,
                                .found = (double)body.len,
                                .limit = LENGTH_LIMIT,
                                .subject = span_text(subroutines ? "subroutine" : "charstring")});
            s->place.glyph = NO_ID;
        }
    }
}

void cs_report_unreached(scan *s, const cs_subrs *subrs, bool global) {
    const cff_index *index = &subrs->index;
    const span kind = span_text(global ? "global" : "local");
    scan_enter(s, STAGE_UNREACHED);
    for (uint32_t item = 0; item < index->count; item++) {
        if (!subrs->reached[item]) {
            /* An emptied subroutine has no byte of its own. */
            const span body = index_item(index, item);
            const size_t entry = index->offsets.origin + (size_t)item * index->off_size;
            scan_report(s, (fault){.rule = RULE_CHARSTRING_UNREACHED_SUBR,
                                   .offset = body.len ? body.origin : entry,
                                   .found = item,
                                   .subject = kind});
        }
    }
}
