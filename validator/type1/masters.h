/* The multiple master entries of a Type 1 font (TN 5015 section 3). */
#ifndef CFFGUARD_TYPE1_MASTERS_H
#define CFFGUARD_TYPE1_MASTERS_H

#include "type1/charstring.h"
#include "type1/program.h"

/* Gives a count of 0 for an ordinary font. False if a fault leaves the count unknown. Missing
 * entries are reported only if the text was read `whole`. */
bool type1_check_masters(scan *s, const type1_font *font, bool whole, type1_masters *out);

#endif
