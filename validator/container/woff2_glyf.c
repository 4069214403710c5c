#include "container/woff2_glyf.h"

#include "container/woff2_glyph.h"

enum {
    OPTIONS_AT = 2,
    GLYPHS_AT = 4,
    INDEX_FORMAT_AT = 6,
    SIZES_AT = 8,
    HEADER_SIZE = SIZES_AT + 4 * STREAM_COUNT,
    HAS_OVERLAP_BITMAP = 1,
    SHORT_LOCA_REACH = 2 * UINT16_MAX,
};

static size_t loca_entry_size(const glyf_header *header) {
    return header->index_format ? 4 : 2;
}

/* ---- The header and the streams ---- */

static void observe_part(const rebuilder *r, const char *name, span part) {
    scan *s = r->s;
    const uint32_t outer = s->place.stream;
    s->place.stream = r->stream;
    scan_observe_structure(
        s,
        (structure_event){.kind = name, .number = NO_ID, .offset = part.origin, .len = part.len});
    s->place.stream = outer;
}

static bool take_part(const rebuilder *r, cursor *in, const char *name, uint64_t size,
                      size_t size_at, span *out) {
    if (!rebuilder_take(r, in, name, size, size_at, out)) {
        return false;
    }
    observe_part(r, name, *out);
    return true;
}

static void check_reserved(const rebuilder *r, span fields) {
    const uint32_t reserved = span_be(fields, 0, 2);
    const uint32_t options = span_be(fields, OPTIONS_AT, 2);
    if (reserved) {
        rebuilder_report(
            r, "reserved",
            (fault){.rule = RULE_WOFF2_GLYF_RESERVED, .offset = fields.origin, .found = reserved});
    }
    if (options > HAS_OVERLAP_BITMAP) {
        rebuilder_report(r, "optionFlags",
                         (fault){.rule = RULE_WOFF2_GLYF_OPTIONS,
                                 .offset = fields.origin + OPTIONS_AT,
                                 .found = options});
    }
}

static bool open_streams(glyph_decoder *d, glyf_header *header) {
    const rebuilder *r = &d->glyf;
    cursor in = {r->table->data, 0};
    span fields;
    if (!cur_take(&in, HEADER_SIZE, &fields)) {
        return rebuilder_report_entry(r, (fault){.rule = RULE_WOFF2_TRANSFORMED_TOO_SHORT,
                                                 .offset = r->table->length_at,
                                                 .found = (double)in.in.len,
                                                 .limit = HEADER_SIZE,
                                                 .subject = span_text("header")});
    }
    *header = (glyf_header){.glyphs = span_be(fields, GLYPHS_AT, 2),
                            .index_format = span_be(fields, INDEX_FORMAT_AT, 2),
                            .stream = r->stream,
                            .origin = fields.origin};
    check_reserved(r, fields);
    for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
        const size_t size_at = SIZES_AT + 4 * (size_t)which;
        if (!take_part(r, &in, glyph_stream_name(which), span_be(fields, size_at, 4),
                       fields.origin + size_at, &d->streams[which].in)) {
            return false;
        }
    }
    if (span_be(fields, OPTIONS_AT, 2) & HAS_OVERLAP_BITMAP &&
        !take_part(r, &in, "overlapSimpleBitmap", (header->glyphs + 7) / 8,
                   fields.origin + OPTIONS_AT, &d->overlap_bitmap)) {
        return false;
    }
    rebuilder_check_end(r, &in);
    return glyph_stream_take(d, BOX_STREAM, 4 * (((size_t)header->glyphs + 31) / 32),
                             &d->box_bitmap);
}

static void check_streams_used(const glyph_decoder *d) {
    for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
        const cursor *in = &d->streams[which];
        if (cur_left(in)) {
            rebuilder_report(&d->glyf, glyph_stream_name(which),
                             (fault){.rule = RULE_WOFF2_STREAM_UNUSED,
                                     .offset = cur_offset(in),
                                     .found = (double)cur_left(in),
                                     .subject = span_text(glyph_stream_name(which))});
        }
    }
}

/* ---- The glyphs and their offsets ---- */

static bool check_loca_length(const rebuilder *loca, const glyf_header *header) {
    const size_t size = (header->glyphs + 1) * loca_entry_size(header);
    return loca->table->length == size ||
           rebuilder_report_entry(loca, (fault){.rule = RULE_WOFF2_REBUILT_LENGTH,
                                                .offset = loca->table->length_at,
                                                .found = loca->table->length,
                                                .limit = (double)size,
                                                .subject = table_label(loca->table)});
}

/* Notes where the glyphs rebuilt so far end. */
static bool add_offset(rebuilder *loca, const rebuilder *glyf, const glyf_header *header) {
    const uint32_t offset = (uint32_t)glyf->len;
    if (!header->index_format && offset > SHORT_LOCA_REACH) {
        return rebuilder_report(glyf, "indexFormat",
                                (fault){.rule = RULE_WOFF2_SHORT_LOCA_OVERFLOW,
                                        .offset = header->origin + INDEX_FORMAT_AT,
                                        .found = offset,
                                        .limit = SHORT_LOCA_REACH});
    }
    uint8_t *out = rebuilder_extend(loca, loca_entry_size(header), 0);
    if (out && header->index_format) {
        put_16(put_16(out, offset >> 16), offset);
    } else if (out) {
        put_16(out, offset / 2);
    }
    return out != NULL;
}

static bool rebuild_glyphs(glyph_decoder *d, rebuilder *loca, const glyf_header *header) {
    triplet_forms_fill(d->forms);
    bool whole = add_offset(loca, &d->glyf, header);
    for (d->glyf.glyph = 0; whole && d->glyf.glyph < header->glyphs; d->glyf.glyph++) {
        whole = glyph_rebuild(d) && add_offset(loca, &d->glyf, header);
    }
    d->glyf.glyph = NO_ID;
    if (whole) {
        check_streams_used(d);
    }
    return whole;
}

bool woff2_rebuild_glyf(scan *s, sfnt_table *glyf, sfnt_table *loca, glyf_header *header) {
    glyph_decoder d = {.glyf = rebuilder_for(s, glyf)};
    rebuilder offsets = rebuilder_for(s, loca);
    scan_enter(s, STAGE_WOFF2_GLYF);
    const bool whole = open_streams(&d, header) && check_loca_length(&offsets, header) &&
                       rebuild_glyphs(&d, &offsets, header) && rebuilder_finish(&d.glyf) &&
                       rebuilder_finish(&offsets);
    rebuilder_discard(&d.glyf);
    rebuilder_discard(&offsets);
    scan_free(s, d.scratch);
    return whole;
}

/* ---- Each font that has the tables ---- */

bool woff2_glyf_suits(scan *s, sfnt_table *glyf, const glyf_header *header, uint32_t glyphs,
                      uint32_t index_format) {
    rebuilder r = rebuilder_for(s, glyf);
    r.stream = header->stream;
    bool suits = true;
    if (glyphs != NO_ID && header->glyphs != glyphs) {
        suits =
            rebuilder_report(&r, "numGlyphs",
                             (fault){.rule = header->glyphs < glyphs ? RULE_WOFF2_TOO_FEW_GLYPHS
                                                                     : RULE_WOFF2_TOO_MANY_GLYPHS,
                                     .offset = header->origin + GLYPHS_AT,
                                     .found = header->glyphs,
                                     .limit = glyphs});
    }
    if (index_format != NO_ID && header->index_format != index_format) {
        suits = rebuilder_report(&r, "indexFormat",
                                 (fault){.rule = RULE_WOFF2_INDEX_FORMAT,
                                         .offset = header->origin + INDEX_FORMAT_AT,
                                         .found = header->index_format,
                                         .limit = index_format});
    }
    return suits;
}
