/* Which lookups a lookup calls. The walk builds the graph, with one node for each shared subtable,
 * and it is judged once every lookup is known. */
#ifndef CFFGUARD_LAYOUT_CALLS_H
#define CFFGUARD_LAYOUT_CALLS_H

#include "layout/stages.h"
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

/* A subtable whose delta leads some covered glyph out of the font, and the way to it. */
enum { MOST_STEPS = 4 };
typedef struct {
    uint32_t node;
    spot delta;
    field_step way[MOST_STEPS]; /* from the innermost; their links are stale */
    size_t steps;
} stray_delta;

/* The glyphs from `first` up to, but without, `end`. */
typedef struct {
    uint32_t first, end;
} glyph_bounds;

static inline void bounds_widen(glyph_bounds *bounds, glyph_bounds by) {
    if (bounds->first >= bounds->end) {
        *bounds = by;
    } else if (by.first < by.end) {
        bounds->first = by.first < bounds->first ? by.first : bounds->first;
        bounds->end = by.end > bounds->end ? by.end : bounds->end;
    }
}

/* A CHOICE is a lookup, a subtable or a rule set: one of its edges, which are nodes, applies. A
 * RULE calls all of its edges, which are lookups. Node 0 does nothing, and is not stored. */
typedef enum { NODE_CHOICE, NODE_RULE, NODE_SUBSTITUTION } node_kind;
enum { NO_NODE = 0 };

typedef struct {
    node_kind kind;
    uint32_t first, count; /* of its edges; `first` alone is the index of a substitution */

    /* Of a contextual subtable: where a Coverage or a ClassDef has all glyphs that start a rule. */
    uint32_t starts;
    bool starts_by_class;
    bool opens_in_place; /* a rule whose first call is on its first glyph */

    uint32_t tries; /* the subtables, rules and ligatures that it compares with the text at worst */

    /* At worst, for one match. */
    uint32_t calls, depth, called_tries;
    uint32_t steps, added; /* the substitutions made, and the glyphs that they add */

    /* For whoever is going through the graph. */
    uint32_t mark, next_edge, caller, lookup;
} call_node;

typedef struct {
    uint32_t node;
    tag_set tags; /* of the features that have it */
    bool recursive;
} lookup_entry;

typedef struct {
    lookup_entry *lookups;
    uint32_t lookup_count;
    column offsets; /* of the LookupList, where findings point */

    call_node *nodes;
    uint32_t *edges;
    substitution *substitutions;
    stray_delta *strays;
    size_t node_count, edge_count, substitution_count, stray_count;
    size_t node_room, edge_room, substitution_room, stray_room;
} call_graph;

/* A zeroed graph is one of no lookups. */
void calls_open(walk *w, call_graph *graph, uint32_t lookups);
void calls_release(scan *s, call_graph *graph);

/* These return the node, for a check to leave as its summary. */
uint32_t calls_add_substitution(walk *w, call_graph *graph, substitution noted, uint32_t added,
                                uint32_t tries);
uint32_t calls_add_rule(walk *w, call_graph *graph, const column *lookups, bool opens_in_place);

/* A reader tries the first kind in turn. Of the second it takes one, by the glyph that it is at. */
uint32_t calls_add_choice(walk *w, call_graph *graph, const field_value *offsets);
uint32_t calls_add_rule_sets(walk *w, call_graph *graph, const field_value *offsets);

void calls_name_lookups(walk *w, call_graph *graph, const field_value *offsets);
void calls_mark_used(call_graph *graph, const column *lookups, tag_set tags);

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

/* A delta that leaves the font is noted during the walk, and reported once its callers are known.
 */
void deltas_note(walk *w, call_graph *graph, uint32_t node, spot delta);
void deltas_check(walk *w, call_graph *graph);

/* Bounds the number of glyphs that the lookups can make of one. */
void growth_check(walk *w, call_graph *graph);

#endif
