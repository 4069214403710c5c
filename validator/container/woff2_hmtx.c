#include "container/woff2_hmtx.h"

#include "container/woff2_rebuilder.h"

enum { NO_LSB = 1, NO_LEFT_SIDE_BEARING = 2, X_MIN_AT = 2, WORK_PER_GLYPH = 4 };

uint32_t woff2_hmtx_flags(scan *s, const sfnt_table *hmtx) {
    const uint32_t flags = span_be(hmtx->data, 0, 1);
    if (flags != 0 && flags <= (NO_LSB | NO_LEFT_SIDE_BEARING)) {
        return flags;
    }
    if (hmtx->data.len == 0) {
        scan_report(s, (fault){.rule = RULE_WOFF2_HMTX_FLAGS, .offset = hmtx->length_at});
        return 0;
    }
    const field_step field = {.name = "Flags", .index = NO_ID};
    s->place.field = &field;
    table_report(
        s, hmtx,
        (fault){.rule = RULE_WOFF2_HMTX_FLAGS, .offset = hmtx->data.origin, .found = flags});
    s->place.field = NULL;
    return 0;
}

static bool is_left_out(uint32_t flags, const hmtx_source *from, uint32_t glyph) {
    return flags & (glyph < from->metrics ? NO_LSB : NO_LEFT_SIDE_BEARING);
}

/* An empty glyph gives 0. Only a loca that was stored as it is can lead outside glyf. */
static bool read_x_min(scan *s, const hmtx_source *from, uint32_t glyph, uint32_t *x_min) {
    const size_t width = from->long_offsets ? 4 : 2;
    span offsets = {0};
    span field = {0};
    const bool listed = span_slice(from->loca->data, glyph * width, 2 * width, &offsets);
    const uint64_t start = span_be(offsets, 0, width);
    if (listed && (start == span_be(offsets, width, width) ||
                   span_slice(from->glyf->data, start * (4 / width) + X_MIN_AT, 2, &field))) {
        *x_min = span_be(field, 0, 2);
        return true;
    }
    rebuilder loca = rebuilder_for(s, from->loca);
    loca.glyph = glyph;
    const fault raised = {.rule = RULE_WOFF2_HMTX_GLYPH_MISSING,
                          .offset = listed ? offsets.origin : from->loca->length_at,
                          .subject = table_label(listed ? from->glyf : from->loca)};
    return listed ? rebuilder_report(&loca, "offsets", raised)
                  : rebuilder_report_entry(&loca, raised);
}

typedef struct {
    span advances, proportional, monospaced;
} hmtx_arrays;

static bool take_array(const rebuilder *r, cursor *in, const char *name, uint32_t count,
                       span *out) {
    return rebuilder_take(r, in, name, 2 * (uint64_t)count, cur_offset(in) - (cur_left(in) == 0),
                          out);
}

static bool take_arrays(const rebuilder *r, uint32_t flags, const hmtx_source *from,
                        hmtx_arrays *out) {
    cursor in = {r->table->data, 1};
    const uint32_t others = flags & NO_LEFT_SIDE_BEARING ? 0 : from->glyphs - from->metrics;
    if (!take_array(r, &in, "advanceWidth", from->metrics, &out->advances) ||
        !take_array(r, &in, "lsb", flags & NO_LSB ? 0 : from->metrics, &out->proportional) ||
        !take_array(r, &in, "leftSideBearing", others, &out->monospaced)) {
        return false;
    }
    rebuilder_check_end(r, &in);
    return true;
}

static bool check_length(const rebuilder *r, size_t size) {
    const sfnt_table *hmtx = r->table;
    return (hmtx->length >= size && hmtx->length <= padded_to_4(size)) ||
           rebuilder_report_entry(r, (fault){.rule = hmtx->length < size
                                                         ? RULE_WOFF2_REBUILT_LENGTH
                                                         : RULE_WOFF2_HMTX_DECLARED_LONG,
                                             .offset = hmtx->length_at,
                                             .found = hmtx->length,
                                             .limit = (double)size,
                                             .subject = table_label(hmtx)});
}

static bool put_metrics(rebuilder *r, uint32_t flags, const hmtx_source *from) {
    const size_t size = 2 * ((size_t)from->metrics + from->glyphs);
    hmtx_arrays arrays;
    if (!take_arrays(r, flags, from, &arrays) || !check_length(r, size)) {
        return false;
    }
    uint8_t *out = rebuilder_extend(r, size, (uint64_t)from->glyphs * WORK_PER_GLYPH);
    for (uint32_t glyph = 0; out && glyph < from->glyphs; glyph++) {
        uint32_t bearing = 0;
        if (glyph < from->metrics) {
            out = put_16(out, span_be(arrays.advances, 2 * (size_t)glyph, 2));
            bearing = span_be(arrays.proportional, 2 * (size_t)glyph, 2);
        } else {
            bearing = span_be(arrays.monospaced, 2 * (size_t)(glyph - from->metrics), 2);
        }
        if (is_left_out(flags, from, glyph) && !read_x_min(r->s, from, glyph, &bearing)) {
            return false;
        }
        out = put_16(out, bearing);
    }
    return out != NULL;
}

bool woff2_rebuild_hmtx(scan *s, sfnt_table *hmtx, uint32_t flags, const hmtx_source *from) {
    rebuilder r = rebuilder_for(s, hmtx);
    const bool whole = put_metrics(&r, flags, from) && rebuilder_finish(&r);
    rebuilder_discard(&r);
    return whole;
}

/* ---- A table that fonts share ---- */

static bool same_count(const rebuilder *r, const char *name, uint32_t first, uint32_t other) {
    return first == other ||
           rebuilder_report_entry(r, (fault){.rule = RULE_WOFF2_HMTX_SHARED_COUNTS,
                                             .offset = r->table->tag_at,
                                             .found = other,
                                             .limit = first,
                                             .subject = span_text(name)});
}

static bool compare_bearings(rebuilder *r, uint32_t flags, const hmtx_source *first,
                             const hmtx_source *other) {
    if (!scan_charge(r->s, 2 * (uint64_t)first->glyphs * WORK_PER_GLYPH, r->table->tag_at)) {
        return false;
    }
    for (r->glyph = 0; r->glyph < first->glyphs; r->glyph++) {
        uint32_t used = 0;
        uint32_t own = 0;
        if (is_left_out(flags, first, r->glyph) && (!read_x_min(r->s, first, r->glyph, &used) ||
                                                    !read_x_min(r->s, other, r->glyph, &own))) {
            return false;
        }
        if (own != used) {
            rebuilder_report_entry(r, (fault){.rule = RULE_WOFF2_HMTX_SHARED_BEARINGS,
                                              .offset = r->table->tag_at,
                                              .found = signed_16(own),
                                              .limit = signed_16(used)});
        }
    }
    return true;
}

bool woff2_hmtx_suits(scan *s, sfnt_table *hmtx, uint32_t flags, const hmtx_source *first,
                      const hmtx_source *other) {
    rebuilder r = rebuilder_for(s, hmtx);
    const bool same_glyphs = first->glyf == other->glyf && first->loca == other->loca &&
                             first->long_offsets == other->long_offsets;
    return same_count(&r, "numberOfHMetrics", first->metrics, other->metrics) &&
           same_count(&r, "numGlyphs", first->glyphs, other->glyphs) &&
           (same_glyphs || compare_bearings(&r, flags, first, other));
}
