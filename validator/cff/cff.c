/* A CFF FontSet: the five structures at its start, then each font (TN 5176 section 2). */
#include "cff/font.h"
#include "cff/names.h"

enum { OFF_SIZE_AT = 3 };

static bool check_off_size(cff_reader *r) {
    const size_t at = r->data.origin + OFF_SIZE_AT;
    const uint32_t size = span_be(r->data, OFF_SIZE_AT, 1);
    scan_observe_field(r->s, "offSize", at, size);
    if (size < 1 || size > 4) {
        scan_report(r->s, (fault){RULE_HEADER_OFF_SIZE, at, .found = size});
        return false;
    }
    return true;
}

static void check_off_size_suffices(cff_reader *r) {
    const uint32_t size = span_be(r->data, OFF_SIZE_AT, 1);
    uint32_t needed = 1;
    while ((uint64_t)r->largest_offset >> 8 * needed) {
        needed++;
    }
    if (size < needed) {
        scan_report(r->s, (fault){RULE_HEADER_OFF_SIZE_TOO_SMALL, r->data.origin + OFF_SIZE_AT,
                                  .found = size, .limit = needed});
    }
}

static bool read_names(cff_reader *r, cursor *c, cff_facts *facts, cff_index *names) {
    scan_enter(r->s, STAGE_NAMES);
    if (!cff_read_index(r, c, "Name INDEX", cur_offset(c), names)) {
        return false;
    }
    const size_t at = names->whole.origin;
    if (names->count == 0) {
        return scan_stop(r->s, (fault){.rule = RULE_NAME_INDEX_EMPTY, .offset = at});
    }
    facts->names = names->count;
    facts->names_at = at;
    facts->name = index_item(names, 0);
    scan_name_font(r->s, facts->name);
    if (names->count > 1) {
        scan_report(r->s, (fault){RULE_NAME_INDEX_SEVERAL_FONTS, at, .found = names->count});
    }
    return true;
}

static void read_strings_and_subrs(cff_reader *r, cursor *c) {
    cff_index strings;
    if (cff_read_index(r, c, "String INDEX", cur_offset(c), &strings)) {
        strings_check(r->s, &strings, &r->strings);
        cff_read_global_subrs(r, c);
    }
}

static void check_fonts(cff_reader *r, const cff_index *names, const cff_index *top_dicts,
                        cff_facts *facts) {
    scan *s = r->s;
    const uint32_t count = names->count < top_dicts->count ? names->count : top_dicts->count;
    font_summary *fonts = scan_alloc(s, count, sizeof *fonts);
    name_order order = {0};
    uint32_t checked = 0;
    for (; fonts && checked < count && !s->halted; checked++) {
        cff_facts unused = {0};
        if (checked > 0) {
            scan_open_font(s, "cff", index_item(names, checked));
        }
        if (!r->strings.known) {
            scan_cut(s, STAGE_STRINGS);
        }
        names_check(s, names, checked, &order);
        font_check(r, index_located_item(top_dicts, checked), checked ? &unused : facts,
                   &fonts[checked]);
    }
    for (uint32_t number = 0; number < checked && !s->halted; number++) {
        if (fonts[number].kind == FONT_SYNTHETIC) {
            synthetic_check_base(r, fonts, checked, number);
        }
    }
    for (uint32_t number = 0; number < checked; number++) {
        charset_free(s, &fonts[number].charset);
    }
    scan_free(s, fonts);
    s->place.font = facts->font;
}

static void check_body(cff_reader *r, cursor c, cff_facts *facts) {
    const bool has_off_size = check_off_size(r);
    cff_index names;
    cff_index top_dicts;
    if (!read_names(r, &c, facts, &names) ||
        !cff_read_index(r, &c, "Top DICT INDEX", cur_offset(&c), &top_dicts)) {
        scan_cut(r->s, STAGE_COMPACT_FONT);
        return;
    }
    if (top_dicts.count != names.count) {
        scan_stop(r->s, (fault){RULE_NAME_INDEX_COUNT_MISMATCH, top_dicts.whole.origin,
                                .found = top_dicts.count, .limit = names.count});
        scan_cut(r->s, STAGE_COMPACT_FONT);
        r->every_glyph_ran = false;
    }
    read_strings_and_subrs(r, &c);
    check_fonts(r, &names, &top_dicts, facts);
    if (has_off_size) {
        check_off_size_suffices(r);
    }
}

void cff_check(scan *s, span data, cff_facts *facts) {
    cff_reader r;
    cursor c;
    if (cff_open(&r, s, data, false, facts, &c)) {
        check_body(&r, c, facts);
    }
    cff_close(&r);
}
