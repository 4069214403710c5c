/* Makes the transformed glyf table of WOFF 2.0, section 5.1. */
#ifndef CFFGUARD_WRITER_GLYF_TRANSFORM_H
#define CFFGUARD_WRITER_GLYF_TRANSFORM_H

#include "writer/plan.h"

/* Of the tables that the reference decoder makes. They do not depend on how glyf was packed. */
typedef struct {
    uint64_t glyf, loca;
} rebuilt_sizes;

/* Appends the transformed table. False, with nothing appended, if a glyph is faulty or if any
 * decoder would not give the same glyphs back. What belongs to no glyph is left out. */
MUST_USE bool glyf_transform(const planned_table *glyf, span loca, buffer *out,
                             rebuilt_sizes *rebuilt);

#endif
