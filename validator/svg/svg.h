/* The 'SVG ' table. */
#ifndef CFFGUARD_SVG_SVG_H
#define CFFGUARD_SVG_SVG_H

#include "walker/walker.h"

void svg_check(walk *w);

#endif
