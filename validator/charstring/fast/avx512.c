/* The engine for AVX-512 with its byte instructions. The whole file is compiled for them. */
#ifdef __x86_64__
#include "charstring/fast/batch.h"
#include "charstring/fast/numbers_avx2.h"

// NOLINTBEGIN(portability-simd-intrinsics)

enum { WORDS = 8, HALF = BLOCK / 2, STEM_LANES = 16 };

FAST_INLINE __m512i each(int byte) {
    return _mm512_set1_epi8((char)byte);
}

/* The bytes 0 to 63. */
FAST_INLINE __m512i places(void) {
    return _mm512_setr_epi64(0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x1716151413121110,
                             0x1F1E1D1C1B1A1918, 0x2726252423222120, 0x2F2E2D2C2B2A2928,
                             0x3736353433323130, 0x3F3E3D3C3B3A3938);
}

/* Each byte has the number of its word. */
FAST_INLINE __m512i word_numbers(void) {
    return _mm512_setr_epi64(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303,
                             0x0404040404040404, 0x0505050505050505, 0x0606060606060606,
                             0x0707070707070707);
}

FAST_INLINE __m512i look_up(const uint8_t table[BLOCK], __m512i indexes) {
    return _mm512_permutexvar_epi8(indexes, _mm512_loadu_si512(table));
}

FAST_INLINE uint64_t pair_leads(__m512i bytes) {
    return _mm512_cmplt_epu8_mask(_mm512_sub_epi8(bytes, each(FIRST_PAIR_LEAD)),
                                  each(NUMBER_FIXED - FIRST_PAIR_LEAD));
}

FAST_INLINE byte_classes classify(const uint8_t *block, size_t len) {
    (void)len;
    const __m512i bytes = _mm512_loadu_si512(block);
    return (byte_classes){
        .low = _mm512_cmplt_epu8_mask(bytes, each(32)),
        .pairs = pair_leads(bytes) | _mm512_cmpeq_epi8_mask(bytes, each(OP_ESCAPE)),
        .shorts = _mm512_cmpeq_epi8_mask(bytes, each(NUMBER_SHORT)),
        .fixed = _mm512_cmpeq_epi8_mask(bytes, each(NUMBER_FIXED)),
        .masks = _mm512_cmpeq_epi8_mask(bytes, each(OP_HINTMASK)),
        .calls = _mm512_cmpeq_epi8_mask(bytes, each(OP_CALLSUBR)) |
                 _mm512_cmpeq_epi8_mask(bytes, each(OP_CALLGSUBR)),
    };
}

FAST_INLINE __m512i magnitudes(__m512i bytes, uint64_t leads) {
    const __m512i chosen = _mm512_mask_mov_epi8(each(ONE_BYTE_ZERO), leads, bytes);
    const __m512i pair = _mm512_subs_epu8(chosen, each(FIRST_PAIR_LEAD - 1));
    const __m512i high = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(pair_highs()), pair);
    return _mm512_add_epi64(_mm512_sad_epu8(chosen, each(ONE_BYTE_ZERO)),
                            _mm512_slli_epi64(_mm512_sad_epu8(high, _mm512_setzero_si512()), 8));
}

FAST_INLINE short_travel small_travel(const token_tables *tables, const uint8_t *block,
                                      uint64_t leads) {
    (void)tables;
    const __m512i bytes = _mm512_loadu_si512(block);
    const uint64_t up = _mm512_cmplt_epu8_mask(_mm512_sub_epi8(bytes, each(ONE_BYTE_ZERO)),
                                               each(FIRST_NEGATIVE_PAIR - ONE_BYTE_ZERO));
    return (short_travel)_mm512_reduce_add_epi64(_mm512_add_epi64(
        magnitudes(bytes, leads & up), _mm512_slli_epi64(magnitudes(bytes, leads & ~up), 16)));
}

FAST_INLINE void list_masks(const uint8_t *block, uint64_t masks, uint64_t *out) {
    if (UNLIKELY(count_bits(masks) > WORDS)) {
        list_masks_portably(block, masks, out);
        return;
    }
    const __m512i at =
        _mm512_permutexvar_epi8(word_numbers(), _mm512_maskz_compress_epi8(masks, places()));
    const __m512i backwards = _mm512_add_epi8(at, _mm512_set1_epi64(0x0102030405060708));
    _mm512_storeu_si512(out, _mm512_permutexvar_epi8(backwards, _mm512_loadu_si512(block)));
}

FAST_INLINE void store_places(uint16_t *out, __m256i in_block, size_t block_place) {
    _mm512_storeu_si512(out, _mm512_add_epi16(_mm512_cvtepu8_epi16(in_block),
                                              _mm512_set1_epi16((int16_t)block_place)));
}

FAST_INLINE void list_block(op_list *list, list_size at, const uint8_t *block, block_tokens tokens,
                            size_t numbers) {
    const uint64_t operators = tokens.operators;
    const __m512i bytes = _mm512_loadu_si512(block);
    const __m512i codes = _mm512_maskz_compress_epi8(operators, bytes);
    const __m512i found_at = _mm512_maskz_compress_epi8(operators, places());
    const __m512i tokens_before =
        _mm512_maskz_compress_epi8(_pext_u64(operators, operators | tokens.numbers), places());
    const __m512i numbers_before =
        _mm512_add_epi8(tokens_before, _mm512_sub_epi8(each((int)numbers), places()));
    list_masks(block, tokens.masks, list->masks + at.masks);
    _mm512_storeu_si512(list->bytes + at.bytes, bytes);
    _mm256_storeu_si256((void *)&list->codes[at.ops], _mm512_castsi512_si256(codes));
    _mm256_storeu_si256((void *)&list->numbers[at.ops], _mm512_castsi512_si256(numbers_before));
    store_places(&list->places[at.ops], _mm512_castsi512_si256(found_at), at.bytes);
    if (UNLIKELY(count_bits(operators) > HALF)) {
        _mm512_storeu_si512(&list->codes[at.ops], codes);
        _mm512_storeu_si512(&list->numbers[at.ops], numbers_before);
        store_places(&list->places[at.ops + HALF], _mm512_extracti64x4_epi64(found_at, 1),
                     at.bytes);
    }
}

FAST_INLINE void count_operands(const op_list *list, path_operators *out) {
    const size_t end = list->size.ops;
    size_t count = 0;
    for (size_t op = 1; op < end; op += BLOCK) {
        const __m512i codes = _mm512_loadu_si512(&list->codes[op]);
        _mm512_storeu_si512(&out->codes[op], codes);
        _mm512_storeu_si512(&out->operands[op],
                            _mm512_sub_epi8(_mm512_loadu_si512(&list->numbers[op]),
                                            _mm512_loadu_si512(&list->numbers[op - 1])));
        const uint64_t calls = (_mm512_cmpeq_epi8_mask(codes, each(OP_CALLSUBR)) |
                                _mm512_cmpeq_epi8_mask(codes, each(OP_CALLGSUBR))) &
                               bits_up_to(end - op);
        const __m512i found_at = _mm512_maskz_compress_epi8(calls, places());
        store_places(&out->calls[count], _mm512_castsi512_si256(found_at), op);
        store_places(&out->calls[count + HALF], _mm512_extracti64x4_epi64(found_at, 1), op);
        count += count_bits(calls);
    }
    out->call_count = count;
}

FAST_INLINE size_t find_misfit(const token_tables *tables, const path_operators *list, size_t op,
                               size_t end) {
    for (; op < end; op += BLOCK) {
        const __m512i codes = _mm512_loadu_si512(&list->codes[op]);
        const __m512i operands = _mm512_loadu_si512(&list->operands[op]);
        const __m512i beyond = _mm512_sub_epi8(operands, look_up(tables->least, codes));
        const uint64_t fitting = _mm512_mask_test_epi8_mask(
            _mm512_cmple_epu8_mask(operands, each(TYPE_2_STACK_LIMIT)),
            look_up(tables->rhythm, codes), look_up(tables->rhythms_with, beyond));
        const uint64_t misfits = ~fitting & bits_up_to(end - op);
        if (misfits) {
            return op + _tzcnt_u64(misfits);
        }
    }
    return end;
}

FAST_INLINE void store_fixed(int32_t *out, __m256i integers) {
    _mm512_storeu_si512(out, _mm512_slli_epi32(_mm512_cvtepu16_epi32(integers), 16));
}

FAST_INLINE void decode_numbers(__m256i first_bytes, __m256i second_bytes, int32_t *out) {
    const __m512i lead = _mm512_cvtepu8_epi16(first_bytes);
    const __m512i both =
        _mm512_or_si512(_mm512_slli_epi16(lead, 8), _mm512_cvtepu8_epi16(second_bytes));
    __m512i values = _mm512_sub_epi16(lead, _mm512_set1_epi16(ONE_BYTE_ZERO));
    values = _mm512_mask_add_epi16(values, _mm512_cmpgt_epi16_mask(lead, _mm512_set1_epi16(246)),
                                   both, _mm512_set1_epi16(65536 - 247 * 256 + 108));
    values = _mm512_mask_sub_epi16(values, _mm512_cmpgt_epi16_mask(lead, _mm512_set1_epi16(250)),
                                   _mm512_set1_epi16(251 * 256 - 108 - 65536), both);
    store_fixed(out, _mm512_castsi512_si256(values));
    store_fixed(out + 16, _mm512_extracti64x4_epi64(values, 1));
}

FAST_INLINE number_run decode_run(const token_tables *tables, const uint8_t *bytes, size_t len,
                                  int32_t *out) {
    (void)tables;
    const __m512i window = _mm512_loadu_si512(bytes);
    const uint64_t small =
        _mm512_cmplt_epu8_mask(_mm512_sub_epi8(window, each(32)), each(NUMBER_FIXED - 32));
    /* The run ends before the window does, so that its last pair lies inside. */
    const uint64_t usable = small & bits_below(len < BLOCK - 2 ? len : BLOCK - 2);
    const uint64_t seconds = second_bytes(pair_leads(window));
    const size_t size = _tzcnt_u64(~(usable | seconds) | UINT64_C(1) << (BLOCK - 1));
    const uint64_t starts = ~seconds & bits_below(size);
    const number_run run = {size, (size_t)__builtin_popcountll(starts)};
    const __m512i first = _mm512_maskz_compress_epi8(starts, window);
    const __m512i second = _mm512_maskz_compress_epi8(starts << 1, window);
    decode_numbers(_mm512_castsi512_si256(first), _mm512_castsi512_si256(second), out);
    if (UNLIKELY(run.count > HALF)) {
        decode_numbers(_mm512_extracti64x4_epi64(first, 1), _mm512_extracti64x4_epi64(second, 1),
                       out + HALF);
    }
    return run;
}

FAST_INLINE uint64_t sign_bits(__m512i lanes) {
    return _mm512_cmplt_epi32_mask(lanes, _mm512_setzero_si512());
}

/* Works with the last stem in the lowest lane, which is how stems are stored. */
FAST_INLINE bool place_stems(stem_bits *stems, const int32_t *operands, size_t count) {
    const __m512i gaps_at =
        _mm512_set_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    const __m512i widths_at = _mm512_add_epi32(gaps_at, _mm512_set1_epi32(1));
    const __m512i range = _mm512_set1_epi32(EDGE_RANGE);
    const __m512i zero = _mm512_setzero_si512();
    __m512i edge = zero;
    uint64_t far_out = 0;
    for (size_t done = 0; done < count; done += STEM_LANES) {
        const __m512i early = _mm512_loadu_si512(operands + 2 * done);
        const __m512i late = _mm512_loadu_si512(operands + 2 * done + STEM_LANES);
        const __m512i widths = _mm512_permutex2var_epi32(early, widths_at, late);
        __m512i highs = _mm512_add_epi32(_mm512_permutex2var_epi32(early, gaps_at, late), widths);
        highs = _mm512_add_epi32(highs, _mm512_alignr_epi32(zero, highs, 1));
        highs = _mm512_add_epi32(highs, _mm512_alignr_epi32(zero, highs, 2));
        highs = _mm512_add_epi32(highs, _mm512_alignr_epi32(zero, highs, 4));
        highs = _mm512_add_epi32(highs, _mm512_alignr_epi32(zero, highs, 8));
        highs = _mm512_add_epi32(highs, edge);
        const __m512i lows = _mm512_sub_epi32(highs, widths);
        const size_t slot = stem_slot(stems->count + done + STEM_LANES - 1);
        _mm512_storeu_si512(&stems->lows[slot], lows);
        _mm512_storeu_si512(&stems->highs[slot], highs);
        const __m512i outside =
            _mm512_or_si512(_mm512_add_epi32(lows, range), _mm512_add_epi32(highs, range));
        far_out |= sign_bits(outside) << (FAST_STEM_LIMIT - STEM_LANES - done);
        edge = _mm512_broadcastd_epi32(_mm512_castsi512_si128(highs));
    }
    return (far_out & first_stems(count)) == 0;
}

FAST_INLINE uint64_t below(__m512i lanes, const int32_t *others) {
    return _mm512_cmplt_epi32_mask(lanes, _mm512_loadu_si512(others));
}

FAST_INLINE void compare_lanes(const stem_bits *stems, size_t done, stem_comparison *found) {
    const int32_t *low = &stems->lows[stem_slot(done + STEM_LANES - 1)];
    const int32_t *high = &stems->highs[stem_slot(done + STEM_LANES - 1)];
    const __m512i lows = _mm512_loadu_si512(low);
    const __m512i highs = _mm512_loadu_si512(high);
    const __m512i widths = _mm512_sub_epi32(highs, lows);
    const __m512i keys = _mm512_min_epi32(lows, highs);
    const __m512i previous_keys =
        _mm512_min_epi32(_mm512_loadu_si512(low + 1), _mm512_loadu_si512(high + 1));
    const size_t shift = FAST_STEM_LIMIT - STEM_LANES - done;
    const __mmask16 edges = _mm512_cmplt_epi32_mask(highs, lows);
    const __mmask16 no_tops =
        _mm512_mask_cmpneq_epi32_mask(edges, widths, _mm512_set1_epi32(TOP_EDGE_WIDTH));
    found->edges |= (uint64_t)edges << shift;
    found->odd_widths |= (uint64_t)_mm512_mask_cmpneq_epi32_mask(
                             no_tops, widths, _mm512_set1_epi32(BOTTOM_EDGE_WIDTH))
                         << shift;
    found->descending |= (uint64_t)_mm512_cmplt_epi32_mask(keys, previous_keys) << shift;
    found->inside[0] |= below(lows, high + 1) << shift;
    found->inside[1] |= below(lows, high + 2) << shift;
    found->inside[2] |= below(lows, high + 3) << shift;
    found->reached_from_afar |= below(keys, high + 4) << shift;
}

/* Comparing two vectors of stems costs less than asking whether one would do. */
FAST_INLINE stem_comparison compare_stems(const stem_bits *stems) {
    stem_comparison found = {0};
    compare_lanes(stems, 0, &found);
    compare_lanes(stems, STEM_LANES, &found);
    for (size_t done = (size_t)2 * STEM_LANES; UNLIKELY(done < stems->count); done += STEM_LANES) {
        compare_lanes(stems, done, &found);
    }
    return found;
}

FAST_INLINE __m512i pairs_among(__m512i selected, unsigned apart, uint64_t inside) {
    return _mm512_and_si512(_mm512_and_si512(selected, _mm512_srli_epi64(selected, apart)),
                            _mm512_set1_epi64((int64_t)inside));
}

FAST_INLINE mask_faults judge_masks(const stem_bits *stems, const uint64_t *masks, size_t count) {
    if (UNLIKELY(stems->wide)) {
        return judge_masks_portably(stems, masks, count);
    }
    __m512i any = _mm512_setzero_si512();
    __m512i pairs = any;
    size_t done = 0;
    do {
        const size_t left = count - done < WORDS ? count - done : WORDS;
        const __m512i selected = _mm512_maskz_loadu_epi64((__mmask8)bits_below(left), masks + done);
        any = _mm512_or_si512(any, selected);
        pairs = _mm512_or_si512(pairs, pairs_among(selected, 1, stems->inside[0]));
        pairs = _mm512_or_si512(pairs, pairs_among(selected, 2, stems->inside[1]));
        pairs = _mm512_or_si512(pairs, pairs_among(selected, 3, stems->inside[2]));
        done += WORDS;
    } while (UNLIKELY(done < count));
    return (mask_faults){
        .overlap = _mm512_test_epi64_mask(pairs, pairs) != 0,
        .spare_bits =
            _mm512_test_epi64_mask(any, _mm512_set1_epi64((int64_t)spare_bits(stems))) != 0};
}

// NOLINTEND(portability-simd-intrinsics)

void fast_prove_with_avx512(prover *p) {
    prove_shares(p);
}
#endif
