/* How a PostScript font file begins and ends. */
#ifndef CFFGUARD_TYPE1_RECOGNISE_H
#define CFFGUARD_TYPE1_RECOGNISE_H

#include "core/span.h"

/* The text after any byte-order mark, white space and end-of-job characters. */
span type1_skip_preamble(span text);

/* The text without the white space and control characters that spoolers and editors end it with. */
span type1_trim_end(span text);

/* It starts with one of the comments by which readers know a Type 1 font. */
bool type1_has_usual_header(span text);

bool type1_is_utf16(span input);
bool type1_is_cid_keyed(span input);

#endif
