/* A glyph from its first moveto on. Only operators are visited; numbers are counted, not read. */
#include "charstring/fast_hints.h"

#ifdef FAST_HAS_AVX2
#include "charstring/fast_avx2.h"
#endif

/* The last token that starts among `bits` of the block, or failing that before the block. NULL if
 * the frame has passed none in the path. */
FAST_INLINE const uint8_t *last_token(const fast_frame *frame, uint64_t bits) {
    const uint64_t starts = frame->starts & bits;
    return LIKELY(starts) ? frame->block + highest_bit(starts) : frame->earlier_token;
}

/* The token's value, if it can be a blend's count. A call stands for its subroutine's last token.
 */
FAST_INLINE uint32_t literal_of(const prover *p, const uint8_t *token) {
    const uint32_t lead = token ? *token : 0;
    const uint32_t other = lead == OP_CALLSUBR || lead == OP_CALLGSUBR ? p->literal : NO_LITERAL;
    return lead >= ONE_BYTE_ZERO && lead < FIRST_PAIR_LEAD ? lead - ONE_BYTE_ZERO : other;
}

FAST_INLINE uint32_t blend_count(prover *p, size_t at) {
    const uint8_t *token = last_token(p->frame, bits_below(at));
    if (LIKELY(token)) {
        return literal_of(p, token);
    }
    p->frame->literal_in = (uint8_t)p->literal;
    return p->literal;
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

FAST_INLINE step pass_return(prover *p) {
    if (p->frame == p->frames) {
        return step_if(p->cff2 && p->depth == 0, STEP_ENDED);
    }
    p->literal = p->cff2 ? literal_of(p, last_token(p->frame, UINT64_MAX)) : NO_LITERAL;
    close_frame(p);
    return STEP_SWITCHED;
}

FAST_INLINE step pass_call(prover *p, size_t at, bool global) {
    const fast_frame *frame = p->frame;
    const uint8_t *number = last_token(frame, bits_below(at));
    if (UNLIKELY(!number || !p->plan->integers[*number].is_integer || p->depth == 0)) {
        return STEP_UNPROVEN;
    }
    if (p->cff2) {
        const uint64_t before =
            number < frame->block ? 0 : bits_below((size_t)(number - frame->block));
        p->literal = number < frame->block ? NO_LITERAL : literal_of(p, last_token(frame, before));
    }
    p->depth--;
    return call_subr(p, global, integer_value(p->plan, number), frame->block + at + 1, 0);
}

FAST_INLINE step pass_flex(prover *p, uint8_t second_byte) {
    const op_info *op = op_lookup(ESCAPED + (uint32_t)second_byte);
    /* In CFF2 a flex's depth is held against BlueShift, which takes its values. */
    return !p->cff2 && op->kind == KIND_DRAW ? pass_clearing(p, (uint64_t)1 << op->least, 0)
                                             : STEP_UNPROVEN;
}

/* Every operator that pass_plain() does not settle by itself. */
FAST_INLINE step pass_other(prover *p, size_t at) {
    const uint8_t *token = p->frame->block + at;
    const uint8_t code = *token;
    if (UNLIKELY(!within_stack(p))) {
        return STEP_UNPROVEN;
    }
    if ((code == OP_CALLSUBR) | (code == OP_CALLGSUBR)) {
        return pass_call(p, at, code == OP_CALLGSUBR);
    }
    if (code == OP_BLEND && p->cff2) {
        return pass_blend(p, blend_count(p, at));
    }
    if (code == OP_RETURN && !p->cff2) {
        return token + 1 == p->frame->end ? pass_return(p) : STEP_UNPROVEN;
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

/* Passes path operators with the right number of operands, which is nearly all there are, and
 * returns the operators from the first other one on. */
FAST_INLINE uint64_t pass_plain(prover *p, uint64_t operators) {
    fast_frame *frame = p->frame;
    const uint64_t *fits = p->plan->fits;
    const uint8_t *bytes = frame->block;
    const uint64_t numbers = frame->tokens.numbers;
    /* Counted in numbers of the block, so a count of 64 or more can only be the first. */
    size_t bottom = frame->passed - p->depth;
    size_t seen = (size_t)__builtin_popcountll(numbers & (operators ^ (operators - 1)));
    /* A subroutine's first clearing operator also decides the tolerance of its summary. */
    if (LIKELY(frame->flags & SUMMARY_CLEARS && seen - bottom < BLOCK)) {
        while (fits[bytes[__builtin_ctzll(operators)]] >> (seen - bottom) % BLOCK & 1) {
            bottom = seen;
            operators &= operators - 1;
            if (!operators) {
                break;
            }
            seen = (size_t)__builtin_popcountll(numbers & (operators ^ (operators - 1)));
        }
    }
    p->depth = seen - bottom;
    frame->passed = seen;
    /* Keeps the compiler from carrying the loop's other values out of it, at a cost in each round.
     */
    __asm__("" : "+r"(operators));
    return operators;
}

FAST_INLINE step pass_operators(prover *p) {
    fast_frame *frame = p->frame;
    uint64_t operators = frame->tokens.operators;
    while (operators && (operators = pass_plain(p, operators)) != 0) {
        const size_t at = (size_t)__builtin_ctzll(operators);
        frame->tokens.operators = operators &= operators - 1;
        const step taken = pass_other(p, at);
        if (taken != STEP_ON) {
            return taken;
        }
    }
    return STEP_ON;
}

/* Writes the first few without asking how many there are, which could not be predicted. */
FAST_INLINE void list_masks(prover *p, const uint8_t *block, uint64_t masks) {
    const uint64_t never_empty = (uint64_t)1 << 63;
    const uint8_t **next = p->masks + p->mask_count;
    p->mask_count += (size_t)__builtin_popcountll(masks);
    do {
        next[0] = block + 1 + __builtin_ctzll(masks | never_empty);
        masks &= masks - 1;
        next[1] = block + 1 + __builtin_ctzll(masks | never_empty);
        masks &= masks - 1;
        next[2] = block + 1 + __builtin_ctzll(masks | never_empty);
        masks &= masks - 1;
        next += 3;
    } while (UNLIKELY(masks));
    if (UNLIKELY(p->mask_count >= MASK_BATCH)) {
        check_hintmasks(p);
    }
}

FAST_INLINE bool read_block(prover *p, classifier classify) {
    fast_frame *frame = p->frame;
    const size_t left = (size_t)(frame->end - frame->next);
    const size_t size = left < BLOCK ? left : BLOCK;
    __builtin_prefetch(frame->next + PREFETCH_DISTANCE, 0, 3);
    const block_tokens tokens = tokenize(classify, p->plan->lengths, frame->next, size,
                                         frame->tokens.spill, p->stems->mask_size);
    frame->earlier_token = last_token(frame, UINT64_MAX);
    frame->block = frame->next;
    frame->next += size;
    frame->tokens = tokens;
    frame->starts = tokens.operators | tokens.numbers;
    frame->passed = 0;
    frame->tolerance &= tokens.masks ? 0 : UINT32_MAX;
    if (p->stems->count == 0) {
        return !tokens.masks;
    }
    list_masks(p, frame->block, tokens.masks);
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
            return whole && within_stack(p) ? pass_return(p) : STEP_UNPROVEN;
        }
        if (!read_block(p, classify)) {
            return STEP_UNPROVEN;
        }
    }
}

FAST_INLINE glyph_proof prove_glyph(prover *p, kernels use, hint_reader hints, uint32_t glyph) {
    const cs_font *font = p->plan->font;
    const uint32_t selected = font->private_of_glyph ? font->private_of_glyph[glyph] : 0;
    if (selected >= font->private_count) {
        return (glyph_proof){0};
    }
    p->local_number = p->plan->local_of[selected];
    p->local = &p->plan->locals[p->local_number];
    use_regions(p, font->privates[selected].vsindex);
    p->work = GLYPH_COST;
    p->depth = p->mask_count = 0;
    stem_bits_begin(p->stems);
    step taken = open_frame(p, p->frames, p->plan->glyphs, glyph) ? prove_hints(p, use, hints)
                                                                  : STEP_UNPROVEN;
    p->frames[0].flags |= SUMMARY_CLEARS;
    if (taken != STEP_UNPROVEN) {
        __builtin_prefetch(p->frames[0].end + PREFETCH_DISTANCE, 0, 3);
    }
    while (taken == STEP_ON || taken == STEP_SWITCHED) {
        taken = pass_frame(p, use.classify);
    }
    check_hintmasks(p);
    if (taken != STEP_ENDED || p->work >> 24) {
        return (glyph_proof){0};
    }
    return (glyph_proof){p->work & 0xFFFFFF, stem_bits_flaws(p->stems) & 0xFF};
}

FAST_INLINE void prove_batches(prover_thread *thread, kernels use, bool cff2) {
    proof_plan *plan = thread->plan;
    const uint64_t glyphs = plan->font->glyphs.count;
    fast_frame frames[MAX_CALL_DEPTH + 1] = {0};
    stem_bits stems = {0};
    const uint8_t *masks[2 * MASK_BATCH];
    int32_t values[VALUE_ROOM] = {0};
    int64_t least[CFF2_STACK_LIMIT];
    const hint_reader hints = {.values = values, .least = least};
    prover p = {.plan = plan,
                .summaries = thread->summaries,
                .blend_summaries = thread->blend_summaries,
                .allowance = thread->allowance,
                .stack_limit = cff2 ? CFF2_STACK_LIMIT : TYPE_2_STACK_LIMIT,
                .cff2 = cff2,
                .frames = frames,
                .stems = &stems,
                .masks = masks};
    uint64_t glyph = 0;
    while (p.allowance > 0 && (glyph = atomic_fetch_add(&plan->next_glyph, plan->batch)) < glyphs) {
        const uint64_t end = glyphs - glyph < plan->batch ? glyphs : glyph + plan->batch;
        for (; glyph < end; glyph++) {
            plan->proofs[glyph] = prove_glyph(&p, use, hints, (uint32_t)glyph);
        }
    }
}

FAST_INLINE void prove_either_version(prover_thread *thread, kernels use) {
    if (thread->plan->font->cff2) {
        prove_batches(thread, use, true);
    } else {
        prove_batches(thread, use, false);
    }
}

FAST_ENTRY void fast_prove_portably(prover_thread *thread) {
    prove_either_version(thread, (kernels){classify_portably, decode_run_portably,
                                           place_stems_portably, relate_stems_portably});
}

#ifdef FAST_HAS_AVX2
TARGET_AVX2 FAST_ENTRY void fast_prove_with_avx2(prover_thread *thread) {
    prove_either_version(thread, (kernels){classify_with_avx2, decode_run_with_avx2,
                                           place_stems_with_avx2, relate_stems_with_avx2});
}
#endif
