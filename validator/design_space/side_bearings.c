/* In a variable font with TrueType outlines, each left side bearing is its glyph's xMin. */
#include "design_space/design_space.h"

enum { WORK_PER_GLYPH = 4, GLYPH_HEADER_SIZE = 10 };

static uint64_t location(const font_facts *facts, size_t glyph) {
    const span loca = facts->loca.table->data;
    return facts->counts.loca_format ? span_be(loca, 4 * glyph, 4)
                                     : 2 * (uint64_t)span_be(loca, 2 * glyph, 2);
}

static spot bearing_of(const sfnt_table *hmtx, uint32_t long_metrics, uint32_t glyph) {
    spot where = glyph < long_metrics
                     ? (spot){hmtx, "hMetrics", "lsb", glyph, .at = 4 * (size_t)glyph + 2}
                     : (spot){hmtx, "leftSideBearings", NULL, glyph - long_metrics,
                              .at = 2 * ((size_t)long_metrics + glyph)};
    where.value = signed_16(span_be(hmtx->data, where.at, 2));
    return where;
}

void side_bearings_check(scan *s, const sfnt_face *face, const font_facts *facts) {
    const sfnt_table *glyf = face_table(face, "glyf");
    const sfnt_table *hmtx = face_table(face, "hmtx");
    const uint32_t glyphs = facts->counts.fewest_glyphs;
    const bool known = facts->hmtx.read && facts->glyf.points && facts->glyf.whole;
    if (!glyf || !hmtx || !scan_enter_if(s, STAGE_SIDE_BEARINGS, known) ||
        !table_charge(s, hmtx, (uint64_t)glyphs * WORK_PER_GLYPH)) {
        return;
    }
    for (uint32_t glyph = 0; glyph < glyphs && !s->halted; glyph++) {
        const uint64_t start = location(facts, glyph);
        span header;
        /* A glyph without contours has no xMin. */
        if (start >= location(facts, (size_t)glyph + 1) ||
            !span_slice(glyf->data, start, GLYPH_HEADER_SIZE, &header) ||
            span_be(header, 0, 2) == 0) {
            continue;
        }
        const spot bearing = bearing_of(hmtx, facts->counts.h_metrics, glyph);
        const int32_t x_min = signed_16(span_be(header, 2, 2));
        if (bearing.value != x_min) {
            s->place.glyph = glyph;
            spot_report(s, bearing, RULE_VARIABLE_BEARING_DIFFERS, x_min);
            s->place.glyph = NO_ID;
        }
    }
}
