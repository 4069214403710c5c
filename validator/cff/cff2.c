/* A CFF2 table (ISO OFF 5.4.3): one font, without names. */
#include "cff/cff2_store.h"
#include "cff/font_dicts.h"

enum { TOP_DICT_LENGTH_AT = 3, PORTABLE_GLYPHS = 65535 };

static void read_store(cff_reader *r, const cff_dict *top, cff_facts *facts) {
    cursor c;
    if (dict_lacks(top, KEY_VARIATION_STORE)) {
        return;
    }
    facts->has_variation_store = dict_find(top, KEY_VARIATION_STORE) != NULL;
    r->store.state = STORE_BROKEN;
    if (!cff_follow(r, top, KEY_VARIATION_STORE, STAGE_CFF2_STORE, &c)) {
        return;
    }
    const cursor start = c;
    if (cff2_store_read(r->s, &c, &r->store)) {
        cff_claim(r, "VariationStore", start, c, top->entries[KEY_VARIATION_STORE].at);
        facts->axes = r->store.regions.axes;
        facts->axes_at = r->store.regions.axes_at;
    }
}

static void check_font(cff_reader *r, const cff_dict *top, cff_facts *facts) {
    const cff_charset no_names = {0};
    cs_font font = {.cff2 = true, .global = r->global, .charset = &no_names, .store = &r->store};
    font_dicts dicts;
    read_store(r, top, facts);
    const bool has_glyphs = cff_read_glyphs(r, top, facts, &font.glyphs);
    if (font.glyphs.count > PORTABLE_GLYPHS) {
        scan_report(r->s, (fault){RULE_CFF2_TOO_MANY_GLYPHS, font.glyphs.whole.origin,
                                  .found = font.glyphs.count, .limit = PORTABLE_GLYPHS});
    }
    font_dicts_read(r, top, &dicts, &font);
    if (has_glyphs) {
        r->every_glyph_ran = cs_check_glyphs(r->s, &font);
    }
    font_dicts_free(r->s, &dicts);
}

static void check_body(cff_reader *r, cursor c, cff_facts *facts) {
    const size_t length_at = r->data.origin + TOP_DICT_LENGTH_AT;
    const uint32_t length = span_be(r->data, TOP_DICT_LENGTH_AT, 2);
    const cursor start = c;
    span bytes;
    scan_observe_field(r->s, "topDictLength", length_at, length);
    if (!cur_take(&c, length, &bytes)) {
        scan_stop(r->s, (fault){RULE_HEADER_TRUNCATED, length_at, .found = (double)r->data.len,
                                .limit = (double)(c.pos + length)});
        scan_cut(r->s, STAGE_COMPACT_FONT);
        return;
    }
    cff_claim(r, "Top DICT", start, c, length_at);
    const dict_context context = {
        .kind = DICT_TOP_2, .number = NO_ID, .strings = &r->strings, .store = &r->store};
    cff_dict top;
    dict_read(r->s, bytes, &context, &top);
    cff_note_top_dict(&top, facts);
    cff_read_global_subrs(r, &c);
    check_font(r, &top, facts);
}

void cff2_check(scan *s, span data, cff_facts *facts) {
    cff_reader r;
    cursor c;
    if (cff_open(&r, s, data, true, facts, &c)) {
        check_body(&r, c, facts);
    }
    cff_close(&r);
}
