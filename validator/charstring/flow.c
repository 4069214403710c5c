/* Calls, returns and the ways in which a charstring ends (TN 5177 sections 4.2 and 4.7). */
#include "charstring/machine.h"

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

static bool follows_negative_short(machine *m) {
    const cursor *after = machine_frame(m);
    return m->g.negative_short_end == after->in.bytes + after->pos - 1;
}

bool flow_call(machine *m) {
    const bool global = m->g.code == OP_CALLGSUBR;
    const cs_subrs *subrs = global ? m->font->global : m->g.private_dict->subrs;
    const operand top = m->stack[m->g.depth - 1];
    int32_t number = 0;
    if (!machine_pop_index(m, &number)) {
        return false;
    }
    if (m->g.lost > m->g.depth) {
        m->g.lost = m->g.depth;
        m->g.stems.lost_call |= m->g.phase == PHASE_STEMS;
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
    if (top.traits & TRAIT_COMPUTED) {
        machine_report_case(m, RULE_CHARSTRING_COMPUTED_SUBR, operand_is_blended(top));
    } else if (number < 0 && follows_negative_short(m)) {
        machine_report(m, RULE_CHARSTRING_WIDE_SUBR_NUMBER, number, 0);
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

/* For readers that go on, return does nothing, endchar takes what is on the stack, and a zero ends
 * the charstring or empties the stack. */
static bool is_idle(const machine *m, span rest) {
    const bool glyph_ended = m->g.code == OP_ENDCHAR;
    for (size_t i = 0; i < rest.len; i++) {
        const uint32_t byte = span_be(rest, i, 1);
        if (byte != OP_RETURN && !(byte == OP_ENDCHAR && glyph_ended) &&
            !(byte == 0 && (glyph_ended || m->g.depth == 0))) {
            return false;
        }
    }
    return true;
}

static void check_rest(machine *m, span rest, size_t depth) {
    const bool glyph_ended = m->g.code == OP_ENDCHAR;
    /* A subroutine's return is unnecessary after endchar, not forbidden. */
    if (glyph_ended && depth > 0 && rest.len == 1 && span_be(rest, 0, 1) == OP_RETURN) {
        return;
    }
    fault raised = {RULE_CHARSTRING_BYTES_AFTER_END, rest.origin, .found = (double)rest.len,
                    .subject = span_text(m->g.op->name)};
    if (is_idle(m, rest)) {
        machine_raise(m, raised);
        return;
    }
    /* Those bytes are left unchecked, and may reach any subroutine. */
    raised.rule = RULE_CHARSTRING_CODE_AFTER_END;
    machine_abandon(m, raised);
    m->g.hides_code = true;
}

static inline void check_nothing_follows(machine *m, size_t depth) {
    const cursor *c = &m->frames[depth];
    span rest;
    if (cur_left(c) > 0 && span_from(c->in, c->pos, &rest)) {
        check_rest(m, rest, depth);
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

bool flow_endchar(machine *m, size_t first) {
    if (m->g.depth > first) {
        seac_compose(m, &m->stack[first]);
    }
    stems_finish(m);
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
