/* A CFF2 table (ISO OFF 5.4.3): one font, without names. */
#include "cff/font_dicts.h"

enum { TOP_DICT_LENGTH_AT = 3, PORTABLE_GLYPHS = 65535 };

static void read_store(cff_table *t, const cff_dict *top, cff_facts *facts) {
    cursor c;
    if (dict_lacks(top, KEY_VARIATION_STORE)) {
        return;
    }
    facts->has_variation_store = dict_find(top, KEY_VARIATION_STORE) != NULL;
    t->store.state = STORE_BROKEN;
    if (!table_follow(t, top, KEY_VARIATION_STORE, STAGE_VARIATION_STORE, &c)) {
        return;
    }
    const cursor start = c;
    if (variation_store_read(t->s, &c, &t->store)) {
        table_claim(t, "VariationStore", start, c, top->entries[KEY_VARIATION_STORE].at);
        facts->axes = t->store.axes;
        facts->axes_at = t->store.axes_at;
    }
}

static void check_font(cff_table *t, const cff_dict *top, cff_facts *facts) {
    const cff_charset no_names = {0};
    cs_font font = {.cff2 = true, .global = t->global, .charset = &no_names, .store = &t->store};
    font_dicts dicts;
    read_store(t, top, facts);
    const bool has_glyphs = table_read_glyphs(t, top, facts, &font.glyphs);
    if (font.glyphs.count > PORTABLE_GLYPHS) {
        scan_report(t->s, (fault){RULE_CFF2_TOO_MANY_GLYPHS, font.glyphs.whole.origin,
                                  .found = font.glyphs.count, .limit = PORTABLE_GLYPHS});
    }
    font_dicts_read(t, top, &dicts, &font);
    if (has_glyphs) {
        t->every_glyph_ran = cs_check_glyphs(t->s, &font);
    }
    font_dicts_free(t->s, &dicts);
}

static void check_body(cff_table *t, cursor c, cff_facts *facts) {
    const size_t length_at = t->data.origin + TOP_DICT_LENGTH_AT;
    const uint32_t length = span_be(t->data, TOP_DICT_LENGTH_AT, 2);
    const cursor start = c;
    span bytes;
    scan_observe_field(t->s, "topDictLength", length_at, length);
    if (!cur_take(&c, length, &bytes)) {
        scan_stop(t->s, (fault){RULE_HEADER_TRUNCATED, length_at, .found = (double)t->data.len,
                                .limit = (double)(c.pos + length)});
        scan_cut(t->s, STAGE_COMPACT_FONT);
        return;
    }
    table_claim(t, "Top DICT", start, c, length_at);
    const dict_context context = {
        .kind = DICT_TOP_2, .number = NO_ID, .strings = &t->strings, .store = &t->store};
    cff_dict top;
    dict_read(t->s, bytes, &context, &top);
    table_note_top_dict(&top, facts);
    table_read_global_subrs(t, &c);
    check_font(t, &top, facts);
}

void cff2_check(scan *s, span data, cff_facts *facts) {
    cff_table t;
    cursor c;
    if (table_open(&t, s, data, true, facts, &c)) {
        check_body(&t, c, facts);
    }
    table_close(&t);
}
