/* The fast path's state for one glyph, and its calls: by summary where one fits, else by frame. */
#ifndef CFFGUARD_CHARSTRING_FAST_CALLS_H
#define CFFGUARD_CHARSTRING_FAST_CALLS_H

#include "charstring/fast_prover.h"
#include "charstring/fast_stems.h"

typedef enum {
    STEP_ON,       /* in the same frame */
    STEP_SWITCHED, /* to another frame */
    STEP_ENDED,
    STEP_UNPROVEN,
} step;

typedef struct {
    const uint8_t *next, *end; /* what has not been split into tokens yet */
    const uint8_t *block;
    block_tokens tokens; /* of the block; `operators` loses each as it is passed */
    uint64_t starts;
    size_t passed;                /* numbers of the block that are on the stack, or gone */
    const uint8_t *earlier_token; /* the last of the block before */
    const uint8_t *resume;        /* after the call that it is waiting on */

    /* Becomes the subroutine's summary, unless `tolerance` falls to 0. */
    size_t summary;
    uint64_t work_before;
    size_t depth_in;
    uint32_t tolerance;
    uint8_t flags, height;
    uint8_t literal_in;
} fast_frame;

/* The inner loops, for one instruction set. */
typedef struct {
    classifier classify;
    number_run (*decode_run)(const proof_plan *plan, const uint8_t *bytes, size_t len,
                             int32_t *out);
    bool (*place_stems)(stem_bits *stems, const int32_t *operands, size_t count);
    void (*relate_stems)(stem_bits *stems);
} kernels;

enum { MASK_BATCH = 64 };

/* It holds no arrays and its address goes nowhere, so the compiler can keep it in registers. */
typedef struct {
    const proof_plan *plan;
    subr_summary *summaries;
    blend_summary *blend_summaries;
    int64_t allowance;
    const code_table *local;
    uint8_t local_number;
    size_t regions; /* deltas for each blended value, or NO_REGIONS */
    size_t stack_limit;
    bool cff2;

    uint64_t work;
    size_t depth;
    uint32_t literal; /* the token before the latest call or return */
    fast_frame *frame, *frames;
    stem_bits *stems;
    const uint8_t **masks; /* hintmasks that are still to be checked; room for 2 * MASK_BATCH */
    size_t mask_count;
} prover;

enum { FRAME_ALLOWANCE = 16 };

FAST_INLINE void use_regions(prover *p, uint32_t vsindex) {
    const region_list *list = p->cff2 ? variation_list(p->plan->font->store, vsindex) : NULL;

    p->regions = list && region_list_size(list) < NO_REGIONS ? region_list_size(list) : NO_REGIONS;
}

/* Starts `frame` on an item, in memory that can be read OVERREAD bytes past its end. */
FAST_INLINE bool open_frame(prover *p, fast_frame *frame, const code_table *table, uint32_t item) {
    const span code = index_item(&table->index, item);
    const size_t start = code.origin - table->index.data.origin;
    frame->next = code.bytes;
    if (UNLIKELY(start + code.len + OVERREAD > table->index.data.len)) {
        if (start < table->tail_start) {
            return false;
        }
        frame->next = table->tail + (start - table->tail_start);
    }
    frame->end = frame->next + code.len;
    frame->block = frame->next;
    frame->tokens = (block_tokens){0};
    frame->starts = frame->passed = 0;
    frame->earlier_token = NULL;
    frame->work_before = p->work;
    frame->depth_in = p->depth;
    frame->tolerance = UINT16_MAX;
    frame->flags = frame->height = 0;
    frame->literal_in = NO_LITERAL;
    p->frame = frame;
    p->work += code.len;
    p->allowance -= (int64_t)code.len + FRAME_ALLOWANCE;
    return p->allowance > 0;
}

/* Once a frame has cleared the stack, nothing more depends on the depth that it began with. */
FAST_INLINE void tolerate(fast_frame *frame, uint32_t tolerance) {
    frame->tolerance &= frame->flags & SUMMARY_CLEARS ? UINT32_MAX : tolerance;
}

FAST_INLINE bool within_stack(prover *p) {
    if (LIKELY(p->depth + TOLERANCE_ZERO <= p->stack_limit)) {
        return true;
    }
    const size_t room = p->stack_limit - p->depth;
    tolerate(p->frame, room < TOLERANCE_ZERO ? (uint32_t)bits_below(TOLERANCE_ZERO + room + 1) : 0);
    return p->depth <= p->stack_limit;
}

FAST_INLINE void absorb(fast_frame *frame, uint32_t tolerance, uint8_t flags, uint8_t height) {
    tolerate(frame, tolerance);
    frame->flags |= frame->flags & SUMMARY_CLEARS ? flags & SUMMARY_ENDS : flags;
    frame->height = height > frame->height ? height : frame->height;
}

FAST_INLINE void close_frame(prover *p) {
    const fast_frame *done = p->frame--;
    const uint64_t work = p->work - done->work_before;
    const uint8_t height = (uint8_t)(done->height + 1);
    if (done->tolerance && work <= UINT16_MAX && (done->depth_in | p->depth) <= UINT8_MAX) {
        p->summaries[done->summary] = (subr_summary){.tolerance = (uint16_t)done->tolerance,
                                                     .local = p->local_number,
                                                     .work = (uint16_t)work,
                                                     .depth_in = (uint8_t)done->depth_in,
                                                     .depth_out = (uint8_t)p->depth,
                                                     .flags = done->flags & 15U,
                                                     .height = height & 15U};
        if (p->cff2) {
            p->blend_summaries[done->summary] =
                (blend_summary){(uint16_t)p->regions, done->literal_in, (uint8_t)p->literal};
        }
    }
    absorb(p->frame, done->tolerance, done->flags, height);
    p->frame->tolerance = done->tolerance ? p->frame->tolerance : 0;
}

/* `after` is the byte that follows the endchar, or the call that led to it, in the current frame.
 */
FAST_INLINE step end_glyph(prover *p, const uint8_t *after) {
    for (; p->frame > p->frames; after = p->frame->resume) {
        if (after != p->frame->end && (after + 1 != p->frame->end || *after != OP_RETURN)) {
            return STEP_UNPROVEN;
        }
        p->frame->flags |= SUMMARY_ENDS;
        close_frame(p);
    }
    return after == p->frame->end ? STEP_ENDED : STEP_UNPROVEN;
}

FAST_INLINE bool blends_alike(const prover *p, const blend_summary *known) {
    return (known->regions == p->regions) &
           ((known->literal_in == NO_LITERAL) | (known->literal_in == p->literal));
}

/* The subroutine's number is off the stack, and p->literal is the token before it.
 * A summary is used only if it has all of `needed`. */
FAST_INLINE step call_subr(prover *p, bool global, int32_t number, const uint8_t *after,
                           uint8_t needed) {
    const code_table *const tables[] = {p->local, p->plan->global};
    const code_table *table = tables[global];
    const uint32_t index = (uint32_t)(number + table->bias);
    const size_t level = (size_t)(p->frame - p->frames);
    if (UNLIKELY(index >= table->index.count)) {
        return STEP_UNPROVEN;
    }
    const size_t slot = table->first_summary + index;
    const subr_summary *known = &p->summaries[slot];
    const size_t shift = p->depth + TOLERANCE_ZERO - known->depth_in;

    if (LIKELY(shift < TOLERANCE_BITS && known->tolerance >> shift & 1 &&
               known->local == p->local_number &&
               (!p->cff2 || blends_alike(p, &p->blend_summaries[slot])) &&
               (known->flags & needed) == needed && level + known->height <= MAX_CALL_DEPTH)) {
        if (level > 0) {
            absorb(p->frame, (uint32_t)((uint64_t)known->tolerance << TOLERANCE_ZERO >> shift),
                   known->flags, known->height);
        }
        p->depth = known->depth_out + (known->flags & SUMMARY_CLEARS ? 0 : shift - TOLERANCE_ZERO);
        p->work += known->work;
        p->literal = p->cff2 ? p->blend_summaries[slot].literal_out : NO_LITERAL;
        return UNLIKELY(known->flags & SUMMARY_ENDS) ? end_glyph(p, after) : STEP_ON;
    }
    p->frame->resume = after;
    if (level == MAX_CALL_DEPTH || !open_frame(p, p->frame + 1, table, index)) {
        return STEP_UNPROVEN;
    }
    p->frame->summary = slot;
    __atomic_store_n(&table->reached[index], 1, __ATOMIC_RELAXED);
    return STEP_SWITCHED;
}

#endif
