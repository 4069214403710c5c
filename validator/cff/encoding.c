#include "cff/encoding.h"

enum { LAST_CODE = 255, SUPPLEMENT_SIZE = 3 };
enum { RECORD_BYTE_COST = 12 }; /* each can raise a finding */

typedef struct {
    scan *s;
    const cff_charset *charset;
    uint32_t encoded; /* glyphs 1 to this have a code */
    bool taken[LAST_CODE + 1];
} encoding_reader;

static bool take_records(scan *s, cursor *c, size_t size, span *records) {
    const size_t at = cur_offset(c);
    const size_t left = cur_left(c);
    uint32_t count = 0;
    if (!cur_read_be(c, 1, &count) || !cur_take(c, count * size, records)) {
        scan_stop(s, (fault){.rule = RULE_ENCODING_TRUNCATED,
                             .offset = at,
                             .found = (double)left,
                             .limit = (double)(1 + count * size)});
        return false;
    }
    return true;
}

/* A range that repeats codes is reported once. */
static void take_codes(encoding_reader *r, uint32_t first, uint32_t last, size_t at) {
    bool reported = false;
    for (uint32_t code = first; code <= last && code <= LAST_CODE; code++) {
        if (r->taken[code] && !reported) {
            scan_report(r->s,
                        (fault){.rule = RULE_ENCODING_DUPLICATE_CODE, .offset = at, .found = code});
            reported = true;
        }
        r->taken[code] = true;
    }
    if (last > LAST_CODE) {
        scan_report(r->s, (fault){.rule = RULE_ENCODING_CODE_OUT_OF_RANGE,
                                  .offset = at,
                                  .found = last,
                                  .limit = LAST_CODE});
    }
}

/* Format 0 is format 1 without the length of each range. */
static bool read_codes(encoding_reader *r, cursor *c, uint32_t format) {
    const size_t count_at = cur_offset(c);
    span ranges;
    if (!take_records(r->s, c, 1 + format, &ranges)) {
        return false;
    }
    for (size_t at = 0; at < ranges.len; at += 1 + format) {
        const uint32_t first = span_be(ranges, at, 1);
        const uint32_t more = span_be(ranges, at + 1, format);
        take_codes(r, first, first + more, ranges.origin + at);
        r->encoded += 1 + more;
    }
    if (r->encoded >= r->charset->glyphs) {
        scan_report(r->s, (fault){.rule = RULE_ENCODING_TOO_MANY_CODES,
                                  .offset = count_at,
                                  .found = r->encoded,
                                  .limit = r->charset->glyphs - 1});
    }
    return scan_charge(r->s, r->encoded + RECORD_BYTE_COST * ranges.len, count_at);
}

static void check_supplement_glyph(encoding_reader *r, uint32_t sid, size_t at) {
    const cff_charset *charset = r->charset;
    const uint32_t last_sid = strings_last_sid(charset->strings);
    if (sid > last_sid) {
        scan_report(r->s, (fault){.rule = RULE_ENCODING_SID_OUT_OF_RANGE,
                                  .offset = at,
                                  .found = sid,
                                  .limit = last_sid});
        return;
    }
    strings_use(r->s, charset->strings, sid);
    if (!charset->ids) {
        return;
    }
    uint32_t glyph = 0;
    while (glyph < charset->glyphs && charset->ids[glyph] != sid) {
        glyph++;
    }
    const bool absent = glyph == charset->glyphs;
    if (scan_charge(r->s, glyph / 4 + 4, at) && (absent || glyph == 0 || glyph > r->encoded)) {
        scan_report(r->s, (fault){.rule = absent ? RULE_ENCODING_SUPPLEMENT_ABSENT
                                                 : RULE_ENCODING_SUPPLEMENT_UNENCODED,
                                  .offset = at,
                                  .subject = strings_text(charset->strings, sid)});
    }
}

static bool read_supplements(encoding_reader *r, cursor *c) {
    span supplements;
    if (!take_records(r->s, c, SUPPLEMENT_SIZE, &supplements)) {
        return false;
    }
    for (size_t at = 0; at < supplements.len && !r->s->halted; at += SUPPLEMENT_SIZE) {
        const uint32_t code = span_be(supplements, at, 1);
        take_codes(r, code, code, supplements.origin + at);
        check_supplement_glyph(r, span_be(supplements, at + 1, 2), supplements.origin + at + 1);
    }
    return scan_charge(r->s, RECORD_BYTE_COST * supplements.len, supplements.origin);
}

bool encoding_read(scan *s, cursor *c, const cff_charset *charset) {
    const size_t at = cur_offset(c);
    uint32_t first = 0;
    scan_enter(s, STAGE_ENCODING);
    if (!cur_read_be(c, 1, &first)) {
        return scan_stop(s, (fault){.rule = RULE_ENCODING_TRUNCATED, .offset = at, .limit = 2});
    }
    const uint32_t format = first % HAS_SUPPLEMENTS;
    if (format > 1) {
        return scan_stop(s, (fault){.rule = RULE_ENCODING_FORMAT, .offset = at, .found = format});
    }
    encoding_reader r = {.s = s, .charset = charset};
    if (!read_codes(&r, c, format) || (first >= HAS_SUPPLEMENTS && !read_supplements(&r, c))) {
        return false;
    }
    scan_use_range(s, at, cur_offset(c) - at);
    scan_observe_structure(
        s, (structure_event){
               .kind = "Encoding", .number = NO_ID, .offset = at, .len = cur_offset(c) - at});
    scan_observe_field(s, "format", at, first);
    return true;
}
