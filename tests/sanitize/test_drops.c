/* Which tables a copy loses, and what goes with them. */
#include "tests/sanitize/copies.h"
#include "tests/tables/layout_text.h"

#define SOUND_GSUB "GSUB:" SUBTABLE("0001", "0001" ONE "0001") ";"
#define FAULTY_GSUB "GSUB:" SUBTABLE("0001", "0002" ONE "0001 0008") ";"
#define SOUND_GPOS "GPOS:" LOOKUPS("0001 {0001 0000 0000}") ";"
#define GPOS_WITHOUT_MARKS "GPOS:" LOOKUPS("0001 {0001 0008 0000}") ";"
#define FAULTY_GDEF "GDEF:0001 0000 7000 0000 0000 0000;"

static void test_tables_that_are_not_checked(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"morx:'load'", "", .reason = "morx sanitize.unchecked-table"},
        {"DSIG:00000001 0000 0000", "", .reason = "DSIG sanitize.signature"},
        {"prep:b0 00", "", .reason = "prep sanitize.unchecked-table"},
        {"gasp:len=0", "", .reason = "gasp sfnt.table-empty"},
        {"morx:'load'; kerx:'load'", "morx:'load'", "kerx sanitize.unchecked-table", "keep=morx"},
        {"DSIG:00000001 0000 0000", "DSIG:00000001 0000 0000", .options = "keep=DSIG"},
        {"morx:'load'", "", "morx sanitize.unchecked-table",
         "require-checked=true scope=postscript"},
    };
    EXPECT(OF_CFF, "", rows);
}

static void test_faulty_tables(void **state) {
    (void)state;
    const copy_row rows[] = {
        {.input = SOUND_GSUB SOUND_GPOS, .copy = SOUND_GSUB SOUND_GPOS},
        {FAULTY_GSUB SOUND_GPOS, SOUND_GPOS, .reason = "GSUB table.glyph-out-of-range"},
        {FAULTY_GSUB, REFUSED, "GSUB table.glyph-out-of-range", "keep=GSUB"},
        {FAULTY_GSUB, "", "GSUB table.glyph-out-of-range", "scope=postscript fail-fast=true"},
        {FAULTY_GSUB, FAULTY_GSUB, .options = "allow=table.glyph-out-of-range"},
        /* Allowing a fault does not bring the bytes behind it into the copy. */
        {FAULTY_GDEF, "", "GDEF sanitize.unchecked-table", "allow=unsafe"},
        {FAULTY_GDEF SOUND_GPOS, SOUND_GPOS, .reason = "GDEF table.offset-out-of-bounds"},
        {FAULTY_GDEF GPOS_WITHOUT_MARKS, "", .reason = "GPOS sanitize.dependent-table"},
        {"vmtx:len=17", "vhea:drop; vmtx:drop", .reason = "vhea sanitize.dependent-table"},
        {"CPAL:0000 0001; COLR:0000 0000 00000000 00000000 0000", "",
         .reason = "COLR sanitize.dependent-table"},
    };
    EXPECT(OF_CFF, "", rows);
}

static void test_a_table_that_exhausts_the_work(void **state) {
    (void)state;
    /* Twelve sequences of 1,024 glyphs lie over the same bytes. */
    const copy_row rows[] = {
        {"GSUB:" SUBTABLE("0002", "0001 001e 000c 0024 0026 0028 002a 002c 002e 0030 0032 0034 "
                                  "0036 0038 003a 0001 0001 0001 0400*1100"),
         "", "GSUB limit.work", "max-work=64K"}};
    EXPECT(OF_CFF, "", rows);
}

static void test_requests(void **state) {
    (void)state;
    const copy_row rows[] = {
        {SOUND_GSUB SOUND_GPOS, SOUND_GPOS, "GSUB sanitize.requested", "drop=GSUB"},
        {"", "vhea:drop; vmtx:drop", "vmtx sanitize.dependent-table", "drop=vhea"},
        {"", "", .options = "drop=GSUB drop-hints=true"},
        {"", REFUSED, "---- sanitize.essential-table", "drop=CFF"},
        {"hmtx:18='load'", "hmtx:18='load'", .options = "keep=hmtx"},
    };
    EXPECT(OF_CFF, "", rows);
}

#define GVAR(axes) "gvar:0001 0000 " axes " 0000 00000000 0008 0000 00000026 0000*9;"
#define VARIED_GDEF "GDEF:0001 0003 0000*5" STORE ";"

static void test_variations(void **state) {
    (void)state;
    for (int faulty = 0; faulty < 2; faulty++) {
        table_set input = whole_font(true);
        apply_edits(&input, "fvar", ONE_AXIS VARIED_GDEF);
        apply_edits(&input, "gvar", faulty ? GVAR("0002") : GVAR("0001"));
        bytes font = sfnt_build(&input);
        sanitized *result = sanitize_with("", font);
        assert_int_equal(result->verdict, VERDICT_PASS);
        assert_int_equal(result->changes.count > 0, faulty);
        if (faulty) {
            assert_non_null(change_for(result, "gvar gvar.axis-count-mismatch"));
            assert_non_null(
                strstr(change_effect(change_for(result, "fvar sanitize.dependent-table")),
                       "no longer variable"));
            assert_int_equal(change_for(result, "GDEF sanitize.dependent-table")->deed,
                             DEED_VARIATIONS_UNLINKED);
        }
        release(result);
        bytes_free(&font);
        tables_release(&input);
    }
}

#define TRIANGLE(program) "0001 0000 0000 0009 0009 0002 " program " 31 33 27 09 09 09"
#define COMPOSITE(flags, program) "ffff 0000 0000 0009 0009 " flags " 0001 0000 " program
#define HINTED_WITH(program)                                                                       \
    "glyf:| " TRIANGLE(program) " | " COMPOSITE(                                                   \
        "0102", "0001 00") "; prep:b0 00 21; fpgm:b0 00 2c 2d; cvt :0001;"
#define HINTED HINTED_WITH("0002 00 01")
#define UNHINTED "glyf:| " TRIANGLE("0000") " | " COMPOSITE("0002", "")

static void test_hints(void **state) {
    (void)state;
    const copy_row rows[] = {
        {.input = HINTED, .copy = HINTED},
        {HINTED, UNHINTED, "glyf sanitize.requested", "drop-hints=true"},
        /* The padding goes with the program, or the glyph would end in four unused bytes. */
        {"glyf:| " TRIANGLE("0001 00") " 000000", "glyf:| " TRIANGLE("0000"),
         "glyf sanitize.requested", "drop-hints=true"},
        {HINTED, UNHINTED "; cvt :0001", "fpgm sanitize.requested", "drop-hints=true keep=cvt"},
        {HINTED, UNHINTED, "glyf sanitize.dependent-table", "drop=fpgm"},
        {HINTED_WITH("0002 b1 00"), UNHINTED, .reason = "glyf instruction.push-truncated"},
        {HINTED "prep:b1 00", UNHINTED, .reason = "prep instruction.push-truncated"},
        {HINTED_WITH("0002 b1 00"), REFUSED, "glyf instruction.push-truncated", "keep=glyf"},
        {HINTED, REFUSED, "---- sanitize.hints-kept", "drop-hints=true keep=glyf"},
        {HINTED "prep:b1 00", REFUSED, "prep instruction.push-truncated", "keep=loca"},
        {UNHINTED "; cvt :0001", UNHINTED, "cvt  sanitize.requested", "drop-hints=true keep=glyf"},
        /* Removing the programs must not heal a glyph that was cut short. */
        {HINTED_WITH("0100 00 01"), REFUSED, "glyf table.array-out-of-bounds", "drop-hints=true"},
        {HINTED "loca:12=00000002", REFUSED, "loca loca.descending", "drop-hints=true"},
    };
    EXPECT(OF_TRUETYPE, "", rows);
}

static void test_faulty_outlines(void **state) {
    (void)state;
    expect_copy(tables_around(CFF(.glyph = "1*49 rlineto endchar"), 2), (table_set){0},
                (copy_row){"stack", REFUSED, .reason = "CFF  charstring.stack-overflow"});
    const copy_row rows[] = {
        {"glyf:| " COMPOSITE("0002", ""), REFUSED, .reason = "glyf glyf.component-cycle"},
        {"glyf:drop; loca:drop", REFUSED, "---- sanitize.not-fully-checked", "profile=gate"},
        {"glyf:drop; loca:drop; maxp:drop", REFUSED, "---- sanitize.not-fully-checked",
         "profile=gate"},
        {"glyf:drop; loca:drop; sbix:0001 0001 00000001 00001000", REFUSED,
         "sbix table.offset-out-of-bounds", "profile=gate"}};
    EXPECT(OF_TRUETYPE, "", rows);
}

static void test_two_kinds_of_outlines(void **state) {
    (void)state;
    const copy_row rows[] = {{"CFF :'load'", "", "CFF  sanitize.requested", "drop=CFF"},
                             {"CFF :'load'", REFUSED, .reason = "CFF  header.major-version"}};
    EXPECT(OF_TRUETYPE, "", rows);
}

static void test_the_axes_of_cff2(void **state) {
    (void)state;
    const copy_row rows[] = {
        {"fvar:0=0002", REFUSED, .reason = "fvar opentype.table-version-unknown"},
        {"", REFUSED, "---- sanitize.essential-table", "drop=fvar"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set input = tables_around(CFF2(.store = "001e 0001 0000000c 0001 00000016 0001 0001 "
                                                      "0000 4000 4000 0000 0000 0001 0000"),
                                        2);
        apply_edits(&input, "fvar", ONE_AXIS);
        apply_edits(&input, "fvar", rows[i].input);
        expect_copy(input, (table_set){0}, rows[i]);
    }
}

static sanitized *sanitize_edited(const char *edits, const char *options) {
    table_set set = whole_font(true);
    apply_edits(&set, "head", edits);
    bytes font = sfnt_build(&set);
    sanitized *result = sanitize_with(options, font);
    assert_int_equal(result->verdict, VERDICT_PASS);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

static void test_the_list_tells_of_the_copy(void **state) {
    (void)state;
    const struct {
        const char *edits, *reason;
        bool affects_text;
    } rows[] = {
        {"GSUB:len=0", "GSUB sfnt.table-empty", false},
        {"gasp:0001 0001", "gasp table.array-out-of-bounds", true},
        {"VORG:0001 0000 0000 0002 0002 0005 0001 0006", "VORG table.unsorted", true},
        /* It is trimmed first. */
        {"LTSH:0000 0001 01*8", "LTSH ltsh.too-few-glyphs", false},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        sanitized *result = sanitize_edited(rows[i].edits, "");
        assert_int_equal(result->changes.count, 1);
        assert_non_null(change_for(result, rows[i].reason));
        assert_int_equal(change_effect(result->changes.items) != NULL, rows[i].affects_text);
        release(result);
    }
    /* The second pass must not claim to have mended the signature. */
    release(sanitize_edited("DSIG:00000001 0000 0000", "keep=DSIG to=woff2"));
    sanitized *result = sanitize_edited("kerx:'load'", "keep=morx keep=kerx");
    assert_int_equal(result->kept.count, 1);
    assert_int_equal(result->kept.tags[0], span_be(span_text("kerx"), 0, 4));
    release(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_tables_that_are_not_checked),
        cmocka_unit_test(test_faulty_tables),
        cmocka_unit_test(test_a_table_that_exhausts_the_work),
        cmocka_unit_test(test_requests),
        cmocka_unit_test(test_variations),
        cmocka_unit_test(test_hints),
        cmocka_unit_test(test_faulty_outlines),
        cmocka_unit_test(test_two_kinds_of_outlines),
        cmocka_unit_test(test_the_axes_of_cff2),
        cmocka_unit_test(test_the_list_tells_of_the_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
