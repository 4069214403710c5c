#include "colour/cost.h"

enum { GLYPH_WORK_PER_COST = 32 };

uint32_t cost_of_steps(uint64_t steps) {
    return cost_capped(steps / STEPS_PER_GLYPH_WORK / GLYPH_WORK_PER_COST);
}

uint32_t cost_of_outline(const walk *w, uint32_t glyph) {
    const font_facts *facts = w->facts;
    if (!facts->glyf.sizes || glyph >= facts->counts.glyphs) {
        return 0;
    }
    const uint64_t varying = facts->gvar.steps ? facts->gvar.steps[glyph] : 0;
    return cost_of_steps(facts->glyf.sizes[glyph] + varying);
}

void cost_check(const walk *w, spot glyph, uint32_t cost) {
    const uint32_t most = cost_capped(w->s->config->limits.glyph_work / GLYPH_WORK_PER_COST);
    if (cost > most || cost == UINT32_MAX) {
        glyph.value = cost;
        spot_report(w->s, glyph, RULE_LIMIT_PAINT_WORK, most < UINT32_MAX ? most : most - 1);
    }
}
