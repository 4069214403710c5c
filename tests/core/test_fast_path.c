/* The fast path against the exact interpreter. An argument sets the number of fonts. */
#include "charstring/fast/fast.h"
#include "tests/core/glyph_generator.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Each INDEX ends at a page that cannot be read. */
enum { PART_COUNT = 3, PART_ROOM = 1 << 20 };

typedef struct {
    uint32_t fonts;
    uint8_t *ends[PART_COUNT];
} setting;

typedef struct {
    check_result result;
    bool complete;
    uint8_t reached[2][GENERATED_SUBRS];
    glyph_proof proofs[GENERATED_GLYPHS];
} outcome;

static int make_guard_pages(void **state) {
    setting *set = *state;
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    for (size_t i = 0; i < PART_COUNT; i++) {
        uint8_t *room = mmap(NULL, PART_ROOM + page, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (room == MAP_FAILED || mprotect(room + PART_ROOM, page, PROT_NONE) != 0) {
            return 1;
        }
        set->ends[i] = room + PART_ROOM;
    }
    return 0;
}

static cff_index read_before_guard(scan *s, uint8_t *end, bytes part, bool cff2) {
    cff_index index;
    cursor c = {.in = span_of(memcpy(end - part.len, part.data, part.len), part.len)};
    assert_true(index_read(s, &c, cff2, "INDEX", &index));
    return index;
}

static void run(const setting *set, const generated_font *parts, bool cff2,
                const scan_config *config, outcome *out) {
    scan s;
    *out = (outcome){.complete = false};
    scan_begin(&s, config, PART_ROOM);
    variation_store store = {0};
    bytes store_bytes = tokens_hex(TWO_REGION_STORE);
    assert_true(!cff2 ||
                variation_store_read(&s, &(cursor){.in = bytes_span(store_bytes)}, &store));
    const cs_subrs local = {read_before_guard(&s, set->ends[0], parts->local, cff2),
                            out->reached[0]};
    const cs_subrs global = {read_before_guard(&s, set->ends[1], parts->global, cff2),
                             out->reached[1]};
    const cs_font font = {.cff2 = cff2,
                          .glyphs = read_before_guard(&s, set->ends[2], parts->glyphs, cff2),
                          .global = &global,
                          .privates = &(cs_private){.subrs = &local},
                          .private_count = 1,
                          .charset = &(cff_charset){0},
                          .store = &store};
    out->complete = cs_check_glyphs(&s, &font);
    glyph_proof *proofs = fast_prove_glyphs(&s, &font);
    if (proofs) {
        memcpy(out->proofs, proofs, sizeof out->proofs);
    }
    scan_free(&s, proofs);
    variation_store_free(&s, &store);
    bytes_free(&store_bytes);
    scan_finish(&s);
    out->result = s.result;
}

static bool same_outcome(const outcome *a, const outcome *b) {
    const check_result *x = &a->result;
    const check_result *y = &b->result;
    bool same = x->work == y->work && x->finding_count == y->finding_count &&
                a->complete == b->complete &&
                memcmp(x->occurrences, y->occurrences, sizeof x->occurrences) == 0 &&
                (!a->complete || memcmp(a->reached, b->reached, sizeof a->reached) == 0);
    for (size_t i = 0; same && i < x->finding_count; i++) {
        const finding *f = &x->findings[i];
        const finding *g = &y->findings[i];
        same = f->rule == g->rule && f->offset == g->offset && f->glyph == g->glyph &&
               f->count == g->count;
    }
    return same;
}

typedef struct {
    size_t proven;
    unsigned flaws;
} tally;

static void compare_engines(const setting *set, uint32_t seed, bool cff2, tally *seen) {
    generated_font parts = generate_font(seed, cff2);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.limits.locations = 1; /* so that flaws are counted from proofs */
    options.scan.limits.glyph_work = seed % 5 ? 20000 : 150;
    options.scan.engine = ENGINE_EXACT;
    outcome exact;
    run(set, &parts, cff2, &options.scan, &exact);
    for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
        outcome fast;
        options.scan.engine = engine;
        options.scan.threads = seed % 50 ? 1 : 3;
        options.scan.bytes_per_thread = 1;
        run(set, &parts, cff2, &options.scan, &fast);
        if (!same_outcome(&exact, &fast)) {
            fail_msg("seed %u, engine %d: not what the exact interpreter finds", seed, (int)engine);
        }
        for (size_t i = 0; i < GENERATED_GLYPHS; i++) {
            seen[engine].proven += fast.proofs[i].work != 0;
            seen[engine].flaws |= fast.proofs[i].flaws;
        }
        result_free(&fast.result);
    }
    result_free(&exact.result);
    bytes_free(&parts.glyphs);
    bytes_free(&parts.local);
    bytes_free(&parts.global);
}

static void compare_many(const setting *set, bool cff2) {
    tally seen[ENGINE_EXACT] = {{0}};
    for (uint32_t seed = 1; seed <= set->fonts; seed++) {
        compare_engines(set, seed, cff2, seen);
    }
    /* Agreeing by proving nothing does not count. */
    for (size_t engine = 0; engine < COUNT_OF(seen); engine++) {
        const size_t glyphs = (size_t)set->fonts * GENERATED_GLYPHS;
        assert_in_range(seen[engine].proven, glyphs / 6, glyphs - 1);
        assert_int_equal(seen[engine].flaws, (1U << FLAW_COUNT) - 1);
    }
}

static void type_2_glyphs_give_the_same_result(void **state) {
    compare_many(*state, false);
}

static void cff2_glyphs_give_the_same_result(void **state) {
    compare_many(*state, true);
}

int main(int argc, char **argv) {
    setting set = {.fonts = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 10) : 1500};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(type_2_glyphs_give_the_same_result,
                                                 make_guard_pages, NULL, &set),
        cmocka_unit_test_prestate_setup_teardown(cff2_glyphs_give_the_same_result, make_guard_pages,
                                                 NULL, &set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
