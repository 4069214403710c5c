#include "harnesses/trusting/layout_common.h"

enum { VARIATION_INDEX = 0x8000, NO_VARIATION = 0xFFFF };

size_t tr_word(tr_shaper *s, size_t at) {
    s->reads++;
    return tr_field(s->table, at, 2);
}

static size_t add_offset(size_t base, size_t offset) {
    if (offset == 0) {
        tr_undefined("subtable");
    }
    return base + offset;
}

size_t tr_follow(tr_shaper *s, size_t base, size_t at) {
    return add_offset(base, tr_word(s, at));
}

size_t tr_follow_long(tr_shaper *s, size_t base, size_t at) {
    return add_offset(base, tr_field(s->table, at, 4));
}

size_t tr_format(tr_shaper *s, size_t at, size_t last) {
    const size_t format = tr_word(s, at);
    if (format < 1 || format > last) {
        tr_undefined("format or type of a subtable");
    }
    return format;
}

size_t tr_use_glyphs(tr_shaper *s, size_t at, size_t count) {
    for (size_t i = 0; i < count; i++) {
        tr_use_range(s->glyphs, tr_word(s, at + 2 * i), 1);
    }
    return at + 2 * count;
}

void tr_use_coverage(tr_shaper *s, size_t at, size_t delta, size_t items) {
    const bool is_list = tr_format(s, at, 2) == 1;
    for (size_t i = 0, count = tr_word(s, at + 2), counted = 0; i < count; i++) {
        const size_t range = at + 4 + (is_list ? 2 : 6) * i;
        const size_t first = tr_word(s, range);
        const size_t last = is_list ? first : tr_word(s, range + 2);
        tr_use_index(first, last + 1);
        tr_use_range(s->glyphs, last, 1);
        tr_use_range(s->glyphs, (first + delta) % 0x10000, last - first + 1);
        /* Some shapers count the glyphs, and others take each range's word for its index. */
        counted += last - first + 1;
        tr_use_index(counted - 1, items);
        tr_use_index(is_list ? i : tr_word(s, range + 4) + last - first, items);
    }
}

void tr_use_own_coverage(tr_shaper *s, size_t subtable, size_t items) {
    tr_use_coverage(s, tr_follow(s, subtable, subtable + 2), 0, items);
}

size_t tr_use_coverages(tr_shaper *s, size_t base, size_t at, size_t count) {
    for (size_t i = 0; i < count; i++) {
        tr_use_coverage(s, tr_follow(s, base, at + 2 * i), 0, SIZE_MAX);
    }
    return at + 2 * count;
}

void tr_use_classes(tr_shaper *s, size_t at, size_t items) {
    const bool is_list = tr_format(s, at, 2) == 1;
    tr_use_index(0, items); /* the class of all other glyphs */
    for (size_t i = 0, count = tr_word(s, at + (is_list ? 4 : 2)); i < count; i++) {
        if (!is_list) {
            tr_use_index(tr_word(s, at + 4 + 6 * i), tr_word(s, at + 6 + 6 * i) + 1);
        }
        tr_use_index(tr_word(s, is_list ? at + 6 + 2 * i : at + 8 + 6 * i), items);
    }
}

void tr_use_device(tr_shaper *s, size_t base, size_t at) {
    if (!tr_word(s, at)) {
        return;
    }
    const size_t device = tr_follow(s, base, at);
    const size_t first = tr_word(s, device);
    const size_t second = tr_word(s, device + 2);
    if (tr_word(s, device + 4) != VARIATION_INDEX) {
        tr_use_index(first, second + 1);
        const size_t bits = (second - first + 1) << tr_format(s, device + 4, 3);
        tr_use_range(s->table, device + 6, (bits + 15) / 16 * 2);
    } else if (s->store && (first != NO_VARIATION || second != NO_VARIATION)) {
        tr_use_index(first, tr_field(s->gdef, s->store + 6, 2));
        const size_t data = tr_field(s->gdef, s->store + 8 + 4 * first, 4);
        tr_use_index(second, data ? tr_field(s->gdef, s->store + data, 2) : SIZE_MAX);
    }
}
