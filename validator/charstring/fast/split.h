/* Splits a stretch of path into tokens, 64 bytes at a time, and adds its operators to the list. */
#ifndef CFFGUARD_CHARSTRING_FAST_SPLIT_H
#define CFFGUARD_CHARSTRING_FAST_SPLIT_H

#include "charstring/fast/kernels.h"

/* The address need not lie in the font. */
FAST_INLINE void prefetch_near(const uint8_t *bytes, ptrdiff_t distance) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its object
    __builtin_prefetch((const void *)((uintptr_t)bytes + (uintptr_t)distance));
}

FAST_INLINE void list_marker(op_list *list, size_t op, uint8_t code, size_t numbers, size_t place) {
    list->codes[op] = code;
    list->numbers[op] = (uint8_t)numbers;
    list->places[op] = (uint16_t)place;
}

/* Lists it at `*size`, with CODE_END or CODE_BROKEN after it. False if there is no room.
 * Code that lies `ahead` of each block will be wanted soon. */
FAST_INLINE bool split_stretch(op_list *list, list_size *size, stretch code, size_t mask_size,
                               ptrdiff_t ahead) {
    const uint64_t mask_bytes = bits_below(mask_size) << 1;
    list_size at = *size;
    size_t left = (size_t)(code.end - code.next);
    const size_t end_place = at.bytes + left;
    size_t numbers = list->numbers[at.ops - 1];
    uint64_t spill = 0;
    if (UNLIKELY(end_place >= BYTE_ROOM)) {
        return false;
    }
    do {
        if (UNLIKELY(at.ops >= OP_ROOM || at.masks >= MASK_ROOM)) {
            return false;
        }
        prefetch_near(code.next, ahead);
        const size_t len = left < STRIDE ? left : STRIDE;
        const block_tokens tokens = tokenize(classify(code.next, len), len, spill, mask_bytes);
        list_block(list, at, code.next, tokens, numbers);
        store_first_byte_lowest(list->starts + at.bytes / 8, tokens.operators | tokens.numbers);
        /* Keeps the count between two entries within a byte. */
        if (UNLIKELY(!tokens.operators) && len == STRIDE) {
            list_marker(list, at.ops++, CODE_FILLER, numbers, at.bytes);
        }
        at.bytes += STRIDE;
        at.ops += count_bits(tokens.operators);
        at.masks += count_bits(tokens.masks);
        numbers += count_bits(tokens.numbers);
        spill = tokens.spill;
        code.next += len;
        left -= len;
    } while (left > 0);
    list_marker(list, at.ops++, spill ? CODE_BROKEN : CODE_END, numbers, end_place);
    *size = at;
    return true;
}

FAST_STAGE bool split_one_stretch(op_list *list, stretch code, size_t mask_size) {
    return split_stretch(list, &list->size, code, mask_size, STRIDE);
}

#endif
