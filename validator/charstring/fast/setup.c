/* Decides whether the fast path pays for a font, and plans its work. */
#include "charstring/fast/plan.h"

#include "charstring/machine.h"

enum {
    DEFAULT_BYTES_PER_THREAD = 1 << 19,
    FULL_SHARE = 512,
    MAX_PRIVATES = 256,
    /* Far more than the exact interpreter allocates, so that no finding depends on the engine. */
    MEMORY_TO_SPARE = 64 << 20,
    MAX_THREAD_MEMORY = 32 << 20,
};

typedef struct {
    proof_plan plan;
    uint64_t slot_count, subr_bytes;
    uint8_t locals_of[MAX_PRIVATES];
    code_table tables[]; /* glyphs, global subroutines, then each set of local ones */
} preparation;

static void prepare_table(code_table *table, const cff_index *index) {
    const span data = index->data;
    *table = (code_table){.index = *index, .bias = subr_bias(index->count)};
    table->tail_start = data.len > TAIL_LENGTH ? data.len - TAIL_LENGTH : 0;
    if (data.len > 0) {
        memcpy(table->tail, data.bytes + table->tail_start, data.len - table->tail_start);
    }
}

/* Subroutines that a fault hides count as none: a call is then the exact interpreter's business. */
static void prepare_subrs(preparation *ready, code_table *table, const cs_subrs *subrs) {
    const cs_subrs none = {.reached = NULL};
    subrs = subrs ? subrs : &none;
    prepare_table(table, &subrs->index);
    table->reached = subrs->reached;
    table->first_slot = (uint32_t)ready->slot_count;
    ready->slot_count += subrs->index.count;
    ready->subr_bytes += subrs->index.data.len;
}

static void prepare_locals(preparation *ready, const cs_font *font) {
    uint32_t *distinct = &ready->plan.local_count;
    for (uint32_t i = 0; i < font->private_count; i++) {
        uint32_t first = 0;
        while (font->privates[first].subrs != font->privates[i].subrs) {
            first++;
        }
        ready->locals_of[i] = first < i ? ready->locals_of[first] : (uint8_t)(*distinct + 1);
        if (first == i) {
            prepare_subrs(ready, &ready->tables[2 + (*distinct)++], font->privates[i].subrs);
        }
    }
}

static preparation *prepare(scan *s, const cs_font *font) {
    preparation *ready =
        scan_alloc(s, 1, sizeof *ready + (2 + (size_t)font->private_count) * sizeof(code_table));
    if (!ready) {
        return NULL;
    }
    prepare_table(&ready->tables[0], &font->glyphs);
    prepare_subrs(ready, &ready->tables[1], font->global);
    prepare_locals(ready, font);
    proof_plan *plan = &ready->plan;
    plan->font = font;
    plan->glyphs = &ready->tables[0];
    plan->global = &ready->tables[1];
    plan->locals_of = ready->locals_of;
    plan->slot_count = (uint32_t)ready->slot_count;
    plan->cff2 = font->cff2;
    atomic_init(&plan->next_glyph, 0);
    return ready;
}

static size_t count_threads(const scan_config *config, const cs_font *font) {
    const size_t each =
        config->bytes_per_thread ? config->bytes_per_thread : DEFAULT_BYTES_PER_THREAD;
    const size_t worthwhile = font->glyphs.data.len / each;
    const size_t allowed = config->threads < MAX_THREADS ? config->threads : MAX_THREADS;
    const size_t threads = worthwhile < allowed ? worthwhile : allowed;
    return threads ? threads : 1;
}

/* None of this work is charged, so it is held to a multiple of the font's size, and to what the
 * fonts before have left: those of a FontSet can all share the same costly subroutines. */
static void set_allowances(const scan *s, preparation *ready, size_t threads) {
    const cff_index *glyphs = &ready->plan.font->glyphs;
    const uint64_t glyph_cost = glyphs->data.len + (uint64_t)GLYPH_COST * glyphs->count;
    const uint64_t ample = 16 * (glyph_cost + ready->subr_bytes);
    const uint64_t affordable = scan_trial_work_left(s) / threads;
    const uint64_t allowance = ample < affordable ? ample : affordable;
    /* A CFF2 summary holds for one number of regions, which only a glyph can give. */
    const bool presummary_pays = !ready->plan.cff2 && ready->subr_bytes <= 2 * glyph_cost;
    const uint64_t for_presummary = 4 * glyph_cost < allowance ? 4 * glyph_cost : allowance;
    ready->plan.allowance = (int64_t)allowance;
    ready->plan.presummary_allowance = presummary_pays ? (int64_t)for_presummary : 0;
}

static bool pays(const scan *s, preparation *ready, size_t threads) {
    const uint64_t glyphs = ready->plan.font->glyphs.count;
    /* Clearing summaries is not charged, so many small fonts must not each clear a large table. */
    if (ready->slot_count > 256 + 16 * glyphs || ready->slot_count > MAX_THREAD_MEMORY ||
        ready->plan.local_count > UINT8_MAX) {
        return false;
    }
    const uint64_t memory = workers_memory(&ready->plan, threads);
    return memory <= MAX_THREAD_MEMORY &&
           memory + glyphs * sizeof(glyph_proof) + MEMORY_TO_SPARE / 2 <= scan_memory_left(s);
}

static glyph_proof *prove(scan *s, preparation *ready) {
    proof_plan *plan = &ready->plan;
    const uint32_t glyphs = plan->font->glyphs.count;
    const size_t threads = count_threads(s->config, plan->font);
    plan->proofs = pays(s, ready, threads) ? scan_alloc(s, glyphs, sizeof(glyph_proof)) : NULL;
    plan->share = threads > 1 && glyphs / threads < FULL_SHARE ? 1 : FULL_SHARE;
    set_allowances(s, ready, threads);
    if (plan->proofs && !workers_prove(s, plan, threads)) {
        scan_free(s, plan->proofs);
        return NULL;
    }
    return plan->proofs;
}

glyph_proof *fast_prove_glyphs(scan *s, const cs_font *font) {
    if (s->config->engine == ENGINE_EXACT || s->halted || font->design.masters ||
        font->private_count == 0 || font->private_count > MAX_PRIVATES ||
        scan_memory_left(s) < MEMORY_TO_SPARE) {
        return NULL;
    }
    preparation *ready = prepare(s, font);
    glyph_proof *proofs = ready ? prove(s, ready) : NULL;
    scan_free(s, ready);
    return proofs;
}
