/* The predefined strings, encodings and charsets of TN 5176 Appendices A to C. */
#ifndef CFFGUARD_CFF_BASE_STANDARD_H
#define CFFGUARD_CFF_BASE_STANDARD_H

#include "core/span.h"

enum { STANDARD_STRING_COUNT = 391, PREDEFINED_CHARSET_COUNT = 3, PREDEFINED_ENCODING_COUNT = 2 };

/* `sid` must be below STANDARD_STRING_COUNT. */
span standard_string(uint32_t sid);

/* The SID at `code`; 0 where the encoding has no glyph. */
uint16_t standard_encoding_sid(uint8_t code);
uint16_t expert_encoding_sid(uint8_t code);

/* Charsets 0 to 2. The size counts .notdef, and `glyph` must be below it. */
uint32_t predefined_charset_size(uint32_t charset);
uint16_t predefined_charset_sid(uint32_t charset, uint32_t glyph);

#endif
