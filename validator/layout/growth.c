/* How many glyphs the lookups of GSUB can make of one. Each multiplies what the one before left, so
 * a small table can ask for more memory than there is.
 *
 * The stages of a plan, and the lookups of each, are taken from last to first. After each lookup,
 * `sizes` has for every glyph the most that it and the later ones can make of it. Every feature is
 * taken to be on, and every context to match. */
#include "layout/layout.h"

typedef struct {
    uint32_t most_steps; /* of one lookup */
    uint32_t most_glyphs;
} estimate;

/* The first counts one substitution for each match. Its limit is twice the length at which HarfBuzz
 * gives up on a short text. The second counts them all, and is far too high for a font whose rules
 * add a glyph and then take it away again. */
static const estimate estimates[] = {{1, 1 << 15}, {UINT32_MAX, 1 << 24}};

enum { WORK_PER_GLYPH = 4, WORK_PER_OUTPUT = 2, WORK_PER_NODE = 8, FIRST_MARK = 3 };

typedef struct {
    walk *w;
    call_graph *graph;
    estimate kind;
    uint32_t glyphs;
    uint32_t *sizes, *next_sizes; /* one step reads the first and writes the second */
    uint32_t *changed;            /* the glyphs for which they differ */
    uint32_t changed_count;
    /* A call changes one glyph, while a step here changes all. So a lookup's steps raise no size
     * by more than their number, times the most that the first step gained for any glyph. */
    uint32_t *sizes_before; /* the current lookup */
    uint32_t most_gain;
    uint64_t gain_allowed;
    uint32_t *reached; /* the nodes that the current lookup leads to */
    size_t reached_count;
    uint32_t mark; /* which those nodes have */
    uint32_t greatest, greatest_glyph;
} growth;

static uint32_t word_at(const growth *g, size_t at) {
    return span_be(g->w->table->data, at, 2);
}

static bool is_exceeded(const growth *g) {
    return g->greatest > g->kind.most_glyphs;
}

static uint32_t size_of(const growth *g, uint32_t glyph) {
    return glyph < g->glyphs ? g->sizes[glyph] : 1;
}

/* A Sequence gives all of its items. An AlternateSet and a LigatureSet give one. */
static uint32_t size_of_list(const growth *g, output_form form, size_t list) {
    const uint32_t count = word_at(g, list);
    uint64_t total = 0;
    if (!walk_charge(g->w, (uint64_t)count * WORK_PER_OUTPUT)) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t item = word_at(g, list + 2 + 2 * i);
        const uint32_t size = size_of(g, form == OUTPUT_LIGATURES ? word_at(g, list + item) : item);
        if (form == OUTPUT_SEQUENCES) {
            total += size;
        } else if (size > total) {
            total = size;
        }
    }
    return total <= g->kind.most_glyphs ? (uint32_t)total : g->kind.most_glyphs + 1;
}

static uint32_t size_of_output(const growth *g, const substitution *sub, uint32_t glyph,
                               uint32_t index) {
    if (sub->form == OUTPUT_DELTA) {
        return size_of(g, (glyph + word_at(g, sub->outputs)) & UINT16_MAX);
    }
    if (index >= sub->count) {
        return 1;
    }
    const uint32_t item = word_at(g, sub->outputs + 2 * (size_t)index);
    return sub->form == OUTPUT_GLYPHS ? size_of(g, item)
                                      : size_of_list(g, sub->form, (size_t)sub->start + item);
}

static void raise_size(growth *g, uint32_t glyph, uint32_t size) {
    if (g->gain_allowed > 0 && size > g->sizes_before[glyph] + g->gain_allowed) {
        size = (uint32_t)(g->sizes_before[glyph] + g->gain_allowed);
    }
    if (size <= g->next_sizes[glyph]) {
        return;
    }
    g->most_gain = size - g->sizes[glyph] > g->most_gain ? size - g->sizes[glyph] : g->most_gain;
    if (g->next_sizes[glyph] == g->sizes[glyph]) {
        g->changed[g->changed_count++] = glyph;
    }
    g->next_sizes[glyph] = size;
    if (size > g->greatest) {
        g->greatest = size;
        g->greatest_glyph = glyph;
    }
}

static void substitute(growth *g, const substitution *sub) {
    const uint32_t ranges = coverage_range_count(g->w, sub->coverage);
    for (uint32_t i = 0; i < ranges; i++) {
        const glyph_range range = coverage_range(g->w, sub->coverage, i);
        const uint32_t count = range.last >= range.first ? range.last - range.first + 1 : 0;
        if (!walk_charge(g->w, (uint64_t)(count + 1) * WORK_PER_GLYPH)) {
            return;
        }
        for (uint32_t k = 0; k < count && range.first + k < g->glyphs; k++) {
            raise_size(g, range.first + k,
                       size_of_output(g, sub, range.first + k, range.index + k));
        }
    }
}

/* Any one of the lookup's substitutions. False if that made no glyph larger. */
static bool take_step(growth *g) {
    const bool charged = walk_charge(g->w, g->reached_count);
    for (size_t i = 0; charged && i < g->reached_count && !g->w->s->halted; i++) {
        const call_node *node = calls_node(g->graph, g->reached[i]);
        if (node->kind == NODE_SUBSTITUTION) {
            substitute(g, &g->graph->substitutions[node->first]);
        }
    }
    const bool changed = g->changed_count > 0;
    while (g->changed_count > 0) {
        const uint32_t glyph = g->changed[--g->changed_count];
        g->sizes[glyph] = g->next_sizes[glyph];
    }
    return changed;
}

static void reach(growth *g, uint32_t node) {
    if (node != NO_NODE && calls_node(g->graph, node)->mark != g->mark) {
        calls_node(g->graph, node)->mark = g->mark;
        g->reached[g->reached_count++] = node;
    }
}

static void apply_lookup(growth *g, uint32_t lookup) {
    const uint32_t root = g->graph->lookups[lookup].node;
    g->reached_count = 0;
    g->mark++;
    reach(g, root);
    for (size_t i = 0; i < g->reached_count; i++) {
        const call_node *node = calls_node(g->graph, g->reached[i]);
        if (!walk_charge(g->w, WORK_PER_NODE + 2 * (uint64_t)node->count)) {
            return;
        }
        for (uint32_t edge = 0; edge < node->count; edge++) {
            reach(g, calls_target(g->graph, node, edge));
        }
    }
    const uint32_t all_steps = calls_node(g->graph, root)->steps;
    const uint32_t steps = all_steps < g->kind.most_steps ? all_steps : g->kind.most_steps;
    if (steps > 1 && walk_charge(g->w, g->glyphs / 4)) {
        memcpy(g->sizes_before, g->sizes, g->glyphs * sizeof *g->sizes);
    }
    g->gain_allowed = g->most_gain = 0;
    for (uint32_t step = 0; step < steps && !is_exceeded(g) && take_step(g); step++) {
        g->gain_allowed = step == 0 ? (uint64_t)steps * g->most_gain : g->gain_allowed;
    }
}

static bool is_applied(const call_graph *graph, uint32_t lookup, tag_set stage) {
    return graph->lookups[lookup].tags & stage && graph->lookups[lookup].node != NO_NODE;
}

/* Most fonts stay within the limit even if every lookup applied to every glyph. */
static bool could_exceed(const call_graph *graph, const stage_plan *plan, uint32_t most) {
    uint64_t size = 1;
    for (size_t stage = 0; stage < plan->count; stage++) {
        for (uint32_t i = 0; i < graph->lookup_count && size <= most; i++) {
            if (is_applied(graph, i, plan->stages[stage])) {
                size *= 1 + (uint64_t)calls_node(graph, graph->lookups[i].node)->added;
            }
        }
    }
    return size > most;
}

static void apply_stage(growth *g, tag_set stage) {
    for (uint32_t i = g->graph->lookup_count; i > 0 && !g->w->s->halted; i--) {
        if (is_applied(g->graph, i - 1, stage)) {
            apply_lookup(g, i - 1);
        }
        if (is_exceeded(g)) {
            calls_report(g->graph, i - 1, RULE_GSUB_GROWTH, g->greatest_glyph, g->kind.most_glyphs);
            return;
        }
    }
}

/* False if it has passed the limit. */
static bool apply_plan(walk *w, call_graph *graph, const stage_plan *plan, estimate kind,
                       uint32_t *mark) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    growth g = {.w = w,
                .graph = graph,
                .kind = kind,
                .glyphs = glyphs <= UINT16_MAX ? glyphs : UINT16_MAX + 1,
                .mark = *mark};
    if (g.glyphs == 0 || !walk_charge(w, g.glyphs)) {
        return true;
    }
    g.sizes = scan_resize(w->s, NULL, 4 * (size_t)g.glyphs, sizeof *g.sizes);
    g.reached = scan_resize(w->s, NULL, graph->node_count, sizeof *g.reached);
    if (g.sizes && g.reached) {
        g.next_sizes = g.sizes + g.glyphs;
        g.changed = g.next_sizes + g.glyphs;
        g.sizes_before = g.changed + g.glyphs;
        for (uint32_t glyph = 0; glyph < g.glyphs; glyph++) {
            g.sizes[glyph] = g.next_sizes[glyph] = 1;
        }
        for (size_t stage = plan->count; stage > 0 && !is_exceeded(&g); stage--) {
            apply_stage(&g, plan->stages[stage - 1]);
        }
    }
    scan_free(w->s, g.sizes);
    scan_free(w->s, g.reached);
    *mark = g.mark;
    return !is_exceeded(&g);
}

void growth_check(walk *w, call_graph *graph) {
    uint32_t mark = FIRST_MARK;
    bool within = true;
    for (size_t i = 0; within && i < COUNT_OF(estimates) * STAGE_PLANS; i++) {
        const estimate kind = estimates[i / STAGE_PLANS];
        const stage_plan plan = stages_plan(i % STAGE_PLANS);
        within = walk_charge(w, plan.count * graph->lookup_count) &&
                 (!could_exceed(graph, &plan, kind.most_glyphs) ||
                  apply_plan(w, graph, &plan, kind, &mark));
    }
}
