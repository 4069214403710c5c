/* Edits to charstrings and their subroutines, in all three dialects. */
#ifndef CFFGUARD_HARNESSES_CHARSTRING_H
#define CFFGUARD_HARNESSES_CHARSTRING_H

#include "harnesses/mutator/edit_state.h"

typedef enum { DIALECT_TYPE1, DIALECT_TYPE2, DIALECT_CFF2 } dialect_id;

/* The charstrings of one font. Either list of subroutines may be NULL. */
typedef struct {
    dialect_id dialect;
    list *glyphs, *local_subrs, *global_subrs;
    size_t regions; /* deltas that a blend takes for each value */
} program_set;

/* Changes one charstring or subroutine. It may add subroutines, but never a glyph. */
void edit_programs(edit_state *e, const program_set *set);

#endif
