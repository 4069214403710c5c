/* Fonts made of tables, in any container. Each of these adds its fonts to the result, and leaves
 * no font current. */
#ifndef CFFGUARD_OPENTYPE_OPENTYPE_H
#define CFFGUARD_OPENTYPE_OPENTYPE_H

#include "container/face.h"

/* Checks the fonts that a container hands over. */
extern const face_reader opentype_reader;

/* An OpenType font or collection. */
void sfnt_check(scan *s, span input);
void woff_check(scan *s, span input);
void woff2_check(scan *s, span input);

/* What a PDF stream turned out to hold. */
typedef struct {
    uint32_t font; /* the first record added to the result, or NO_ID */
    bool directory_read, collection;
    bool has_cff, has_cff2, has_glyf;
    bool needs_cvt, needs_fpgm; /* an instruction uses a value or a function that is not there */
    bool cff_read, cid_keyed;
    uint32_t tags[64]; /* the first distinct tags of the directory */
    size_t tag_count;
} sfnt_facts;

/* For a PDF stream: which tables must be present is for the caller to judge. */
void sfnt_check_embedded(scan *s, span input, sfnt_facts *facts);

#endif
