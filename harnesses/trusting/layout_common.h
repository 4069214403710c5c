/* The formats that the layout tables share. Every position counts from the table's start. */
#ifndef CFFGUARD_TRUSTING_LAYOUT_COMMON_H
#define CFFGUARD_TRUSTING_LAYOUT_COMMON_H

#include "harnesses/trusting/memory.h"

typedef struct {
    tr_bytes table, glyphs, gdef;
    size_t store, mark_sets; /* of GDEF: the store's position or 0, and the number of sets */
    size_t lookup_list;
    bool *featured; /* for each lookup, whether a feature lists it */
    bool substitutes;
    bool in_feature; /* the lookup at hand is applied to every glyph that it covers */
    size_t reads;    /* so far */
} tr_shaper;

size_t tr_word(tr_shaper *s, size_t at);

/* Where the offset at `at` leads from `base`. It must not be null. */
size_t tr_follow(tr_shaper *s, size_t base, size_t at);
size_t tr_follow_long(tr_shaper *s, size_t base, size_t at);

/* The format at `at`, which must lie between 1 and `last`. */
size_t tr_format(tr_shaper *s, size_t at, size_t last);

/* These return the position after the array. */
size_t tr_use_glyphs(tr_shaper *s, size_t at, size_t count);
size_t tr_use_coverages(tr_shaper *s, size_t base, size_t at, size_t count);

/* Each covered glyph, with `delta` added, is used. Its index is used in an array of `items`. */
void tr_use_coverage(tr_shaper *s, size_t at, size_t delta, size_t items);

/* The same for the Coverage of most subtables, whose offset follows the format. */
void tr_use_own_coverage(tr_shaper *s, size_t subtable, size_t items);

/* Each class is used in an array of `items`. */
void tr_use_classes(tr_shaper *s, size_t at, size_t items);

/* The offset at `at` may be null. */
void tr_use_device(tr_shaper *s, size_t base, size_t at);

/* A subtable of any type but the contexts and the extension. */
void tr_substitute(tr_shaper *s, size_t type, size_t at);
void tr_position(tr_shaper *s, size_t type, size_t at);

#endif
