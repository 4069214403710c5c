/* Where the structures of an input lie. Of very many, it keeps the largest. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_BYTE_MAP_H
#define CFFGUARD_REPORTS_EVIDENCE_BYTE_MAP_H

#include "core/observer.h"
#include "reports/json_put.h"

enum { MAP_ROOM = 500 };

typedef struct {
    char *name;
    uint32_t stream, font;
    size_t offset, len;
    uint64_t serial;
} mapped_structure;

/* Start from a zeroed one. */
typedef struct {
    mapped_structure structures[MAP_ROOM];
    size_t count, smallest;
    uint64_t seen;
} byte_map;

void byte_map_add(json_writer *w, byte_map *map, const scan_place *place,
                  const structure_event *event);

/* Writes the file, and each decoded stream that has a structure or a finding. */
void byte_map_put(json_writer *w, byte_map *map, const check_result *result, cJSON *evidence);

void byte_map_free(byte_map *map);

#endif
