/* The ItemVariationStore alone, as a table with delta sets holds it. */
#include "tests/support/expect.h"
#include "tests/support/guard.h"
#include "variations/item_store.h"

/* A store with one subtable, up to that subtable. It has one axis and two regions. */
#define HEADER "0001 0000000c 0001 0000001c "
#define REGIONS "0001 0002 0000 4000 4000 c000 c000 0000 "

typedef struct {
    check_result result;
    item_store store;
    bytes input;
} reading;

static reading read_store(const char *hex, const field_step *field) {
    static guarded_room room;
    reading out = {.input = {0}};
    bytes_put_hex(&out.input, hex);
    const span guarded = span_of(guarded_copy(&room, bytes_span(out.input)), out.input.len);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    scan s;
    scan_begin(&s, &options.scan, guarded.len);
    s.place.field = field;
    const bool read = item_store_read(&s, guarded, 0, (item_store_checks){0}, &out.store);
    assert_int_equal(read, out.store.known);
    assert_int_equal(read, !s.result.incomplete);
    assert_ptr_equal(s.place.field, field);
    scan_finish(&s);
    out.result = s.result;
    return out;
}

static void release(reading *done) {
    result_free(&done->result);
    bytes_free(&done->input);
}

static void sound_stores_are_read_to_their_last_byte(void **state) {
    (void)state;
    static const char *const stores[] = {
        HEADER REGIONS "0002 0000 0002 0000 0001  01 02  03 04",
        HEADER REGIONS "0002 0001 0002 0000 0001  0101 02  0303 04",
        HEADER REGIONS "0001 0002 0002 0000 0001  0101 0202",
        HEADER REGIONS "0001 8000 0002 0000 0001  0101 0202",
        HEADER REGIONS "0001 8002 0002 0000 0001  01010101 02020202",
        HEADER REGIONS "ffff 0000 0000",
        "0001 00000008 0000  0001 0000",
        "0001 00000008 0000  0001 0001 c000 0000 4000",
        "0001 00000008 0000  0000 7fff",
    };
    for (size_t i = 0; i < COUNT_OF(stores); i++) {
        reading got = read_store(stores[i], NULL);
        assert_int_equal(got.result.finding_count, 0);
        assert_int_equal(got.store.bytes.len, got.input.len);
        release(&got);
    }
}

static void each_fault_has_its_rule_offset_and_field(void **state) {
    (void)state;
    static const struct {
        const char *hex;
        rule_id rule;
        const char *field;
    } rows[] = {
        {"^0001 00000008 00", RULE_VARIATION_STORE_TRUNCATED, "store"},
        {"^0002 00000008 0000 0001 0000", RULE_VARIATION_STORE_FORMAT, "store.format"},
        {"0001 00000008 ^0002 0001 0000", RULE_VARIATION_STORE_TRUNCATED,
         "store.itemVariationDataCount"},
        {"0001 ^00000000 0000 0001 0000", RULE_VARIATION_STORE_OFFSET,
         "store.variationRegionListOffset"},
        {"0001 00000008 0000 0000 ^8000", RULE_VARIATION_STORE_TOO_MANY_REGIONS,
         "store.variationRegionList.regionCount"},
        {"0001 00000008 0000 ^0001 0001 0000 4000 40", RULE_VARIATION_STORE_TRUNCATED,
         "store.variationRegionList"},
        {"0001 00000008 0000 0002 0001 0000 4000 4000 0000 4000 ^4001",
         RULE_VARIATION_STORE_COORDINATE_RANGE,
         "store.variationRegionList.variationRegions[0].regionAxes[1]"},
        {"0001 00000008 0000 0001 0002 0000 4000 4000 ^0001 0000 4000",
         RULE_VARIATION_STORE_REGION_ORDER,
         "store.variationRegionList.variationRegions[1].regionAxes[0]"},
        {"0001 00000008 0000 0001 0001 ^c000 0001 4000", RULE_VARIATION_STORE_REGION_STRADDLES_ZERO,
         "store.variationRegionList.variationRegions[0].regionAxes[0]"},
        {"0001 0000000c 0001 ^0000001c " REGIONS, RULE_VARIATION_STORE_OFFSET,
         "store.itemVariationDataOffsets[0]"},
        {"0001 0000000c 0001 ^00000000 " REGIONS, RULE_VARIATION_STORE_NULL_DATA,
         "store.itemVariationDataOffsets[0]"},
        {HEADER REGIONS "0000 0000 ^0002 0000 00", RULE_VARIATION_STORE_TRUNCATED,
         "store.itemVariationData[0]"},
        {HEADER REGIONS "0000 0000 0002 0001 ^0002", RULE_VARIATION_STORE_REGION_INDEX,
         "store.itemVariationData[0].regionIndexes[1]"},
        {HEADER REGIONS "0000 ^0003 0002 0000 0001", RULE_VARIATION_STORE_WORD_COUNT,
         "store.itemVariationData[0].wordDeltaCount"},
        {HEADER REGIONS "0000 ^8003 0002 0000 0001", RULE_VARIATION_STORE_WORD_COUNT,
         "store.itemVariationData[0].wordDeltaCount"},
        {HEADER REGIONS "^0002 0001 0002 0000 0001  0101 02  0303", RULE_VARIATION_STORE_TRUNCATED,
         "store.itemVariationData[0].itemCount"},
        {HEADER REGIONS "^0001 8002 0002 0000 0001  01010101 020202",
         RULE_VARIATION_STORE_TRUNCATED, "store.itemVariationData[0].itemCount"},
    };
    const field_step store = {.name = "store", .index = NO_ID};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        reading got = read_store(rows[i].hex, &store);
        const finding *found = expect_only(rows[i].hex, &got.result, rows[i].rule, got.input.mark);
        assert_string_equal(found->field, rows[i].field);
        release(&got);

        got = read_store(rows[i].hex, NULL);
        assert_null(expect_only(rows[i].hex, &got.result, rows[i].rule, got.input.mark)->field);
        release(&got);
    }
}

static void an_index_is_present_absent_or_out_of_range(void **state) {
    (void)state;
    static const struct {
        uint32_t outer, inner;
        delta_set_status status;
    } rows[] = {
        {0, 1, DELTA_SET_PRESENT},        {0, 2, DELTA_SET_BAD_INNER},
        {1, 7, DELTA_SET_NO_VARIATION},   {2, 0, DELTA_SET_PRESENT},
        {2, 1, DELTA_SET_BAD_INNER},      {3, 0, DELTA_SET_BAD_OUTER},
        {0xFFFF, 0, DELTA_SET_BAD_OUTER}, {0xFFFF, 0xFFFF, DELTA_SET_NO_VARIATION},
        {0, 0xFFFF, DELTA_SET_BAD_INNER}, {0x40000000, 0, DELTA_SET_BAD_OUTER},
    };
    reading got = read_store("0001 00000014 0003 00000024 00000000 0000002e " REGIONS
                             "0002 0000 0001 0001 05 06  0001 0000 0000",
                             NULL);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(item_store_find(&got.store, rows[i].outer, rows[i].inner), rows[i].status);
    }
    release(&got);
}

static void a_broken_store_judges_no_index(void **state) {
    (void)state;
    reading got = read_store(HEADER REGIONS "0002 0000 0001 0001 05", NULL);
    assert_int_equal(item_store_find(&got.store, 0, 0), DELTA_SET_UNKNOWN);
    assert_int_equal(item_store_find(&got.store, 9, 9), DELTA_SET_UNKNOWN);
    release(&got);
}

static void the_rules_of_cff2_do_not_apply(void **state) {
    (void)state;
    reading got = read_store(HEADER REGIONS "0001 0000 0001 0001 05", NULL);
    assert_int_equal(result_rule_outcome(&got.result, RULE_VARIATION_STORE_REGION_INDEX),
                     RULE_PASSED);
    assert_int_equal(result_rule_outcome(&got.result, RULE_VARIATION_STORE_ITEM_COUNT),
                     RULE_NOT_APPLICABLE);
    release(&got);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_stores_are_read_to_their_last_byte),
        cmocka_unit_test(each_fault_has_its_rule_offset_and_field),
        cmocka_unit_test(an_index_is_present_absent_or_out_of_range),
        cmocka_unit_test(a_broken_store_judges_no_index),
        cmocka_unit_test(the_rules_of_cff2_do_not_apply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
