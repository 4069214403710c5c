/* Writes post anew: without the names that no glyph has, or without any. */
#include "sanitize/steps.h"

enum { HEADER_SIZE = 32, INDEXES_AT = 34, MACINTOSH_GLYPHS = 258, NAME_INDEXES = 0x10000 };
enum { WITH_NAMES = 0x00020000, WITHOUT_NAMES = 0x00030000 };

/* `renumbered` is not 0 for the index of each name in use, and is given its new one. */
static uint32_t copy_used_names(cursor in, uint16_t *renumbered, byte_block *out) {
    uint32_t next = MACINTOSH_GLYPHS;
    uint32_t unused = 0;
    span name;
    for (size_t index = MACINTOSH_GLYPHS; cur_take(&in, 1 + span_be(in.in, in.pos, 1), &name);
         index++) {
        if (index < NAME_INDEXES && renumbered[index]) {
            renumbered[index] = (uint16_t)next++;
            memcpy(out->bytes + out->len, name.bytes, name.len);
            out->len += name.len;
        } else {
            unused++;
        }
    }
    return unused;
}

static uint32_t index_of(span post, size_t glyph) {
    return span_be(post, INDEXES_AT + 2 * glyph, 2);
}

/* A name cannot be zeroed like other unused bytes: browsers refuse one with a zero in it. */
void post_tidy(font_copy *c, copy_font *font) {
    const copy_table *table = font_table(font, "post");
    const span post = font_data(font, "post");
    const size_t glyphs = span_be(post, HEADER_SIZE, 2);
    const size_t names_at = INDEXES_AT + 2 * glyphs;
    if (span_be(post, 0, 4) != WITH_NAMES || names_at >= post.len ||
        cause_is_set(&table->review.fault)) {
        return;
    }
    const byte_block room = copy_block(c, NAME_INDEXES * sizeof(uint16_t));
    uint16_t *renumbered = (uint16_t *)(void *)room.bytes;
    byte_block block = copy_block_of(c, post);
    uint32_t unused = 0;
    if (renumbered && block.bytes) {
        for (size_t glyph = 0; glyph < glyphs; glyph++) {
            renumbered[index_of(post, glyph)] = (uint16_t)index_of(post, glyph);
        }
        block.len = names_at;
        unused = copy_used_names((cursor){post, names_at}, renumbered, &block);
        for (size_t glyph = 0; glyph < glyphs; glyph++) {
            store_be(block.bytes + INDEXES_AT + 2 * glyph, 2, renumbered[index_of(post, glyph)]);
        }
    }
    scan_free(c->s, renumbered);
    if (unused == 0) {
        scan_free(c->s, block.bytes);
    } else if (copy_put(c, font, "post", block)) {
        const cause why = cause_of_ground(GROUND_UNREFERENCED_BYTES, (span){0});
        copy_note(c, DEED_NAMES_REMOVED, "post", &why, unused);
    }
}

/* The angle, the underline and the pitch are kept. What a printer needs is left unknown, as 0. */
void post_restore(font_copy *c, copy_font *font, const cause *why) {
    enum { UNDERLINE_AT = 8, MEMORY_AT = 16, UNITS_PER_EM_AT = 18 };
    const span post = font_data(font, "post");
    const uint32_t em = span_be(font_data(font, "head"), UNITS_PER_EM_AT, 2);
    const byte_block block = copy_block(c, HEADER_SIZE);
    if (!block.bytes) {
        return;
    }
    if (post.len >= MEMORY_AT) {
        memcpy(block.bytes, post.bytes, MEMORY_AT);
    } else {
        store_be(block.bytes + UNDERLINE_AT, 2, (uint32_t) - (int32_t)(em / 10));
        store_be(block.bytes + UNDERLINE_AT + 2, 2, em / 20 + (em < 20));
    }
    store_be(block.bytes, 4, WITHOUT_NAMES);
    if (copy_put(c, font, "post", block)) {
        copy_note(c, post.len > HEADER_SIZE ? DEED_NAMES_REMOVED : DEED_DERIVED, "post", why, 1);
    }
}
