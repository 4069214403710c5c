#include "harnesses/support/table_family.h"

#include "harnesses/mutator/loose_tables.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/face.h"

static const char *chosen_family;

/* `tags` has them one after the other. */
static bool is_among(uint32_t tag, const char *tags) {
    for (; *tags; tags += 4) {
        if (span_be(span_of(tags, 4), 0, 4) == tag) {
            return true;
        }
    }
    return false;
}

const char *table_family(uint32_t tag) {
    if (is_among(tag, "fvaravarSTATHVARVVARMVAR")) {
        return "design_space";
    }
    if (is_among(tag, "EBLCEBDTEBSCCBLCCBDTsbix")) {
        return "bitmaps";
    }
    static const char *const families[][2] = {
        {"cmap", "cmap"},    {"name", "name"},    {"post", "post"},    {"maxp", "metrics"},
        {"hhea", "metrics"}, {"hmtx", "metrics"}, {"vhea", "metrics"}, {"vmtx", "metrics"},
        {"VORG", "metrics"}, {"CFF ", NULL},      {"CFF2", NULL},      {"glyf", NULL},
        {"loca", NULL},      {"gvar", "tuples"},  {"cvar", "tuples"},  {"SVG ", "svg"},
        {"COLR", "colour"},  {"CPAL", "colour"}};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (tag_of(families[i][0]) == tag) {
            return families[i][1];
        }
    }
    return "small_tables";
}

static bool is_tuples(const char *family) {
    return strcmp(family, "tuples") == 0;
}

bool table_in_family(uint32_t tag, const char *family) {
    static const char *const needed_by_tuples[] = {"head", "maxp", "loca", "glyf", "fvar", "cvt "};
    for (size_t i = 0; is_tuples(family) && i < COUNT_OF(needed_by_tuples); i++) {
        if (tag_of(needed_by_tuples[i]) == tag) {
            return true;
        }
    }
    if (strcmp(family, "design_space") == 0 && is_among(tag, "nameOS/2postgasp")) {
        return true;
    }
    const char *own = table_family(tag);
    return own && strcmp(own, family) == 0;
}

static bool take_family(span input, table_set *set, font_kind *kind) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c) || font.count == 0) {
        return false;
    }
    const bool truetype = font.flags & FUZZ_TRUETYPE || is_tuples(chosen_family);
    *kind = (font_kind){.cff = !truetype && !(font.flags & FUZZ_CFF2),
                        .cff2 = !truetype && font.flags & FUZZ_CFF2,
                        .truetype = truetype,
                        .variable = font.flags & FUZZ_VARIABLE,
                        .charstrings = is_tuples(chosen_family) ? NO_ID : font.count};
    table_set all;
    tables_take_loose(input, &all);
    set->count = 0;
    for (const font_table *table = all.tables; table < all.tables + all.count; table++) {
        if (table_in_family(table->tag, chosen_family)) {
            set->tables[set->count++] = *table;
            /* Only maxp counts a TrueType font's glyphs. */
            kind->charstrings =
                truetype && table->tag == tag_of("maxp") ? NO_ID : kind->charstrings;
        }
    }
    return set->count > 0;
}

static void parse(scan *s, span input) {
    table_set set;
    font_kind kind;
    if (!take_family(input, &set, &kind)) {
        return;
    }
    for (size_t i = 0; i < set.count; i++) {
        set.tables[i].data = fuzz_isolate(set.tables[i].data);
    }
    loose_tables_check(s, &set, kind);
    for (size_t i = 0; i < set.count; i++) {
        fuzz_release(set.tables[i].data);
    }
}

static void trust(tr_heap *heap, span input) {
    table_set set;
    font_kind kind;
    if (!take_family(input, &set, &kind)) {
        return;
    }
    const tr_face face = {tr_array(heap, set.count, sizeof *face.tables), set.count};
    for (size_t i = 0; i < set.count; i++) {
        const span data = set.tables[i].data;
        face.tables[i] = (tr_face_table){.tag = data.bytes - LOOSE_ENTRY_SIZE,
                                         .data = tr_copy_bytes(heap, data.bytes, data.len)};
    }
    if (is_tuples(chosen_family)) {
        tr_read_face_variations(face);
    } else {
        tr_read_tables(face, kind.charstrings, kind.truetype);
    }
}

int fuzz_table_family(const char *family, const uint8_t *data, size_t size) {
    chosen_family = family;
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
