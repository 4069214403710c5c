/* Turns the triplets of WOFF 2.0, section 5.2, into the flags and coordinates of a simple glyph. */
#ifndef CFFGUARD_CONTAINER_WOFF2_POINTS_H
#define CFFGUARD_CONTAINER_WOFF2_POINTS_H

#include "core/span.h"

enum { TRIPLET_FORMS = 128, POINT_SCRATCH_SIZE = 18 };
enum { OFF_CURVE = 0x80 }; /* in the flag stream, above the form */

/* Where one delta lies in the 32 bits that start with a point's bytes. */
typedef struct {
    uint32_t shift, mask, base;
    int32_t sign;
} delta_form;

/* A row of the specification's table. `size` leaves out the flag. */
typedef struct {
    delta_form x, y;
    uint32_t size;
} triplet_form;

typedef struct {
    span flags, x, y; /* as glyf stores them */
    int64_t box[4];   /* xMin, yMin, xMax, yMax */

    int32_t overflow; /* the first delta that 16 bits cannot hold, or 0 */
    size_t overflow_at;
    size_t missing; /* after a failure, the size of the point that did not fit */
} glyph_points;

void triplet_forms_fill(triplet_form forms[TRIPLET_FORMS]);

/* Reads one point from `in` for each of `flags`, of which there is at least one. The result lies in
 * `scratch`, which has POINT_SCRATCH_SIZE bytes for each. False if `in` runs out. */
MUST_USE bool points_rebuild(const triplet_form *forms, span flags, bool overlaps, cursor *in,
                             void *scratch, glyph_points *out);

#endif
