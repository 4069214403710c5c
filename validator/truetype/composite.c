/* A composite glyph: its components, in the order in which they are added. */
#include "truetype/glyph.h"

enum { WORK_PER_COMPONENT = 8, ARGUMENTS_AT = 4 };

typedef struct {
    glyph_reader *g;
    component part;
    uint32_t number;
    uint32_t points, components; /* of those before it; NO_ID once one is damaged or too much */
    uint32_t all_flags;
} composite;

static spot member(const composite *c, const char *name, size_t at, int64_t value) {
    spot where = glyph_spot(c->g, "components", c->number, c->part.position + at, value);
    where.member = name;
    return where;
}

static void report_flags(const composite *c, rule_id rule, int64_t limit) {
    spot_report(c->g->glyf->w->s, member(c, "flags", 0, c->part.flags), rule, limit);
}

static bool check_flags(const composite *c) {
    const uint32_t flags = c->part.flags;
    const uint32_t scales = flags & ANY_SCALE;
    if (flags & COMPONENT_RESERVED) {
        report_flags(c, RULE_TABLE_RESERVED_BITS, flags & COMPONENT_RESERVED);
    }
    if (flags & SCALED_COMPONENT_OFFSET && flags & UNSCALED_COMPONENT_OFFSET) {
        report_flags(c, RULE_GLYF_OFFSET_FLAGS, 0);
    }
    if (c->number == 0 && !(flags & ARGS_ARE_XY_VALUES)) {
        report_flags(c, RULE_GLYF_FIRST_COMPONENT_MATCHED, 0);
    }
    if (c->number > 0 && flags & OVERLAP_COMPOUND && !(c->all_flags & OVERLAP_COMPOUND)) {
        report_flags(c, RULE_GLYF_OVERLAP_NOT_FIRST, 0);
    }
    return scales == 0 || (scales & (scales - 1)) == 0 ||
           walk_stop(c->g->glyf->w, member(c, "flags", 0, flags), RULE_GLYF_SCALE_FLAGS, 0);
}

/* The specification lets either be a phantom point, which few readers have at that moment. */
static void check_matched_points(const composite *c, const glyph_totals *child) {
    static const char *const names[] = {"argument1", "argument2"};
    const uint32_t counts[] = {c->points, child->known ? child->points : NO_ID};
    const size_t width = c->part.flags & ARG_1_AND_2_ARE_WORDS ? 2 : 1;
    for (size_t i = 0; i < 2; i++) {
        const int64_t point = c->part.arguments[i];
        if (counts[i] != NO_ID && point >= counts[i] && c->number > 0) {
            const bool phantom = point < counts[i] + PHANTOM_POINTS;
            spot_report(c->g->glyf->w->s, member(c, names[i], ARGUMENTS_AT + i * width, point),
                        phantom ? RULE_GLYF_MATCHED_PHANTOM : RULE_GLYF_MATCHED_POINT, counts[i]);
        }
    }
}

/* Reports the component with which a limit is passed. A damaged child has its own finding. */
static void add_totals(composite *c, const glyph_totals *child) {
    walk *w = c->g->glyf->w;
    const spot index = member(c, "glyphIndex", 2, c->part.glyph);
    if (c->g->glyf->totals[c->g->id].blamed == c->number) {
        walk_stop(w, index, RULE_GLYF_COMPONENT_CYCLE, 0);
    }
    c->components = c->components == NO_ID
                        ? NO_ID
                        : c->components + 1 + (child->known ? child->components : 0U);
    if (c->components != NO_ID && c->components > MOST_POINTS) {
        walk_stop(w, index, RULE_GLYF_TOO_MANY_COMPONENTS, MOST_POINTS);
        c->components = NO_ID;
    }
    c->points = child->known && c->points != NO_ID ? c->points + child->points : NO_ID;
    if (c->points != NO_ID && c->points > MOST_POINTS) {
        walk_stop(w, member(c, "glyphIndex", 2, c->points), RULE_GLYF_TOO_MANY_POINTS, MOST_POINTS);
        c->points = NO_ID;
    }
    if (child->known && child->depth == MOST_NESTING) {
        walk_stop(w, index, RULE_GLYF_NESTING_TOO_DEEP, MOST_NESTING);
    } else if (child->known && child->depth > 0) {
        spot_report(w->s, index, RULE_GLYF_NESTED, 0);
    }
}

static bool check_component(composite *c) {
    glyph_reader *g = c->g;
    glyph_table *glyf = g->glyf;
    const cursor before = g->in;
    if (!component_read(&g->in, &c->part)) {
        g->in = before;
        return glyph_take(g, "components", cur_left(&g->in) + 1, &(span){0});
    }
    if (!walk_charge(glyf->w, WORK_PER_COMPONENT) || !check_flags(c)) {
        return false;
    }
    if (c->part.glyph >= glyf->count) {
        return walk_stop(glyf->w, member(c, "glyphIndex", 2, c->part.glyph),
                         RULE_TABLE_GLYPH_OUT_OF_RANGE, glyf->count);
    }
    const glyph_totals *child = &glyf->totals[c->part.glyph];
    if (!(c->part.flags & ARGS_ARE_XY_VALUES)) {
        check_matched_points(c, child);
    }
    add_totals(c, child);
    c->all_flags |= c->part.flags;
    return true;
}

/* A reader assembles the glyph anew from all its levels, however few bytes name them. Its own
 * components are already paid for. */
static bool charge_assembly(const glyph_reader *g) {
    const glyph_totals *totals = &g->glyf->totals[g->id];
    return !totals->known ||
           walk_charge(g->glyf->w,
                       totals->points + WORK_PER_COMPONENT * (totals->components - g->own_points));
}

bool composite_check(glyph_reader *g) {
    composite c = {.g = g};
    scan_enter(g->glyf->w->s, STAGE_GLYF_COMPOSITES);
    for (;; c.number++) {
        if (!check_component(&c)) {
            return false;
        }
        if (!(c.part.flags & MORE_COMPONENTS)) {
            break;
        }
    }
    g->own_points = c.number + 1;
    if (!charge_assembly(g)) {
        return false;
    }
    if (!(c.all_flags & WE_HAVE_INSTRUCTIONS)) {
        return true;
    }
    if (!(c.part.flags & WE_HAVE_INSTRUCTIONS)) {
        report_flags(&c, RULE_GLYF_INSTRUCTIONS_FLAG, 0);
    }
    return glyph_take_instructions(g, "numInstr");
}

/* Only a component that is merely moved has a box that follows from its own. */
static bool add_box(const glyph_table *glyf, const component *part, int32_t box[4]) {
    if (part->glyph >= glyf->count) {
        return false;
    }
    const glyph_totals *child = &glyf->totals[part->glyph];
    if (child->contours == 0) {
        return true;
    }
    if (!child->measured || !(part->flags & ARGS_ARE_XY_VALUES) || part->transform.len > 0) {
        return false;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        const int32_t least = child->box[axis] + part->arguments[axis];
        const int32_t most = child->box[axis + 2] + part->arguments[axis];
        box[axis] = least < box[axis] ? least : box[axis];
        box[axis + 2] = most > box[axis + 2] ? most : box[axis + 2];
    }
    return true;
}

void composite_check_box(const glyph_reader *g) {
    int32_t box[4] = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    cursor in = {g->in.in, GLYPH_HEADER_SIZE};
    for (component part = {.flags = MORE_COMPONENTS}; part.flags & MORE_COMPONENTS;) {
        if (!component_read(&in, &part) || !add_box(g->glyf, &part, box)) {
            return;
        }
    }
    if (box[0] <= box[2]) {
        glyph_check_box(g, box, RULE_GLYF_COMPOSITE_BOX);
    }
}
