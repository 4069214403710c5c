#include "harnesses/support/proofs.h"

#include "charstring/machine.h"
#include "harnesses/support/font_copy.h"
#include "harnesses/support/harness.h"

#include <stdlib.h>

/* What an engine says of a font. */
typedef struct {
    glyph_proof *proofs;
    uint8_t *reached;
} claims;

typedef struct {
    glyph_prover prove;
    scan_config config;
    uint64_t input_size;
    size_t checked;
} audit;

static claims hear_engine(const audit *a, const font_copy *copy) {
    const size_t glyphs = copy->font.glyphs.count;
    const claims said = {fuzz_calloc(glyphs, sizeof(glyph_proof)),
                         fuzz_calloc(copy->subr_count, 1)};
    scan s;
    scan_begin(&s, &a->config, a->input_size);
    memset(copy->reached, 0, copy->subr_count);
    glyph_proof *proofs = a->prove(&s, &copy->font);
    if (proofs) {
        memcpy(said.proofs, proofs, glyphs * sizeof *proofs);
    }
    memcpy(said.reached, copy->reached, copy->subr_count);
    scan_free(&s, proofs);
    scan_finish(&s);
    REQUIRE(s.result.work == 0 && s.result.finding_count == 0, "proving leaves no trace");
    result_free(&s.result);
    return said;
}

static bool interpret(machine *m, uint32_t glyph) {
    machine_begin(m, glyph);
    return machine_run(m, index_item(&m->font->glyphs, glyph));
}

static void require_true_proof(machine *m, uint32_t glyph, glyph_proof proof) {
    const check_result *result = &m->s->result;
    const uint64_t charged = result->work;
    uint64_t expected[RULE_COUNT];
    memcpy(expected, result->occurrences, sizeof expected);
    for (size_t flaw = 0; flaw < FLAW_COUNT; flaw++) {
        expected[flaw_rule((hint_flaw)flaw)] += (unsigned)proof.flaws >> flaw & 1;
    }
    REQUIRE(interpret(m, glyph) && !m->g.seac.used, "a proved glyph runs to its end");
    REQUIRE(m->g.work == proof.work && result->work == charged, "a proof gives the glyph's work");
    REQUIRE(memcmp(expected, result->occurrences, sizeof expected) == 0,
            "a proof gives the glyph's findings");
}

static bool covers(const uint8_t *marks, const uint8_t *fewer, size_t count) {
    uint8_t missing = 0;
    for (size_t i = 0; i < count; i++) {
        missing |= fewer[i] && !marks[i];
    }
    return !missing;
}

/* Sets `sound` for each glyph that runs to its end, and returns their number. */
static size_t judge(audit *a, machine *m, const font_copy *copy, claims said, bool *sound) {
    const uint32_t glyphs = copy->font.glyphs.count;
    const uint64_t most = most_proved_work(&a->config.limits);
    memset(copy->reached, 0, copy->subr_count);
    memset(sound, 0, glyphs * sizeof *sound);
    for (uint32_t glyph = 0; glyph < glyphs; glyph++) {
        const glyph_proof proof = said.proofs[glyph];
        if (proof.work > 0 && proof.work <= most && proof.work <= scan_work_left(m->s)) {
            require_true_proof(m, glyph, proof);
            sound[glyph] = scan_charge(m->s, proof.work, 0);
            a->checked++;
        }
    }
    REQUIRE(covers(said.reached, copy->reached, copy->subr_count),
            "what a proved glyph calls is marked as reached");
    size_t count = 0;
    for (uint32_t glyph = 0; glyph < glyphs; glyph++) {
        if (!sound[glyph] && !m->s->halted) {
            const bool ends = interpret(m, glyph);
            sound[glyph] = scan_charge(m->s, m->g.work, 0) && ends;
        }
        count += sound[glyph];
    }
    REQUIRE(count < glyphs || covers(copy->reached, said.reached, copy->subr_count),
            "only what a glyph calls is marked as reached");
    return count;
}

/* The interpreter allocates a region list's weights when it first needs them, so it gets lists of
 * its own. */
static size_t judge_in_new_scan(audit *a, const font_copy *copy, claims said, bool *sound) {
    variation_store store = *copy->font.store;
    store.lists = fuzz_calloc(store.list_count, sizeof *store.lists);
    for (size_t i = 0; i < store.list_count; i++) {
        store.lists[i] = copy->font.store->lists[i];
        store.lists[i].weights = NULL;
    }
    cs_font font = copy->font;
    font.store = &store;
    scan s;
    scan_begin(&s, &a->config, a->input_size);
    machine *m = machine_new(&s, &font);
    REQUIRE(m, "the harness has memory");
    const size_t count = judge(a, m, copy, said, sound);
    scan_free(&s, m);
    for (size_t i = 0; i < store.list_count; i++) {
        scan_free(&s, store.lists[i].weights);
    }
    free(store.lists);
    scan_finish(&s);
    result_free(&s.result);
    return count;
}

static void forget(claims said) {
    free(said.proofs);
    free(said.reached);
}

/* Engines nearly always say the same, and that needs judging only once. */
static size_t audit_engines(audit *a, const cs_font *font, const bool *wanted, bool *sound) {
    font_copy copy = font_copy_make(font, wanted);
    const size_t proof_bytes = copy.font.glyphs.count * sizeof(glyph_proof);
    claims judged = {.proofs = NULL};
    size_t count = 0;
    for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
        a->config.engine = engine;
        const claims said = hear_engine(a, &copy);
        if (!judged.proofs || memcmp(said.proofs, judged.proofs, proof_bytes) != 0 ||
            memcmp(said.reached, judged.reached, copy.subr_count) != 0) {
            count = judge_in_new_scan(a, &copy, said, sound);
        }
        forget(judged);
        judged = said;
    }
    forget(judged);
    font_copy_free(&copy);
    return count;
}

size_t require_true_proofs(glyph_prover prove, const cs_font *font, scan_config config,
                           uint64_t input_size) {
    /* Copying takes quadratic time, and the fast path stands aside long before. */
    enum { MOST_PRIVATES = 512 };
    const size_t glyphs = font->glyphs.count;
    if (glyphs == 0 || font->private_count > MOST_PRIVATES) {
        return 0;
    }
    audit a = {.prove = prove, .config = config, .input_size = input_size};
    a.config.limits.locations = 1;
    a.config.fail_fast = false;
    bool *wanted = fuzz_calloc(glyphs, sizeof *wanted);
    const size_t count = audit_engines(&a, font, NULL, wanted);
    /* Only without its faulty glyphs does a font show a mark too many. */
    if (count > 0 && count < glyphs) {
        bool *sound = fuzz_calloc(count, sizeof *sound);
        audit_engines(&a, font, wanted, sound);
        free(sound);
    }
    free(wanted);
    return a.checked;
}
