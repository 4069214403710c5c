/* Checks the paths of a CFF batch all at once. Calls are replaced by what their summaries say, and
 * then every operator is held against its operands. A glyph for which that is not enough, whether
 * it is faulty or only unusual, is marked for a walk. */
#ifndef CFFGUARD_CHARSTRING_FAST_PATHS_H
#define CFFGUARD_CHARSTRING_FAST_PATHS_H

#include "charstring/fast/masks.h"

FAST_INLINE void own_blocks(prover *p, const listed_glyph *glyph, uint8_t number) {
    enum { AT_ONCE = 16 };
    size_t block = glyph->begin.bytes / STRIDE;
    do {
        memset(&p->glyph_of_block[block], number, AT_ONCE);
        block += AT_ONCE;
    } while (UNLIKELY(block * STRIDE < glyph->end.bytes));
}

/* Finds the calls and asks for their summaries, so that the cache misses overlap. */
FAST_STAGE void paths_find_calls(prover *p) {
    uint8_t number = 0;
    for (const listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        own_blocks(p, glyph, number++);
    }
    count_operands(&p->list, &p->paths);
    const size_t count = p->paths.call_count;
    for (size_t i = 0; i < count; i++) {
        const size_t op = p->paths.calls[i];
        const uint32_t glyph = p->glyph_of_block[p->list.places[op] / STRIDE];
        const uint32_t slot = called_slot(p, &p->batch[glyph], op);
        __builtin_prefetch(&p->known.summaries[slot]);
        __builtin_prefetch(&p->known.travels[slot]);
        p->listed_calls[i] = (listed_call){glyph, slot};
    }
}

/* An unknown summary leaves a code that takes nothing. */
FAST_STAGE void paths_replace_calls(prover *p) {
    path_operators *paths = &p->paths;
    const size_t count = paths->call_count;
    for (size_t i = 0; i < count; i++) {
        const size_t op = paths->calls[i];
        const listed_call call = p->listed_calls[i];
        listed_glyph *glyph = &p->batch[call.glyph];
        const subr_summary known = load_summary(p, call.slot);
        const int below = paths->operands[op] - 1;
        if (UNLIKELY(below + known.peak > TYPE_2_STACK_LIMIT) ||
            UNLIKELY(summary_ends(known) != (paths->codes[op + 1] == CODE_END)) ||
            UNLIKELY(summary_height(known) > glyph->deepest_call) || !summary_suits(known, glyph)) {
            glyph->needs_walk = true;
            continue;
        }
        if (UNLIKELY(summary_mask_size(known))) {
            masks_judge_summarised(p, glyph, call.slot);
        }
        const int kept = below & -(known.first == CODE_NONE);
        paths->codes[op] = known.first;
        paths->operands[op] = (uint8_t)(below + known.lead);
        paths->operands[op + 1] = (uint8_t)(paths->operands[op + 1] + kept + known.left);
        glyph->call_work += known.work;
        glyph->call_moved += load_travel(p, call.slot);
    }
}

/* A path opens with a moveto, perhaps after the width, and closes with an endchar or a call that
 * holds one. The endchar and the end get a code that takes no operands. */
FAST_INLINE bool check_both_ends(prover *p, const listed_glyph *glyph) {
    path_operators *paths = &p->paths;
    const size_t first = glyph->begin.ops;
    const size_t last = glyph->end.ops - 2;
    if (UNLIKELY(glyph->needs_walk || last < first || glyph->open_calls > 0)) {
        return false;
    }
    const uint8_t closing = p->list.codes[last];
    paths->codes[last] = closing == OP_ENDCHAR ? CODE_ENDCHAR : paths->codes[last];
    paths->codes[last + 1] = CODE_ENDCHAR;
    const uint32_t opening = paths->codes[first];
    if (!glyph->width_taken && code_takes(&p->tokens, opening, paths->operands[first] - 1U)) {
        paths->operands[first]--;
    }
    const bool closes = (closing == OP_ENDCHAR) | is_call(closing);
    return opens_path(opening) & closes;
}

FAST_STAGE void paths_check(prover *p) {
    const size_t end = p->list.size.ops;
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        glyph->needs_walk = !check_both_ends(p, glyph);
    }
    listed_glyph *glyph = p->batch;
    for (size_t op = 1; (op = find_misfit(&p->tokens, &p->paths, op, end)) < end;
         op = glyph->end.ops) {
        while (glyph->end.ops <= op) {
            glyph++;
        }
        glyph->needs_walk = true;
    }
    /* Only a glyph that is proved is known to make the calls that it seems to hold. */
    uint8_t *reached = p->reached;
    const listed_call *calls_end = p->listed_calls + p->paths.call_count;
    for (const listed_call *call = p->listed_calls; call < calls_end; call++) {
        reached[call->slot] |= !p->batch[call->glyph].needs_walk;
    }
}

#endif
