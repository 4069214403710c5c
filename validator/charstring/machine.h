/* The exact interpreter: runs one charstring with real values. Private to this folder.
 * A function that returns bool returns false when the charstring cannot go on. */
#ifndef CFFGUARD_CHARSTRING_MACHINE_H
#define CFFGUARD_CHARSTRING_MACHINE_H

#include "charstring/charstring.h"
#include "charstring/operators.h"
#include "hints/geometry.h"

enum {
    FIXED_ONE = 65536,
    TYPE_2_STEM_LIMIT = 96,
    CFF2_STEM_LIMIT = 1024, /* ours; CFF2 sets none */
    TYPE_2_TRANSIENT_LENGTH = 32,
    /* Work beyond the bytes interpreted. */
    GLYPH_COST = 16,
    SLOW_OPERATOR_COST = 4, /* arithmetic, and an operator whose operands do not fit */
    MASK_BYTE_COST = 4,     /* a byte selects up to eight stems to examine */
};

/* What is known of an operand besides its value. */
enum {
    TRAIT_COMPUTED = 1,     /* not written as an integer */
    TRAIT_ROUNDED = 2,      /* readers of another precision get another value */
    TRAIT_BLENDED = 4,      /* the value is that of the default instance, or of the first master */
    TRAIT_UNKNOWN = 8,      /* the value is only a stand-in */
    TRAIT_DELTAS = 16,      /* its row of variation_deltas() says how it varies */
    TRAIT_POSITIVE = 32,    /* unknown, but above 0 */
    TRAIT_DISPUTED = 64,    /* a widely used reader has another value here */
    TRAIT_IDLE_BLEND = 128, /* the result of a blend without regions */
};

typedef struct {
    int32_t value; /* 16.16 */
    uint32_t traits;
} operand;

typedef struct {
    double low, high;
} stem;

typedef enum { PHASE_STEMS, PHASE_COUNTERS, PHASE_MASKED, PHASE_PATH } hint_phase;

typedef struct {
    uint32_t count, horizontal;
    uint32_t lost;   /* of these, by a reader that has lost operands */
    bool lost_call;  /* that reader has also passed over a call */
    bool plain;      /* hstem or vstem was used */
    bool hm[2];      /* hstemhm was used; vstemhm was */
    bool disordered; /* overlap cannot be judged */
    double floor;    /* the next stem of this direction must not start below it */
    double ceiling;  /* nor below this, if it is not to overlap */
    double last_low; /* nor, in CFF2, below this */
    fault overlap;   /* the first; a finding unless a hintmask follows */
    call_chain overlap_chain;
} stem_state;

/* endchar used as seac. */
typedef struct {
    bool used;
    size_t at;
    call_chain chain;
    double x, y;
    uint32_t stems; /* of the glyph itself */
    uint8_t codes[2];
    uint16_t glyphs[2]; /* base and accent; 0 if missing */
} seac_call;

/* What starts afresh with each glyph. */
typedef struct {
    uint32_t glyph;
    const cs_private *private_dict;
    uint64_t work, budget;
    size_t depth;  /* of the operand stack */
    size_t lost;   /* operands at its bottom that a widely used reader has thrown away */
    size_t points; /* of the outline so far */
    size_t at;     /* the offset of the current token */
    op_code code;
    const op_info *op;
    hint_phase phase;
    stem_state stems;
    region_list *regions;
    seac_call seac;
    double x, y;       /* only while the glyph is drawn or measured */
    int64_t travel[2]; /* the sums of its positive and of its negative path operands, 16.16 */
    fault far_point;   /* the first that was measured */
    call_chain far_chain;
    const uint8_t *negative_short_end; /* where the last negative number of three bytes ended */
    rule_id last_tolerated;            /* see machine_report_case() */
    bool width_taken, has_vsindex, has_blended, has_mask, uses_transient, ended;
    bool hides_code; /* after an end, where only some readers run it */
    uint8_t reported[RULE_COUNT / 8 + 1];
} glyph_state;

typedef struct {
    scan *s;
    const cs_font *font;
    op_dialect dialect;
    size_t stack_limit, transient_length;
    bool program;  /* it computes values and draws nothing */
    bool traced;   /* the observer gets its tokens */
    bool drawn;    /* the observer gets its path */
    bool measured; /* its coordinates are followed */
    bool quiet;    /* it raises no findings, since another run does */
    bool standard_glyphs_mapped;
    glyph_state g;

    cursor frames[MAX_CALL_DEPTH + 1]; /* the current one is s->place.chain.depth */
    operand stack[CFF2_STACK_LIMIT];
    stem stems[CFF2_STEM_LIMIT]; /* low > high marks one that cannot overlap */
    operand transient[MAX_TRANSIENT_LENGTH];
    uint64_t transient_set[MAX_TRANSIENT_LENGTH / 64];
    standard_glyph standard_glyphs[256];
} machine;

/* ---- machine.c ---- */

/* Release it with scan_free(). */
MUST_USE machine *machine_new(scan *s, const cs_font *font);
void machine_begin(machine *m, uint32_t glyph);

/* Makes the glyph the place of findings, outside any subroutine. */
void machine_enter_glyph(machine *m, uint32_t glyph);

/* Runs from the state that machine_begin() made, and leaves the work done in g.work. */
bool machine_run(machine *m, span charstring);

/* Runs a glyph from a point, without findings. Its work is left in g.work. */
void machine_run_quietly(machine *m, uint32_t glyph, double x, double y);

/* A fault at the current token, about the current operator. Each rule is reported once a glyph. */
void machine_report(machine *m, rule_id rule, double found, double limit);
bool machine_stop(machine *m, rule_id rule, double found, double limit);
void machine_raise(machine *m, fault raised);
bool machine_abandon(machine *m, fault raised); /* RULE_NONE: an earlier finding is the cause */

bool machine_run_out(machine *m); /* of work */

static inline bool machine_charge(machine *m, uint64_t work) {
    if (work > m->g.budget - m->g.work) {
        return machine_run_out(m);
    }
    m->g.work += work;
    return true;
}

/* machine_report() for a case that browsers and OTS may put up with. */
void machine_report_case(machine *m, rule_id rule, bool tolerated);

bool machine_push(machine *m, operand pushed);

/* Reports what is wrong with it. True if all readers still agree on its value. */
bool machine_doubt_index(machine *m, operand index);

/* Pops a count or index, which must be the same integer for every reader and instance. */
static inline bool machine_pop_index(machine *m, int32_t *out) {
    const operand top = m->stack[--m->g.depth];
    *out = top.value / FIXED_ONE;
    const bool exact = !(top.traits & ~(uint32_t)TRAIT_COMPUTED);
    return (exact && top.value % FIXED_ONE == 0) || machine_doubt_index(m, top);
}

/* OTS keeps the default value of such an operand, and gives up on one that is computed otherwise.
 */
static inline bool operand_is_blended(operand of) {
    return of.traits & (TRAIT_BLENDED | TRAIT_IDLE_BLEND);
}

static inline double operand_value(operand of) {
    return (double)of.value / FIXED_ONE;
}

static inline cursor *machine_frame(machine *m) {
    return &m->frames[m->s->place.chain.depth];
}

/* ---- The operators. `first` is the stack slot of the first operand after any width. ---- */

static inline uint32_t stems_mask_size(uint32_t stems) {
    return (stems + 7) / 8;
}

bool stems_declare(machine *m, size_t first);
bool stems_mask(machine *m, size_t first);
void stems_finish(machine *m); /* the path begins, or the glyph ends without one */

bool arithmetic_run(machine *m);
bool arithmetic_check_transient(machine *m, int32_t first, int32_t count);
void arithmetic_put(machine *m, size_t element, operand value);
operand arithmetic_get(machine *m, size_t element);

bool blend_select(machine *m);
bool blend_run(machine *m);
bool blend_use_register(machine *m);

bool flow_call(machine *m);
bool flow_return(machine *m);
bool flow_endchar(machine *m, size_t first);
bool flow_run_off_end(machine *m);

/* Components are looked up at once, and judged when all glyphs have run. */
typedef struct {
    uint32_t glyph;
    seac_call call;
} composite;

void seac_compose(machine *m, const operand *operands);
void seac_draw_components(machine *m, seac_call call);
void seac_check_components(machine *m, const composite *in_glyph_order, size_t count);

/* Moves the current point, and tells the observer if the glyph is drawn. */
void outline_draw(machine *m, size_t first);

/* After a glyph's run: looks for a coordinate beyond 16 bits, if its travel allows for one. */
void outline_check_range(machine *m);

/* The points that a path operator adds: never more than it has operands. */
static inline size_t outline_points(op_code code, size_t operands) {
    enum { FLEX_POINTS = 6 };
    if (code >= OP_HFLEX) {
        return FLEX_POINTS;
    }
    if (code == OP_HLINETO || code == OP_VLINETO) {
        return operands;
    }
    const bool short_curves = code >= OP_VVCURVETO;
    return short_curves ? operands / 4 * 3 : (operands + 1) / 2;
}

/* How far the joint of a flex lies from its end, across its main direction (TN 5177 Figure 3). */
double outline_flex_depth(op_code code, const operand *operands);

#endif
