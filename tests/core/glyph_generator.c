#include "tests/core/glyph_generator.h"

#include "charstring/operators.h"

enum { MOST_TOKENS = 2000, LONGEST_TOKEN = 16 };

typedef struct {
    uint8_t len, bytes[LONGEST_TOKEN];
} token;

typedef struct {
    uint64_t state;
    bool cff2;
    int regions, stems;
    token tokens[MOST_TOKENS];
    size_t count;
    bytes subrs[2][GENERATED_SUBRS];
    size_t subr_count[2];
} generator;

static int below(generator *g, int bound) {
    g->state = g->state * 48271 % 2147483647;
    return (int)(g->state % (uint64_t)bound);
}

static bool one_in(generator *g, int odds) {
    return below(g, odds) == 0;
}

static token number_token(generator *g, int value) {
    const uint8_t high = (uint8_t)((uint32_t)value >> 8);
    const uint8_t low = (uint8_t)value;
    const int beyond = (value < 0 ? -value : value) - 108;
    if (one_in(g, 400)) {
        return (token){5, {255, high, low, (uint8_t)(below(g, 2) * 128), 0}};
    }
    if (one_in(g, 40) || beyond > 1023) {
        return (token){3, {28, high, low}};
    }
    if (beyond < 0) {
        return (token){1, {(uint8_t)(value + 139)}};
    }
    return (token){2, {(uint8_t)((value < 0 ? 251 : 247) + beyond / 256), (uint8_t)beyond}};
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

static void put_value(generator *g, int value) {
    put(g, number_token(g, value));
    if (g->cff2 && one_in(g, 4)) {
        for (int i = 0; i < g->regions; i++) {
            put(g, number_token(g, below(g, 30) - 5));
        }
        put(g, number_token(g, 1));
        put_operator(g, OP_BLEND);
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
        put_value(g, one_in(g, 3) && width > 0 ? -below(g, width + 2) : below(g, 30));
        width = one_in(g, 9) ? -19 - below(g, 3) : below(g, one_in(g, 8) ? 400 : 40);
        put_value(g, width);
    }
}

static void put_hints(generator *g) {
    const bool masked = !one_in(g, 3);
    const bool plain = masked == one_in(g, 8);
    for (int left = one_in(g, 9) ? below(g, 3) : 1; left > 0; left--) {
        put_stems(g);
        put_operator(g, plain ? OP_HSTEM : OP_HSTEMHM);
    }
    put_stems(g);
    if (!masked || one_in(g, 2)) {
        put_operator(g, plain ? OP_VSTEM : OP_VSTEMHM);
    }
    if (masked && one_in(g, 4)) {
        put_mask(g, OP_CNTRMASK);
    }
    if (masked) {
        put_mask(g, OP_HINTMASK);
    }
}

static void put_path_operator(generator *g, op_code code) {
    const op_info *op = op_lookup(code);
    const int groups = one_in(g, 30) ? below(g, g->cff2 ? 30 : 9) : below(g, 2);
    for (int left = op->least + op->step * groups + (op->one_more && one_in(g, 2)); left > 0;
         left--) {
        put_value(g, one_in(g, 4) ? below(g, 2400) - 1200 : below(g, 12));
    }
    put_operator(g, code);
}

static void put_glyph(generator *g) {
    static const op_code moves[] = {OP_RMOVETO, OP_HMOVETO, OP_VMOVETO};
    static const op_code others[] = {OP_RMOVETO,   OP_RLINETO,    OP_HLINETO,    OP_VLINETO,
                                     OP_RRCURVETO, OP_RCURVELINE, OP_RLINECURVE, OP_VVCURVETO,
                                     OP_HHCURVETO, OP_VHCURVETO,  OP_HVCURVETO,  OP_HLINETO};
    g->count = 0;
    g->stems = 0;
    g->regions = g->cff2 && one_in(g, 3) ? 2 : 1;
    if (g->regions == 2 || (!g->cff2 && one_in(g, 2))) {
        put(g, number_token(g, 1));
    }
    if (g->regions == 2) {
        put_operator(g, OP_VSINDEX);
    }
    if (one_in(g, 2)) {
        put_hints(g);
    }
    const int length = below(g, one_in(g, 4) ? 30 : 5);
    for (int i = 0; i < length; i++) {
        put_path_operator(g, i == 0 ? moves[below(g, 3)] : others[below(g, COUNT_OF(others))]);
        if (one_in(g, 60)) {
            put_path_operator(g, (op_code)(OP_HFLEX + below(g, 4)));
        }
        if (g->stems && one_in(g, 4)) {
            put_mask(g, OP_HINTMASK);
        }
    }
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

static void call_in_place_of(generator *g, size_t first, size_t count, int global, int index) {
    const token call[] = {number_token(g, index - 107), {1, {global ? OP_CALLGSUBR : OP_CALLSUBR}}};
    replace(g, first, count, call, COUNT_OF(call));
}

static void cut_subroutine(generator *g) {
    const int global = below(g, 2);
    const size_t first = (size_t)below(g, (int)g->count + 1);
    const size_t count = (size_t)below(g, (int)(g->count - first) + 1);
    if (g->subr_count[global] < GENERATED_SUBRS) {
        bytes *subr = &g->subrs[global][g->subr_count[global]];
        *subr = join(&g->tokens[first], count);
        if (!g->cff2 && (first + count < g->count || one_in(g, 2))) {
            bytes_put_be(subr, OP_RETURN, 1);
        }
        call_in_place_of(g, first, count, global, (int)g->subr_count[global]++);
    }
}

static void disturb(generator *g) {
    const size_t at = (size_t)below(g, (int)g->count + 1);
    const int global = below(g, 2);
    const token stray =
        one_in(g, 4) ? (token){1, {(uint8_t)below(g, 256)}} : number_token(g, below(g, 4));
    if (one_in(g, 4) && g->subr_count[global]) {
        call_in_place_of(g, at, 0, global, below(g, (int)g->subr_count[global]));
    } else if (one_in(g, 3) && at < g->count) {
        replace(g, at, 1, &stray, (size_t)below(g, 2));
    } else {
        for (int left = one_in(g, 2) ? 1 : 1 + below(g, one_in(g, 4) ? 50 : 6); left > 0; left--) {
            replace(g, at, 0, &stray, 1);
        }
    }
}

static bytes index_of(bytes *items, size_t count, bool cff2) {
    bytes index = {0};
    bytes_put_be(&index, (uint32_t)count, cff2 ? 4 : 2);
    if (count > 0) {
        bytes_put_be(&index, 3, 1);
        uint32_t offset = 1;
        for (size_t i = 0; i <= count; offset += i < count ? (uint32_t)items[i].len : 0, i++) {
            bytes_put_be(&index, offset, 3);
        }
    }
    for (size_t i = 0; i < count; i++) {
        bytes_absorb(&index, items[i]);
    }
    return index;
}

generated_font generate_font(uint32_t seed, bool cff2) {
    static generator g;
    g = (generator){.state = seed * UINT64_C(7919) % 2147483646 + 1, .cff2 = cff2};
    bytes glyphs[GENERATED_GLYPHS];
    for (size_t i = 0; i < GENERATED_GLYPHS; i++) {
        /* Most glyphs are the one before with a change, so they make the same calls. */
        const size_t count = g.count;
        static token before[MOST_TOKENS];
        memcpy(before, g.tokens, count * sizeof(token));
        const bool fresh = i % 4 == 0;
        if (fresh) {
            put_glyph(&g);
        }
        for (int left = fresh ? below(&g, 12) : below(&g, 2); left > 0; left--) {
            cut_subroutine(&g);
        }
        if (!fresh && !one_in(&g, 3)) {
            disturb(&g);
        }
        glyphs[i] = join(g.tokens, g.count);
        if (!fresh) {
            memcpy(g.tokens, before, count * sizeof(token));
            g.count = count;
        }
    }
    return (generated_font){index_of(glyphs, GENERATED_GLYPHS, cff2),
                            index_of(g.subrs[0], g.subr_count[0], cff2),
                            index_of(g.subrs[1], g.subr_count[1], cff2)};
}
