#include "svg/drawing.h"

/* An element may draw an allowance, and a multiple of what is written inside it. */
enum {
    GLYPH_ALLOWANCE = 100000,
    OTHER_ALLOWANCE = 4000000,
    MOST_REUSE = 32,
    VERTICES_PER_WEIGHT = BYTES_PER_WEIGHT / 2,
};

/* In the weights of nodes. */
typedef struct {
    double written;  /* the element and its descendants */
    double shapes;   /* the same with what `use` brings, all of which inherit its properties */
    double drawn;    /* the same with what those properties bring */
    uint32_t height; /* 0 until it is known */
    bool open;
} node_cost;

typedef struct {
    uint32_t node, next_child, next_edge;
    size_t reference; /* the offset of the last one on the way here */
    double per_shape;
    uint32_t height;
} frame;

typedef struct {
    const svg_graph *g;
    node_cost *costs;
    frame frames[XML_MOST_DEPTH];
    size_t depth;
} drawing;

static bool refuse(const drawing *d, rule_id rule, size_t offset, double found, double limit) {
    scan_report(d->g->s, (fault){.rule = rule, .offset = offset, .found = found, .limit = limit});
    return false;
}

static bool enter(drawing *d, uint32_t node, size_t reference) {
    const svg_node *element = &d->g->nodes[node];
    if (d->costs[node].open) {
        return refuse(d, RULE_SVG_REFERENCE_CYCLE, reference, 0, 0);
    }
    if (d->depth == XML_MOST_DEPTH) {
        return refuse(d, RULE_SVG_TOO_DEEP, element->offset, 0, XML_MOST_DEPTH);
    }
    const double weight = element->weight;
    d->costs[node] =
        (node_cost){.written = weight, .shapes = weight, .drawn = weight, .open = true};
    d->frames[d->depth++] = (frame){.node = node,
                                    .next_child = node + 1,
                                    .next_edge = element->first_edge,
                                    .reference = reference};
    return true;
}

static bool leave(drawing *d, const frame *top) {
    const svg_node *element = &d->g->nodes[top->node];
    node_cost *cost = &d->costs[top->node];
    cost->drawn += cost->shapes * top->per_shape;
    cost->height = top->height + 1;
    cost->open = false;
    d->depth--;
    const double limit =
        (element->is_glyph ? GLYPH_ALLOWANCE : OTHER_ALLOWANCE) + MOST_REUSE * cost->written;
    if (cost->height > XML_MOST_DEPTH) {
        return refuse(d, RULE_SVG_TOO_DEEP, element->offset, 0, XML_MOST_DEPTH);
    }
    return cost->drawn <= limit ||
           refuse(d, RULE_SVG_EXPANSION, element->offset, cost->drawn, limit);
}

static void add(const drawing *d, frame *top, uint32_t target, link_kind kind) {
    const node_kind target_kind = d->g->nodes[target].kind;
    const node_cost *part = &d->costs[target];
    node_cost *cost = &d->costs[top->node];
    top->height = part->height > top->height ? part->height : top->height;
    if (kind != LINK_PROPERTY) {
        cost->shapes += part->shapes;
        cost->drawn += part->drawn;
    } else if (graph_is_inherited(d->g, target)) {
        top->per_shape += part->drawn * (target_kind == NODE_MARKER ? VERTICES_PER_WEIGHT : 1);
    } else {
        cost->drawn += part->drawn;
    }
}

/* Adds the top element's next child or target, which it first enters if its cost is not known. */
static bool step(drawing *d, frame *top) {
    const svg_graph *g = d->g;
    if (top->next_child < g->nodes[top->node].end) {
        const uint32_t child = top->next_child;
        if (d->costs[child].height == 0) {
            return enter(d, child, top->reference);
        }
        add(d, top, child, LINK_USE);
        d->costs[top->node].written += d->costs[child].written;
        top->next_child = g->nodes[child].end;
    } else if (top->next_edge != NO_ID) {
        const svg_edge *edge = &g->edges[top->next_edge];
        if (d->costs[edge->target].height == 0) {
            return enter(d, edge->target, edge->offset);
        }
        add(d, top, edge->target, edge->kind);
        top->next_edge = edge->next;
    } else {
        return leave(d, top);
    }
    return true;
}

bool drawing_check(const svg_graph *g) {
    /* Its frames are filled as it goes down. */
    drawing d;
    d.g = g;
    d.depth = 0;
    d.costs = scan_alloc(g->s, g->node_count, sizeof *d.costs);
    bool sound = d.costs && enter(&d, 0, 0);
    while (sound && d.depth > 0) {
        sound = step(&d, &d.frames[d.depth - 1]);
    }
    scan_free(g->s, d.costs);
    return sound;
}
