/* Edits that change one count or index by one. From an input that sits on a limit, they reach the
 * other side of it. */
#ifndef CFFGUARD_HARNESSES_STEP_H
#define CFFGUARD_HARNESSES_STEP_H

#include "harnesses/mutator/edit_state.h"

/* 1 or -1. */
int32_t up_or_down(edit_state *e);

/* Doubles or drops `count` consecutive pieces of `in`, from piece `first` on. */
span step_pieces(edit_state *e, span in, list pieces, size_t first, size_t count);

/* Stores the low bytes of the value, big-endian. */
span set_field(edit_state *e, span in, size_t at, size_t width, int64_t value);

/* A big-endian field, the number of some records, or the length. */
span step_bytes(edit_state *e, span in);

/* A decimal number, the elements of an array, the lines, a word's length or the nesting. */
span step_text(edit_state *e, span text);

#endif
