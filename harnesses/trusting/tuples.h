/* gvar and cvar. */
#ifndef CFFGUARD_TRUSTING_TUPLES_H
#define CFFGUARD_TRUSTING_TUPLES_H

#include "harnesses/trusting/memory.h"

/* A table that the font lacks is empty. */
typedef struct {
    tr_bytes gvar, cvar, fvar, cvt, head, maxp, loca, glyf;
} tr_varied_font;

/* Applies every tuple to the points of its glyph, or to the control values. */
void tr_read_variations(tr_varied_font font);

#endif
