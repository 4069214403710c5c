/* The subtables that replace or move glyphs. */
#include "harnesses/trusting/layout_common.h"

/* ---- GSUB ---- */

enum { SINGLE = 1, LIGATURE = 4, REVERSE = 8 };

static void use_ligatures(tr_shaper *s, size_t set) {
    for (size_t i = 0; i < tr_word(s, set); i++) {
        const size_t ligature = tr_follow(s, set, set + 2 + 2 * i);
        const size_t components = tr_word(s, ligature + 2);
        tr_use_glyphs(s, ligature, 1);
        tr_use_index(0, components);
        tr_use_glyphs(s, ligature + 4, components - 1);
    }
}

void tr_substitute(tr_shaper *s, size_t type, size_t at) {
    if (tr_format(s, at, type == SINGLE ? 2 : 1) == 1 && type == SINGLE) {
        const size_t delta = tr_word(s, at + 4);
        tr_use_coverage(s, tr_follow(s, at, at + 2), s->in_feature ? delta : 0, SIZE_MAX);
        return;
    }
    size_t array = at + 4;
    for (size_t side = 0; type == REVERSE && side < 2; side++) {
        array = tr_use_coverages(s, at, array + 2, tr_word(s, array));
    }
    tr_use_own_coverage(s, at, tr_word(s, array));
    if (type == SINGLE || type == REVERSE) {
        tr_use_glyphs(s, array + 2, tr_word(s, array));
        return;
    }
    for (size_t i = 0; i < tr_word(s, array); i++) {
        const size_t set = tr_follow(s, at, array + 2 + 2 * i);
        if (type == LIGATURE) {
            use_ligatures(s, set);
        } else {
            tr_use_glyphs(s, set + 2, tr_word(s, set));
        }
    }
}

/* ---- GPOS ---- */

enum { PAIR = 2, CURSIVE = 3, MARK_TO_LIGATURE = 5 };

static size_t value_format(tr_shaper *s, size_t at) {
    tr_use_index(tr_word(s, at), 0x100);
    return tr_word(s, at);
}

/* Returns the position after the record. */
static size_t use_value(tr_shaper *s, size_t base, size_t at, size_t format) {
    for (size_t bit = 0; format >> bit; bit++) {
        if (format >> bit & 1) {
            tr_word(s, at);
            if (bit >= 4) {
                tr_use_device(s, base, at);
            }
            at += 2;
        }
    }
    return at;
}

static void adjust_one(tr_shaper *s, size_t at) {
    const bool shared = tr_format(s, at, 2) == 1;
    const size_t format = value_format(s, at + 4);
    const size_t count = shared ? 1 : tr_word(s, at + 6);
    tr_use_own_coverage(s, at, shared ? SIZE_MAX : count);
    for (size_t i = 0, record = at + (shared ? 6 : 8); format && i < count; i++) {
        record = use_value(s, at, record, format);
    }
}

static void adjust_pair(tr_shaper *s, size_t at) {
    const size_t first = value_format(s, at + 4);
    const size_t second = value_format(s, at + 6);
    if (tr_format(s, at, 2) == 2) {
        tr_use_own_coverage(s, at, SIZE_MAX);
        tr_use_classes(s, tr_follow(s, at, at + 8), tr_word(s, at + 12));
        tr_use_classes(s, tr_follow(s, at, at + 10), tr_word(s, at + 14));
        const size_t pairs = first || second ? tr_word(s, at + 12) * tr_word(s, at + 14) : 0;
        for (size_t i = 0, record = at + 16; i < pairs; i++) {
            record = use_value(s, at, use_value(s, at, record, first), second);
        }
        return;
    }
    tr_use_own_coverage(s, at, tr_word(s, at + 8));
    for (size_t i = 0; i < tr_word(s, at + 8); i++) {
        const size_t set = tr_follow(s, at, at + 10 + 2 * i);
        for (size_t pair = 0, record = set + 2; pair < tr_word(s, set); pair++) {
            record = use_value(s, set, tr_use_glyphs(s, record, 1), first);
            record = use_value(s, set, record, second);
        }
    }
}

static void use_anchor(tr_shaper *s, size_t at) {
    const size_t format = tr_format(s, at, 3);
    tr_use_range(s->table, at, 4 + 2 * format);
    for (size_t axis = 0; format == 3 && axis < 2; axis++) {
        tr_use_device(s, at, at + 6 + 2 * axis);
    }
}

/* A count at `at`, and that many rows of offsets, which may be null. */
static void use_anchors(tr_shaper *s, size_t base, size_t at, size_t columns) {
    for (size_t i = 0, count = tr_word(s, at) * columns; i < count; i++) {
        if (tr_word(s, at + 2 + 2 * i)) {
            use_anchor(s, tr_follow(s, base, at + 2 + 2 * i));
        }
    }
}

static void attach_marks(tr_shaper *s, size_t at, bool to_ligatures) {
    const size_t classes = tr_word(s, at + 6);
    const size_t marks = tr_follow(s, at, at + 8);
    const size_t bases = tr_follow(s, at, at + 10);
    tr_use_own_coverage(s, at, tr_word(s, marks));
    tr_use_coverage(s, tr_follow(s, at, at + 4), 0, tr_word(s, bases));
    for (size_t i = 0; i < tr_word(s, marks); i++) {
        tr_use_index(tr_word(s, marks + 2 + 4 * i), classes);
        use_anchor(s, tr_follow(s, marks, marks + 4 + 4 * i));
    }
    if (!to_ligatures) {
        use_anchors(s, bases, bases, classes);
        return;
    }
    for (size_t i = 0; i < tr_word(s, bases); i++) {
        const size_t ligature = tr_follow(s, bases, bases + 2 + 2 * i);
        tr_use_index(0, tr_word(s, ligature));
        use_anchors(s, ligature, ligature, classes);
    }
}

void tr_position(tr_shaper *s, size_t type, size_t at) {
    if (type <= PAIR) {
        (type == PAIR ? adjust_pair : adjust_one)(s, at);
        return;
    }
    tr_format(s, at, 1);
    if (type == CURSIVE) {
        tr_use_own_coverage(s, at, tr_word(s, at + 4));
        use_anchors(s, at, at + 4, 2);
    } else {
        attach_marks(s, at, type == MARK_TO_LIGATURE);
    }
}
