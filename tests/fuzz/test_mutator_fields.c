/* The edits that the mutator takes from the tables' descriptions. No single step of a byte, and few
 * random values, would give the tables that are expected here. */
#include "check.h"
#include "harnesses/mutator/fields.h"
#include "tests/support/expect.h"

#include <stdio.h>
#include <stdlib.h>

enum { TRIES = 4000, ROOM = 1 << 14 };

static span from_hex(edit_state *e, const char *hex) {
    bytes data = {0};
    bytes_put_hex(&data, hex);
    return keep(e, data);
}

/* One edit of the table, in a font of 0x1234 glyphs, can give what is wanted. */
static void expect_edit(const char *tag, const char *table, const char *wanted) {
    edit_state e = {0};
    const table_set set = {.wrap = WRAP_LOOSE,
                           .glyphs = 0x1234,
                           .tables = {{.tag = tag_of(tag), .data = from_hex(&e, table)}},
                           .count = 1};
    const table_fields fields = fields_find(&e, &set, &set.tables[0]);
    const span result = from_hex(&e, wanted);
    assert_true(fields.count > 0);
    for (size_t tries = 0; !span_equal(fields_edit(&e, &fields), result); tries++) {
        if (tries == TRIES) {
            fail_msg("%s: no edit gives %s", tag, wanted);
        }
    }
    edit_state_free(&e);
}

#define VORG(count) "0001 0000 0000" count
#define CMAP "0000 0001 0003 0001 "
#define SPARE "0000 0000 0000 0000 0000 0000"

static void test_fields_go_to_their_limits_and_past_them(void **state) {
    (void)state;
    expect_edit("VORG", VORG("0001") "0005 0000", VORG("0001") "1233 0000");
    expect_edit("VORG", VORG("0001") "0005 0000", VORG("0001") "1234 0000");
    expect_edit("VORG", VORG("0000") SPARE, VORG("0003") SPARE);
    expect_edit("VORG", VORG("0000") SPARE, VORG("0004") SPARE);
    expect_edit("gasp", "7777 0000", "0001 0000");
    expect_edit("gasp", "7777 0000", "0002 0000");
    expect_edit("gasp", "0001 0001 ffff 0001", "0001 0001 ffff 0401");
    expect_edit("cmap", CMAP "0000000c 0006 000a 0000 0000 0000" SPARE,
                CMAP "0000000c 0006 0017 0000 0000 0000" SPARE);
    expect_edit("cmap", CMAP "0000000c 0006 000a 0000 0000 0000" SPARE,
                CMAP "00000021 0006 000a 0000 0000 0000" SPARE);
}

static void test_items_are_swapped_doubled_and_dropped(void **state) {
    (void)state;
    static const char two[] = VORG("0002") "0005 1111 0006 2222";
    expect_edit("VORG", two, VORG("0002") "0006 2222 0005 1111");
    expect_edit("VORG", two, VORG("0003") "0005 1111 0006 2222 0006 2222");
    expect_edit("VORG", two, VORG("0001") "0006 2222");
}

/* Four arrays share a count in bytes, a length holds them, and an offset leads past them. */
static void test_an_array_grows_with_all_that_depends_on_it(void **state) {
    (void)state;
    expect_edit("cmap",
                "0000 0002 0000 0003 00000014 0001 0000 0000002c"
                "0004 0018 0000 0002 0002 0000 0000 ffff 0000 ffff 0001 0000"
                "0006 000a 0000 0000 0000",
                "0000 0002 0000 0003 00000014 0001 0000 00000034"
                "0004 0020 0000 0004 0002 0000 0000 ffff ffff 0000 ffff ffff 0001 0001 0000 0000"
                "0006 000a 0000 0000 0000");
}

/* The observer is told of only the first few items. */
static void test_any_item_of_a_long_array_is_edited(void **state) {
    (void)state;
    enum { ITEMS = 100, LATE_GLYPH_AT = 8 + 4 * 80 };
    edit_state e = {0};
    bytes vorg = {0};
    bytes_put_hex(&vorg, VORG("0064"));
    bytes_fill(&vorg, 0, (size_t)4 * ITEMS);
    const table_set set = {.wrap = WRAP_LOOSE,
                           .glyphs = 0x1234,
                           .tables = {{.tag = tag_of("VORG"), .data = keep(&e, vorg)}},
                           .count = 1};
    const table_fields fields = fields_find(&e, &set, &set.tables[0]);
    size_t tries = 0;
    while (tries < 50000 && span_be(fields_edit(&e, &fields), LATE_GLYPH_AT, 2) != 0x1234) {
        tries++;
    }
    assert_in_range(tries, 0, 49999);
    edit_state_free(&e);
}

static check_result check(span font) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    check_result result;
    check_input(&options.scan, font, &result);
    return result;
}

static bool has_weight_class(span font, uint32_t weight) {
    edit_state e = {0};
    table_set set;
    bool found = false;
    for (size_t i = tables_take_apart(&e, font, &set) ? set.count : 0; i > 0; i--) {
        const font_table *table = &set.tables[i - 1];
        found |= table->tag == tag_of("OS/2") && span_be(table->data, 4, 2) == weight;
    }
    edit_state_free(&e);
    return found;
}

static void test_a_font_is_sealed_again_in_every_container(void **state) {
    (void)state;
    static uint8_t data[ROOM];
    char path[4096];
    snprintf(path, sizeof path, "%s/corpus/cases/minimal.otf", getenv("CFFGUARD_SOURCE"));
    edit_state e = {0};
    table_set set;
    assert_true(tables_take_apart(&e, keep(&e, bytes_read_file(path)), &set));
    for (set.wrap = WRAP_SFNT; set.wrap <= WRAP_WOFF2; set.wrap++) {
        const span font = tables_lay_out(&e, &set);
        span edited = font;
        for (uint64_t seed = 0; !has_weight_class(edited, 1001); seed++) {
            assert_in_range(seed, 0, 50000);
            memcpy(data, font.bytes, font.len);
            edited = span_of(
                data, mutate((mutation){.shape = "font", .seed = seed}, data, font.len, ROOM));
        }
        check_result result = check(edited);
        check_result before = check(font);
        before.occurrences[RULE_OS2_WEIGHT_CLASS]++;
        assert_memory_equal(result.occurrences, before.occurrences, sizeof before.occurrences);
        result_free(&before);
        result_free(&result);
    }
    edit_state_free(&e);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_fields_go_to_their_limits_and_past_them),
        cmocka_unit_test(test_items_are_swapped_doubled_and_dropped),
        cmocka_unit_test(test_an_array_grows_with_all_that_depends_on_it),
        cmocka_unit_test(test_any_item_of_a_long_array_is_edited),
        cmocka_unit_test(test_a_font_is_sealed_again_in_every_container),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
