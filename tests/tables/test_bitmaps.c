/* EBLC, EBDT and EBSC, and fonts that have only bitmaps. test_colour_bitmaps.c has PNG and sbix. */
#include "tests/support/bitmap_builder.h"
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#include <stdio.h>

/* One strike of glyphs 1 and 2. Its list starts at 56, and has `size` bytes. */
#define STRIKE(size, records)                                                                      \
    "EBLC:0002 0000 00000001 00000038 000000" size " 000000" records                               \
    " 00000000 00*24 0001 0002 0c0c 01 01 "
#define RANGE_OF(size) STRIKE(size, "01") "0001 0002 00000008 "

/* Each has two images of 8 by 2 pixels. The subtable starts at 64. */
#define WITH_METRICS "; EBDT:0002 0000 (02 08 00 02 08 ffff)*2; "
#define BARE "; EBDT:0002 0000 ffff ffff; "
#define METRICS " 02 08 00*6 "
#define INDEX_1 RANGE_OF("1c") "0001 0001 00000004 00000000 00000007 0000000e" WITH_METRICS
#define INDEX_2 RANGE_OF("1c") "0002 0005 00000004 00000002" METRICS BARE
#define INDEX_3 RANGE_OF("16") "0003 0001 00000004 0000 0007 000e" WITH_METRICS
#define INDEX_4                                                                                    \
    RANGE_OF("20") "0004 0001 00000004 00000002 0001 0000 0002 0007 ffff 000e" WITH_METRICS
#define INDEX_5 RANGE_OF("24") "0005 0005 00000004 00000002" METRICS "00000002 0001 0002" BARE
#define TWO_RANGES                                                                                 \
    STRIKE("24", "02")                                                                             \
    "0001 0001 00000010 0002 0002 00000010 0002 0005 00000004 00000002" METRICS BARE

#define SIZE "bitmapSizes[0]."
#define RECORD SIZE "indexSubtableList.indexSubtableRecords[0]."
#define SECOND_RECORD SIZE "indexSubtableList.indexSubtableRecords[1]."
#define SUBTABLE RECORD "indexSubtable."

static void strikes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0002 0000 00000000; EBDT:0002 0000", .rule = RULE_NONE},
        {"0002 0000 000000; EBDT:0002 0000", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {INDEX_1 "0=^0003", RULE_TABLE_VERSION, .field = "majorVersion"},
        {INDEX_1 "2=^0001", RULE_TABLE_VERSION, .field = "minorVersion"},
        {INDEX_1 "4=^00000002", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numSizes"},
        {INDEX_1 "8=00*12; len=56", .rule = RULE_NONE},
        {INDEX_1 "8=^00000000", RULE_TABLE_OFFSET_NULL, .field = SIZE "indexSubtableListOffset"},
        {INDEX_1 "8=^00000054", RULE_BITMAPS_SUBTABLE_COUNT,
         .field = SIZE "indexSubtableListOffset"},
        {INDEX_1 "16=^00000004", RULE_BITMAPS_SUBTABLE_COUNT,
         .field = SIZE "numberOfIndexSubtables"},
        {INDEX_1 "12=^0000001b", RULE_BITMAPS_LIST_SIZE, .field = SIZE "indexSubtableListSize"},
        {INDEX_1 "12=^0000001d", RULE_TABLE_LENGTH_OUT_OF_BOUNDS,
         .field = SIZE "indexSubtableListSize"},
        {INDEX_1 "20=^00000001", RULE_TABLE_RESERVED, .field = SIZE "colorRef"},
        {INDEX_1 "48=0000 0007", .rule = RULE_NONE},
        {INDEX_1 "48=^0002", RULE_BITMAPS_STRIKE_RANGE, .field = SIZE "startGlyphIndex"},
        {INDEX_1 "50=^0001", RULE_BITMAPS_STRIKE_RANGE, .field = SIZE "endGlyphIndex"},
        {INDEX_1 "50=^0008", RULE_BITMAPS_STRIKE_RANGE, .field = SIZE "endGlyphIndex"},
        {INDEX_1 "52=01 ff 01 03", .rule = RULE_NONE},
        {INDEX_1 "52=^00", RULE_BITMAPS_PPEM_ZERO, .field = SIZE "ppemX"},
        {INDEX_1 "53=^00", RULE_BITMAPS_PPEM_ZERO, .field = SIZE "ppemY"},
        {INDEX_1 "54=^00", RULE_BITMAPS_BIT_DEPTH, .field = SIZE "bitDepth"},
        {INDEX_1 "54=^10", RULE_BITMAPS_BIT_DEPTH, .field = SIZE "bitDepth"},
        {INDEX_2 "54=^20; 76=00", RULE_BITMAPS_COLOUR_IN_EBLC, .field = SIZE "bitDepth"},
        {INDEX_1 "55=^04", RULE_TABLE_RESERVED_BITS, .field = SIZE "flags"},
    };
    expect_rows("EBLC", rows, COUNT_OF(rows));
}

static void records(void **state) {
    (void)state;
    static const table_row rows[] = {
        {INDEX_1 "50=0007; 56=0006 0007", .rule = RULE_NONE},
        {INDEX_1 "50=0008; 56=0007 ^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = RECORD "lastGlyphIndex"},
        {INDEX_1 "58=^0000", RULE_BITMAPS_RANGE_BACKWARDS, .field = RECORD "lastGlyphIndex"},
        {INDEX_1 "60=^00000000", RULE_TABLE_OFFSET_NULL, .field = RECORD "indexSubtableOffset"},
        {INDEX_1 "58=0003 ^00000008", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = RECORD "indexSubtableOffset"},
        {STRIKE("1e", "01") "0001 0002 ^0000000a 0000 0002 0005 00000004 00000002" METRICS BARE,
         RULE_BITMAPS_UNALIGNED, .field = RECORD "indexSubtableOffset"},
        {TWO_RANGES, .rule = RULE_NONE},
        {TWO_RANGES "58=0002; 64=^0002", RULE_BITMAPS_RANGES_OVERLAP,
         .field = SECOND_RECORD "firstGlyphIndex"},
        {TWO_RANGES "56=0002 0002; 64=^0001 0001", RULE_TABLE_UNSORTED,
         .field = SECOND_RECORD "firstGlyphIndex"},
    };
    expect_rows("EBLC", rows, COUNT_OF(rows));
}

static void subtables(void **state) {
    (void)state;
    const rule_id beyond = RULE_BITMAPS_IMAGE_OUT_OF_BOUNDS;
    const table_row rows[] = {
        {INDEX_1, .rule = RULE_NONE},
        {INDEX_2, .rule = RULE_NONE},
        {INDEX_3, .rule = RULE_NONE},
        {INDEX_4, .rule = RULE_NONE},
        {INDEX_5, .rule = RULE_NONE},
        {INDEX_1 "64=^0006", RULE_TABLE_FORMAT_UNREADABLE, .field = SUBTABLE "format"},
        {INDEX_1 "66=^0003", RULE_TABLE_FORMAT_UNREADABLE, .field = SUBTABLE "imageFormat"},
        {INDEX_2 "66=^0004", RULE_TABLE_FORMAT_UNREADABLE, .field = SUBTABLE "imageFormat"},
        {INDEX_1 "66=^0005", RULE_BITMAPS_METRICS_MISSING, .field = SUBTABLE "imageFormat"},
        {INDEX_4 "66=^0013", RULE_BITMAPS_METRICS_MISSING, .field = SUBTABLE "imageFormat"},
        {INDEX_1 "66=^0011", RULE_BITMAPS_PNG_DEPTH, .field = SUBTABLE "imageFormat"},
        {INDEX_1 "80=00000007", .rule = RULE_NONE},
        {INDEX_1 "80=^00000006", RULE_BITMAPS_OFFSETS_DESCEND, .field = SUBTABLE "sbitOffsets[2]"},
        {INDEX_4 "86=^0006", RULE_BITMAPS_OFFSETS_DESCEND,
         .field = SUBTABLE "glyphArray[2].sbitOffset"},
        {INDEX_1 "68=^fffffffc", beyond, .field = SUBTABLE "imageDataOffset"},
        {INDEX_1 "80=^0000000f", beyond, .field = SUBTABLE "sbitOffsets[2]"},
        {INDEX_3 "76=^000f", beyond, .field = SUBTABLE "sbitOffsets[2]"},
        {INDEX_4 "86=^000f", beyond, .field = SUBTABLE "glyphArray[2].sbitOffset"},
        {INDEX_2 "72=^00000003", beyond, .field = SUBTABLE "imageSize"},
        {INDEX_5 "72=^80000000", beyond, .field = SUBTABLE "imageSize"},
        {INDEX_2 "72=^00000001", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = SUBTABLE "imageSize"},
        {INDEX_2 "54=02; 76=02 04", .rule = RULE_NONE},
        {INDEX_2 "54=02; 72=^00000002 03 03", RULE_BITMAPS_IMAGE_TOO_SHORT,
         .field = SUBTABLE "imageSize"},
        {INDEX_4 "72=^ffffffff", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUBTABLE "numGlyphs"},
        {INDEX_5 "84=^00000003", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = SUBTABLE "numGlyphs"},
        {INDEX_4 "80=^0001", RULE_TABLE_UNSORTED, .field = SUBTABLE "glyphArray[1].glyphID"},
        {INDEX_5 "90=^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = SUBTABLE "glyphIdArray[1]"},
        {INDEX_5 "90=^0003", RULE_BITMAPS_GLYPH_OUTSIDE_RANGE, .field = SUBTABLE "glyphIdArray[1]"},
        {INDEX_5 "88=^0000", RULE_BITMAPS_GLYPH_OUTSIDE_RANGE, .field = SUBTABLE "glyphIdArray[0]"},
    };
    expect_rows("EBLC", rows, COUNT_OF(rows));
}

/* Glyph 1 alone has an image, of this format and size. */
#define IMAGE(format, size, depth)                                                                 \
    INDEX_1 "EBLC:54=" depth "; EBLC:66=00" format " 00000004 00000000 (000000" size               \
            ")*2; 0002 0000 "
#define GLYPH_1 "strikes[0].glyphs[1]"
#define GLYPH_2 "strikes[0].glyphs[2]"

static void images(void **state) {
    (void)state;
    const rule_id too_short = RULE_BITMAPS_IMAGE_TOO_SHORT;
    const table_row rows[] = {
        {INDEX_1 "0=^0003", RULE_TABLE_VERSION, .field = "majorVersion"},
        {INDEX_1 "18=^01", RULE_TABLE_TRAILING_BYTES, .field = NULL},
        {IMAGE("01", "05", "01") "00*5", .rule = RULE_NONE},
        {IMAGE("01", "04", "01") "^00*4", too_short, .field = GLYPH_1},
        {IMAGE("01", "09", "01") "02 09 00*7", .rule = RULE_NONE},
        {IMAGE("01", "08", "01") "^02 09 00*6", too_short, .field = GLYPH_1},
        {IMAGE("02", "08", "01") "02 0c 00*6", .rule = RULE_NONE},
        {IMAGE("02", "08", "01") "^05 05 00*6", too_short, .field = GLYPH_1},
        {IMAGE("06", "0c", "04") "02 03 00*10", .rule = RULE_NONE},
        {IMAGE("06", "0b", "04") "^02 03 00*9", too_short, .field = GLYPH_1},
        {IMAGE("07", "0e", "08") "02 03 00*12", .rule = RULE_NONE},
        {IMAGE("07", "0d", "08") "^02 03 00*11", too_short, .field = GLYPH_1},
        {IMAGE("01", "08", "01") "00*8", .rule = RULE_NONE},
        {IMAGE("01", "09", "01") "00*5 ^00*4", RULE_BITMAPS_BYTES_UNUSED, .field = GLYPH_1},
        {IMAGE("08", "08", "01") "00*6 0000", .rule = RULE_NONE},
        {IMAGE("08", "0b", "01") "00*6 ^0001 000000", too_short, .field = GLYPH_1 ".numComponents"},
        {IMAGE("09", "0d", "01") "00*8 ^0001 000000", too_short, .field = GLYPH_1 ".numComponents"},
        {INDEX_2 "EBLC:66=0001 00000004 00000007" WITH_METRICS, .rule = RULE_NONE},
        {INDEX_2 "EBLC:66=0001 00000004 00000007" WITH_METRICS "11=^01",
         RULE_BITMAPS_METRICS_DISAGREE, .field = GLYPH_2 ".height"},
        {INDEX_2 "EBLC:66=0001 00000004 00000007" WITH_METRICS "12=^07",
         RULE_BITMAPS_METRICS_DISAGREE, .field = GLYPH_2 ".width"},
    };
    expect_rows("EBDT", rows, COUNT_OF(rows));
}

/* Glyph 1 is 8 by 2. Glyph 2 is 10 by 3, and has it as its one component, which lies at 19. */
#define COMPOSITE                                                                                  \
    STRIKE("34", "02")                                                                             \
    "0001 0001 00000010 0002 0002 00000024 0001 0001 00000004 00000000 00000007 00000007 "         \
    "0001 0008 0000000b 00000000 0000000c; "                                                       \
    "0002 0000 02 08 00 02 08 ffff 03 0a 00 03 0a 00 0001 0001 00 00; "
#define COMPONENT GLYPH_2 ".components[0]."

static void composites(void **state) {
    (void)state;
    const rule_id outside = RULE_BITMAPS_COMPONENT_OUTSIDE;
    const table_row rows[] = {
        {COMPOSITE "21=02 01", .rule = RULE_NONE},
        {COMPOSITE "21=^03", outside, .field = COMPONENT "xOffset"},
        {COMPOSITE "21=^ff", outside, .field = COMPONENT "xOffset"},
        {COMPOSITE "22=^02", outside, .field = COMPONENT "yOffset"},
        {COMPOSITE "22=^80", outside, .field = COMPONENT "yOffset"},
        {COMPOSITE "19=^0002", RULE_BITMAPS_COMPONENT_CYCLE, .field = COMPONENT "glyphID"},
        {COMPOSITE "19=^0007", RULE_BITMAPS_COMPONENT_MISSING, .field = COMPONENT "glyphID"},
        {COMPOSITE "19=^0001; EBLC:84=00000000", RULE_BITMAPS_COMPONENT_MISSING,
         .field = COMPONENT "glyphID"},
        {COMPOSITE "19=^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = COMPONENT "glyphID"},
        {COMPOSITE "19=^0002; EBLC:58=0002", RULE_BITMAPS_COMPONENT_AMBIGUOUS,
         .field = COMPONENT "glyphID"},
        /* A damaged component brings no finding for the composite. */
        {COMPOSITE "4=^ff", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = GLYPH_1},
    };
    expect_rows("EBDT", rows, COUNT_OF(rows));
}

static table_set bitmap_font(const char *edits) {
    table_set set = whole_font(true);
    apply_edits(&set, "glyf", "drop; loca:drop");
    apply_edits(&set, "EBLC", edits);
    return set;
}

enum { MOST_LEVELS = 40 };

/* Glyph `levels` is a dot, and each glyph before it has the next one `fan_out` times. With
 * `closed`, the last composite has glyph 0 instead. Glyph 0 is marked. */
static bytes nested(size_t levels, size_t fan_out, bool closed) {
    uint32_t formats[MOST_LEVELS + 1];
    bytes parts[MOST_LEVELS + 1];
    char text[80];
    for (size_t glyph = 0; glyph <= levels; glyph++) {
        snprintf(text, sizeof text, "01 01 00*6 %04zx (%04zx 0000)*%zu", fan_out,
                 closed && glyph + 1 == levels ? 0 : glyph + 1, fan_out);
        formats[glyph] = glyph < levels ? 9 : 1;
        parts[glyph] = tokens_hex(glyph < levels ? text : "01 01 000000 80");
    }
    const strike_tables made = strike_build(1, formats, parts, levels + 1);
    table_set set = bitmap_font("maxp:4=0040; hmtx:len=130; vmtx:len=130");
    tables_put(&set, "EBLC", made.index);
    tables_put(&set, "EBDT", made.data);
    const bytes font = sfnt_build(&set);
    const size_t at = tables_find(&set, "EBDT")->data_at + 4;
    tables_release(&set);
    return marked(font, at);
}

static void limits_on_composites(void **state) {
    (void)state;
    expect_font("32 deep", nested(32, 1, false), RULE_NONE);
    expect_font("33 deep", nested(33, 1, false), RULE_BITMAPS_NESTING);
    expect_font("fan-out", nested(14, 2, false), RULE_NONE);
    expect_font("more fan-out", nested(15, 2, false), RULE_LIMIT_BITMAP_WORK);
    const bytes ring = nested(3, 1, true);
    expect_font("ring", marked(ring, ring.mark + 38), RULE_BITMAPS_COMPONENT_CYCLE);

    /* Its own 14 bytes, the dot's 6, two ranges, and 16 for the component. */
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.limits.glyph_work = 38;
    expect_font_with("at the limit", nested(1, 1, false), &options, RULE_NONE);
    options.scan.limits.glyph_work--;
    expect_font_with("past it", nested(1, 1, false), &options, RULE_LIMIT_BITMAP_WORK);
}

/* Glyph 3 has glyph 2 as its component, which comes second in the list of a sparse subtable. */
static bytes sparse_component(void) {
    table_set set =
        bitmap_font(STRIKE("3c", "02") "0001 0002 00000010 0003 0003 0000002c "
                                       "0005 0005 00000004 00000002" METRICS "00000002 0001 0002 "
                                       "0001 0009 00000008 00000000 0000000e; 50=0003; "
                                       "EBDT:0002 0000 ffff ffff" METRICS "0001 0002 0000");
    const bytes font = sfnt_build(&set);
    const size_t at = tables_find(&set, "EBDT")->data_at + 8;
    tables_release(&set);
    return marked(font, at);
}

static void searching_a_glyph_list_is_work(void **state) {
    (void)state;
    /* Its own 14 bytes, the component's 2, two ranges, one glyph passed, and 16. */
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.limits.glyph_work = 35;
    expect_font_with("at the limit", sparse_component(), &options, RULE_NONE);
    options.scan.limits.glyph_work--;
    expect_font_with("past it", sparse_component(), &options, RULE_LIMIT_BITMAP_WORK);
}

#define SCALED INDEX_1 "0002 0000 00000001 00*24 "

static void scaled_strikes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SCALED "0d0d 0c0c", .rule = RULE_NONE},
        {SCALED "0d0d ^0c0d", RULE_EBSC_STRIKE_MISSING, .field = "strikes[0].substitutePpemX"},
        {SCALED "0d0d ^0b0c", RULE_EBSC_STRIKE_MISSING, .field = "strikes[0].substitutePpemX"},
        {SCALED "0d ^00 0c0c", RULE_BITMAPS_PPEM_ZERO, .field = "strikes[0].ppemY"},
        {SCALED "0d0d 0c0c; 0=^0001", RULE_TABLE_VERSION, .field = "majorVersion"},
        {SCALED "0d0d 0c; 4=^00000001", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numSizes"},
        {"0002 0000 00000001 00*24 0d0d 0c0c", RULE_BITMAPS_TABLE_MISSING, .field = AT_TAG},
    };
    expect_rows("EBSC", rows, COUNT_OF(rows));
}

static void pairs(void **state) {
    (void)state;
    const rule_id missing = RULE_BITMAPS_TABLE_MISSING;
    const table_row index_rows[] = {
        {INDEX_1 "EBDT:drop", missing, .field = AT_TAG},
        {INDEX_1 "bloc:00; bdat:00", .rule = RULE_NONE},
        {INDEX_1 "CBLC:0003 0000 00000000; CBDT:0003 0000", .rule = RULE_NONE},
        {INDEX_1 "CBDT:0003 0000", RULE_BITMAPS_TABLES_MISMATCHED, AT_TAG, .also = missing},
        {INDEX_1 "EBDT:drop; bdat:00", RULE_BITMAPS_TABLES_MISMATCHED, AT_TAG, .also = missing},
    };
    expect_rows("EBLC", index_rows, COUNT_OF(index_rows));
    expect_rows("EBDT", &(table_row){INDEX_1 "EBLC:drop", missing, .field = AT_TAG}, 1);
}

/* The verdict is the same in every container. `rule` is among the findings, unless it is none. */
static void expect_verdict(const char *edits, const check_options *options, verdict wanted,
                           rule_id rule) {
    table_set set = bitmap_font(edits);
    for (wrapping how = AS_SFNT; how < AS_WOFF2_COLLECTION; how++) {
        bytes font = wrap(&set, how);
        check_result result = check_font(font, options);
        if (result_verdict(&result) != wanted || (rule && !result.occurrences[rule])) {
            fail_msg("'%s' in wrapping %d: verdict %d", edits, how, result_verdict(&result));
        }
        result_free(&result);
        bytes_free(&font);
    }
    tables_release(&set);
}

#define EMPTY_SBIX "sbix:0001 0001 00000000; "

static void fonts_without_outlines(void **state) {
    (void)state;
    check_options options;
    options_init(&options, PROFILE_GATE);
    expect_verdict(INDEX_1 "EBDT:4=ff", &options, VERDICT_FAIL, RULE_BITMAPS_IMAGE_TOO_SHORT);
    expect_verdict(INDEX_1 "hmtx:drop", &options, VERDICT_FAIL,
                   RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING);
    expect_verdict(INDEX_1 "EBDT:drop", &options, VERDICT_UNCHECKED, RULE_BITMAPS_TABLE_MISSING);
    expect_verdict(EMPTY_SBIX "bloc:00; bdat:00", &options, VERDICT_UNCHECKED, RULE_NONE);
    expect_verdict(INDEX_1 "bhed:00", &options, VERDICT_UNCHECKED, RULE_NONE);
    options_init(&options, PROFILE_STRICT);
    options.scan.require_checked = true;
    expect_verdict(INDEX_1, &options, VERDICT_PASS, RULE_NONE);
    expect_verdict(EMPTY_SBIX, &options, VERDICT_PASS, RULE_NONE);
    options.scan.require_checked = false;
    options.scan.scope = SCOPE_POSTSCRIPT;
    expect_verdict(INDEX_1 "EBDT:4=ff", &options, VERDICT_UNCHECKED, RULE_NONE);
}

static verdict verdict_of(const char *edits, const check_options *options) {
    table_set set = bitmap_font(edits);
    bytes font = sfnt_build(&set);
    check_result result = check_font(font, options);
    const verdict found = result_verdict(&result);
    result_free(&result);
    bytes_free(&font);
    tables_release(&set);
    return found;
}

#define BLANK_LOCA "loca:00*18; "

static void tables_that_only_freetype_reads(void **state) {
    (void)state;
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA, &gate), VERDICT_PASS);
    assert_int_equal(verdict_of(EMPTY_SBIX "prep:40ff", &gate), VERDICT_PASS);
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA "prep:40ff", &gate), VERDICT_UNCHECKED);
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA "fpgm:40ff", &gate), VERDICT_UNCHECKED);
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA "gvar:00", &gate), VERDICT_UNCHECKED);
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA "cvar:00", &gate), VERDICT_UNCHECKED);
    assert_int_equal(verdict_of(BLANK_LOCA "glyf:len=0", &gate), VERDICT_PASS);
    assert_int_equal(verdict_of(BLANK_LOCA "glyf:len=0; bhed:00", &gate), VERDICT_UNCHECKED);
    gate.scan.skip_truetype = true;
    assert_int_equal(verdict_of(EMPTY_SBIX BLANK_LOCA "prep:40ff", &gate), VERDICT_PASS);
}

#define PLACEHOLDERS "; glyf:len=0; loca:0000"

static void placeholders_need_a_strike(void **state) {
    (void)state;
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:0=0003" PLACEHOLDERS, &gate), VERDICT_PASS);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:0=0001" PLACEHOLDERS, &gate), VERDICT_FAIL);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:4=00000000" PLACEHOLDERS, &gate), VERDICT_FAIL);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:52=0101" PLACEHOLDERS, &gate), VERDICT_PASS);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:52=00" PLACEHOLDERS, &gate), VERDICT_FAIL);
    assert_int_equal(verdict_of(INDEX_1 "EBLC:53=00" PLACEHOLDERS, &gate), VERDICT_FAIL);
    assert_int_equal(verdict_of("sbix:0001 0001 00000000" PLACEHOLDERS, &gate), VERDICT_FAIL);
}

static void expect_outlines(const char *edits, const check_options *options, rule_id rule) {
    table_set set = bitmap_font(edits);
    const bytes font = sfnt_build(&set);
    expect_font_with(edits, marked(font, tables_find(&set, "loca")->length_at), options, rule);
    tables_release(&set);
}

static void placeholder_outlines(void **state) {
    (void)state;
    const check_options skipping = skipping_truetype();
    const rule_id too_short = RULE_OPENTYPE_TABLE_TOO_SHORT;
    expect_outlines(INDEX_1 "glyf:len=0; loca:0000", NULL, RULE_BITMAPS_PLACEHOLDER_OUTLINES);
    expect_outlines(INDEX_1 "glyf:len=0; loca:0000", &skipping, RULE_NONE);
    expect_outlines(INDEX_1 "glyf:len=0; loca:0001", NULL, too_short);
    expect_outlines(INDEX_1 "glyf:len=0; loca:0000 0000", NULL, too_short);
    expect_outlines(INDEX_1 "glyf:len=2; loca:0000", NULL, too_short);
    expect_outlines("glyf:len=0; loca:0000", NULL, too_short);
}

static void findings_name_the_glyph(void **state) {
    (void)state;
    static const char *const edits[] = {
        INDEX_4 "EBDT:11=ff",
        INDEX_1 "80=00000006",
        INDEX_5 "72=00000003",
        INDEX_1 "EBLC:66=0008 00000004 00000000 00000000 0000000c; EBDT:4=00*6 0001 0002 0000",
        "sbix:0001 0001 00000001 0000000c 000c 0048 00000028*3 00000029*6 00",
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        table_set set = bitmap_font(edits[i]);
        bytes font = sfnt_build(&set);
        check_result result = check_font(font, NULL);
        size_t named = 0;
        for (size_t j = 0; j < result.finding_count; j++) {
            const bool unsafe = rule_get(result.findings[j].rule).class == CLASS_UNSAFE;
            assert_int_equal(result.findings[j].glyph, unsafe ? 2 : NO_ID);
            named += unsafe;
        }
        assert_int_equal(named, 1);
        result_free(&result);
        bytes_free(&font);
        tables_release(&set);
    }
}

/* The images are checked again for a font that reaches them through another index. */
static void fonts_share_images(void **state) {
    (void)state;
    table_set sets[] = {bitmap_font(INDEX_1), bitmap_font(INDEX_1 "54=08"), bitmap_font(INDEX_1)};
    bytes font = collection_build(sets, COUNT_OF(sets), 1);
    check_result result = check_font(font, NULL);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        assert_int_equal(result_font_verdict(&result, &result.fonts[i]),
                         i == 1 ? VERDICT_FAIL : VERDICT_PASS);
        tables_release(&sets[i]);
    }
    result_free(&result);
    bytes_free(&font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strikes),
        cmocka_unit_test(records),
        cmocka_unit_test(subtables),
        cmocka_unit_test(images),
        cmocka_unit_test(composites),
        cmocka_unit_test(limits_on_composites),
        cmocka_unit_test(searching_a_glyph_list_is_work),
        cmocka_unit_test(scaled_strikes),
        cmocka_unit_test(pairs),
        cmocka_unit_test(fonts_without_outlines),
        cmocka_unit_test(tables_that_only_freetype_reads),
        cmocka_unit_test(placeholder_outlines),
        cmocka_unit_test(placeholders_need_a_strike),
        cmocka_unit_test(findings_name_the_glyph),
        cmocka_unit_test(fonts_share_images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
