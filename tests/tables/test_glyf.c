/* loca and glyf, what they need of maxp and head, and the tables of device metrics. */
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#include <stdio.h>

/* Three points in the box from (0, 0) to (10, 20), in parts and whole. */
#define BOX " 0000 0000 000a 0014 "
#define POINTS " 31 33 27 0a 0a 14 "
#define TRIANGLE "0001" BOX "0002 0000" POINTS

/* Glyph 0 is the triangle, and glyph 1 a composite whose components come next. */
#define COMPOSITE TRIANGLE "| ffff" BOX
#define USES(glyph) "| ffff" BOX "0002 " glyph " 0000"

/* A glyph of 32,763 points, all at the origin. */
#define LARGEST "0001 0000*4 7ffa 0000 39ff*127 39fa"

static void loca(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"glyf:" TRIANGLE "||" TRIANGLE, .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"len=17", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH, .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; len=35", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH,
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=^00000014", RULE_TABLE_TRAILING_BYTES, .field = NULL,
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; head:50=0000; 0=0000 000a*8; len=18", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; head:50=0000; 0=0000 000a*7 ^000b; len=18", RULE_LOCA_OUT_OF_BOUNDS,
         .field = "offsets[8]", .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 4=^00000016 00000016*7", RULE_LOCA_OUT_OF_BOUNDS,
         .field = "offsets[1]", .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 0=^00000016 00000016*8", RULE_LOCA_OUT_OF_BOUNDS,
         .field = "offsets[0]", .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 32=^00000013", RULE_LOCA_DESCENDING, .field = "offsets[8]",
         .outlines = WITH_GLYF_READ},
        {"glyf:|||||||" TRIANGLE "00; 32=00000015", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"glyf:||||||" TRIANGLE "00; 28=^00000015 00000015", RULE_LOCA_UNALIGNED,
         .field = "offsets[7]", .outlines = WITH_GLYF_READ},
    };
    expect_rows("loca", rows, COUNT_OF(rows));
}

static void headers(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TRIANGLE, .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"len=0", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0000 0000*4", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0000 0001*4 0001 18", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0000 0001 0001 ^0000 0001", RULE_GLYF_BLANK_BOX_INVERTED, .field = "glyphs[0].xMax",
         .outlines = WITH_GLYF_READ},
        {"0000 0000*4 ^0003 18 18", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "glyphs[0].instructionLength", .outlines = WITH_GLYF_READ},
        {"| ^0001 0000*3", RULE_GLYF_TRUNCATED, .field = "glyphs[1].header",
         .outlines = WITH_GLYF_READ},
        {TRIANGLE "| ^fffe" BOX "0002 0000 0000", RULE_GLYF_CONTOUR_COUNT,
         .field = "glyphs[1].numberOfContours", .outlines = WITH_GLYF_READ},
        {"0001 000b 0000 ^000a 0014 0002 0000" POINTS, RULE_GLYF_BOX_INVERTED,
         .field = "glyphs[0].xMax", .outlines = WITH_GLYF_READ},
        {"0001 0000 0015 000a ^0014 0002 0000" POINTS, RULE_GLYF_BOX_INVERTED,
         .field = "glyphs[0].yMax", .outlines = WITH_GLYF_READ},
        {"0001 ^ffff 0000 000a 0014 0002 0000" POINTS, RULE_GLYF_BOX_WRONG,
         .field = "glyphs[0].xMin", .outlines = WITH_GLYF_READ},
        {"0001 0000 ^0001 000a 0014 0002 0000" POINTS, RULE_GLYF_BOX_WRONG,
         .field = "glyphs[0].yMin", .outlines = WITH_GLYF_READ},
        {"0001 0000 0000 ^0009 0014 0002 0000" POINTS, RULE_GLYF_BOX_WRONG,
         .field = "glyphs[0].xMax", .outlines = WITH_GLYF_READ},
        {"0001 0000 0000 000a ^0015 0002 0000" POINTS, RULE_GLYF_BOX_WRONG,
         .field = "glyphs[0].yMax", .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0001 18" POINTS "000000", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {TRIANGLE "^00000000", RULE_GLYF_UNUSED_BYTES, .field = "glyphs[0]",
         .outlines = WITH_GLYF_READ},
        {TRIANGLE "; 20=^00000000", RULE_TABLE_TRAILING_BYTES, .field = NULL,
         .outlines = WITH_GLYF_READ},
    };
    expect_rows("glyf", rows, COUNT_OF(rows));
}

static void simple_glyphs(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0002" BOX "0001 0002 0000" POINTS, .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0002" BOX "0002 ^0002 0000" POINTS, RULE_GLYF_CONTOURS_UNSORTED,
         .field = "glyphs[0].endPtsOfContours[1]", .outlines = WITH_GLYF_READ},
        {"^0002" BOX "0002", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "glyphs[0].numberOfContours",
         .outlines = WITH_GLYF_READ},
        {"0001" BOX "00 ^02", RULE_GLYF_TRUNCATED, .field = "glyphs[0].instructionLength",
         .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 ^0007" POINTS, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "glyphs[0].instructionLength", .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 ^31 33", RULE_GLYF_TRUNCATED, .field = "glyphs[0].flags",
         .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 ^31 39", RULE_GLYF_TRUNCATED, .field = "glyphs[0].flags",
         .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 31 33 27 ^0a", RULE_GLYF_TRUNCATED,
         .field = "glyphs[0].xCoordinates", .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 31 33 03 0a 0a ^00", RULE_GLYF_TRUNCATED,
         .field = "glyphs[0].yCoordinates", .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 31 21 01 000a fff6 0014", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {"0001 0000*4 7ff3 0000 39ff*127 39f3", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"^0001 0000*4 7ff4 0000 39ff*127 39f4", RULE_GLYF_POINTS_REFUSED, .field = "glyphs[0]",
         .outlines = WITH_GLYF_READ},
        {"^" LARGEST, RULE_GLYF_POINTS_REFUSED, .field = "glyphs[0]", .outlines = WITH_GLYF_READ},
        {"0001 0000*4 ^7ffb 0000 39ff*127 39fb", RULE_GLYF_TOO_MANY_POINTS,
         .field = "glyphs[0].endPtsOfContours[0]", .outlines = WITH_GLYF_READ},
        {"0001 0000*4 ^ffff 0000 39ff*256", RULE_GLYF_TOO_MANY_POINTS,
         .field = "glyphs[0].endPtsOfContours[0]", .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0002 0000 31 39 01", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0002 0000 31 39 ^02", RULE_GLYF_REPEAT_OVERRUN, .field = "glyphs[0].flags[1]",
         .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0001 0000 31 39 ^00", RULE_GLYF_REPEAT_ZERO, .field = "glyphs[0].flags[1]",
         .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0001 0000 71 31", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0001 0000 31 ^71", RULE_GLYF_OVERLAP_NOT_FIRST, .field = "glyphs[0].flags[1]",
         .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0000 0000 ^b1", RULE_TABLE_RESERVED_BITS, .field = "glyphs[0].flags[0]",
         .outlines = WITH_GLYF_READ},
        {"0001 7ffe 8000 7fff 8001 0001 0000 01 17 7ffe 01 8001 01", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0001 0000 21 33 7fff ^01", RULE_GLYF_COORDINATE_OVERFLOW,
         .field = "glyphs[0].xCoordinates[1]", .outlines = WITH_GLYF_READ},
        {"0001 0000*4 0001 0000 11 15 8000 ^01", RULE_GLYF_COORDINATE_OVERFLOW,
         .field = "glyphs[0].yCoordinates[1]", .outlines = WITH_GLYF_READ},
    };
    expect_rows("glyf", rows, COUNT_OF(rows));
}

static void components(void **state) {
    (void)state;
    static const table_row rows[] = {
        {COMPOSITE "0002 0000 0000", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {COMPOSITE "0427 0000 0000 0000 0a0a 0007 0000 4000", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {COMPOSITE "1062 0000 0000 4000 4000 0082 0000 0000 4000 0000 0000 4000", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {COMPOSITE "0002 ^0008 0000", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "glyphs[1].components[0].glyphIndex", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 00 ^00", RULE_GLYF_TRUNCATED, .field = "glyphs[1].components",
         .outlines = WITH_GLYF_READ},
        {COMPOSITE "^0082 0000 0000 4000 0000 0000", RULE_GLYF_TRUNCATED,
         .field = "glyphs[1].components", .outlines = WITH_GLYF_READ},
        {COMPOSITE "^004a 0000 0000 4000 4000", RULE_GLYF_SCALE_FLAGS,
         .field = "glyphs[1].components[0].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "^00c2 0000 0000 4000*4", RULE_GLYF_SCALE_FLAGS,
         .field = "glyphs[1].components[0].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "^0012 0000 0000", RULE_TABLE_RESERVED_BITS,
         .field = "glyphs[1].components[0].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "^1802 0000 0000", RULE_GLYF_OFFSET_FLAGS,
         .field = "glyphs[1].components[0].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0422 0000 0000 0402 0000 0000", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 ^0402 0000 0000", RULE_GLYF_OVERLAP_NOT_FIRST,
         .field = "glyphs[1].components[1].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "^0000 0000 0000", RULE_GLYF_FIRST_COMPONENT_MATCHED,
         .field = "glyphs[1].components[0].flags", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 0000 0000 02 02", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 0000 0000 ^03 02", RULE_GLYF_MATCHED_PHANTOM,
         .field = "glyphs[1].components[1].argument1", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 0000 0000 02 ^06", RULE_GLYF_MATCHED_PHANTOM,
         .field = "glyphs[1].components[1].argument2", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 0000 0000 ^07 02", RULE_GLYF_MATCHED_POINT,
         .field = "glyphs[1].components[1].argument1", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0022 0000 0000 0001 0000 0000 ^ffff", RULE_GLYF_MATCHED_POINT,
         .field = "glyphs[1].components[1].argument2", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0102 0000 0000 0002 18 18", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {COMPOSITE "0102 0000 0000 ^0003 18 18", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "glyphs[1].numInstr", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0102 0000 00 ^00", RULE_GLYF_TRUNCATED, .field = "glyphs[1].numInstr",
         .outlines = WITH_GLYF_READ},
        {COMPOSITE "0122 0000 0000 ^0002 0000 0000 0000", RULE_GLYF_INSTRUCTIONS_FLAG,
         .field = "glyphs[1].components[1].flags", .outlines = WITH_GLYF_READ},
        {TRIANGLE "| ffff ffff 0000 000a 0016 0022 0000 0000 0002 0000 ff02", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {TRIANGLE "| ffff ffff 0000 000a ^0015 0022 0000 0000 0002 0000 ff02",
         RULE_GLYF_COMPOSITE_BOX, .field = "glyphs[1].yMax", .outlines = WITH_GLYF_READ},
        {"0001 ^ffff 0000 000a 0014 0002 0000" POINTS USES("0000"), RULE_GLYF_BOX_WRONG,
         .field = "glyphs[0].xMin", .outlines = WITH_GLYF_READ},
        {"ffff ^ffff 0000 000a 0014 0002 0001 0000 |" TRIANGLE, RULE_GLYF_COMPOSITE_BOX,
         .field = "glyphs[0].xMin", .outlines = WITH_GLYF_READ},
        {USES("0002") "| ffff ^ffff 0000 000a 0014 0002 0003 0000 |" TRIANGLE,
         RULE_GLYF_COMPOSITE_BOX, .field = "glyphs[2].xMin", .outlines = WITH_GLYF_READ,
         .also = RULE_GLYF_NESTED},
        {"ffff ^ffff 0000 000a 0014 0002 0001 0000" USES("0002") "|" TRIANGLE,
         RULE_GLYF_COMPOSITE_BOX, .field = "glyphs[0].xMin", .outlines = WITH_GLYF_READ,
         .also = RULE_GLYF_NESTED},
    };
    expect_rows("glyf", rows, COUNT_OF(rows));
}

static void the_graph_of_composites(void **state) {
    (void)state;
    static const table_row rows[] = {
        {COMPOSITE "0002 ^0001 0000", RULE_GLYF_COMPONENT_CYCLE,
         .field = "glyphs[1].components[0].glyphIndex", .outlines = WITH_GLYF_READ},
        {COMPOSITE "0002 0002 0000" USES("0003") USES("^0001") USES("0002"),
         RULE_GLYF_COMPONENT_CYCLE, .field = "glyphs[3].components[0].glyphIndex",
         .outlines = WITH_GLYF_READ},
        {COMPOSITE "0002 ^0002 0000" USES("0000"), RULE_GLYF_NESTED,
         .field = "glyphs[1].components[0].glyphIndex", .outlines = WITH_GLYF_READ},
        {"0001" BOX "0002 0000 ^31 33" USES("0000"), RULE_GLYF_TRUNCATED,
         .field = "glyphs[0].flags", .outlines = WITH_GLYF_READ},
        {LARGEST "| ffff 0000*4 0022 0000 0000 0002 0007 0000", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ, .also = RULE_GLYF_POINTS_REFUSED},
        {LARGEST "| ffff 0000*4 0022 0000 0000 0002 ^0002 0000 | 0001 0000*4 0000 0000 31",
         RULE_GLYF_TOO_MANY_POINTS, .field = "glyphs[1].components[1].glyphIndex",
         .also = RULE_GLYF_POINTS_REFUSED, .outlines = WITH_GLYF_READ},
        {"ffff 0000*4 (0022 0007 0000)*32762 0002 0007 0000", .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {"ffff 0000*4 (0022 0007 0000)*32763 0002 ^0007 0000", RULE_GLYF_TOO_MANY_COMPONENTS,
         .field = "glyphs[0].components[32763].glyphIndex", .outlines = WITH_GLYF_READ},
        {"ffff 0000*4 (0022 0001 0000)*127 0002 ^0001 0000 | ffff 0000*4 (0022 0007 0000)*254 0002 "
         "0007 0000",
         RULE_GLYF_TOO_MANY_COMPONENTS, .field = "glyphs[0].components[127].glyphIndex",
         .outlines = WITH_GLYF_READ, .also = RULE_GLYF_NESTED},
    };
    expect_rows("glyf", rows, COUNT_OF(rows));
}

static void composites_nest_32_deep(void **state) {
    (void)state;
    enum { CHAIN = 40 };
    for (uint32_t depth = 32; depth <= CHAIN - 1; depth += depth == 33 ? CHAIN - 34 : 1) {
        bytes edits = {0};
        bytes_put_text(&edits, TRIANGLE);
        for (uint32_t glyph = 1; glyph < CHAIN; glyph++) {
            char own[80];
            snprintf(own, sizeof own, USES("%s%04x"), glyph == 33 ? "^" : "", glyph - 1);
            bytes_put_text(&edits, glyph <= depth ? own : "|");
        }
        bytes_put_text(&edits, "; maxp:4=0028; hmtx:len=82; vmtx:len=82");
        bytes_fill(&edits, 0, 1);
        const table_row row = {
            (const char *)edits.data, depth > 32 ? RULE_GLYF_NESTING_TOO_DEEP : RULE_NONE,
            "glyphs[33].components[0].glyphIndex", WITH_GLYF_READ, RULE_GLYF_NESTED};
        expect_rows("glyf", &row, 1);
        bytes_free(&edits);
    }
}

static uint64_t work_for(const char *glyphs) {
    check_options options;
    options_init(&options, PROFILE_GATE);
    table_set set = whole_font(true);
    apply_edits(&set, "glyf", glyphs);
    bytes font = wrap(&set, AS_SFNT);
    check_result result = check_font(font, &options);
    assert_int_equal(result_verdict(&result), VERDICT_PASS);
    const uint64_t work = result.work;
    result_free(&result);
    bytes_free(&font);
    tables_release(&set);
    return work;
}

/* Glyph 1 is five triangles, glyph 2 five empty glyphs and glyph 3 one. Glyph 7 is empty. */
#define FIVE(glyph) "(0022 " glyph " 0000)*4 0002 " glyph " 0000"
#define PARTS COMPOSITE FIVE("0000") "| ffff 0000*4 " FIVE("0007") USES("0007")

static void a_composite_pays_for_all_that_it_assembles(void **state) {
    (void)state;
    assert_int_equal(work_for(PARTS USES("0000")) - work_for(PARTS USES("0007")), 3);
    assert_int_equal(work_for(PARTS USES("0002")) - work_for(PARTS USES("0003")), 4 * 8);
    assert_int_equal(work_for(PARTS USES("0001")) - work_for(PARTS USES("0002")), 5 * 3);
}

/* Two contours, with two bytes of instructions; two of those; and that with one more. */
#define NEEDS                                                                                      \
    "glyf:0002" BOX "0001 0002 0002 1818" POINTS "| ffff" BOX                                      \
    "0022 0000 0000 0002 0000 0000 | ffff" BOX                                                     \
    "0022 0001 0000 0002 0000 0000; 6=0003 0002 0009 0006; 26=0002 0002 0002; "

static void maxima(void **state) {
    (void)state;
    static const table_row rows[] = {
        {NEEDS, .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {NEEDS "6=^0002", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxPoints",
         .outlines = WITH_GLYF_READ},
        {NEEDS "8=^0001", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxContours",
         .outlines = WITH_GLYF_READ},
        {NEEDS "10=^0008", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxCompositePoints",
         .outlines = WITH_GLYF_READ},
        {NEEDS "12=^0005", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxCompositeContours",
         .outlines = WITH_GLYF_READ},
        {NEEDS "26=^0001", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxSizeOfInstructions",
         .outlines = WITH_GLYF_READ},
        {NEEDS "28=^0001", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxComponentElements",
         .outlines = WITH_GLYF_READ},
        {NEEDS "30=^0001", RULE_MAXP_MAXIMUM_EXCEEDED, .field = "maxComponentDepth",
         .outlines = WITH_GLYF_READ},
        {"10=7ffb", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"10=^7ffc", RULE_MAXP_COMPOSITE_POINTS_HUGE, .field = "maxCompositePoints",
         .outlines = WITH_GLYF_READ},
    };
    expect_rows("maxp", rows, COUNT_OF(rows));
}

static void the_box_of_the_font(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"glyf:" TRIANGLE "| 0000 8000 8000 7fff 7fff; 36=" BOX, .rule = RULE_NONE,
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=^0001 0000 000a 0014", RULE_HEAD_BOX_EXCEEDED, .field = "xMin",
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=0000 0000 000a ^0013", RULE_HEAD_BOX_EXCEEDED, .field = "yMax",
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=0000 ^ffff 000a 0014", RULE_HEAD_BOX_LOOSE, .field = "yMin",
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=0000 0000 ^000b 0014", RULE_HEAD_BOX_LOOSE, .field = "xMax",
         .outlines = WITH_GLYF_READ},
        {"glyf:" TRIANGLE "; 36=000b 0000 ^000a 0014", RULE_HEAD_BOX_INVERTED, .field = "xMax",
         .outlines = WITH_GLYF_READ},
    };
    expect_rows("head", rows, COUNT_OF(rows));
}

static void control_values(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 ffff", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"0001 ff", RULE_CVT_LENGTH_ODD, .field = AT_LENGTH, .outlines = WITH_GLYF_READ},
    };
    expect_rows("cvt ", rows, COUNT_OF(rows));
}

#define HINTED_WIDTHS "; head:16=0013"

static void hdmx(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0002 0000000c 0b07 07*8 0000 0c09 08*8 0000" HINTED_WIDTHS, .rule = RULE_NONE},
        {"0000 0000 0000000c", RULE_DEVICE_WIDTHS_UNNEEDED, .field = AT_TAG},
        {"^0001 0000 0000000c" HINTED_WIDTHS, RULE_TABLE_VERSION, .field = "version"},
        {"0000 ^0001 0000000c 0b07 07*8 00" HINTED_WIDTHS, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "numRecords"},
        {"0000 ^ffff ffffffff" HINTED_WIDTHS, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "numRecords"},
        {"0000 0001 ^00000009 0b07 07*7" HINTED_WIDTHS, RULE_HDMX_RECORD_TOO_SMALL,
         .field = "sizeDeviceRecord"},
        {"0000 0001 ^00000000" HINTED_WIDTHS, RULE_HDMX_RECORD_TOO_SMALL,
         .field = "sizeDeviceRecord"},
        {"0000 0000 ^00000000" HINTED_WIDTHS, RULE_HDMX_RECORD_SIZE, .field = "sizeDeviceRecord"},
        {"0000 0001 ^0000000a 0b07 07*8" HINTED_WIDTHS, RULE_HDMX_RECORD_SIZE,
         .field = "sizeDeviceRecord"},
        {"0000 0001 ^00000010 0b07 07*14" HINTED_WIDTHS, RULE_HDMX_RECORD_SIZE,
         .field = "sizeDeviceRecord"},
        {"0000 0002 0000000c 0b07 07*8 0000 ^0b09 08*8 0000" HINTED_WIDTHS, RULE_TABLE_UNSORTED,
         .field = "records[1].pixelSize"},
        {"0000 0001 0000000c 0b ^07 07*7 08 0000" HINTED_WIDTHS, RULE_HDMX_MAX_WIDTH,
         .field = "records[0].maxWidth"},
        {"0000 0001 0000000c 0b07 07*8 ^0001" HINTED_WIDTHS, RULE_TABLE_RESERVED,
         .field = "records[0].padding"},
    };
    expect_rows("hdmx", rows, COUNT_OF(rows));
}

static void ltsh(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0000 0008 01*8" HINTED_WIDTHS, .rule = RULE_NONE},
        {"0000 0008 01*8", RULE_DEVICE_WIDTHS_UNNEEDED, .field = AT_TAG},
        {"^0001 0008 01*8" HINTED_WIDTHS, RULE_TABLE_VERSION, .field = "version"},
        {"0000 ^0008 01*7" HINTED_WIDTHS, RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numGlyphs"},
        {"0000 ^0007 01*7" HINTED_WIDTHS, RULE_LTSH_TOO_FEW, .field = "numGlyphs"},
        {"0000 ^0009 01*9" HINTED_WIDTHS, RULE_LTSH_TOO_MANY, .field = "numGlyphs"},
    };
    expect_rows("LTSH", rows, COUNT_OF(rows));
}

static void vdmx(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0001 0001 0002 01010101 00000000 0012 0012 0002 0808 0008 0008 fffe 0009 0009 fffe",
         .rule = RULE_NONE},
        {"^0002 0001 0001 00000000 000c 0000 0000", RULE_TABLE_VERSION, .field = "version"},
        {"0001 ^0000 0000", RULE_VDMX_GROUP_COUNT, .field = "numRecs"},
        {"0001 ^0001 0002 01010101 00000000 0012 0016 0000 0000 0000 0000", RULE_VDMX_GROUP_COUNT,
         .field = "numRecs"},
        {"0001 0001 0001 ^02000000 000c 0000 0000", RULE_TABLE_FORMAT,
         .field = "ratRange[0].bCharSet"},
        {"0001 0001 0001 010102 ^01 000c 0000 0000", RULE_VDMX_RANGE_INVERTED,
         .field = "ratRange[0].yEndRatio"},
        {"0001 0001 0002 00 ^000000 01010101 0012 0012 0000 0000", RULE_VDMX_DEFAULT_NOT_LAST,
         .field = "ratRange[0].xRatio"},
        {"0001 0001 0001 00000000 000c 0000 09 ^08", RULE_VDMX_RANGE_INVERTED,
         .field = "vdmxGroup[0].endsz"},
        {"0001 0001 0001 00000000 000c 0001 0808 0008 fffe fffe", .rule = RULE_NONE},
        {"0001 0001 0001 00000000 000c 0001 0808 0008 ^ffff 0000", RULE_VDMX_RANGE_INVERTED,
         .field = "vdmxGroup[0].entry[0].yMax"},
        {"0001 0001 0001 00000000 ^000d 0000 0000", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "vdmxGroupOffsets[0]"},
        {"0001 0001 0001 00000000 000c 0002 0808 0008 0008 fffe ^0008 0009 fffe",
         RULE_TABLE_UNSORTED, .field = "vdmxGroup[0].entry[1].yPelHeight"},
    };
    expect_rows("VDMX", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loca),
        cmocka_unit_test(headers),
        cmocka_unit_test(simple_glyphs),
        cmocka_unit_test(components),
        cmocka_unit_test(the_graph_of_composites),
        cmocka_unit_test(composites_nest_32_deep),
        cmocka_unit_test(a_composite_pays_for_all_that_it_assembles),
        cmocka_unit_test(maxima),
        cmocka_unit_test(the_box_of_the_font),
        cmocka_unit_test(control_values),
        cmocka_unit_test(hdmx),
        cmocka_unit_test(ltsh),
        cmocka_unit_test(vdmx),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
