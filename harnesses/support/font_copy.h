/* A font's charstrings with each INDEX in a block of its own, so that AddressSanitizer sees a read
 * past it, and with marks that the font's own check does not see. */
#ifndef CFFGUARD_HARNESSES_FONT_COPY_H
#define CFFGUARD_HARNESSES_FONT_COPY_H

#include "charstring/charstring.h"

typedef struct {
    cs_font font;
    cs_subrs *subrs; /* the global ones, then one for each Private DICT; repeats stay empty */
    cs_private *privates;
    uint16_t *private_of_glyph;
    uint8_t *reached; /* the marks of all subroutines */
    size_t subr_count;
} font_copy;

/* Takes the glyphs that `wanted` marks, which must be at least one, or all if it is NULL. */
font_copy font_copy_make(const cs_font *font, const bool *wanted);
void font_copy_free(font_copy *copy);

#endif
