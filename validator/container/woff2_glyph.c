#include "container/woff2_glyph.h"

#include "container/glyf_flags.h"
#include "container/woff2_number.h"

enum {
    BOX_SIZE = 8,
    GLYPH_HEADER_SIZE = 2 + BOX_SIZE,
    MOST_POINTS = 65536,
    WORK_PER_GLYPH = 8,
    WORK_PER_POINT = 2,
};

const char *glyph_stream_name(glyph_stream which) {
    static const char names[STREAM_COUNT][18] = {
        "nContourStream",  "nPointsStream", "flagStream",       "glyphStream",
        "compositeStream", "bboxStream",    "instructionStream"};
    return names[which];
}

/* ---- Reading ---- */

static bool stop(glyph_decoder *d, const char *field, fault raised) {
    rebuilder_report(&d->glyf, field, raised);
    return false;
}

/* A stream with nothing left is blamed at its last byte, since the next belongs to another. */
static bool exhausted(glyph_decoder *d, glyph_stream which, size_t needed) {
    const cursor *in = &d->streams[which];
    return stop(d, glyph_stream_name(which),
                (fault){.rule = RULE_WOFF2_STREAM_EXHAUSTED,
                        .offset = cur_offset(in) - (cur_left(in) == 0),
                        .found = (double)cur_left(in),
                        .limit = (double)needed,
                        .subject = span_text(glyph_stream_name(which))});
}

bool glyph_stream_take(glyph_decoder *d, glyph_stream which, size_t size, span *out) {
    return cur_take(&d->streams[which], size, out) || exhausted(d, which, size);
}

static bool read_number(glyph_decoder *d, glyph_stream which, uint32_t *out) {
    cursor *in = &d->streams[which];
    return woff2_read_255(in, out) || exhausted(d, which, woff2_255_size(in));
}

static bool read_instructions(glyph_decoder *d, span *out) {
    uint32_t length = 0;
    return read_number(d, GLYPH_STREAM, &length) &&
           glyph_stream_take(d, INSTRUCTION_STREAM, length, out);
}

static bool has_bit(span bitmap, uint32_t glyph) {
    return span_be(bitmap, glyph / 8, 1) & 0x80U >> glyph % 8;
}

static bool wrong_box_bit(glyph_decoder *d, rule_id rule) {
    return stop(d, "bboxBitmap",
                (fault){.rule = rule, .offset = d->box_bitmap.origin + d->glyf.glyph / 8});
}

/* ---- Writing ---- */

/* Returns where the glyph's `size` bytes go. */
static uint8_t *add_glyph(glyph_decoder *d, size_t size, uint64_t work) {
    const size_t padded = (size_t)padded_to_4(size);
    uint8_t *out = rebuilder_extend(&d->glyf, padded, WORK_PER_GLYPH + work);
    if (out) {
        memset(out + padded - 4, 0, 4);
    }
    return out;
}

static uint8_t *put_instructions(uint8_t *out, span instructions) {
    return put_span(put_16(out, (uint32_t)instructions.len), instructions);
}

/* ---- Simple glyphs ---- */

static bool count_points(glyph_decoder *d, uint32_t contours, uint32_t *total) {
    for (uint32_t i = 0; i < contours; i++) {
        const size_t at = cur_offset(&d->streams[POINT_STREAM]);
        uint32_t points = 0;
        if (!read_number(d, POINT_STREAM, &points)) {
            return false;
        }
        *total += points;
        if (*total == 0 || *total > MOST_POINTS) {
            return stop(d, glyph_stream_name(POINT_STREAM),
                        (fault){.rule = *total ? RULE_WOFF2_TOO_MANY_POINTS
                                               : RULE_WOFF2_FIRST_CONTOUR_EMPTY,
                                .offset = at,
                                .found = *total,
                                .limit = MOST_POINTS});
        }
    }
    return true;
}

/* `counts` holds one number for each contour. */
static uint8_t *put_contour_ends(uint8_t *out, span counts) {
    cursor in = {counts, 0};
    uint32_t total = 0;
    for (uint32_t points = 0; woff2_read_255(&in, &points);) {
        total += points;
        out = put_16(out, total - 1);
    }
    return out;
}

static bool read_points(glyph_decoder *d, uint32_t count, glyph_points *points) {
    span flags = {0};
    if (!glyph_stream_take(d, FLAG_STREAM, count, &flags)) {
        return false;
    }
    if (count > d->scratch_points) {
        void *grown = scan_resize(d->glyf.s, d->scratch, 2 * (size_t)count, POINT_SCRATCH_SIZE);
        if (!grown) {
            return false;
        }
        d->scratch = grown;
        d->scratch_points = 2 * (size_t)count;
    }
    if (!points_rebuild(d->forms, flags, has_bit(d->overlap_bitmap, d->glyf.glyph),
                        &d->streams[GLYPH_STREAM], d->scratch, points)) {
        return exhausted(d, GLYPH_STREAM, points->missing);
    }
    if (points->overflow) {
        rebuilder_report(&d->glyf, glyph_stream_name(GLYPH_STREAM),
                         (fault){.rule = RULE_WOFF2_DELTA_OVERFLOW,
                                 .offset = points->overflow_at,
                                 .found = points->overflow});
    }
    return true;
}

static bool rebuild_simple(glyph_decoder *d, uint32_t contours, bool has_box) {
    const size_t counts_start = d->streams[POINT_STREAM].pos;
    uint32_t count = 0;
    glyph_points points;
    span instructions = {0};
    span box = {0};
    if (!count_points(d, contours, &count) || !read_points(d, count, &points) ||
        !read_instructions(d, &instructions) ||
        (has_box && !glyph_stream_take(d, BOX_STREAM, BOX_SIZE, &box))) {
        return false;
    }
    uint8_t *out = add_glyph(d,
                             GLYPH_HEADER_SIZE + 2 * (size_t)contours + 2 + instructions.len +
                                 points.flags.len + points.x.len + points.y.len,
                             (uint64_t)count * WORK_PER_POINT);
    if (!out) {
        return false;
    }
    out = put_span(put_16(out, contours), box);
    for (size_t i = 0; !has_box && i < COUNT_OF(points.box); i++) {
        out = put_16(out, (uint32_t)(points.box[i] & 0xFFFF));
    }
    out = put_contour_ends(out, cur_since(&d->streams[POINT_STREAM], counts_start));
    out = put_instructions(out, instructions);
    put_span(put_span(put_span(out, points.flags), points.x), points.y);
    return true;
}

/* ---- Composite glyphs ---- */

static bool rebuild_composite(glyph_decoder *d) {
    cursor *in = &d->streams[COMPOSITE_STREAM];
    const size_t start = in->pos;
    bool instructed = false;
    for (uint32_t flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        span component;
        flags = span_be(in->in, in->pos, 2);
        if (!glyph_stream_take(d, COMPOSITE_STREAM, component_size(flags), &component)) {
            return false;
        }
        instructed |= (flags & WE_HAVE_INSTRUCTIONS) != 0;
    }
    const span components = cur_since(in, start);
    span instructions = {0};
    span box = {0};
    if ((instructed && !read_instructions(d, &instructions)) ||
        !glyph_stream_take(d, BOX_STREAM, BOX_SIZE, &box)) {
        return false;
    }
    uint8_t *out = add_glyph(
        d, GLYPH_HEADER_SIZE + components.len + (instructed ? 2 + instructions.len : 0), 0);
    if (!out) {
        return false;
    }
    out = put_span(put_span(put_16(out, UINT16_MAX), box), components);
    if (instructed) {
        put_instructions(out, instructions);
    }
    return true;
}

bool glyph_rebuild(glyph_decoder *d) {
    span field = {0};
    if (!glyph_stream_take(d, CONTOUR_STREAM, 2, &field)) {
        return false;
    }
    const int32_t contours = signed_16(span_be(field, 0, 2));
    const bool has_box = has_bit(d->box_bitmap, d->glyf.glyph);
    if (contours > 0) {
        return rebuild_simple(d, (uint32_t)contours, has_box);
    }
    if (contours == 0) {
        return !has_box || wrong_box_bit(d, RULE_WOFF2_BOX_OF_EMPTY_GLYPH);
    }
    if (contours == -1) {
        return has_box ? rebuild_composite(d) : wrong_box_bit(d, RULE_WOFF2_BOX_MISSING);
    }
    return stop(
        d, glyph_stream_name(CONTOUR_STREAM),
        (fault){.rule = RULE_WOFF2_CONTOUR_COUNT, .offset = field.origin, .found = contours});
}
