/* The checkers of the tables that describe a font's axes, and how its metrics vary along them.
 * opentype/registry.c says what a `check` and an `agree` function may do. */
#ifndef CFFGUARD_DESIGN_SPACE_DESIGN_SPACE_H
#define CFFGUARD_DESIGN_SPACE_DESIGN_SPACE_H

#include "walker/walker.h"

void fvar_check(walk *w);
void hvar_check(walk *w);
void vvar_check(walk *w);

void fvar_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* Only once fvar's header has been read. */
void fvar_check_axes_fit(scan *s, const font_facts *facts);

#endif
