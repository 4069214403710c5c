/* A Type 1 font with its framing and both layers of encryption taken off. */
#ifndef CFFGUARD_HARNESSES_TYPE1_PARTS_H
#define CFFGUARD_HARNESSES_TYPE1_PARTS_H

#include "harnesses/mutator/edit_state.h"

typedef enum { FRAME_HEX, FRAME_BINARY, FRAME_PFB, FRAME_NO_EEXEC } type1_framing;

/* Charstrings, and the text before each of them up to its length. */
typedef struct {
    list leads, programs;
} type1_programs;

typedef struct {
    type1_framing framing;
    span clear; /* up to and including "currentfile eexec" */
    type1_programs subrs, glyphs;
    span reader; /* "RD" or "-|" */
    span tail;   /* the encrypted text after the last charstring */
    span trailer;
} type1_parts;

void type1_take_apart(edit_state *e, span data, type1_parts *font);

/* Encrypts the charstrings with the lenIV that the text now gives. */
span type1_lay_out(edit_state *e, const type1_parts *font);

/* The position just past `needle`, or 0. */
size_t end_of(span text, const char *needle);

/* The digits that end `text`, and the number that a view starts with. */
span last_digits(span text);
int32_t leading_number(span text);
void put_decimal(bytes *out, size_t value);

#endif
