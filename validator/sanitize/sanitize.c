#include "sanitize/sanitize.h"

#include "check.h"
#include "damage/damage.h"
#include "sanitize/steps.h"

static const char *const wrapping_names[] = {
    [WRAPPING_SFNT] = "--to sfnt", [WRAPPING_WOFF] = "--to woff", [WRAPPING_WOFF2] = "--to woff2"};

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
        copy_refuse_for(c, GROUND_NOT_SFNT);
        return;
    }
    refuse_if_damaged(c, input);
    if (!copy_goes_on(c)) {
        return;
    }
    const container_choice choice = c->options->copy.container;
    const wrapping_id to = choice == CONTAINER_SAME ? from : (wrapping_id)(choice - CONTAINER_SFNT);
    c->to = to;
    out->input_format = format_name(input, from);
    unwrap_input(c, input, from);
    if (c->collection && to == WRAPPING_WOFF) {
        copy_refuse_for(c, GROUND_COLLECTION_IN_WOFF);
    }
    for (size_t i = 0; i < c->font_count && copy_goes_on(c); i++) {
        drop_requested(c, &c->fonts[i]);
    }
    settle_fonts(c, given, &out->options);
    if (!copy_goes_on(c)) {
        return;
    }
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
    const bool written = copy_goes_on(&c);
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
