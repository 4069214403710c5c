/* HVAR, VVAR and MVAR, and through them the variation store and its indexes. */
#include "tests/tables/rows.h"

/* Its region list is at 12, and its ItemVariationData, of 8 rows, at 22. It has 38 bytes. */
#define STORE "0001 0000000c 0001 00000016 0001 0001 0000 4000 4000 0008 0000 0001 0000 01*8"
#define HVAR ONE_AXIS "0001 0000 00000014 00*12 " STORE "; "
#define VVAR ONE_AXIS "0001 0000 00000018 00*16 " STORE "; "
#define MAPPED HVAR "8=0000003a; 58="

#define IN_STORE "itemVariationStore."
#define AXIS_COUNT IN_STORE "variationRegionList.axisCount"
#define NO_REGIONS(axes)                                                                           \
    ONE_AXIS "0001 0000 00000014 00*12 0001 0000000c 0001 00000010 " axes " 0000 0008 0000 0000"

static void stores(void **state) {
    (void)state;
    static const table_row rows[] = {
        {HVAR, .rule = RULE_NONE},
        {HVAR "58=^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
        {HVAR "4=^00000000", RULE_TABLE_OFFSET_NULL, .field = "itemVariationStoreOffset"},
        {HVAR "4=^0000003b", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "itemVariationStoreOffset"},
        {HVAR "4=^0000003a", RULE_VARIATION_STORE_TRUNCATED, .field = "itemVariationStore"},
        {HVAR "20=^0002", RULE_VARIATION_STORE_FORMAT, .field = IN_STORE "format"},
        {HVAR "42=^0009", RULE_VARIATION_STORE_TRUNCATED,
         .field = IN_STORE "itemVariationData[0].itemCount"},
        {HVAR "44=^8000; len=66", RULE_VARIATION_STORE_LONG_WORDS,
         .field = IN_STORE "itemVariationData[0].wordDeltaCount"},
        {HVAR "32=^0000", RULE_VARIATION_STORE_AXIS_COUNT, .field = AXIS_COUNT},
        {HVAR "32=^0001; fvar:drop", RULE_VARIATION_STORE_NO_AXES, .field = AXIS_COUNT,
         .also = RULE_VARIABLE_TABLE_MISSING},
        {NO_REGIONS("0001"), .rule = RULE_NONE},
        {NO_REGIONS("^0002"), RULE_VARIATION_STORE_UNUSED_AXIS_COUNT, .field = AXIS_COUNT},
    };
    expect_rows("HVAR", rows, COUNT_OF(rows));
}

/* The subtable has this many rows, and names its one region of two axes 350 times. */
static void expect_steps(const char *rows, uint64_t allowed, rule_id rule) {
    check_options options = skipping_truetype();
    options.scan.limits.glyph_work = allowed;
    table_set set = whole_font(true);
    apply_edits(&set, "HVAR",
                TWO_AXES "0001 0000 00000014 00000030 00*8 0001 0000000c 0001 00000024 "
                         "0002 0001 (0000 4000 4000)*2 00 3f 0001 ffffffff "
                         "0000 0000 ^015e 0000*350 00*350");
    apply_edits(&set, "HVAR", rows);
    tables_complete_variable(&set);
    bytes font = sfnt_build(&set);
    check_result result = check_font(font, &options);
    if (rule) {
        const test_table *table = tables_find(&set, "HVAR");
        const finding *found = expect_among(rows, &result, rule, table->data_at + table->data.mark);
        assert_string_equal(found->field, IN_STORE "itemVariationData[0].regionIndexCount");
    } else {
        assert_int_equal(result_verdict(&result), VERDICT_PASS);
    }
    result_free(&result);
    bytes_free(&font);
    tables_release(&set);
}

static void regions_times_axes_are_limited(void **state) {
    (void)state;
    expect_steps("56=0001", 700, RULE_NONE);
    expect_steps("56=0001", 699, RULE_LIMIT_DELTA_SET_WORK);
    expect_steps("56=0000", 699, RULE_NONE);
}

#define ENTRY(index) "advanceWidthMapping.mapData[" #index "]"

static void index_maps(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MAPPED "00 03 0002 00 07", .rule = RULE_NONE},
        {MAPPED "00 03 0002 00 ^08", RULE_DELTA_SET_INNER, .field = ENTRY(1)},
        {MAPPED "00 02 0002 00 ^08", RULE_DELTA_SET_OUTER, .field = ENTRY(1)},
        {MAPPED "00 17 0002 0007 ^0100", RULE_DELTA_SET_OUTER, .field = ENTRY(1)},
        {MAPPED "00 2f 0002 000007 ^00ffff", RULE_DELTA_SET_INNER, .field = ENTRY(1)},
        {MAPPED "00 3f 0001 ffffffff", .rule = RULE_NONE},
        {MAPPED "00 3f 0001 ^fffffffe", RULE_DELTA_SET_OUTER, .field = ENTRY(0)},
        {MAPPED "00 30 0001 ^00020000", RULE_DELTA_SET_OUTER, .field = ENTRY(0)},
        {MAPPED "00 ^40 0001 00", RULE_TABLE_RESERVED_BITS,
         .field = "advanceWidthMapping.entryFormat"},
        {MAPPED "00 00 ^0000", RULE_DELTA_SET_MAP_EMPTY, .field = "advanceWidthMapping.mapCount"},
        {MAPPED "00 10 ^0002 000000", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "advanceWidthMapping.mapCount"},
        {MAPPED "^02 00 0001 00", RULE_TABLE_FORMAT_UNREADABLE,
         .field = "advanceWidthMapping.format"},
        {MAPPED "01 03 00000001 ^08", RULE_DELTA_SET_INNER, .field = ENTRY(0),
         .also = RULE_GLYPH_DELTAS_MAP_FORMAT},
        {MAPPED "00 03 0001 08; 20=^0000", RULE_VARIATION_STORE_FORMAT, .field = IN_STORE "format"},
    };
    expect_rows("HVAR", rows, COUNT_OF(rows));
}

/* A GDEF whose one ligature caret has a VariationIndex table, at 40. A store may follow it. */
#define CARET(store)                                                                               \
    ONE_AXIS "0001 0003 0000 0000 0012 0000 0000 " store                                           \
             " 0006 0001 000c 0001 0001 0001 0001 0004 0003 0000 0006 "

static void an_index_needs_a_store(void **state) {
    (void)state;
    static const table_row rows[] = {
        {CARET("0000002e") "0000 0007 8000 " STORE, .rule = RULE_NONE},
        {CARET("00000000") "ffff ffff 8000", .rule = RULE_NONE},
        {CARET("00000000") "^0000 0007 8000", RULE_DELTA_SET_NO_STORE,
         .field = "ligCaretList.ligGlyph[0].caretValue[0].device.deltaSetOuterIndex"},
    };
    expect_rows("GDEF", rows, COUNT_OF(rows));
}

static void hvar(void **state) {
    (void)state;
    static const table_row rows[] = {
        {HVAR "0=^0002", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {HVAR "2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {HVAR "len=19", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {HVAR "8=^00000000; 42=0007; len=57", RULE_GLYPH_DELTAS_TOO_FEW,
         .field = "advanceWidthMappingOffset"},
        {HVAR "8=^00000000; 26=0000; len=42", RULE_GLYPH_DELTAS_TOO_FEW,
         .field = "advanceWidthMappingOffset"},
        {HVAR "8=^0000003a; 58=01 00 00000001 00", RULE_GLYPH_DELTAS_MAP_FORMAT,
         .field = "advanceWidthMappingOffset"},
        {HVAR "12=0000003a 0000003a; 58=00 00 0001 00", .rule = RULE_NONE},
        {HVAR "12=0000003a ^00000000; 58=00 00 0001 00", RULE_GLYPH_DELTAS_ONE_BEARING,
         .field = "rsbMappingOffset"},
        {HVAR "12=^00000000 0000003a; 58=00 00 0001 00", RULE_GLYPH_DELTAS_ONE_BEARING,
         .field = "lsbMappingOffset"},
    };
    expect_rows("HVAR", rows, COUNT_OF(rows));
}

static void vvar(void **state) {
    (void)state;
    static const table_row rows[] = {
        {VVAR, .rule = RULE_NONE},
        {VVAR "8=^00000000; 46=0007; len=61", RULE_GLYPH_DELTAS_TOO_FEW,
         .field = "advanceHeightMappingOffset"},
        {VVAR "12=0000003e 0000003e; 62=00 00 0001 ^02", RULE_DELTA_SET_OUTER,
         .field = "tsbMapping.mapData[0]"},
        {VVAR "20=0000003e; 62=00 00 0001 ^02", RULE_DELTA_SET_OUTER,
         .field = "vOrgMapping.mapData[0]", .also = RULE_VARIABLE_ORIGINS_UNUSED},
        {VVAR "20=^0000003e; 62=00 00 0001 00", RULE_VARIABLE_ORIGINS_UNUSED,
         .field = "vOrgMappingOffset"},
        {VVAR "vhea:drop; vmtx:drop", RULE_VARIABLE_TABLE_MISSING, .field = AT_TAG},
    };
    expect_rows("VVAR", rows, COUNT_OF(rows));
}

static void vertical_origins_vary_in_cff2(void **state) {
    (void)state;
    table_set set = sample_variable();
    apply_edits(&set, "VVAR",
                "0001 0000 00000018 00*12 0000003e " STORE
                " 00 00 0001 00; VORG:0001 0000 0370 0000; "
                "vhea:00011000 01f4 fe0c 0000 03e8 0000*4 0001 0000*6 0001; vmtx:03e8 0000*2");
    bytes font = sfnt_build(&set);
    check_result result = check_font(font, NULL);
    assert_int_equal(result_rule_outcome(&result, RULE_VARIABLE_ORIGINS_UNUSED), RULE_PASSED);
    result_free(&result);
    bytes_free(&font);
    tables_release(&set);
}

/* The records are at 12 and 20. */
#define MVAR ONE_AXIS "0001 0000 0000 0008 0002 001c 'cpht' 0000 0000 'xhgt' 0000 0007 " STORE "; "
#define SECOND(name) .field = "valueRecords[1]." name
#define THREE_RANGES "; gasp:0001 0003 0008 0000 0010 0000 ffff 0000"

static void mvar(void **state) {
    (void)state;
    static const table_row rows[] = {
        {MVAR, .rule = RULE_NONE},
        {MVAR "24=ffff ffff", .rule = RULE_NONE},
        {MVAR "24=^0001", RULE_DELTA_SET_OUTER, SECOND("deltaSetOuterIndex")},
        {MVAR "26=^0008", RULE_DELTA_SET_INNER, SECOND("deltaSetInnerIndex")},
        {MVAR "20=^'cpht'", RULE_TABLE_UNSORTED, SECOND("valueTag")},
        {MVAR "12='X9Y' 20", .rule = RULE_NONE},
        {MVAR "20=^'xght'", RULE_MVAR_TAG, SECOND("valueTag")},
        {MVAR "20=^'gspA'", RULE_MVAR_TAG, SECOND("valueTag")},
        {MVAR "12='gsp0'; 20='gsp1'" THREE_RANGES, .rule = RULE_NONE},
        {MVAR "12='gsp0'; 20=^'gsp2'" THREE_RANGES, RULE_MVAR_GASP_RANGE, SECOND("valueTag")},
        {MVAR "20=^'gsp0'", RULE_MVAR_GASP_RANGE, SECOND("valueTag")},
        {MVAR "4=^0001", RULE_TABLE_RESERVED, .field = "reserved"},
        {MVAR "6=^0007", RULE_RECORDS_SIZE, .field = "valueRecordSize"},
        {MVAR "6=^0009", RULE_RECORDS_SIZE, .field = "valueRecordSize"},
        {MVAR "8=^0007", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "valueRecordCount"},
        {MVAR "10=^0000", RULE_TABLE_OFFSET_NULL, .field = "itemVariationStoreOffset"},
        {MVAR "8=0000 ^001c", RULE_RECORDS_UNUSED_OFFSET, .field = "itemVariationStoreOffset"},
        {ONE_AXIS "0001 0000 0000 0001 0000 0000", .rule = RULE_NONE},
        {ONE_AXIS "0001 0000 0000 ^0000 0000 0000", RULE_RECORDS_UNUSED_SIZE,
         .field = "valueRecordSize"},
        {"0001 0000 0000 0008 0000 0000", RULE_VARIABLE_TABLE_MISSING, .field = AT_TAG},
    };
    expect_rows("MVAR", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stores),
        cmocka_unit_test(regions_times_axes_are_limited),
        cmocka_unit_test(index_maps),
        cmocka_unit_test(an_index_needs_a_store),
        cmocka_unit_test(hvar),
        cmocka_unit_test(vvar),
        cmocka_unit_test(vertical_origins_vary_in_cff2),
        cmocka_unit_test(mvar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
