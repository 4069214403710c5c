/* What a result says of tables, fields and skipped stages reaches the JSON. */
#include "reports/evidence/evidence.h"
#include "reports/fields.h"
#include "tests/support/expect.h"

static void test_table_and_field(void **state) {
    (void)state;
    static char path[] = "encodingRecords[1].subtable.endCode[3]";
    static const struct {
        uint32_t tag;
        char *path;
        const char *shown;
    } rows[] = {
        {0x636D6170, path, "cmap"},
        {0x43464620, NULL, "CFF "},
        {0x001BFF0A, NULL, "\\x00\\x1b\\xff\\x0a"},
        {0, NULL, ""},
    };
    check_options options;
    options_init(&options, PROFILE_STRICT);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        finding found = {.rule = RULE_INPUT_EMPTY,
                         .stream = NO_ID,
                         .embedding = NO_ID,
                         .font = NO_ID,
                         .glyph = NO_ID,
                         .table = rows[i].tag,
                         .field = rows[i].path};
        const check_result result = {.format = "opentype", .findings = &found, .finding_count = 1};
        cJSON *report = json_report(&result, &options, NULL);
        const cJSON *item = first_item(field(report, "findings"));
        assert_int_equal(field(item, "table") != NULL, rows[i].tag != 0);
        assert_int_equal(field(item, "field") != NULL, rows[i].path != NULL);
        assert_string_equal(field_text(item, "table"), rows[i].shown);
        assert_string_equal(field_text(item, "field"), rows[i].path ? rows[i].path : "");
        cJSON_Delete(report);
    }
}

static void test_the_rules_of_a_skipped_stage_are_not_checked(void **state) {
    (void)state;
    const stage_id skipped = rule_get(RULE_CHARSTRING_STACK_OVERFLOW).stage;
    check_result result = {.format = "opentype"};
    result.stage_skipped[skipped] = true;
    check_options options;
    options_init(&options, PROFILE_STRICT);
    cJSON *report = json_report(&result, &options, NULL);
    assert_true(evidence_add(report, &result, &options.scan, span_text(""), EVIDENCE_FULL));
    const cJSON *matrix = field(field(report, "evidence"), "matrix");
    assert_true(field_size(matrix, "not_checked") > 0);
    FOR_EACH(outcome, matrix) {
        FOR_EACH(id, outcome) {
            const bool in_stage = rule_get(rule_find(item_text(id))).stage == skipped;
            assert_string_equal(outcome->string, in_stage ? "not_checked" : "not_applicable");
        }
    }
    cJSON_Delete(report);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_table_and_field),
        cmocka_unit_test(test_the_rules_of_a_skipped_stage_are_not_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
