/* A glyph's stems as bits, the first in the highest, so that a mask is checked in a few steps. */
#ifndef CFFGUARD_CHARSTRING_FAST_STEMS_H
#define CFFGUARD_CHARSTRING_FAST_STEMS_H

#include "charstring/fast.h"
#include "charstring/fast_tokens.h"
#include "charstring/machine.h"

enum { FAST_STEM_LIMIT = 64, NEIGHBOURS = 3 };

typedef struct {
    size_t count, horizontal, mask_size;
    uint32_t flaws;
    bool plain;
    /* Stems that start inside the first, second or third before them, or inside an earlier one. */
    uint64_t inside[NEIGHBOURS], inside_further;
    /* Of the current direction. */
    int64_t floor, recent_highs[NEIGHBOURS], further_high;
    int64_t lows[FAST_STEM_LIMIT], highs[FAST_STEM_LIMIT];
} stem_bits;

FAST_INLINE int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

FAST_INLINE void stem_bits_begin(stem_bits *stems) {
    memset(stems, 0, offsetof(stem_bits, floor));
}

FAST_INLINE void start_direction(stem_bits *stems) {
    stems->floor = stems->further_high = INT64_MIN;
    for (size_t i = 0; i < NEIGHBOURS; i++) {
        stems->recent_highs[i] = INT64_MIN;
    }
}

/* `values` are 16.16, in pairs, and there is room for them. Mirrors place_stem(). */
FAST_INLINE void stem_bits_add(stem_bits *restrict stems, const int32_t *values, size_t count) {
    int64_t edge = 0;
    int64_t floor = stems->floor;
    int64_t further = stems->further_high;
    int64_t back_1 = stems->recent_highs[0];
    int64_t back_2 = stems->recent_highs[1];
    int64_t back_3 = stems->recent_highs[2];
    uint64_t inside_1 = 0, inside_2 = 0, inside_3 = 0, inside_further = 0;
    bool unsorted = false;
    size_t number = stems->count;
    for (size_t i = 0; i < count; i += 2, number++) {
        const int32_t width = values[i + 1];
        int64_t low = edge + values[i];
        int64_t high = edge = low + width;
        unsorted |= low < floor;
        if (UNLIKELY(width < 0)) {
            const bool is_edge = width == -20 * FIXED_ONE || width == -21 * FIXED_ONE;
            stems->flaws |= (uint32_t)!is_edge << FLAW_NEGATIVE_WIDTH;
            floor = larger(floor, high);
            low = INT64_MAX;
            high = INT64_MIN;
        } else {
            floor = low; /* if that lowers it, the order is broken already */
        }
        inside_1 = inside_1 * 2 + (low < back_1);
        inside_2 = inside_2 * 2 + (low < back_2);
        inside_3 = inside_3 * 2 + (low < back_3);
        inside_further = inside_further * 2 + (low < further);
        further = larger(further, back_3);
        back_3 = back_2;
        back_2 = back_1;
        back_1 = stems->highs[number] = high;
        stems->lows[number] = low;
    }
    const size_t shift = (FAST_STEM_LIMIT - number) % FAST_STEM_LIMIT;
    stems->inside[0] |= inside_1 << shift;
    stems->inside[1] |= inside_2 << shift;
    stems->inside[2] |= inside_3 << shift;
    stems->inside_further |= inside_further << shift;
    stems->floor = floor;
    stems->further_high = further;
    stems->recent_highs[0] = back_1;
    stems->recent_highs[1] = back_2;
    stems->recent_highs[2] = back_3;
    stems->flaws |= (uint32_t)unsorted << FLAW_STEMS_UNSORTED;
    stems->count = number;
    stems->mask_size = (number + 7) / 8;
}

FAST_INLINE bool stem_bits_overlap(const stem_bits *stems) {
    return (stems->inside[0] | stems->inside[1] | stems->inside[2] | stems->inside_further) != 0;
}

/* Holds each of `suspects` against the selected stem before it, which is enough if they are sorted.
 */
FAST_INLINE bool overlaps_from_afar(const stem_bits *stems, uint64_t selected, uint64_t suspects) {
    bool overlap = false;
    for (; suspects; suspects &= suspects - 1) {
        const size_t bit = (size_t)__builtin_ctzll(suspects);
        const size_t number = FAST_STEM_LIMIT - 1 - bit;
        const size_t first = number < stems->horizontal ? 0 : stems->horizontal;
        for (size_t other = first; other < number; other++) {
            overlap |= (selected << other >> 63) & (stems->lows[number] < stems->highs[other]);
        }
    }
    return overlap;
}

/* There are stems, and 8 bytes can be read at `mask`. */
FAST_INLINE void stem_bits_check_mask(stem_bits *stems, const uint8_t *mask, hint_flaw on_overlap) {
    const uint64_t bytes = __builtin_bswap64(load_first_byte_lowest(mask));
    const uint64_t written = bytes & ~(UINT64_MAX >> 1 >> (8 * stems->mask_size - 1));
    const uint64_t selected = written & ~(UINT64_MAX >> 1 >> (stems->count - 1));
    const uint64_t near = (selected >> 1 & stems->inside[0]) | (selected >> 2 & stems->inside[1]) |
                          (selected >> 3 & stems->inside[2]);
    bool overlap = (selected & near) != 0;
    if (UNLIKELY(selected & stems->inside_further)) {
        overlap |= overlaps_from_afar(stems, selected, selected & stems->inside_further);
    }
    stems->flaws |= (uint32_t)overlap << on_overlap | (uint32_t)(written != selected)
                                                          << FLAW_MASK_SPARE_BITS;
}

/* Overlap is not judged among stems that are out of order. */
FAST_INLINE uint32_t stem_bits_flaws(const stem_bits *stems) {
    const uint32_t overlaps =
        1U << FLAW_STEMS_OVERLAP | 1U << FLAW_MASK_OVERLAP | 1U << FLAW_COUNTER_OVERLAP;
    return stems->flaws & 1U << FLAW_STEMS_UNSORTED ? stems->flaws & ~overlaps : stems->flaws;
}

#endif
