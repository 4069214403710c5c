/* The fonts, streams, embeddings and tables that a result lists. */
#include "core/storage.h"

#include <stdlib.h>

uint32_t scan_open_font(scan *s, const char *format, span name) {
    check_result *result = &s->result;
    font_record *fonts =
        storage_grow(s, result->fonts, result->font_count, &s->font_room, sizeof *fonts);
    s->place.font = NO_ID;
    if (!fonts) {
        return NO_ID;
    }
    result->fonts = fonts;
    fonts[result->font_count] = (font_record){.format = format,
                                              .name = storage_keep(s, name),
                                              .glyphs = NO_ID,
                                              .same_as = NO_ID,
                                              .embedding = s->place.embedding,
                                              .unchecked = s->halted};
    s->place.font = (uint32_t)result->font_count++;
    return s->place.font;
}

uint32_t scan_open_shared_font(scan *s, uint32_t original) {
    if (original == NO_ID) {
        return s->place.font = NO_ID;
    }
    const font_record first = s->result.fonts[original];
    const uint32_t id = scan_open_font(s, first.format, span_of(first.name.bytes, first.name.len));
    if (id != NO_ID) {
        font_record *font = &s->result.fonts[id];
        font->name.cut = first.name.cut;
        font->glyphs = first.glyphs;
        font->same_as = original;
    }
    return id;
}

void scan_inherit_verdict(scan *s, uint32_t original) {
    if (s->place.font != NO_ID && original != NO_ID) {
        font_record *fonts = s->result.fonts;
        fonts[s->place.font].failed |= fonts[original].failed;
        fonts[s->place.font].unchecked |= fonts[original].unchecked;
    }
}

verdict_marks scan_marks_since(const scan *s, verdict_marks before) {
    return (verdict_marks){s->marks.failures - before.failures, s->marks.gaps - before.gaps};
}

void scan_add_marks(scan *s, verdict_marks marks) {
    if (s->place.font != NO_ID) {
        s->result.fonts[s->place.font].failed |= marks.failures > 0;
        s->result.fonts[s->place.font].unchecked |= marks.gaps > 0;
    }
}

void scan_name_font(scan *s, span name) {
    if (s->place.font != NO_ID) {
        font_record *font = &s->result.fonts[s->place.font];
        free(font->name.bytes);
        font->name = storage_keep(s, name);
    }
}

void scan_count_glyphs(scan *s, uint32_t glyphs) {
    if (s->place.font != NO_ID) {
        s->result.fonts[s->place.font].glyphs = glyphs;
    }
}

void scan_mark_font_absent(scan *s) {
    if (s->place.font != NO_ID) {
        s->result.fonts[s->place.font].absent = true;
    }
}

uint32_t scan_open_stream(scan *s, const char *kind, span label, uint64_t size) {
    check_result *result = &s->result;
    const uint32_t outer = s->place.stream;
    stream_record *streams =
        storage_grow(s, result->streams, result->stream_count, &s->stream_room, sizeof *streams);
    if (streams) {
        result->streams = streams;
        streams[result->stream_count] = (stream_record){
            .kind = kind, .label = storage_keep(s, label), .parent = outer, .size = size};
        s->place.stream = (uint32_t)result->stream_count++;
    }
    return outer;
}

void scan_open_embedding(scan *s, uint32_t object, uint32_t generation, span font_name,
                         const uint32_t *pages, size_t page_count) {
    check_result *result = &s->result;
    embedding_record *embeddings = storage_grow(s, result->embeddings, result->embedding_count,
                                                &s->embedding_room, sizeof *embeddings);
    if (!embeddings) {
        return;
    }
    result->embeddings = embeddings;
    uint32_t *copy = page_count ? storage_resize(s, NULL, page_count * sizeof *pages) : NULL;
    if (copy) {
        memcpy(copy, pages, page_count * sizeof *pages);
    }
    embeddings[result->embedding_count] =
        (embedding_record){.object = object,
                           .generation = generation,
                           .font_name = storage_keep(s, font_name),
                           .pages = copy,
                           .page_count = copy ? page_count : 0};
    s->place.embedding = (uint32_t)result->embedding_count++;
}

static int compare_tags(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static void sort_tables(check_result *result) {
    uint32_t *tags = result->unchecked_tables;
    if (result->unchecked_table_count < 2) {
        return;
    }
    qsort(tags, result->unchecked_table_count, sizeof *tags, compare_tags);
    size_t distinct = 1;
    for (size_t i = 1; i < result->unchecked_table_count; i++) {
        if (tags[i] != tags[distinct - 1]) {
            tags[distinct++] = tags[i];
        }
    }
    result->unchecked_table_count = distinct;
}

void scan_list_table(scan *s, uint32_t tag) {
    check_result *result = &s->result;
    size_t needed = result->unchecked_table_count;
    /* Members of a collection repeat the same few tags: grow only if the distinct ones need it. */
    if (needed == s->table_room) {
        sort_tables(result);
        needed = result->unchecked_table_count * 2 > s->table_room ? s->table_room
                                                                   : result->unchecked_table_count;
    }
    uint32_t *tags = storage_grow(s, result->unchecked_tables, needed, &s->table_room, sizeof tag);
    if (tags) {
        result->unchecked_tables = tags;
        tags[result->unchecked_table_count++] = tag;
    }
}

void scan_finish(scan *s) {
    sort_tables(&s->result);
}
