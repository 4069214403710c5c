#include "type1/cipher.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define MULTIPLIER 52845U
#define INCREMENT 22719U

#ifdef __SSE2__
enum { LANES = 8 };

static __m128i in_all_lanes(uint32_t value) {
    return _mm_set1_epi16((short)signed_16(value));
}

static __m128i times_plus(__m128i a, uint32_t factor, __m128i b) {
    return _mm_add_epi16(_mm_mullo_epi16(a, in_all_lanes(factor)), b);
}

/* The next state is state * MULTIPLIER plus a term that depends on the cipher byte alone. So the
 * states after eight pairs of bytes are a weighted prefix sum of those terms, plus the first state
 * times the multiplier's powers, and only that last product waits for the block before. */
static size_t decrypt_blocks(span cipher, uint32_t *state, uint8_t *plain) {
    const uint32_t m2 = MULTIPLIER * MULTIPLIER, m4 = m2 * m2, m8 = m4 * m4;
    const uint16_t powers[LANES] = {1,
                                    (uint16_t)m2,
                                    (uint16_t)m4,
                                    (uint16_t)(m4 * m2),
                                    (uint16_t)m8,
                                    (uint16_t)(m8 * m2),
                                    (uint16_t)(m8 * m4),
                                    (uint16_t)(m8 * m4 * m2)};
    const __m128i weights = _mm_loadu_si128((const __m128i *)powers);
    const __m128i increment = in_all_lanes(INCREMENT);
    const __m128i low_bytes = in_all_lanes(0xFF);
    __m128i first = in_all_lanes(*state);
    size_t at = 0;
    for (; cipher.len - at >= sizeof(__m128i); at += sizeof(__m128i)) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)(cipher.bytes + at));
        const __m128i terms = times_plus(_mm_and_si128(bytes, low_bytes), MULTIPLIER, increment);
        __m128i sums =
            times_plus(_mm_add_epi16(terms, _mm_srli_epi16(bytes, 8)), MULTIPLIER, increment);
        sums = times_plus(_mm_slli_si128(sums, 2), m2, sums);
        sums = times_plus(_mm_slli_si128(sums, 4), m4, sums);
        sums = times_plus(_mm_slli_si128(sums, 8), m8, sums);
        const __m128i before =
            _mm_add_epi16(_mm_slli_si128(sums, 2), _mm_mullo_epi16(first, weights));
        const __m128i between = times_plus(before, MULTIPLIER, terms);
        const __m128i keys =
            _mm_or_si128(_mm_srli_epi16(before, 8), _mm_andnot_si128(low_bytes, between));
        _mm_storeu_si128((__m128i *)(plain + at), _mm_xor_si128(bytes, keys));
        first =
            times_plus(first, m8 * m8, _mm_shuffle_epi32(_mm_shufflehi_epi16(sums, 0xFF), 0xFF));
    }
    *state = (uint32_t)_mm_extract_epi16(first, 0);
    return at;
}
#endif

void type1_decrypt(span cipher, uint16_t key, uint8_t *plain) {
    uint32_t state = key;
    size_t at = 0;
#ifdef __SSE2__
    at = decrypt_blocks(cipher, &state, plain);
#endif
    for (; at < cipher.len; at++) {
        const uint32_t byte = span_be(cipher, at, 1);
        plain[at] = (uint8_t)(byte ^ state >> 8);
        state = (byte + state) * MULTIPLIER + INCREMENT;
    }
}
