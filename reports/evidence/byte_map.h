/* Where the structures of an input lie. Of very many, it keeps those of the highest rank, and among
 * them the largest. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_BYTE_MAP_H
#define CFFGUARD_REPORTS_EVIDENCE_BYTE_MAP_H

#include "core/observer.h"
#include "reports/json_put.h"

enum { MAP_ROOM = 500 };

/* One table can have thousands of subtables, which must not push the other tables out. */
typedef enum { RANK_SUBTABLE, RANK_SUBTABLE_WITH_FINDING, RANK_OTHER } structure_rank;

typedef struct {
    structure_rank rank;
    char *name;
    char *field; /* the path to a subtable; NULL for anything else */
    uint32_t stream, font;
    size_t offset, len;
    uint64_t serial;
} mapped_structure;

/* Start from a zeroed one. */
typedef struct {
    mapped_structure structures[MAP_ROOM];
    size_t count, least;
    uint64_t seen;
} byte_map;

void byte_map_add(json_writer *w, byte_map *map, const scan_place *place,
                  const structure_event *event, bool holds_finding);

/* Writes the file, and each decoded stream that has a structure or a finding. */
void byte_map_put(json_writer *w, byte_map *map, const check_result *result, cJSON *evidence);

void byte_map_free(byte_map *map);

#endif
