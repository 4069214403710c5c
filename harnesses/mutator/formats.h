/* One edit to a whole input of each format. Each returns an empty view if it cannot read it. */
#ifndef CFFGUARD_HARNESSES_FORMATS_H
#define CFFGUARD_HARNESSES_FORMATS_H

#include "harnesses/mutator/edit_state.h"

span edit_cff(edit_state *e, span data); /* or CFF2 */
span edit_container(edit_state *e, span data);
span edit_type1(edit_state *e, span data);
span edit_fontset(edit_state *e, span data);

/* With their settings, as tables.h describes them. */
span edit_loose_tables(edit_state *e, span data);

/* An answer of the PDF child. */
span edit_pdf_answer(edit_state *e, span data);

/* Whichever of those the first bytes call for. */
span edit_font(edit_state *e, span data);

span edit_json(edit_state *e, span text);

/* PostScript text, by lines, tokens and whole definitions. */
span edit_postscript(edit_state *e, span text);

#endif
