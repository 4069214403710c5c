/* A CFF2 font's VariationStore as blends use it: lists of regions, and values at their peaks. */
#ifndef CFFGUARD_CHARSTRING_VARIATION_STORE_H
#define CFFGUARD_CHARSTRING_VARIATION_STORE_H

#include "variations/item_store.h"

enum {
    CFF2_STACK_LIMIT = 513,
    /* With more regions than this, not even one blended value fits the stack. */
    MAX_BLEND_REGIONS = CFF2_STACK_LIMIT - 2,
};

/* An ItemVariationData: the regions that a blend has deltas for. */
typedef struct {
    span indexes;
    bool present;
    float *weights; /* of each region at the peak of each; computed when first needed */
} region_list;

typedef enum { STORE_ABSENT, STORE_BROKEN, STORE_READ } store_state;

/* Zeroed, it stands for a font without a store. */
typedef struct {
    store_state state;
    variation_regions regions;
    region_list *lists;
    uint32_t list_count;
    /* The deltas of each blended operand, a row for each stack slot; see variation_deltas(). */
    double *deltas;
    size_t row_length;
} variation_store;

/* Readies a store that has been read. Call variation_store_free() either way. */
MUST_USE bool variation_store_prepare(scan *s, const item_store *stored, variation_store *out);
void variation_store_free(scan *s, variation_store *store);

/* The list that `vsindex` selects, or NULL. */
region_list *variation_list(const variation_store *store, double vsindex);

/* Why there is no such list: `without_store` in a font that has no store, and RULE_NONE if the
 * store itself was faulty. */
fault variation_list_fault(const variation_store *store, double vsindex, rule_id without_store,
                           size_t at);

static inline size_t region_list_size(const region_list *list) {
    return list->indexes.len / 2;
}

/* Room for the deltas of the operand in a stack slot. */
static inline double *variation_deltas(const variation_store *store, size_t slot) {
    return store->deltas + slot * store->row_length;
}

typedef struct {
    double value;
    uint32_t region;
} peak_value;

/* True, with the place in `out`, if `base` blended with `deltas` is negative at the peak of one of
 * the list's regions. It charges work only if the negative deltas together outweigh `base`. */
bool variation_goes_negative(scan *s, const variation_store *store, region_list *list, double base,
                             const double *deltas, peak_value *out);

#endif
