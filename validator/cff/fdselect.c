#include "cff/fdselect.h"

enum { FINDING_COST = 8 }; /* each byte of format 0 can raise one */

typedef struct {
    scan *s;
    size_t at;
    uint32_t glyphs, font_dicts;
    uint16_t *selected;
} fdselect_reader;

static bool refuse(fdselect_reader *r, rule_id rule, size_t at, uint64_t found, uint64_t limit) {
    scan_stop(r->s,
              (fault){.rule = rule, .offset = at, .found = (double)found, .limit = (double)limit});
    return false;
}

static bool take(fdselect_reader *r, cursor *c, uint64_t size, span *out) {
    const size_t used = cur_offset(c) - r->at;
    return cur_take(c, size, out) ||
           refuse(r, RULE_FDSELECT_TRUNCATED, r->at, used + cur_left(c), used + size);
}

static void select_for(fdselect_reader *r, uint32_t first, uint32_t end, uint32_t fd, size_t at) {
    if (fd >= r->font_dicts && scan_charge(r->s, FINDING_COST, at)) {
        refuse(r, RULE_FDSELECT_FD_OUT_OF_RANGE, at, fd, r->font_dicts - 1);
    }
    for (uint32_t glyph = first; glyph < end; glyph++) {
        r->selected[glyph] = (uint16_t)fd;
    }
}

static bool read_array(fdselect_reader *r, cursor *c) {
    span values;
    if (!take(r, c, r->glyphs, &values)) {
        return false;
    }
    for (uint32_t glyph = 0; glyph < r->glyphs; glyph++) {
        select_for(r, glyph, glyph + 1, span_be(values, glyph, 1), values.origin + glyph);
    }
    return true;
}

/* Glyph numbers are `width` bytes wide, and Font DICT numbers half that. */
static bool read_ranges(fdselect_reader *r, cursor *c, size_t width) {
    const size_t stride = width + width / 2;
    span field;
    span ranges;
    if (!take(r, c, width, &field)) {
        return false;
    }
    const uint64_t count = span_be(field, 0, width);
    if (count == 0) {
        return refuse(r, RULE_FDSELECT_NO_RANGES, field.origin, 0, 0);
    }
    if (!take(r, c, count * stride + width, &ranges)) {
        return false;
    }
    uint32_t first = span_be(ranges, 0, width);
    if (first != 0) {
        return refuse(r, RULE_FDSELECT_FIRST_GLYPH, ranges.origin, first, 0);
    }
    for (size_t at = stride; at < ranges.len; at += stride) {
        const uint32_t end = span_be(ranges, at, width);
        const bool sentinel = at + width == ranges.len;
        if (sentinel && end != r->glyphs) {
            return refuse(r, RULE_FDSELECT_SENTINEL, ranges.origin + at, end, r->glyphs);
        }
        if (end <= first) {
            return refuse(r, RULE_FDSELECT_UNSORTED, ranges.origin + at, end, first);
        }
        if (!sentinel && end >= r->glyphs) {
            return refuse(r, RULE_FDSELECT_RANGE_PAST_END, ranges.origin + at, end, r->glyphs);
        }
        const size_t fd_at = at - width / 2;
        select_for(r, first, end, span_be(ranges, fd_at, width / 2), ranges.origin + fd_at);
        first = end;
    }
    return true;
}

static bool read_format(fdselect_reader *r, cursor *c, uint32_t format, bool cff2) {
    if (format == 0) {
        return read_array(r, c);
    }
    if (format == 3) {
        return read_ranges(r, c, 2);
    }
    if (format == 4 && cff2) {
        scan_report(r->s, (fault){.rule = RULE_FDSELECT_FORMAT_4, .offset = r->at});
        return read_ranges(r, c, 4);
    }
    return refuse(r, RULE_FDSELECT_FORMAT, r->at, format, 0);
}

uint16_t *fdselect_read(scan *s, cursor *c, bool cff2, uint32_t glyphs, uint32_t font_dicts) {
    fdselect_reader r = {.s = s, .at = cur_offset(c), .glyphs = glyphs, .font_dicts = font_dicts};
    span field;
    scan_enter(s, STAGE_FDSELECT);
    if (!take(&r, c, 1, &field) || !scan_charge(s, 2 * (uint64_t)glyphs, r.at)) {
        return NULL;
    }
    const uint32_t format = span_be(field, 0, 1);
    r.selected = scan_alloc(s, glyphs, sizeof *r.selected);
    if (!r.selected || !read_format(&r, c, format, cff2)) {
        scan_free(s, r.selected);
        return NULL;
    }
    scan_use_range(s, r.at, cur_offset(c) - r.at);
    scan_observe_structure(
        s, (structure_event){
               .kind = "FDSelect", .number = NO_ID, .offset = r.at, .len = cur_offset(c) - r.at});
    scan_observe_field(s, "format", r.at, format);
    return r.selected;
}
