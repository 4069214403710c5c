#include "container/checksum.h"
#include "tests/support/expect.h"

#include <stdlib.h>

static uint32_t plain_sum(span part, size_t position) {
    uint32_t sum = 0;
    for (size_t i = 0; i < part.len; i++) {
        sum += (uint32_t)part.bytes[i] << (24 - (position + i) % 4 * 8);
    }
    return sum;
}

static void expect_sums(size_t len, bool all_ones) {
    uint8_t *data = malloc(len);
    assert_non_null(data);
    for (size_t i = 0; i < len; i++) {
        data[i] = all_ones ? 0xFF : (uint8_t)(i * 167 + i / 7);
    }
    for (size_t position = 0; position < 5; position++) {
        const uint32_t wanted = plain_sum(span_of(data, len), position);
        assert_int_equal(checksum_of(span_of(data, len), position, ENGINE_FASTEST), wanted);
        assert_int_equal(checksum_of(span_of(data, len), position, ENGINE_PORTABLE), wanted);
    }
    free(data);
}

static void every_length_and_position(void **state) {
    (void)state;
    assert_int_equal(checksum_of((span){0}, 1, ENGINE_FASTEST), 0);
    assert_int_equal(checksum_of(span_text("\1\2\3\4\5"), 0, ENGINE_FASTEST), 0x06020304);
    for (size_t len = 1; len < 600; len++) {
        expect_sums(len, false);
    }
}

static void columns_do_not_overflow(void **state) {
    (void)state;
    expect_sums(100001, true);
    expect_sums(100001, false);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_length_and_position),
                                       cmocka_unit_test(columns_do_not_overflow)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
