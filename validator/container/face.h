/* One font's set of tables, which every container ends in and hands over to a reader. */
#ifndef CFFGUARD_CONTAINER_FACE_H
#define CFFGUARD_CONTAINER_FACE_H

#include "container/sfnt_table.h"

typedef struct {
    uint32_t version;
    size_t version_at, count_at; /* where sfntVersion and numTables are stored */
    bool in_collection;
    sfnt_table **tables; /* sorted by tag once it is handed over */
    size_t count;
} sfnt_face;

/* Whoever checks the tables. A container knows nothing of what they hold. */
typedef struct {
    /* A packed table is kept whole if this wants it. Otherwise it is only counted and summed. */
    bool (*wants)(uint32_t tag);

    /* Adds the font to the result and leaves none current. Returns its first record, or NO_ID. */
    uint32_t (*check_face)(scan *s, const sfnt_face *face, void *context);

    /* The DSIG table of a collection, which belongs to none of its fonts. */
    void (*check_signature)(scan *s, sfnt_table *signature);
    void *context;
} face_reader;

/* Returns what the reader's check_face() does. */
uint32_t face_hand_over(scan *s, const face_reader *reader, sfnt_face face);

/* Gives the font every table of an array. Release its `tables` with scan_free(). */
MUST_USE bool face_take_all(scan *s, sfnt_face *face, sfnt_table *tables, size_t count);

/* Both of those in one step. */
uint32_t face_hand_over_all(scan *s, const face_reader *reader, sfnt_face *face, sfnt_table *tables,
                            size_t count);

void face_sort(const sfnt_face *face);

/* The first table with the tag, or NULL. Only for a face that has been sorted or handed over. */
sfnt_table *face_table(const sfnt_face *face, const char *tag);

/* After a fault that leaves a font's tables unread. Returns false. */
bool face_lost(scan *s);

/* The two checks that a collection's header gets in any wrapping. */
void collection_check_version(scan *s, uint32_t version, size_t version_at);
MUST_USE bool collection_check_count(scan *s, uint32_t fonts, size_t count_at);

#endif
