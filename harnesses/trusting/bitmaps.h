/* Embedded bitmaps. `glyphs` has a byte for each glyph of the font. */
#ifndef CFFGUARD_TRUSTING_BITMAPS_H
#define CFFGUARD_TRUSTING_BITMAPS_H

#include "harnesses/trusting/memory.h"

/* EBLC with EBDT, or CBLC with CBDT. */
void tr_read_strikes(tr_bytes index, tr_bytes data, tr_bytes glyphs);
void tr_read_ebsc(tr_bytes ebsc);
void tr_read_sbix(tr_bytes sbix, tr_bytes glyphs);

#endif
