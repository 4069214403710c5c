/* Type 1's fast paths against the plain code. An argument sets the number of random paths. */
#include "core/cpu.h"
#include "tests/support/dice.h"
#include "tests/support/expect.h"
#include "tests/support/guard.h"
#include "tests/support/type1_builder.h"
#include "type1/cipher.h"
#include "type1/fast_path.h"
#include "type1/machine.h"

#include <stdio.h>
#include <stdlib.h>

static uint32_t path_count = 10000;
static guarded_room room;

static span before_guard(bytes data) {
    return span_of(guarded_copy(&room, bytes_span(data)), data.len);
}

typedef struct {
    dice random;
    bytes code;
    int at[2];
    int stride, fault_odds;
} pen;

static void put_number(pen *p, int value) {
    const uint32_t beyond = (uint32_t)abs(value) - 108;
    if (abs(value) > 1131 || dice_one_in(&p->random, 200)) {
        bytes_put_be(&p->code, 255, 1);
        bytes_put_be(&p->code, (uint32_t)value, 4);
    } else if (abs(value) < 108) {
        bytes_put_be(&p->code, (uint32_t)(value + 139), 1);
    } else {
        bytes_put_be(&p->code, (value < 0 ? 251U : 247U) * 256 + beyond, 2);
    }
}

/* Stays in range, often at its very edge, but for a rare step beyond. */
static void put_delta(pen *p, size_t axis) {
    const int edge = T1_MAX_COORDINATE + dice_one_in(&p->random, p->fault_odds);
    int to = p->at[axis] + dice_below(&p->random, 2 * p->stride + 1) - p->stride;
    to = to > edge ? edge : to;
    to = to < -edge ? -edge : to;
    put_number(p, to - p->at[axis]);
    p->at[axis] = to;
}

static void put_command(pen *p, t1_command command, const char *axes) {
    for (; *axes; axes++) {
        put_delta(p, *axes == 'y');
    }
    bytes_put_be(&p->code, command, 1);
}

static void put_segment(pen *p) {
    static const struct {
        t1_command command;
        const char *axes;
    } forms[] = {{T1_RLINETO, "xy"},       {T1_HLINETO, "x"},      {T1_VLINETO, "y"},
                 {T1_RRCURVETO, "xyxyxy"}, {T1_VHCURVETO, "yxyx"}, {T1_HVCURVETO, "xxyy"}};
    const int form = dice_below(&p->random, COUNT_OF(forms));
    const bool faulty = dice_one_in(&p->random, 8 * p->fault_odds);
    const int operands = faulty ? dice_below(&p->random, COUNT_OF(forms)) : form;
    if (dice_one_in(&p->random, 8 * p->fault_odds)) {
        bytes_fill(&p->code, (uint8_t)dice_below(&p->random, 256),
                   dice_one_in(&p->random, 2) ? 1 : (size_t)dice_below(&p->random, 70));
    }
    put_command(p, forms[form].command, forms[operands].axes);
}

static void put_contour(pen *p) {
    if (dice_one_in(&p->random, 6)) {
        bytes_absorb(&p->code, type1_assemble(dice_one_in(&p->random, 2) ? "1 3 div hmoveto"
                                                                         : "-1 7 div vmoveto"));
    } else if (!dice_one_in(&p->random, p->fault_odds)) {
        put_command(p, T1_RMOVETO, "xy");
    }
    for (int left = dice_below(&p->random, 40); left > 0; left--) {
        put_segment(p);
    }
    bytes_fill(&p->code, T1_CLOSEPATH, !dice_one_in(&p->random, p->fault_odds));
}

static bytes random_path(uint32_t seed) {
    static const int strides[] = {3, 30, 150, 1131};
    pen p = {.random = {seed}};
    p.stride = strides[dice_below(&p.random, COUNT_OF(strides))];
    p.fault_odds = dice_one_in(&p.random, 2) ? 10 : 1000;
    for (size_t axis = 0; axis < 2; axis++) {
        const int near_edge = dice_one_in(&p.random, 2) ? 1990 : -1990;
        p.at[axis] = dice_one_in(&p.random, 3) ? near_edge : dice_below(&p.random, 3000) - 1500;
        put_number(&p, p.at[axis]);
    }
    bytes_absorb(&p.code, type1_assemble("500 0 sbw"));
    for (int left = 1 + dice_below(&p.random, 3); left > 0; left--) {
        put_contour(&p);
    }
    bytes_put_be(&p.code, T1_ENDCHAR, 1);
    if (dice_one_in(&p.random, 8)) {
        p.code.len = (size_t)dice_below(&p.random, (int)p.code.len);
    }
    return p.code;
}

static bool no_subr(void *context, uint32_t index, span *out) {
    (void)context;
    (void)index;
    (void)out;
    return false;
}

typedef struct {
    check_result result;
    t1_point point;
    size_t points;
} outcome;

static outcome run(span code, glyph_engine engine) {
    const scan_config config = {.limits = scan_default_limits(), .engine = engine};
    scan s;
    scan_begin(&s, &config, code.len);
    t1_glyph glyph = {.s = &s,
                      .font = &(type1_context){.host.subr = no_subr},
                      .usage = &(type1_usage){.abandoned = false},
                      .allowance = UINT32_MAX};
    t1_machine m;
    t1_start(&m, &glyph);
    assert_true(t1_run(&m, code) || s.result.finding_count > 0);
    scan_finish(&s);
    return (outcome){s.result, m.point, m.outcome.points};
}

static void random_paths_give_the_same_result(void **state) {
    uint32_t clean = 0;
    uint32_t out_of_range = 0;
    (void)state;
    for (uint32_t seed = 1; seed <= path_count; seed++) {
        bytes path = random_path(seed);
        const span code = before_guard(path);
        outcome exact = run(code, ENGINE_EXACT);
        for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
            char label[48];
            snprintf(label, sizeof label, "seed %u, engine %d", seed, (int)engine);
            outcome fast = run(code, engine);
            expect_same_findings(label, &exact.result, &fast.result);
            if (fast.point.x != exact.point.x || fast.point.y != exact.point.y ||
                fast.points != exact.points) {
                fail_msg("%s: the path differs", label);
            }
            result_free(&fast.result);
        }
        clean += exact.result.finding_count == 0;
        out_of_range += exact.result.occurrences[RULE_T1_COORDINATE_RANGE] > 0;
        result_free(&exact.result);
        bytes_free(&path);
    }
    assert_true(clean > path_count / 5 && out_of_range > path_count / 20);
}

/* The bytes that the fast path leaves. Only vector code draws straight after a moveto. */
static size_t left_after(const char *tokens, t1_point from, t1_contour contour) {
    bytes code = type1_assemble(tokens);
    cursor c = {.in = before_guard(code)};
    t1_machine m;
    t1_start(&m, NULL);
    m.state = 0;
    m.point = from;
    m.contour = contour;
    m.block_tries = contour == T1_CONTOUR_MOVED;
    t1_run_plain_tokens(&m, &c);
    bytes_free(&code);
    return cur_left(&c);
}

static void the_fast_path_draws_to_the_edge_of_the_range(void **state) {
    const bool vectors = cpu_vectors(ENGINE_AVX2) == VECTORS_AVX2;
    (void)state;
    for (int i = 0; i <= (int)vectors; i++) {
        const t1_contour contour = i ? T1_CONTOUR_MOVED : T1_CONTOUR_DRAWN;
        const char *line = "1000 -1000 rlineto endchar";
        assert_int_equal(left_after(line, (t1_point){1000, -1000}, contour), 1);
        assert_int_equal(left_after(line, (t1_point){1001, -1000}, contour), 2);
        assert_int_equal(left_after(line, (t1_point){1000, -1001}, contour), 2);
        assert_int_equal(left_after(line, (t1_point){0.5, 0}, contour), 1 + i);
        assert_int_equal(left_after("50*(1 2 3 4 hvcurveto) endchar", (t1_point){0, 0}, contour),
                         1);
        assert_int_equal(left_after("1 2 3 rlineto endchar", (t1_point){0, 0}, contour), 2);
    }
}

static void decryption_matches_a_plain_loop(void **state) {
    enum { LONGEST = 80 };
    dice random = {1};
    (void)state;
    for (size_t round = 0; round < 50 * (size_t)(LONGEST + 1); round++) {
        const size_t len = round % (LONGEST + 1);
        const uint16_t key = (uint16_t)dice_below(&random, 65536);
        uint8_t cipher[LONGEST];
        uint8_t expected[LONGEST + 1] = {0};
        uint8_t plain[LONGEST + 1] = {0};
        uint16_t r = key;
        for (size_t i = 0; i < len; i++) {
            cipher[i] = (uint8_t)dice_below(&random, 256);
            expected[i] = (uint8_t)(cipher[i] ^ r >> 8);
            r = (uint16_t)((uint32_t)(cipher[i] + r) * 52845U + 22719U);
        }
        uint8_t *guarded = guarded_copy(&room, span_of(cipher, len));
        type1_decrypt(span_of(guarded, len), key, plain);
        assert_memory_equal(plain, expected, sizeof plain);
        type1_decrypt(span_of(guarded, len), key, guarded);
        assert_memory_equal(guarded, expected, len);
    }
}

int main(int argc, char **argv) {
    path_count = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 10) : path_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_paths_give_the_same_result),
        cmocka_unit_test(the_fast_path_draws_to_the_edge_of_the_range),
        cmocka_unit_test(decryption_matches_a_plain_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
