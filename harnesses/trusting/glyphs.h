/* loca and glyf. */
#ifndef CFFGUARD_TRUSTING_GLYPHS_H
#define CFFGUARD_TRUSTING_GLYPHS_H

#include "harnesses/trusting/programs.h"

typedef struct {
    tr_bytes glyf, loca;
    size_t glyphs;
    bool long_offsets;
} tr_outlines;

/* Unpacks every glyph, assembles the composites by recursion, and reads each glyph's program. */
void tr_read_glyphs(tr_outlines outlines, tr_bytes maxp, tr_opcodes *defined);

#endif
