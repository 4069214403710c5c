/* Random charstrings that are mostly sound, cut into subroutines at any token, which later glyphs
 * call again from other states. That is where a fast path with summaries could go wrong. */
#ifndef CFFGUARD_TESTS_GLYPH_GENERATOR_H
#define CFFGUARD_TESTS_GLYPH_GENERATOR_H

#include "tests/support/bytes.h"

enum { GENERATED_GLYPHS = 48, GENERATED_SUBRS = 40 };

/* Whole INDEXes. CFF2 glyphs are meant for TWO_REGION_STORE. */
typedef struct {
    bytes glyphs, local, global;
} generated_font;

generated_font generate_font(uint32_t seed, bool cff2);

#endif
