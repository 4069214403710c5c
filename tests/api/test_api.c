#include "cffguard.h"
#include "tests/support/expect.h"

#include <stdio.h>
#include <stdlib.h>

static bytes read_case(const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s/corpus/cases/%s", getenv("CFFGUARD_SOURCE"), name);
    return bytes_read_file(path);
}

static cffguard_result *check_case(const cffguard_options *options, const char *name) {
    bytes font = read_case(name);
    cffguard_result *result = cffguard_check(options, font.data, font.len);
    bytes_free(&font);
    return result;
}

static cffguard_verdict verdict_of(const cffguard_options *options, const char *name) {
    cffguard_result *result = check_case(options, name);
    const cffguard_verdict outcome = cffguard_result_verdict(result);
    cffguard_result_free(result);
    return outcome;
}

static const cffguard_finding *first_failure(const cffguard_result *result) {
    size_t index = 0;
    while (!cffguard_result_finding(result, index)->fails) {
        index++;
    }
    return cffguard_result_finding(result, index);
}

static const char violation[] = "names-unsorted-across-deleted.cff";

static void test_a_result_outlives_its_options_and_its_input(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    cffguard_result *result = check_case(options, "stack-49.cff");
    cffguard_options_free(options);

    assert_int_equal(cffguard_result_verdict(result), CFFGUARD_FAIL);
    const cffguard_finding *found = first_failure(result);
    assert_string_equal(found->rule, "charstring.stack-overflow");
    assert_string_equal(found->rule_class, "unsafe");
    assert_non_null(strstr(found->message, "49"));
    assert_non_null(strstr(found->spec, "TN 5177"));
    assert_null(found->stream);
    assert_null(found->table);
    assert_null(found->field);
    assert_int_equal(found->count, 1);
    assert_false(found->allowed);
    assert_null(cffguard_result_finding(result, SIZE_MAX));

    char place[200];
    snprintf(place, sizeof place, "\"offset\":%d,\"font\":%d,\"glyph\":{\"id\":%d,\"name\":\"%s\"}",
             (int)found->offset, found->font, found->glyph, found->glyph_name);
    char *json = cffguard_result_json(result, "a\xff.cff");
    assert_non_null(strstr(json, place));
    assert_non_null(strstr(json, "\"path\":\"a\\\\xff.cff\""));
    cffguard_json_free(json);
    cffguard_result_free(result);
}

static void test_a_finding_names_its_stream(void **state) {
    (void)state;
    cffguard_result *result = check_case(NULL, "bad-glyph.woff");
    assert_non_null(strstr(first_failure(result)->stream, "CFF"));
    cffguard_result_free(result);
}

static void test_a_finding_names_its_table_and_field(void **state) {
    (void)state;
    enum { UNITS_PER_EM_AFTER_MAGIC = 6 };
    bytes font = read_case("minimal.otf");
    size_t magic = 0;
    assert_true(span_find(bytes_span(font), span_text("\x5f\x0f\x3c\xf5"), &magic));
    bytes_set_be(&font, magic + UNITS_PER_EM_AFTER_MAGIC, 0, 2);
    cffguard_result *result = cffguard_check(NULL, font.data, font.len);
    bytes_free(&font);
    const cffguard_finding *found = NULL;
    size_t index = 0;
    do {
        found = cffguard_result_finding(result, index++);
        assert_non_null(found);
    } while (found->offset != magic + UNITS_PER_EM_AFTER_MAGIC);
    assert_string_equal(found->table, "head");
    assert_string_equal(found->field, "unitsPerEm");
    cffguard_result_free(result);
}

static void test_scope_and_require_checked(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    assert_true(cffguard_options_set(options, "profile", "gate"));
    assert_true(cffguard_options_set(options, "require-checked", "true"));
    assert_int_equal(verdict_of(options, "minimal.otf"), CFFGUARD_PASS);
    assert_true(cffguard_options_set(options, "scope", "postscript"));
    assert_int_equal(verdict_of(options, "minimal.otf"), CFFGUARD_UNCHECKED);
    assert_true(cffguard_options_set(options, "require-checked", "false"));
    assert_int_equal(verdict_of(options, "minimal.otf"), CFFGUARD_PASS);
    cffguard_options_free(options);
}

/* The library does not read PDF, so it cannot know that one embeds no font. */
static void test_allow_fontless_pdf_passes_no_unread_pdf(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    assert_true(cffguard_options_set(options, "allow-fontless-pdf", "true"));
    assert_int_equal(verdict_of(options, "type1c.pdf"), CFFGUARD_UNCHECKED);
    cffguard_options_free(options);
}

static void test_options(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    assert_int_equal(verdict_of(options, violation), CFFGUARD_FAIL);
    assert_true(cffguard_options_set(options, "profile", "gate"));
    assert_int_equal(verdict_of(options, violation), CFFGUARD_PASS);
    assert_true(cffguard_options_set(options, "deny", "violation"));
    assert_int_equal(verdict_of(options, violation), CFFGUARD_FAIL);

    static const char policy[] = "{\"allow\": [\"name-index.unsorted\", \"unsafe\"]} not read";
    assert_true(cffguard_options_load_policy(options, policy, strcspn(policy, "}") + 1));
    assert_int_equal(verdict_of(options, violation), CFFGUARD_PASS);

    assert_true(cffguard_options_set_limit(options, "max-input-size", 10));
    cffguard_result *result = check_case(options, "minimal.cff");
    assert_int_equal(cffguard_result_verdict(result), CFFGUARD_UNCHECKED);
    const cffguard_finding *found = cffguard_result_finding(result, 0);
    assert_string_equal(found->rule, "limit.input-size");
    assert_true(found->allowed && !found->fails && !found->glyph_name);
    assert_true(found->font == -1 && found->glyph == -1);
    cffguard_result_free(result);
    cffguard_options_free(options);
}

static void expect_refusal(const cffguard_options *options, bool accepted, const char *cause) {
    assert_false(accepted);
    assert_non_null(strstr(cffguard_options_error(options), cause));
}

static void test_a_refusal_says_why_and_changes_nothing(void **state) {
    (void)state;
    static const char policy[] = "{\"profile\": \"gate\", \"deny\": [\"no.such-rule\"]}";
    cffguard_options *o = cffguard_options_new();
    expect_refusal(o, cffguard_options_set(o, "profil", "gate"), "did you mean 'profile'?");
    expect_refusal(o, cffguard_options_set(o, "fail-fast", "yes"), "true or false, not 'yes'");
    expect_refusal(o, cffguard_options_set(o, "scope", "cff"), "use all or postscript");
    expect_refusal(o, cffguard_options_set(o, "profile", NULL), "NULL");
    expect_refusal(o, cffguard_options_set_limit(o, "profile", 1), "profile is no limit");
    expect_refusal(o, cffguard_options_set_limit(o, "max-memory", 0), "at least 1");
    expect_refusal(o, cffguard_options_load_policy(o, policy, strlen(policy)), "no.such-rule");
    expect_refusal(o, cffguard_options_load_policy(o, NULL, 0), "empty");
    assert_int_equal(verdict_of(o, violation), CFFGUARD_FAIL);
    assert_true(cffguard_options_set(o, "edition", "1998"));
    assert_string_equal(cffguard_options_error(o), "");
    cffguard_options_free(o);
}

static void test_null_is_never_a_pass(void **state) {
    (void)state;
    expect_refusal(NULL, cffguard_options_set(NULL, "profile", "gate"), "out of memory");
    assert_null(cffguard_check(NULL, NULL, 1));
    assert_int_equal(cffguard_result_verdict(NULL), CFFGUARD_ERROR);
    assert_null(cffguard_result_finding(NULL, 0));
    assert_null(cffguard_result_json(NULL, NULL));
    cffguard_result_free(NULL);
    cffguard_options_free(NULL);
    cffguard_json_free(NULL);

    cffguard_result *result = cffguard_check(NULL, NULL, 0);
    assert_string_equal(first_failure(result)->rule, "input.empty");
    cffguard_result_free(result);
}

static void test_the_web_profile_names_who_refuses(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    assert_true(cffguard_options_set(options, "profile", "web"));
    assert_int_equal(verdict_of(options, "minimal.otf"), CFFGUARD_PASS);
    cffguard_result *result = check_case(options, "../faults/vstem-first.otf");
    assert_int_equal(first_failure(result)->refused_by, CFFGUARD_FIREFOX | CFFGUARD_OTS);
    cffguard_result_free(result);
    cffguard_options_free(options);
}

static void test_a_pdf_is_left_to_the_command(void **state) {
    (void)state;
    assert_int_equal(verdict_of(NULL, "type1c.pdf"), CFFGUARD_UNCHECKED);
}

static cffguard_result *sanitize_case(const cffguard_options *options, const char *name) {
    bytes font = read_case(name);
    cffguard_result *result = cffguard_sanitize(options, font.data, font.len);
    bytes_free(&font);
    return result;
}

static void test_a_clean_copy(void **state) {
    (void)state;
    cffguard_options *options = cffguard_options_new();
    assert_true(cffguard_options_set(options, "to", "woff2"));
    cffguard_result *result = sanitize_case(options, "minimal.otf");
    cffguard_options_free(options);
    assert_int_equal(cffguard_result_verdict(result), CFFGUARD_PASS);
    assert_null(cffguard_result_refusal(result));

    size_t last = 0;
    while (cffguard_result_change(result, last + 1)) {
        last++;
    }
    const cffguard_change *change = cffguard_result_change(result, last);
    assert_string_equal(change->action, "converted");
    assert_string_equal(change->rule, "sanitize.requested");
    assert_string_equal(change->message, "--to woff2 asks for it");
    assert_true(!change->table && !change->effect && change->count == 1);
    char *json = cffguard_result_json(result, NULL);
    assert_non_null(strstr(json, "\"profile\":\"web\""));
    cffguard_json_free(json);

    size_t size = 0;
    const void *copy = cffguard_result_font(result, &size);
    assert_memory_equal(copy, "wOF2", 4);
    cffguard_result *checked = cffguard_check(NULL, copy, size);
    assert_int_equal(cffguard_result_verdict(checked), CFFGUARD_PASS);
    assert_true(!cffguard_result_font(checked, &size) && size == 0);
    assert_true(!cffguard_result_change(checked, 0) && !cffguard_result_refusal(checked));
    cffguard_result_free(checked);
    cffguard_result_free(result);
}

static void test_a_font_without_a_clean_copy(void **state) {
    (void)state;
    cffguard_result *result = sanitize_case(NULL, "bad-glyph.woff");
    size_t size = 1;
    assert_int_equal(cffguard_result_verdict(result), CFFGUARD_FAIL);
    assert_true(!cffguard_result_font(result, &size) && size == 0);
    assert_string_equal(cffguard_result_refusal(result), first_failure(result)->message);
    assert_null(cffguard_result_change(result, 0));
    cffguard_result_free(result);

    assert_null(cffguard_sanitize(NULL, NULL, 1));
    assert_true(!cffguard_result_font(NULL, NULL) && !cffguard_result_change(NULL, 0) &&
                !cffguard_result_refusal(NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_result_outlives_its_options_and_its_input),
        cmocka_unit_test(test_a_finding_names_its_stream),
        cmocka_unit_test(test_a_finding_names_its_table_and_field),
        cmocka_unit_test(test_scope_and_require_checked),
        cmocka_unit_test(test_allow_fontless_pdf_passes_no_unread_pdf),
        cmocka_unit_test(test_options),
        cmocka_unit_test(test_a_refusal_says_why_and_changes_nothing),
        cmocka_unit_test(test_null_is_never_a_pass),
        cmocka_unit_test(test_the_web_profile_names_who_refuses),
        cmocka_unit_test(test_a_pdf_is_left_to_the_command),
        cmocka_unit_test(test_a_clean_copy),
        cmocka_unit_test(test_a_font_without_a_clean_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
