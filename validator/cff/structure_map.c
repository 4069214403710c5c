#include "cff/structure_map.h"

#include <stdlib.h>

enum { EXTENT_COST = 64 }; /* its share of the sorting */

void structure_map_claim(scan *s, structure_map *map, extent claimed) {
    if (claimed.start == claimed.end || !scan_charge(s, EXTENT_COST, claimed.pointer_at)) {
        return;
    }
    extent *grown = scan_grow(s, map->extents, map->count, &map->room, sizeof claimed);
    if (grown) {
        claimed.font = s->place.font;
        claimed.order = (uint32_t)map->count;
        map->extents = grown;
        grown[map->count++] = claimed;
    }
}

void structure_map_check_empty_array(scan *s, const cursor *c, const char *name) {
    if (cur_left(c) == 0) {
        scan_report(s, (fault){.rule = RULE_LAYOUT_EMPTY_AT_END,
                               .offset = cur_offset(c) - 1,
                               .subject = span_text(name)});
    }
}

static int compare_extents(const void *left, const void *right) {
    const extent *a = left;
    const extent *b = right;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    if (a->end != b->end) {
        return a->end > b->end ? -1 : 1;
    }
    return a->order < b->order ? -1 : 1;
}

/* Fonts that share a charset each read as much of it as they have glyphs. */
static bool may_share(const extent *a, const extent *b) {
    const bool same_end = a->end == b->end || a->sized_by_glyphs;
    return (a->may_nest && b->may_nest) ||
           (a->start == b->start && same_end && strcmp(a->name, b->name) == 0);
}

void structure_map_finish(scan *s, structure_map *map) {
    scan_enter(s, STAGE_LAYOUT);
    if (map->count > 1 && !s->halted) {
        qsort(map->extents, map->count, sizeof *map->extents, compare_extents);
        const extent *furthest = &map->extents[0];
        for (const extent *next = furthest + 1; next < map->extents + map->count; next++) {
            if (next->start < furthest->end && !may_share(furthest, next)) {
                const extent *blamed = next->order > furthest->order ? next : furthest;
                const size_t end = next->end < furthest->end ? next->end : furthest->end;
                s->place.font = blamed->font;
                scan_report(s, (fault){.rule = RULE_LAYOUT_OVERLAP,
                                       .offset = blamed->pointer_at,
                                       .found = (double)(end - next->start),
                                       .subject = span_text(blamed->name)});
            }
            furthest = next->end > furthest->end ? next : furthest;
        }
    }
    scan_free(s, map->extents);
    *map = (structure_map){0};
}
