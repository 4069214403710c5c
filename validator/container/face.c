#include "container/face.h"

#include <stdlib.h>

/* A font costs far more in the report than in the file: four bytes can add one. */
enum { WORK_PER_FONT = 1024 };

static int compare_tables(const void *left, const void *right) {
    const sfnt_table *a = *(sfnt_table *const *)left;
    const sfnt_table *b = *(sfnt_table *const *)right;
    const int order = memcmp(a->tag, b->tag, sizeof a->tag);
    return order ? order : (a->tag_at > b->tag_at) - (a->tag_at < b->tag_at);
}

void face_sort(const sfnt_face *face) {
    qsort(face->tables, face->count, sizeof(sfnt_table *), compare_tables);
}

uint32_t face_hand_over(scan *s, const face_reader *reader, sfnt_face face) {
    face_sort(&face);
    if (s->halted) {
        return NO_ID;
    }
    scan_enter(s, STAGE_SFNT_FONT);
    if (face.count == 0) {
        scan_stop(s, (fault){.rule = RULE_SFNT_NO_TABLES, .offset = face.count_at});
        face_lost(s);
        return NO_ID;
    }
    return reader->check_face(s, &face, reader->context);
}

bool face_take_all(scan *s, sfnt_face *face, sfnt_table *tables, size_t count) {
    face->tables = scan_alloc(s, count, sizeof(sfnt_table *));
    for (face->count = 0; face->tables && face->count < count; face->count++) {
        face->tables[face->count] = &tables[face->count];
    }
    return face->tables != NULL;
}

uint32_t face_hand_over_all(scan *s, const face_reader *reader, sfnt_face *face, sfnt_table *tables,
                            size_t count) {
    return face_take_all(s, face, tables, count) ? face_hand_over(s, reader, *face) : NO_ID;
}

sfnt_table *face_table(const sfnt_face *face, const char *tag) {
    size_t low = 0;
    for (size_t high = face->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (memcmp(face->tables[middle]->tag, tag, 4) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < face->count && table_is(face->tables[low], tag) ? face->tables[low] : NULL;
}

bool face_lost(scan *s) {
    scan_cut(s, STAGE_SFNT_FONT);
    scan_cut(s, STAGE_COMPACT_FONT);
    return false;
}

void collection_check_version(scan *s, uint32_t version, size_t version_at) {
    scan_enter(s, STAGE_COLLECTION);
    if (version != 0x00010000 && version != 0x00020000) {
        scan_report(s, (fault){.rule = RULE_COLLECTION_VERSION,
                               .offset = version_at,
                               .found = version >> 16,
                               .limit = version & 0xFFFF});
    }
}

bool collection_check_count(scan *s, uint32_t fonts, size_t count_at) {
    if (fonts == 0) {
        return scan_stop(s, (fault){.rule = RULE_COLLECTION_EMPTY, .offset = count_at});
    }
    return scan_charge(s, (uint64_t)fonts * WORK_PER_FONT, count_at);
}
