/* The packed point numbers and deltas of a tuple variation store. Nothing here reports or charges:
 * a caller pays for the bytes beforehand, and knows what to call the field of a fault. */
#ifndef CFFGUARD_TRUETYPE_PACKED_H
#define CFFGUARD_TRUETYPE_PACKED_H

#include "core/observer.h"

/* Moves past a list of point numbers, each of which must lie below `points`, and gives their count.
 * On false, `*raised` says why, and the cursor has no meaning. */
MUST_USE bool packed_skip_points(cursor *in, uint32_t points, uint32_t *count, fault *raised);

/* The same for `count` deltas, whose values no rule needs. */
MUST_USE bool packed_skip_deltas(cursor *in, uint32_t count, fault *raised);

#endif
