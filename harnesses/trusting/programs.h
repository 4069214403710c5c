/* The structure of TrueType programs. They are read, and not run. */
#ifndef CFFGUARD_TRUSTING_PROGRAMS_H
#define CFFGUARD_TRUSTING_PROGRAMS_H

#include "harnesses/trusting/memory.h"

/* The opcodes that IDEF has defined so far. Start from (tr_opcodes){0}. */
typedef struct {
    bool defined[256];
    bool any; /* an IDEF's operand was not a constant */
} tr_opcodes;

void tr_read_program(tr_bytes code, bool in_glyph, tr_opcodes *opcodes);

#endif
