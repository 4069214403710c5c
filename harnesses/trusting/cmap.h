/* The table that maps characters to glyphs. */
#ifndef CFFGUARD_TRUSTING_CMAP_H
#define CFFGUARD_TRUSTING_CMAP_H

#include "harnesses/trusting/memory.h"

/* `glyphs` has a byte for each glyph of the font. */
void tr_read_cmap(tr_bytes cmap, tr_bytes glyphs);

#endif
