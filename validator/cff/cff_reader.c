#include "cff/cff_reader.h"

enum { TABLE_COST = 256 };

static bool read_header(cff_reader *r) {
    scan *s = r->s;
    const size_t at = r->data.origin;
    const uint32_t version = r->cff2 ? 2 : 1;
    const uint32_t fields = r->cff2 ? 5 : 4;
    const uint32_t major = span_be(r->data, 0, 1);
    const uint32_t minor = span_be(r->data, 1, 1);
    const uint32_t size = span_be(r->data, 2, 1);
    if (r->data.len > 0 && major != version) {
        return scan_stop(s,
                         (fault){RULE_HEADER_MAJOR_VERSION, at, .found = major, .limit = version});
    }
    if (r->data.len < fields || r->data.len < size) {
        return scan_stop(s, (fault){RULE_HEADER_TRUNCATED, r->data.len < fields ? at : at + 2,
                                    .found = (double)r->data.len,
                                    .limit = size > fields ? size : fields});
    }
    scan_observe_structure(s, (structure_event){.kind = "Header",
                                                .number = NO_ID,
                                                .offset = at,
                                                .len = size > fields ? size : fields});
    scan_use_range(s, at, fields);
    scan_observe_field(s, "major", at, major);
    scan_observe_field(s, "minor", at + 1, minor);
    scan_observe_field(s, "hdrSize", at + 2, size);
    if (minor != 0) {
        scan_report(s, (fault){RULE_HEADER_MINOR_VERSION, at + 1, .found = minor});
    }
    if (size < fields) {
        return scan_stop(s, (fault){RULE_HEADER_TOO_SHORT, at + 2, .found = size, .limit = fields});
    }
    if (size > fields) {
        scan_report(s, (fault){RULE_HEADER_EXTENDED, at + 2, .found = size, .limit = fields});
    }
    r->header_size = size;
    return true;
}

bool cff_open(cff_reader *r, scan *s, span data, bool cff2, cff_facts *facts, cursor *c) {
    *r = (cff_reader){.s = s, .data = data, .cff2 = cff2, .every_glyph_ran = true};
    *facts = (cff_facts){.font = scan_open_font(s, cff2 ? "cff2" : "cff", span_of(NULL, 0)),
                         .names = NO_ID,
                         .glyphs = NO_ID,
                         .charstring_type = NO_ID,
                         .axes = NO_ID};
    scan_enter(s, STAGE_HEADER);
    scan_enter(s, cff2 ? STAGE_CFF2 : STAGE_CFF);
    if (!scan_charge(s, TABLE_COST, data.origin) || !read_header(r)) {
        scan_cut(s, STAGE_COMPACT_FONT);
        return false;
    }
    *c = (cursor){data, r->header_size};
    return true;
}

void cff_close(cff_reader *r) {
    scan *s = r->s;
    for (subr_set *set = r->first_subrs; set;) {
        subr_set *next = set->next;
        if (r->every_glyph_ran && !s->halted) {
            s->place.font = set->font;
            cs_report_unreached(s, &set->subrs, set->global, r->cff2);
        }
        scan_free(s, set);
        set = next;
    }
    structure_map_finish(s, &r->structures);
    offset_map_free(s, &r->local_subrs);
    variation_store_free(s, &r->store);
    strings_free(s, &r->strings);
    s->place.font = NO_ID;
}

bool cff_seek(cff_reader *r, dict_key key, double offset, size_t at, cursor *c) {
    if (offset < (double)r->header_size || offset >= (double)r->data.len) {
        scan_stop(r->s, (fault){.rule = RULE_DICT_OFFSET_OUT_OF_RANGE,
                                .offset = at,
                                .found = offset,
                                .limit = (double)r->data.len,
                                .subject = key_name(key)});
        return false;
    }
    *c = (cursor){r->data, (size_t)offset};
    if (key != KEY_SUBRS && c->pos > r->largest_offset) {
        r->largest_offset = c->pos;
    }
    return true;
}

bool cff_follow(cff_reader *r, const cff_dict *dict, dict_key key, stage_id stage, cursor *c) {
    const dict_entry *entry = dict_valid(dict, key);
    if (dict_lacks(dict, key)) {
        scan_stop(r->s, (fault){.rule = RULE_DICT_MISSING_KEY,
                                .offset = dict->bytes.origin,
                                .subject = key_name(key)});
    }
    if (entry && cff_seek(r, key, entry->values[entry->count - 1], entry->last_at, c)) {
        return true;
    }
    scan_cut(r->s, stage);
    return false;
}

void cff_claim(cff_reader *r, const char *name, cursor start, cursor end, size_t pointer_at) {
    structure_map_claim(r->s, &r->structures,
                        (extent){.name = name,
                                 .start = cur_offset(&start),
                                 .end = cur_offset(&end),
                                 .pointer_at = pointer_at});
}

bool cff_read_index(cff_reader *r, cursor *c, const char *name, size_t pointer_at, cff_index *out) {
    const cursor start = *c;
    if (!index_read(r->s, c, r->cff2, name, out)) {
        return false;
    }
    /* Any two zero bytes serve as an empty INDEX, which has nothing to misread. */
    if (out->count > 0) {
        cff_claim(r, name, start, *c, pointer_at);
    }
    if (out->count > 0 && out->data.len == 0) {
        structure_map_check_empty_array(r->s, c, name);
    }
    return true;
}

subr_set *cff_read_subrs(cff_reader *r, cursor *c, bool global, size_t pointer_at) {
    cff_index index;
    const bool readable =
        cff_read_index(r, c, global ? "Global Subr INDEX" : "Local Subr INDEX", pointer_at, &index);
    /* The charge pays for the pass over unreached subroutines. */
    const bool affordable = scan_charge(r->s, 4 * (uint64_t)index.count, pointer_at);
    subr_set *set = affordable ? scan_alloc(r->s, 1, sizeof *set + index.count) : NULL;
    if (!set) {
        return NULL;
    }
    *set = (subr_set){.subrs = {index, (uint8_t *)(set + 1)},
                      .readable = readable,
                      .global = global,
                      .font = r->s->place.font};
    *(r->last_subrs ? &r->last_subrs->next : &r->first_subrs) = set;
    r->last_subrs = set;
    cs_check_subr_lengths(r->s, &index, r->cff2);
    return set;
}

void cff_read_global_subrs(cff_reader *r, cursor *c) {
    const subr_set *set = cff_read_subrs(r, c, true, cur_offset(c));
    r->global = set && set->readable ? &set->subrs : NULL;
}

bool cff_read_glyphs(cff_reader *r, const cff_dict *top, cff_facts *facts, cff_index *out) {
    cursor c;
    if (cff_follow(r, top, KEY_CHARSTRINGS, STAGE_CHARSTRINGS, &c) &&
        cff_read_index(r, &c, "CharStrings INDEX", top->entries[KEY_CHARSTRINGS].at, out)) {
        scan_use(r->s, out->data);
        scan_count_glyphs(r->s, out->count);
        if (out->count > 0) {
            facts->glyphs = out->count;
            facts->glyphs_at = out->whole.origin;
            return true;
        }
        scan_stop(r->s, (fault){.rule = RULE_CHARSTRING_NO_GLYPHS, .offset = out->whole.origin});
    }
    *out = (cff_index){.count = 0};
    r->every_glyph_ran = false;
    scan_cut(r->s, STAGE_CHARSTRINGS);
    return false;
}

void cff_note_top_dict(const cff_dict *top, cff_facts *facts) {
    const dict_entry *matrix = dict_valid(top, KEY_FONT_MATRIX);
    facts->top_dict_read = top->complete;
    facts->scale_known = top->complete && (matrix || !dict_find(top, KEY_FONT_MATRIX));
    facts->has_matrix = matrix != NULL;
    facts->scale = matrix ? matrix->values[0] : 0.001;
    facts->matrix_at = matrix ? matrix->at : top->bytes.origin;
}
