/* Subroutines by number and glyphs by name, decrypted, with the faults of the entries themselves.
 */
#ifndef CFFGUARD_TYPE1_TABLES_H
#define CFFGUARD_TYPE1_TABLES_H

#include "type1/glyphs.h"

/* A slot holds 1 + the position of an entry in the group, or 0. */
typedef struct {
    type1_group *group; /* NULL for a table that is empty */
    uint32_t *slots;    /* release it with scan_free() */
    uint32_t size;
} type1_table;

/* Each turns the group's `code` into plain text; `code.bytes` is NULL where there is none. */
MUST_USE bool type1_index_subrs(scan *s, const type1_outlines *outlines, type1_group *group,
                                type1_table *out);
MUST_USE bool type1_index_glyphs(scan *s, const type1_outlines *outlines, type1_group *group,
                                 type1_table *out);

/* NULL if there is none. */
type1_entry *type1_find_subr(const type1_table *table, uint32_t index);
type1_entry *type1_find_glyph(scan *s, const type1_table *table, span name);

#endif
