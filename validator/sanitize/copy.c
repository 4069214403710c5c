#include "sanitize/copy.h"

enum { BYTES_PER_WORK = 4, WORK_PER_TABLE = 256 };

bool copy_keeps(const font_copy *c, uint32_t tag) {
    return tag_list_has(&c->options->copy.keep, tag);
}

byte_block copy_block(font_copy *c, size_t len) {
    uint8_t *bytes = scan_charge(c->s, WORK_PER_TABLE + len / BYTES_PER_WORK, 0)
                         ? scan_alloc(c->s, len, 1)
                         : NULL;
    return (byte_block){bytes, bytes ? len : 0};
}

byte_block copy_block_of(font_copy *c, span content) {
    const byte_block block = copy_block(c, content.len);
    if (block.len > 0) {
        memcpy(block.bytes, content.bytes, block.len);
    }
    return block;
}

copy_table *copy_new_table(font_copy *c, uint32_t tag, byte_block block) {
    copy_table *table = block.bytes ? scan_alloc(c->s, 1, sizeof *table) : NULL;
    if (!table) {
        scan_free(c->s, block.bytes);
        return NULL;
    }
    table->draft = (draft_table){tag, span_of(block.bytes, block.len)};
    table->bytes = block.bytes;
    table->next = c->tables;
    return c->tables = table;
}

/* Where the table is, or belongs. */
static size_t place_of(const copy_font *font, uint32_t tag) {
    size_t at = 0;
    while (at < font->count && font->tables[at]->draft.tag < tag) {
        at++;
    }
    return at;
}

static bool is_at(const copy_font *font, size_t at, uint32_t tag) {
    return at < font->count && font->tables[at]->draft.tag == tag;
}

copy_table *font_table(const copy_font *font, const char *tag) {
    const size_t at = place_of(font, tag_named(tag));
    return is_at(font, at, tag_named(tag)) ? font->tables[at] : NULL;
}

bool font_has_charstrings(const copy_font *font) {
    return font_table(font, "CFF ") || font_table(font, "CFF2");
}

bool copy_has(const font_copy *c, uint32_t tag) {
    const copy_table *table = c->tables;
    while (table && table->draft.tag != tag) {
        table = table->next;
    }
    return table != NULL;
}

span font_data(const copy_font *font, const char *tag) {
    const copy_table *table = font_table(font, tag);
    return table ? table->draft.data : (span){0};
}

static copy_table *find_equal(font_copy *c, uint32_t tag, span data) {
    for (copy_table *table = c->tables; table; table = table->next) {
        const bool alike = table->draft.tag == tag && table->draft.data.len == data.len;
        if (!scan_charge(c->s, 1 + (alike ? data.len / BYTES_PER_WORK : 0), 0)) {
            break;
        }
        if (alike && span_equal(table->draft.data, data)) {
            return table;
        }
    }
    return NULL;
}

copy_table *copy_put(font_copy *c, copy_font *font, const char *tag, byte_block block) {
    const uint32_t number = tag_named(tag);
    const span data = span_of(block.bytes, block.len);
    const size_t at = place_of(font, number);
    const bool replaces = is_at(font, at, number);
    if (!block.bytes ||
        (replaces && (copy_keeps(c, number) || span_equal(font_data(font, tag), data)))) {
        scan_free(c->s, block.bytes);
        return NULL;
    }
    copy_table *table = find_equal(c, number, data);
    if (table) {
        scan_free(c->s, block.bytes);
    } else {
        table = copy_new_table(c, number, block);
    }
    if (!table) {
        return NULL;
    }
    if (!replaces) {
        memmove(font->tables + at + 1, font->tables + at,
                (font->count++ - at) * sizeof(copy_table *));
    }
    c->edits++;
    return font->tables[at] = table;
}

void copy_part(font_copy *c, const copy_font *font, const char *tag, const char *partner) {
    const copy_table *shared = font_table(font, tag);
    copy_table *twin = NULL;
    for (size_t i = (size_t)(font - c->fonts) + 1;
         shared && i < c->font_count && scan_charge(c->s, c->fonts[i].count, 0); i++) {
        copy_font *other = &c->fonts[i];
        if (font_table(other, tag) != shared ||
            font_table(other, partner) == font_table(font, partner)) {
            continue;
        }
        twin = twin ? twin
                    : copy_new_table(c, shared->draft.tag, copy_block_of(c, shared->draft.data));
        if (twin) {
            other->tables[place_of(other, shared->draft.tag)] = twin;
            c->edits++;
        }
    }
}

bool copy_remove(font_copy *c, copy_font *font, uint32_t tag) {
    const size_t at = place_of(font, tag);
    if (!is_at(font, at, tag) || copy_keeps(c, tag)) {
        return false;
    }
    memmove(font->tables + at, font->tables + at + 1, (--font->count - at) * sizeof(copy_table *));
    c->edits++;
    return true;
}

void copy_note(font_copy *c, deed_id deed, const char *tag, const cause *why, uint64_t count) {
    changes_add(c->s, c->changes, deed, tag ? tag_named(tag) : 0, why, count);
}

void copy_refuse(font_copy *c, const cause *why) {
    if (!cause_is_set(&c->refusal)) {
        c->refusal = *why;
    }
}

void copy_refuse_for(font_copy *c, ground_id ground) {
    const cause why = cause_of_ground(ground, (span){0});
    copy_refuse(c, &why);
}

static void forget_review(scan *s, table_review *review) {
    scan_free(s, review->usage.blocks);
    scan_free(s, review->patches);
    scan_free(s, review->boxes);
    scan_free(s, review->spares);
    *review = (table_review){0};
}

void copy_tidy(font_copy *c) {
    for (copy_table *table = c->tables; table; table = table->next) {
        forget_review(c->s, &table->review);
    }
    for (size_t f = 0; f < c->font_count; f++) {
        copy_font *font = &c->fonts[f];
        font->fault = (cause){0};
        for (size_t i = 0; i < font->count; i++) {
            font->tables[i]->review.users++;
        }
    }
    for (copy_table **link = &c->tables; *link;) {
        copy_table *table = *link;
        if (table->review.users > 0) {
            link = &table->next;
        } else {
            *link = table->next;
            scan_free(c->s, table->bytes);
            scan_free(c->s, table);
        }
    }
}

void copy_free(font_copy *c) {
    for (; c->font_count > 0; c->font_count--) {
        scan_free(c->s, c->fonts[c->font_count - 1].tables);
    }
    copy_tidy(c);
    scan_free(c->s, c->fonts);
    c->fonts = NULL;
}
