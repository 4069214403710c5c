/* Sample fonts and shorthands that the container tests share. */
#ifndef CFFGUARD_TESTS_CONTAINER_SAMPLES_H
#define CFFGUARD_TESTS_CONTAINER_SAMPLES_H

#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/sfnt_builder.h"

typedef enum { AS_SFNT, AS_COLLECTION, AS_WOFF, AS_WOFF2, AS_WOFF2_COLLECTION, WRAPPINGS } wrapping;

/* Each has two glyphs and breaks no rule. The variable font has one axis. */
table_set sample_cff(void);
table_set sample_variable(void);

bytes wrap(table_set *set, wrapping how);

bytes copy_of(bytes font);
uint32_t word_at(bytes font, size_t at);

/* A copy with the field at `at` changed, and marked. */
bytes edited(bytes font, size_t at, uint32_t value, size_t width);

/* Returns the font with its mark moved. */
bytes marked(bytes font, size_t at);

/* Puts `count` bytes of `value` before byte `at`. */
void insert_bytes(bytes *font, size_t at, uint8_t value, size_t count);

/* As expect_font(), for a fault that brings others with it. Frees the font. */
void expect_font_among(const char *label, bytes font, rule_id rule);

/* Strict, with --skip-truetype. */
check_options skipping_truetype(void);

#endif
