/* What browsers and OTS demand of a font as a whole, beyond what the specification does. */
#include "opentype/font.h"

enum { LARGEST_FOR_CHROME = 128 << 20, MOST_TABLES = 4095, LARGEST_PROGRAM = (128 << 10) - 1 };

/* ---- Who cannot do without the axes ---- */

/* The 32-bit offset at `at`, which a table has from some version on; or 0. */
static uint32_t later_offset(span table, size_t version_at, uint32_t version, size_t at) {
    return span_be(table, version_at, 2) >= version ? span_be(table, at, 4) : 0;
}

static bool store_has_regions(span table, uint32_t offset) {
    span store;
    span regions;
    return offset != 0 && span_from(table, offset, &store) &&
           span_from(store, span_be(store, 2, 4), &regions) && span_be(regions, 2, 2) > 0;
}

static span data_of(const sfnt_face *face, const char *tag) {
    const sfnt_table *table = face_table(face, tag);
    return table && table->readable ? table->data : (span){0};
}

reader_set web_axes_needed_by(const opentype_font *font) {
    enum { MINOR_AT = 2, COLR_STORE_AT = 30, GDEF_STORE_AT = 14, FEATURE_VARIATIONS_AT = 10 };
    const span colr = data_of(font->face, "COLR");
    const span gdef = data_of(font->face, "GDEF");
    if (font->facts.kind.has_variation_store ||
        store_has_regions(colr, later_offset(colr, 0, 1, COLR_STORE_AT))) {
        return BY_FIREFOX | BY_OTS;
    }
    const bool layout_varies =
        store_has_regions(gdef, later_offset(gdef, MINOR_AT, 3, GDEF_STORE_AT)) ||
        later_offset(data_of(font->face, "GSUB"), MINOR_AT, 1, FEATURE_VARIATIONS_AT) ||
        later_offset(data_of(font->face, "GPOS"), MINOR_AT, 1, FEATURE_VARIATIONS_AT);
    return layout_varies ? BY_OTS : BY_NONE;
}

/* ---- Sizes ---- */

static void check_limit(const opentype_font *font, rule_id rule, uint64_t found, uint64_t limit) {
    if (found > limit) {
        scan_report(font->s, (fault){.rule = rule,
                                     .offset = font->face->count_at,
                                     .found = (double)found,
                                     .limit = (double)limit});
    }
}

static void check_sizes(const opentype_font *font) {
    static const char programs[][5] = {"cvt ", "fpgm", "prep"};
    const sfnt_face *face = font->face;
    const check_result *input = &font->s->result;
    uint64_t size = SFNT_HEADER_SIZE;
    for (size_t i = 0; i < face->count; i++) {
        size += SFNT_RECORD_SIZE +
                (face->tables[i]->readable ? padded_to_4(face->tables[i]->length) : 0);
    }
    check_limit(font, RULE_OPENTYPE_TOO_LARGE, size > input->size ? size : input->size,
                LARGEST_FOR_CHROME);
    /* Only of a WOFF does OTS never see an sfnt directory. */
    if (strcmp(input->format, "woff") != 0) {
        check_limit(font, RULE_OPENTYPE_TOO_MANY_TABLES, face->count, MOST_TABLES);
    }
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const sfnt_table *table = face_table(face, programs[i]);
        if (table && table->readable && table->length > LARGEST_PROGRAM) {
            table_report_length(font->s, table, RULE_OPENTYPE_PROGRAM_TOO_LARGE, LARGEST_PROGRAM);
        }
    }
}

/* ---- TrueType's tables in a font without glyf ---- */

static bool cvt_fits(span cvt, const font_counts *counts) {
    (void)counts;
    return cvt.len % 2 == 0;
}

static bool loca_fits(span loca, const font_counts *counts) {
    const size_t width = counts->loca_format == 1 ? 4 : 2;
    bool fits = loca.len / width > counts->glyphs;
    for (size_t i = 0; fits && i < counts->glyphs; i++) {
        fits = span_be(loca, i * width, width) <= span_be(loca, (i + 1) * width, width);
    }
    return fits;
}

/* It must vary nothing, like the one that OTS itself adds to a CFF2 font. */
static bool gvar_fits(span gvar, const font_counts *counts) {
    enum { AXES_AT = 4, TUPLES_AT = 6, GLYPHS_AT = 12, FLAGS_AT = 14, DATA_AT = 16, SIZE = 20 };
    const size_t width = span_be(gvar, FLAGS_AT, 2) & 1 ? 4 : 2;
    bool fits = gvar.len >= SIZE + (counts->glyphs + 1) * width && span_be(gvar, 0, 2) == 1 &&
                span_be(gvar, AXES_AT, 2) == counts->axes && span_be(gvar, TUPLES_AT, 2) == 0 &&
                span_be(gvar, GLYPHS_AT, 2) == counts->glyphs &&
                span_be(gvar, DATA_AT, 4) <= gvar.len;
    for (size_t i = 0; fits && i <= counts->glyphs; i++) {
        fits = span_be(gvar, SIZE + i * width, width) == 0;
    }
    return fits;
}

static void check_unused_tables(const opentype_font *font) {
    static const struct {
        char tag[5];
        bool (*fits)(span table, const font_counts *counts);
    } tables[] = {{"cvt ", cvt_fits}, {"loca", loca_fits}, {"gvar", gvar_fits}};
    const font_counts *counts = &font->facts.counts;
    for (size_t i = 0; i < COUNT_OF(tables) && counts->glyphs != NO_ID; i++) {
        const sfnt_table *table = face_table(font->face, tables[i].tag);
        if (table && table->readable && table_charge(font->s, table, counts->glyphs) &&
            !tables[i].fits(table->data, counts)) {
            table_report_tag(font->s, table, RULE_OPENTYPE_UNUSED_TABLE_FAULTY, table_label(table));
        }
    }
}

/* ---- Missing tables ---- */

static void check_bitmaps_alone(const opentype_font *font) {
    static const char bitmaps[][5] = {"CBDT", "EBDT", "sbix"};
    for (size_t i = 0; i < COUNT_OF(bitmaps); i++) {
        const sfnt_table *table = face_table(font->face, bitmaps[i]);
        if (table) {
            table_report_tag(font->s, table, RULE_OPENTYPE_NO_OUTLINES, table_label(table));
            return;
        }
    }
}

void web_check_font(const opentype_font *font) {
    scan *s = font->s;
    const font_kind *kind = &font->facts.kind;
    if (kind->in_pdf) {
        return;
    }
    /* The first font speaks for the collection. */
    if (font->face->in_collection && font->record == 0 &&
        scan_enter_if(s, STAGE_WEB_COLLECTION, s->config->scope == SCOPE_ALL)) {
        scan_report(s,
                    (fault){.rule = RULE_COLLECTION_NOT_FOR_WEB, .offset = font->face->count_at});
    }
    if (!scan_enter_if(s, STAGE_WEB_FONT, s->config->scope == SCOPE_ALL)) {
        return;
    }
    check_sizes(font);
    if (!kind->truetype) {
        check_unused_tables(font);
    }
    if (!kind->truetype && !kind->cff && !kind->cff2) {
        check_bitmaps_alone(font);
    }
    if (font->face->version == APPLE_TRUETYPE && !face_table(font->face, "OS/2")) {
        scan_report(
            s, (fault){.rule = RULE_OPENTYPE_APPLE_WITHOUT_OS2, .offset = font->face->count_at});
    }
}
