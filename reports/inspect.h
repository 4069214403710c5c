/* Lists what the parsers read in an input, as far as it can be read, and what they found. */
#ifndef CFFGUARD_REPORTS_INSPECT_H
#define CFFGUARD_REPORTS_INSPECT_H

#include "policy/options.h"

#include <stdio.h>

typedef struct {
    verdict verdict;    /* of the whole input; VERDICT_ERROR if memory ran out */
    bool glyph_missing; /* the glyph asked for was run in no font; the caller says so */
} inspect_outcome;

/* Without `glyph`: structures and dictionaries. With a glyph's name, /name or decimal id: its
 * charstring, in every font that has it. */
inspect_outcome inspect_input(const check_options *options, span input, const char *glyph,
                              FILE *out, bool colour);

#endif
