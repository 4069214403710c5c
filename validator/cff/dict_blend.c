/* vsindex and blend in a CFF2 Private DICT (5.4.3.13.3). */
#include "cff/dict_reader.h"

static bool select_list(dict_reader *r, double vsindex, rule_id without_store, size_t at) {
    const variation_store *store = r->context->store;
    scan_enter(r->s, STAGE_BLEND);
    r->regions = variation_list(store, vsindex);
    if (r->regions) {
        return true;
    }
    const fault cause = variation_list_fault(store, vsindex, without_store, at);
    return cause.rule != RULE_NONE && scan_stop(r->s, cause);
}

bool dict_select_regions(dict_reader *r, const dict_entry *vsindex) {
    if (r->has_blended) {
        return scan_stop(r->s, (fault){.rule = RULE_VSINDEX_AFTER_BLEND, .offset = r->at});
    }
    return vsindex->valid && select_list(r, vsindex->values[0], RULE_VSINDEX_NO_STORE, vsindex->at);
}

/* A delta that is itself blended makes the value vary along a curve, which no row describes. */
static void blend_value(dict_reader *r, size_t slot, const dict_operand *deltas, size_t count) {
    dict_operand *value = &r->stack[slot];
    double *row = variation_deltas(r->context->store, slot);
    bool linear = !value->blended || value->has_deltas;
    for (size_t i = 0; i < count && linear; i++) {
        row[i] = (value->blended ? row[i] : 0) + deltas[i].value;
        linear = !deltas[i].blended && !deltas[i].valueless;
    }
    value->has_deltas = linear;
    value->blended = true;
    value->integer = false;
}

bool dict_blend(dict_reader *r) {
    if (!r->regions && !select_list(r, 0, RULE_BLEND_NO_STORE, r->at)) {
        return false;
    }
    const dict_operand top = r->depth ? r->stack[r->depth - 1] : (dict_operand){.integer = true};
    if (!top.integer || top.value < 0) {
        return scan_stop(r->s,
                         (fault){.rule = RULE_BLEND_COUNT, .offset = r->at, .found = top.value});
    }
    const size_t each = region_list_size(r->regions);
    const double needed = top.value * (double)(each + 1) + 1;
    if (needed > (double)r->depth) {
        return scan_stop(r->s, (fault){.rule = RULE_BLEND_UNDERFLOW,
                                       .offset = r->at,
                                       .found = (double)r->depth,
                                       .limit = needed});
    }
    const size_t values = (size_t)top.value;
    const size_t first = r->depth - (size_t)needed;
    for (size_t i = 0; i < values && each > 0; i++) {
        blend_value(r, first + i, &r->stack[first + values + i * each], each);
    }
    r->depth = first + values;
    r->has_blended = true;
    return true;
}

static bool check_at_peaks(dict_reader *r, dict_key key, rule_id rule, size_t slot, double base,
                           const double *deltas) {
    peak_value peak;
    if (base < 0 ||
        !variation_goes_negative(r->s, r->context->store, r->regions, base, deltas, &peak)) {
        return true;
    }
    scan_report(r->s, (fault){.rule = rule,
                              .offset = r->stack[slot].at,
                              .found = peak.value,
                              .limit = peak.region,
                              .subject = key_name(key)});
    return false;
}

/* In a delta array the second operand of each pair is the zone's height. */
static void check_zones(dict_reader *r, dict_key key) {
    for (size_t slot = 1; slot < r->depth && r->depth % 2 == 0; slot += 2) {
        if (r->stack[slot].has_deltas) {
            check_at_peaks(r, key, RULE_BLEND_BLUE_ZONE_INVERTED, slot, r->stack[slot].value,
                           variation_deltas(r->context->store, slot));
        }
    }
}

/* Each width is the sum of the operands up to it. */
static void check_widths(dict_reader *r, dict_key key) {
    const size_t regions = region_list_size(r->regions);
    double deltas[MAX_BLEND_REGIONS] = {0};
    double width = 0;
    for (size_t slot = 0; slot < r->depth && slot < DICT_KEPT_VALUES; slot++) {
        const dict_operand *operand = &r->stack[slot];
        if (operand->blended && !operand->has_deltas) {
            return;
        }
        for (size_t i = 0; operand->blended && i < regions; i++) {
            deltas[i] += variation_deltas(r->context->store, slot)[i];
        }
        width += operand->value;
        if (!check_at_peaks(r, key, RULE_BLEND_NEGATIVE_WIDTH, slot, width, deltas)) {
            return;
        }
    }
}

void dict_check_blended_entry(dict_reader *r, dict_key key) {
    bool blended = false;
    for (size_t slot = 0; slot < r->depth; slot++) {
        blended |= r->stack[slot].blended;
    }
    if (!blended) {
        return;
    }
    if (!key_get(key)->blendable) {
        scan_report(r->s,
                    (fault){.rule = RULE_BLEND_KEY, .offset = r->at, .subject = key_name(key)});
    } else if (key == KEY_BLUE_VALUES || key == KEY_OTHER_BLUES) {
        check_zones(r, key);
    } else {
        check_widths(r, key);
    }
}
