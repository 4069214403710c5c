/* What GSUB and GPOS have in common, and GDEF. */
#include "tests/tables/layout_text.h"
#include "tests/tables/rows.h"

#define OWN_NAMES                                                                                  \
    "name:0000 0002 001e 0000 0003 0000 0100 0002 0000 0000 0003 0000 0101 0002 0000 0041; "

static void expect_in_both(const table_row *rows, size_t count) {
    expect_rows("GSUB", rows, count);
    expect_rows("GPOS", rows, count);
}

static void headers(void **state) {
    (void)state;
    static const table_row rows[] = {
        {LOOKUPS("0000"), .rule = RULE_NONE},
        {"0001 0001 {0000} {0000} {0000} 00000000", .rule = RULE_NONE},
        {"^0002 0000 {0000} {0000} {0000}", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {"0001 ^0002 {0000} {0000} {0000} 00000000", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0000 ^0000 {0000} {0000}", RULE_LAYOUT_LIST_MISSING, .field = "scriptListOffset"},
        {"0001 0000 {0000} {0000} ^0000", RULE_LAYOUT_LIST_MISSING, .field = "lookupListOffset"},
        {"0001 0000 {0000} {0000} ^000d", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "lookupListOffset", .also = RULE_TABLE_OFFSET_OUT_OF_BOUNDS},
        {"0001 0000 0000 0000 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        /* A feature is not blamed for the list that it indexes. */
        {"0001 0000 {0000} {0001 'liga' {0000 0001 0005}} {^0009}", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "lookupList.lookupCount"},
    };
    expect_in_both(rows, COUNT_OF(rows));
}

#define LANGUAGE " {0000 ffff 0001 0000} "
#define SCRIPTS(scripts) LISTS(scripts, "0001 'liga' {0000 0000}", "0000")
#define IN_SCRIPT "scriptList.scriptRecords[0].script."

static void scripts(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SCRIPTS("0002 'DFLT' {" LANGUAGE "0000} 'latn' {0000 0001 'TRK' 20" LANGUAGE "}"),
         .rule = RULE_NONE},
        {SCRIPTS("0001 'DFLT' {^0000 0000}"), RULE_LAYOUT_NO_DEFAULT_LANGUAGE,
         .field = IN_SCRIPT "defaultLangSysOffset"},
        {SCRIPTS("0002 'latn' {0000 0000} ^'latn' {0000 0000}"), RULE_TABLE_UNSORTED,
         .field = "scriptList.scriptRecords[1].scriptTag"},
        {SCRIPTS("0001 ^'l' 20 'tn' {0000 0000}"), RULE_LAYOUT_TAG_INVALID,
         .field = "scriptList.scriptRecords[0].scriptTag"},
        {SCRIPTS("0001 'latn' {0000 0002 'TRKB'" LANGUAGE "^'TRKA'" LANGUAGE "}"),
         RULE_TABLE_UNSORTED, .field = IN_SCRIPT "langSysRecords[1].langSysTag"},
        {SCRIPTS("0001 'latn' {0000 0001 ^'TRK' 7f" LANGUAGE "}"), RULE_LAYOUT_TAG_INVALID,
         .field = IN_SCRIPT "langSysRecords[0].langSysTag"},
        {SCRIPTS("0001 'latn' {{^0002 ffff 0000} 0000}"), RULE_TABLE_RESERVED,
         .field = IN_SCRIPT "defaultLangSys.lookupOrderOffset"},
        {SCRIPTS("0001 'latn' {{0000 0000 0000} 0000}"), .rule = RULE_NONE},
        {SCRIPTS("0001 'latn' {{0000 ^0001 0000} 0000}"), RULE_LAYOUT_FEATURE_INDEX,
         .field = IN_SCRIPT "defaultLangSys.requiredFeatureIndex"},
        {SCRIPTS("0001 'latn' {{0000 ffff 0002 0000 ^0001} 0000}"), RULE_LAYOUT_FEATURE_INDEX,
         .field = IN_SCRIPT "defaultLangSys.featureIndices[1]"},
        {LISTS("0001 'latn' {{0000 ^0000 0000} 0000}", "0000", "0000"),
         RULE_LAYOUT_REQUIRED_FEATURE_ZERO,
         .field = IN_SCRIPT "defaultLangSys.requiredFeatureIndex"},
        {LISTS("0001 'latn' {{0000 ^0001 0000} 0000}", "0000", "0000"), RULE_LAYOUT_FEATURE_INDEX,
         .field = IN_SCRIPT "defaultLangSys.requiredFeatureIndex"},
    };
    expect_in_both(rows, COUNT_OF(rows));
}

#define FEATURES(features) OWN_NAMES LISTS("0000", features, "0001 {0001 0000 0000}")
#define PARAMETERS(tag, parameters) FEATURES("0001 '" tag "' {" parameters " 0000}")
#define IN_FEATURE "featureList.featureRecords[0].feature."
#define IN_PARAMETERS IN_FEATURE "featureParams."

static void features(void **state) {
    (void)state;
    static const table_row rows[] = {
        {FEATURES("0002 'liga' {0000 0001 0000} 'liga' {0000 0000}"), .rule = RULE_NONE},
        {FEATURES("0002 'liga' {0000 0000} ^'kern' {0000 0000}"), RULE_LAYOUT_FEATURES_UNSORTED,
         .field = "featureList.featureRecords[1].featureTag"},
        {FEATURES("0001 ^20 'RQD' {0000 0000}"), RULE_LAYOUT_TAG_INVALID,
         .field = "featureList.featureRecords[0].featureTag"},
        {FEATURES("0001 'liga' {0000 0001 ^0001}"), RULE_LAYOUT_LOOKUP_INDEX,
         .field = IN_FEATURE "lookupListIndices[0]"},
        {PARAMETERS("liga", "^{0000}"), RULE_LAYOUT_PARAMETERS_UNDEFINED,
         .field = IN_FEATURE "featureParamsOffset"},
        {PARAMETERS("ss20", "{0000 0101}"), .rule = RULE_NONE},
        {PARAMETERS("ss21", "^{0000 0101}"), RULE_LAYOUT_PARAMETERS_UNDEFINED,
         .field = IN_FEATURE "featureParamsOffset"},
        {PARAMETERS("ss01", "{^0001 0100}"), RULE_TABLE_VERSION, .field = IN_PARAMETERS "version"},
        {PARAMETERS("ss01", "{0000 ^0102}"), RULE_TABLE_NAME_ID_MISSING,
         .field = IN_PARAMETERS "uiLabelNameId"},
        {PARAMETERS("ss01", "^{0000 01}"), RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_FEATURE "featureParamsOffset"},
        {PARAMETERS("cv99", "{0000 0100 0000 0000 0002 0100 0001 10ffff}"), .rule = RULE_NONE},
        {PARAMETERS("cv00", "^{0000*7}"), RULE_LAYOUT_PARAMETERS_UNDEFINED,
         .field = IN_FEATURE "featureParamsOffset"},
        {PARAMETERS("cv01", "{0000*6 0001 ^110000}"), RULE_LAYOUT_CHARACTER,
         .field = IN_PARAMETERS "character[0]"},
        {PARAMETERS("cv01", "{0000*6 0003 00d7ff 00e000 ^00d800}"), RULE_LAYOUT_CHARACTER,
         .field = IN_PARAMETERS "character[2]"},
        {PARAMETERS("cv01", "{0000*4 0003 ^0100 0000}"), RULE_TABLE_NAME_ID_MISSING,
         .field = IN_PARAMETERS "firstParamUiLabelNameId"},
        {PARAMETERS("cv01", "{0000*5 ^0100 0000}"), RULE_TABLE_RESERVED,
         .field = IN_PARAMETERS "firstParamUiLabelNameId"},
        {PARAMETERS("size", "{0064 0000*4}"), .rule = RULE_NONE},
        {PARAMETERS("size", "{0078 0001 0100 0078 0078}"), .rule = RULE_NONE},
        {PARAMETERS("size", "{^0077 0001 0100 0078 0078}"), RULE_LAYOUT_SIZE_IGNORED,
         .field = IN_PARAMETERS "designSize"},
        {PARAMETERS("size", "{^0079 0001 0100 0078 0078}"), RULE_LAYOUT_SIZE_IGNORED,
         .field = IN_PARAMETERS "designSize"},
        {PARAMETERS("size", "{^0064 0000 0000 0050 0078}"), RULE_LAYOUT_SIZE_IGNORED,
         .field = IN_PARAMETERS "designSize"},
        {PARAMETERS("size", "^0000"), RULE_LAYOUT_SIZE_PARAMETERS,
         .field = IN_FEATURE "featureParamsOffset"},
        {FEATURES("0001 'size' {{0064 0000*4} ^0001 0000}"), RULE_LAYOUT_SIZE_PARAMETERS,
         .field = IN_FEATURE "lookupIndexCount"},
        {PARAMETERS("size", "{^0000 0000*4}"), RULE_LAYOUT_SIZE_PARAMETERS,
         .field = IN_PARAMETERS "designSize"},
        {PARAMETERS("size", "{0064 0001 ^00ff 0050 0078}"), RULE_LAYOUT_SIZE_PARAMETERS,
         .field = IN_PARAMETERS "subfamilyNameID"},
        {PARAMETERS("size", "{0064 0001 ^7fff 0050 0078}"), RULE_TABLE_NAME_ID_MISSING,
         .field = IN_PARAMETERS "subfamilyNameID"},
        {PARAMETERS("size", "{0064 0001 0100 ^0079 0078}"), RULE_LAYOUT_SIZE_PARAMETERS,
         .field = IN_PARAMETERS "smallEnd"},
    };
    expect_in_both(rows, COUNT_OF(rows));
}

#define VARIATION(record)                                                                          \
    "0001 0001 {0000} {0001 'ss01' {0000 0000}} {0001 {0001 0000 0000}} [0001 0000 "               \
    "00000001 " record "]"
#define CONDITION(condition) VARIATION("[0001 [" condition "]] 00000000")
#define ALTERNATES(records) VARIATION("00000000 [0001 0000 " records "]")
#define IN_VARIATION "featureVariations.featureVariationRecords[0]."
#define IN_CONDITION IN_VARIATION "conditionSet.condition[0]."
#define IN_ALTERNATES IN_VARIATION "featureTableSubstitution."

static void feature_variations(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ONE_AXIS CONDITION("0001 0000 c000 4000"), .rule = RULE_NONE},
        {ONE_AXIS CONDITION("0001 ^0001 c000 4000"), RULE_LAYOUT_CONDITION_AXIS,
         .field = IN_CONDITION "axisIndex"},
        {CONDITION("0001 ^0000 c000 4000"), RULE_LAYOUT_CONDITION_AXIS,
         .field = IN_CONDITION "axisIndex", .also = RULE_LAYOUT_VARIATIONS_WITHOUT_AXES},
        {ONE_AXIS CONDITION("0001 0000 ^bfff 4000"), RULE_LAYOUT_CONDITION_RANGE,
         .field = IN_CONDITION "filterRangeMinValue"},
        {ONE_AXIS CONDITION("0001 0000 0000 ^4001"), RULE_LAYOUT_CONDITION_RANGE,
         .field = IN_CONDITION "filterRangeMaxValue"},
        {ONE_AXIS CONDITION("0001 0000 2000 2000"), .rule = RULE_NONE},
        {ONE_AXIS CONDITION("0001 0000 ^2001 2000"), RULE_LAYOUT_CONDITION_EMPTY,
         .field = IN_CONDITION "filterRangeMinValue"},
        {ONE_AXIS CONDITION("^0003 01 000006"), RULE_TABLE_FORMAT_UNREADABLE,
         .field = IN_CONDITION "format"},
        {OWN_NAMES ALTERNATES("0001 0000 [{0000 0100} 0001 0000]"), .rule = RULE_NONE,
         .also = RULE_LAYOUT_VARIATIONS_WITHOUT_AXES},
        {ONE_AXIS ALTERNATES("0001 ^0001 [0000 0000]"), RULE_LAYOUT_FEATURE_INDEX,
         .field = IN_ALTERNATES "substitutions[0].featureIndex"},
        {ONE_AXIS ALTERNATES("0002 0000 [0000 0000] ^0000 [0000 0000]"), RULE_TABLE_UNSORTED,
         .field = IN_ALTERNATES "substitutions[1].featureIndex"},
        {ONE_AXIS ALTERNATES("0001 0000 [0000 0001 ^0001]"), RULE_LAYOUT_LOOKUP_INDEX,
         .field = IN_ALTERNATES "substitutions[0].alternateFeature.lookupListIndices[0]"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_row row = rows[i];
        row.outlines = WITH_CFF;
        expect_in_both(&row, 1);
    }
}

#define CLASSES "GDEF:0001 0002" CLASS("0003") "0000 0000" CLASS("0001") "{0001 0001 [0001 0000]};"

static void lookup_flags(void **state) {
    (void)state;
    static const table_row rows[] = {
        {CLASSES LOOKUPS("0001 {0001 ff1f 0000 0000}"), .rule = RULE_NONE},
        {LOOKUPS("0001 {0001 ^0020 0000}"), RULE_TABLE_RESERVED_BITS,
         .field = IN_LOOKUP "lookupFlag"},
        {LOOKUPS("0001 {0001 0001 0000}"), .rule = RULE_NONE},
        {LOOKUPS("0001 {0001 ^0008 0000}"), RULE_LAYOUT_FLAG_NEEDS_CLASSES,
         .field = IN_LOOKUP "lookupFlag"},
        {"GDEF:0001 0000" CLASS("0003") "0000*3;" LOOKUPS("0001 {0001 ^0100 0000}"),
         RULE_LAYOUT_FLAG_NEEDS_CLASSES, .field = IN_LOOKUP "lookupFlag"},
        {CLASSES LOOKUPS("0001 {0001 0010 0000 ^0001}"), RULE_LAYOUT_MARK_SET_INDEX,
         .field = IN_LOOKUP "markFilteringSet"},
        {LOOKUPS("0001 {0001 0010 0000 ^0000}"), RULE_LAYOUT_MARK_SET_INDEX,
         .field = IN_LOOKUP "markFilteringSet"},
        /* A damaged GDEF says nothing about the sets. */
        {"GDEF:0001 0002 0000*4 00ff;" LOOKUPS("0001 {0001 0010 0000 0000}"), RULE_NONE,
         .also = RULE_TABLE_OFFSET_OUT_OF_BOUNDS},
        {LOOKUPS("0001 {^0000 0000 0001 {0001}}"), RULE_LAYOUT_LOOKUP_TYPE,
         .field = IN_LOOKUP "lookupType"},
        {LOOKUPS("0001 {^000a 0000 0000}"), RULE_LAYOUT_LOOKUP_TYPE,
         .field = IN_LOOKUP "lookupType"},
        {LOOKUPS("0001 {0001 0000 0001 ^0000}"), RULE_TABLE_OFFSET_NULL,
         .field = IN_LOOKUP "subtableOffsets[0]"},
        {SUBTABLE("0001", "^0003 0000"), RULE_TABLE_FORMAT_UNREADABLE,
         .field = IN_SUBTABLE "format"},
    };
    expect_in_both(rows, COUNT_OF(rows));
}

#define MARK_SET(coverage) "0001 0002 0000*4 {0001 0001 [" coverage "]}"
#define IN_SET "markGlyphSetsDef.coverage[0]."
#define MARK_CLASSES(classes) "0001 0000 0000*3 {" classes "}"
#define IN_CLASSES "markAttachClassDef."

static void coverages_and_classes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MARK_SET("0001 0002 0000 0007"), .rule = RULE_NONE},
        {MARK_SET("0001 0002 0000 ^0008"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = IN_SET "glyphArray[1]"},
        {MARK_SET("0001 0002 0003 ^0003"), RULE_TABLE_UNSORTED, .field = IN_SET "glyphArray[1]"},
        {MARK_SET("0001 ^0002 0003"), RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = IN_SET "glyphCount"},
        {MARK_SET("^0003 0000"), RULE_TABLE_FORMAT_UNREADABLE, .field = IN_SET "format"},
        {MARK_SET("0002 0002 0001 0002 0000 0003 0007 0002"), .rule = RULE_NONE},
        {MARK_SET("0002 0001 0001 ^0008 0000"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = IN_SET "rangeRecords[0].endGlyphID"},
        {MARK_SET("0002 0001 ^0002 0001 0000"), RULE_LAYOUT_RANGE_INVERTED,
         .field = IN_SET "rangeRecords[0].startGlyphID"},
        {MARK_SET("0002 0002 0001 0002 0000 ^0002 0007 0002"), RULE_LAYOUT_RANGES_UNSORTED,
         .field = IN_SET "rangeRecords[1].startGlyphID"},
        {MARK_SET("0002 0002 0001 0002 0000 0003 0007 ^0001"), RULE_LAYOUT_COVERAGE_INDEX,
         .field = IN_SET "rangeRecords[1].startCoverageIndex"},
        {MARK_CLASSES("0001 0006 0002 0001 0009"), .rule = RULE_NONE},
        {MARK_CLASSES("0001 0009 0000"), .rule = RULE_NONE},
        {MARK_CLASSES("0001 0007 ^0002 0001 0001"), RULE_LAYOUT_CLASS_FOR_MISSING_GLYPH,
         .field = IN_CLASSES "glyphCount"},
        {MARK_CLASSES("0001 ^0008 0001 0001"), RULE_LAYOUT_CLASS_FOR_MISSING_GLYPH,
         .field = IN_CLASSES "startGlyphID"},
        {MARK_CLASSES("0002 0002 0001 0002 0001 0003 0007 0002"), .rule = RULE_NONE},
        {MARK_CLASSES("0002 0001 0001 ^0008 0001"), RULE_LAYOUT_CLASS_FOR_MISSING_GLYPH,
         .field = IN_CLASSES "classRangeRecords[0].endGlyphID"},
        {MARK_CLASSES("0002 0001 ^0002 0001 0001"), RULE_LAYOUT_RANGE_INVERTED,
         .field = IN_CLASSES "classRangeRecords[0].startGlyphID"},
        {MARK_CLASSES("0002 0002 0003 0004 0001 ^0001 0002 0002"), RULE_LAYOUT_RANGES_UNSORTED,
         .field = IN_CLASSES "classRangeRecords[1].startGlyphID"},
    };
    expect_rows("GDEF", rows, COUNT_OF(rows));
}

#define CARETS(carets) "0001 0000 0000*2 {" ONE "0001 {" carets "}} 0000"
#define IN_CARETS "ligCaretList.ligGlyph[0]."

static void glyph_definitions(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 0003 0000*5 00000000", .rule = RULE_NONE},
        {"0001 ^0001 0000*4", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 ^0004 0000*5 00000000", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0003 0000*5", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0001 0000" CLASS("0004") "0000*3", .rule = RULE_NONE},
        {"0001 0000 ^" CLASS("0004") "0000*2", RULE_GDEF_OLD_HEADER,
         .field = "glyphClassDefOffset"},
        /* Here readers find other formats, or follow more offsets. */
        {"0001 0000 000a 0000*2 ^0004 0000", RULE_TABLE_FORMAT_UNREADABLE,
         .field = "glyphClassDef.format", .also = RULE_GDEF_OLD_HEADER},
        {"0001 0002 ^000a 0000*2 0001 0000 0000", RULE_TABLE_OFFSET_INTO_HEADER,
         .field = "glyphClassDefOffset", .also = RULE_TABLE_FORMAT_UNREADABLE},
        {"0001 0000 ^" CLASS("0005") "0000*3", RULE_GDEF_GLYPH_CLASS,
         .field = "glyphClassDefOffset"},
        {"0001 0000 0000 {" ONE "0001 {0002 0001 0002}} 0000*2", .rule = RULE_NONE},
        {"0001 0000 0000 {" ONE "0001 {0002 0002 ^0002}} 0000*2", RULE_TABLE_UNSORTED,
         .field = "attachList.attachPoint[0].pointIndices[1]"},
        {"0001 0000 0000 {^" TWO "0001 {0000}} 0000*2", RULE_LAYOUT_COVERAGE_TOO_LARGE,
         .field = "attachList.coverageOffset"},
        {"0001 0000 0000*2 {^" ONE "0002 {0000} {0000}} 0000", RULE_LAYOUT_COVERAGE_TOO_SMALL,
         .field = "ligCaretList.coverageOffset"},
        {CARETS("0003 {0001 8000} {0002 0001} {0003 8000 0000}"), .rule = RULE_NONE},
        {CARETS("0003 {0003 0005 0000} {0002 0001} ^{0001 0004}"), RULE_GDEF_CARETS_UNSORTED,
         .field = IN_CARETS "caretValueOffsets[2]"},
        {CARETS("0001 {^0004 0000}"), RULE_TABLE_FORMAT_UNREADABLE,
         .field = IN_CARETS "caretValue[0].format"},
        {"0001 0002 0000*4 {^0002 0000}", RULE_TABLE_FORMAT_UNREADABLE,
         .field = "markGlyphSetsDef.format"},
    };
    expect_rows("GDEF", rows, COUNT_OF(rows));
}

#define DEVICE(device) CARETS("0001 {0003 0000 {" device "}}")
#define VARIED(device)                                                                             \
    ONE_AXIS "0001 0003 0000*2 {" ONE "0001 {0001 {0003 0000 {" device "}}}} 0000*2" STORE
#define IN_DEVICE IN_CARETS "caretValue[0].device."

static void devices(void **state) {
    (void)state;
    static const table_row rows[] = {
        {DEVICE("0009 0010 0001 ffff"), .rule = RULE_NONE},
        {DEVICE("0009 000d 0002 ffff f000"), .rule = RULE_NONE},
        {DEVICE("0009 0009 0003 ff00"), .rule = RULE_NONE},
        {DEVICE("0009 0009 0003 ^ff80"), RULE_TABLE_RESERVED_BITS,
         .field = IN_DEVICE "deltaValue[0]"},
        {CARETS("0001 {0003 0000 ^{0009 0011 0001 ffff}}"), RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_CARETS "caretValue[0].deviceOffset"},
        {DEVICE("^000a 0009 0001"), RULE_LAYOUT_RANGE_INVERTED, .field = IN_DEVICE "startSize"},
        {DEVICE("0009 0009 ^0004"), RULE_TABLE_FORMAT_UNREADABLE, .field = IN_DEVICE "deltaFormat"},
        {DEVICE("0000 0000 ^8000"), RULE_LAYOUT_VARIATION_INDEX_UNUSED,
         .field = IN_DEVICE "deltaFormat"},
        {VARIED("0000 0001 8000"), RULE_NONE, .outlines = WITH_CFF},
        {VARIED("0000 ^0002 8000"), RULE_DELTA_SET_INNER, .field = IN_DEVICE "deltaSetInnerIndex",
         .outlines = WITH_CFF},
        {VARIED("0009 0009 ^0003 0100"), RULE_LAYOUT_DEVICE_IN_VARIABLE_FONT,
         .field = IN_DEVICE "deltaFormat", .outlines = WITH_CFF},
    };
    expect_rows("GDEF", rows, COUNT_OF(rows));
}

/* Many glyphs share one AttachPoint table. The Coverage is empty, which is the other finding. */
#define SHARED(offsets, points) "^0001 0000 0000 {{0001 0000} " offsets " " points "} 0000*2"

static void sharing_is_limited(void **state) {
    (void)state;
    static const table_row rows[] = {
        /* With n offsets the table has 1926 + 2n bytes, and unfolds to 20 + 1908n. */
        {SHARED("0045 008e*69", "03b8 0001..03b8"), RULE_NONE,
         .also = RULE_LAYOUT_COVERAGE_TOO_SMALL},
        {SHARED("0046 0090*70", "03b8 0001..03b8"), RULE_LAYOUT_SHARING,
         .also = RULE_LAYOUT_COVERAGE_TOO_SMALL},
    };
    expect_rows("GDEF", rows, COUNT_OF(rows));
}

/* Two classes, and two ClassDefs. The first has glyphs 1 and 2. */
#define MERG(entries, offsets, second)                                                             \
    "0000 0002 000a 0002 000e " entries " " offsets " 0001 0001 0002 0001 0001 " second

static void merge_classes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0000*4", .rule = RULE_NONE},
        {MERG("77 00 00 00", "0012 001c", "0002 0001 0003 0007 0009"), .rule = RULE_NONE},
        {MERG("00*4", "0012 001c", "0002 0000"), .rule = RULE_NONE},
        {MERG("00*4", "0012 ^001c", "0002 0001 0002 0007 0001"), RULE_LAYOUT_RANGES_UNSORTED,
         .field = "offsetToClassDef.classDefOffsets[1]"},
        {MERG("00*4", "001c ^0012", "0002 0002 0000*3 0001 0001 0001"), RULE_LAYOUT_RANGES_UNSORTED,
         .field = "offsetToClassDef.classDefOffsets[1]"},
        {MERG("00*3 ^08", "0012 001c", "0002 0000"), RULE_TABLE_RESERVED_BITS,
         .field = "mergeData.mergeEntries[3]"},
        {"0000 0002 ^000a 0000 0000 00*3", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "mergeDataOffset"},
    };
    expect_rows("MERG", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(headers),
        cmocka_unit_test(scripts),
        cmocka_unit_test(features),
        cmocka_unit_test(feature_variations),
        cmocka_unit_test(lookup_flags),
        cmocka_unit_test(coverages_and_classes),
        cmocka_unit_test(glyph_definitions),
        cmocka_unit_test(devices),
        cmocka_unit_test(sharing_is_limited),
        cmocka_unit_test(merge_classes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
