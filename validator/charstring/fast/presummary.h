/* Summarises a CFF font's subroutines before any glyph calls them. In the order in which they are
 * stored, that costs a fraction of what it does when each first call misses the cache. Each table
 * is taken from its end, since in Noto Sans CJK more callees follow their callers than not. */
#ifndef CFFGUARD_CHARSTRING_FAST_PRESUMMARY_H
#define CFFGUARD_CHARSTRING_FAST_PRESUMMARY_H

#include "charstring/fast/walk.h"

/* Lists subroutines down from the one before `*top`, and returns the end of `batch`. Those with
 * masks must wait for a glyph's stems. */
FAST_STAGE listed_subr *list_subrs(prover *p, const code_table *table, uint32_t *top,
                                   uint32_t bottom, listed_subr *batch) {
    enum { AHEAD = 2048 };
    uint32_t index = *top;
    bottom = index - bottom < BATCH_SIZE ? bottom : index - BATCH_SIZE;
    list_size size = list_clear(&p->list);
    while (index > bottom && size.bytes < BATCH_BYTES) {
        const list_size before = size;
        stretch code;
        if (LIKELY(open_item(p, table, --index, &code)) &&
            LIKELY(split_stretch(p, &size, code, 0, -AHEAD))) {
            *batch = (listed_subr){table->first_slot + index, before.ops,
                                   (size_t)(code.end - code.next), size.moved - before.moved};
            batch += size.masks == before.masks;
        }
    }
    *top = index;
    p->list.size = size;
    return batch;
}

FAST_STAGE void walk_subrs(prover *p, listed_glyph *caller, const listed_subr *batch,
                           const listed_subr *end) {
    for (; batch < end; batch++) {
        walk_subr(p, caller, batch);
    }
}

static inline void presummarise_table(prover *p, code_table *table) {
    const proof_plan *plan = p->plan;
    const uint32_t count = table->index.count;
    listed_glyph *caller = p->batch;
    memset(caller, 0, offsetof(listed_glyph, stems.lows));
    caller->deepest_call = MAX_CALL_DEPTH;
    use_locals(plan, caller, table == plan->global ? 1 : (uint8_t)(table - plan->global));
    /* The calls that it notes must hold for every glyph, so no summary of one Font DICT will do,
     * which another thread may have made by now. */
    caller->locals = ANY_LOCALS;
    size_t taken = 0;
    while (p->allowance > 0 &&
           (taken = atomic_fetch_add(&table->presummarised, plan->share)) < count) {
        uint32_t top = count - (uint32_t)taken;
        const uint32_t bottom = top < plan->share ? 0 : top - plan->share;
        while (top > bottom) {
            listed_subr batch[BATCH_SIZE];
            walk_subrs(p, caller, batch, list_subrs(p, table, &top, bottom, batch));
        }
    }
}

static inline void presummarise_subrs(prover *p) {
    p->presummarising = true;
    for (uint32_t i = 0; i <= p->plan->local_count; i++) {
        presummarise_table(p, p->plan->global + i);
    }
    p->presummarising = false;
}

#endif
