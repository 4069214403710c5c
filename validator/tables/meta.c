/* meta, the metadata table. */
#include "tables/language_tag.h"
#include "tables/tables.h"

enum {
    DESIGN_LANGUAGES = SFNT_TAG('d', 'l', 'n', 'g'),
    SUPPORTED_LANGUAGES = SFNT_TAG('s', 'l', 'n', 'g'),
    APPLE_APPL = SFNT_TAG('a', 'p', 'p', 'l'),
    APPLE_BILD = SFNT_TAG('b', 'i', 'l', 'd'),
    WORK_PER_TEXT_BYTE = 2,
};

CHECKED_SHAPE(DataMap, check_map,
    TAG(tag),
    U32(dataOffset),
    U32(dataLength));

SHAPE(MetaHeader,
    U32(version, IS(1, RULE_TABLE_VERSION)),
    BITS32(flags, RESERVED),
    U32(reserved, RESERVED),
    U32(dataMapsCount),
    ARRAY(dataMapsCount, RECORD(dataMaps, DataMap)));

typedef struct {
    bool design, supported;
} lists_seen;

static void check_tag(const walk *w, const field_value *field) {
    const span tag = walk_bytes(w, field);
    bool valid = tag_is_valid(tag) && ascii_is_letter(span_be(tag, 0, 1));
    bool private_use = true;
    for (size_t i = 0; i < tag.len; i++) {
        const uint32_t code = span_be(tag, i, 1);
        valid &= ascii_is_letter(code) || ascii_is_digit(code) || code == ' ';
        private_use &= ascii_is_upper(code) || !ascii_is_letter(code);
    }
    if (!valid) {
        spot_report_text(w->s, walk_spot(w, field), RULE_META_TAG_INVALID, 0, tag);
    } else if (!private_use && field->value != APPLE_APPL && field->value != APPLE_BILD) {
        spot_report_text(w->s, walk_spot(w, field), RULE_META_TAG_UNREGISTERED, 0, tag);
    }
}

/* Tags with commas between them, and any number of spaces after a comma. */
static void check_languages(const walk *w, span list) {
    for (size_t start = 0; start <= list.len;) {
        span text = {0};
        size_t len = list.len - start;
        if (span_from(list, start, &text) && span_find(text, span_text(","), &len)) {
            text = span_head(text, len);
        }
        const spot where = {.table = w->table,
                            .name = "data",
                            .index = NO_ID,
                            .at = text.origin - w->table->data.origin};
        const language_tag tag = language_tag_read(text, 1);
        if (!tag.valid || (!tag.has_language && !tag.has_script)) {
            spot_report_text(w->s, where, RULE_META_LANGUAGE_INVALID, 0, text);
        } else if (!tag.has_script) {
            spot_report_text(w->s, where, RULE_META_SCRIPT_MISSING, 0, text);
        }
        start += len + 1;
        while (start < list.len && span_be(list, start, 1) == ' ') {
            start++;
        }
    }
}

static void check_map(walk *w, const DataMap *t) {
    lists_seen *seen = w->state;
    const bool languages = t->tag.value == DESIGN_LANGUAGES || t->tag.value == SUPPORTED_LANGUAGES;
    if (languages) {
        bool *earlier = t->tag.value == DESIGN_LANGUAGES ? &seen->design : &seen->supported;
        if (*earlier) {
            spot_report_text(w->s, walk_spot(w, &t->tag), RULE_META_TAG_REPEATED, 0,
                             walk_bytes(w, &t->tag));
        }
        *earlier = true;
    } else {
        check_tag(w, &t->tag);
    }
    span data;
    const spot offset = walk_spot(w, &t->dataOffset);
    if (walk_take(w, (uint64_t)offset.value, offset, walk_spot(w, &t->dataLength),
                  RULE_TABLE_OFFSET_OUT_OF_BOUNDS, &data) &&
        languages && walk_charge(w, data.len * WORK_PER_TEXT_BYTE)) {
        walk_observe_text(w, (spot){.name = "data", .index = NO_ID, .at = (size_t)offset.value},
                          data);
        scan_use(w->s, data);
        check_languages(w, data);
    }
}

void meta_check(walk *w) {
    lists_seen seen = {0};
    w->state = &seen;
    walk_table(w, &MetaHeader_shape);
    w->state = NULL;
}
