/* What the Type 1 fast path shares with its vector code. */
#ifndef CFFGUARD_TYPE1_FAST_PATH_H
#define CFFGUARD_TYPE1_FAST_PATH_H

#include <stddef.h>
#include <stdint.h>

/* Every line and curve as a curve. */
typedef struct {
    uint8_t operands; /* 0 for any other command */
    uint8_t points;
    uint8_t upward;   /* bit n: operand n is a dy */
    uint8_t slots[6]; /* on the stack, of dx1 dy1 dx2 dy2 dx3 dy3 */
} t1_segment_form;

extern const t1_segment_form t1_segment_forms[32];

/* The lines and curves that lie whole within 64 bytes. */
typedef struct {
    size_t size, points;
    int32_t totals[4]; /* of dx, dy, and of their absolute values */
} t1_block_sum;

t1_block_sum t1_sum_block_with_avx2(const uint8_t *bytes, size_t len);

#endif
