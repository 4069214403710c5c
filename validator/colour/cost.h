/* What it costs a reader to draw a colour glyph. A paint, a colour stop or a layer costs 1. */
#ifndef CFFGUARD_COLOUR_COST_H
#define CFFGUARD_COLOUR_COST_H

#include "walker/walker.h"

/* A cost stops growing at a value that no limit allows. */
static inline uint32_t cost_capped(uint64_t cost) {
    return cost < UINT32_MAX ? (uint32_t)cost : UINT32_MAX;
}

/* Of loading a TrueType glyph and varying it. Any other glyph costs 0. */
uint32_t cost_of_outline(const walk *w, uint32_t glyph);

uint32_t cost_of_steps(uint64_t steps);

/* Reports a glyph that costs more than the limit. */
void cost_check(const walk *w, spot glyph, uint32_t cost);

#endif
