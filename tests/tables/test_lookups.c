/* The subtables of GSUB and GPOS, and the calls between their lookups. */
#include "tests/support/subtables.h"
#include "tests/tables/layout_text.h"
#include "tests/tables/rows.h"

#include <stdio.h>

#define BAD_GLYPH RULE_TABLE_GLYPH_OUT_OF_RANGE
#define TOO_LARGE RULE_LAYOUT_COVERAGE_TOO_LARGE
#define TOO_SMALL RULE_LAYOUT_COVERAGE_TOO_SMALL

/* A feature has the lookups that are listed, or the first. */
#define USED(count, indexes, lookups)                                                              \
    LISTS("0000", "0001 'ccmp' {0000 " count " " indexes "}", lookups)
#define APPLIED(lookups) USED("0001", "0000", lookups)

static void substitutions(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SUBTABLE("0001", "0002" TWO "0002 0000 0007"), .rule = RULE_NONE},
        {SUBTABLE("0001", "0002" TWO "0002 0000 ^0008"), BAD_GLYPH,
         .field = IN_SUBTABLE "substituteGlyphIDs[1]"},
        {SUBTABLE("0001", "0002 ^" TWO "0001 0000"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset"},
        {SUBTABLE("0001", "0002 ^" ONE "0002 0000 0000"), TOO_SMALL,
         .field = IN_SUBTABLE "coverageOffset"},
        /* Both the index and the number of glyphs count. */
        {SUBTABLE("0001", "0002 ^{0002 0002 0001 0001 0000 0003 0003 0000} 0001 0000"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset", .also = RULE_LAYOUT_COVERAGE_INDEX},
        {SUBTABLE("0001", "0002 ^{0002 0001 0001 0001 0001} 0001 0000"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset", .also = RULE_LAYOUT_COVERAGE_INDEX},

        {SUBTABLE("0002", "0001" ONE "0001 {0001 0007}"), .rule = RULE_NONE},
        {SUBTABLE("0002", "0001" ONE "0001 {^0000}"), RULE_GSUB_DELETES_GLYPH,
         .field = IN_SUBTABLE "sequence[0].glyphCount"},
        {SUBTABLE("0002", "0001" ONE "0001 {0001 ^0008}"), BAD_GLYPH,
         .field = IN_SUBTABLE "sequence[0].substituteGlyphIDs[0]"},
        {SUBTABLE("0002", "0001 ^" ONE "0000"), TOO_LARGE, .field = IN_SUBTABLE "coverageOffset"},

        {SUBTABLE("0003", "0001" ONE "0001 {0002 0007 0002}"), .rule = RULE_NONE},
        {SUBTABLE("0003", "0001" ONE "0001 {0001 ^0008}"), BAD_GLYPH,
         .field = IN_SUBTABLE "alternateSet[0].alternateGlyphIDs[0]"},
        {SUBTABLE("0003", "0001 ^" ONE "0000"), TOO_LARGE, .field = IN_SUBTABLE "coverageOffset"},

        {SUBTABLE("0004", "0001" ONE "0001 {0002 {0007 0002 0007} {0003 0001}}"),
         .rule = RULE_NONE},
        {SUBTABLE("0004", "0001" ONE "0001 {0001 {^0008 0001}}"), BAD_GLYPH,
         .field = IN_SUBTABLE "ligatureSet[0].ligature[0].ligatureGlyph"},
        {SUBTABLE("0004", "0001" ONE "0001 {0001 {0003 0002 ^0008}}"), BAD_GLYPH,
         .field = IN_SUBTABLE "ligatureSet[0].ligature[0].componentGlyphIDs[0]"},
        {SUBTABLE("0004", "0001" ONE "0001 {0001 {0003 ^0000}}"), RULE_LAYOUT_SEQUENCE_EMPTY,
         .field = IN_SUBTABLE "ligatureSet[0].ligature[0].componentCount"},
        {SUBTABLE("0004", "0001 ^" ONE "0000"), TOO_LARGE, .field = IN_SUBTABLE "coverageOffset"},

        {SUBTABLE("0008", "0001" ONE "0001" TWO "0001" TWO "0001 0007"), .rule = RULE_NONE},
        {SUBTABLE("0008", "0001" ONE "0000 0000 0001 ^0008"), BAD_GLYPH,
         .field = IN_SUBTABLE "substituteGlyphIDs[0]"},
        {SUBTABLE("0008", "0001 ^" ONE "0000 0000 0000"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset"},
        {LOOKUPS("0001 {^0009 0000 0000}"), RULE_LAYOUT_LOOKUP_TYPE,
         .field = IN_LOOKUP "lookupType"},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

#define EXTENDED_SINGLE " {0001 0001 [0001" ONE "0000]} "

static void extensions(void **state) {
    (void)state;
    static const table_row gsub[] = {
        {LOOKUPS("0001 {0007 0000 0002" EXTENDED_SINGLE EXTENDED_SINGLE "}"), .rule = RULE_NONE},
        {APPLIED("0001" LOOKUP("0007", "0001 0001 [0001" ONE "^0007]")), BAD_GLYPH,
         .field = IN_SUBTABLE "extension.deltaGlyphID"},
        {SUBTABLE("0007", "0001 ^0007 [0001 0001 [0001" ONE "0000]]"), RULE_LAYOUT_EXTENSION_NESTED,
         .field = IN_SUBTABLE "extensionLookupType"},
        {SUBTABLE("0007", "0001 ^0009 [0001]"), RULE_LAYOUT_LOOKUP_TYPE,
         .field = IN_SUBTABLE "extensionLookupType"},
        {LOOKUPS("0001 {0007 0000 0002" EXTENDED_SINGLE "^{0001 0002 [0001 {0001 0000} 0000]}}"),
         RULE_LAYOUT_EXTENSION_TYPES_MIXED, .field = IN_LOOKUP "subtableOffsets[1]"},
    };
    static const table_row gpos[] = {
        {LOOKUPS("0001 {0009 0000 0002" EXTENDED_SINGLE EXTENDED_SINGLE "}"), .rule = RULE_NONE},
        {SUBTABLE("0009", "0001 ^0009 [0001]"), RULE_LAYOUT_EXTENSION_NESTED,
         .field = IN_SUBTABLE "extensionLookupType"},
    };
    expect_rows("GSUB", gsub, COUNT_OF(gsub));
    expect_rows("GPOS", gpos, COUNT_OF(gpos));
}

/* The edits of these rows are a subtable. GSUB has it under `type`, and GPOS under type + 2. */
static void expect_contexts(unsigned type, const table_row *rows, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        char edits[400];
        table_row row = rows[i / 2];
        snprintf(edits, sizeof edits, SUBTABLE("%04x", "%s"), i % 2 ? type + 2 : type, row.edits);
        row.edits = edits;
        expect_rows(i % 2 ? "GPOS" : "GSUB", &row, 1);
    }
}

#define BY_GLYPH(rule) "0001" ONE "0001 {0001 {" rule "}}"
#define BY_CLASS(rule) "0002" ONE CLASS("0001") "0002 0000 {0001 {" rule "}}"
#define IN_RULE IN_SUBTABLE "seqRuleSet[0].seqRule[0]."
#define IN_CLASS_RULE IN_SUBTABLE "classSeqRuleSet[1].classSeqRule[0]."

static void contexts(void **state) {
    (void)state;
    static const table_row rows[] = {
        {BY_GLYPH("0002 0001 0007 0001 0001"), .rule = RULE_NONE},
        {BY_GLYPH("0002 0000 ^0008"), BAD_GLYPH, .field = IN_RULE "inputSequence[0]"},
        {BY_GLYPH("^0000 0001 0000 0001"), RULE_LAYOUT_SEQUENCE_EMPTY,
         .field = IN_RULE "glyphCount"},
        {BY_GLYPH("0002 0001 0007 ^0002 0001"), RULE_LAYOUT_SEQUENCE_INDEX,
         .field = IN_RULE "seqLookupRecords[0].sequenceIndex"},
        {BY_GLYPH("0001 0001 0000 ^0002"), RULE_LAYOUT_LOOKUP_INDEX,
         .field = IN_RULE "seqLookupRecords[0].lookupListIndex"},
        {"0001" ONE "0001 0000", .rule = RULE_NONE},
        {"0001" TWO "^0001 0000", RULE_LAYOUT_RULE_SET_COUNT,
         .field = IN_SUBTABLE "seqRuleSetCount"},
        {BY_CLASS("0002 0001 0009 0001 0001"), .rule = RULE_NONE},
        {BY_CLASS("^0000 0000"), RULE_LAYOUT_SEQUENCE_EMPTY, .field = IN_CLASS_RULE "glyphCount"},
        {BY_CLASS("0001 0002 0000 0001 ^0001 0001"), RULE_LAYOUT_SEQUENCE_INDEX,
         .field = IN_CLASS_RULE "seqLookupRecords[1].sequenceIndex"},
        {"0002" ONE CLASS("0001") "^0001 0000", RULE_LAYOUT_CLASS_WITHOUT_RULE_SET,
         .field = IN_SUBTABLE "classSeqRuleSetCount"},
        {"0003 0002 0001" ONE TWO "0001 0001", .rule = RULE_NONE},
        {"0003 ^0000 0000", RULE_LAYOUT_SEQUENCE_EMPTY, .field = IN_SUBTABLE "glyphCount"},
        {"0003 0001 0001" ONE "^0001 0001", RULE_LAYOUT_SEQUENCE_INDEX,
         .field = IN_SUBTABLE "seqLookupRecords[0].sequenceIndex"},
    };
    expect_contexts(5, rows, COUNT_OF(rows));
}

#define CHAINED_BY_CLASS(rule) "0002" ONE "0000" CLASS("0001") "0000 0002 0000 {0001 {" rule "}}"
#define IN_CHAINED_RULE IN_SUBTABLE "chainedSeqRuleSet[0].chainedSeqRule[0]."
#define IN_CHAINED_CLASS_RULE IN_SUBTABLE "chainedClassSeqRuleSet[1].chainedClassSeqRule[0]."

static void chained_contexts(void **state) {
    (void)state;
    static const table_row rows[] = {
        {BY_GLYPH("0001 0007 0002 0007 0001 0007 0001 0001 0001"), .rule = RULE_NONE},
        {BY_GLYPH("0001 ^0008 0001 0000 0000"), BAD_GLYPH,
         .field = IN_CHAINED_RULE "backtrackSequence[0]"},
        {BY_GLYPH("0000 0002 ^0008 0000 0000"), BAD_GLYPH,
         .field = IN_CHAINED_RULE "inputSequence[0]"},
        {BY_GLYPH("0000 0001 0001 ^0008 0000"), BAD_GLYPH,
         .field = IN_CHAINED_RULE "lookaheadSequence[0]"},
        {BY_GLYPH("0000 ^0000 0000 0000"), RULE_LAYOUT_SEQUENCE_EMPTY,
         .field = IN_CHAINED_RULE "inputGlyphCount"},
        {BY_GLYPH("0000 0001 0001 0002 0001 ^0001 0001"), RULE_LAYOUT_SEQUENCE_INDEX,
         .field = IN_CHAINED_RULE "seqLookupRecords[0].sequenceIndex"},
        {"0001" ONE "^0002 0000 0000", RULE_LAYOUT_RULE_SET_COUNT,
         .field = IN_SUBTABLE "chainedSeqRuleSetCount"},
        {CHAINED_BY_CLASS("0001 0009 0002 0009 0001 0009 0001 0001 0001"), .rule = RULE_NONE},
        {CHAINED_BY_CLASS("0000 ^0000 0000 0000"), RULE_LAYOUT_SEQUENCE_EMPTY,
         .field = IN_CHAINED_CLASS_RULE "inputGlyphCount"},
        {CHAINED_BY_CLASS("0000 0001 0000 0001 0000 ^0002"), RULE_LAYOUT_LOOKUP_INDEX,
         .field = IN_CHAINED_CLASS_RULE "seqLookupRecords[0].lookupListIndex"},
        {"0002" ONE "0000" CLASS("0001") "0000 ^0001 0000", RULE_LAYOUT_CLASS_WITHOUT_RULE_SET,
         .field = IN_SUBTABLE "chainedClassSeqRuleSetCount"},
        {"0003 0001" ONE "0002" ONE TWO "0001" ONE "0001 0001 0001", .rule = RULE_NONE},
        {"0003 0000 ^0000 0000 0000", RULE_LAYOUT_SEQUENCE_EMPTY,
         .field = IN_SUBTABLE "inputGlyphCount"},
        {"0003 0000 0001" ONE "0001" ONE "0001 ^0001 0001", RULE_LAYOUT_SEQUENCE_INDEX,
         .field = IN_SUBTABLE "seqLookupRecords[0].sequenceIndex"},
    };
    expect_contexts(6, rows, COUNT_OF(rows));
}

#define CALLS(type, count, records) LOOKUP(type, "0003 0001 " count ONE records)
#define DOUBLES "0001" ONE "0001 {0002 0001 0001}"

static void an_index_counts_in_the_sequence_as_it_has_become(void **state) {
    (void)state;
    static const table_row rows[] = {
        {LOOKUPS("0002" CALLS("0005", "0002", "0000 0001 0001 0001") LOOKUP("0002", DOUBLES)),
         .rule = RULE_NONE},
        {LOOKUPS("0002" CALLS("0005", "0002", "0000 0001 0001 0001")
                     LOOKUP("0007", "0001 0002 [" DOUBLES "]")),
         .rule = RULE_NONE},
        {LOOKUPS("0002" CALLS("0005", "0002", "^0001 0001 0000 0001") LOOKUP("0002", DOUBLES)),
         RULE_LAYOUT_SEQUENCE_INDEX, .field = IN_SUBTABLE "seqLookupRecords[0].sequenceIndex"},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

#define DEVICE " {0009 0009 0003 0100} "
#define BAD_DEVICE " {^000a 0009 0003} "
#define INVERTED RULE_LAYOUT_RANGE_INVERTED
#define BY_CLASSES(formats, counts, values)                                                        \
    SUBTABLE("0002", "0002" ONE formats CLASS("0001") CLASS("0001") counts " " values)

static void values(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SUBTABLE("0001", "0001" TWO "00ff 0001*4" DEVICE "0000 0000" DEVICE), .rule = RULE_NONE},
        {SUBTABLE("0001", "0001" TWO "^0101 0001 0001"), RULE_GPOS_VALUE_FORMAT,
         .field = IN_SUBTABLE "valueFormat"},
        {SUBTABLE("0001", "0001" TWO "00c4 0001 0000" BAD_DEVICE), INVERTED,
         .field = IN_SUBTABLE "valueRecord.yAdvDevice.startSize"},
        {SUBTABLE("0001", "0001" TWO "0010 ^7000"), RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_SUBTABLE "valueRecord.xPlaDeviceOffset"},
        {SUBTABLE("0001", "0002" TWO "0011 0002 0005 0000 0005" DEVICE), .rule = RULE_NONE},
        {SUBTABLE("0001", "0002" TWO "0021 0002 0005 0000 0005" BAD_DEVICE), INVERTED,
         .field = IN_SUBTABLE "valueRecords[1].yPlaDevice.startSize"},
        {SUBTABLE("0001", "0002 ^" TWO "0001 0001 0005"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset"},
        {SUBTABLE("0001", "0002" ONE "^8000 0001"), RULE_GPOS_VALUE_FORMAT,
         .field = IN_SUBTABLE "valueFormat"},

        {SUBTABLE("0002", "0001" ONE "0004 0040 0001 {0002 0001 0005 0000 0007 0005" DEVICE "}"),
         .rule = RULE_NONE},
        {SUBTABLE("0002", "0001" ONE "0004 0040 0001 {0001 0001 0005" BAD_DEVICE "}"), INVERTED,
         .field = IN_SUBTABLE "pairSet[0].pairValueRecords[0].valueRecord2.xAdvDevice.startSize"},
        {SUBTABLE("0002", "0001" ONE "0004 0000 0001 {0002 0001 0005 ^0008 0005}"), BAD_GLYPH,
         .field = IN_SUBTABLE "pairSet[0].pairValueRecords[1].secondGlyph"},
        {SUBTABLE("0002", "0001" ONE "0000 0000 0001 {0002 0002 ^0002}"), RULE_TABLE_UNSORTED,
         .field = IN_SUBTABLE "pairSet[0].pairValueRecords[1].secondGlyph"},
        {SUBTABLE("0002", "0001" ONE "0004 0004 0001 {^0001 0001 0005}"),
         RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = IN_SUBTABLE "pairSet[0].pairValueCount"},
        {SUBTABLE("0002", "0001" ONE "0004 ^0100 0001 {0001 0001 0005}"), RULE_GPOS_VALUE_FORMAT,
         .field = IN_SUBTABLE "valueFormat2"},
        {SUBTABLE("0002", "0001 ^" ONE "0004 0000 0000"), TOO_LARGE,
         .field = IN_SUBTABLE "coverageOffset"},

        {BY_CLASSES("0004 0000", "0002 0002", "0005*4"), .rule = RULE_NONE},
        /* Records of no bytes count as one each. */
        {BY_CLASSES("0000 0000", "007f 0080", ""), .rule = RULE_NONE},
        {"^" BY_CLASSES("0000 0000", "0080 0080", ""), .rule = RULE_LAYOUT_SHARING},
        {BY_CLASSES("0004 0000", "^0001 0002", "0005*2"), RULE_GPOS_CLASS_COUNT,
         .field = IN_SUBTABLE "class1Count"},
        {BY_CLASSES("0004 0000", "0002 ^0001", "0005*2"), RULE_GPOS_CLASS_COUNT,
         .field = IN_SUBTABLE "class2Count"},
        {BY_CLASSES("0004 0000", "^00ff 0002", "0005*4"), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = IN_SUBTABLE "class1Count"},
        {BY_CLASSES("^0200 0000", "0002 0002", "0005*4"), RULE_GPOS_VALUE_FORMAT,
         .field = IN_SUBTABLE "valueFormat1"},
        {BY_CLASSES("0040 0001", "0002 0003", "0000*10" BAD_DEVICE "0000"), INVERTED,
         .field =
             IN_SUBTABLE "class1Records[1].class2Records[2].valueRecord1.xAdvDevice.startSize"},
    };
    expect_rows("GPOS", rows, COUNT_OF(rows));
}

#define VARIED(device)                                                                             \
    ONE_AXIS "GDEF:0001 0003 0000*5" STORE ";" SUBTABLE("0001", "0001" ONE "0010 {" device "}")

static void values_vary_by_the_store_of_gdef(void **state) {
    (void)state;
    static const table_row rows[] = {
        {VARIED("0000 0001 8000"), RULE_NONE, .outlines = WITH_CFF},
        {VARIED("^0001 0000 8000"), RULE_DELTA_SET_OUTER,
         .field = IN_SUBTABLE "valueRecord.xPlaDevice.deltaSetOuterIndex", .outlines = WITH_CFF},
        {VARIED("0001 0000 8000") "; GDEF:len=11", RULE_NONE, .outlines = WITH_CFF,
         .also = RULE_OPENTYPE_TABLE_TOO_SHORT},
    };
    expect_rows("GPOS", rows, COUNT_OF(rows));
}

#define ANCHOR " {0001 0000 0000} "
#define BAD_ANCHOR " {^0004 0000 0000} "
#define MARK " {0001 0001" ANCHOR "} "
#define BAD_FORMAT RULE_TABLE_FORMAT_UNREADABLE

static void attachments(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SUBTABLE("0003", "0001" TWO "0002" ANCHOR "0000 {0002 0000*3} {0003 0000*3" DEVICE "}"),
         .rule = RULE_NONE},
        {SUBTABLE("0003", "0001" ONE "0001 0000 {0003 0000*2" BAD_DEVICE "0000}"), INVERTED,
         .field = IN_SUBTABLE "entryExitRecords[0].exitAnchor.xDevice.startSize"},
        {SUBTABLE("0003", "0001 ^" ONE "0000"), TOO_LARGE, .field = IN_SUBTABLE "coverageOffset"},

        {SUBTABLE("0004", "0001" ONE ONE "0002" MARK "{0001 0000" ANCHOR "}"), .rule = RULE_NONE},
        {SUBTABLE("0004", "0001" ONE ONE "0002 {0001 ^0002" ANCHOR "} {0001 0000 0000}"),
         RULE_GPOS_MARK_CLASS, .field = IN_SUBTABLE "markArray.markRecords[0].markClass"},
        {SUBTABLE("0004", "0001" ONE ONE "0002 {0001 0000 ^0000} {0001 0000 0000}"),
         RULE_TABLE_OFFSET_NULL, .field = IN_SUBTABLE "markArray.markRecords[0].markAnchorOffset"},
        {SUBTABLE("0004", "0001" ONE TWO "0002" MARK "{0002 0000*2" BAD_ANCHOR "0000}"), BAD_FORMAT,
         .field = IN_SUBTABLE "baseArray.baseRecords[1].baseAnchor[0].format"},
        {SUBTABLE("0004", "0001 ^" TWO ONE "0002" MARK "{0001 0000*2}"), TOO_LARGE,
         .field = IN_SUBTABLE "markCoverageOffset"},
        {SUBTABLE("0004", "0001" ONE "^" TWO "0002" MARK "{0001 0000*2}"), TOO_LARGE,
         .field = IN_SUBTABLE "baseCoverageOffset"},

        {SUBTABLE("0005", "0001" ONE ONE "0002" MARK "{0001 {0002 0000*3" ANCHOR "}}"),
         .rule = RULE_NONE},
        {SUBTABLE("0005", "0001" ONE ONE "0002" MARK "{0001 {0002 0000*3" BAD_ANCHOR "}}"),
         BAD_FORMAT,
         .field = IN_SUBTABLE
         "ligatureArray.ligatureAttach[0].componentRecords[1].ligatureAnchor[1].format"},
        {SUBTABLE("0005", "0001 ^" TWO ONE "0002" MARK "{0001 {0001 0000*2}}"), TOO_LARGE,
         .field = IN_SUBTABLE "markCoverageOffset"},
        {SUBTABLE("0005", "0001" ONE "^" ONE "0002" MARK "{0000}"), TOO_LARGE,
         .field = IN_SUBTABLE "ligatureCoverageOffset"},
        {SUBTABLE("0005", "0001 {0001 0000}" ONE "0000 {0000} {0001 {3f00}}"), .rule = RULE_NONE},
        {"^" SUBTABLE("0005", "0001 {0001 0000}" ONE "0000 {0000} {0001 {4000}}"),
         .rule = RULE_LAYOUT_SHARING},
        {SUBTABLE("0005", "0001" ONE ONE "0002" MARK "{0001 {^0000}}"), RULE_GPOS_NO_COMPONENTS,
         .field = IN_SUBTABLE "ligatureArray.ligatureAttach[0].componentCount"},

        {SUBTABLE("0006", "0001" ONE ONE "0002" MARK "{0001" ANCHOR "0000}"), .rule = RULE_NONE},
        {SUBTABLE("0006", "0001" ONE ONE "0002" MARK "{0001 0000 ^7000}"),
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_SUBTABLE "mark2Array.mark2Records[0].mark2AnchorOffsets[1]"},
        {SUBTABLE("0006", "0001 ^" TWO ONE "0002" MARK "{0001 0000*2}"), TOO_LARGE,
         .field = IN_SUBTABLE "mark1CoverageOffset"},
        {SUBTABLE("0006", "0001" ONE "^" ONE "0002" MARK "{0000}"), TOO_LARGE,
         .field = IN_SUBTABLE "mark2CoverageOffset"},
    };
    expect_rows("GPOS", rows, COUNT_OF(rows));
}

/* ---- Calls ---- */

#define LOOKUP_0 "lookupList.lookupOffsets[0]"

static void a_lookup_does_not_call_itself(void **state) {
    (void)state;
    static const table_row gsub[] = {
        {LOOKUPS("0001 ^" CALLS("0005", "0001", "0000 0000")), RULE_LAYOUT_LOOKUP_RECURSION,
         .field = LOOKUP_0},
        {LOOKUPS("0003" CALLS("0005", "0001", "0000 0001") "^" CALLS("0005", "0001", "0000 0002")
                     LOOKUP("0007", "0001 0005 [0003 0001 0001" ONE "0000 0001]")),
         RULE_LAYOUT_LOOKUP_RECURSION, .field = "lookupList.lookupOffsets[1]"},
        /* Two ways to one lookup are no cycle. */
        {LOOKUPS("0003" CALLS("0005", "0002", "0000 0001 0000 0002")
                     CALLS("0005", "0001", "0000 0002") LOOKUP("0002", DOUBLES)),
         .rule = RULE_NONE},
    };
    static const table_row gpos[] = {
        {LOOKUPS("0001 ^" LOOKUP("0007", "0001" ONE "0001 {0002 {0001 0000} {0001 0001 0000*2}}")),
         RULE_LAYOUT_LOOKUP_RECURSION, .field = LOOKUP_0},
    };
    expect_rows("GSUB", gsub, COUNT_OF(gsub));
    expect_rows("GPOS", gpos, COUNT_OF(gpos));
}

/* Each of `levels` lookups calls the next one `times` times. */
static void expect_nesting(unsigned levels, unsigned times, rule_id rule) {
    char text[8192];
    int len = snprintf(text, sizeof text, "0001 0000 {0000} {0000} {%04x ^", levels + 1);
    for (unsigned level = 1; level <= levels; level++) {
        len += snprintf(text + len, sizeof text - (size_t)len,
                        CALLS("0007", "%04x", "(0000 %04x)*%u"), times, level, times);
    }
    snprintf(text + len, sizeof text - (size_t)len, "{0001 0000 0000}}");
    expect_table("GPOS", subtables_build(text), (table_row){"nested", rule, .field = LOOKUP_0});
}

static void calls_are_limited(void **state) {
    (void)state;
    expect_nesting(64, 1, RULE_NONE);
    expect_nesting(65, 1, RULE_LAYOUT_CALLS_TOO_DEEP);
    expect_nesting(1, 4096, RULE_NONE);
    expect_nesting(1, 4097, RULE_LAYOUT_TOO_MANY_CALLS);
    expect_nesting(11, 2, RULE_NONE);
    expect_nesting(12, 2, RULE_LAYOUT_TOO_MANY_CALLS);
    expect_nesting(40, 3, RULE_LAYOUT_TOO_MANY_CALLS);
}

/* A subtable that tries 511 rules or ligatures, called 513 times, makes 2^18 - 1 tries. */
#define RULES_511                                                                                  \
    LOOKUP("0005", "0001" TWO "0002 {01ff 0400*511 0001 0000} {0002 0006*2 0001 0000}")
#define LIGATURES_511 LOOKUP("0004", "0001" ONE "0001 {01ff 0400*511 0001 0001}")
#define CALLS_513 CALLS("0005", "0201", "(0000 0001)*513")
#define TWO_MORE "{0001 0000 0002 {0001" ONE "0000} {0001" ONE "0000}}"

static void tries_are_limited(void **state) {
    (void)state;
    static const table_row rows[] = {
        {APPLIED("0003" CALLS_513 RULES_511 TWO_MORE), .rule = RULE_NONE},
        {USED("0002", "0000 0002", "0003 ^" CALLS_513 RULES_511 LOOKUP("0001", "0001" ONE "0000")),
         RULE_LAYOUT_TOO_MANY_TRIES, .field = LOOKUP_0},
        {APPLIED("0002" CALLS_513 LIGATURES_511), .rule = RULE_NONE},
        {USED("0002", "0000 0002", "0003 ^" CALLS_513 LIGATURES_511 TWO_MORE),
         RULE_LAYOUT_TOO_MANY_TRIES, .field = LOOKUP_0},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

static void subtables_are_limited(void **state) {
    (void)state;
    static const table_row rows[] = {
        {LOOKUPS("0001 {0001 0000 3fff 8004*16383 0001 0006 0000 0001 0000}"), .rule = RULE_NONE},
        {LOOKUPS("^0002 0006*2 0001 0000 2000 4006*8192 0001 0006 0000 0001 0000"),
         RULE_LAYOUT_TOO_MANY_SUBTABLES, .field = "lookupList.lookupCount"},
    };
    expect_rows("GPOS", rows, COUNT_OF(rows));
}

/* The delta of lookup 1 leads glyph 1 to the last glyph, and glyph 2 out of the font. */
#define DELTA(coverage, delta) LOOKUP("0001", "0001" coverage delta)
#define CALLED(type, context) APPLIED("0002" LOOKUP(type, context) DELTA(TWO, "^0006"))
#define GLYPH_2 " {0001 0001 0002} "
#define CALL_SET " {0001 {0001 0001 0000 0001}} "
#define IN_DELTA .field = "lookupList.lookup[1].subtable[0].deltaGlyphID"
#define UNREACHED RULE_GSUB_UNREACHED_DELTA

static void a_delta_is_a_danger_for_the_glyphs_that_reach_it(void **state) {
    (void)state;
    static const table_row rows[] = {
        {APPLIED("0001" DELTA(TWO, "0005")), .rule = RULE_NONE},
        {APPLIED("0001" DELTA(TWO, "^0006")), BAD_GLYPH, .field = IN_SUBTABLE "deltaGlyphID"},
        {APPLIED("0001" DELTA(TWO, "ffff")), .rule = RULE_NONE},
        {APPLIED("0001" DELTA(TWO, "^fffe")), BAD_GLYPH, .field = IN_SUBTABLE "deltaGlyphID"},
        {APPLIED("0001" DELTA(" {0001 0000} ", "7000")), .rule = RULE_NONE},
        {LOOKUPS("0001" DELTA(TWO, "^0006")), UNREACHED, .field = IN_SUBTABLE "deltaGlyphID"},

        {CALLED("0005", "0001" ONE "0001" CALL_SET), UNREACHED, IN_DELTA},
        {CALLED("0005", "0001" GLYPH_2 "0001" CALL_SET), BAD_GLYPH, IN_DELTA},
        {CALLED("0005", "0002" TWO CLASS("0001") "0002 0000" CALL_SET), UNREACHED, IN_DELTA},
        {CALLED("0005", "0002" TWO CLASS("0001") "0002" CALL_SET "0000"), BAD_GLYPH, IN_DELTA},
        {CALLED("0005", "0002" TWO "{0002 0001 0001 0002 0001} 0002 0000" CALL_SET), BAD_GLYPH,
         IN_DELTA},
        {CALLED("0006", "0003 0001" TWO "0001" ONE "0001" TWO "0001 0000 0001"), UNREACHED,
         IN_DELTA},
        {CALLED("0006", "0003 0001" ONE "0001" TWO "0001" ONE "0001 0000 0001"), BAD_GLYPH,
         IN_DELTA},
        /* The call is on another glyph, or on one that an earlier call has changed. */
        {CALLED("0005", "0003 0002 0001" ONE TWO "0001 0001"), BAD_GLYPH, IN_DELTA},
        {CALLED("0005", "0003 0001 0002" ONE "0000 0001 0000 0001"), BAD_GLYPH, IN_DELTA},
        /* The lookup has more subtables, and comes after its caller. */
        {APPLIED("0002" LOOKUP("0005", "0001" GLYPH_2 "0001" CALL_SET) "{0001 0000 0002 {0001" TWO
                                                                       "^0006} {0001" ONE "0000}}"),
         BAD_GLYPH, IN_DELTA},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

/* The limit is 256 x 128 glyphs. */
#define MULTIPLIES(glyph, sequence) LOOKUP("0002", "0001 {0001 0001 " glyph "} 0001 {" sequence "}")
#define TO_256 MULTIPLIES("0001", "0100 0002*256")
#define BY_128(glyph) MULTIPLIES(glyph, "0080 0003*128")
#define BY_129(glyph) MULTIPLIES(glyph, "0081 0003*129")
#define THROUGH(lookup) USED("0003", "0000 0001 0002", "0003 ^" TO_256 lookup BY_129("0004"))

static void the_text_grows_within_a_limit(void **state) {
    (void)state;
    static const table_row rows[] = {
        {USED("0002", "0000 0001", "0002" TO_256 BY_128("0002")), .rule = RULE_NONE},
        {USED("0002", "0000 0001", "0002 ^" TO_256 BY_129("0002")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        /* The second lookup is in no feature, is about another glyph, or comes first. */
        {USED("0001", "0000", "0002" TO_256 BY_129("0002")), .rule = RULE_NONE},
        {USED("0002", "0000 0001", "0002" TO_256 BY_129("0004")), .rule = RULE_NONE},
        {USED("0002", "0000 0001", "0002" BY_129("0002") TO_256), .rule = RULE_NONE},
        /* Each kind of substitution turns glyph 2 into glyph 4. */
        {THROUGH(LOOKUP("0001", "0001" GLYPH_2 "0001")), .rule = RULE_NONE},
        {THROUGH(LOOKUP("0001", "0001" GLYPH_2 "0002")), RULE_GSUB_GROWTH, .field = LOOKUP_0},
        {THROUGH(LOOKUP("0001", "0002 {0002 0002 0000 0000 0000 0002 0002 0001} 0002 0000 0004")),
         RULE_GSUB_GROWTH, .field = LOOKUP_0},
        {THROUGH(LOOKUP("0003", "0001" GLYPH_2 "0001 {0002 0004 0005}")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        {THROUGH(LOOKUP("0004", "0001" GLYPH_2 "0001 {0001 {0004 0001}}")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        {THROUGH(LOOKUP("0008", "0001" GLYPH_2 "0000 0000 0001 0004")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        /* The lookup that multiplies is only called by another. */
        {USED("0002", "0000 0001",
              "0003 ^" TO_256 CALLS("0005", "0001", "0000 0002") BY_129("0002")),
         RULE_GSUB_GROWTH, .field = LOOKUP_0},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

#define STAGED(first, second, index, lookups)                                                      \
    LISTS("0000", "0002 '" first "' {0000 0001 0000} '" second "' {0000 0001 " index "}", lookups)
#define TO_ITSELF(count, times) MULTIPLIES("0001", count " 0001*" times)

static void features_are_applied_in_stages(void **state) {
    (void)state;
    static const table_row rows[] = {
        /* A lookup applies once in each stage that has it. */
        {STAGED("ccmp", "rvrn", "0000", "0001" TO_ITSELF("00b5", "181")), .rule = RULE_NONE},
        {STAGED("ccmp", "rvrn", "0000", "0001 ^" TO_ITSELF("00b6", "182")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        {STAGED("half", "vatu", "0000", "0001 ^" TO_ITSELF("00b6", "182")), RULE_GSUB_GROWTH,
         .field = LOOKUP_0},
        {STAGED("ccmp", "locl", "0000", "0001" TO_ITSELF("00b6", "182")), .rule = RULE_NONE},
        {STAGED("liga", "ss01", "0000", "0001" TO_ITSELF("00b6", "182")), .rule = RULE_NONE},
        /* The stages come before the order of the list. */
        {STAGED("fina", "isol", "0001", "0002" BY_129("0002") "^" TO_256), RULE_GSUB_GROWTH,
         .field = "lookupList.lookupOffsets[1]"},
        {STAGED("ccmp", "liga", "0001", "0002" BY_129("0002") TO_256), .rule = RULE_NONE},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

/* Three lookups each call one that adds a glyph 1 after a glyph 1: 255 times, 255 times, and
 * `last`. */
#define REPEATS(times, count) CALLS("0005", count, "(0000 0003)*" times)
#define REPEATED(last, count)                                                                      \
    USED("0003", "0000 0001 0002",                                                                 \
         "0004 ^" REPEATS(last, count) REPEATS("255", "00ff") REPEATS("255", "00ff")               \
             LOOKUP("0002", DOUBLES))

static void the_calls_of_one_match_add_up(void **state) {
    (void)state;
    static const table_row rows[] = {
        {REPEATED("255", "00ff"), .rule = RULE_NONE},
        {REPEATED("256", "0100"), RULE_GSUB_GROWTH, .field = LOOKUP_0},
    };
    expect_rows("GSUB", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(substitutions),
        cmocka_unit_test(extensions),
        cmocka_unit_test(contexts),
        cmocka_unit_test(chained_contexts),
        cmocka_unit_test(an_index_counts_in_the_sequence_as_it_has_become),
        cmocka_unit_test(values),
        cmocka_unit_test(values_vary_by_the_store_of_gdef),
        cmocka_unit_test(attachments),
        cmocka_unit_test(a_lookup_does_not_call_itself),
        cmocka_unit_test(calls_are_limited),
        cmocka_unit_test(tries_are_limited),
        cmocka_unit_test(subtables_are_limited),
        cmocka_unit_test(a_delta_is_a_danger_for_the_glyphs_that_reach_it),
        cmocka_unit_test(the_text_grows_within_a_limit),
        cmocka_unit_test(the_calls_of_one_match_add_up),
        cmocka_unit_test(features_are_applied_in_stages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
