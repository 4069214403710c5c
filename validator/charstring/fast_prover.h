/* What the fast path's set-up hands to each thread that proves glyphs. */
#ifndef CFFGUARD_CHARSTRING_FAST_PROVER_H
#define CFFGUARD_CHARSTRING_FAST_PROVER_H

#include "charstring/fast.h"
#include "charstring/fast_tokens.h"

#include <stdatomic.h>

#ifdef __x86_64__
#define FAST_HAS_AVX2
#endif

enum { TAIL_LENGTH = 440, NO_REGIONS = 511, RUN_BYTES = 32 };

/* An INDEX of charstrings. Its last bytes are copied, so that whole blocks can be read there. */
typedef struct {
    cff_index index;
    uint8_t *reached;
    int32_t bias;
    size_t first_summary;
    size_t tail_start;
    uint8_t tail[TAIL_LENGTH + OVERREAD];
} code_table;

enum {
    SUMMARY_CLEARS = 1, /* it clears the stack, so the depth after it is always the same */
    SUMMARY_OPENS = 2,  /* the first operator that does so is a moveto */
    SUMMARY_ENDS = 4,   /* it ends the glyph */
    /* Bit TOLERANCE_ZERO + n says that it is also clean with n more operands on the stack. */
    TOLERANCE_ZERO = 8,
    TOLERANCE_BITS = 16,
    NO_LITERAL = 255,
};

/* What one clean run of a subroutine without hints or masks did, to be reused by later calls. It is
 * small because a large font has tens of thousands, and looking one up is mostly a cache miss. */
typedef struct {
    uint16_t tolerance;
    uint16_t work;
    uint8_t depth_in, depth_out;
    uint8_t local; /* which local subroutines that run had */
    uint8_t flags : 4;
    uint8_t height : 4; /* the nesting that it adds */
} subr_summary;

/* What CFF2 adds. A blend's count can be pushed on the other side of a call. */
typedef struct {
    uint16_t regions;
    uint8_t literal_in;  /* the number before the call, if the run relied on that */
    uint8_t literal_out; /* its last token, if that is a small number */
} blend_summary;

/* An integer token is base + second * its second byte + third * its third, in 16 bits. */
typedef struct {
    int16_t base, second, third;
    bool is_integer;
} integer_form;

/* Numbers of one or two bytes that start within RUN_BYTES. */
typedef struct {
    size_t size, count;
} number_run;

/* Shared by the threads, which only read it, apart from `next_glyph` and their own proofs. */
typedef struct {
    const cs_font *font;
    const code_table *glyphs, *global;
    const code_table *locals; /* without repeats */
    const uint8_t *local_of;  /* for each Private DICT */
    /* By a token's first byte. */
    uint64_t fits[256]; /* bit n: in a path, the operator is clean with n operands */
    uint8_t lengths[256];
    integer_form integers[256];
    uint8_t packing[256][16]; /* by a set of 16-bit lanes: the shuffle that brings them together */
    glyph_proof *proofs;
    uint32_t batch;
    atomic_uint_fast64_t next_glyph;
} proof_plan;

typedef struct {
    proof_plan *plan;
    subr_summary *summaries;
    blend_summary *blend_summaries; /* NULL in CFF */
    int64_t allowance; /* bytes that it may still walk: a hostile font must not cost twice */
} prover_thread;

FAST_INLINE int32_t integer_value(const proof_plan *plan, const uint8_t *token) {
    const integer_form *form = &plan->integers[token[0]];
    return (int16_t)(form->base + form->second * token[1] + form->third * token[2]);
}

/* Both prove batches of glyphs until there are none left. */
void fast_prove_portably(prover_thread *thread);
void fast_prove_with_avx2(prover_thread *thread);

#endif
