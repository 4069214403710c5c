#include "layout/calls.h"

/* HarfBuzz stops at the first of these. No ordinary font comes near the others. */
enum { MOST_DEPTH = 64, MOST_CALLS = 4096, MOST_TRIES = 1 << 18 };
enum { WORK_PER_NODE = 24, WORK_PER_EDGE = 4 };

static uint32_t sum(uint32_t a, uint32_t b) {
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

static uint32_t greater(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* ---- Building ---- */

void calls_open(walk *w, call_graph *graph, uint32_t lookups) {
    const bool wanted = lookups > 0 && walk_charge(w, lookups);
    graph->lookups = wanted ? scan_alloc(w->s, lookups, sizeof *graph->lookups) : NULL;
    graph->lookup_count = graph->lookups ? lookups : 0;
}

void calls_release(scan *s, call_graph *graph) {
    scan_free(s, graph->lookups);
    scan_free(s, graph->nodes);
    scan_free(s, graph->edges);
    scan_free(s, graph->substitutions);
    scan_free(s, graph->strays);
}

static uint32_t add_node(walk *w, call_graph *graph, call_node node) {
    call_node *nodes =
        walk_charge(w, WORK_PER_NODE + (uint64_t)node.count * WORK_PER_EDGE)
            ? scan_grow(w->s, graph->nodes, graph->node_count, &graph->node_room, sizeof *nodes)
            : NULL;
    if (!nodes) {
        return NO_NODE;
    }
    graph->nodes = nodes;
    nodes[graph->node_count++] = node;
    return (uint32_t)graph->node_count;
}

static void add_edge(walk *w, call_graph *graph, call_node *from, uint32_t to) {
    uint32_t *edges =
        scan_grow(w->s, graph->edges, graph->edge_count, &graph->edge_room, sizeof *edges);
    if (edges) {
        graph->edges = edges;
        edges[graph->edge_count++] = to;
        from->count++;
    }
}

uint32_t calls_add_substitution(walk *w, call_graph *graph, substitution noted, uint32_t added,
                                uint32_t tries) {
    substitution *all = scan_grow(w->s, graph->substitutions, graph->substitution_count,
                                  &graph->substitution_room, sizeof *all);
    if (!all) {
        return NO_NODE;
    }
    graph->substitutions = all;
    all[graph->substitution_count] = noted;
    return add_node(w, graph,
                    (call_node){.kind = NODE_SUBSTITUTION,
                                .first = (uint32_t)graph->substitution_count++,
                                .tries = tries,
                                .steps = 1,
                                .added = added});
}

uint32_t calls_add_rule(walk *w, call_graph *graph, const column *lookups, bool opens_in_place) {
    call_node rule = {.kind = NODE_RULE,
                      .first = (uint32_t)graph->edge_count,
                      .opens_in_place = opens_in_place,
                      .tries = 1};
    for (uint32_t i = 0; i < lookups->count && !w->s->halted; i++) {
        const uint32_t lookup = column_at(lookups, i);
        if (lookup < graph->lookup_count) {
            add_edge(w, graph, &rule, lookup);
        }
    }
    return rule.count > 0 ? add_node(w, graph, rule) : NO_NODE;
}

static call_node gather(walk *w, call_graph *graph, const field_value *offsets,
                        uint32_t (*combine)(uint32_t, uint32_t)) {
    call_node choice = {.kind = NODE_CHOICE, .first = (uint32_t)graph->edge_count};
    int64_t last = NO_NODE;
    for (uint32_t i = 0; i < offsets->value && !w->s->halted; i++) {
        const int64_t node = walk_summary(w, offsets, i);
        choice.tries =
            combine(choice.tries, node > NO_NODE ? calls_node(graph, (uint32_t)node)->tries : 1);
        if (node > NO_NODE && node != last) {
            add_edge(w, graph, &choice, (uint32_t)node);
            last = node;
        }
    }
    return choice;
}

uint32_t calls_add_choice(walk *w, call_graph *graph, const field_value *offsets) {
    const call_node choice = gather(w, graph, offsets, sum);
    if (offsets->value > 1) {
        return add_node(w, graph, choice);
    }
    graph->edge_count = choice.first;
    return choice.count > 0 ? graph->edges[choice.first] : NO_NODE;
}

uint32_t calls_add_rule_sets(walk *w, call_graph *graph, const field_value *offsets) {
    const call_node choice = gather(w, graph, offsets, greater);
    return choice.count > 0 ? add_node(w, graph, choice) : NO_NODE;
}

void calls_name_lookups(walk *w, call_graph *graph, const field_value *offsets) {
    graph->offsets = walk_items(w, offsets);
    for (uint32_t i = 0; i < graph->lookup_count; i++) {
        const int64_t node = walk_summary(w, offsets, i);
        graph->lookups[i].node = node > NO_NODE ? (uint32_t)node : NO_NODE;
    }
}

void calls_mark_used(call_graph *graph, const column *lookups, tag_set tags) {
    for (uint32_t i = 0; i < lookups->count; i++) {
        const uint32_t lookup = column_at(lookups, i);
        if (lookup < graph->lookup_count) {
            graph->lookups[lookup].tags |= tags;
        }
    }
}

/* ---- Judging ---- */

enum { UNSEEN, OPEN, DONE };

void calls_report(const call_graph *graph, uint32_t lookup, rule_id rule, int64_t found,
                  int64_t limit) {
    spot where = column_spot(&graph->offsets, lookup);
    where.value = found;
    spot_report(graph->offsets.w->s, where, rule, limit);
}

static void take_in(call_node *node, const call_node *target) {
    uint32_t (*const combine)(uint32_t, uint32_t) = node->kind == NODE_RULE ? sum : greater;
    const uint32_t call = node->kind == NODE_RULE ? 1 : 0;
    node->calls = combine(node->calls, sum(target->calls, call));
    node->depth = greater(node->depth, target->depth + call);
    node->called_tries =
        combine(node->called_tries, sum(target->called_tries, call * target->tries));
    node->steps = combine(node->steps, target->steps);
    node->added = combine(node->added, target->added);
}

/* Depth first. Each open node names its caller, so there is no stack. */
static void total_lookup(call_graph *graph, uint32_t lookup) {
    const call_node nothing = {.mark = DONE};
    uint32_t at = graph->lookups[lookup].node;
    if (at == NO_NODE || calls_node(graph, at)->mark != UNSEEN) {
        return;
    }
    calls_node(graph, at)->lookup = lookup;
    while (at != NO_NODE) {
        call_node *node = calls_node(graph, at);
        node->mark = node->next_edge < node->count ? OPEN : DONE;
        if (node->mark == DONE) {
            at = node->caller;
            continue;
        }
        const uint32_t next = calls_target(graph, node, node->next_edge);
        const call_node *target = next == NO_NODE ? &nothing : calls_node(graph, next);
        const uint32_t entered =
            node->kind == NODE_RULE ? graph->edges[node->first + node->next_edge] : node->lookup;
        if (target->mark == UNSEEN) {
            calls_node(graph, next)->caller = at;
            calls_node(graph, next)->lookup = entered;
            at = next;
            continue;
        }
        graph->lookups[entered].recursive |= target->mark == OPEN;
        take_in(node, target);
        node->next_edge++;
    }
}

/* False if the features together try too much on one glyph. */
static bool check_tries(const call_graph *graph) {
    uint32_t total = 0;
    uint32_t most = 0;
    uint32_t costliest = 0;
    for (uint32_t i = 0; i < graph->lookup_count; i++) {
        if (graph->lookups[i].tags && graph->lookups[i].node != NO_NODE) {
            const call_node *node = calls_node(graph, graph->lookups[i].node);
            const uint32_t tries = sum(node->tries, node->called_tries);
            total = sum(total, tries);
            costliest = tries > most ? i : costliest;
            most = greater(most, tries);
        }
    }
    if (total > MOST_TRIES) {
        calls_report(graph, costliest, RULE_LAYOUT_TOO_MANY_TRIES, total, MOST_TRIES);
    }
    return total <= MOST_TRIES;
}

bool calls_check(walk *w, call_graph *graph) {
    call_node worst = {0};
    uint32_t deepest = 0;
    uint32_t busiest = 0;
    bool sound = true;
    for (uint32_t i = 0; i < graph->lookup_count; i++) {
        total_lookup(graph, i);
    }
    for (uint32_t i = 0; i < graph->lookup_count; i++) {
        if (graph->lookups[i].recursive) {
            calls_report(graph, i, RULE_LAYOUT_LOOKUP_RECURSION, i, 0);
            sound = false;
        } else if (graph->lookups[i].node != NO_NODE) {
            const call_node *node = calls_node(graph, graph->lookups[i].node);
            deepest = node->depth > worst.depth ? i : deepest;
            busiest = node->calls > worst.calls ? i : busiest;
            take_in(&worst, node);
        }
    }
    if (sound && worst.depth > MOST_DEPTH) {
        calls_report(graph, deepest, RULE_LAYOUT_CALLS_TOO_DEEP, worst.depth, MOST_DEPTH);
        sound = false;
    }
    if (sound && worst.calls > MOST_CALLS) {
        calls_report(graph, busiest, RULE_LAYOUT_TOO_MANY_CALLS, worst.calls, MOST_CALLS);
        sound = false;
    }
    return sound && !w->s->halted && check_tries(graph);
}
