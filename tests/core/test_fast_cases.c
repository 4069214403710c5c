/* The fast path on both sides of each of its limits. */
#include "charstring/machine.h"
#include "tests/core/differential.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"

#include <stdio.h>
#include <stdlib.h>

/* Lists have | between their charstrings, in which @l0 and @g0 call a local or global subroutine.
 * A glyph begins with + if it must be proved, with - if not, and with ? if either will do. With a
 * second sign it takes the second Private DICT, which has `second` and vsindex 1. */
typedef struct {
    int line;
    const char *glyphs, *local, *global, *second;
} sample;

// clang-format off
#define SAMPLE(...) {.line = __LINE__, .glyphs = __VA_ARGS__}
// clang-format on
#define CHECK(samples, cff2) check_samples(samples, COUNT_OF(samples), cff2)

#define MOVE "0 hmoveto "
#define END " endchar"
#define RET " return"
/* Ten subroutines that each call the next: @l1 is as deep as calls may go, and @l0 too deep. */
#define CHAIN(end)                                                                                 \
    "@l1" end "|@l2" end "|@l3" end "|@l4" end "|@l5" end "|@l6" end "|@l7" end "|@l8" end         \
    "|@l9" end "|@l10" end "|"

static trial_font font;
static trial_proofs proofs;

static void put_call(const void *context, bytes *out, const char *name) {
    (void)context;
    bytes_put_be(out, (uint32_t)(32 + strtoul(name + 1, NULL, 10)), 1);
    bytes_put_be(out, name[0] == 'g' ? OP_CALLGSUBR : OP_CALLSUBR, 1);
}

static bytes assemble(const char *text, size_t len) {
    bytes code = {0};
    char *copy = strndup(text, len);
    tokens_put(&code, TOKENS_CHARSTRING, copy, &(token_resolver){.put = put_call});
    free(copy);
    return code;
}

static void add_items(size_t part, const char *text, char *signs) {
    item_list *list = &font.parts[part];
    while (text) {
        const size_t len = strcspn(text, "|");
        const size_t marks = signs ? strspn(text, "+-?") : 0;
        if (signs) {
            signs[list->count] = text[0];
            font.private_of_glyph[list->count] = marks > 1;
        }
        list_add(list, assemble(text + marks, len - marks));
        text = text[len] ? text + len + 1 : NULL;
    }
}

static void begin_font(bool cff2) {
    trial_clear(&font);
    memset(font.private_of_glyph, 0, sizeof font.private_of_glyph);
    font.cff2 = cff2;
    font.off_size = font.private_count = 1;
}

static void add_filler(size_t part, size_t len) {
    bytes filler = {0};
    bytes_fill(&filler, 0, len);
    list_add(&font.parts[part], filler);
}

/* Each glyph comes twice, to meet the summaries that all the others have left. */
static void build(const sample *tested, bool cff2, bool presummarised, char *signs) {
    begin_font(cff2);
    font.private_count = tested->second ? 2 : 1;
    font.privates[1].local_set = font.privates[1].vsindex = 1;
    add_items(PART_GLYPHS, tested->glyphs, signs);
    add_items(PART_GLYPHS, tested->glyphs, signs);
    add_items(PART_GLOBAL, tested->global, NULL);
    add_items(PART_LOCAL, tested->local, NULL);
    add_items(PART_LOCAL + 1, tested->second, NULL);
    /* A long item at the very end of an INDEX is never read. Large subroutines are not summarised
     * ahead. */
    add_items(PART_GLYPHS, cff2 ? "- 0*90 hmoveto" : "- (0*48 hmoveto)*2 endchar", signs);
    add_filler(PART_LOCAL, presummarised ? 80 : 40000);
}

static void check_signs(const char *label, const char *signs) {
    for (size_t engine = 0; engine < ENGINE_EXACT; engine++) {
        for (size_t i = 0; i < font.parts[PART_GLYPHS].count; i++) {
            if (signs[i] == (proofs.by_engine[engine][i].work ? '-' : '+')) {
                fail_msg("%s, engine %zu: glyph %zu is not %c", label, engine, i, signs[i]);
            }
        }
    }
}

static void check_samples(const sample *samples, size_t count, bool cff2) {
    for (size_t i = 0; i < 2 * count; i++) {
        char label[32];
        char signs[MOST_ITEMS];
        snprintf(label, sizeof label, "line %d", samples[i / 2].line);
        build(&samples[i / 2], cff2, i % 2, signs);
        trial_compare(label, &font, (trial_options){.threads = 1}, &proofs);
        check_signs(label, signs);
        trial_compare(label, &font, (trial_options){.threads = 3, .complete = true}, &proofs);
    }
}

static void stack_limits(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ " MOVE "0*48 hlineto" END "|- " MOVE "0*49 hlineto" END),
        SAMPLE("- " MOVE "0*257 hlineto" END "|- " MOVE "0*65 hlineto" END),
        SAMPLE("+ " MOVE "0*47 @l0 hlineto" END "|- " MOVE "0*48 @l0 hlineto" END, RET),
        SAMPLE("+ " MOVE "0*40 @l0" END "|- " MOVE "0*41 @l0" END, "0*8 hlineto" RET),
        SAMPLE("+ " MOVE "0*40 @l0" END "|- " MOVE "0*41 @l0" END, "0*7 @l1 hlineto" RET "|" RET),
        SAMPLE("+ " MOVE "@l0 0*8 hlineto" END "|- " MOVE "@l0 0*9 hlineto" END,
               "0 hlineto 0*40" RET),
        SAMPLE("+ 1*48 hstem" END "|- 1*49 hstem" END "|+ 1*47 hstem" END),
        SAMPLE("+ 1*47 @l0 1 hstem" END "|- 1*48 @l0 hstem" END, RET),
    };
    static const sample cff2[] = {
        SAMPLE("+ " MOVE "0*513 hlineto|- " MOVE "0*514 hlineto"),
        SAMPLE("+ " MOVE "0*510 rrcurveto|- " MOVE "0*512 rrcurveto|- 0*50 rmoveto"),
        SAMPLE("+ " MOVE "0*512 @l0 hlineto|- " MOVE "0*513 @l0 hlineto", ""),
        SAMPLE("+ " MOVE "0*504 @l0|- " MOVE "0*505 @l0", "0*8 4 blend hlineto"),
        SAMPLE("+ " MOVE "0*213 @l0|- " MOVE "0*214 @l0", "0*300 hlineto"),
        SAMPLE("+ " MOVE "0*212 @l0|- " MOVE "0*213 @l0", "0*300 (100 blend)*2 hlineto"),
        SAMPLE("+ " MOVE "@l0 0*313 hlineto|- " MOVE "@l0 0*314 hlineto", "0 hlineto 0*200"),
        SAMPLE("+ " MOVE "0*58 @l0|- " MOVE "0*62 @l0", "0*200 rrcurveto"),
        SAMPLE("+ |- 0|- " MOVE "0|- " MOVE "@l0", "0"),
    };
    (void)state;
    CHECK(type_2, false);
    CHECK(cff2, true);
}

static void nesting(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ " MOVE "@l1" END "|- " MOVE "@l0" END, CHAIN(RET) "0 hlineto" RET),
        SAMPLE("+ @l1" END "|- @l0" END, CHAIN(RET) "0 1 hstem " MOVE RET),
        SAMPLE("+ @l1|- @l0", CHAIN("") MOVE END),
        /* The path begins in a subroutine. */
        SAMPLE("+ @g0" END "|- @g1" END, CHAIN(RET) "0 hlineto" RET,
               "0 1 hstem " MOVE "@l2" RET "|0 1 hstem " MOVE "@l1" RET),
        SAMPLE("+ @g0" END "|- @g1" END, CHAIN(RET) "0 hlineto" RET,
               "@g2" RET "|@g3" RET "|0 1 hstem " MOVE "@l3" RET "|0 1 hstem " MOVE "@l2" RET),
        SAMPLE("- @l0" END "|- " MOVE "@l0" END, "@l0" RET),
    };
    static const sample cff2[] = {
        SAMPLE("+ " MOVE "@l1|- " MOVE "@l0", CHAIN("") "0 hlineto"),
        SAMPLE("+ @l1|- @l0", CHAIN("") "0 1 hstem " MOVE),
        /* It calls itself by its caller's number, and then the empty one: recursion that ends. */
        SAMPLE("- 0 1 -106 -107 @l0 hstem " MOVE "|- -106 -107 @l0 0 1 hstem", "callsubr|"),
        SAMPLE("- -106 -107 @l0 0 1 hstem", "@l1 callsubr|"),
    };
    (void)state;
    CHECK(type_2, false);
    CHECK(cff2, true);
}

static void endings(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ endchar|+ 5 endchar|- 5 5 endchar|- |- " MOVE "|- " MOVE "5 endchar|- return"),
        SAMPLE("- endchar 0|- endchar #1c|- endchar #0c|- endchar return|- endchar endchar"),
        SAMPLE("- 0 hlineto" END "|+ 5 " MOVE END "|- 0 1 hstem 5 " MOVE END),
        SAMPLE("+ " MOVE "@l0|+ " MOVE "@l1|- " MOVE "@l2|- " MOVE "@l3|- " MOVE "@l0" END,
               END "|" END RET "|" END RET RET "|" END " 0" RET),
        SAMPLE("- " MOVE "@l0|- " MOVE "@l1" END "|- " MOVE "@l2" END,
               "0 hlineto" RET "|0 hlineto|return 0"),
        SAMPLE("+ @l0|- @l0" END "|- @l1" END "|- @l2" END "|+ @l2 hlineto" END,
               "0 1 hstem" END "|0 1 hstem " MOVE "|0 1 hstem " MOVE "0" RET),
        SAMPLE("- @l0 hlineto" END "|- @l0" END "|- @l1" END,
               "0 1 hstem " MOVE "return 0|0 1 hstem return #1c"),
        SAMPLE("+ " MOVE "0*7 hflex" END "|- " MOVE "0*8 hflex" END "|- " MOVE "dotsection" END),
        SAMPLE("- " MOVE "short:-107 callsubr" END "|- " MOVE "-107.0 callsubr" END "|- " MOVE
               "@l2" END "|- " MOVE "-108 callsubr" END "|- " MOVE "callsubr" END,
               RET),
    };
    static const sample cff2[] = {
        SAMPLE("- " MOVE END "|- " MOVE "@l0|- " MOVE "#1c00|- 0 hlineto|- 5 " MOVE, RET),
        SAMPLE("- " MOVE "9 9 9 9 9 9 9 hflex"),
    };
    (void)state;
    CHECK(type_2, false);
    CHECK(cff2, true);
}

#define STEMS_8 "1*16 hstemhm "
#define STEMS_63 "1*48 hstemhm 1*48 vstemhm 1*30 "

static void stems_and_masks(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ " STEMS_63 "1 1 hintmask #ff*8 " MOVE "hintmask #13*8" END "|- " STEMS_63
               "1*4 hintmask #00*9" END),
        SAMPLE("+ 16382 1 hstem" END "|- 16383 1 hstem" END "|+ -16384 1 hstem" END
               "|- -16385 1 hstem" END "|- 16000 0 32000 0 32000 0 hstem" END),
        SAMPLE("+ " STEMS_8 "(cntrmask #80)*7 hintmask #80" END "|- " STEMS_8
               "(cntrmask #80)*8 hintmask #80" END),
        SAMPLE("- 0 1 vstem 0 1 hstem" END "|- " STEMS_8 "cntrmask #80 0 1 vstem" END "|- " MOVE
               "hintmask" END "|- " MOVE "@l0" END "|- " STEMS_8 MOVE "0 1 hintmask #80" END,
               "hintmask" RET),
        /* The first stem reaches over the next five. */
        SAMPLE("+ 0 11 -10 1 1*10 hstemhm hintmask #84" END
               "|+ 0 11 -10 1 1*10 hstemhm hintmask #82" END
               "|+ 0 9 -8 1 1*4 21 -21 -20 1 hstemhm hintmask #84" END),
        /* The same bytes with masks of one byte and of two. */
        SAMPLE("+ " STEMS_8 "hintmask #80 " MOVE "@l0" END "|+ " STEMS_8 "1*16 hintmask #8000 " MOVE
               "@l0" END "|- " MOVE "@l0" END,
               "hintmask #80 0 0 hlineto" RET),
        SAMPLE("+ " STEMS_8 "hintmask #80 " MOVE "@l0" END
               "|+ 0 9 -5 9 1*12 hstemhm hintmask #80 " MOVE "@l0" END,
               "hintmask #80 @l1" RET "|hintmask #c0" RET),
        SAMPLE("+ " STEMS_63 "hintmask #00*8 " MOVE "@l0" END "|- " MOVE "@l0" END,
               "hintmask #ff*8" RET),
    };
    static const sample cff2[] = {
        SAMPLE("+ 1*4 hstemhm cntrmask #c0|- 1 1 hstemhm 1 1 cntrmask #c0"),
        SAMPLE("+ 0 5 0 -5 2 blend hstem|- 0 5 0 -6 2 blend hstem|- 0 -20 0 1 2 blend hstem"),
        SAMPLE("- 0 5 -3 1 blend -3 1 blend hstem"),
    };
    (void)state;
    CHECK(type_2, false);
    CHECK(cff2, true);
}

/* Stems that the fast path does not take make the mask longer than it thinks. The mask's last
 * bytes then look like a call. */
static void mask_bytes_reach_no_subroutine(void **state) {
    static const sample type_2[] = {
        SAMPLE("- " STEMS_8 "20000 1 1*30 hintmask #00 @l0 " MOVE END, RET),
        SAMPLE("- " STEMS_8 "20000 1 1*30 @l1 " MOVE END, RET "|hintmask #00 @l0" RET),
        SAMPLE("+ " STEMS_8 MOVE "@l1" END "|- " STEMS_8 "20000 1 1*30 @l1 " MOVE END,
               RET "|hintmask #00 @l0" RET),
        /* The subroutine returns to the first glyph, and ends the second before its call. */
        SAMPLE("+ " STEMS_8 MOVE "@l1 hlineto" END "|- " STEMS_8 "20000 1 1*30 @l1 @l0" END,
               RET "|hintmask #00 #1c00 #0e" RET),
    };
    (void)state;
    CHECK(type_2, false);
}

static void blends(void **state) {
    static const sample cff2[] = {
        SAMPLE("+ 0 0 1 blend hmoveto|- 0 1 blend 0 hmoveto|- " MOVE "0 1 blend 0 hlineto"),
        SAMPLE("+ " MOVE "0*4 2 @l0|+ " MOVE "0*3 1 @l0|- " MOVE "0*3 2 @l0|- " MOVE "0*4 1 @l0",
               "blend rlineto"),
        SAMPLE("+ " MOVE "0*4 2 @l1|- " MOVE "0*4 1 @l1|- " MOVE "0*4 #f78d @l1",
               "blend rlineto|@l0"),
        SAMPLE("+ " MOVE "0*4 @l0 blend rlineto|- " MOVE "0*4 @l1 blend rlineto", "2|2 0 1 blend"),
        SAMPLE("? " MOVE "0*4 2 @l0 blend rlineto|- " MOVE "0*4 1 @l0 blend rlineto", ""),
        SAMPLE("+ " MOVE "0 0 @g0|-- " MOVE "0 0 @g0|++ " MOVE "0*3 @g0|- " MOVE "0*3 @g0",
               .global = "1 blend hmoveto", .second = ""),
        SAMPLE("+ " MOVE "0*4 2 @g0|-- " MOVE "0*4 2 @g0", .global = "blend rlineto", .second = ""),
        SAMPLE("+ " MOVE "1 vsindex 0*3 1 blend hlineto|- " MOVE "2 vsindex|- " MOVE "0 1 vsindex"),
        SAMPLE("+ @l0 0*3 1 blend hmoveto|+ " MOVE "@l0 0*3 1 blend hmoveto|- @l0 @l0 " MOVE
               "|- " MOVE "0 @l0 hmoveto|- 0 0 1 blend hmoveto @l0|- 0 vsindex 0 1 hstem @l0",
               "1 vsindex"),
        SAMPLE("+ " MOVE "@l1|- " MOVE "0 @l1 hmoveto|- 0 vsindex " MOVE "@l1", "1 vsindex|@l0"),
        SAMPLE("- 0 vsindex 0 vsindex 0 1 hstem|- 0 1 0 1 blend hstem 0 vsindex 0 1 vstem"),
    };
    (void)state;
    CHECK(cff2, true);
}

static void several_font_dicts(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ " MOVE "@g1" END "|-- " MOVE "@g1" END, "0 0" RET, "@l0 rlineto" RET "|@g0" RET,
               "0" RET),
        SAMPLE("+ " MOVE "@g0" END "|++ " MOVE "@g0" END, "0 hlineto" RET, "@l0" RET,
               "@l1" RET "|0*9 hlineto" RET),
        SAMPLE("++ " MOVE "@g0" END, RET, "@l0" RET, RET),
        SAMPLE("+ " STEMS_8 MOVE "@g0" END "|++ " STEMS_8 MOVE "@g0" END, "hintmask #80" RET,
               "@l0" RET, "hintmask #40" RET),
    };
    static const sample cff2[] = {
        SAMPLE("+ 0 9 -5 9 hstemhm " MOVE "@g0|++ 0 9 -5 9 hstemhm " MOVE "@g0", "hintmask #c0",
               "@l0", "hintmask #40"),
    };
    (void)state;
    CHECK(type_2, false);
    CHECK(cff2, true);
}

static void list_rooms(void **state) {
    static const sample type_2[] = {
        SAMPLE("+ " MOVE "(0 hlineto)*8000" END),
        SAMPLE("- " MOVE "(0 hlineto)*8300" END "|+ " MOVE END),
        SAMPLE("+ " MOVE "(0*48 hlineto)*580" END "|+ " MOVE END),
        SAMPLE("- " MOVE "(0*48 hlineto)*585" END "|+ " MOVE END),
        SAMPLE("+ 0 1 hstemhm " MOVE "(hintmask #80)*2000 (0*48 hlineto)*150" END),
        SAMPLE("- 0 1 hstemhm " MOVE "(hintmask #80)*2100" END "|+ " MOVE END),
        SAMPLE("? " MOVE "(@l0)*4000" END, "(0 hlineto)*4000" RET),
        SAMPLE("+ " MOVE "@l0" END, "(@l1)*70" RET "|(0 hlineto)*500" RET),
        /* Its proof must not count, since it has too many points. */
        SAMPLE("+ " MOVE "(@l0)*700" END, "0*48 hlineto" RET),
    };
    (void)state;
    CHECK(type_2, false);
}

/* Moves each kind of token across the end of a block, which has 56 bytes. */
static void block_boundaries(void **state) {
    static const char *const tokens[] = {
        "1000 hlineto",  "short:5 hlineto",        "0.5 hlineto", "hintmask #1cff", "0*7 hflex",
        "-107 callsubr", "(-1131 1131)*20 hlineto"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(tokens); i++) {
        char glyphs[8192];
        size_t len = 0;
        for (int shift = 1; shift <= 48; shift++) {
            len += (size_t)snprintf(glyphs + len, sizeof glyphs - len,
                                    "|+ 1*32 hstemhm " MOVE "0*20 hlineto 0*%d hlineto %s" END,
                                    shift, tokens[i]);
        }
        check_samples(&(sample)SAMPLE(glyphs + 1, RET), 1, false);
    }
}

/* A fault in the FDArray leaves none. */
static void a_font_without_private_dicts(void **state) {
    (void)state;
    build(&(sample)SAMPLE("- @g0" END, .global = "@l0" RET), false, true, (char[MOST_ITEMS]){0});
    font.private_count = 0;
    trial_compare("no Private DICT", &font, (trial_options){.threads = 1}, &proofs);
    assert_int_equal(proofs.by_engine[ENGINE_FASTEST][0].work, 0);
}

/* A mapped file can change after its INDEX has been checked. */
static void offsets_are_checked_again(void **state) {
    enum { SECOND_OFFSET = 4 }; /* after the count, the offSize and the first */
    (void)state;
    build(&(sample)SAMPLE("+ endchar|+ endchar|+ endchar"), false, true, (char[MOST_ITEMS]){0});
    for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
        const scan_config config = {.limits = scan_default_limits(), .engine = engine};
        loaded_font loaded;
        trial_load(&font, &config, &loaded);
        for (unsigned offset = 0; offset <= UINT8_MAX; offset++) {
            loaded.starts[PART_GLYPHS][SECOND_OFFSET] = (uint8_t)offset;
            glyph_proof *made = fast_prove_glyphs(&loaded.s, &loaded.font);
            assert_int_equal(made[0].work != 0, offset == 2);
            assert_int_equal(made[1].work != 0, offset == 2);
            assert_int_equal(made[2].work, GLYPH_COST + 1);
            scan_free(&loaded.s, made);
        }
        trial_unload(&loaded);
    }
}

/* Proves the font again and again, as if a FontSet held it so often. */
static void expect_allowance_to_run_out(const sample *costly, bool cff2, int most_runs) {
    const scan_config config = {.limits = {.work = 2000000, .memory = UINT32_MAX}};
    loaded_font loaded;
    build(costly, cff2, false, (char[MOST_ITEMS]){0});
    trial_load(&font, &config, &loaded);
    loaded.s.result.work_limit = config.limits.work;
    int runs = 0;
    for (bool proved = true; proved && runs <= most_runs; runs++) {
        glyph_proof *made = fast_prove_glyphs(&loaded.s, &loaded.font);
        proved = made[0].work != 0;
        scan_free(&loaded.s, made);
    }
    assert_in_range(runs, 2, most_runs);
    trial_unload(&loaded);
}

static void uncharged_work_is_limited(void **state) {
    (void)state;
    expect_allowance_to_run_out(
        &(sample)SAMPLE("+ endchar|? " MOVE "(@l0)*3000" END, "(@l1)*2000" RET "|0*48 hlineto" RET),
        false, 20);
    /* These take long for their size: rounds of the hint reader, and masks. */
    expect_allowance_to_run_out(&(sample)SAMPLE("+ |? @l0", "(@l1)*2000|"), true, 25);
    expect_allowance_to_run_out(&(sample)SAMPLE("+ endchar|? 1*48 hstemhm 1*48 vstemhm " MOVE
                                                "(@l0)*1000" END,
                                                "hintmask #00*6" RET),
                                false, 25);
}

static int free_font(void **state) {
    (void)state;
    trial_clear(&font);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stack_limits),
        cmocka_unit_test(nesting),
        cmocka_unit_test(endings),
        cmocka_unit_test(stems_and_masks),
        cmocka_unit_test(mask_bytes_reach_no_subroutine),
        cmocka_unit_test(blends),
        cmocka_unit_test(several_font_dicts),
        cmocka_unit_test(list_rooms),
        cmocka_unit_test(block_boundaries),
        cmocka_unit_test(offsets_are_checked_again),
        cmocka_unit_test(uncharged_work_is_limited),
        cmocka_unit_test(a_font_without_private_dicts),
    };
    return cmocka_run_group_tests(tests, NULL, free_font);
}
