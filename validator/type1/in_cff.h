/* Type 1 charstrings inside a CFF font (CharstringType 1), where calls have no bias. */
#ifndef CFFGUARD_TYPE1_IN_CFF_H
#define CFFGUARD_TYPE1_IN_CFF_H

#include "core/scan.h"

/* The charstrings are not encrypted. Each lookup returns false if there is no such item. */
typedef struct {
    void *context;
    uint32_t subr_count;
    uint32_t masters; /* 0 unless the font is a multiple master */
    bool (*subr)(void *context, uint32_t index, span *out);
    bool (*standard_glyph)(void *context, uint8_t code, span *out); /* a seac component */
} type1_cff_host;

/* Checks the glyph that s->place names, and charges its work. */
void type1_check_cff_glyph(scan *s, const type1_cff_host *host, span charstring);

#endif
