/* From a container to tables that we own. What is wrong with the container is mended by leaving it
 * behind. */
#include "container/sfnt.h"
#include "container/woff.h"
#include "opentype/opentype.h"
#include "sanitize/steps.h"

/* Left on a table of the input, for the next font that has it. */
typedef struct {
    copy_table *copy;
} copied_note;

typedef struct {
    font_copy *c;
    uint32_t faces; /* handed over so far */
} unwrapper;

static bool is_unsafe(const finding *found) {
    return rule_get(found->rule).class == CLASS_UNSAFE;
}

/* The container's findings name a table by their subject, where they concern only one. */
static cause cause_of_loss(const scan *s, span tag) {
    const finding *blamed = NULL;
    for (size_t i = s->result.finding_count; i > 0; i--) {
        const finding *found = &s->result.findings[i - 1];
        blamed = is_unsafe(found) ? found : blamed;
        if (is_unsafe(found) && tag.len > 0 &&
            span_equal(span_of(found->subject.bytes, found->subject.len), tag)) {
            break;
        }
    }
    return blamed ? cause_of_finding(blamed) : cause_of_ground(GROUND_NO_OUTLINES, (span){0});
}

static copy_table *take(font_copy *c, sfnt_table *table) {
    sfnt_table *first = table->same_as ? table->same_as : table;
    copied_note *note = first->checked;
    if (note) {
        return note->copy;
    }
    note = first->checked = scan_alloc(c->s, 1, sizeof *note);
    if (!note) {
        return NULL;
    }
    /* Browsers refuse an empty table, and a font whose glyphs are all blank has such a glyf. */
    const byte_block block = table->length ? copy_block_of(c, table->data) : copy_block(c, 1);
    return note->copy = copy_new_table(c, table_tag(table), block);
}

static bool is_repeated(const sfnt_face *face, size_t i) {
    const uint32_t tag = table_tag(face->tables[i]);
    return (i > 0 && table_tag(face->tables[i - 1]) == tag) ||
           (i + 1 < face->count && table_tag(face->tables[i + 1]) == tag);
}

static bool is_wanted(const font_copy *c, const sfnt_table *table) {
    return copy_keeps(c, table_tag(table)) ||
           (opentype_reader.wants(table_tag(table)) && !table_is(table, "DSIG"));
}

static cause cause_of_table_fault(rule_id rule, const sfnt_table *table) {
    return cause_of_fault(&(scan_place){.glyph = NO_ID},
                          &(fault){.rule = rule, .subject = table_label(table)});
}

/* Its glyf may be empty to say that it has no outlines. With a byte in it, it would have blank
 * ones. */
static bool has_strikes(const sfnt_face *face) {
    for (size_t i = 0; i < face->count; i++) {
        if (tag_is_among(table_tag(face->tables[i]), "EBDTCBDT")) {
            return true;
        }
    }
    return false;
}

static bool is_whole(const sfnt_face *face, size_t i) {
    const sfnt_table *table = face->tables[i];
    return table->readable && !is_repeated(face, i) &&
           (table->length > 0 || (table_is(table, "glyf") && !has_strikes(face)));
}

static void leave_out(font_copy *c, copy_font *font, const sfnt_face *face, size_t i) {
    const sfnt_table *table = face->tables[i];
    const uint32_t tag = table_tag(table);
    cause why;
    if (table->readable && table->length == 0) {
        why = cause_of_table_fault(RULE_SFNT_TABLE_EMPTY, table);
    } else if (!is_wanted(c, table)) {
        why = cause_about_table(table_is(table, "DSIG") ? GROUND_SIGNATURE : GROUND_UNCHECKED_TABLE,
                                tag);
    } else if (is_repeated(face, i)) {
        why = cause_of_table_fault(RULE_SFNT_TABLE_DUPLICATE, table);
    } else {
        why = cause_of_loss(c->s, table_label(table));
    }
    changes_add(c->s, c->changes, DEED_DROPPED, tag, &why, 1);

    /* Readers take an empty table for a missing one, so nothing depended on it. */
    if (is_wanted(c, table) && why.rule != RULE_SFNT_TABLE_EMPTY && !cause_is_set(&c->refusal) &&
        scan_charge(c->s, c->s->result.finding_count, 0)) {
        drops_table(c, font, tag, &why);
    }
}

static copy_font *add_font(font_copy *c, const sfnt_face *face) {
    copy_font *fonts = scan_grow(c->s, c->fonts, c->font_count, &c->font_room, sizeof *fonts);
    if (!fonts) {
        return NULL;
    }
    c->fonts = fonts;
    copy_font *font = &fonts[c->font_count++];
    *font =
        (copy_font){.version = face->version,
                    .tables = scan_alloc(c->s, face->count + DERIVED_TABLES, sizeof(copy_table *))};
    return font->tables ? font : NULL;
}

static uint32_t take_face(scan *s, const sfnt_face *face, void *context) {
    unwrapper *u = context;
    font_copy *c = u->c;
    const uint32_t member = face->in_collection ? c->options->copy.member : NO_ID;
    const uint32_t number = u->faces++;
    c->collection = face->in_collection && member == NO_ID;
    copy_font *font = member == NO_ID || member == number ? add_font(c, face) : NULL;
    for (size_t i = 0; font && i < face->count && !s->halted; i++) {
        copy_table *table =
            is_wanted(c, face->tables[i]) && is_whole(face, i) ? take(c, face->tables[i]) : NULL;
        if (table) {
            font->tables[font->count++] = table;
        }
    }
    for (size_t i = 0; font && i < face->count && !s->halted; i++) {
        if (!is_wanted(c, face->tables[i]) || !is_whole(face, i)) {
            leave_out(c, font, face, i);
        }
    }
    return NO_ID;
}

static bool wants_any(uint32_t tag) {
    (void)tag;
    return true;
}

static void pass_over_signature(scan *s, sfnt_table *signature) {
    (void)s;
    (void)signature;
}

static void note_block(font_copy *c, bool present, ground_id ground) {
    if (present) {
        const cause why = cause_of_ground(ground, (span){0});
        copy_note(c, DEED_LEFT_OUT, NULL, &why, 1);
    }
}

static void note_blocks(font_copy *c, span input, wrapping_id wrapping) {
    enum { WOFF_METADATA_LENGTH_AT = 28, WOFF2_METADATA_LENGTH_AT = 32, PRIVATE_LENGTH_AFTER = 12 };
    if (wrapping == WRAPPING_SFNT) {
        const bool version_2 = span_be(input, 0, 4) == SFNT_TTCF && span_be(input, 4, 2) == 2;
        const uint64_t tag_at = 12 + 4 * (uint64_t)span_be(input, 8, 4);
        note_block(c, version_2 && tag_at < input.len && span_be(input, (size_t)tag_at, 4) != 0,
                   GROUND_SIGNATURE);
        return;
    }
    const size_t at =
        wrapping == WRAPPING_WOFF ? WOFF_METADATA_LENGTH_AT : WOFF2_METADATA_LENGTH_AT;
    note_block(c, span_be(input, at, 4) > 0, GROUND_WOFF_METADATA);
    note_block(c, span_be(input, at + PRIVATE_LENGTH_AFTER, 4) > 0, GROUND_WOFF_PRIVATE_DATA);
}

/* Some faults are not mended by a new container: their table, or the metadata, is left out. */
static bool is_settled_by_dropping(const font_copy *c, rule_id rule) {
    for (size_t i = 0; i < c->changes->count; i++) {
        if (c->changes->items[i].deed == DEED_DROPPED && c->changes->items[i].why.rule == rule) {
            return true;
        }
    }
    return rule == RULE_WOFF2_SIGNATURE_KEPT ||
           span_starts_with(span_text(rule_get(rule).id), span_text("woff.metadata-"));
}

static void note_container_faults(font_copy *c) {
    const check_result *result = &c->s->result;
    for (size_t i = 0; i < result->finding_count && !c->s->halted; i++) {
        const cause why = cause_of_finding(&result->findings[i]);
        if (!is_settled_by_dropping(c, why.rule)) {
            copy_note(c, DEED_REWRAPPED, NULL, &why, result->findings[i].count);
        }
    }
}

void unwrap_input(font_copy *c, span input, wrapping_id wrapping) {
    static void (*const unwrappers[])(scan *, span,
                                      const face_reader *) = {[WRAPPING_SFNT] = sfnt_unwrap,
                                                              [WRAPPING_WOFF] = woff_unwrap,
                                                              [WRAPPING_WOFF2] = woff2_unwrap};
    unwrapper u = {.c = c};
    const face_reader reader = {c->options->copy.keep.count ? wants_any : opentype_reader.wants,
                                take_face, pass_over_signature, &u};
    unwrappers[wrapping](c->s, input, &reader);
    if (c->s->result.stage_cut[STAGE_SFNT_FONT] || u.faces == 0) {
        const cause why = cause_of_loss(c->s, (span){0});
        copy_refuse(c, &why);
    } else if (c->font_count == 0) {
        copy_refuse_for(c, GROUND_NO_SUCH_FONT);
    }
    note_blocks(c, input, wrapping);
    note_container_faults(c);
}
