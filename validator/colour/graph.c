#include "colour/graph.h"

enum { MOST_DEPTH = 64, FEW_OUTLINES = 3, GLYPH_IDS = 0x10000 };

/* A paint's price also bounds the memory that it and its visit take. */
enum { WORK_PER_PAINT = 64, WORK_PER_LINK = 4, GLYPHS_PER_WORK = 8 };

enum { UNSEEN, OPEN, MEASURED };

/* ---- Collecting ---- */

void graph_add(walk *w, paint_graph *graph, paint added) {
    if (!walk_charge(w, WORK_PER_PAINT)) {
        return;
    }
    if (graph->paint_count == graph->paint_room) {
        paint *grown =
            scan_grow(w->s, graph->paints, graph->paint_count, &graph->paint_room, sizeof *grown);
        if (!grown) {
            return;
        }
        graph->paints = grown;
    }
    w->summary = (int64_t)graph->paint_count;
    graph->paints[graph->paint_count++] = added;
}

bool graph_begin(walk *w, paint_graph *graph) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    graph->glyph_count = glyphs < GLYPH_IDS ? glyphs : GLYPH_IDS;
    if (walk_charge(w, graph->glyph_count / GLYPHS_PER_WORK)) {
        graph->glyphs = scan_alloc(w->s, graph->glyph_count, sizeof *graph->glyphs);
    }
    /* Readers take a paint that they cannot read for a bounded one that draws nothing. */
    graph_add(w, graph, (paint){.bounds = BOUNDED_ALWAYS, .progress = MEASURED});
    return !w->s->halted;
}

void graph_release(walk *w, paint_graph *graph) {
    scan_free(w->s, graph->paints);
    scan_free(w->s, graph->glyphs);
    scan_free(w->s, graph->layers);
}

/* ---- Links ---- */

/* Many ways can lead to a paint, so its finding names its type. */
static spot link_spot(const walk *w, const paint *from) {
    const bool to_glyph = from->kind == LINK_IS_GLYPH;
    return (spot){.table = w->table,
                  .name = to_glyph ? "PaintColrGlyph" : "PaintColrLayers",
                  .member = to_glyph ? "glyphID" : "firstLayerIndex",
                  .index = NO_ID,
                  .at = from->link_at,
                  .value = from->links[0]};
}

/* A link that leads nowhere is reported, and leaves its paint without children. */
static void check_link(const walk *w, paint_graph *graph, paint *from) {
    spot link = link_spot(w, from);
    if (from->kind == LINK_IS_FIRST_LAYER) {
        link.value += from->children;
        if (link.value > graph->layer_offsets.count) {
            from->children = 0;
            graph->slice_lost = true;
            if (!graph->layers_unknown) {
                spot_report(w->s, link, RULE_COLR_LAYERS_OUT_OF_RANGE, graph->layer_offsets.count);
            }
        }
    } else if (from->kind == LINK_IS_GLYPH) {
        /* The walk has reported an ID beyond the font's glyphs. */
        const colour_glyph *glyph =
            link.value < graph->glyph_count ? &graph->glyphs[link.value] : NULL;
        from->children = glyph && glyph->defined;
        from->bounds = glyph && glyph->clipped ? BOUNDED_ALWAYS : BOUNDED_IF_ALL;
        if (glyph && !glyph->defined && !graph->glyphs_unknown) {
            spot_report(w->s, link, RULE_COLR_GLYPH_MISSING, 0);
        }
    }
}

static uint32_t next_child(paint_graph *graph, const paint *from) {
    if (from->kind == LINK_IS_FIRST_LAYER) {
        paint_layer *layer = &graph->layers[from->links[0] + from->next_child];
        layer->used = true;
        return layer->root;
    }
    return from->kind == LINK_IS_GLYPH ? graph->glyphs[from->links[0]].root
                                       : from->links[from->next_child];
}

/* `last` leads back to an open paint. Offsets alone form no cycle, so the nearest other link on the
 * way to `last` is part of it. */
static void report_cycle(const walk *w, paint_graph *graph, paint *last) {
    while (last->kind == LINKS_ARE_PAINTS && walk_charge(w, WORK_PER_LINK)) {
        last = &graph->paints[last->parent];
    }
    if (!last->blamed) {
        last->blamed = true;
        spot_report(w->s, link_spot(w, last), RULE_COLR_CYCLE, 0);
    }
}

/* ---- Measuring ---- */

static bool is_bounded(const paint *measured) {
    const bool first = !measured->first_unbounded;
    const bool later = !measured->later_unbounded;
    switch (measured->bounds) {
    case BOUNDED_IF_ALL:
        return first && later;
    case BOUNDED_IF_EITHER:
        return first || later;
    case BOUNDED_IF_FIRST:
        return first;
    case BOUNDED_IF_SECOND:
        return later;
    default:
        return measured->bounds == BOUNDED_ALWAYS;
    }
}

static void count_child(paint *parent, const paint *child) {
    /* Some versions of Skrifa try what lies under an outline as a plain fill, and then go through
     * it again. Their work doubles at each nested outline, which matters only beyond a few. */
    const int outlines = child->outlines_below + child->is_outline;
    const bool many = outlines >= FEW_OUTLINES;
    const uint64_t times = parent->is_outline && many ? 2 : 1;
    if (outlines > parent->outlines_below) {
        parent->outlines_below = (uint8_t)(many ? FEW_OUTLINES : outlines);
    }
    parent->cost = cost_capped(parent->cost + times * child->cost);
    parent->depth = child->depth < parent->depth ? parent->depth : child->depth + 1;
    *(parent->next_child ? &parent->later_unbounded : &parent->first_unbounded) |=
        !is_bounded(child);
    parent->next_child++;
}

static uint32_t open_paint(const walk *w, paint_graph *graph, uint32_t number, uint32_t parent) {
    paint *opened = &graph->paints[number];
    opened->progress = OPEN;
    opened->parent = parent;
    opened->depth = 1;
    opened->cost = cost_capped(opened->cost + 1ULL);
    check_link(w, graph, opened);
    return number;
}

/* Depth first. The open paints are the stack: each has its parent, and its place among its own
 * children. */
static const paint *measure(const walk *w, paint_graph *graph, uint32_t root) {
    paint *paints = graph->paints;
    uint32_t top =
        paints[root].progress == UNSEEN ? open_paint(w, graph, root, UNKNOWN_PAINT) : UNKNOWN_PAINT;
    while (walk_charge(w, WORK_PER_LINK) && top != UNKNOWN_PAINT) {
        paint *current = &paints[top];
        if (current->next_child == current->children) {
            current->progress = MEASURED;
            top = current->parent;
            continue;
        }
        const uint32_t child = next_child(graph, current);
        if (paints[child].progress == UNSEEN) {
            top = open_paint(w, graph, child, top);
        } else if (paints[child].progress == OPEN) {
            report_cycle(w, graph, current);
            count_child(current, &paints[UNKNOWN_PAINT]);
        } else {
            count_child(current, &paints[child]);
        }
    }
    return &paints[root];
}

/* ---- Glyphs and layers ---- */

static void check_glyph(const walk *w, paint_graph *graph, const colour_glyph *glyph) {
    spot root = column_spot(&graph->glyph_offsets, glyph->record);
    const paint *measured = measure(w, graph, glyph->root);
    const field_step list = {.name = "baseGlyphList", .index = NO_ID};
    w->s->place.field = &list;
    if (measured->depth > MOST_DEPTH) {
        root.value = measured->depth;
        spot_report(w->s, root, RULE_COLR_TOO_DEEP, MOST_DEPTH);
    }
    cost_check(w, root, measured->cost);
    if (!is_bounded(measured) && !glyph->clipped && !graph->clips_unknown) {
        spot_report(w->s, root, RULE_COLR_UNBOUNDED, 0);
    }
    w->s->place.field = NULL;
}

void graph_check(walk *w, paint_graph *graph) {
    scan *s = w->s;
    for (uint32_t id = 0; id < graph->glyph_count && !s->halted; id++) {
        if (graph->glyphs[id].defined) {
            s->place.glyph = id;
            check_glyph(w, graph, &graph->glyphs[id]);
        }
    }
    s->place.glyph = NO_ID;

    /* Tools that copy or subset a font also visit what no glyph draws. */
    for (uint32_t number = 0; number < graph->paint_count && !s->halted; number++) {
        measure(w, graph, number);
    }
    const bool all_slices_known = !w->cut && !w->in_part && !graph->slice_lost;
    const field_step list = {.name = "layerList", .index = NO_ID};
    s->place.field = &list;
    for (uint32_t i = 0; all_slices_known && i < graph->layer_offsets.count && !s->halted; i++) {
        if (!graph->layers[i].used) {
            column_report(&graph->layer_offsets, i, RULE_COLR_LAYER_UNUSED, 0);
        }
    }
    s->place.field = NULL;
}
