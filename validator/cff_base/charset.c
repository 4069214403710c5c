#include "cff_base/charset.h"

#include "cff_base/standard.h"

enum { ID_COUNT = 65536, SETUP_COST = 64, FAULT_COST = 8 };

typedef struct {
    scan *s;
    cff_charset *charset;
    uint32_t named; /* glyphs so far */
    uint64_t faults;
    uint64_t seen[ID_COUNT / 64];
} charset_reader;

static void report_glyph(charset_reader *r, fault raised) {
    r->s->place.glyph = r->named;
    r->s->place.glyph_name = charset_glyph_name(r->charset, r->named);
    scan_report(r->s, raised);
    r->faults++;
    r->s->place.glyph = NO_ID;
    r->s->place.glyph_name = span_of(NULL, 0);
}

/* Names the next glyphs `first` to `last`. A range that leaves its bounds is reported once. */
static void name_glyphs(charset_reader *r, uint32_t first, uint32_t last, size_t at) {
    cff_charset *charset = r->charset;
    const bool cid_keyed = charset->cid_keyed;
    const uint32_t bound = cid_keyed ? charset->cid_count : strings_last_sid(charset->strings) + 1;
    for (uint32_t id = first; id <= last; id++, r->named++) {
        charset->ids[r->named] = (uint16_t)id;
        if (id >= bound && (id == first || id == bound)) {
            report_glyph(
                r, (fault){.rule = cid_keyed ? RULE_CID_PAST_COUNT : RULE_CHARSET_SID_OUT_OF_RANGE,
                           .offset = at,
                           .found = id,
                           .limit = cid_keyed ? bound : bound - 1});
        }
        if (!cid_keyed) {
            strings_use(r->s, charset->strings, id);
        }
        const uint32_t key = cid_keyed ? id : strings_canonical(charset->strings, id);
        const uint64_t bit = (uint64_t)1 << key % 64;
        if (r->seen[key / 64] & bit) {
            report_glyph(r, (fault){.rule = RULE_CHARSET_DUPLICATE, .offset = at, .found = id});
        }
        r->seen[key / 64] |= bit;
    }
}

static bool is_nameable(const cff_charset *charset, uint32_t id) {
    return charset->cid_keyed || id <= strings_last_sid(charset->strings);
}

/* The format is also the width of a range's length field. */
static bool read_ranges(charset_reader *r, cursor *c, uint32_t format) {
    const uint32_t glyphs = r->charset->glyphs;
    while (r->named < glyphs) {
        const size_t at = cur_offset(c);
        span range;
        if (!cur_take(c, 2 + format, &range)) {
            return scan_stop(r->s, (fault){.rule = RULE_CHARSET_TRUNCATED,
                                           .offset = at,
                                           .found = r->named,
                                           .limit = glyphs});
        }
        const uint32_t first = span_be(range, 0, 2);
        uint32_t more = span_be(range, 2, format);
        if (first + more >= ID_COUNT) {
            return scan_stop(r->s, (fault){.rule = RULE_CHARSET_RANGE_WRAPS,
                                           .offset = at,
                                           .found = first + more,
                                           .limit = ID_COUNT - 1});
        }
        if (more >= glyphs - r->named) {
            const bool slip = more == glyphs - r->named && is_nameable(r->charset, first + more);
            scan_report(r->s, (fault){.rule = slip ? RULE_CHARSET_RANGE_TOO_LONG
                                                   : RULE_CHARSET_RANGE_OVERRUNS,
                                      .offset = at + 2,
                                      .found = r->named + more + 1,
                                      .limit = glyphs});
            more = glyphs - r->named - 1;
        }
        name_glyphs(r, first, first + more, at);
    }
    return true;
}

static bool allocate(scan *s, cff_charset *charset, size_t at) {
    scan_enter(s, STAGE_CHARSET);
    const bool affordable = scan_charge(s, SETUP_COST + 4 * (uint64_t)charset->glyphs, at);
    charset->ids = affordable ? scan_alloc(s, charset->glyphs, sizeof *charset->ids) : NULL;
    return charset->ids != NULL;
}

bool charset_read(scan *s, cursor *c, cff_charset *charset) {
    const size_t at = cur_offset(c);
    uint32_t format = 0;
    if (!allocate(s, charset, at)) {
        return false;
    }
    charset_reader r = {.s = s, .charset = charset, .named = 1, .seen = {1 /* .notdef */}};
    bool read = false;
    if (!cur_read_be(c, 1, &format)) {
        scan_stop(s,
                  (fault){.rule = RULE_CHARSET_TRUNCATED, .offset = at, .limit = charset->glyphs});
    } else if (format > 2) {
        scan_stop(s, (fault){.rule = RULE_CHARSET_FORMAT, .offset = at, .found = format});
    } else {
        read = read_ranges(&r, c, format);
    }
    if (!scan_charge(s, FAULT_COST * r.faults, at) || !read) {
        charset_free(s, charset);
        return false;
    }
    scan_use_range(s, at, cur_offset(c) - at);
    scan_observe_structure(
        s, (structure_event){
               .kind = "charset", .number = NO_ID, .offset = at, .len = cur_offset(c) - at});
    scan_observe_field(s, "format", at, format);
    return true;
}

void charset_predefine(scan *s, uint32_t id, size_t at, cff_charset *charset) {
    scan_enter(s, STAGE_CHARSET);
    const uint32_t size = predefined_charset_size(id);
    if (charset->glyphs > size) {
        scan_stop(s, (fault){.rule = RULE_CHARSET_PREDEFINED_TOO_SHORT,
                             .offset = at,
                             .found = charset->glyphs,
                             .limit = size});
    } else if (allocate(s, charset, at)) {
        for (uint32_t glyph = 0; glyph < charset->glyphs; glyph++) {
            charset->ids[glyph] = predefined_charset_sid(id, glyph);
        }
    }
}

void charset_free(scan *s, cff_charset *charset) {
    scan_free(s, charset->ids);
    charset->ids = NULL;
}

span charset_glyph_name(const cff_charset *charset, uint32_t glyph) {
    if (!charset->ids || charset->cid_keyed || glyph >= charset->glyphs) {
        return span_of(NULL, 0);
    }
    return strings_text(charset->strings, charset->ids[glyph]);
}

void charset_map_standard_codes(const cff_charset *charset, standard_glyph glyphs[256]) {
    standard_glyph by_sid[256] = {0}; /* StandardEncoding uses SIDs up to 149 */
    bool named[COUNT_OF(by_sid)] = {0};
    for (uint32_t glyph = charset->ids && !charset->cid_keyed ? charset->glyphs : 0; glyph > 1;) {
        const uint16_t sid = charset->ids[--glyph];
        /* Some readers go by the text, which a stored string can repeat. */
        const uint32_t name = strings_canonical(charset->strings, sid);
        if (name > 0 && name < COUNT_OF(by_sid)) {
            by_sid[name].glyph = sid == name ? (uint16_t)glyph : by_sid[name].glyph;
            by_sid[name].ambiguous = named[name];
            named[name] = true;
        }
    }
    for (size_t code = 0; code < 256; code++) {
        glyphs[code] = by_sid[standard_encoding_sid((uint8_t)code)];
    }
}
