/* Telling the format from the content. */
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"

static bytes text_of(const char *text) {
    bytes input = {.marked = true};
    bytes_put_text(&input, text);
    return input;
}

static void an_empty_or_cut_signature_fails(void **state) {
    (void)state;
    expect_font("empty", text_of(""), RULE_INPUT_EMPTY);
    static const char *const cut[] = {"O", "OTT", "wOF", "ttc", "%!", "%PD", "\x80"};
    for (size_t i = 0; i < COUNT_OF(cut); i++) {
        expect_font(cut[i], text_of(cut[i]), RULE_INPUT_TRUNCATED);
    }
}

static void other_files_are_unchecked_and_named(void **state) {
    (void)state;
    static const struct {
        const char *content, *named;
    } rows[] = {
        {"OTX", "no font format"},
        {"hello, world\n", "no font format"},
        {"PK\3\4 and more", "ZIP"},
        {"\x89PNG\r\n", "PNG"},
        {"<!DOCTYPE html>", "HTML"},
        {"StartFontMetrics 4.1\n", "AFM"},
        {"%!PS-Adobe-3.0\n0 0 moveto showpage\n", "PostScript"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bytes input = text_of(rows[i].content);
        check_result result = check_font(input, NULL);
        assert_int_equal(result_verdict(&result), VERDICT_UNCHECKED);
        assert_true(result.not_a_font);
        assert_int_equal(result.finding_count, 0);
        assert_non_null(strstr(result.reasons[0], rows[i].named));
        result_free(&result);
        bytes_free(&input);
    }
}

static void the_first_byte_tells_cff_from_cff2(void **state) {
    (void)state;
    bytes fonts[] = {CFF(), CFF2()};
    static const char *const formats[] = {"cff", "cff2"};
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        check_result result = check_font(fonts[i], NULL);
        assert_string_equal(result.format, formats[i]);
        assert_string_equal(result.fonts[0].format, formats[i]);
        assert_int_equal(result_verdict(&result), VERDICT_PASS);
        result_free(&result);
        bytes_free(&fonts[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_or_cut_signature_fails),
        cmocka_unit_test(other_files_are_unchecked_and_named),
        cmocka_unit_test(the_first_byte_tells_cff_from_cff2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
