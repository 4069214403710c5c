/* The ItemVariationStore and the DeltaSetIndexMap, for the check of any record that leads to one.
 * Each `offset` is a plain U16 or U32 field that counts from w->base, and may be 0 or left out.
 * The table's row in the registry must say that it reads fvar. */
#ifndef CFFGUARD_DESIGN_SPACE_STORE_H
#define CFFGUARD_DESIGN_SPACE_STORE_H

#include "variations/item_store.h"
#include "walker/walker.h"

/* A zeroed store is an absent one. A table that lends its store to others starts from this, so that
 * damage which hides the store has no follow-on findings. */
#define STORE_UNREADABLE ((item_store){.damaged = true})

/* Also holds the store's axes against fvar's. `out` lasts as long as the table's bytes. */
void store_read(walk *w, const field_value *offset, item_store *out);

/* Reports an index that the store lacks, or that has no store. The store may be another table's.
 * Takes constant time, which the caller charges for. */
void store_check_index(walk *w, const item_store *store, spot where, uint32_t outer,
                       uint32_t inner);

/* For the delta sets that a reader evaluates all at once, whenever it selects an instance. */
MUST_USE bool store_charge_uses(const walk *w, const item_store *store, uint32_t uses);

typedef struct {
    bool present;   /* its offset is not NULL */
    uint32_t count; /* of entries; 0 only if it is absent, or has a finding */
    uint32_t format;
} index_map;

/* Checks every entry. An index beyond the map takes the last entry, so with a map that is present
 * no index is left to check. */
void index_map_read(walk *w, const field_value *offset, const item_store *store, index_map *out);

#endif
