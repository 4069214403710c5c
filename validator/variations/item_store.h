/* The ItemVariationStore (OpenType, Font Variations Common Table Formats), for any table that
 * holds one. The table's own checker holds the axes against fvar, and its indexes against the
 * store. */
#ifndef CFFGUARD_VARIATIONS_ITEM_STORE_H
#define CFFGUARD_VARIATIONS_ITEM_STORE_H

#include "core/scan.h"
#include "variations/regions.h"

/* It owns no memory. Zeroed, it stands for a store that could not be read. */
typedef struct {
    bool known;
    bool damaged; /* for a table whose store is optional: not `known`, but not absent either */
    span bytes;   /* up to the end of its furthest part */
    variation_regions regions;
    uint32_t data_count;
    uint64_t most_steps; /* of its costliest delta set within the limit; not for CFF2 */
} item_store;

/* An ItemVariationData subtable. */
typedef struct {
    uint32_t items;
    uint32_t word_field; /* wordDeltaCount as it is stored */
    uint32_t words;      /* its count */
    bool long_words;     /* its flag */
    size_t items_at, words_at;
    span region_indexes;
} item_data;

static inline size_t item_data_regions(const item_data *data) {
    return data->region_indexes.len / 2;
}

static inline uint64_t item_data_rows_size(const item_data *data) {
    return (uint64_t)data->items * (item_data_regions(data) + data->words) *
           (data->long_words ? 2 : 1);
}

/* What one table demands beyond the common format. Each is called, unless it is NULL, once those
 * counts have been read and before the arrays that they size. */
typedef struct {
    void (*region_counts)(scan *s, const variation_regions *regions);
    void (*data_counts)(scan *s, const item_data *data);
} item_store_checks;

/* `room` starts at the store and ends where the store must. A header that does not fit is reported
 * at `placed_at`, the field that gave the room. If s->place has a field, findings continue its
 * path. On false a finding is recorded or the scan has halted, and `out` is zeroed. */
MUST_USE bool item_store_read(scan *s, span room, size_t placed_at, item_store_checks extra,
                              item_store *out);

/* False if `outer` is out of range or its offset is NULL. */
MUST_USE bool item_store_data(const item_store *store, uint32_t outer, item_data *out);

typedef enum {
    DELTA_SET_PRESENT,
    DELTA_SET_NO_VARIATION, /* the index is 0xFFFF/0xFFFF, or its subtable's offset is NULL */
    DELTA_SET_BAD_OUTER,
    DELTA_SET_BAD_INNER,
    DELTA_SET_UNKNOWN, /* the store could not be read */
} delta_set_status;

delta_set_status item_store_find(const item_store *store, uint32_t outer, uint32_t inner);

#endif
