/* A glyph up to its first moveto. Stems need their values, so here each number is decoded. */
#ifndef CFFGUARD_CHARSTRING_FAST_HINTS_H
#define CFFGUARD_CHARSTRING_FAST_HINTS_H

#include "charstring/fast_calls.h"

typedef struct {
    hint_phase phase;
    bool width_taken, regions_settled;
    size_t literals;    /* on top of the stack: integers that the current frame has just pushed */
    size_t fixed_depth; /* no operand above this depth is written as 16.16 */
    size_t blended;     /* `least` is set for the slots below this */
    int32_t *values;    /* VALUE_ROOM of them */
    int64_t *least;     /* the sum of a slot's negative deltas, or NOT_BLENDED */
} hint_reader;

enum { NOT_BLENDED = 1, VALUE_ROOM = CFF2_STACK_LIMIT + 2 * RUN_BYTES };

FAST_INLINE bool is_small_number(uint8_t lead) {
    return lead >= 32 && lead != NUMBER_FIXED;
}

static inline number_run decode_run_portably(const proof_plan *plan, const uint8_t *bytes,
                                             size_t len, int32_t *out) {
    number_run run = {0};
    while (run.size < len && run.size < RUN_BYTES && is_small_number(bytes[run.size])) {
        out[run.count++] = integer_value(plan, bytes + run.size) * FIXED_ONE;
        run.size += 1U + (bytes[run.size] >= FIRST_PAIR_LEAD);
    }
    return run;
}

/* Pushes numbers until an operator, the frame's end, or more than the stack holds. */
FAST_INLINE void read_numbers(prover *p, kernels use, hint_reader *h) {
    const uint8_t *next = p->frame->next;
    const uint8_t *end = p->frame->end;
    size_t first_literal = p->depth;
    while (next < end && p->depth <= p->stack_limit) {
        const number_run run =
            use.decode_run(p->plan, next, (size_t)(end - next), &h->values[p->depth]);
        next += run.size;
        p->depth += run.count;
        const uint8_t lead = *next;
        if (LIKELY(lead < 32 && lead != NUMBER_SHORT) || next >= end) {
            break;
        }
        if (lead == NUMBER_SHORT) {
            h->values[p->depth++] = integer_value(p->plan, next) * FIXED_ONE;
            next += 3;
        } else if (lead == NUMBER_FIXED) {
            h->values[p->depth++] = signed_32(span_be(span_of(next + 1, 4), 0, 4));
            first_literal = p->depth;
            h->fixed_depth = p->depth;
            next += 5;
        }
    }
    h->literals = p->depth - first_literal;
    p->frame->next = next;
}

/* Leaves a blended width to the exact interpreter unless it is plainly never negative. */
FAST_INLINE bool widths_stay_positive(const hint_reader *h) {
    bool positive = true;
    for (size_t slot = 1; slot < h->blended; slot += 2) {
        positive &= h->least[slot] == NOT_BLENDED || h->values[slot] + h->least[slot] >= 0;
    }
    return positive;
}

FAST_INLINE bool declare_stems(prover *p, kernels use, hint_reader *h, size_t first,
                               bool vertical) {
    stem_bits *stems = p->stems;
    const size_t count = p->depth - first;
    const bool has_vertical = stems->count > stems->horizontal;
    if (count == 0 || count % 2 || h->phase != PHASE_STEMS || (has_vertical && !vertical) ||
        stems->count + count / 2 > FAST_STEM_LIMIT || (p->cff2 && !widths_stay_positive(h))) {
        return false;
    }
    if (!use.place_stems(stems, h->values + first, count / 2)) {
        return false;
    }
    stems->count += count / 2;
    stems->mask_size = (stems->count + 7) / 8;
    stems->horizontal = vertical ? stems->horizontal : stems->count;
    return true;
}

FAST_INLINE void relate_stems(prover *p, kernels use) {
    if (!p->stems->related) {
        use.relate_stems(p->stems);
        p->stems->related = true;
    }
}

/* Hintmasks wait in a list, since one loop over many costs less than many over few. */
FAST_INLINE void check_hintmasks(prover *p) {
    stem_bits *stems = p->stems;
    const size_t count = p->mask_count;
    p->mask_count = 0;
    stem_bits_check_masks(stems, p->masks, count, FLAW_MASK_OVERLAP);
    stems->flaws |= (uint32_t)(stems->plain & (count > 0)) << FLAW_MASK_NEEDS_HM;
    p->work += count * MASK_BYTE_COST * stems->mask_size;
}

FAST_INLINE bool read_mask(prover *p, kernels use, hint_reader *h, bool counter,
                           bool implied_stems) {
    stem_bits *stems = p->stems;
    if (stems->count == 0) {
        return false;
    }
    stems->flaws |= (uint32_t)(implied_stems && stems->horizontal == 0)
                    << FLAW_IMPLICIT_VSTEM_ALONE;
    const uint8_t *mask = p->frame->next;
    p->frame->next += stems->mask_size;
    if (!counter) {
        p->masks[p->mask_count++] = mask;
        h->phase = PHASE_MASKED;
        return p->mask_count < MASK_BATCH;
    }
    if (h->phase == PHASE_MASKED ||
        (p->cff2 && stems->horizontal < 2 && stems->count - stems->horizontal < 2)) {
        return false;
    }
    relate_stems(p, use);
    stem_bits_check_masks(stems, &mask, 1, FLAW_COUNTER_OVERLAP);
    p->work += MASK_BYTE_COST * stems->mask_size;
    h->phase = PHASE_COUNTERS;
    return true;
}

FAST_INLINE bool read_hint(prover *p, kernels use, hint_reader *h, uint8_t code) {
    const size_t first = h->width_taken ? 0 : p->depth % 2;
    const bool is_mask = code == OP_HINTMASK || code == OP_CNTRMASK;
    const bool declares = !is_mask || p->depth > first;
    if (declares && !declare_stems(p, use, h, first, code != OP_HSTEM && code != OP_HSTEMHM)) {
        return false;
    }
    p->stems->plain |= code == OP_HSTEM || code == OP_VSTEM;
    p->frame->tolerance = 0;
    p->depth = h->blended = h->fixed_depth = 0;
    h->width_taken = true;
    return !is_mask || read_mask(p, use, h, code == OP_CNTRMASK, declares);
}

FAST_INLINE bool read_blend(prover *p, hint_reader *h) {
    const size_t each = p->regions;
    const int32_t top = p->depth > h->blended ? h->values[p->depth - 1] : -1;
    const size_t count = (size_t)(top / FIXED_ONE);
    if (each == NO_REGIONS || top < 0 || p->depth <= h->fixed_depth ||
        count * (each + 1) + 1 > p->depth - h->blended) {
        return false;
    }
    const size_t first = p->depth - 1 - count * (each + 1);
    for (; h->blended < first; h->blended++) {
        h->least[h->blended] = NOT_BLENDED;
    }
    for (const int32_t *delta = &h->values[first + count]; h->blended < first + count;
         h->blended++) {
        int64_t least = 0;
        for (size_t i = 0; i < each; i++, delta++) {
            least += *delta < 0 ? *delta : 0;
        }
        h->least[h->blended] = least;
    }
    /* A count from another frame could differ in the next call. */
    p->frame->tolerance = h->literals ? p->frame->tolerance : 0;
    p->depth = h->blended;
    h->fixed_depth = 0; /* what is left lies below `blended`, and is no count */
    h->regions_settled = true;
    return true;
}

FAST_INLINE bool read_vsindex(prover *p, hint_reader *h) {
    if (h->regions_settled || p->depth != 1 || h->values[0] < 0 || h->fixed_depth > 0) {
        return false;
    }
    use_regions(p, (uint32_t)(h->values[0] / FIXED_ONE));
    h->regions_settled = true;
    p->frame->tolerance = 0;
    p->depth = 0;
    return p->regions != NO_REGIONS;
}

/* The first moveto, or the endchar of a glyph without one. */
FAST_INLINE bool take_last_operands(prover *p, const hint_reader *h, size_t operands) {
    const bool has_width = !h->width_taken && p->depth == operands + 1;
    const bool fits = has_width || p->depth == operands;
    p->frame->tolerance = has_width || operands == 0 ? 0 : p->frame->tolerance;
    p->frame->flags |= SUMMARY_CLEARS | SUMMARY_OPENS;
    p->depth = 0;
    p->literal = NO_LITERAL;
    return fits;
}

FAST_INLINE step read_call(prover *p, hint_reader *h, bool global) {
    if (h->literals == 0) {
        return STEP_UNPROVEN;
    }
    const int32_t number = h->values[--p->depth] / FIXED_ONE;
    p->literal = NO_LITERAL;
    const step taken = call_subr(p, global, number, p->frame->next, SUMMARY_OPENS);
    if (taken == STEP_SWITCHED) {
        /* If it holds the moveto, no other depth can fit. */
        p->frame->tolerance = 1U << TOLERANCE_ZERO;
    }
    return taken;
}

/* A subroutine that returns before the path has begun leaves values, which no summary holds. */
FAST_INLINE step leave_frame(prover *p) {
    if (p->frame == p->frames) {
        return p->cff2 && p->depth == 0 ? STEP_ENDED : STEP_UNPROVEN;
    }
    const fast_frame *done = p->frame--;
    absorb(p->frame, done->tolerance ? UINT32_MAX : 0, 0, (uint8_t)(done->height + 1));
    return STEP_SWITCHED;
}

FAST_INLINE step step_if(bool clean, step then) {
    return clean ? then : STEP_UNPROVEN;
}

/* STEP_ON when the path has begun, and STEP_SWITCHED while it has not. */
FAST_INLINE step read_hint_operator(prover *p, kernels use, hint_reader *h) {
    fast_frame *frame = p->frame;
    if (frame->next >= frame->end) {
        return p->cff2 && frame->next == frame->end ? leave_frame(p) : STEP_UNPROVEN;
    }
    const uint8_t code = *frame->next++;
    switch (code) {
    case OP_HSTEM:
    case OP_VSTEM:
    case OP_HSTEMHM:
    case OP_VSTEMHM:
    case OP_HINTMASK:
    case OP_CNTRMASK:
        return step_if(read_hint(p, use, h, code), STEP_SWITCHED);
    case OP_RMOVETO:
    case OP_HMOVETO:
    case OP_VMOVETO:
        return step_if(take_last_operands(p, h, code == OP_RMOVETO ? 2 : 1), STEP_ON);
    case OP_CALLSUBR:
    case OP_CALLGSUBR:
        return read_call(p, h, code == OP_CALLGSUBR);
    case OP_RETURN:
        return !p->cff2 && frame->next == frame->end ? leave_frame(p) : STEP_UNPROVEN;
    case OP_ENDCHAR:
        return !p->cff2 && take_last_operands(p, h, 0) ? end_glyph(p, frame->next) : STEP_UNPROVEN;
    case OP_BLEND:
        return step_if(p->cff2 && read_blend(p, h), STEP_SWITCHED);
    case OP_VSINDEX:
        return step_if(p->cff2 && read_vsindex(p, h), STEP_SWITCHED);
    default:
        return STEP_UNPROVEN;
    }
}

FAST_INLINE step prove_hints(prover *p, kernels use, hint_reader h) {
    h.width_taken = p->cff2;
    step taken = STEP_SWITCHED;
    while (taken == STEP_SWITCHED) {
        read_numbers(p, use, &h);
        taken = p->depth > p->stack_limit ? STEP_UNPROVEN : read_hint_operator(p, use, &h);
    }
    if (p->stems->count > 0) {
        relate_stems(p, use);
        const bool unmasked = (h.phase != PHASE_MASKED) & stem_bits_overlap(p->stems);
        p->stems->flaws |= (uint32_t)unmasked << FLAW_STEMS_OVERLAP;
    }
    return taken;
}

#endif
