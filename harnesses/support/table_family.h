/* The targets that run table checkers alone, each on a family of tables. After the settings, their
 * input is a list of loose tables, as mutator/tables.h describes it. */
#ifndef CFFGUARD_HARNESSES_TABLE_FAMILY_H
#define CFFGUARD_HARNESSES_TABLE_FAMILY_H

#include "harnesses/mutator/tables.h"

/* In these targets' flags. */
enum { FUZZ_VARIABLE = 4, FUZZ_TRUETYPE = 8 };

/* The name of the target that checks the table, or NULL for outlines. */
const char *table_family(uint32_t tag);
bool table_in_family(uint32_t tag, const char *family);

/* Checks those tables of the input that belong to the family. Returns 0, for the engine. */
int fuzz_table_family(const char *family, const uint8_t *data, size_t size);

#endif
