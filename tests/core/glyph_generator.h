/* Random charstrings that are mostly sound, cut into subroutines at any token, which later glyphs
 * call again from other states. That is where a fast path with summaries could go wrong. */
#ifndef CFFGUARD_TESTS_GLYPH_GENERATOR_H
#define CFFGUARD_TESTS_GLYPH_GENERATOR_H

#include "tests/core/differential.h"

/* The lists of `out` are empty. Most fonts are small; a few have many glyphs, or long ones. */
void generate_font(uint32_t seed, bool cff2, trial_font *out);

#endif
