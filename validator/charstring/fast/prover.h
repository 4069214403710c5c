/* What the parts of the fast path share. A glyph's hints are read (hints.h) and its path is listed
 * (split.h). Then a whole batch is checked at once (paths.h), and what is left is walked (walk.h).
 * Both take a call in one step, by its summary, most of which are made ahead (presummary.h).
 * Each engine compiles all of these for its own instruction set. */
#ifndef CFFGUARD_CHARSTRING_FAST_PROVER_H
#define CFFGUARD_CHARSTRING_FAST_PROVER_H

#include "charstring/fast/glyph.h"

/* Two slots: a glyph that reaches the caller reaches the callee. */
typedef struct {
    uint32_t caller, callee;
} known_call;

typedef struct {
    uint32_t glyph; /* of the batch */
    uint32_t slot;
} listed_call;

/* The rest of the list's room is for a long last glyph, and for subroutines. */
enum { BATCH_SIZE = 64, BATCH_BYTES = BYTE_ROOM * 3 / 8 };

/* One thread's state. Nothing from `tokens` on is cleared. */
typedef struct {
    proof_plan *plan;
    summary_table known;
    uint32_t global_count;
    uint32_t no_slot; /* the number of slots, and so none of them */
    uint8_t *reached; /* by slot */
    known_call *calls;
    size_t call_count, call_room;
    bool presummarising; /* its calls are then noted, not reached */
    int64_t allowance;   /* what is left of it */
    uint64_t spent;
    listed_glyph *batch_end;

    token_tables tokens;
    op_list list;
    path_operators paths;
    uint8_t glyph_of_block[BYTE_ROOM / STRIDE + BLOCK];
    listed_call listed_calls[OP_ROOM + BLOCK];
    listed_glyph batch[]; /* BATCH_SIZE, or as many as the font has, and at least one */
} prover;

FAST_INLINE subr_summary load_summary(const prover *p, size_t slot) {
    const uint64_t word = atomic_load_explicit(&p->known.summaries[slot], memory_order_acquire);
    subr_summary known;
    memcpy(&known, &word, sizeof known);
    return known;
}

FAST_INLINE void store_summary(const prover *p, size_t slot, subr_summary made) {
    uint64_t word = 0;
    memcpy(&word, &made, sizeof word);
    atomic_store_explicit(&p->known.summaries[slot], word, memory_order_release);
}

/* After the summary that it goes with. */
FAST_INLINE travel load_travel(const prover *p, size_t slot) {
    return travel_widen(atomic_load_explicit(&p->known.travels[slot], memory_order_relaxed));
}

/* Before that summary. It only grows, since another thread may hold an older one. */
FAST_INLINE void raise_travel(const prover *p, size_t slot, travel moved) {
    atomic_fetch_or_explicit(&p->known.travels[slot], travel_shorten(moved), memory_order_relaxed);
}

/* A CFF2 subroutine has room for two summaries, since glyphs with different regions share it. */
FAST_INLINE size_t second_entry(const prover *p, uint32_t slot) {
    return (size_t)p->no_slot + 1 + slot;
}

/* False for an item that cannot be read with OVERREAD to spare, and once the allowance is spent. */
FAST_INLINE bool open_item(prover *p, const code_table *table, uint32_t item, stretch *out) {
    enum { ITEM_COST = 16 };
    const cff_index *index = &table->index;
    const size_t bits = 8 * (size_t)index->off_size;
    size_t start = 0;
    size_t end = 0;
    if (LIKELY(index->data.len >= sizeof(uint64_t))) {
        /* The data follow the offsets, so both of these lie in a word that can be read. */
        const uint64_t both =
            load_first_byte_highest(index->offsets.bytes + (size_t)item * index->off_size);
        start = (size_t)(both >> (64 - bits)) - 1;
        end = (size_t)(both << bits >> (64 - bits)) - 1;
    } else {
        const span code = index_item(index, item);
        start = code.origin - index->data.origin;
        end = start + code.len;
    }
    /* A mapped file can change after index_read(). */
    if (UNLIKELY(start > end || end > index->data.len)) {
        return false;
    }
    if (LIKELY(end + OVERREAD <= index->data.len)) {
        out->next = index->data.bytes + start;
    } else if (start >= table->tail_start) {
        out->next = table->tail + (start - table->tail_start);
    } else {
        return false;
    }
    out->end = out->next + (end - start);
    p->allowance -= (int64_t)(end - start) + ITEM_COST;
    return p->allowance > 0;
}

/* The slot that a listed call names, or no_slot if there is none or its number is not plain.
 * A negative number of three bytes is a finding. */
FAST_INLINE uint32_t called_slot(const prover *p, const listed_glyph *glyph, size_t op) {
    const op_list *list = &p->list;
    const code_table *table = glyph->subrs[list->codes[op] == OP_CALLGSUBR];
    const size_t length = last_token_length(list_starts_before(list, op));
    const int32_t number = integer_value(&p->tokens, list->bytes + list->places[op] - length);
    const uint32_t index = (uint32_t)(number + table->bias);
    if (UNLIKELY(list_operands(list, op) == 0) || UNLIKELY(length == LOOKBACK) ||
        UNLIKELY(index >= table->index.count) || UNLIKELY(length == 3 && number < 0)) {
        return p->no_slot;
    }
    return table->first_slot + index;
}

/* Each takes shares until there are none left. */
void fast_prove_portably(prover *p);
void fast_prove_with_avx2(prover *p);
void fast_prove_with_avx512(prover *p);

#endif
