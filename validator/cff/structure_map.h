/* Which bytes each structure takes, to find those that overlap. */
#ifndef CFFGUARD_CFF_STRUCTURE_MAP_H
#define CFFGUARD_CFF_STRUCTURE_MAP_H

#include "core/scan.h"

typedef struct {
    const char *name; /* a string constant; structures of one name may be shared whole */
    size_t start, end;
    size_t pointer_at; /* where its offset is stored */
    bool may_nest;     /* it may also overlap others that say so */
    bool sized_by_glyphs;
    uint32_t font;
    uint32_t order;
} extent;

typedef struct {
    extent *extents;
    size_t count, room;
} structure_map;

/* Fills in `font` and `order`. */
void structure_map_claim(scan *s, structure_map *map, extent claimed);

/* Reports overlaps, and releases the map. */
void structure_map_finish(scan *s, structure_map *map);

/* Call it with the cursor just past an array of no bytes. */
void structure_map_check_empty_array(scan *s, const cursor *c, const char *name);

#endif
