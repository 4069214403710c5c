/* One font of an OpenType, WOFF or WOFF2 file: its tables, whichever container held them. */
#ifndef CFFGUARD_TRUSTING_FACE_H
#define CFFGUARD_TRUSTING_FACE_H

#include "harnesses/trusting/glyphs.h"
#include "harnesses/trusting/pen.h"

typedef struct {
    const uint8_t *tag; /* four bytes */
    tr_bytes data;      /* in a block of its own */
    bool transformed;   /* by WOFF2 */
} tr_face_table;

typedef struct {
    tr_face_table *tables;
    size_t count;
} tr_face;

/* NULL if the font has no such table. */
tr_face_table *tr_find_table(tr_face face, const char *tag);

/* Of a TrueType font. */
tr_outlines tr_face_outlines(tr_face face);

void tr_read_face(tr_face face, const tr_pen *pen);

/* All but the outlines. The font has `glyph_count` glyphs if it has no maxp. */
void tr_read_tables(tr_face face, size_t glyph_count, bool truetype);

/* fpgm, prep, loca and glyf. */
void tr_read_face_outlines(tr_face face);

/* gvar and cvar. */
void tr_read_face_variations(tr_face face);

#endif
