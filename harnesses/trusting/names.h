/* The tables of strings: the names of the font and of its glyphs, and its metadata. */
#ifndef CFFGUARD_TRUSTING_NAMES_H
#define CFFGUARD_TRUSTING_NAMES_H

#include "harnesses/trusting/memory.h"

void tr_read_name(tr_bytes name);
void tr_read_meta(tr_bytes meta);

/* `glyphs` has a byte for each glyph of the font. */
void tr_read_post(tr_bytes post, tr_bytes glyphs);

#endif
