/* One font's set of tables: the check that sfnt, WOFF and WOFF2 all end in. */
#ifndef CFFGUARD_CONTAINER_FACE_H
#define CFFGUARD_CONTAINER_FACE_H

#include "cff/cff.h"
#include "container/table.h"

typedef struct {
    uint32_t version;
    size_t version_at, count_at; /* where sfntVersion and numTables are stored */
    bool embedded;               /* in a PDF, which has its own list of required tables */

    /* face_check() fills in the rest. */
    sfnt_table *tables[TABLE_OTHER]; /* by role; NULL if absent */
    uint32_t font;                   /* its first record in the result, or NO_ID */
    bool cff_read, cid_keyed;
} sfnt_face;

/* Charges for the records that `count` fonts add to the report. */
MUST_USE bool faces_charge(scan *s, uint64_t count, size_t count_at);

/* Adds the font to the result, and leaves none current. Sorts `tables`. */
void face_check(scan *s, sfnt_face *face, sfnt_table **tables, size_t count);

/* The same for a font that has every table of an array. */
void face_check_all(scan *s, sfnt_face *face, sfnt_table *tables, size_t count);

/* After a fault that leaves a font's tables unread. Returns false. */
bool face_lost(scan *s);

/* The two checks that a collection's header gets in any wrapping. */
void collection_check_version(scan *s, uint32_t version, size_t version_at);
MUST_USE bool collection_check_count(scan *s, uint32_t fonts, size_t count_at);

#endif
