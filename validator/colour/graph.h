/* The graph that the paints of COLR form. Offsets only lead forwards, but PaintColrLayers and
 * PaintColrGlyph lead anywhere. So the walk only collects the paints, and they are measured after
 * it: each of them once, however many glyphs and paints lead to it. */
#ifndef CFFGUARD_COLOUR_GRAPH_H
#define CFFGUARD_COLOUR_GRAPH_H

#include "colour/cost.h"

/* A paint's number is its summary. This one stands for every paint that could not be read. */
enum { UNKNOWN_PAINT = 0 };

typedef enum { LINKS_ARE_PAINTS, LINK_IS_FIRST_LAYER, LINK_IS_GLYPH } paint_links;

/* Which of a paint's children must be bounded for it to be. */
typedef enum {
    BOUNDED_ALWAYS,
    BOUNDED_NEVER,
    BOUNDED_IF_ALL,
    BOUNDED_IF_EITHER,
    BOUNDED_IF_FIRST,
    BOUNDED_IF_SECOND,
} paint_bounds;

typedef struct {
    uint32_t link_at; /* where the index of its first layer, or its glyph ID, is stored */
    uint32_t links[2];
    uint32_t cost; /* of its stops, outline and deltas at first; then of all that it draws */
    bool is_outline;
    uint8_t children;
    uint8_t kind;   /* a paint_links */
    uint8_t bounds; /* a paint_bounds */

    /* Private to graph.c. */
    uint8_t progress, next_child;
    bool first_unbounded, later_unbounded, blamed;
    uint8_t outlines_below; /* nested in one another, as far as they need counting */
    uint32_t depth, parent;
} paint;

typedef struct {
    uint32_t root, record; /* of the BaseGlyphList */
    bool defined, clipped;
} colour_glyph;

typedef struct {
    uint32_t root;
    bool used;
} paint_layer;

/* Start from (paint_graph){0}. */
typedef struct {
    paint *paints;
    size_t paint_count, paint_room;

    colour_glyph *glyphs; /* by glyph ID */
    uint32_t glyph_count;
    column glyph_offsets;

    paint_layer *layers;
    column layer_offsets;
    bool slice_lost; /* some PaintColrLayers does not lie in the list */

    /* A fault hides that list, so nothing follows from what it lacks. */
    bool glyphs_unknown, layers_unknown, clips_unknown;
} paint_graph;

/* False once the scan has halted. Release the graph either way. */
MUST_USE bool graph_begin(walk *w, paint_graph *graph);
void graph_release(walk *w, paint_graph *graph);

/* Makes this the paint of the record that is being checked. */
void graph_add(walk *w, paint_graph *graph, paint added);

static inline uint32_t graph_paint_of(int64_t summary) {
    return summary == NO_SUMMARY ? UNKNOWN_PAINT : (uint32_t)summary;
}

/* Reports links that lead nowhere, cycles, and glyphs that are too deep, costly or unbounded. */
void graph_check(walk *w, paint_graph *graph);

#endif
