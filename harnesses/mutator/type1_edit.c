#include "harnesses/mutator/charstring.h"
#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/type1_parts.h"

/* Rewrites the number that follows `key`, if the text has one. */
static span set_count(workshop *w, span text, const char *key, size_t count) {
    const size_t at = end_of(text, key);
    size_t end = at;
    while (at && last_digits(clip(text, end, 1)).len) {
        end++;
    }
    bytes number = {0};
    put_decimal(&number, count);
    const span digits = keep(w, number);
    return end > at ? replace(w, text, at, end - at, digits) : text;
}

static bool is_terse(const type1_parts *font) {
    return span_be(font->reader, 1, 1) == '-';
}

static void edit_charstrings(workshop *w, type1_parts *font) {
    type1_programs *subrs = &font->subrs;
    const size_t before = subrs->programs.count;
    edit_programs(w, &(program_set){.dialect = DIALECT_TYPE1,
                                    .glyphs = &font->glyphs.programs,
                                    .local_subrs = before ? &subrs->programs : NULL});
    if (subrs->programs.count == before) {
        return;
    }
    list_append(w, &subrs->leads, span_text(""), subrs->programs.count - before);
    for (size_t i = before; i < subrs->leads.count; i++) {
        bytes lead = {0};
        bytes_put_text(&lead, is_terse(font) ? " |\ndup " : " NP\ndup ");
        put_decimal(&lead, i);
        bytes_put_text(&lead, " ");
        subrs->leads.items[i] = keep(w, lead);
    }
    subrs->leads.items[0] = set_count(w, subrs->leads.items[0], "/Subrs ", subrs->leads.count);
}

static void add_glyph(workshop *w, type1_parts *font) {
    static const char *const names[] = {"A ", "B ", "acute ", "Aacute ", ".notdef ", "RD ", "a.b "};
    type1_programs *glyphs = &font->glyphs;
    bytes lead = {0};
    bytes_put_text(&lead, is_terse(font) ? " |-\n/" : " ND\n/");
    bytes_put_text(&lead, PICK(w, names));
    list_append(w, &glyphs->leads, keep(w, lead), 1);
    list_append(w, &glyphs->programs, glyphs->programs.items[below(w, glyphs->programs.count)], 1);
    glyphs->leads.items[0] =
        set_count(w, glyphs->leads.items[0], "/CharStrings ", glyphs->leads.count);
}

/* The first lead of all holds the Private dictionary, and deserves most of the edits. */
static span *pick_text(workshop *w, type1_parts *font) {
    list *leads =
        font->subrs.leads.count && !one_in(w, 4) ? &font->subrs.leads : &font->glyphs.leads;
    const size_t kind = below(w, 16);
    if (kind < 6 && font->framing != FRAME_NO_EEXEC) {
        return kind ? &font->clear : &font->trailer;
    }
    if (kind == 6 || !leads->count) {
        return &font->tail;
    }
    return &leads->items[kind < 9 ? below(w, leads->count) : 0];
}

span edit_type1(workshop *w, span data) {
    type1_parts font;
    type1_take_apart(w, data, &font);
    type1_programs *some = one_in(w, 2) ? &font.subrs : &font.glyphs;
    const size_t kind = below(w, 32);
    if (kind == 0 && font.framing != FRAME_NO_EEXEC) {
        font.framing = (type1_framing)below(w, FRAME_NO_EEXEC);
    } else if (kind == 1 && font.glyphs.leads.count) {
        add_glyph(w, &font);
    } else if (kind == 2 && some->leads.count > 1) {
        const size_t dropped = 1 + below(w, some->leads.count - 1);
        list_remove(&some->leads, dropped);
        list_remove(&some->programs, dropped);
    } else if ((kind < 12 || w->only_glyphs) && font.glyphs.leads.count) {
        edit_charstrings(w, &font);
    } else {
        span *text = pick_text(w, &font);
        *text = edit_postscript(w, *text);
    }
    return type1_lay_out(w, &font);
}

span edit_fontset(workshop *w, span data) {
    static const char start[] = " StartData ";
    const size_t cff_at = end_of(data, start);
    const size_t operator_at = cff_at ? cff_at - strlen(start) : 0;
    const span digits = last_digits(span_head(data, operator_at));
    if (!digits.len) {
        return edit_postscript(w, data);
    }
    span head = span_head(data, operator_at - digits.len);
    span cff = clip(data, cff_at, (uint64_t)leading_number(digits));
    span tail = clip_from(data, cff_at + cff.len);
    if (one_in(w, 3)) {
        cff = edit_cff(w, cff);
    } else {
        span *text = one_in(w, 3) ? &tail : &head;
        *text = edit_postscript(w, *text);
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
    return replace(w, keep(w, out), 0, 0, set_count(w, head, "%%BeginData: ", counted));
}
