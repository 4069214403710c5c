#include "design_space/records.h"

#include <stdlib.h>

enum { WORK_PER_KEY = 64, WORK_PER_VISIT = 16 };

bool records_have_size(walk *w, const field_value *count, const field_value *size,
                       int64_t defined) {
    return count->value == 0 || size->value == defined ||
           walk_stop(w, walk_spot(w, size), RULE_RECORDS_SIZE, defined);
}

bool records_have_offset(walk *w, const field_value *count, const field_value *offset) {
    if (count->value == 0 && offset->value != 0) {
        walk_report(w, offset, RULE_RECORDS_UNUSED_OFFSET, 0);
    }
    return count->value > 0 &&
           (offset->value != 0 || walk_stop(w, walk_spot(w, offset), RULE_TABLE_OFFSET_NULL, 0));
}

int64_t records_follow(walk *w, const char *array, uint32_t index, size_t at, const shape *record) {
    const spot way = {
        .table = w->table, .name = array, .index = index, .at = at, .value = (int64_t)at};
    return walk_charge(w, WORK_PER_VISIT) ? walk_follow(w, 0, way, record, index) : NO_SUMMARY;
}

keyed_index *keys_alloc(const walk *w, size_t count) {
    return walk_charge(w, count * WORK_PER_KEY) ? scan_alloc(w->s, count, sizeof(keyed_index))
                                                : NULL;
}

static int compare_entries(const void *left, const void *right) {
    const keyed_index a = *(const keyed_index *)left;
    const keyed_index b = *(const keyed_index *)right;
    return (a > b) - (a < b);
}

void keys_sort(keyed_index *entries, size_t count) {
    qsort(entries, count, sizeof *entries, compare_entries);
}

size_t keys_find(const keyed_index *entries, size_t count, uint64_t key) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (key_of(entries[middle]) < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
