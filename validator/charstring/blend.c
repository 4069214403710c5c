/* Variation: vsindex and blend of CFF2, and blend, load and store of multiple master fonts. */
#include "charstring/machine.h"

static bool select_regions(machine *m, double vsindex, rule_id without_store) {
    const variation_store *store = m->font->store;
    m->g.regions = variation_list(store, vsindex);
    if (m->g.regions) {
        return true;
    }
    return machine_abandon(m, variation_list_fault(store, vsindex, without_store, m->g.at));
}

/* CFF2 has no arithmetic, so what counts as computed was written as 16.16, or blended. */
static void check_written_as_integer(machine *m, operand top) {
    if (m->font->cff2 && top.traits & TRAIT_COMPUTED) {
        machine_report_case(m, RULE_BLEND_FIXED_OPERAND, operand_is_blended(top));
    }
}

bool blend_select(machine *m) {
    int32_t vsindex = 0;
    if (m->g.has_vsindex) {
        return machine_stop(m, RULE_VSINDEX_REPEATED, 0, 0);
    }
    if (m->g.has_blended) {
        return machine_stop(m, RULE_VSINDEX_AFTER_BLEND, 0, 0);
    }
    m->g.has_vsindex = true;
    check_written_as_integer(m, m->stack[m->g.depth - 1]);
    return machine_pop_index(m, &vsindex) && select_regions(m, vsindex, RULE_VSINDEX_NO_STORE);
}

static bool count_deltas(machine *m, size_t *out) {
    if (!m->font->cff2) {
        *out = m->font->design.masters - 1;
        return true;
    }
    const uint32_t inherited = m->g.private_dict->vsindex;
    if (!m->g.regions && inherited == NO_ID) {
        return machine_abandon(m, (fault){.rule = RULE_NONE});
    }
    if (!m->g.regions && !select_regions(m, inherited, RULE_BLEND_NO_STORE)) {
        return false;
    }
    *out = region_list_size(m->g.regions);
    return true;
}

/* Only stem widths need their deltas later. A delta that is itself blended makes the value vary
 * along a curve, which its row cannot describe. */
static void keep_deltas(machine *m, size_t slot, const operand *deltas, size_t count) {
    operand *value = &m->stack[slot];
    double *row = variation_deltas(m->font->store, slot);
    const bool again = value->traits & TRAIT_BLENDED;
    bool linear = !again || value->traits & TRAIT_DELTAS;
    for (size_t i = 0; i < count && linear; i++) {
        row[i] = (again ? row[i] : 0) + operand_value(deltas[i]);
        linear = !(deltas[i].traits & TRAIT_BLENDED);
    }
    value->traits = linear ? value->traits | TRAIT_DELTAS : value->traits & ~(uint32_t)TRAIT_DELTAS;
}

bool blend_run(machine *m) {
    size_t each = 0;
    if (!count_deltas(m, &each)) {
        return false;
    }
    const operand top = m->stack[m->g.depth - 1];
    const uint32_t harmless = TRAIT_COMPUTED | TRAIT_IDLE_BLEND;
    if (top.traits & ~harmless || top.value < 0 || top.value % FIXED_ONE) {
        return machine_stop(m, RULE_BLEND_COUNT, operand_value(top), 0);
    }
    check_written_as_integer(m, top);
    const size_t values = (size_t)(top.value / FIXED_ONE);
    const uint64_t needed = (uint64_t)values * (each + 1) + 1;
    if (needed > m->g.depth) {
        return machine_stop(m, RULE_BLEND_UNDERFLOW, (double)m->g.depth, (double)needed);
    }
    const size_t first = m->g.depth - (size_t)needed;
    for (size_t i = 0; i < values; i++) {
        if (each > 0 && m->font->cff2 && m->g.phase == PHASE_STEMS) {
            keep_deltas(m, first + i, &m->stack[first + values + i * each], each);
        }
        m->stack[first + i].traits |= each > 0 ? TRAIT_BLENDED : TRAIT_IDLE_BLEND | TRAIT_COMPUTED;
    }
    m->g.depth = first + values;
    m->g.has_blended = true;
    if (m->font->cff2 && values * each == 0) {
        m->g.lost = m->g.depth; /* fontTools, with no deltas to drop, drops everything */
    }
    return true;
}

bool blend_use_register(machine *m) {
    enum { WEIGHT_VECTOR = 0, LAST_REGISTER = 2 };
    const bool stores = m->g.code == OP_STORE;
    int32_t count = 0;
    int32_t element = 0;
    int32_t start = 0;
    int32_t number = 0;
    if (!machine_pop_index(m, &count) || !machine_pop_index(m, &element) ||
        (stores && !machine_pop_index(m, &start)) || !machine_pop_index(m, &number)) {
        return false;
    }
    if (number < 0 || number > LAST_REGISTER) {
        return machine_stop(m, RULE_MULTIPLE_MASTER_REGISTER, number, LAST_REGISTER);
    }
    const uint32_t size = number == WEIGHT_VECTOR ? m->font->design.masters : m->font->design.axes;
    if (start < 0 || count < 0 || start + count > (int32_t)size) {
        return machine_stop(m, RULE_MULTIPLE_MASTER_REGISTER_RANGE,
                            start < 0 ? start : start + count - 1, size);
    }
    if (!arithmetic_check_transient(m, element, count)) {
        return false;
    }
    for (size_t i = (size_t)element; i < (size_t)element + (size_t)count; i++) {
        if (stores) {
            arithmetic_get(m, i);
        } else {
            arithmetic_put(m, i, (operand){0, TRAIT_UNKNOWN});
        }
    }
    return machine_charge(m, (uint64_t)count);
}
