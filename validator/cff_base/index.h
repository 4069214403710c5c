/* INDEX: an array of objects of varying size (TN 5176 section 5, CFF2 5.4.3.4). */
#ifndef CFFGUARD_CFF_BASE_INDEX_H
#define CFFGUARD_CFF_BASE_INDEX_H

#include "core/scan.h"

typedef struct {
    span whole, offsets, data;
    uint32_t count;
    uint32_t off_size;
    uint32_t longest; /* the size of the largest object */
} cff_index;

/* Reads the INDEX at the cursor and moves past it. `name` is a string constant. On false a finding
 * is recorded and `out` is empty. Whoever reads the objects gives them to scan_use(). */
MUST_USE bool index_read(scan *s, cursor *c, bool cff2, const char *name, cff_index *out);

/* Tests the bounds again, since a mapped file can change after index_read(). */
static inline span index_item(const cff_index *index, uint32_t item) {
    const size_t width = index->off_size;
    const uint64_t start = span_be(index->offsets, item * width, width);
    const uint64_t end = span_be(index->offsets, item * width + width, width);
    span object = span_head(index->data, 0);
    if (start < 1 || end < start || !span_slice(index->data, start - 1, end - start, &object)) {
        return span_head(index->data, 0);
    }
    return object;
}

/* The same for an object that findings point at. An empty one has no byte of its own, so its origin
 * is its entry in the offset array. */
static inline span index_located_item(const cff_index *index, uint32_t item) {
    span object = index_item(index, item);
    if (object.len == 0) {
        object.origin = index->offsets.origin + (size_t)item * index->off_size;
    }
    return object;
}

#endif
