/* The table directory and the Brotli stream of WOFF 2.0. */
#include "tests/container/samples.h"
#include "tests/support/transformed.h"

enum { PACKED_SIZE_AT = 20 };

static bytes build(table_set *set) {
    return woff2_build(set, (web_blocks){0});
}

/* The sample's directory ends with the one-byte length of post. */
static size_t data_start(table_set *set) {
    return tables_find(set, "post")->length_at + 1;
}

static bytes padded(bytes font) {
    bytes_fill(&font, 0, (4 - font.len % 4) % 4);
    woff_seal(&font);
    return font;
}

static bytes unpadded(table_set *set) {
    bytes font = build(set);
    font.len = data_start(set) + word_at(font, PACKED_SIZE_AT);
    woff_seal(&font);
    return font;
}

static void lengths(void **state) {
    (void)state;
    static const struct {
        const char *length;
        rule_id rule;
        bool in_directory;
    } rows[] = {
        {"20", RULE_NONE, false},
        {"21", RULE_WOFF_DATA_TOO_SHORT, false},
        {"1f", RULE_WOFF_DATA_TOO_LONG, false},
        {"8020", RULE_WOFF2_NUMBER_LEADING_ZERO, true},
        {"8fffffff7f", RULE_WOFF_DATA_TOO_SHORT, false},
        {"9080808000", RULE_WOFF2_NUMBER_TOO_LARGE, true},
        {"818080808000", RULE_WOFF2_NUMBER_TOO_LARGE, true},
    };
    table_set set = sample_cff();
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bytes font = unpadded(&set);
        bytes length = tokens_hex(rows[i].length);
        const size_t at = data_start(&set) - 1;
        insert_bytes(&font, at, 0, length.len - 1);
        memcpy(font.data + at, length.data, length.len);
        expect_font(rows[i].length,
                    marked(padded(font), rows[i].in_directory ? at : at + length.len),
                    rows[i].rule);
        bytes_free(&length);
    }
    tables_put_hex(&set, "four", "00");
    bytes font = build(&set);
    font.len = data_start(&set) - 1;
    woff_seal(&font);
    expect_font("directory cut", marked(font, font.len - 1), RULE_WOFF_TRUNCATED);
    tables_release(&set);
}

static void stream(void **state) {
    (void)state;
    table_set set = sample_cff();
    bytes font = unpadded(&set);
    const size_t start = data_start(&set);
    const uint32_t size = word_at(font, PACKED_SIZE_AT);
    expect_font("past the end", edited(font, PACKED_SIZE_AT, size + 1, 4), RULE_WOFF_OUT_OF_BOUNDS);
    expect_font("large window", edited(font, start, 0x11, 1), RULE_WOFF_DATA_CORRUPT);

    bytes cut = marked(edited(font, PACKED_SIZE_AT, size - 1, 4), start);
    cut.len--;
    expect_font("cut", padded(cut), RULE_WOFF_DATA_CORRUPT);

    bytes trailing = marked(edited(font, PACKED_SIZE_AT, size + 1, 4), font.len);
    bytes_fill(&trailing, 0, 1);
    expect_font("trailing", padded(trailing), RULE_WOFF_DATA_TRAILING);
    bytes_free(&font);
    tables_release(&set);
}

static void padding_at_the_end(void **state) {
    (void)state;
    table_set set = sample_cff();
    bytes *noise = &tables_put_hex(&set, "aaaa", "01")->data;
    bool seen[2] = {false, false};
    for (uint32_t i = 0; !seen[0] || !seen[1]; i++) {
        bytes_put_be(noise, i * 97, 1);
        bytes font = unpadded(&set);
        const bool aligned = font.len % 4 == 0;
        seen[aligned] = true;
        if (aligned) {
            expect_font_without("aligned", font, RULE_WOFF2_UNPADDED);
        } else {
            expect_font("unaligned", marked(font, font.len - 1), RULE_WOFF2_UNPADDED);
        }
    }
    tables_release(&set);
}

static void tags_and_order(void **state) {
    (void)state;
    table_set set = sample_cff();
    const test_table first = set.tables[0];
    set.tables[0] = set.tables[5];
    set.tables[5] = first;
    expect_font_without("any order", build(&set), RULE_WOFF2_TAG_SPELLED_OUT);
    set.tables[5].spell_out = true;
    bytes font = build(&set);
    expect_font("spelled out", marked(font, set.tables[5].tag_at), RULE_WOFF2_TAG_SPELLED_OUT);
    tables_release(&set);
}

static void unknown_transforms(void **state) {
    (void)state;
    static const struct {
        const char *tag;
        uint8_t transform;
    } rows[] = {{"glyf", 1}, {"glyf", 2}, {"loca", 1}, {"hmtx", 2},
                {"hmtx", 3}, {"CFF ", 1}, {"CFF ", 3}, {"post", 2}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = rows[i].tag[0] == 'C' ? sample_cff() : tables_truetype();
        test_table *table = tables_find(&set, rows[i].tag);
        table->transform = rows[i].transform;
        bytes font = build(&set);
        expect_font(rows[i].tag, marked(font, table->tag_at), RULE_WOFF2_TRANSFORM_UNKNOWN);
        tables_release(&set);
    }
}

static void glyf_and_loca(void **state) {
    (void)state;
    const check_options options = skipping_truetype();
    table_set set = tables_truetype();
    test_table *loca = tables_transform_glyf(&set, (glyf_streams){0}) + 1;
    expect_font_with("both", build(&set), &options, RULE_NONE);
    expect_font_with("together", woff2_collection_build(&set, 1), &options, RULE_NONE);

    bytes_put_hex(&loca->data, "00");
    bytes font = build(&set);
    expect_font_with("loca with data", marked(font, loca->length_at + 1), &options,
                     RULE_WOFF2_LOCA_NOT_EMPTY);
    loca = tables_put_hex(&set, "loca", "");
    loca->original_length = 6;
    expect_font_with("apart", build(&set), &options, RULE_NONE);
    font = woff2_collection_build(&set, 1);
    expect_font_with("apart in a collection", marked(font, set.count_at), &options,
                     RULE_WOFF2_GLYF_LOCA_UNPAIRED);

    loca = tables_put_hex(&set, "loca", "0000 0000 0000");
    loca->transform = 3;
    font = build(&set);
    expect_font_with("glyf alone", marked(font, loca->tag_at), &options,
                     RULE_WOFF2_GLYF_LOCA_UNPAIRED);
    tables_release(&set);
}

static void hmtx_without_glyf(void **state) {
    (void)state;
    table_set set = sample_cff();
    const test_table *table = tables_transform_hmtx(&set, "03 01f4");
    const bytes font = build(&set);
    expect_font("with CFF", marked(font, table->tag_at), RULE_WOFF2_HMTX_WITHOUT_GLYF);
    tables_release(&set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths),
        cmocka_unit_test(stream),
        cmocka_unit_test(padding_at_the_end),
        cmocka_unit_test(tags_and_order),
        cmocka_unit_test(unknown_transforms),
        cmocka_unit_test(glyf_and_loca),
        cmocka_unit_test(hmtx_without_glyf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
