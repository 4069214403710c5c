/* Charsets: the name or CID of each glyph (TN 5176 section 13). */
#ifndef CFFGUARD_CFF_BASE_CHARSET_H
#define CFFGUARD_CFF_BASE_CHARSET_H

#include "cff_base/string_table.h"

typedef struct {
    /* Set by the caller. */
    const string_table *strings;
    uint32_t glyphs; /* 1 to 65535 */
    bool cid_keyed;
    uint32_t cid_count;

    uint16_t *ids; /* by glyph; NULL if the charset could not be read */
} cff_charset;

/* Reads the charset at the cursor and moves past it. */
MUST_USE bool charset_read(scan *s, cursor *c, cff_charset *charset);

/* `at` is where the font asks for predefined charset `id`. */
void charset_predefine(scan *s, uint32_t id, size_t at, cff_charset *charset);
void charset_free(scan *s, cff_charset *charset);

/* `bytes` is NULL in a CID-keyed font, and wherever the name is not known. */
span charset_glyph_name(const cff_charset *charset, uint32_t glyph);

typedef struct {
    uint16_t glyph; /* the first with the SID, or 0 */
    bool ambiguous; /* another glyph has the same name */
} standard_glyph;

/* Looks up the name that StandardEncoding gives each code. */
void charset_map_standard_codes(const cff_charset *charset, standard_glyph glyphs[256]);

#endif
