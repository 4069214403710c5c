/* A font's version, and which tables it has. */
#include "opentype/font.h"

static void check_duplicates(scan *s, const sfnt_face *face) {
    for (size_t i = 1; i < face->count; i++) {
        const sfnt_table *table = face->tables[i];
        if (table_tag(face->tables[i - 1]) == table_tag(table)) {
            scan_stop(s, (fault){.rule = RULE_SFNT_TABLE_DUPLICATE,
                                 .offset = table->tag_at,
                                 .subject = table_label(table)});
        }
    }
}

/* Unpacking puts the version first in a file, where readers look for a format's signature. */
static bool is_other_signature(uint32_t version) {
    enum { BARE_CFF = 1, BARE_CFF2 = 2, PFB = 0x80, POSTSCRIPT = '%' };
    const uint32_t first = version >> 24;
    return version == SFNT_TTCF || version == SFNT_TAG('w', 'O', 'F', 'F') ||
           version == SFNT_TAG('w', 'O', 'F', '2') || first == BARE_CFF || first == BARE_CFF2 ||
           first == PFB || first == POSTSCRIPT;
}

static void check_version(scan *s, const sfnt_face *face, bool compact) {
    const uint32_t version = face->version;
    const uint8_t text[] = {(uint8_t)(version >> 24), (uint8_t)(version >> 16),
                            (uint8_t)(version >> 8), (uint8_t)version};
    fault raised = {.offset = face->version_at, .subject = span_of(text, sizeof text)};
    switch (version) {
    case SFNT_TRUETYPE:
        return;
    case SFNT_OTTO:
        if (!compact) {
            scan_stop(s, (fault){.rule = RULE_OPENTYPE_CFF_MISSING, .offset = face->version_at});
        }
        return;
    case APPLE_TRUETYPE:
    case APPLE_TYPE1:
        raised.rule = RULE_SFNT_VERSION_APPLE;
        break;
    default:
        raised.rule =
            is_other_signature(version) ? RULE_SFNT_VERSION_NESTED : RULE_SFNT_VERSION_UNKNOWN;
    }
    /* Readers take such a font's glyphs from a TYP1 or 'CID ' table, whatever else it has. */
    if (version == APPLE_TYPE1) {
        scan_leave_unchecked(s, "Type 1 outlines inside an sfnt ('typ1') are not checked");
    }
    scan_report(s, raised);
}

static void check_required_tables(scan *s, const sfnt_face *face, bool needs_loca) {
    const struct {
        char tag[5];
        bool required;
        rule_id rule;
    } tables[] = {
        {"loca", needs_loca, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING},
        {"head", true, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING},
        {"hhea", true, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING},
        {"hmtx", true, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING},
        {"maxp", true, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING},
        {"cmap", true, RULE_OPENTYPE_TABLE_MISSING},
        {"name", true, RULE_OPENTYPE_TABLE_MISSING},
        {"OS/2", face->version != APPLE_TRUETYPE, RULE_OPENTYPE_TABLE_MISSING},
        {"post", true, RULE_OPENTYPE_TABLE_MISSING},
    };
    scan_enter(s, STAGE_SFNT_REQUIRED);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (tables[i].required && !face_table(face, tables[i].tag)) {
            scan_report(s, (fault){.rule = tables[i].rule,
                                   .offset = face->count_at,
                                   .subject = span_text(tables[i].tag)});
        }
    }
}

void directory_check(const opentype_font *font) {
    const font_kind *kind = &font->facts.kind;
    const bool compact = kind->cff || kind->cff2;
    check_duplicates(font->s, font->face);
    check_version(font->s, font->face, compact);
    /* A PDF has its own list. A font without glyphs that we know is unchecked as it is. */
    if (!kind->in_pdf && (compact || kind->truetype || outlines_are_optional(font))) {
        check_required_tables(font->s, font->face, kind->truetype && !compact);
    }
}
