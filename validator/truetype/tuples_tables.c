/* gvar and cvar have a meaning only beside the tables whose values they vary. */
#include "truetype/truetype.h"

static void require(scan *s, const sfnt_face *face, const sfnt_table *table, const char *tag,
                    uint32_t least_length) {
    const sfnt_table *required = face_table(face, tag);
    if (!required || required->length < least_length) {
        table_report_tag(s, table, RULE_TUPLES_TABLE_MISSING, span_text(tag));
    }
}

void tuples_check_required_tables(scan *s, const sfnt_face *face) {
    /* A gvar beside CFF2 has a rule of its own. */
    const sfnt_table *gvar = face_table(face, "CFF2") ? NULL : face_table(face, "gvar");
    const sfnt_table *cvar = face_table(face, "cvar");
    if ((!gvar && !cvar) || !scan_enter_if(s, STAGE_VARIED_TABLES, s->config->scope == SCOPE_ALL)) {
        return;
    }
    /* glyf is empty if all glyphs are blank. */
    if (gvar) {
        require(s, face, gvar, "glyf", 0);
        require(s, face, gvar, "fvar", 1);
    }
    if (cvar) {
        require(s, face, cvar, "glyf", 0);
        require(s, face, cvar, "fvar", 1);
        require(s, face, cvar, "cvt ", 2);
    }
}
