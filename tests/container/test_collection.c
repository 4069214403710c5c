/* Collections, as files of their own and inside WOFF2. */
#include "tests/container/samples.h"

enum { MEMBERS = 3, SIGNATURE_AT = 12 + 4 * MEMBERS };

static table_set sets[MEMBERS];

static int make_sets(void **state) {
    (void)state;
    for (size_t i = 0; i < MEMBERS; i++) {
        sets[i] = sample_cff();
    }
    return 0;
}

static int release_sets(void **state) {
    (void)state;
    for (size_t i = 0; i < MEMBERS; i++) {
        tables_release(&sets[i]);
    }
    return 0;
}

static check_result check_collection(bool web) {
    bytes font = web ? woff2_collection_build(sets, MEMBERS) : collection_build(sets, MEMBERS, 1);
    const check_result result = check_font(font, NULL);
    bytes_free(&font);
    return result;
}

static void expect_verdicts(const check_result *result, verdict first, verdict second,
                            verdict third) {
    assert_int_equal(result->font_count, MEMBERS);
    assert_int_equal(result_font_verdict(result, &result->fonts[0]), first);
    assert_int_equal(result_font_verdict(result, &result->fonts[1]), second);
    assert_int_equal(result_font_verdict(result, &result->fonts[2]), third);
}

static void header(void **state) {
    (void)state;
    bytes font = collection_build(sets, MEMBERS, 1);
    expect_font("version 1", copy_of(font), RULE_NONE);
    expect_font("version 2", collection_build(sets, MEMBERS, 2), RULE_NONE);
    expect_font("version 3", edited(font, 4, 0x00030000, 4), RULE_COLLECTION_VERSION);
    expect_font("version 1.1", edited(font, 4, 0x00010001, 4), RULE_COLLECTION_VERSION);
    expect_font("no fonts", edited(font, 8, 0, 4), RULE_COLLECTION_EMPTY);
    expect_font("count wraps", edited(font, 8, 0x40000000, 4), RULE_SFNT_TRUNCATED);
    expect_font("header over the end", edited(font, 16, (uint32_t)font.len - 11, 4),
                RULE_COLLECTION_FONT_OUT_OF_BOUNDS);
    expect_font_among("header at the end",
                      marked(edited(font, 16, (uint32_t)font.len - 12, 4), font.len - 8),
                      RULE_SFNT_NO_TABLES);
    expect_font("one directory twice", edited(font, 16, word_at(font, 12), 4), RULE_NONE);
    bytes_free(&font);
}

static bytes signed_at(bytes font, size_t offset) {
    bytes_set_be(&font, SIGNATURE_AT, span_be(span_text("DSIG"), 0, 4), 4);
    bytes_set_be(&font, SIGNATURE_AT + 4, 8, 4);
    bytes_set_be(&font, SIGNATURE_AT + 8, (uint32_t)offset, 4);
    return marked(font, SIGNATURE_AT + 8);
}

static void signature(void **state) {
    (void)state;
    bytes font = collection_build(sets, MEMBERS, 2);
    const size_t end = font.len;
    expect_font("other tag", edited(font, SIGNATURE_AT, 1, 4), RULE_COLLECTION_SIGNATURE_FIELDS);
    expect_font("length alone", marked(edited(font, SIGNATURE_AT + 4, 8, 4), SIGNATURE_AT),
                RULE_COLLECTION_SIGNATURE_FIELDS);
    expect_font("past the end", signed_at(copy_of(font), end), RULE_SFNT_TABLE_OUT_OF_BOUNDS);
    bytes_put_hex(&font, "00000001 0000 0000");
    expect_font("its table", marked(signed_at(edited(font, end, 2, 4), end), end),
                RULE_TABLE_VERSION);
    expect_font_without("last", signed_at(copy_of(font), end), RULE_SFNT_UNUSED_BYTES);

    const test_table *post = tables_find(&sets[0], "post");
    bytes_absorb(&font, copy_of(post->data));
    bytes_set_be(&font, post->tag_at + 8, (uint32_t)end + 8, 4);
    expect_font("before a table", signed_at(font, end), RULE_COLLECTION_SIGNATURE_NOT_LAST);
}

static void a_shared_table_is_checked_once(void **state) {
    (void)state;
    tables_put(&sets[0], "CFF ", CFF(.glyph = "0 0 rmoveto 1 rlineto endchar"));
    tables_put(&sets[2], "CFF ", copy_of(tables_find(&sets[0], "CFF ")->data));
    for (int web = 0; web < 2; web++) {
        check_result result = check_collection(web);
        assert_int_equal(count_findings(&result), 1);
        assert_int_equal(result.findings[0].count, 1);
        assert_int_equal(result.findings[0].font, 0);
        expect_verdicts(&result, VERDICT_FAIL, VERDICT_PASS, VERDICT_FAIL);
        assert_int_equal(result.fonts[1].same_as, NO_ID);
        assert_int_equal(result.fonts[2].same_as, 0);
        result_free(&result);
    }
}

static void each_member_answers_for_its_own_tables(void **state) {
    (void)state;
    for (size_t i = 0; i < (size_t)2 * MEMBERS; i++) {
        const size_t wrong = i / 2;
        test_table *maxp = tables_find(&sets[wrong], "maxp");
        bytes_set_be(&maxp->data, 4, 3, 2);
        check_result result = check_collection(i % 2);
        assert_int_equal(
            expect_only("maxp", &result, RULE_MAXP_GLYPH_COUNT, maxp->data_at + 4)->font, wrong);
        expect_verdicts(&result, wrong == 0 ? VERDICT_FAIL : VERDICT_PASS,
                        wrong == 1 ? VERDICT_FAIL : VERDICT_PASS,
                        wrong == 2 ? VERDICT_FAIL : VERDICT_PASS);
        result_free(&result);
        bytes_set_be(&maxp->data, 4, 2, 2);
    }
}

static void one_member_without_glyphs_keeps_the_file_from_passing(void **state) {
    (void)state;
    tables_release(&sets[1]);
    sets[1] = tables_truetype();
    tables_drop(&sets[1], "glyf");
    tables_drop(&sets[1], "loca");
    check_result result = check_collection(false);
    expect_verdicts(&result, VERDICT_PASS, VERDICT_UNCHECKED, VERDICT_PASS);
    assert_int_equal(result_verdict(&result), VERDICT_UNCHECKED);
    result_free(&result);
}

static void only_whole_tables_are_shared(void **state) {
    (void)state;
    bytes font = collection_build(sets, MEMBERS, 1);
    const test_table *cff = tables_find(&sets[2], "CFF ");
    expect_font(
        "longer",
        marked(edited(font, cff->length_at, (uint32_t)cff->data.len + 1, 4), cff->tag_at + 8),
        RULE_SFNT_OVERLAP);
    expect_font("own checksum", edited(font, cff->tag_at + 4, 0, 4), RULE_SFNT_TABLE_CHECKSUM);
    bytes_free(&font);
}

static void web_collection_directory(void **state) {
    (void)state;
    bytes font = woff2_collection_build(sets, MEMBERS);
    const size_t start = sets[0].count_at - 5;
    const size_t last_index = sets[2].count_at + 5 + 8;
    expect_font("whole", copy_of(font), RULE_NONE);
    expect_font("version", edited(font, start, 0, 4), RULE_COLLECTION_VERSION);
    expect_font("no fonts", edited(font, start + 4, 0, 1), RULE_COLLECTION_EMPTY);
    expect_font("too many fonts", marked(edited(font, start + 4, 252, 1), font.len - 1),
                RULE_WOFF_TRUNCATED);
    expect_font("index at the count", edited(font, last_index, 9, 1), RULE_WOFF2_TABLE_INDEX);
    expect_font_among("index twice",
                      marked(edited(font, last_index, 0, 1), sets[0].tables[0].tag_at),
                      RULE_SFNT_TABLE_DUPLICATE);
    bytes_free(&font);

    tables_put_hex(&sets[0], "extr", "01");
    const test_table *spare = tables_put_hex(&sets[1], "extr", "02");
    font = woff2_collection_build(sets, MEMBERS);
    const size_t position = 5 + (size_t)(spare - sets[1].tables);
    expect_font_without("used", copy_of(font), RULE_WOFF2_TABLE_UNUSED);
    font.data[sets[1].count_at + position] = font.data[sets[0].count_at + position];
    expect_font("unused", marked(font, spare->tag_at), RULE_WOFF2_TABLE_UNUSED);
}

static void every_spelling_of_an_index(void **state) {
    (void)state;
    static const struct {
        uint32_t spelling;
        uint32_t width, value;
    } rows[] = {{0xFD0008, 3, 8}, {0xFD01FA, 3, 506}, {0xFF00, 2, 253},
                {0xFFFD, 2, 506}, {0xFE00, 2, 506},   {0xFEFF, 2, 761}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bytes font = woff2_collection_build(sets, MEMBERS);
        const size_t at = sets[2].count_at + 5 + 8;
        font.len = at + 1 + word_at(font, 20);
        insert_bytes(&font, at, 0, rows[i].width - 1);
        bytes_set_be(&font, at, rows[i].spelling, rows[i].width);
        woff_seal(&font);
        check_result result = check_font(font, NULL);
        const finding *found = expect_only(
            "index", &result, rows[i].value < 9 ? RULE_NONE : RULE_WOFF2_TABLE_INDEX, at);
        assert_true(!found || found->found == rows[i].value);
        result_free(&result);
        bytes_free(&font);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, make_sets, release_sets)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(header),
        TEST(signature),
        TEST(a_shared_table_is_checked_once),
        TEST(each_member_answers_for_its_own_tables),
        TEST(one_member_without_glyphs_keeps_the_file_from_passing),
        TEST(only_whole_tables_are_shared),
        TEST(web_collection_directory),
        TEST(every_spelling_of_an_index),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
