/* The inner loops that each engine defines for its instruction set. All engines prove the same. */
#ifndef CFFGUARD_CHARSTRING_FAST_KERNELS_H
#define CFFGUARD_CHARSTRING_FAST_KERNELS_H

#include "charstring/fast/prover.h"

/* Of a block, of which at least `len` bytes matter. */
FAST_INLINE byte_classes classify(const uint8_t *block, size_t len);

/* The sum of the `travels` of the numbers of one or two bytes that start at `leads`. */
FAST_INLINE short_travel small_travel(const token_tables *tables, const uint8_t *block,
                                      uint64_t leads);

/* Writes a block's operators and masks at the list's size `at`. `numbers` precede the block. */
FAST_INLINE void list_block(op_list *list, list_size at, const uint8_t *block, block_tokens tokens,
                            size_t numbers);

FAST_INLINE void count_operands(const op_list *list, path_operators *out);

/* The first operator from `op` on that does not take its operands, or `end`. */
FAST_INLINE size_t find_misfit(const token_tables *tables, const path_operators *list, size_t op,
                               size_t end);

/* Numbers of one or two bytes. */
typedef struct {
    size_t size, count;
} number_run;

/* Decodes the small numbers that start within `len` bytes, up to the first other token. It may stop
 * sooner, and may write BLOCK values. */
FAST_INLINE number_run decode_run(const token_tables *tables, const uint8_t *bytes, size_t len,
                                  int32_t *out);

/* Turns `count` pairs of operands into edges, after the stems so far. False if any is far out. */
FAST_INLINE bool place_stems(stem_bits *stems, const int32_t *operands, size_t count);

/* Bits beyond the last stem mean nothing. */
FAST_INLINE stem_comparison compare_stems(const stem_bits *stems);

FAST_INLINE mask_faults judge_masks(const stem_bits *related, const uint64_t *masks, size_t count);

#endif
