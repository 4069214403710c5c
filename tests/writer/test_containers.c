/* Each container gives back the tables that went in. */
#include "tests/support/dice.h"
#include "tests/writer/drafts.h"

enum { ADJUSTMENT_AT = 8, FLAGS_AT = 16, BIT_11 = 1 << 11 };

/* Tables of every length modulo 4, one of them with a tag that WOFF2 must spell out. */
static table_set sample(void) {
    table_set set = tables_truetype();
    bytes_set_be(&tables_find(&set, "head")->data, 4, 0x00028000, 4);
    bytes_set_be(&tables_find(&set, "head")->data, FLAGS_AT, 3, 2);
    bytes_fill(&tables_put_hex(&set, "Zero", "")->data, 0, 1001);
    bytes *noise = &tables_put_hex(&set, "rand", "")->data;
    for (dice d = {1}; noise->len < 20003;) {
        bytes_put_be(noise, (uint32_t)dice_below(&d, 256), 1);
    }
    return set;
}

static void expect_same_tables(const read_draft *before, const read_draft *after,
                               wrapping_id wrapping) {
    for (size_t i = 0; i < before->record_count; i++) {
        const draft_table *found = after->records[i];
        bytes wanted = {0};
        bytes_put(&wanted, before->records[i]->data.bytes, before->records[i]->data.len);
        assert_int_equal(found->tag, before->records[i]->tag);
        if (found->tag == span_be(span_text("head"), 0, 4)) {
            bytes_set_be(&wanted, ADJUSTMENT_AT, span_be(found->data, ADJUSTMENT_AT, 4), 4);
            bytes_set_be(&wanted, FLAGS_AT, wrapping == WRAPPING_WOFF2 ? 3 | BIT_11 : 3, 2);
        }
        assert_true(span_equal(found->data, bytes_span(wanted)));
        bytes_free(&wanted);
    }
}

static void test_a_font_in_each_container(void **state) {
    (void)state;
    const char *const signatures[] = {"\0\1\0\0", "wOFF", "wOF2"};
    table_set set = sample();
    read_draft *before = draft_of(&set, 1);
    for (wrapping_id wrapping = WRAPPING_SFNT; wrapping <= WRAPPING_WOFF2; wrapping++) {
        bytes file;
        read_draft *after = round_trip(before, wrapping, &file);
        expect_same_tables(before, after, wrapping);
        assert_memory_equal(file.data, signatures[wrapping], 4);
        if (wrapping != WRAPPING_SFNT) {
            const size_t version_at = wrapping == WRAPPING_WOFF ? 20 : 24;
            assert_int_equal(span_be(bytes_span(file), version_at, 4), 0x00028000);
        }
        bytes_free(&file);
        read_draft_free(after);
    }
    read_draft_free(before);
}

/* Around the length at which zlib starts to pay, a stream is exactly as long as its table. */
static void test_woff_compresses_only_what_gets_smaller(void **state) {
    (void)state;
    for (size_t len = 1; len < 24; len++) {
        table_set set = tables_truetype();
        bytes_fill(&tables_put_hex(&set, "AAAA", "")->data, 'a', len);
        read_draft *before = draft_of(&set, 1);
        bytes file;
        read_draft *after = round_trip(before, WRAPPING_WOFF, &file);
        assert_true(span_equal(table_in(after, 0, "AAAA"), table_in(before, 0, "AAAA")));
        assert_in_range(span_be(bytes_span(file), 44 + 8, 4), 1, len < 12 ? len : 12);
        bytes_free(&file);
        read_draft_free(before);
        read_draft_free(after);
    }
}

static void test_shared_tables_stay_shared(void **state) {
    (void)state;
    table_set sets[] = {sample(), sample(), sample()};
    tables_put_hex(&sets[1], "Zero", "01");
    tables_put_hex(&sets[2], "Zero", "01");
    tables_drop(&sets[2], "rand");
    memcpy(sets[2].version, "true", 4);
    read_draft *before = draft_of(sets, COUNT_OF(sets));
    assert_int_equal(before->table_count, before->fonts[0].count + 1);
    const wrapping_id wrappings[] = {WRAPPING_SFNT, WRAPPING_WOFF2};
    for (size_t i = 0; i < COUNT_OF(wrappings); i++) {
        read_draft *after = round_trip(before, wrappings[i], NULL);
        expect_same_tables(before, after, wrappings[i]);
        assert_int_equal(after->table_count, before->table_count);
        assert_int_equal(after->fonts[2].version, before->fonts[2].version);
        read_draft_free(after);
    }
    read_draft_free(before);
}

static void test_woff2_shares_glyf_and_loca_only_in_pairs(void **state) {
    (void)state;
    table_set sets[] = {sample(), sample(), sample(), sample()};
    tables_put_hex(&sets[1], "loca", "0000 0000 0000 0000");
    tables_put_hex(&sets[2], "glyf", "0000");
    read_draft *before = draft_of(sets, COUNT_OF(sets));
    read_draft *after = round_trip(before, WRAPPING_WOFF2, NULL);
    expect_same_tables(before, after, WRAPPING_WOFF2);
    assert_int_equal(after->table_count, before->table_count + 2);
    assert_ptr_equal(table_in(after, 3, "glyf").bytes, table_in(after, 0, "glyf").bytes);
    read_draft_free(before);
    read_draft_free(after);
}

static void test_a_short_head_spills_into_no_other_table(void **state) {
    (void)state;
    for (size_t len = 1; len < FLAGS_AT + 2; len++) {
        table_set set = tables_truetype();
        tables_find(&set, "head")->data.len = len;
        read_draft *before = draft_of(&set, 1);
        for (wrapping_id wrapping = WRAPPING_SFNT; wrapping <= WRAPPING_WOFF2; wrapping++) {
            read_draft *after = round_trip(before, wrapping, NULL);
            assert_true(span_equal(table_in(after, 0, "hhea"), table_in(before, 0, "hhea")));
            read_draft_free(after);
        }
        read_draft_free(before);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_font_in_each_container),
        cmocka_unit_test(test_woff_compresses_only_what_gets_smaller),
        cmocka_unit_test(test_shared_tables_stay_shared),
        cmocka_unit_test(test_woff2_shares_glyf_and_loca_only_in_pairs),
        cmocka_unit_test(test_a_short_head_spills_into_no_other_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
