/* cmap. A subtable that browsers do not use stands beside one that they do. */
#include "check.h"
#include "opentype/opentype.h"
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#define EMPTY_4 " 0004 0018 0000 0002 0002 0000 0000 ffff 0000 ffff 0001 0000 "
#define EMPTY_6 " 0006 000a 0000 0000 0000 "
#define ONE_12 " 000c 0000 0000001c 00000000 00000001 00000041 00000041 00000001 "
#define ONE_13 " 000d 0000 0000001c 00000000 00000001 00000041 00000041 00000001 "
#define EMPTY_10 " 000a 0000 00000014 00000000 00000000 00000000 "
#define ONE_14 " 000e 0000001d 00000001 00fe00 00000015 00000000 00000001 000041 00 "

/* The start of a table with one record, whose subtable comes next. */
#define ALONE(ids) "0000 0001 " ids " 0000000c "
#define BMP ALONE("0003 0001")
#define FULL ALONE("0003 000a")

/* The same with a record for Windows after it, or before it. */
#define FIRST(ids) "0000 0002 " ids " 0000002c 0003 0001 00000014" EMPTY_4
#define LAST(ids) "0000 0002 0003 0001 00000014 " ids " 0000002c" EMPTY_4
#define MACINTOSH FIRST("0001 0000")
#define SEQUENCES FIRST("0000 0005")

/* The headers of format 4 for two and for three segments, after its length. */
#define TWO " 0000 0004 0004 0001 0000 "
#define THREE " 0000 0006 0004 0001 0002 "

#define THREE_SEGMENTS                                                                             \
    BMP "0004 0028" THREE "0042 0043 ffff 0000 0041 0043 ffff ffc0 ffc0 0001 0000*3;"

#define RECORD "encodingRecords[0]."
#define SUB "encodingRecords[0].subtable."
#define SELECTOR SUB "varSelector[0]."

static void header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {BMP EMPTY_4, .rule = RULE_NONE},
        {"0=^0001", RULE_TABLE_VERSION, .field = "version"},
        {"0000 ^0000", RULE_CMAP_NO_SUBTABLES, .field = "numTables"},
        {"0000 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0000 ^0001 0003 0001 000000", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numTables"},
        {"8=^00000000", RULE_TABLE_OFFSET_NULL, .field = RECORD "subtableOffset"},
        {"8=^00000023", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = RECORD "subtableOffset"},
        {"8=^00000024", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = RECORD "subtableOffset"},
        {"8=^ffffffff", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = RECORD "subtableOffset"},
        {"0000 0001 0003 0001 ^0000000c 0004 00", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = RECORD "subtableOffset"},
        {MACINTOSH "^0003 ff*9", RULE_TABLE_FORMAT, .field = SUB "format"},
        {BMP EMPTY_4 "^00000000", RULE_TABLE_TRAILING_BYTES, .field = NULL},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void records(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0002 0000 0003 00000014 0003 0001 00000014 0004 0018 0000 0002 0002 0000 0000 ffff "
         "0000 ffff 0001 0000",
         .rule = RULE_NONE},
        {LAST("^0001 0000") EMPTY_6, RULE_CMAP_UNSORTED, .field = "encodingRecords[1].platformID"},
        {LAST("^0003 0000") EMPTY_4, RULE_CMAP_UNSORTED, .field = "encodingRecords[1].platformID"},
        {LAST("^0003 0001") EMPTY_4, RULE_CMAP_RECORD_REPEATED,
         .field = "encodingRecords[1].platformID"},
        {"0000 0003 0001 0000 00000034 0001 0000 0000003e 0003 0001 0000001c" EMPTY_4 EMPTY_6
         "0006 000a 0012 0000 0000",
         .rule = RULE_NONE},
        {"0000 0003 0001 0000 0000003e ^0001 0000 00000034 0003 0001 0000001c" EMPTY_4 EMPTY_6
         "0006 000a 0012 0000 0000",
         RULE_CMAP_UNSORTED, .field = "encodingRecords[1].platformID"},
        {LAST("^0005 0000") EMPTY_6, RULE_CMAP_PLATFORM, .field = "encodingRecords[1].platformID"},
        {LAST("^00ef 0000") EMPTY_6, RULE_CMAP_PLATFORM, .field = "encodingRecords[1].platformID"},
        {LAST("00f0 ffff") EMPTY_6, .rule = RULE_NONE},
        {LAST("00ff 0000") EMPTY_6, .rule = RULE_NONE},
        {LAST("^0100 0000") EMPTY_6, RULE_CMAP_PLATFORM, .field = "encodingRecords[1].platformID"},
        {FIRST("0000 ^0007") EMPTY_4, RULE_CMAP_ENCODING, .field = RECORD "encodingID"},
        {FIRST("0001 0020") EMPTY_6, .rule = RULE_NONE},
        {FIRST("0001 ^0021") EMPTY_6, RULE_CMAP_ENCODING, .field = RECORD "encodingID"},
        {LAST("0003 0006") EMPTY_6, .rule = RULE_NONE},
        {LAST("0003 ^0007") EMPTY_6, RULE_CMAP_ENCODING, .field = "encodingRecords[1].encodingID"},
        {LAST("0003 ^000b") EMPTY_6, RULE_CMAP_ENCODING, .field = "encodingRecords[1].encodingID"},
        {FIRST("^0000 0002") EMPTY_4, RULE_CMAP_ENCODING_DEPRECATED, .field = RECORD "platformID"},
        {FIRST("^0002 0002") EMPTY_6, RULE_CMAP_ENCODING_DEPRECATED, .field = RECORD "platformID"},
        {FIRST("0002 ^0003") EMPTY_6, RULE_CMAP_ENCODING, .field = RECORD "encodingID",
         .also = RULE_CMAP_ENCODING_DEPRECATED},
        {LAST("^0004 00ff") EMPTY_6, RULE_CMAP_ENCODING_DEPRECATED,
         .field = "encodingRecords[1].platformID"},
        {LAST("0004 ^0100") EMPTY_6, RULE_CMAP_ENCODING, .field = "encodingRecords[1].encodingID",
         .also = RULE_CMAP_ENCODING_DEPRECATED},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void formats_and_encodings(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ALONE("0003 0000") EMPTY_4, .rule = RULE_NONE},
        {ALONE("0000 0003") EMPTY_4, .rule = RULE_NONE},
        {ALONE("0000 0004") ONE_12, .rule = RULE_NONE},
        {FULL ONE_12, .rule = RULE_NONE},
        {FIRST("0000 0006") ONE_13, .rule = RULE_NONE},
        {FIRST("0000 0004") EMPTY_10, .rule = RULE_NONE},
        {SEQUENCES ONE_14, .rule = RULE_NONE},
        {FIRST("0003 ^0000") EMPTY_6, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {ALONE("0003 ^0001") ONE_12, RULE_CMAP_FORMAT_FOR_ENCODING, .field = RECORD "encodingID",
         .also = RULE_CMAP_NO_UNICODE},
        {ALONE("0003 ^000a") ONE_13, RULE_CMAP_FORMAT_FOR_ENCODING, .field = RECORD "encodingID"},
        {LAST("0004 ^0000") EMPTY_4, RULE_CMAP_FORMAT_FOR_ENCODING,
         .field = "encodingRecords[1].encodingID", .also = RULE_CMAP_ENCODING_DEPRECATED},
        {FIRST("0000 ^0004") ONE_14, RULE_CMAP_FORMAT_FOR_ENCODING, .field = RECORD "encodingID"},
        {ALONE("0000 ^0003") ONE_12, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {FIRST("0000 ^0004") EMPTY_4, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {FIRST("0000 ^0005") EMPTY_4, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {FIRST("0000 ^0006") ONE_12, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {FIRST("0001 ^0000") ONE_13, RULE_CMAP_FORMAT_UNUSUAL, .field = RECORD "encodingID"},
        {"0000 ^0001 0001 0000 0000000c" EMPTY_6, RULE_CMAP_NO_UNICODE, .field = "numTables"},
        {"0000 ^0001 0000 0006 0000000c" ONE_13, RULE_CMAP_NO_UNICODE, .field = "numTables"},
        {"0000 ^0001 0000 0002 0000000c" EMPTY_4, RULE_CMAP_NO_UNICODE, .field = "numTables",
         .also = RULE_CMAP_ENCODING_DEPRECATED},
        {ALONE("^0000 0001") EMPTY_4, RULE_CMAP_ENCODING_DEPRECATED, .field = RECORD "platformID"},
        {"0000 ^0002 0000 0003 0000002c 0003 0001 00000014" EMPTY_4 EMPTY_6,
         RULE_CMAP_FORMATS_MIXED, .field = "numTables"},
        {"0000 ^0002 0000 0004 00000030 0003 000a 00000014" ONE_12 EMPTY_10,
         RULE_CMAP_FORMATS_MIXED, .field = "numTables"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void subtables_together(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0002 0001 0000 ^0000002c 0003 0001 00000014 0004 001a 0000 0002 0002 0000 0000 ffff "
         "0000 ffff 0001 0000" EMPTY_6,
         RULE_CMAP_SUBTABLES_OVERLAP, .field = RECORD "subtableOffset"},
        {"0000 0002 0001 0000 00000014 0003 0001 00000014" EMPTY_4, .rule = RULE_NONE},
        {"0000 0002 0003 0001 00000030 0003 000a 00000014" ONE_12 "0004 0020" TWO
         "0041 ffff 0000 0041 ffff ffc0 0001 0000 0000",
         .rule = RULE_NONE},
        {"0000 0002 0003 0001 00000030 0003 000a ^00000014" ONE_12 "0004 0020" TWO
         "0041 ffff 0000 0041 ffff ffc1 0001 0000 0000",
         RULE_CMAP_SUBTABLES_DISAGREE, .field = "encodingRecords[1].subtableOffset"},
        {"0000 0002 0003 0001 00000030 0003 000a 00000014" ONE_12 "0004 0026" TWO
         "0042 ffff 0000 0040 ffff 0000 0001 0004 0000 0000 0001 0000",
         .rule = RULE_NONE},
        {"0000 0002 0003 0001 00000030 0003 000a ^00000014" ONE_12 "0004 0026" TWO
         "0042 ffff 0000 0040 ffff 0000 0001 0004 0000 0000 0001 0002",
         RULE_CMAP_SUBTABLES_DISAGREE, .field = "encodingRecords[1].subtableOffset"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void formats_0_6_and_10(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MACINTOSH "0000 0106 0000 00*255 07", .rule = RULE_NONE},
        {MACINTOSH "0000 0106 0000 00*255 ^08", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = SUB "glyphIdArray[255]"},
        {MACINTOSH "0000 ^0105 0000 00*256", RULE_TABLE_LENGTH_TOO_SMALL, .field = SUB "length"},
        {MACINTOSH "0000 ^0003 0000 00*256", RULE_TABLE_LENGTH_TOO_SMALL, .field = SUB "length"},
        {MACINTOSH "0000 ^0107 0000 00*256", RULE_TABLE_LENGTH_OUT_OF_BOUNDS,
         .field = SUB "length"},
        {MACINTOSH "0000 ^0107 0000 00*257", RULE_CMAP_LENGTH, .field = SUB "length"},
        {MACINTOSH "0006 000e 0012 fffe 0002 0000 0007", .rule = RULE_NONE},
        {MACINTOSH "0006 000e 0000 ^ffff 0002 0000 0007", RULE_CMAP_CODE_OUT_OF_RANGE,
         .field = SUB "firstCode"},
        {MACINTOSH "0006 000e 0000 0041 0002 0000 ^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = SUB "glyphIdArray[1]"},
        {MACINTOSH "0006 000e 0000 0041 ^0003 0000 0007 0000", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = SUB "entryCount"},
        {FIRST("0000 0004") "000a 0000 00000018 00000000 0010fffe 00000002 0007 0000",
         .rule = RULE_NONE},
        {FIRST("0000 0004") "000a 0000 00000018 00000000 ^0010ffff 00000002 0007 0000",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "startCharCode"},
        {FIRST("0000 0004") "000a 0000 00000018 00000000 ^ffffffff 00000002 0007 0000",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "startCharCode"},
        {FIRST("0000 0004") "000a 0000 00000018 00000000 00000041 ^80000002 0007 0000",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUB "numChars"},
        {FIRST("0000 0004") "000a ^0001 00000014 00000000 00000000 00000000", RULE_TABLE_RESERVED,
         .field = SUB "reserved"},
        {FIRST("0000 0004") "000a 0000 00000016 00000000 00000041 00000001 ^0008",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "glyphIdArray[0]"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void format_2(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MACINTOSH "0002 021a 0000 0000*255 0008 00fe 0002 0001 000a 0000 0000 0000 0000 0006 0000",
         .rule = RULE_NONE},
        {MACINTOSH
         "0002 021a 0000 0000*255 ^0009 00fe 0002 0001 000a 0000 0000 0000 0000 0006 0000",
         RULE_CMAP_SUBHEADER_KEY, .field = SUB "subHeaderKeys[255]"},
        {MACINTOSH
         "0002 ^021a 0000 0000*255 0010 00fe 0002 0001 000a 0000 0000 0000 0000 0006 0000",
         RULE_TABLE_LENGTH_TOO_SMALL, .field = SUB "length"},
        {MACINTOSH "0002 0212 0000 0000*256 00ff ^0002 0001 0002 0006 0000",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "subHeaders[0].entryCount"},
        {MACINTOSH "0002 0212 0000 0000*256 ^0100 0001 0001 0002 0006 0000",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "subHeaders[0].firstCode"},
        {MACINTOSH "0002 0212 0000 0000*256 0000 0002 0002 0002 0000 ^0006",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "glyphIdArray[1]"},
        {MACINTOSH "0002 0212 0000 0000*256 0000 0002 fffe 0002 0009 0000", .rule = RULE_NONE},
        {MACINTOSH "0002 0212 0000 0000*256 0000 0002 0000 ^0004 0000 0000",
         RULE_CMAP_RANGE_OFFSET_OUTSIDE, .field = SUB "subHeaders[0].idRangeOffset"},
        {MACINTOSH "0002 0212 0000 0000*256 0000 0001 0000 ^0000 0000 0000",
         RULE_CMAP_RANGE_OFFSET_OUTSIDE, .field = SUB "subHeaders[0].idRangeOffset"},
        {MACINTOSH "0002 0212 0000 0000*256 0000 0001 0000 ^0003 0000 0000",
         RULE_CMAP_RANGE_OFFSET_ODD, .field = SUB "subHeaders[0].idRangeOffset"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void format_4_header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"14=^0019", RULE_TABLE_LENGTH_OUT_OF_BOUNDS, .field = SUB "length"},
        {"14=^000d", RULE_TABLE_LENGTH_TOO_SMALL, .field = SUB "length"},
        {"14=0017; 18=^0002", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUB "segCountX2"},
        {"14=^0019; len=37", RULE_CMAP_LENGTH, .field = SUB "length"},
        {"16=^0001", RULE_CMAP_LANGUAGE, .field = SUB "language"},
        {"18=^0003", RULE_CMAP_SEGMENT_COUNT_ODD, .field = SUB "segCountX2"},
        {BMP "0004 0010 0000 ^0000 0000 0000 0000 0000", RULE_CMAP_SENTINEL_MISSING,
         .field = SUB "segCountX2"},
        {"20=^0004", RULE_CMAP_SEARCH_FIELD, .field = SUB "searchRange"},
        {"22=^0001", RULE_CMAP_SEARCH_FIELD, .field = SUB "entrySelector"},
        {"24=^0001", RULE_CMAP_SEARCH_FIELD, .field = SUB "rangeShift"},
        {"24=^0002", RULE_CMAP_SEARCH_OVERRUN, .field = SUB "rangeShift"},
        {THREE_SEGMENTS "20=^0007", RULE_CMAP_SEARCH_FIELD, .field = SUB "searchRange"},
        {THREE_SEGMENTS "20=^0008", RULE_CMAP_SEARCH_OVERRUN, .field = SUB "searchRange"},
        {THREE_SEGMENTS "22=^ffff", RULE_CMAP_SEARCH_FIELD, .field = SUB "entrySelector"},
        {THREE_SEGMENTS "24=^0003", RULE_CMAP_SEARCH_FIELD, .field = SUB "rangeShift"},
        {THREE_SEGMENTS "24=^0004", RULE_CMAP_SEARCH_OVERRUN, .field = SUB "rangeShift"},
        {THREE_SEGMENTS "20=^0010 0001 0000", RULE_CMAP_SEARCH_OVERRUN, .field = SUB "searchRange",
         .also = RULE_CMAP_SEARCH_FIELD},
        {"28=^0001", RULE_TABLE_RESERVED, .field = SUB "reservedPad"},
        {BMP "0004 0030 0000 0008 0008 0002 0000 0001 0002 0003 ffff 0000 0001 0002 0003 ffff "
             "0000*3 0001 0000*4",
         .rule = RULE_NONE},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void format_4_segments(void **state) {
    (void)state;
    static const table_row rows[] = {
        {BMP "0004 0020" TWO "0047 ffff 0000 0041 ffff ffc0 0001 0000 0000", .rule = RULE_NONE},
        {BMP "0004 0020" TWO "0048 ffff 0000 0041 ffff ^ffc0 0001 0000 0000",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "idDelta[0]"},
        {BMP "0004 0020" TWO "0042 ffff 0000 0041 ffff ^ffbe 0001 0000 0000",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "idDelta[0]"},
        {BMP "0004 0020" TWO "^0040 ffff 0000 0041 ffff ffc0 0001 0000 0000",
         RULE_CMAP_RANGE_INVERTED, .field = SUB "endCode[0]"},
        {BMP "0004 0028" THREE "0042 0043 ffff 0000 0041 0043 ffff ffc0 ffc0 0001 0000*3",
         .rule = RULE_NONE},
        {BMP "0004 0028" THREE "0042 0043 ffff 0000 0041 ^0042 ffff ffc0 ffc0 0001 0000*3",
         RULE_CMAP_RANGES_OVERLAP, .field = SUB "startCode[1]"},
        {BMP "0004 0028" THREE "0043 0041 ffff 0000 0043 ^0041 ffff ffc0 ffc0 0001 0000*3",
         RULE_CMAP_RANGES_OVERLAP, .field = SUB "startCode[1]"},
        {BMP "0004 0020" TWO "ffff ffff 0000 ffff ^ffff 0001 0001 0000 0000",
         RULE_CMAP_RANGES_OVERLAP, .field = SUB "startCode[1]"},
        {"26=^fffe 0000 fffe 0002", RULE_CMAP_SENTINEL_MISSING, .field = SUB "endCode[0]"},
        {"30=^fffe 0002", RULE_CMAP_SENTINEL_START, .field = SUB "startCode[0]"},
        {"32=0008", .rule = RULE_NONE},
        {"32=^0009", RULE_CMAP_SENTINEL_GLYPH, .field = SUB "idDelta[0]"},
        {"14=001a; 34=0002 0006", .rule = RULE_NONE},
        {"14=001a; 34=0002 ^0007", RULE_CMAP_SENTINEL_GLYPH, .field = SUB "glyphIdArray[0]"},
        {"34=^0001", RULE_CMAP_RANGE_OFFSET_ODD, .field = SUB "idRangeOffset[0]"},
        {"34=^ffff", RULE_CMAP_SENTINEL_OFFSET, .field = SUB "idRangeOffset[0]"},
        {"34=^0002", RULE_CMAP_RANGE_OFFSET_OUTSIDE, .field = SUB "idRangeOffset[0]"},
        {BMP "0004 0024" TWO "0042 ffff 0000 0041 ffff 0001 0001 0004 0000 0006 0000",
         .rule = RULE_NONE},
        {BMP "0004 0024" TWO "0042 ffff 0000 0041 ffff 0002 0001 0004 0000 0000 ^0006",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "glyphIdArray[1]"},
        {BMP "0004 0024" TWO "0042 ffff 0000 0041 ffff 0000 0001 ^0006 0000 0000 0000 0000",
         RULE_CMAP_RANGE_OFFSET_OUTSIDE, .field = SUB "idRangeOffset[0]"},
        {BMP "0004 0024" TWO "0042 ffff 0000 0041 ffff 0000 0001 ^0002 0000 0000 0000",
         RULE_CMAP_RANGE_OFFSET_OUTSIDE, .field = SUB "idRangeOffset[0]"},
        {BMP "0004 0024" TWO "0041 ffff 0000 0041 ffff 0000 0001 ^0005 0000 0000 0000",
         RULE_CMAP_RANGE_OFFSET_ODD, .field = SUB "idRangeOffset[0]"},
        {BMP "0004 0024" TWO "0041 ffff 0000 0041 ffff 0000 0001 ^ffff 0000 0000 0000",
         RULE_CMAP_RANGE_OFFSET_ODD, .field = SUB "idRangeOffset[0]"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void formats_12_and_13(void **state) {
    (void)state;
    static const table_row rows[] = {
        {FULL "000c 0000 00000028 00000000 00000002 00000041 00000048 00000000 0010ffff 0010ffff "
              "00000007",
         .rule = RULE_NONE},
        {FULL "000c 0000 0000001c 00000000 00000001 00000041 00000048 ^00000001",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "groups[0].startGlyphID"},
        {FULL "000c 0000 0000001c 00000000 00000001 00000041 00000042 ^ffffffff",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "groups[0].startGlyphID"},
        {FULL "000c 0000 0000001c 00000000 00000001 00110000 ^00110000 00000001",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "groups[0].endCharCode"},
        {FULL "000c 0000 0000001c 00000000 00000001 00000041 ^00000040 00000001",
         RULE_CMAP_RANGE_INVERTED, .field = SUB "groups[0].endCharCode"},
        {FULL "000c 0000 00000028 00000000 00000002 00000041 00000042 00000001 ^00000042 00000043 "
              "00000001",
         RULE_CMAP_RANGES_OVERLAP, .field = SUB "groups[1].startCharCode"},
        {FULL "000c 0000 0000001c 00000000 ^15555556 00000041 00000041 00000001",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUB "numGroups"},
        {FULL "000c 0000 ^ffffffff 00000000 00000001 00000041 00000041 00000001",
         RULE_TABLE_LENGTH_OUT_OF_BOUNDS, .field = SUB "length"},
        {FULL "000c 0000 0000001c ^00000001 00000001 00000041 00000041 00000001",
         RULE_CMAP_LANGUAGE, .field = SUB "language"},
        {FULL "000c ^0001 0000001c 00000000 00000001 00000041 00000041 00000001",
         RULE_TABLE_RESERVED, .field = SUB "reserved"},
        {FULL "000c 0000 00000010 00000000 ^00000000", RULE_CMAP_EMPTY_LIST,
         .field = SUB "numGroups"},
        {FIRST("0000 0006") "000d 0000 0000001c 00000000 00000001 00000000 0010ffff 00000007",
         .rule = RULE_NONE},
        {FIRST("0000 0006") "000d 0000 0000001c 00000000 00000001 00000000 0010ffff ^00000008",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "groups[0].glyphID"},
        {FIRST("0000 0006") "000d 0000 0000001c 00000000 00000001 00000000 ^ffffffff 00000001",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SUB "groups[0].endCharCode"},
        {FIRST("0000 0006") "000d 0000 00000028 00000000 00000002 00000000 0010ffff 00000001 "
                            "^00000000 0010ffff 00000001",
         RULE_CMAP_RANGES_OVERLAP, .field = SUB "groups[1].startCharCode"},
        {FIRST("0000 0006") "000d 0000 00000034 00000000 00000003 (00000000 0010ffff 00000001)*2 "
                            "^00000000 00000000 00000001",
         RULE_CMAP_RANGES_REPEAT, .field = SUB "groups[2].startCharCode",
         .also = RULE_CMAP_RANGES_OVERLAP},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void format_8(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MACINTOSH "^0008 0000 00002028 00000000 40 00*8191 00000002 00000002 00000003 00000001 "
                   "00010000 00010001 00000003",
         RULE_CMAP_FORMAT_8, .field = SUB "format"},
        {MACINTOSH "0008 0000 0000201c 00000000 ^00 00*8191 00000001 0000ffff 00010000 00000003",
         RULE_CMAP_IS32, .field = SUB "is32[0]", .also = RULE_CMAP_FORMAT_8},
        {MACINTOSH "0008 0000 0000201c 00000000 00*8191 ^01 00000001 0000fffe 0000ffff 00000003",
         RULE_CMAP_IS32, .field = SUB "is32[8191]", .also = RULE_CMAP_FORMAT_8},
        {MACINTOSH "0008 0000 0000201c 00000000 00*8192 00000001 00000041 00000042 ^00000007",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUB "groups[0].startGlyphID",
         .also = RULE_CMAP_FORMAT_8},
        {MACINTOSH "0008 0000 0000201c 00000000 00*8192 ^00000002 00000041 00000041 00000001",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUB "numGroups"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void format_14(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SEQUENCES "000e 0000000a ^00000000", RULE_CMAP_EMPTY_LIST,
         .field = SUB "numVarSelectorRecords"},
        {SEQUENCES "000e ^0000001e 00000001 00fe00 00000015 00000000 00000001 000041 00 00",
         RULE_CMAP_LENGTH, .field = SUB "length"},
        {SEQUENCES
         "000e 00000026 00000001 00fe00 0000001e 00000015 00000001 000042 0001 00000001 000041 00",
         .rule = RULE_NONE, .also = RULE_CMAP_LAST_LIST},
        {SEQUENCES "000e 0000001d ^00000002 00fe00 00000015 00000000 00000001 000041 00",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUB "numVarSelectorRecords"},
        {SEQUENCES "000e 00000015 00000001 00fe00 00000000 ^00000000", RULE_CMAP_EMPTY_LIST,
         .field = SELECTOR "nonDefaultUVSOffset"},
        {SEQUENCES "000e 00000019 00000001 00fe00 00000015 00000000 ^00000000",
         RULE_CMAP_EMPTY_LIST, .field = SELECTOR "defaultUVS.numUnicodeValueRanges"},
        {SEQUENCES "000e 00000019 00000001 00fe00 00000000 00000015 ^00000000",
         RULE_CMAP_EMPTY_LIST, .field = SELECTOR "nonDefaultUVS.numUVSMappings"},
        {SEQUENCES "000e 00000018 00000001 00fe00 ^00000015 00000000 00000001 000041 00",
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = SELECTOR "defaultUVSOffset"},
        {SEQUENCES "000e 0000001c 00000001 00fe00 00000015 00000000 ^00000001 000041 00",
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SELECTOR "defaultUVS.numUnicodeValueRanges"},
        {SEQUENCES "000e 00000028 00000002 00fe01 00000020 00000000 ^00fe01 00000020 00000000 "
                   "00000001 000041 00",
         RULE_TABLE_UNSORTED, .field = SUB "varSelector[1].varSelector"},
        {SEQUENCES "000e 00000021 00000001 00fe00 00000015 00000000 00000002 000041 01 000043 00",
         .rule = RULE_NONE},
        {SEQUENCES "000e 00000021 00000001 00fe00 00000015 00000000 00000002 000041 02 ^000043 00",
         RULE_CMAP_RANGES_OVERLAP, .field = SELECTOR "defaultUVS.ranges[1].startUnicodeValue"},
        {SEQUENCES "000e 0000001d 00000001 00fe00 00000015 00000000 00000001 10fffe 01",
         .rule = RULE_NONE},
        {SEQUENCES "000e 0000001d 00000001 00fe00 00000015 00000000 00000001 10ffff ^01",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SELECTOR "defaultUVS.ranges[0].additionalCount"},
        {SEQUENCES "000e 0000001d 00000001 00fe00 00000015 00000000 00000001 ^110000 00",
         RULE_CMAP_CODE_OUT_OF_RANGE, .field = SELECTOR "defaultUVS.ranges[0].startUnicodeValue"},
        {SEQUENCES
         "000e 00000023 00000001 00fe00 00000000 00000015 00000002 000041 0001 10ffff 0007",
         .rule = RULE_NONE},
        {SEQUENCES
         "000e 00000023 00000001 00fe00 00000000 00000015 00000002 000041 0001 ^000041 0007",
         RULE_TABLE_UNSORTED, .field = SELECTOR "nonDefaultUVS.uvsMappings[1].unicodeValue"},
        {SEQUENCES "000e 0000001e 00000001 00fe00 00000000 00000015 00000001 ^110000 0001",
         RULE_CMAP_CODE_OUT_OF_RANGE,
         .field = SELECTOR "nonDefaultUVS.uvsMappings[0].unicodeValue"},
        {SEQUENCES "000e 0000001e 00000001 00fe00 00000000 00000015 00000001 000041 ^0008",
         RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SELECTOR "nonDefaultUVS.uvsMappings[0].glyphID"},
        {SEQUENCES "000e 0000002b 00000001 00fe00 00000015 0000001d 00000001 000041 01 00000002 "
                   "000040 0001 000043 0001",
         .rule = RULE_NONE},
        {SEQUENCES
         "000e 00000026 00000001 00fe00 00000015 0000001d 00000001 000041 01 00000001 ^000041 0001",
         RULE_CMAP_SEQUENCE_TWICE, .field = SELECTOR "nonDefaultUVS.uvsMappings[0].unicodeValue"},
        {SEQUENCES
         "000e 00000026 00000001 00fe00 00000015 0000001d 00000001 000041 01 00000001 ^000042 0001",
         RULE_CMAP_SEQUENCE_TWICE, .field = SELECTOR "nonDefaultUVS.uvsMappings[0].unicodeValue"},
    };
    expect_rows("cmap", rows, COUNT_OF(rows));
}

static void variation_selectors(void **state) {
    (void)state;
    static const struct {
        uint32_t code;
        bool valid;
    } codes[] = {{0x180A, false}, {0x180B, true},  {0x180D, true},   {0x180E, false},
                 {0x180F, true},  {0x1810, false}, {0xFDFF, false},  {0xFE00, true},
                 {0xFE0F, true},  {0xFE10, false}, {0xE00FF, false}, {0xE0100, true},
                 {0xE01EF, true}, {0xE01F0, false}};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        bytes table = {0};
        bytes_put_hex(&table, SEQUENCES ONE_14);
        table = marked(table, table.len - 19);
        bytes_set_be(&table, table.mark, codes[i].code, 3);
        expect_table("cmap", table,
                     (table_row){"selector", codes[i].valid ? RULE_NONE : RULE_CMAP_SELECTOR,
                                 .field = SELECTOR "varSelector", .also = RULE_CMAP_SELECTOR_NEW});
    }
}

/* Takes over the table. */
static bytes font_with(bytes table) {
    table_set set = whole_font(false);
    tables_put(&set, "cmap", table);
    const bytes font = sfnt_build(&set);
    tables_release(&set);
    return font;
}

/* Whether the strict check of a font with this table breaks the rule. */
static bool breaks(bytes table, rule_id rule) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    bytes font = font_with(table);
    check_result result;
    check_input(&options.scan, bytes_span(font), &result);
    const bool broken = result.occurrences[rule] > 0;
    result_free(&result);
    bytes_free(&font);
    return broken;
}

enum { SHARED_ITEMS = 10000 };

static bytes records_sharing_groups(uint32_t records) {
    bytes table = {0};
    bytes_put_be(&table, records, 4);
    for (uint32_t i = 0; i < records; i++) {
        bytes_put_be(&table, 0xF00000 + i, 4);
        bytes_put_be(&table, 4 + 8 * records, 4);
    }
    bytes_put_hex(&table, "000c 0000");
    bytes_put_be(&table, 16 + 12 * SHARED_ITEMS, 4);
    bytes_put_be(&table, 0, 4);
    bytes_put_be(&table, SHARED_ITEMS, 4);
    for (uint32_t code = 0; code < SHARED_ITEMS; code++) {
        bytes_put_be(&table, code, 4);
        bytes_put_be(&table, code, 4);
        bytes_put_be(&table, 1, 4);
    }
    return table;
}

static bytes selectors_sharing_ranges(uint32_t selectors) {
    const uint32_t list_at = 10 + 11 * selectors;
    bytes table = tokens_hex(SEQUENCES "000e");
    bytes_put_be(&table, list_at + 4 + 4 * SHARED_ITEMS, 4);
    bytes_put_be(&table, selectors, 4);
    for (uint32_t i = 0; i < selectors; i++) {
        bytes_put_be(&table, 0xE0100 + i, 3);
        bytes_put_be(&table, list_at, 4);
        bytes_put_be(&table, 0, 4);
    }
    bytes_put_be(&table, SHARED_ITEMS, 4);
    for (uint32_t code = 0; code < SHARED_ITEMS; code++) {
        bytes_put_be(&table, code << 8, 4);
    }
    return table;
}

static void shared_data_is_charged_for_each_use(void **state) {
    (void)state;
    assert_false(breaks(records_sharing_groups(1600), RULE_LIMIT_WORK));
    assert_true(breaks(records_sharing_groups(1800), RULE_LIMIT_WORK));
    assert_false(breaks(selectors_sharing_ranges(3200), RULE_LIMIT_WORK));
    assert_true(breaks(selectors_sharing_ranges(3600), RULE_LIMIT_WORK));
}

/* The font's OS/2 gives neither 0x41 nor 0x43 as its first and last character. */
static void a_faulty_mapping_is_not_held_against_os2(void **state) {
    (void)state;
    assert_true(breaks(tokens_hex(BMP "0004 0028" THREE
                                      "0041 0043 ffff 0000 0041 0043 ffff ffc0 ffc0 0001 0000*3"),
                       RULE_OS2_CHAR_INDEX));
    assert_false(breaks(tokens_hex(BMP "0004 0028" THREE
                                       "0041 0043 ffff 0000 0041 0043 ffff 0000 ffc0 0001 0000*3"),
                        RULE_OS2_CHAR_INDEX));
    assert_false(breaks(tokens_hex(BMP "0004 0028" THREE
                                       "0040 0043 ffff 0000 0041 0043 ffff ffc0 ffc0 0001 0000*3"),
                        RULE_OS2_CHAR_INDEX));
}

/* The only record is also the start of its subtable, which has format 0 and 262 bytes. */
static void a_subtable_starts_after_the_header(void **state) {
    (void)state;
    assert_true(
        breaks(tokens_hex("0000 0001 0000 0106 00000004 00*254"), RULE_CMAP_SUBTABLES_OVERLAP));
    assert_false(breaks(tokens_hex("0000 0001 0000 0106 0000000c 0000 0106 00*258"),
                        RULE_CMAP_SUBTABLES_OVERLAP));
}

static void search_fields_are_not_unsafe_in_a_pdf(void **state) {
    (void)state;
    check_options options;
    options_init(&options, PROFILE_GATE);
    bytes font =
        font_with(tokens_hex(BMP "0004 0018 0000 0002 0002 0000 fffe ffff 0000 ffff 0001 0000"));
    scan s;
    scan_begin(&s, &options.scan, font.len);
    sfnt_check_embedded(&s, bytes_span(font), &(sfnt_facts){0});
    scan_finish(&s);
    assert_int_equal(s.result.occurrences[RULE_CMAP_SEARCH_FIELD], 1);
    assert_int_equal(result_verdict(&s.result), VERDICT_PASS);
    result_free(&s.result);
    bytes_free(&font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(header),
        cmocka_unit_test(records),
        cmocka_unit_test(formats_and_encodings),
        cmocka_unit_test(subtables_together),
        cmocka_unit_test(formats_0_6_and_10),
        cmocka_unit_test(format_2),
        cmocka_unit_test(format_4_header),
        cmocka_unit_test(format_4_segments),
        cmocka_unit_test(formats_12_and_13),
        cmocka_unit_test(format_8),
        cmocka_unit_test(format_14),
        cmocka_unit_test(variation_selectors),
        cmocka_unit_test(shared_data_is_charged_for_each_use),
        cmocka_unit_test(a_faulty_mapping_is_not_held_against_os2),
        cmocka_unit_test(a_subtable_starts_after_the_header),
        cmocka_unit_test(search_fields_are_not_unsafe_in_a_pdf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
