/* The checkers of the tables that describe a font's axes, and how its metrics vary along them.
 * opentype/registry.c says what a `check` and an `agree` function may do. */
#ifndef CFFGUARD_DESIGN_SPACE_DESIGN_SPACE_H
#define CFFGUARD_DESIGN_SPACE_DESIGN_SPACE_H

#include "container/face.h"
#include "walker/walker.h"

void fvar_check(walk *w);
void avar_check(walk *w);
void stat_check(walk *w);
void hvar_check(walk *w);
void vvar_check(walk *w);
void mvar_check(walk *w);

void fvar_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* All that CFF2 asks of fvar beyond its header, which must have been read. */
void fvar_check_axes_fit(scan *s, const font_facts *facts);

/* Which tables go together, once all have been read. */
void variable_font_check(scan *s, const sfnt_face *face, const font_facts *facts);

/* The part of that which holds hmtx against glyf. */
void side_bearings_check(scan *s, const sfnt_face *face, const font_facts *facts);

#endif
