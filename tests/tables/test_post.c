/* post. A CFF font has no version but 3.0, so most rows are for TrueType. */
#include "tests/tables/rows.h"

/* A header, and the names of seven glyphs. */
#define VERSION_2 "00020000 00*28 0008 0000*7 "

static void header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"len=32", .rule = RULE_NONE},
        {"len=31", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=^00030001", RULE_TABLE_VERSION, .field = "version"},
        {"0=^00040000; len=48", RULE_TABLE_VERSION, .field = "version"},
        {"0=00040000; len=47", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"16=00000002 00000002 00000002 00000000", .rule = RULE_NONE},
        {"16=00000002 ^00000001", RULE_POST_MEMORY_INVERTED, .field = "maxMemType42"},
        {"24=00000002 ^00000001", RULE_POST_MEMORY_INVERTED, .field = "maxMemType1"},
        {"0=^00010000", RULE_POST_NOT_MACINTOSH_SET, .field = "version", .outlines = WITH_TRUETYPE},
        {"0=00010000; maxp:4=0102; hmtx:len=518; vmtx:len=518", .rule = RULE_NONE,
         .outlines = WITH_TRUETYPE},
        {"0=^00020000; 32=0008 0000*8", RULE_POST_VERSION_FOR_CFF, .field = "version",
         .outlines = WITH_CFF},
        {"0=^00010000", RULE_POST_VERSION_FOR_CFF, .field = "version", .outlines = WITH_CFF,
         .also = RULE_POST_NOT_MACINTOSH_SET},
    };
    expect_rows("post", rows, COUNT_OF(rows));
}

static void names(void **state) {
    (void)state;
    static const table_row rows[] = {
        {VERSION_2 "0101", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {VERSION_2 "^0102", RULE_POST_NAME_INDEX, .field = "glyphNameIndex[7]",
         .outlines = WITH_TRUETYPE},
        {VERSION_2 "0103 01 'a' 08 'AZaz09._'", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {VERSION_2 "^0104 01 'a' 01 'b'", RULE_POST_NAME_INDEX, .field = "glyphNameIndex[7]",
         .outlines = WITH_TRUETYPE},
        {VERSION_2 "0103 01 'a' ^02 'b'", RULE_POST_STRING_OUT_OF_BOUNDS, .field = "stringData[1]",
         .outlines = WITH_TRUETYPE},
        {VERSION_2 "0102 03 'a' ^ '-b'", RULE_POST_NAME_INVALID, .field = "stringData[0]",
         .outlines = WITH_TRUETYPE},
        {VERSION_2 "0102 01 ^00", RULE_POST_NAME_INVALID, .field = "stringData[0]",
         .outlines = WITH_TRUETYPE},
        {VERSION_2 "0102 3f 61*63", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {VERSION_2 "0102 ^40 61*64", RULE_POST_NAME_TOO_LONG, .field = "stringData[0]",
         .outlines = WITH_TRUETYPE},
        {"00020000 00*28 ^0007 0000*7", RULE_POST_GLYPH_COUNT, .field = "numGlyphs",
         .outlines = WITH_TRUETYPE},
        {"00020000 00*28 ^0009 0000*9", RULE_POST_GLYPH_COUNT, .field = "numGlyphs",
         .outlines = WITH_TRUETYPE},
        {"00020000 00*28 ^0008 0000*7 00", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numGlyphs",
         .outlines = WITH_TRUETYPE},
        {"00020000 00*28 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH,
         .outlines = WITH_TRUETYPE},
    };
    expect_rows("post", rows, COUNT_OF(rows));
}

static void reordering(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"^00025000 00*28 0008 00 ff 7f*6", RULE_POST_VERSION_DEPRECATED, .field = "version",
         .outlines = WITH_TRUETYPE},
        {"00025000 00*28 0008 00 ^fe 00*6", RULE_POST_NAME_INDEX, .field = "offset[1]",
         .outlines = WITH_TRUETYPE, .also = RULE_POST_VERSION_DEPRECATED},
        {"^00025000 00*28 0083 00*130 7f; maxp:4=0083; hmtx:len=264; vmtx:len=264",
         RULE_POST_VERSION_DEPRECATED, .field = "version", .outlines = WITH_TRUETYPE},
        {"00025000 00*28 0084 00*131 ^7f; maxp:4=0084; hmtx:len=266; vmtx:len=266",
         RULE_POST_NAME_INDEX, .field = "offset[131]", .outlines = WITH_TRUETYPE,
         .also = RULE_POST_VERSION_DEPRECATED},
    };
    expect_rows("post", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(header),
        cmocka_unit_test(names),
        cmocka_unit_test(reordering),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
