/* What has one right answer is mended, and the tables that can be derived are. */
#include "tests/sanitize/copies.h"
#include "tests/tables/layout_text.h"

/* Glyph 1 is a triangle in the box (1, 0) to (10, 9), and glyph 2 is made of it. */
#define TRIANGLE(box) "0001 " box " 0002 0000 33 33 27 01 09 09 09 00"
#define GLYPHS_WITH(box, composite_box)                                                            \
    "glyf:| " TRIANGLE(box) " | ffff " composite_box " 0002 0001 0000; "
#define RIGHT_BOX "0001 0000 000a 0009"
#define OUTLINES GLYPHS_WITH(RIGHT_BOX, RIGHT_BOX)

#define CMAP_4 "0004 0018 0000 0002 0002 0000 0000 ffff 0000 ffff 0001 0000"
#define TWO_SUBTABLES(first, second) "cmap:0000 0002 " first " 00000014 " second " 00000014 " CMAP_4

static void test_a_sound_font_is_left_alone(void **state) {
    (void)state;
    const copy_row rows[] = {{.input = "", .copy = ""}, {"", "", .options = "profile=strict"}};
    EXPECT(OF_CFF, "", rows);
    EXPECT(OF_TRUETYPE, OUTLINES, rows);
}

static void test_sizes(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"head:54='load'", "", .reason = "head table.trailing-bytes"},
        {"hmtx:18='load'", "", .reason = "hmtx hmtx.too-long"},
        {"vmtx:18='load'", "", .reason = "vmtx vmtx.too-long"},
        {"maxp:00010000 0008 0000*4 0001 0000*8", "", .reason = "maxp maxp.version-wrong"},
        {"maxp:0=00010000", "", .reason = "maxp opentype.table-too-short"},
        {"maxp:4=0007", "", .reason = "maxp maxp.glyph-count-mismatch"},
        {"hhea:10=01f3", "", .reason = "hhea metrics.advance-max-exceeded"},
        {"cmap:24=0002", "", .reason = "cmap cmap.search-out-of-bounds"},
        {"cmap:20=0000", "", .reason = "cmap cmap.search-field-wrong"},
        {"cmap:16=0001", "", "cmap cmap.language-not-zero", "profile=strict"},
        {"head:12=00000000", "", .reason = "head head.magic-wrong"},
        {"hmtx:len=17", REFUSED, .reason = "hmtx hmtx.too-short"},
        {"head:18=000c", REFUSED, .reason = "head head.units-per-em-out-of-range"},
        {"head:18=000c", "head:18=000c", .options = "profile=gate"},
    };
    EXPECT(OF_CFF, "", rows);
}

/* These values are wrong for certain, but a reader may heed them. */
static void test_values_that_only_a_failure_changes(void **state) {
    (void)state;
    const copy_row rows[] = {
        {.input = "hhea:24=0001", .copy = "hhea:24=0001"},
        {"hhea:24=0001", "", "hhea table.reserved-not-zero", "profile=strict"},
        {.input = "head:44=8000", .copy = "head:44=8000"},
        {"head:44=8004", "head:44=0004", "head table.reserved-bits-set", "profile=strict"},
        {"head:2=0001", "", "head table.version-undefined", "profile=strict"},
        {"head:50=0002", "", "head table.format-undefined", "profile=strict"},
        {"head:52=0001", "", "head table.format-undefined", "profile=strict"},
        {"hhea:32=0001", "", "hhea table.format-undefined", "profile=strict"},
        {"cmap:0=0001", "", "cmap table.version-undefined", "profile=strict"},
        {"OS/2:4=03e9", "OS/2:4=03e8", "OS/2 os2.weight-class-out-of-range", "profile=strict"},
        {"OS/2:6=0000", "OS/2:6=0001", "OS/2 os2.width-class-out-of-range", "profile=strict"},
    };
    EXPECT(OF_CFF, "", rows);
}

#define DERIVED_MAXP "maxp:6=0003 0001 0003 0001 0001 0000*6 0001 0001"

static void test_maxima(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"maxp:6=0002", "maxp:6=0003", .reason = "maxp maxp.maximum-exceeded"},
        {"maxp:28=0000 0000", "maxp:28=0001 0001", .reason = "maxp maxp.maximum-exceeded"},
        {"maxp:10=ffff", "maxp:10=0003", .reason = "maxp maxp.composite-points-implausible"},
        {"maxp:14=0003", "", .reason = "maxp maxp.zones-out-of-range"},
        {"maxp:0=00005000; cvt :0001", "cvt :0001", .reason = "maxp maxp.maxima-missing"},
        /* What the programs need cannot be derived. */
        {"maxp:00005000 0008; cvt :0001", DERIVED_MAXP, .reason = "cvt  maxp.maxima-missing"},
        {"maxp:len=20", DERIVED_MAXP, .reason = "maxp opentype.table-too-short"},
        {"maxp:len=5", REFUSED, .reason = "maxp opentype.table-too-short"},
        {"maxp:len=20", REFUSED, "maxp opentype.table-too-short", "keep=maxp"},
        {"cvt :0001 02", "cvt :0001", .reason = "cvt  cvt.length-odd"},
    };
    EXPECT(OF_TRUETYPE, OUTLINES, rows);
}

static void test_boxes(void **state) {
    (void)state;
    const copy_row rows[] = {
        /* The left and the top bearing move with their edges, so that the glyph stays in place. */
        {GLYPHS_WITH("0003 0001 0009 0005", RIGHT_BOX), OUTLINES "hmtx:4=fffe; vmtx:4=fffc",
         .reason = "glyf glyf.box-wrong"},
        {GLYPHS_WITH("0001 0000 0000 0009", RIGHT_BOX), OUTLINES,
         .reason = "glyf glyf.box-inverted"},
        {GLYPHS_WITH(RIGHT_BOX, "0000 0000 000a 0009"), OUTLINES "hmtx:6=0001",
         .reason = "glyf glyf.composite-box-wrong"},
        {"glyf:| ffff 7fff 7fff 8001 8001 0002 0000 0000", "glyf:| ffff 0000*4 0002 0000 0000",
         .reason = "glyf glyf.box-inverted"},
        {.input = GLYPHS_WITH("0003 0000 000a 0009", RIGHT_BOX) "hmtx:4=8001",
         .copy = GLYPHS_WITH("0003 0000 000a 0009", RIGHT_BOX) "hmtx:4=8001"},
        {OUTLINES "head:40=0009", OUTLINES "head:40=000a", .reason = "head head.box-exceeded"},
        {OUTLINES "head:36=0001 0000 0000 0000", OUTLINES "head:36=" RIGHT_BOX,
         .reason = "head head.box-inverted"},
    };
    EXPECT(OF_TRUETYPE, "", rows);
}

static void test_the_box_of_charstrings(void **state) {
    (void)state;
    const char *glyph = "10 -20 rmoveto 30 0 0 50 -45 0 rrcurveto endchar";
    table_set input = tables_around(CFF(.glyph = glyph), 2);
    table_set copy = tables_around(CFF(.glyph = glyph), 2);
    apply_edits(&input, "head", "36=0001 0000 8000 0000");
    apply_edits(&copy, "head", "36=fffb ffec 0028 001e");
    expect_copy(input, copy, (copy_row){"box", .reason = "head head.box-inverted"});
}

static void test_flavor(void **state) {
    (void)state;
    const struct {
        bool truetype;
        const char *version, *reason;
    } rows[] = {{false, "\0\1\0\0", "---- opentype.cff-not-otto"},
                {true, "OTTO", "---- opentype.cff-missing"},
                {true, "true", "---- sfnt.version-apple"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set input = whole_font(rows[i].truetype);
        memcpy(input.version, rows[i].version, 4);
        expect_copy(input, whole_font(rows[i].truetype),
                    (copy_row){"flavor", .reason = rows[i].reason});
    }
}

#define LANGUAGES(first, second)                                                                   \
    "GSUB:0001 0000 000a 0034 0034 0001 'latn' 0008 0000 0002 " first " " second                   \
    " 0000 ffff 0000 0000 ffff 0000 0000*3 0000"
#define KERN(fields, pairs) "kern:0000 0001 0000 001a 0001 0002 " fields " " pairs

static void test_record_order(void **state) {
    (void)state;
    const copy_row rows[] = {
        {TWO_SUBTABLES("0003 0001", "0000 0003"), TWO_SUBTABLES("0000 0003", "0003 0001"),
         .reason = "cmap cmap.records-unsorted"},
        {"name:6=0003 0001 0409 0002 0002 0002 0003 0001 0409 0001 0002 0000", "",
         .reason = "name name.records-unsorted"},
        {LANGUAGES("54524b20 0010", "44455520 0016"), LANGUAGES("44455520 0016", "54524b20 0010"),
         .reason = "GSUB table.unsorted"},
        {"VORG:0001 0000 0000 0002 0002 0005 0001 0006",
         "VORG:0001 0000 0000 0002 0001 0006 0002 0005", .reason = "VORG table.unsorted"},
        {KERN("000c 0001 0000", "0002 0001 0005 0001 0002 0006"),
         KERN("000c 0001 0000", "0001 0002 0006 0002 0001 0005"),
         .reason = "kern kern.pairs-unsorted"},
        {KERN("0000 0000 0001", "0001 0002 0006 0002 0001 0005"),
         KERN("000c 0001 0000", "0001 0002 0006 0002 0001 0005"),
         .reason = "kern kern.search-field-wrong"},
        /* No order is right for a repeated key, and that of a Coverage has a meaning. */
        {"VORG:0001 0000 0000 0002 0001 0005 0001 0006", "", "VORG table.unsorted",
         "profile=strict"},
        {"GSUB:" SUBTABLE("0001", "0002 {0001 0002 0002 0001} 0002 0003 0004"), "",
         "GSUB table.unsorted", "profile=strict"},
    };
    EXPECT(OF_CFF, "", rows);
}

#define FEATURE(parameters, rest)                                                                  \
    "GSUB:0001 0000 000a 000e 000c 0000 0000 0001 'liga' 0008 " parameters " 0000 " rest

static void test_parameters_that_no_feature_has(void **state) {
    (void)state;
    const copy_row rows[] = {{FEATURE("0004", "'load'"), FEATURE("0000", ""),
                              .reason = "GSUB layout-table.parameters-undefined"}};
    EXPECT(OF_CFF, "", rows);
}

static void test_a_default_language(void **state) {
    (void)state;
#define DFLT_SCRIPT(language)                                                                      \
    "GSUB:0001 0000 000a 0016 0018 0001 'DFLT' 0008 " language " 0000 0000 0000 "
    const copy_row rows[] = {
        {DFLT_SCRIPT("0000"), DFLT_SCRIPT("0008") "0000 ffff 0000",
         .reason = "GSUB layout-table.default-language-missing"},
        {DFLT_SCRIPT("0000"), DFLT_SCRIPT("0000"), .options = "profile=gate"},
    };
    EXPECT(OF_CFF, "", rows);
}

static void test_cmap(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"cmap:0000 0002 0001 0000 0000002c 0003 0001 00000014 " CMAP_4 " 0003 'load'",
         "cmap:0000 0001 0003 0001 00000014 0000*4 " CMAP_4,
         .reason = "cmap table.format-undefined"},
        {"cmap:26=fffe 0000 fffe 0003", REFUSED, .reason = "cmap cmap.sentinel-missing"},
        {"cmap:drop", REFUSED, .reason = "---- opentype.table-missing"},
    };
    EXPECT(OF_CFF, "", rows);
}

#define DERIVED_OS2(weight, style)                                                                 \
    "OS/2:0004 01f4 " weight                                                                       \
    " 0005 0000 028a 0258 0000 004b 028a 0258 0000 015e 0032 00fa 0000*14 "                        \
    "20202020 " style " 0000 0000 0320 ff38 0000 0320 00c8 00000001 0000*5 0020 0000"

static void test_os2(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"OS/2:drop", DERIVED_OS2("0190", "0040"), .reason = "OS/2 opentype.table-missing"},
        {"OS/2:drop; head:44=0003", "head:44=0003;" DERIVED_OS2("02bc", "0021"),
         "OS/2 opentype.table-missing", "profile=strict"},
        /* The permissions at byte 8 outlast the repair. */
        {"OS/2:8=0002; OS/2:len=69",
         "OS/2:8=0002; OS/2:68=0320 ff38 0000 0320 00c8 00000001; OS/2:92=0020",
         .reason = "OS/2 opentype.table-too-short"},
        {"OS/2:0=0000; OS/2:len=68", "OS/2:0=0000; OS/2:68=0320 ff38 0000 0320 00c8; OS/2:len=78",
         .reason = "OS/2 os2.version-0-short"},
        {"OS/2:0=0006; OS/2:96=0000 ffff", "OS/2:0=0005; OS/2:96=0000 ffff",
         "OS/2 table.version-undefined", "profile=strict"},
        {"OS/2:62=0060", REFUSED, "OS/2 os2.regular-and-styled", "profile=strict"},
    };
    EXPECT(OF_CFF, "", rows);
}

#define NAMED_GLYPHS(indexes, names) "post:0=00020000; post:32=0008 0000*6 " indexes " " names

static void test_post(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"post:drop", "post:8=ff9c 0032", .reason = "post opentype.table-missing"},
        {"post:4=fff40000;" NAMED_GLYPHS("0102 0103", "01 'a'"), "post:4=fff40000",
         .reason = "post post.name-index-out-of-range"},
        {NAMED_GLYPHS("0104 0102", "01 'a' 04 'load' 01 'b'"),
         NAMED_GLYPHS("0103 0102", "01 'a' 01 'b'"), .reason = "post sanitize.unreferenced-bytes"},
        {.input = NAMED_GLYPHS("0103 0102", "01 'a' 01 'b'"),
         .copy = NAMED_GLYPHS("0103 0102", "01 'a' 01 'b'")},
    };
    EXPECT(OF_TRUETYPE, "", rows);
}

static void test_a_name_that_is_derived(void **state) {
    (void)state;
    for (int truetype = 0; truetype < 2; truetype++) {
        const char *name = truetype ? "Untitled" : "Test";
        const test_name names[] = {{"0003 0001 0409 0001", name},
                                   {"0003 0001 0409 0002", "Italic"},
                                   {"0003 0001 0409 0003", name},
                                   {"0003 0001 0409 0004", name},
                                   {"0003 0001 0409 0005", "Version 2.370"},
                                   {"0003 0001 0409 0006", name}};
        const char *style = "head:4=00025eb8; head:44=0002; OS/2:62=0001";
        table_set input = whole_font(truetype);
        table_set copy = whole_font(truetype);
        apply_edits(&input, "head", style);
        apply_edits(&copy, "head", style);
        tables_drop(&input, "name");
        tables_put(&copy, "name", name_table(names, COUNT_OF(names)));
        expect_copy(input, copy,
                    (copy_row){"name", NULL, "name opentype.table-missing", "profile=strict"});
    }
}

#define NAME(id, place) " 0003 0001 0409 " id " " place

static void test_the_names_that_can_be_saved(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"name:0000 0002 001e" NAME("0000", "0002 0000") NAME("0001", "0004 0000") " 0041",
         "name:0000 0001 0012" NAME("0000", "0002 0000") " 0041",
         .reason = "name name.string-out-of-bounds"},
        {"name:0000 0009 0012" NAME("0000", "0002 0000") " 0041",
         "name:0000 0001 0012" NAME("0000", "0002 0000") " 0041",
         .reason = "name table.array-out-of-bounds"},
        /* A record goes with the language tag that it needs. */
        {"name:0001 0002 0024" NAME(
             "0000", "0002 0000") " 0003 0001 8000 0000 0002 0000 0001 0004 0000 0041",
         "name:0000 0001 0012" NAME("0000", "0002 0000") " 0041",
         .reason = "name name.string-out-of-bounds"},
        {"name:0001 0002 0024 0003 0001 8000 0000 0002 0000" NAME(
             "0000", "0002 0000") " 0001 0004 0000 0064 0065",
         "name:0001 0002 0024" NAME(
             "0000", "0002 0000") " 0003 0001 8000 0000 0002 0000 0001 0004 0000 0064 0065",
         .reason = "name name.records-unsorted"},
    };
    EXPECT(OF_CFF, "", rows);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_sound_font_is_left_alone),
        cmocka_unit_test(test_sizes),
        cmocka_unit_test(test_values_that_only_a_failure_changes),
        cmocka_unit_test(test_maxima),
        cmocka_unit_test(test_boxes),
        cmocka_unit_test(test_the_box_of_charstrings),
        cmocka_unit_test(test_flavor),
        cmocka_unit_test(test_record_order),
        cmocka_unit_test(test_parameters_that_no_feature_has),
        cmocka_unit_test(test_a_default_language),
        cmocka_unit_test(test_cmap),
        cmocka_unit_test(test_os2),
        cmocka_unit_test(test_post),
        cmocka_unit_test(test_a_name_that_is_derived),
        cmocka_unit_test(test_the_names_that_can_be_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
