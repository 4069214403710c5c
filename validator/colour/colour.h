/* The checkers of CPAL and COLR, for opentype/registry.c. */
#ifndef CFFGUARD_COLOUR_COLOUR_H
#define CFFGUARD_COLOUR_COLOUR_H

#include "walker/walker.h"

void cpal_check(walk *w);
void cpal_agree(scan *s, const sfnt_table *table, font_facts *facts);

void colr_check(walk *w);

/* Either table is NULL if the font lacks it. */
void colour_check_pair(scan *s, const sfnt_table *colr, const sfnt_table *cpal);

#endif
