/* A glyph up to its first moveto. Stems need their values, so here each number is decoded. */
#ifndef CFFGUARD_CHARSTRING_FAST_HINTS_H
#define CFFGUARD_CHARSTRING_FAST_HINTS_H

#include "charstring/fast_calls.h"

typedef struct {
    hint_phase phase;
    bool width_taken, regions_settled;
    size_t literals; /* on top of the stack: integers that the current frame has just pushed */
    size_t blended;  /* `least` is set for the slots below this */
    int32_t values[CFF2_STACK_LIMIT + 1];
    int64_t least[CFF2_STACK_LIMIT]; /* the sum of a slot's negative deltas, or NOT_BLENDED */
} hint_reader;

enum { NOT_BLENDED = 1 };

FAST_INLINE int32_t small_number(const proof_plan *plan, const uint8_t *token) {
    return plan->number_base[token[0]] + plan->number_step[token[0]] * token[1];
}

FAST_INLINE int32_t short_number(const uint8_t *token) {
    return signed_16((uint32_t)token[1] << 8 | token[2]);
}

/* Pushes numbers until an operator, the frame's end, or one more than the stack holds. */
FAST_INLINE void read_numbers(prover *p, hint_reader *h) {
    const uint8_t *next = p->frame->next;
    const uint8_t *end = p->frame->end;
    size_t depth = p->depth;
    size_t first_literal = depth;
    for (; next < end && depth <= p->stack_limit; depth++) {
        const uint8_t lead = *next;
        if (LIKELY(lead >= 32 && lead != NUMBER_FIXED)) {
            h->values[depth] = small_number(p->plan, next) * FIXED_ONE;
            next += 1 + (lead >= FIRST_PAIR_LEAD);
        } else if (lead == NUMBER_SHORT) {
            h->values[depth] = short_number(next) * FIXED_ONE;
            next += 3;
        } else if (lead == NUMBER_FIXED) {
            h->values[depth] = signed_32(span_be(span_of(next + 1, 4), 0, 4));
            first_literal = depth + 1;
            next += 5;
        } else {
            break;
        }
    }
    h->literals = depth - first_literal;
    p->frame->next = next;
    p->depth = depth;
}

/* Leaves a blended width to the exact interpreter unless it is plainly never negative. */
FAST_INLINE bool widths_stay_positive(const hint_reader *h) {
    bool positive = true;
    for (size_t slot = 1; slot < h->blended; slot += 2) {
        positive &= h->least[slot] == NOT_BLENDED || h->values[slot] + h->least[slot] >= 0;
    }
    return positive;
}

FAST_INLINE bool declare_stems(prover *p, hint_reader *h, size_t first, bool vertical) {
    stem_bits *stems = &p->stems;
    const size_t count = p->depth - first;
    const bool has_vertical = stems->count > stems->horizontal;
    if (count == 0 || count % 2 || h->phase != PHASE_STEMS || (has_vertical && !vertical) ||
        stems->count + count / 2 > FAST_STEM_LIMIT || !widths_stay_positive(h)) {
        return false;
    }
    if (stems->count == 0 || (vertical && !has_vertical)) {
        start_direction(stems);
    }
    stem_bits_add(stems, h->values + first, count);
    stems->horizontal = vertical ? stems->horizontal : stems->count;
    return true;
}

FAST_INLINE void check_hintmask(prover *p, const uint8_t *mask) {
    stem_bits_check_mask(&p->stems, mask, FLAW_MASK_OVERLAP);
    p->stems.flaws |= (uint32_t)p->stems.plain << FLAW_MASK_NEEDS_HM;
    p->work += MASK_BYTE_COST * p->stems.mask_size;
}

FAST_INLINE bool read_mask(prover *p, hint_reader *h, bool counter, bool implied_stems) {
    stem_bits *stems = &p->stems;
    if (stems->count == 0) {
        return false;
    }
    stems->flaws |= (uint32_t)(implied_stems && stems->horizontal == 0)
                    << FLAW_IMPLICIT_VSTEM_ALONE;
    const uint8_t *mask = p->frame->next;
    p->frame->next += stems->mask_size;
    if (!counter) {
        check_hintmask(p, mask);
        h->phase = PHASE_MASKED;
        return true;
    }
    if (h->phase == PHASE_MASKED ||
        (p->cff2 && stems->horizontal < 2 && stems->count - stems->horizontal < 2)) {
        return false;
    }
    stem_bits_check_mask(stems, mask, FLAW_COUNTER_OVERLAP);
    p->work += MASK_BYTE_COST * stems->mask_size;
    h->phase = PHASE_COUNTERS;
    return true;
}

FAST_INLINE bool read_hint(prover *p, hint_reader *h, uint8_t code) {
    const size_t first = h->width_taken ? 0 : p->depth % 2;
    const bool is_mask = code == OP_HINTMASK || code == OP_CNTRMASK;
    const bool declares = !is_mask || p->depth > first;
    if (declares && !declare_stems(p, h, first, code != OP_HSTEM && code != OP_HSTEMHM)) {
        return false;
    }
    p->stems.plain |= code == OP_HSTEM || code == OP_VSTEM;
    p->frame->tolerance = 0;
    p->depth = h->blended = 0;
    h->width_taken = true;
    return !is_mask || read_mask(p, h, code == OP_CNTRMASK, declares);
}

FAST_INLINE bool read_blend(prover *p, hint_reader *h) {
    const size_t each = p->regions;
    const int32_t top = p->depth > h->blended ? h->values[p->depth - 1] : -1;
    const size_t count = (size_t)(top / FIXED_ONE);
    if (each == NO_REGIONS || top < 0 || top % FIXED_ONE ||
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
    h->regions_settled = true;
    return true;
}

FAST_INLINE bool read_vsindex(prover *p, hint_reader *h) {
    if (h->regions_settled || p->depth != 1 || h->values[0] < 0 || h->values[0] % FIXED_ONE) {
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
FAST_INLINE step read_hint_operator(prover *p, hint_reader *h) {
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
        return step_if(read_hint(p, h, code), STEP_SWITCHED);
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
        return step_if(read_blend(p, h), STEP_SWITCHED);
    case OP_VSINDEX:
        return step_if(p->cff2 && read_vsindex(p, h), STEP_SWITCHED);
    default:
        return STEP_UNPROVEN;
    }
}

FAST_INLINE step prove_hints(prover *p) {
    hint_reader h;
    h.phase = PHASE_STEMS;
    h.width_taken = p->cff2;
    h.regions_settled = false;
    h.blended = 0;
    step taken = STEP_SWITCHED;
    while (taken == STEP_SWITCHED) {
        read_numbers(p, &h);
        taken = p->depth > p->stack_limit ? STEP_UNPROVEN : read_hint_operator(p, &h);
    }
    const bool unmasked = h.phase != PHASE_MASKED && stem_bits_overlap(&p->stems);
    p->stems.flaws |= (uint32_t)unmasked << FLAW_STEMS_OVERLAP;
    return taken;
}

#endif
