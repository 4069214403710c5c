/* Calls, returns and the ways in which a charstring ends (TN 5177 sections 4.2 and 4.7). */
#include "charstring/machine.h"

#include "cff/standard.h"

static bool is_running(const call_chain *chain, bool global, uint32_t index) {
    for (size_t i = 0; i < chain->depth; i++) {
        if (chain->calls[i].index == index && chain->calls[i].global == global) {
            return true;
        }
    }
    return false;
}

/* CFF2 forbids recursion. Type 2 does not, and a computed call can end it within the limit. */
static bool check_nesting(machine *m, bool global, uint32_t index) {
    const call_chain *chain = &m->s->place.chain;
    const bool too_deep = chain->depth == MAX_CALL_DEPTH;
    if ((too_deep || m->font->cff2) && is_running(chain, global, index)) {
        return machine_stop(m, RULE_CHARSTRING_RECURSION, index, 0);
    }
    return !too_deep ||
           machine_stop(m, RULE_CHARSTRING_NESTING, MAX_CALL_DEPTH + 1, MAX_CALL_DEPTH);
}

bool flow_call(machine *m) {
    const bool global = m->g.code == OP_CALLGSUBR;
    const cs_subrs *subrs = global ? m->font->global : m->g.private_dict->subrs;
    const bool computed = m->stack[m->g.depth - 1].traits & TRAIT_COMPUTED;
    int32_t number = 0;
    if (!machine_pop_index(m, &number)) {
        return false;
    }
    if (!subrs) {
        return machine_abandon(m, (fault){.rule = RULE_NONE});
    }
    const uint32_t count = subrs->index.count;
    const int32_t biased = number + subr_bias(count);
    if (count == 0) {
        return machine_stop(m, RULE_CHARSTRING_NO_SUBRS, 0, 0);
    }
    if (biased < 0 || (uint32_t)biased >= count) {
        return machine_stop(m, RULE_CHARSTRING_SUBR_OUT_OF_RANGE, biased, count - 1);
    }
    if (computed) {
        machine_report(m, RULE_CHARSTRING_COMPUTED_SUBR, 0, 0);
    }
    const uint32_t index = (uint32_t)biased;
    const span body = index_item(&subrs->index, index);
    if (!check_nesting(m, global, index) || !machine_charge(m, body.len)) {
        return false;
    }
    subrs->reached[index] |= !m->quiet;
    call_chain *chain = &m->s->place.chain;
    chain->calls[chain->depth].global = global;
    chain->calls[chain->depth].index = index;
    m->frames[++chain->depth] = (cursor){.in = body};
    return true;
}

static void check_nothing_follows(machine *m, size_t depth) {
    const cursor *c = &m->frames[depth];
    /* A subroutine's return is unnecessary after endchar, not forbidden. */
    const bool spare_return = m->g.code == OP_ENDCHAR && depth > 0 && cur_left(c) == 1 &&
                              span_be(c->in, c->pos, 1) == OP_RETURN;
    if (cur_left(c) > 0 && !spare_return) {
        machine_raise(m, (fault){.rule = RULE_CHARSTRING_BYTES_AFTER_END,
                                 .offset = cur_offset(c),
                                 .found = (double)cur_left(c),
                                 .subject = span_text(m->g.op->name)});
    }
}

bool flow_return(machine *m) {
    call_chain *chain = &m->s->place.chain;
    if (chain->depth == 0) {
        return machine_stop(m, RULE_CHARSTRING_RETURN_OUTSIDE_SUBR, 0, 0);
    }
    check_nothing_follows(m, chain->depth);
    chain->depth--;
    return true;
}

static void find_component(machine *m, size_t which, operand code) {
    const int32_t whole = code.value / FIXED_ONE;
    const bool exact = !(code.traits & ~(uint32_t)TRAIT_COMPUTED) && code.value % FIXED_ONE == 0;
    const uint16_t sid =
        exact && whole >= 0 && whole < 256 ? standard_encoding_sid((uint8_t)whole) : 0;
    if (sid == 0) {
        machine_raise(m, (fault){.rule = RULE_SEAC_CODE,
                                 .offset = m->g.at,
                                 .found = operand_value(code),
                                 .subject = span_text(which ? "accent" : "base")});
        return;
    }
    if (!m->standard_glyphs_mapped) {
        charset_map_standard_codes(m->font->charset, m->standard_glyphs);
        m->standard_glyphs_mapped = true;
    }
    m->g.seac.codes[which] = (uint8_t)whole;
    m->g.seac.glyphs[which] = m->standard_glyphs[whole];
    if (m->standard_glyphs[whole] == 0 && m->font->charset->ids) {
        machine_raise(m, (fault){.rule = RULE_SEAC_MISSING_COMPONENT,
                                 .offset = m->g.at,
                                 .subject = standard_string(sid)});
    }
}

static void compose(machine *m, const operand *operands) {
    m->g.seac = (seac_call){.used = true,
                            .at = m->g.at,
                            .chain = m->s->place.chain,
                            .x = operand_value(operands[0]),
                            .y = operand_value(operands[1])};
    machine_report(m, RULE_SEAC_USED, 0, 0);
    if (m->font->charset->cid_keyed) {
        machine_report(m, RULE_SEAC_IN_CID_FONT, 0, 0);
        return;
    }
    find_component(m, 0, operands[2]);
    find_component(m, 1, operands[3]);
}

bool flow_endchar(machine *m, size_t first) {
    stems_finish(m);
    if (m->g.depth > first) {
        compose(m, &m->stack[first]);
    }
    call_chain *chain = &m->s->place.chain;
    for (; chain->depth > 0; chain->depth--) {
        check_nothing_follows(m, chain->depth);
    }
    check_nothing_follows(m, 0);
    m->g.ended = true;
    return true;
}

bool flow_run_off_end(machine *m) {
    call_chain *chain = &m->s->place.chain;
    const span body = machine_frame(m)->in;
    if (m->font->cff2 && chain->depth > 0) {
        chain->depth--;
        return true;
    }
    m->g.at = body.len ? span_end(body) - 1 : m->g.at;
    if (m->font->cff2) {
        stems_finish(m);
        if (m->g.depth > 0) {
            machine_report(m, RULE_CHARSTRING_OPERANDS_LEFT, (double)m->g.depth, 0);
        }
        m->g.ended = true;
        return true;
    }
    if (chain->depth > 0) {
        return machine_stop(m, RULE_CHARSTRING_NO_RETURN, 0, 0);
    }
    if (body.len > 0 || m->program) {
        return machine_stop(m, RULE_CHARSTRING_NO_ENDCHAR, 0, 0);
    }
    m->g.at = index_located_item(&m->font->glyphs, m->g.glyph).origin;
    machine_report(m, RULE_CHARSTRING_EMPTY, 0, 0);
    m->g.ended = true;
    return true;
}
