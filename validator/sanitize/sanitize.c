#include "sanitize/sanitize.h"

#include "check.h"
#include "damage/damage.h"
#include "sanitize/steps.h"

/* An ordinary font takes one to three reviews. All of them together get the work of this many. */
enum { MOST_REVIEWS = 16, MOST_FULL_REVIEWS = 3 };

static const char *const wrapping_names[] = {
    [WRAPPING_SFNT] = "--to sfnt", [WRAPPING_WOFF] = "--to woff", [WRAPPING_WOFF2] = "--to woff2"};

static bool goes_on(const font_copy *c) {
    return !c->s->halted && !cause_is_set(&c->refusal);
}

static void refuse_for(font_copy *c, ground_id ground) {
    const cause why = cause_of_ground(ground, (span){0});
    copy_refuse(c, &why);
}

static void drop_requested(font_copy *c, copy_font *font) {
    const copy_options *asked = &c->options->copy;
    for (size_t i = 0; i < asked->drop.count; i++) {
        char tag[4];
        store_be((uint8_t *)tag, 4, asked->drop.tags[i]);
        const cause why = cause_of_ground(GROUND_REQUESTED, span_text("--drop"));
        if (font_table(font, tag)) {
            drops_table(c, font, asked->drop.tags[i], &why);
        }
        if (c->refusal.ground == GROUND_REQUESTED) {
            c->refusal = cause_about_table(GROUND_ESSENTIAL_TABLE, asked->drop.tags[i]);
        }
    }
    if (asked->drop_hints && font_table(font, "glyf")) {
        const cause why = cause_of_ground(GROUND_REQUESTED, span_text("--drop-hints"));
        drops_hints(c, font, &why);
        if (c->refusal.ground == GROUND_REQUESTED) {
            c->refusal = cause_of_ground(GROUND_HINTS_KEPT, (span){0});
        }
    }
}

/* ---- After a review ---- */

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
        refuse_for(c, GROUND_NO_OUTLINES);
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
        for (size_t i = 0; i < c->font_count && goes_on(c); i++) {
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

static void settle(font_copy *c, const check_options *given, check_options *applied) {
    uint64_t work = 0;
    for (int reviews = 0; goes_on(c); reviews++) {
        const uint64_t edits = c->edits;
        if (reviews == MOST_REVIEWS || work / (MOST_FULL_REVIEWS - 1) > c->s->result.work_limit) {
            refuse_for(c, GROUND_UNSETTLED);
            return;
        }
        allow_kinds_of_font(c, given, applied);
        work += review_fonts(c);
        if (goes_on(c) && !revise(c, edits)) {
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

static void list_kept_tables(const font_copy *c, tag_list *out) {
    const tag_list *asked = &c->options->copy.keep;
    for (size_t i = 0; i < asked->count; i++) {
        if (copy_has(c, asked->tags[i])) {
            out->tags[out->count++] = asked->tags[i];
        }
    }
}

/* ---- Writing ---- */

static void write_copy(font_copy *c, byte_block *out) {
    size_t table_count = 0;
    for (size_t i = 0; i < c->font_count; i++) {
        table_count += c->fonts[i].count;
    }
    draft_font *fonts = scan_alloc(c->s, c->font_count, sizeof *fonts);
    const draft_table **tables = scan_alloc(c->s, table_count, sizeof(const draft_table *));
    for (size_t i = 0, next = 0; fonts && tables && i < c->font_count; i++) {
        fonts[i] = (draft_font){c->fonts[i].version, tables + next, c->fonts[i].count};
        for (size_t j = 0; j < c->fonts[i].count; j++) {
            tables[next++] = &c->fonts[i].tables[j]->draft;
        }
    }
    if (!fonts || !tables ||
        !writer_wrap(c->s, &(draft){fonts, c->font_count, c->collection}, c->to, out)) {
        *out = (byte_block){0};
    }
    scan_free(c->s, fonts);
    scan_free(c->s, (void *)tables);
}

static bool find_wrapping(span input, wrapping_id *out) {
    const uint32_t signature = span_be(input, 0, 4);
    *out = signature == tag_named("wOFF") ? WRAPPING_WOFF : WRAPPING_SFNT;
    *out = signature == tag_named("wOF2") ? WRAPPING_WOFF2 : *out;
    return signature == SFNT_TRUETYPE || tag_is_among(signature, "OTTOtruetyp1ttcfwOFFwOF2");
}

static const char *format_name(span input, wrapping_id wrapping) {
    if (wrapping == WRAPPING_SFNT) {
        return span_be(input, 0, 4) == SFNT_TTCF ? "collection" : "opentype";
    }
    return wrapping == WRAPPING_WOFF ? "woff" : "woff2";
}

/* Where bytes have shifted, a table can pass its check and still be wrong. */
static void refuse_if_damaged(font_copy *c, span input) {
    const damage suspected = damage_suspect(c->s->config, input);
    check_result checked = {.out_of_memory = suspected.out_of_memory};
    if (suspected.raised.rule != RULE_NONE) {
        check_input(c->s->config, input, &checked);
    }
    if (checked.out_of_memory) {
        scan_out_of_memory(c->s);
    } else if (damage_finding(&checked)) {
        const cause why = cause_of_finding(damage_finding(&checked));
        copy_refuse(c, &why);
    }
    result_free(&checked);
}

static void make_copy(font_copy *c, const check_options *given, span input, sanitized *out) {
    wrapping_id from = WRAPPING_SFNT;
    if (input.len > c->options->scan.limits.input_size || !find_wrapping(input, &from)) {
        refuse_for(c, GROUND_NOT_SFNT);
        return;
    }
    refuse_if_damaged(c, input);
    if (!goes_on(c)) {
        return;
    }
    const container_choice choice = c->options->copy.container;
    const wrapping_id to = choice == CONTAINER_SAME ? from : (wrapping_id)(choice - CONTAINER_SFNT);
    c->to = to;
    out->input_format = format_name(input, from);
    unwrap_input(c, input, from);
    if (c->collection && to == WRAPPING_WOFF) {
        refuse_for(c, GROUND_COLLECTION_IN_WOFF);
    }
    for (size_t i = 0; i < c->font_count && goes_on(c); i++) {
        drop_requested(c, &c->fonts[i]);
    }
    settle(c, given, &out->options);
    if (!goes_on(c)) {
        blame_lost_axes(c);
        return;
    }
    forget_vain_changes(c);
    list_kept_tables(c, &out->kept);
    blank_unused_bytes(c);
    if (to != from) {
        const cause why = cause_of_ground(GROUND_REQUESTED, span_text(wrapping_names[to]));
        copy_note(c, DEED_CONVERTED, NULL, &why, 1);
    }
    write_copy(c, &out->output);
}

/* ---- The verdict ---- */

static cause first_failure(const check_result *result, ground_id otherwise) {
    for (size_t i = 0; i < result->finding_count; i++) {
        if (result->findings[i].fails) {
            return cause_of_finding(&result->findings[i]);
        }
    }
    return cause_of_ground(otherwise, (span){0});
}

static void discard_output(sanitized *result) {
    scan_free(&result->owner, result->output.bytes);
    scan_free(&result->owner, result->changes.items);
    result->output = (byte_block){0};
    result->changes = (change_list){0};
    result_free(&result->checked);
    result->checked = (check_result){0};
}

/* The findings of the input are the ones whose offsets its owner can look up. */
static void refuse(sanitized *out, span input) {
    const bool out_of_memory = out->owner.result.out_of_memory || out->checked.out_of_memory;
    discard_output(out);
    check_input(&out->options.scan, input, &out->checked);
    out->checked.out_of_memory |= out_of_memory;
    out->input_format = out->checked.format;
    const ground_id ground = out->refusal.ground;
    if (ground == GROUND_NOT_SFNT && (input.len == 0 || out->checked.font_count == 0)) {
        out->refusal = first_failure(&out->checked, ground);
    }
    if (out->checked.out_of_memory || ground == GROUND_COLLECTION_IN_WOFF ||
        ground == GROUND_NO_SUCH_FONT || ground == GROUND_ESSENTIAL_TABLE ||
        ground == GROUND_HINTS_KEPT) {
        out->verdict = VERDICT_ERROR;
    } else {
        const bool fails = out->checked.failed || out->refusal.rule != RULE_NONE ||
                           ground == GROUND_UNSETTLED || ground == GROUND_DEPENDENT_TABLE;
        out->verdict = fails ? VERDICT_FAIL : VERDICT_UNCHECKED;
    }
}

void sanitize_input(const check_options *options, span input, sanitized *out) {
    *out = (sanitized){.options = *options, .input_size = input.len};
    scan_config *config = &out->options.scan;
    config->scope = SCOPE_ALL;
    config->skip_truetype = config->require_checked = config->fail_fast = false;
    config->observer = NULL;
    config->pdf_reader = NULL;
    if (!options->profile_chosen) {
        out->options.profile = PROFILE_WEB;
        options_resolve(&out->options);
    }
    scan *s = &out->owner;
    scan_begin(s, config, input.len);
    font_copy c = {.s = s, .options = &out->options, .changes = &out->changes};
    make_copy(&c, options, input, out);
    if (s->halted && s->result.finding_count > 0) {
        c.refusal = cause_of_finding(&s->result.findings[s->result.finding_count - 1]);
    }
    out->refusal = c.refusal;
    const bool written = goes_on(&c);
    copy_free(&c);
    if (written) {
        check_input(config, span_of(out->output.bytes, out->output.len), &out->checked);
    }
    if (written && result_verdict(&out->checked) == VERDICT_PASS) {
        out->verdict = VERDICT_PASS;
        return;
    }
    if (written) {
        out->refusal = first_failure(&out->checked, GROUND_NO_OUTLINES);
    }
    refuse(out, input);
}

void sanitized_free(sanitized *result) {
    discard_output(result);
    scan_finish(&result->owner);
    result_free(&result->owner.result);
}
