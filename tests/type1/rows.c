#include "tests/type1/rows.h"

#include <stdio.h>

/* The fast path must change nothing. */
static void compare_engines(const char *label, bytes font) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    check_result fast = check_font(font, &options);
    options.scan.engine = ENGINE_EXACT;
    check_result exact = check_font(font, &options);
    expect_same_findings(label, &fast, &exact);
    result_free(&fast);
    result_free(&exact);
}

static void check_row(const row *tested, type1_form form) {
    static const char *const forms[FORM_COUNT] = {"PFA", "binary", "PFB"};
    char label[64];
    snprintf(label, sizeof label, "line %d as %s", tested->line, forms[form]);
    type1_sample sample = type1_build(tested->edits, form);
    if (form == FORM_PFB) {
        compare_engines(label, sample.file);
    }
    if (tested->expect == EXPECT_SILENT) {
        expect_font_without(label, sample.file, tested->rule);
        return;
    }
    assert_true(sample.file.marked);
    check_result result = check_font(sample.file, NULL);
    const finding *found = (tested->expect == EXPECT_ONLY ? expect_only : expect_among)(
        label, &result, tested->rule, sample.file.mark);
    assert_string_equal(found->stream == NO_ID ? "file" : result.streams[found->stream].kind,
                        sample.mark_encrypted ? "eexec" : "file");
    result_free(&result);
    bytes_free(&sample.file);
}

void check_rows(const row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (type1_form form = 0; form < FORM_COUNT; form++) {
            check_row(&rows[i], form);
        }
    }
}
