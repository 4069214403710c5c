/* Random choices that are the same on every machine. */
#ifndef CFFGUARD_TESTS_DICE_H
#define CFFGUARD_TESTS_DICE_H

#include <stdbool.h>
#include <stdint.h>

/* Any seed will do. */
typedef struct {
    uint64_t state;
} dice;

static inline int dice_below(dice *d, int bound) {
    d->state = d->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((d->state >> 32) * (uint64_t)bound >> 32);
}

static inline bool dice_one_in(dice *d, int odds) {
    return dice_below(d, odds) == 0;
}

#endif
