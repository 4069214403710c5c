/* One font of a CFF FontSet, from its Top DICT down (TN 5176 sections 9 and 11 to 19). */
#ifndef CFFGUARD_CFF_FONT_H
#define CFFGUARD_CFF_FONT_H

#include "cff/cff_reader.h"

typedef enum { FONT_ORDINARY, FONT_CID, FONT_SYNTHETIC, FONT_CHAMELEON } font_kind;

/* An integer operand, and where it is stored; `at` is 0 if there is none. */
typedef struct {
    double value;
    size_t at;
} stored_number;

/* What synthetic fonts need of a font, once all fonts of the set have been read. */
typedef struct {
    uint32_t record;
    font_kind kind;
    cff_charset charset; /* release it with charset_free() */
    stored_number base, encoding;
} font_summary;

/* Checks the current font. */
void font_check(cff_reader *r, span top_dict, cff_facts *facts, font_summary *out);

/* Checks the encoding that `encoding` gives, unless it is a predefined one. */
void font_check_encoding(cff_reader *r, stored_number encoding, const cff_charset *charset);

/* ---- synthetic.c ---- */

void synthetic_check_keys(scan *s, const cff_dict *top);
void synthetic_check_base(cff_reader *r, const font_summary *fonts, uint32_t count,
                          uint32_t number);

/* ---- type1_glyphs.c ---- */

void type1_glyphs_check(scan *s, const cs_font *font);

#endif
