/* Reviews and revises the fonts until nothing is left to do, or one is refused. */
#include "sanitize/steps.h"

/* An ordinary font takes one to three reviews. All of them together get the work of this many. */
enum { MOST_REVIEWS = 16, MOST_FULL_REVIEWS = 3 };

static const struct {
    char tag[5];
    void (*restore)(font_copy *c, copy_font *font, const cause *why);
} restorers[DERIVED_TABLES] = {
    {"name", name_restore}, {"OS/2", os2_restore}, {"post", post_restore}};

static void mend(font_copy *c, copy_font *font) {
    glyphs_set_boxes(c, font);
    head_set_box(c, font);
    cmap_tidy(c, font);
    name_tidy(c, font);
    post_tidy(c, font);
    maxp_complete(c, font);
    scripts_complete(c, font);
}

static void derive_missing(font_copy *c, copy_font *font) {
    for (size_t i = 0; i < COUNT_OF(restorers); i++) {
        const cause why = cause_of_fault(
            &(scan_place){.glyph = NO_ID},
            &(fault){.rule = RULE_OPENTYPE_TABLE_MISSING, .subject = span_text(restorers[i].tag)});
        if (!font_table(font, restorers[i].tag)) {
            restorers[i].restore(c, font, &why);
        }
    }
}

static void give_up_on(font_copy *c, copy_font *font, uint32_t tag, const cause *why) {
    for (size_t i = 0; i < COUNT_OF(restorers); i++) {
        if (tag == tag_named(restorers[i].tag)) {
            const uint64_t edits = c->edits;
            restorers[i].restore(c, font, why);
            if (c->edits == edits) {
                copy_refuse(c, why);
            }
            return;
        }
    }
    drops_table(c, font, tag, why);
}

/* The first table after `tag`. The list shrinks while it is gone through. */
static const copy_table *table_after(const copy_font *font, const copy_table *previous) {
    for (size_t i = 0; i < font->count; i++) {
        if (!previous || font->tables[i]->draft.tag > previous->draft.tag) {
            return font->tables[i];
        }
    }
    return NULL;
}

static void remove_faulty_programs(font_copy *c, copy_font *font) {
    for (const copy_table *table = table_after(font, NULL); table;
         table = table_after(font, table)) {
        if (cause_is_set(&table->review.program_fault)) {
            const uint64_t edits = c->edits;
            drops_hints(c, font, &table->review.program_fault);
            if (c->edits == edits) {
                copy_refuse(c, &table->review.program_fault);
            }
            return;
        }
    }
}

static void remove_faulty_tables(font_copy *c, copy_font *font) {
    for (const copy_table *table = table_after(font, NULL); table;
         table = table_after(font, table)) {
        if (cause_is_set(&table->review.fault)) {
            give_up_on(c, font, table->draft.tag, &table->review.fault);
        }
    }
}

static void refuse_faulty_font(font_copy *c, copy_font *font) {
    if (cause_is_set(&font->fault)) {
        copy_refuse(c, &font->fault);
    }
}

static void remove_unread_tables(font_copy *c, copy_font *font) {
    /* Without the number of glyphs, sound tables are left unread too. */
    if (!font_table(font, "maxp")) {
        copy_refuse_for(c, GROUND_NO_OUTLINES);
    }
    for (const copy_table *table = table_after(font, NULL); table;
         table = table_after(font, table)) {
        if (table->review.view.unread && !copy_keeps(c, table->draft.tag)) {
            const cause why = cause_about_table(GROUND_UNCHECKED_TABLE, table->draft.tag);
            give_up_on(c, font, table->draft.tag, &why);
        }
    }
}

/* WOFF2 stores glyf and loca in pairs, and each pair must lose the bytes that only others use. */
static void part_outlines(font_copy *c, copy_font *font) {
    if (c->to == WRAPPING_WOFF2) {
        copy_part(c, font, "glyf", "loca");
        copy_part(c, font, "loca", "glyf");
    }
}

/* From the gentlest on. One fault often causes others, so after a step that has changed anything,
 * the fonts are reviewed again before a harsher one. False if there was nothing left to do. */
static bool revise(font_copy *c, uint64_t edits_before) {
    static void (*const steps[])(font_copy *, copy_font *) = {mend,
                                                              derive_missing,
                                                              remove_faulty_programs,
                                                              remove_faulty_tables,
                                                              refuse_faulty_font,
                                                              remove_unread_tables,
                                                              part_outlines};
    mends_apply(c);
    for (size_t step = 0; step < COUNT_OF(steps) && (step == 0 || c->edits == edits_before);
         step++) {
        for (size_t i = 0; i < c->font_count && copy_goes_on(c); i++) {
            steps[step](c, &c->fonts[i]);
        }
    }
    return c->edits != edits_before;
}

/* Firefox loads no collection, and no font that has only CBDT's bitmaps. No copy can change that,
 * so these findings are allowed, as the report then shows, unless the options themselves decide. */
static void allow_kinds_of_font(const font_copy *c, const check_options *given,
                                check_options *applied) {
    bool any_bitmaps_only = false;
    bool all_of_cbdt = true;
    for (size_t i = 0; i < c->font_count; i++) {
        const copy_font *font = &c->fonts[i];
        const bool bitmaps_only = !font_table(font, "glyf") && !font_has_charstrings(font);
        any_bitmaps_only |= bitmaps_only;
        all_of_cbdt &= !bitmaps_only || font_table(font, "CBDT");
    }
    const struct {
        rule_id rule;
        bool allowed;
    } kinds[] = {{RULE_COLLECTION_NOT_FOR_WEB, c->collection},
                 {RULE_OPENTYPE_NO_OUTLINES, any_bitmaps_only && all_of_cbdt}};
    for (size_t i = 0; applied->profile == PROFILE_WEB && i < COUNT_OF(kinds); i++) {
        const rule_override wanted = kinds[i].allowed ? OVERRIDE_ALLOW : OVERRIDE_NONE;
        if (options_override(given, kinds[i].rule) == OVERRIDE_NONE &&
            applied->rule_overrides[kinds[i].rule] != wanted) {
            applied->rule_overrides[kinds[i].rule] = wanted;
            options_resolve(applied);
        }
    }
}

static void repeat_reviews(font_copy *c, const check_options *given, check_options *applied) {
    uint64_t work = 0;
    for (int reviews = 0; copy_goes_on(c); reviews++) {
        const uint64_t edits = c->edits;
        if (reviews == MOST_REVIEWS || work / (MOST_FULL_REVIEWS - 1) > c->s->result.work_limit) {
            copy_refuse_for(c, GROUND_UNSETTLED);
            return;
        }
        allow_kinds_of_font(c, given, applied);
        work += review_fonts(c);
        if (copy_goes_on(c) && !revise(c, edits)) {
            return;
        }
    }
}

/* CFF2 may or may not need fvar, so only the review after its loss can tell. */
static void blame_lost_axes(font_copy *c) {
    const uint32_t fvar = tag_named("fvar");
    for (size_t i = 0; c->refusal.rule == RULE_FVAR_MISSING && i < c->changes->count; i++) {
        const change *made = &c->changes->items[i];
        if (made->deed == DEED_DROPPED && made->table == fvar) {
            c->refusal = made->why.ground == GROUND_REQUESTED
                             ? cause_about_table(GROUND_ESSENTIAL_TABLE, fvar)
                             : made->why;
        }
    }
}

/* A table may be mended in one round and dropped in a later one. */
static void forget_vain_changes(font_copy *c) {
    change_list *list = c->changes;
    size_t left = 0;
    for (size_t i = 0; i < list->count; i++) {
        const change *made = &list->items[i];
        if (made->deed == DEED_DROPPED || !made->table || copy_has(c, made->table)) {
            list->items[left++] = *made;
        }
    }
    list->count = left;
}

void settle_fonts(font_copy *c, const check_options *given, check_options *applied) {
    repeat_reviews(c, given, applied);
    if (copy_goes_on(c)) {
        forget_vain_changes(c);
    } else {
        blame_lost_axes(c);
    }
}
