/* The transformed glyf and loca tables: WOFF 2.0, sections 5.1 and 5.3. */
#ifndef CFFGUARD_CONTAINER_WOFF2_GLYF_H
#define CFFGUARD_CONTAINER_WOFF2_GLYF_H

#include "container/sfnt_table.h"

/* What the transformed table said of itself, and where. */
typedef struct {
    uint32_t glyphs, index_format;
    uint32_t stream;
    size_t origin;
} glyf_header;

/* Rebuilds both tables, byte for byte as the reference decoder does. */
MUST_USE bool woff2_rebuild_glyf(scan *s, sfnt_table *glyf, sfnt_table *loca, glyf_header *header);

/* Holds the header against one font's numGlyphs and indexToLocFormat, each NO_ID if it is not
 * known. False if that font's readers would misread the rebuilt tables. */
MUST_USE bool woff2_glyf_suits(scan *s, sfnt_table *glyf, const glyf_header *header,
                               uint32_t glyphs, uint32_t index_format);

#endif
