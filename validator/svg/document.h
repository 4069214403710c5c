/* One SVG document: its elements and attributes. */
#ifndef CFFGUARD_SVG_DOCUMENT_H
#define CFFGUARD_SVG_DOCUMENT_H

#include "core/scan.h"

/* For each glyph, the number of the last document that had its element. */
typedef struct {
    uint16_t *found_in;
    uint32_t count;
    uint16_t document; /* the current one, from 1 */
} svg_glyphs;

/* False if any of it is left unread. */
MUST_USE bool svg_document_check(scan *s, span text, svg_glyphs *glyphs);

#endif
