/* CPAL and COLR. */
#ifndef CFFGUARD_TRUSTING_COLOUR_H
#define CFFGUARD_TRUSTING_COLOUR_H

#include "harnesses/trusting/memory.h"

/* Copies every palette, and paints every colour glyph. A table that the font lacks is empty. */
void tr_read_colours(tr_bytes cpal, tr_bytes colr, tr_bytes glyphs);

#endif
