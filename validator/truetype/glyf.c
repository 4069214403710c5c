/* glyf: where each glyph lies, its header, and what all of them need of maxp and head. */
#include "truetype/glyph.h"

enum { WORK_PER_GLYPH = 16, COORDINATE_ROOM = 4 * MOST_POINTS + 2, MOST_PADDING = 3 };

/* FreeType adds the phantom points, rounds up to a multiple of 8, and must stay below 32,768. */
enum { MOST_FREETYPE_POINTS = 32760 - PHANTOM_POINTS };

static const char *const box_names[] = {"xMin", "yMin", "xMax", "yMax"};

static uint64_t location(const glyph_table *glyf, uint32_t glyph) {
    const font_facts *facts = glyf->w->facts;
    const span loca = facts->loca.table->data;
    const size_t entry = glyph < facts->loca.glyphs ? glyph : facts->loca.glyphs;
    return facts->counts.loca_format ? span_be(loca, 4 * entry, 4)
                                     : 2 * (uint64_t)span_be(loca, 2 * entry, 2);
}

bool glyph_bytes(const glyph_table *glyf, uint32_t glyph, span *out) {
    const uint64_t start = location(glyf, glyph);
    uint64_t end = location(glyf, glyph + 1);
    /* FreeType lets a glyph that ends before its start run to the end of the table. A reader that
     * sorts the offsets can also give bytes to an empty glyph, and only the last has a start that
     * no later glyph shares. */
    if (glyf->w->facts->loca.unordered &&
        (end < start || (end == start && glyph + 1 == glyf->w->facts->loca.glyphs))) {
        const uint64_t size = glyf->w->table->data.len;
        end = start + GLYPH_HEADER_SIZE <= size ? size : start;
    }
    return start <= end && span_slice(glyf->w->table->data, start, end - start, out);
}

spot glyph_spot(const glyph_reader *g, const char *name, uint32_t index, size_t position,
                int64_t value) {
    const sfnt_table *table = g->glyf->w->table;
    return (spot){.table = table,
                  .name = name,
                  .index = index,
                  .at = g->in.in.origin - table->data.origin + position,
                  .value = value};
}

bool glyph_take(glyph_reader *g, const char *part, uint64_t size, span *out) {
    if (cur_take(&g->in, size, out)) {
        return true;
    }
    /* What is missing altogether is reported at the glyph's last byte, not at the next glyph. */
    const size_t position = cur_left(&g->in) ? g->in.pos : g->in.pos - 1;
    return walk_stop(g->glyf->w, glyph_spot(g, part, NO_ID, position, (int64_t)size),
                     RULE_GLYF_TRUNCATED, (int64_t)cur_left(&g->in));
}

bool glyph_take_instructions(glyph_reader *g, const char *length_name) {
    span field = {0};
    if (!glyph_take(g, length_name, 2, &field)) {
        return false;
    }
    const uint32_t length = span_be(field, 0, 2);
    return cur_take(&g->in, length, &g->instructions) ||
           walk_stop(g->glyf->w, glyph_spot(g, length_name, NO_ID, g->in.pos - 2, length),
                     RULE_TABLE_ARRAY_OUT_OF_BOUNDS, (int64_t)cur_left(&g->in));
}

static int32_t stored_edge(const glyph_reader *g, size_t edge) {
    return signed_16(span_be(g->in.in, 2 + 2 * edge, 2));
}

/* Some tools start from this box and never update it, which OTS knows. */
static bool box_is_unset(const glyph_reader *g) {
    return stored_edge(g, 0) == INT16_MAX && stored_edge(g, 1) == INT16_MAX &&
           stored_edge(g, 2) == -INT16_MAX && stored_edge(g, 3) == -INT16_MAX;
}

static void report_edge(const glyph_reader *g, size_t edge, rule_id rule, int64_t limit) {
    spot where = glyph_spot(g, box_names[edge], NO_ID, 2 + 2 * edge, stored_edge(g, edge));
    where.tolerated = box_is_unset(g);
    spot_report(g->glyf->w->s, where, rule, limit);
}

static bool box_is_inverted(const glyph_reader *g) {
    return stored_edge(g, 2) < stored_edge(g, 0) || stored_edge(g, 3) < stored_edge(g, 1);
}

void glyph_check_box(const glyph_reader *g, const int32_t box[4], rule_id rule) {
    glyph_totals *totals = &g->glyf->totals[g->id];
    totals->measured = true;
    for (size_t edge = 0; edge < 4; edge++) {
        totals->box[edge] = (int16_t)signed_16((uint32_t)box[edge]);
        totals->measured &= totals->box[edge] == box[edge];
    }
    size_t wrong = 0;
    while (wrong < 4 && stored_edge(g, wrong) == box[wrong]) {
        wrong++;
    }
    const scan *s = g->glyf->w->s;
    if (wrong < 4 && !box_is_inverted(g)) {
        report_edge(g, wrong, rule, box[wrong]);
    }
    if (wrong < 4 && totals->measured && s->reviser) {
        s->reviser->glyph_box(s->reviser->context, &s->place, totals->box);
    }
}

static void note_need(glyph_need *need, uint32_t glyph, int32_t value) {
    if (value > need->value) {
        *need = (glyph_need){value, glyph};
    }
}

static void note_needs(const glyph_reader *g, bool composite) {
    const glyph_totals *totals = &g->glyf->totals[g->id];
    glyph_need *needs = g->glyf->w->facts->glyf.needs;
    note_need(&needs[MAX_SIZE_OF_INSTRUCTIONS], g->id, (int32_t)g->instructions.len);
    if (!totals->known) {
        return;
    }
    note_need(&needs[composite ? MAX_COMPOSITE_POINTS : MAX_POINTS], g->id, totals->points);
    note_need(&needs[composite ? MAX_COMPOSITE_CONTOURS : MAX_CONTOURS], g->id, totals->contours);
    note_need(&needs[MAX_COMPONENT_ELEMENTS], g->id, composite ? (int32_t)g->own_points : 0);
    note_need(&needs[MAX_COMPONENT_DEPTH], g->id, totals->depth);
    for (size_t edge = 0; totals->contours > 0 && edge < 4 && !box_is_inverted(g); edge++) {
        note_need(&g->glyf->w->facts->glyf.reach[edge], g->id,
                  edge < 2 ? -stored_edge(g, edge) : stored_edge(g, edge));
    }
}

static bool check_description(glyph_reader *g) {
    walk *w = g->glyf->w;
    span header;
    if (!glyph_take(g, "header", GLYPH_HEADER_SIZE, &header)) {
        return false;
    }
    const int32_t contours = signed_16(span_be(header, 0, 2));
    if (contours < -1) {
        spot_report(w->s, glyph_spot(g, "numberOfContours", NO_ID, 0, contours),
                    RULE_GLYF_CONTOUR_COUNT, 0);
    }
    for (size_t edge = 2; edge < 4; edge++) {
        if (stored_edge(g, edge) < stored_edge(g, edge - 2)) {
            report_edge(g, edge, contours ? RULE_GLYF_BOX_INVERTED : RULE_GLYF_BLANK_BOX_INVERTED,
                        stored_edge(g, edge - 2));
        }
    }
    if (!(contours < 0 ? composite_check(g) : simple_check(g, (uint32_t)contours))) {
        return false;
    }
    scan_use(w->s, cur_since(&g->in, 0));
    if (cur_left(&g->in) > MOST_PADDING && !w->facts->loca.unordered) {
        spot_report(w->s, glyph_spot(g, NULL, NO_ID, g->in.pos, (int64_t)cur_left(&g->in)),
                    RULE_GLYF_UNUSED_BYTES, 0);
    }
    const glyph_totals *totals = &g->glyf->totals[g->id];
    if (totals->known && totals->points > MOST_FREETYPE_POINTS) {
        spot_report(w->s, glyph_spot(g, NULL, NO_ID, 0, totals->points), RULE_GLYF_POINTS_REFUSED,
                    MOST_FREETYPE_POINTS);
    }
    if (totals->known && totals->contours == 0 && box_is_inverted(g) && w->s->reviser) {
        w->s->reviser->glyph_box(w->s->reviser->context, &w->s->place, (int16_t[4]){0});
    }
    note_needs(g, contours < 0);
    return true;
}

/* Only the first offset past the table is to blame: all later ones follow from it. */
static void report_location(const glyph_table *glyf, uint32_t glyph) {
    walk *w = glyf->w;
    const uint64_t size = w->table->data.len;
    const uint32_t entry = glyph == 0 && location(glyf, 0) > size ? 0 : glyph + 1;
    const field_step *field = w->s->place.field;
    w->cut = true;
    if (location(glyf, entry) > size && (entry == 0 || location(glyf, glyph) <= size)) {
        w->s->place.field = NULL;
        spot_report(w->s,
                    (spot){.table = w->facts->loca.table,
                           .name = "offsets",
                           .index = entry,
                           .at = (size_t)entry * (w->facts->counts.loca_format ? 4 : 2),
                           .value = (int64_t)location(glyf, entry)},
                    RULE_LOCA_OUT_OF_BOUNDS, (int64_t)size);
        w->s->place.field = field;
    }
}

/* Returns its number of points, or of components; NO_ID if it is damaged. */
static uint32_t check_glyph(glyph_table *glyf, uint32_t id) {
    scan *s = glyf->w->s;
    glyph_reader g = {.glyf = glyf, .id = id};
    s->place.glyph = id;
    g.observed = s->config->observer && scan_observer_wants_glyph(s);
    if (!glyph_bytes(glyf, id, &g.in.in)) {
        report_location(glyf, id);
        return NO_ID;
    }
    if (g.observed) {
        glyph_list(s, g.in.in);
    }
    if (g.in.in.len == 0) {
        return 0;
    }
    if (!check_description(&g)) {
        return NO_ID;
    }
    const glyph_totals *totals = &glyf->totals[id];
    if (g.observed && totals->known) {
        glyph_draw(glyf, id);
    }
    if (g.instructions.len > 0) {
        instructions_check(
            glyf->instructions,
            &(instruction_program){
                .code = g.instructions,
                .in_glyph = true,
                .observed = g.observed,
                .points = totals->known ? totals->points + (uint32_t)PHANTOM_POINTS : NO_ID,
                .contours = totals->known ? totals->contours : NO_ID});
    }
    return g.own_points;
}

/* These come last, since a component may have a greater ID than the glyph that uses it. */
static void check_composite_boxes(glyph_table *glyf, const uint32_t *points, field_step *step) {
    scan *s = glyf->w->s;
    for (uint32_t i = 0; i < glyf->composite_count && !s->halted; i++) {
        glyph_reader g = {.glyf = glyf, .id = glyf->composites[i]};
        if (points[g.id] != NO_ID && glyf->totals[g.id].known &&
            glyph_bytes(glyf, g.id, &g.in.in)) {
            s->place.glyph = step->index = g.id;
            composite_check_box(&g);
        }
    }
}

static void check_glyphs(glyph_table *glyf, uint32_t *points) {
    walk *w = glyf->w;
    components_sum(glyf);
    field_step step = {.name = "glyphs"};
    w->s->place.field = &step;
    for (; step.index < glyf->count && !w->s->halted; step.index++) {
        points[step.index] = check_glyph(glyf, step.index);
    }
    check_composite_boxes(glyf, points, &step);
    w->s->place.field = NULL;
    w->s->place.glyph = NO_ID;
    w->reach = w->facts->loca.unordered ? w->table->data.len : (size_t)location(glyf, glyf->count);
}

/* The bytes of its contour ends or components. Points and instructions are charged when read. */
static size_t leading_size(span bytes) {
    cursor in = {bytes, 0};
    if (!cur_take(&in, GLYPH_HEADER_SIZE, &(span){0})) {
        return bytes.len;
    }
    const int32_t contours = signed_16(span_be(bytes, 0, 2));
    if (contours >= 0) {
        return span_head(bytes, in.pos + 2 * (size_t)contours).len;
    }
    component part;
    while (component_read(&in, &part) && part.flags & MORE_COMPONENTS) {
    }
    return in.pos;
}

/* loca's entries ascend in an ordinary font. Where they do not, glyphs can share bytes. In a PDF
 * that is no reason to fail, so a glyph does not pay for the rest of the table there. */
static bool charge_glyphs(const glyph_table *glyf) {
    uint64_t work = (uint64_t)glyf->count * WORK_PER_GLYPH;
    for (uint32_t id = 0; id < glyf->count; id++) {
        span bytes;
        if (!glyph_bytes(glyf, id, &bytes)) {
            continue;
        }
        if (!glyf->w->facts->loca.unordered) {
            work += bytes.len;
        } else if (!walk_charge(glyf->w, leading_size(bytes))) {
            return false;
        }
    }
    return walk_charge(glyf->w, work);
}

/* The kept block has three arrays, each with room for every glyph. The first is already filled. */
static void lend_glyphs(const glyph_table *glyf) {
    font_facts *facts = glyf->w->facts;
    uint32_t *points = glyf->w->kept;
    uint32_t *sizes = points + glyf->count;
    uint32_t *composites = sizes + glyf->count;
    for (uint32_t id = 0; id < glyf->count; id++) {
        const glyph_totals *totals = &glyf->totals[id];
        sizes[id] = totals->known ? (uint32_t)totals->points + totals->components : 0;
    }
    for (uint32_t i = 0; i < glyf->composite_count; i++) {
        if (glyf->totals[glyf->composites[i]].known) {
            composites[facts->glyf.composite_count++] = glyf->composites[i];
        }
    }
    facts->glyf.points = points;
    facts->glyf.sizes = sizes;
    facts->glyf.composites = composites;
    facts->glyf.table = glyf->w->table;
}

void glyf_check(walk *w) {
    scan *s = w->s;
    glyph_table glyf = {.w = w, .count = w->facts->counts.glyphs};
    for (size_t edge = 0; edge < 4; edge++) {
        w->facts->glyf.reach[edge].value = INT32_MIN;
    }
    const scan_place outer = walk_enter(w);
    if (charge_glyphs(&glyf)) {
        w->kept = scan_resize(s, NULL, glyf.count, 3 * sizeof(uint32_t));
        glyf.totals = scan_alloc(s, glyf.count, sizeof *glyf.totals);
        glyf.composites = scan_resize(s, NULL, glyf.count, sizeof *glyf.composites);
        glyf.flags = scan_resize(s, NULL, MOST_POINTS + COORDINATE_ROOM, 1);
        glyf.instructions = instructions_open(w);
    }
    if (!s->halted) {
        glyf.coordinates = glyf.flags + MOST_POINTS;
        check_glyphs(&glyf, w->kept);
        w->facts->glyf.whole = !w->cut;
    }
    if (!s->halted) {
        lend_glyphs(&glyf);
    }
    instructions_close(s, glyf.instructions);
    scan_free(s, glyf.flags);
    scan_free(s, glyf.composites);
    scan_free(s, glyf.totals);
    walk_leave(w, outer);
}

/* ---- Against maxp and head ---- */

static void report_need(scan *s, spot stated, glyph_need need, rule_id rule, int64_t limit) {
    s->place.glyph = need.glyph;
    spot_report(s, stated, rule, limit);
    s->place.glyph = NO_ID;
}

static void agree_with_maxp(scan *s, const font_facts *facts) {
    for (size_t i = 0; i < MAXIMUM_COUNT; i++) {
        const glyph_need need = facts->glyf.needs[i];
        if (need.value > facts->maxp.maxima[i].value) {
            report_need(s, facts->maxp.maxima[i], need, RULE_MAXP_MAXIMUM_EXCEEDED, need.value);
        }
    }
    if (facts->maxp.maxima[MAX_COMPOSITE_POINTS].value > MOST_POINTS) {
        spot_report(s, facts->maxp.maxima[MAX_COMPOSITE_POINTS], RULE_MAXP_COMPOSITE_POINTS_HUGE,
                    MOST_POINTS);
    }
}

static void agree_with_head(scan *s, const font_facts *facts) {
    const spot *box = facts->head.box;
    if (box[2].value < box[0].value || box[3].value < box[1].value) {
        return;
    }
    for (size_t edge = 0; edge < 4; edge++) {
        const glyph_need reach = facts->glyf.reach[edge];
        const int64_t sign = edge < 2 ? -1 : 1;
        if (reach.value > sign * box[edge].value) {
            report_need(s, box[edge], reach, RULE_HEAD_BOX_EXCEEDED, sign * reach.value);
        } else if (facts->glyf.whole && reach.value != INT32_MIN &&
                   reach.value < sign * box[edge].value) {
            spot_report(s, box[edge], RULE_HEAD_BOX_LOOSE, sign * reach.value);
        }
    }
}

void glyf_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    if (!facts->glyf.points) {
        return;
    }
    if (scan_enter_if(s, STAGE_GLYF_WITH_MAXP, facts->maxp.maxima[MAX_POINTS].table != NULL)) {
        agree_with_maxp(s, facts);
    }
    agree_with_head(s, facts);
    const spot use = facts->definitions.variation_use;
    if (use.table && !instruction_is_defined(&facts->definitions, OP_GETVARIATION)) {
        spot_report(s, use, RULE_INSTRUCTION_GETVARIATION, 0);
    }
}
