/* The fast path: proves glyphs clean by counting operands, without running them.
 * It never raises a finding. Whatever it cannot prove goes to the exact interpreter. */
#ifndef CFFGUARD_CHARSTRING_FAST_H
#define CFFGUARD_CHARSTRING_FAST_H

#include "charstring/charstring.h"

/* Hint rules that ordinary fonts break in glyph after glyph, and that it therefore tracks. */
typedef enum {
    FLAW_STEMS_OVERLAP,
    FLAW_MASK_OVERLAP,
    FLAW_COUNTER_OVERLAP,
    FLAW_MASK_NEEDS_HM,
    FLAW_MASK_SPARE_BITS,
    FLAW_IMPLICIT_VSTEM_ALONE,
    FLAW_STEMS_UNSORTED,
    FLAW_NEGATIVE_WIDTH,
    FLAW_COUNT
} hint_flaw;

/* The exact interpreter would charge `work` and find `flaws`, a bit for each, and nothing else.
 * A `work` of 0 proves nothing, and nor does one beyond PORTABLE_POINTS: points are not counted. */
typedef struct {
    uint32_t work : 24;
    uint32_t flaws : 8;
} glyph_proof;

/* A proof for each glyph, to be released with scan_free(), or NULL if the font is left to the exact
 * interpreter. Marks the subroutines that it sees called as reached. */
MUST_USE glyph_proof *fast_prove_glyphs(scan *s, const cs_font *font);

#endif
