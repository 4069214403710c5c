/* The fast path's inner loops in AVX2. Each has a portable twin that gives the same result. */
#ifndef CFFGUARD_CHARSTRING_FAST_AVX2_H
#define CFFGUARD_CHARSTRING_FAST_AVX2_H

#include "charstring/fast_prover.h"
#include "charstring/fast_stems.h"

#include <immintrin.h>

#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

// NOLINTBEGIN(portability-simd-intrinsics)

TARGET_AVX2 static inline __m256i load_vector(const void *from) {
    return _mm256_loadu_si256(from);
}

TARGET_AVX2 static inline uint64_t bits_where_equal(__m256i front, __m256i back, int value) {
    const __m256i wanted = _mm256_set1_epi8((char)value);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(front, wanted)) |
           (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(back, wanted)) << 32;
}

TARGET_AVX2 static inline byte_classes classify_with_avx2(const uint8_t *bytes, size_t len) {
    (void)len;
    const __m256i front = load_vector(bytes);
    const __m256i back = load_vector(bytes + BLOCK / 2);
    const __m256i last_low = _mm256_set1_epi8(31);
    const __m256i first_lead = _mm256_set1_epi8((char)FIRST_PAIR_LEAD);
    const uint64_t fixed = bits_where_equal(front, back, NUMBER_FIXED);
    const uint64_t leads = bits_where_equal(_mm256_min_epu8(front, first_lead),
                                            _mm256_min_epu8(back, first_lead), FIRST_PAIR_LEAD);
    return (byte_classes){
        .low =
            bits_where_equal(_mm256_max_epu8(front, last_low), _mm256_max_epu8(back, last_low), 31),
        .pairs = (leads & ~fixed) | bits_where_equal(front, back, OP_ESCAPE),
        .shorts = bits_where_equal(front, back, NUMBER_SHORT),
        .fixed = fixed,
        .masks = bits_where_equal(front, back, OP_HINTMASK),
    };
}

/* The value of a one- or two-byte number at each of 16 places. */
TARGET_AVX2 static inline __m256i decode_each_place(const uint8_t *bytes) {
    const __m256i lead = _mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)bytes));
    const __m256i next = _mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)(bytes + 1)));
    const __m256i both = _mm256_or_si256(_mm256_slli_epi16(lead, 8), next);
    const __m256i single = _mm256_sub_epi16(lead, _mm256_set1_epi16(ONE_BYTE_ZERO));
    const __m256i positive = _mm256_add_epi16(both, _mm256_set1_epi16(65536 - 247 * 256 + 108));
    const __m256i negative = _mm256_sub_epi16(_mm256_set1_epi16(251 * 256 - 108 - 65536), both);
    const __m256i paired =
        _mm256_blendv_epi8(positive, negative, _mm256_cmpgt_epi16(lead, _mm256_set1_epi16(250)));
    return _mm256_blendv_epi8(single, paired, _mm256_cmpgt_epi16(lead, _mm256_set1_epi16(246)));
}

TARGET_AVX2 static inline int32_t *store_starts(const proof_plan *plan, __m128i decoded,
                                                uint64_t starts, int32_t *out) {
    const __m128i packed =
        _mm_shuffle_epi8(decoded, _mm_loadu_si128((const void *)plan->packing[starts & 0xFF]));
    _mm256_storeu_si256((void *)out, _mm256_slli_epi32(_mm256_cvtepu16_epi32(packed), 16));
    return out + __builtin_popcountll(starts & 0xFF);
}

/* The operands of a moveto are only counted. */
TARGET_AVX2 static inline number_run
decode_run_with_avx2(const proof_plan *plan, const uint8_t *bytes, size_t len, int32_t *out) {
    const __m256i window = load_vector(bytes);
    const __m256i from_32 = _mm256_sub_epi8(window, _mm256_set1_epi8(32));
    const __m256i small =
        _mm256_cmpeq_epi8(_mm256_min_epu8(from_32, _mm256_set1_epi8((char)(254 - 32))), from_32);
    const __m256i leads =
        _mm256_cmpeq_epi8(_mm256_max_epu8(window, _mm256_set1_epi8((char)FIRST_PAIR_LEAD)), window);
    const uint64_t is_small = (uint32_t)_mm256_movemask_epi8(small);
    const uint64_t seconds = second_bytes((uint32_t)_mm256_movemask_epi8(leads));
    const uint64_t usable = is_small & bits_below(len < RUN_BYTES ? len : RUN_BYTES);
    const size_t size = (size_t)__builtin_ctzll(~(usable | seconds));
    const uint64_t starts = ~seconds & bits_below(size);
    const number_run run = {size, (size_t)__builtin_popcountll(starts)};
    const uint32_t moves = 1U << OP_RMOVETO | 1U << OP_HMOVETO | 1U << OP_VMOVETO;
    if (size < len && bytes[size] < 32 && moves >> bytes[size] & 1) {
        return run;
    }
    if (run.count <= 1) {
        *out = integer_value(plan, bytes) * FIXED_ONE;
        return run;
    }
    const __m256i front = decode_each_place(bytes);
    int32_t *next = store_starts(plan, _mm256_castsi256_si128(front), starts, out);
    next = store_starts(plan, _mm256_extracti128_si256(front, 1), starts >> 8, next);
    if (size > 16) {
        const __m256i back = decode_each_place(bytes + 16);
        next = store_starts(plan, _mm256_castsi256_si128(back), starts >> 16, next);
        store_starts(plan, _mm256_extracti128_si256(back, 1), starts >> 24, next);
    }
    return run;
}

TARGET_AVX2 static inline uint64_t sign_bits(__m256i lanes) {
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

/* Works with the last stem in the lowest lane, which is how stems are stored. */
TARGET_AVX2 static inline bool place_stems_with_avx2(stem_bits *stems, const int32_t *operands,
                                                     size_t count) {
    const __m256i split = _mm256_setr_epi32(6, 4, 2, 0, 7, 5, 3, 1);
    const __m256i range = _mm256_set1_epi32(EDGE_RANGE);
    __m256i edge = _mm256_setzero_si256();
    uint64_t far_out = 0;
    for (size_t done = 0; done < count; done += 8) {
        const __m256i early = _mm256_permutevar8x32_epi32(load_vector(operands + 2 * done), split);
        const __m256i late =
            _mm256_permutevar8x32_epi32(load_vector(operands + 2 * done + 8), split);
        const __m256i widths = _mm256_permute2x128_si256(late, early, 0x31);
        __m256i sums = _mm256_add_epi32(_mm256_permute2x128_si256(late, early, 0x20), widths);
        sums = _mm256_add_epi32(sums, _mm256_srli_si256(sums, 4));
        sums = _mm256_add_epi32(sums, _mm256_srli_si256(sums, 8));
        const __m256i totals = _mm256_shuffle_epi32(sums, 0);
        sums = _mm256_add_epi32(sums, _mm256_permute2x128_si256(totals, totals, 0x81));
        const __m256i highs = _mm256_add_epi32(sums, edge);
        const __m256i lows = _mm256_sub_epi32(highs, widths);
        const size_t slot = stem_slot(stems->count + done + 7);
        _mm256_storeu_si256((void *)&stems->lows[slot], lows);
        _mm256_storeu_si256((void *)&stems->highs[slot], highs);
        const __m256i outside =
            _mm256_or_si256(_mm256_add_epi32(lows, range), _mm256_add_epi32(highs, range));
        far_out |= sign_bits(outside) << (56 - done);
        edge = _mm256_broadcastd_epi32(_mm256_castsi256_si128(highs));
    }
    return (far_out & first_stems(count)) == 0;
}

/* Handles sorted stems that overlap only near neighbours, and leaves others to its twin. */
TARGET_AVX2 static inline void relate_stems_with_avx2(stem_bits *stems) {
    uint64_t inside[NEIGHBOURS] = {0};
    uint64_t edges = 0, odd_widths = 0, descending = 0, reached_from_afar = 0;
    for (size_t done = 0; done < stems->count; done += 8) {
        const int32_t *low = &stems->lows[stem_slot(done + 7)];
        const int32_t *high = &stems->highs[stem_slot(done + 7)];
        const __m256i lows = load_vector(low);
        const __m256i highs = load_vector(high);
        const __m256i widths = _mm256_sub_epi32(highs, lows);
        const __m256i keys = _mm256_min_epi32(lows, highs);
        const __m256i previous_highs = load_vector(high + 1);
        const __m256i previous_keys = _mm256_min_epi32(load_vector(low + 1), previous_highs);
        const __m256i marks_edge =
            _mm256_or_si256(_mm256_cmpeq_epi32(widths, _mm256_set1_epi32(TOP_EDGE_WIDTH)),
                            _mm256_cmpeq_epi32(widths, _mm256_set1_epi32(BOTTOM_EDGE_WIDTH)));
        const size_t shift = 56 - done;
        edges |= sign_bits(widths) << shift;
        odd_widths |= sign_bits(_mm256_andnot_si256(marks_edge, widths)) << shift;
        descending |= sign_bits(_mm256_sub_epi32(keys, previous_keys)) << shift;
        inside[0] |= sign_bits(_mm256_sub_epi32(lows, previous_highs)) << shift;
        inside[1] |= sign_bits(_mm256_sub_epi32(lows, load_vector(high + 2))) << shift;
        inside[2] |= sign_bits(_mm256_sub_epi32(lows, load_vector(high + 3))) << shift;
        reached_from_afar |= sign_bits(_mm256_sub_epi32(keys, load_vector(high + 4))) << shift;
    }
    /* Stems that have one, two, three and four before them in their own direction. */
    const uint64_t all = first_stems(stems->count);
    const uint64_t after_1 =
        all & all >> 1 & ~(first_stems(stems->horizontal) >> 1 & ~first_stems(stems->horizontal));
    const uint64_t after_2 = after_1 & after_1 >> 1;
    const uint64_t after_3 = after_2 & after_1 >> 2;
    const uint64_t after_4 = after_2 & after_2 >> 2;
    if (UNLIKELY((odd_widths & all) | (descending & after_1) | (reached_from_afar & after_4))) {
        relate_stems_portably(stems);
        return;
    }
    stems->inside[0] = inside[0] & after_1 & ~edges;
    stems->inside[1] = inside[1] & after_2 & ~edges;
    stems->inside[2] = inside[2] & after_3 & ~edges;
}

// NOLINTEND(portability-simd-intrinsics)

#endif
