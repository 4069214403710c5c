/* One edit to a whole input of each format. Each returns an empty view if it cannot read it. */
#ifndef CFFGUARD_HARNESSES_FORMATS_H
#define CFFGUARD_HARNESSES_FORMATS_H

#include "harnesses/mutator/workshop.h"

span edit_cff(workshop *w, span data); /* or CFF2 */
span edit_container(workshop *w, span data);
span edit_type1(workshop *w, span data);
span edit_fontset(workshop *w, span data);

/* An answer of the PDF child. */
span edit_pdf_answer(workshop *w, span data);

/* Whichever of those the first bytes call for. */
span edit_font(workshop *w, span data);

span edit_json(workshop *w, span text);

/* PostScript text, by lines, tokens and whole definitions. */
span edit_postscript(workshop *w, span text);

#endif
