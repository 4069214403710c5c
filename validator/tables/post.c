/* post, with the PostScript names of glyphs. */
#include "tables/language_tag.h"
#include "tables/tables.h"

enum {
    POST_1 = 0x00010000,
    POST_2 = 0x00020000,
    POST_2_5 = 0x00025000,
    POST_3 = 0x00030000,
    APPLE_POST_4 = 0x00040000,
    MACINTOSH_GLYPHS = 258,
    LONGEST_NAME = 63,
};

/* OpenType lacks version 4.0, but Apple's readers and fontTools read its array. */
CHECKED_SHAPE(PostScriptTable, check_post,
    VERSION16DOT16(version),
    FIXED(italicAngle),
    FWORD(underlinePosition),
    FWORD(underlineThickness),
    U32(isFixedPitch),
    U32(minMemType42),
    U32(maxMemType42),
    U32(minMemType1),
    U32(maxMemType1),
    IF(version == POST_2 || version == POST_2_5, U16(numGlyphs)),
    IF(version == POST_2, ARRAY(numGlyphs, U16(glyphNameIndex))),
    IF(version == POST_2, ARRAY(rest, U8(stringData))),
    IF(version == POST_2_5, ARRAY(numGlyphs, I8(offset))),
    IF(version == APPLE_POST_4, ARRAY(font->fewest_glyphs, U16(characterCodes))));

static void check_name(const walk *w, spot where, span name) {
    if (name.len > LONGEST_NAME) {
        spot_report_text(w->s, where, RULE_POST_NAME_TOO_LONG, LONGEST_NAME, name);
    }
    /* A zero is the one character for which OTS refuses the font, so it goes before the others. */
    const uint8_t *zero = name.len ? memchr(name.bytes, 0, name.len) : NULL;
    for (size_t i = zero ? (size_t)(zero - name.bytes) : 0; i < name.len; i++) {
        const uint32_t code = span_be(name, i, 1);
        if (!ascii_is_letter(code) && !ascii_is_digit(code) && code != '.' && code != '_') {
            where.at += 1 + i;
            where.value = code;
            spot_report_text(w->s, where, RULE_POST_NAME_INVALID, 0, name);
            return;
        }
    }
}

/* Returns the number of strings, or NO_ID if the last one leaves the table. */
static uint32_t check_strings(walk *w, const field_value *storage) {
    enum { SHOWN_NAMES = 64 };
    cursor in = {walk_bytes(w, storage), 0};
    uint32_t count = 0;
    for (uint32_t len = 0; cur_read_be(&in, 1, &len); count++) {
        const spot where = {.table = w->table,
                            .name = storage->field->name,
                            .index = count,
                            .at = storage->at + in.pos - 1,
                            .value = len};
        span name;
        if (!cur_take(&in, len, &name)) {
            walk_stop(w, where, RULE_POST_STRING_OUT_OF_BOUNDS, (int64_t)cur_left(&in));
            return NO_ID;
        }
        if (count < SHOWN_NAMES) {
            walk_observe_text(w, where, name);
        }
        check_name(w, where, name);
    }
    return count;
}

static void check_names(walk *w, const PostScriptTable *t) {
    const column indexes = walk_items(w, &t->glyphNameIndex);
    if (!walk_charge(w, indexes.count + 2 * (uint64_t)t->stringData.value)) {
        return;
    }
    const uint32_t strings = check_strings(w, &t->stringData);
    for (uint32_t glyph = 0; strings != NO_ID && glyph < indexes.count; glyph++) {
        if (column_at(&indexes, glyph) >= (uint64_t)MACINTOSH_GLYPHS + strings) {
            column_report(&indexes, glyph, RULE_POST_NAME_INDEX,
                          (int64_t)MACINTOSH_GLYPHS + strings);
        }
    }
}

static void check_reordering(walk *w, const PostScriptTable *t) {
    const column offsets = walk_items(w, &t->offset);
    walk_report(w, &t->version, RULE_POST_VERSION_DEPRECATED, 0);
    for (uint32_t glyph = 0; glyph < offsets.count && walk_charge(w, 2); glyph++) {
        spot index = column_spot(&offsets, glyph);
        index.value += glyph;
        if (index.value < 0 || index.value >= MACINTOSH_GLYPHS) {
            spot_report(w->s, index, RULE_POST_NAME_INDEX, MACINTOSH_GLYPHS);
        }
    }
}

static void check_memory(const walk *w, const field_value *least, const field_value *most) {
    if (most->value != 0 && most->value < least->value) {
        walk_report(w, most, RULE_POST_MEMORY_INVERTED, least->value);
    }
}

static void check_post(walk *w, const PostScriptTable *t) {
    const font_counts *font = &w->facts->counts;
    const int64_t version = t->version.value;
    w->facts->post.version = walk_spot(w, &t->version);
    w->facts->post.italic_angle = walk_spot(w, &t->italicAngle);
    check_memory(w, &t->minMemType42, &t->maxMemType42);
    check_memory(w, &t->minMemType1, &t->maxMemType1);
    if (t->numGlyphs.field) {
        scan_enter(w->s, STAGE_POST_NAMES);
        if (t->numGlyphs.value != font->glyphs && t->numGlyphs.value != font->fewest_glyphs) {
            spot count = walk_spot(w, &t->numGlyphs);
            count.tolerated = count.value == 0 && font->glyphs <= MACINTOSH_GLYPHS;
            spot_report(w->s, count, RULE_POST_GLYPH_COUNT, font->glyphs);
        }
        (version == POST_2 ? check_names : check_reordering)(w, t);
    } else if (version == POST_1 && font->glyphs != MACINTOSH_GLYPHS) {
        walk_report(w, &t->version, RULE_POST_NOT_MACINTOSH_SET, font->glyphs);
    } else if (version != POST_1 && version != POST_3) {
        walk_report(w, &t->version, RULE_TABLE_VERSION, 0);
    }
}

void post_check(walk *w) {
    walk_table(w, &PostScriptTable_shape);
}

void post_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    const spot version = facts->post.version;
    if (facts->kind.cff &&
        (version.value == POST_1 || version.value == POST_2 || version.value == POST_2_5)) {
        spot_report(s, version, RULE_POST_VERSION_FOR_CFF, 0);
    }
}
