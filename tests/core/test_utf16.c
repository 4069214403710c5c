/* Decoding UTF-16, whole and damaged. */
#include "core/utf16.h"
#include "tests/support/expect.h"

static void swap_units(bytes text) {
    for (size_t i = 0; i + 1 < text.len; i += 2) {
        const uint8_t first = text.data[i];
        text.data[i] = text.data[i + 1];
        text.data[i + 1] = first;
    }
}

static void each_step_names_what_it_passed(void **state) {
    (void)state;
    static const struct {
        const char *hex;
        utf16_step step;
        uint32_t code;
        size_t passed;
    } rows[] = {
        {"", UTF16_END, 0, 0},
        {"41", UTF16_CUT, 0, 1},
        {"0041 0042", UTF16_CHARACTER, 'A', 2},
        {"d7ff dc00", UTF16_CHARACTER, 0xD7FF, 2},
        {"e000", UTF16_CHARACTER, 0xE000, 2},
        {"d800 dc00", UTF16_CHARACTER, 0x10000, 4},
        {"dbff dfff", UTF16_CHARACTER, 0x10FFFF, 4},
        {"d800", UTF16_UNPAIRED, 0xD800, 2},
        {"d800 dc", UTF16_UNPAIRED, 0xD800, 2},
        {"d800 dbff", UTF16_UNPAIRED, 0xD800, 2},
        {"dbff e000", UTF16_UNPAIRED, 0xDBFF, 2},
        {"dc00 dc00", UTF16_UNPAIRED, 0xDC00, 2},
        {"dfff d800", UTF16_UNPAIRED, 0xDFFF, 2},
    };
    static const utf16_order orders[] = {UTF16_BIG_ENDIAN, UTF16_LITTLE_ENDIAN};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bytes text = {0};
        bytes_put_hex(&text, rows[i].hex);
        for (size_t k = 0; k < COUNT_OF(orders); k++) {
            cursor c = {.in = bytes_span(text)};
            uint32_t code = 1;
            assert_int_equal(utf16_next(&c, orders[k], &code), rows[i].step);
            assert_int_equal(code, rows[i].code);
            assert_int_equal(c.pos, rows[i].passed);
            swap_units(text);
        }
        bytes_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_step_names_what_it_passed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
