/* Builds a table of offsets from the hex notation of tokens.h, with two more forms:
 *   { 0001 }   a 16-bit offset to these bytes, from the start of the table or subtable around it
 *   [ 0001 ]   the same in 32 bits
 * Subtables are laid out level by level, in the order of the text. */
#ifndef CFFGUARD_TESTS_SUBTABLES_H
#define CFFGUARD_TESTS_SUBTABLES_H

#include "tests/support/bytes.h"

bytes subtables_build(const char *text);

#endif
