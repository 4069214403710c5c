/* Reads the hints of a whole batch. The glyphs advance together, an operator a round, sorted by
 * what that operator is: read one after the other, they would spend most of their time on branches
 * that cannot be predicted. */
#ifndef CFFGUARD_CHARSTRING_FAST_HINT_ROUNDS_H
#define CFFGUARD_CHARSTRING_FAST_HINT_ROUNDS_H

#include "charstring/fast/hints.h"

typedef struct {
    listed_glyph **end;
    listed_glyph *glyphs[BATCH_SIZE];
} glyph_queue;

FAST_INLINE void queue_clear(glyph_queue *queue) {
    queue->end = queue->glyphs;
}

/* Empties `from`, and adds the glyphs that read on to `to`. */
FAST_INLINE void step_each(prover *p, glyph_queue *from, bool (*step)(prover *, listed_glyph *),
                           glyph_queue *to) {
    listed_glyph **out = to->end;
    for (listed_glyph **next = from->glyphs, **end = from->end; next < end; next++) {
        *out = *next;
        out += step(p, *next);
    }
    to->end = out;
    queue_clear(from);
}

FAST_INLINE bool read_on(prover *p, listed_glyph *glyph) {
    (void)p;
    (void)glyph;
    return true;
}

FAST_INLINE void sort_by_step(const prover *p, bool cff2, glyph_queue *reading,
                              glyph_queue *before) {
    for (listed_glyph **next = reading->glyphs, **end = reading->end; next < end; next++) {
        listed_glyph *glyph = *next;
        *before[read_numbers(p, cff2, &glyph->hints)].end++ = glyph;
    }
    queue_clear(reading);
}

FAST_STAGE void read_all_numbers(const prover *p, glyph_queue *reading, glyph_queue *before) {
    if (p->plan->cff2) {
        sort_by_step(p, true, reading, before);
    } else {
        sort_by_step(p, false, reading, before);
    }
}

/* It may stop after any round: hints that are left count as path, which is then not proved. */
FAST_STAGE void hints_read(prover *p) {
    enum { ROUND_COST = 48, STEP_COST = 8 };
    glyph_queue reading, entering, before[NEXT_COUNT];
    queue_clear(&reading);
    queue_clear(&entering);
    for (size_t step = 0; step < NEXT_COUNT; step++) {
        queue_clear(&before[step]);
    }
    for (listed_glyph *glyph = p->batch; glyph < p->batch_end; glyph++) {
        *reading.end++ = glyph;
    }
    while (reading.end > reading.glyphs && p->allowance > 0) {
        p->allowance -= ROUND_COST + STEP_COST * (reading.end - reading.glyphs);
        read_all_numbers(p, &reading, before);
        step_each(p, &before[NEXT_CALL], read_call, &entering);
        step_each(p, &entering, enter_subr_of_hints, &reading);
        step_each(p, &before[NEXT_STEMS], read_stems, &reading);
        step_each(p, &before[NEXT_MASK], read_mask, &reading);
        step_each(p, &before[NEXT_RETURN], read_return, &reading);
        step_each(p, &before[NEXT_WIDE_NUMBER], read_wide_number, &reading);
        step_each(p, &before[NEXT_BLEND], read_blend, &reading);
        step_each(p, &before[NEXT_VSINDEX], read_vsindex, &reading);
        step_each(p, &before[NEXT_NUMBERS], read_on, &reading);
    }
}

#endif
