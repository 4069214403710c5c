#include "container/woff2_points.h"

#include "container/glyf_flags.h"
#include "container/woff2_rebuilder.h"

typedef struct {
    int32_t delta[2]; /* x and y */
    uint32_t flags;
} point;

_Static_assert(POINT_SCRATCH_SIZE == sizeof(point) + 6, "two bytes each for x, y and the flags");

/* ---- The specification's table ---- */

static delta_form delta_form_of(uint32_t skipped, uint32_t bits, uint32_t base, uint32_t sign) {
    return (delta_form){.mask = (1U << bits) - 1,
                        .base = base,
                        .shift = bits ? 32 - skipped - bits : 0,
                        .sign = sign & 1 ? 1 : -1};
}

/* The lowest bit of the index is the sign of the first delta that is stored. */
static triplet_form form_of(uint32_t index, uint32_t x_bits, uint32_t y_bits, uint32_t x_base,
                            uint32_t y_base) {
    return (triplet_form){.x = delta_form_of(0, x_bits, x_base, index),
                          .y = delta_form_of(x_bits, y_bits, y_base, x_bits ? index >> 1 : index),
                          .size = (x_bits + y_bits) / 8};
}

void triplet_forms_fill(triplet_form forms[TRIPLET_FORMS]) {
    for (uint32_t i = 0; i < 10; i++) {
        forms[i] = form_of(i, 0, 8, 0, i / 2 * 256);
        forms[10 + i] = form_of(i, 8, 0, i / 2 * 256, 0);
    }
    for (uint32_t i = 0; i < 64; i++) {
        forms[20 + i] = form_of(i, 4, 4, 1 + i / 16 * 16, 1 + i / 4 % 4 * 16);
    }
    for (uint32_t i = 0; i < 36; i++) {
        forms[84 + i] = form_of(i, 8, 8, 1 + i / 12 * 256, 1 + i / 4 % 3 * 256);
    }
    for (uint32_t i = 0; i < 4; i++) {
        forms[120 + i] = form_of(i, 12, 12, 0, 0);
        forms[124 + i] = form_of(i, 16, 16, 0, 0);
    }
}

/* ---- From triplets to deltas ---- */

static int32_t delta_in(uint32_t word, const delta_form *form) {
    return (int32_t)(form->base + (word >> form->shift & form->mask)) * form->sign;
}

static void note_overflow(glyph_points *out, int32_t delta, size_t at) {
    if (!out->overflow && (delta < INT16_MIN || delta > INT16_MAX)) {
        out->overflow = delta;
        out->overflow_at = at;
    }
}

static bool read_deltas(const triplet_form *forms, span flags, cursor *in, point *points,
                        glyph_points *out) {
    cursor data = *in;
    for (size_t i = 0; i < flags.len; i++) {
        const uint32_t flag = span_be(flags, i, 1);
        const triplet_form *form = &forms[flag % TRIPLET_FORMS];
        uint32_t word = 0;
        if (cur_left(&data) >= 4) {
            word = span_be(data.in, data.pos, 4);
        } else if (cur_left(&data) >= form->size) {
            word = span_be(data.in, data.pos, form->size) << 8 * (4 - form->size);
        } else {
            *in = data;
            out->missing = form->size;
            return false;
        }
        points[i] = (point){.delta = {delta_in(word, &form->x), delta_in(word, &form->y)},
                            .flags = flag & OFF_CURVE ? 0 : ON_CURVE_POINT};
        if (form->size == 4) {
            note_overflow(out, points[i].delta[0], cur_offset(&data));
            note_overflow(out, points[i].delta[1], cur_offset(&data) + 2);
        }
        data.pos += form->size;
    }
    *in = data;
    return true;
}

/* ---- From deltas to the arrays of glyf ---- */

/* No processor predicts the sizes of deltas or the runs of flags. So these loops do not branch on
 * them: each step writes two bytes, and moves on by as many as count. */

static inline span put_deltas(point *points, size_t count, size_t axis, uint8_t *bytes,
                              glyph_points *out) {
    /* By how many of -255, 0, 1 and 256 the delta reaches. The flags for y lie one bit higher. */
    static const struct {
        int16_t factor;
        uint8_t size, flags;
    } codings[] = {{1, 2, 0},
                   {-256, 1, X_SHORT_VECTOR},
                   {0, 0, X_IS_SAME_OR_POSITIVE},
                   {256, 1, X_SHORT_VECTOR | X_IS_SAME_OR_POSITIVE},
                   {1, 2, 0}};
    size_t len = 0;
    int64_t at = 0;
    int64_t least = INT64_MAX;
    int64_t most = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        const int32_t delta = points[i].delta[axis];
        const int coding = (delta >= -255) + (delta >= 0) + (delta >= 1) + (delta >= 256);
        put_16(bytes + len, (uint32_t)(delta * codings[coding].factor));
        len += codings[coding].size;
        points[i].flags |= (uint32_t)codings[coding].flags << axis;
        at += delta;
        least = at < least ? at : least;
        most = at > most ? at : most;
    }
    out->box[axis] = least;
    out->box[2 + axis] = most;
    return span_of(bytes, len);
}

/* Like the reference decoder, it packs a run from two flags on. */
static span put_flags(const point *points, size_t count, uint8_t *bytes) {
    size_t len = 0;
    size_t run = 0; /* where the last flag is stored */
    size_t repeats = 0;
    uint32_t last = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        const size_t same = (size_t)(points[i].flags == last) & (repeats < MOST_REPEATS);
        run = same ? run : len;
        repeats = same ? repeats + 1 : 0;
        last = points[i].flags;
        bytes[run] = (uint8_t)(last | same * REPEAT_FLAG);
        bytes[run + 1] = (uint8_t)repeats;
        len = run + 1 + same;
    }
    return span_of(bytes, len);
}

bool points_rebuild(const triplet_form *forms, span flags, bool overlaps, cursor *in, void *scratch,
                    glyph_points *out) {
    const size_t count = flags.len;
    point *points = scratch;
    uint8_t *bytes = (uint8_t *)(points + count);
    out->overflow = 0;
    if (!read_deltas(forms, flags, in, points, out)) {
        return false;
    }
    points[0].flags |= overlaps ? OVERLAP_SIMPLE : 0;
    out->x = put_deltas(points, count, 0, bytes, out);
    out->y = put_deltas(points, count, 1, bytes + 2 * count, out);
    out->flags = put_flags(points, count, bytes + 4 * count);
    return true;
}
