/* name, the naming table: its records. name_strings.c has what their strings may hold. */
#include "tables/language_tag.h"
#include "tables/name_strings.h"
#include "tables/tables.h"

enum {
    FIRST_TAGGED_LANGUAGE = 0x8000,
    US_ENGLISH = 0x0409,
    ANY_MACINTOSH_LANGUAGE = 0xFFFF,
    WINDOWS_PRC = 3,
    WINDOWS_WANSUNG = 5,
    NAME_RESERVED = 15,
    NAME_WWS_FAMILY = 21,
    NAME_WWS_SUBFAMILY = 22,
    FIRST_OWN_NAME = 256,
    LAST_OWN_NAME = 32767,
    WORK_PER_RECORD = 32,
    WORK_PER_STRING_BYTE = 2,
    SHOWN_STRINGS = 64,
    LONGEST_TAG_FOR_OTS = 200,
};

SHAPE(NameRecord,
    U16(platformID),
    U16(encodingID),
    U16(languageID),
    U16(nameID),
    U16(length),
    U16(stringOffset));

SHAPE(LangTagRecord,
    U16(length),
    U16(langTagOffset));

CHECKED_SHAPE(NamingTable, check_names,
    U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(count),
    U16(storageOffset),
    ARRAY(count, RECORD(nameRecord, NameRecord)),
    IF(version == 1, U16(langTagCount)),
    IF(version == 1, ARRAY(langTagCount, RECORD(langTagRecord, LangTagRecord))));

typedef struct {
    spot platform, encoding, language, id, length, offset;
} name_record;

/* What the records so far have shown. */
typedef struct {
    const NamingTable *table;
    uint64_t previous_key;
    uint32_t standard_ids; /* a bit for each */
    name_string english_postscript, variations_prefix;
} name_state;

static spot member_of(walk *w, const field_value *records, size_t member, uint32_t index) {
    const column items = walk_column(w, records, member);
    return column_spot(&items, index);
}

static name_record record_at(walk *w, const field_value *records, uint32_t i) {
    return (name_record){.platform = member_of(w, records, MEMBER(NameRecord, platformID), i),
                         .encoding = member_of(w, records, MEMBER(NameRecord, encodingID), i),
                         .language = member_of(w, records, MEMBER(NameRecord, languageID), i),
                         .id = member_of(w, records, MEMBER(NameRecord, nameID), i),
                         .length = member_of(w, records, MEMBER(NameRecord, length), i),
                         .offset = member_of(w, records, MEMBER(NameRecord, stringOffset), i)};
}

static void check_order(const walk *w, name_state *state, const name_record *r) {
    const uint64_t key = (uint64_t)r->platform.value << 48 | (uint64_t)r->encoding.value << 32 |
                         (uint64_t)r->language.value << 16 | (uint64_t)r->id.value;
    spot whole = r->platform;
    whole.member = NULL;
    whole.value = r->id.value;
    if (r->id.index > 0 && key <= state->previous_key) {
        spot_report(w->s, whole,
                    key == state->previous_key ? RULE_NAME_RECORD_REPEATED : RULE_NAME_UNSORTED, 0);
    }
    state->previous_key = key;
}

/* Returns the size of a character in the record's encoding, or 0 if that is unknown. Code pages
 * and Macintosh scripts count as 1: what is checked in them is ASCII. */
static size_t check_encoding(const walk *w, const name_record *r) {
    const int64_t encoding = r->encoding.value;
    bool known = false;
    switch (r->platform.value) {
    case PLATFORM_UNICODE:
        known = encoding <= UNICODE_FULL;
        if (encoding < UNICODE_BMP) {
            spot_report(w->s, r->encoding, RULE_NAME_ENCODING_DEPRECATED, 0);
        }
        break;
    case PLATFORM_MACINTOSH:
        known = encoding <= LAST_MACINTOSH_ENCODING;
        break;
    case PLATFORM_WINDOWS:
        known = windows_encoding_exists(encoding);
        if (known && !w->facts->name.windows_encodings[encoding].table) {
            w->facts->name.windows_encodings[encoding] = r->encoding;
        }
        break;
    default:
        if (!platform_is_private(r->platform.value)) {
            spot_report(w->s, r->platform, RULE_NAME_PLATFORM, 0);
        }
        return 0;
    }
    if (!known) {
        spot_report(w->s, r->encoding, RULE_NAME_ENCODING, r->platform.value);
        return 0;
    }
    /* Real fonts in these code pages store a byte in each 16-bit unit as often as not. */
    if (r->platform.value == PLATFORM_WINDOWS && encoding >= WINDOWS_PRC &&
        encoding <= WINDOWS_WANSUNG) {
        return 0;
    }
    return r->platform.value == PLATFORM_MACINTOSH ? 1 : 2;
}

static void check_language(const walk *w, const NamingTable *t, const name_record *r) {
    const int64_t language = r->language.value;
    const bool findfont = r->platform.value == PLATFORM_MACINTOSH && r->id.value == NAME_FINDFONT &&
                          language == ANY_MACINTOSH_LANGUAGE;
    if (platform_is_private(r->platform.value) || findfont) {
        return;
    }
    if (language >= FIRST_TAGGED_LANGUAGE + t->langTagCount.value) {
        spot_report(w->s, r->language, RULE_NAME_LANGUAGE_WITHOUT_TAG, t->langTagCount.value);
    } else if (r->platform.value == PLATFORM_UNICODE && language > 0 &&
               language < FIRST_TAGGED_LANGUAGE) {
        spot_report(w->s, r->language, RULE_NAME_UNICODE_LANGUAGE, 0);
    }
}

static void check_id(const walk *w, name_state *state, spot id) {
    if (id.value == NAME_RESERVED || id.value > LAST_OWN_NAME ||
        (id.value > NAME_VARIATIONS_PREFIX && id.value < FIRST_OWN_NAME)) {
        spot_report(w->s, id, RULE_NAME_ID_RESERVED, 0);
    } else if (id.value < FIRST_OWN_NAME) {
        state->standard_ids |= 1U << id.value;
    }
}

static bool take_string(walk *w, const NamingTable *t, spot offset, spot length, name_string *out) {
    const int64_t start = t->storageOffset.value + offset.value;
    out->where = offset;
    out->where.member = "string";
    out->where.at = (size_t)start;
    if (!walk_take(w, (uint64_t)start, offset, length, RULE_NAME_STRING_OUT_OF_BOUNDS,
                   &out->text)) {
        return false;
    }
    scan_use(w->s, out->text);
    return walk_charge(w, WORK_PER_STRING_BYTE * out->text.len);
}

static void check_same(const walk *w, name_string *first, name_string string) {
    if (!first->where.table) {
        *first = string;
    } else if (!name_strings_equal(*first, string)) {
        name_string_report(w->s, string, 0, RULE_NAME_STRINGS_DIFFER, 0);
    }
}

static bool is_english(const name_record *r) {
    return r->platform.value == PLATFORM_MACINTOSH
               ? r->encoding.value == 0 && r->language.value == 0
               : r->platform.value == PLATFORM_WINDOWS && r->encoding.value == WINDOWS_BMP &&
                     r->language.value == US_ENGLISH;
}

static void check_record(walk *w, name_state *state, const name_record *r) {
    check_order(w, state, r);
    name_string string = {.unit = check_encoding(w, r)};
    check_language(w, state->table, r);
    check_id(w, state, r->id);
    if (!take_string(w, state->table, r->offset, r->length, &string) || string.unit == 0) {
        return;
    }
    if (r->id.index < SHOWN_STRINGS) {
        name_string_observe(w, string);
    }
    /* A string that is not the ASCII it should be has no form in which to compare it. */
    if (!name_string_check(w, string, r->id.value)) {
        return;
    }
    if (r->id.value == NAME_POSTSCRIPT && is_english(r)) {
        check_same(w, &state->english_postscript, string);
    } else if (r->id.value == NAME_VARIATIONS_PREFIX) {
        check_same(w, &state->variations_prefix, string);
    }
}

static void check_language_tags(walk *w, const NamingTable *t) {
    for (uint32_t i = 0; i < t->langTagCount.value && walk_charge(w, WORK_PER_RECORD); i++) {
        const spot length = member_of(w, &t->langTagRecord, MEMBER(LangTagRecord, length), i);
        const spot offset =
            member_of(w, &t->langTagRecord, MEMBER(LangTagRecord, langTagOffset), i);
        if (length.value > LONGEST_TAG_FOR_OTS) {
            spot_report(w->s, length, RULE_NAME_LANGUAGE_TAG_LONG, LONGEST_TAG_FOR_OTS);
        }
        name_string string = {.unit = 2};
        if (take_string(w, t, offset, length, &string)) {
            const language_tag tag = language_tag_read(string.text, string.unit);
            if (!tag.valid || (tag.has_script && !tag.has_language)) {
                name_string_report(w->s, string, 0, RULE_NAME_LANGUAGE_TAG, 0);
            }
        }
    }
}

static bool check_storage(walk *w, const NamingTable *t) {
    const int64_t size = (int64_t)w->table->data.len;
    if (t->storageOffset.value > size) {
        return walk_stop(w, walk_spot(w, &t->storageOffset), RULE_TABLE_OFFSET_OUT_OF_BOUNDS, size);
    }
    /* Only the records have been read so far. */
    if (t->storageOffset.value < (int64_t)w->reach) {
        walk_report(w, &t->storageOffset, RULE_NAME_STORAGE_IN_RECORDS, (int64_t)w->reach);
    }
    return true;
}

static span gather_ids(walk *w, const NamingTable *t) {
    const column ids = walk_column(w, &t->nameRecord, MEMBER(NameRecord, nameID));
    uint32_t greatest = 0;
    for (uint32_t i = 0; i < ids.count; i++) {
        greatest = column_at(&ids, i) > greatest ? column_at(&ids, i) : greatest;
    }
    const size_t size = greatest / 8 + 1;
    uint8_t *bits = w->kept = walk_charge(w, size) ? scan_alloc(w->s, size, 1) : NULL;
    for (uint32_t i = 0; bits && i < ids.count; i++) {
        const uint32_t id = column_at(&ids, i);
        if (id <= greatest) {
            bits[id / 8] |= (uint8_t)(1 << id % 8);
        }
    }
    return span_of(bits, bits ? size : 0);
}

static void check_unshared_size(const walk *w, const NamingTable *t, const char *part,
                                int64_t size) {
    if (size > UINT16_MAX && !w->cut) {
        spot where = walk_spot(w, &t->count);
        where.value = size;
        spot_report_text(w->s, where, RULE_NAME_TOO_LARGE, UINT16_MAX, span_text(part));
    }
}

static int64_t column_sum(column items) {
    int64_t sum = 0;
    for (uint32_t i = 0; i < items.count; i++) {
        sum += column_at(&items, i);
    }
    return sum;
}

/* OTS also makes up the names that it misses, for the Macintosh and in UTF-16. */
static void check_size_for_ots(walk *w, const NamingTable *t, uint32_t standard_ids) {
    enum { HEADER_SIZE = 6, RECORD_SIZE = 12 };
    static const int64_t made_up_lengths[] = {[1] = 16, [2] = 11, [4] = 16, [5] = 5, [6] = 16};
    int64_t records = t->count.value;
    int64_t strings = column_sum(walk_column(w, &t->nameRecord, MEMBER(NameRecord, length))) +
                      column_sum(walk_column(w, &t->langTagRecord, MEMBER(LangTagRecord, length)));
    for (size_t id = 0; id < COUNT_OF(made_up_lengths); id++) {
        if (made_up_lengths[id] && !(standard_ids >> id & 1)) {
            records += 2;
            strings += 3 * made_up_lengths[id];
        }
    }
    check_unshared_size(w, t, "records", HEADER_SIZE + RECORD_SIZE * records);
    check_unshared_size(w, t, "strings", strings);
}

static void check_names(walk *w, const NamingTable *t) {
    static const int expected_ids[] = {1, 2, 4};
    if (!check_storage(w, t)) {
        return;
    }
    name_state state = {.table = t};
    for (uint32_t i = 0; i < t->count.value && walk_charge(w, WORK_PER_RECORD); i++) {
        const name_record r = record_at(w, &t->nameRecord, i);
        check_record(w, &state, &r);
    }
    check_language_tags(w, t);
    check_size_for_ots(w, t, state.standard_ids);
    for (size_t i = 0; i < COUNT_OF(expected_ids); i++) {
        if (!(state.standard_ids >> expected_ids[i] & 1)) {
            walk_report(w, &t->count, RULE_NAME_ID_MISSING, expected_ids[i]);
        }
    }
    w->facts->name.read = true;
    w->facts->name.ids = gather_ids(w, t);
    w->facts->name.has_wws_name =
        state.standard_ids & (1U << NAME_WWS_FAMILY | 1U << NAME_WWS_SUBFAMILY);
    w->facts->name.postscript = state.english_postscript;
}

void name_check(walk *w) {
    walk_table(w, &NamingTable_shape);
}

/* ---- Against other tables ---- */

/* Either of Windows's Unicode encodings serves for the other. */
static void agree_with_cmap(scan *s, const font_facts *facts) {
    const uint32_t unicode = 1U << WINDOWS_BMP | 1U << WINDOWS_FULL;
    const uint32_t stated = facts->cmap.windows_encodings;
    const uint32_t mapped = stated & unicode ? stated | unicode : stated;
    for (size_t encoding = 0; stated && encoding <= WINDOWS_FULL; encoding++) {
        const spot record = facts->name.windows_encodings[encoding];
        if (record.table && !(mapped >> encoding & 1)) {
            spot_report(s, record, RULE_NAME_ENCODING_NOT_IN_CMAP, 0);
        }
    }
}

void name_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    if (!facts->name.read) {
        return;
    }
    if (scan_enter_if(s, STAGE_NAME_WITH_CMAP, facts->cmap.read)) {
        agree_with_cmap(s, facts);
    }
    /* The fonts of a collection share one 'CFF ' table under names of their own. */
    const name_string own = facts->name.postscript;
    const name_string cff = {.text = facts->kind.cff_name, .unit = 1};
    if (facts->kind.cff && !facts->kind.in_collection && own.where.table &&
        scan_enter_if(s, STAGE_NAME_WITH_CFF, cff.text.bytes != NULL) &&
        !name_strings_equal(own, cff)) {
        name_string_report(s, own, 0, RULE_NAME_DIFFERS_FROM_CFF, 0);
    }
}

void name_name_font(scan *s, const sfnt_table *name) {
    enum { RECORDS_AT = 6, RECORD_SIZE = 12 };
    const span data = name && name->readable ? name->data : (span){0};
    const uint32_t count = span_be(data, 2, 2);
    const uint64_t strings = span_be(data, 4, 2);
    span record;
    for (size_t i = 0;
         i < count && span_slice(data, RECORDS_AT + i * RECORD_SIZE, RECORD_SIZE, &record) &&
         scan_charge(s, 1, name->tag_at);
         i++) {
        name_string string = {.unit = span_be(record, 0, 2) == PLATFORM_MACINTOSH ? 1 : 2};
        if (span_be(record, 6, 2) == NAME_POSTSCRIPT &&
            span_slice(data, strings + span_be(record, 10, 2), span_be(record, 8, 2),
                       &string.text)) {
            const ascii_name ascii = name_as_ascii(string);
            scan_name_font(s, span_of(ascii.bytes, ascii.len));
            return;
        }
    }
    scan_name_font(s, (span){0});
}
