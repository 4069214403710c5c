#include "reports/evidence/trace.h"

#include "display/display.h"

#include <stdio.h>

void hex_digits(span bytes, char *out) {
    static const char digits[] = "0123456789abcdef";
    for (size_t i = 0; i < bytes.len; i++) {
        const uint32_t byte = span_be(bytes, i, 1);
        *out++ = digits[byte >> 4];
        *out++ = digits[byte & 15];
    }
    *out = '\0';
}

bool token_is_truetype(const traced_token *token) {
    return token->kind == TOKEN_INSTRUCTION || token->kind == TOKEN_PUSHED;
}

void trace_add(trace *t, const scan_place *place, const token_event *event) {
    const call_chain *chain = &place->chain;
    traced_token *token = &t->tokens[t->count++];
    *token = (traced_token){.offset = event->bytes.origin,
                            .len = event->bytes.len,
                            .stack = event->stack_depth,
                            .value = event->value,
                            .name = event->name,
                            .depth = chain->depth,
                            .kind = event->kind,
                            .stack_hidden = event->stack_hidden};
    if (chain->depth) {
        token->subr = chain->calls[chain->depth - 1].index;
        token->global = chain->calls[chain->depth - 1].global;
    }
    for (size_t i = 0; i < token->len && i < TOKEN_BYTES; i++) {
        token->bytes[i] = (uint8_t)span_be(event->bytes, i, 1);
    }
}

void trace_drop(trace *t, size_t count) {
    t->count -= count;
    memmove(t->tokens, t->tokens + count, t->count * sizeof *t->tokens);
}

size_t trace_find(const trace *t, size_t end, uint64_t offset) {
    while (end-- > 0) {
        if (offset >= t->tokens[end].offset &&
            offset - t->tokens[end].offset < t->tokens[end].len) {
            return end;
        }
    }
    return SIZE_MAX;
}

static bool starts_line(const trace *t, size_t at) {
    if (at == 0) {
        return true;
    }
    const traced_token *token = &t->tokens[at];
    if (token_is_truetype(token)) {
        return token->kind == TOKEN_INSTRUCTION;
    }
    const traced_token *before = token - 1;
    return token->depth != before->depth ||
           (before->kind != TOKEN_NUMBER && token->kind != TOKEN_MASK);
}

size_t trace_line_start(const trace *t, size_t at, size_t reach) {
    for (; reach > 0 && !starts_line(t, at); reach--) {
        at--;
    }
    return at;
}

static void put_token(json_writer *w, cJSON *tokens, const traced_token *token) {
    char text[TOKEN_BYTES * 9 + NUMBER_ROOM] = "";
    if (token->kind == TOKEN_NUMBER || token->kind == TOKEN_PUSHED) {
        display_fixed(token->value, text);
    } else if (token->kind == TOKEN_MASK) {
        const size_t bits = 8 * (token->len < TOKEN_BYTES ? token->len : TOKEN_BYTES);
        for (size_t i = 0; i < bits; i++) {
            text[i] = token->bytes[i / 8] & (0x80U >> i % 8) ? '1' : '0';
        }
        snprintf(text + bits, sizeof text - bits, "%s", token->len > TOKEN_BYTES ? "..." : "");
    } else if (token->name) {
        snprintf(text, sizeof text, "%s", token->name);
    } else if (token->kind == TOKEN_INSTRUCTION) {
        snprintf(text, sizeof text, "undefined(0x%02X)", token->bytes[0]);
    } else if (token->len > 1) {
        snprintf(text, sizeof text, "reserved(%d %d)", token->bytes[0], token->bytes[1]);
    } else {
        snprintf(text, sizeof text, "reserved(%d)", token->bytes[0]);
    }
    json_put_string(w, tokens, NULL, text);
}

static void put_line(json_writer *w, const traced_token *tokens, size_t count, bool enters,
                     cJSON *lines) {
    cJSON *line = json_put_object(w, lines, NULL);
    json_put_number(w, line, "offset", (double)tokens->offset);
    if (tokens->depth) {
        json_put_number(w, line, "depth", tokens->depth);
    }
    if (enters) {
        char name[NUMBER_ROOM];
        snprintf(name, sizeof name, "%s subr %u", tokens->global ? "global" : "local",
                 tokens->subr);
        json_put_string(w, line, "enters", name);
    }
    const traced_token *runs = token_is_truetype(tokens) ? tokens : &tokens[count - 1];
    runs -= count > 1 && runs->kind == TOKEN_MASK;
    json_put_number(w, line, "stack", (double)runs->stack + (runs->kind == TOKEN_NUMBER));
    if (runs->stack_hidden) {
        json_put_bool(w, line, "stack_hidden", true);
    }
    cJSON *texts = json_put_array(w, line, "tokens");
    cJSON *marks = NULL;
    for (size_t i = 0; i < count; i++) {
        put_token(w, texts, &tokens[i]);
        if (tokens[i].marked) {
            marks = marks ? marks : json_put_array(w, line, "marks");
            json_put_number(w, marks, NULL, (double)i);
        }
    }
}

void trace_put_lines(json_writer *w, const trace *t, size_t first, size_t end, cJSON *lines) {
    while (first < end) {
        size_t next = first + 1;
        while (next < end && !starts_line(t, next)) {
            next++;
        }
        const bool enters = first > 0 && t->tokens[first].depth > t->tokens[first - 1].depth;
        put_line(w, &t->tokens[first], next - first, enters, lines);
        first = next;
    }
}
