/* fmin() and fmax() without libm, which takes longer to load than a small font takes to check. */
#ifndef CFFGUARD_CORE_REAL_H
#define CFFGUARD_CORE_REAL_H

#include <math.h>

/* Both give the other operand for a NaN. */
static inline double real_min(double a, double b) {
    return a < b || isnan(b) ? a : b;
}

static inline double real_max(double a, double b) {
    return a > b || isnan(b) ? a : b;
}

#endif
