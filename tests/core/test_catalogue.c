/* The form of the rule catalogue. */
#include "tests/support/expect.h"

static void ids_are_distinct_words(void **state) {
    (void)state;
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        const char *id = rule_get(rule).id;
        const char *letters = "abcdefghijklmnopqrstuvwxyz0123456789-";
        const size_t area = strspn(id, letters);
        if (area == 0 || id[area] != '.' || id[area + 1 + strspn(id + area + 1, letters)] != '\0' ||
            rule_find(id) != rule) {
            fail_msg("%s is repeated, or not of the form area.what-is-wrong", id);
        }
    }
    assert_int_equal(rule_find("no.such-rule"), RULE_NONE);
}

static void every_rule_is_explained(void **state) {
    (void)state;
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        const rule_info info = rule_get(rule);
        if (!*info.spec || !*info.message || !*info.why || !*info.fix) {
            fail_msg("%s lacks a text", info.id);
        }
        if (strncmp(info.id, "limit.", 6) == 0 && !strstr(info.message, "--")) {
            fail_msg("%s does not name its flag", info.id);
        }
    }
}

/* scan_cut() relies on it. */
static void a_stage_comes_after_those_above_it(void **state) {
    (void)state;
    for (stage_id inner = STAGE_ALL; inner < STAGE_COUNT; inner++) {
        assert_true(stage_within(inner, STAGE_ALL));
        for (stage_id outer = inner + 1; outer < STAGE_COUNT; outer++) {
            assert_false(stage_within(inner, outer));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ids_are_distinct_words),
        cmocka_unit_test(every_rule_is_explained),
        cmocka_unit_test(a_stage_comes_after_those_above_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
