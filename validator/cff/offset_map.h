/* Remembers structures by where they lie, so that a shared one is checked once. */
#ifndef CFFGUARD_CFF_OFFSET_MAP_H
#define CFFGUARD_CFF_OFFSET_MAP_H

#include "core/scan.h"

typedef struct {
    uint64_t key;
    void *value;
} offset_slot;

/* Start from (offset_map){0}. */
typedef struct {
    offset_slot *slots;
    size_t count, room;
} offset_map;

/* Where the value for `key` is kept, until the next call: NULL there if the key is new, and then
 * the caller sets it. Returns NULL once the scan has halted. `at` places an exceeded limit. */
MUST_USE void **offset_map_slot(scan *s, offset_map *map, uint64_t key, size_t at);
void offset_map_free(scan *s, offset_map *map);

#endif
