/* The transformed hmtx table: WOFF 2.0, section 5.4. */
#ifndef CFFGUARD_CONTAINER_WOFF2_HMTX_H
#define CFFGUARD_CONTAINER_WOFF2_HMTX_H

#include "container/sfnt_table.h"

/* What one font rebuilds the table from. `metrics` lies between 1 and `glyphs`. */
typedef struct {
    sfnt_table *glyf, *loca; /* whole tables */
    bool long_offsets;
    uint32_t glyphs, metrics;
} hmtx_source;

/* Returns the flags of the transformed table, or 0 after a finding. */
uint32_t woff2_hmtx_flags(scan *s, const sfnt_table *hmtx);

MUST_USE bool woff2_rebuild_hmtx(scan *s, sfnt_table *hmtx, uint32_t flags,
                                 const hmtx_source *from);

/* Holds the table, rebuilt from `first`, against another font that has it. False if that font's
 * readers could misread it. */
MUST_USE bool woff2_hmtx_suits(scan *s, sfnt_table *hmtx, uint32_t flags, const hmtx_source *first,
                               const hmtx_source *other);

#endif
