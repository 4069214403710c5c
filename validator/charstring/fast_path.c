/* A glyph from its first moveto on. Only operators are visited; numbers are counted, not read. */
#include "charstring/fast_hints.h"

/* The token before byte `at` of the block, or NULL if the frame has passed none in the path. */
FAST_INLINE const uint8_t *token_before(const fast_frame *frame, size_t at) {
    const uint64_t before = frame->starts & (at < BLOCK ? bits_below(at) : UINT64_MAX);
    return LIKELY(before) ? frame->block + highest_bit(before) : frame->earlier_token;
}

/* False unless the token is a number written as an integer. */
FAST_INLINE bool read_literal(const prover *p, const uint8_t *token, int32_t *out) {
    const uint8_t lead = *token;
    const int32_t as_short = short_number(token);
    const int32_t as_small = small_number(p->plan, token);
    *out = lead == NUMBER_SHORT ? as_short : as_small;
    return (lead == NUMBER_SHORT) | (lead >= 32 && lead != NUMBER_FIXED);
}

/* What a blend at `at` would take for its count: the token before it, or the last of the subroutine
 * that this token called. */
FAST_INLINE uint32_t count_before(const prover *p, size_t at) {
    const uint8_t *token = token_before(p->frame, at);
    if (UNLIKELY(!token)) {
        return p->literal;
    }
    const uint32_t lead = *token;
    if (LIKELY(lead >= ONE_BYTE_ZERO && lead < FIRST_PAIR_LEAD)) {
        return lead - ONE_BYTE_ZERO;
    }
    return lead == OP_CALLSUBR || lead == OP_CALLGSUBR ? p->literal : NO_LITERAL;
}

FAST_INLINE step pass_blend(prover *p, uint32_t count) {
    const size_t needed = count * (p->regions + 1) + 1;
    if (count == NO_LITERAL || p->regions == NO_REGIONS || needed > p->depth) {
        return STEP_UNPROVEN;
    }
    const size_t spare = p->depth - needed;
    tolerate(p->frame,
             spare < TOLERANCE_ZERO ? UINT32_MAX << (TOLERANCE_ZERO - spare) : UINT32_MAX);
    p->depth = spare + count;
    return STEP_ON;
}

/* The operator clears the stack; `fits` has a bit for each count of operands that is clean. */
FAST_INLINE step pass_clearing(prover *p, uint64_t fits, uint8_t flags) {
    /* Every operator's counts repeat after 12. */
    const size_t count = p->depth < 36 ? p->depth : 24 + p->depth % 12;
    absorb(p->frame, (uint32_t)(fits << TOLERANCE_ZERO >> count), SUMMARY_CLEARS | flags, 0);
    p->depth = 0;
    return step_if(fits >> count & 1, STEP_ON);
}

FAST_INLINE step pass_return(prover *p, size_t at) {
    if (p->frame == p->frames) {
        return step_if(p->cff2 && p->depth == 0, STEP_ENDED);
    }
    p->literal = p->cff2 ? count_before(p, at) : NO_LITERAL;
    close_frame(p);
    return STEP_SWITCHED;
}

FAST_INLINE step pass_flex(prover *p, uint8_t second_byte) {
    const op_info *op = op_lookup(ESCAPED + (uint32_t)second_byte);
    /* In CFF2 a flex's depth is held against BlueShift, which takes its values. */
    return !p->cff2 && op->kind == KIND_DRAW ? pass_clearing(p, (uint64_t)1 << op->least, 0)
                                             : STEP_UNPROVEN;
}

/* Every operator that the loop in pass_operators() does not settle by itself. */
FAST_INLINE step pass_other(prover *p, size_t at) {
    const uint8_t *token = p->frame->block + at;
    const uint8_t code = *token % ESCAPED;
    int32_t number = 0;
    if (UNLIKELY(!within_stack(p))) {
        return STEP_UNPROVEN;
    }
    if (code == OP_CALLSUBR || code == OP_CALLGSUBR) {
        const uint8_t *previous = token_before(p->frame, at);
        if (UNLIKELY(!previous || !read_literal(p, previous, &number) || p->depth == 0)) {
            return STEP_UNPROVEN;
        }
        p->depth--;
        return call_subr(p, code == OP_CALLGSUBR, number, token + 1, 0);
    }
    if (code == OP_BLEND) {
        return pass_blend(p, count_before(p, at));
    }
    if (code == OP_RETURN && !p->cff2) {
        return token + 1 == p->frame->end ? pass_return(p, at) : STEP_UNPROVEN;
    }
    if (code == OP_ENDCHAR && !p->cff2) {
        return pass_clearing(p, 1, 0) == STEP_ON ? end_glyph(p, token + 1) : STEP_UNPROVEN;
    }
    if (code == OP_ESCAPE) {
        return pass_flex(p, token[1]);
    }
    const bool moves = code == OP_RMOVETO || code == OP_HMOVETO || code == OP_VMOVETO;
    return pass_clearing(p, p->plan->fits[code], moves ? SUMMARY_OPENS : 0);
}

/* Passes the operators that are left in the frame's block. */
FAST_INLINE step pass_operators(prover *p) {
    static const uint64_t none_fits[ESCAPED] = {0};
    fast_frame *frame = p->frame;
    const uint8_t *bytes = frame->block;
    const uint64_t numbers = frame->tokens.numbers;
    uint64_t operators = frame->tokens.operators;
    while (operators) {
        /* A subroutine's first clearing operator also decides the tolerance of its summary. */
        const uint64_t *fits = frame->flags & SUMMARY_CLEARS ? p->plan->fits : none_fits;
        size_t bottom = frame->passed - p->depth; /* counted in numbers of the block */
        size_t seen = 0;
        size_t at = 0;
        for (;;) {
            at = (size_t)__builtin_ctzll(operators);
            seen = (size_t)__builtin_popcountll(numbers & bits_below(at));
            const size_t count = seen - bottom;
            if (UNLIKELY(count >= 64 || !(fits[bytes[at] % ESCAPED] >> count & 1))) {
                break;
            }
            bottom = seen;
            operators &= operators - 1;
            if (!operators) {
                frame->passed = seen;
                p->depth = 0;
                return STEP_ON;
            }
        }
        p->depth = seen - bottom;
        frame->passed = seen;
        frame->tokens.operators = operators &= operators - 1;
        const step taken = pass_other(p, at);
        if (taken != STEP_ON) {
            return taken;
        }
    }
    return STEP_ON;
}

FAST_INLINE bool read_block(prover *p, classifier classify) {
    fast_frame *frame = p->frame;
    const size_t left = (size_t)(frame->end - frame->next);
    frame->earlier_token =
        frame->starts ? frame->block + highest_bit(frame->starts) : frame->earlier_token;
    frame->block = frame->next;
    frame->next += left < BLOCK ? left : BLOCK;
    frame->tokens = tokenize(classify, frame->block, left, frame->tokens.spill, p->stems.mask_size);
    frame->starts = frame->tokens.operators | frame->tokens.numbers;
    frame->passed = 0;
    uint64_t masks = frame->tokens.masks;
    if (masks) {
        if (UNLIKELY(p->stems.count == 0)) {
            return false;
        }
        frame->tolerance = 0;
        for (; masks; masks &= masks - 1) {
            check_hintmask(p, frame->block + __builtin_ctzll(masks) + 1);
        }
    }
    return true;
}

FAST_INLINE step pass_frame(prover *p, classifier classify) {
    fast_frame *frame = p->frame;
    for (;;) {
        const step taken = pass_operators(p);
        if (taken != STEP_ON) {
            return taken;
        }
        p->depth += (size_t)__builtin_popcountll(frame->tokens.numbers) - frame->passed;
        if (frame->next >= frame->end) {
            const bool whole = p->cff2 && frame->next == frame->end && frame->tokens.spill == 0;
            return whole && within_stack(p) ? pass_return(p, BLOCK) : STEP_UNPROVEN;
        }
        if (!read_block(p, classify)) {
            return STEP_UNPROVEN;
        }
    }
}

FAST_INLINE glyph_proof prove_glyph(prover *p, classifier classify, uint32_t glyph) {
    const cs_font *font = p->plan->font;
    const uint32_t selected = font->private_of_glyph ? font->private_of_glyph[glyph] : 0;
    if (selected >= font->private_count) {
        return (glyph_proof){0};
    }
    p->local = &p->plan->locals[p->plan->local_of[selected]];
    use_regions(p, font->privates[selected].vsindex);
    p->work = GLYPH_COST;
    p->depth = 0;
    stem_bits_begin(&p->stems);
    step taken = open_frame(p, p->frames, p->plan->glyphs, glyph) ? prove_hints(p) : STEP_UNPROVEN;
    p->frames[0].flags |= SUMMARY_CLEARS;
    while (taken == STEP_ON || taken == STEP_SWITCHED) {
        taken = pass_frame(p, classify);
    }
    if (taken != STEP_ENDED || p->work >> 24) {
        return (glyph_proof){0};
    }
    return (glyph_proof){p->work & 0xFFFFFF, stem_bits_flaws(&p->stems) & 0xFF};
}

FAST_INLINE void prove_batches(prover_thread *thread, classifier classify, bool cff2) {
    proof_plan *plan = thread->plan;
    const uint64_t glyphs = plan->font->glyphs.count;
    prover p = {.plan = plan,
                .summaries = thread->summaries,
                .allowance = thread->allowance,
                .stack_limit = cff2 ? CFF2_STACK_LIMIT : TYPE_2_STACK_LIMIT,
                .cff2 = cff2};
    uint64_t glyph = 0;
    while (p.allowance > 0 && (glyph = atomic_fetch_add(&plan->next_glyph, plan->batch)) < glyphs) {
        const uint64_t end = glyphs - glyph < plan->batch ? glyphs : glyph + plan->batch;
        for (; glyph < end; glyph++) {
            plan->proofs[glyph] = prove_glyph(&p, classify, (uint32_t)glyph);
        }
    }
}

void fast_prove_portably(prover_thread *thread) {
    prove_batches(thread, classify_portably, thread->plan->font->cff2);
}

#ifdef FAST_HAS_AVX2
TARGET_AVX2 void fast_prove_with_avx2(prover_thread *thread) {
    prove_batches(thread, classify_with_avx2, thread->plan->font->cff2);
}
#endif
