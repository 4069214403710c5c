#include "tests/core/glyph_generator.h"

#include "charstring/operators.h"
#include "tests/support/dice.h"

enum { MOST_TOKENS = 40000, LONGEST_TOKEN = 24, MOST_SUBRS = 250 };

typedef struct {
    uint8_t len, bytes[LONGEST_TOKEN];
} token;

typedef struct {
    dice random;
    trial_font *font;
    bool cff2;
    int longest_path;
    size_t local_sets;
    uint32_t padded_globals; /* their number in the end, or 0 if they stay few */
    /* The current glyph. */
    bool blends;
    int regions, stems;
    token *tokens;
    size_t count;
} generator;

static int below(generator *g, int bound) {
    return dice_below(&g->random, bound);
}

static bool one_in(generator *g, int odds) {
    return dice_one_in(&g->random, odds);
}

static token token_with_odds(generator *g, int value, int three_bytes) {
    const uint8_t high = (uint8_t)((uint32_t)value >> 8);
    const uint8_t low = (uint8_t)value;
    const int beyond = (value < 0 ? -value : value) - 108;
    if (one_in(g, 400)) {
        return (token){5, {255, high, low, (uint8_t)(below(g, 2) * 128), 0}};
    }
    if (one_in(g, three_bytes) || beyond > 1023) {
        return (token){3, {28, high, low}};
    }
    if (beyond < 0) {
        return (token){1, {(uint8_t)(value + 139)}};
    }
    return (token){2, {(uint8_t)((value < 0 ? 251 : 247) + beyond / 256), (uint8_t)beyond}};
}

static token number_token(generator *g, int value) {
    return token_with_odds(g, value, 40);
}

static void put(generator *g, token next) {
    if (g->count < MOST_TOKENS) {
        g->tokens[g->count++] = next;
    }
}

static void put_operator(generator *g, op_code code) {
    put(g, code < OP_DOTSECTION ? (token){1, {(uint8_t)code}}
                                : (token){2, {OP_ESCAPE, (uint8_t)(code - ESCAPED)}});
}

static void put_blend(generator *g, int values) {
    for (int i = 0; i < values * g->regions; i++) {
        put(g, number_token(g, below(g, 30) - 2));
    }
    put(g, number_token(g, values));
    put_operator(g, OP_BLEND);
}

static void put_value(generator *g, int value) {
    put(g, number_token(g, value));
    if (g->blends && one_in(g, 5)) {
        put_blend(g, 1);
    }
}

/* Mask bytes that look like the first byte of a longer token are the hard ones. */
static void put_mask(generator *g, op_code code) {
    static const uint8_t awkward[] = {0, 12, 19, 28, 247, 254, 255, 128, 64, 10};
    token mask = {(uint8_t)(1 + (g->stems + 7) / 8), {(uint8_t)code}};
    for (size_t i = 1; i < mask.len; i++) {
        mask.bytes[i] =
            (uint8_t)(one_in(g, 2) ? awkward[below(g, sizeof awkward)] : 1 << below(g, 8));
    }
    if (g->stems % 8 && !one_in(g, 10)) {
        mask.bytes[mask.len - 1] &= (uint8_t)(0xFF00 >> g->stems % 8);
    }
    put(g, mask);
}

static void put_stems(generator *g) {
    int width = 0;
    for (int left = 1 + below(g, one_in(g, 5) ? 23 : 5); left > 0; left--, g->stems++) {
        const int gap = one_in(g, 3) && width > 0 ? -below(g, width + 2) : below(g, 30);
        put_value(g, one_in(g, 300) ? below(g, 65536) - 32768 : gap);
        width = one_in(g, 9) ? -19 - below(g, 3) : below(g, one_in(g, 8) ? 400 : 40);
        put_value(g, width);
    }
    if (g->blends && one_in(g, 8)) {
        put_blend(g, below(g, 4));
    }
}

static void put_hints(generator *g) {
    const bool masked = !one_in(g, 3);
    const bool plain = masked == one_in(g, 8);
    for (int left = one_in(g, 9) ? below(g, 7) : 1; left > 0; left--) {
        put_stems(g);
        put_operator(g, plain ? OP_HSTEM : OP_HSTEMHM);
    }
    put_stems(g);
    if (!masked || one_in(g, 2)) {
        put_operator(g, plain ? OP_VSTEM : OP_VSTEMHM);
    }
    for (int left = one_in(g, 20) ? below(g, 10) : one_in(g, 4); masked && left > 0; left--) {
        put_mask(g, OP_CNTRMASK);
    }
    if (masked) {
        put_mask(g, OP_HINTMASK);
    }
}

static void put_path_operator(generator *g, op_code code) {
    const op_info *op = op_lookup(code);
    const int groups = one_in(g, 30) ? below(g, g->cff2 ? 30 : 7) : below(g, 2);
    const int operands = op->least + op->step * groups + (op->one_more && one_in(g, 2));
    for (int left = operands; left > 0; left--) {
        put_value(g, one_in(g, 4) ? below(g, 2400) - 1200 : below(g, 12));
    }
    if (g->blends && one_in(g, 6)) {
        put_blend(g, below(g, operands + 1));
    }
    put_operator(g, code);
}

static void put_vsindex(generator *g) {
    g->regions = 1 + below(g, 2);
    put(g, number_token(g, g->regions - 1));
    put_operator(g, OP_VSINDEX);
}

static void put_path(generator *g, bool vsindex_due) {
    static const op_code moves[] = {OP_RMOVETO, OP_HMOVETO, OP_VMOVETO};
    static const op_code others[] = {OP_RMOVETO,   OP_RLINETO,    OP_HLINETO,    OP_VLINETO,
                                     OP_RRCURVETO, OP_RCURVELINE, OP_RLINECURVE, OP_VVCURVETO,
                                     OP_HHCURVETO, OP_VHCURVETO,  OP_HVCURVETO,  OP_HLINETO};
    const int length = below(g, one_in(g, 4) ? g->longest_path : 5);
    const int mask_odds = one_in(g, 8) ? 1 : 4;
    for (int i = 0; i < length; i++) {
        put_path_operator(g, i == 0 ? moves[below(g, 3)] : others[below(g, COUNT_OF(others))]);
        if (i == 0 && vsindex_due) {
            put_vsindex(g);
            g->blends = true;
        }
        if (one_in(g, 2 * g->longest_path)) {
            put_path_operator(g, (op_code)(OP_HFLEX + below(g, 4)));
        }
        if (g->stems && one_in(g, mask_odds)) {
            put_mask(g, OP_HINTMASK);
        }
    }
}

static void put_glyph(generator *g, uint32_t vsindex) {
    const bool late_vsindex = g->cff2 && one_in(g, 8);
    g->count = 0;
    g->stems = 0;
    g->regions = 1 + (int)vsindex;
    g->blends = g->cff2 && (!late_vsindex || one_in(g, 8));
    if (g->cff2 && one_in(g, late_vsindex ? 12 : 3)) {
        put_vsindex(g);
    }
    if (!g->cff2 && one_in(g, 2)) {
        put(g, number_token(g, 1));
    }
    if (one_in(g, 2)) {
        put_hints(g);
    }
    put_path(g, late_vsindex);
    if (!g->cff2) {
        put_operator(g, OP_ENDCHAR);
    }
}

static bytes join(const token *tokens, size_t count) {
    bytes code = {0};
    for (size_t i = 0; i < count; i++) {
        bytes_put(&code, tokens[i].bytes, tokens[i].len);
    }
    return code;
}

static void replace(generator *g, size_t first, size_t count, const token *with, size_t added) {
    if (g->count - count + added <= MOST_TOKENS) {
        memmove(&g->tokens[first + added], &g->tokens[first + count],
                (g->count - first - count) * sizeof(token));
        memcpy(&g->tokens[first], with, added * sizeof(token));
        g->count = g->count - count + added;
    }
}

static item_list *subrs_of(const generator *g, bool global) {
    return &g->font->parts[global ? PART_GLOBAL : PART_LOCAL];
}

static void call_in_place_of(generator *g, size_t first, size_t count, bool global, size_t index) {
    const int bias = subr_bias(global ? g->padded_globals : 0);
    /* Here three bytes are a finding, so they are as rare as 16.16. */
    const token call[] = {token_with_odds(g, (int)index - bias, 400),
                          {1, {global ? OP_CALLGSUBR : OP_CALLSUBR}}};
    replace(g, first, count, call, COUNT_OF(call));
}

static bool is_call_at(const generator *g, size_t at) {
    return at < g->count &&
           (g->tokens[at].bytes[0] == OP_CALLSUBR || g->tokens[at].bytes[0] == OP_CALLGSUBR);
}

/* Every set of local subroutines gets it, and some get another in its place. */
static void move_to_subroutine(generator *g, size_t first, size_t count) {
    const bool global = one_in(g, 2);
    item_list *list = subrs_of(g, global);
    const size_t index = list->count;
    const bool returns = !g->cff2 && (first + count < g->count || one_in(g, 2));
    if (index == MOST_SUBRS || first + count > g->count) {
        return;
    }
    /* A call that is parted from its number is never proved. */
    if ((is_call_at(g, first) || is_call_at(g, first + count)) && !one_in(g, 10)) {
        return;
    }
    for (size_t set = 0; set < (global ? 1 : g->local_sets); set++) {
        const size_t skipped = set > 0 && one_in(g, 4) ? (size_t)below(g, (int)count + 1) : 0;
        bytes subr = join(&g->tokens[first + skipped], count - skipped);
        bytes_fill(&subr, OP_RETURN, returns);
        list_add(&list[set], subr);
    }
    call_in_place_of(g, first, count, global, index);
}

static void cut_subroutine(generator *g) {
    const size_t first = (size_t)below(g, (int)g->count + 1);
    const int left = (int)(g->count - first);
    move_to_subroutine(g, first, (size_t)below(g, 1 + (left > 8 && one_in(g, 3) ? 8 : left)));
    for (int deeper = one_in(g, 40) ? 5 + below(g, 6) : 0; deeper > 0; deeper--) {
        move_to_subroutine(g, first, 2);
    }
}

/* Stems in front of the others give the glyph's masks another size. */
static void add_first_stems(generator *g) {
    replace(g, 0, 0, &(token){1, {OP_HSTEMHM}}, 1);
    for (int left = 2 + 2 * below(g, 9); left > 0; left--) {
        const token zero = number_token(g, 0);
        replace(g, 0, 0, &zero, 1);
    }
}

static void disturb(generator *g) {
    const size_t at = (size_t)below(g, (int)g->count + 1);
    const bool global = one_in(g, 2);
    const int subrs = (int)subrs_of(g, global)->count;
    const token stray =
        one_in(g, 4) ? (token){1, {(uint8_t)below(g, 256)}} : number_token(g, below(g, 4));
    if (one_in(g, 4) && subrs) {
        call_in_place_of(g, at, 0, global, (size_t)below(g, subrs));
    } else if (one_in(g, 8)) {
        add_first_stems(g);
    } else if (one_in(g, 3) && at < g->count) {
        replace(g, at, 1, &stray, (size_t)below(g, 2));
    } else {
        for (int left = one_in(g, 2) ? 1 : 1 + below(g, one_in(g, 4) ? 50 : 6); left > 0; left--) {
            replace(g, at, 0, &stray, 1);
        }
    }
}

static void add_glyph(generator *g, int private_dict) {
    item_list *glyphs = &g->font->parts[PART_GLYPHS];
    g->font->private_of_glyph[glyphs->count] = (uint16_t)private_dict;
    list_add(glyphs, join(g->tokens, g->count));
}

/* A new glyph, and then the same with a change each, so that they make the same calls. */
static void add_family(generator *g) {
    static token first[MOST_TOKENS];
    const int privates = (int)g->font->private_count;
    const int private_dict = below(g, privates);
    put_glyph(g, g->font->privates[private_dict].vsindex);
    for (int left = below(g, 12); left > 0; left--) {
        cut_subroutine(g);
    }
    add_glyph(g, private_dict);
    const size_t count = g->count;
    memcpy(first, g->tokens, count * sizeof(token));
    for (int left = 3; left > 0; left--) {
        if (one_in(g, 2)) {
            cut_subroutine(g);
        }
        if (!one_in(g, 3)) {
            disturb(g);
        }
        add_glyph(g, one_in(g, 3) ? below(g, privates) : private_dict);
        memcpy(g->tokens, first, count * sizeof(token));
        g->count = count;
    }
}

static void choose_privates(generator *g) {
    trial_font *font = g->font;
    font->private_count = one_in(g, 2) ? 1 : 1 + (uint32_t)below(g, MOST_PRIVATES);
    g->local_sets = font->private_count < LOCAL_SETS ? font->private_count : LOCAL_SETS;
    for (size_t i = 0; i < font->private_count; i++) {
        font->privates[i].local_set = (uint32_t)below(g, (int)g->local_sets);
        font->privates[i].vsindex = g->cff2 && one_in(g, 3);
    }
}

void generate_font(uint32_t seed, bool cff2, trial_font *out) {
    enum { SECOND_BIAS_FROM = 1240 };
    static token tokens[MOST_TOKENS];
    generator g = {.random = {seed}, .font = out, .cff2 = cff2, .tokens = tokens};
    out->cff2 = cff2;
    out->off_size = 1 + (uint32_t)below(&g, 4);
    choose_privates(&g);
    const bool many = one_in(&g, 40);
    g.longest_path = one_in(&g, 100) ? 2500 : 30;
    g.padded_globals = many && one_in(&g, 4) ? SECOND_BIAS_FROM : 0;
    for (int left = many ? 30 + below(&g, 30) : 1 + below(&g, 6); left > 0; left--) {
        add_family(&g);
    }
    while (out->parts[PART_GLOBAL].count < g.padded_globals) {
        list_add(&out->parts[PART_GLOBAL], (bytes){0});
    }
}
