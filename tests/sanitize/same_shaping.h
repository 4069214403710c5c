/* Asks HarfBuzz whether a copy of a font sets text as the original does. */
#ifndef CFFGUARD_TESTS_SAME_SHAPING_H
#define CFFGUARD_TESTS_SAME_SHAPING_H

#include <harfbuzz/hb.h>

typedef struct {
    long glyphs;   /* that the original gave */
    long changed;  /* lines whose glyphs, clusters or advances differ */
    long moved;    /* glyphs in the other lines that lie elsewhere */
    long furthest; /* of those moves, in font units */
} shaping_tally;

typedef struct {
    shaping_tally horizontal, vertical;
} shaping_difference;

/* The text holds every character and variation sequence of the original's cmap, script by script:
 * in order, each before a mark, and shuffled. It is set with the default features and with all, and
 * in a variable font at a second instance too. Adds to `found`. */
void shaping_compare(hb_face_t *original, hb_face_t *copy, shaping_difference *found);

#endif
