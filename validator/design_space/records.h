/* Arrays of records that a description cannot place, and the search for repeats among them. */
#ifndef CFFGUARD_DESIGN_SPACE_RECORDS_H
#define CFFGUARD_DESIGN_SPACE_RECORDS_H

#include "walker/walker.h"

/* False, with the walk stopped, if there are records and they do not have the size `defined`. */
MUST_USE bool records_have_size(walk *w, const field_value *count, const field_value *size,
                                int64_t defined);

/* An offset to an array is 0 just if its count is. False if there is no array to read. */
MUST_USE bool records_have_offset(walk *w, const field_value *count, const field_value *offset);

/* Walks the record `array[index]`, which starts at byte `at` of the table. Returns its summary. */
int64_t records_follow(walk *w, const char *array, uint32_t index, size_t at, const shape *record);

/* A key of up to 48 bits, above the index of its record. */
typedef uint64_t keyed_index;

static inline keyed_index keyed(uint64_t key, uint32_t index) {
    return key << 16 | index;
}

static inline uint64_t key_of(keyed_index entry) {
    return entry >> 16;
}

static inline uint32_t index_of(keyed_index entry) {
    return (uint32_t)(entry & 0xFFFF);
}

/* Room for scan_free(), with the work of sorting it charged. NULL once the scan has halted. */
MUST_USE keyed_index *keys_alloc(const walk *w, size_t count);
void keys_sort(keyed_index *entries, size_t count);

/* The first of the sorted entries whose key is at least `key`, or `count`. */
size_t keys_find(const keyed_index *entries, size_t count, uint64_t key);

#endif
