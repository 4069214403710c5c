/* The elements of a document, and which of them each may need in order to be drawn. */
#ifndef CFFGUARD_SVG_GRAPH_H
#define CFFGUARD_SVG_GRAPH_H

#include "xml/xml.h"

typedef enum {
    NODE_PLAIN,
    NODE_GRADIENT, /* it draws no elements */
    NODE_EFFECT,   /* a clipping path or a filter, whose children are not painted */
    NODE_MASK,
    NODE_MARKER,
} node_kind;

typedef enum {
    LINK_USE,      /* the target is drawn as a child */
    LINK_HREF,     /* the same, but it inherits from its own ancestors */
    LINK_PROPERTY, /* url() */
    LINK_CLASS,    /* stands for the url() of the rules for that class; never in an edge */
} link_kind;

/* Nodes are in the order of the document, so each is followed by its descendants. */
typedef struct {
    size_t offset;
    uint32_t parent, end; /* `end` is the first node that is no descendant */
    uint32_t first_edge;
    uint32_t weight; /* 1, and 1 more for each BYTES_PER_WEIGHT of path data */
    node_kind kind;
    bool is_glyph, drawn_in_place;
} svg_node;

enum { BYTES_PER_WEIGHT = 64 };

typedef struct {
    size_t offset; /* of the reference */
    uint32_t target, next;
    link_kind kind;
} svg_edge;

typedef struct {
    uint8_t *bytes;
    size_t len, room;
} text_pool;

/* False once the scan has halted. */
bool text_pool_add(scan *s, text_pool *pool, span text);

typedef struct {
    struct graph_name *items;
    size_t count, room;
} name_list;

typedef struct {
    scan *s;
    svg_node *nodes;
    svg_edge *edges;
    size_t node_count, edge_count;
    bool all_inherited; /* clip-path, mask and filter may be inherited too */

    /* Private to graph.c. */
    size_t node_room, edge_room;
    uint32_t open, rule;
    text_pool pool;
    name_list ids, links, class_selectors, id_selectors, rule_links;
} svg_graph;

static inline svg_graph graph_new(scan *s) {
    return (svg_graph){.s = s, .open = NO_ID};
}

void graph_free(svg_graph *g);

MUST_USE bool graph_open(svg_graph *g, node_kind kind, size_t offset);
void graph_close(svg_graph *g);

/* These three concern the open element. */
void graph_add_id(svg_graph *g, span id);
void graph_add_link(svg_graph *g, link_kind kind, span name);
void graph_add_path_data(svg_graph *g, size_t len);

/* The rules of style sheets. A selector belongs to the rule that was opened last. */
enum { RULE_OF_ALL = 0 };
uint32_t graph_open_rule(svg_graph *g);
void graph_add_selector(svg_graph *g, bool is_class, span name);
void graph_add_rule_link(svg_graph *g, uint32_t rule, span id);

/* Turns names into edges, once the document has been read. False if the scan has halted. */
MUST_USE bool graph_resolve(svg_graph *g);

/* Whether each descendant of an element may apply the property that leads to `target`. */
static inline bool graph_is_inherited(const svg_graph *g, uint32_t target) {
    const node_kind kind = g->nodes[target].kind;
    return g->all_inherited || kind == NODE_PLAIN || kind == NODE_MARKER;
}

#endif
