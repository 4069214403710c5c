#include "tests/cff/rows.h"

#include <stdlib.h>

typedef struct {
    const font_row *row;
    cff_edition edition;
} row_test;

static void expect_no_other(const font_row *row, const check_result *result, rule_class mildest) {
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        if (rule != row->rule && rule != row->other && rule_get(rule).class <= mildest) {
            expect_absent(row->label, result, rule);
        }
    }
}

static void expect_fault(const font_row *row, const check_result *result, bytes font) {
    assert_true(font.marked);
    const finding *found = expect_among(row->label, result, row->rule, font.mark);
    expect_no_other(row, result, CLASS_VIOLATION);
    if (row->kind == ROW_AMONG) {
        assert_true(result->occurrences[row->other] > (row->other == row->rule));
    } else {
        assert_int_equal(result->occurrences[row->rule], 1);
    }
    if (row->kind == ROW_MEASURES && (found->found != row->found || found->limit != row->limit)) {
        fail_msg("%s: found is %g and limit %g", row->label, found->found, found->limit);
    }
}

static void expect_row(const font_row *row, const check_result *result, bytes font) {
    if (row->kind == ROW_CLEAN) {
        expect_only(row->label, result, RULE_NONE, 0);
        expect_no_other(row, result, CLASS_ADVICE);
    } else if (row->kind == ROW_SILENT) {
        expect_only(row->label, result, RULE_NONE, 0);
        expect_absent(row->label, result, row->rule);
    } else {
        expect_fault(row, result, font);
    }
}

static void run_row(void **state) {
    const row_test *test = *state;
    bytes font = cff_build(&test->row->font);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.edition = test->edition;
    for (glyph_engine engine = ENGINE_FASTEST; engine <= ENGINE_EXACT; engine++) {
        options.scan.engine = engine;
        check_result result = check_font(font, &options);
        expect_row(test->row, &result, font);
        result_free(&result);
    }
    bytes_free(&font);
}

int rows_run(const char *name, const font_row *rows, size_t count, cff_edition edition) {
    struct CMUnitTest *tests = calloc(count, sizeof *tests);
    row_test *states = calloc(count, sizeof *states);
    if (!tests || !states) {
        abort();
    }
    for (size_t i = 0; i < count; i++) {
        states[i] = (row_test){&rows[i], edition};
        tests[i] = (struct CMUnitTest){
            .name = rows[i].label, .test_func = run_row, .initial_state = &states[i]};
    }
    const int failed = _cmocka_run_group_tests(name, tests, count, NULL, NULL);
    free(tests);
    free(states);
    return failed;
}
