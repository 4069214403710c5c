#include "harnesses/mutator/dict.h"

#include "harnesses/mutator/step.h"

enum { ESCAPE = 12, BLEND = 23, SHORT_INTEGER = 28, LONG_INTEGER = 29, REAL = 30, PROGRAM = 31 };

typedef struct {
    uint32_t key;
    uint8_t operands; /* 0 for an array */
} key_form;

static const key_form top_keys[] = {
    {0, 1},           {1, 1},           {2, 1},           {3, 1},           {4, 1},
    {5, 4},           {13, 1},          {14, 0},          {15, 1},          {16, 1},
    {17, 1},          {18, 2},          {24, 1},          {25, 1},          {ESCAPED(0), 1},
    {ESCAPED(1), 1},  {ESCAPED(2), 1},  {ESCAPED(3), 1},  {ESCAPED(4), 1},  {ESCAPED(5), 1},
    {ESCAPED(6), 1},  {ESCAPED(7), 6},  {ESCAPED(8), 1},  {ESCAPED(20), 1}, {ESCAPED(21), 1},
    {ESCAPED(22), 1}, {ESCAPED(23), 0}, {ESCAPED(24), 0}, {ESCAPED(25), 0}, {ESCAPED(26), 0},
    {ESCAPED(30), 3}, {ESCAPED(31), 1}, {ESCAPED(32), 1}, {ESCAPED(33), 1}, {ESCAPED(34), 1},
    {ESCAPED(35), 1}, {ESCAPED(36), 1}, {ESCAPED(37), 1}, {ESCAPED(38), 1}, {ESCAPED(39), 0},
};

static const key_form private_keys[] = {
    {6, 0},           {7, 0},           {8, 0},           {9, 0},           {10, 1},
    {11, 1},          {19, 1},          {20, 1},          {21, 1},          {22, 1},
    {ESCAPED(9), 1},  {ESCAPED(10), 1}, {ESCAPED(11), 1}, {ESCAPED(12), 0}, {ESCAPED(13), 0},
    {ESCAPED(14), 1}, {ESCAPED(15), 1}, {ESCAPED(16), 1}, {ESCAPED(17), 1}, {ESCAPED(18), 1},
    {ESCAPED(19), 1},
};

void put_short_number(bytes *out, int32_t value) {
    if (value >= -107 && value <= 107) {
        bytes_put_be(out, (uint32_t)(value + 139), 1);
    } else if (value >= 108 && value <= 1131) {
        bytes_put_be(out, (uint32_t)(0xF700 + value - 108), 2);
    } else if (value >= -1131 && value <= -108) {
        bytes_put_be(out, (uint32_t)(0xFB00 - value - 108), 2);
    } else {
        bytes_put_be(out, (uint32_t)SHORT_INTEGER << 16 | ((uint32_t)value & 0xFFFF), 3);
    }
}

void put_operator(bytes *out, uint32_t code) {
    bytes_put_be(out, code, code > 0xFF ? 2 : 1);
}

size_t short_number_size(uint32_t lead) {
    if (lead == SHORT_INTEGER) {
        return 3;
    }
    return lead >= 247 && lead <= 254 ? 2 : 1;
}

int32_t short_number_value(span token) {
    const int32_t lead = (int32_t)span_be(token, 0, 1);
    const int32_t pair = (int32_t)span_be(token, 0, 2);
    if (lead == SHORT_INTEGER) {
        return signed_16(span_be(token, 1, 2));
    }
    if (lead < 247) {
        return lead - 139;
    }
    return lead < 251 ? pair - 0xF700 + 108 : 0xFB00 - pair - 108;
}

static bool is_operator(span token) {
    return span_be(token, 0, 1) < SHORT_INTEGER;
}

static span token_at(span dict, size_t at) {
    const uint32_t lead = span_be(dict, at, 1);
    size_t len = lead == ESCAPE ? 2 : short_number_size(lead);
    if (lead == LONG_INTEGER) {
        len = 5;
    } else if (lead == REAL) {
        while (at + len < dict.len && (span_be(dict, at + len++, 1) & 15) != 15) {
        }
    } else if (lead == PROGRAM) {
        while (at + len < dict.len && span_be(dict, at + len++, 1) != 14) {
        }
    }
    return clip(dict, at, len);
}

static list split(edit_state *e, span dict, bool by_entry) {
    list pieces = list_with_room(e, dict.len);
    for (size_t start = 0, at = 0; at < dict.len;) {
        const span token = token_at(dict, at);
        at += token.len;
        if (!by_entry || is_operator(token) || at == dict.len) {
            pieces.items[pieces.count++] = clip(dict, start, at - start);
            start = at;
        }
    }
    return pieces;
}

list split_entries(edit_state *e, span dict) {
    return split(e, dict, true);
}

static int32_t operand_value(span token) {
    switch (span_be(token, 0, 1)) {
    case LONG_INTEGER:
        return signed_32(span_be(token, 1, 4));
    case REAL:
    case PROGRAM:
        return -1;
    default:
        return short_number_value(token);
    }
}

entry_view view_entry(span entry) {
    entry_view view = {.key = UINT32_MAX};
    for (size_t at = 0; at < entry.len;) {
        const span token = token_at(entry, at);
        at += token.len;
        if (is_operator(token)) {
            view.key = span_be(token, 0, token.len);
        } else {
            view.count++;
            view.before_last = view.last;
            view.last = operand_value(token);
        }
    }
    return view;
}

static void put_long_integer(bytes *out, int64_t value) {
    bytes_put_be(out, LONG_INTEGER, 1);
    bytes_put_be(out, (uint32_t)value, 4);
}

static void put_operand(edit_state *e, bytes *out) {
    static const char *const reals[] = {
        "1e a001ff", "1e 0a5f", "1e a039625f", "1e 1c3f", "1e e2a25f", "1e 1b308f",     "1e 9b999f",
        "1e 1c999f", "1e ff",   "1e 00a1ff",   "1e 2aff", "1e 5c4f",   "1f 8c8d8c100e", "1f 8c0e"};
    const int32_t value = telling_number(e);
    if (one_in(e, 8)) {
        bytes_put_hex(out, PICK(e, reals));
    } else if (value < INT16_MIN || value > INT16_MAX || one_in(e, 16)) {
        put_long_integer(out, value);
    } else {
        put_short_number(out, value);
    }
}

static span new_entry(edit_state *e, key_family family) {
    const bool top = family == KEYS_ANY || one_in(e, 16) ? one_in(e, 2) : family == KEYS_TOP;
    const key_form form = top ? PICK(e, top_keys) : PICK(e, private_keys);
    const size_t values = form.operands && !one_in(e, 16) ? form.operands : below(e, 16);
    const size_t regions = !top && one_in(e, 4) ? 1 + below(e, 3) : 0;
    bytes out = {0};
    for (size_t i = 0; i < values * (1 + regions); i++) {
        put_operand(e, &out);
    }
    if (regions) {
        put_short_number(&out, (int32_t)values);
        put_operator(&out, BLEND);
    }
    put_operator(&out, form.key);
    return keep(e, out);
}

static span change_operand(edit_state *e, span dict) {
    const list tokens = split(e, dict, false);
    const size_t i = below(e, tokens.count);
    const bool replaces = i < tokens.count && !is_operator(tokens.items[i]);
    bytes operand = {0};
    put_operand(e, &operand);
    return replace(e, dict, piece_start(dict, tokens, i), replaces ? tokens.items[i].len : 0,
                   keep(e, operand));
}

/* An operand's value, or the number of operands by one or by a pair. */
static span step_dict(edit_state *e, span dict) {
    const list tokens = split(e, dict, false);
    if (!tokens.count) {
        return step_bytes(e, dict);
    }
    size_t i = below(e, tokens.count);
    i -= i > 0 && is_operator(tokens.items[i]);
    if (one_in(e, 3)) {
        return step_pieces(e, dict, tokens, i, 1 + below(e, 2));
    }
    const span token = tokens.items[i];
    const size_t at = piece_start(dict, tokens, i);
    const uint32_t lead = span_be(token, 0, 1);
    if (is_operator(token) || lead == REAL || lead == PROGRAM) {
        return replace(e, dict, at, token.len, step_bytes(e, token));
    }
    const int64_t value = (int64_t)operand_value(token) + up_or_down(e);
    bytes operand = {0};
    if (value < INT16_MIN || value > INT16_MAX) {
        put_long_integer(&operand, value);
    } else {
        put_short_number(&operand, (int32_t)value);
    }
    return replace(e, dict, at, token.len, keep(e, operand));
}

span edit_dict(edit_state *e, span dict, key_family family) {
    if (e->steps) {
        return step_dict(e, dict);
    }
    const list entries = split_entries(e, dict);
    switch (below(e, 8)) {
    case 0:
        return edit_bytes(e, dict);
    case 1:
        return shuffle_pieces(e, dict, entries);
    case 2:
        return shuffle_pieces(e, dict, split(e, dict, false));
    case 3:
    case 4:
        return change_operand(e, dict);
    default:
        return replace(e, dict, piece_start(dict, entries, below(e, entries.count + 1)), 0,
                       new_entry(e, family));
    }
}
