/* The targets that run table checkers alone, each on a family of tables. After the settings, their
 * input is a list of loose tables, as mutator/tables.h describes it. */
#ifndef CFFGUARD_HARNESSES_TABLE_FAMILY_H
#define CFFGUARD_HARNESSES_TABLE_FAMILY_H

#include "harnesses/mutator/tables.h"
#include "harnesses/support/harness.h"

/* In these targets' flags. */
enum { FUZZ_VARIABLE = 4, FUZZ_TRUETYPE = 8 };

/* The name of the target that checks the table, or NULL for CFF and CFF2. */
const char *table_family(uint32_t tag);
bool table_in_family(uint32_t tag, const char *name);

/* Checks those tables of the input that belong to the family. Returns 0, for the engine. */
int fuzz_table_family(const char *name, const uint8_t *data, size_t size);

/* For a target with properties of its own. The first chooses the family, and the second gives that
 * family's tables, or false if the input has none. */
fuzz_subject table_family_subject(const char *name);
bool table_family_take(span input, table_set *set);

#endif
