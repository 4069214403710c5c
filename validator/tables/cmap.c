/* cmap: its encoding records, and what its subtables demand of each other. */
#include "tables/cmap.h"

#include <stdlib.h>

enum {
    UNICODE_SEQUENCES = 5,
    UNICODE_LAST_RESORT = 6,
    LAST_ISO_ENCODING = 2,
    LAST_CUSTOM_ENCODING = 255,
    WORK_PER_SUBTABLE = 64,
};

enum { COUNT_AT = 2, RECORDS_AT = 4, RECORD_SIZE = 8 };

static cmap_codes codes_of(int64_t platform, int64_t encoding) {
    const bool windows = platform == PLATFORM_WINDOWS;
    if (platform == PLATFORM_UNICODE ||
        (windows && (encoding == WINDOWS_BMP || encoding == WINDOWS_FULL))) {
        return CODES_UNICODE;
    }
    if (windows && encoding == WINDOWS_SYMBOL) {
        return CODES_SYMBOL;
    }
    return platform == PLATFORM_MACINTOSH ? CODES_MACINTOSH : CODES_OTHER;
}

/* The subtables that OTS keeps, and one of which it demands. */
static bool serves_browsers(int64_t platform, int64_t encoding, uint32_t format) {
    if (platform == PLATFORM_WINDOWS) {
        return encoding <= WINDOWS_BMP ? format == 4
                                       : encoding == WINDOWS_FULL && (format == 12 || format == 13);
    }
    return platform == PLATFORM_UNICODE &&
           (format == 4 ? encoding <= 1 || encoding == UNICODE_BMP
                        : format == 12 && (encoding == UNICODE_BMP || encoding == UNICODE_FULL));
}

static bool is_read_by_ots(const cmap_state *state, int64_t offset) {
    bool found = state->read_by_ots_count > COUNT_OF(state->read_by_ots);
    for (size_t i = 0; !found && i < state->read_by_ots_count; i++) {
        found = state->read_by_ots[i] == offset;
    }
    return found;
}

/* A subtable is walked for the first of its records, which need not be one that OTS looks at. */
static void find_read_by_ots(const walk *w, cmap_state *state) {
    const span data = w->table->data;
    const uint32_t count = span_be(data, COUNT_AT, 2);
    span record;
    for (size_t i = 0;
         i < count && span_slice(data, RECORDS_AT + i * RECORD_SIZE, RECORD_SIZE, &record) &&
         walk_charge(w, RECORD_SIZE);
         i++) {
        const uint32_t platform = span_be(record, 0, 2);
        const uint32_t encoding = span_be(record, 2, 2);
        const uint32_t offset = span_be(record, 4, 4);
        const uint32_t format = span_be(data, offset, 2);
        const bool sequences =
            platform == PLATFORM_UNICODE && encoding == UNICODE_SEQUENCES && format == 14;
        if ((sequences || serves_browsers(platform, encoding, format)) &&
            !is_read_by_ots(state, offset) &&
            state->read_by_ots_count++ < COUNT_OF(state->read_by_ots)) {
            state->read_by_ots[state->read_by_ots_count - 1] = offset;
        }
    }
}

/* Returns the subtable's context. check_record() ends what this begins. */
static cmap_codes open_subtable(const walk *w, int64_t platform, int64_t encoding, int64_t offset) {
    w->s->place.tolerated = !is_read_by_ots(w->state, offset);
    return codes_of(platform, encoding);
}

FORMATS(CmapSubtable,
    FORMAT(0, CmapFormat0),
    FORMAT(2, CmapFormat2),
    FORMAT(4, CmapFormat4),
    FORMAT(6, CmapFormat6),
    FORMAT(8, CmapFormat8),
    FORMAT(10, CmapFormat10),
    FORMAT(12, CmapFormat12),
    FORMAT(13, CmapFormat13),
    FORMAT(14, CmapFormat14));

CHECKED_SHAPE(EncodingRecord, check_record,
    U16(platformID),
    U16(encodingID),
    WITH(open_subtable(w, platformID, encodingID, subtableOffset),
         OFFSET32(subtableOffset, CmapSubtable)));

CHECKED_SHAPE(CmapHeader, check_header,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(numTables),
    ARRAY(numTables, RECORD(encodingRecords, EncodingRecord)));

void cmap_note_subtable(walk *w, const field_value *format, const field_value *length,
                        int64_t language) {
    cmap_state *state = w->state;
    cmap_subtable *subtables = walk_charge(w, WORK_PER_SUBTABLE)
                                   ? scan_grow(w->s, state->subtables, state->subtable_count,
                                               &state->subtable_room, sizeof *subtables)
                                   : NULL;
    w->summary = subtables ? (int64_t)state->subtable_count : NO_SUMMARY;
    if (subtables) {
        state->subtables = subtables;
        subtables[state->subtable_count++] =
            (cmap_subtable){.start = format->at,
                            .end = format->at + (size_t)length->value,
                            .format = (uint32_t)format->value,
                            .language = (uint32_t)language};
    }
}

/* ---- One record ---- */

#define ONLY(format) (1U << (format))

/* The formats that an encoding must have, and those that it should have. 0 allows any. */
static const struct {
    uint16_t platform, first_encoding, last_encoding;
    uint32_t must, should;
} encodings[] = {
    {PLATFORM_UNICODE, 0, UNICODE_BMP - 1, 0, 0},
    {PLATFORM_UNICODE, UNICODE_BMP, UNICODE_BMP, 0, ONLY(4) | ONLY(6)},
    {PLATFORM_UNICODE, UNICODE_FULL, UNICODE_FULL, 0, ONLY(10) | ONLY(12)},
    {PLATFORM_UNICODE, UNICODE_SEQUENCES, UNICODE_SEQUENCES, 0, ONLY(14)},
    {PLATFORM_UNICODE, UNICODE_LAST_RESORT, UNICODE_LAST_RESORT, 0, ONLY(13)},
    {PLATFORM_MACINTOSH, 0, LAST_MACINTOSH_ENCODING, 0, 0},
    {PLATFORM_ISO, 0, LAST_ISO_ENCODING, 0, 0},
    {PLATFORM_WINDOWS, WINDOWS_SYMBOL, WINDOWS_SYMBOL, 0, ONLY(4)},
    {PLATFORM_WINDOWS, WINDOWS_BMP, WINDOWS_BMP, ONLY(4), 0},
    {PLATFORM_WINDOWS, WINDOWS_BMP + 1, WINDOWS_JOHAB, 0, 0},
    {PLATFORM_WINDOWS, WINDOWS_FULL, WINDOWS_FULL, ONLY(12), 0},
    {PLATFORM_CUSTOM, 0, LAST_CUSTOM_ENCODING, ONLY(0) | ONLY(6), 0},
};

/* Its row of `encodings`, or NO_ID. */
static uint32_t check_encoding(const walk *w, const EncodingRecord *t) {
    const int64_t platform = t->platformID.value;
    const int64_t encoding = t->encodingID.value;
    if (platform == PLATFORM_ISO || platform == PLATFORM_CUSTOM ||
        (platform == PLATFORM_UNICODE && encoding < UNICODE_BMP)) {
        walk_report(w, &t->platformID, RULE_CMAP_ENCODING_DEPRECATED, encoding);
    }
    for (uint32_t i = 0; i < COUNT_OF(encodings); i++) {
        if (platform == encodings[i].platform && encoding >= encodings[i].first_encoding &&
            encoding <= encodings[i].last_encoding) {
            return i;
        }
    }
    if (platform <= PLATFORM_CUSTOM) {
        walk_report(w, &t->encodingID, RULE_CMAP_ENCODING, platform);
    } else if (!platform_is_private(platform)) {
        walk_report(w, &t->platformID, RULE_CMAP_PLATFORM, 0);
    }
    return NO_ID;
}

static void check_format(const walk *w, const EncodingRecord *t, uint32_t row, uint32_t format) {
    const uint32_t must = row == NO_ID ? 0 : encodings[row].must;
    const uint32_t should = row == NO_ID ? 0 : encodings[row].should;
    if ((must && !(must & ONLY(format))) || (format == 14 && should != ONLY(14))) {
        walk_report(w, &t->encodingID, RULE_CMAP_FORMAT_FOR_ENCODING, format);
    } else if ((should && !(should & ONLY(format))) || (format == 13 && should != ONLY(13))) {
        walk_report(w, &t->encodingID, RULE_CMAP_FORMAT_UNUSUAL, format);
    }
}

static void check_order(const walk *w, const EncodingRecord *t, const cmap_subtable *subtable) {
    cmap_state *state = w->state;
    const uint64_t encoding = (uint64_t)t->platformID.value << 48 | (uint64_t)t->encodingID.value
                                                                        << 32;
    const uint64_t key = encoding | (subtable ? subtable->language : UINT32_MAX);
    if (state->any_record && key <= state->previous_key) {
        walk_report(w, &t->platformID,
                    key == state->previous_key ? RULE_CMAP_RECORD_REPEATED : RULE_CMAP_UNSORTED,
                    t->encodingID.value);
    }
    /* The language of a subtable that was not read may be any. */
    state->previous_key = !subtable && encoding > 0 ? encoding - 1 : key;
    state->any_record = subtable || encoding > 0;
}

/* FreeType and OTS check a shared subtable again for each record, so each record pays for it. */
static bool charge_subtable(const walk *w, const EncodingRecord *t, cmap_subtable *subtable) {
    const cmap_state *state = w->state;
    if (subtable->offset.table) {
        return walk_charge(w, subtable->work);
    }
    subtable->work = state->work_left - scan_work_left(w->s);

    /* A subtable's findings that involve another are reported at the first offset to it. */
    subtable->offset = (spot){.table = w->table,
                              .name = w->s->place.field->name,
                              .index = w->s->place.field->index,
                              .member = t->subtableOffset.field->name,
                              .at = t->subtableOffset.at,
                              .value = t->subtableOffset.value};
    return true;
}

/* For a subtable that was read, check_overlap() does as much. */
static void check_after_records(const walk *w, const field_value *offset) {
    const int64_t end = RECORDS_AT + RECORD_SIZE * (int64_t)span_be(w->table->data, COUNT_AT, 2);
    if (!w->cut && offset->value < end) {
        walk_report(w, offset, RULE_CMAP_SUBTABLES_OVERLAP, end);
    }
}

static void check_record(walk *w, const EncodingRecord *t) {
    cmap_state *state = w->state;
    const int64_t platform = t->platformID.value;
    const int64_t encoding = t->encodingID.value;
    const int64_t summary = t->subtableOffset.summary;
    cmap_subtable *subtable = summary == NO_SUMMARY ? NULL : &state->subtables[summary];
    w->s->place.tolerated = false;
    if (subtable && !charge_subtable(w, t, subtable)) {
        return;
    }
    state->work_left = scan_work_left(w->s);
    const uint32_t row = check_encoding(w, t);
    check_order(w, t, subtable);
    if (platform == PLATFORM_WINDOWS && row != NO_ID) {
        w->facts->cmap.windows_encodings |= 1U << encoding;
    }
    if (!subtable) {
        state->any_unread = true;
        check_after_records(w, &t->subtableOffset);
        return;
    }
    const uint32_t format = subtable->format;
    check_format(w, t, row, format);
    state->any_for_browsers |= serves_browsers(platform, encoding, format);
    state->unicode_formats |= codes_of(platform, encoding) == CODES_UNICODE ? ONLY(format) : 0;
    if (state->groups.starts.w && !state->groups_offset.table) {
        state->groups_offset = subtable->offset;
    }
}

/* ---- All of them ---- */

static int compare_starts(const void *left, const void *right) {
    const cmap_subtable *a = left;
    const cmap_subtable *b = right;
    const int order = (a->start > b->start) - (a->start < b->start);
    return order ? order : (a->offset.at > b->offset.at) - (a->offset.at < b->offset.at);
}

static void check_overlap(const walk *w, const cmap_state *state, size_t header_end) {
    if (state->subtable_count == 0) {
        return;
    }
    qsort(state->subtables, state->subtable_count, sizeof *state->subtables, compare_starts);
    size_t end = header_end;
    for (size_t i = 0; i < state->subtable_count; i++) {
        const cmap_subtable *subtable = &state->subtables[i];
        const bool shared = i > 0 && subtable->start == state->subtables[i - 1].start;
        if (!shared && subtable->start < end) {
            spot_report(w->s, subtable->offset, RULE_CMAP_SUBTABLES_OVERLAP, (int64_t)end);
        }
        end = subtable->end > end ? subtable->end : end;
    }
}

static void check_mixed(const walk *w, spot where, uint32_t usual, uint32_t other) {
    const cmap_state *state = w->state;
    if (state->unicode_formats & ONLY(usual) && state->unicode_formats & ONLY(other)) {
        where.value = usual;
        spot_report(w->s, where, RULE_CMAP_FORMATS_MIXED, other);
    }
}

static void check_header(walk *w, const CmapHeader *t) {
    const cmap_state *state = w->state;
    if (t->numTables.value == 0) {
        walk_report(w, &t->numTables, RULE_CMAP_NO_SUBTABLES, 0);
    } else if (!state->any_for_browsers && !w->cut) {
        walk_report(w, &t->numTables, RULE_CMAP_NO_UNICODE, 0);
    }
    check_mixed(w, walk_spot(w, &t->numTables), 4, 6);
    check_mixed(w, walk_spot(w, &t->numTables), 12, 10);
    check_overlap(w, state, t->encodingRecords.at + walk_bytes(w, &t->encodingRecords).len);
    if (state->segments.ends.w && state->groups.starts.w) {
        cmap_compare(&state->segments, &state->groups, state->groups_offset);
    }
    w->facts->cmap.read = !state->any_unread && !state->codes_unknown && !w->cut;
}

void cmap_check(walk *w) {
    cmap_state state = {0};
    find_read_by_ots(w, &state);
    state.work_left = scan_work_left(w->s);
    w->state = &state;
    walk_table(w, &CmapHeader_shape);
    w->state = NULL;
    scan_free(w->s, state.subtables);
}
