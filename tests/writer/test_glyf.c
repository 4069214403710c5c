/* The transform of glyf and loca, and what keeps the writer from using it. */
#include "tests/support/dice.h"
#include "tests/writer/drafts.h"

#include <stdlib.h>

#define BOX " 0001 0002 0003 0004 "
#define DOT "0001 0005 0006 0005 0006 0000 0000 37 05 06 000000"

/* Enough glyphs for the transform to pay for its header. */
enum { GLYPHS = 48 };

/* The glyph comes first. The last one ends in bytes that only the transform leaves out. */
static table_set font_around(const char *glyph) {
    const char *glyphs[GLYPHS] = {glyph};
    for (size_t i = 1; i < GLYPHS; i++) {
        glyphs[i] = i + 1 < GLYPHS ? DOT : DOT "DEADBEEF";
    }
    return font_of_glyphs(glyphs, GLYPHS, true);
}

/* The sizes in the file must be those that the decoder arrives at. */
static read_draft *woff2_round_trip(const read_draft *before) {
    bytes file;
    read_draft *after = round_trip(before, WRAPPING_WOFF2, &file);
    bytes sfnt = wrapped(&after->whole, WRAPPING_SFNT);
    assert_int_equal(span_be(bytes_span(file), 16, 4), sfnt.len);
    bytes_free(&file);
    bytes_free(&sfnt);
    return after;
}

static bool is_transformed(table_set *sets, size_t count) {
    read_draft *before = draft_of(sets, count);
    read_draft *after = woff2_round_trip(before);
    const bool kept = span_equal(table_in(before, 0, "glyf"), table_in(after, 0, "glyf")) &&
                      span_equal(table_in(before, 0, "loca"), table_in(after, 0, "loca"));
    read_draft_free(before);
    read_draft_free(after);
    return !kept;
}

static void test_glyphs_that_are_carried(void **state) {
    (void)state;
    static const struct {
        const char *name, *glyph, *rebuilt; /* NULL for the same, padded */
    } rows[] = {
        {"empty", "", NULL},
        {"no contours", "0000 0000 0000 0000 0000 0000", ""},
        {"implied box", DOT, NULL},
        {"other yMax", "0001 0005 0006 0005 0007 0000 0000 37 05 06", NULL},
        {"instructions", "0001" BOX "0000 0002 B001 36 05 06", NULL},
        {"two contours", "0002" BOX "0000 0002 0000 31 3A01 0506", NULL},
        {"longest deltas", "0001" BOX "0002 0000 0902 8000 7FFF 7FFF 7FFF 8000 8001", NULL},
        {"wide deltas", "0001" BOX "0001 0000 01 01 0005 0005 FFFF FFFF",
         "0001" BOX "0001 0000 1F01 0505 0101"},
        {"run of 257", "0001" BOX "0100 0000 3901 39FE", "0001" BOX "0100 0000 39FF 31"},
        {"components", "FFFF" BOX "0029 0001 00010002 4000 0080 0002 0102 4000000000004000", NULL},
        {"hinted component", "FFFF" BOX "0140 0001 0102 40004000 0001 4B", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = font_around(rows[i].glyph);
        read_draft *before = draft_of(&set, 1);
        read_draft *after = woff2_round_trip(before);
        bytes wanted = {0};
        bytes_put_hex(&wanted, rows[i].rebuilt ? rows[i].rebuilt : rows[i].glyph);
        bytes_fill(&wanted, 0, (4 - wanted.len % 4) % 4);
        for (size_t glyph = 1; glyph < GLYPHS; glyph++) {
            bytes_put_hex(&wanted, DOT);
        }
        if (!span_equal(table_in(after, 0, "glyf"), bytes_span(wanted))) {
            fail_msg("%s", rows[i].name);
        }
        bytes_free(&wanted);
        read_draft_free(before);
        read_draft_free(after);
    }
}

static void test_glyphs_that_are_not(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"short header", "0001 0000"},
        {"box without contours", "0000" BOX},
        {"instructions without contours", "0000 0000 0000 0000 0000 0001 4B"},
        {"-2 contours", "FFFE" BOX "0000 0001 0102"},
        {"ends that do not rise", "0002" BOX "0000 0000 0000 31"},
        {"missing instructions", "0001" BOX "0000 0002 31"},
        {"overlap flag", "0001" BOX "0000 0000 71"},
        {"reserved flag", "0001" BOX "0000 0000 B1"},
        {"missing flag", "0001" BOX "0001 0000 31"},
        {"run past the last point", "0001" BOX "0001 0000 3902"},
        {"missing y", "0001" BOX "0000 0000 37 05"},
        {"x of 32768", "0001" BOX "0001 0000 21 33 7FFF 01"},
        {"y of -32769", "0001" BOX "0001 0000 11 15 8000 01"},
        {"streams larger than the font", "0001" BOX "01FF 0000 39FF 39FF"},
        {"missing component", "FFFF" BOX "0020 0001 0102"},
        {"component's missing instructions", "FFFF" BOX "0100 0001 0102 0001"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = font_around(rows[i][1]);
        if (is_transformed(&set, 1)) {
            fail_msg("%s", rows[i][0]);
        }
    }
}

static void test_tables_that_are_not(void **state) {
    (void)state;
    static const struct {
        const char *tag;
        size_t at;
        uint32_t value;
    } edits[] = {{"maxp", 4, GLYPHS + 1},
                 {"maxp", 4, 0},
                 {"head", 50, 2},
                 {"loca", 2, 21},
                 {"loca", 4 * (size_t)GLYPHS, 1}};
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        table_set set = font_around(DOT);
        bytes_set_be(&tables_find(&set, edits[i].tag)->data, edits[i].at, edits[i].value, 2);
        assert_false(is_transformed(&set, 1));
    }
    table_set empty = font_around(DOT);
    bytes_fill(&tables_put_hex(&empty, "loca", "")->data, 0, 400);
    bytes_set_be(&tables_find(&empty, "maxp")->data, 4, 99, 2);
    assert_false(is_transformed(&empty, 1));
}

static void test_fonts_must_agree_on_shared_glyphs(void **state) {
    (void)state;
    for (uint32_t glyphs = GLYPHS - 1; glyphs <= GLYPHS; glyphs++) {
        table_set sets[] = {font_around(DOT), font_around(DOT), font_around(DOT)};
        bytes_set_be(&tables_find(&sets[1], "maxp")->data, 4, glyphs, 2);
        assert_int_equal(is_transformed(sets, COUNT_OF(sets)), glyphs == GLYPHS);
    }
}

/* Each glyph takes 18 bytes, and 20 once it is rebuilt. */
static void test_the_reach_of_a_short_loca(void **state) {
    (void)state;
    enum { MOST = 2 * UINT16_MAX / 20 };
    static const char *glyphs[MOST + 1];
    for (size_t i = 0; i <= MOST; i++) {
        glyphs[i] = "0001 0005 0006 0005 0006 0000 0000 37 05 06";
    }
    for (size_t count = MOST; count <= MOST + 1; count++) {
        table_set set = font_of_glyphs(glyphs, count, false);
        assert_int_equal(is_transformed(&set, 1), count == MOST);
    }
}

static uint32_t put_shortest(bytes *deltas, int delta) {
    if (abs(delta) > 255) {
        bytes_put_be(deltas, (uint32_t)delta & 0xFFFF, 2);
        return 0;
    }
    bytes_put_be(deltas, (uint32_t)abs(delta), delta != 0);
    return (delta != 0 ? 0x02U : 0) | (delta >= 0 ? 0x10U : 0);
}

/* A glyph of one point for each pair of deltas at the edges of the table of triplets. */
static void test_every_form_of_triplet(void **state) {
    (void)state;
    static const int edges[] = {0,   1,   16,  17,  32,  33,   48,   49,   64,   65,   255,  256,
                                257, 512, 513, 768, 769, 1023, 1024, 1279, 1280, 4095, 4096, 32767};
    const size_t values = 2 * COUNT_OF(edges);
    bytes glyf = {0};
    bytes loca = {0};
    bytes_put_be(&loca, 0, 4);
    for (size_t i = 0; i < values * values; i++) {
        const size_t x = i / values;
        const size_t y = i % values;
        bytes deltas = {0};
        const uint32_t x_flags = put_shortest(&deltas, x % 2 ? -edges[x / 2] : edges[x / 2]);
        const uint32_t y_flags = put_shortest(&deltas, y % 2 ? -edges[y / 2] : edges[y / 2]);
        bytes_put_hex(&glyf, "0001" BOX "0000 0000");
        bytes_put_be(&glyf, x_flags | y_flags << 1 | (i % 3 == 0), 1);
        bytes_absorb(&glyf, deltas);
        bytes_fill(&glyf, 0, (4 - glyf.len % 4) % 4);
        bytes_put_be(&loca, (uint32_t)glyf.len, 4);
    }
    bytes_put_hex(&glyf, "DEADBEEF");
    table_set set = font_around(DOT);
    tables_put(&set, "glyf", glyf);
    tables_put(&set, "loca", loca);
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)(values * values), 2);
    read_draft *before = draft_of(&set, 1);
    read_draft *after = woff2_round_trip(before);
    assert_true(span_equal(table_in(after, 0, "glyf"),
                           span_head(table_in(before, 0, "glyf"), glyf.len - 4)));
    read_draft_free(before);
    read_draft_free(after);
}

static void test_damaged_glyphs_settle_either_way(void **state) {
    (void)state;
    const char *const seeds[] = {"0002" BOX "0001 0005 0001 4B 37 0A02 15 20 01020304 0100 01 "
                                 "000100020003 04 0000000000",
                                 "FFFF" BOX "0029 0001 00010002 4000 0100 0002 0102 0001 4B 0000"};
    size_t outcomes[2] = {0};
    dice d = {7};
    for (size_t round = 0; round < 600; round++) {
        table_set set = font_around(seeds[round % 2]);
        for (int edits = dice_below(&d, 3); edits >= 0; edits--) {
            tables_find(&set, "glyf")->data.data[dice_below(&d, 40)] ^=
                (uint8_t)(1 << dice_below(&d, 8));
        }
        outcomes[is_transformed(&set, 1)]++;
    }
    assert_true(outcomes[0] > 50 && outcomes[1] > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_glyphs_that_are_carried),
        cmocka_unit_test(test_glyphs_that_are_not),
        cmocka_unit_test(test_tables_that_are_not),
        cmocka_unit_test(test_fonts_must_agree_on_shared_glyphs),
        cmocka_unit_test(test_the_reach_of_a_short_loca),
        cmocka_unit_test(test_every_form_of_triplet),
        cmocka_unit_test(test_damaged_glyphs_settle_either_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
