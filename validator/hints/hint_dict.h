/* Font-wide hints: the Private dictionary entries that Type 1, CFF and CFF2 have in common. */
#ifndef CFFGUARD_HINTS_HINT_DICT_H
#define CFFGUARD_HINTS_HINT_DICT_H

#include "core/scan.h"

typedef enum {
    HINT_BLUE_VALUES,
    HINT_OTHER_BLUES,
    HINT_FAMILY_BLUES,
    HINT_FAMILY_OTHER_BLUES,
    HINT_STEM_SNAP_H,
    HINT_STEM_SNAP_V,
    HINT_STD_HW,
    HINT_STD_VW,
    HINT_BLUE_SCALE,
    HINT_BLUE_SHIFT,
    HINT_BLUE_FUZZ,
    HINT_LANGUAGE_GROUP,
    HINT_EXPANSION_FACTOR,
    HINT_KEY_COUNT
} hint_key;

enum { HINT_MAX_VALUES = 14 };

/* An entry that is absent has a count of 0. */
typedef struct {
    size_t offset;
    size_t count;                   /* as written, so it may exceed HINT_MAX_VALUES */
    double values[HINT_MAX_VALUES]; /* absolute, not deltas */
    bool unknown; /* a fault or a program hides the values; only the count is checked */
} hint_entry;

typedef struct {
    hint_entry entries[HINT_KEY_COUNT];
} hint_dict;

const char *hint_key_name(hint_key key);

/* The part of hint_dict_check() that needs no values. */
void hint_check_length(scan *s, hint_key key, size_t count, size_t offset);

/* Checks array lengths, zone order and spacing, BlueScale, stem widths and the plain ranges. */
void hint_dict_check(scan *s, const hint_dict *hints);

#endif
