/* Custom encodings and their supplements (TN 5176 section 12). */
#ifndef CFFGUARD_CFF_ENCODING_H
#define CFFGUARD_CFF_ENCODING_H

#include "cff_base/charset.h"

enum { HAS_SUPPLEMENTS = 0x80 }; /* added to the format */

/* Reads the encoding at the cursor and moves past it. The charset's `ids` may be NULL. */
MUST_USE bool encoding_read(scan *s, cursor *c, const cff_charset *charset);

#endif
