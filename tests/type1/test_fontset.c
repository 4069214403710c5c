#include "check.h"
#include "tests/support/expect.h"

/* The order of 1998. The data stands in the place of $. */
static const char wrapper[] = "%!PS-Adobe-3.0 Resource-FontSet\n"
                              "% \xc3\xcc\xd5\xc5\n"
                              "%%DocumentNeededResources: ProcSet (FontSetInit)\n"
                              "%%IncludeResource: ProcSet (FontSetInit)\n"
                              "%%BeginResource: FontSet (Case)\n"
                              "%%Title: (FontSet/Case)\n"
                              "%%Version: 1.0\n"
                              "%%EndComments\n"
                              "/FontSetInit /ProcSet findresource begin\n"
                              "%%BeginData: 85 Binary Bytes\n"
                              "/Case 66 StartData $\n"
                              "%%EndData\n"
                              "%%EndResource\n"
                              "%%EOF";

static const char data[] =
    "01000404 0001 01 0105 43617365 0001 01 0118 1d0000002d0f 1d0000003011 1d000000031d0000003f12"
    " 0000 0000 000022 0002 01 01020a 0e d5d515efef27060e f88814";

/* Applies up to two replacements; ^ marks the next byte. */
static bytes wrapped(const char *const edits[4]) {
    bytes out = {0};
    size_t edit = 0;
    const char *inserted = "";
    for (const char *at = wrapper; *at || *inserted;) {
        if (!*inserted && edit < 4 && edits[edit] &&
            span_starts_with(span_text(at), span_text(edits[edit]))) {
            at += strlen(edits[edit]);
            inserted = edits[edit + 1];
            edit += 2;
            continue;
        }
        const char *next = *inserted ? inserted++ : at++;
        if (*next == '^') {
            bytes_mark(&out);
        } else if (*next == '$') {
            bytes_put_hex(&out, data);
        } else {
            bytes_put(&out, next, 1);
        }
    }
    assert_true(edit == 4 || !edits[edit]);
    return out;
}

static void test_rules(void **state) {
    (void)state;
    static const struct {
        rule_id rule;
        const char *edits[4];
    } rows[] = {
        {RULE_FONTSET_WRAPPER, {"%!", "^%!"}},
        {RULE_NONE, {"%%Include", "%%EndComments\n%%Include", "%%EndComments\n", ""}},
        {RULE_NONE, {"1.0\n", "1.0 3\r", "Bytes\n", "Bytes\r\n"}},
        {RULE_NONE, {"%%EOF", "%%EOF\r\n\4"}},
        {RULE_FONTSET_HEADER_NOT_FIRST, {"%!", "^\xef\xbb\xbf%!"}},
        {RULE_FONTSET_CODE, {"/FontSetInit /", "^save /FontSetInit /"}},
        {RULE_FONTSET_CODE, {"/Case 66", "^/Case 60 6 add"}},
        {RULE_FONTSET_CODE, {"%%EndResource", "^quit"}},
        {RULE_FONTSET_TRUNCATED,
         {"/Case 66 StartData $\n%%EndData\n%%EndResource\n%%EOF", "^/Case 66 Start"}},
        {RULE_FONTSET_SEPARATOR, {"StartData ", "StartData^\n"}},
        {RULE_FONTSET_DATA_PAST_END, {"66 Start", "^97 Start"}},
        {RULE_FONTSET_DATA_PAST_END, {"66 Start", "^-1 Start"}},
        {RULE_FONTSET_DATA_COUNT, {"66 StartData $", "^66 StartData $x"}},
        {RULE_FONTSET_BEGIN_DATA_COUNT, {"85", "^86"}},
        {RULE_FONTSET_BEGIN_DATA_COUNT, {"85", "^84"}},
        {RULE_FONTSET_NEWLINE_MISSING, {"$\n", "$^"}},
        {RULE_FONTSET_COMMENT_MISSING, {"%%Version: 1.0\n", "", "/Case 66", "^/Case 66"}},
        {RULE_FONTSET_COMMENT_MISSING, {"%%EOF", "%%E^O"}},
        {RULE_FONTSET_COMMENT_ORDER, {"%%EndComments", "^%%Version: 2\n%%EndComments"}},
        {RULE_FONTSET_COMMENT_ORDER, {"%%EndResource\n%%EOF", "^%%EOF\n%%EndResource"}},
        {RULE_FONTSET_COMMENT_VALUE, {"%%Title: (FontSet/Case)", "^%%Title: (FontSet/Other)"}},
        {RULE_FONTSET_COMMENT_VALUE, {"%%BeginResource: FontSet", "^%%BeginResource: Font"}},
        {RULE_FONTSET_COMMENT_VALUE, {"%%BeginData: 85 Binary", "^%%BeginData: 85 Hex"}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        expect_font(rows[i].edits[1], wrapped(rows[i].edits), rows[i].rule);
    }
}

static void test_offsets_in_the_data_are_those_of_the_file(void **state) {
    (void)state;
    bytes font = wrapped((const char *[4]){"$", "^$"});
    const size_t endchar = font.mark + 62;
    assert_int_equal(font.data[endchar], 14);
    font.data[endchar] = 0; /* reserved */
    check_result result = check_font(font, NULL);
    assert_int_equal(result_verdict(&result), VERDICT_FAIL);
    assert_int_equal(result.findings[result.finding_count - 1].offset, endchar);
    result_free(&result);
    bytes_free(&font);
}

static void test_every_truncation_fails(void **state) {
    (void)state;
    bytes font = wrapped((const char *[4]){NULL});
    check_options options;
    options_init(&options, PROFILE_STRICT);
    for (bytes cut = font; cut.len-- > 1;) {
        check_result result;
        check_input(&options.scan, bytes_span(cut), &result);
        assert_int_equal(result_verdict(&result), VERDICT_FAIL);
        result_free(&result);
    }
    bytes_free(&font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_rules),
        cmocka_unit_test(test_offsets_in_the_data_are_those_of_the_file),
        cmocka_unit_test(test_every_truncation_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
