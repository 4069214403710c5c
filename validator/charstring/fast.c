/* Decides whether the fast path pays for a font, prepares it, and spreads it over threads. */
#include "charstring/fast_prover.h"

#include <pthread.h>

enum {
    MAX_THREADS = 16,
    DEFAULT_BYTES_PER_THREAD = 1 << 19,
    GLYPHS_PER_BATCH = 512,
    MAX_PRIVATES = 256, /* a summary names its local subroutines in one byte */
    /* Far more than the exact interpreter allocates, so that no finding depends on the engine. */
    MEMORY_TO_SPARE = 64 << 20,
    MAX_SUMMARIES_SIZE = 32 << 20,
};

typedef struct {
    proof_plan plan;
    size_t summary_count, code_size;
    uint8_t local_of[MAX_PRIVATES];
    code_table tables[]; /* glyphs, global subroutines, then each set of local ones */
} preparation;

static void prepare_table(preparation *ready, code_table *table, const cff_index *index) {
    const span data = index->data;
    *table = (code_table){.index = *index, .bias = subr_bias(index->count)};
    table->tail_start = data.len > TAIL_LENGTH ? data.len - TAIL_LENGTH : 0;
    if (data.len > 0) {
        memcpy(table->tail, data.bytes + table->tail_start, data.len - table->tail_start);
    }
    ready->code_size += data.len;
}

/* Subroutines that a fault hides count as none: a call is then the exact interpreter's business. */
static void prepare_subrs(preparation *ready, code_table *table, const cs_subrs *subrs) {
    const cs_subrs none = {.reached = NULL};
    subrs = subrs ? subrs : &none;
    prepare_table(ready, table, &subrs->index);
    table->reached = subrs->reached;
    table->first_summary = ready->summary_count;
    ready->summary_count += subrs->index.count;
}

static void prepare_locals(preparation *ready, const cs_font *font) {
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < font->private_count; i++) {
        uint32_t first = 0;
        while (font->privates[first].subrs != font->privates[i].subrs) {
            first++;
        }
        ready->local_of[i] = first < i ? ready->local_of[first] : (uint8_t)distinct;
        if (first == i) {
            prepare_subrs(ready, &ready->tables[2 + distinct++], font->privates[i].subrs);
        }
    }
}

static void prepare_operators(proof_plan *plan) {
    const size_t most = plan->font->cff2 ? 63 : TYPE_2_STACK_LIMIT;
    for (uint32_t code = 0; code < ESCAPED; code++) {
        const op_info *op = op_lookup(code);
        const bool in_path = op->kind == KIND_MOVE || op->kind == KIND_DRAW;
        for (size_t count = 0; in_path && count <= most; count++) {
            plan->fits[code] |= (uint64_t)op_fits(op, count) << count;
        }
    }
    plan->fits[OP_HINTMASK] = 1;
}

static void prepare_numbers(proof_plan *plan) {
    memset(plan->lengths, 1, sizeof plan->lengths);
    for (int lead = 32; lead < FIRST_PAIR_LEAD; lead++) {
        plan->integers[lead] = (integer_form){(int16_t)(lead - ONE_BYTE_ZERO), 0, 0, true};
    }
    for (int i = 0; i < 4; i++) {
        const int16_t base = (int16_t)(i * 256 + 108);
        plan->integers[FIRST_PAIR_LEAD + i] = (integer_form){base, 1, 0, true};
        plan->integers[FIRST_PAIR_LEAD + 4 + i] = (integer_form){(int16_t)-base, -1, 0, true};
        plan->lengths[FIRST_PAIR_LEAD + i] = plan->lengths[FIRST_PAIR_LEAD + 4 + i] = 2;
    }
    plan->integers[NUMBER_SHORT] = (integer_form){0, 256, 1, true};
    plan->lengths[OP_ESCAPE] = 2;
    plan->lengths[NUMBER_SHORT] = 3;
    plan->lengths[NUMBER_FIXED] = 5;
    for (unsigned lanes = 1; lanes < COUNT_OF(plan->packing); lanes++) {
        uint8_t *shuffle = plan->packing[lanes];
        shuffle[0] = (uint8_t)(2 * __builtin_ctz(lanes));
        shuffle[1] = (uint8_t)(shuffle[0] + 1);
        memcpy(shuffle + 2, plan->packing[lanes & (lanes - 1)], sizeof plan->packing[0] - 2);
    }
}

static preparation *prepare(scan *s, const cs_font *font) {
    preparation *ready =
        scan_alloc(s, 1, sizeof *ready + (2 + (size_t)font->private_count) * sizeof(code_table));
    if (!ready) {
        return NULL;
    }
    prepare_table(ready, &ready->tables[0], &font->glyphs);
    prepare_subrs(ready, &ready->tables[1], font->global);
    prepare_locals(ready, font);
    proof_plan *plan = &ready->plan;
    plan->font = font;
    plan->glyphs = &ready->tables[0];
    plan->global = &ready->tables[1];
    plan->locals = &ready->tables[2];
    plan->local_of = ready->local_of;
    atomic_init(&plan->next_glyph, 0);
    prepare_operators(plan);
    prepare_numbers(plan);
    return ready;
}

typedef struct {
    prover_thread state;
    void (*prove)(prover_thread *thread);
    size_t summary_count;
    pthread_t id;
    bool started;
} worker;

static void *work(void *argument) {
    worker *self = argument;
    memset(self->state.summaries, 0, self->summary_count * sizeof(subr_summary));
    self->prove(&self->state);
    return NULL;
}

static size_t count_threads(const scan_config *config, const cs_font *font) {
    const size_t each =
        config->bytes_per_thread ? config->bytes_per_thread : DEFAULT_BYTES_PER_THREAD;
    const size_t worthwhile = font->glyphs.data.len / each;
    const size_t allowed = config->threads < MAX_THREADS ? config->threads : MAX_THREADS;
    const size_t threads = worthwhile < allowed ? worthwhile : allowed;
    return threads ? threads : 1;
}

static worker first_worker(const scan *s, preparation *ready, size_t threads) {
    /* Real fonts walk little more than their size. */
    const uint64_t ample = 16 * (ready->code_size + 2 * (uint64_t)ready->plan.font->glyphs.count);
    const uint64_t affordable = scan_work_left(s) / 2 / threads;
    worker first = {.state = {.plan = &ready->plan,
                              .allowance = (int64_t)(ample < affordable ? ample : affordable)},
                    .prove = fast_prove_portably,
                    .summary_count = ready->summary_count};
#ifdef FAST_HAS_AVX2
    if (s->config->engine == ENGINE_FASTEST && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
        first.prove = fast_prove_with_avx2;
    }
#endif
    return first;
}

/* A thread that cannot be started is no loss: the others take its batches. */
static void run_workers(const scan *s, preparation *ready, size_t threads,
                        subr_summary *summaries) {
    const uint32_t glyphs = ready->plan.font->glyphs.count;
    ready->plan.batch = glyphs / threads < GLYPHS_PER_BATCH ? 1 : GLYPHS_PER_BATCH;
    const worker first = first_worker(s, ready, threads);
    worker workers[MAX_THREADS];
    for (size_t i = 0; i < threads; i++) {
        workers[i] = first;
        workers[i].state.summaries = summaries + i * ready->summary_count;
        if (ready->plan.font->cff2) {
            blend_summary *after = (void *)(summaries + threads * ready->summary_count);
            workers[i].state.blend_summaries = after + i * ready->summary_count;
        }
        workers[i].started = i > 0 && pthread_create(&workers[i].id, NULL, work, &workers[i]) == 0;
    }
    work(&workers[0]);
    for (size_t i = 1; i < threads; i++) {
        if (workers[i].started) {
            pthread_join(workers[i].id, NULL);
        }
    }
}

static glyph_proof *prove(scan *s, preparation *ready) {
    const cs_font *font = ready->plan.font;
    const size_t threads = count_threads(s->config, font);
    const size_t each = sizeof(subr_summary) + (font->cff2 ? sizeof(blend_summary) : 0);
    const uint64_t summaries_size = (uint64_t)threads * ready->summary_count * each;
    const uint64_t size = summaries_size + (uint64_t)font->glyphs.count * sizeof(glyph_proof);
    /* Clearing summaries is not charged, so many small fonts must not each clear a large table. */
    const bool pays = ready->summary_count <= 256 + 16 * (uint64_t)font->glyphs.count &&
                      summaries_size <= MAX_SUMMARIES_SIZE;
    if (!pays || size + MEMORY_TO_SPARE / 2 > scan_memory_left(s)) {
        return NULL;
    }
    subr_summary *summaries = scan_resize(s, NULL, (size_t)summaries_size, 1);
    ready->plan.proofs = summaries ? scan_alloc(s, font->glyphs.count, sizeof(glyph_proof)) : NULL;
    if (ready->plan.proofs) {
        run_workers(s, ready, threads, summaries);
    }
    scan_free(s, summaries);
    return ready->plan.proofs;
}

glyph_proof *fast_prove_glyphs(scan *s, const cs_font *font) {
    if (s->config->engine == ENGINE_EXACT || s->halted || font->design.masters ||
        font->private_count > MAX_PRIVATES || scan_memory_left(s) < MEMORY_TO_SPARE) {
        return NULL;
    }
    preparation *ready = prepare(s, font);
    glyph_proof *proofs = ready ? prove(s, ready) : NULL;
    scan_free(s, ready);
    return proofs;
}
