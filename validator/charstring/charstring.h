/* Type 2 (Adobe TN 5177) and CFF2 charstrings, as the font structure calls them. */
#ifndef CFFGUARD_CHARSTRING_CHARSTRING_H
#define CFFGUARD_CHARSTRING_CHARSTRING_H

#include "cff_base/charset.h"
#include "charstring/variation_store.h"

enum { TYPE_2_STACK_LIMIT = 48, MAX_TRANSIENT_LENGTH = 1024 };

/* Zeroed, it holds no subroutines. */
typedef struct {
    cff_index index;
    uint8_t *reached; /* one for each subroutine, set when a glyph calls it */
} cs_subrs;

/* What glyphs take from their Private DICT. */
typedef struct {
    const cs_subrs *subrs; /* NULL if a fault hides which they are */
    uint32_t vsindex;      /* NO_ID if a fault hides it */
    bool knows_blue_shift;
    double blue_shift;
} cs_private;

/* The design space of a 1998 multiple master font; all 0 in any other. */
typedef struct {
    uint32_t masters, axes, array_length;
} cs_design;

typedef struct {
    bool cff2;
    cff_index glyphs;
    const cs_subrs *global; /* NULL if a fault hides which they are */
    const cs_private *privates;
    uint32_t private_count;
    const uint16_t *private_of_glyph; /* NULL if every glyph takes the first */
    const cff_charset *charset;       /* never NULL; zeroed in CFF2 */
    variation_store *store;           /* never NULL; zeroed in CFF */
    cs_design design;
} cs_font;

/* Runs every glyph. False if any stopped early, so that `reached` is incomplete. */
bool cs_check_glyphs(scan *s, const cs_font *font);

/* Hold each charstring against the length limit; cs_check_glyphs() does the first itself. */
void cs_check_glyph_lengths(scan *s, const cs_font *font);
void cs_check_subr_lengths(scan *s, const cff_index *index, bool cff2);

void cs_report_unreached(scan *s, const cs_subrs *subrs, bool global, bool cff2);

/* The Private DICT of a glyph; one that hides everything if a fault keeps it from being known. */
const cs_private *cs_private_of(const cs_font *font, uint32_t glyph);

/* What a program leaves on the stack. */
typedef struct {
    size_t count;
    double values[TYPE_2_STACK_LIMIT]; /* at the first master */
    bool unknown[TYPE_2_STACK_LIMIT];
} cs_results;

/* Runs a multiple master program, from a DICT or a string, and moves the cursor past its end. */
MUST_USE bool cs_run_program(scan *s, cs_design design, cursor *c, cs_results *out);

#endif
