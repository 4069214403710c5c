/* The 'SVG ' table, as a reader with a full SVG engine would take it. */
#ifndef CFFGUARD_TRUSTING_SVG_H
#define CFFGUARD_TRUSTING_SVG_H

#include "harnesses/trusting/memory.h"

/* `glyphs` has a byte for each glyph of the font. */
void tr_read_svg(tr_bytes table, tr_bytes glyphs);
void tr_read_svg_document(tr_bytes text);

#endif
