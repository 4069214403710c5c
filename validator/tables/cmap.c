/* cmap: its encoding records, and what its subtables demand of each other. */
#include "tables/cmap.h"

#include <stdlib.h>

enum {
    UNICODE_SEQUENCES = 5,
    UNICODE_LAST_RESORT = 6,
    LAST_ISO_ENCODING = 2,
    LAST_CUSTOM_ENCODING = 255,
    FORMAT_BITS = 4, /* a subtable's summary is its language, and then its format in these */
    WORK_PER_SUBTABLE = 64,
};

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
    WITH(codes_of(platformID, encodingID), OFFSET32(subtableOffset, CmapSubtable)));

CHECKED_SHAPE(CmapHeader, check_header,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(numTables),
    ARRAY(numTables, RECORD(encodingRecords, EncodingRecord)));

void cmap_note_subtable(walk *w, const field_value *format, const field_value *length,
                        int64_t language) {
    cmap_state *state = w->state;
    w->summary = language << FORMAT_BITS | format->value;
    cmap_extent *extents = walk_charge(w, WORK_PER_SUBTABLE)
                               ? scan_grow(w->s, state->extents, state->extent_count,
                                           &state->extent_room, sizeof *extents)
                               : NULL;
    if (extents) {
        state->extents = extents;
        extents[state->extent_count++] =
            (cmap_extent){.start = format->at, .end = format->at + (size_t)length->value};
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
    {PLATFORM_WINDOWS, WINDOWS_SYMBOL, WINDOWS_BMP, ONLY(4), 0},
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

static void check_order(const walk *w, const EncodingRecord *t) {
    cmap_state *state = w->state;
    const int64_t summary = t->subtableOffset.summary;
    const uint64_t encoding = (uint64_t)t->platformID.value << 48 | (uint64_t)t->encodingID.value
                                                                        << 32;
    const uint64_t key =
        encoding | (summary == NO_SUMMARY ? UINT32_MAX : (uint64_t)summary >> FORMAT_BITS);
    if (state->any_record && key <= state->previous_key) {
        walk_report(w, &t->platformID,
                    key == state->previous_key ? RULE_CMAP_RECORD_REPEATED : RULE_CMAP_UNSORTED,
                    t->encodingID.value);
    }
    /* The language of a subtable that was not read may be any. */
    state->previous_key = summary == NO_SUMMARY && encoding > 0 ? encoding - 1 : key;
    state->any_record = summary != NO_SUMMARY || encoding > 0;
}

static void check_record(walk *w, const EncodingRecord *t) {
    cmap_state *state = w->state;
    const int64_t platform = t->platformID.value;
    const int64_t encoding = t->encodingID.value;
    const uint32_t row = check_encoding(w, t);
    check_order(w, t);
    if (platform == PLATFORM_WINDOWS && row != NO_ID) {
        w->facts->cmap.windows_encodings |= 1U << encoding;
    }
    if (t->subtableOffset.summary == NO_SUMMARY) {
        state->any_unread = true;
        return;
    }
    const uint32_t format = t->subtableOffset.summary & ((1 << FORMAT_BITS) - 1);
    check_format(w, t, row, format);
    state->any_for_browsers |= serves_browsers(platform, encoding, format);
    state->unicode_formats |= codes_of(platform, encoding) == CODES_UNICODE ? ONLY(format) : 0;

    /* A subtable's findings that involve another are reported at the first offset to it. */
    const spot offset = {.table = w->table,
                         .name = w->s->place.field->name,
                         .index = w->s->place.field->index,
                         .member = t->subtableOffset.field->name,
                         .at = t->subtableOffset.at,
                         .value = t->subtableOffset.value};
    if (state->extent_count > 0 && !state->extents[state->extent_count - 1].offset.table) {
        state->extents[state->extent_count - 1].offset = offset;
    }
    if (state->groups.starts.w && !state->groups_offset.table) {
        state->groups_offset = offset;
    }
}

/* ---- All of them ---- */

static int compare_extents(const void *left, const void *right) {
    const cmap_extent *a = left;
    const cmap_extent *b = right;
    const int order = (a->start > b->start) - (a->start < b->start);
    return order ? order : (a->offset.at > b->offset.at) - (a->offset.at < b->offset.at);
}

static void check_overlap(const walk *w, const cmap_state *state) {
    if (state->extent_count < 2) {
        return;
    }
    qsort(state->extents, state->extent_count, sizeof *state->extents, compare_extents);
    size_t end = 0;
    for (size_t i = 1; i < state->extent_count; i++) {
        const cmap_extent *previous = &state->extents[i - 1];
        const cmap_extent *extent = &state->extents[i];
        end = previous->end > end ? previous->end : end;
        if (extent->start != previous->start && extent->start < end) {
            spot_report(w->s, extent->offset, RULE_CMAP_SUBTABLES_OVERLAP, (int64_t)end);
        }
    }
}

static void check_header(walk *w, const CmapHeader *t) {
    const cmap_state *state = w->state;
    const uint32_t formats = state->unicode_formats;
    if (t->numTables.value == 0) {
        walk_report(w, &t->numTables, RULE_CMAP_NO_SUBTABLES, 0);
    } else if (!state->any_for_browsers && !state->any_unread) {
        walk_report(w, &t->numTables, RULE_CMAP_NO_UNICODE, 0);
    }
    if (formats & ONLY(4) && formats & ONLY(6)) {
        walk_report(w, &t->numTables, RULE_CMAP_FORMATS_MIXED, 6);
    }
    if (formats & ONLY(12) && formats & ONLY(10)) {
        walk_report(w, &t->numTables, RULE_CMAP_FORMATS_MIXED, 10);
    }
    check_overlap(w, state);
    if (state->segments.ends.w && state->groups.starts.w) {
        cmap_compare(&state->segments, &state->groups, state->groups_offset);
    }
    w->facts->cmap.read = !state->any_unread && !w->cut;
}

void cmap_check(walk *w) {
    cmap_state state = {0};
    w->state = &state;
    walk_table(w, &CmapHeader_shape);
    w->state = NULL;
    scan_free(w->s, state.extents);
}
