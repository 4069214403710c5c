/* The Font DICTs of a CID-keyed or CFF2 font, and which glyph takes which. */
#ifndef CFFGUARD_CFF_FONT_DICTS_H
#define CFFGUARD_CFF_FONT_DICTS_H

#include "cff/cff_reader.h"

typedef struct {
    cs_private *privates;
    uint32_t count;
    uint16_t *selected;
} font_dicts;

/* Reads FDArray and FDSelect, and points `font` at what was read. Its `glyphs` may be empty. */
void font_dicts_read(cff_reader *r, const cff_dict *top, font_dicts *out, cs_font *font);
void font_dicts_free(scan *s, font_dicts *dicts);

#endif
