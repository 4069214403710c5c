/* The number encodings of DICTs and charstrings (TN 5176 section 4, TN 5177 section 3.2). */
#ifndef CFFGUARD_CFF_BASE_NUMBER_H
#define CFFGUARD_CFF_BASE_NUMBER_H

#include "core/scan.h"

enum { NUMBER_SHORT = 28, NUMBER_LONG = 29, NUMBER_REAL = 30, NUMBER_FIXED = 255 };

/* The integers that DICTs and charstrings share: `lead` is 28, or 32 to 254, and has been read.
 * False if the data ends first. */
MUST_USE static inline bool number_read_integer(cursor *c, uint32_t lead, int32_t *out) {
    uint32_t rest = 0;
    if (lead >= 32 && lead <= 246) {
        *out = (int32_t)lead - 139;
        return true;
    }
    if (!cur_read_be(c, lead == NUMBER_SHORT ? 2 : 1, &rest)) {
        return false;
    }
    if (lead == NUMBER_SHORT) {
        *out = signed_16(rest);
    } else if (lead <= 250) {
        *out = (int32_t)((lead - 247) * 256 + rest + 108);
    } else {
        *out = -(int32_t)((lead - 251) * 256 + rest + 108);
    }
    return true;
}

/* A larger real is read as this, so that sums and products of a few values stay finite. */
#define LARGEST_REAL 1e100

typedef enum {
    REAL_READ,
    REAL_FAULTY, /* reported; the cursor is past it, but it has no value */
    REAL_UNTERMINATED,
} real_status;

/* Reads the nibbles after byte 30, which has been read. The locale plays no part. */
MUST_USE real_status number_read_real(scan *s, cursor *c, bool cff2, double *out);

#endif
