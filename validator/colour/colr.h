/* What COLR's lists and its paints share. */
#ifndef CFFGUARD_COLOUR_COLR_H
#define CFFGUARD_COLOUR_COLR_H

#include "colour/graph.h"
#include "design_space/store.h"

/* The walk's `state`. */
typedef struct {
    paint_graph graph;
    bool has_store;
    item_store store;
    index_map map;

    /* Of version 0. */
    column layer_glyphs, first_layers, layer_counts, base_glyphs;
} colr_state;

extern const shape Paint_shape;

/* Holds a paletteIndex, or a column of them, against CPAL. */
void colr_check_colours(column indexes);

/* Holds a varIndexBase against the store. It stands for `fields` consecutive indexes. */
void colr_check_variation(walk *w, spot base, uint32_t fields);

#endif
