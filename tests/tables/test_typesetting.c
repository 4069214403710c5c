/* kern, BASE, JSTF and MATH. */
#include "check.h"
#include "tests/tables/layout_text.h"
#include "tests/tables/rows.h"

/* ---- kern ---- */

/* With CFF outlines the table itself is a finding. Every row may also break `also`. */
static void expect_kern(const table_row *rows, size_t count, rule_id also) {
    for (size_t i = 0; i < count; i++) {
        table_row row = rows[i];
        row.outlines = WITH_TRUETYPE;
        row.also = also;
        expect_rows("kern", &row, 1);
    }
}

#define ONE_PAIR " 0001 0006 0000 0000 0001 0002 ffce "
#define SOUND_SUBTABLE " 0000 0014 0001" ONE_PAIR
#define TWO_PAIRS(pairs) "0000 0001 0000 001a 0001 0002 000c 0001 0000 " pairs
#define IN_PAIRS "subtables[0].format0."

static void kern_subtables(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0000", .rule = RULE_NONE},
        {"0000 0002" SOUND_SUBTABLE "0000 0014 000f" ONE_PAIR, .rule = RULE_NONE},
        {"0000 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"^0002 0001" SOUND_SUBTABLE, RULE_TABLE_VERSION, .field = "version"},
        {"0000 ^0002" SOUND_SUBTABLE "0000 0014 00", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "nTables"},
        {"0000 0001" SOUND_SUBTABLE "^" SOUND_SUBTABLE, RULE_TABLE_TRAILING_BYTES, .field = NULL},
        {"0000 0002" SOUND_SUBTABLE "^0001 0014 0001" ONE_PAIR, RULE_TABLE_VERSION,
         .field = "subtables[1].version"},
        {"0000 0001 0000 ^0015 0001" ONE_PAIR, RULE_TABLE_LENGTH_OUT_OF_BOUNDS,
         .field = "subtables[0].length"},
        {"0000 0001 0000 000e 0001 0000*4", .rule = RULE_NONE},
        {"0000 0002 0000 ^000d 0001 0000*4" SOUND_SUBTABLE, RULE_TABLE_LENGTH_TOO_SMALL,
         .field = "subtables[0].length"},
        {"0000 0002 0000 ^0000 0001 0000*4", RULE_TABLE_LENGTH_TOO_SMALL,
         .field = "subtables[0].length"},
        {"0000 0001 0000 0014 ^0011" ONE_PAIR, RULE_TABLE_RESERVED_BITS,
         .field = "subtables[0].coverage"},
        {"0000 0001 0000 0014 ^0101" ONE_PAIR, RULE_TABLE_FORMAT_UNREADABLE,
         .field = "subtables[0].format"},
        {"0000 0001 0000 0014 ^0301" ONE_PAIR, RULE_TABLE_FORMAT_UNREADABLE,
         .field = "subtables[0].format"},
        {"0000 0400 (" SOUND_SUBTABLE ")*1024", .rule = RULE_NONE},
        {"0000 ^0401 (" SOUND_SUBTABLE ")*1025", RULE_KERN_TOO_MANY_SUBTABLES, .field = "nTables"},
    };
    expect_kern(rows, COUNT_OF(rows), RULE_NONE);
    const table_row with_cff = {"0000 0000", RULE_KERN_WITH_CFF, AT_TAG, .outlines = WITH_CFF};
    expect_rows("kern", &with_cff, 1);
}

static void kern_pairs(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TWO_PAIRS("0001 0007 0001 0007 0000 0001"), .rule = RULE_NONE},
        {TWO_PAIRS("0001 0007 0001 ffff ffff 0000"), .rule = RULE_NONE},
        {TWO_PAIRS("0001 0007 0001 ^0008 0000 0001"), RULE_KERN_GLYPH_MISSING,
         .field = IN_PAIRS "kernPairs[1].left"},
        {TWO_PAIRS("0001 ^0008 0001 0007 0000 0001"), RULE_KERN_GLYPH_MISSING,
         .field = IN_PAIRS "kernPairs[0].right"},
        {TWO_PAIRS("0001 0002 0001 ^0001 0002 0001"), RULE_KERN_PAIRS_UNSORTED,
         .field = IN_PAIRS "kernPairs[1].left"},
        {"0000 0001 0000 0013 0001 ^" ONE_PAIR, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_PAIRS "nPairs"},
        {"0000 0001 0000 0014 0001 ^ffff 0000*6", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_PAIRS "nPairs"},
        {"0000 0001 0000 0015 0001" ONE_PAIR "^00", RULE_KERN_SPARE_BYTES,
         .field = "subtables[0].format0"},
        {"0000 0001 0000 0014 0001 0001 ^000c 0000 0000 0000*3", RULE_KERN_SEARCH_FIELD,
         .field = IN_PAIRS "searchRange"},
        {"0000 0001 0000 0014 0001 0001 0006 ^0001 0000 0000*3", RULE_KERN_SEARCH_FIELD,
         .field = IN_PAIRS "entrySelector"},
        {"0000 0001 0000 0020 0001 0003 000c 0001 ^0001 0001..0006 0007*3", RULE_KERN_SEARCH_FIELD,
         .field = IN_PAIRS "rangeShift"},
    };
    expect_kern(rows, COUNT_OF(rows), RULE_NONE);
}

/* The font has 128 glyphs, and its first subtable this many of their pairs. */
static check_result check_long_list(uint32_t pairs, bool last) {
    table_set set = tables_around(CFF(.glyphs = "[128] endchar"), 128);
    bytes *kern = &tables_put_hex(&set, "kern", last ? "0000 0001 0000" : "0000 0002 0000")->data;
    const uint32_t fields[] = {14 + 6 * pairs, 1, pairs, 6 * 8192, 13, 6 * (pairs - 8192)};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        bytes_put_be(kern, fields[i] & 0xFFFF, 2);
    }
    for (uint32_t i = 0; i < pairs; i++) {
        bytes_put_be(kern, i / 128 << 16 | i % 128, 4);
        bytes_put_be(kern, 1, 2);
    }
    bytes_put_hex(kern, last ? "" : SOUND_SUBTABLE);
    bytes font = sfnt_build(&set);
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    check_result result = check_font(font, &gate);
    for (size_t i = 0; i < result.finding_count; i++) {
        result.findings[i].offset -= tables_find(&set, "kern")->data_at;
    }
    bytes_free(&font);
    tables_release(&set);
    return result;
}

static void only_the_last_kern_length_may_wrap(void **state) {
    (void)state;
    static const struct {
        uint32_t pairs;
        rule_id rule;
        size_t at;
        bool last, passes;
    } rows[] = {
        {10920, RULE_NONE, 0, true, true},
        {10922, RULE_TABLE_LENGTH_TOO_SMALL, 6, true, false},
        {10923, RULE_KERN_LENGTH_OVERFLOW, 6, true, true},
        {10923, RULE_TABLE_ARRAY_OUT_OF_BOUNDS, 10, false, false},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_result result = check_long_list(rows[i].pairs, rows[i].last);
        if (rows[i].rule) {
            expect_among("long list", &result, rows[i].rule, rows[i].at);
        } else {
            expect_absent("long list", &result, RULE_KERN_LENGTH_OVERFLOW);
        }
        assert_int_equal(result_verdict(&result), rows[i].passes ? VERDICT_PASS : VERDICT_FAIL);
        result_free(&result);
    }
}

/* Two rows of two values. Each class table has one glyph. */
#define CLASSES(offsets, left, right, values)                                                      \
    "0000 0001 0000 0022 0201 0004 " offsets " " left " " right " " values
#define PLACED(left, right, values) CLASSES("000e 0014 001a", left, right, values)
#define LEFT "0007 0001 0004"
#define RIGHT "0007 0001 0002"
#define VALUES "0000*3 ffce"
#define IN_CLASSES "subtables[0].format2."

static void kern_classes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0001 0000 0022 ^0201 0004 000e 0014 001a " LEFT " " RIGHT " " VALUES,
         RULE_KERN_CLASS_FORMAT, .field = "subtables[0].format"},
        {PLACED("^0008 0001 0004", RIGHT, VALUES), RULE_KERN_GLYPH_MISSING,
         .field = IN_CLASSES "leftClass.firstGlyph"},
        {PLACED("0007 0001 ^0002", RIGHT, VALUES), RULE_KERN_CLASS_VALUE,
         .field = IN_CLASSES "leftClass.classValues[0]"},
        {PLACED(LEFT, "0007 0001 ^0001", VALUES), RULE_KERN_CLASS_VALUE,
         .field = IN_CLASSES "rightClass.classValues[0]"},
        {PLACED("0007 0001 0000", "0007 0001 ^0004", VALUES), RULE_KERN_CLASS_VALUE,
         .field = IN_CLASSES "rightClass.classValues[0]"},
        {PLACED(LEFT, "0000 ^0006 0002", VALUES), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_CLASSES "rightClass.nGlyphs"},
        {PLACED(LEFT, RIGHT, "0000 ^0001 0000 0001"), RULE_KERN_CLASS_ZERO,
         .field = IN_CLASSES "kerningArray.values[1]"},
        {PLACED(LEFT, RIGHT, "0000 0000 ^0001 0001"), RULE_KERN_CLASS_ZERO,
         .field = IN_CLASSES "kerningArray.values[2]"},
        {CLASSES("000e 0014 ^001a", "0007 0001 0008", RIGHT, VALUES),
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = IN_CLASSES "kerningArrayOffset"},
        {CLASSES("000e 0014 ^001b", LEFT, RIGHT, VALUES) " 00", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_CLASSES "kerningArrayOffset"},
        {CLASSES("^0000 0014 001a", LEFT, RIGHT, VALUES), RULE_TABLE_OFFSET_NULL,
         .field = IN_CLASSES "leftClassOffset"},
        {"0000 0001 0000 001c 0201 0000 000e 0014 001a 0007 0001 0000 0007 0001 0000 0000",
         .rule = RULE_NONE},
    };
    expect_kern(rows, COUNT_OF(rows), RULE_KERN_CLASS_FORMAT);
}

#define APPLE(subtable) "00010000 00000001 " subtable
#define APPLE_CLASSES(left) APPLE("00000024 0002 0000 0004 0010 0016 001c " left RIGHT " " VALUES)
#define INDEXES(counts, left, right, indexes)                                                      \
    APPLE("00000028 0003 0000 " counts " 0000 ffce " left " " right " " indexes)
#define COUNTS "0008 02 02 03 00"
#define IN_INDEXES "subtables[0].format3."

static void apple_kern(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"^00010000 00000000", RULE_KERN_APPLE_FORM, .field = "version"},
        {"^00010001 00000000", RULE_TABLE_FORMAT_UNREADABLE, .field = "version"},
        {"00010000 ^ffffffff 00000016 0000 0000" ONE_PAIR, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "nTables"},
        {APPLE("0000001c e000 0000" ONE_PAIR "ffff ffff 0000"), .rule = RULE_NONE},
        {APPLE("0000001d 0000 0000" ONE_PAIR "^ffff ffff 0000 00"), RULE_KERN_SPARE_BYTES,
         .field = "subtables[0].format0"},
        {APPLE("^00000017 0000 0000" ONE_PAIR), RULE_TABLE_LENGTH_OUT_OF_BOUNDS,
         .field = "subtables[0].length"},
        {APPLE("00000016 ^0100 0000" ONE_PAIR), RULE_TABLE_RESERVED_BITS,
         .field = "subtables[0].coverage"},
        {APPLE("00000008 00 ^04 0000"), RULE_TABLE_FORMAT_UNREADABLE,
         .field = "subtables[0].format"},
        {"00010000 00000400 (00000016 0000 0000" ONE_PAIR ")*1024", .rule = RULE_NONE},
        {"00010000 ^00000401 (00000016 0000 0000" ONE_PAIR ")*1025", RULE_KERN_TOO_MANY_SUBTABLES,
         .field = "nTables"},
        {APPLE_CLASSES("0007 0001 0020 "), .rule = RULE_NONE},
        {APPLE_CLASSES("0007 0001 ^0018 "), RULE_KERN_CLASS_VALUE,
         .field = IN_CLASSES "leftClass.classValues[0]"},
        {INDEXES(COUNTS, "01*8", "02*8", "01*6"), .rule = RULE_NONE},
        {INDEXES(COUNTS, "01*7 ^02", "02*8", "01*6"), RULE_KERN_INDEX,
         .field = IN_INDEXES "leftClass[7]"},
        {INDEXES(COUNTS, "01*8", "^03 02*7", "01*6"), RULE_KERN_INDEX,
         .field = IN_INDEXES "rightClass[0]"},
        {INDEXES(COUNTS, "01*8", "02*8", "01*5 ^02"), RULE_KERN_INDEX,
         .field = IN_INDEXES "kernIndex[5]"},
        {INDEXES("^0007 02 02 03 00", "01*8", "01*8", "01*6"), RULE_KERN_GLYPH_COUNT,
         .field = IN_INDEXES "glyphCount"},
        {INDEXES("0008 02 02 03 ^01", "01*8", "02*8", "01*6"), RULE_TABLE_RESERVED,
         .field = IN_INDEXES "flags"},
        {INDEXES("0008 02 ^03 03 00", "01*8", "02*8", "01*6"), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_INDEXES "leftClassCount"},
    };
    expect_kern(rows, COUNT_OF(rows), RULE_KERN_APPLE_FORM);
}

static void a_state_table_leaves_kern_unchecked(void **state) {
    (void)state;
    check_options options;
    options_init(&options, PROFILE_GATE);
    options.scan.require_checked = true;
    for (int states = 0; states < 2; states++) {
        table_set set = whole_font(false);
        tables_put_hex(&set, "kern",
                       states ? APPLE("00000010 0001 0000 00000000 00000000")
                              : APPLE("00000010 0000 0000 00000000 00000000"));
        bytes font = sfnt_build(&set);
        check_result result = check_font(font, &options);
        assert_int_equal(result_verdict(&result), states ? VERDICT_UNCHECKED : VERDICT_PASS);
        result_free(&result);
        bytes_free(&font);
        tables_release(&set);
    }
}

/* ---- BASE ---- */

#define COORD " {0001 0000} "
#define AXIS(tags, scripts) "0001 0000 {" tags " {" scripts "}} 0000"
#define BASELINES "{0002 'ideo' 'romn'}"
#define BASE_SCRIPT(script) AXIS(BASELINES, "0001 'latn' {" script "}")
#define BASE_VALUES(values) BASE_SCRIPT("{" values "} 0000 0000")
#define EXTENTS(extents) BASE_SCRIPT("0000 {" extents "} 0000")
#define VARIED_BASE(index, store)                                                                  \
    ONE_AXIS "0001 0001 0000 {{0000} {0001 'latn' {0000 {{0003 0000 {" index " 8000}} 0000 0000} " \
             "0000}}} " store
#define IN_BASE_SCRIPT ".baseScriptList.baseScriptRecords[0].baseScript."
#define IN_VALUES "horizAxis" IN_BASE_SCRIPT "baseValues."
#define IN_EXTENTS "horizAxis" IN_BASE_SCRIPT "defaultMinMax."
#define IN_INDEX "vertAxis" IN_BASE_SCRIPT "defaultMinMax.minCoord.device."

static void baselines(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 0000 0000 0000", .rule = RULE_NONE},
        {"0001 0001 0000 0000 00000000", .rule = RULE_NONE},
        {"^0002 0000 0000 0000", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {"0001 ^0002 0000 0000 00000000", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0000 0000 {{0000} ^0000}", RULE_TABLE_OFFSET_NULL,
         .field = "vertAxis.baseScriptListOffset"},
        {AXIS("^0000", "0001 'latn' {{0000 0000} 0000 0000}"), RULE_BASE_NO_TAG_LIST,
         .field = "horizAxis.baseTagListOffset"},
        {AXIS("{0002 'romn' ^'ideo'}", "0000"), RULE_TABLE_UNSORTED,
         .field = "horizAxis.baseTagList.baselineTags[1]"},
        {AXIS("{0001 ^'rom' 00}", "0000"), RULE_LAYOUT_TAG_INVALID,
         .field = "horizAxis.baseTagList.baselineTags[0]"},
        {AXIS("{0000}", "0002 'latn' {0000*3} ^'latn' {0000*3}"), RULE_TABLE_UNSORTED,
         .field = "horizAxis.baseScriptList.baseScriptRecords[1].baseScriptTag"},
        {AXIS("{0000}", "0001 ^'lat' 00 {0000*3}"), RULE_LAYOUT_TAG_INVALID,
         .field = "horizAxis.baseScriptList.baseScriptRecords[0].baseScriptTag"},
        {BASE_VALUES("0001 0002" COORD "{0002 0000 0007 0000}"), .rule = RULE_NONE},
        {BASE_VALUES("^0002 0002" COORD COORD), RULE_BASE_DEFAULT_BASELINE,
         .field = IN_VALUES "defaultBaselineIndex"},
        {BASE_VALUES("0000 ^0001" COORD), RULE_BASE_COORDS_TOO_FEW,
         .field = IN_VALUES "baseCoordCount"},
        {BASE_VALUES("0000 ^0003" COORD COORD COORD), RULE_BASE_COORDS_TOO_MANY,
         .field = IN_VALUES "baseCoordCount"},
        {AXIS("{0000}", "0001 'latn' {{0000 0000} 0000 0000}"), .rule = RULE_NONE},
        {AXIS("{0000}", "0001 'latn' {{^0001 0000} 0000 0000}"), RULE_BASE_DEFAULT_BASELINE,
         .field = IN_VALUES "defaultBaselineIndex"},
        /* The values are not blamed for the list that they follow. */
        {AXIS("{^0100}", "0001 'latn' {{0005 0001" COORD "} 0000 0000}"),
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "horizAxis.baseTagList.baseTagCount"},
        {BASE_VALUES("0000 0002" COORD "^0000"), RULE_TABLE_OFFSET_NULL,
         .field = IN_VALUES "baseCoordOffsets[1]"},
        {EXTENTS("{0002 0000 ^0008 0000} 0000 0000"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = IN_EXTENTS "minCoord.referenceGlyph"},
        {EXTENTS("0000 {^0004 0000} 0000"), RULE_TABLE_FORMAT_UNREADABLE,
         .field = IN_EXTENTS "maxCoord.format"},
        {EXTENTS("0000 0000 0002 'sups'" COORD COORD "^'subs' 0000 0000"), RULE_TABLE_UNSORTED,
         .field = IN_EXTENTS "featMinMaxRecords[1].featureTag"},
        {EXTENTS("0000 0000 0001 ^'sup' 00 0000 0000"), RULE_LAYOUT_TAG_INVALID,
         .field = IN_EXTENTS "featMinMaxRecords[0].featureTag"},
        {BASE_SCRIPT("0000 0000 0001 ^'RUS' 00 {0000*3}"), RULE_LAYOUT_TAG_INVALID,
         .field = "horizAxis" IN_BASE_SCRIPT "baseLangSysRecords[0].baseLangSysTag"},
        {VARIED_BASE("0000 0001", STORE), RULE_NONE, .outlines = WITH_CFF},
        {VARIED_BASE("0000 ^0002", STORE), RULE_DELTA_SET_INNER,
         .field = IN_INDEX "deltaSetInnerIndex", .outlines = WITH_CFF},
        /* GDEF's store is not BASE's. */
        {"GDEF:0001 0003 0000*5" STORE ";" VARIED_BASE("^0000 0001", "00000000"),
         RULE_DELTA_SET_NO_STORE, .field = IN_INDEX "deltaSetOuterIndex", .outlines = WITH_CFF},
    };
    expect_rows("BASE", rows, COUNT_OF(rows));
}

/* ---- JSTF ---- */

#define NO_SUBTABLES " {0001 0000 0000} "
#define GSUB_OF_2 "GSUB:" LOOKUPS("0002" NO_SUBTABLES NO_SUBTABLES) ";"
#define GPOS_OF_1 "GPOS:" LOOKUPS("0001" NO_SUBTABLES) ";"
#define JSTF_SCRIPT(script) "0001 0000 0001 'arab' {" script "}"
#define PRIORITY(offsets) JSTF_SCRIPT("0000 {0001 {" offsets "}} 0000")
#define MAXIMUM(lookup) PRIORITY("0000*9 {0001 " lookup "}")
#define IN_JSTF_SCRIPT "jstfScriptRecords[0].jstfScript."
#define IN_PRIORITY IN_JSTF_SCRIPT "defJstfLangSys.jstfPriority[0]."
#define IN_MAXIMUM IN_PRIORITY "extensionJstfMax."

static void justification(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 0000 0000", .rule = RULE_NONE},
        {"0001 ^0001 0000", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0000 0002 'thai' {0000*3} ^'arab' {0000*3}", RULE_TABLE_UNSORTED,
         .field = "jstfScriptRecords[1].jstfScriptTag"},
        {"0001 0000 0001 ^'ara' 00 {0000*3}", RULE_LAYOUT_TAG_INVALID,
         .field = "jstfScriptRecords[0].jstfScriptTag"},
        {JSTF_SCRIPT("{0002 0001 0007} 0000 0001 'FAR' 20 {0000}"), .rule = RULE_NONE},
        {JSTF_SCRIPT("{0002 0001 ^0008} 0000 0000"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = IN_JSTF_SCRIPT "extenderGlyph.extenderGlyphs[1]"},
        {JSTF_SCRIPT("{0002 0001 ^0001} 0000 0000"), RULE_TABLE_UNSORTED,
         .field = IN_JSTF_SCRIPT "extenderGlyph.extenderGlyphs[1]"},
        {JSTF_SCRIPT("0000 0000 0001 ^'FAR' 00 {0000}"), RULE_LAYOUT_TAG_INVALID,
         .field = IN_JSTF_SCRIPT "jstfLangSysRecords[0].jstfLangSysTag"},
        {GSUB_OF_2 GPOS_OF_1 PRIORITY("{0001 0001} {0001 0001} {0001 0000} {0001 0000} 0000 "
                                      "{0001 0001} {0001 0001} {0001 0000} {0001 0000} 0000"),
         .rule = RULE_NONE},
        {GSUB_OF_2 PRIORITY("{0001 ^0002} 0000*9"), RULE_JSTF_LOOKUP_INDEX,
         .field = IN_PRIORITY "gsubShrinkageEnable.lookupIndices[0]"},
        {GSUB_OF_2 PRIORITY("{0002 0001 ^0000} 0000*9"), RULE_TABLE_UNSORTED,
         .field = IN_PRIORITY "gsubShrinkageEnable.lookupIndices[1]"},
        /* One list is held against both tables. */
        {GSUB_OF_2 GPOS_OF_1 PRIORITY("0014 0000*7 0014 0000 0001 ^0001"), RULE_JSTF_LOOKUP_INDEX,
         .field = IN_PRIORITY "gposExtensionDisable.lookupIndices[0]"},
        {PRIORITY("0000*2 {0001 ^0000} 0000*7"), RULE_JSTF_LOOKUP_INDEX,
         .field = IN_PRIORITY "gposShrinkageEnable.lookupIndices[0]"},
        {MAXIMUM(LOOKUP("0001", "0001" ONE "0004 0168")), .rule = RULE_NONE},
        {MAXIMUM("{0009 0000 0000}"), .rule = RULE_NONE},
        {MAXIMUM(LOOKUP("0001", "0002 ^" TWO "0004 0001 0168")), RULE_LAYOUT_COVERAGE_TOO_LARGE,
         .field = IN_MAXIMUM "lookup[0].subtable[0].coverageOffset"},
        {MAXIMUM("^" LOOKUP("0007", "0003 0001 0000" ONE)), RULE_JSTF_CONTEXTUAL_LOOKUP,
         .field = IN_MAXIMUM "lookupOffsets[0]"},
        {MAXIMUM("^" LOOKUP("0009", "0001 0008 [0003 0000 0001" ONE "0000 0000]")),
         RULE_JSTF_CONTEXTUAL_LOOKUP, .field = IN_MAXIMUM "lookupOffsets[0]"},
        {GPOS_OF_1 MAXIMUM(LOOKUP("0007", "0003 0001 0001" ONE "0000 ^0000")),
         RULE_LAYOUT_LOOKUP_INDEX, .also = RULE_JSTF_CONTEXTUAL_LOOKUP,
         .field = IN_MAXIMUM "lookup[0].subtable[0].seqLookupRecords[0].lookupListIndex"},
    };
    expect_rows("JSTF", rows, COUNT_OF(rows));
}

/* ---- MATH ---- */

#define CONSTANTS "{0000*107}"
#define MATH(constants, info, variants) "0001 0000 " constants " {" info "} {" variants "}"
#define GLYPH_INFO(info) MATH(CONSTANTS, info, "0000*5")
#define MATH_KERN(kern) GLYPH_INFO("0000*3 {" ONE "0001 0000*3 {" kern "}}")
#define VARIANTS(variants) MATH(CONSTANTS, "0000*4", variants)
#define CONSTRUCTION(construction) VARIANTS("0014" ONE "0000 0001 0000 {" construction "}")
#define PARTS(parts) CONSTRUCTION("{0000 0000 " parts "} 0000")
#define IN_KERN "mathGlyphInfo.mathKernInfo.mathKernInfoRecords[0].bottomLeftMathKern."
#define IN_CONSTRUCTION "mathVariants.vertGlyphConstruction[0]."
#define IN_PART IN_CONSTRUCTION "glyphAssembly.partRecords"

static void math_measures(void **state) {
    (void)state;
    static const table_row rows[] = {
        {GLYPH_INFO("0000*4"), .rule = RULE_NONE},
        {"0001 ^0001" CONSTANTS "{0000*4} {0000*5}", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0000 ^0000 {0000*4} {0000*5}", RULE_MATH_SUBTABLE_MISSING,
         .field = "mathConstantsOffset"},
        {"0001 0000" CONSTANTS "{0000*4} ^0000", RULE_MATH_SUBTABLE_MISSING,
         .field = "mathVariantsOffset"},
        {"0001 0000 000a 000a 000a 00*214", .rule = RULE_NONE},
        {"0001 0000 ^000a 000a 000a 00*213", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "mathConstantsOffset"},
        {MATH("{0000*105 {^000a 0009 0001} 0000}", "0000*4", "0000*5"), RULE_LAYOUT_RANGE_INVERTED,
         .field = "mathConstants.radicalKernAfterDegree.device.startSize"},
        {GLYPH_INFO("{" ONE "0001 0005 {0009 0009 0001 4000}} {0000 0000}" TWO "{0000 0000}"),
         .rule = RULE_NONE},
        {GLYPH_INFO("{^" TWO "0001 0000*2} 0000*3"), RULE_LAYOUT_COVERAGE_TOO_LARGE,
         .field = "mathGlyphInfo.mathItalicsCorrectionInfo.italicsCorrectionCoverageOffset"},
        {GLYPH_INFO("0000 {^" ONE "0002 0000*4} 0000*2"), RULE_LAYOUT_COVERAGE_TOO_SMALL,
         .field = "mathGlyphInfo.mathTopAccentAttachment.topAccentCoverageOffset"},
        {GLYPH_INFO("0000*3 {^0000 0001 0000*4}"), RULE_TABLE_OFFSET_NULL,
         .field = "mathGlyphInfo.mathKernInfo.mathKernCoverageOffset"},
        {MATH_KERN("0002 ffff 0000 0001 0000 0000*6"), .rule = RULE_NONE},
        {MATH_KERN("0002 0001 0000 ^ffff 0000 0000*6"), RULE_TABLE_UNSORTED,
         .field = IN_KERN "correctionHeight[1].value"},
        {MATH_KERN("^0001 0001 0000 0000*3"), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_KERN "heightCount"},
    };
    expect_rows("MATH", rows, COUNT_OF(rows));
}

static void math_variants(void **state) {
    (void)state;
    static const table_row rows[] = {
        {CONSTRUCTION("0000 0001 0007 0100"), .rule = RULE_NONE},
        {CONSTRUCTION("0000 0001 ^0008 0100"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = IN_CONSTRUCTION "mathGlyphVariantRecords[0].variantGlyph"},
        {VARIANTS("0014 0000 ^" TWO "0000 0001 {0000 0000}"), RULE_LAYOUT_COVERAGE_TOO_LARGE,
         .field = "mathVariants.horizGlyphCoverageOffset"},
        {VARIANTS("0014 ^" ONE "0000 0000 0000"), RULE_LAYOUT_COVERAGE_TOO_LARGE,
         .field = "mathVariants.vertGlyphCoverageOffset"},
        {VARIANTS("0014" ONE "0000 0001 0000 ^0000"), RULE_TABLE_OFFSET_NULL,
         .field = "mathVariants.vertGlyphConstructionOffsets[0]"},
        {PARTS("0002 0007 0000 0014 0001 0000 0001 0014 0000 0001 0000"), .rule = RULE_NONE},
        {PARTS("0001 ^0008 0000*4"), RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = IN_PART "[0].glyphID"},
        {PARTS("0001 0000*4 ^0002"), RULE_TABLE_RESERVED_BITS, .field = IN_PART "[0].partFlags"},
        {PARTS("0002 0007 0000 ^0013 0100 0000 0001 0014 0000 0100 0000"),
         RULE_MATH_CONNECTOR_SHORT, .field = IN_PART "[0].endConnectorLength"},
        {PARTS("0001 0001 ^0013 0014 0100 0001"), RULE_MATH_CONNECTOR_SHORT,
         .field = IN_PART "[0].startConnectorLength"},
        {PARTS("0001 0001 0014 0014 0015 0001"), .rule = RULE_NONE},
        {PARTS("0001 0001 0014 0014 ^0014 0001"), RULE_MATH_ASSEMBLY_STUCK,
         .field = IN_PART "[0].fullAdvance"},
        {PARTS("0002 0001 0014 0014 0000 0001 0001 0014 0014 0029 0001"), .rule = RULE_NONE},
        {PARTS("0002 0001 0014 0014 ^0000 0001 0001 0014 0014 0028 0001"), RULE_MATH_ASSEMBLY_STUCK,
         .field = IN_PART "[0].fullAdvance"},
    };
    expect_rows("MATH", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kern_subtables),
        cmocka_unit_test(kern_pairs),
        cmocka_unit_test(only_the_last_kern_length_may_wrap),
        cmocka_unit_test(kern_classes),
        cmocka_unit_test(apple_kern),
        cmocka_unit_test(a_state_table_leaves_kern_unchecked),
        cmocka_unit_test(baselines),
        cmocka_unit_test(justification),
        cmocka_unit_test(math_measures),
        cmocka_unit_test(math_variants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
