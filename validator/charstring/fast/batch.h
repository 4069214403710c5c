/* Proves glyphs a batch at a time. Each stage is one loop over the whole batch, with hardly a
 * branch that depends on the font. */
#ifndef CFFGUARD_CHARSTRING_FAST_BATCH_H
#define CFFGUARD_CHARSTRING_FAST_BATCH_H

#include "charstring/fast/hint_rounds.h"
#include "charstring/fast/paths.h"
#include "charstring/fast/presummary.h"

/* Takes glyphs from `*next` on. */
FAST_STAGE void begin_batch(prover *p, size_t *next, size_t end) {
    listed_glyph *glyph = p->batch;
    size_t number = *next;
    for (size_t bytes = 0; number < end && glyph < p->batch + BATCH_SIZE && bytes < BATCH_BYTES;
         number++) {
        if (LIKELY(hints_begin(p, (uint32_t)number, glyph))) {
            bytes += (size_t)glyph++->work;
        }
    }
    *next = number;
    p->batch_end = glyph;
}

/* The path has begun in a CFF subroutine, whose rest has just been listed. If that ends well and
 * leaves no operands, it can count as part of the glyph, and the glyph needs no walk. */
FAST_INLINE void merge_with_caller(const op_list *list, list_size *size, listed_glyph *glyph) {
    const size_t end = size->ops - 1;
    const bool returns = list->codes[end - 1] == OP_RETURN && list_operands(list, end - 1) == 0;
    if (list->codes[end] == CODE_END && list_operands(list, end) == 0 &&
        (returns || list->codes[end - 1] == OP_ENDCHAR)) {
        size->ops -= 1U + returns;
        glyph->open_calls = 0;
        glyph->deepest_call--;
    }
}

FAST_INLINE bool list_path(prover *p, list_size *size, listed_glyph *glyph) {
    op_list *list = &p->list;
    const bool cff2 = p->plan->cff2;
    const hint_reader *h = &glyph->hints;
    memcpy(&list->masks[size->masks], h->masks, sizeof h->masks);
    size->masks += h->mask_count;
    prefetch_near(h->path[0].next, BATCH_BYTES - STRIDE);
    while (UNLIKELY(glyph->open_calls > 0) && only_returns(h->path[glyph->open_calls], cff2)) {
        glyph->open_calls--;
    }
    for (size_t level = glyph->open_calls;; level--) {
        if (UNLIKELY(
                !split_stretch(p, size, h->path[level], glyph->stems.mask_size, BATCH_BYTES))) {
            return false;
        }
        if (LIKELY(level == 0)) {
            return true;
        }
        if (glyph->open_calls == 1 && !cff2) {
            merge_with_caller(list, size, glyph);
        }
    }
}

FAST_INLINE void give_up(listed_glyph *glyph) {
    glyph->work = 0;
    glyph->needs_walk = true;
}

FAST_STAGE void list_paths(prover *p) {
    list_size size = list_clear(&p->list);
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        glyph->begin = size;
        if (UNLIKELY(!list_path(p, &size, glyph))) {
            give_up(glyph);
            size = glyph->begin;
        }
        glyph->end = size;
        glyph->moved = size.moved - glyph->begin.moved;
    }
    p->list.size = size;
}

FAST_STAGE void judge_hints(prover *p) {
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        if (LIKELY(glyph->work) && UNLIKELY(!masks_judge_listed(p, glyph))) {
            give_up(glyph);
        }
    }
}

FAST_STAGE uint64_t walk_cff_glyph(prover *p, listed_glyph *glyph) {
    return walk_glyph(p, false, glyph);
}

FAST_INLINE void store_proof(const prover *p, const listed_glyph *glyph, uint64_t work) {
    if (LIKELY(work >> 24 == 0)) {
        p->plan->proofs[glyph->number] =
            (glyph_proof){work & 0xFFFFFF, stem_bits_flaws(&glyph->stems) & 0xFF};
    }
}

FAST_STAGE void finish_cff_batch(prover *p) {
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        if (LIKELY(!glyph->needs_walk)) {
            const bool in_range = travel_is_in_range(glyph->moved + glyph->call_moved);
            store_proof(p, glyph, in_range ? glyph->work + glyph->call_work : 0);
        } else if (glyph->work) {
            store_proof(p, glyph, walk_cff_glyph(p, glyph));
        }
    }
}

/* A blend makes each operator depend on the one before, so all are walked. */
FAST_STAGE void finish_cff2_batch(prover *p) {
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        if (LIKELY(glyph->work)) {
            store_proof(p, glyph, walk_glyph(p, true, glyph));
        }
    }
}

static inline void prove_batch(prover *p) {
    hints_read(p);
    list_paths(p);
    if (p->plan->cff2) {
        judge_hints(p);
        finish_cff2_batch(p);
        return;
    }
    paths_find_calls(p);
    judge_hints(p);
    paths_replace_calls(p);
    paths_check(p);
    finish_cff_batch(p);
}

/* Takes shares of the subroutines, and then of the glyphs, until there are none left. */
static inline void prove_shares(prover *p) {
    proof_plan *plan = p->plan;
    const size_t glyphs = plan->font->glyphs.count;
    size_t glyph = 0;
    p->allowance = plan->presummary_allowance;
    presummarise_subrs(p);
    p->spent = (uint64_t)(plan->presummary_allowance - p->allowance);
    p->allowance = plan->allowance;
    while (p->allowance > 0 &&
           (glyph = atomic_fetch_add(&plan->next_glyph, plan->share)) < glyphs) {
        const size_t end = glyphs - glyph < plan->share ? glyphs : glyph + plan->share;
        while (glyph < end) {
            begin_batch(p, &glyph, end);
            prove_batch(p);
        }
    }
    p->spent += (uint64_t)(plan->allowance - p->allowance);
}

#endif
