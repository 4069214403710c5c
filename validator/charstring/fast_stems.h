/* A glyph's stems as bits, in the order of a mask, so that a mask is checked in a few steps. */
#ifndef CFFGUARD_CHARSTRING_FAST_STEMS_H
#define CFFGUARD_CHARSTRING_FAST_STEMS_H

#include "charstring/fast.h"
#include "charstring/fast_tokens.h"
#include "charstring/machine.h"

enum {
    FAST_STEM_LIMIT = 64,
    NEIGHBOURS = 3,
    STEM_MARGIN = 8, /* vector code reads and writes this far to either side */
    /* Edges within this of 0 cannot have wrapped on their way there. */
    EDGE_RANGE = 1 << 30,
    TOP_EDGE_WIDTH = -20 * FIXED_ONE,
    BOTTOM_EDGE_WIDTH = -21 * FIXED_ONE,
};

typedef struct {
    size_t count, horizontal, mask_size;
    uint32_t flaws;
    bool plain, related;
    /* Stems that start inside the first, second or third before them, or inside an earlier one. */
    uint64_t inside[NEIGHBOURS], inside_further;
    /* 16.16, last stem first: see stem_slot(). */
    int32_t lows[FAST_STEM_LIMIT + 2 * STEM_MARGIN], highs[FAST_STEM_LIMIT + 2 * STEM_MARGIN];
} stem_bits;

FAST_INLINE size_t stem_slot(size_t number) {
    return STEM_MARGIN + FAST_STEM_LIMIT - 1 - number;
}

/* The bits of the first `count` stems. */
FAST_INLINE uint64_t first_stems(size_t count) {
    return ~(UINT64_MAX >> count / 2 >> (count - count / 2));
}

FAST_INLINE void stem_bits_begin(stem_bits *stems) {
    memset(stems, 0, offsetof(stem_bits, lows));
}

/* Turns `count` pairs of operands into edges, after the stems so far. False if any is far out. */
static inline bool place_stems_portably(stem_bits *stems, const int32_t *operands, size_t count) {
    int64_t edge = 0;
    for (size_t i = 0; i < count; i++) {
        const int64_t low = edge + operands[2 * i];
        edge = low + operands[2 * i + 1];
        if (low < -EDGE_RANGE || low >= EDGE_RANGE || edge < -EDGE_RANGE || edge >= EDGE_RANGE) {
            return false;
        }
        stems->lows[stem_slot(stems->count + i)] = (int32_t)low;
        stems->highs[stem_slot(stems->count + i)] = (int32_t)edge;
    }
    return true;
}

/* Mirrors place_stem() of the exact interpreter. */
static inline void relate_direction(stem_bits *stems, size_t first, size_t end) {
    int32_t floor = INT32_MIN;
    int32_t further = INT32_MIN;
    for (size_t number = first; number < end; number++) {
        const size_t slot = stem_slot(number);
        const int32_t low = stems->lows[slot];
        const int32_t width = stems->highs[slot] - low;
        const int32_t key = width < 0 ? low + width : low;
        const bool odd_width = width < 0 && width != TOP_EDGE_WIDTH && width != BOTTOM_EDGE_WIDTH;
        stems->flaws |= (uint32_t)(low < floor) << FLAW_STEMS_UNSORTED | (uint32_t)odd_width
                                                                             << FLAW_NEGATIVE_WIDTH;
        floor = key > floor ? key : floor;
        /* Among sorted stems, none starts inside an edge hint, whose `high` is its key. */
        const uint64_t bit = (uint64_t)(width >= 0) << (FAST_STEM_LIMIT - 1 - number);
        for (size_t back = 1; back <= NEIGHBOURS && back <= number - first; back++) {
            stems->inside[back - 1] |= low < stems->highs[slot + back] ? bit : 0;
        }
        if (number - first > NEIGHBOURS && stems->highs[slot + NEIGHBOURS + 1] > further) {
            further = stems->highs[slot + NEIGHBOURS + 1];
        }
        stems->inside_further |= low < further ? bit : 0;
    }
}

/* Finds the order and overlap of all stems, once they are declared. */
static inline void relate_stems_portably(stem_bits *stems) {
    relate_direction(stems, 0, stems->horizontal);
    relate_direction(stems, stems->horizontal, stems->count);
}

FAST_INLINE bool stem_bits_overlap(const stem_bits *stems) {
    return (stems->inside[0] | stems->inside[1] | stems->inside[2] | stems->inside_further) != 0;
}

/* Among sorted stems it is enough to hold each against the last selected one that is no edge hint.
 */
static inline bool selection_overlaps(const stem_bits *stems, uint64_t selected) {
    int32_t ceiling = INT32_MIN;
    for (size_t number = 0; number < stems->count; number++) {
        const size_t slot = stem_slot(number);
        const bool active = selected >> (FAST_STEM_LIMIT - 1 - number) & 1;
        ceiling = number == stems->horizontal ? INT32_MIN : ceiling;
        if (active && stems->lows[slot] <= stems->highs[slot]) {
            if (stems->lows[slot] < ceiling) {
                return true;
            }
            ceiling = stems->highs[slot];
        }
    }
    return false;
}

/* There are stems, they have been related, and 8 bytes can be read at each mask. */
FAST_INLINE void stem_bits_check_masks(stem_bits *stems, const uint8_t *const *masks, size_t count,
                                       hint_flaw on_overlap) {
    uint64_t any = 0;
    uint64_t pairs[NEIGHBOURS] = {0};
    uint64_t overlap = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t selected = __builtin_bswap64(load_first_byte_lowest(masks[i]));
        any |= selected;
        pairs[0] |= selected & selected >> 1;
        pairs[1] |= selected & selected >> 2;
        pairs[2] |= selected & selected >> 3;
        if (UNLIKELY(selected & stems->inside_further)) {
            overlap |= selection_overlaps(stems, selected);
        }
    }
    overlap |= (pairs[0] & stems->inside[0]) | (pairs[1] & stems->inside[1]) |
               (pairs[2] & stems->inside[2]);
    const uint64_t spare = any & first_stems(8 * stems->mask_size) & ~first_stems(stems->count);
    stems->flaws |= (uint32_t)(overlap != 0) << on_overlap | (uint32_t)(spare != 0)
                                                                 << FLAW_MASK_SPARE_BITS;
}

/* Overlap is not judged among stems that are out of order. */
FAST_INLINE uint32_t stem_bits_flaws(const stem_bits *stems) {
    const uint32_t overlaps =
        1U << FLAW_STEMS_OVERLAP | 1U << FLAW_MASK_OVERLAP | 1U << FLAW_COUNTER_OVERLAP;
    return stems->flaws & 1U << FLAW_STEMS_UNSORTED ? stems->flaws & ~overlaps : stems->flaws;
}

#endif
