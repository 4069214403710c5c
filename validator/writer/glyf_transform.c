#include "writer/glyf_transform.h"

#include "container/glyf_flags.h"
#include "container/woff2_glyph.h"

enum {
    BOX_SIZE = 8,
    HEADER_SIZE = 8 + 4 * STREAM_COUNT,
    SHORT_LOCA_REACH = 2 * UINT16_MAX,
    /* Two bytes of glyf can stand for 256 points, which take 512 here. So the work ends once the
     * streams have outgrown the glyphs by this much. */
    MOST_GROWTH = 1 << 16,
};

typedef struct {
    buffer streams[STREAM_COUNT];
    uint32_t glyph;
    uint64_t rebuilt; /* the size of the glyphs so far, as a decoder packs them */
} glyph_encoder;

/* ---- Points ---- */

typedef struct {
    cursor in;
    uint32_t flag, repeats;
} flag_reader;

/* The transform has no place for the highest flag. It has one for the overlap flag, but version
 * 1.0.2 of Google's decoder drops that. */
static bool next_flag(flag_reader *r) {
    if (r->repeats > 0) {
        r->repeats--;
        return true;
    }
    return cur_read_be(&r->in, 1, &r->flag) && r->flag < OVERLAP_SIMPLE &&
           (!(r->flag & REPEAT_FLAG) || cur_read_be(&r->in, 1, &r->repeats));
}

/* Both take a flag that is shifted so that its bits for the axis are those for x. */
static size_t delta_size(uint32_t flag) {
    return flag & X_SHORT_VECTOR ? 1 : flag & X_IS_SAME_OR_POSITIVE ? 0 : 2;
}

static int32_t read_delta(cursor *in, uint32_t flag) {
    uint32_t field = 0;
    if (!cur_read_be(in, delta_size(flag), &field)) {
        return 0;
    }
    const bool negative = (flag & (X_SHORT_VECTOR | X_IS_SAME_OR_POSITIVE)) == X_SHORT_VECTOR;
    return negative ? -(int32_t)field : signed_16(field);
}

/* The flag with which a decoder stores the delta. */
static uint32_t shortest_flag(int32_t delta) {
    if (delta < -255 || delta > 255) {
        return 0;
    }
    return (delta ? X_SHORT_VECTOR : 0U) | (delta >= 0 ? X_IS_SAME_OR_POSITIVE : 0U);
}

/* The first row of the table in section 5.2 that holds the deltas. */
static void put_triplet(glyph_encoder *e, const int32_t delta[2], bool on_curve) {
    const uint32_t x = (uint32_t)(delta[0] < 0 ? -delta[0] : delta[0]);
    const uint32_t y = (uint32_t)(delta[1] < 0 ? -delta[1] : delta[1]);
    const uint32_t x_sign = delta[0] >= 0;
    const uint32_t y_sign = delta[1] >= 0;
    const uint32_t signs = x_sign + 2 * y_sign;
    buffer *data = &e->streams[GLYPH_STREAM];
    uint32_t form = 0;
    if (x == 0 && y < 1280) {
        form = y / 256 * 2 + y_sign;
        buffer_put_be(data, y, 1);
    } else if (y == 0 && x < 1280) {
        form = 10 + x / 256 * 2 + x_sign;
        buffer_put_be(data, x, 1);
    } else if (x <= 64 && y <= 64) {
        form = 20 + (x - 1) / 16 * 16 + (y - 1) / 16 * 4 + signs;
        buffer_put_be(data, (x - 1) % 16 << 4 | (y - 1) % 16, 1);
    } else if (x <= 768 && y <= 768) {
        form = 84 + (x - 1) / 256 * 12 + (y - 1) / 256 * 4 + signs;
        buffer_put_be(data, (x - 1) % 256 << 8 | (y - 1) % 256, 2);
    } else if (x < 4096 && y < 4096) {
        form = 120 + signs;
        buffer_put_be(data, x << 12 | y, 3);
    } else {
        form = 124 + signs;
        buffer_put_be(data, x << 16 | y, 4);
    }
    buffer_put_be(&e->streams[FLAG_STREAM], on_curve ? form : form | OFF_CURVE, 1);
}

/* Passes over the flags, and finds the two arrays of deltas after them. */
static bool find_deltas(cursor in, uint32_t points, cursor deltas[2]) {
    flag_reader r = {.in = in};
    size_t sizes[2] = {0};
    for (uint32_t i = 0; i < points; i++) {
        if (!next_flag(&r)) {
            return false;
        }
        sizes[0] += delta_size(r.flag);
        sizes[1] += delta_size(r.flag >> 1);
    }
    return r.repeats == 0 && cur_take(&r.in, sizes[0], &deltas[0].in) &&
           cur_take(&r.in, sizes[1], &deltas[1].in);
}

/* Sets `box` to xMin, yMin, xMax and yMax. False too if a point lies beyond 16 bits. */
static bool put_points(glyph_encoder *e, cursor in, uint32_t points, int32_t box[4]) {
    cursor deltas[2] = {0};
    if (!find_deltas(in, points, deltas)) {
        return false;
    }
    flag_reader r = {.in = in};
    int32_t at[2] = {0};
    uint32_t last = UINT32_MAX;
    uint32_t repeats = 0;
    for (uint32_t i = 0; i < points && next_flag(&r); i++) {
        int32_t delta[2];
        uint32_t flag = r.flag & ON_CURVE_POINT;
        for (size_t axis = 0; axis < 2; axis++) {
            delta[axis] = read_delta(&deltas[axis], r.flag >> axis);
            at[axis] += delta[axis];
            if (at[axis] < INT16_MIN || at[axis] > INT16_MAX) {
                return false;
            }
            box[axis] = at[axis] < box[axis] ? at[axis] : box[axis];
            box[2 + axis] = at[axis] > box[2 + axis] ? at[axis] : box[2 + axis];
            flag |= shortest_flag(delta[axis]) << axis;
        }
        put_triplet(e, delta, flag & ON_CURVE_POINT);
        /* A run of equal flags takes one byte for the flag and one for the count. */
        repeats = flag == last && repeats < MOST_REPEATS ? repeats + 1 : 0;
        last = flag;
        e->rebuilt += (repeats < 2) + delta_size(flag) + delta_size(flag >> 1);
    }
    return true;
}

/* ---- Glyphs ---- */

static void put_box(glyph_encoder *e, span box) {
    buffer *boxes = &e->streams[BOX_STREAM];
    const size_t at = e->glyph / 8;
    buffer_set_be(boxes, at, span_be(buffer_since(boxes, 0), at, 1) | 0x80U >> e->glyph % 8, 1);
    buffer_put(boxes, box);
}

static bool take_instructions(cursor *in, span *out) {
    uint32_t length = 0;
    return cur_read_be(in, 2, &length) && cur_take(in, length, out);
}

static void put_instructions(glyph_encoder *e, span instructions) {
    buffer_put_255(&e->streams[GLYPH_STREAM], instructions.len);
    buffer_put(&e->streams[INSTRUCTION_STREAM], instructions);
    e->rebuilt += 2 + instructions.len;
}

static bool put_simple(glyph_encoder *e, cursor in, uint32_t contours, span box) {
    uint32_t points = 0;
    for (uint32_t i = 0, end = 0; i < contours; i++, points = end + 1) {
        if (!cur_read_be(&in, 2, &end) || end < points || end == UINT16_MAX) {
            return false;
        }
        buffer_put_255(&e->streams[POINT_STREAM], end + 1 - points);
    }
    e->rebuilt += in.pos;
    span instructions;
    int32_t bounds[4] = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN};
    if (!take_instructions(&in, &instructions) || !put_points(e, in, points, bounds)) {
        return false;
    }
    put_instructions(e, instructions);
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (bounds[i] != signed_16(span_be(box, 2 * i, 2))) {
            put_box(e, box);
            break;
        }
    }
    return true;
}

static bool put_composite(glyph_encoder *e, cursor in, span box) {
    bool instructed = false;
    span part;
    for (uint32_t flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = span_be(in.in, in.pos, 2);
        if (!cur_take(&in, component_size(flags), &part)) {
            return false;
        }
        buffer_put(&e->streams[COMPOSITE_STREAM], part);
        instructed |= (flags & WE_HAVE_INSTRUCTIONS) != 0;
    }
    e->rebuilt += in.pos;
    put_box(e, box);
    if (instructed) {
        if (!take_instructions(&in, &part)) {
            return false;
        }
        put_instructions(e, part);
    }
    return true;
}

static bool put_glyph(glyph_encoder *e, span glyph) {
    cursor in = {glyph, 0};
    uint32_t contours = 0;
    span box = {0};
    if (glyph.len > 0 && !(cur_read_be(&in, 2, &contours) && cur_take(&in, BOX_SIZE, &box))) {
        return false;
    }
    buffer_put_be(&e->streams[CONTOUR_STREAM], contours, 2);
    if (contours == 0) {
        /* It comes back empty, so it may have neither a box nor instructions. */
        return !span_be(box, 0, 4) && !span_be(box, 4, 4) && !span_be(glyph, in.pos, 2);
    }
    return contours <= INT16_MAX ? put_simple(e, in, contours, box)
                                 : contours == UINT16_MAX && put_composite(e, in, box);
}

/* ---- The table ---- */

static uint64_t streams_size(const glyph_encoder *e) {
    uint64_t size = HEADER_SIZE;
    for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
        size += e->streams[which].len;
    }
    return size;
}

static bool put_glyphs(glyph_encoder *e, const planned_table *glyf, span loca, size_t width) {
    const uint64_t scale = width == 2 ? 2 : 1;
    buffer_put_zeros(&e->streams[BOX_STREAM], 4 * (((size_t)glyf->glyphs + 31) / 32));
    for (; e->glyph < glyf->glyphs; e->glyph++) {
        const uint64_t start = scale * span_be(loca, e->glyph * width, width);
        const uint64_t end = scale * span_be(loca, (e->glyph + 1) * width, width);
        span glyph;
        if (end < start || !span_slice(glyf->data, start, end - start, &glyph) ||
            !put_glyph(e, glyph)) {
            return false;
        }
        e->rebuilt = padded_to_4(e->rebuilt);
        if (e->streams->s->halted ||
            streams_size(e) > e->rebuilt + e->glyph * width + MOST_GROWTH) {
            return false;
        }
    }
    return true;
}

bool glyf_transform(const planned_table *glyf, span loca, buffer *out, rebuilt_sizes *rebuilt) {
    glyph_encoder e = {0};
    for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
        e.streams[which].s = out->s;
    }
    const size_t width = glyf->index_format ? 4 : 2;
    rebuilt->loca = (glyf->glyphs + 1) * width;
    /* OTS refuses a glyf that comes back empty, and FreeType a stream larger than the font. */
    const bool carried = glyf->index_format <= 1 && loca.len >= rebuilt->loca &&
                         put_glyphs(&e, glyf, loca, width) && e.rebuilt > 0 &&
                         (glyf->index_format || e.rebuilt <= SHORT_LOCA_REACH) &&
                         streams_size(&e) <= e.rebuilt + rebuilt->loca;
    rebuilt->glyf = e.rebuilt;
    if (carried) {
        buffer_put_zeros(out, 4); /* reserved, optionFlags */
        buffer_put_be(out, glyf->glyphs, 2);
        buffer_put_be(out, glyf->index_format, 2);
        for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
            buffer_put_be(out, e.streams[which].len, 4);
        }
    }
    for (glyph_stream which = 0; which < STREAM_COUNT; which++) {
        if (carried) {
            buffer_put(out, buffer_since(&e.streams[which], 0));
        }
        scan_free(out->s, e.streams[which].bytes);
    }
    return carried;
}
