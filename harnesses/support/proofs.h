/* Holds the fast path's proofs against the exact interpreter, glyph by glyph. A report shows less:
 * one faulty glyph hides which subroutines are reached, and a flaw counts only once capped. */
#ifndef CFFGUARD_HARNESSES_PROOFS_H
#define CFFGUARD_HARNESSES_PROOFS_H

#include "charstring/fast/fast.h"

typedef glyph_proof *(*glyph_prover)(scan *s, const cs_font *font);

/* Audits `prove` under each engine, on a copy of the font. Returns how many proofs it checked. */
size_t require_true_proofs(glyph_prover prove, const cs_font *font, scan_config config,
                           uint64_t input_size);

#endif
