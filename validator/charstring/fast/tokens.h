/* Finds where tokens start, a block at a time, with a bit for each byte. */
#ifndef CFFGUARD_CHARSTRING_FAST_TOKENS_H
#define CFFGUARD_CHARSTRING_FAST_TOKENS_H

#include "cff_base/number.h"
#include "charstring/fast/bits.h"

enum {
    BLOCK = 64,
    /* The tokens that start in so many bytes of a block end within it. */
    STRIDE = BLOCK - 8,
    /* How far past a charstring's last byte the fast path may read. */
    OVERREAD = BLOCK + 8,
    ONE_BYTE_ZERO = 139,
    FIRST_PAIR_LEAD = 247,
    FIRST_NEGATIVE_PAIR = 251,
};

/* What each byte would be if a token started there. */
typedef struct {
    uint64_t low;    /* below 32 */
    uint64_t pairs;  /* the first of two bytes, of a number or an operator */
    uint64_t shorts; /* of three */
    uint64_t fixed;  /* of five */
    uint64_t masks;  /* a hintmask */
    uint64_t calls;
} byte_classes;

/* In a run of bytes that each could lead a pair, every other one does. The addition carries through
 * the runs that begin at an odd place, which flips the pattern for just those. */
FAST_INLINE uint64_t second_bytes(uint64_t pairs) {
    const uint64_t even = each_byte(0x55);
    const uint64_t after = pairs << 1;
    const uint64_t odd_runs = pairs & ~even & ~after;
    return (even ^ (odd_runs + pairs) << 1) & after;
}

typedef struct {
    uint64_t operators, numbers, masks;
    uint64_t spill; /* the bytes after the block that belong to its last token */
} block_tokens;

/* Guesses which longer tokens there are, and repeats until the starts bear the guess out. A wrong
 * guess misleads only about later bytes, so each round gets further; one is nearly always enough.
 * `size` is at most STRIDE, and `mask_bytes` has a bit for each byte after a hintmask. */
FAST_INLINE block_tokens tokenize(byte_classes is, size_t size, uint64_t spilled,
                                  uint64_t mask_bytes) {
    const uint64_t inside = bits_below(size);
    const uint64_t pairs = is.pairs & inside;
    const uint64_t candidates = (is.masks | is.shorts | is.fixed) & inside;
    uint64_t found = candidates & ~(is.fixed | spilled | pairs << 1);
    uint64_t guess = 0;
    uint64_t covered = 0;
    do {
        guess = found;
        covered = spilled | (guess & is.masks) * mask_bytes | (guess & is.shorts) * 0x06 |
                  (guess & is.fixed) * 0x1E;
        covered |= second_bytes(pairs & ~covered);
        found = candidates & ~covered;
    } while (UNLIKELY(found != guess));

    const uint64_t starts = inside & ~covered;
    const uint64_t operators = starts & is.low & ~is.shorts;
    return (block_tokens){.operators = operators,
                          .numbers = starts ^ operators,
                          .masks = starts & is.masks,
                          .spill = covered >> size};
}

#endif
