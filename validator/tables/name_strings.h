/* What the strings of the naming table may hold. */
#ifndef CFFGUARD_TABLES_NAME_STRINGS_H
#define CFFGUARD_TABLES_NAME_STRINGS_H

#include "walker/walker.h"

enum {
    NAME_VERSION = 5,
    NAME_POSTSCRIPT = 6,
    NAME_FINDFONT = 20,
    NAME_VARIATIONS_PREFIX = 25,
};

/* Checks the encoding, and the syntax that the name ID demands. False if a character is invalid. */
bool name_string_check(const walk *w, name_string string, int64_t name_id);

/* Character by character, whatever their units. */
bool name_strings_equal(name_string a, name_string b);

/* Up to MAX_KEPT_TEXT + 1 characters, so that a longer string is shown as cut. UTF-16 units
 * outside ASCII become question marks. */
typedef struct {
    uint8_t bytes[MAX_KEPT_TEXT + 1];
    size_t len;
} ascii_name;
ascii_name name_as_ascii(name_string string);

void name_string_report(scan *s, name_string string, size_t character, rule_id rule, int64_t limit);
void name_string_observe(const walk *w, name_string string);

#endif
