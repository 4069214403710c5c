/* Writes the naming table anew: from the records that can be read, or from the rest of the font. */
#include "sanitize/steps.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    HEADER_SIZE = 6,
    RECORD_SIZE = 12,
    TAG_RECORD_SIZE = 4,
    LANGUAGE_AT = 4,
    LENGTH_AT = 8,
    FIRST_TAGGED_LANGUAGE = 0x8000,
    WORK_PER_RECORD = 64,
};

typedef struct {
    span records, tags, storage; /* `tags` has their count too, and is empty if any is damaged */
} naming_table;

/* Both kinds of record end in a length and an offset. */
static bool string_fits(span storage, span records, size_t length_at) {
    return span_be(records, length_at, 2) + (size_t)span_be(records, length_at + 2, 2) <=
           storage.len;
}

static naming_table read_table(span data) {
    naming_table t = {0};
    span rest;
    if (!span_from(data, span_be(data, 4, 2), &t.storage) || !span_from(data, HEADER_SIZE, &rest)) {
        return t;
    }
    /* A count that is too large would take strings for records. */
    const size_t count = span_be(data, 2, 2);
    const bool count_fits = count * RECORD_SIZE <= rest.len;
    const size_t room = count_fits ? rest.len : rest.len - span_head(t.storage, rest.len).len;
    t.records = span_head(rest, (count_fits ? count : room / RECORD_SIZE) * RECORD_SIZE);
    const size_t tags = span_be(rest, t.records.len, 2);
    bool sound = span_be(data, 0, 2) == 1 &&
                 span_slice(rest, t.records.len, 2 + tags * TAG_RECORD_SIZE, &t.tags);
    for (size_t i = 0; sound && i < tags; i++) {
        sound = string_fits(t.storage, t.tags, 2 + i * TAG_RECORD_SIZE);
    }
    t.tags.len = sound ? t.tags.len : 0;
    return t;
}

static bool record_is_sound(const naming_table *t, size_t at, bool had_tags) {
    const bool lost_language = had_tags && t->tags.len == 0 &&
                               span_be(t->records, at + LANGUAGE_AT, 2) >= FIRST_TAGGED_LANGUAGE;
    return !lost_language && string_fits(t->storage, t->records, at + LENGTH_AT);
}

static int compare_records(const void *left, const void *right) {
    return memcmp(left, right, RECORD_SIZE);
}

/* The strings keep their places in the storage. Returns how many records are left. */
static size_t rewrite(font_copy *c, copy_font *font, const cause *why) {
    const span data = font_data(font, "name");
    const naming_table t = read_table(data);
    const bool charged = scan_charge(c->s, t.records.len / RECORD_SIZE * WORK_PER_RECORD, 0);
    byte_block block = charged
                           ? copy_block(c, HEADER_SIZE + t.records.len + t.tags.len + t.storage.len)
                           : (byte_block){0};
    size_t kept = 0;
    for (size_t at = 0; block.bytes && at < t.records.len; at += RECORD_SIZE) {
        if (record_is_sound(&t, at, span_be(data, 0, 2) == 1)) {
            memcpy(block.bytes + HEADER_SIZE + kept++ * RECORD_SIZE, t.records.bytes + at,
                   RECORD_SIZE);
        }
    }
    const size_t storage_at = HEADER_SIZE + kept * RECORD_SIZE + t.tags.len;
    if (kept == 0 || storage_at > UINT16_MAX) {
        scan_free(c->s, block.bytes);
        return kept;
    }
    qsort(block.bytes + HEADER_SIZE, kept, RECORD_SIZE, compare_records);
    store_be(block.bytes, 2, t.tags.len > 0);
    store_be(block.bytes + 2, 2, (uint32_t)kept);
    store_be(block.bytes + 4, 2, (uint32_t)storage_at);
    if (t.tags.len > 0) {
        memcpy(block.bytes + storage_at - t.tags.len, t.tags.bytes, t.tags.len);
    }
    memcpy(block.bytes + storage_at, t.storage.bytes, t.storage.len);
    block.len = storage_at + t.storage.len;
    const size_t removed = span_be(data, 2, 2) - kept;
    const deed_id lossless = why->rule == RULE_NAME_UNSORTED ? DEED_SORTED : DEED_SET;
    if (copy_put(c, font, "name", block)) {
        copy_note(c, removed ? DEED_RECORDS_REMOVED : lossless, "name", why, removed ? removed : 1);
    }
    return kept;
}

void name_tidy(font_copy *c, copy_font *font) {
    const copy_table *table = font_table(font, "name");
    if (table && cause_is_set(&table->review.untidy) && !cause_is_set(&table->review.fault)) {
        rewrite(c, font, &table->review.untidy);
    }
}

/* ---- Deriving one ---- */

enum { NAME_ROOM = 80, DERIVED_NAMES = 6 };

static void postscript_name(const copy_font *font, char out[NAME_ROOM]) {
    size_t len = 0;
    for (size_t i = 0; i < font->name_len; i++) {
        const uint8_t letter = font->name[i];
        if (letter > ' ' && letter <= '~' && !strchr("[](){}<>/%", letter)) {
            out[len++] = (char)letter;
        }
    }
    snprintf(out + len, NAME_ROOM - len, "%s", len ? "" : "Untitled");
}

static void derive(font_copy *c, copy_font *font, const cause *why) {
    enum { REVISION_AT = 4, MAC_STYLE_AT = 44, WINDOWS_BMP = 0x00030001, US_ENGLISH = 0x0409 };
    static const char *const styles[] = {"Regular", "Bold", "Italic", "Bold Italic"};
    const span head = font_data(font, "head");
    const uint64_t thousandths = (span_be(head, REVISION_AT, 4) * (uint64_t)1000 + 0x8000) >> 16;
    char name[NAME_ROOM];
    char version[NAME_ROOM];
    postscript_name(font, name);
    snprintf(version, sizeof version, "Version %u.%03u", (unsigned)(thousandths / 1000 % 32768),
             (unsigned)(thousandths % 1000));

    /* By name ID, from 1: family, style, unique name, full name, version and PostScript name. */
    const char *strings[DERIVED_NAMES] = {
        name, styles[span_be(head, MAC_STYLE_AT, 2) & 3], name, name, version, name};
    const size_t storage_at = HEADER_SIZE + DERIVED_NAMES * RECORD_SIZE;
    byte_block block = copy_block(c, storage_at + (size_t)DERIVED_NAMES * 2 * NAME_ROOM);
    if (!block.bytes) {
        return;
    }
    store_be(block.bytes + 2, 2, DERIVED_NAMES);
    store_be(block.bytes + 4, 2, (uint32_t)storage_at);
    block.len = storage_at;
    for (size_t i = 0; i < DERIVED_NAMES; i++) {
        uint8_t *record = block.bytes + HEADER_SIZE + i * RECORD_SIZE;
        store_be(record, 4, WINDOWS_BMP);
        store_be(record + LANGUAGE_AT, 2, US_ENGLISH);
        store_be(record + LANGUAGE_AT + 2, 2, (uint32_t)i + 1);
        store_be(record + LENGTH_AT, 2, 2 * (uint32_t)strlen(strings[i]));
        store_be(record + LENGTH_AT + 2, 2, (uint32_t)(block.len - storage_at));
        for (const char *letter = strings[i]; *letter; letter++, block.len += 2) {
            store_be(block.bytes + block.len, 2, (uint8_t)*letter);
        }
    }
    if (copy_put(c, font, "name", block)) {
        copy_note(c, DEED_DERIVED, "name", why, 1);
    }
}

void name_restore(font_copy *c, copy_font *font, const cause *why) {
    if (rewrite(c, font, why) == 0) {
        derive(c, font, why);
    }
}
