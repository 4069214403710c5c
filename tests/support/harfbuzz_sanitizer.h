/* Asks HarfBuzz whether its sanitizer takes a table as it is. */
#ifndef CFFGUARD_TESTS_HARFBUZZ_SANITIZER_H
#define CFFGUARD_TESTS_HARFBUZZ_SANITIZER_H

#include "tests/support/bytes.h"

typedef enum {
    HARFBUZZ_KEEPS,
    HARFBUZZ_MENDS, /* it sets an offset to null, and keeps the rest */
    HARFBUZZ_DROPS,
    HARFBUZZ_IGNORES, /* it never asks for the table, or the table has no bytes */
} harfbuzz_answer;

harfbuzz_answer harfbuzz_sanitize(uint32_t tag, span table, uint32_t glyphs);

#endif
