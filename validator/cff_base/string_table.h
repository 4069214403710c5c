/* The standard strings and the String INDEX, as one range of SIDs (TN 5176 section 10). */
#ifndef CFFGUARD_CFF_BASE_STRING_TABLE_H
#define CFFGUARD_CFF_BASE_STRING_TABLE_H

#include "cff_base/index.h"

enum { MAX_SID = 64999 };

/* Zeroed, it stands for a String INDEX that could not be read: every SID is then accepted. */
typedef struct {
    bool known;
    cff_index index;
    uint16_t *first_sid; /* for each stored string, the lowest SID with the same text */
} string_table;

/* Takes over a String INDEX that has been read, and reports repeated strings. */
void strings_check(scan *s, const cff_index *index, string_table *out);
void strings_free(scan *s, string_table *strings);

uint32_t strings_last_sid(const string_table *strings);

/* `bytes` is NULL if there is no such string. */
span strings_text(const string_table *strings, uint32_t sid);

/* Something refers to the string, so a copy of the font keeps it. */
void strings_use(const scan *s, const string_table *strings, uint32_t sid);

/* One SID for all strings of the same text. */
uint32_t strings_canonical(const string_table *strings, uint32_t sid);

#endif
