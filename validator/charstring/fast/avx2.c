/* The engine for AVX2. The whole file is compiled for it. */
#ifdef __x86_64__
#include "charstring/fast/batch.h"
#include "charstring/fast/numbers_avx2.h"

// NOLINTBEGIN(portability-simd-intrinsics)

enum { HALF = BLOCK / 2, RUN_BYTES = HALF };

FAST_INLINE byte_classes classify(const uint8_t *bytes, size_t len) {
    (void)len;
    const __m256i front = load_vector(bytes);
    const __m256i back = load_vector(bytes + BLOCK / 2);
    const uint64_t fixed = bits_where_equal(front, back, NUMBER_FIXED);
    return (byte_classes){
        .low = ~bits_from(front, back, 32),
        .pairs = (bits_from(front, back, FIRST_PAIR_LEAD) & ~fixed) |
                 bits_where_equal(front, back, OP_ESCAPE),
        .shorts = bits_where_equal(front, back, NUMBER_SHORT),
        .fixed = fixed,
        .masks = bits_where_equal(front, back, OP_HINTMASK),
        .calls = bits_where_equal(front, back, OP_CALLSUBR) |
                 bits_where_equal(front, back, OP_CALLGSUBR),
    };
}

FAST_INLINE __m256i magnitudes(__m256i bytes, __m256i is_lead) {
    const __m256i zero_lead = _mm256_set1_epi8((char)ONE_BYTE_ZERO);
    const __m256i chosen = _mm256_blendv_epi8(zero_lead, bytes, is_lead);
    const __m256i pair = _mm256_subs_epu8(chosen, _mm256_set1_epi8((char)(FIRST_PAIR_LEAD - 1)));
    const __m256i high = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(pair_highs()), pair);
    return _mm256_add_epi64(_mm256_sad_epu8(chosen, zero_lead),
                            _mm256_slli_epi64(_mm256_sad_epu8(high, _mm256_setzero_si256()), 8));
}

FAST_INLINE __m256i travel_of_half(const uint8_t *half, uint32_t leads) {
    const __m256i own_byte =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i own_bit = _mm256_set1_epi64x((int64_t)UINT64_C(0x8040201008040201));
    const __m256i spread = _mm256_shuffle_epi8(_mm256_set1_epi32(signed_32(leads)), own_byte);
    const __m256i is_lead = _mm256_cmpeq_epi8(_mm256_and_si256(spread, own_bit), own_bit);
    const __m256i bytes = load_vector(half);
    const __m256i above_zero = _mm256_sub_epi8(bytes, _mm256_set1_epi8((char)ONE_BYTE_ZERO));
    const __m256i highest = _mm256_set1_epi8(FIRST_NEGATIVE_PAIR - 1 - ONE_BYTE_ZERO);
    const __m256i up = _mm256_cmpeq_epi8(_mm256_min_epu8(above_zero, highest), above_zero);
    return _mm256_add_epi64(
        magnitudes(bytes, _mm256_and_si256(up, is_lead)),
        _mm256_slli_epi64(magnitudes(bytes, _mm256_andnot_si256(up, is_lead)), 16));
}

FAST_INLINE short_travel small_travel(const token_tables *tables, const uint8_t *block,
                                      uint64_t leads) {
    (void)tables;
    const __m256i sums = _mm256_add_epi64(travel_of_half(block, leads & UINT32_MAX),
                                          travel_of_half(block + HALF, (uint32_t)(leads >> HALF)));
    const __m128i two =
        _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    return (short_travel)(_mm_cvtsi128_si64(two) + _mm_extract_epi64(two, 1));
}

FAST_INLINE int32_t *store_starts(const token_tables *tables, __m128i decoded, uint64_t starts,
                                  int32_t *out) {
    const __m128i packed =
        _mm_shuffle_epi8(decoded, _mm_loadu_si128((const void *)tables->packing[starts & 0xFF]));
    _mm256_storeu_si256((void *)out, _mm256_slli_epi32(_mm256_cvtepu16_epi32(packed), 16));
    return out + __builtin_popcountll(starts & 0xFF);
}

/* The operands of a moveto are only counted. */
FAST_INLINE number_run decode_run(const token_tables *tables, const uint8_t *bytes, size_t len,
                                  int32_t *out) {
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
        *out = integer_value(tables, bytes) * FIXED_ONE;
        return run;
    }
    const __m256i front = decode_each_place(bytes);
    int32_t *next = store_starts(tables, _mm256_castsi256_si128(front), starts, out);
    next = store_starts(tables, _mm256_extracti128_si256(front, 1), starts >> 8, next);
    if (size > 16) {
        const __m256i back = decode_each_place(bytes + 16);
        next = store_starts(tables, _mm256_castsi256_si128(back), starts >> 16, next);
        store_starts(tables, _mm256_extracti128_si256(back, 1), starts >> 24, next);
    }
    return run;
}

FAST_INLINE uint64_t sign_bits(__m256i lanes) {
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

/* Works with the last stem in the lowest lane, which is how stems are stored. */
FAST_INLINE bool place_stems(stem_bits *stems, const int32_t *operands, size_t count) {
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

FAST_INLINE stem_comparison compare_stems(const stem_bits *stems) {
    stem_comparison found = {0};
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
        found.edges |= sign_bits(widths) << shift;
        found.odd_widths |= sign_bits(_mm256_andnot_si256(marks_edge, widths)) << shift;
        found.descending |= sign_bits(_mm256_sub_epi32(keys, previous_keys)) << shift;
        found.inside[0] |= sign_bits(_mm256_sub_epi32(lows, previous_highs)) << shift;
        found.inside[1] |= sign_bits(_mm256_sub_epi32(lows, load_vector(high + 2))) << shift;
        found.inside[2] |= sign_bits(_mm256_sub_epi32(lows, load_vector(high + 3))) << shift;
        found.reached_from_afar |= sign_bits(_mm256_sub_epi32(keys, load_vector(high + 4)))
                                   << shift;
    }
    return found;
}

// NOLINTEND(portability-simd-intrinsics)

FAST_INLINE void list_block(op_list *list, list_size at, const uint8_t *block, block_tokens tokens,
                            size_t numbers) {
    list_block_portably(list, at, block, tokens, numbers);
}

FAST_INLINE uint32_t top_bits(__m256i bytes) {
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

FAST_INLINE void count_operands(const op_list *list, path_operators *out) {
    const size_t end = list->size.ops;
    size_t count = 0;
    for (size_t op = 1; op < end; op += BLOCK) {
        const __m256i front = load_vector(&list->codes[op]);
        const __m256i back = load_vector(&list->codes[op + HALF]);
        uint64_t calls = bits_where_equal(front, back, OP_CALLSUBR) |
                         bits_where_equal(front, back, OP_CALLGSUBR);
        memcpy(&out->codes[op], &list->codes[op], BLOCK);
        for (size_t at = op; at < op + BLOCK; at += HALF) {
            _mm256_storeu_si256((void *)&out->operands[at],
                                _mm256_sub_epi8(load_vector(&list->numbers[at]),
                                                load_vector(&list->numbers[at - 1])));
        }
        for (calls &= bits_up_to(end - op); calls; calls &= calls - 1) {
            out->calls[count++] = (uint16_t)(op + (size_t)__builtin_ctzll(calls));
        }
    }
    out->call_count = count;
}

/* A shuffle has 16 entries, and gives 0 where an index has its top bit. */
FAST_INLINE __m256i look_up(const uint8_t table[BLOCK], __m256i indexes) {
    __m256i found = _mm256_setzero_si256();
#pragma GCC unroll 4
    for (int part = 0; part < BLOCK; part += 16) {
        const __m256i entries =
            _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(table + part)));
        const __m256i within = _mm256_sub_epi8(indexes, _mm256_set1_epi8((char)part));
        found = _mm256_or_si256(
            found, _mm256_shuffle_epi8(entries, _mm256_adds_epu8(within, _mm256_set1_epi8(0x70))));
    }
    return found;
}

FAST_INLINE size_t find_misfit(const token_tables *tables, const path_operators *list, size_t op,
                               size_t end) {
    for (; op < end; op += HALF) {
        const __m256i codes = load_vector(&list->codes[op]);
        const __m256i operands = load_vector(&list->operands[op]);
        const __m256i beyond = _mm256_sub_epi8(operands, look_up(tables->least, codes));
        const __m256i shared =
            _mm256_and_si256(look_up(tables->rhythm, codes), look_up(tables->rhythms_with, beyond));
        const __m256i too_many =
            _mm256_adds_epu8(operands, _mm256_set1_epi8(INT8_MAX - TYPE_2_STACK_LIMIT));
        const uint64_t misfits =
            top_bits(_mm256_or_si256(too_many, _mm256_cmpeq_epi8(shared, _mm256_setzero_si256()))) &
            bits_up_to(end - op);
        if (misfits) {
            return op + (size_t)__builtin_ctzll(misfits);
        }
    }
    return end;
}

FAST_INLINE mask_faults judge_masks(const stem_bits *related, const uint64_t *masks, size_t count) {
    return judge_masks_portably(related, masks, count);
}

void fast_prove_with_avx2(prover *p) {
    prove_shares(p);
}
#endif
