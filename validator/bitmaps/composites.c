/* The graph of a strike's composites. Each is summed once, so that fan-out costs nothing. */
#include "bitmaps/strike.h"

enum { UNSEEN, OPEN, SUMMED };
enum { MOST_NESTING = 32, COMPONENT_SIZE = 4, WORK_PER_COMPONENT = 16 };

/* In `by_glyph`, whose other values are 1 + the number of an image. */
#define NO_IMAGE 0
#define SEVERAL_IMAGES UINT32_MAX

typedef struct {
    walk *w;
    const strike_images *strike;
    uint32_t *by_glyph;
    field_step step; /* the scan's place */
} image_graph;

/* A composite whose components are being summed. */
typedef struct {
    strike_image *image;
    uint32_t next;
} open_image;

static void place_at(image_graph *graph, const strike_image *image) {
    graph->w->s->place.glyph = graph->step.index = image->glyph;
}

static spot component_field(const walk *w, const open_image *top, const char *name, size_t at,
                            size_t width) {
    at += top->image->components_at + (size_t)top->next * COMPONENT_SIZE;
    return (spot){.table = w->table,
                  .name = "components",
                  .member = name,
                  .index = top->next,
                  .at = at,
                  .value = span_be(w->table->data, at, width)};
}

static void check_placement(const walk *w, spot offset, uint32_t size, uint32_t room) {
    const int64_t start = offset.value > INT8_MAX ? offset.value - 256 : offset.value;
    if (start < 0 || start + size > room) {
        offset.value = start < 0 ? start : start + size;
        spot_report(w->s, offset, RULE_BITMAPS_COMPONENT_OUTSIDE, room);
    }
}

/* NULL if the component leads to nothing that can be drawn. */
static strike_image *find_component(const image_graph *graph, spot glyph) {
    walk *w = graph->w;
    if (glyph.value >= w->facts->counts.glyphs) {
        spot_report(w->s, glyph, RULE_TABLE_GLYPH_OUT_OF_RANGE, w->facts->counts.glyphs);
        return NULL;
    }
    const uint32_t found = graph->by_glyph[glyph.value];
    if (found == SEVERAL_IMAGES) {
        walk_stop(w, glyph, RULE_BITMAPS_COMPONENT_AMBIGUOUS, 0);
        return NULL;
    }
    if (found == NO_IMAGE || graph->strike->images[found - 1].absent) {
        if (graph->strike->whole) {
            spot_report(w->s, glyph, RULE_BITMAPS_COMPONENT_MISSING, 0);
        }
        return NULL;
    }
    strike_image *image = &graph->strike->images[found - 1];
    if (image->state == OPEN) {
        spot_report(w->s, glyph, RULE_BITMAPS_COMPONENT_CYCLE, 0);
        return NULL;
    }
    return image->damaged ? NULL : image;
}

static bool needs_summing(const strike_image *image) {
    return image->state == UNSEEN && image->components > 0 && !image->damaged;
}

/* Takes the next component of `top`, unless that is a composite to sum first, which it returns. */
static strike_image *step(const image_graph *graph, open_image *top) {
    const walk *w = graph->w;
    strike_image *parent = top->image;
    strike_image *child = find_component(graph, component_field(w, top, "glyphID", 0, 2));
    if (child && needs_summing(child)) {
        return child;
    }
    if (child) {
        check_placement(w, component_field(w, top, "xOffset", 2, 1), child->size.width,
                        parent->size.width);
        check_placement(w, component_field(w, top, "yOffset", 3, 1), child->size.height,
                        parent->size.height);
        const uint64_t cost = child->cost + graph->strike->ranges + WORK_PER_COMPONENT;
        parent->cost = cost < INT64_MAX - parent->cost ? parent->cost + cost : INT64_MAX;
        parent->nesting = child->nesting > parent->nesting ? child->nesting : parent->nesting;
    }
    top->next++;
    return NULL;
}

static spot whole_image(const walk *w, const strike_image *image) {
    return (spot){.table = w->table, .at = image->at, .value = (int64_t)image->cost};
}

/* Counting starts again above a composite that breaks a limit, so its users are not blamed. */
static void close_image(const walk *w, strike_image *image) {
    const uint64_t most_work = w->s->config->limits.glyph_work;
    image->state = SUMMED;
    if (++image->nesting > MOST_NESTING) {
        spot_report(w->s, whole_image(w, image), RULE_BITMAPS_NESTING, MOST_NESTING);
        image->nesting = 0;
    }
    if (image->cost > most_work) {
        spot_report(w->s, whole_image(w, image), RULE_LIMIT_BITMAP_WORK, (int64_t)most_work);
        image->cost = 0;
    }
}

static void sum_from(image_graph *graph, strike_image *root, open_image *stack) {
    size_t depth = 0;
    strike_image *next = root;
    while ((next || depth > 0) && walk_charge(graph->w, WORK_PER_COMPONENT)) {
        if (next) {
            next->state = OPEN;
            stack[depth++] = (open_image){.image = next};
        }
        open_image *top = &stack[depth - 1];
        place_at(graph, top->image);
        if (top->next < top->image->components) {
            next = step(graph, top);
        } else {
            close_image(graph->w, top->image);
            depth--;
        }
    }
}

void composites_check(walk *w, const strike_images *strike) {
    scan *s = w->s;
    const uint32_t glyphs = w->facts->counts.glyphs;
    if (!walk_charge(w, glyphs)) {
        return;
    }
    image_graph graph = {.w = w,
                         .strike = strike,
                         .by_glyph = scan_alloc(s, (size_t)glyphs + 1, sizeof *graph.by_glyph),
                         .step = {.outer = s->place.field, .name = "glyphs"}};
    /* A chain can be as long as the strike, and only its end shows how deep it is. */
    open_image *stack = scan_resize(s, NULL, strike->count, sizeof *stack);
    const size_t count = graph.by_glyph && stack ? strike->count : 0;
    for (size_t i = 0; i < count; i++) {
        if (strike->images[i].glyph < glyphs) {
            uint32_t *entry = &graph.by_glyph[strike->images[i].glyph];
            *entry = *entry == NO_IMAGE ? (uint32_t)i + 1 : SEVERAL_IMAGES;
        }
    }
    s->place.field = &graph.step;
    for (size_t i = 0; i < count; i++) {
        if (needs_summing(&strike->images[i])) {
            sum_from(&graph, &strike->images[i], stack);
        }
    }
    s->place.field = graph.step.outer;
    s->place.glyph = NO_ID;
    scan_free(s, stack);
    scan_free(s, graph.by_glyph);
}
