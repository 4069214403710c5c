#include "harnesses/support/table_family.h"

#include "harnesses/mutator/loose_tables.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/face.h"

static const char *chosen_family;

const char *table_family(uint32_t tag) {
    static const char *const families[][2] = {
        {"cmap", "cmap"},    {"name", "name"},    {"post", "post"},    {"maxp", "metrics"},
        {"hhea", "metrics"}, {"hmtx", "metrics"}, {"vhea", "metrics"}, {"vmtx", "metrics"},
        {"VORG", "metrics"}, {"CFF ", NULL},      {"CFF2", NULL},      {"glyf", NULL},
        {"loca", NULL}};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (tag_of(families[i][0]) == tag) {
            return families[i][1];
        }
    }
    return "small_tables";
}

bool table_in_family(uint32_t tag, const char *family) {
    const char *own = table_family(tag);
    return own && strcmp(own, family) == 0;
}

static bool take_family(span input, table_set *set, font_kind *kind) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c) || font.count == 0) {
        return false;
    }
    const bool truetype = font.flags & FUZZ_TRUETYPE;
    *kind = (font_kind){.cff = !truetype && !(font.flags & FUZZ_CFF2),
                        .cff2 = !truetype && font.flags & FUZZ_CFF2,
                        .truetype = truetype,
                        .variable = font.flags & FUZZ_VARIABLE,
                        .charstrings = font.count};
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
    tr_read_tables(face, kind.charstrings, kind.truetype);
}

int fuzz_table_family(const char *family, const uint8_t *data, size_t size) {
    chosen_family = family;
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
