/* FDSelect: the Font DICT of each glyph (TN 5176 section 19, CFF2 5.4.3.9.2). */
#ifndef CFFGUARD_CFF_FDSELECT_H
#define CFFGUARD_CFF_FDSELECT_H

#include "core/scan.h"

/* Reads the FDSelect at the cursor and moves past it. Returns one value for each of `glyphs`, to be
 * released with scan_free(), or NULL. A value not below `font_dicts` is reported and kept. */
MUST_USE uint16_t *fdselect_read(scan *s, cursor *c, bool cff2, uint32_t glyphs,
                                 uint32_t font_dicts);

#endif
