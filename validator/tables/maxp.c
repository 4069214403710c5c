/* maxp, the maximum profile. */
#include "tables/tables.h"

/* Readers take every version from 1.0 on for 1.0. */
CHECKED_SHAPE(MaximumProfile, check_profile,
    VERSION16DOT16(version),
    U16(numGlyphs),
    IF(version >= MAXP_TRUETYPE, U16(maxPoints)),
    IF(version >= MAXP_TRUETYPE, U16(maxContours)),
    IF(version >= MAXP_TRUETYPE, U16(maxCompositePoints)),
    IF(version >= MAXP_TRUETYPE, U16(maxCompositeContours)),
    IF(version >= MAXP_TRUETYPE, U16(maxZones, RANGE(1, 2, RULE_MAXP_ZONES))),
    IF(version >= MAXP_TRUETYPE, U16(maxTwilightPoints)),
    IF(version >= MAXP_TRUETYPE, U16(maxStorage)),
    IF(version >= MAXP_TRUETYPE, U16(maxFunctionDefs)),
    IF(version >= MAXP_TRUETYPE, U16(maxInstructionDefs)),
    IF(version >= MAXP_TRUETYPE, U16(maxStackElements)),
    IF(version >= MAXP_TRUETYPE, U16(maxSizeOfInstructions)),
    IF(version >= MAXP_TRUETYPE, U16(maxComponentElements)),
    IF(version >= MAXP_TRUETYPE, U16(maxComponentDepth)));

static void check_profile(walk *w, const MaximumProfile *t) {
    w->facts->maxp.version = walk_spot(w, &t->version);
    w->facts->maxp.glyphs = walk_spot(w, &t->numGlyphs);
    const field_value *maxima[MAXIMUM_COUNT] = {
        [MAX_POINTS] = &t->maxPoints,
        [MAX_CONTOURS] = &t->maxContours,
        [MAX_COMPOSITE_POINTS] = &t->maxCompositePoints,
        [MAX_COMPOSITE_CONTOURS] = &t->maxCompositeContours,
        [MAX_SIZE_OF_INSTRUCTIONS] = &t->maxSizeOfInstructions,
        [MAX_COMPONENT_ELEMENTS] = &t->maxComponentElements,
        [MAX_COMPONENT_DEPTH] = &t->maxComponentDepth,
    };
    for (size_t i = 0; i < MAXIMUM_COUNT; i++) {
        w->facts->maxp.maxima[i] = walk_spot(w, maxima[i]);
    }
    w->facts->maxp.zones = (uint32_t)t->maxZones.value;
    w->facts->maxp.twilight_points = (uint32_t)t->maxTwilightPoints.value;
    w->facts->maxp.storage = (uint32_t)t->maxStorage.value;
    w->facts->maxp.function_defs = (uint32_t)t->maxFunctionDefs.value;
    w->facts->maxp.instruction_defs = (uint32_t)t->maxInstructionDefs.value;
    w->facts->maxp.stack_elements = (uint32_t)t->maxStackElements.value;
}

void maxp_check(walk *w) {
    walk_table(w, &MaximumProfile_shape);
}

static void agree_with_charstrings(scan *s, const font_facts *facts) {
    const uint32_t drawn = facts->kind.charstrings;
    if (facts->maxp.version.value != MAXP_COMPACT) {
        spot_report(s, facts->maxp.version, RULE_MAXP_VERSION, 0);
    }
    if (drawn == NO_ID) {
        scan_cut(s, STAGE_SFNT_MAXP);
    } else if (facts->maxp.glyphs.value != drawn) {
        spot_report(s, facts->maxp.glyphs, RULE_MAXP_GLYPH_COUNT, drawn);
    }
}

static void agree_with_other_outlines(scan *s, const font_facts *facts) {
    const spot version = facts->maxp.version;
    if (facts->kind.truetype && version.value < MAXP_TRUETYPE) {
        spot_report(s, version, RULE_MAXP_MAXIMA_MISSING, 0);
    } else if (version.value != MAXP_COMPACT && version.value != MAXP_TRUETYPE) {
        spot_report(s, version, RULE_TABLE_VERSION, 0);
    }
    if (facts->maxp.glyphs.value == 0) {
        spot_report(s, facts->maxp.glyphs, RULE_MAXP_NO_GLYPHS, 0);
    }
}

void maxp_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    if (!facts->maxp.glyphs.table) {
        return;
    }
    const bool compact = facts->kind.cff || facts->kind.cff2;
    (compact ? agree_with_charstrings : agree_with_other_outlines)(s, facts);

    if (facts->maxp.maxima[MAX_POINTS].table) {
        facts->counts.zones = facts->maxp.zones;
        facts->counts.twilight_points = facts->maxp.twilight_points;
        facts->counts.storage = facts->maxp.storage;
        facts->counts.function_defs = facts->maxp.function_defs;
        facts->counts.instruction_defs = facts->maxp.instruction_defs;
        facts->counts.stack_elements = facts->maxp.stack_elements;
    }

    /* Where maxp and the outlines disagree, other tables may follow either. */
    const uint32_t declared = (uint32_t)facts->maxp.glyphs.value;
    const uint32_t drawn = facts->kind.charstrings == NO_ID ? declared : facts->kind.charstrings;
    if (declared > 0 || compact) {
        facts->counts.glyphs = declared > drawn ? declared : drawn;
        facts->counts.fewest_glyphs = declared < drawn ? declared : drawn;
    }
}

uint32_t maxp_glyphs(const sfnt_table *maxp) {
    enum { GLYPHS_AT = 4 };
    span field;
    return maxp && maxp->readable && span_slice(maxp->data, GLYPHS_AT, 2, &field)
               ? span_be(field, 0, 2)
               : NO_ID;
}
