#include "harnesses/trusting/names.h"

enum { POST_HEADER_SIZE = 32, POST_ARRAY_AT = 34, MACINTOSH_NAMES = 258 };

/* Name records and language tag records both end in a length and an offset. Returns their end. */
static size_t read_strings(tr_bytes name, size_t at, size_t count, size_t record_size) {
    const size_t storage = tr_field(name, 4, 2);
    for (; count; count--) {
        at += record_size;
        tr_use_range(name, storage + tr_field(name, at - 2, 2), tr_field(name, at - 4, 2));
    }
    return at;
}

void tr_read_name(tr_bytes name) {
    const size_t end = read_strings(name, 6, tr_field(name, 2, 2), 12);
    if (tr_field(name, 0, 2) == 1) {
        read_strings(name, end + 2, tr_field(name, end, 2), 4);
    }
}

void tr_read_meta(tr_bytes meta) {
    enum { COUNT_AT = 12, HEADER_SIZE = 16, MAP_SIZE = 12 };
    const size_t count = tr_field(meta, COUNT_AT, 4);
    for (size_t i = 0, at = HEADER_SIZE; i < count; i++, at += MAP_SIZE) {
        tr_use_range(meta, tr_field(meta, at + 4, 4), tr_field(meta, at + 8, 4));
    }
}

/* The strings run to the end of the table. */
static void read_post_2(tr_heap *heap, tr_bytes post) {
    const size_t count = tr_field(post, POST_HEADER_SIZE, 2);
    size_t strings = 0;
    for (size_t at = POST_ARRAY_AT + 2 * count; at < post.len; strings++) {
        const size_t len = tr_field(post, at, 1);
        tr_use_range(post, at + 1, len);
        at += 1 + len;
    }
    const tr_bytes names = tr_marks(heap, MACINTOSH_NAMES + strings);
    for (size_t glyph = 0; glyph < count; glyph++) {
        tr_use_range(names, tr_field(post, POST_ARRAY_AT + 2 * glyph, 2), 1);
    }
}

static void read_post_2_5(tr_heap *heap, tr_bytes post) {
    const size_t count = tr_field(post, POST_HEADER_SIZE, 2);
    const tr_bytes names = tr_marks(heap, MACINTOSH_NAMES);
    const uint8_t *at = post.at + POST_ARRAY_AT;
    for (size_t glyph = 0; glyph < count; glyph++) {
        tr_use_range(names, (size_t)((int64_t)glyph + tr_read_signed(&at, 1)), 1);
    }
}

/* Versions 2.0 and 2.5 are read by their own count of glyphs, whatever maxp says. */
void tr_read_post(tr_bytes post, tr_bytes glyphs) {
    tr_heap heap = {0};
    tr_use_range(post, 0, POST_HEADER_SIZE);
    switch (tr_field(post, 0, 4)) {
    case 0x00020000:
        read_post_2(&heap, post);
        break;
    case 0x00025000:
        read_post_2_5(&heap, post);
        break;
    case 0x00040000: /* Apple's, with a character code for each glyph */
        tr_use_range(post, POST_HEADER_SIZE, 2 * glyphs.len);
        break;
    default:
        break;
    }
    tr_release(&heap);
}
