/* Fonts as lists of tables in memory, ready to be written into any container. */
#ifndef CFFGUARD_WRITER_DRAFT_H
#define CFFGUARD_WRITER_DRAFT_H

#include "core/scan.h"

/* From scan_alloc(). */
typedef struct {
    uint8_t *bytes;
    size_t len;
} byte_block;

/* Fonts that share a table point to the same one. */
typedef struct {
    uint32_t tag;
    span data; /* never empty */
} draft_table;

typedef struct {
    uint32_t version;
    const draft_table **tables; /* in the order of their tags, which are distinct */
    size_t count;
} draft_font;

typedef struct {
    const draft_font *fonts;
    size_t font_count; /* 1 unless it is a collection */
    bool collection;
} draft;

#endif
