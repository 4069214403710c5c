/* Damage, limits and failed allocations, in every wrapping. */
#include "tests/container/samples.h"

#include <stdlib.h>

enum { KIB = 1024, MIB = 1024 * KIB };

static bytes sample(wrapping how) {
    const web_blocks blocks = {.metadata = "<metadata version=\"1.0\"/>", .private_data = "own"};
    table_set sets[] = {sample_variable(), sample_cff(), sample_cff()};
    /* No padding ends the collection: a file that lacks only that still has all its data. */
    tables_put_hex(&sets[2], "zzzz", "01020304");
    bytes font = how == AS_COLLECTION         ? collection_build(sets, COUNT_OF(sets), 2)
                 : how == AS_WOFF2_COLLECTION ? woff2_collection_build(sets, COUNT_OF(sets))
                 : how == AS_SFNT             ? sfnt_build(sets)
                                  : (how == AS_WOFF ? woff_build : woff2_build)(sets, blocks);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        tables_release(&sets[i]);
    }
    return font;
}

static check_options gate(void) {
    check_options options;
    options_init(&options, PROFILE_GATE);
    return options;
}

static verdict verdict_of(bytes font, const check_options *options) {
    check_result result = check_font(font, options);
    const verdict outcome = result_verdict(&result);
    for (size_t i = 0; i < result.finding_count; i++) {
        const finding *found = &result.findings[i];
        const uint64_t size =
            found->stream == NO_ID ? font.len : result.streams[found->stream].size;
        assert_true(found->offset < size || size == 0);
    }
    result_free(&result);
    return outcome;
}

static void every_truncation_fails_the_gate(void **state) {
    (void)state;
    const check_options options = gate();
    for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
        bytes font = sample(how);
        assert_int_equal(verdict_of(font, NULL), VERDICT_PASS);
        while (font.len > 0) {
            font.len--;
            assert_int_equal(verdict_of(font, &options), VERDICT_FAIL);
        }
        bytes_free(&font);
    }
}

/* Allowing every rule shows that nothing passes for want of being read. */
static void every_damaged_byte_gets_a_verdict(void **state) {
    (void)state;
    check_options lenient = gate();
    lenient.class_overrides[CLASS_UNSAFE] = OVERRIDE_ALLOW;
    options_resolve(&lenient);
    for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
        bytes font = sample(how);
        for (size_t i = 0; i < 2 * font.len; i++) {
            const uint8_t flip = i % 2 ? 0x01 : 0xC0;
            font.data[i / 2] ^= flip;
            assert_int_not_equal(verdict_of(font, NULL), VERDICT_ERROR);
            check_result result = check_font(font, &lenient);
            assert_true(result_verdict(&result) != VERDICT_PASS ||
                        result.stage_ran[STAGE_SFNT_TABLE_HEADERS]);
            result_free(&result);
            font.data[i / 2] ^= flip;
        }
        bytes_free(&font);
    }
}

typedef struct {
    size_t calls, failing_call, largest;
} allocations;

static void *counting_realloc(void *context, void *block, size_t size) {
    allocations *seen = context;
    seen->largest = size > seen->largest ? size : seen->largest;
    return ++seen->calls == seen->failing_call ? NULL : realloc(block, size);
}

static check_options counting(allocations *seen) {
    check_options options = gate();
    options.scan.reallocate = counting_realloc;
    options.scan.allocator_context = seen;
    return options;
}

static void every_failed_allocation_is_an_error(void **state) {
    (void)state;
    for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
        allocations seen = {0};
        const check_options options = counting(&seen);
        bytes font = sample(how);
        assert_int_equal(verdict_of(font, &options), VERDICT_PASS);
        for (size_t call = seen.calls; call > 0; call--) {
            seen = (allocations){.failing_call = call};
            assert_int_equal(verdict_of(font, &options), VERDICT_ERROR);
        }
        bytes_free(&font);
    }
}

static bytes with_zeros(wrapping how, const char *tag, size_t count, uint64_t *decoded) {
    table_set set = sample_cff();
    bytes_fill(
        &(tables_find(&set, tag) ? tables_find(&set, tag) : tables_put_hex(&set, tag, ""))->data, 0,
        count);
    const bytes font = wrap(&set, how);
    *decoded = 0;
    for (size_t i = 0; i < set.count; i++) {
        *decoded += set.tables[i].packed ? set.tables[i].data.len : 0;
    }
    tables_release(&set);
    return font;
}

static void expect_limit(bytes font, const check_options *options, rule_id rule) {
    check_result result = check_font(font, options);
    assert_int_equal(result_verdict(&result), VERDICT_FAIL);
    assert_int_equal(result.occurrences[rule], 1);
    result_free(&result);
}

static void the_decoded_size_is_counted_exactly(void **state) {
    (void)state;
    for (wrapping how = AS_WOFF; how < WRAPPINGS; how++) {
        check_options options = gate();
        bytes font = with_zeros(how, "junk", (size_t)3 * MIB, &options.scan.limits.decoded_size);
        assert_int_equal(verdict_of(font, &options), VERDICT_PASS);
        options.scan.limits.decoded_size--;
        expect_limit(font, &options, RULE_LIMIT_DECODED_SIZE);
        options = gate();
        options.scan.limits.work = MIB;
        expect_limit(font, &options, RULE_LIMIT_WORK);
        bytes_free(&font);
    }
}

static void only_tables_that_are_read_take_memory(void **state) {
    (void)state;
    check_options options = gate();
    options.scan.limits.memory = MIB;
    uint64_t decoded = 0;
    for (wrapping how = AS_WOFF; how < WRAPPINGS; how++) {
        bytes font = with_zeros(how, "junk", (size_t)4 * MIB, &decoded);
        assert_int_equal(verdict_of(font, &options), VERDICT_PASS);
        bytes_free(&font);
        font = with_zeros(how, "CFF ", (size_t)4 * MIB, &decoded);
        expect_limit(font, &options, RULE_LIMIT_MEMORY);
        bytes_free(&font);
    }
}

static void a_declared_size_is_never_allocated(void **state) {
    (void)state;
    allocations seen = {0};
    const check_options options = counting(&seen);
    uint64_t decoded = 0;
    bytes font = with_zeros(AS_WOFF, "CFF ", KIB, &decoded);
    bytes_set_be(&font, 44 + 12, 200 * MIB, 4);
    expect_limit(font, &options, RULE_WOFF_DATA_TOO_SHORT);
    bytes_free(&font);

    font = with_zeros(AS_WOFF2, "CFF ", KIB, &decoded);
    insert_bytes(&font, 48 + 1, 0xC0, 2);
    woff_seal(&font);
    expect_limit(font, &options, RULE_WOFF_DATA_TOO_SHORT);
    bytes_free(&font);
    assert_in_range(seen.largest, 1, MIB);
}

/* A collection whose members all point at one directory. */
static bytes crowd(uint32_t members) {
    table_set set = sample_cff();
    bytes font = collection_build(&set, 1, 1);
    const uint32_t added = 4 * (members - 1);
    for (size_t i = 0; i < set.count; i++) {
        bytes_set_be(&font, set.tables[i].tag_at + 8, (uint32_t)set.tables[i].data_at + added, 4);
    }
    insert_bytes(&font, 12, 0, added);
    bytes_set_be(&font, 8, members, 4);
    for (size_t i = 0; i < members; i++) {
        bytes_set_be(&font, 12 + 4 * i, 16 + added, 4);
    }
    tables_release(&set);
    return font;
}

static void members_are_charged_for(void **state) {
    (void)state;
    bytes font = crowd(2000);
    check_result result = check_font(font, NULL);
    expect_only("many members", &result, RULE_NONE, 0);
    assert_int_equal(result.font_count, 2000);
    result_free(&result);
    bytes_free(&font);

    font = crowd(250000);
    result = check_font(font, NULL);
    expect_only("too many members", &result, RULE_LIMIT_WORK, 8);
    assert_int_equal(result.font_count, 0);
    result_free(&result);
    bytes_free(&font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_truncation_fails_the_gate),
        cmocka_unit_test(every_damaged_byte_gets_a_verdict),
        cmocka_unit_test(every_failed_allocation_is_an_error),
        cmocka_unit_test(the_decoded_size_is_counted_exactly),
        cmocka_unit_test(only_tables_that_are_read_take_memory),
        cmocka_unit_test(a_declared_size_is_never_allocated),
        cmocka_unit_test(members_are_charged_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
