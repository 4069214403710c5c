/* What the tables of a variable font demand of each other, and of its other tables. */
#include "design_space/axes.h"
#include "design_space/design_space.h"

/* Readers take an empty table for a missing one. */
static const sfnt_table *filled(const sfnt_face *face, const char *tag) {
    const sfnt_table *table = face_table(face, tag);
    return table && table->length > 0 ? table : NULL;
}

static void check_company(scan *s, const sfnt_face *face) {
    static const char needs[][2][5] = {{"fvar", "STAT"}, {"avar", "fvar"}, {"HVAR", "fvar"},
                                       {"VVAR", "fvar"}, {"VVAR", "vmtx"}, {"MVAR", "fvar"}};
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        const sfnt_table *table = filled(face, needs[i][0]);
        if (table && !filled(face, needs[i][1])) {
            table_report_tag(s, table, RULE_VARIABLE_TABLE_MISSING, span_text(needs[i][1]));
        }
    }
}

static void check_metrics_tables(scan *s, const sfnt_face *face, const sfnt_table *fvar) {
    static const char varied_by[][2][5] = {{"hmtx", "HVAR"}, {"vmtx", "VVAR"}};
    static const char unused[][5] = {"hdmx", "VDMX"};
    for (size_t i = 0; i < COUNT_OF(varied_by); i++) {
        if (filled(face, varied_by[i][0]) && !filled(face, varied_by[i][1])) {
            table_report_tag(s, fvar, RULE_VARIABLE_METRICS_MISSING, span_text(varied_by[i][1]));
        }
    }
    for (size_t i = 0; i < COUNT_OF(unused); i++) {
        if (filled(face, unused[i])) {
            table_report_tag(s, fvar, RULE_VARIABLE_TABLE_UNUSED, span_text(unused[i]));
        }
    }
}

/* The class whose percentage is nearest. Halfway between two, either will do. */
static bool has_width_class(int64_t width, int64_t class) {
    static const int64_t half_percents[] = {100, 125, 150, 175, 200, 225, 250, 300, 400};
    const int64_t last = COUNT_OF(half_percents);
    if (class < 1 || class > last) {
        return false;
    }
    const int64_t own = half_percents[class - 1];
    return (class == 1 || 4 * width >= (half_percents[class - 2] + own) * FIXED_ONE) &&
           (class == last || 4 * width <= (own + half_percents[class]) * FIXED_ONE);
}

/* A weight class is whole, and an angle is rounded differently from tool to tool. */
static bool mirrors(mirrored_axis axis, int64_t value, int64_t copy) {
    if (axis == MIRRORED_WIDTH) {
        return has_width_class(value, copy);
    }
    const int64_t error = value - (axis == MIRRORED_WEIGHT ? copy * FIXED_ONE : copy);
    const int64_t allowed = axis == MIRRORED_WEIGHT ? FIXED_ONE / 2 : 1;
    return error >= -allowed && error <= allowed;
}

static void check_defaults(scan *s, const font_facts *facts) {
    const spot copies[] = {[MIRRORED_WEIGHT] = facts->os2.weight_class,
                           [MIRRORED_WIDTH] = facts->os2.width_class,
                           [MIRRORED_SLANT] = facts->post.italic_angle};
    for (mirrored_axis axis = 0; axis < MIRRORED_AXES; axis++) {
        const spot value = facts->fvar.defaults[axis];
        if (value.table && scan_enter_if(s, STAGE_AXIS_DEFAULTS, copies[axis].table != NULL) &&
            !mirrors(axis, value.value, copies[axis].value)) {
            spot_report_text(s, value, RULE_VARIABLE_DEFAULT_DIFFERS, 0,
                             span_text(copies[axis].name));
        }
    }
}

/* The last range of gasp has no limit to vary. */
static void check_gasp_range(scan *s, const sfnt_face *face, spot range) {
    const sfnt_table *gasp = face_table(face, "gasp");
    const int64_t ranges = gasp ? span_be(gasp->data, 2, 2) : 0;
    if (range.table && (!gasp || gasp->readable) && range.value + 1 >= ranges) {
        spot_report(s, range, RULE_MVAR_GASP_RANGE, ranges);
    }
}

void variable_font_check(scan *s, const sfnt_face *face, const font_facts *facts) {
    static const char own[][5] = {"fvar", "avar", "HVAR", "VVAR", "MVAR"};
    bool applies = false;
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        applies |= filled(face, own[i]) != NULL;
    }
    /* A PDF keeps only the tables that draw glyphs. */
    if (!applies || facts->kind.in_pdf ||
        !scan_enter_if(s, STAGE_VARIABLE_FONT, s->config->scope == SCOPE_ALL)) {
        return;
    }
    check_company(s, face);
    if (facts->fvar.records.len > 0) {
        check_metrics_tables(s, face, face_table(face, "fvar"));
        side_bearings_check(s, face, facts);
    }
    check_defaults(s, facts);
    check_gasp_range(s, face, facts->mvar.gasp_range);
    if (facts->vvar.origin_map.value != 0 && !(facts->kind.cff2 && filled(face, "VORG"))) {
        spot_report(s, facts->vvar.origin_map, RULE_VARIABLE_ORIGINS_UNUSED, 0);
    }
}
