/* Follows the depth of the stack through a listed charstring, and sums up what it does. A call
 * takes one step if its subroutine has a summary; if not, that is walked, which gives it one. */
#ifndef CFFGUARD_CHARSTRING_FAST_WALK_H
#define CFFGUARD_CHARSTRING_FAST_WALK_H

#include "charstring/fast/effect.h"
#include "charstring/fast/masks.h"
#include "charstring/fast/split.h"

typedef enum { STEP_ON, STEP_ENDED, STEP_UNPROVEN } step;

typedef struct {
    effect done;
    size_t op;
    uint32_t slot;
    list_size listed; /* before its callee was */
} waiting_caller;

typedef struct {
    prover *p;
    listed_glyph *glyph;
    bool cff2;
    effect done;
    size_t op;     /* the next */
    uint32_t slot; /* of the running subroutine */
    size_t level;  /* of nesting, with calls that were open before the path began */
    waiting_caller *callers, *callers_end;
} walker;

FAST_INLINE step step_if(bool clean, step then) {
    return LIKELY(clean) ? then : STEP_UNPROVEN;
}

FAST_INLINE bool advance(walker *w, uint32_t first, int32_t lead, int32_t peak, int32_t need) {
    return effect_advance(&w->p->tokens, w->cff2, &w->done, (stack_use){first, lead, peak, need});
}

FAST_INLINE bool has_cleared_stack(const walker *w) {
    bool cleared = w->done.opening.first != CODE_NONE;
    for (const waiting_caller *caller = w->callers; caller < w->callers_end; caller++) {
        cleared |= caller->done.opening.first != CODE_NONE;
    }
    return cleared;
}

/* A hintmask that opens the path can declare stems, and so be longer than it was listed. The walk
 * must stop there, or it would mark subroutines as reached that the glyph never calls. */
FAST_INLINE bool may_declare_stems(const walker *w, uint32_t code) {
    return UNLIKELY((code == OP_HINTMASK) & !w->glyph->masked) && !has_cleared_stack(w);
}

/* In CFF, takes along the operators after it that need no more than their own operands. */
FAST_INLINE step pass_clearing(walker *w, uint32_t code) {
    const op_list *list = &w->p->list;
    const bool clean = !may_declare_stems(w, code) && advance(w, code, 0, 0, 0);
    w->done.depth = 0;
    w->done.literal = NO_LITERAL;
    while (!w->cff2 && code != CODE_ENDCHAR &&
           code_takes(&w->p->tokens, list->codes[w->op], list_operands(list, w->op))) {
        w->op++;
    }
    return step_if(clean, STEP_ON);
}

/* The number `back` bytes before the operator, if it has one byte and can be a blend's count. */
FAST_INLINE uint32_t literal_before(const op_list *list, size_t op, size_t back) {
    const uint32_t value = (uint32_t)list->bytes[list->places[op] - back] - (uint32_t)ONE_BYTE_ZERO;
    const bool starts = list_starts_before(list, op) >> (LOOKBACK - back) & 1;
    return starts && value < FIRST_PAIR_LEAD - ONE_BYTE_ZERO ? value : NO_LITERAL;
}

FAST_INLINE uint32_t top_literal(const walker *w, size_t op) {
    const op_list *list = &w->p->list;
    return list_operands(list, op) ? literal_before(list, op, 1) : w->done.literal;
}

FAST_INLINE uint32_t literal_below_call(const walker *w, size_t op) {
    const op_list *list = &w->p->list;
    const size_t number_length = last_token_length(list_starts_before(list, op));
    return list_operands(list, op) > 1 ? literal_before(list, op, number_length + 1)
                                       : w->done.literal;
}

FAST_INLINE step pass_blend(walker *w, size_t op) {
    const uint32_t literal = top_literal(w, op);
    const int32_t count = (int32_t)(literal % INHERITED);
    const int32_t taken = 1 + count * ((int32_t)w->glyph->regions + 1);
    if (UNLIKELY(count == NO_LITERAL || w->glyph->regions == NO_REGIONS ||
                 !advance(w, CODE_NONE, 0, 0, taken))) {
        return STEP_UNPROVEN;
    }
    effect_rely_on(&w->done, literal);
    w->done.uses_regions = true;
    w->done.depth += count - taken;
    w->done.literal = NO_LITERAL;
    return STEP_ON;
}

FAST_INLINE step pass_vsindex(walker *w, size_t op) {
    const uint32_t vsindex = literal_before(&w->p->list, op, 1);
    if (w->done.uses_regions || w->done.depth != 1 || list_operands(&w->p->list, op) != 1 ||
        vsindex == NO_LITERAL) {
        return STEP_UNPROVEN;
    }
    w->glyph->regions = count_regions(w->p->plan, vsindex);
    w->done.uses_regions = w->done.selects = true;
    w->done.depth = 0;
    w->done.literal = NO_LITERAL;
    return step_if(w->glyph->regions != NO_REGIONS, STEP_ON);
}

FAST_INLINE step absorb(walker *w, const effect *callee) {
    return step_if(effect_absorb(&w->p->tokens, w->cff2, &w->done, callee) &&
                       w->level + callee->height <= w->glyph->deepest_call,
                   STEP_ON);
}

/* The subroutine's CODE_END has been passed. */
FAST_INLINE step leave_subr(walker *w, bool ends) {
    const bool clean = advance(w, CODE_NONE, 0, 0, 0);
    const bool outermost = w->callers_end == w->callers;
    w->done.literal = w->done.literal & INHERITED ? NO_LITERAL : w->done.literal;
    w->level--;
    if (!clean || (outermost && !w->p->presummarising)) {
        return step_if(clean, STEP_ON); /* the rest of its caller is listed after it */
    }
    w->done.height++;
    effect_summarise(w->p, w->cff2, w->glyph, w->slot, &w->done, ends);
    if (outermost) {
        return STEP_ENDED;
    }
    const effect callee = w->done;
    const waiting_caller *caller = --w->callers_end;
    w->done = caller->done;
    w->op = caller->op;
    w->slot = caller->slot;
    w->p->list.size = caller->listed;
    return absorb(w, &callee);
}

/* Passes the next operator if it is `code` and no number comes before it. */
FAST_INLINE bool pass_bare(walker *w, uint32_t code) {
    const op_list *list = &w->p->list;
    const bool found = list->codes[w->op] == code && list_operands(list, w->op) == 0;
    w->op += found;
    return found;
}

/* After an endchar, which nothing may follow but the return of a subroutine. */
FAST_INLINE step end_glyph(walker *w) {
    while (w->level > 0) {
        pass_bare(w, OP_RETURN);
        const step taken = pass_bare(w, CODE_END) ? leave_subr(w, true) : STEP_UNPROVEN;
        if (taken != STEP_ON) {
            return taken;
        }
    }
    return step_if(pass_bare(w, CODE_END), STEP_ENDED);
}

FAST_INLINE step enter_subr(walker *w, uint32_t slot) {
    prover *p = w->p;
    const code_table *table = w->glyph->subrs[slot < p->global_count];
    const list_size before = p->list.size;
    const size_t mask_size = w->glyph->stems.mask_size;
    stretch code;
    if (w->level >= w->glyph->deepest_call ||
        !open_item(p, table, slot - table->first_slot, &code) ||
        !split_one_stretch(p, code, mask_size)) {
        return STEP_UNPROVEN;
    }
    *w->callers_end++ = (waiting_caller){w->done, w->op, w->slot, before};
    w->done = effect_begin((size_t)(code.end - code.next), p->list.size.moved - before.moved,
                           w->done.literal | INHERITED);
    w->op = before.ops;
    w->slot = slot;
    w->level++;
    const size_t mask_count = p->list.size.masks - before.masks;
    if (mask_count > 0 && mask_size > 0) {
        w->done.work += masks_judge_more(w->glyph, &p->list.masks[before.masks], mask_count);
        w->done.mask = p->list.masks[before.masks];
        w->done.mask_count = (uint32_t)mask_count;
    }
    return step_if(mask_count == 0 || mask_size > 0, STEP_ON);
}

/* What a global subroutine reaches can depend on the glyph, and a summary made ahead has none. */
FAST_INLINE bool note_call(const walker *w, uint32_t slot) {
    prover *p = w->p;
    if (w->cff2 || !p->presummarising) {
        p->reached[slot] = 1;
        return true;
    }
    if (p->call_count == p->call_room ||
        (w->slot < p->global_count && slot >= p->global_count && p->plan->local_count > 1)) {
        return false;
    }
    p->calls[p->call_count++] = (known_call){w->slot, slot};
    return true;
}

FAST_INLINE bool blends_alike(walker *w, size_t op, const blend_summary *known) {
    if (known->literal_in != NO_LITERAL) {
        w->done.literal = literal_below_call(w, op);
        return known->regions == w->glyph->regions &&
               known->literal_in == w->done.literal % INHERITED;
    }
    return (known->regions == NO_REGIONS) | (known->regions == w->glyph->regions) | known->selects;
}

FAST_INLINE bool summary_holds(walker *w, size_t op, size_t entry) {
    const subr_summary known = load_summary(w->p, entry);
    return known.first && summary_suits(known, w->glyph) &&
           blends_alike(w, op, &w->p->known.blends[entry]);
}

/* Sets `ends` if the call has been passed and has ended the glyph. */
FAST_INLINE step pass_call(walker *w, size_t op, bool *ends) {
    prover *p = w->p;
    const uint32_t slot = called_slot(p, w->glyph, op);
    if (UNLIKELY(slot == p->no_slot || !note_call(w, slot))) {
        return STEP_UNPROVEN;
    }
    w->done.depth--;
    w->done.uses_locals |= slot >= p->global_count;
    const size_t entry =
        !w->cff2 || LIKELY(summary_holds(w, op, slot)) ? slot : second_entry(p, slot);
    const subr_summary known = load_summary(p, entry);
    const blend_summary *blends = w->cff2 ? &p->known.blends[entry] : NULL;
    if (UNLIKELY(w->cff2 ? entry != slot && !summary_holds(w, op, entry)
                         : !known.first || !summary_suits(known, w->glyph))) {
        w->done.literal = w->cff2 ? literal_below_call(w, op) : NO_LITERAL;
        return enter_subr(w, slot);
    }
    effect callee = effect_of_summary(known, blends);
    callee.moved = load_travel(p, slot);
    if (UNLIKELY(summary_mask_size(known))) {
        if (may_declare_stems(w, known.first)) {
            return STEP_UNPROVEN;
        }
        callee.mask = masks_judge_summarised(p, w->glyph, slot);
        callee.mask_count = 1;
    }
    if (w->cff2) {
        w->glyph->regions = blends->selects ? blends->regions : w->glyph->regions;
    }
    *ends = !w->cff2 && summary_ends(known);
    return absorb(w, &callee);
}

FAST_INLINE step pass_rare(walker *w, uint32_t code, size_t op) {
    const op_list *list = &w->p->list;
    if (code == CODE_FILLER) {
        w->done.literal = top_literal(w, op);
        return step_if(advance(w, CODE_NONE, 0, 0, 0), STEP_ON);
    }
    if (w->cff2 && code == OP_VSINDEX) {
        return pass_vsindex(w, op);
    }
    /* In CFF2 a flex's depth is held against BlueShift, which takes its values. */
    if (code != OP_ESCAPE || w->cff2) {
        return STEP_UNPROVEN;
    }
    const uint32_t escaped = ESCAPED + (uint32_t)list->bytes[list->places[op] + 1];
    const bool is_flex = escaped >= OP_HFLEX && escaped <= OP_FLEX1;
    return is_flex ? pass_clearing(w, CODE_HFLEX + escaped - OP_HFLEX) : STEP_UNPROVEN;
}

FAST_INLINE step pass_operator(walker *w) {
    const size_t op = w->op++;
    const uint32_t code = w->p->list.codes[op];
    bool ends = false;
    step taken = STEP_UNPROVEN;
    w->done.depth += list_operands(&w->p->list, op);
    if (w->p->tokens.fits[code % BLOCK]) {
        return pass_clearing(w, code);
    }
    if (is_call(code)) {
        taken = pass_call(w, op, &ends);
    } else if (w->cff2 && code == OP_BLEND) {
        return pass_blend(w, op);
    } else if (w->cff2 ? code == CODE_END : code == OP_RETURN && pass_bare(w, CODE_END)) {
        w->done.literal = w->cff2 ? top_literal(w, op) : NO_LITERAL;
        return w->level > 0 ? leave_subr(w, false)
                            : step_if(w->cff2 && w->done.depth == 0, STEP_ENDED);
    } else if (!w->cff2 && code == OP_ENDCHAR) {
        ends = true;
        taken = pass_clearing(w, CODE_ENDCHAR);
    } else {
        return pass_rare(w, code, op);
    }
    return UNLIKELY(ends) && taken == STEP_ON ? end_glyph(w) : taken;
}

FAST_INLINE bool walk(walker *w) {
    step taken = STEP_ON;
    while (taken == STEP_ON) {
        taken = pass_operator(w);
    }
    /* Takes the subroutines that it was in off the list. */
    if (UNLIKELY(w->callers_end > w->callers)) {
        w->p->list.size = w->callers->listed;
    }
    return taken == STEP_ENDED;
}

/* The work that the exact interpreter would charge for the glyph, or 0 if it is not proved. */
FAST_INLINE uint64_t walk_glyph(prover *p, bool cff2, listed_glyph *glyph) {
    waiting_caller callers[MAX_CALL_DEPTH];
    walker w = {.p = p,
                .glyph = glyph,
                .cff2 = cff2,
                .done = effect_begin(glyph->work, glyph->moved, NO_LITERAL),
                .op = glyph->begin.ops,
                .level = glyph->open_calls,
                .callers = callers,
                .callers_end = callers};
    w.done.uses_regions = glyph->regions_settled;
    if (!walk(&w)) {
        return 0;
    }
    /* A glyph starts with an empty stack, so the depths recorded relative to it can now be checked.
     */
    const stack_use opening = w.done.opening;
    const bool fits = code_takes(&p->tokens, opening.first, (uint32_t)opening.lead) ||
                      (!glyph->width_taken &&
                       code_takes(&p->tokens, opening.first, (uint32_t)(opening.lead - 1)));
    const bool opens = opening.first == CODE_NONE || (opens_path(opening.first) && fits);
    return opens && opening.need == 0 && travel_is_in_range(w.done.moved) ? w.done.work : 0;
}

typedef struct {
    uint32_t slot;
    size_t op, len;
    travel moved;
} listed_subr;

/* Summarises a CFF subroutine without masks. */
FAST_INLINE void walk_subr(prover *p, listed_glyph *caller, const listed_subr *subr) {
    waiting_caller callers[MAX_CALL_DEPTH];
    walk(&(walker){.p = p,
                   .glyph = caller,
                   .done = effect_begin(subr->len, subr->moved, NO_LITERAL),
                   .op = subr->op,
                   .slot = subr->slot,
                   .level = 1,
                   .callers = callers,
                   .callers_end = callers});
}

#endif
