#include "harnesses/mutator/charstring.h"

#include "harnesses/mutator/dict.h"
#include "harnesses/mutator/step.h"

enum {
    HSTEM = 1,
    VSTEM = 3,
    CALLSUBR = 10,
    RETURN = 11,
    ESCAPE = 12,
    BLEND = 16,
    HSTEMHM = 18,
    HINTMASK = 19,
    CNTRMASK = 20,
    VSTEMHM = 23,
    CALLGSUBR = 29,
    FIVE_BYTES = 255,
    FIRST_BIAS_STEP = 1240,
};

/* An operator takes `least` operands, and any multiple of `step` more. */
typedef struct {
    uint32_t code;
    uint8_t least, step;
} operation;

static const operation type2_operations[] = {
    {1, 2, 2},
    {3, 2, 2},
    {4, 1, 0},
    {5, 2, 2},
    {6, 1, 1},
    {7, 1, 1},
    {8, 6, 6},
    {11, 0, 0},
    {14, 0, 4},
    {15, 1, 0},
    {18, 2, 2},
    {21, 2, 0},
    {22, 1, 0},
    {23, 2, 2},
    {24, 8, 6},
    {25, 8, 2},
    {26, 4, 4},
    {26, 5, 4},
    {27, 4, 4},
    {27, 5, 4},
    {30, 4, 4},
    {30, 5, 4},
    {31, 4, 4},
    {31, 5, 4},
    {ESCAPED(0), 0, 0},
    {ESCAPED(34), 7, 0},
    {ESCAPED(35), 13, 0},
    {ESCAPED(36), 9, 0},
    {ESCAPED(37), 11, 0},
};

static const operation arithmetic[] = {
    {ESCAPED(3), 2, 0},  {ESCAPED(4), 2, 0},  {ESCAPED(5), 1, 0},  {ESCAPED(8), 4, 0},
    {ESCAPED(9), 1, 0},  {ESCAPED(10), 2, 0}, {ESCAPED(11), 2, 0}, {ESCAPED(12), 2, 0},
    {ESCAPED(13), 3, 0}, {ESCAPED(14), 1, 0}, {ESCAPED(15), 2, 0}, {ESCAPED(18), 1, 0},
    {ESCAPED(20), 2, 0}, {ESCAPED(21), 1, 0}, {ESCAPED(22), 4, 0}, {ESCAPED(23), 0, 0},
    {ESCAPED(24), 2, 0}, {ESCAPED(26), 1, 0}, {ESCAPED(27), 0, 0}, {ESCAPED(28), 0, 0},
    {ESCAPED(29), 1, 0}, {ESCAPED(30), 2, 0},
};

static const operation type1_operations[] = {
    {1, 2, 0},           {3, 2, 0},           {4, 1, 0},           {5, 2, 0},
    {6, 1, 0},           {7, 1, 0},           {8, 6, 0},           {9, 0, 0},
    {11, 0, 0},          {13, 2, 0},          {14, 0, 0},          {21, 2, 0},
    {22, 1, 0},          {30, 4, 0},          {31, 4, 0},          {ESCAPED(0), 0, 0},
    {ESCAPED(1), 6, 0},  {ESCAPED(2), 6, 0},  {ESCAPED(6), 5, 0},  {ESCAPED(7), 4, 0},
    {ESCAPED(12), 2, 0}, {ESCAPED(16), 2, 1}, {ESCAPED(17), 0, 0}, {ESCAPED(33), 2, 0},
};

/* Sequences that only make sense whole. */
#define FLEX_POINT "958b15 8b8d0c10 "
static const char *const type1_idioms[] = {
    "8b8c0c10 " FLEX_POINT FLEX_POINT FLEX_POINT FLEX_POINT FLEX_POINT FLEX_POINT FLEX_POINT
    "bdd18b 8e8b0c10 0c11 0c11 0c21",
    "8f 8c8e0c10 0c11 0a",             /* hint replacement */
    "8b9f 8d970c10 8c8b9f8b 8f980c10", /* counter control */
    "958c 8d990c10 0c11 06",           /* a blend of one value, two masters */
    "95958c8c 8f9a0c10 0c11 0c11 05",  /* and of two */
    "8b9f ef9f f75c9f 0c02",           /* hstem3 */
    "ff00010000 ef 0c0c 06",           /* a large number, divided */
    "8b8b8bccf756 0c06",               /* seac of A and acute */
};

static const char *const type2_idioms[] = {
    "8b8bccf756 0e",       /* seac of A and acute */
    "95 8b 0c14 8b 0c15",  /* put, get */
    "9577 01",             /* an edge hint */
    "8b9f 819f 01",        /* stems that overlap */
    "20 21 8c 8d 0c16 0a", /* a call chosen by ifelse */
};

static bool is_number(span token, dialect_id dialect) {
    const uint32_t lead = span_be(token, 0, 1);
    return lead >= 32 || (lead == 28 && dialect != DIALECT_TYPE1);
}

typedef struct {
    list tokens;     /* a mask belongs to its operator */
    list operations; /* operands, and the operator that ends them */
    size_t stems;
} outline;

static size_t token_size(span rest, dialect_id dialect) {
    const uint32_t lead = span_be(rest, 0, 1);
    if (is_number(rest, dialect)) {
        return lead == FIVE_BYTES ? 5 : short_number_size(lead);
    }
    return lead == ESCAPE ? 2 : 1;
}

static bool is_mask(span token, dialect_id dialect) {
    const uint32_t lead = span_be(token, 0, 1);
    return dialect != DIALECT_TYPE1 && (lead == HINTMASK || lead == CNTRMASK);
}

static bool declares_stems(span token) {
    const uint32_t lead = span_be(token, 0, 1);
    return lead == HSTEM || lead == VSTEM || lead == HSTEMHM || lead == VSTEMHM;
}

/* Stems that subroutines declare are not seen, and then a mask is misread. That only makes the
 * edit a cruder one. */
static outline read_outline(edit_state *e, span program, dialect_id dialect) {
    outline o = {list_with_room(e, program.len), list_with_room(e, program.len), 0};
    size_t operands = 0;
    for (size_t start = 0, at = 0; at < program.len;) {
        const span rest = clip_from(program, at);
        const bool masks = is_mask(rest, dialect);
        if (masks || declares_stems(rest)) {
            o.stems += operands / 2;
        }
        const span token =
            span_head(rest, token_size(rest, dialect) + (masks ? (o.stems + 7) / 8 : 0));
        o.tokens.items[o.tokens.count++] = token;
        at += token.len;
        operands = is_number(token, dialect) ? operands + 1 : 0;
        if (!operands || at == program.len) {
            o.operations.items[o.operations.count++] = clip(program, start, at - start);
            start = at;
        }
    }
    return o;
}

static void put_number(bytes *out, int32_t value, dialect_id dialect) {
    if (dialect == DIALECT_TYPE1 && (value < -1131 || value > 1131)) {
        bytes_put_be(out, FIVE_BYTES, 1);
        bytes_put_be(out, (uint32_t)value, 4);
    } else {
        put_short_number(out, value);
    }
}

static void put_operands(edit_state *e, bytes *out, size_t count, dialect_id dialect) {
    for (size_t i = 0; i < count; i++) {
        if (one_in(e, 24)) {
            bytes_put_be(out, FIVE_BYTES, 1);
            bytes_put_be(out, (uint32_t)telling_number(e) << below(e, 17), 4);
        } else {
            put_number(out, telling_number(e), dialect);
        }
    }
}

static void put_operation(edit_state *e, bytes *out, operation op, const program_set *set) {
    const size_t longest = set->dialect == DIALECT_CFF2 && one_in(e, 4) ? 520 : 52;
    size_t count = op.least;
    if (op.step) {
        count += op.step * below(e, one_in(e, 6) ? longest / op.step : 3);
    }
    if (one_in(e, 10)) {
        count = count && one_in(e, 2) ? count - 1 : count + 1;
    }
    put_operands(e, out, count, set->dialect);
    if (set->regions && set->dialect != DIALECT_TYPE1 && one_in(e, 3)) {
        const size_t blended = 1 + below(e, count < 8 ? count : 8);
        put_operands(e, out, blended * set->regions, set->dialect);
        put_short_number(out, (int32_t)blended);
        put_operator(out, BLEND);
    }
    put_operator(out, op.code);
}

static void put_mask(edit_state *e, bytes *out, size_t stems) {
    put_operator(out, one_in(e, 4) ? CNTRMASK : HINTMASK);
    for (size_t done = 0; done < stems; done += 8) {
        const size_t spare = stems - done < 8 && !one_in(e, 16) ? 8 - (stems - done) : 0;
        bytes_put_be(out, (uint32_t)(below(e, 256) >> spare << spare), 1);
    }
}

/* Stems that ascend and do not overlap, in both directions, and their first mask. */
static void put_hints(edit_state *e, bytes *out) {
    size_t stems = 0;
    for (size_t direction = 0; direction < 2; direction++) {
        const size_t count = 1 + below(e, one_in(e, 4) ? 24 : 5);
        for (size_t i = 0; i < 2 * count; i++) {
            put_short_number(out, 1 + (int32_t)below(e, 30));
        }
        if (direction == 0 || one_in(e, 2)) {
            put_operator(out, direction ? VSTEMHM : HSTEMHM);
        }
        stems += count;
    }
    put_mask(e, out, stems);
}

static list *pick_subrs(edit_state *e, const program_set *set) {
    return set->local_subrs && (!set->global_subrs || one_in(e, 2)) ? set->local_subrs
                                                                    : set->global_subrs;
}

static void put_call(bytes *out, const program_set *set, const list *subrs, size_t index) {
    const int32_t bias = subrs->count < FIRST_BIAS_STEP ? 107 : 1131;
    put_number(out, (int32_t)index - (set->dialect == DIALECT_TYPE1 ? 0 : bias), set->dialect);
    put_operator(out, subrs == set->local_subrs ? CALLSUBR : CALLGSUBR);
}

static span new_operation(edit_state *e, const program_set *set, size_t stems) {
    const list *subrs = pick_subrs(e, set);
    const size_t kind = below(e, 12);
    bytes out = {0};
    if (kind < 2 && subrs) {
        put_call(&out, set, subrs, below(e, subrs->count + 1));
    } else if (set->dialect == DIALECT_TYPE1 && kind < 5) {
        bytes_put_hex(&out, PICK(e, type1_idioms));
    } else if (set->dialect == DIALECT_TYPE1) {
        put_operation(e, &out, PICK(e, type1_operations), set);
    } else if (kind == 2) {
        bytes_put_hex(&out, PICK(e, type2_idioms));
    } else if (kind == 3) {
        (stems ? put_mask(e, &out, stems) : put_hints(e, &out));
    } else {
        put_operation(e, &out, kind == 4 ? PICK(e, arithmetic) : PICK(e, type2_operations), set);
    }
    return keep(e, out);
}

static span change_number(edit_state *e, span program, list tokens, dialect_id dialect) {
    const size_t i = below(e, tokens.count);
    const bool replaces = i < tokens.count && is_number(tokens.items[i], dialect);
    bytes number = {0};
    put_operands(e, &number, 1, dialect);
    return replace(e, program, piece_start(program, tokens, i), replaces ? tokens.items[i].len : 0,
                   keep(e, number));
}

/* Moves a run of tokens to the bottom of a chain of new subroutines. With one call in each link
 * the glyph means what it did; with more, its work grows exponentially. */
static span extract_subroutine(edit_state *e, const program_set *set, span program, list tokens) {
    list *subrs = pick_subrs(e, set);
    const size_t first = below(e, tokens.count);
    const size_t at = piece_start(program, tokens, first);
    const size_t len = piece_start(program, tokens, first + below(e, 16)) - at;
    const size_t calls = !e->steps && one_in(e, 8) ? 2 + below(e, 3) : 1;
    span body = clip(program, at, len);
    size_t links = !e->steps && one_in(e, 4) ? 1 + below(e, 11) : 1;
    for (; subrs && links > 0; links--) {
        const span ending = span_text(set->dialect == DIALECT_CFF2 ? "" : "\x0b");
        list_append(e, subrs, replace(e, body, body.len, 0, ending), 1);
        bytes call = {0};
        put_call(&call, set, subrs, subrs->count - 1);
        body = repeat(e, keep(e, call), calls);
    }
    return replace(e, program, at, len, body);
}

static span step_number(edit_state *e, span token, dialect_id dialect) {
    bytes number = {0};
    if (span_be(token, 0, 1) == FIVE_BYTES) {
        const int64_t one = dialect == DIALECT_TYPE1 || one_in(e, 2) ? 1 : 1 << 16;
        bytes_put_be(&number, FIVE_BYTES, 1);
        bytes_put_be(&number, (uint32_t)(span_be(token, 1, 4) + one * up_or_down(e)), 4);
    } else {
        put_number(&number, short_number_value(token) + up_or_down(e), dialect);
    }
    return keep(e, number);
}

/* One stem more or fewer, and masks of the size that this calls for. A new stem gets an operator of
 * its own, since the stack may be full. Returns `program` if it declares none. */
static span step_stems(edit_state *e, span program, outline o, dialect_id dialect) {
    size_t chosen = 0;
    for (size_t i = 2, seen = 0; i < o.tokens.count; i++) {
        if (declares_stems(o.tokens.items[i]) && one_in(e, ++seen)) {
            chosen = i;
        }
    }
    if (!chosen || !o.stems) {
        return program;
    }
    const bool more = one_in(e, 2);
    const size_t mask_size = ((more ? o.stems + 1 : o.stems - 1) + 7) / 8;
    bytes out = {0};
    for (size_t i = 0; i < o.tokens.count; i++) {
        const span token = o.tokens.items[i];
        if (is_mask(token, dialect)) {
            const span kept = span_head(token, 1 + mask_size);
            put(&out, kept);
            bytes_fill(&out, 0, 1 + mask_size - kept.len);
        } else if (more || (i + 2 != chosen && i + 1 != chosen)) {
            put(&out, token);
        }
        if (more && i == chosen) {
            put_short_number(&out, 1000 + (int32_t)below(e, 4000));
            put_short_number(&out, 1);
            put(&out, token);
        }
    }
    return keep(e, out);
}

static span step_program(edit_state *e, const program_set *set, span program, outline o) {
    const size_t kind = below(e, 8);
    size_t i = below(e, o.tokens.count);
    if (kind == 0 || !o.tokens.count) {
        return extract_subroutine(e, set, program, o.tokens);
    }
    if (kind == 1) {
        /* A flex point is two operations: a move and a call. */
        return step_pieces(e, program, o.operations, below(e, o.operations.count), 1 + below(e, 2));
    }
    const span restemmed = kind == 2 ? step_stems(e, program, o, set->dialect) : program;
    if (!span_equal(restemmed, program)) {
        return restemmed;
    }
    /* The operand just before an operator is the one that counts or selects. */
    while (kind == 3 && i + 1 < o.tokens.count && is_number(o.tokens.items[i + 1], set->dialect)) {
        i++;
    }
    i -= i > 0 && !is_number(o.tokens.items[i], set->dialect);
    const span token = o.tokens.items[i];
    if (kind > 5 || !is_number(token, set->dialect)) {
        return step_pieces(e, program, o.tokens, i, 1);
    }
    return replace(e, program, piece_start(program, o.tokens, i), token.len,
                   step_number(e, token, set->dialect));
}

static span edit_program(edit_state *e, const program_set *set, span program) {
    const outline o = read_outline(e, program, set->dialect);
    if (e->steps) {
        return step_program(e, set, program, o);
    }
    const size_t kind = below(e, 16);
    if (kind < 2) {
        return edit_bytes(e, program);
    }
    if (kind < 5) {
        return shuffle_pieces(e, program, kind == 2 ? o.tokens : o.operations);
    }
    if (kind < 8) {
        return change_number(e, program, o.tokens, set->dialect);
    }
    if (kind < 10) {
        return extract_subroutine(e, set, program, o.tokens);
    }
    const list places = kind == 10 ? o.tokens : o.operations;
    const size_t at = piece_start(program, places, below(e, places.count + one_in(e, 4)));
    return replace(e, program, at, 0, new_operation(e, set, o.stems));
}

void edit_programs(edit_state *e, const program_set *set) {
    list *subrs = pick_subrs(e, set);
    if (subrs && subrs->count < FIRST_BIAS_STEP - 1 && one_in(e, 400)) {
        list_append(e, subrs, span_text("\x0b"), FIRST_BIAS_STEP - below(e, 2) - subrs->count);
        return;
    }
    list *programs = subrs && subrs->count && one_in(e, 3) ? subrs : set->glyphs;
    if (programs->count) {
        const size_t i = below(e, programs->count);
        /* The edit may move `programs->items`. */
        const span edited = edit_program(e, set, programs->items[i]);
        programs->items[i] = edited;
    }
}
