/* The cmap subtable of Unicode variation sequences, format 14. */
#include "tables/cmap.h"

enum { NEWEST_SELECTOR = 0x180F };

SHAPE(UnicodeRange,
    U24(startUnicodeValue),
    U8(additionalCount));

CHECKED_SHAPE(DefaultUVS, check_default_sequences,
    U32(numUnicodeValueRanges),
    ARRAY(numUnicodeValueRanges, RECORD(ranges, UnicodeRange)));

SHAPE(UVSMapping,
    U24(unicodeValue, ASCENDING, RANGE(0, LAST_UNICODE, RULE_CMAP_CODE_OUT_OF_RANGE)),
    GLYPH16(glyphID));

CHECKED_SHAPE(NonDefaultUVS, check_other_sequences,
    U32(numUVSMappings),
    ARRAY(numUVSMappings, RECORD(uvsMappings, UVSMapping)));

CHECKED_SHAPE(VariationSelector, check_selector,
    U24(varSelector, ASCENDING),
    OFFSET32(defaultUVSOffset, DefaultUVS, NULLABLE),
    OFFSET32(nonDefaultUVSOffset, NonDefaultUVS, NULLABLE));

CHECKED_SHAPE(CmapFormat14, check_format_14,
    U16(format),
    LENGTH32(length),
    U32(numVarSelectorRecords),
    ARRAY(numVarSelectorRecords, RECORD(varSelector, VariationSelector)));

static void check_not_empty(const walk *w, const field_value *count) {
    if (count->value == 0) {
        walk_report(w, count, RULE_CMAP_EMPTY_LIST, 0);
    }
}

static void check_no_zero(const column *items) {
    const bool charged = walk_charge(items->w, items->count);
    for (uint32_t i = 0; charged && i < items->count; i++) {
        if (column_at(items, i) == 0) {
            column_report(items, i, RULE_CMAP_SEQUENCE_ZERO, 0);
        }
    }
}

static void check_default_sequences(walk *w, const DefaultUVS *t) {
    const column starts = walk_column(w, &t->ranges, MEMBER(UnicodeRange, startUnicodeValue));
    const column more = walk_column(w, &t->ranges, MEMBER(UnicodeRange, additionalCount));
    check_not_empty(w, &t->numUnicodeValueRanges);
    check_no_zero(&starts);
    if (!walk_charge(w, 2 * (uint64_t)starts.count)) {
        return;
    }
    int64_t previous_end = -1;
    for (uint32_t i = 0; i < starts.count; i++) {
        const uint32_t start = column_at(&starts, i);
        const uint32_t end = start + column_at(&more, i);
        if (end > LAST_UNICODE) {
            spot where = column_spot(start > LAST_UNICODE ? &starts : &more, i);
            where.value = end;
            spot_report(w->s, where, RULE_CMAP_CODE_OUT_OF_RANGE, LAST_UNICODE);
        } else if (start <= previous_end) {
            column_report(&starts, i, RULE_CMAP_RANGES_OVERLAP, previous_end);
        }
        previous_end = end > LAST_UNICODE ? previous_end : end;
    }
}

static void check_other_sequences(walk *w, const NonDefaultUVS *t) {
    const column codes = walk_column(w, &t->uvsMappings, MEMBER(UVSMapping, unicodeValue));
    const column glyphs = walk_column(w, &t->uvsMappings, MEMBER(UVSMapping, glyphID));
    check_not_empty(w, &t->numUVSMappings);
    check_no_zero(&codes);
    check_no_zero(&glyphs);
}

/* A sequence is a default one or it is not. Both lists ascend, or have a finding that says so. */
static void check_partition(walk *w, const VariationSelector *t, const field_value *ranges,
                            const field_value *mappings) {
    const column starts = walk_column(w, ranges, MEMBER(UnicodeRange, startUnicodeValue));
    const column more = walk_column(w, ranges, MEMBER(UnicodeRange, additionalCount));
    const column codes = walk_column(w, mappings, MEMBER(UVSMapping, unicodeValue));

    /* Even one list alone is charged: readers check a shared list again for each selector. */
    if (!walk_charge(w, 2 * ((uint64_t)starts.count + codes.count))) {
        return;
    }
    const field_step *record = w->s->place.field;
    const field_step way = {record, t->nonDefaultUVSOffset.field->name, NO_ID, .followed = true};
    w->s->place.field = &way;
    for (uint32_t i = 0, range = 0; i < codes.count; i++) {
        const uint32_t code = column_at(&codes, i);
        while (range < starts.count && column_at(&starts, range) + column_at(&more, range) < code) {
            range++;
        }
        if (range < starts.count && column_at(&starts, range) <= code) {
            column_report(&codes, i, RULE_CMAP_SEQUENCE_TWICE, 0);
        }
    }
    w->s->place.field = record;
}

/* Unicode's Variation_Selector property. */
static bool is_variation_selector(int64_t code) {
    return (code >= 0x180B && code <= 0x180F && code != 0x180E) ||
           (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0100 && code <= 0xE01EF);
}

static size_t end_of(const walk *w, const field_value *array) {
    return array->at + walk_bytes(w, array).len;
}

/* Reads a list into its struct, whose member `array` stays empty if there is no list to read. */
static void read_list(walk *w, const field_value *offset, void *list, const field_value *array) {
    cmap_state *state = w->state;
    if (!walk_revisit(w, offset, list)) {
        state->any_list_unread |= offset->value != 0;
        return;
    }
    state->last_list_end = end_of(w, array);
    if (state->last_list_end > state->lists_end) {
        state->lists_end = state->last_list_end;
    }
}

static void check_selector(walk *w, const VariationSelector *t) {
    if (!is_variation_selector(t->varSelector.value)) {
        walk_report(w, &t->varSelector, RULE_CMAP_SELECTOR, 0);
    } else if (t->varSelector.value == NEWEST_SELECTOR) {
        walk_report(w, &t->varSelector, RULE_CMAP_SELECTOR_NEW, 0);
    }
    if (t->defaultUVSOffset.value == 0) {
        check_not_empty(w, &t->nonDefaultUVSOffset);
    }
    DefaultUVS defaults = {0};
    NonDefaultUVS others = {0};
    read_list(w, &t->defaultUVSOffset, &defaults, &defaults.ranges);
    read_list(w, &t->nonDefaultUVSOffset, &others, &others.uvsMappings);
    check_partition(w, t, &defaults.ranges, &others.uvsMappings);
}

static void check_format_14(walk *w, const CmapFormat14 *t) {
    cmap_state *state = w->state;
    scan_enter(w->s, STAGE_CMAP_14);
    check_not_empty(w, &t->numVarSelectorRecords);
    const size_t records_end = end_of(w, &t->varSelector);
    const size_t end = state->lists_end > records_end ? state->lists_end : records_end;
    if (!state->any_list_unread && t->length.value > (int64_t)(end - t->format.at)) {
        walk_report(w, &t->length, RULE_CMAP_LENGTH, (int64_t)(end - t->format.at));
    } else if (!state->any_list_unread && state->last_list_end && state->last_list_end != end) {
        walk_report(w, &t->length, RULE_CMAP_LAST_LIST,
                    (int64_t)(state->last_list_end - t->format.at));
    }
    state->lists_end = state->last_list_end = 0;
    state->any_list_unread = false;
    cmap_note_subtable(w, &t->format, &t->length, 0);
}
