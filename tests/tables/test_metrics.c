/* head, maxp, and the horizontal and vertical metrics. */
#include "tests/tables/rows.h"

static void head(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0=0001", .rule = RULE_NONE},
        {"0=^0002", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {"2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"12=^5f0f3cf4", RULE_HEAD_MAGIC, .field = "magicNumber"},
        {"12=^5f0f3cf6", RULE_HEAD_MAGIC, .field = "magicNumber"},
        {"16=781f", .rule = RULE_NONE},
        {"16=^8003", RULE_TABLE_RESERVED_BITS, .field = "flags"},
        {"16=^0023", RULE_HEAD_APPLE_FLAGS, .field = "flags"},
        {"16=^0403", RULE_HEAD_APPLE_FLAGS, .field = "flags"},
        {"18=^0000", RULE_HEAD_UNITS_PER_EM_ZERO, .field = "unitsPerEm"},
        {"18=^000f", RULE_HEAD_UNITS_PER_EM_RANGE, .field = "unitsPerEm"},
        {"18=0010", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {"18=4000", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {"18=^4001", RULE_HEAD_UNITS_PER_EM_RANGE, .field = "unitsPerEm"},
        {"18=^0400", RULE_OPENTYPE_CFF_SCALE, .field = "unitsPerEm", .outlines = WITH_CFF},
        {"20=ff*16", .rule = RULE_NONE},
        {"36=ffff ffff ffff ffff", .rule = RULE_NONE},
        {"36=0000 0000 ^ffff 0000", RULE_HEAD_BOX_INVERTED, .field = "xMax"},
        {"36=0000 0001 0000 ^0000", RULE_HEAD_BOX_INVERTED, .field = "yMax"},
        {"44=007c", .rule = RULE_NONE},
        {"44=^0080", RULE_TABLE_RESERVED_BITS, .field = "macStyle"},
        {"48=^0001", RULE_HEAD_DIRECTION_HINT, .field = "fontDirectionHint"},
        {"50=0001", .rule = RULE_NONE},
        {"50=^0002", RULE_HEAD_LOCA_FORMAT, .field = "indexToLocFormat", .outlines = WITH_TRUETYPE},
        {"50=^ffff", RULE_HEAD_LOCA_FORMAT, .field = "indexToLocFormat", .outlines = WITH_TRUETYPE},
        {"50=^0002", RULE_TABLE_FORMAT, .field = "indexToLocFormat", .outlines = WITH_CFF},
        {"52=^0001", RULE_TABLE_FORMAT, .field = "glyphDataFormat"},
        {"len=53", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"len=1", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"len=57", .rule = RULE_NONE},
        {"54=^00000000", RULE_TABLE_TRAILING_BYTES, .field = NULL},
        {"54=^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
        {"16=0002; " ONE_AXIS, .rule = RULE_NONE},
        {"16=0001; " ONE_AXIS, .rule = RULE_NONE, .outlines = WITH_CFF},
        {"16=^0001; " ONE_AXIS, RULE_HEAD_VARIABLE_FLAG_CLEAR, .field = "flags",
         .outlines = WITH_TRUETYPE},
        {"16=^0022; " ONE_AXIS, RULE_HEAD_VARIABLE_FLAG_SET, .field = "flags",
         .also = RULE_HEAD_APPLE_FLAGS},
    };
    expect_rows("head", rows, COUNT_OF(rows));
}

static void maxp(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"14=0001", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {"14=^0000", RULE_MAXP_ZONES, .field = "maxZones", .outlines = WITH_TRUETYPE},
        {"14=^0003", RULE_MAXP_ZONES, .field = "maxZones", .outlines = WITH_TRUETYPE},
        {"len=31", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH, .outlines = WITH_TRUETYPE},
        {"len=5", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"^00005000 0008", RULE_MAXP_MAXIMA_MISSING, .field = "version", .outlines = WITH_TRUETYPE},
        {"^0000ffff 0008", RULE_MAXP_MAXIMA_MISSING, .field = "version", .outlines = WITH_TRUETYPE},
        {"0=^00010001", RULE_TABLE_VERSION, .field = "version", .outlines = WITH_TRUETYPE},
        {"4=^0000", RULE_MAXP_NO_GLYPHS, .field = "numGlyphs", .outlines = WITH_TRUETYPE},
        {"4=0001; hmtx:01f4 0000; vmtx:03e8 0000", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {"4=^0007", RULE_MAXP_GLYPH_COUNT, .field = "numGlyphs", .outlines = WITH_CFF},
        {"4=^0009", RULE_MAXP_GLYPH_COUNT, .field = "numGlyphs", .outlines = WITH_CFF},
    };
    expect_rows("maxp", rows, COUNT_OF(rows));
}

static void hhea(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0=^0000", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {"2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"8=7fff", .rule = RULE_NONE},
        {"8=^ffff", RULE_HHEA_LINE_GAP_NEGATIVE, .field = "lineGap"},
        {"10=^01f3", RULE_METRICS_ADVANCE_MAX_EXCEEDED, .field = "advanceWidthMax"},
        {"10=^01f5", RULE_METRICS_ADVANCE_MAX_LOOSE, .field = "advanceWidthMax"},
        {"10=^01f4; 34=0003; hmtx:01f4 0000 01f5 0000 0000*7", RULE_METRICS_ADVANCE_MAX_EXCEEDED,
         .field = "advanceWidthMax"},
        {"18=0000 0001", .rule = RULE_NONE},
        {"18=^0000 0000", RULE_METRICS_CARET_SLOPE, .field = "caretSlopeRise"},
        {"24=^0001", RULE_TABLE_RESERVED, .field = "reserved[0]"},
        {"30=^ffff", RULE_TABLE_RESERVED, .field = "reserved[3]"},
        {"32=^0001", RULE_TABLE_FORMAT, .field = "metricDataFormat"},
        {"34=^0000", RULE_HHEA_METRIC_COUNT, .field = "numberOfHMetrics"},
        {"34=0008; hmtx:(01f4 0000)*8", .rule = RULE_NONE},
        {"34=^0009; hmtx:(01f4 0000)*9", RULE_HHEA_METRIC_COUNT, .field = "numberOfHMetrics"},
        {"len=35", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
    };
    expect_rows("hhea", rows, COUNT_OF(rows));
}

static void hmtx(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"len=18", .rule = RULE_NONE},
        {"len=17", RULE_HMTX_TOO_SHORT, .field = AT_LENGTH},
        {"len=19", RULE_HMTX_TOO_LONG, .field = AT_LENGTH},
    };
    expect_rows("hmtx", rows, COUNT_OF(rows));
}

static void vhea(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0=00010000", .rule = RULE_NONE},
        {"0=^00010001", RULE_TABLE_VERSION, .field = "version"},
        {"8=0001", .rule = RULE_NONE},
        {"0=00010000; 8=^0001", RULE_TABLE_RESERVED, .field = "lineGap"},
        {"10=^03e7", RULE_METRICS_ADVANCE_MAX_EXCEEDED, .field = "advanceHeightMax"},
        {"10=^03e9", RULE_METRICS_ADVANCE_MAX_LOOSE, .field = "advanceHeightMax"},
        {"18=^0000 0000", RULE_METRICS_CARET_SLOPE, .field = "caretSlopeRise"},
        {"28=^0001", RULE_TABLE_RESERVED, .field = "reserved[2]"},
        {"32=^0001", RULE_TABLE_FORMAT, .field = "metricDataFormat"},
        {"34=^0000", RULE_VHEA_METRIC_COUNT, .field = "numOfLongVerMetrics"},
        {"34=0008; vmtx:(03e8 0000)*8", .rule = RULE_NONE},
        {"34=^0009", RULE_VHEA_METRIC_COUNT, .field = "numOfLongVerMetrics"},
        {"len=35", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"vmtx:drop", RULE_VERTICAL_TABLE_MISSING, .field = AT_TAG},
    };
    expect_rows("vhea", rows, COUNT_OF(rows));
}

static void vmtx(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"len=18", .rule = RULE_NONE},
        {"len=17", RULE_VMTX_TOO_SHORT, .field = AT_LENGTH},
        {"len=19", RULE_VMTX_TOO_LONG, .field = AT_LENGTH},
        {"vhea:drop", RULE_VERTICAL_TABLE_MISSING, .field = AT_TAG},
    };
    expect_rows("vmtx", rows, COUNT_OF(rows));
}

static void vorg(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"00010000 0370 0000", .rule = RULE_NONE, .outlines = WITH_CFF},
        {"00010000 0370 0002 0000 0001 0007 0002", .rule = RULE_NONE, .outlines = WITH_CFF},
        {"00010000 0370 0002 0000 0001 ^0008 0002", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "vertOriginYMetrics[1].glyphIndex", .outlines = WITH_CFF},
        {"00010000 0370 0002 0003 0001 ^0003 0002", RULE_TABLE_UNSORTED,
         .field = "vertOriginYMetrics[1].glyphIndex", .outlines = WITH_CFF},
        {"00010000 0370 ^0002 0000 0001 0007 00", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "numVertOriginYMetrics", .outlines = WITH_CFF},
        {"^00020000 0370 0000", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion",
         .outlines = WITH_CFF},
        {"0001 ^0001 0370 0000", RULE_TABLE_VERSION, .field = "minorVersion", .outlines = WITH_CFF},
        {"00010000 0370 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH,
         .outlines = WITH_CFF},
        {"00010000 0370 0000", RULE_VORG_WITHOUT_CFF, .field = AT_TAG, .outlines = WITH_TRUETYPE},
        {"00010000 0370 0000; vhea:drop; vmtx:drop", RULE_VORG_WITHOUT_METRICS, .field = AT_TAG,
         .outlines = WITH_CFF},
    };
    expect_rows("VORG", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(head), cmocka_unit_test(maxp), cmocka_unit_test(hhea),
        cmocka_unit_test(hmtx), cmocka_unit_test(vhea), cmocka_unit_test(vmtx),
        cmocka_unit_test(vorg),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
