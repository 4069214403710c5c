/* What holds for whole families of input: truncations, changed bytes and large fonts. */
#include "tests/cff/samples.h"
#include "tests/support/expect.h"

#include <stdio.h>
#include <stdlib.h>

static const cff_recipe *const samples[] = {&cff_example,      &cff2_example,    &name_keyed_sample,
                                            &cid_keyed_sample, &font_set_sample, &variable_sample};

static verdict verdict_of(bytes font, const check_options *options) {
    check_result result = check_font(font, options);
    const verdict given = result_verdict(&result);
    result_free(&result);
    return given;
}

static void samples_pass(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        expect_font("sample", cff_build(samples[i]), RULE_NONE);
    }
}

static void every_truncation_fails_the_gate(void **state) {
    (void)state;
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        bytes font = cff_build(samples[i]);
        while (font.len--) {
            if (verdict_of(font, &gate) != VERDICT_FAIL) {
                fail_msg("sample %zu does not fail when cut to %zu bytes", i, font.len);
            }
        }
        bytes_free(&font);
    }
}

static void no_truncation_passes_when_every_rule_is_allowed(void **state) {
    (void)state;
    check_options lenient;
    options_init(&lenient, PROFILE_GATE);
    lenient.class_overrides[CLASS_UNSAFE] = OVERRIDE_ALLOW;
    options_resolve(&lenient);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        bytes font = cff_build(samples[i]);
        while (font.len--) {
            if (verdict_of(font, &lenient) == VERDICT_PASS) {
                fail_msg("sample %zu passes when cut to %zu bytes", i, font.len);
            }
        }
        bytes_free(&font);
    }
}

static void expect_findings_inside(bytes font) {
    check_result result = check_font(font, NULL);
    assert_int_not_equal(result_verdict(&result), VERDICT_ERROR);
    for (size_t i = 0; i < result.finding_count; i++) {
        const finding *found = &result.findings[i];
        if (found->offset > font.len) {
            fail_msg("%s points past the font", rule_get(found->rule).id);
        }
    }
    result_free(&result);
}

static void a_changed_byte_gives_findings_inside_the_font(void **state) {
    (void)state;
    static const uint8_t flips[] = {0x01, 0x10, 0x80, 0xff};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        bytes font = cff_build(samples[i]);
        for (size_t at = 1; at < font.len; at++) {
            for (size_t flip = 0; flip < COUNT_OF(flips); flip++) {
                font.data[at] ^= flips[flip];
                expect_findings_inside(font);
                font.data[at] ^= flips[flip];
            }
        }
        bytes_free(&font);
    }
}

/* Font DICTs that share most of one long Private DICT, each an entry less of it. */
static void overlapping_dicts_meet_the_work_limit(void **state) {
    (void)state;
    bytes list = {0};
    for (unsigned i = 0; i < 200; i++) {
        char item[64];
        snprintf(item, sizeof item, "%s@private_size:0-%u @private:0 Private", i ? "|" : "", 2 * i);
        bytes_put_text(&list, item);
    }
    bytes_put(&list, "", 1);
    bytes font = CFF2(.font_dicts = (char *)list.data, .private_dict = "(1 StdHW)*1000",
                      .fd_select = "00 00 01");
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    gate.scan.limits.work = 100000;
    check_result result = check_font(font, &gate);
    assert_int_equal(result.occurrences[RULE_LIMIT_WORK], 1);
    assert_true(result.occurrences[RULE_DICT_REPEATED_KEY] < result.work_limit / 32);
    result_free(&result);
    bytes_free(&font);
    bytes_free(&list);
}

static void *count_allocation(void *context, void *block, size_t size) {
    ++*(size_t *)context;
    return realloc(block, size);
}

static size_t allocations(cff_recipe recipe, unsigned glyphs, unsigned lines, verdict wanted) {
    char list[200];
    snprintf(list, sizeof list, "[%u] 0 20 hstem -107 callsubr (1 2 rlineto)*%u %s %s", glyphs,
             lines, wanted == VERDICT_FAIL ? "1 rlineto" : "", recipe.cff2 ? "" : "endchar");
    recipe.glyphs = list;
    recipe.subrs = recipe.cff2 ? "1 hmoveto" : "1 hmoveto return";
    size_t count = 0;
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.reallocate = count_allocation;
    options.scan.allocator_context = &count;
    bytes font = cff_build(&recipe);
    assert_int_equal(verdict_of(font, &options), wanted);
    bytes_free(&font);
    assert_true(count > 0);
    return count;
}

static void allocations_do_not_grow_with_glyphs_or_tokens(void **state) {
    (void)state;
    const cff_recipe kinds[] = {{.cid = true}, {.cff2 = true}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        for (verdict wanted = VERDICT_PASS; wanted <= VERDICT_FAIL; wanted++) {
            const size_t base = allocations(kinds[i], 1000, 1, wanted);
            assert_int_equal(allocations(kinds[i], 8000, 1, wanted), base);
            assert_int_equal(allocations(kinds[i], 1000, 20, wanted), base);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_pass),
        cmocka_unit_test(every_truncation_fails_the_gate),
        cmocka_unit_test(no_truncation_passes_when_every_rule_is_allowed),
        cmocka_unit_test(a_changed_byte_gives_findings_inside_the_font),
        cmocka_unit_test(overlapping_dicts_meet_the_work_limit),
        cmocka_unit_test(allocations_do_not_grow_with_glyphs_or_tokens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
