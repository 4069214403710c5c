/* What the walker does for shapes that no table has yet: depth, sharing and misuse. */
#include "tests/support/expect.h"
#include "tests/support/tokens.h"
#include "walker/walker.h"

extern const shape Node_shape;

CHECKED_SHAPE(Node, count_visit,
    U8(flavour),
    U8(childCount),
    WITH(flavour, ARRAY(childCount, OFFSET32(childOffsets, Node))));

CHECKED_SHAPE(Careless, read_one_too_many,
    U8(count),
    ARRAY(count, U8(items)),
    U8(secret));

static void count_visit(walk *w, const Node *t) {
    (void)t;
    ++*(uint32_t *)w->state;
}

static void read_one_too_many(walk *w, const Careless *t) {
    const column items = walk_items(w, &t->items);
    *(uint32_t *)w->state = column_at(&items, items.count);
}

typedef struct {
    check_result result;
    uint32_t state;
    bool cut;
} outcome;

static outcome walk_hex(const shape *root, const char *hex) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    bytes data = tokens_hex(hex);
    const sfnt_table table = {.tag = "test",
                              .length = (uint32_t)data.len,
                              .stream = NO_ID,
                              .directory_stream = NO_ID,
                              .data = bytes_span(data)};
    outcome out = {0};
    scan s;
    scan_begin(&s, &options.scan, data.len);
    walk w = {.s = &s, .table = &table, .facts = &(font_facts){.counts = {0}}, .state = &out.state};
    walk_table(&w, root);
    assert_null(s.place.field);
    assert_int_equal(s.place.table, 0);
    scan_finish(&s);
    out.result = s.result;
    out.cut = w.cut;
    bytes_free(&data);
    return out;
}

static void expect_visits(const char *hex, uint32_t visits) {
    outcome out = walk_hex(&Node_shape, hex);
    assert_int_equal(out.result.finding_count, 0);
    assert_int_equal(out.state, visits);
    result_free(&out.result);
}

static void depth_is_limited(void **state) {
    (void)state;
    expect_visits("(00 01 00000006)*71 0000", 72);
    outcome out = walk_hex(&Node_shape, "(00 01 00000006)*72 0000");
    expect_only("73 deep", &out.result, RULE_TABLE_TOO_DEEP, 71 * 6 + 2);
    assert_true(out.cut);
    result_free(&out.result);
}

static void a_shared_subtable_is_walked_once_for_each_context(void **state) {
    (void)state;
    /* Without sharing, this would be 2^30 visits. */
    expect_visits("(00 02 0000000a 0000000a)*30 0000", 31);
    expect_visits("00 02 0000000a 00000010  05 01 0000000c  05 01 00000006  0000", 4);
    expect_visits("00 02 0000000a 00000010  05 01 0000000c  06 01 00000006  0000", 5);
}

static void a_shared_fault_is_reported_once_with_its_path(void **state) {
    (void)state;
    outcome out = walk_hex(&Node_shape, "00 02 0000000a 0000000a  00 01 00000006  00 09");
    const finding *found = expect_only("shared", &out.result, RULE_TABLE_ARRAY_OUT_OF_BOUNDS, 17);
    assert_int_equal(found->count, 1);
    assert_string_equal(found->field, "child[0].child[0].childCount");
    result_free(&out.result);
}

static void reading_past_an_array_is_an_error(void **state) {
    (void)state;
    outcome out = walk_hex(&Careless_shape, "02 0102 ff");
    expect_only("one too many", &out.result, RULE_TABLE_ARRAY_OUT_OF_BOUNDS, 1);
    assert_true(out.cut);
    assert_int_equal(out.state, 0);
    result_free(&out.result);
}

static void a_path_is_cut_to_its_room(void **state) {
    (void)state;
    const field_step outer = {.name = "lookups", .index = 10};
    const field_step inner = {.outer = &outer, .name = "format", .index = NO_ID};
    char path[19];
    assert_int_equal(field_path_write(&inner, path, sizeof path), 18);
    assert_string_equal(path, "lookups[10].format");
    assert_int_equal(field_path_write(&inner, path, 10), 18);
    assert_string_equal(path, "lookups[1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_is_limited),
        cmocka_unit_test(a_shared_subtable_is_walked_once_for_each_context),
        cmocka_unit_test(a_shared_fault_is_reported_once_with_its_path),
        cmocka_unit_test(reading_past_an_array_is_an_error),
        cmocka_unit_test(a_path_is_cut_to_its_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
