/* The 255UInt16 of WOFF 2.0, section 3.1. */
#ifndef CFFGUARD_CONTAINER_WOFF2_NUMBER_H
#define CFFGUARD_CONTAINER_WOFF2_NUMBER_H

#include "core/span.h"

enum { WOFF2_WORD_CODE = 253 };

/* How many bytes the next number takes. */
static inline size_t woff2_255_size(const cursor *in) {
    const uint32_t code = span_be(in->in, in->pos, 1);
    return code < WOFF2_WORD_CODE ? 1 : code == WOFF2_WORD_CODE ? 3 : 2;
}

/* A failed read changes nothing. */
MUST_USE static inline bool woff2_read_255(cursor *in, uint32_t *out) {
    enum { TWO_STEPS = 254, STEP = 253 };
    const size_t size = woff2_255_size(in);
    if (!cur_read_be(in, size, out)) {
        return false;
    }
    if (size == 2) {
        *out = (*out & 0xFF) + (*out >> 8 == TWO_STEPS ? 2 * STEP : STEP);
    }
    *out &= 0xFFFF;
    return true;
}

#endif
