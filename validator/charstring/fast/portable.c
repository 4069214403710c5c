/* The engine without vector instructions. */
#include "charstring/fast/batch.h"

FAST_INLINE number_run decode_run(const token_tables *tables, const uint8_t *bytes, size_t len,
                                  int32_t *out) {
    number_run run = {0};
    while (run.size < len && run.size < BLOCK && bytes[run.size] >= 32 &&
           bytes[run.size] != NUMBER_FIXED) {
        out[run.count++] = integer_value(tables, bytes + run.size) * FIXED_ONE;
        run.size += 1U + (bytes[run.size] >= FIRST_PAIR_LEAD);
    }
    return run;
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

FAST_INLINE byte_classes classify(const uint8_t *block, size_t len) {
    byte_classes classes = {0};
    for (size_t at = 0; at < len; at += 8) {
        const uint64_t word = load_first_byte_lowest(block + at);
        const uint64_t pairs = bytes_within(word, FIRST_PAIR_LEAD, NUMBER_FIXED - 1) |
                               bytes_within(word, OP_ESCAPE, OP_ESCAPE);
        classes.low |= gather_top_bits(bytes_within(word, 0, 31)) << at;
        classes.pairs |= gather_top_bits(pairs) << at;
        classes.shorts |= gather_top_bits(bytes_within(word, NUMBER_SHORT, NUMBER_SHORT)) << at;
        classes.fixed |= gather_top_bits(bytes_within(word, NUMBER_FIXED, NUMBER_FIXED)) << at;
        classes.masks |= gather_top_bits(bytes_within(word, OP_HINTMASK, OP_HINTMASK)) << at;
        classes.calls |= gather_top_bits(bytes_within(word, OP_CALLSUBR, OP_CALLSUBR) |
                                         bytes_within(word, OP_CALLGSUBR, OP_CALLGSUBR))
                         << at;
    }
    return classes;
}

FAST_INLINE short_travel small_travel(const token_tables *tables, const uint8_t *block,
                                      uint64_t leads) {
    short_travel sums = 0;
    for (; leads; leads &= leads - 1) {
        sums += tables->travels[block[__builtin_ctzll(leads)]];
    }
    return sums;
}

FAST_INLINE void list_block(op_list *list, list_size at, const uint8_t *block, block_tokens tokens,
                            size_t numbers) {
    list_block_portably(list, at, block, tokens, numbers);
}

FAST_INLINE void count_operands(const op_list *restrict list, path_operators *restrict out) {
    const size_t end = list->size.ops;
    size_t calls = 0;
    memcpy(out->codes + 1, list->codes + 1, end - 1);
    for (size_t op = 1; op < end; op++) {
        out->operands[op] = list_operands(list, op);
    }
    for (size_t op = 1; op < end; op++) {
        out->calls[calls] = (uint16_t)op;
        calls += is_call(list->codes[op]);
    }
    out->call_count = calls;
}

FAST_INLINE size_t find_misfit(const token_tables *tables, const path_operators *list, size_t op,
                               size_t end) {
    while (op < end && code_takes(tables, list->codes[op], list->operands[op])) {
        op++;
    }
    return op;
}

FAST_INLINE bool place_stems(stem_bits *stems, const int32_t *operands, size_t count) {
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

FAST_INLINE stem_comparison compare_stems(const stem_bits *stems) {
    stem_comparison found = {0};
    for (size_t number = 0; number < stems->count; number++) {
        const size_t slot = stem_slot(number);
        const int32_t low = stems->lows[slot];
        const int32_t width = stems->highs[slot] - low;
        const int32_t key = stem_key(stems, slot);
        const uint64_t bit = stem_bit(number);
        found.edges |= width < 0 ? bit : 0;
        found.odd_widths |=
            width < 0 && width != TOP_EDGE_WIDTH && width != BOTTOM_EDGE_WIDTH ? bit : 0;
        found.descending |= number > 0 && key < stem_key(stems, slot + 1) ? bit : 0;
        for (size_t back = 1; back <= NEIGHBOURS && back <= number; back++) {
            found.inside[back - 1] |= low < stems->highs[slot + back] ? bit : 0;
        }
        if (number > NEIGHBOURS && key < stems->highs[slot + NEIGHBOURS + 1]) {
            found.reached_from_afar |= bit;
        }
    }
    return found;
}

FAST_INLINE mask_faults judge_masks(const stem_bits *related, const uint64_t *masks, size_t count) {
    return judge_masks_portably(related, masks, count);
}

void fast_prove_portably(prover *p) {
    prove_shares(p);
}
