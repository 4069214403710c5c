/* Builds the transformed glyf, loca and hmtx tables of WOFF2. */
#ifndef CFFGUARD_TESTS_TRANSFORMED_H
#define CFFGUARD_TESTS_TRANSFORMED_H

#include "tests/support/sfnt_builder.h"

/* Each part is text for tokens_hex(), in which ^ marks a byte. One that is NULL is empty, but for
 * these: two empty glyphs, a bboxBitmap of zeros, and a header that starts with zeros. */
typedef struct {
    const char *header; /* reserved, optionFlags, numGlyphs and indexFormat */
    const char *contours, *points, *flags, *glyphs, *composites, *box_bitmap, *boxes, *instructions;
    const char *tail; /* after the streams */
} glyf_streams;

/* Puts in glyf and, right after it, loca with the origLength that the header asks for. Returns
 * glyf. */
test_table *tables_transform_glyf(table_set *set, glyf_streams streams);

/* Replaces the data of hmtx, whose former length becomes its origLength. */
test_table *tables_transform_hmtx(table_set *set, const char *hex);

#endif
