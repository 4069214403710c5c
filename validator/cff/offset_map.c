#include "cff/offset_map.h"

static size_t home_of(uint64_t key, size_t room) {
    const uint64_t low = (key & UINT32_MAX) * 0x9E3779B1U;
    const uint64_t high = (key >> 32) * 0x85EBCA6BU;
    return (size_t)((low ^ high) >> 13) & (room - 1);
}

/* Probes are charged, so that crafted collisions meet the work limit. */
static offset_slot *probe(scan *s, const offset_map *map, uint64_t key, size_t at) {
    size_t slot = home_of(key, map->room);
    uint64_t probes = 1;
    for (; map->slots[slot].value && map->slots[slot].key != key; probes++) {
        slot = (slot + 1) & (map->room - 1);
    }
    return scan_charge(s, probes, at) ? &map->slots[slot] : NULL;
}

static void enlarge(scan *s, offset_map *map, size_t at) {
    offset_map larger = {.count = map->count, .room = map->room ? map->room * 4 : 64};
    larger.slots = scan_alloc(s, larger.room, sizeof *larger.slots);
    if (!larger.slots) {
        return;
    }
    for (size_t i = 0; i < map->room && !s->halted; i++) {
        offset_slot *moved = map->slots[i].value ? probe(s, &larger, map->slots[i].key, at) : NULL;
        if (moved) {
            *moved = map->slots[i];
        }
    }
    scan_free(s, map->slots);
    *map = larger;
}

void **offset_map_slot(scan *s, offset_map *map, uint64_t key, size_t at) {
    if (map->count * 2 >= map->room && !s->halted) {
        enlarge(s, map, at);
    }
    offset_slot *slot = s->halted || !map->slots ? NULL : probe(s, map, key, at);
    if (!slot) {
        return NULL;
    }
    map->count += !slot->value;
    slot->key = key;
    return &slot->value;
}

void offset_map_free(scan *s, offset_map *map) {
    scan_free(s, map->slots);
    *map = (offset_map){0};
}
