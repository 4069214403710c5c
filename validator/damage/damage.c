#include "damage/damage.h"

#include "damage/signs.h"

damage damage_suspect(const scan_config *config, span input) {
    scan_config unobserved = *config;
    unobserved.observer = NULL;
    scan s;
    scan_begin(&s, &unobserved, input.len);
    damage found = encoding_damage(&s, input);
    if (found.raised.rule == RULE_NONE) {
        found = line_end_damage(&s, input);
    }
    /* A test that a limit cut short has shown nothing. */
    if (s.halted) {
        found = (damage){.out_of_memory = s.result.out_of_memory};
    }
    result_free(&s.result);
    return found;
}

static bool is_in_area(rule_id rule, const char *area) {
    return span_starts_with(span_text(rule_get(rule).id), span_text(area));
}

bool damage_explains(const damage *suspected, const check_result *result) {
    bool broken = result->not_a_font;
    for (size_t i = 0; i < result->finding_count && !broken; i++) {
        const rule_id rule = result->findings[i].rule;
        /* A sound font can exceed a limit too. */
        broken = rule_get(rule).class == CLASS_UNSAFE &&
                 (suspected->proved || !is_in_area(rule, "limit."));
    }
    return broken && !result->out_of_memory;
}

const finding *damage_finding(const check_result *result) {
    const bool named = result->finding_count > 0 && is_in_area(result->findings[0].rule, "damage.");
    return named ? &result->findings[0] : NULL;
}
