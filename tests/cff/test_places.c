/* Which font, glyph and calls a finding names, and the cases that do not fit a row. */
#include "cff/cff.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"

static void expect_text(kept_text text, const char *wanted) {
    assert_int_equal(text.len, strlen(wanted));
    assert_memory_equal(text.bytes, wanted, text.len);
}

/* Frees the font; the finding lives in `result`. */
static const finding *find_only(bytes font, rule_id rule, check_result *result) {
    *result = check_font(font, NULL);
    const finding *found = expect_only(rule_get(rule).id, result, rule, font.mark);
    bytes_free(&font);
    return found;
}

static void expect_glyph(bytes font, rule_id rule, uint32_t glyph, const char *name) {
    check_result result;
    const finding *found = find_only(font, rule, &result);
    assert_int_equal(found->glyph, glyph);
    if (name) {
        expect_text(found->glyph_name, name);
    } else {
        assert_null(found->glyph_name.bytes);
    }
    result_free(&result);
}

static void glyphs_are_named(void **state) {
    (void)state;
    const char *third = "[2] endchar | ^rmoveto endchar";
    const rule_id rule = RULE_CHARSTRING_OPERAND_COUNT;
    expect_glyph(CFF(.glyphs = "^rmoveto endchar"), rule, 0, ".notdef");
    expect_glyph(CFF(.glyphs = third), rule, 2, "exclam");
    expect_glyph(CFF(.glyphs = third, .top = "1 charset"), rule, 2, "exclamsmall");
    expect_glyph(CFF(.glyphs = third, .charset = "01 0186 01", .strings = "a.alt"), rule, 2,
                 "a.alt");
    expect_glyph(CFF(.glyphs = third, .cid = true), rule, 2, NULL);
    expect_glyph(CFF2(.glyph = "^rmoveto"), rule, 1, NULL);
    expect_glyph(CFF(.glyphs = "[3] endchar", .charset = "00 0022 ^0022"), RULE_CHARSET_DUPLICATE,
                 2, "A");
    expect_glyph(CFF(.glyph = "0 0 32 32 ^endchar"), RULE_SEAC_NESTED, 1, "space");
}

static void calls_are_listed_outermost_first_with_the_bias_added(void **state) {
    (void)state;
    check_result result;
    const finding *found = find_only(
        CFF(.glyph = "-105 callsubr endchar", .subrs = "[2] return | -1130 callgsubr return",
            .global_subrs = "return | ^rmoveto return | [1238] return"),
        RULE_CHARSTRING_OPERAND_COUNT, &result);
    assert_int_equal(found->chain.depth, 2);
    assert_false(found->chain.calls[0].global);
    assert_int_equal(found->chain.calls[0].index, 2);
    assert_true(found->chain.calls[1].global);
    assert_int_equal(found->chain.calls[1].index, 1);
    result_free(&result);
}

static void nothing_is_left_over_from_the_font_before(void **state) {
    (void)state;
    bytes font = CFF(.glyph = "-107 callsubr", .subrs = "#00",
                     .next = &(cff_recipe){.top = "^2 isFixedPitch", .next = &(cff_recipe){0}});
    check_result result = check_font(font, NULL);
    const finding *found = expect_among("second font", &result, RULE_DICT_VALUE_RANGE, font.mark);
    assert_int_equal(found->font, 1);
    assert_int_equal(found->glyph, NO_ID);
    assert_int_equal(found->chain.depth, 0);
    assert_int_equal(result.font_count, 3);
    expect_text(result.fonts[2].name, "C");
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), VERDICT_FAIL);
    assert_int_equal(result_font_verdict(&result, &result.fonts[1]), VERDICT_FAIL);
    assert_int_equal(result_font_verdict(&result, &result.fonts[2]), VERDICT_PASS);
    result_free(&result);
    bytes_free(&font);
}

static void every_faulty_glyph_is_counted(void **state) {
    (void)state;
    bytes font = CFF(.cid = true, .glyphs = "[500] -107 callsubr", .subrs = "^rmoveto endchar");
    check_result result;
    find_only(font, RULE_CHARSTRING_OPERAND_COUNT, &result);
    assert_int_equal(result.occurrences[RULE_CHARSTRING_OPERAND_COUNT], 500);
    result_free(&result);
}

static void a_chameleon_font_is_unchecked(void **state) {
    (void)state;
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.edition = EDITION_1998;
    bytes font = CFF(.top = "229 Chameleon", .omit = "CharStrings", .private_dict = "#ff*9");
    check_result result = check_font(font, &options);
    assert_int_equal(result.finding_count, 0);
    assert_int_equal(result.fonts[0].glyphs, 229);
    assert_int_equal(result_verdict(&result), VERDICT_UNCHECKED);
    result_free(&result);
    bytes_free(&font);
}

static void expect_wrong_version(void (*parse)(scan *, span, cff_facts *), bytes font) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    scan s;
    scan_begin(&s, &options.scan, font.len);
    parse(&s, bytes_span(font), &(cff_facts){0});
    scan_finish(&s);
    expect_only("version", &s.result, RULE_HEADER_MAJOR_VERSION, 0);
    result_free(&s.result);
    bytes_free(&font);
}

static void each_parser_refuses_the_other_version(void **state) {
    (void)state;
    expect_wrong_version(cff_check, CFF2());
    expect_wrong_version(cff2_check, CFF());
}

/* "^:" and then `count` items between bars, each three letters of its own or empty. */
static bytes long_list(unsigned count, bool lettered) {
    bytes list = {0};
    bytes_put_text(&list, "^:");
    for (unsigned i = 0; i < count; i++) {
        const uint8_t letters[] = {(uint8_t)(128 + i / 4096), (uint8_t)(128 + i / 64 % 64),
                                   (uint8_t)(128 + i % 64)};
        bytes_put(&list, letters, lettered ? sizeof letters : 0);
        bytes_put_be(&list, i + 1 < count ? '|' : '\0', 1);
    }
    return list;
}

static void sids_end_at_64999(void **state) {
    (void)state;
    bytes most = long_list(65000 - 391, true);
    bytes more = long_list(65001 - 391, true);
    expect_font("most", CFF(.strings = (char *)most.data, .top = "64999 Notice"), RULE_NONE);
    expect_font("more", CFF(.strings = (char *)more.data), RULE_STRING_INDEX_TOO_MANY);
    bytes_free(&most);
    bytes_free(&more);
}

static void font_dicts_beyond_256(void **state) {
    (void)state;
    bytes most = long_list(256, false);
    bytes more = long_list(257, false);
    expect_font_without("most", CFF(.cid = true, .font_dicts = (char *)most.data),
                        RULE_FDARRAY_OVER_256);
    expect_font("more", CFF(.cid = true, .font_dicts = (char *)more.data), RULE_FDARRAY_OVER_256);
    bytes_free(&most);
    bytes_free(&more);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glyphs_are_named),
        cmocka_unit_test(calls_are_listed_outermost_first_with_the_bias_added),
        cmocka_unit_test(nothing_is_left_over_from_the_font_before),
        cmocka_unit_test(every_faulty_glyph_is_counted),
        cmocka_unit_test(a_chameleon_font_is_unchecked),
        cmocka_unit_test(each_parser_refuses_the_other_version),
        cmocka_unit_test(sids_end_at_64999),
        cmocka_unit_test(font_dicts_beyond_256),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
