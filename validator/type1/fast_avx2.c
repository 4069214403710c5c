/* Adds up a block of lines and curves at once. The whole file is compiled for AVX2. */
#include "type1/fast_path.h"

#ifdef __x86_64__
#include "charstring/fast/numbers_avx2.h"

// NOLINTBEGIN(portability-simd-intrinsics)

enum { LANES = 16 };

typedef struct {
    uint64_t across, upward; /* a bit at each number */
} directions;

/* Stops at the first token that is neither a short number nor a segment with the right operands. */
static directions find_segments(const uint8_t *bytes, t1_block_sum *sum) {
    const __m256i front = load_vector(bytes);
    const __m256i back = load_vector(bytes + BLOCK / 2);
    const uint64_t starts = ~second_bytes(bits_from(front, back, FIRST_PAIR_LEAD));
    const uint64_t others =
        ~bits_from(front, back, 32) | bits_where_equal(front, back, NUMBER_FIXED);
    uint64_t numbers = starts & ~others;
    uint64_t all = 0;
    uint64_t upward = 0;
    size_t points = 0;
    size_t size = 0;
    for (uint64_t left = starts & others; left; left &= left - 1) {
        const size_t at = (size_t)__builtin_ctzll(left);
        const uint64_t operands = numbers & bits_below(at);
        const uint8_t command = bytes[at];
        const t1_segment_form *form = &t1_segment_forms[command < 32 ? command : 0];
        if (form->operands == 0 || count_bits(operands) != form->operands) {
            break;
        }
        numbers ^= operands;
        all |= operands;
        upward |= _pdep_u64(form->upward, operands);
        points += form->points;
        size = at + 1;
    }
    sum->points = points;
    sum->size = size;
    return (directions){all ^ upward, upward};
}

static __m256i keep(__m256i values, uint64_t lanes) {
    const __m256i bits = _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096,
                                           8192, 16384, INT16_MIN);
    const __m256i wanted = _mm256_set1_epi16((int16_t)signed_16(lanes & UINT16_MAX));
    return _mm256_and_si256(values, _mm256_cmpeq_epi16(_mm256_and_si256(wanted, bits), bits));
}

static __m256i add_neighbours(__m256i a, __m256i b) {
    const __m256i ones = _mm256_set1_epi16(1);
    return _mm256_hadd_epi32(_mm256_madd_epi16(a, ones), _mm256_madd_epi16(b, ones));
}

t1_block_sum t1_sum_block_with_avx2(const uint8_t *bytes, size_t len) {
    uint8_t padded[BLOCK + 1];
    if (len < sizeof padded) {
        memset(padded, 0, sizeof padded);
        bytes = memcpy(padded, bytes, len);
    }
    t1_block_sum sum;
    const directions going = find_segments(bytes, &sum);
    __m256i dx = _mm256_setzero_si256();
    __m256i dy = dx, travel_x = dx, travel_y = dx;
#pragma GCC unroll 4
    for (size_t at = 0; at < BLOCK; at += LANES) {
        const __m256i values = decode_each_place(bytes + at);
        const __m256i x = keep(values, going.across >> at);
        const __m256i y = keep(values, going.upward >> at);
        dx = _mm256_add_epi16(dx, x);
        dy = _mm256_add_epi16(dy, y);
        travel_x = _mm256_add_epi16(travel_x, _mm256_abs_epi16(x));
        travel_y = _mm256_add_epi16(travel_y, _mm256_abs_epi16(y));
    }
    const __m256i halves =
        _mm256_hadd_epi32(add_neighbours(dx, dy), add_neighbours(travel_x, travel_y));
    const __m128i totals =
        _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1));
    _mm_storeu_si128((void *)sum.totals, totals);
    return sum;
}

// NOLINTEND(portability-simd-intrinsics)
#else
t1_block_sum t1_sum_block_with_avx2(const uint8_t *bytes, size_t len) {
    (void)bytes;
    (void)len;
    return (t1_block_sum){0};
}
#endif
