/* Synthetic fonts: another font of the set under a new matrix or encoding (TN 5176 section 17). */
#include "cff/font.h"

static rule_id rule_for_key(dict_key key) {
    switch (key) {
    case KEY_SYNTHETIC_BASE:
    case KEY_FULL_NAME:
    case KEY_ITALIC_ANGLE:
    case KEY_FONT_MATRIX:
    case KEY_ENCODING:
        return RULE_NONE;
    default:
        return key_get(key)->type == TYPE_STRUCTURAL ? RULE_SYNTHETIC_OWN_STRUCTURE
                                                     : RULE_SYNTHETIC_KEY;
    }
}

void synthetic_check_keys(scan *s, const cff_dict *top) {
    scan_enter(s, STAGE_SYNTHETIC);
    scan_report(
        s, (fault){.rule = RULE_SYNTHETIC_FONT, .offset = top->entries[KEY_SYNTHETIC_BASE].at});
    for (dict_key key = 0; key < KEY_COUNT; key++) {
        const dict_entry *entry = dict_find(top, key);
        const rule_id rule = entry ? rule_for_key(key) : RULE_NONE;
        if (rule == RULE_SYNTHETIC_OWN_STRUCTURE) {
            scan_stop(s, (fault){rule, entry->at, .subject = key_name(key)});
        } else if (rule != RULE_NONE) {
            scan_report(s, (fault){rule, entry->at, .subject = key_name(key)});
        }
    }
}

void synthetic_check_base(cff_reader *r, const font_summary *fonts, uint32_t count,
                          uint32_t number) {
    scan *s = r->s;
    const font_summary *font = &fonts[number];
    const stored_number base = font->base;
    s->place.font = font->record;
    if (!base.at) {
        scan_cut(s, STAGE_SYNTHETIC);
        return;
    }
    if (base.value < 0 || base.value >= count) {
        scan_stop(s, (fault){RULE_SYNTHETIC_BASE_OUT_OF_RANGE, base.at, .found = base.value,
                             .limit = count - 1});
        return;
    }
    const font_summary *original = &fonts[(size_t)base.value];
    if (original->kind == FONT_CID || original->kind == FONT_SYNTHETIC) {
        const char *kind = original->kind == FONT_CID ? "CID-keyed" : "synthetic";
        scan_stop(s, (fault){RULE_SYNTHETIC_BASE_KIND, base.at, .found = base.value,
                             .subject = span_text(kind)});
        return;
    }
    scan_count_glyphs(s, original->charset.glyphs);
    scan_inherit_verdict(s, original->record);
    font_check_encoding(r, font->encoding, &original->charset);
}
