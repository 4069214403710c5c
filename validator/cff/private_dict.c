#include "cff/private_dict.h"

#include "cff/dict_hints.h"

enum { DEFAULT_BLUE_SHIFT = 7, PRIVATE_COST = 128 };

static const cs_subrs no_subrs = {.reached = NULL};

static void check_order(scan *s, const cff_dict *dict, dict_key earlier, dict_key later) {
    const dict_entry *first = dict_find(dict, earlier);
    const dict_entry *second = dict_find(dict, later);
    if (second && (first ? second->at < first->at : dict->complete)) {
        scan_report(s, (fault){.rule = RULE_PRIVATE_KEY_ORDER,
                               .offset = second->at,
                               .subject = key_name(later)});
    }
}

static const subr_set *find_or_read_subrs(cff_reader *r, cursor c, size_t at) {
    void **known = offset_map_slot(r->s, &r->local_subrs, c.pos, at);
    if (!known) {
        return NULL;
    }
    const subr_set *set = *known;
    if (!set) {
        *known = cff_read_subrs(r, &c, false, at);
        return *known;
    }
    if (set->font != r->s->place.font) {
        scan_report(r->s,
                    (fault){.rule = RULE_PRIVATE_SUBRS_SHARED, .offset = at, .found = set->font});
    }
    return set;
}

static const cs_subrs *read_subrs(cff_reader *r, const cff_dict *dict) {
    const dict_entry *entry = dict_valid(dict, KEY_SUBRS);
    if (!entry) {
        return dict_lacks(dict, KEY_SUBRS) ? &no_subrs : NULL;
    }
    const double relative = entry->values[0];
    /* Some readers take 0 for "none", and others read the Private DICT as an INDEX. */
    const double offset =
        relative == 0 ? 0 : (double)(dict->bytes.origin - r->data.origin) + relative;
    cursor c;
    if (!cff_seek(r, KEY_SUBRS, offset, entry->at, &c)) {
        return NULL;
    }
    if (relative < 0) {
        scan_report(r->s, (fault){RULE_PRIVATE_SUBRS_BEFORE_DICT, entry->at, .found = relative});
    }
    const subr_set *set = find_or_read_subrs(r, c, entry->at);
    if (!set || !set->readable) {
        return NULL;
    }
    if (set->subrs.index.count == 0) {
        scan_report(r->s,
                    (fault){.rule = r->cff2 ? RULE_CFF2_EMPTY_SUBRS : RULE_PRIVATE_SUBRS_EMPTY,
                            .offset = entry->at});
    }
    return &set->subrs;
}

static uint32_t vsindex_of(const cff_reader *r, const cff_dict *dict) {
    const dict_entry *entry = dict_valid(dict, KEY_VSINDEX);
    if (entry && variation_list(&r->store, entry->values[0])) {
        return (uint32_t)entry->values[0];
    }
    return dict_lacks(dict, KEY_VSINDEX) ? 0 : NO_ID;
}

cs_private private_read(cff_reader *r, span bytes, cs_design design) {
    scan *s = r->s;
    const dict_context context = {.kind = r->cff2 ? DICT_PRIVATE_2 : DICT_PRIVATE,
                                  .number = NO_ID,
                                  .strings = &r->strings,
                                  .store = &r->store,
                                  .design = design};
    cff_dict dict;
    scan_enter(s, STAGE_PRIVATE_DICT);
    dict_read(s, bytes, &context, &dict);
    if (!scan_charge(s, PRIVATE_COST, bytes.origin) || !dict.complete) {
        scan_cut(s, STAGE_PRIVATE_DICT);
        scan_cut(s, STAGE_HINT_DICT);
    }
    check_order(s, &dict, KEY_BLUE_VALUES, KEY_OTHER_BLUES);
    check_order(s, &dict, KEY_FAMILY_BLUES, KEY_FAMILY_OTHER_BLUES);
    dict_check_hints(s, &dict);
    const dict_entry *shift = dict_valid(&dict, KEY_BLUE_SHIFT);
    return (cs_private){.subrs = read_subrs(r, &dict),
                        .vsindex = vsindex_of(r, &dict),
                        .knows_blue_shift = shift || dict_lacks(&dict, KEY_BLUE_SHIFT),
                        .blue_shift = shift ? shift->values[0] : DEFAULT_BLUE_SHIFT};
}

static bool locate_empty(cff_reader *r, const dict_entry *entry, span *out) {
    const double offset = entry->values[1];
    cursor unused;
    if (offset < 0 || offset > (double)r->data.len) {
        return cff_seek(r, KEY_PRIVATE, offset, entry->last_at, &unused);
    }
    if (r->cff2 && offset != 0) {
        scan_report(r->s, (fault){RULE_CFF2_EMPTY_PRIVATE_OFFSET, entry->last_at, .found = offset});
    }
    return span_slice(r->data, (uint64_t)offset, 0, out);
}

bool private_locate(cff_reader *r, const cff_dict *owner, span *out) {
    const dict_entry *entry = dict_valid(owner, KEY_PRIVATE);
    cursor c;
    if (!entry) {
        return false;
    }
    const double size = entry->values[0];
    if (size == 0) {
        return locate_empty(r, entry, out);
    }
    if (!cff_seek(r, KEY_PRIVATE, entry->values[1], entry->last_at, &c)) {
        return false;
    }
    if (size < 0 || !cur_take(&c, (uint64_t)size, out)) {
        scan_stop(r->s, (fault){RULE_PRIVATE_SIZE_OUT_OF_RANGE, entry->at, .found = size,
                                .limit = (double)cur_left(&c)});
        return false;
    }
    return true;
}

void private_of(cff_reader *r, const cff_dict *owner, const char *owner_name, offset_map *seen,
                cs_private *out) {
    scan *s = r->s;
    span bytes = {0};
    scan_enter(s, STAGE_PRIVATE_DICT);
    if (dict_lacks(owner, KEY_PRIVATE)) {
        scan_report(s, (fault){.rule = RULE_PRIVATE_MISSING,
                               .offset = owner->bytes.origin,
                               .subject = span_text(owner_name)});
        *out = (cs_private){.subrs = &no_subrs};
        return;
    }
    *out = (cs_private){.vsindex = NO_ID};
    if (!private_locate(r, owner, &bytes)) {
        scan_cut(s, STAGE_PRIVATE_DICT);
        scan_cut(s, STAGE_HINT_DICT);
        return;
    }
    const size_t pointer_at = owner->entries[KEY_PRIVATE].last_at;
    const uint64_t key = (uint64_t)(bytes.origin - r->data.origin) << 32 | bytes.len;
    void **known = seen ? offset_map_slot(s, seen, key, pointer_at) : NULL;
    if (known && *known) {
        *out = *(const cs_private *)*known;
        return;
    }
    if (known) {
        *known = out;
    }
    /* CFF2 lets one DICT be a part of another. */
    structure_map_claim(
        s, &r->structures,
        (extent){"Private DICT", bytes.origin, span_end(bytes), pointer_at, .may_nest = r->cff2});
    *out = private_read(r, bytes, owner->design);
}
