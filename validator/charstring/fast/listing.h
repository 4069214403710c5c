/* Paths as lists of their operators. Numbers are counted, and stay where they are. */
#ifndef CFFGUARD_CHARSTRING_FAST_LISTING_H
#define CFFGUARD_CHARSTRING_FAST_LISTING_H

#include "charstring/fast/tables.h"

enum { BYTE_ROOM = 512 * STRIDE, OP_ROOM = 8192, MASK_ROOM = 2048, LOOKBACK = 4 };

/* Bytes of a charstring, after which OVERREAD more can be read. */
typedef struct {
    const uint8_t *next, *end;
} stretch;

typedef struct {
    size_t bytes, ops, masks;
    travel moved; /* by all operands so far */
} list_size;

/* The first block and the first operator are blank, so that there is always one before. The arrays
 * have room for a block too much, since vector code writes whole vectors. */
typedef struct {
    list_size size;
    uint8_t bytes[BYTE_ROOM + BLOCK];        /* copies of the blocks */
    uint8_t starts[(BYTE_ROOM + BLOCK) / 8]; /* a bit for each of these bytes */
    uint8_t codes[OP_ROOM + 2 * BLOCK];
    uint8_t numbers[OP_ROOM + 2 * BLOCK];  /* before the operator, from the list's start, mod 256 */
    uint16_t places[OP_ROOM + 2 * BLOCK];  /* in `bytes` */
    uint64_t masks[MASK_ROOM + 2 * BLOCK]; /* first byte highest, and with what follows them */
} op_list;

FAST_INLINE list_size list_clear(op_list *list) {
    list->codes[0] = CODE_END;
    list->numbers[0] = 0;
    memset(list->bytes, 0, STRIDE);
    memset(list->starts, 0, STRIDE / 8);
    return (list_size){.bytes = STRIDE, .ops = 1};
}

/* The numbers between an operator and the one before. */
FAST_INLINE uint8_t list_operands(const op_list *list, size_t op) {
    return (uint8_t)(list->numbers[op] - list->numbers[op - 1]);
}

/* Bit n: a token starts LOOKBACK - n bytes before the operator. */
FAST_INLINE uint32_t list_starts_before(const op_list *list, size_t op) {
    const size_t from = list->places[op] - (size_t)LOOKBACK;
    return (uint32_t)(load_first_byte_lowest(list->starts + from / 8) >> from % 8 &
                      bits_below(LOOKBACK));
}

/* The length of the last token before an operator; LOOKBACK for a 16.16 number. */
FAST_INLINE size_t last_token_length(uint32_t starts_before) {
    return LOOKBACK - highest_bit(starts_before | 1);
}

/* A list's operators, in which calls are then replaced by what they do. */
typedef struct {
    uint8_t codes[OP_ROOM + 3 * BLOCK], operands[OP_ROOM + 3 * BLOCK];
    uint16_t calls[OP_ROOM + 3 * BLOCK];
    size_t call_count;
} path_operators;

/* Both loops write the first few without asking how many there are: that cannot be predicted. */
static inline void list_masks_portably(const uint8_t *block, uint64_t masks, uint64_t *out) {
    do {
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++, masks &= masks - 1) {
            *out++ = load_first_byte_highest(block + 1 + lowest_bit_or_last(masks));
        }
    } while (UNLIKELY(masks));
}

static inline void list_block_portably(op_list *list, list_size at, const uint8_t *block,
                                       block_tokens tokens, size_t numbers) {
    uint64_t left = tokens.operators;
    size_t op = at.ops;
    memcpy(list->bytes + at.bytes, block, BLOCK);
    do {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++, op++, left &= left - 1) {
            const size_t place = lowest_bit_or_last(left);
            list->codes[op] = block[place];
            list->numbers[op] = (uint8_t)(numbers + count_bits(tokens.numbers & bits_below(place)));
            list->places[op] = (uint16_t)(at.bytes + place);
        }
    } while (left);
    list_masks_portably(block, tokens.masks, list->masks + at.masks);
}

#endif
