/* A font as the fast path sees it. */
#ifndef CFFGUARD_CHARSTRING_FAST_PLAN_H
#define CFFGUARD_CHARSTRING_FAST_PLAN_H

#include "charstring/fast/fast.h"
#include "charstring/fast/summary.h"
#include "charstring/fast/tokens.h"

enum { TAIL_LENGTH = 440, MAX_THREADS = 16 };

/* An INDEX of charstrings. Its last bytes are copied, so that whole blocks can be read there. */
typedef struct {
    cff_index index;
    int32_t bias;
    /* All of a font's subroutines are numbered in one row of slots, the global ones first. */
    uint32_t first_slot;
    uint8_t *reached;
    atomic_size_t presummarised; /* counted from its end */
    size_t tail_start;
    uint8_t tail[TAIL_LENGTH + OVERREAD];
} code_table;

/* Shared by the threads, which only read it, apart from the counters and their own proofs. */
typedef struct {
    const cs_font *font;
    const code_table *glyphs;
    code_table *global;       /* followed by each set of local subroutines, without repeats */
    const uint8_t *locals_of; /* each Private DICT: how far after `global` they are */
    uint32_t local_count, slot_count;
    uint32_t share; /* the glyphs or subroutines that a thread takes at once */
    /* Work that a thread may do, in units of about one listed byte. */
    int64_t presummary_allowance, allowance;
    bool cff2;
    glyph_proof *proofs;
    atomic_size_t next_glyph;
} proof_plan;

/* The deltas for each blended value, or NO_REGIONS. */
FAST_INLINE size_t count_regions(const proof_plan *plan, uint32_t vsindex) {
    const region_list *list = plan->cff2 ? variation_list(plan->font->store, vsindex) : NULL;
    return list && region_list_size(list) < NO_REGIONS ? region_list_size(list) : NO_REGIONS;
}

/* Fills `plan->proofs`, which is zeroed, on `threads` threads. False if memory has run out. */
MUST_USE bool workers_prove(scan *s, proof_plan *plan, size_t threads);

/* The memory that this takes. */
uint64_t workers_memory(proof_plan *plan, size_t threads);

#endif
