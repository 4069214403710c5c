/* endchar used as seac, which builds a glyph from two others (TN 5177 Appendix C). */
#include "charstring/machine.h"

#include "cff_base/standard.h"

enum { BASE, ACCENT };

static void find_component(machine *m, size_t which, operand code) {
    const int32_t whole = code.value / FIXED_ONE;
    const uint32_t doubts = code.traits & ~(uint32_t)(TRAIT_COMPUTED | TRAIT_DISPUTED);
    const bool exact = !doubts && code.value % FIXED_ONE == 0;
    const uint16_t sid =
        exact && whole >= 0 && whole < 256 ? standard_encoding_sid((uint8_t)whole) : 0;
    if (sid == 0) {
        machine_raise(m, (fault){.rule = RULE_SEAC_CODE,
                                 .offset = m->g.at,
                                 .found = operand_value(code),
                                 .subject = span_text(which == BASE ? "base" : "accent")});
        return;
    }
    if (code.traits & TRAIT_DISPUTED) {
        machine_report(m, RULE_CHARSTRING_INDEX_DISPUTED, 0, 0);
        return;
    }
    if (!m->standard_glyphs_mapped) {
        charset_map_standard_codes(m->font->charset, m->standard_glyphs);
        m->standard_glyphs_mapped = true;
    }
    const standard_glyph found = m->standard_glyphs[whole];
    m->g.seac.codes[which] = (uint8_t)whole;
    m->g.seac.glyphs[which] = found.glyph;
    if ((found.glyph == 0 && m->font->charset->ids) || found.ambiguous) {
        machine_raise(m, (fault){.rule = found.glyph ? RULE_SEAC_AMBIGUOUS_COMPONENT
                                                     : RULE_SEAC_MISSING_COMPONENT,
                                 .offset = m->g.at,
                                 .subject = standard_string(sid)});
    }
}

void seac_compose(machine *m, const operand *operands) {
    m->g.seac = (seac_call){.used = true,
                            .at = m->g.at,
                            .chain = m->s->place.chain,
                            .x = operand_value(operands[0]),
                            .y = operand_value(operands[1]),
                            .stems = m->g.stems.count};
    machine_report(m, RULE_SEAC_USED, 0, 0);
    if (m->g.phase == PHASE_PATH) {
        machine_report(m, RULE_SEAC_AFTER_PATH, 0, 0);
    }
    if (m->font->charset->cid_keyed) {
        machine_report(m, RULE_SEAC_IN_CID_FONT, 0, 0);
        return;
    }
    find_component(m, BASE, operands[2]);
    find_component(m, ACCENT, operands[3]);
}

/* Drawing must not change a report, so it is not charged. Every glyph can ask for it, though. */
static void draw_component(machine *m, uint32_t glyph, double x, double y) {
    if (glyph && scan_trial_work_left(m->s) > 0) {
        machine_run_quietly(m, glyph, x, y);
        scan_count_trial_work(m->s, m->g.work);
    }
}

void seac_draw_components(machine *m, seac_call call) {
    m->drawn = true;
    draw_component(m, call.glyphs[BASE], 0, 0);
    draw_component(m, call.glyphs[ACCENT], call.x, call.y);
}

static bool is_composite(const composite *all, size_t count, uint32_t glyph) {
    size_t low = 0;
    size_t high = count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (all[middle].glyph < glyph) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < count && all[low].glyph == glyph;
}

static void report_component(machine *m, const composite *each, size_t which, rule_id rule) {
    const seac_call *call = &each->call;
    machine_enter_glyph(m, each->glyph);
    m->s->place.chain = call->chain;
    scan_report(m->s,
                (fault){rule, call->at, .found = call->stems,
                        .subject = standard_string(standard_encoding_sid(call->codes[which]))});
}

/* What a glyph does as a component. `work` is 0 until it has run. */
typedef struct {
    uint64_t work;
    uint32_t stems;
    bool has_mask;
} component_facts;

/* A reader runs a component once for each composite, so each is charged for it. */
static bool charge_component(machine *m, const composite *each, size_t which,
                             component_facts *known) {
    if (known->work == 0) {
        machine_run_quietly(m, each->call.glyphs[which], 0, 0);
        *known = (component_facts){m->g.work, m->g.stems.count, m->g.has_mask};
    }
    machine_enter_glyph(m, each->glyph);
    return scan_charge(m->s, known->work, each->call.at);
}

static bool resizes_mask(uint32_t more_stems, const component_facts *of) {
    return of->has_mask && stems_mask_size(of->stems + more_stems) != stems_mask_size(of->stems);
}

void seac_check_components(machine *m, const composite *in_glyph_order, size_t count) {
    if (count == 0) {
        return;
    }
    component_facts by_code[256] = {{0}};
    m->drawn = false;
    for (size_t i = 0; i < count; i++) {
        const composite *each = &in_glyph_order[i];
        for (size_t which = BASE; which <= ACCENT; which++) {
            component_facts *facts = &by_code[each->call.codes[which]];
            const uint16_t component = each->call.glyphs[which];
            if (component == 0 || m->s->halted || !charge_component(m, each, which, facts)) {
                continue;
            }
            if (is_composite(in_glyph_order, count, component)) {
                report_component(m, each, which, RULE_SEAC_NESTED);
                break;
            }
            /* AFDKO starts the accent without stems, but not the base. */
            if (which == BASE && resizes_mask(each->call.stems, facts)) {
                report_component(m, each, which, RULE_SEAC_STEMS_RESIZE_MASK);
            }
        }
    }
}
