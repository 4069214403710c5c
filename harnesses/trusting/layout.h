/* GDEF, GSUB and GPOS. */
#ifndef CFFGUARD_TRUSTING_LAYOUT_H
#define CFFGUARD_TRUSTING_LAYOUT_H

#include "harnesses/trusting/memory.h"

/* Follows every offset and every call, and uses every index. A missing table is empty. */
void tr_read_layout(tr_bytes gdef, tr_bytes gsub, tr_bytes gpos, tr_bytes glyphs);

#endif
