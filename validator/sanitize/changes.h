/* The list of what sanitizing did to a font, and why. */
#ifndef CFFGUARD_SANITIZE_CHANGES_H
#define CFFGUARD_SANITIZE_CHANGES_H

#include "core/scan.h"

/* Reasons that are no fault of the font, and so have no rule in the catalogue. */
typedef enum {
    GROUND_NONE,
    GROUND_REQUESTED,
    GROUND_UNCHECKED_TABLE,
    GROUND_UNREFERENCED_BYTES,
    GROUND_DEPENDENT_TABLE,
    GROUND_SIGNATURE,
    GROUND_WOFF_METADATA,
    GROUND_WOFF_PRIVATE_DATA,
    GROUND_NOT_SFNT,
    GROUND_NO_OUTLINES,
    GROUND_COLLECTION_IN_WOFF,
    GROUND_NO_SUCH_FONT,
    GROUND_ESSENTIAL_TABLE,
    GROUND_HINTS_KEPT,
    GROUND_UNSETTLED,
    GROUND_COUNT
} ground_id;

typedef struct {
    const char *id;
    const char *message; /* may hold {subject} */
    const char *why;
} ground_info;

ground_info ground_get(ground_id ground);

/* GROUND_NONE if none has this id. */
ground_id ground_find(const char *id);

/* A fault or a ground. It outlasts the check that raised it. */
typedef struct {
    rule_id rule;
    ground_id ground;
    uint32_t table, glyph; /* 0 and NO_ID if there is none */
    double found, limit;
    uint8_t subject[64];
    uint16_t subject_len;
    char field[128];
} cause;

cause cause_of_fault(const scan_place *place, const fault *raised);
cause cause_of_finding(const finding *found);
cause cause_of_ground(ground_id ground, span subject);
cause cause_about_table(ground_id ground, uint32_t tag);

static inline bool cause_is_set(const cause *why) {
    return why->rule != RULE_NONE || why->ground != GROUND_NONE;
}

typedef enum {
    DEED_REWRAPPED,
    DEED_CONVERTED,
    DEED_LEFT_OUT,
    DEED_SET,
    DEED_TRIMMED,
    DEED_SORTED,
    DEED_BOX_SET,
    DEED_CHUNK_REMOVED,
    DEED_COLOUR_SPACE_REMOVED,
    DEED_RECORDS_REMOVED,
    DEED_NAMES_REMOVED,
    DEED_COMPLETED,
    DEED_LANGUAGE_ADDED,
    DEED_PROGRAMS_REMOVED,
    DEED_VARIATIONS_UNLINKED,
    DEED_DERIVED,
    DEED_DROPPED,
    DEED_BLANKED,
    DEED_COUNT
} deed_id;

typedef struct {
    const char *action; /* one word, for programs */
    const char *text;
} deed_info;

deed_info deed_get(deed_id deed);

/* Changes of one kind in one table are listed once, with the cause of the first. */
typedef struct {
    deed_id deed;
    uint32_t table; /* 0 for the container */
    uint64_t count; /* of places; of bytes for DEED_BLANKED */
    cause why;
} change;

typedef struct {
    change *items;
    size_t count, room;
} change_list;

void changes_add(scan *s, change_list *list, deed_id deed, uint32_t table, const cause *why,
                 uint64_t count);

/* How the change affects text, or NULL if it is set and drawn as before. */
const char *change_effect(const change *made);

#endif
