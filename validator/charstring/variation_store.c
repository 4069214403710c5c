#include "charstring/variation_store.h"

bool variation_store_prepare(scan *s, const item_store *stored, variation_store *out) {
    *out = (variation_store){.state = STORE_BROKEN, .regions = stored->regions};
    out->lists = scan_alloc(s, stored->data_count, sizeof *out->lists);
    if (!out->lists) {
        return false;
    }
    out->list_count = stored->data_count;
    for (uint32_t vsindex = 0; vsindex < out->list_count; vsindex++) {
        item_data data;
        if (!item_store_data(stored, vsindex, &data)) {
            continue;
        }
        out->lists[vsindex] = (region_list){.indexes = data.region_indexes, .present = true};
        const size_t size = item_data_regions(&data);
        if (size <= MAX_BLEND_REGIONS && size > out->row_length) {
            out->row_length = size;
        }
    }
    out->deltas = scan_resize(s, NULL, CFF2_STACK_LIMIT * out->row_length, sizeof *out->deltas);
    out->state = out->deltas && !s->halted ? STORE_READ : STORE_BROKEN;
    return out->state == STORE_READ;
}

void variation_store_free(scan *s, variation_store *store) {
    for (size_t i = 0; i < store->list_count; i++) {
        scan_free(s, store->lists[i].weights);
    }
    scan_free(s, store->lists);
    scan_free(s, store->deltas);
    *store = (variation_store){.state = STORE_ABSENT};
}

region_list *variation_list(const variation_store *store, double vsindex) {
    const bool listed = store->state == STORE_READ && vsindex >= 0 && vsindex < store->list_count;
    return listed && store->lists[(size_t)vsindex].present ? &store->lists[(size_t)vsindex] : NULL;
}

fault variation_list_fault(const variation_store *store, double vsindex, rule_id without_store,
                           size_t at) {
    const rule_id rules[] = {[STORE_ABSENT] = without_store,
                             [STORE_BROKEN] = RULE_NONE,
                             [STORE_READ] = RULE_VSINDEX_OUT_OF_RANGE};
    return (fault){
        .rule = rules[store->state], .offset = at, .found = vsindex, .limit = store->list_count};
}

static bool compute_weights(scan *s, const variation_regions *regions, region_list *list) {
    const size_t size = region_list_size(list);
    const size_t at = list->indexes.origin;
    /* The first charge also bounds the memory that many lists can take. */
    if (!scan_charge(s, 8 * (uint64_t)size * size, at)) {
        return false;
    }
    list->weights = scan_alloc(s, size * size, sizeof *list->weights);
    for (size_t i = 0; list->weights && i < size * size; i++) {
        const size_t peak_of = span_be(list->indexes, 2 * (i / size), 2);
        const size_t region = span_be(list->indexes, 2 * (i % size), 2);
        double weight = 1;
        size_t axis = 0;
        for (; axis < regions->axes && weight > 0; axis++) {
            weight *= axis_weight(region_axis(regions, region, axis),
                                  region_axis(regions, peak_of, axis).peak);
        }
        list->weights[i] = (float)weight;
        if (!scan_charge(s, 2 * axis, at)) {
            return false;
        }
    }
    return list->weights != NULL;
}

bool variation_goes_negative(scan *s, const variation_store *store, region_list *list, double base,
                             const double *deltas, peak_value *out) {
    const double slack = 1e-3; /* for the weights' single precision */
    const size_t size = region_list_size(list);
    double bound = base;
    for (size_t i = 0; i < size; i++) {
        bound += deltas[i] < 0 ? deltas[i] : 0;
    }
    if (bound >= 0 || (!list->weights && !compute_weights(s, &store->regions, list)) ||
        !scan_charge(s, size * size / 4, list->indexes.origin)) {
        return false;
    }
    for (size_t peak = 0; peak < size; peak++) {
        double value = base;
        for (size_t i = 0; i < size; i++) {
            value += deltas[i] * list->weights[peak * size + i];
        }
        if (value < -slack) {
            *out = (peak_value){value, span_be(list->indexes, 2 * peak, 2)};
            return true;
        }
    }
    return false;
}
