/* The tuple variation store: the variations of one glyph in gvar, or of all control values in cvar.
 */
#ifndef CFFGUARD_TRUETYPE_TUPLES_H
#define CFFGUARD_TRUETYPE_TUPLES_H

#include "walker/walker.h"

enum { TUPLE_STORE_HEADER_SIZE = 4, TUPLE_COUNT_MASK = 0x0FFF };

/* A coordinate is an F2DOT14. */
enum { COORDINATE_SIZE = 2, COORDINATE_ONE = 0x4000 };

static inline bool coordinate_is_normal(int32_t value) {
    return value >= -COORDINATE_ONE && value <= COORDINATE_ONE;
}

typedef struct {
    span bytes;       /* part of the table; dataOffset counts from their start */
    size_t header_at; /* in those; tupleVariationCount and dataOffset lie within them */
    uint32_t axes;
    uint32_t points; /* with the phantom points; in cvar, the control values */
    bool of_glyph;
    span shared_peaks; /* gvar's sharedTuples */
    uint32_t shared_count;
    bool observed; /* its headers are announced */
} tuple_store;

/* Returns how many of the store's bytes it uses, or all of them after a fault that hides that. */
size_t tuples_check(walk *w, const tuple_store *store);

#endif
