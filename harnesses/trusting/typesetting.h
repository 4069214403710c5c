/* kern, BASE, JSTF and MATH. A missing table is empty. */
#ifndef CFFGUARD_TRUSTING_TYPESETTING_H
#define CFFGUARD_TRUSTING_TYPESETTING_H

#include "harnesses/trusting/layout.h"

void tr_read_kern(tr_bytes kern, tr_bytes glyphs);
void tr_read_base(tr_bytes base, tr_bytes glyphs);

/* `s` has read GDEF. */
void tr_read_jstf(tr_shaper s, tr_bytes jstf, tr_bytes gsub, tr_bytes gpos);
void tr_read_math(tr_shaper s, tr_bytes math);

#endif
