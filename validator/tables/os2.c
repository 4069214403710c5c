/* OS/2, with the metrics and classes that Windows uses. */
#include "tables/tables.h"

enum {
    APPLE_VERSION_0_SIZE = 68,
    PERMISSIONS = 0x000E,
    ITALIC = 1 << 0,
    BOLD = 1 << 5,
    REGULAR = 1 << 6,
    WWS = 1 << 8,
    MAC_BOLD = 1 << 0,
    MAC_ITALIC = 1 << 1,
    PANOSE_PICTORIAL = 5,
};
static const int64_t SYMBOL_CODE_PAGE = (int64_t)1 << 31;

#define POSITIVE RANGE(1, INT16_MAX, RULE_OS2_SIZE_NOT_POSITIVE)
#define NOT_APPLE_SHORT (version > 0 || size != APPLE_VERSION_0_SIZE)

CHECKED_SHAPE(WindowsMetrics, check_os2,
    U16(version, RANGE(0, 5, RULE_TABLE_VERSION)),
    FWORD(xAvgCharWidth),
    U16(usWeightClass, RANGE(1, 1000, RULE_OS2_WEIGHT_CLASS)),
    U16(usWidthClass, RANGE(1, 9, RULE_OS2_WIDTH_CLASS)),
    BITS16(fsType),
    FWORD(ySubscriptXSize, POSITIVE),
    FWORD(ySubscriptYSize, POSITIVE),
    FWORD(ySubscriptXOffset),
    FWORD(ySubscriptYOffset),
    FWORD(ySuperscriptXSize, POSITIVE),
    FWORD(ySuperscriptYSize, POSITIVE),
    FWORD(ySuperscriptXOffset),
    FWORD(ySuperscriptYOffset),
    FWORD(yStrikeoutSize, POSITIVE),
    FWORD(yStrikeoutPosition),
    I16(sFamilyClass),
    ARRAY(10, U8(panose)),
    BITS32(ulUnicodeRange1),
    BITS32(ulUnicodeRange2),
    BITS32(ulUnicodeRange3),
    BITS32(ulUnicodeRange4, RESERVED_BITS(0xF8000000)),
    TAG(achVendID),
    BITS16(fsSelection),
    U16(usFirstCharIndex),
    U16(usLastCharIndex),
    IF(NOT_APPLE_SHORT, FWORD(sTypoAscender)),
    IF(NOT_APPLE_SHORT, FWORD(sTypoDescender)),
    IF(NOT_APPLE_SHORT, FWORD(sTypoLineGap)),
    IF(NOT_APPLE_SHORT, UFWORD(usWinAscent)),
    IF(NOT_APPLE_SHORT, UFWORD(usWinDescent)),
    IF(version >= 1, BITS32(ulCodePageRange1, RESERVED_BITS(0x1FC0FE00))),
    IF(version >= 1, BITS32(ulCodePageRange2, RESERVED_BITS(0x0000FFFF))),
    IF(version >= 2, FWORD(sxHeight)),
    IF(version >= 2, FWORD(sCapHeight)),
    IF(version >= 2, U16(usDefaultChar)),
    IF(version >= 2, U16(usBreakChar)),
    IF(version >= 2, U16(usMaxContext)),
    IF(version >= 5, U16(usLowerOpticalPointSize)),
    IF(version >= 5, U16(usUpperOpticalPointSize)));

static void check_reserved_bits(const walk *w, const field_value *field, int64_t mask) {
    if (field->value & mask) {
        walk_report(w, field, RULE_TABLE_RESERVED_BITS, field->value & mask);
    }
}

/* Which bits are reserved depends on the version. */
static void check_flags(const walk *w, const WindowsMetrics *t) {
    const int64_t version = t->version.value;
    const int64_t permissions = t->fsType.value & PERMISSIONS;
    check_reserved_bits(w, &t->fsType, version >= 2 ? 0xFCF1 : 0x0001);
    check_reserved_bits(w, &t->fsSelection, version >= 4 ? 0xFC00 : 0xFF80);
    if (version >= 3 && (permissions & (permissions - 1))) {
        walk_report(w, &t->fsType, RULE_OS2_PERMISSIONS, 0);
    }
    if (t->fsSelection.value & REGULAR && t->fsSelection.value & (BOLD | ITALIC)) {
        walk_report(w, &t->fsSelection, RULE_OS2_REGULAR_AND_STYLED, 0);
    }
}

static void check_optical_sizes(const walk *w, const WindowsMetrics *t) {
    const int64_t lower = t->usLowerOpticalPointSize.value;
    const int64_t least_upper = lower < 1 ? 2 : lower + 1;
    if (t->usUpperOpticalPointSize.field && t->usUpperOpticalPointSize.value < least_upper) {
        walk_report(w, &t->usUpperOpticalPointSize, RULE_OS2_OPTICAL_SIZES, least_upper);
    }
}

static void check_os2(walk *w, const WindowsMetrics *t) {
    if (!t->sTypoAscender.field) {
        table_report_length(w->s, w->table, RULE_OS2_VERSION_0_SHORT, 0);
    } else if (t->version.value < 4) {
        walk_report(w, &t->version, RULE_OS2_VERSION_OLD, 0);
    }
    check_flags(w, t);
    check_optical_sizes(w, t);
    const span vendor = walk_bytes(w, &t->achVendID);
    if (t->achVendID.value != 0 && !span_equal(vendor, span_text("    ")) &&
        !tag_is_valid(vendor)) {
        spot_report_text(w->s, walk_spot(w, &t->achVendID), RULE_OS2_VENDOR, 0, vendor);
    }
    const column panose = walk_items(w, &t->panose);
    w->facts->os2.version = walk_spot(w, &t->version);
    w->facts->os2.average_width = walk_spot(w, &t->xAvgCharWidth);
    w->facts->os2.weight_class = walk_spot(w, &t->usWeightClass);
    w->facts->os2.width_class = walk_spot(w, &t->usWidthClass);
    w->facts->os2.family_type = column_spot(&panose, 0);
    w->facts->os2.selection = walk_spot(w, &t->fsSelection);
    w->facts->os2.first_char = walk_spot(w, &t->usFirstCharIndex);
    w->facts->os2.last_char = walk_spot(w, &t->usLastCharIndex);
    w->facts->os2.code_pages = walk_spot(w, &t->ulCodePageRange1);
}

void os2_check(walk *w) {
    if (w->facts->kind.in_pdf) {
        w->harmless_damage = RULE_PDF_TABLE_TOO_SHORT;
    }
    walk_table(w, &WindowsMetrics_shape);
}

/* ---- Against other tables ---- */

static void agree_with_head(scan *s, const font_facts *facts) {
    const spot selection = facts->os2.selection;
    const int64_t style = facts->head.mac_style.value;
    if (!(selection.value & BOLD) != !(style & MAC_BOLD)) {
        spot_report_text(s, selection, RULE_OS2_STYLE_MISMATCH, 0, span_text("bold"));
    }
    if (!(selection.value & ITALIC) != !(style & MAC_ITALIC)) {
        spot_report_text(s, selection, RULE_OS2_STYLE_MISMATCH, 0, span_text("italic"));
    }
}

/* Tools round the average either way. Versions before 3 weigh the letters a to z instead. */
static void agree_with_hmtx(scan *s, const font_facts *facts) {
    const uint64_t glyphs = facts->hmtx.advancing_glyphs;
    const spot stated = facts->os2.average_width;
    if (facts->os2.version.value < 3 || glyphs == 0) {
        return;
    }
    const int64_t below = (int64_t)(facts->hmtx.advance_sum / glyphs);
    const int64_t above = below + (facts->hmtx.advance_sum % glyphs != 0);
    if (stated.value != below && stated.value != above) {
        spot_report(s, stated, RULE_OS2_AVERAGE_WIDTH, below);
    }
}

static void check_char_index(scan *s, spot stated, uint32_t code) {
    const uint32_t storable = code < 0xFFFF ? code : 0xFFFF;
    if (stated.value != storable) {
        spot_report(s, stated, RULE_OS2_CHAR_INDEX, storable);
    }
}

static void agree_with_cmap(scan *s, const font_facts *facts) {
    if (facts->cmap.mapped) {
        check_char_index(s, facts->os2.first_char, facts->cmap.first);
        check_char_index(s, facts->os2.last_char, facts->cmap.last);
    }
    if (facts->cmap.windows_encodings != 1U << WINDOWS_SYMBOL) {
        return;
    }
    if (facts->os2.family_type.value != PANOSE_PICTORIAL) {
        spot_report(s, facts->os2.family_type, RULE_OS2_SYMBOL_UNDECLARED, 0);
    }
    if (facts->os2.code_pages.table && !(facts->os2.code_pages.value & SYMBOL_CODE_PAGE)) {
        spot_report(s, facts->os2.code_pages, RULE_OS2_SYMBOL_UNDECLARED, 0);
    }
}

static void agree_with_name(scan *s, const font_facts *facts) {
    if (facts->os2.version.value >= 4 && facts->os2.selection.value & WWS &&
        facts->name.has_wws_name) {
        spot_report(s, facts->os2.selection, RULE_OS2_WWS_WITH_NAMES, 0);
    }
}

void os2_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    if (!facts->os2.version.table) {
        return;
    }
    if (scan_enter_if(s, STAGE_OS2_WITH_HEAD, facts->head.mac_style.table != NULL)) {
        agree_with_head(s, facts);
    }
    if (scan_enter_if(s, STAGE_OS2_WITH_HMTX, facts->hmtx.read)) {
        agree_with_hmtx(s, facts);
    }
    if (scan_enter_if(s, STAGE_OS2_WITH_CMAP, facts->cmap.read)) {
        agree_with_cmap(s, facts);
    }
    if (scan_enter_if(s, STAGE_OS2_WITH_NAME, facts->name.read)) {
        agree_with_name(s, facts);
    }
}
