/* gvar and cvar. The font has two axes and three control values. Its glyph 1 is a triangle, which
 * makes seven points with the phantom ones, and glyph 2 has two components. */
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#include <stdio.h>

#define OUTLINES                                                                                   \
    "maxp:6=0003 0001 0006 0002; maxp:28=0002 0001; loca:0=0000*2 000b 0016*6; "                   \
    "glyf:0=0001 0000 0000 0009 0009 0002 0000 31 33 27 09 09 09 0000 "                            \
    "ffff 0000 0000 0009 0009 0022 0001 0000 0002 0001 0000; "
#define FONT TWO_AXES OUTLINES "head:40=0009 0009; cvt :0001 0002 0003; "

/* A header with long offsets and one shared tuple, (1, 0). The glyphs' data starts at byte 60. */
#define GVAR_FIELDS "0001 0000 0002 0001 00000038 0008 0001 0000003c "
#define SHARED_TUPLE " 4000 0000 "
#define NO_DATA GVAR_FIELDS "00000000*9" SHARED_TUPLE ";"

/* Fourteen bytes, for any glyph: point 0 stays where it is. */
#define STORE " 0001 0008 0005 2000 01 00 00 80 80 00 "

/* One tuple of `size` bytes, with the shared peak and its own point numbers. */
#define TUPLE(size) "0001 0008 " size " 2000 "
#define IN_GLYPH "glyphVariationData[1]."
#define IN_HEADER IN_GLYPH "tupleVariationHeaders[0]."
#define IN_DATA IN_GLYPH "serializedData[0]."

enum { MOST_EDITS = 1024 };

static void expect_edits(const char *tag, table_row row) {
    char edits[2 * MOST_EDITS];
    snprintf(edits, sizeof edits, FONT "%s", row.edits);
    row.edits = edits;
    row.outlines = WITH_GLYF_READ;
    expect_rows(tag, &row, 1);
}

static void expect_tables(const char *tag, const table_row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_edits(tag, rows[i]);
    }
}

static void write_gvar(char out[MOST_EDITS], unsigned glyph, const char *store) {
    bytes data = tokens_hex(store);
    snprintf(out, MOST_EDITS, GVAR_FIELDS "00000000*%u %08zx*%u" SHARED_TUPLE "%s", glyph + 1,
             data.len, GLYPHS - glyph, store);
    bytes_free(&data);
}

/* Each row's `edits` are the variation data of the glyph. */
static void expect_stores(unsigned glyph, const table_row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char table[MOST_EDITS];
        table_row row = rows[i];
        write_gvar(table, glyph, row.edits);
        row.edits = table;
        expect_edits("gvar", row);
    }
}

static void header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = NO_DATA},
        {.edits = "0001 0000 0002 0000 00000000 0008 0000 00000000 0000*9"},
        {NO_DATA "0=^0002", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {NO_DATA "2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {NO_DATA "len=19", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {NO_DATA "12=^0008; len=55", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "glyphCount"},
        {NO_DATA "4=^0001", RULE_GVAR_AXIS_COUNT, .field = "axisCount"},
        {NO_DATA "4=^0003", RULE_GVAR_AXIS_COUNT, .field = "axisCount"},
        {NO_DATA "12=^0007", RULE_GVAR_GLYPH_COUNT, .field = "glyphCount"},
        {"0001 0000 0002 0000 00000000 ^0009 0000 00000000 0000*10", RULE_GVAR_GLYPH_COUNT,
         .field = "glyphCount"},
        {NO_DATA "60=^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
    };
    expect_tables("gvar", rows, COUNT_OF(rows));
}

static void shared_tuples(void **state) {
    (void)state;
    static const table_row rows[] = {
        {NO_DATA "6=^0002", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "sharedTupleCount"},
        {NO_DATA "8=^0000003c", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "sharedTuplesOffset"},
        {NO_DATA "8=^00000037; 56=00", RULE_GVAR_PARTS_OUT_OF_ORDER, .field = "sharedTuplesOffset"},
        {.edits = NO_DATA "56=c000 4000"},
        {NO_DATA "58=^4001", RULE_TUPLES_COORDINATE_RANGE, .field = "sharedTuples[0]"},
        {NO_DATA "56=^bfff", RULE_TUPLES_COORDINATE_RANGE, .field = "sharedTuples[0]"},
    };
    expect_tables("gvar", rows, COUNT_OF(rows));
}

static void offsets(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = GVAR_FIELDS "00000000 0000000e 0000001c*7" SHARED_TUPLE STORE STORE},
        {.edits =
             "0001 0000 0002 0001 00000026 0008 0000 0000002a 0000 0007 000e*7" SHARED_TUPLE STORE
                 STORE},
        {GVAR_FIELDS "00000000 0000000e ^0000000d 0000000e*6" SHARED_TUPLE STORE,
         RULE_GVAR_OFFSETS_DESCEND, .field = "glyphVariationDataOffsets[2]"},
        {GVAR_FIELDS "00000000*8 ^0000000f" SHARED_TUPLE STORE, RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "glyphVariationDataOffsets[8]"},
        {GVAR_FIELDS "00000000 ^ffffffff 0000000e*7" SHARED_TUPLE STORE,
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "glyphVariationDataOffsets[1]"},
        {NO_DATA "20=^00000001", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "glyphVariationDataOffsets[0]"},
        {NO_DATA "16=^0000003d", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "glyphVariationDataArrayOffset"},
        {GVAR_FIELDS "00000000 0000000e*8" STORE "; 16=^00000038", RULE_GVAR_PARTS_OUT_OF_ORDER,
         .field = "glyphVariationDataArrayOffset"},
        {GVAR_FIELDS "00000000 ^00000003 00000003*7" SHARED_TUPLE "000000",
         RULE_TUPLES_STORE_TOO_SHORT, .field = "glyphVariationDataOffsets[1]"},
    };
    expect_tables("gvar", rows, COUNT_OF(rows));
}

static void store_headers(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = TUPLE("0003") "00 86 86 00*3"},
        {TUPLE("0003") "00 86 86 ^00*4", RULE_GVAR_BYTES_UNUSED, .field = "glyphVariationData[1]"},
        {"^0000 0004", RULE_TUPLES_NONE, .field = IN_GLYPH "tupleVariationCount"},
        {"^1001 0008 0003 2000 00 86 86", RULE_TABLE_RESERVED_BITS,
         .field = IN_GLYPH "tupleVariationCount"},
        {"^0001 0004 0000 20", RULE_TUPLES_HEADERS_OUT_OF_BOUNDS,
         .field = IN_GLYPH "tupleVariationCount"},
        {"^0001 0008 0003 a000 00 86 86", RULE_TUPLES_HEADERS_OUT_OF_BOUNDS,
         .field = IN_GLYPH "tupleVariationCount"},
        {"^0001 0008 0003 6000 00*7", RULE_TUPLES_HEADERS_OUT_OF_BOUNDS,
         .field = IN_GLYPH "tupleVariationCount"},
        {"0001 ^000c 0003 2000 00 86 86", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = IN_GLYPH "dataOffset"},
        {"0001 ^0000 0003 2000 00 86 86", RULE_TABLE_OFFSET_NULL, .field = IN_GLYPH "dataOffset"},
        {"0001 ^0007 0003 2000 86 86", RULE_TUPLES_DATA_IN_HEADERS, .field = IN_GLYPH "dataOffset"},
        {.edits = "0001 0009 0003 2000 ff 00 86 86"},
    };
    expect_stores(1, rows, COUNT_OF(rows));
}

static void tuple_headers(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TUPLE("^0004") "00 86 86", RULE_TUPLES_DATA_OUT_OF_BOUNDS,
         .field = IN_HEADER "variationDataSize"},
        {TUPLE("^0004") "00 86 86 00", RULE_TUPLES_DATA_UNUSED,
         .field = IN_HEADER "variationDataSize"},
        {"0001 0008 0003 ^2001 00 86 86", RULE_TUPLES_SHARED_INDEX,
         .field = IN_HEADER "tupleIndex"},
        {.edits = "0001 000c 0003 afff c000 4000 00 86 86"},
        {"0001 0008 0003 ^3000 00 86 86", RULE_TABLE_RESERVED_BITS,
         .field = IN_HEADER "tupleIndex"},
        {.edits = "8001 0008 0002 0000 00 86 86"},
        {"0001 0008 0002 ^0000 86 86", RULE_TUPLES_NO_POINTS, .field = IN_HEADER "tupleIndex"},
        /* Private points do not replace the shared ones for later tuples. */
        {.edits = "8002 000c 0003 2000 0002 0000 02 01 00 01 00 86 86 81 81"},
        {"8002 000c 0003 2000 0002 0000 02 01 00 01 00 86 86 ^86 86", RULE_TUPLES_DELTA_RUN,
         .field = IN_GLYPH "serializedData[1].xDeltas"},
    };
    expect_stores(1, rows, COUNT_OF(rows));
}

#define REGION(start, end) "0001 0010 0003 6000 " start " " end " 00 86 86"
#define EMBEDDED(peak, start, end) "0001 0014 0003 e000 " peak " " start " " end " 00 86 86"

static void regions(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 000c 0003 a000 0000 ^4001 00 86 86", RULE_TUPLES_COORDINATE_RANGE,
         .field = IN_HEADER "peakTuple"},
        {.edits = REGION("4000 c000", "4000 4000")},
        {REGION("4000 ^bfff", "4000 4000"), RULE_TUPLES_COORDINATE_RANGE,
         .field = IN_HEADER "intermediateStartTuple"},
        {REGION("0000 0000", "^4001 0000"), RULE_TUPLES_COORDINATE_RANGE,
         .field = IN_HEADER "intermediateEndTuple"},
        {REGION("^0000 0000", "3fff 0000"), RULE_TUPLES_REGION_ORDER,
         .field = IN_HEADER "intermediateStartTuple"},
        {EMBEDDED("0000 2000", "0000 ^2001", "0000 4000"), RULE_TUPLES_REGION_ORDER,
         .field = IN_HEADER "intermediateStartTuple"},
        {.edits = EMBEDDED("2000 e000", "0000 c000", "4000 0000")},
        {REGION("^ffff 0000", "4000 0000"), RULE_TUPLES_REGION_STRADDLES_ZERO,
         .field = IN_HEADER "intermediateStartTuple"},
    };
    expect_stores(1, rows, COUNT_OF(rows));
}

static void point_numbers(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = TUPLE("0008") "02 00 02 80 0004 81 81"},
        {TUPLE("0008") "02 00 02 80 ^0005 81 81", RULE_TUPLES_POINT_RANGE,
         .field = IN_DATA "pointNumbers"},
        {TUPLE("0006") "02 01 06 ^01 81 81", RULE_TUPLES_POINT_RANGE,
         .field = IN_DATA "pointNumbers"},
        /* In 16 bits the sum would be 0. */
        {TUPLE("0008") "02 81 0001 ^ffff 81 81", RULE_TUPLES_POINT_RANGE,
         .field = IN_DATA "pointNumbers"},
        /* A point may repeat, and a count may take two bytes. */
        {.edits = TUPLE("008b") "8081 7f 00*128 00 06 bf bf 80 bf bf 80"},
        {.edits = TUPLE("0006") "8001 00 06 80 80"},
        {TUPLE("0004") "^8000 86 86", RULE_TUPLES_POINT_COUNT_ZERO,
         .field = IN_DATA "pointNumbers"},
        {TUPLE("0007") "02 ^02 00 01 01 81 81", RULE_TUPLES_POINT_RUN,
         .field = IN_DATA "pointNumbers"},
        {TUPLE("0008") "02 00 00 ^01 01 01 81 81", RULE_TUPLES_POINT_RUN,
         .field = IN_DATA "pointNumbers"},
        {TUPLE("^0000") "00", RULE_TUPLES_POINTS_TRUNCATED, .field = IN_DATA "pointNumbers"},
        {TUPLE("0001") "^80 01", RULE_TUPLES_POINTS_TRUNCATED, .field = IN_DATA "pointNumbers"},
        {TUPLE("0003") "^02 00 00 00", RULE_TUPLES_POINTS_TRUNCATED,
         .field = IN_DATA "pointNumbers"},
        {TUPLE("0003") "01 ^80 00 00", RULE_TUPLES_POINTS_TRUNCATED,
         .field = IN_DATA "pointNumbers"},
        {.edits = "8001 0008 0002 0000 01 00 06 80 80"},
        {"8001 0008 0002 0000 01 00 ^07 80 80", RULE_TUPLES_POINT_RANGE,
         .field = IN_GLYPH "sharedPointNumbers"},
        {"8001 ^0008 0002 0000", RULE_TUPLES_POINTS_TRUNCATED,
         .field = IN_GLYPH "sharedPointNumbers"},
    };
    expect_stores(1, rows, COUNT_OF(rows));
}

static void deltas(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = TUPLE("0014") "00 03 0a 97 00 c6 80 41 1022 fb34 06 01*7"},
        {TUPLE("0003") "00 ^87 86", RULE_TUPLES_DELTA_RUN, .field = IN_DATA "xDeltas"},
        {TUPLE("0004") "00 86 85 ^81", RULE_TUPLES_DELTA_RUN, .field = IN_DATA "yDeltas"},
        /* One run for both directions. */
        {TUPLE("0002") "00 ^8d", RULE_TUPLES_DELTA_RUN, .field = IN_DATA "xDeltas"},
        {TUPLE("^0003") "00 86 85 80", RULE_TUPLES_DELTAS_TRUNCATED, .field = IN_DATA "yDeltas"},
        {TUPLE("0009") "00 86 ^06 01*7", RULE_TUPLES_DELTAS_TRUNCATED, .field = IN_DATA "yDeltas"},
        {TUPLE("000f") "00 ^46 0001*7", RULE_TUPLES_DELTAS_TRUNCATED, .field = IN_DATA "xDeltas"},
        {TUPLE("0003") "00 ^c6 86", RULE_TUPLES_DELTA_FLAGS, .field = IN_DATA "xDeltas"},
        /* The longest run of each kind. */
        {.edits = TUPLE("0104") "40 3f 00*64 7f 0001*64 3f 01*64"},
    };
    expect_stores(1, rows, COUNT_OF(rows));
}

static void each_kind_of_glyph_has_its_points(void **state) {
    (void)state;
    static const table_row empty[] = {
        {.edits = TUPLE("0003") "00 83 83"},
        {TUPLE("0003") "00 ^84 84", RULE_TUPLES_DELTA_RUN,
         .field = "glyphVariationData[0].serializedData[0].xDeltas"},
    };
    static const table_row composite[] = {
        {.edits = TUPLE("0003") "00 85 85"},
        {TUPLE("0005") "01 00 ^06 80 80", RULE_TUPLES_POINT_RANGE,
         .field = "glyphVariationData[2].serializedData[0].pointNumbers"},
    };
    expect_stores(0, empty, COUNT_OF(empty));
    expect_stores(2, composite, COUNT_OF(composite));
}

#define CVAR(size) "0001 0000 0001 0010 " size " a000 4000 0000 "

static void control_values(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = CVAR("0005") "00 02 01 02 03"},
        {.edits = "0001 0000 8001 0010 0001 8000 4000 0000 01 00 02 80"},
        {CVAR("0002") "00 82; 0=^0002", RULE_OPENTYPE_TABLE_VERSION, .field = "majorVersion"},
        {CVAR("0002") "00 82; 2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {"0001 0000 0000 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"0001 0000 ^0000 0008", RULE_TUPLES_NONE, .field = "tupleVariationCount"},
        {CVAR("0002") "00 82; 6=^0013", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "dataOffset"},
        {"0001 0000 0001 000c 0002 ^2000 00 82", RULE_CVAR_PEAK_MISSING,
         .field = "tupleVariationHeaders[0].tupleIndex"},
        {CVAR("0002") "00 ^83", RULE_TUPLES_DELTA_RUN, .field = "serializedData[0].deltas"},
        {CVAR("^0002") "00 81", RULE_TUPLES_DELTAS_TRUNCATED, .field = "serializedData[0].deltas"},
        {CVAR("^0003") "00 82 82", RULE_TUPLES_DATA_UNUSED,
         .field = "tupleVariationHeaders[0].variationDataSize"},
        {CVAR("0004") "01 00 ^03 80", RULE_TUPLES_POINT_RANGE,
         .field = "serializedData[0].pointNumbers"},
        {CVAR("0002") "00 82 ^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
    };
    expect_tables("cvar", rows, COUNT_OF(rows));
}

static void the_tables_that_they_vary(void **state) {
    (void)state;
    static const table_row gvar[] = {
        {NO_DATA "fvar:drop", RULE_TUPLES_TABLE_MISSING, .field = AT_TAG},
        /* It has its own count of axes, so it is still read. */
        {NO_DATA "fvar:drop; 20=^00000001", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "glyphVariationDataOffsets[0]", .also = RULE_TUPLES_TABLE_MISSING},
    };
    static const table_row cvar[] = {
        {CVAR("0002") "00 82; fvar:drop", RULE_TUPLES_TABLE_MISSING, .field = AT_TAG},
        {CVAR("0002") "00 82; cvt :drop", RULE_TUPLES_TABLE_MISSING, .field = AT_TAG},
    };
    static const table_row with_cff = {NO_DATA TWO_AXES, RULE_TUPLES_TABLE_MISSING, .field = AT_TAG,
                                       .outlines = WITH_CFF,
                                       .also = RULE_OPENTYPE_UNUSED_TABLE_FAULTY};
    expect_tables("gvar", gvar, COUNT_OF(gvar));
    expect_tables("cvar", cvar, COUNT_OF(cvar));
    expect_rows("gvar", &with_cff, 1);
}

static table_set varied_font(const char *gvar) {
    table_set set = whole_font(true);
    apply_edits(&set, "gvar", FONT);
    apply_edits(&set, "gvar", gvar);
    tables_complete_variable(&set);
    return set;
}

static void a_fault_names_its_glyph_and_hides_no_other(void **state) {
    (void)state;
    table_set set = varied_font(GVAR_FIELDS "00000000 0000000b 00000016 00000021*6" SHARED_TUPLE
                                            "(0001 0008 0003 2000 00 86 86)*3");
    bytes font = sfnt_build(&set);
    const size_t data_at = tables_find(&set, "gvar")->data_at + 60;
    check_result result = check_font(font, NULL);
    assert_int_equal(expect_among("empty", &result, RULE_TUPLES_DELTA_RUN, data_at + 9)->glyph, 0);
    assert_int_equal(expect_among("parts", &result, RULE_TUPLES_DELTA_RUN, data_at + 31)->glyph, 2);
    assert_int_equal(result.occurrences[RULE_TUPLES_DELTA_RUN], 2);
    result_free(&result);
    bytes_free(&font);
    tables_release(&set);
}

#define HUNDRED_TUPLES "8064 0194 (0002 0000)*100 01 00 00 8080*100"

/* A tuple takes nine steps in glyph 1, and eight in glyph 2, which uses glyph 1 twice. So they
 * take 900 and 1,800 steps, or 1,808 with a tuple in glyph 2. */
static void the_steps_of_a_glyph_and_its_components_are_limited(void **state) {
    (void)state;
    static const struct {
        const char *gvar;
        uint64_t limit;
        uint32_t glyph; /* NO_ID for no finding */
        size_t at;
    } cases[] = {
        {GVAR_FIELDS "00000000*2 0000025f*7" SHARED_TUPLE HUNDRED_TUPLES, 112, 1, 60},
        {GVAR_FIELDS "00000000*2 0000025f*7" SHARED_TUPLE HUNDRED_TUPLES, 113, 2, 28},
        {GVAR_FIELDS "00000000*2 0000025f*7" SHARED_TUPLE HUNDRED_TUPLES, 224, 2, 28},
        {GVAR_FIELDS "00000000*2 0000025f*7" SHARED_TUPLE HUNDRED_TUPLES, 225, NO_ID, 0},
        {GVAR_FIELDS "00000000*2 0000025f 0000026d*6" SHARED_TUPLE HUNDRED_TUPLES STORE, 225, 2,
         28},
        {GVAR_FIELDS "00000000*2 0000025f 0000026d*6" SHARED_TUPLE HUNDRED_TUPLES STORE, 226, NO_ID,
         0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        table_set set = varied_font(cases[i].gvar);
        bytes font = sfnt_build(&set);
        check_options options;
        options_init(&options, PROFILE_STRICT);
        options.scan.limits.glyph_work = cases[i].limit;
        check_result result = check_font(font, &options);
        assert_int_equal(result.occurrences[RULE_LIMIT_VARIATION_WORK], cases[i].glyph != NO_ID);
        if (cases[i].glyph != NO_ID) {
            const size_t at = tables_find(&set, "gvar")->data_at + cases[i].at;
            assert_int_equal(expect_among("steps", &result, RULE_LIMIT_VARIATION_WORK, at)->glyph,
                             cases[i].glyph);
        }
        result_free(&result);
        bytes_free(&font);
        tables_release(&set);
    }
}

/* Glyph 2 uses glyph 1 68 or 69 times, and that uses glyph 3 68 times. Glyph 3 has no outline, but
 * 600 tuples of six steps. */
#define USES(glyph, more) "ffff 00*8 (0022 " glyph " 0000)*" more " 0002 " glyph " 0000"
#define NESTED(more)                                                                               \
    GVAR_FIELDS "00000000*2 ^00000000 00000000 00000e17*5" SHARED_TUPLE                            \
                "8258 0964 (0002 0000)*600 01 00 00 8080*600; "                                    \
                "glyf:| " USES("0003", "67") " | " USES("0001", more) " | | | | |"

static void nested_components_multiply_the_steps(void **state) {
    (void)state;
    static const table_row rows[] = {
        {.edits = NESTED("67")},
        {NESTED("68"), RULE_LIMIT_VARIATION_WORK, .field = "glyphVariationDataOffsets[2]"},
    };
    expect_tables("gvar", rows, COUNT_OF(rows));
}

/* The members have the same counts, but glyph 1 of the second is empty. */
static void shared_variations_are_held_against_each_members_glyphs(void **state) {
    (void)state;
    char gvar[MOST_EDITS];
    write_gvar(gvar, 1, TUPLE("0003") "00 86 86");
    table_set sets[2] = {varied_font(gvar), varied_font(gvar)};
    apply_edits(&sets[1], "loca", "0=0000 000b*8");
    bytes file = collection_build(sets, 2, 1);
    check_result result = check_font(file, NULL);
    assert_int_equal(result.occurrences[RULE_TUPLES_DELTA_RUN], 1);
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), VERDICT_PASS);
    assert_int_equal(result_font_verdict(&result, &result.fonts[1]), VERDICT_FAIL);
    result_free(&result);
    bytes_free(&file);
    tables_release(&sets[0]);
    tables_release(&sets[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(header),
        cmocka_unit_test(shared_tuples),
        cmocka_unit_test(offsets),
        cmocka_unit_test(store_headers),
        cmocka_unit_test(tuple_headers),
        cmocka_unit_test(regions),
        cmocka_unit_test(point_numbers),
        cmocka_unit_test(deltas),
        cmocka_unit_test(each_kind_of_glyph_has_its_points),
        cmocka_unit_test(control_values),
        cmocka_unit_test(the_tables_that_they_vary),
        cmocka_unit_test(a_fault_names_its_glyph_and_hides_no_other),
        cmocka_unit_test(the_steps_of_a_glyph_and_its_components_are_limited),
        cmocka_unit_test(nested_components_multiply_the_steps),
        cmocka_unit_test(shared_variations_are_held_against_each_members_glyphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
