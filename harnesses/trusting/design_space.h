/* fvar, avar, STAT, HVAR, VVAR and MVAR. */
#ifndef CFFGUARD_TRUSTING_DESIGN_SPACE_H
#define CFFGUARD_TRUSTING_DESIGN_SPACE_H

#include "harnesses/trusting/memory.h"

/* A table that the font lacks is empty. */
typedef struct {
    tr_bytes fvar, avar, stat, hvar, vvar, mvar;
} tr_design_space;

/* Visits every axis, instance and axis value, and fetches the deltas of every glyph and metric. */
void tr_read_design_space(tr_design_space font, size_t glyphs);

#endif
