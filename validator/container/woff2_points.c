#include "container/woff2_points.h"

enum {
    OFF_CURVE = 0x80, /* in the flag stream; the rest are glyf's */
    ON_CURVE_POINT = 0x01,
    X_SHORT_VECTOR = 0x02,
    REPEAT_FLAG = 0x08,
    X_IS_SAME_OR_POSITIVE = 0x10,
    OVERLAP_SIMPLE = 0x40,
    MOST_REPEATS = 255,
};

static delta_form delta_form_of(uint32_t skipped, uint32_t bits, uint32_t base, uint32_t sign) {
    return (delta_form){.mask = (uint16_t)((1U << bits) - 1),
                        .base = (uint16_t)base,
                        .shift = (uint8_t)(bits ? 32 - skipped - bits : 0),
                        .positive = sign & 1};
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

/* The coordinates along one axis. */
typedef struct {
    uint8_t *next;
    int64_t at, least, most;
} axis;

/* Stores the delta in as few bytes as it needs, and returns its flags as they are for x. The sizes
 * of deltas cannot be predicted, so it always writes two bytes and never branches. */
static inline uint32_t put_delta(axis *a, uint32_t distance, bool positive) {
    const int32_t delta = (int32_t)distance * (2 * positive - 1);
    const uint32_t moves = distance > 0;
    const uint32_t is_long = distance > UINT8_MAX;
    const uint32_t is_short = moves - is_long;
    const uint32_t stored = is_long ? (uint32_t)delta : distance << 8;
    a->next[0] = (uint8_t)(stored >> 8 & 0xFF);
    a->next[1] = (uint8_t)(stored & 0xFF);
    a->next += moves + is_long;
    a->at += delta;
    a->least = a->at < a->least ? a->at : a->least;
    a->most = a->at > a->most ? a->at : a->most;
    return is_short * X_SHORT_VECTOR + (1 - moves + (is_short & positive)) * X_IS_SAME_OR_POSITIVE;
}

/* Packs runs of equal flags in place, as the reference decoder does: from two flags on. */
static size_t pack_flags(uint8_t *flags, size_t count) {
    size_t len = 0;
    for (size_t i = 0; i < count;) {
        const uint8_t flag = flags[i++];
        size_t repeats = 0;
        for (; i < count && flags[i] == flag && repeats < MOST_REPEATS; i++) {
            repeats++;
        }
        flags[len++] = repeats ? flag | REPEAT_FLAG : flag;
        if (repeats) {
            flags[len++] = (uint8_t)repeats;
        }
    }
    return len;
}

static void note_overflow(glyph_points *out, uint32_t distance, bool positive, size_t at) {
    const int32_t delta = positive ? (int32_t)distance : -(int32_t)distance;
    if (!out->overflow && (delta < INT16_MIN || delta > INT16_MAX)) {
        out->overflow = delta;
        out->overflow_at = at;
    }
}

bool points_rebuild(const triplet_form *forms, span flags, bool overlaps, cursor *in,
                    uint8_t *scratch, glyph_points *out) {
    uint8_t *const x_start = scratch + flags.len;
    uint8_t *const y_start = x_start + 2 * flags.len;
    axis x = {x_start, 0, INT64_MAX, INT64_MIN};
    axis y = {y_start, 0, INT64_MAX, INT64_MIN};
    cursor data = *in;
    out->overflow = 0;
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
        const uint32_t dx = form->x.base + (word >> form->x.shift & form->x.mask);
        const uint32_t dy = form->y.base + (word >> form->y.shift & form->y.mask);
        if ((dx | dy) > INT16_MAX) {
            note_overflow(out, dx, form->x.positive, cur_offset(&data));
            note_overflow(out, dy, form->y.positive, cur_offset(&data) + 2);
        }
        data.pos += form->size;
        /* The flags for y are those for x, one bit higher. */
        scratch[i] = (uint8_t)((flag & OFF_CURVE ? 0 : ON_CURVE_POINT) |
                               put_delta(&x, dx, form->x.positive) |
                               put_delta(&y, dy, form->y.positive) << 1);
    }
    *in = data;
    scratch[0] |= overlaps ? OVERLAP_SIMPLE : 0;
    out->flags = span_of(scratch, pack_flags(scratch, flags.len));
    out->x = span_of(x_start, (size_t)(x.next - x_start));
    out->y = span_of(y_start, (size_t)(y.next - y_start));
    memcpy(out->box, (int64_t[]){x.least, y.least, x.most, y.most}, sizeof out->box);
    return true;
}
