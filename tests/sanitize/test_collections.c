/* Fonts that share tables, and directories that have lost some. */
#include "container/sfnt_table.h"
#include "tests/sanitize/copies.h"
#include "tests/writer/read_back.h"

#define TRIANGLE(left) "glyf:| 0001 " left " 0000 0009 0009 0002 0000 31 33 27 09 09 09;"

static bytes pair_of(const char *first, const char *second) {
    table_set sets[] = {whole_font(true), whole_font(true)};
    apply_edits(&sets[0], "head", first);
    apply_edits(&sets[1], "head", second);
    const bytes file = collection_build(sets, 2, 1);
    tables_release(&sets[0]);
    tables_release(&sets[1]);
    return file;
}

static read_draft *cleaned(bytes file, const char *options) {
    sanitized *result = sanitize_with(options, file);
    assert_int_equal(result->verdict, VERDICT_PASS);
    read_draft *read = read_back(span_of(result->output.bytes, result->output.len));
    assert_int_equal(read->whole.font_count, 2);
    release(result);
    bytes_free(&file);
    return read;
}

static const draft_table *table_of(const read_draft *read, size_t font, const char *tag) {
    for (size_t i = 0; i < read->fonts[font].count; i++) {
        if (read->fonts[font].tables[i]->tag == span_be(span_text(tag), 0, 4)) {
            return read->fonts[font].tables[i];
        }
    }
    return NULL;
}

static void test_shared_tables_stay_shared(void **state) {
    (void)state;
    const char *const options[] = {"", "to=woff2"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        read_draft *read = cleaned(
            pair_of(TRIANGLE("0002") "post:drop", TRIANGLE("0002") "post:drop; hmtx:4=0005"),
            options[i]);
        assert_ptr_equal(table_of(read, 0, "glyf"), table_of(read, 1, "glyf"));
        assert_non_null(table_of(read, 0, "post"));
        assert_ptr_equal(table_of(read, 0, "post"), table_of(read, 1, "post"));
        assert_int_equal(span_be(table_of(read, 0, "hmtx")->data, 4, 2), 0xFFFE);
        assert_int_equal(span_be(table_of(read, 1, "hmtx")->data, 4, 2), 3);
        read_draft_free(read);
    }
}

static void test_a_repair_for_one_font_spares_the_other(void **state) {
    (void)state;
    read_draft *read = cleaned(pair_of(TRIANGLE("0002"), TRIANGLE("0000") "vmtx:len=3"), "");
    assert_int_equal(span_be(table_of(read, 0, "hmtx")->data, 4, 2), 0xFFFE);
    assert_int_equal(span_be(table_of(read, 1, "hmtx")->data, 4, 2), 0);
    assert_non_null(table_of(read, 0, "vhea"));
    assert_null(table_of(read, 1, "vhea"));
    read_draft_free(read);
}

/* Each font has its own control values, so the shared glyphs are checked for each. */
static void test_a_shared_bearing_moves_once(void **state) {
    (void)state;
    read_draft *read =
        cleaned(pair_of(TRIANGLE("0002") "cvt :0001", TRIANGLE("0002") "cvt :0001 0002"), "");
    assert_ptr_equal(table_of(read, 0, "glyf"), table_of(read, 1, "glyf"));
    for (size_t font = 0; font < 2; font++) {
        assert_int_equal(span_be(table_of(read, font, "hmtx")->data, 4, 2), 0xFFFE);
    }
    read_draft_free(read);
}

static void test_a_shared_table_keeps_what_either_font_reads(void **state) {
    (void)state;
    read_draft *read = cleaned(pair_of("hmtx:16=0007; maxp:4=0004", "hmtx:16=0007"), "");
    assert_int_equal(span_be(table_of(read, 0, "hmtx")->data, 16, 2), 7);
    assert_ptr_equal(table_of(read, 0, "hmtx"), table_of(read, 1, "hmtx"));
    read_draft_free(read);
}

static void test_woff2_gives_each_loca_only_its_own_glyphs(void **state) {
    (void)state;
    read_draft *read =
        cleaned(pair_of(TRIANGLE("0000"), TRIANGLE("0000") "loca:00000000*9"), "to=woff2");
    assert_int_equal(span_be(table_of(read, 0, "glyf")->data, 0, 2), 1);
    assert_int_equal(span_be(table_of(read, 1, "glyf")->data, 0, 2), 0);
    read_draft_free(read);
}

static void expect_refusal(bytes file, const char *options, verdict wanted, rule_id rule,
                           ground_id ground) {
    sanitized *result = sanitize_with(options, file);
    assert_int_equal(result->verdict, wanted);
    assert_int_equal(result->refusal.rule, rule);
    assert_int_equal(result->refusal.ground, ground);
    assert_int_equal(result->changes.count, 0);
    release(result);
    bytes_free(&file);
}

static void test_refusals(void **state) {
    (void)state;
    expect_refusal(pair_of("", ""), "to=woff", VERDICT_ERROR, RULE_NONE, GROUND_COLLECTION_IN_WOFF);
    expect_refusal(pair_of("", "hmtx:len=3"), "", VERDICT_FAIL, RULE_HMTX_TOO_SHORT, GROUND_NONE);
    expect_refusal(pair_of("", ""), "max-input-size=99", VERDICT_FAIL, RULE_LIMIT_INPUT_SIZE,
                   GROUND_NONE);
    expect_refusal(pair_of("", ""), "max-memory=4K", VERDICT_FAIL, RULE_LIMIT_MEMORY, GROUND_NONE);
    expect_refusal(CFF(), "profile=gate", VERDICT_UNCHECKED, RULE_NONE, GROUND_NOT_SFNT);
    bytes file = pair_of("", "");
    bytes_set_be(&file, 16, 0x7FFFFFFF, 4);
    expect_refusal(file, "", VERDICT_FAIL, RULE_COLLECTION_FONT_OUT_OF_BOUNDS, GROUND_NONE);
}

/* Spoils the directory entry of one table. */
static bytes font_with_entry(const char *tag, size_t field, uint32_t value) {
    table_set set = whole_font(false);
    bytes font = sfnt_build(&set);
    bytes_set_be(&font, tables_find(&set, tag)->tag_at + field, value, 4);
    tables_release(&set);
    return font;
}

static void expect_change(bytes font, const char *reason) {
    sanitized *result = sanitize_with("", font);
    assert_non_null(change_for(result, reason));
    release(result);
    bytes_free(&font);
}

static void test_damaged_directories(void **state) {
    (void)state;
    enum { TAG = 0, CHECKSUM = 4, OFFSET = 8 };
    expect_change(font_with_entry("cmap", CHECKSUM, 1), "---- sfnt.table-checksum-wrong");
    expect_change(font_with_entry("vmtx", OFFSET, 1 << 20), "vmtx sfnt.table-out-of-bounds");
    expect_change(font_with_entry("vmtx", OFFSET, 1 << 20), "vhea sanitize.dependent-table");
    expect_change(font_with_entry("vmtx", TAG, SFNT_TAG('v', 'h', 'e', 'a')),
                  "vhea sfnt.table-duplicate");
    expect_refusal(font_with_entry("cmap", OFFSET, 1 << 20), "", VERDICT_FAIL,
                   RULE_SFNT_TABLE_OUT_OF_BOUNDS, GROUND_NONE);
    expect_refusal(font_with_entry("vmtx", TAG, SFNT_TAG('h', 'm', 't', 'x')), "", VERDICT_FAIL,
                   RULE_SFNT_TABLE_DUPLICATE, GROUND_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_shared_tables_stay_shared),
        cmocka_unit_test(test_a_repair_for_one_font_spares_the_other),
        cmocka_unit_test(test_a_shared_bearing_moves_once),
        cmocka_unit_test(test_a_shared_table_keeps_what_either_font_reads),
        cmocka_unit_test(test_woff2_gives_each_loca_only_its_own_glyphs),
        cmocka_unit_test(test_refusals),
        cmocka_unit_test(test_damaged_directories),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
