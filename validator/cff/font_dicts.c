#include "cff/font_dicts.h"

#include "cff/fdselect.h"
#include "cff/private_dict.h"
#include "hints/geometry.h"

enum { PORTABLE_FONT_DICTS = 256, DEFAULT_CHARSTRING_TYPE = 2, FONT_DICT_COST = 32 };

/* A reader may take the type from either DICT. */
static void check_charstring_type(scan *s, const cff_dict *top, const cff_dict *font_dict) {
    const dict_entry *own = dict_valid(font_dict, KEY_CHARSTRING_TYPE);
    const dict_entry *shared = dict_valid(top, KEY_CHARSTRING_TYPE);
    if (own && own->values[0] != (shared ? shared->values[0] : DEFAULT_CHARSTRING_TYPE)) {
        scan_stop(s, (fault){.rule = RULE_DICT_CONFLICTING_KEY,
                             .offset = own->at,
                             .subject = key_name(KEY_CHARSTRING_TYPE)});
    }
}

/* Two matrices that are each in order can still leave an em of no use. */
static void check_joint_scale(scan *s, const cff_dict *top, const cff_dict *font_dict) {
    enum { SMALLEST_EM = 16 };
    const dict_entry *own = dict_valid(font_dict, KEY_FONT_MATRIX);
    const dict_entry *shared = dict_valid(top, KEY_FONT_MATRIX);
    if (!own || scale_is_extreme(dict_matrix_scale(own))) {
        return;
    }
    const double scale = dict_matrix_scale(own) * (shared ? dict_matrix_scale(shared) : 1);
    if (scale_is_extreme(scale) || scale_is_extreme(scale * SMALLEST_EM)) {
        scan_report(s, (fault){.rule = RULE_DICT_EXTREME_MATRIX, .offset = own->at});
    }
}

static void read_each(cff_reader *r, const cff_dict *top, const cff_index *index, font_dicts *out) {
    dict_context context = {
        .kind = r->cff2 ? DICT_FONT_2 : DICT_FONT, .strings = &r->strings, .store = &r->store};
    offset_map seen = {0};
    for (uint32_t number = 0; number < index->count && !r->s->halted; number++) {
        cff_dict dict;
        context.number = number;
        dict_read(r->s, index_located_item(index, number), &context, &dict);
        check_charstring_type(r->s, top, &dict);
        check_joint_scale(r->s, top, &dict);
        private_of(r, &dict, "Font DICT", &seen, &out->privates[number]);
    }
    offset_map_free(r->s, &seen);
}

static bool read_array(cff_reader *r, const cff_dict *top, cff_index *index, font_dicts *out) {
    scan *s = r->s;
    cursor c;
    if (!cff_follow(r, top, KEY_FD_ARRAY, STAGE_FONT_DICTS, &c) ||
        !cff_read_index(r, &c, "Font DICT INDEX", top->entries[KEY_FD_ARRAY].at, index)) {
        return false;
    }
    const size_t at = index->whole.origin;
    if (index->count == 0) {
        return scan_stop(s, (fault){.rule = RULE_FDARRAY_EMPTY, .offset = at});
    }
    if (index->count > PORTABLE_FONT_DICTS) {
        scan_report(s, (fault){RULE_FDARRAY_OVER_256, at, .found = index->count,
                               .limit = PORTABLE_FONT_DICTS});
    }
    if (scan_charge(s, FONT_DICT_COST * (uint64_t)index->count, at)) {
        out->privates = scan_alloc(s, index->count, sizeof *out->privates);
    }
    if (!out->privates) {
        return false;
    }
    out->count = index->count;
    read_each(r, top, index, out);
    return true;
}

static void report_unused(scan *s, const cff_index *index, const font_dicts *dicts,
                          uint32_t glyphs) {
    bool *used = scan_alloc(s, dicts->count, sizeof *used);
    bool certain = used != NULL;
    for (uint32_t glyph = 0; certain && glyph < glyphs; glyph++) {
        certain = dicts->selected[glyph] < dicts->count;
        used[certain ? dicts->selected[glyph] : 0] = true;
    }
    for (uint32_t number = 0; certain && number < dicts->count; number++) {
        if (!used[number]) {
            scan_report(s, (fault){RULE_FDARRAY_UNUSED, index_located_item(index, number).origin,
                                   .found = number});
        }
    }
    scan_free(s, used);
}

static bool read_selection(cff_reader *r, const cff_dict *top, uint32_t glyphs, font_dicts *out) {
    cursor c;
    if (glyphs == 0 || !cff_follow(r, top, KEY_FD_SELECT, STAGE_FDSELECT, &c)) {
        return false;
    }
    const cursor start = c;
    const size_t pointer_at = top->entries[KEY_FD_SELECT].at;
    if (r->cff2 && out->count == 1) {
        scan_report(r->s, (fault){.rule = RULE_CFF2_NEEDLESS_FDSELECT, .offset = pointer_at});
    }
    out->selected = fdselect_read(r->s, &c, r->cff2, glyphs, out->count);
    if (out->selected) {
        cff_claim(r, "FDSelect", start, c, pointer_at);
    }
    return out->selected != NULL;
}

void font_dicts_read(cff_reader *r, const cff_dict *top, font_dicts *out, cs_font *font) {
    cff_index index;
    *out = (font_dicts){0};
    scan_enter(r->s, STAGE_FONT_DICTS);
    if (!read_array(r, top, &index, out)) {
        scan_cut(r->s, STAGE_FONT_DICTS);
        scan_cut(r->s, STAGE_PRIVATE_DICT);
        scan_cut(r->s, STAGE_HINT_DICT);
        return;
    }
    if (!r->cff2 || out->count > 1 || dict_find(top, KEY_FD_SELECT)) {
        if (!read_selection(r, top, font->glyphs.count, out)) {
            scan_cut(r->s, STAGE_FDSELECT);
            return;
        }
        report_unused(r->s, &index, out, font->glyphs.count);
    }
    font->privates = out->privates;
    font->private_count = out->count;
    font->private_of_glyph = out->selected;
}

void font_dicts_free(scan *s, font_dicts *dicts) {
    scan_free(s, dicts->privates);
    scan_free(s, dicts->selected);
    *dicts = (font_dicts){0};
}
