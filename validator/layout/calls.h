/* Which lookups a lookup calls. The walk builds the graph, with one node for each shared subtable,
 * and it is judged once every lookup is known. */
#ifndef CFFGUARD_LAYOUT_CALLS_H
#define CFFGUARD_LAYOUT_CALLS_H

#include "walker/walker.h"

/* How a subtable of GSUB says what each covered glyph becomes. */
typedef enum {
    OUTPUT_DELTA,
    OUTPUT_GLYPHS,
    OUTPUT_SEQUENCES,
    OUTPUT_ALTERNATES,
    OUTPUT_LIGATURES,
} output_form;

/* The places count from the start of the table. */
typedef struct {
    output_form form;
    uint32_t start, coverage, outputs, count;
} substitution;

/* A CHOICE is a lookup, a subtable or a rule set: one of its edges, which are nodes, applies. A
 * RULE calls all of its edges, which are lookups. Node 0 does nothing, and is not stored. */
typedef enum { NODE_CHOICE, NODE_RULE, NODE_SUBSTITUTION } node_kind;
enum { NO_NODE = 0 };

typedef struct {
    node_kind kind;
    uint32_t first, count; /* of its edges; `first` alone is the index of a substitution */

    /* At worst, for one match. */
    uint32_t calls, depth;
    uint32_t steps, added; /* the substitutions made, and the glyphs that they add */

    /* For whoever is going through the graph. */
    uint32_t mark, next_edge, caller, lookup;
} call_node;

typedef struct {
    uint32_t node;
    bool used; /* by a feature */
    bool recursive;
} lookup_entry;

typedef struct {
    lookup_entry *lookups;
    uint32_t lookup_count;
    column offsets; /* of the LookupList, where findings point */

    call_node *nodes;
    uint32_t *edges;
    substitution *substitutions;
    size_t node_count, edge_count, substitution_count;
    size_t node_room, edge_room, substitution_room;
} call_graph;

/* A zeroed graph is one of no lookups. */
void calls_open(walk *w, call_graph *graph, uint32_t lookups);
void calls_release(scan *s, call_graph *graph);

/* These return the node, for a check to leave as its summary. */
uint32_t calls_add_substitution(walk *w, call_graph *graph, substitution noted, uint32_t added);
uint32_t calls_add_rule(walk *w, call_graph *graph, const column *lookups);
uint32_t calls_add_choice(walk *w, call_graph *graph, const field_value *offsets);

void calls_name_lookups(walk *w, call_graph *graph, const field_value *offsets);
void calls_mark_used(call_graph *graph, const column *lookups);

static inline call_node *calls_node(const call_graph *graph, uint32_t node) {
    return &graph->nodes[node - 1];
}

/* The node that an edge of `from` leads to. */
static inline uint32_t calls_target(const call_graph *graph, const call_node *from, uint32_t edge) {
    const uint32_t stored = graph->edges[from->first + edge];
    return from->kind == NODE_RULE ? graph->lookups[stored].node : stored;
}

/* Reports on the lookup, with this {found}. */
void calls_report(const call_graph *graph, uint32_t lookup, rule_id rule, int64_t found,
                  int64_t limit);

/* Finds cycles, and fills in the totals of every node. False if a finding makes them useless. */
bool calls_check(walk *w, call_graph *graph);

/* Bounds the number of glyphs that the lookups can make of one. */
void growth_check(walk *w, call_graph *graph);

#endif
