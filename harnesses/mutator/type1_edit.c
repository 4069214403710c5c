#include "harnesses/mutator/charstring.h"
#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/type1_parts.h"

/* Rewrites the number that follows `key`, if the text has one. */
static span set_count(edit_state *e, span text, const char *key, size_t count) {
    const size_t at = end_of(text, key);
    size_t end = at;
    while (at && last_digits(clip(text, end, 1)).len) {
        end++;
    }
    bytes number = {0};
    put_decimal(&number, count);
    const span digits = keep(e, number);
    return end > at ? replace(e, text, at, end - at, digits) : text;
}

static bool is_terse(const type1_parts *font) {
    return span_be(font->reader, 1, 1) == '-';
}

static void edit_charstrings(edit_state *e, type1_parts *font) {
    type1_programs *subrs = &font->subrs;
    const size_t before = subrs->programs.count;
    edit_programs(e, &(program_set){.dialect = DIALECT_TYPE1,
                                    .glyphs = &font->glyphs.programs,
                                    .local_subrs = before ? &subrs->programs : NULL});
    if (subrs->programs.count == before) {
        return;
    }
    list_append(e, &subrs->leads, span_text(""), subrs->programs.count - before);
    for (size_t i = before; i < subrs->leads.count; i++) {
        bytes lead = {0};
        bytes_put_text(&lead, is_terse(font) ? " |\ndup " : " NP\ndup ");
        put_decimal(&lead, i);
        bytes_put_text(&lead, " ");
        subrs->leads.items[i] = keep(e, lead);
    }
    subrs->leads.items[0] = set_count(e, subrs->leads.items[0], "/Subrs ", subrs->leads.count);
}

static void add_glyph(edit_state *e, type1_parts *font) {
    static const char *const names[] = {"A ", "B ", "acute ", "Aacute ", ".notdef ", "RD ", "a.b "};
    type1_programs *glyphs = &font->glyphs;
    bytes lead = {0};
    bytes_put_text(&lead, is_terse(font) ? " |-\n/" : " ND\n/");
    bytes_put_text(&lead, PICK(e, names));
    list_append(e, &glyphs->leads, keep(e, lead), 1);
    list_append(e, &glyphs->programs, glyphs->programs.items[below(e, glyphs->programs.count)], 1);
    glyphs->leads.items[0] =
        set_count(e, glyphs->leads.items[0], "/CharStrings ", glyphs->leads.count);
}

/* The first lead of all holds the Private dictionary, and deserves most of the edits. */
static span *pick_text(edit_state *e, type1_parts *font) {
    list *leads =
        font->subrs.leads.count && !one_in(e, 4) ? &font->subrs.leads : &font->glyphs.leads;
    const size_t kind = below(e, 16);
    if (kind < 6 && font->framing != FRAME_NO_EEXEC) {
        return kind ? &font->clear : &font->trailer;
    }
    if (kind == 6 || !leads->count) {
        return &font->tail;
    }
    return &leads->items[kind < 9 ? below(e, leads->count) : 0];
}

span edit_type1(edit_state *e, span data) {
    type1_parts font;
    type1_take_apart(e, data, &font);
    type1_programs *some = one_in(e, 2) ? &font.subrs : &font.glyphs;
    const size_t kind = below(e, 32);
    if (kind == 0 && font.framing != FRAME_NO_EEXEC) {
        font.framing = (type1_framing)below(e, FRAME_NO_EEXEC);
    } else if (kind == 1 && font.glyphs.leads.count) {
        add_glyph(e, &font);
    } else if (kind == 2 && some->leads.count > 1) {
        const size_t dropped = 1 + below(e, some->leads.count - 1);
        list_remove(&some->leads, dropped);
        list_remove(&some->programs, dropped);
    } else if ((kind < 12 || e->only_glyphs) && font.glyphs.leads.count) {
        edit_charstrings(e, &font);
    } else {
        span *text = pick_text(e, &font);
        *text = edit_postscript(e, *text);
    }
    return type1_lay_out(e, &font);
}

span edit_fontset(edit_state *e, span data) {
    static const char start[] = " StartData ";
    const size_t cff_at = end_of(data, start);
    const size_t operator_at = cff_at ? cff_at - strlen(start) : 0;
    const span digits = last_digits(span_head(data, operator_at));
    if (!digits.len) {
        return edit_postscript(e, data);
    }
    span head = span_head(data, operator_at - digits.len);
    span cff = clip(data, cff_at, (uint64_t)leading_number(digits));
    span tail = clip_from(data, cff_at + cff.len);
    if (one_in(e, 3)) {
        cff = edit_cff(e, cff);
    } else {
        span *text = one_in(e, 3) ? &tail : &head;
        *text = edit_postscript(e, *text);
    }
    bytes out = {0};
    put_decimal(&out, cff.len);
    bytes_put_text(&out, start);
    put(&out, cff);
    /* The comment counts from the start of the line that holds StartData. */
    size_t counted = out.len;
    for (size_t at = head.len; at > 0 && !strchr("\r\n", (int)span_be(head, at - 1, 1)); at--) {
        counted++;
    }
    put(&out, tail);
    return replace(e, keep(e, out), 0, 0, set_count(e, head, "%%BeginData: ", counted));
}
