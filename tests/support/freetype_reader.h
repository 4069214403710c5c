/* Asks FreeType whether it can read a font. */
#ifndef CFFGUARD_TESTS_FREETYPE_READER_H
#define CFFGUARD_TESTS_FREETYPE_READER_H

#include "core/span.h"

typedef struct {
    const char *step; /* that failed; NULL if none did */
    int error;        /* FreeType's code */
    long glyph;
} freetype_refusal;

/* Opens the font and loads each glyph: in font units, hinted at 16 pixels, and in a variable font
 * also at the end of every axis. */
freetype_refusal freetype_read(span font);

bool freetype_is_2_12(void);

#endif
