/* fvar, avar and STAT, and what the tables of a variable font demand of each other. */
#include "tests/tables/rows.h"

/* ---- fvar ---- */

#define HEADER(axes, instances) "0001 0000 0010 0002 " axes " 0014 " instances " "
#define AXIS(tag, values) HEADER("0001", "0000 0008") "'" tag "' " values " 0000 0100"
#define PLAIN AXIS("TEST", "ffff0000 00000000 00010000") "; "

/* The instances are at 36 and 46. The first is the default. */
#define NAMED PLAIN "12=0002 000a; 36=0002 0000 00000000 0006 0101 0000 00010000 0102; "

/* A STAT that is made to suit the axis would repeat its fault. */
#define ALONE "; STAT:drop"
#define LACKS_STAT .also = RULE_VARIABLE_TABLE_MISSING

static void fvar_header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {PLAIN, .rule = RULE_NONE},
        {PLAIN "2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {PLAIN "6=^0000", RULE_FVAR_RESERVED, .field = "reserved"},
        {PLAIN "6=^0003", RULE_FVAR_RESERVED, .field = "reserved"},
        {HEADER("^0000", "0000 0004"), RULE_FVAR_NO_AXES, .field = "axisCount"},
        {PLAIN "4=^0000" ALONE, RULE_TABLE_OFFSET_NULL, .field = "axesArrayOffset", LACKS_STAT},
        {PLAIN "4=0014; 20='TEST' 00*14 0100", .rule = RULE_NONE},
        {PLAIN "10=^0013", RULE_RECORDS_SIZE, .field = "axisSize"},
        {PLAIN "10=^0015", RULE_RECORDS_SIZE, .field = "axisSize"},
        {PLAIN "14=000a", .rule = RULE_NONE},
        {PLAIN "14=^0009", RULE_RECORDS_UNUSED_SIZE, .field = "instanceSize"},
        {NAMED "14=^0007", RULE_RECORDS_SIZE, .field = "instanceSize"},
        {NAMED "14=^000b", RULE_RECORDS_SIZE, .field = "instanceSize"},
        {PLAIN "len=35" ALONE, RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH, LACKS_STAT},
        {NAMED "len=55", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {PLAIN "36=^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
    };
    expect_rows("fvar", rows, COUNT_OF(rows));
}

#define AT_MIN .field = "axes[0].minValue"
#define AT_MAX .field = "axes[0].maxValue"
#define AT_DEFAULT .field = "axes[0].defaultValue"
#define AT_AXIS_TAG .field = "axes[0].axisTag", LACKS_STAT
#define AT_AXIS_NAME .field = "axes[0].axisNameID", LACKS_STAT

static void fvar_axes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {PLAIN "16='Z9' 2020", .rule = RULE_NONE},
        {PLAIN "16=^'TESt'" ALONE, RULE_AXIS_TAG, AT_AXIS_TAG},
        {PLAIN "16=^'1EST'" ALONE, RULE_AXIS_TAG, AT_AXIS_TAG},
        {PLAIN "16=^'T' 20 'ST'" ALONE, RULE_AXIS_TAG, AT_AXIS_TAG},
        {PLAIN "32=0001", .rule = RULE_NONE},
        {PLAIN "32=^0002", RULE_TABLE_RESERVED_BITS, .field = "axes[0].flags"},
        {PLAIN "34=^00ff" ALONE, RULE_AXIS_NAME_ID_RANGE, AT_AXIS_NAME},
        {PLAIN "34=^0002" ALONE, RULE_AXIS_NAME_ID_RANGE, AT_AXIS_NAME},
        {PLAIN "34=^7fff" ALONE, RULE_TABLE_NAME_ID_MISSING, AT_AXIS_NAME},
        {PLAIN "34=^8000" ALONE, RULE_AXIS_NAME_ID_RANGE, AT_AXIS_NAME},
        {AXIS("TEST", "00000001*3"), .rule = RULE_NONE},
        {AXIS("TEST", "00000001 ^00000000 00000001"), RULE_FVAR_DEFAULT_OUTSIDE_AXIS, AT_DEFAULT},
        {AXIS("TEST", "00000001 ^00000002 00000001"), RULE_FVAR_DEFAULT_OUTSIDE_AXIS, AT_DEFAULT},
        {AXIS("wght", "00010000 01900000 03e80000"), .rule = RULE_NONE},
        {AXIS("wght", "^0000ffff 01900000 03e80000"), RULE_AXIS_VALUE_RANGE, AT_MIN},
        {AXIS("wght", "00010000 01900000 ^03e80001"), RULE_AXIS_VALUE_RANGE, AT_MAX},
        {AXIS("ital", "00000000 00000000 00010000"), .rule = RULE_NONE},
        {AXIS("ital", "^ffffffff 00000000 00010000"), RULE_AXIS_VALUE_RANGE, AT_MIN},
        {AXIS("ital", "00000000 00000000 ^00010001"), RULE_AXIS_VALUE_RANGE, AT_MAX},
        {AXIS("slnt", "ffa60001 00000000 0059ffff"), .rule = RULE_NONE},
        {AXIS("slnt", "^ffa60000 00000000 0059ffff"), RULE_AXIS_VALUE_RANGE, AT_MIN},
        {AXIS("slnt", "ffa60001 00000000 ^005a0000"), RULE_AXIS_VALUE_RANGE, AT_MAX},
        {AXIS("opsz", "00000001 00640000 7fffffff"), .rule = RULE_NONE},
        {AXIS("opsz", "^00000000 00640000 7fffffff"), RULE_AXIS_VALUE_RANGE, AT_MIN},
        {AXIS("wdth", "00000001 00640000 7fffffff"), .rule = RULE_NONE},
        {AXIS("wdth", "^00000000 00640000 7fffffff"), RULE_AXIS_VALUE_RANGE, AT_MIN},
    };
    expect_rows("fvar", rows, COUNT_OF(rows));
}

#define SECOND(name) .field = "instances[1]." name

static void fvar_instances(void **state) {
    (void)state;
    static const table_row rows[] = {
        {NAMED, .rule = RULE_NONE},
        {PLAIN "12=0002; 36=0002 0000 00000000 0101 0000 ffff0000", .rule = RULE_NONE},
        {NAMED "48=^0001", RULE_TABLE_RESERVED, SECOND("flags")},
        {NAMED "50=^00010001", RULE_FVAR_INSTANCE_OUTSIDE_AXIS, SECOND("coordinates[0]")},
        {NAMED "50=^fffeffff", RULE_FVAR_INSTANCE_OUTSIDE_AXIS, SECOND("coordinates[0]")},
        {NAMED "46=^0006", RULE_AXIS_NAME_ID_RANGE, SECOND("subfamilyNameID")},
        {NAMED "46=^ffff", RULE_AXIS_NAME_ID_RANGE, SECOND("subfamilyNameID")},
        {NAMED "46=^0103", RULE_TABLE_NAME_ID_MISSING, SECOND("subfamilyNameID")},
        {NAMED "36=^0011", RULE_TABLE_NAME_ID_MISSING, .field = "instances[0].subfamilyNameID"},
        {NAMED "54=^0002", RULE_AXIS_NAME_ID_RANGE, SECOND("postScriptNameID")},
        {NAMED "44=ffff; 54=ffff", .rule = RULE_NONE},
        {NAMED "36=0100; 46=^0002", RULE_FVAR_DEFAULT_NAME_MISUSED, SECOND("subfamilyNameID")},
        {NAMED "44=ffff; 54=^0006", RULE_FVAR_DEFAULT_NAME_MISUSED, SECOND("postScriptNameID")},
        {NAMED "36=0101; 46=^0101", RULE_FVAR_INSTANCE_REPEATED, SECOND("subfamilyNameID")},
        {NAMED "44=0102; 54=^0102", RULE_FVAR_INSTANCE_REPEATED, SECOND("postScriptNameID")},
        {NAMED "50=^00000000", RULE_FVAR_INSTANCE_REPEATED, SECOND("coordinates")},
        {NAMED "50=00000001", .rule = RULE_NONE},
    };
    expect_rows("fvar", rows, COUNT_OF(rows));
}

/* The font has weight class 400, width class 5 and no italic angle. */
#define DEFAULT(tag, value) AXIS(tag, "00010000 ^" value " 03e80000")

static void defaults_and_company(void **state) {
    (void)state;
    static const table_row rows[] = {
        {DEFAULT("wght", "01908000"), .rule = RULE_NONE},
        {DEFAULT("wght", "01908001"), RULE_VARIABLE_DEFAULT_DIFFERS, AT_DEFAULT},
        {DEFAULT("wght", "018f7fff"), RULE_VARIABLE_DEFAULT_DIFFERS, AT_DEFAULT},
        {DEFAULT("wdth", "005dc000"), .rule = RULE_NONE},
        {DEFAULT("wdth", "005dbfff"), RULE_VARIABLE_DEFAULT_DIFFERS, AT_DEFAULT},
        {DEFAULT("wdth", "006a4000"), .rule = RULE_NONE},
        {DEFAULT("wdth", "006a4001"), RULE_VARIABLE_DEFAULT_DIFFERS, AT_DEFAULT},
        {DEFAULT("wdth", "00010000") "; OS/2:6=0001", .rule = RULE_NONE},
        {DEFAULT("wdth", "03e80000") "; OS/2:6=0009", .rule = RULE_NONE},
        {DEFAULT("wdth", "03e80000") "; OS/2:6=000a", RULE_VARIABLE_DEFAULT_DIFFERS, AT_DEFAULT,
         .also = RULE_OS2_WIDTH_CLASS},
        {AXIS("slnt", "fff60000*3") "; post:4=fff60001", .rule = RULE_NONE},
        {AXIS("slnt", "fff60000 ^fff60000*2") "; post:4=fff60002", RULE_VARIABLE_DEFAULT_DIFFERS,
         AT_DEFAULT},
        {PLAIN "STAT:drop", RULE_VARIABLE_TABLE_MISSING, .field = AT_TAG},
        {PLAIN "STAT:len=0", RULE_VARIABLE_TABLE_MISSING, .field = AT_TAG,
         .also = RULE_TABLE_WITHOUT_FIELDS},
        {PLAIN "HVAR:drop", RULE_VARIABLE_METRICS_MISSING, .field = AT_TAG},
        {PLAIN "VVAR:drop", RULE_VARIABLE_METRICS_MISSING, .field = AT_TAG},
        {PLAIN "VVAR:drop; vhea:drop; vmtx:drop", .rule = RULE_NONE},
        {PLAIN "hdmx:0000 0000 0000000c", RULE_VARIABLE_TABLE_UNUSED, .field = AT_TAG},
    };
    expect_rows("fvar", rows, COUNT_OF(rows));
}

/* Glyph 0 has the only long metric. Both triangles have an xMin of -1, and glyph 2 no contour. */
#define TRIANGLE "0001 ffff 0000 0008 0009 0002 0000 23 33 27 01 09 09 09"
#define OUTLINES ONE_AXIS "glyf:" TRIANGLE "|" TRIANGLE "|0000 00*8 0000; 2=ffff ffff 0005 0005; "

static void side_bearings(void **state) {
    (void)state;
    static const table_row rows[] = {
        {OUTLINES, .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {OUTLINES "2=^0000", RULE_VARIABLE_BEARING_DIFFERS, .field = "hMetrics[0].lsb",
         .outlines = WITH_GLYF_READ},
        {OUTLINES "4=^fffe", RULE_VARIABLE_BEARING_DIFFERS, .field = "leftSideBearings[0]",
         .outlines = WITH_GLYF_READ},
        {OUTLINES "2=0000; fvar:drop", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {OUTLINES "2=0000", .rule = RULE_NONE, .outlines = WITH_TRUETYPE},
        {OUTLINES "len=6", RULE_HMTX_TOO_SHORT, .field = AT_LENGTH, .outlines = WITH_GLYF_READ},
    };
    expect_rows("hmtx", rows, COUNT_OF(rows));
}

static check_result check_cff2_with(const char *edits, check_scope scope) {
    check_options options = skipping_truetype();
    options.scan.scope = scope;
    table_set set = sample_variable();
    apply_edits(&set, "fvar", edits);
    bytes font = sfnt_build(&set);
    const check_result result = check_font(font, &options);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

static void the_postscript_scope_reads_only_the_header_of_fvar(void **state) {
    (void)state;
    static const struct {
        const char *edits;
        rule_id rule;
    } rows[] = {{"2=0001; 6=0000; 10=0000 ffff 0000; 16=00*20; STAT:00; HVAR:00", RULE_NONE},
                {"8=0000", RULE_FVAR_AXIS_COUNT},
                {"8=0002", RULE_FVAR_AXIS_COUNT},
                {"len=35", RULE_OPENTYPE_TABLE_TOO_SHORT}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_result result = check_cff2_with(rows[i].edits, SCOPE_POSTSCRIPT);
        assert_int_equal(result.finding_count, rows[i].rule != RULE_NONE);
        assert_int_equal(result.occurrences[rows[i].rule], rows[i].rule != RULE_NONE);
        assert_int_equal(result_rule_outcome(&result, RULE_AXIS_TAG), RULE_NOT_CHECKED);
        assert_int_equal(result_rule_outcome(&result, RULE_VARIATION_STORE_FORMAT), RULE_PASSED);
        result_free(&result);
    }
}

static void a_store_cites_the_format_that_holds_it(void **state) {
    (void)state;
    check_result result = check_cff2_with("HVAR:20=0002", SCOPE_ALL);
    assert_int_equal(result.finding_count, 1);
    assert_int_equal(result.findings[0].rule, RULE_VARIATION_STORE_FORMAT);
    assert_string_equal(result_finding_spec(&result, &result.findings[0]), "OpenType 7.2.3");
    result.findings[0].table = span_be(span_text("CFF2"), 0, 4);
    assert_string_equal(result_finding_spec(&result, &result.findings[0]), "CFF2 5.4.3.13.2");
    result_free(&result);

    result = check_cff2_with("HVAR:len=19", SCOPE_ALL);
    assert_int_equal(result_rule_outcome(&result, RULE_VARIATION_STORE_FORMAT), RULE_NOT_REACHED);
    assert_int_equal(result_rule_outcome(&result, RULE_DELTA_SET_INNER), RULE_NOT_REACHED);
    result_free(&result);
}

/* ---- avar ---- */

#define AVAR(major, maps) TWO_AXES major " 0000 0000 " maps " "
#define MAP(count, pairs) AVAR("0001", "0002 0000 " count " " pairs)
#define IN_MAP(name) .field = "axisSegmentMaps[1]." name

/* The offsets are at 12 and 16, and the store of two rows ends at 58. */
#define AVAR_2                                                                                     \
    AVAR("0002", "0002 0000 0000")                                                                 \
    "00000000 00000014 0001 0000000c 0001 0000001c 0002 0001 (0000 4000 4000)*2 "                  \
    "0002 0000 0001 0000 0101; "
#define VERSION_2 .also = RULE_AVAR_VERSION_2

static void avar(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MAP("0000", ""), .rule = RULE_NONE},
        {MAP("0004", "c000*2 0000*2 0001 0000 4000*2"), .rule = RULE_NONE},
        {MAP("0004", "c000*2 0000*2 0001 ^ffff 4000*2"), RULE_AVAR_MAP_DESCENDS,
         IN_MAP("axisValueMaps[2].toCoordinate")},
        {MAP("0004", "c000*2 0000*2 ^0000 0001 4000*2"), RULE_TABLE_UNSORTED,
         IN_MAP("axisValueMaps[2].fromCoordinate")},
        {MAP("0004", "^bfff c000*3 0000*2 4000*2"), RULE_AVAR_COORDINATE_RANGE,
         IN_MAP("axisValueMaps[0].fromCoordinate")},
        {MAP("0004", "c000*2 0000*2 4000*2 ^4001 4000"), RULE_AVAR_COORDINATE_RANGE,
         IN_MAP("axisValueMaps[3].fromCoordinate")},
        {MAP("0003", "c000*2 0000*2 4000 ^4001"), RULE_AVAR_COORDINATE_RANGE,
         IN_MAP("axisValueMaps[2].toCoordinate"), .also = RULE_AVAR_ANCHOR_MISSING},
        {MAP("^0003", "c001 c000 0000*2 4000*2"), RULE_AVAR_ANCHOR_MISSING,
         IN_MAP("positionMapCount")},
        {MAP("^0002", "c000*2 4000*2"), RULE_AVAR_ANCHOR_MISSING, IN_MAP("positionMapCount")},
        {MAP("^0003", "c000*2 0000*2 4000 3fff"), RULE_AVAR_ANCHOR_MISSING,
         IN_MAP("positionMapCount")},
        {MAP("0003", "c000*2 0000*2 4000 40"), RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {MAP("", ""), RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {AVAR("0001", "^0000"), RULE_AVAR_AXIS_COUNT, .field = "axisCount"},
        {AVAR("0001", "^0001 0000"), RULE_AVAR_AXIS_COUNT, .field = "axisCount"},
        {AVAR("0001", "^0003 0000*3"), RULE_AVAR_AXIS_COUNT, .field = "axisCount"},
        {AVAR("^0000", "0002 0000*2"), RULE_TABLE_VERSION, .field = "majorVersion"},
        {AVAR("^0003", "0002 0000*2"), RULE_TABLE_VERSION, .field = "majorVersion"},
        {MAP("0000", "") "; 4=^0001", RULE_TABLE_RESERVED, .field = "reserved"},
        {MAP("0000", "") "; fvar:drop", RULE_VARIABLE_TABLE_MISSING, .field = AT_TAG},

        {AVAR_2 "0=^0002", RULE_AVAR_VERSION_2, .field = "majorVersion"},
        {AVAR("^0002", "0000 00*8"), RULE_AVAR_VERSION_2, .field = "majorVersion"},
        {AVAR("0002", "0000 00*7"), RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {AVAR("0002", "^0001 0000 00*8"), RULE_AVAR_AXIS_COUNT, .field = "axisCount", VERSION_2},
        {AVAR("0002", "0000 00000010 00000000 00 00 0001 01"), RULE_NONE, VERSION_2},
        {AVAR_2 "50=8000; len=60", RULE_NONE, VERSION_2},
        {AVAR_2 "12=^00000000; 48=0001; len=57", RULE_DELTA_SET_INNER,
         .field = "axisIndexMapOffset", VERSION_2},
        {AVAR_2 "12=0000003a; 58=01 01 00000002 01 ^02", RULE_DELTA_SET_INNER,
         .field = "axisIndexMap.mapData[1]", VERSION_2},
    };
    expect_rows("avar", rows, COUNT_OF(rows));
}

/* ---- STAT ---- */

/* The axes are at 20 and 28, in another order than in fvar. */
#define STAT                                                                                       \
    TWO_AXES "0001 0002 0008 0002 00000014 0000 00000000 0002 'BBBB' 0101 0000 'AAAA' 0100 0001; "
#define VALUE(table) STAT "12=0001 00000024; 36=0002 " table
#define IN_VALUE(name) .field = "axisValueArray.axisValue[0]." name

/* Each has 20 bytes. */
#define POINT(axis, value) "0001 " axis " 0000 0102 " value " 00*8 "
#define SPAN(least, nominal, most) "0002 0000 0000 0102 " nominal " " least " " most " "
#define LINK(label, value) "0003 0000 " label " " value " 00*8 "
#define PAIR(first, second) STAT "12=0002 00000024; 36=0018 ^0004 " second first
#define AT_SECOND .field = "axisValueArray.axisValueOffsets[1]"
#define ONE_TO_THREE SPAN("00000001", "00000002", "00000003")
#define PADDED .also = RULE_TABLE_TRAILING_BYTES

static void stat_axes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {STAT, .rule = RULE_NONE},
        {STAT "fvar:drop; 24=0002; 32=0001", .rule = RULE_NONE},
        {"0001 0001 0000 00*12 0002", .rule = RULE_NONE},
        {"0001 ^0000 0000 00*12", RULE_STAT_VERSION_OLD, .field = "minorVersion"},
        {"0001 0001 0000 00*12", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {STAT "2=^0003", RULE_TABLE_VERSION, .field = "minorVersion"},
        {STAT "18=^0003", RULE_TABLE_NAME_ID_MISSING, .field = "elidedFallbackNameID"},
        {STAT "4=^0007", RULE_RECORDS_SIZE, .field = "designAxisSize"},
        {STAT "4=^0009", RULE_RECORDS_SIZE, .field = "designAxisSize"},
        {STAT "8=^00000000", RULE_TABLE_OFFSET_NULL, .field = "designAxesOffset"},
        {STAT "8=^00000024", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "designAxesOffset"},
        {STAT "6=^0002; len=35", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "designAxisCount"},
        {STAT "14=^00000024", RULE_RECORDS_UNUSED_OFFSET, .field = "offsetToAxisValueOffsets"},
        {STAT "6=^0001; len=28", RULE_STAT_TOO_FEW_AXES, .field = "designAxisCount"},
        {STAT "6=^0002; 20='AAAB'", RULE_STAT_AXIS_MISSING, .field = "designAxisCount"},
        {STAT "6=^0002; 28='AAAB'", RULE_STAT_AXIS_MISSING, .field = "designAxisCount"},
        {STAT "24=^0100", RULE_STAT_AXIS_NAME_DIFFERS, .field = "designAxes[0].axisNameID"},
        {STAT "32=^0101", RULE_STAT_AXIS_NAME_DIFFERS, .field = "designAxes[1].axisNameID"},
        {STAT "6=0003; 36='ital' 0102 0002", .rule = RULE_NONE},
        {STAT "6=0003; 36=^'itaL' 0102 0002", RULE_AXIS_TAG, .field = "designAxes[2].axisTag"},
        {STAT "6=0003; 36=^'AAAA' 0102 0002", RULE_STAT_AXIS_REPEATED,
         .field = "designAxes[2].axisTag"},
        {STAT "6=0003; 36='ital' ^0019 0002", RULE_TABLE_NAME_ID_MISSING,
         .field = "designAxes[2].axisNameID"},
        {STAT "6=0003; 36='ital' ^001a 0002", RULE_AXIS_NAME_ID_RANGE,
         .field = "designAxes[2].axisNameID"},
    };
    expect_rows("STAT", rows, COUNT_OF(rows));
}

static void stat_values(void **state) {
    (void)state;
    static const table_row rows[] = {
        {VALUE("0001 0001 0003 0002 00000000"), .rule = RULE_NONE},
        {VALUE("0001 ^0002 0000 0002 00000000"), RULE_STAT_AXIS_INDEX, IN_VALUE("axisIndex")},
        {VALUE("0002 ^0002 0000 0002 00*12"), RULE_STAT_AXIS_INDEX, IN_VALUE("axisIndex")},
        {VALUE("0003 ^0002 0000 0002 00*8"), RULE_STAT_AXIS_INDEX, IN_VALUE("axisIndex")},
        {VALUE("0001 0000 ^0004 0002 00000000"), RULE_TABLE_RESERVED_BITS, IN_VALUE("flags")},
        {VALUE("0001 0000 0000 ^0103 00000000"), RULE_TABLE_NAME_ID_MISSING,
         IN_VALUE("valueNameID")},
        {VALUE("^0005"), RULE_TABLE_FORMAT, IN_VALUE("format")},
        {VALUE("0001 0000 0000 0002 000000; 36=^0002"), RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "axisValueArray.axisValueOffsets[0]"},
        {STAT "12=0001 ^00000000", RULE_TABLE_OFFSET_NULL, .field = "offsetToAxisValueOffsets"},
        {VALUE("; 12=^0002"), RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "axisValueCount"},
        {VALUE(SPAN("00000001", "00000001", "00000001")), .rule = RULE_NONE},
        {VALUE(SPAN("00000001", "^00000000", "7fffffff")), RULE_STAT_NOMINAL_OUTSIDE_RANGE,
         IN_VALUE("nominalValue")},
        {VALUE(SPAN("80000000", "^00000002", "00000001")), RULE_STAT_NOMINAL_OUTSIDE_RANGE,
         IN_VALUE("nominalValue")},

        {VALUE("0004 0002 0000 0102 0001 00*4 0000 00*4"), .rule = RULE_NONE},
        {VALUE("^0004 0002 0000 0102 0001 00*4 0000 00*4; 2=0001"), RULE_STAT_FORMAT_NEEDS_VERSION,
         IN_VALUE("format")},
        {VALUE("0004 0002 0000 ^0103 0001 00*4 0000 00*4"), RULE_TABLE_NAME_ID_MISSING,
         IN_VALUE("valueNameID")},
        {VALUE("0004 ^0001 0000 0102 0001 00*4"), RULE_STAT_COMBINATION_TOO_SMALL,
         IN_VALUE("axisCount")},
        {VALUE("0004 0002 0000 0102 0001 00*4 ^0002 00*4"), RULE_STAT_AXIS_INDEX,
         IN_VALUE("axisValues[1].axisIndex")},
        {VALUE("0004 0002 0000 0102 0001 00*4 ^0001 00*4"), RULE_STAT_COMBINATION_REPEATS_AXIS,
         IN_VALUE("axisValues[1].axisIndex")},
        {STAT "12=0002 00000024; 36=0004 0018 (0004 0002 0000 0102 0001 00*4 0000 00*4)*2",
         .rule = RULE_NONE},
    };
    expect_rows("STAT", rows, COUNT_OF(rows));
}

static void stat_values_together(void **state) {
    (void)state;
    static const table_row rows[] = {
        {PAIR(POINT("0000", "00000001"), POINT("0001", "00000001")), RULE_NONE, PADDED},
        {PAIR(POINT("0000", "ffffffff"), POINT("0000", "00000001")), RULE_NONE, PADDED},
        {PAIR(POINT("0000", "00000001"), POINT("0000", "00000001")), RULE_STAT_VALUES_OVERLAP,
         AT_SECOND, PADDED},
        {PAIR(POINT("0000", "00000001"), LINK("0000 0102", "00000001")), RULE_STAT_VALUES_OVERLAP,
         AT_SECOND, PADDED},
        {PAIR(ONE_TO_THREE, POINT("0000", "00000003")), .rule = RULE_NONE},
        {PAIR(SPAN("00000001", "00000002", "00000004"), POINT("0000", "00000003")),
         RULE_STAT_VALUES_OVERLAP, AT_SECOND},
        {PAIR(ONE_TO_THREE, SPAN("00000003", "00000004", "00000005")), .rule = RULE_NONE},
        {PAIR(ONE_TO_THREE, SPAN("00000002", "00000004", "00000005")), RULE_STAT_VALUES_OVERLAP,
         AT_SECOND},
        {PAIR(ONE_TO_THREE, LINK("0000 0102", "00000002")), .rule = RULE_NONE},
        {PAIR(ONE_TO_THREE, LINK("0000 0101", "00000003")), .rule = RULE_NONE},
        {PAIR(ONE_TO_THREE, LINK("0000 0101", "00000002")), RULE_STAT_TWINS_DIFFER, AT_SECOND},
        {PAIR(ONE_TO_THREE, LINK("0002 0102", "00000002")), RULE_STAT_TWINS_DIFFER, AT_SECOND},
    };
    expect_rows("STAT", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fvar_header),
        cmocka_unit_test(fvar_axes),
        cmocka_unit_test(fvar_instances),
        cmocka_unit_test(defaults_and_company),
        cmocka_unit_test(side_bearings),
        cmocka_unit_test(the_postscript_scope_reads_only_the_header_of_fvar),
        cmocka_unit_test(a_store_cites_the_format_that_holds_it),
        cmocka_unit_test(avar),
        cmocka_unit_test(stat_axes),
        cmocka_unit_test(stat_values),
        cmocka_unit_test(stat_values_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
