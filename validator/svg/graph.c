/* Wherever readers might differ, the graph has the edges of them all. */
#include "svg/graph.h"

#include <stdlib.h>

enum { WORK_PER_NODE = 16, WORK_PER_NAME = 40, WORK_PER_EDGE = 24, WORK_PER_STEP = 2 };

typedef struct graph_name {
    span text;      /* its `bytes` are set once the pool has stopped moving */
    size_t at;      /* in the pool */
    uint32_t owner; /* a node or a rule */
    link_kind kind;
} graph_name;

/* ---- While the document is read ---- */

bool text_pool_add(scan *s, text_pool *pool, span text) {
    if (pool->len + text.len >= pool->room) {
        uint8_t *grown = scan_grow(s, pool->bytes, pool->len + text.len, &pool->room, 1);
        if (!grown) {
            return false;
        }
        pool->bytes = grown;
    }
    memcpy(pool->bytes + pool->len, text.bytes, text.len);
    pool->len += text.len;
    return true;
}

/* The charge covers sorting or looking up the name. */
static void add_name(svg_graph *g, name_list *list, span text, uint32_t owner, link_kind kind) {
    const size_t at = g->pool.len;
    graph_name *items = scan_charge(g->s, WORK_PER_NAME + text.len, text.origin) &&
                                text_pool_add(g->s, &g->pool, text)
                            ? scan_grow(g->s, list->items, list->count, &list->room, sizeof *items)
                            : NULL;
    if (items) {
        list->items = items;
        items[list->count++] = (graph_name){{NULL, text.len, text.origin}, at, owner, kind};
    }
}

bool graph_open(svg_graph *g, node_kind kind, size_t offset) {
    svg_node *nodes = scan_charge(g->s, WORK_PER_NODE, offset)
                          ? scan_grow(g->s, g->nodes, g->node_count, &g->node_room, sizeof *nodes)
                          : NULL;
    if (!nodes) {
        return false;
    }
    g->nodes = nodes;
    nodes[g->node_count] = (svg_node){
        .offset = offset, .parent = g->open, .first_edge = NO_ID, .weight = 1, .kind = kind};
    g->open = (uint32_t)g->node_count++;
    return true;
}

void graph_close(svg_graph *g) {
    g->nodes[g->open].end = (uint32_t)g->node_count;
    g->open = g->nodes[g->open].parent;
}

void graph_add_id(svg_graph *g, span id) {
    g->nodes[g->open].is_glyph |= text_starts_like(id, "glyph");
    add_name(g, &g->ids, id, g->open, LINK_USE);
}

void graph_add_link(svg_graph *g, link_kind kind, span name) {
    add_name(g, &g->links, name, g->open, kind);
}

void graph_add_path_data(svg_graph *g, size_t len) {
    g->nodes[g->open].weight += (uint32_t)(len / BYTES_PER_WEIGHT);
}

uint32_t graph_open_rule(svg_graph *g) {
    return ++g->rule;
}

void graph_add_selector(svg_graph *g, bool is_class, span name) {
    add_name(g, is_class ? &g->class_selectors : &g->id_selectors, name, g->rule, LINK_CLASS);
}

void graph_add_rule_link(svg_graph *g, uint32_t rule, span id) {
    add_name(g, &g->rule_links, id, rule, LINK_PROPERTY);
}

void graph_free(svg_graph *g) {
    void *const blocks[] = {g->nodes,
                            g->edges,
                            g->pool.bytes,
                            g->ids.items,
                            g->links.items,
                            g->class_selectors.items,
                            g->id_selectors.items,
                            g->rule_links.items};
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        scan_free(g->s, blocks[i]);
    }
}

/* ---- Sorted names ---- */

typedef int name_order(const void *left, const void *right);

static int compare_places(const graph_name *a, const graph_name *b) {
    return (a->at > b->at) - (a->at < b->at);
}

static int compare_owners(const graph_name *a, const graph_name *b) {
    return (a->owner > b->owner) - (a->owner < b->owner);
}

static int by_text(const void *left, const void *right) {
    const graph_name *a = left;
    const graph_name *b = right;
    const int order = span_compare(a->text, b->text);
    return order ? order : compare_owners(a, b) ? compare_owners(a, b) : compare_places(a, b);
}

static int by_owner(const void *left, const void *right) {
    const int order = compare_owners(left, right);
    return order ? order : compare_places(left, right);
}

static void settle(const svg_graph *g, const name_list *list, name_order *order) {
    for (size_t i = 0; i < list->count; i++) {
        list->items[i].text.bytes = g->pool.bytes + list->items[i].at;
    }
    if (order && list->count > 1) {
        qsort(list->items, list->count, sizeof *list->items, order);
    }
}

/* The first name that does not come before `key`. */
static size_t first_from(const name_list *list, graph_name key, name_order *order) {
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (order(&list->items[middle], &key) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool has_text_at(const name_list *list, size_t index, span text) {
    return index < list->count && span_equal(list->items[index].text, text);
}

/* ---- Edges ---- */

static void add_edge(svg_graph *g, uint32_t from, svg_edge edge) {
    svg_edge *edges = scan_charge(g->s, WORK_PER_EDGE, edge.offset)
                          ? scan_grow(g->s, g->edges, g->edge_count, &g->edge_room, sizeof edge)
                          : NULL;
    if (edges && g->edge_count == NO_ID) {
        scan_out_of_memory(g->s);
    }
    g->edges = edges ? edges : g->edges;
    if (!g->s->halted) {
        edge.next = g->nodes[from].first_edge;
        g->nodes[from].first_edge = (uint32_t)g->edge_count;
        g->nodes[edge.target].drawn_in_place |= edge.kind != LINK_USE;
        g->edges[g->edge_count++] = edge;
    }
}

/* Links a node to every element that has the ID. False if there is none. Painting with a gradient
 * draws no element, and needs no edge. */
static bool link_to_id(svg_graph *g, uint32_t from, const graph_name *link) {
    const span id = link->text;
    const size_t first = first_from(&g->ids, (graph_name){.text = id}, by_text);
    for (size_t i = first;
         has_text_at(&g->ids, i, id) && scan_charge(g->s, WORK_PER_STEP + id.len / 8, id.origin);
         i++) {
        const uint32_t target = g->ids.items[i].owner;
        if (link->kind != LINK_PROPERTY || g->nodes[target].kind != NODE_GRADIENT) {
            add_edge(g, from,
                     (svg_edge){.offset = id.origin, .target = target, .kind = link->kind});
        }
    }
    return has_text_at(&g->ids, first, link->text);
}

static void apply_rule(svg_graph *g, uint32_t node, uint32_t rule) {
    const name_list *links = &g->rule_links;
    for (size_t i = first_from(links, (graph_name){.owner = rule}, by_owner);
         i < links->count && links->items[i].owner == rule; i++) {
        const graph_name *link = &links->items[i];
        if (!scan_charge(g->s, WORK_PER_EDGE + link->text.len, link->text.origin)) {
            return;
        }
        link_to_id(g, node, link);
    }
}

static void apply_selectors(svg_graph *g, const name_list *selectors, const graph_name *name) {
    for (size_t i = first_from(selectors, (graph_name){.text = name->text}, by_text);
         has_text_at(selectors, i, name->text) &&
         scan_charge(g->s, WORK_PER_EDGE + name->text.len, name->text.origin);
         i++) {
        apply_rule(g, name->owner, selectors->items[i].owner);
    }
}

/* The content of a pattern, a marker or a mask takes its paint from where it stands. */
static void inherit(svg_graph *g, uint32_t node) {
    const node_kind kind = g->nodes[node].kind;
    if (!g->nodes[node].drawn_in_place || kind == NODE_GRADIENT ||
        (kind == NODE_EFFECT && !g->all_inherited)) {
        return;
    }
    const size_t offset = g->nodes[node].offset;
    for (uint32_t above = g->nodes[node].parent;
         above != NO_ID && scan_charge(g->s, WORK_PER_STEP, offset);
         above = g->nodes[above].parent) {
        for (uint32_t i = g->nodes[above].first_edge;
             i != NO_ID && scan_charge(g->s, WORK_PER_STEP, offset); i = g->edges[i].next) {
            if (g->edges[i].kind == LINK_PROPERTY && graph_is_inherited(g, g->edges[i].target)) {
                add_edge(g, node, g->edges[i]);
            }
        }
    }
}

bool graph_resolve(svg_graph *g) {
    settle(g, &g->ids, by_text);
    settle(g, &g->class_selectors, by_text);
    settle(g, &g->id_selectors, by_text);
    settle(g, &g->rule_links, by_owner);
    settle(g, &g->links, NULL);
    for (size_t i = 0; i < g->ids.count && !g->s->halted; i++) {
        const graph_name *id = &g->ids.items[i];
        if (i > 0 && has_text_at(&g->ids, i - 1, id->text) && id[-1].owner != id->owner) {
            xml_report(g->s, RULE_SVG_ID_REPEATED, id->text);
        }
        apply_selectors(g, &g->id_selectors, id);
    }
    for (size_t i = 0; i < g->links.count && !g->s->halted; i++) {
        const graph_name *link = &g->links.items[i];
        if (link->kind == LINK_CLASS) {
            apply_selectors(g, &g->class_selectors, link);
        } else if (!link_to_id(g, link->owner, link)) {
            xml_report(g->s, RULE_SVG_REFERENCE_MISSING, link->text);
        }
    }
    for (uint32_t node = 0; node < g->node_count && !g->s->halted; node++) {
        apply_rule(g, node, RULE_OF_ALL);
    }
    /* From the last, so that an ancestor still has only its own edges. */
    for (size_t left = g->node_count; left > 0 && !g->s->halted; left--) {
        inherit(g, (uint32_t)left - 1);
    }
    return !g->s->halted;
}
