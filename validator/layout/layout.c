/* What the walks of all layout tables have in common. */
#include "layout/layout.h"

/* HarfBuzz gives up on a table after reading this much, and so no ordinary font has more. */
enum { UNFOLDED_PER_BYTE = 64, UNFOLDED_ANYWAY = 16384 };

layout_state layout_state_of(const font_facts *facts) {
    return (layout_state){.store = &facts->gdef.store,
                          .store_unknown = facts->kind.has_gdef && !facts->gdef.read};
}

void layout_walk(walk *w, const shape *root, layout_state *state) {
    scan_enter(w->s, STAGE_LAYOUT_TABLES);
    w->state = state;
    w->unknown_format_stops = w->subtables_follow = true;
    walk_table(w, root);
    calls_release(w->s, &state->calls);
    if (w->cut) {
        scan_cut(w->s, STAGE_LAYOUT_TABLES);
    }

    const uint64_t earned = (uint64_t)w->table->length * UNFOLDED_PER_BYTE;
    const uint64_t most = earned > UNFOLDED_ANYWAY ? earned : UNFOLDED_ANYWAY;
    if (w->unfolded > most) {
        spot_report(w->s, (spot){.table = w->table, .value = (int64_t)w->unfolded},
                    RULE_LAYOUT_SHARING, (int64_t)most);
    }
}

void layout_check_tags(const column *tags) {
    const bool charged = walk_charge(tags->w, 4 * (uint64_t)tags->count);
    for (uint32_t i = 0; charged && i < tags->count; i++) {
        span tag;
        if (span_slice(tags->w->table->data, column_spot(tags, i).at, 4, &tag) &&
            !tag_is_valid(tag)) {
            column_report(tags, i, RULE_LAYOUT_TAG_INVALID, 0);
        }
    }
}

void layout_check_indexes(const column *indexes, uint32_t count, rule_id rule) {
    const bool charged = walk_charge(indexes->w, indexes->count);
    for (uint32_t i = 0; charged && i < indexes->count; i++) {
        if (column_at(indexes, i) >= count) {
            column_report(indexes, i, rule, count);
        }
    }
}
