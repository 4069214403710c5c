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

/* The next state is state * MULTIPLIER plus a term that depends on the cipher byte alone. So the
 * states of eight bytes are a weighted prefix sum of those terms, plus the first state times the
 * multiplier's powers, and only that last product waits for the block before. */
static size_t decrypt_blocks(span cipher, uint32_t *state, uint8_t *plain) {
    const uint32_t m1 = MULTIPLIER, m2 = m1 * m1, m4 = m2 * m2;
    const uint16_t powers[LANES] = {
        (uint16_t)m1,        (uint16_t)m2,        (uint16_t)(m2 * m1),      (uint16_t)m4,
        (uint16_t)(m4 * m1), (uint16_t)(m4 * m2), (uint16_t)(m4 * m2 * m1), (uint16_t)(m4 * m4)};
    const __m128i weights = _mm_loadu_si128((const __m128i *)powers);
    __m128i first = in_all_lanes(*state);
    size_t at = 0;
    for (; cipher.len - at >= LANES; at += LANES) {
        const __m128i bytes = _mm_loadl_epi64((const __m128i *)(cipher.bytes + at));
        __m128i sums = _mm_unpacklo_epi8(bytes, _mm_setzero_si128());
        sums = _mm_add_epi16(_mm_mullo_epi16(sums, in_all_lanes(m1)), in_all_lanes(INCREMENT));
        sums = _mm_add_epi16(sums, _mm_mullo_epi16(_mm_slli_si128(sums, 2), in_all_lanes(m1)));
        sums = _mm_add_epi16(sums, _mm_mullo_epi16(_mm_slli_si128(sums, 4), in_all_lanes(m2)));
        sums = _mm_add_epi16(sums, _mm_mullo_epi16(_mm_slli_si128(sums, 8), in_all_lanes(m4)));
        const __m128i after = _mm_add_epi16(sums, _mm_mullo_epi16(first, weights));
        const __m128i before = _mm_or_si128(_mm_slli_si128(after, 2), _mm_srli_si128(first, 14));
        const __m128i keys = _mm_srli_epi16(before, 8);
        _mm_storel_epi64((__m128i *)(plain + at),
                         _mm_xor_si128(bytes, _mm_packus_epi16(keys, keys)));
        first = _mm_shuffle_epi32(_mm_shufflehi_epi16(after, 0xFF), 0xFF);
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
