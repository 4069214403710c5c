/* The values that the parsers read, as an observer hears them. */
#include "tests/cff/samples.h"
#include "tests/support/expect.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

/* Each event becomes a line, after a line end, so that whole lines can be searched for. */
static void start_line(bytes *log, span name) {
    bytes_put_text(log, "\n");
    bytes_put(log, name.bytes, name.len);
}

static void put_number(bytes *log, double value) {
    char text[32];
    snprintf(text, sizeof text, " %.9g", value);
    text[strcspn(text, ",")] = strchr(text, ',') ? '.' : '\0';
    bytes_put_text(log, text);
}

static void hear_structure(void *log, const scan_place *place, const structure_event *event) {
    (void)place;
    start_line(log, span_text(event->kind));
    put_number(log, (double)event->offset);
    put_number(log, (double)event->len);
}

static void hear_entry(void *log, const scan_place *place, const entry_event *event) {
    (void)place;
    start_line(log, event->key);
    for (size_t i = 0; i < event->value_count; i++) {
        put_number(log, event->values[i]);
    }
    if (event->text.bytes) {
        bytes_put_text(log, " ");
        bytes_put(log, event->text.bytes, event->text.len);
    }
}

static bool wants_glyph_1(void *log, const scan_place *place) {
    (void)log;
    return place->glyph == 1;
}

static void hear_path(void *log, const scan_place *place, const path_event *event) {
    static const char *const verbs[] = {"move", "line", "curve"};
    (void)place;
    start_line(log, span_text(verbs[event->verb]));
    for (size_t i = 0; i < (event->verb == PATH_CURVE ? 3U : 1U); i++) {
        put_number(log, event->x[i]);
        put_number(log, event->y[i]);
    }
}

/* The font passes `strict`, and each of `wanted` is one or more whole lines of what is heard. */
static void expect_heard(bytes font, const char *const *wanted, size_t count) {
    bytes log = {0};
    const observer listener = {.context = &log,
                               .structure = hear_structure,
                               .entry = hear_entry,
                               .wants_glyph = wants_glyph_1,
                               .path = hear_path};
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.observer = &listener;
    expect_font_with(wanted[0], font, &options, RULE_NONE);
    bytes_put(&log, "\n", 2);
    for (size_t i = 0; i < count; i++) {
        char lines[300];
        snprintf(lines, sizeof lines, "\n%s\n", wanted[i]);
        if (!strstr((const char *)log.data, lines)) {
            fail_msg("wanted%sin%s", lines, (const char *)log.data);
        }
    }
    bytes_free(&log);
}

#define EXPECT_HEARD(font, ...)                                                                    \
    expect_heard(font, (const char *const[]){__VA_ARGS__},                                         \
                 COUNT_OF(((const char *const[]){__VA_ARGS__})))

/* Delta arrays are heard summed. */
static void example_of_appendix_d(void **state) {
    (void)state;
    const bytes font = cff_build(&cff_example);
    assert_int_equal(font.len, 147);
    EXPECT_HEARD(font, "Name INDEX 4 23", "Top DICT INDEX 27 35", "String INDEX 62 30",
                 "Global Subr INDEX 92 2", "CharStrings INDEX 94 8", "Private DICT 102 45",
                 "version 391 001.007", "FullName 392 Times Roman", "Weight 389 Roman",
                 "UniqueID 28416", "FontBBox -168 -218 1000 898",
                 "BlueValues -14 0 662 676 450 460 683 683", "OtherBlues 262 270 -218 -217",
                 "StdHW 28", "StdVW 84", "defaultWidthX 250");
}

static void example_of_the_cff2_annex(void **state) {
    (void)state;
    const bytes font = cff_build(&cff2_example);
    assert_int_equal(font.len, 226);
    EXPECT_HEARD(
        font, "major 2\nminor 0\nhdrSize 5\ntopDictLength 7",
        "FDArray 68\nCharStrings 56\nVariationStore 16", "Global Subr INDEX 12 4",
        "VariationStore 16 40", "itemVariationDataCount 1", "axisCount 1\nregionCount 2",
        "region -1 -0.5 0\nregion -1 -1 -0.5", "regionIndexCount 2\nregionIndex 0\nregionIndex 1",
        "CharStrings INDEX 56 12\ncount 2", "Font DICT INDEX 68 11\ncount 1", "Private 114 79",
        "BlueValues -20 0 472 490 525 540 645 660 670 690 730 750", "OtherBlues -250 -240",
        "FamilyBlues -20 0 473 491 525 540 644 659 669 689 729 749", "FamilyOtherBlues -249 -239",
        "BlueScale 0.0375", "BlueFuzz 0", "StdHW 55", "StdVW 80", "StemSnapH 40 55",
        "StemSnapV 80 90", "Subrs 114", "Local Subr INDEX 193 33\ncount 1",
        "move 50 0\nline 550 0\nline 550 500\nline 50 500");
}

static void integers_of_table_4(void **state) {
    (void)state;
    EXPECT_HEARD(CFF(.top = "#8b #ef #27 #fa7c #fe7c #1c2710 #1cd8f0 #1d000186a0 #1dfffe7960 XUID"),
                 "XUID 0 100 -100 1000 -1000 10000 -10000 100000 -100000");
}

static void long_arrays_are_heard_whole(void **state) {
    (void)state;
    EXPECT_HEARD(CFF(.top = "1*21 BaseFontBlend"),
                 "BaseFontBlend 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21");
}

static void reals(void **state) {
    (void)state;
    EXPECT_HEARD(CFF(.top = "#1ee2a25f #1e0a140541c3ff #1eff #1eaf #1ea5ff #1e2aff #1e1b2f XUID"),
                 "XUID -2.25 0.000140541 0 0 0.5 2 100");
    EXPECT_HEARD(CFF(.top = "1e22 1e23 7e99 1e-308 1e-309 XUID"),
                 "XUID 1e+22 1e+23 7e+99 1e-308 0");
}

static void reals_under_a_decimal_comma(void **state) {
    assert_int_equal(setenv("LOCPATH", LOCALE_FOLDER, 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE"));
    assert_string_equal(localeconv()->decimal_point, ",");
    reals(state);
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

static void path_operators(void **state) {
    (void)state;
    static const char *const paths[][2] = {
        {"1 2 3 hlineto", "line 1 0\nline 1 2\nline 4 2"},
        {"1 2 vlineto", "line 0 1\nline 2 1"},
        {"1..6 rrcurveto", "curve 1 2 4 6 9 12"},
        {"1..8 rcurveline", "curve 1 2 4 6 9 12\nline 16 20"},
        {"1..8 rlinecurve", "line 1 2\ncurve 4 6 9 12 16 20"},
        {"1..9 hhcurveto", "curve 2 1 5 5 10 5\ncurve 16 5 23 13 32 13"},
        {"1..5 vvcurveto", "curve 1 2 4 6 4 11"},
        {"1..9 hvcurveto", "curve 1 0 3 3 3 7\ncurve 3 12 9 19 17 28"},
        {"1..5 vhcurveto", "curve 0 1 2 4 6 9"},
        {"1..7 hflex", "curve 1 0 3 3 7 3\ncurve 12 3 18 0 25 0"},
        {"1..9 hflex1", "curve 1 2 4 6 9 6\ncurve 15 6 22 14 31 0"},
        {"1..11 flex1", "curve 1 2 4 6 9 12\ncurve 16 20 25 30 0 41"},
        {"1..13 flex", "curve 1 2 4 6 9 12\ncurve 16 20 25 30 36 42"},
    };
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        char glyph[64];
        snprintf(glyph, sizeof glyph, "500 0 hmoveto %s endchar", paths[i][0]);
        EXPECT_HEARD(CFF(.glyph = glyph), paths[i][1], "move 0 0");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_of_appendix_d),
        cmocka_unit_test(example_of_the_cff2_annex),
        cmocka_unit_test(integers_of_table_4),
        cmocka_unit_test(long_arrays_are_heard_whole),
        cmocka_unit_test(reals),
        cmocka_unit_test(reals_under_a_decimal_comma),
        cmocka_unit_test(path_operators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
