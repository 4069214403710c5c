/* The mutator is only worth its time if what it lays out is still a font. */
#include "check.h"
#include "harnesses/mutator/cff_parts.h"
#include "harnesses/mutator/tables.h"
#include "harnesses/mutator/type1_parts.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"
#include "tests/support/type1_builder.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 1 << 14 };

static span read_case(edit_state *e, const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s/corpus/cases/%s", getenv("CFFGUARD_SOURCE"), name);
    return keep(e, bytes_read_file(path));
}

static check_result check(span font) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.limits.work = 1 << 16;
    check_result result;
    check_input(&options.scan, font, &result);
    return result;
}

static void expect_same_rules(const char *name, span original, span rebuilt) {
    check_result before = check(original);
    check_result after = check(rebuilt);
    const uint32_t flavor =
        span_be(rebuilt, span_starts_with(rebuilt, span_text("wOF2")) ? 4 : 0, 4);
    before.occurrences[RULE_COLLECTION_NOT_FOR_WEB] = flavor == span_be(span_text("ttcf"), 0, 4);
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        /* The mutator wraps head as it is. */
        if (rule != RULE_WOFF2_HEAD_FLAG && before.occurrences[rule] != after.occurrences[rule]) {
            fail_msg("%s: laying it out again changed %s", name, rule_get(rule).id);
        }
    }
    assert_int_equal(result_verdict(&before), result_verdict(&after));
    result_free(&before);
    result_free(&after);
}

static void test_cff_keeps_its_findings(void **state) {
    (void)state;
    static const char *const names[] = {
        "minimal.cff",      "encoding-supplement.cff", "nesting-11.cff", "cid-sentinel-short.cff",
        "names-sorted.cff", "subr-bias-1240.cff",      "minimal.cff2",   "region-past-one.cff2"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        edit_state e = {0};
        const span original = read_case(&e, names[i]);
        cff_parts font;
        assert_true(cff_take_apart(&e, original, &font));
        font.last = cff_find_part(&font, PART_CHARSTRINGS);
        expect_same_rules(names[i], original, cff_lay_out(&e, &font));
        edit_state_free(&e);
    }
}

static void test_type1_keeps_its_findings_in_every_framing(void **state) {
    (void)state;
    static const char *const names[] = {"minimal.pfa", "leniv-1.pfb", "short-names.pfa",
                                        "stack-25.pfa"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        edit_state e = {0};
        const span original = read_case(&e, names[i]);
        type1_parts font;
        type1_take_apart(&e, original, &font);
        assert_int_equal(font.glyphs.programs.count, 2);
        for (font.framing = FRAME_HEX; font.framing <= FRAME_PFB; font.framing++) {
            expect_same_rules(names[i], original, type1_lay_out(&e, &font));
        }
        edit_state_free(&e);
    }
}

static void test_tables_survive_every_wrapping(void **state) {
    (void)state;
    edit_state e = {0};
    const span original = read_case(&e, "minimal.otf");
    span wrapped = original;
    for (size_t step = 1; step <= 6; step++) {
        table_set set;
        assert_true(tables_take_apart(&e, wrapped, &set));
        set.wrap = (wrapping)(step % 3);
        set.members = step > 3 ? 2 : 0;
        wrapped = tables_lay_out(&e, &set);
        expect_same_rules("minimal.otf", original, wrapped);
    }
    edit_state_free(&e);
}

static void test_transformed_tables_are_still_rebuilt(void **state) {
    (void)state;
    /* Two empty glyphs, with one advance. */
    static const char *const tables[][2] = {
        {"hhea", "00010000 00*30 0001"},
        {"maxp", "00010000 0002 00*26"},
        {"glyf", "00*4 0002 0000 00000004 00*16 00000004 00*12"},
        {"loca", ""},
        {"hmtx", "03 01f4"}};
    edit_state e = {0};
    table_set set = {.wrap = WRAP_WOFF2, .flavor = 0x00010000, .count = COUNT_OF(tables)};
    for (size_t i = 0; i < set.count; i++) {
        set.tables[i] = (font_table){.tag = tag_of(tables[i][0]),
                                     .data = keep(&e, tokens_hex(tables[i][1])),
                                     .transform = strcmp(tables[i][0], "hmtx") == 0};
    }
    check_result result = check(tables_lay_out(&e, &set));
    assert_int_equal(result.occurrences[RULE_WOFF2_REBUILT_LENGTH], 0);
    assert_int_equal(result.occurrences[RULE_WOFF2_HMTX_DECLARED_LONG], 0);
    assert_int_equal(result.stream_count, 4); /* Brotli's, and the three tables */
    result_free(&result);
    edit_state_free(&e);
}

static void test_many_resized_fonts_are_still_checked_to_the_end(void **state) {
    (void)state;
    static const char *const names[] = {"minimal.cff", "minimal.cff2", "minimal.pfb",
                                        "minimal.otf", "minimal.woff", "fontset.ps"};
    enum { TRIES = 300 };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        edit_state e = {0};
        const span original = read_case(&e, names[i]);
        size_t complete = 0;
        uint8_t *data = edit_alloc(&e, ROOM);
        for (uint64_t seed = 0; seed < TRIES; seed++) {
            memcpy(data, original.bytes, original.len);
            const size_t len =
                mutate((mutation){.shape = "font", .seed = seed}, data, original.len, ROOM);
            check_result result = check(span_of(data, len));
            complete += len != original.len && !result.incomplete;
            result_free(&result);
        }
        if (complete < TRIES / 4) {
            fail_msg("%s: only %zu of %d", names[i], complete, TRIES);
        }
        edit_state_free(&e);
    }
}

/* The font passes, and a single step makes it break the rule. Frees the font. */
static void expect_step_to(bytes font, rule_id rule) {
    static uint8_t data[ROOM];
    check_result result = check(bytes_span(font));
    expect_only(rule_get(rule).id, &result, RULE_NONE, 0);
    assert_int_equal(result.occurrences[rule], 0);
    for (uint64_t seed = 0; !result.occurrences[rule]; seed++) {
        if (seed == 20000) {
            fail_msg("no step leads to %s", rule_get(rule).id);
        }
        const mutation wanted = {.shape = "font", .seed = seed, .steps = true};
        const size_t len = mutate(wanted, memcpy(data, font.data, font.len), font.len, ROOM);
        result_free(&result);
        result = check(span_of(data, len));
    }
    result_free(&result);
    bytes_free(&font);
}

static bytes case_named(const char *name) {
    edit_state e = {0};
    bytes font = {0};
    put(&font, read_case(&e, name));
    edit_state_free(&e);
    return font;
}

static bytes type1_with(const char *text, const char *replacement) {
    return type1_build((type1_edits){{text, replacement}}, FORM_PFB).file;
}

static void test_one_step_crosses_a_limit(void **state) {
    (void)state;
    expect_step_to(CFF(.glyph = "0 hmoveto 1*48 rlineto endchar"), RULE_CHARSTRING_STACK_OVERFLOW);
    expect_step_to(CFF(.glyph = "(1 1)*24 hstem 100 1 (1 1)*23 hstem "
                                "(1 1)*24 vstem 100 1 (1 1)*23 vstem endchar"),
                   RULE_HINT_TOO_MANY_STEMS);
    expect_step_to(case_named("nesting-10.cff"), RULE_CHARSTRING_NESTING);
    expect_step_to(CFF(.glyph = "1 31 put endchar"), RULE_CHARSTRING_STORAGE_INDEX);
    expect_step_to(CFF(.glyphs = "[229] endchar"), RULE_CHARSET_PREDEFINED_TOO_SHORT);
    expect_step_to(CFF(.glyphs = "[3] endchar", .encoding = "01 01 fe 01"),
                   RULE_ENCODING_CODE_OUT_OF_RANGE);
    expect_step_to(CFF(.cid = true), RULE_FDSELECT_FD_OUT_OF_RANGE);
    expect_step_to(CFF(.top = "390 Notice"), RULE_DICT_SID_OUT_OF_RANGE);
    expect_step_to(type1_with("StandardEncoding",
                              "256 array 0 1 255 {1 index exch /.notdef put} for dup 255 /A put"),
                   RULE_TYPE1_ENCODING_CODE);
    expect_step_to(type1_with("9 hlineto",
                              "1 callsubr 30 hmoveto 2 callsubr -20 hmoveto 2 callsubr "
                              "5*(10 hmoveto 2 callsubr) 50 60 0 0 callsubr"),
                   RULE_T1_FLEX_POINT_COUNT);
}

static void test_plain_bytes_step_with_a_carry(void **state) {
    (void)state;
    bool up = false;
    bool down = false;
    for (uint64_t seed = 0; seed < 200; seed++) {
        uint8_t data[16] = {0x01, 0xFF, 0x07, 0x00};
        const mutation wanted = {.shape = "bytes", .seed = seed};
        const span stepped = span_of(data, mutate(wanted, data, 4, sizeof data));
        up |= span_equal(stepped, span_of("\x02\x00\x07\x00", 4));
        down |= span_equal(stepped, span_of("\x01\xFF\x06\xFF", 4));
    }
    assert_true(up && down);
}

/* The fuzzers run the mutator without sanitizers, so its own faults have to show here. */
static void test_any_input_can_be_mutated(void **state) {
    (void)state;
    static const char *const starts[][2] = {
        {"font", "nesting-10.cff"},        {"font", "minimal.cff2"},
        {"font", "minimal.pfa"},           {"font", "minimal.otf"},
        {"font", "minimal.woff"},          {"font", "fontset.ps"},
        {"postscript", "minimal.pfa"},     {"dict", "minimal.cff"},
        {"type1_programs", "minimal.cff"}, {"cff2_programs", "minimal.cff2"},
        {"bytes", "minimal.cff"},          {"json", "minimal.pfa"},
        {"tables", "minimal.cff"}};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        edit_state e = {.random = i};
        span font = span_text("");
        uint8_t *data = edit_alloc(&e, ROOM);
        size_t mutated = 0;
        for (uint64_t seed = 0; seed < 1200; seed++) {
            font = seed % 60 ? span_head(font, ROOM) : read_case(&e, starts[i][1]);
            memmove(data, font.bytes, font.len);
            const mutation wanted = {.shape = starts[i][0], .seed = seed};
            const size_t len = mutate(wanted, data, font.len, ROOM);
            assert_in_range(len, 0, ROOM);
            mutated += len > 0;
            font = span_of(data, len ? len : font.len);
            font = one_in(&e, 8) ? edit_bytes(&e, font) : font;
        }
        assert_in_range(mutated, 200, 1200);
        edit_state_free(&e);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_cff_keeps_its_findings),
        cmocka_unit_test(test_type1_keeps_its_findings_in_every_framing),
        cmocka_unit_test(test_tables_survive_every_wrapping),
        cmocka_unit_test(test_transformed_tables_are_still_rebuilt),
        cmocka_unit_test(test_many_resized_fonts_are_still_checked_to_the_end),
        cmocka_unit_test(test_one_step_crosses_a_limit),
        cmocka_unit_test(test_plain_bytes_step_with_a_carry),
        cmocka_unit_test(test_any_input_can_be_mutated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
