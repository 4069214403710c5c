/* The layout and the directory of a single sfnt file. */
#include "opentype/opentype.h"
#include "tests/container/samples.h"

static table_set set;
static bytes font;

static int build(void **state) {
    (void)state;
    set = sample_cff();
    /* Two tables that no checker knows, to be cut and moved. */
    bytes_fill(&tables_put_hex(&set, "yyyy", "")->data, 0, 30);
    bytes_fill(&tables_put_hex(&set, "zzzz", "")->data, 0, 32);
    font = sfnt_build(&set);
    return 0;
}

static int release(void **state) {
    (void)state;
    tables_release(&set);
    bytes_free(&font);
    return 0;
}

static const test_table *table(const char *tag) {
    return tables_find(&set, tag);
}

static bytes sealed(bytes edit) {
    sfnt_seal(&edit);
    return edit;
}

static bytes cut_to(size_t len, size_t mark) {
    bytes cut = copy_of(font);
    cut.len = len;
    return marked(cut, mark);
}

static void a_clean_font_lists_what_was_not_checked(void **state) {
    (void)state;
    static const char *const unchecked[] = {"yyyy", "zzzz"};
    check_result result = check_font(font, NULL);
    assert_int_equal(result_verdict(&result), VERDICT_PASS);
    assert_int_equal(result.finding_count, 0);
    assert_int_equal(result.font_count, 1);
    assert_int_equal(result.fonts[0].glyphs, 2);
    assert_int_equal(result.unchecked_table_count, COUNT_OF(unchecked));
    for (size_t i = 0; i < COUNT_OF(unchecked); i++) {
        assert_int_equal(result.unchecked_tables[i], span_be(span_text(unchecked[i]), 0, 4));
    }
    assert_int_equal(result_rule_outcome(&result, RULE_MAXP_GLYPH_COUNT), RULE_PASSED);
    assert_int_equal(result_rule_outcome(&result, RULE_FVAR_MISSING), RULE_NOT_APPLICABLE);
    assert_int_equal(result_rule_outcome(&result, RULE_WOFF_LENGTH), RULE_NOT_APPLICABLE);
    result_free(&result);
}

static void header(void **state) {
    (void)state;
    expect_font("header cut", cut_to(11, 10), RULE_SFNT_TRUNCATED);
    expect_font("directory cut", cut_to(12 + 11 * 16 - 1, 4), RULE_SFNT_TRUNCATED);
    expect_font("directory whole", cut_to(12 + 11 * 16, 20), RULE_SFNT_TABLE_OUT_OF_BOUNDS);
    expect_font("too many tables", edited(font, 4, 0xFFFF, 2), RULE_SFNT_TRUNCATED);
    expect_font("no tables", edited(font, 4, 0, 2), RULE_SFNT_NO_TABLES);
    expect_font("searchRange", sealed(edited(font, 6, 64, 2)), RULE_SFNT_SEARCH_FIELD);
    expect_font("entrySelector", sealed(edited(font, 8, 4, 2)), RULE_SFNT_SEARCH_FIELD);
    expect_font("rangeShift", sealed(edited(font, 10, 0, 2)), RULE_SFNT_SEARCH_FIELD);
}

static void bounds(void **state) {
    (void)state;
    const test_table *last = table("zzzz");
    expect_font("one byte over", edited(font, last->length_at, 33, 4),
                RULE_SFNT_TABLE_OUT_OF_BOUNDS);
    expect_font("length wraps", edited(font, last->length_at, UINT32_MAX, 4),
                RULE_SFNT_TABLE_OUT_OF_BOUNDS);
    expect_font("offset wraps", edited(font, last->tag_at + 8, UINT32_MAX - 3, 4),
                RULE_SFNT_TABLE_OUT_OF_BOUNDS);

    bytes lost = edited(font, table("CFF ")->length_at, 9999, 4);
    check_result result = check_font(lost, NULL);
    expect_only("outlines lost", &result, RULE_SFNT_TABLE_OUT_OF_BOUNDS, lost.mark);
    assert_int_equal(result_rule_outcome(&result, RULE_MAXP_GLYPH_COUNT), RULE_NOT_REACHED);
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), VERDICT_UNCHECKED);
    result_free(&result);
    bytes_free(&lost);
}

static void overlap(void **state) {
    (void)state;
    const size_t last_offset = table("zzzz")->tag_at + 8;
    const uint32_t previous = (uint32_t)table("yyyy")->data_at;
    expect_font("inside a table", sealed(edited(font, last_offset, previous + 28, 4)),
                RULE_SFNT_OVERLAP);
    expect_font("same start", sealed(edited(font, last_offset, previous, 4)), RULE_SFNT_OVERLAP);
    expect_font("on the header", sealed(edited(font, last_offset, 0, 4)), RULE_SFNT_OVERLAP);
    const size_t previous_length = table("yyyy")->length_at;
    expect_font("touching", sealed(edited(font, previous_length, 32, 4)), RULE_NONE);
    expect_font("one byte in", marked(sealed(edited(font, previous_length, 33, 4)), last_offset),
                RULE_SFNT_OVERLAP);

    bytes aliased = edited(font, last_offset, previous, 4);
    bytes_set_be(&aliased, table("zzzz")->length_at, 30, 4);
    expect_font("shared whole", sealed(aliased), RULE_SFNT_TABLE_ALIASED);
}

static void alignment_and_padding(void **state) {
    (void)state;
    const test_table *last = table("zzzz");
    for (uint32_t shift = 1; shift <= 4; shift++) {
        bytes moved = edited(font, last->tag_at + 8, (uint32_t)last->data_at + shift, 4);
        insert_bytes(&moved, last->data_at, 0, shift);
        expect_font("moved", sealed(shift < 4 ? moved : marked(moved, last->data_at)),
                    shift < 4 ? RULE_SFNT_TABLE_MISALIGNED : RULE_SFNT_UNUSED_BYTES);
    }
    expect_font("padding", sealed(edited(font, table("maxp")->data_at + 7, 1, 1)),
                RULE_SFNT_PADDING_NOT_ZERO);

    bytes trailing = marked(copy_of(font), font.len);
    bytes_put_text(&trailing, "PK\3\4!");
    expect_font("trailing bytes", sealed(trailing), RULE_SFNT_UNUSED_BYTES);

    bytes unpadded = edited(font, last->length_at, 31, 4);
    expect_font_without("padded", sealed(copy_of(unpadded)), RULE_SFNT_LAST_TABLE_UNPADDED);
    unpadded.len--;
    expect_font("unpadded", marked(sealed(unpadded), font.len - 2), RULE_SFNT_LAST_TABLE_UNPADDED);
}

static void a_misaligned_head_is_summed_where_it_lies(void **state) {
    (void)state;
    const test_table *head = table("head");
    bytes moved = edited(font, head->tag_at + 8, (uint32_t)head->data_at + 2, 4);
    memmove(moved.data + head->data_at + 2, moved.data + head->data_at, head->data.len);
    bytes_set_be(&moved, head->data_at, 0, 2);
    expect_font("head", sealed(moved), RULE_SFNT_TABLE_MISALIGNED);
}

static void checksums(void **state) {
    (void)state;
    const size_t adjustment_at = table("head")->data_at + 8;
    const uint32_t adjustment = word_at(font, adjustment_at);
    expect_font("file", edited(font, adjustment_at, adjustment + 1, 4), RULE_SFNT_FILE_CHECKSUM);
    for (size_t i = 0; i < set.count; i++) {
        const size_t at = set.tables[i].tag_at + 4;
        bytes wrong = edited(font, at, word_at(font, at) + 1, 4);
        bytes_set_be(&wrong, adjustment_at, adjustment - 1, 4);
        expect_font(set.tables[i].tag, wrong, RULE_SFNT_TABLE_CHECKSUM);
    }
}

static void order(void **state) {
    (void)state;
    const size_t previous = table("yyyy")->tag_at;
    const size_t last = table("zzzz")->tag_at;
    bytes swapped = marked(copy_of(font), last);
    memcpy(swapped.data + previous, font.data + last, 16);
    memcpy(swapped.data + last, font.data + previous, 16);
    expect_font("swapped", swapped, RULE_SFNT_TABLES_UNSORTED);
}

static void careless_bookkeeping_passes_the_gate(void **state) {
    (void)state;
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    bytes careless = edited(font, 6, 0, 4);
    memcpy(careless.data + 12, font.data + 28, 16);
    memcpy(careless.data + 28, font.data + 12, 16);
    bytes_set_be(&careless, 16, 0, 4);
    bytes_put_text(&careless, "\n");
    check_result result = check_font(careless, &gate);
    assert_int_equal(result_verdict(&result), VERDICT_PASS);
    expect_among("sum", &result, RULE_SFNT_TABLE_CHECKSUM, 16);
    expect_among("order", &result, RULE_SFNT_TABLES_UNSORTED, 28);
    result_free(&result);
    bytes_free(&careless);
}

static void an_embedded_font_needs_no_other_tables(void **state) {
    (void)state;
    table_set bare = {.version = "OTTO"};
    tables_put(&bare, "CFF ", CFF(.cid = true));
    bytes stream = sfnt_build(&bare);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    scan s;
    sfnt_facts facts;
    scan_begin(&s, &options.scan, stream.len);
    sfnt_check_embedded(&s, bytes_span(stream), &facts);
    scan_finish(&s);
    expect_only("embedded", &s.result, RULE_NONE, 0);
    assert_true(facts.directory_read && facts.has_cff && facts.cff_read && facts.cid_keyed);
    assert_false(facts.collection || facts.has_cff2 || facts.has_glyf);
    assert_int_equal(facts.font, 0);
    assert_int_equal(facts.tag_count, 1);
    assert_int_equal(facts.tags[0], word_at(stream, 12));
    assert_int_equal(s.place.font, NO_ID);
    result_free(&s.result);
    bytes_free(&stream);
    tables_release(&bare);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_font_lists_what_was_not_checked),
        cmocka_unit_test(header),
        cmocka_unit_test(bounds),
        cmocka_unit_test(overlap),
        cmocka_unit_test(alignment_and_padding),
        cmocka_unit_test(a_misaligned_head_is_summed_where_it_lies),
        cmocka_unit_test(checksums),
        cmocka_unit_test(order),
        cmocka_unit_test(careless_bookkeeping_passes_the_gate),
        cmocka_unit_test(an_embedded_font_needs_no_other_tables),
    };
    return cmocka_run_group_tests(tests, build, release);
}
