#include "tests/writer/read_back.h"

#include "container/sfnt.h"
#include "container/woff.h"
#include "policy/options.h"

#include <stdlib.h>

static bool wants_all(uint32_t tag) {
    (void)tag;
    return true;
}

static const draft_table *copy_once(read_draft *read, const sfnt_table *table) {
    for (size_t i = 0; i < read->table_count; i++) {
        if (read->sources[i] == table->data.bytes && read->tables[i].tag == table_tag(table)) {
            return &read->tables[i];
        }
    }
    void *copy = malloc(table->data.len);
    if (!copy) {
        abort();
    }
    memcpy(copy, table->data.bytes, table->data.len);
    read->sources[read->table_count] = table->data.bytes;
    read->tables[read->table_count] =
        (draft_table){table_tag(table), span_of(copy, table->data.len)};
    return &read->tables[read->table_count++];
}

static uint32_t take_face(scan *s, const sfnt_face *face, void *context) {
    (void)s;
    read_draft *read = context;
    if (read->whole.font_count == MOST_READ_FONTS ||
        face->count > MOST_READ_RECORDS - read->record_count) {
        abort();
    }
    draft_font *font = &read->fonts[read->whole.font_count++];
    *font = (draft_font){.version = face->version, .tables = read->records + read->record_count};
    read->whole.collection = face->in_collection;
    for (size_t i = 0; i < face->count; i++) {
        if (face->tables[i]->readable && face->tables[i]->data.len > 0) {
            font->tables[font->count++] = copy_once(read, face->tables[i]);
        }
    }
    read->record_count += font->count;
    return NO_ID;
}

static void skip_signature(scan *s, sfnt_table *signature) {
    (void)s;
    (void)signature;
}

read_draft *read_back(span file) {
    read_draft *read = calloc(1, sizeof *read);
    if (!read) {
        abort();
    }
    read->whole.fonts = read->fonts;
    const face_reader reader = {wants_all, take_face, skip_signature, read};
    check_options options;
    options_init(&options, PROFILE_STRICT);
    scan s;
    scan_begin(&s, &options.scan, file.len);
    if (span_starts_with(file, span_text("wOF2"))) {
        woff2_unwrap(&s, file, &reader);
    } else if (span_starts_with(file, span_text("wOFF"))) {
        woff_unwrap(&s, file, &reader);
    } else {
        sfnt_unwrap(&s, file, &reader);
    }
    scan_finish(&s);
    /* How well a font packs says nothing about how it was written. */
    read->findings = s.result.finding_count - s.result.occurrences[RULE_WOFF2_RATIO];
    result_free(&s.result);
    return read;
}

void read_draft_free(read_draft *read) {
    for (size_t i = 0; i < read->table_count; i++) {
        free((void *)read->tables[i].data.bytes);
    }
    free(read);
}

bytes wrapped(const draft *fonts, wrapping_id wrapping) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    scan s;
    scan_begin(&s, &options.scan, 0);
    byte_block block;
    if (!writer_wrap(&s, fonts, wrapping, &block)) {
        abort();
    }
    bytes file = {0};
    bytes_put(&file, block.bytes, block.len);
    scan_free(&s, block.bytes);
    if (scan_memory_left(&s) != options.scan.limits.memory) {
        abort();
    }
    scan_finish(&s);
    result_free(&s.result);
    return file;
}
