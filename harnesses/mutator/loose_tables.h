/* The validator's table checkers, run on tables that have no container and no outlines. */
#ifndef CFFGUARD_HARNESSES_LOOSE_TABLES_H
#define CFFGUARD_HARNESSES_LOOSE_TABLES_H

#include "harnesses/mutator/tables.h"
#include "walker/facts.h"

/* Returns the counts by which the tables were read. Offsets count as each table's `data` does. */
font_counts loose_tables_check(scan *s, const table_set *set, font_kind kind);

#endif
