/* Asks FreeType whether a copy of a font draws what the original does. */
#ifndef CFFGUARD_TESTS_SAME_DRAWING_H
#define CFFGUARD_TESTS_SAME_DRAWING_H

#include "tests/support/bytes.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    const char *what; /* the first thing that differs; NULL if nothing does */
    long glyph;
    long compared; /* glyphs that FreeType loaded from the original, each time it did */
} drawing_difference;

typedef struct {
    bool hinted;
    long most_glyphs;
} drawing_extent;

/* NULL if FreeType cannot open it. Release it with FT_Done_Face(). */
FT_Face drawing_open(span font, long member);

/* Outlines and advances in font units and hinted, colour layers, palettes and bitmaps; a variable
 * font also at three instances. What FreeType cannot load from the original is not compared. */
drawing_difference drawing_compare(FT_Face original, FT_Face copy, drawing_extent extent);

#endif
