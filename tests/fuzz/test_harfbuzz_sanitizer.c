/* The question to HarfBuzz reaches each table, and tells a sound one from a damaged one. */
#include "tests/support/expect.h"
#include "tests/support/harfbuzz_sanitizer.h"
#include "tests/support/subtables.h"

static void expect_answer(const char *tag, const char *text, harfbuzz_answer expected) {
    bytes table = subtables_build(text);
    const harfbuzz_answer answer =
        harfbuzz_sanitize(span_be(span_text(tag), 0, 4), bytes_span(table), 2);
    if (answer != expected) {
        fail_msg("%s \"%s\": answer %d, not %d\n", tag, text, answer, expected);
    }
    bytes_free(&table);
}

#define STORE " [0001 [0000 0000] 0000] "

/* The sound tables have no content, which is no loss. */
static void each_table(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"GDEF", "0001 0000 00*8"},
        {"GSUB", "0001 0000 {0000} {0000} {0000}"},
        {"GPOS", "0001 0000 {0000} {0000} {0000}"},
        {"BASE", "0001 0000 00*4"},
        {"MATH", "0001 0000 00*6"},
        {"kern", "0000 0000"},
        {"COLR", "0000 00*12"},
        {"CPAL", "0000 0000 0000 0000 0000000c"},
        {"CBLC", "0003 0000 00000000"},
        {"CBDT", "0003 0000"},
        {"sbix", "0001 0001 00000000"},
        {"SVG ", "0000 [0000] 00000000"},
        {"fvar", "0001 0000 0010 0002 0000 0014 0000 0004"},
        {"avar", "0001 0000 0000 0000"},
        {"HVAR", "0001 0000" STORE "00*12"},
        {"VVAR", "0001 0000" STORE "00*16"},
        {"MVAR", "0001 0000 0000 0008 0000 0000"},
        {"STAT", "0001 0001 0008 00*14"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        expect_answer(rows[i][0], rows[i][1], HARFBUZZ_KEEPS);
        expect_answer(rows[i][0], "00", HARFBUZZ_DROPS);
    }
}

static void a_nulled_offset_is_seen(void **state) {
    (void)state;
    expect_answer("GDEF", "0001 0000 {0002 0000} 00*6", HARFBUZZ_KEEPS);
    expect_answer("GDEF", "0001 0000 {0002 0001} 00*6", HARFBUZZ_MENDS);
}

static void other_tables_are_ignored(void **state) {
    (void)state;
    expect_answer("JSTF", "00", HARFBUZZ_IGNORES);
    expect_answer("GSUB", "", HARFBUZZ_IGNORES);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_table),
                                       cmocka_unit_test(a_nulled_offset_is_seen),
                                       cmocka_unit_test(other_tables_are_ignored)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
