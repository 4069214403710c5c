/* The subtables that a walk has seen, so that a shared one is walked once. */
#ifndef CFFGUARD_WALKER_VISITS_H
#define CFFGUARD_WALKER_VISITS_H

#include "walker/walker.h"

/* The same bytes are another subtable under another shape, context or end. */
typedef struct {
    const shape *shape; /* NULL in an empty slot */
    int64_t context;
    uint32_t start, end;
    int64_t summary;
    uint64_t unfolded; /* its part of the walk's */
} visit;

/* Start from (visit_set){0}, and release `slots` with scan_free(). */
typedef struct {
    visit *slots;
    size_t count, room;
} visit_set;

/* NULL if the subtable is new, or the scan has halted. */
const visit *visits_find(walk *w, const visit_set *set, const visit *wanted);
void visits_add(walk *w, visit_set *set, const visit *done);

#endif
