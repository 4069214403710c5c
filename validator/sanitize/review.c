/* Checks the copy as it stands, and sorts what is found by table. */
#include "opentype/opentype.h"
#include "sanitize/steps.h"

typedef struct {
    font_copy *c;
    copy_font *font;
    const scan *s;
} review;

static copy_table *table_at(const review *r, const scan_place *place) {
    for (size_t i = 0; i < r->font->count; i++) {
        if (r->font->tables[i]->draft.tag == place->table) {
            return r->font->tables[i];
        }
    }
    return NULL;
}

static void keep_first(cause *kept, const scan_place *place, const fault *raised) {
    if (!cause_is_set(kept)) {
        *kept = cause_of_fault(place, raised);
    }
}

/* Without GDEF, these say that a table depended on it. */
static bool needs_gdef(const copy_table *table, rule_id rule) {
    return tag_is_among(table->draft.tag, "GSUBGPOSJSTF") && rule == RULE_LAYOUT_FLAG_NEEDS_CLASSES;
}

static void on_fault(void *context, const scan_place *place, const fault *raised, bool fails) {
    review *r = context;
    copy_table *table = table_at(r, place);
    mends_consider(r->c, r->font, table, place, raised, fails);
    if (table && r->font->lost_gdef && needs_gdef(table, raised->rule) &&
        !cause_is_set(&table->review.fault)) {
        table->review.fault = cause_of_ground(GROUND_DEPENDENT_TABLE, span_text("GDEF"));
    }
    if (!fails) {
        return;
    }
    if (!table) {
        keep_first(&r->font->fault, place, raised);
    } else if (stage_within(rule_get(raised->rule).stage, STAGE_INSTRUCTIONS)) {
        keep_first(&table->review.program_fault, place, raised);
    } else {
        keep_first(&table->review.fault, place, raised);
    }
}

static void on_glyph_box(void *context, const scan_place *place, const int16_t box[4]) {
    const review *r = context;
    table_review *glyf = &table_at(r, place)->review;
    glyph_box *boxes =
        scan_grow(r->c->s, glyf->boxes, glyf->box_count, &glyf->box_room, sizeof *boxes);
    if (boxes) {
        glyf->boxes = boxes;
        boxes[glyf->box_count++] = (glyph_box){place->glyph, {box[0], box[1], box[2], box[3]}};
    }
}

static void on_spare(void *context, spare_kind kind, uint32_t number, span item) {
    const review *r = context;
    table_review *table = &table_at(r, &r->s->place)->review;
    spare_item *spares =
        scan_grow(r->c->s, table->spares, table->spare_count, &table->spare_room, sizeof *spares);
    if (spares) {
        table->spares = spares;
        spares[table->spare_count++] = (spare_item){kind, number, item.origin, item.len};
    }
}

/* ---- Drawing charstrings, which is the only way to learn their box ---- */

static bool wants_charstring(void *context, const scan_place *place) {
    (void)context;
    return tag_is_among(place->table, "CFF CFF2");
}

static void on_path(void *context, const scan_place *place, const path_event *event) {
    table_review *outlines = &table_at(context, place)->review;
    for (size_t i = 0; i < (event->verb == PATH_CURVE ? 3U : 1U); i++) {
        const double point[] = {event->x[i], event->y[i]};
        for (size_t axis = 0; axis < 2; axis++) {
            if (!outlines->any_drawn || point[axis] < outlines->drawn[axis]) {
                outlines->drawn[axis] = point[axis];
            }
            if (!outlines->any_drawn || point[axis] > outlines->drawn[axis + 2]) {
                outlines->drawn[axis + 2] = point[axis];
            }
        }
        outlines->any_drawn = true;
    }
}

static bool any_box_is_inverted(const font_copy *c) {
    for (size_t i = 0; i < c->font_count; i++) {
        if (head_box_is_inverted(&c->fonts[i])) {
            return true;
        }
    }
    return false;
}

/* ---- One check of all fonts ---- */

static void prepare(font_copy *c, copy_table *table) {
    const span data = table->draft.data;
    table_review *fresh = &table->review;
    fresh->usage =
        (usage_map){scan_alloc(c->s, usage_blocks_for(data.len), sizeof(usage_block)), data.len};
    fresh->view = (sfnt_table){.length = (uint32_t)data.len,
                               .stored = (uint32_t)data.len,
                               .readable = true,
                               .stream = NO_ID,
                               .directory_stream = NO_ID,
                               .data = data,
                               .usage = &fresh->usage};
    store_be(fresh->view.tag, 4, table->draft.tag);
}

static void review_font(scan *s, review *r) {
    copy_font *font = r->font;
    sfnt_face face = {.version = font->version,
                      .in_collection = r->c->collection,
                      .tables = scan_alloc(s, font->count, sizeof(sfnt_table *)),
                      .count = font->count};
    for (size_t i = 0; face.tables && i < font->count; i++) {
        face.tables[i] = &font->tables[i]->review.view;
    }
    const uint32_t record = face.tables ? face_hand_over(s, &opentype_reader, face) : NO_ID;
    scan_free(s, face.tables);
    const kept_text name = record == NO_ID ? (kept_text){0} : s->result.fonts[record].name;
    if (name.len > 0) {
        font->name_len = name.len < sizeof font->name ? name.len : sizeof font->name;
        memcpy(font->name, name.bytes, font->name_len);
    }
}

/* The table in which a limit was reached is taken to have exceeded it. */
static void blame_for_limit(font_copy *c, copy_font *font, const finding *exceeded) {
    const cause why = cause_of_finding(exceeded);
    const uint64_t edits = c->edits;
    if (why.table && !tag_is_among(why.table, "nameOS/2post")) {
        drops_table(c, font, why.table, &why);
    }
    if (c->edits == edits) {
        copy_refuse(c, &why);
    }
}

uint64_t review_fonts(font_copy *c) {
    copy_tidy(c);
    for (copy_table *table = c->tables; table; table = table->next) {
        prepare(c, table);
    }
    scan s;
    review r = {.c = c, .s = &s};
    const observer drawer = {.context = &r, .wants_glyph = wants_charstring, .path = on_path};
    scan_config config = c->options->scan;
    config.observer = any_box_is_inverted(c) ? &drawer : NULL;
    config.limits.memory = scan_memory_left(c->s);
    scan_begin(&s, &config, c->s->result.size);
    /* What unpacking has earned. */
    const bool ready =
        scan_charge_decoded(&s, config.limits.decoded_size - scan_decoded_left(c->s), 0);
    s.reviser = &(reviser){&r, on_fault, on_glyph_box, on_spare};
    for (size_t i = 0; ready && i < c->font_count && !c->s->halted && !s.halted; i++) {
        r.font = &c->fonts[i];
        review_font(&s, &r);
    }
    for (copy_table *table = c->tables; table; table = table->next) {
        scan_free(&s, table->review.view.checked);
        scan_free(&s, table->review.view.checked_data);
    }
    if (s.result.out_of_memory) {
        scan_out_of_memory(c->s);
    } else if (s.halted) {
        blame_for_limit(c, r.font, &s.result.findings[s.result.finding_count - 1]);
    }
    const uint64_t work = s.result.work;
    scan_finish(&s);
    result_free(&s.result);
    return work;
}
