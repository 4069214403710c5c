/* The tables that hold only numbers about the whole font. */
#ifndef CFFGUARD_TRUSTING_HEADERS_H
#define CFFGUARD_TRUSTING_HEADERS_H

#include "harnesses/trusting/memory.h"

void tr_read_head(tr_bytes head, bool truetype);

/* Returns the number of glyphs. */
size_t tr_read_maxp(tr_bytes maxp, bool truetype);

void tr_read_os2(tr_bytes os2);
void tr_read_gasp(tr_bytes gasp);

#endif
