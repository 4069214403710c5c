/* A simple glyph: its contours, flags and coordinates. */
#include "truetype/glyph.h"

/* Returns the number of points, or NO_ID. */
static uint32_t check_contours(glyph_reader *g, uint32_t contours) {
    walk *w = g->glyf->w;
    span ends;
    if (!cur_take(&g->in, 2 * (uint64_t)contours, &ends)) {
        walk_stop(w, glyph_spot(g, "numberOfContours", NO_ID, 0, contours),
                  RULE_TABLE_ARRAY_OUT_OF_BOUNDS, (int64_t)cur_left(&g->in));
        return NO_ID;
    }
    uint32_t points = 0;
    for (uint32_t i = 0; i < contours; i++) {
        const uint32_t end = span_be(ends, 2 * (size_t)i, 2);
        if (end < points || end >= MOST_POINTS) {
            const spot where =
                glyph_spot(g, "endPtsOfContours", i, GLYPH_HEADER_SIZE + 2 * (size_t)i,
                           end < points ? end : end + 1);
            walk_stop(w, where,
                      end < points ? RULE_GLYF_CONTOURS_UNSORTED : RULE_GLYF_TOO_MANY_POINTS,
                      end < points ? points - 1 : MOST_POINTS);
            return NO_ID;
        }
        points = end + 1;
    }
    return points;
}

static void check_rare_bits(const glyph_reader *g, uint32_t point, size_t position, uint32_t flag) {
    const spot where = glyph_spot(g, "flags", point, position, flag);
    if (flag & SIMPLE_RESERVED) {
        spot_report(g->glyf->w->s, where, RULE_TABLE_RESERVED_BITS, SIMPLE_RESERVED);
    }
    if (flag & OVERLAP_SIMPLE && point > 0) {
        spot_report(g->glyf->w->s, where, RULE_GLYF_OVERLAP_NOT_FIRST, 0);
    }
}

/* Unpacks them into the table's room for flags, and adds up the bytes of each axis. */
static bool read_flags(glyph_reader *g, uint32_t points, uint32_t sizes[2]) {
    uint8_t *flags = g->glyf->flags;
    cursor in = g->in;
    uint32_t x_size = 0;
    uint32_t y_size = 0;
    for (uint32_t point = 0; point < points;) {
        uint32_t flag = 0;
        uint32_t repeats = 0;
        const size_t position = in.pos;
        if (!cur_read_be(&in, 1, &flag) || (flag & REPEAT_FLAG && !cur_read_be(&in, 1, &repeats))) {
            return glyph_take(g, "flags", in.pos + 1 - g->in.pos, &(span){0});
        }
        if (flag & (SIMPLE_RESERVED | OVERLAP_SIMPLE)) {
            check_rare_bits(g, point, position, flag);
        }
        flags[point] = (uint8_t)flag;
        if (flag & REPEAT_FLAG) {
            if (repeats >= points - point) {
                return walk_stop(g->glyf->w, glyph_spot(g, "flags", point, position + 1, repeats),
                                 RULE_GLYF_REPEAT_OVERRUN, points - point - 1);
            }
            if (repeats == 0) {
                spot_report(g->glyf->w->s, glyph_spot(g, "flags", point, position + 1, 0),
                            RULE_GLYF_REPEAT_ZERO, 0);
            }
            memset(flags + point + 1, (int)flag, repeats);
        }
        x_size += coordinate_size(flag) * (repeats + 1);
        y_size += coordinate_size(flag >> 1) * (repeats + 1);
        point += repeats + 1;
    }
    g->in = in;
    sizes[0] = x_size;
    sizes[1] = y_size;
    return true;
}

/* Reads two bytes whatever the flag says, which spares a branch that no processor can predict. */
static int32_t delta_at(const uint8_t *bytes, uint32_t flag) {
    static const int8_t weights[4][2] = {{0, 1}, {-1, 0}, {0, 0}, {1, 0}};
    const int8_t *weight = weights[(flag >> 1 & 1) | (flag >> 3 & 2)];
    return weight[0] * bytes[0] + weight[1] * signed_16((uint32_t)bytes[0] << 8 | bytes[1]);
}

static void report_overflow(const glyph_reader *g, span deltas, size_t axis) {
    const uint8_t *flags = g->glyf->flags;
    int32_t value = 0;
    size_t at = 0;
    for (uint32_t point = 0; point < g->own_points; point++) {
        const uint32_t flag = (uint32_t)flags[point] >> axis;
        value += delta_at(g->glyf->coordinates + at, flag);
        if (value < INT16_MIN || value > INT16_MAX) {
            const size_t position = deltas.origin - g->in.in.origin + at;
            spot_report(
                g->glyf->w->s,
                glyph_spot(g, axis ? "yCoordinates" : "xCoordinates", point, position, value),
                RULE_GLYF_COORDINATE_OVERFLOW, 0);
            return;
        }
        at += coordinate_size(flag);
    }
}

/* Sets the axis's two edges of `box`. False if a point lies outside 16 bits. */
static bool measure(const glyph_reader *g, span deltas, size_t axis, int32_t box[4]) {
    /* A copy, so that there are always two bytes to read. */
    uint8_t *next = g->glyf->coordinates;
    memcpy(next, deltas.bytes, deltas.len);
    next[deltas.len] = next[deltas.len + 1] = 0;
    const uint8_t *flags = g->glyf->flags;
    int32_t value = 0;
    int32_t least = INT32_MAX;
    int32_t most = INT32_MIN;
    for (uint32_t point = 0; point < g->own_points; point++) {
        const uint32_t flag = (uint32_t)flags[point] >> axis;
        value += delta_at(next, flag);
        next += coordinate_size(flag);
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
    box[axis] = least;
    box[axis + 2] = most;
    if (least < INT16_MIN || most > INT16_MAX) {
        report_overflow(g, deltas, axis);
        return false;
    }
    return true;
}

bool simple_check(glyph_reader *g, uint32_t contours) {
    /* A glyph without contours may end after its header. */
    if (contours == 0) {
        return cur_left(&g->in) < 2 || glyph_take_instructions(g, "instructionLength");
    }
    g->own_points = check_contours(g, contours);
    uint32_t sizes[2] = {0};
    span x;
    span y;
    if (g->own_points == NO_ID || !walk_charge(g->glyf->w, g->own_points) ||
        !glyph_take_instructions(g, "instructionLength") || !read_flags(g, g->own_points, sizes) ||
        !glyph_take(g, "xCoordinates", sizes[0], &x) ||
        !glyph_take(g, "yCoordinates", sizes[1], &y)) {
        return false;
    }
    int32_t box[4];
    const bool x_fits = measure(g, x, 0, box);
    if (measure(g, y, 1, box) && x_fits) {
        glyph_check_box(g, box, RULE_GLYF_BOX_WRONG);
    }
    return true;
}
