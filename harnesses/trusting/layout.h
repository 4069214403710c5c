/* GDEF, GSUB and GPOS. */
#ifndef CFFGUARD_TRUSTING_LAYOUT_H
#define CFFGUARD_TRUSTING_LAYOUT_H

#include "harnesses/trusting/layout_common.h"

/* Follows every offset and every call, and uses every index. A missing table is empty. Returns
 * a shaper that has read GDEF. */
tr_shaper tr_read_layout(tr_bytes gdef, tr_bytes gsub, tr_bytes gpos, tr_bytes glyphs);

/* The Lookup table at `at`, with all that it calls. */
void tr_read_lookup(tr_shaper *s, size_t at);

#endif
