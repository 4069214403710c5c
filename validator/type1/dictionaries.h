/* The checks that need the whole program: what is missing, what disagrees, and the outlines. */
#ifndef CFFGUARD_TYPE1_DICTIONARIES_H
#define CFFGUARD_TYPE1_DICTIONARIES_H

#include "type1/program.h"

/* The text that holds the charstrings, or a copy of it. They are decrypted in place there. */
typedef struct {
    uint8_t *bytes;
    size_t origin, len;
} type1_workspace;

/* Unless the text was read `whole`, nothing is reported as missing. The stream that holds the
 * charstrings must be current. */
void type1_check_program(scan *s, type1_program *program, type1_workspace workspace, bool whole);

/* Marks what a fault in the framing keeps from being checked. */
void type1_cut_program(scan *s);

#endif
