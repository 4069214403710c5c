/* The table and collection directories of WOFF 2.0, whose entries vary in size. */
#ifndef CFFGUARD_CONTAINER_WOFF2_DIRECTORY_H
#define CFFGUARD_CONTAINER_WOFF2_DIRECTORY_H

#include "container/woff_file.h"

/* The flags of an entry hold the index of its tag, and its transform above that. */
enum { TAG_SPELLED_OUT = 63, TRANSFORM_SHIFT = 6, GLYF_NULL_TRANSFORM = 3 };

/* The place among the known tags, or TAG_SPELLED_OUT. */
uint32_t woff2_tag_index(uint32_t tag);

typedef struct {
    uint32_t flavor;
    size_t flavor_at, count_at;
    sfnt_table **tables; /* NULL if an index is out of range */
    size_t count;
} woff2_member;

typedef struct {
    woff2_member *members;
    size_t count;
} woff2_collection;

/* Both read from `in`, and leave it after the directory. False if its end cannot be found. */
MUST_USE bool woff2_read_tables(woff_file *w, cursor *in);
MUST_USE bool woff2_read_collection(woff_file *w, cursor *in, woff2_collection *out);

void woff2_collection_free(scan *s, woff2_collection *collection);

#endif
