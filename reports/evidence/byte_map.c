#include "reports/evidence/byte_map.h"

#include "reports/evidence/events.h"

#include <stdlib.h>

static bool outranks(const mapped_structure *a, const mapped_structure *b) {
    if (a->rank != b->rank) {
        return a->rank > b->rank;
    }
    return a->len != b->len ? a->len > b->len : a->serial < b->serial;
}

static char *copy_path(json_writer *w, const field_step *field) {
    const size_t room = field_path_write(field, NULL, 0) + 1;
    char *path = malloc(room);
    if (path) {
        field_path_write(field, path, room);
    }
    w->failed |= !path;
    return path;
}

void byte_map_add(json_writer *w, byte_map *map, const scan_place *place,
                  const structure_event *event, bool holds_finding) {
    const structure_rank as_subtable = holds_finding ? RANK_SUBTABLE_WITH_FINDING : RANK_SUBTABLE;
    mapped_structure added = {.rank = place->field ? as_subtable : RANK_OTHER,
                              .stream = place->stream,
                              .font = place->font,
                              .offset = event->offset,
                              .len = event->len,
                              .serial = ++map->seen};
    const bool full = map->count == MAP_ROOM;
    if (full && !outranks(&added, &map->structures[map->least])) {
        return;
    }
    added.name = strdup(describe_structure_event(event).text);
    if (!added.name) {
        w->failed = true;
        return;
    }
    added.field = place->field ? copy_path(w, place->field) : NULL;
    mapped_structure *slot = &map->structures[full ? map->least : map->count++];
    free(slot->name);
    free(slot->field);
    *slot = added;
    for (size_t i = 0; map->count == MAP_ROOM && i < MAP_ROOM; i++) {
        map->least = outranks(&map->structures[map->least], &map->structures[i]) ? i : map->least;
    }
}

/* The file comes before its streams, and a structure before those inside it. */
static int by_position(const void *left, const void *right) {
    const mapped_structure *a = left;
    const mapped_structure *b = right;
    const uint64_t keys[][2] = {{a->stream + 1U, b->stream + 1U},
                                {a->offset, b->offset},
                                {b->len, a->len},
                                {a->serial, b->serial}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

static cJSON *put_space(json_writer *w, const check_result *result, uint32_t stream,
                        cJSON *spaces) {
    cJSON *space = json_put_object(w, spaces, NULL);
    if (stream != NO_ID) {
        char name[MESSAGE_ROOM];
        word_stream(result, stream, name);
        json_put_string(w, space, "stream", name);
    }
    json_put_number(w, space, "size",
                    (double)(stream == NO_ID ? result->size : result->streams[stream].size));
    return json_put_array(w, space, "structures");
}

static void put_structure(json_writer *w, const mapped_structure *structure, cJSON *structures) {
    cJSON *item = json_put_object(w, structures, NULL);
    json_put_string(w, item, "name", structure->name);
    json_put_number(w, item, "offset", (double)structure->offset);
    json_put_number(w, item, "length", (double)structure->len);
    if (structure->font != NO_ID) {
        json_put_number(w, item, "font", structure->font);
    }
    if (structure->field) {
        json_put_string(w, item, "field", structure->field);
    }
}

void byte_map_put(json_writer *w, byte_map *map, const check_result *result, cJSON *evidence) {
    /* Indexed by stream + 1, which makes the file 0. */
    bool *has_finding = calloc(result->stream_count + 1, sizeof *has_finding);
    if (!has_finding) {
        w->failed = true;
        return;
    }
    for (size_t i = 0; i < result->finding_count; i++) {
        has_finding[result->findings[i].stream + 1U] = true;
    }
    qsort(map->structures, map->count, sizeof *map->structures, by_position);
    cJSON *spaces = json_put_array(w, evidence, "map");
    size_t next = 0;
    for (uint32_t space = 0; space <= result->stream_count; space++) {
        const uint32_t stream = space - 1U;
        size_t end = next;
        while (end < map->count && map->structures[end].stream == stream) {
            end++;
        }
        if (space == 0 || end > next || has_finding[space]) {
            cJSON *structures = put_space(w, result, stream, spaces);
            for (; next < end; next++) {
                put_structure(w, &map->structures[next], structures);
            }
        }
    }
    if (map->seen > next) {
        json_put_number(w, evidence, "map_omitted", (double)(map->seen - next));
    }
    free(has_finding);
}

void byte_map_free(byte_map *map) {
    for (size_t i = 0; i < map->count; i++) {
        free(map->structures[i].name);
        free(map->structures[i].field);
    }
}
