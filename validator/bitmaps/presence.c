/* Which bitmap tables a font has, and whether they belong together. */
#include "bitmaps/bitmaps.h"

enum { INDEX, DATA, ROLES };

/* In the order in which FreeType looks for them. The last pair is Apple's, and is not checked. */
static const char pairs[][ROLES][5] = {{"CBLC", "CBDT"}, {"EBLC", "EBDT"}, {"bloc", "bdat"}};
enum { CHECKED_PAIRS = 2 };

/* Readers take an empty table for a missing one. */
static const sfnt_table *filled(const sfnt_face *face, const char *tag) {
    const sfnt_table *table = face_table(face, tag);
    return table && table->length > 0 ? table : NULL;
}

static size_t first_pair_with(const sfnt_face *face, size_t role) {
    size_t pair = 0;
    while (pair < COUNT_OF(pairs) && !filled(face, pairs[pair][role])) {
        pair++;
    }
    return pair;
}

static void require(scan *s, const sfnt_face *face, const char *tag, const char *needed) {
    const sfnt_table *table = filled(face, tag);
    if (table && !filled(face, needed)) {
        table_report_tag(s, table, RULE_BITMAPS_TABLE_MISSING, span_text(needed));
    }
}

static bool has_apple_tables(const sfnt_face *face) {
    return filled(face, "bloc") || filled(face, "bhed");
}

/* What FreeType reads in a font without outlines, and we do not. */
static void leave_gaps_unchecked(scan *s, const sfnt_face *face) {
    if (s->config->scope != SCOPE_ALL || filled(face, "glyf") || filled(face, "CFF ") ||
        filled(face, "CFF2")) {
        return;
    }
    if (has_apple_tables(face)) {
        scan_leave_unchecked(s, "the font has no outlines, and Apple's bloc or bhed table, which "
                                "is not checked");
    }
    /* If it can use no strike, FreeType takes the font for one of blank TrueType glyphs. */
    const bool moves_points = filled(face, "fpgm") || filled(face, "prep") ||
                              filled(face, "gvar") || filled(face, "cvar");
    if (moves_points && filled(face, "loca") && !face_table(face, "glyf") &&
        !s->config->skip_truetype) {
        scan_leave_unchecked(s, "the font has loca but no glyf, so its fpgm, prep, gvar or cvar "
                                "was not checked");
    }
}

void bitmaps_check_required_tables(scan *s, const sfnt_face *face) {
    leave_gaps_unchecked(s, face);
    const size_t index = first_pair_with(face, INDEX);
    const size_t data = first_pair_with(face, DATA);
    const bool any = index < CHECKED_PAIRS || data < CHECKED_PAIRS || filled(face, "EBSC") ||
                     filled(face, "sbix");
    if (!any || !scan_enter_if(s, STAGE_BITMAPS, s->config->scope == SCOPE_ALL)) {
        return;
    }
    for (size_t pair = 0; pair < CHECKED_PAIRS; pair++) {
        require(s, face, pairs[pair][INDEX], pairs[pair][DATA]);
        require(s, face, pairs[pair][DATA], pairs[pair][INDEX]);
    }
    require(s, face, "EBSC", "EBLC");
    if (index != data && index < COUNT_OF(pairs) && data < COUNT_OF(pairs)) {
        table_report_tag(s, filled(face, pairs[index][INDEX]), RULE_BITMAPS_TABLES_MISMATCHED,
                         span_text(pairs[data][DATA]));
        scan_cut(s, STAGE_BITMAP_IMAGES);
    }
}

bool bitmaps_can_stand_alone(const sfnt_face *face) {
    bool any = filled(face, "sbix") != NULL;
    for (size_t pair = 0; pair < CHECKED_PAIRS; pair++) {
        any |= filled(face, pairs[pair][INDEX]) && filled(face, pairs[pair][DATA]);
    }
    return any && !has_apple_tables(face);
}

/* Only with a strike that it can use does FreeType leave loca alone. Otherwise it takes the missing
 * offsets from the bytes that follow the table. */
static bool freetype_takes_a_strike(const sfnt_face *face) {
    enum { COUNT_AT = 4, FIRST_PPEMS_AT = 52 };
    const size_t pair = first_pair_with(face, INDEX);
    if (pair >= CHECKED_PAIRS || !filled(face, pairs[pair][DATA])) {
        return false;
    }
    const span index = filled(face, pairs[pair][INDEX])->data;
    span ppems;
    if (!span_slice(index, FIRST_PPEMS_AT, 2, &ppems)) {
        return false;
    }
    const uint32_t version = span_be(index, 0, 2);
    const uint32_t strikes = span_be(index, COUNT_AT, 4);
    return (version == 2 || version == 3) && strikes > 0 && strikes <= UINT16_MAX &&
           span_be(ppems, 0, 1) > 0 && span_be(ppems, 1, 1) > 0;
}

static bool has_placeholders(const sfnt_face *face, const font_facts *facts) {
    const sfnt_table *glyf = face_table(face, "glyf");
    const sfnt_table *loca = face_table(face, "loca");
    const size_t width = facts->counts.loca_format ? 4 : 2;
    return glyf && glyf->length == 0 && loca && loca->readable && loca->data.len == width &&
           span_be(loca->data, 0, width) == 0 && !facts->kind.cff && !facts->kind.cff2 &&
           !facts->kind.in_pdf && bitmaps_can_stand_alone(face) && freetype_takes_a_strike(face);
}

bool bitmaps_pass_placeholder(scan *s, const sfnt_face *face, const font_facts *facts,
                              const sfnt_table *table) {
    const bool wanted = s->config->scope == SCOPE_ALL && !s->config->skip_truetype && !s->halted;
    if (!wanted || !(table_is(table, "glyf") || table_is(table, "loca")) ||
        !has_placeholders(face, facts)) {
        return false;
    }
    if (table_is(table, "loca")) {
        table_report_length(s, table, RULE_BITMAPS_PLACEHOLDER_OUTLINES, 0);
    }
    return true;
}
