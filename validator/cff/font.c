#include "cff/font.h"

#include "cff/encoding.h"
#include "cff/font_dicts.h"
#include "cff/multiple_master.h"
#include "cff/private_dict.h"
#include "cff_base/standard.h"

enum { DEFAULT_CID_COUNT = 8720, MAX_GLYPHS = 65535, FONT_COST = 512 };

static void report_key(scan *s, const cff_dict *top, dict_key key, rule_id rule) {
    const dict_entry *entry = dict_find(top, key);
    if (entry) {
        scan_report(s, (fault){rule, entry->at, .subject = key_name(key)});
    }
}

static font_kind kind_of(scan *s, const cff_dict *top) {
    static const dict_key leading_keys[] = {KEY_ROS, KEY_SYNTHETIC_BASE, KEY_MULTIPLE_MASTER,
                                            KEY_CHAMELEON};
    for (size_t i = 0; i < COUNT_OF(leading_keys); i++) {
        if (top->first != leading_keys[i]) {
            report_key(s, top, leading_keys[i], RULE_TOP_DICT_KIND_NOT_FIRST);
        }
    }
    if (dict_find(top, KEY_ROS)) {
        return FONT_CID;
    }
    if (dict_find(top, KEY_SYNTHETIC_BASE)) {
        return FONT_SYNTHETIC;
    }
    return dict_find(top, KEY_CHAMELEON) ? FONT_CHAMELEON : FONT_ORDINARY;
}

static void check_keys_of_other_kinds(scan *s, const cff_dict *top) {
    static const dict_key cid_keys[] = {KEY_CID_FONT_VERSION, KEY_CID_FONT_REVISION,
                                        KEY_CID_FONT_TYPE, KEY_CID_COUNT, KEY_UID_BASE};
    if (dict_lacks(top, KEY_MULTIPLE_MASTER)) {
        report_key(s, top, KEY_BLEND_AXIS_TYPES, RULE_DICT_MISPLACED_KEY);
    }
    if (dict_lacks(top, KEY_ROS)) {
        for (size_t i = 0; i < COUNT_OF(cid_keys); i++) {
            report_key(s, top, cid_keys[i], RULE_TOP_DICT_CID_KEY_WITHOUT_ROS);
        }
        report_key(s, top, KEY_FD_ARRAY, RULE_TOP_DICT_FDARRAY_WITHOUT_ROS);
        report_key(s, top, KEY_FD_SELECT, RULE_TOP_DICT_FDARRAY_WITHOUT_ROS);
    }
}

static stored_number stored_value(const cff_dict *top, dict_key key) {
    const dict_entry *entry = dict_valid(top, key);
    return entry ? (stored_number){entry->values[0], entry->at} : (stored_number){0, 0};
}

static void check_format_0_is_not_empty(scan *s, cursor start, cursor end, size_t header_size,
                                        const char *name) {
    if (end.pos - start.pos == header_size && span_be(start.in, start.pos, 1) == 0) {
        structure_map_check_empty_array(s, &end, name);
    }
}

static void check_room_after_charset(scan *s, cursor start, cursor end) {
    enum { SID_SIZE = 2 };
    if (span_be(start.in, start.pos, 1) == 0 && cur_left(&end) < SID_SIZE) {
        scan_report(s, (fault){RULE_CHARSET_AT_END, cur_offset(&start),
                               .found = (double)cur_left(&end), .limit = SID_SIZE});
    }
}

static void report_cids_predefined(scan *s, uint32_t id, size_t at, uint32_t glyphs) {
    const uint32_t size = predefined_charset_size(id);
    scan_report(s, (fault){.rule = RULE_CID_PREDEFINED_CHARSET, .offset = at});
    if (glyphs > size) {
        scan_report(s, (fault){RULE_CID_PREDEFINED_TOO_SHORT, at, .found = glyphs, .limit = size});
    }
}

static void read_charset(cff_reader *r, const cff_dict *top, cff_charset *charset) {
    const stored_number stored = stored_value(top, KEY_CHARSET);
    const size_t at = stored.at ? stored.at : top->bytes.origin;
    cursor c;
    if (!stored.at && !dict_lacks(top, KEY_CHARSET)) {
        scan_cut(r->s, STAGE_CHARSET);
    } else if (stored.value >= 0 && stored.value < PREDEFINED_CHARSET_COUNT) {
        if (charset->cid_keyed) {
            report_cids_predefined(r->s, (uint32_t)stored.value, at, charset->glyphs);
        } else {
            charset_predefine(r->s, (uint32_t)stored.value, at, charset);
        }
    } else if (cff_follow(r, top, KEY_CHARSET, STAGE_CHARSET, &c)) {
        const cursor start = c;
        if (charset_read(r->s, &c, charset)) {
            structure_map_claim(r->s, &r->structures,
                                (extent){"charset", cur_offset(&start), cur_offset(&c), at,
                                         .sized_by_glyphs = true});
            check_format_0_is_not_empty(r->s, start, c, 1, "charset");
            check_room_after_charset(r->s, start, c);
        }
    }
}

void font_check_encoding(cff_reader *r, stored_number encoding, const cff_charset *charset) {
    cursor c;
    if (encoding.value >= 0 && encoding.value < PREDEFINED_ENCODING_COUNT) {
        return;
    }
    if (!cff_seek(r, KEY_ENCODING, encoding.value, encoding.at, &c) || charset->glyphs == 0) {
        scan_cut(r->s, STAGE_ENCODING);
        return;
    }
    const cursor start = c;
    if (encoding_read(r->s, &c, charset)) {
        cff_claim(r, "Encoding", start, c, encoding.at);
        check_format_0_is_not_empty(r->s, start, c, 2, "Encoding");
    }
}

/* Readers ignore the Encoding of a CID-keyed font, but OTS follows its offset. */
static void check_no_encoding(const cff_reader *r, const cff_dict *top) {
    const dict_entry *entry = dict_find(top, KEY_ENCODING);
    const stored_number offset = stored_value(top, KEY_ENCODING);
    if (entry) {
        scan_report(r->s, (fault){RULE_CID_ENCODING, entry->at, .subject = key_name(KEY_ENCODING),
                                  .tolerated = offset.at && offset.value >= 0 &&
                                               offset.value < (double)r->data.len});
    }
}

static size_t find_supplements(const cff_reader *r, stored_number encoding) {
    const bool stored = encoding.value >= PREDEFINED_ENCODING_COUNT;
    const bool found = stored && span_be(r->data, (size_t)encoding.value, 1) >= HAS_SUPPLEMENTS;
    return found ? r->data.origin + (size_t)encoding.value : 0;
}

static void check_names(cff_reader *r, const cff_dict *top, uint32_t glyphs, font_summary *font) {
    const dict_entry *cid_count = dict_valid(top, KEY_CID_COUNT);
    font->charset.glyphs = glyphs;
    font->charset.cid_keyed = font->kind == FONT_CID;
    font->charset.cid_count = dict_lacks(top, KEY_CID_COUNT) ? DEFAULT_CID_COUNT : MAX_GLYPHS + 1;
    if (cid_count) {
        font->charset.cid_count = (uint32_t)cid_count->values[0];
    }
    if (glyphs > 0) {
        read_charset(r, top, &font->charset);
    } else {
        scan_cut(r->s, STAGE_CHARSET);
    }
    if (font->kind == FONT_CID) {
        check_no_encoding(r, top);
    } else {
        font_check_encoding(r, font->encoding, &font->charset);
    }
}

static void check_chameleon(cff_reader *r, const cff_dict *top, font_summary *font) {
    scan *s = r->s;
    const stored_number glyphs = stored_value(top, KEY_CHAMELEON);
    const bool counted = glyphs.value >= 1 && glyphs.value <= MAX_GLYPHS;
    scan_enter(s, STAGE_CHAMELEON);
    if (s->config->edition != EDITION_1998) {
        report_key(s, top, KEY_CHAMELEON, RULE_WITHDRAWN_CHAMELEON);
    }
    if (counted) {
        scan_count_glyphs(s, (uint32_t)glyphs.value);
    } else if (glyphs.at) {
        scan_stop(s, (fault){RULE_CHAMELEON_GLYPH_COUNT, glyphs.at, .found = glyphs.value,
                             .limit = MAX_GLYPHS});
    }
    check_names(r, top, counted ? (uint32_t)glyphs.value : 0, font);
    span descriptor;
    if (dict_lacks(top, KEY_PRIVATE)) {
        scan_stop(
            s, (fault){RULE_DICT_MISSING_KEY, top->bytes.origin, .subject = key_name(KEY_PRIVATE)});
    } else if (private_locate(r, top, &descriptor)) {
        const char *name = "Chameleon descriptor";
        structure_map_claim(s, &r->structures,
                            (extent){name, descriptor.origin, span_end(descriptor),
                                     .pointer_at = top->entries[KEY_PRIVATE].last_at});
        scan_observe_structure(s,
                               (structure_event){name, .number = NO_ID, .offset = descriptor.origin,
                                                 .len = descriptor.len});
    }
    r->every_glyph_ran = false;
    scan_leave_unchecked(s,
                         "a Chameleon font's descriptor has no public format, and is not checked");
}

/* 1 or 2, or 0 if the glyphs cannot be run. */
static uint32_t charstring_type_of(scan *s, const cff_dict *top, cff_facts *facts) {
    const stored_number type = stored_value(top, KEY_CHARSTRING_TYPE);
    facts->charstring_type_at = type.at ? type.at : top->bytes.origin;
    if (!type.at) {
        facts->charstring_type = dict_lacks(top, KEY_CHARSTRING_TYPE) ? 2 : NO_ID;
        return dict_find(top, KEY_CHARSTRING_TYPE) ? 0 : 2;
    }
    if (type.value != 1 && type.value != 2) {
        scan_stop(s, (fault){RULE_TOP_DICT_CHARSTRING_TYPE, type.at, .found = type.value});
        return 0;
    }
    if (type.value == 1) {
        scan_report(s, (fault){.rule = RULE_TOP_DICT_TYPE_1_CHARSTRINGS, .offset = type.at});
    }
    facts->charstring_type = (uint32_t)type.value;
    return facts->charstring_type;
}

static void run_glyphs(cff_reader *r, const cs_font *font, uint32_t type) {
    if (type == 2) {
        r->every_glyph_ran &= cs_check_glyphs(r->s, font);
        return;
    }
    r->every_glyph_ran = false;
    if (type == 1) {
        type1_glyphs_check(r->s, font);
    } else {
        scan_cut(r->s, STAGE_CHARSTRINGS);
    }
}

static void check_outlines(cff_reader *r, const cff_dict *top, cff_facts *facts,
                           font_summary *summary) {
    cs_font font = {.global = r->global,
                    .charset = &summary->charset,
                    .store = &r->store,
                    .design = top->design};
    const uint32_t type = charstring_type_of(r->s, top, facts);
    const bool has_glyphs = cff_read_glyphs(r, top, facts, &font.glyphs);
    check_names(r, top, font.glyphs.count, summary);
    cs_private own;
    font_dicts dicts = {0};
    if (summary->kind != FONT_CID || dict_find(top, KEY_PRIVATE)) {
        private_of(r, top, "Top DICT", NULL, &own);
    }
    if (summary->kind == FONT_CID) {
        scan_enter(r->s, STAGE_CID);
        report_key(r->s, top, KEY_PRIVATE, RULE_CID_TOP_PRIVATE);
        font_dicts_read(r, top, &dicts, &font);
    } else {
        font.privates = &own;
        font.private_count = 1;
    }
    const bool design_is_broken = dict_find(top, KEY_MULTIPLE_MASTER) && !top->design.masters;
    run_glyphs(r, &font, has_glyphs && !design_is_broken ? type : 0);
    font_dicts_free(r->s, &dicts);
}

void font_check(cff_reader *r, span top_dict, cff_facts *facts, font_summary *out) {
    scan *s = r->s;
    const dict_context context = {
        .kind = DICT_TOP, .number = NO_ID, .strings = &r->strings, .store = &r->store};
    cff_dict top;
    scan_enter(s, STAGE_TOP_DICT);
    scan_enter(s, STAGE_EDITION);
    dict_read(s, top_dict, &context, &top);
    if (!scan_charge(s, FONT_COST, top_dict.origin) || !top.complete) {
        scan_cut(s, STAGE_TOP_DICT);
    }
    *out = (font_summary){.record = s->place.font,
                          .kind = kind_of(s, &top),
                          .charset = {.strings = &r->strings},
                          .base = stored_value(&top, KEY_SYNTHETIC_BASE),
                          .encoding = stored_value(&top, KEY_ENCODING)};
    cff_note_top_dict(&top, facts);
    facts->cid_keyed = out->kind == FONT_CID;
    facts->supplements_at = find_supplements(r, out->encoding);
    if (!out->encoding.at && dict_find(&top, KEY_ENCODING)) {
        scan_cut(s, STAGE_ENCODING);
    }
    if (out->kind == FONT_SYNTHETIC) {
        synthetic_check_keys(s, &top);
        return;
    }
    check_keys_of_other_kinds(s, &top);
    if (top.design.masters) {
        masters_check(s, &top, &r->strings);
    }
    if (out->kind == FONT_CHAMELEON) {
        check_chameleon(r, &top, out);
    } else {
        check_outlines(r, &top, facts, out);
    }
}
