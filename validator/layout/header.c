/* The header that GSUB and GPOS have in common. */
#include "layout/layout.h"

CHECKED_SHAPE(LayoutHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, RANGE(0, 1, RULE_TABLE_VERSION)),
    OFFSET16(scriptListOffset, ScriptList, NULLABLE),
    OFFSET16(featureListOffset, FeatureList, NULLABLE),
    OFFSET16(lookupListOffset, LookupList, NULLABLE),
    IF(minorVersion >= 1, OFFSET32(featureVariationsOffset, FeatureVariations, NULLABLE)));

static void check_header(walk *w, const LayoutHeader *t) {
    layout_state *state = w->state;
    const field_value *lists[] = {&t->scriptListOffset, &t->featureListOffset,
                                  &t->lookupListOffset};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (lists[i]->value == 0) {
            walk_report(w, lists[i], RULE_LAYOUT_LIST_MISSING, 0);
        }
    }
    if (t->featureVariationsOffset.value != 0 && !w->facts->kind.variable) {
        walk_report(w, &t->featureVariationsOffset, RULE_LAYOUT_VARIATIONS_WITHOUT_AXES, 0);
    }
    deltas_check(w, &state->calls);
    const field_step list = {.name = "lookupList", .index = NO_ID};
    w->s->place.field = &list;
    if (scan_enter_if(w->s, STAGE_LAYOUT_CALLS, !w->cut) && calls_check(w, &state->calls) &&
        state->substitutes) {
        growth_check(w, &state->calls);
    }
    w->s->place.field = NULL;
}

/* Each list holds indexes into a later one, so the counts are looked up before the walk. */
static uint32_t count_of_list(span table, size_t member, size_t item_size, size_t *start) {
    *start = span_be(table, 2 * member, 2);
    const uint32_t count = *start ? span_be(table, *start, 2) : 0;
    return *start + 2 + count * item_size <= table.len ? count : NO_ID;
}

/* Returns the number of lookups. */
static uint32_t check_table(walk *w, bool substitutes) {
    enum { FEATURE_RECORD_SIZE = 6, OFFSET_SIZE = 2 };
    const span table = w->table->data;
    layout_state state = layout_state_of(w->facts);
    state.substitutes = substitutes;
    state.features = count_of_list(table, MEMBER(LayoutHeader, featureListOffset),
                                   FEATURE_RECORD_SIZE, &state.feature_list);
    state.lookups = count_of_list(table, MEMBER(LayoutHeader, lookupListOffset), OFFSET_SIZE,
                                  &state.lookup_list);
    calls_open(w, &state.calls, state.lookups == NO_ID ? 0 : state.lookups);
    layout_walk(w, &LayoutHeader_shape, &state);
    return state.lookups;
}

void gsub_check(walk *w) {
    w->facts->gsub.lookups = check_table(w, true);
}

void gpos_check(walk *w) {
    w->facts->gpos.lookups = check_table(w, false);
}
