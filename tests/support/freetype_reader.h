/* Asks FreeType whether it can read a font, and what it draws. */
#ifndef CFFGUARD_TESTS_FREETYPE_READER_H
#define CFFGUARD_TESTS_FREETYPE_READER_H

#include "tests/support/outlines.h"

typedef struct {
    const char *step; /* that failed; NULL if none did */
    int error;        /* FreeType's code */
    long glyph;
} freetype_refusal;

/* Opens the font and loads each glyph: in font units, hinted at 16 pixels, and in a variable font
 * also at the end of every axis. */
freetype_refusal freetype_read(span font);

/* Only in font units, so that no TrueType program is run. */
freetype_refusal freetype_read_unhinted(span font);

/* In font units and before FontMatrix; `instance` is NULL for the default one. FreeType cannot
 * leave the matrix out of a Type 1 accented glyph, so those are read only with `plain_matrix`.
 * The list ends before the first glyph that does not load. */
outlines freetype_outlines(span font, const font_instance *instance, bool plain_matrix);

bool freetype_is_2_12(void);

#endif
