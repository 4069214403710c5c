/* Finds where tokens start, 64 bytes at a time, with a bit for each byte. */
#ifndef CFFGUARD_CHARSTRING_FAST_TOKENS_H
#define CFFGUARD_CHARSTRING_FAST_TOKENS_H

#include "cff/number.h"
#include "charstring/operators.h"

/* A release build inlines everything into one entry point for each instruction set. Under a
 * sanitizer that would take minutes to compile. */
#if defined(NDEBUG) && !defined(__SANITIZE_ADDRESS__)
#define FAST_INLINE static inline __attribute__((always_inline, unused))
#define FAST_ENTRY __attribute__((flatten))
#elif defined(__clang__)
/* Bits are meant to be carried out of their words. */
#define FAST_INLINE static inline __attribute__((unused, no_sanitize("unsigned-integer-overflow")))
#define FAST_ENTRY
#else
#define FAST_INLINE static inline __attribute__((unused))
#define FAST_ENTRY
#endif
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum {
    BLOCK = 64,
    /* How far past a charstring's last byte the fast path may read. */
    OVERREAD = BLOCK + 8,
    PREFETCH_DISTANCE = 1024,
    ONE_BYTE_ZERO = 139,
    FIRST_PAIR_LEAD = 247,
};

/* What each byte would be if a token started there. */
typedef struct {
    uint64_t low;    /* below 32 */
    uint64_t pairs;  /* the first of two bytes */
    uint64_t shorts; /* of three */
    uint64_t fixed;  /* of five */
    uint64_t masks;  /* hintmask */
} byte_classes;

typedef byte_classes (*classifier)(const uint8_t *bytes, size_t len);

FAST_INLINE uint64_t bits_below(size_t count) {
    return ((uint64_t)1 << count) - 1;
}

FAST_INLINE uint64_t each_byte(uint8_t value) {
    return UINT64_C(0x0101010101010101) * value;
}

/* The top bit of each byte that lies from `first` to `last`, both in one half of the range. */
FAST_INLINE uint64_t bytes_within(uint64_t word, uint8_t first, uint8_t last) {
    const uint64_t rest = word & each_byte(0x7F);
    const uint64_t from = rest + each_byte((uint8_t)(0x80 - (first & 0x7F)));
    const uint64_t past = rest + each_byte((uint8_t)(0x7F - (last & 0x7F)));
    return from & ~past & (first < 0x80 ? ~word : word) & each_byte(0x80);
}

FAST_INLINE uint64_t gather_top_bits(uint64_t word) {
    return (word >> 7) * UINT64_C(0x0102040810204080) >> 56;
}

FAST_INLINE uint64_t load_first_byte_lowest(const uint8_t *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

static inline byte_classes classify_portably(const uint8_t *bytes, size_t len) {
    byte_classes classes = {0};
    for (size_t at = 0; at < len; at += 8) {
        const uint64_t word = load_first_byte_lowest(bytes + at);
        const uint64_t pairs = bytes_within(word, FIRST_PAIR_LEAD, NUMBER_FIXED - 1) |
                               bytes_within(word, OP_ESCAPE, OP_ESCAPE);
        classes.low |= gather_top_bits(bytes_within(word, 0, 31)) << at;
        classes.pairs |= gather_top_bits(pairs) << at;
        classes.shorts |= gather_top_bits(bytes_within(word, NUMBER_SHORT, NUMBER_SHORT)) << at;
        classes.fixed |= gather_top_bits(bytes_within(word, NUMBER_FIXED, NUMBER_FIXED)) << at;
        classes.masks |= gather_top_bits(bytes_within(word, OP_HINTMASK, OP_HINTMASK)) << at;
    }
    return classes;
}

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
    size_t spill; /* bytes of the next block that belong to this one's last token */
} block_tokens;

FAST_INLINE size_t highest_bit(uint64_t bits) {
    return 63U - (size_t)__builtin_clzll(bits);
}

/* Guesses which longer tokens there are, and repeats until the starts bear the guess out. A wrong
 * guess misleads only about later bytes, so each round gets further; one is nearly always enough.
 * `size` is 1 to BLOCK, `mask_size` at most 8, and `lengths` gives a token's by its first byte. */
FAST_INLINE block_tokens tokenize(classifier classify, const uint8_t lengths[256],
                                  const uint8_t *bytes, size_t size, size_t spill,
                                  size_t mask_size) {
    const byte_classes is = classify(bytes, size);
    const uint64_t inside = UINT64_MAX >> (BLOCK - size);
    const uint64_t spilled = bits_below(spill % BLOCK); /* a file that changes can wrap it */
    const uint64_t candidates = (is.masks | is.shorts | is.fixed) & inside;
    const uint64_t mask_bytes = bits_below(mask_size) << 1;
    uint64_t found = candidates & ~is.fixed & ~(spilled | second_bytes(is.pairs & ~spilled));
    uint64_t guess = 0;
    uint64_t starts = 0;
    do {
        guess = found;
        const uint64_t covered = spilled | (guess & is.masks) * mask_bytes |
                                 (guess & is.shorts) * 0x06 | (guess & is.fixed) * 0x1E;
        starts = ~(covered | second_bytes(is.pairs & ~covered));
        found = starts & candidates;
    } while (UNLIKELY(found != guess));

    starts &= inside;
    const uint64_t operators = starts & is.low & ~is.shorts;
    const uint64_t masks = starts & is.masks;
    const size_t last = highest_bit(starts | 1);
    const size_t end = last + lengths[bytes[last]] + (masks >> last) * mask_size;
    return (block_tokens){.operators = operators,
                          .numbers = starts ^ operators,
                          .masks = masks,
                          .spill = (LIKELY(starts) ? end : spill) - size};
}

#endif
