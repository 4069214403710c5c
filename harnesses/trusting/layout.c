#include "harnesses/trusting/layout.h"

#include "harnesses/trusting/layout_common.h"

#include <string.h>

enum { MOST_DEPTH = 64, MOST_CALLS = 4096, ENOUGH_READS = 1 << 19 };
enum { BY_GLYPH = 1, BY_CLASS, BY_COVERAGE };

static size_t greater(size_t a, size_t b) {
    return a > b ? a : b;
}

/* A list whose offset is null has no items. */
static size_t count_of(tr_shaper *s, size_t list) {
    return list ? tr_word(s, list) : 0;
}

/* ---- Lookups. Each function returns the most calls that one match makes. ---- */

// NOLINTBEGIN(misc-no-recursion): as a naive shaper does it
static size_t read_lookup(tr_shaper *s, size_t at, size_t depth, bool featured);

typedef struct {
    size_t format, depth;
    bool chained;
} context;

static size_t find_lookup(tr_shaper *s, size_t index) {
    tr_use_index(index, count_of(s, s->lookup_list));
    return tr_follow(s, s->lookup_list, s->lookup_list + 2 + 2 * index);
}

static size_t extension_type(const tr_shaper *s) {
    return s->substitutes ? 7 : 9;
}

/* Like HarfBuzz, it takes the type of an extension lookup from the first subtable. */
static size_t type_of(tr_shaper *s, size_t lookup) {
    const size_t type = tr_format(s, lookup, s->substitutes ? 8 : 9);
    return type == extension_type(s) && tr_word(s, lookup + 4)
               ? tr_format(s, tr_follow(s, lookup, lookup + 6) + 2, s->substitutes ? 8 : 9)
               : type;
}

static size_t make_calls(tr_shaper *s, size_t at, size_t count, size_t length, size_t depth) {
    size_t calls = count;
    for (size_t i = 0; i < count; i++) {
        const size_t lookup = find_lookup(s, tr_word(s, at + 4 * i + 2));
        const size_t type = type_of(s, lookup);
        tr_use_index(tr_word(s, at + 4 * i), length);
        tr_use_index(depth, MOST_DEPTH);
        /* After a call that may add glyphs, the sequence's length is not known. */
        length = s->substitutes && (type == 2 || (type >= 5 && type <= 7)) ? SIZE_MAX : length;
        calls += s->reads < ENOUGH_READS ? read_lookup(s, lookup, depth + 1, false) : 0;
    }
    tr_use_index(calls, MOST_CALLS + 1);
    return calls;
}

/* Returns the position after the sequence. */
static size_t match(tr_shaper *s, context c, size_t base, size_t at, size_t count) {
    if (c.format == BY_COVERAGE) {
        return tr_use_coverages(s, base, at, count);
    }
    tr_use_range(s->table, at, 2 * count);
    return c.format == BY_GLYPH ? tr_use_glyphs(s, at, count) : at + 2 * count;
}

static size_t read_rule(tr_shaper *s, context c, size_t base, size_t at) {
    at = c.chained ? match(s, c, base, at + 2, tr_word(s, at)) : at;
    const size_t length = tr_word(s, at);
    tr_use_index(0, length);
    const size_t listed = c.format == BY_COVERAGE ? length : length - 1;
    if (!c.chained) {
        return make_calls(s, match(s, c, base, at + 4, listed), tr_word(s, at + 2), length,
                          c.depth);
    }
    at = match(s, c, base, at + 2, listed);
    at = match(s, c, base, at + 2, tr_word(s, at));
    return make_calls(s, at + 2, tr_word(s, at), length, c.depth);
}

static size_t read_context(tr_shaper *s, size_t at, bool chained, size_t depth) {
    const context c = {tr_format(s, at, BY_COVERAGE), depth, chained};
    if (c.format == BY_COVERAGE) {
        return read_rule(s, c, at, at + 2);
    }
    tr_use_own_coverage(s, at, SIZE_MAX);
    const size_t class_tables = c.format == BY_GLYPH ? 0 : chained ? 3 : 1;
    for (size_t i = 0; i < class_tables; i++) {
        if (i == class_tables / 2 || tr_word(s, at + 4 + 2 * i)) {
            tr_use_classes(s, tr_follow(s, at, at + 4 + 2 * i), SIZE_MAX);
        }
    }
    const size_t sets = at + 4 + 2 * class_tables;
    size_t calls = 0;
    for (size_t i = 0; i < tr_word(s, sets); i++) {
        const size_t offset = tr_word(s, sets + 2 + 2 * i);
        for (size_t rule = 0; offset && rule < tr_word(s, at + offset); rule++) {
            const size_t start = tr_follow(s, at + offset, at + offset + 2 + 2 * rule);
            calls = greater(calls, read_rule(s, c, start, start));
        }
    }
    return calls;
}

static size_t read_lookup(tr_shaper *s, size_t at, size_t depth, bool featured) {
    enum { USE_MARK_FILTERING_SET = 0x10 };
    const size_t type = type_of(s, at);
    const size_t chained_type = extension_type(s) - 1;
    const size_t count = tr_word(s, at + 4);
    if (tr_word(s, at + 2) & USE_MARK_FILTERING_SET) {
        tr_use_index(tr_word(s, at + 6 + 2 * count), s->mark_sets);
    }
    size_t calls = 0;
    for (size_t i = 0; i < count; i++) {
        size_t subtable = tr_follow(s, at, at + 6 + 2 * i);
        if (tr_word(s, at) == extension_type(s)) {
            if (type == extension_type(s) || type != tr_word(s, subtable + 2)) {
                tr_undefined("type of an extension");
            }
            tr_format(s, subtable, 1);
            subtable = tr_follow_long(s, subtable, subtable + 4);
        }
        if (type == chained_type || type == chained_type - 1) {
            calls = greater(calls, read_context(s, subtable, type == chained_type, depth));
        } else {
            s->in_feature = featured;
            (s->substitutes ? tr_substitute : tr_position)(s, type, subtable);
        }
    }
    return calls;
}
// NOLINTEND(misc-no-recursion)

void tr_read_lookup(tr_shaper *s, size_t at) {
    read_lookup(s, at, 0, true);
}

/* ---- Scripts and features ---- */

/* A count at `at`, and that many indexes into a list of `items`. */
static void use_indexes(tr_shaper *s, size_t at, size_t items) {
    for (size_t i = 0; i < tr_word(s, at); i++) {
        tr_use_index(tr_word(s, at + 2 + 2 * i), items);
    }
}

static void read_script(tr_shaper *s, size_t at, size_t features) {
    enum { NO_REQUIRED_FEATURE = 0xFFFF };
    for (size_t i = tr_word(s, at) ? 0 : 1; i <= tr_word(s, at + 2); i++) {
        const size_t language = tr_follow(s, at, i ? at + 2 + 6 * i : at);
        if (tr_word(s, language + 2) != NO_REQUIRED_FEATURE) {
            tr_use_index(tr_word(s, language + 2), greater(features, 1));
        }
        use_indexes(s, language + 4, features);
    }
}

/* The tag in the feature's record says what its parameters are. */
static void read_feature(tr_shaper *s, size_t at, size_t record) {
    use_indexes(s, at + 2, count_of(s, s->lookup_list));
    for (size_t i = 0; i < tr_word(s, at + 2); i++) {
        s->featured[tr_word(s, at + 4 + 2 * i)] = true;
    }
    if (!tr_word(s, at)) {
        return;
    }
    const size_t parameters = tr_follow(s, at, at);
    const uint8_t *tag = s->table.at + record;
    if (memcmp(tag, "cv", 2) == 0) {
        tr_use_range(s->table, parameters + 14, 3 * tr_word(s, parameters + 12));
    } else if (memcmp(tag, "ss", 2) == 0 || memcmp(tag, "size", 4) == 0) {
        tr_use_range(s->table, parameters, tag[1] == 's' ? 4 : 10);
    }
}

static void read_feature_variation(tr_shaper *s, size_t base, size_t at, size_t features) {
    const size_t conditions = base + tr_field(s->table, at, 4);
    for (size_t i = 0; conditions != base && i < tr_word(s, conditions); i++) {
        const size_t condition = tr_follow_long(s, conditions, conditions + 2 + 4 * i);
        tr_format(s, condition, 1);
        tr_use_range(s->table, condition, 8);
    }
    const size_t swaps = base + tr_field(s->table, at + 4, 4);
    for (size_t i = 0; swaps != base && i < tr_word(s, swaps + 4); i++) {
        const size_t feature = tr_word(s, swaps + 6 + 6 * i);
        tr_use_index(feature, count_of(s, features));
        read_feature(s, tr_follow_long(s, swaps, swaps + 8 + 6 * i), features + 2 + 6 * feature);
    }
}

static void read_table(tr_shaper s, tr_bytes table, bool substitutes) {
    if (table.len == 0) {
        return;
    }
    s.table = table;
    s.substitutes = substitutes;
    s.lookup_list = tr_word(&s, 8);
    tr_heap heap = {0};
    s.featured = tr_array(&heap, count_of(&s, s.lookup_list), sizeof *s.featured);
    const size_t scripts = tr_word(&s, 4);
    const size_t features = tr_word(&s, 6);
    for (size_t i = 0; i < count_of(&s, scripts); i++) {
        read_script(&s, tr_follow(&s, scripts, scripts + 6 + 6 * i), count_of(&s, features));
    }
    for (size_t i = 0; i < count_of(&s, features); i++) {
        read_feature(&s, tr_follow(&s, features, features + 6 + 6 * i), features + 2 + 6 * i);
    }
    const size_t variations = tr_word(&s, 2) ? tr_field(table, 10, 4) : 0;
    for (size_t i = 0; variations && i < tr_field(table, variations + 4, 4); i++) {
        read_feature_variation(&s, variations, variations + 8 + 8 * i, features);
    }
    for (size_t i = 0; i < count_of(&s, s.lookup_list); i++) {
        read_lookup(&s, find_lookup(&s, i), 0, s.featured[i]);
    }
    tr_release(&heap);
}

/* ---- GDEF ---- */

static void use_carets(tr_shaper *s, size_t at) {
    for (size_t i = 0; i < tr_word(s, at); i++) {
        const size_t caret = tr_follow(s, at, at + 2 + 2 * i);
        tr_word(s, caret + 2);
        if (tr_format(s, caret, 3) == 3) {
            tr_use_device(s, caret, caret + 4);
        }
    }
}

static void use_points(tr_shaper *s, size_t at) {
    use_indexes(s, at, SIZE_MAX);
}

static void read_glyph_list(tr_shaper *s, size_t at, void (*use)(tr_shaper *s, size_t at)) {
    if (at) {
        tr_use_coverage(s, tr_follow(s, at, at), 0, tr_word(s, at + 2));
        for (size_t i = 0; i < tr_word(s, at + 2); i++) {
            use(s, tr_follow(s, at, at + 4 + 2 * i));
        }
    }
}

static void read_gdef(tr_shaper *s) {
    static const size_t class_offsets_at[] = {4, 10};
    const size_t sets = tr_word(s, 2) >= 2 ? tr_word(s, 12) : 0;
    s->store = tr_word(s, 2) >= 3 ? tr_field(s->table, 14, 4) : 0;
    /* The header of early editions ends before the second of them. */
    const bool early = tr_word(s, 2) == 0 && tr_word(s, 4) == 10;
    for (size_t i = 0; i < (early ? 1U : 2U); i++) {
        if (tr_word(s, class_offsets_at[i])) {
            tr_use_classes(s, tr_word(s, class_offsets_at[i]), SIZE_MAX);
        }
    }
    read_glyph_list(s, tr_word(s, 6), use_points);
    read_glyph_list(s, tr_word(s, 8), use_carets);
    s->mark_sets = sets && tr_format(s, sets, 1) ? tr_word(s, sets + 2) : 0;
    for (size_t i = 0; i < s->mark_sets; i++) {
        tr_use_coverage(s, tr_follow_long(s, sets, sets + 4 + 4 * i), 0, SIZE_MAX);
    }
}

tr_shaper tr_read_layout(tr_bytes gdef, tr_bytes gsub, tr_bytes gpos, tr_bytes glyphs) {
    tr_shaper s = {.table = gdef, .gdef = gdef, .glyphs = glyphs};
    if (gdef.len) {
        read_gdef(&s);
    }
    read_table(s, gsub, true);
    read_table(s, gpos, false);
    return s;
}
