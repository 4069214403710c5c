/* The PostScript wrapper around a CFF FontSet. */
#ifndef CFFGUARD_FONTSET_FONTSET_H
#define CFFGUARD_FONTSET_FONTSET_H

#include "core/scan.h"

bool fontset_recognise(span input);
void fontset_check(scan *s, span input);

#endif
