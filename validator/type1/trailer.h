/* What follows the encrypted part: 512 zeros, cleartomark, and no more of the font. */
#ifndef CFFGUARD_TYPE1_TRAILER_H
#define CFFGUARD_TYPE1_TRAILER_H

#include "core/scan.h"

typedef struct {
    size_t zeros_before; /* those that a PFB file has at the end of its binary segment */
    bool optional;       /* it may be left out */
    bool zeros_optional; /* there was no eexec to consume them */
    bool awaits_restore;
} trailer_demands;

/* Returns whether the text holds cleartomark. */
bool type1_check_trailer(scan *s, span text, trailer_demands demands);

size_t type1_count_zeros(cursor *c);

#endif
