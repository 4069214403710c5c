/* Single substitutions that add a delta, and so can give a glyph that the font does not have. That
 * is a danger only if the lookup can be applied to such a glyph.
 *
 * A feature applies a lookup to any glyph. So does a call, unless it is the first of its rule and
 * is on the first glyph: then nothing has changed the glyph since the subtable matched it. */
#include "layout/layout.h"

enum { WORK_PER_RANGE = 2, WORK_PER_NODE = 8, WORK_PER_STRAY = 256 };

static const glyph_bounds any_glyph = {0, UINT16_MAX + 1};

/* The greatest substitute for the covered glyphs within the bounds, or -1. The sum is taken modulo
 * 65536, so a range that wraps around passes through 65535. */
static int64_t greatest_substitute(const walk *w, const call_graph *graph, uint32_t node,
                                   glyph_bounds bounds) {
    const substitution *sub = &graph->substitutions[calls_node(graph, node)->first];
    const uint32_t delta = span_be(w->table->data, sub->outputs, 2);
    const uint32_t ranges = coverage_range_count(w, sub->coverage);
    const bool charged = walk_charge(w, (uint64_t)ranges * WORK_PER_RANGE);
    int64_t greatest = -1;
    for (uint32_t i = 0; charged && i < ranges; i++) {
        const glyph_range range = coverage_range(w, sub->coverage, i);
        const uint32_t from = range.first > bounds.first ? range.first : bounds.first;
        const uint32_t end = range.last < bounds.end ? range.last + 1 : bounds.end;
        if (from < end) {
            const uint32_t first = (from + delta) & UINT16_MAX;
            const uint32_t last = (end - 1 + delta) & UINT16_MAX;
            const uint32_t reached = last < first ? UINT16_MAX : last;
            greatest = reached > greatest ? reached : greatest;
        }
    }
    return greatest;
}

void deltas_note(walk *w, call_graph *graph, uint32_t node, spot delta) {
    delta.value = greatest_substitute(w, graph, node, any_glyph);
    if (delta.value < w->facts->counts.glyphs || !walk_charge(w, WORK_PER_STRAY)) {
        return;
    }
    stray_delta stray = {.node = node, .delta = delta};
    for (const field_step *step = w->s->place.field; step && stray.steps < MOST_STEPS;
         step = step->outer) {
        stray.way[stray.steps++] = *step;
    }
    stray_delta *all =
        scan_grow(w->s, graph->strays, graph->stray_count, &graph->stray_room, sizeof *all);
    if (all) {
        graph->strays = all;
        all[graph->stray_count++] = stray;
    }
}

/* Hands the glyphs that each node can be applied to on to its edges. A node is younger than its
 * parts, so one sweep takes them from a subtable to the lookups that it calls, and the next from
 * there to their subtables. */
static void sweep(const walk *w, const call_graph *graph, glyph_bounds *offered) {
    for (uint32_t at = (uint32_t)graph->node_count; at > NO_NODE; at--) {
        const call_node *node = calls_node(graph, at);
        if (!walk_charge(w, WORK_PER_NODE + 2 * (uint64_t)node->count)) {
            return;
        }
        const glyph_bounds glyphs =
            node->starts ? glyph_set_bounds(w, node->starts, node->starts_by_class) : offered[at];
        for (uint32_t edge = 0; edge < node->count; edge++) {
            const bool same = node->kind == NODE_CHOICE || (edge == 0 && node->opens_in_place);
            bounds_widen(&offered[calls_target(graph, node, edge)], same ? glyphs : any_glyph);
        }
    }
}

static void report(const walk *w, const call_graph *graph, stray_delta *stray,
                   glyph_bounds offered) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    const int64_t reached = greatest_substitute(w, graph, stray->node, offered);
    const field_step *outer = w->s->place.field;
    w->s->place.field = NULL;
    for (size_t i = stray->steps; i > 0; i--) {
        stray->way[i - 1].outer = w->s->place.field;
        w->s->place.field = &stray->way[i - 1];
    }
    if (reached >= glyphs) {
        stray->delta.value = reached;
    }
    spot_report(w->s, stray->delta,
                reached >= glyphs ? RULE_TABLE_GLYPH_OUT_OF_RANGE : RULE_GSUB_UNREACHED_DELTA,
                glyphs);
    w->s->place.field = outer;
}

void deltas_check(walk *w, call_graph *graph) {
    glyph_bounds *offered = graph->stray_count > 0 && !w->s->halted
                                ? scan_alloc(w->s, graph->node_count + 1, sizeof *offered)
                                : NULL;
    if (!offered) {
        return;
    }
    for (uint32_t i = 0; i < graph->lookup_count; i++) {
        if (graph->lookups[i].tags) {
            offered[graph->lookups[i].node] = any_glyph;
        }
    }
    /* In a damaged table some callers are unknown. */
    if (!w->cut) {
        sweep(w, graph, offered);
        sweep(w, graph, offered);
    }
    for (size_t i = 0; i < graph->stray_count && !w->s->halted; i++) {
        stray_delta *stray = &graph->strays[i];
        report(w, graph, stray, w->cut ? any_glyph : offered[stray->node]);
    }
    scan_free(w->s, offered);
}
