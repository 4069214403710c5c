#include "truetype/packed.h"

enum {
    COUNT_IS_WORD = 0x80,
    POINTS_ARE_WORDS = 0x80,
    POINT_RUN_COUNT_MASK = 0x7F,
    DELTAS_ARE_ZERO = 0x80,
    DELTAS_ARE_WORDS = 0x40,
    DELTA_RUN_COUNT_MASK = 0x3F,
};

static bool refuse(fault *raised, rule_id rule, size_t offset, size_t found, size_t limit) {
    *raised =
        (fault){.rule = rule, .offset = offset, .found = (double)found, .limit = (double)limit};
    return false;
}

/* Adds a run of differences to `*point`. */
static inline bool follow_run(span run, size_t width, uint32_t points, uint32_t *point,
                              fault *raised) {
    for (size_t at = 0; at < run.len; at += width) {
        *point += span_be(run, at, width);
        if (*point >= points) {
            return refuse(raised, RULE_TUPLES_POINT_RANGE, run.origin + at, *point, points);
        }
    }
    return true;
}

bool packed_skip_points(cursor *in, uint32_t points, uint32_t *count, fault *raised) {
    const size_t start = cur_offset(in);
    const size_t room = cur_left(in);
    const bool wide = span_be(in->in, in->pos, 1) & COUNT_IS_WORD;
    uint32_t left = 0;
    if (!cur_read_be(in, wide ? 2 : 1, &left)) {
        return refuse(raised, RULE_TUPLES_POINTS_TRUNCATED, start, 0, room);
    }
    left &= ~((uint32_t)COUNT_IS_WORD << 8);
    if (wide && left == 0) {
        return refuse(raised, RULE_TUPLES_POINT_COUNT_ZERO, start, 0, 0);
    }
    *count = left ? left : points;
    uint32_t point = 0;
    while (left > 0) {
        const size_t control_at = cur_offset(in);
        uint32_t control = 0;
        if (!cur_read_be(in, 1, &control)) {
            return refuse(raised, RULE_TUPLES_POINTS_TRUNCATED, start, 0, room);
        }
        const uint32_t length = (control & POINT_RUN_COUNT_MASK) + 1;
        if (length > left) {
            return refuse(raised, RULE_TUPLES_POINT_RUN, control_at, length, left);
        }
        const bool words = control & POINTS_ARE_WORDS;
        span run;
        if (!cur_take(in, words ? 2 * length : length, &run)) {
            return refuse(raised, RULE_TUPLES_POINTS_TRUNCATED, control_at, 0, room);
        }
        if (!(words ? follow_run(run, 2, points, &point, raised)
                    : follow_run(run, 1, points, &point, raised))) {
            return false;
        }
        left -= length;
    }
    return true;
}

/* The bytes of a run, with its control byte. A table spares the loop a branch on the kind of run,
 * which no processor can predict. */
#define RUN_SIZE(c) (1 + ((c)&DELTAS_ARE_ZERO ? 0 : (((c)&DELTA_RUN_COUNT_MASK) + 1) << ((c) >> 6)))
#define RUN_SIZES_4(c) RUN_SIZE(c), RUN_SIZE((c) + 1), RUN_SIZE((c) + 2), RUN_SIZE((c) + 3)
#define RUN_SIZES_16(c)                                                                            \
    RUN_SIZES_4(c), RUN_SIZES_4((c) + 4), RUN_SIZES_4((c) + 8), RUN_SIZES_4((c) + 12)
#define RUN_SIZES_64(c)                                                                            \
    RUN_SIZES_16(c), RUN_SIZES_16((c) + 16), RUN_SIZES_16((c) + 32), RUN_SIZES_16((c) + 48)
static const uint8_t run_sizes[DELTAS_ARE_ZERO | DELTAS_ARE_WORDS] = {
    RUN_SIZES_64(0), RUN_SIZES_64(DELTAS_ARE_WORDS), RUN_SIZES_64(DELTAS_ARE_ZERO)};

bool packed_skip_deltas(cursor *in, uint32_t count, fault *raised) {
    const span data = in->in;
    size_t at = in->pos;
    for (uint32_t left = count; left > 0;) {
        const uint32_t control = span_be(data, at, 1);
        const uint32_t length = (control & DELTA_RUN_COUNT_MASK) + 1;
        if (control >= COUNT_OF(run_sizes)) {
            return refuse(raised, RULE_TUPLES_DELTA_FLAGS, data.origin + at, control, 0);
        }
        if (length > left) {
            return refuse(raised, RULE_TUPLES_DELTA_RUN, data.origin + at, length, left);
        }
        if (run_sizes[control] > data.len - at) {
            return refuse(raised, RULE_TUPLES_DELTAS_TRUNCATED, data.origin + at, count - left,
                          count);
        }
        at += run_sizes[control];
        left -= length;
    }
    in->pos = at;
    return true;
}
