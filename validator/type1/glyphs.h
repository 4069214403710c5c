/* Decrypts and indexes Subrs and CharStrings, and runs each glyph with each set of subroutines. */
#ifndef CFFGUARD_TYPE1_GLYPHS_H
#define CFFGUARD_TYPE1_GLYPHS_H

#include "type1/charstring.h"
#include "type1/dictionaries.h"

typedef struct {
    type1_program *program;
    type1_workspace workspace;
    int32_t len_iv; /* -1 if the charstrings are not encrypted */
    bool whole;
    type1_masters masters;
} type1_outlines;

void type1_check_outlines(scan *s, const type1_outlines *outlines);

#endif
