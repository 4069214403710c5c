#include "reports/stored/scrub.h"

#include "reports/phrase.h"

#include <ctype.h>
#include <stdio.h>

static const char cut_short[] = "the line ends inside the report";

static void emit(scrub_output *out, span text) {
    if (out->text) {
        memcpy(out->text + out->len, text.bytes, text.len);
    }
    out->len += text.len;
}

static void emit_both(scrubbed *out, span text) {
    emit(&out->same, text);
    emit(&out->safe, text);
}

static uint32_t peek(const cursor *c) {
    return span_be(c->in, c->pos, 1);
}

static bool take(cursor *c, const char *any_of) {
    const bool taken = peek(c) && strchr(any_of, (int)peek(c));
    c->pos += taken;
    return taken;
}

/* Unshowable characters all lie in the Basic Multilingual Plane. */
static void emit_as_bytes(scrub_output *out, uint32_t code) {
    char text[32];
    if (code < 0x80) {
        snprintf(text, sizeof text, "\\\\x%02x", code);
    } else if (code < 0x800) {
        snprintf(text, sizeof text, "\\\\x%02x\\\\x%02x", 0xC0 | code >> 6, 0x80 | (code & 0x3F));
    } else {
        snprintf(text, sizeof text, "\\\\x%02x\\\\x%02x\\\\x%02x", 0xE0 | code >> 12,
                 0x80 | (code >> 6 & 0x3F), 0x80 | (code & 0x3F));
    }
    emit(out, span_text(text));
}

static bool take_code_unit(cursor *c, uint32_t *code) {
    if (!take(c, "u")) {
        return false;
    }
    *code = 0;
    for (int i = 0; i < 4; i++, c->pos++) {
        const int digit = hex_value((int)peek(c));
        if (digit < 0) {
            return false;
        }
        *code = *code << 4 | (uint32_t)digit;
    }
    return true;
}

/* The cursor is past the backslash. */
static bool take_escape(cursor *c, uint32_t *code) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = peek(c) ? strchr(letters, (int)peek(c)) : NULL;
    if (letter) {
        c->pos++;
        *code = (uint8_t)meanings[letter - letters];
        return true;
    }
    if (!take_code_unit(c, code)) {
        return false;
    }
    cursor pair = *c;
    uint32_t low = 0;
    if (*code >> 10 == 0x36 && take(&pair, "\\") && take_code_unit(&pair, &low) &&
        low >> 10 == 0x37) {
        *code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
        *c = pair;
    }
    return true;
}

static const char *scrub_character(cursor *c, scrubbed *out) {
    const size_t start = c->pos;
    uint32_t code = 0;
    const bool escaped = take(c, "\\");
    if (escaped && !take_escape(c, &code)) {
        return cur_left(c) ? "a string has an invalid escape" : cut_short;
    }
    if (!escaped) {
        const size_t len = display_read_utf8(c->in, c->pos, &code);
        if (len == 0 || code < ' ') {
            return len ? "a string holds a control character" : "the text is not UTF-8";
        }
        c->pos += len;
    }
    if (display_can_show(code)) {
        const uint8_t byte = (uint8_t)code;
        const bool of_a_key = code < 0x80 && (isalnum(byte) || byte == '_');
        emit(&out->same, cur_since(c, start));
        emit(&out->safe, of_a_key ? span_of(&byte, 1) : cur_since(c, start));
        return NULL;
    }
    char escape[16];
    snprintf(escape, sizeof escape, "\\u%04x", code);
    emit(&out->same, escaped ? cur_since(c, start) : span_text(escape));
    emit_as_bytes(&out->safe, code);
    return NULL;
}

static const char *scrub_string(cursor *c, scrubbed *out) {
    for (size_t start = c->pos++;; start = c->pos) {
        while (peek(c) >= ' ' && peek(c) <= '~' && peek(c) != '"' && peek(c) != '\\') {
            c->pos++;
        }
        const bool ended = take(c, "\"");
        emit_both(out, cur_since(c, start));
        if (ended) {
            return NULL;
        }
        const char *wrong = cur_left(c) ? scrub_character(c, out) : cut_short;
        if (wrong) {
            return wrong;
        }
    }
}

static bool take_digits(cursor *c) {
    const size_t start = c->pos;
    while (peek(c) >= '0' && peek(c) <= '9') {
        c->pos++;
    }
    return c->pos > start;
}

static const char *scrub_number(cursor *c, scrubbed *out) {
    const size_t start = c->pos;
    take(c, "-");
    bool sound = (take(c, "0") ? !take_digits(c) : take_digits(c));
    sound = sound && (!take(c, ".") || take_digits(c));
    if (sound && take(c, "eE")) {
        take(c, "+-");
        sound = take_digits(c);
    }
    emit_both(out, cur_since(c, start));
    if (cur_left(c) == 0) {
        return cut_short;
    }
    return sound && !strchr("+-.eE", (int)peek(c)) ? NULL : "a number is malformed";
}

static const char *scrub_token(cursor *c, size_t *depth, scrubbed *out) {
    const size_t start = c->pos;
    const uint32_t byte = peek(c);
    if (byte == '"') {
        return scrub_string(c, out);
    }
    if (byte == '-' || (byte >= '0' && byte <= '9')) {
        return scrub_number(c, out);
    }
    if (take(c, " \t\r\n")) {
        emit_both(out, span_text(" "));
        return NULL;
    }
    if (take(c, "{[")) {
        ++*depth;
    } else if (take(c, "}]")) {
        --*depth;
    } else if (!take(c, ",:truefalsn")) {
        return "this is not JSON";
    }
    emit_both(out, cur_since(c, start));
    return *depth > DEEPEST_JSON ? "the JSON is nested too deeply" : NULL;
}

const char *scrub_line(span line, scrubbed *out) {
    cursor c = {.in = line};
    size_t depth = 0;
    const char *wrong = peek(&c) == '{' ? NULL : "a report must be a JSON object";
    for (bool open = true; !wrong && open; open = depth > 0) {
        wrong = cur_left(&c) ? scrub_token(&c, &depth, out) : cut_short;
    }
    out->fault_at = c.pos;
    return wrong || !cur_left(&c) ? wrong : "more text follows the report on its line";
}
