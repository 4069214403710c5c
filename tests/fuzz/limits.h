/* The trusting reader survives a font at each limit, and a sanitizer stops it one past the limit.
 * The gate must agree on both fonts, or a row could be wrong about where the limit lies. */
#ifndef CFFGUARD_TESTS_FUZZ_LIMITS_H
#define CFFGUARD_TESTS_FUZZ_LIMITS_H

#include "tests/support/sfnt_builder.h"

/* These free their fonts. */
void expect_sound(const char *label, bytes font, bool sound);
void limit(const char *label, bytes at, bytes past);

enum { SFNT, COLLECTION, WOFF, WOFF2, WOFF2_COLLECTION, CONTAINERS };

/* Releases the tables. */
bytes in_container(int container, table_set set);

#endif
