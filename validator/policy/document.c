#include "policy/document.h"

#include "core/utf16.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

/* cJSON recurses once for each level, so deep nesting must not reach it. */
enum { DEEPEST_NESTING = 8 };

typedef struct {
    size_t width; /* of a code unit */
    bool little_endian;
} encoding;

/* Of UTF-16 or UTF-32. Half a surrogate pair is given as it is. */
static bool next_code(cursor *saved, encoding form, uint32_t *code) {
    if (form.width == 2) {
        const utf16_order order = form.little_endian ? UTF16_LITTLE_ENDIAN : UTF16_BIG_ENDIAN;
        return utf16_next(saved, order, code) != UTF16_END;
    }
    if (!cur_read_be(saved, 4, code)) {
        return false;
    }
    *code = form.little_endian ? __builtin_bswap32(*code) : *code;
    return true;
}

/* JSON starts with ASCII or a byte-order mark, so its first unit tells the encoding. */
static encoding detect_encoding(span saved) {
    static const encoding wide[] = {{4, true}, {4, false}, {2, true}, {2, false}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        uint32_t first;
        if (next_code(&(cursor){.in = saved}, wide[i], &first) &&
            (first == 0xFEFF || (first > 0 && first < 0x80))) {
            return wide[i];
        }
    }
    return (encoding){.width = 1};
}

/* Every valid name is ASCII; other characters are carried only to be shown in an error. */
static size_t put_utf8(uint32_t code, char *out) {
    if (code < 0x80) {
        out[0] = (char)code;
        return 1;
    }
    if (code < 0x800) {
        out[0] = (char)(0xC0 | code >> 6);
        out[1] = (char)(0x80 | (code & 0x3F));
        return 2;
    }
    code = code > 0xFFFF || utf16_is_surrogate(code) ? 0xFFFD : code;
    out[0] = (char)(0xE0 | code >> 12);
    out[1] = (char)(0x80 | (code >> 6 & 0x3F));
    out[2] = (char)(0x80 | (code & 0x3F));
    return 3;
}

/* `out` needs 2 * saved.len + 1 bytes. Returns the text without its byte-order marks. */
static span to_utf8(span saved, encoding form, char *out) {
    size_t len = 0;
    cursor c = {.in = saved};
    uint32_t code;
    if (form.width == 1) {
        while (cur_read_be(&c, 1, &code)) {
            out[len++] = (char)code;
        }
    } else {
        while (next_code(&c, form, &code)) {
            len += put_utf8(code, out + len);
        }
    }
    out[len] = '\0';
    const span mark = span_text("\xef\xbb\xbf");
    span text = span_of(out, len);
    while (span_starts_with(text, mark)) {
        text = span_of(text.bytes + mark.len, text.len - mark.len);
    }
    return text;
}

static bool refuse_at(span text, size_t position, const char *cause, problem *why) {
    size_t line = 1;
    size_t column = 1;
    for (size_t at = 0; at < position; at++) {
        const uint32_t byte = span_be(text, at, 1);
        const bool ends_line = byte == '\n' || (byte == '\r' && span_be(text, at + 1, 1) != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((byte & 0xC0) != 0x80);
    }
    return problem_set(why, "line %zu, column %zu: %s", line, column, cause);
}

/* The usual reasons why a file written by hand is not JSON. */
static const char *slip_outside_string(uint32_t byte, uint32_t previous) {
    if (byte == '/' || byte == '#') {
        return "JSON has no comments";
    }
    if (byte == '\'') {
        return "JSON strings take double quotes";
    }
    if (byte >= 0x80) {
        return "a character that JSON allows only in strings, such as a curly quote or a "
               "no-break space";
    }
    if ((byte == '}' || byte == ']') && previous == ',') {
        return "JSON allows no comma before a closing bracket";
    }
    return NULL;
}

/* Refuses what cJSON would misread (it ends a string at a NUL) or could not explain. */
static bool screen(span text, problem *why) {
    bool in_string = false;
    size_t depth = 0;
    uint32_t previous = 0;
    for (size_t at = 0; at < text.len; at++) {
        const uint32_t byte = span_be(text, at, 1);
        const bool escape = in_string && byte == '\\';
        if (byte == 0 || (escape && strncmp((const char *)text.bytes + at, "\\u0000", 6) == 0)) {
            return refuse_at(text, at, "a NUL character is not allowed", why);
        }
        if (in_string) {
            in_string = byte != '"';
            at += escape && span_be(text, at + 1, 1) != 0;
            continue;
        }
        const char *slip = slip_outside_string(byte, previous);
        depth += byte == '{' || byte == '[';
        depth -= depth > 0 && (byte == '}' || byte == ']');
        if (slip || depth > DEEPEST_NESTING) {
            return refuse_at(text, at, slip ? slip : "brackets are nested too deeply", why);
        }
        in_string = byte == '"';
        previous = byte > ' ' ? byte : previous;
    }
    if (previous == 0) {
        return problem_set(why, "it is empty; a policy that changes nothing is {}");
    }
    return (!in_string && depth == 0) ||
           refuse_at(text, text.len, "it ends before a string or a bracket is closed", why);
}

static void refuse_syntax(span text, const char *place, problem *why) {
    char excerpt[24];
    snprintf(excerpt, sizeof excerpt, "%.*s", (int)strcspn(place, "\r\n"), place);
    problem cause;
    problem_set(&cause, "not valid JSON at '%s'", shown(excerpt).text);
    refuse_at(text, (size_t)(place - (const char *)text.bytes), cause.text, why);
}

static cJSON *parse(span text, problem *why) {
    /* cJSON's parser writes a global error position and calls localeconv(). */
    static pthread_mutex_t parser_lock = PTHREAD_MUTEX_INITIALIZER;
    const char *start = (const char *)text.bytes;
    const char *end = start;
    pthread_mutex_lock(&parser_lock);
    errno = 0;
    cJSON *tree = cJSON_ParseWithOpts(start, &end, true);
    const bool out_of_memory = errno == ENOMEM;
    pthread_mutex_unlock(&parser_lock);
    if (!tree && out_of_memory) {
        problem_set(why, "out of memory");
    } else if (!tree) {
        refuse_syntax(text, end, why);
    }
    return tree;
}

cJSON *document_parse(span saved, problem *why) {
    if (saved.len > LARGEST_DOCUMENT) {
        problem_set(why, "it is larger than 1 MiB");
        return NULL;
    }
    const encoding form = detect_encoding(saved);
    if (saved.len % form.width) {
        problem_set(why, "it starts as UTF-%zu but ends inside a character", form.width * 8);
        return NULL;
    }
    char *buffer = malloc(2 * saved.len + 1);
    if (!buffer) {
        problem_set(why, "out of memory");
        return NULL;
    }
    const span text = to_utf8(saved, form, buffer);
    cJSON *tree = screen(text, why) ? parse(text, why) : NULL;
    free(buffer);
    return tree;
}
