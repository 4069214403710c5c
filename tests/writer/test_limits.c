/* The writer without memory, and with more than a container holds. */
#include "tests/writer/drafts.h"

#include <stdlib.h>

static check_options strict(void) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    return options;
}

/* Whatever happens, the writer keeps nothing but its output. */
static check_result attempt(const draft *fonts, wrapping_id wrapping, const check_options *options,
                            bool *written) {
    scan s;
    scan_begin(&s, &options->scan, 0);
    byte_block block;
    *written = writer_wrap(&s, fonts, wrapping, &block);
    assert_int_equal(*written, !s.halted);
    assert_int_equal(*written, block.bytes != NULL);
    assert_int_equal(*written, block.len > 0);
    scan_free(&s, block.bytes);
    assert_int_equal(scan_memory_left(&s), options->scan.limits.memory);
    scan_finish(&s);
    return s.result;
}

static void expect_outcome(const draft *fonts, wrapping_id wrapping, const check_options *options,
                           rule_id rule) {
    bool written = false;
    check_result result = attempt(fonts, wrapping, options, &written);
    assert_int_equal(written, rule == RULE_NONE);
    if (!written) {
        expect_only("refusal", &result, rule, 0);
    }
    result_free(&result);
}

static read_draft *sample(void) {
    const char *glyphs[16] = {"FFFF 0001 0002 0003 0004 0100 0001 0102 0001 4B"};
    for (size_t i = 1; i < COUNT_OF(glyphs); i++) {
        glyphs[i] = "0001 0005 0006 0005 0006 0000 0001 4B 37 05 06";
    }
    table_set set = font_of_glyphs(glyphs, COUNT_OF(glyphs), false);
    return draft_of(&set, 1);
}

static void *fail_once(void *context, void *block, size_t size) {
    long *before_failure = context;
    return (*before_failure)-- == 0 ? NULL : realloc(block, size);
}

static void test_each_allocation_may_fail(void **state) {
    (void)state;
    read_draft *read = sample();
    for (wrapping_id wrapping = WRAPPING_SFNT; wrapping <= WRAPPING_WOFF2; wrapping++) {
        long failing = 0;
        for (bool written = false; !written; failing++) {
            long before_failure = failing;
            check_options options = strict();
            options.scan.reallocate = fail_once;
            options.scan.allocator_context = &before_failure;
            check_result result = attempt(&read->whole, wrapping, &options, &written);
            assert_int_equal(written, before_failure >= 0);
            assert_int_equal(result.out_of_memory, !written);
            result_free(&result);
        }
        assert_true(failing > 1);
    }
    read_draft_free(read);
}

static void test_the_encoders_are_under_the_limit_on_memory(void **state) {
    (void)state;
    read_draft *read = sample();
    check_options options = strict();
    options.scan.limits.memory = 100000;
    expect_outcome(&read->whole, WRAPPING_SFNT, &options, RULE_NONE);
    expect_outcome(&read->whole, WRAPPING_WOFF, &options, RULE_LIMIT_MEMORY);
    expect_outcome(&read->whole, WRAPPING_WOFF2, &options, RULE_LIMIT_MEMORY);
    read_draft_free(read);
}

static void test_the_limit_on_decoded_size(void **state) {
    (void)state;
    read_draft *read = sample();
    bytes sfnt = wrapped(&read->whole, WRAPPING_SFNT);
    check_options options = strict();
    for (wrapping_id wrapping = WRAPPING_WOFF; wrapping <= WRAPPING_WOFF2; wrapping++) {
        options.scan.limits.decoded_size = sfnt.len;
        expect_outcome(&read->whole, wrapping, &options, RULE_NONE);
        options.scan.limits.decoded_size--;
        expect_outcome(&read->whole, wrapping, &options, RULE_LIMIT_DECODED_SIZE);
    }
    bytes_free(&sfnt);
    read_draft_free(read);
}

/* The bytes are not there. A size that fits is refused for its memory, before they are read. */
static void test_sizes_beyond_32_bits(void **state) {
    (void)state;
    const check_options options = strict();
    draft_table table = {1, span_of("", UINT32_MAX - 31)};
    const draft_font font = {.tables = (const draft_table *[]){&table}, .count = 1};
    const draft fonts = {.fonts = &font, .font_count = 1};
    expect_outcome(&fonts, WRAPPING_SFNT, &options, RULE_LIMIT_MEMORY);
    table.data.len++;
    for (wrapping_id wrapping = WRAPPING_SFNT; wrapping <= WRAPPING_WOFF2; wrapping++) {
        expect_outcome(&fonts, wrapping, &options, RULE_LIMIT_CONTAINER);
    }
}

static void test_counts_beyond_16_bits(void **state) {
    (void)state;
    enum { MANY = UINT16_MAX + 1 };
    static draft_table tables[MANY];
    static const draft_table *records[MANY];
    static draft_font members[MANY];
    const check_options options = strict();
    for (uint32_t i = 0; i < MANY; i++) {
        tables[i] = (draft_table){i, span_text("a")};
        records[i] = &tables[i];
        members[i] = (draft_font){.tables = records, .count = 1};
    }
    for (size_t count = UINT16_MAX; count <= MANY; count++) {
        const rule_id rule = count == MANY ? RULE_LIMIT_CONTAINER : RULE_NONE;
        const draft_font whole = {.tables = records, .count = count};
        const draft_font halves[] = {members[0], {.tables = records + 1, .count = count - 1}};
        expect_outcome(&(draft){&whole, 1, false}, WRAPPING_SFNT, &options, rule);
        expect_outcome(&(draft){halves, 2, true}, WRAPPING_WOFF2, &options, rule);
        expect_outcome(&(draft){members, count, true}, WRAPPING_WOFF2, &options, rule);
    }
    expect_outcome(&(draft){members, 1, false}, WRAPPING_WOFF, &options, RULE_NONE);
    expect_outcome(&(draft){members, 1, true}, WRAPPING_WOFF, &options, RULE_LIMIT_CONTAINER);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_allocation_may_fail),
        cmocka_unit_test(test_the_encoders_are_under_the_limit_on_memory),
        cmocka_unit_test(test_the_limit_on_decoded_size),
        cmocka_unit_test(test_sizes_beyond_32_bits),
        cmocka_unit_test(test_counts_beyond_16_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
