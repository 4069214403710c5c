/* The graph of composite glyphs. Each glyph is summed once, so that fan-out takes no time. */
#include "truetype/glyph.h"

enum { UNSEEN, OPEN, SUMMED };

static int32_t signed_8(uint32_t field) {
    return (int32_t)(field & 0x7F) - (int32_t)(field & 0x80);
}

/* Of several scale flags, the first counts, as in the specification's pseudo-code. */
static size_t transform_size(uint32_t flags) {
    if (flags & WE_HAVE_A_SCALE) {
        return 2;
    }
    if (flags & WE_HAVE_AN_X_AND_Y_SCALE) {
        return 4;
    }
    return flags & WE_HAVE_A_TWO_BY_TWO ? 8 : 0;
}

bool component_read(cursor *in, component *out) {
    out->position = in->pos;
    if (!cur_read_be(in, 2, &out->flags) || !cur_read_be(in, 2, &out->glyph)) {
        return false;
    }
    const size_t width = out->flags & ARG_1_AND_2_ARE_WORDS ? 2 : 1;
    for (size_t i = 0; i < 2; i++) {
        uint32_t stored = 0;
        if (!cur_read_be(in, width, &stored)) {
            return false;
        }
        const int32_t offset = width == 2 ? signed_16(stored) : signed_8(stored);
        out->arguments[i] = out->flags & ARGS_ARE_XY_VALUES ? offset : (int32_t)stored;
    }
    return cur_take(in, transform_size(out->flags), &out->transform);
}

/* A composite whose components are being summed. */
typedef struct {
    uint32_t glyph, number;
    cursor in;
    bool more;
} open_glyph;

/* Sums a simple glyph at once, and returns true for a composite. */
static bool open_or_sum(const glyph_table *glyf, uint32_t glyph, open_glyph *out) {
    glyph_totals *totals = &glyf->totals[glyph];
    *totals = (glyph_totals){.state = SUMMED, .blamed = NO_ID};
    span bytes;
    if (!glyph_bytes(glyf, glyph, &bytes) || (bytes.len > 0 && bytes.len < GLYPH_HEADER_SIZE)) {
        return false;
    }
    const int32_t contours = bytes.len ? signed_16(span_be(bytes, 0, 2)) : 0;
    if (contours < 0) {
        *totals = (glyph_totals){.depth = 1, .state = OPEN, .blamed = NO_ID, .known = true};
        *out = (open_glyph){.glyph = glyph, .in = {bytes, GLYPH_HEADER_SIZE}, .more = true};
        return true;
    }
    span last = {0};
    const bool has_ends =
        contours == 0 ||
        span_slice(bytes, GLYPH_HEADER_SIZE + 2 * (uint64_t)contours - 2, 2, &last);
    const uint32_t points = last.len ? span_be(last, 0, 2) + 1 : 0;
    totals->known = has_ends && points <= MOST_POINTS && (uint32_t)contours <= points;
    totals->points = totals->known ? (uint16_t)points : 0;
    totals->contours = totals->known ? (uint16_t)contours : 0;
    return false;
}

static uint16_t capped_sum(uint32_t a, uint32_t b) {
    return (uint16_t)(a + b > MOST_POINTS ? MOST_POINTS + 1 : a + b);
}

static void add_child(glyph_totals *parent, const glyph_totals *child) {
    if (!child->known) {
        parent->known = false;
        return;
    }
    parent->points = capped_sum(parent->points, child->points);
    parent->contours = capped_sum(parent->contours, child->contours);
    parent->components = capped_sum(parent->components, child->components + 1U);
    parent->depth = child->depth >= parent->depth ? (uint8_t)(child->depth + 1) : parent->depth;
    parent->known &= parent->points <= MOST_POINTS && parent->components <= MOST_POINTS &&
                     parent->depth <= MOST_NESTING;
}

/* Takes the next component of `top`. True if that is a composite to sum first, put in `next`. */
static bool step(const glyph_table *glyf, open_glyph *top, open_glyph *next) {
    glyph_totals *totals = &glyf->totals[top->glyph];
    cursor in = top->in;
    component part;
    if (!component_read(&in, &part) || part.glyph >= glyf->count) {
        totals->known = top->more = false;
        return false;
    }
    const glyph_totals *child = &glyf->totals[part.glyph];
    if (child->state == UNSEEN && open_or_sum(glyf, part.glyph, next)) {
        return true;
    }
    if (child->state == OPEN) {
        totals->blamed = totals->blamed == NO_ID ? top->number : totals->blamed;
        totals->known = false;
    } else {
        add_child(totals, child);
    }
    top->in = in;
    top->number++;
    top->more = part.flags & MORE_COMPONENTS;
    return false;
}

void components_sum(glyph_table *glyf) {
    /* A chain can be as long as the font, and only its end shows how deep it is. */
    open_glyph *stack = scan_resize(glyf->w->s, NULL, (size_t)glyf->count + 1, sizeof *stack);
    for (uint32_t glyph = 0; stack && glyph < glyf->count; glyph++) {
        size_t depth = glyf->totals[glyph].state == UNSEEN && open_or_sum(glyf, glyph, stack);
        while (depth > 0) {
            open_glyph *top = &stack[depth - 1];
            if (top->more) {
                depth += step(glyf, top, top + 1);
            } else {
                glyf->totals[top->glyph].state = SUMMED;
                glyf->composites[glyf->composite_count++] = (uint16_t)top->glyph;
                depth--;
            }
        }
    }
    scan_free(glyf->w->s, stack);
}
