/* For each published advisory, a font that breaks the constraint behind it fails the gate, and its
 * twin that keeps the constraint passes. None of them is an exploit or a sample of one. */
#include "tests/support/bitmap_builder.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/sfnt_builder.h"
#include "tests/support/tokens.h"
#include "tests/support/type1_builder.h"
#include "tests/tables/rows.h"

#define T1(...) type1_build((type1_edits){{__VA_ARGS__}}, FORM_PFB).file
#define GLYPH(tokens) "0 hmoveto 9 hlineto closepath endchar", tokens " endchar"
#define FLEX_POINTS_6                                                                              \
    "0 hmoveto 1 callsubr 30 hmoveto 2 callsubr -20 hmoveto 2 callsubr 10 6 rmoveto 2 callsubr "   \
    "10 hmoveto 2 callsubr 10 hmoveto 2 callsubr 10 -6 rmoveto 2 callsubr "
#define FLEX_POINT "10 hmoveto 2 callsubr "
#define FLEX_END "50 60 0 0 callsubr closepath"
#define STEMS_96 "(1 1)*24 hstem (50 1)*24 hstem (1 1)*24 vstem (50 1)*24 vstem "
#define NINE_CALLS                                                                                 \
    "-106 callsubr return | -105 callsubr return | -104 callsubr return | -103 callsubr return | " \
    "-102 callsubr return | -101 callsubr return | -100 callsubr return | -99 callsubr return | "  \
    "-98 callsubr return | "

static check_result at_the_gate(bytes font) {
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    return check_font(font, &gate);
}

/* The rule alone fails the gate, at the font's mark, and its explanation names the advisory. */
static void refuses(const char *advisory, rule_id rule, bytes font) {
    check_result result = at_the_gate(font);
    assert_true(font.marked);
    expect_among(advisory, &result, rule, font.mark);
    assert_int_equal(result_verdict(&result), VERDICT_FAIL);
    for (rule_id other = RULE_NONE + 1; other < RULE_COUNT; other++) {
        if (other != rule && rule_get(other).class == CLASS_UNSAFE) {
            expect_absent(advisory, &result, other);
        }
    }
    if (!strstr(rule_get(rule).why, advisory)) {
        fail_msg("%s does not name %s", rule_get(rule).id, advisory);
    }
    result_free(&result);
    bytes_free(&font);
}

static void admits(bytes font) {
    check_result result = at_the_gate(font);
    assert_int_equal(result_verdict(&result), VERDICT_PASS);
    result_free(&result);
    bytes_free(&font);
}

static void blue_arrays_are_even(void **state) {
    (void)state;
    const char *cve = "CVE-2006-0747";
    admits(T1("[-10 0 700 710]", "[-10 0]"));
    refuses(cve, RULE_PRIVATE_BLUES_ODD_COUNT, T1("[-10 0 700 710]", "^[-10 0 700]"));
    admits(CFF(.private_dict = "-10 10 BlueValues"));
    refuses(cve, RULE_PRIVATE_BLUES_ODD_COUNT, CFF(.private_dict = "^-10 10 700 BlueValues"));
    refuses(cve, RULE_PRIVATE_BLUES_ODD_COUNT, CFF2(.private_dict = "^-10 10 700 BlueValues"));
}

static void private_lengths_fit(void **state) {
    (void)state;
    enum { SEGMENT_HEADER = 6, LENGTH_AT = 2 };
    const char *cve = "CVE-2008-1806";
    admits(T1(NULL));
    bytes font = T1(NULL);
    font.mark =
        SEGMENT_HEADER + __builtin_bswap32(span_be(bytes_span(font), LENGTH_AT, 4)) + LENGTH_AT;
    font.marked = true;
    bytes_set_be(&font, font.mark, __builtin_bswap32((uint32_t)font.len), 4);
    refuses(cve, RULE_PFB_SEGMENT_PAST_END, font);
    refuses(cve, RULE_TYPE1_LENGTH_PAST_END, T1("/B `", "/C ^9999 RD xxxx ND /B `"));
    refuses(cve, RULE_TYPE1_LENGTH_RANGE, T1("/B `", "/C ^-1 RD xxxx ND /B `"));
    refuses(cve, RULE_TYPE1_LENGTH_BELOW_LEN_IV,
            T1("dup 4 `0 20 hstem return`", "dup 4 ^3 RD xxx"));
}

static void the_stack_holds_48(void **state) {
    (void)state;
    const char *cve = "CVE-2010-1797";
    admits(CFF(.glyph = "0 hmoveto 1*46 dup random hlineto endchar"));
    refuses(cve, RULE_CHARSTRING_STACK_OVERFLOW, CFF(.glyph = "0 hmoveto 1*48 ^1 hlineto endchar"));
    refuses(cve, RULE_CHARSTRING_STACK_OVERFLOW,
            CFF(.glyph = "0 hmoveto 1*48 ^dup hlineto endchar"));
    refuses(cve, RULE_CHARSTRING_STACK_OVERFLOW,
            CFF(.glyph = "0 hmoveto 1*48 ^random hlineto endchar"));
}

static void othersubr_arguments_are_not_negative(void **state) {
    (void)state;
    const char *cve = "CVE-2011-0226";
    admits(T1(GLYPH("0 40 callothersubr")));
    refuses(cve, RULE_T1_OTHERSUBR_NEGATIVE, T1(GLYPH("-1 40 ^callothersubr")));
    refuses(cve, RULE_T1_OTHERSUBR_NEGATIVE, T1(GLYPH("0 -1 ^callothersubr")));
    refuses(cve, RULE_T1_OTHERSUBR_UNDERFLOW, T1(GLYPH("1 40 ^callothersubr")));
}

static void a_glyph_has_96_stems(void **state) {
    (void)state;
    const char *cve = "CVE-2014-2240";
    admits(CFF(.glyph = STEMS_96 "endchar"));
    refuses(cve, RULE_HINT_TOO_MANY_STEMS, CFF(.glyph = STEMS_96 "2000 1 ^vstem endchar"));
    admits(T1(GLYPH("96*(0 0 hstem)")));
    refuses(cve, RULE_T1_STEMS_TOO_MANY, T1(GLYPH("96*(0 0 hstem) 0 0 ^hstem")));
}

static void a_called_subroutine_exists(void **state) {
    (void)state;
    const char *cve = "CVE-2014-2241";
    admits(CFF(.glyph = "-107 callsubr endchar", .subrs = "return"));
    refuses(cve, RULE_CHARSTRING_NO_SUBRS, CFF(.glyph = "-107 ^callsubr endchar"));
    refuses(cve, RULE_CHARSTRING_SUBR_OUT_OF_RANGE,
            CFF(.glyph = "-106 ^callsubr endchar", .subrs = "return"));
    admits(T1(GLYPH("4 callsubr")));
    refuses(cve, RULE_T1_SUBR_RANGE, T1(GLYPH("5 ^callsubr")));
    refuses(cve, RULE_T1_SUBR_UNDEFINED, T1(GLYPH("5 ^callsubr"), "/Subrs 5", "/Subrs 6"));
}

static void no_stem_follows_a_mask(void **state) {
    (void)state;
    const char *cve = "CVE-2014-9659";
    admits(CFF(.glyph = "0 20 hstemhm 0 20 vstemhm hintmask #c0 endchar"));
    refuses(cve, RULE_HINT_STEM_AFTER_MASK,
            CFF(.glyph = "0 20 hstemhm hintmask #80 0 20 ^vstemhm endchar"));
    refuses(cve, RULE_HINT_STEM_AFTER_MASK,
            CFF(.glyph = "0 20 hstemhm hintmask #80 0 20 ^hintmask #c0 endchar"));
}

static void eexec_has_something_to_decrypt(void **state) {
    (void)state;
    bytes font = type1_build((type1_edits){{NULL}}, FORM_PFA).file;
    const span call = span_text("eexec\n");
    assert_true(span_find(bytes_span(font), call, &font.mark));
    font.len = font.mark + call.len;
    font.mark = font.len - 1;
    font.marked = true;
    refuses("CVE-2015-9290", RULE_EEXEC_EMPTY, font);
    admits(type1_build((type1_edits){{NULL}}, FORM_PFA).file);
}

static void charstrings_names_a_glyph(void **state) {
    (void)state;
    const char *cve = "CVE-2016-10244";
    const char *notdef = "/.notdef `0 250 hsbw endchar` ND\n";
    const char *others = "/A `10 600 hsbw 5 vmoveto 7 vlineto closepath endchar` ND\n"
                         "/acute `20 300 hsbw 6 vmoveto 8 vlineto closepath endchar` ND\n"
                         "/B `0 500 hsbw 0 hmoveto 9 hlineto closepath endchar` ND\n";
    admits(T1(others, ""));
    refuses(cve, RULE_TYPE1_NO_GLYPHS,
            T1(others, "", notdef, "", "/CharStrings ", "/CharStrings ^"));
    refuses(cve, RULE_TYPE1_NOTDEF_MISSING, T1(notdef, "", "/CharStrings ", "/CharStrings ^"));
}

static void dict_operands_fit_the_stack(void **state) {
    (void)state;
    const char *cve = "CVE-2016-10328";
    admits(CFF(.top = "1*48 XUID"));
    refuses(cve, RULE_DICT_STACK_OVERFLOW, CFF(.private_dict = "1*48 ^1 StemSnapH"));
    refuses(cve, RULE_DICT_STACK_OVERFLOW, CFF2(.private_dict = "1*513 ^1 StemSnapH"));
}

static void a_flex_holds_only_its_calls(void **state) {
    (void)state;
    const char *cve = "CVE-2017-8105";
    admits(T1(GLYPH(FLEX_POINTS_6 FLEX_POINT FLEX_END)));
    refuses(cve, RULE_T1_FLEX_INTERRUPTED,
            T1(GLYPH(FLEX_POINTS_6 "5 ^hlineto " FLEX_POINT FLEX_END)));
    refuses(cve, RULE_T1_FLEX_POINT_COUNT,
            T1(GLYPH(FLEX_POINTS_6 FLEX_END), "3 0 callothersubr", "3 0 ^callothersubr"));
    refuses(cve, RULE_T1_FLEX_NOT_STARTED,
            T1(GLYPH(FLEX_POINT), "0 2 callothersubr", "0 2 ^callothersubr"));
}

static void fdselect_stays_within_the_fdarray(void **state) {
    (void)state;
    const char *cve = "CVE-2017-14976";
    admits(CFF(.cid = true, .font_dicts = "|", .fd_select = "00 00 01"));
    refuses(cve, RULE_FDSELECT_FD_OUT_OF_RANGE,
            CFF(.cid = true, .font_dicts = "|", .fd_select = "00 00 ^02"));
    refuses(cve, RULE_FDSELECT_FD_OUT_OF_RANGE,
            CFF(.cid = true, .fd_select = "03 0001 0000 ^01 0002"));
}

static void calls_nest_ten_deep(void **state) {
    (void)state;
    const char *cve = "CVE-2020-35376";
    admits(CFF(.glyph = "-107 callsubr endchar", .subrs = NINE_CALLS "return"));
    refuses(
        cve, RULE_CHARSTRING_NESTING,
        CFF(.glyph = "-107 callsubr endchar", .subrs = NINE_CALLS "-97 ^callsubr return | return"));
    refuses(cve, RULE_CHARSTRING_RECURSION,
            CFF(.glyph = "-107 callsubr endchar", .subrs = "-107 ^callsubr return"));
    refuses(cve, RULE_T1_NESTING,
            T1(GLYPH("4 callsubr"), "0 20 hstem return", "4 ^callsubr return"));
}

static void encoding_codes_are_bytes(void **state) {
    (void)state;
    const char *cve = "CVE-2024-4141";
    admits(T1("StandardEncoding", "256 array dup 0 /A put dup 255 /B put readonly"));
    refuses(cve, RULE_TYPE1_ENCODING_CODE,
            T1("StandardEncoding", "256 array dup ^256 /A put readonly"));
    refuses(cve, RULE_TYPE1_ENCODING_CODE,
            T1("StandardEncoding", "256 array dup ^-1 /A put readonly"));
}

/* A font of two glyphs, whose cmap has this one subtable. */
static bytes with_subtable(const char *tag, const char *header, const char *subtable) {
    table_set set = tables_around(CFF(), 2);
    test_table *table = tables_put_hex(&set, tag, header);
    bytes_put_hex(&table->data, subtable);
    bytes font = sfnt_build(&set);
    font.mark = table->data_at + table->data.mark;
    font.marked = table->data.marked;
    tables_release(&set);
    return font;
}

static bytes with_cmap(const char *subtable) {
    return with_subtable("cmap", "0000 0001 0000 0004 0000000c", subtable);
}

#define SENTINEL " 0000 0002 0002 0000 0000 ffff 0000 ffff 0001 0000"

static void a_cmap_subtable_has_its_length(void **state) {
    (void)state;
    const char *cve = "CVE-2014-9663";
    admits(with_cmap("0004 0018" SENTINEL));
    refuses(cve, RULE_TABLE_LENGTH_OUT_OF_BOUNDS, with_cmap("0004 ^0019" SENTINEL));
    refuses(cve, RULE_TABLE_LENGTH_TOO_SMALL, with_cmap("0004 ^000d" SENTINEL));
}

static void cmap_groups_fit_their_subtable_and_the_font(void **state) {
    (void)state;
    const char *cve = "CVE-2014-9669";
    admits(with_cmap("000c 0000 0000001c 00000000 00000001 00000041 00000042 00000000"));
    refuses(cve, RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
            with_cmap("000c 0000 0000001c 00000000 ^15555556 00000041 00000042 00000000"));
    refuses(cve, RULE_TABLE_GLYPH_OUT_OF_RANGE,
            with_cmap("000c 0000 0000001c 00000000 00000001 00000041 00000042 ^ffffffff"));
}

static bytes with_kern(const char *subtable) {
    return with_subtable("kern", "0000 0001", subtable);
}

static void a_kern_subtable_holds_its_header(void **state) {
    (void)state;
    admits(with_kern("0000 000e 0001 0000 0000 0000 0000"));
    refuses("CVE-2014-9658", RULE_TABLE_LENGTH_TOO_SMALL,
            with_kern("0000 ^000d 0001 0000 0000 0000 0000"));
}

/* A font with one axis and four control values, or four points in glyph 0. Its gvar or cvar has one
 * tuple, with these eight bytes of point numbers and deltas. */
static bytes with_tuple(const char *tag, const char *data) {
    table_set set = tables_truetype();
    tables_put(&set, "fvar", tokens_hex("0001 0000 0010 0002 0001 0014 0000 0008 'wght' 00*16"));
    tables_put_hex(&set, "cvt ", "0000 0000 0000 0000");
    test_table *table = tables_put_hex(
        &set, tag,
        strcmp(tag, "gvar") == 0
            ? "0001 0000 0001 0000 0000001a 0002 0000 0000001a 0000 0009 0009 0001 000a"
            : "0001 0000 0001 000e");
    bytes_put_hex(&table->data, "0008 a000 4000");
    bytes_put_hex(&table->data, data);
    bytes font = sfnt_build(&set);
    font.mark = table->data_at + table->data.mark;
    font.marked = table->data.marked;
    tables_release(&set);
    return font;
}

static void point_runs_stay_within_their_count(void **state) {
    (void)state;
    const char *cve = "CVE-2010-3855";
    admits(with_tuple("gvar", "04 03 00 01 01 01 83 83"));
    refuses(cve, RULE_TUPLES_POINT_RUN, with_tuple("gvar", "03 ^03 00 01 01 01 82 82"));
    admits(with_tuple("cvar", "02 81 0000 0001 80 80"));
    refuses(cve, RULE_TUPLES_POINT_RUN, with_tuple("cvar", "01 ^81 0000 0001 00 01"));
}

/* The edits are those of rows.h, and their mark lies in the table `tag`. */
static bytes truetype(const char *tag, const char *edits) {
    table_set set = whole_font(true);
    apply_edits(&set, tag, edits);
    bytes font = sfnt_build(&set);
    const test_table *table = tables_find(&set, tag);
    font.mark = table->data_at + table->data.mark;
    font.marked = table->data.marked;
    tables_release(&set);
    return font;
}

static void components_fit_16_signed_bits(void **state) {
    (void)state;
    admits(truetype("glyf", "| ffff 0000*4 (0022 0000 0000)*32762 0002 0000 0000"));
    refuses("CVE-2025-27363", RULE_GLYF_TOO_MANY_COMPONENTS,
            truetype("glyf", "| ffff 0000*4 (0022 0000 0000)*32763 0002 ^0000 0000"));
}

static void pushed_data_lies_in_the_program(void **state) {
    (void)state;
    const char *cve = "CVE-2012-1135";
    admits(truetype("prep", "glyf:|; 41 01 0000"));
    refuses(cve, RULE_INSTRUCTION_PUSH_TRUNCATED, truetype("prep", "^41 01 00"));
    refuses(cve, RULE_INSTRUCTION_PUSH_TRUNCATED, truetype("prep", "^40"));
}

static void contours_end_in_order(void **state) {
    (void)state;
    admits(truetype("glyf", "0002 0000*4 0000 0001 0000 3901"));
    refuses("CVE-2010-3814", RULE_GLYF_CONTOURS_UNSORTED,
            truetype("glyf", "0002 0000*4 0005 ^0001 0000 3901"));
}

static void points_fit_16_signed_bits(void **state) {
    (void)state;
    admits(truetype("glyf", "0001 0000*4 7ffa 0000 39ff*127 39fa"));
    refuses("CVE-2007-2754", RULE_GLYF_TOO_MANY_POINTS,
            truetype("glyf", "0001 0000*4 ^7ffb 0000 39ff*127 39fb"));
}

static void the_composite_maximum_is_possible(void **state) {
    (void)state;
    admits(truetype("maxp", "10=7ffb"));
    refuses("CVE-2010-2862", RULE_MAXP_COMPOSITE_POINTS_HUGE, truetype("maxp", "10=^fff7"));
}

static void device_records_hold_every_glyph(void **state) {
    (void)state;
    admits(truetype("hdmx", "0000 0001 0000000c 0c00 00*10"));
    refuses("CVE-2014-9657", RULE_HDMX_RECORD_TOO_SMALL,
            truetype("hdmx", "0000 0001 ^00000003 0c00 00*10"));
}

/* A font of two glyphs, of which the first has this image: in CBDT, as one pixel, or in sbix. */
static bytes with_png(const char *tag, const char *chunks) {
    table_set set = tables_around(CFF(), 2);
    const bool sbix = strcmp(tag, "sbix") == 0;
    bytes images[2] = {
        png_after(sbix ? "00*4 'png' 20" : "01 01 000000", !sbix, png_build(chunks))};
    if (sbix) {
        tables_put(&set, tag, sbix_build(images, 2));
    } else {
        const strike_tables made = strike_build(32, (const uint32_t[]){17}, images, 1);
        tables_put(&set, "CBLC", made.index);
        tables_put(&set, tag, made.data);
    }
    bytes font = sfnt_build(&set);
    const test_table *table = tables_find(&set, tag);
    font.mark = table->data_at + table->data.mark;
    font.marked = table->data.marked;
    tables_release(&set);
    return font;
}

static void a_png_has_the_size_that_readers_keep(void **state) {
    (void)state;
    const char *cve = "CVE-2020-15999";
    admits(with_png("CBDT", PNG_DOT PNG_END));
    refuses(cve, RULE_PNG_SIZE_RANGE,
            with_png("CBDT", PNG_HEADER("^00010001", "00000001") PNG_END));
    refuses(cve, RULE_PNG_SIZE_MISMATCH,
            with_png("CBDT", PNG_HEADER("00000001", "^00000002") PNG_END));
    refuses(cve, RULE_PNG_SIZE_RANGE,
            with_png("sbix", PNG_HEADER("00000001", "^00010001") PNG_END));
    admits(with_png("sbix", PNG_HEADER("00007fff", "00000001") PNG_END));
    refuses("CVE-2014-9665", RULE_PNG_SIZE_RANGE,
            with_png("sbix", PNG_HEADER("^00008000", "00000001") PNG_END));
}

#define EMPTY_STRIKE(count)                                                                        \
    "0002 0000 00000001 00000038 0000001c " count " 00*32 0c0c 01 01 0000 0000 00000008 "          \
    "0002 0005 00000004 00*12; EBDT:0002 0000"

static void index_records_lie_in_their_table(void **state) {
    (void)state;
    admits(truetype("EBLC", EMPTY_STRIKE("00000001")));
    refuses("CVE-2014-9666", RULE_BITMAPS_SUBTABLE_COUNT,
            truetype("EBLC", EMPTY_STRIKE("^20000001")));
}

static void every_rule_that_names_an_advisory_is_unsafe(void **state) {
    (void)state;
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        if (strstr(rule_get(rule).why, "CVE-") && rule_get(rule).class != CLASS_UNSAFE) {
            fail_msg("%s names an advisory and passes the gate", rule_get(rule).id);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blue_arrays_are_even),
        cmocka_unit_test(private_lengths_fit),
        cmocka_unit_test(the_stack_holds_48),
        cmocka_unit_test(othersubr_arguments_are_not_negative),
        cmocka_unit_test(a_glyph_has_96_stems),
        cmocka_unit_test(a_called_subroutine_exists),
        cmocka_unit_test(no_stem_follows_a_mask),
        cmocka_unit_test(eexec_has_something_to_decrypt),
        cmocka_unit_test(charstrings_names_a_glyph),
        cmocka_unit_test(dict_operands_fit_the_stack),
        cmocka_unit_test(a_flex_holds_only_its_calls),
        cmocka_unit_test(fdselect_stays_within_the_fdarray),
        cmocka_unit_test(calls_nest_ten_deep),
        cmocka_unit_test(encoding_codes_are_bytes),
        cmocka_unit_test(a_cmap_subtable_has_its_length),
        cmocka_unit_test(cmap_groups_fit_their_subtable_and_the_font),
        cmocka_unit_test(a_kern_subtable_holds_its_header),
        cmocka_unit_test(point_runs_stay_within_their_count),
        cmocka_unit_test(components_fit_16_signed_bits),
        cmocka_unit_test(pushed_data_lies_in_the_program),
        cmocka_unit_test(contours_end_in_order),
        cmocka_unit_test(points_fit_16_signed_bits),
        cmocka_unit_test(the_composite_maximum_is_possible),
        cmocka_unit_test(device_records_hold_every_glyph),
        cmocka_unit_test(a_png_has_the_size_that_readers_keep),
        cmocka_unit_test(index_records_lie_in_their_table),
        cmocka_unit_test(every_rule_that_names_an_advisory_is_unsafe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
