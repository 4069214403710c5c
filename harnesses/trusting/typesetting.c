#include "harnesses/trusting/typesetting.h"

/* ---- kern. Each subtable is a block of its own. ---- */

/* No glyph has less than `least`, which is the value of those that the table does not list. */
static size_t greatest_class(tr_shaper *s, size_t at, size_t least) {
    for (size_t i = 0; i < tr_word(s, at + 2); i++) {
        const size_t value = tr_word(s, at + 4 + 2 * i);
        least = value > least ? value : least;
    }
    return least;
}

static void read_class_array(tr_shaper *s, size_t at, bool apple) {
    const size_t array = tr_follow(s, 0, at + 6);
    const size_t row = greatest_class(s, tr_follow(s, 0, at + 2), apple ? array : 0);
    tr_word(s, (apple ? 0 : array) + row + greatest_class(s, tr_follow(s, 0, at + 4), 0));
}

static void read_index_array(tr_shaper *s, size_t at) {
    const size_t glyphs = tr_word(s, at);
    const size_t values = tr_field(s->table, at + 2, 1);
    const size_t rows = tr_field(s->table, at + 3, 1);
    const size_t columns = tr_field(s->table, at + 4, 1);
    const size_t classes = at + 6 + 2 * values;
    tr_use_index(s->glyphs.len - 1, glyphs);
    for (size_t glyph = 0; glyph < glyphs; glyph++) {
        tr_use_index(tr_field(s->table, classes + glyph, 1), rows);
        tr_use_index(tr_field(s->table, classes + glyphs + glyph, 1), columns);
    }
    for (size_t i = 0; i < rows * columns; i++) {
        tr_use_index(tr_field(s->table, classes + 2 * glyphs + i, 1), values);
    }
}

void tr_read_kern(tr_bytes kern, tr_bytes glyphs) {
    const bool apple = kern.len && tr_field(kern, 0, 2) == 1;
    const size_t width = apple ? 4 : 2;
    const size_t header = 4 + width;
    const size_t count = kern.len ? tr_field(kern, width, width) : 0;
    for (size_t i = 0, at = 2 * width; i < count; i++) {
        const size_t format = tr_field(kern, at + (apple ? 5 : 4), 1);
        size_t length = tr_field(kern, at + 4 - width, width);
        tr_use_index(header - 1, length);
        if (!apple && format == 0 && i + 1 == count) {
            const size_t needed = 14 + 6 * tr_field(kern, at + header, 2);
            length = needed > UINT16_MAX ? needed : length;
        }
        tr_heap heap = {0};
        tr_shaper s = {.table = tr_slice(&heap, kern, at, length), .glyphs = glyphs};
        if (format == 0) {
            tr_use_range(s.table, header, 8 + 6 * tr_word(&s, header));
        } else if (format == 2) {
            read_class_array(&s, header, apple);
        } else if (apple && format == 3) {
            read_index_array(&s, header);
        } else if (!apple || format != 1) {
            tr_undefined("format of a kern subtable");
        }
        tr_release(&heap);
        at += length;
    }
}

/* ---- BASE ---- */

static void read_coordinate(tr_shaper *s, size_t at) {
    const size_t format = tr_format(s, at, 3);
    tr_word(s, at + (format == 2 ? 6 : 2));
    if (format == 2) {
        tr_use_glyphs(s, at + 4, 1);
    } else if (format == 3) {
        tr_use_device(s, at, at + 4);
    }
}

static void read_extents(tr_shaper *s, size_t at) {
    for (size_t i = 0; i <= tr_word(s, at + 4); i++) {
        const size_t pair = i ? at + 2 + 8 * i : at;
        for (size_t offset = pair; offset <= pair + 2; offset += 2) {
            if (tr_word(s, offset)) {
                read_coordinate(s, tr_follow(s, at, offset));
            }
        }
    }
}

static void read_base_script(tr_shaper *s, size_t at, size_t baselines) {
    if (tr_word(s, at) && baselines) {
        const size_t values = tr_follow(s, at, at);
        tr_use_index(tr_word(s, values), baselines);
        for (size_t i = 0; i < baselines; i++) {
            tr_use_index(i, tr_word(s, values + 2));
            read_coordinate(s, tr_follow(s, values, values + 4 + 2 * i));
        }
    }
    for (size_t i = tr_word(s, at + 2) ? 0 : 1; i <= tr_word(s, at + 4); i++) {
        read_extents(s, tr_follow(s, at, i ? at + 4 + 6 * i : at + 2));
    }
}

static void read_axis(tr_shaper *s, size_t at) {
    const size_t tags = at + tr_word(s, at);
    const size_t baselines = tags == at ? 0 : tr_word(s, tags);
    const size_t scripts = tr_follow(s, at, at + 2);
    tr_use_range(s->table, tags + 2, 4 * baselines);
    for (size_t i = 0; i < tr_word(s, scripts); i++) {
        read_base_script(s, tr_follow(s, scripts, scripts + 6 + 6 * i), baselines);
    }
}

void tr_read_base(tr_bytes base, tr_bytes glyphs) {
    /* It holds its own store, where the other tables use GDEF's. */
    tr_shaper s = {.table = base, .gdef = base, .glyphs = glyphs};
    s.store = base.len && tr_word(&s, 2) ? tr_field(base, 8, 4) : 0;
    for (size_t at = 4; base.len && at <= 6; at += 2) {
        if (tr_word(&s, at)) {
            read_axis(&s, tr_word(&s, at));
        }
    }
}

/* ---- JSTF ---- */

/* `lookups` has the counts of GSUB and of GPOS. */
static void read_priority(tr_shaper *s, size_t at, const size_t lookups[2]) {
    for (size_t field = 0; field < 10; field++) {
        const size_t list = at + tr_word(s, at + 2 * field);
        for (size_t i = 0; list != at && i < tr_word(s, list); i++) {
            if (field % 5 == 4) {
                tr_read_lookup(s, tr_follow(s, list, list + 2 + 2 * i));
            } else {
                tr_use_index(tr_word(s, list + 2 + 2 * i), lookups[field % 5 / 2]);
            }
        }
    }
}

static void read_jstf_script(tr_shaper *s, size_t at, const size_t lookups[2]) {
    const size_t extenders = at + tr_word(s, at);
    if (extenders != at) {
        tr_use_glyphs(s, extenders + 2, tr_word(s, extenders));
    }
    for (size_t i = tr_word(s, at + 2) ? 0 : 1; i <= tr_word(s, at + 4); i++) {
        const size_t language = tr_follow(s, at, i ? at + 4 + 6 * i : at + 2);
        for (size_t level = 0; level < tr_word(s, language); level++) {
            read_priority(s, tr_follow(s, language, language + 2 + 2 * level), lookups);
        }
    }
}

static size_t count_lookups(tr_bytes table) {
    const size_t list = table.len ? tr_field(table, 8, 2) : 0;
    return list ? tr_field(table, list, 2) : 0;
}

void tr_read_jstf(tr_shaper s, tr_bytes jstf, tr_bytes gsub, tr_bytes gpos) {
    const size_t lookups[] = {count_lookups(gsub), count_lookups(gpos)};
    s.table = jstf;
    for (size_t i = 0; jstf.len && i < tr_word(&s, 4); i++) {
        read_jstf_script(&s, tr_follow(&s, 0, 10 + 6 * i), lookups);
    }
}

/* ---- MATH ---- */

static void use_values(tr_shaper *s, size_t base, size_t at, size_t count) {
    for (size_t i = 0; i < count; i++) {
        tr_use_device(s, base, at + 4 * i + 2);
    }
}

/* The Coverage whose offset is at `at` indexes `count` items. Returns that count. */
static size_t covered(tr_shaper *s, size_t base, size_t at, size_t count) {
    if (count || tr_word(s, at)) {
        tr_use_coverage(s, tr_follow(s, base, at), 0, count);
    }
    return count;
}

static void read_math_kerns(tr_shaper *s, size_t at) {
    for (size_t i = 0, count = 4 * covered(s, at, at, tr_word(s, at + 2)); i < count; i++) {
        const size_t kern = at + tr_word(s, at + 4 + 2 * i);
        if (kern != at) {
            use_values(s, kern, kern + 2, 2 * tr_word(s, kern) + 1);
        }
    }
}

static void read_glyph_info(tr_shaper *s, size_t at) {
    for (size_t field = 0; field < 4; field++) {
        const size_t list = at + tr_word(s, at + 2 * field);
        if (list != at && field < 2) {
            use_values(s, list, list + 4, covered(s, list, list, tr_word(s, list + 2)));
        } else if (list != at && field == 2) {
            tr_use_coverage(s, list, 0, SIZE_MAX);
        } else if (list != at) {
            read_math_kerns(s, list);
        }
    }
}

static void assemble(tr_shaper *s, size_t at, size_t overlap) {
    size_t advance = 0;
    size_t extenders = 0;
    use_values(s, at, at, 1);
    for (size_t i = 0; i < tr_word(s, at + 4); i++) {
        const size_t part = at + 6 + 10 * i;
        const size_t extends = tr_word(s, part + 8) & 1;
        tr_use_glyphs(s, part, 1);
        advance += extends * tr_word(s, part + 6);
        extenders += extends;
    }
    if (extenders && advance <= extenders * overlap) {
        tr_undefined("size of an assembly that never grows");
    }
}

static void read_variants(tr_shaper *s, size_t at) {
    const size_t count =
        covered(s, at, at + 2, tr_word(s, at + 6)) + covered(s, at, at + 4, tr_word(s, at + 8));
    for (size_t i = 0; i < count; i++) {
        const size_t construction = tr_follow(s, at, at + 10 + 2 * i);
        if (tr_word(s, construction)) {
            assemble(s, tr_follow(s, construction, construction), tr_word(s, at));
        }
        for (size_t variant = 0; variant < tr_word(s, construction + 2); variant++) {
            tr_word(s, tr_use_glyphs(s, construction + 4 + 4 * variant, 1));
        }
    }
}

void tr_read_math(tr_shaper s, tr_bytes math) {
    enum { CONSTANT_RECORDS = 51, LAST_CONSTANT = 212 };
    s.table = math;
    if (math.len && tr_word(&s, 4)) {
        use_values(&s, tr_word(&s, 4), tr_word(&s, 4) + 8, CONSTANT_RECORDS);
        tr_word(&s, tr_word(&s, 4) + LAST_CONSTANT);
    }
    if (math.len && tr_word(&s, 6)) {
        read_glyph_info(&s, tr_word(&s, 6));
    }
    if (math.len && tr_word(&s, 8)) {
        read_variants(&s, tr_word(&s, 8));
    }
}
