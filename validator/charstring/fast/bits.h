/* Words as sets of bits, and what the compiler is told about the code that uses them. */
#ifndef CFFGUARD_CHARSTRING_FAST_BITS_H
#define CFFGUARD_CHARSTRING_FAST_BITS_H

#include "core/span.h"

#define FAST_INLINE static inline __attribute__((unused))
/* A loop over a batch: it has all that it calls inlined, and the registers to itself. Under a
 * sanitizer the inlining would take minutes. */
#if defined(NDEBUG) && !defined(__SANITIZE_ADDRESS__)
#define FAST_STAGE static __attribute__((noinline, flatten))
#else
#define FAST_STAGE static
#endif
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

FAST_INLINE uint64_t bits_below(size_t count) {
    return ((uint64_t)1 << count) - 1;
}

/* The same for a count that may fill the word. */
FAST_INLINE uint64_t bits_up_to(size_t count) {
    return count < 64 ? bits_below(count) : UINT64_MAX;
}

FAST_INLINE uint64_t each_byte(uint8_t value) {
    return UINT64_C(0x0101010101010101) * value;
}

FAST_INLINE uint64_t load_first_byte_lowest(const uint8_t *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

FAST_INLINE uint64_t load_first_byte_highest(const uint8_t *bytes) {
    return __builtin_bswap64(load_first_byte_lowest(bytes));
}

FAST_INLINE void store_first_byte_lowest(uint8_t *bytes, uint64_t word) {
    word = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
    memcpy(bytes, &word, sizeof word);
}

FAST_INLINE size_t highest_bit(uint64_t bits) {
    return 63U - (size_t)__builtin_clzll(bits);
}

FAST_INLINE size_t lowest_bit_or_last(uint64_t bits) {
    return (size_t)__builtin_ctzll(bits | UINT64_C(1) << 63);
}

FAST_INLINE size_t count_bits(uint64_t bits) {
    return (size_t)__builtin_popcountll(bits);
}

#endif
