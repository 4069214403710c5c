/* OS/2, gasp, meta and DSIG. */
#include "tests/tables/rows.h"

/* A cmap of A and B for Windows encoding ENCODING, and one that goes on to U+10000. */
#define A_AND_B(encoding)                                                                          \
    "cmap:0000 0001 0003 " encoding                                                                \
    " 0000000c 0004 0020 0000 0004 0004 0001 0000 0042 ffff 0000 0041 ffff ffc0 0001 0000 0000; "
#define SUPPLEMENTARY                                                                              \
    "cmap:0000 0001 0003 000a 0000000c 000c 0000 0000001c 00000000 00000001 00010000 00010000 "    \
    "00000001; "
#define WWS_NAME "name:42=0003 0001 0409 0015; "

/* A header for one record, whose tag follows. */
#define META_1 "00000001 00*8 00000001 "
#define DSIG_1 "00000001 0001 0000 "

static void os2_versions(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0=^0000; len=78", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=0000; len=77", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=0000; len=69", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=0000; len=68", RULE_OS2_VERSION_0_SHORT, .field = AT_LENGTH},
        {"0=0000; len=67", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"len=68", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=^0001; len=86", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=0001; len=85", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=0002; len=95", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=^0003", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=0004", .rule = RULE_NONE},
        {"0=0005; 96=0000 ffff", .rule = RULE_NONE},
        {"0=0005; len=99", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0=^0006; 96=0000 ffff", RULE_TABLE_VERSION, .field = "version"},
    };
    expect_rows("OS/2", rows, COUNT_OF(rows));
}

static void os2_fields(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"4=0001 0001", .rule = RULE_NONE},
        {"4=03e8 0009", .rule = RULE_NONE},
        {"4=^0000", RULE_OS2_WEIGHT_CLASS, .field = "usWeightClass"},
        {"4=^03e9", RULE_OS2_WEIGHT_CLASS, .field = "usWeightClass"},
        {"6=^0000", RULE_OS2_WIDTH_CLASS, .field = "usWidthClass"},
        {"6=^000a", RULE_OS2_WIDTH_CLASS, .field = "usWidthClass"},
        {"8=0308", .rule = RULE_NONE},
        {"8=^0001", RULE_TABLE_RESERVED_BITS, .field = "fsType"},
        {"8=^0010", RULE_TABLE_RESERVED_BITS, .field = "fsType"},
        {"0=0002; 8=^0400", RULE_TABLE_RESERVED_BITS, .field = "fsType",
         .also = RULE_OS2_VERSION_OLD},
        {"0=^0001; 8=0410; len=86", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=^0002; 8=000c", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=0003; 8=^000c", RULE_OS2_PERMISSIONS, .field = "fsType", .also = RULE_OS2_VERSION_OLD},
        {"8=^0006", RULE_OS2_PERMISSIONS, .field = "fsType"},
        {"10=^0000", RULE_OS2_SIZE_NOT_POSITIVE, .field = "ySubscriptXSize"},
        {"12=^ffff", RULE_OS2_SIZE_NOT_POSITIVE, .field = "ySubscriptYSize"},
        {"18=^0000", RULE_OS2_SIZE_NOT_POSITIVE, .field = "ySuperscriptXSize"},
        {"20=^0000", RULE_OS2_SIZE_NOT_POSITIVE, .field = "ySuperscriptYSize"},
        {"26=^0000", RULE_OS2_SIZE_NOT_POSITIVE, .field = "yStrikeoutSize"},
        {"42=ff*12 07ffffff", .rule = RULE_NONE},
        {"54=^08000000", RULE_TABLE_RESERVED_BITS, .field = "ulUnicodeRange4"},
        {"58=20202020", .rule = RULE_NONE},
        {"58=41202020", .rule = RULE_NONE},
        {"58=^41424300", RULE_OS2_VENDOR, .field = "achVendID"},
        {"58=^20414243", RULE_OS2_VENDOR, .field = "achVendID"},
        {"62=03de", .rule = RULE_NONE},
        {"62=^0400", RULE_TABLE_RESERVED_BITS, .field = "fsSelection"},
        {"0=0003; 62=^0080", RULE_TABLE_RESERVED_BITS, .field = "fsSelection",
         .also = RULE_OS2_VERSION_OLD},
        {"62=^0041; head:44=0002", RULE_OS2_REGULAR_AND_STYLED, .field = "fsSelection"},
        {"62=^0060; head:44=0001", RULE_OS2_REGULAR_AND_STYLED, .field = "fsSelection"},
        {"78=e03f01ff ffff0000", .rule = RULE_NONE},
        {"78=^00000200", RULE_TABLE_RESERVED_BITS, .field = "ulCodePageRange1"},
        {"78=^10000000", RULE_TABLE_RESERVED_BITS, .field = "ulCodePageRange1"},
        {"0=^0001; 78=00000100; len=86", RULE_OS2_VERSION_OLD, .field = "version"},
        {"0=0001; 78=^00000200; len=86", RULE_TABLE_RESERVED_BITS, .field = "ulCodePageRange1",
         .also = RULE_OS2_VERSION_OLD},
        {"82=^00008000", RULE_TABLE_RESERVED_BITS, .field = "ulCodePageRange2"},
        {"0=0005; 96=0000 0002", .rule = RULE_NONE},
        {"0=0005; 96=0000 ^0001", RULE_OS2_OPTICAL_SIZES, .field = "usUpperOpticalPointSize"},
        {"0=0005; 96=0001 0002", .rule = RULE_NONE},
        {"0=0005; 96=fffe ffff", .rule = RULE_NONE},
        {"0=0005; 96=ffff ^ffff", RULE_OS2_OPTICAL_SIZES, .field = "usUpperOpticalPointSize"},
    };
    expect_rows("OS/2", rows, COUNT_OF(rows));
}

static void os2_against_other_tables(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"62=0021; head:44=0003", .rule = RULE_NONE},
        {"62=^0020", RULE_OS2_STYLE_MISMATCH, .field = "fsSelection"},
        {"62=^0000; head:44=0002", RULE_OS2_STYLE_MISMATCH, .field = "fsSelection"},
        {"2=^01f5", RULE_OS2_AVERAGE_WIDTH, .field = "xAvgCharWidth"},
        {"0=0003; 2=^01f3", RULE_OS2_AVERAGE_WIDTH, .field = "xAvgCharWidth",
         .also = RULE_OS2_VERSION_OLD},
        {"0=^0002; 2=01f3", RULE_OS2_VERSION_OLD, .field = "version"},
        {"2=01f3; hhea:34=0003; hmtx:01f4 0000 01f3 0000 0000*7", .rule = RULE_NONE},
        {"2=01f4; hhea:34=0003; hmtx:01f4 0000 01f3 0000 0000*7", .rule = RULE_NONE},
        {"2=0076; hhea:34=0002; hmtx:01f4 0000 003f 0000*7", .rule = RULE_NONE},
        {A_AND_B("0001") "64=0041 0042", .rule = RULE_NONE},
        {A_AND_B("0001") "64=^0040 0042", RULE_OS2_CHAR_INDEX, .field = "usFirstCharIndex"},
        {A_AND_B("0001") "64=0041 ^0043", RULE_OS2_CHAR_INDEX, .field = "usLastCharIndex"},
        {SUPPLEMENTARY "64=ffff ffff", .rule = RULE_NONE},
        {A_AND_B("0000") "32=05; 64=0041 0042; 78=80000000", .rule = RULE_NONE},
        {A_AND_B("0000") "32=^02; 64=0041 0042; 78=80000000", RULE_OS2_SYMBOL_UNDECLARED,
         .field = "panose[0]"},
        {A_AND_B("0000") "32=05; 64=0041 0042; 78=^00000001", RULE_OS2_SYMBOL_UNDECLARED,
         .field = "ulCodePageRange1"},
        {WWS_NAME "62=0000", .rule = RULE_NONE},
        {WWS_NAME "62=^0100", RULE_OS2_WWS_WITH_NAMES, .field = "fsSelection"},
    };
    expect_rows("OS/2", rows, COUNT_OF(rows));
}

static void gasp(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 0002 0008 000a ffff 000f", .rule = RULE_NONE},
        {"0000 0001 ffff 0003", .rule = RULE_NONE},
        {"^0002 0001 ffff 0003", RULE_TABLE_VERSION, .field = "version"},
        {"0000 0001 ffff ^0004", RULE_GASP_FLAG_NEEDS_VERSION_1,
         .field = "gaspRanges[0].rangeGaspBehavior"},
        {"0001 0001 ffff ^0010", RULE_TABLE_RESERVED_BITS,
         .field = "gaspRanges[0].rangeGaspBehavior"},
        {"0001 0002 ffff 0001 ^ffff 0001", RULE_TABLE_UNSORTED,
         .field = "gaspRanges[1].rangeMaxPPEM"},
        {"0001 0002 0008 0001 ^fffe 0001", RULE_GASP_NO_SENTINEL,
         .field = "gaspRanges[1].rangeMaxPPEM"},
        {"0001 ^0000", RULE_GASP_NO_SENTINEL, .field = "numRanges"},
        {"0001 ^0002 ffff 0003", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numRanges"},
        {"0001 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
    };
    expect_rows("gasp", rows, COUNT_OF(rows));
}

static void meta(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"00000001 00*12", .rule = RULE_NONE},
        {"^00000002 00*12", RULE_TABLE_VERSION, .field = "version"},
        {"00000001 ^00000001 00*8", RULE_TABLE_RESERVED, .field = "flags"},
        {"00000001 00000000 ^00000010 00000000", RULE_TABLE_RESERVED, .field = "reserved"},
        {"00000001 00*8 ^ffffffff", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "dataMapsCount"},
        {META_1 "41423120 0000001c 00000001 ff", .rule = RULE_NONE},
        {META_1 "'appl' 0000001c 00000000", .rule = RULE_NONE},
        {META_1 "'bild' 0000001c 00000000", .rule = RULE_NONE},
        {META_1 "'ABCD' 0000001c ^00000002 ff", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "dataMaps[0].dataLength"},
        {META_1 "'ABCD' ^0000001d 00000001 ff", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "dataMaps[0].dataOffset"},
        {META_1 "'ABCD' ^ffffffff ffffffff", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "dataMaps[0].dataOffset"},
        {META_1 "^ '1ABC' 0000001c 00000000", RULE_META_TAG_INVALID, .field = "dataMaps[0].tag"},
        {META_1 "^ 'AB_C' 0000001c 00000000", RULE_META_TAG_INVALID, .field = "dataMaps[0].tag"},
        {META_1 "^41204243 0000001c 00000000", RULE_META_TAG_INVALID, .field = "dataMaps[0].tag"},
        {META_1 "^ 'Abcd' 0000001c 00000000", RULE_META_TAG_UNREGISTERED,
         .field = "dataMaps[0].tag"},
        {META_1 "'dlng' 0000001c 00000016 'Latn,' 2020 'sr-Cyrl,Hant-HK'", .rule = RULE_NONE},
        {META_1 "'slng' 0000001c 00000007 'Latn,' ^ 'en'", RULE_META_SCRIPT_MISSING,
         .field = "dataMaps[0].data"},
        {META_1 "'slng' 0000001c 00000008 'Latn,' ^ 'x-a'", RULE_META_LANGUAGE_INVALID,
         .field = "dataMaps[0].data"},
        {META_1 "'dlng' 0000001c 00000005 ^ 'Latn' 20", RULE_META_LANGUAGE_INVALID,
         .field = "dataMaps[0].data"},
        {META_1 "'dlng' 0000001c 00000005 'Latn,' ^00", RULE_META_LANGUAGE_INVALID,
         .field = "dataMaps[0].data"},
        {"00000001 00*8 00000002 'dlng' 00000028 00000004 'slng' 00000028 00000004 'Latn'",
         .rule = RULE_NONE},
        {"00000001 00*8 00000002 'dlng' 00000028 00000004 ^ 'dlng' 00000028 00000004 'Latn'",
         RULE_META_TAG_REPEATED, .field = "dataMaps[1].tag"},
    };
    expect_rows("meta", rows, COUNT_OF(rows));
}

static void dsig(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"00000001 0000 0001", .rule = RULE_NONE},
        {"^00000000 0000 0000", RULE_TABLE_VERSION, .field = "version"},
        {"00000001 0000 ^0080", RULE_TABLE_RESERVED_BITS, .field = "flags"},
        {DSIG_1 "00000001 0000000a 00000014 0000 0000 00000002 3000", .rule = RULE_NONE},
        {DSIG_1 "00000001 ^00000009 00000014 0000 0000 00000002 3000", RULE_DSIG_LENGTH,
         .field = "signatureRecords[0].length"},
        {DSIG_1 "00000001 0000000a 00000014 0000 ^0001 00000002 3000", RULE_TABLE_RESERVED,
         .field = "signatureRecords[0].signatureBlock.reserved2"},
        {DSIG_1 "^00000002 00000002 00000014 ffff", RULE_TABLE_FORMAT,
         .field = "signatureRecords[0].format"},
        {DSIG_1 "00000001 0000000a 00000014 0000 0000 ^00000003 3000", RULE_DSIG_DAMAGED,
         .field = "signatureRecords[0].signatureBlock.signatureLength"},
        {DSIG_1 "00000001 ^0000000b 00000014 0000 0000 00000002 3000", RULE_DSIG_DAMAGED,
         .field = "signatureRecords[0].length"},
        {DSIG_1 "00000001 0000000a ^00000000", RULE_DSIG_DAMAGED,
         .field = "signatureRecords[0].signatureBlockOffset"},
        {"00000001 ^0001 0000", RULE_DSIG_DAMAGED, .field = "numSignatures"},
        {"00000001 0000 00", RULE_DSIG_DAMAGED, .field = AT_LENGTH},
    };
    expect_rows("DSIG", rows, COUNT_OF(rows));
}

#define PCLT "0001 0000 00*50; "

static void pclt(void **state) {
    (void)state;
    static const table_row rows[] = {
        {PCLT "12=023e; 50=f9 05 0c", RULE_PCLT_DISCOURAGED, .field = AT_TAG},
        {PCLT "50=07 fb", RULE_PCLT_DISCOURAGED, .field = AT_TAG},
        {PCLT "len=53", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {PCLT "12=^0400", RULE_TABLE_RESERVED_BITS, .field = "style"},
        {PCLT "12=^0240", RULE_PCLT_VALUE, .field = "style"},
        {PCLT "12=^0014", RULE_PCLT_VALUE, .field = "style"},
        {PCLT "12=^0003", RULE_PCLT_VALUE, .field = "style"},
        {PCLT "50=^08", RULE_PCLT_VALUE, .field = "strokeWeight"},
        {PCLT "50=^f8", RULE_PCLT_VALUE, .field = "strokeWeight"},
        {PCLT "51=^06", RULE_PCLT_VALUE, .field = "widthType"},
        {PCLT "51=^fa", RULE_PCLT_VALUE, .field = "widthType"},
        {PCLT "52=^4d", RULE_PCLT_VALUE, .field = "serifStyle"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_row row = rows[i];
        row.also = RULE_PCLT_DISCOURAGED;
        expect_rows("PCLT", &row, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(os2_versions),
        cmocka_unit_test(os2_fields),
        cmocka_unit_test(os2_against_other_tables),
        cmocka_unit_test(gasp),
        cmocka_unit_test(meta),
        cmocka_unit_test(dsig),
        cmocka_unit_test(pclt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
