#include "harnesses/mutator/loose_tables.h"

#include "opentype/font.h"

static uint32_t check_face(scan *s, const sfnt_face *face, void *context) {
    opentype_font *font = context;
    font->s = s;
    font->face = face;
    font->facts.kind.has_vhea = face_table(face, "vhea") != NULL;
    font->facts.kind.has_vmtx = face_table(face, "vmtx") != NULL;
    font->facts.kind.truetype |= face_table(face, "glyf") != NULL;
    font->facts.kind.variable |= face_table(face, "fvar") != NULL;
    font->facts.kind.has_gdef = face_table(face, "GDEF") && face_table(face, "GDEF")->length > 0;
    registry_check_tables(font);
    return NO_ID;
}

static sfnt_table as_checked(const font_table *table) {
    const size_t origin = table->data.origin;
    const size_t entry_at = origin < LOOSE_ENTRY_SIZE ? 0 : origin - LOOSE_ENTRY_SIZE;
    sfnt_table checked = {.tag_at = entry_at,
                          .length_at = entry_at + 4,
                          .directory_stream = NO_ID,
                          .length = (uint32_t)table->data.len,
                          .readable = true,
                          .stream = NO_ID,
                          .data = table->data};
    for (size_t i = 0; i < sizeof checked.tag; i++) {
        checked.tag[i] = (uint8_t)(table->tag >> (24 - 8 * i));
    }
    return checked;
}

font_counts loose_tables_check(scan *s, const table_set *set, font_kind kind) {
    opentype_font font = {.record = NO_ID, .facts.kind = kind};
    sfnt_table *tables = scan_alloc(s, set->count, sizeof *tables);
    if (!tables) {
        return font.facts.counts;
    }
    for (size_t i = 0; i < set->count; i++) {
        tables[i] = as_checked(&set->tables[i]);
        table_observe(s, &tables[i], "table", tables[i].length);
    }
    sfnt_face face = {0};
    face_hand_over_all(s, &(face_reader){.check_face = check_face, .context = &font}, &face, tables,
                       set->count);
    scan_free(s, face.tables);
    tables_free(s, tables, set->count);
    return font.facts.counts;
}
