/* hhea and hmtx, and their vertical twins vhea and vmtx. */
#include "tables/tables.h"

enum { VHEA_1_0 = 0x00010000, VHEA_1_1 = 0x00011000 };

CHECKED_SHAPE(HorizontalHeader, check_hhea,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    FWORD(ascender),
    FWORD(descender),
    FWORD(lineGap, RANGE(0, INT16_MAX, RULE_HHEA_LINE_GAP_NEGATIVE)),
    UFWORD(advanceWidthMax),
    FWORD(minLeftSideBearing),
    FWORD(minRightSideBearing),
    FWORD(xMaxExtent),
    I16(caretSlopeRise),
    I16(caretSlopeRun),
    I16(caretOffset),
    ARRAY(4, I16(reserved, RESERVED)),
    I16(metricDataFormat, IS(0, RULE_TABLE_FORMAT)),
    U16(numberOfHMetrics));

CHECKED_SHAPE(VerticalHeader, check_vhea,
    VERSION16DOT16(version),
    IF(version == VHEA_1_0, FWORD(ascent)),
    IF(version == VHEA_1_0, FWORD(descent)),
    IF(version == VHEA_1_0, FWORD(lineGap, RESERVED)),
    IF(version != VHEA_1_0, FWORD(vertTypoAscender)),
    IF(version != VHEA_1_0, FWORD(vertTypoDescender)),
    IF(version != VHEA_1_0, FWORD(vertTypoLineGap)),
    UFWORD(advanceHeightMax),
    FWORD(minTopSideBearing),
    FWORD(minBottomSideBearing),
    FWORD(yMaxExtent),
    I16(caretSlopeRise),
    I16(caretSlopeRun),
    I16(caretOffset),
    ARRAY(4, I16(reserved, RESERVED)),
    I16(metricDataFormat, IS(0, RULE_TABLE_FORMAT)),
    U16(numOfLongVerMetrics));

SHAPE(LongHorMetric,
    UFWORD(advanceWidth),
    FWORD(lsb));

/* The table's length is checked first, against both counts of glyphs. */
CHECKED_SHAPE(HorizontalMetrics, check_hmtx,
    ARRAY(font->h_metrics, RECORD(hMetrics, LongHorMetric)),
    ARRAY((int64_t)font->fewest_glyphs - font->h_metrics, FWORD(leftSideBearings)));

SHAPE(LongVerMetric,
    UFWORD(advanceHeight),
    FWORD(topSideBearing));

CHECKED_SHAPE(VerticalMetrics, check_vmtx,
    ARRAY(font->v_metrics, RECORD(vMetrics, LongVerMetric)),
    ARRAY((int64_t)font->fewest_glyphs - font->v_metrics, FWORD(topSideBearing)));

/* ---- The headers ---- */

static void check_caret(const walk *w, const field_value *rise, const field_value *run) {
    if (rise->value == 0 && run->value == 0) {
        walk_report(w, rise, RULE_METRICS_CARET_SLOPE, 0);
    }
}

static void check_hhea(walk *w, const HorizontalHeader *t) {
    check_caret(w, &t->caretSlopeRise, &t->caretSlopeRun);
    w->facts->hhea = (metrics_header_facts){.advance_max = walk_spot(w, &t->advanceWidthMax),
                                            .long_metrics = walk_spot(w, &t->numberOfHMetrics)};
}

static void check_vhea(walk *w, const VerticalHeader *t) {
    if (t->version.value != VHEA_1_0 && t->version.value != VHEA_1_1) {
        walk_report(w, &t->version, RULE_TABLE_VERSION, 0);
    }
    check_caret(w, &t->caretSlopeRise, &t->caretSlopeRun);
    w->facts->vhea = (metrics_header_facts){.advance_max = walk_spot(w, &t->advanceHeightMax),
                                            .long_metrics = walk_spot(w, &t->numOfLongVerMetrics)};
}

void hhea_check(walk *w) {
    walk_table(w, &HorizontalHeader_shape);
}

void vhea_check(walk *w) {
    scan_enter(w->s, STAGE_METRICS);
    walk_table(w, &VerticalHeader_shape);
}

/* The number of long metrics, or NO_ID if the metrics cannot be read by it. */
static uint32_t long_metrics(scan *s, spot count, uint32_t glyphs, rule_id rule) {
    if (!count.table) {
        return NO_ID;
    }
    if (glyphs == NO_ID) {
        scan_skip(s, rule_get(rule).stage);
        return NO_ID;
    }
    if (count.value > glyphs || (count.value == 0 && glyphs > 0)) {
        spot_report(s, count, rule, glyphs);
        scan_cut(s, rule_get(rule).stage);
        return NO_ID;
    }
    return (uint32_t)count.value;
}

void hhea_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    facts->counts.h_metrics =
        long_metrics(s, facts->hhea.long_metrics, facts->counts.glyphs, RULE_HHEA_METRIC_COUNT);
}

void vhea_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    facts->counts.v_metrics =
        long_metrics(s, facts->vhea.long_metrics, facts->counts.glyphs, RULE_VHEA_METRIC_COUNT);
}

void vertical_check_pair(scan *s, const sfnt_table *vhea, const sfnt_table *vmtx) {
    if (!vhea != !vmtx) {
        table_report_tag(s, vhea ? vhea : vmtx, RULE_VERTICAL_TABLE_MISSING,
                         span_text(vhea ? "vmtx" : "vhea"));
    }
}

/* ---- The metrics ---- */

static uint64_t metrics_size(uint64_t metrics, uint64_t glyphs) {
    return 4 * metrics + (glyphs > metrics ? 2 * (glyphs - metrics) : 0);
}

static void walk_metrics(walk *w, const shape *root, uint32_t metrics, rule_id too_short,
                         rule_id too_long) {
    const uint64_t least = metrics_size(metrics, w->facts->counts.fewest_glyphs);
    const uint64_t most = metrics_size(metrics, w->facts->counts.glyphs);
    if (w->table->length < least) {
        walk_stop_at_length(w, too_short, least);
        return;
    }
    if (w->table->length > most) {
        table_report_length(w->s, w->table, too_long, most);
    }
    w->reach = w->table->length;
    walk_table(w, root);
}

void hmtx_check(walk *w) {
    const font_kind *kind = &w->facts->kind;
    if (kind->in_pdf && !kind->cff && !kind->cff2) {
        w->harmless_damage = RULE_PDF_HMTX_TOO_SHORT;
    }
    walk_metrics(w, &HorizontalMetrics_shape, w->facts->counts.h_metrics, RULE_HMTX_TOO_SHORT,
                 RULE_HMTX_TOO_LONG);
}

void vmtx_check(walk *w) {
    if (w->facts->kind.in_pdf) {
        w->harmless_damage = RULE_PDF_VMTX_TOO_SHORT;
    }
    walk_metrics(w, &VerticalMetrics_shape, w->facts->counts.v_metrics, RULE_VMTX_TOO_SHORT,
                 RULE_VMTX_TOO_LONG);
}

/* Glyphs after the long metrics repeat the last advance. */
static metrics_facts sum_advances(column advances, int64_t repeats) {
    metrics_facts sums = {.read = advances.w->s->config->scope == SCOPE_ALL &&
                                  walk_charge(advances.w, advances.count)};
    uint32_t advance = 0;
    for (uint32_t i = 0; sums.read && i < advances.count; i++) {
        advance = column_at(&advances, i);
        sums.largest_advance = advance > sums.largest_advance ? advance : sums.largest_advance;
        sums.advance_sum += advance;
        sums.advancing_glyphs += advance > 0;
    }
    sums.advance_sum += advance * (uint64_t)repeats;
    sums.advancing_glyphs += advance > 0 ? (uint64_t)repeats : 0;
    return sums;
}

static void check_hmtx(walk *w, const HorizontalMetrics *t) {
    const column advances = walk_column(w, &t->hMetrics, MEMBER(LongHorMetric, advanceWidth));
    w->facts->hmtx = sum_advances(advances, t->leftSideBearings.value);
}

static void check_vmtx(walk *w, const VerticalMetrics *t) {
    const column advances = walk_column(w, &t->vMetrics, MEMBER(LongVerMetric, advanceHeight));
    w->facts->vmtx = sum_advances(advances, t->topSideBearing.value);
}

static void check_advance_max(scan *s, spot stated, const metrics_facts *metrics) {
    if (scan_enter_if(s, STAGE_METRICS_ADVANCES, metrics->read) &&
        stated.value != metrics->largest_advance) {
        const bool exceeded = stated.value < metrics->largest_advance;
        spot_report(s, stated,
                    exceeded ? RULE_METRICS_ADVANCE_MAX_EXCEEDED : RULE_METRICS_ADVANCE_MAX_LOOSE,
                    metrics->largest_advance);
    }
}

void hmtx_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    check_advance_max(s, facts->hhea.advance_max, &facts->hmtx);
}

void vmtx_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    check_advance_max(s, facts->vhea.advance_max, &facts->vmtx);
}
