/* Assertions on findings. Each rule asserted here counts as tested; see tests/every_rule.c.
 * With CFFGUARD_SAMPLE_DIR set, every checked font is also saved there, as a seed for fuzzing. */
#ifndef CFFGUARD_TESTS_EXPECT_H
#define CFFGUARD_TESTS_EXPECT_H

#include "policy/options.h"
#include "tests/support/bytes.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Checks a copy of exactly the font's size, so that AddressSanitizer sees any overread.
 * NULL options mean the strict profile. */
check_result check_font(bytes font, const check_options *options);

/* The rule has a finding at `offset`, and no other rule that fails `strict` has any. With
 * RULE_NONE: the input passes `strict`. `label` names the case when the assertion fails. */
const finding *expect_only(const char *label, const check_result *result, rule_id rule,
                           uint64_t offset);

/* The rule has a finding at `offset`, whatever else was found. */
const finding *expect_among(const char *label, const check_result *result, rule_id rule,
                            uint64_t offset);

/* Leaves out the one that every collection has, for being one. */
size_t count_findings(const check_result *result);

void expect_absent(const char *label, const check_result *result, rule_id rule);

/* The same work, and the same findings at the same places. */
void expect_same_findings(const char *label, const check_result *a, const check_result *b);

/* expect_only() at the font's mark, under `strict` or the given options. Both free the font. */
void expect_font(const char *label, bytes font, rule_id rule);
void expect_font_with(const char *label, bytes font, const check_options *options, rule_id rule);

/* The legal side of a limit: the font passes `strict`, and `rule` is silent. Frees the font. */
void expect_font_without(const char *label, bytes font, rule_id rule);

/* The same for a font that may break other rules. */
void expect_faulty_font_without(const char *label, bytes font, rule_id rule);

#endif
