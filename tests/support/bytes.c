#include "tests/support/bytes.h"

#include <stdio.h>
#include <stdlib.h>

static _Noreturn void give_up(const char *what, const char *detail) {
    fprintf(stderr, "%s: %s\n", what, detail);
    abort();
}

static uint8_t *extend(bytes *b, size_t len) {
    if (!b->data || len > b->room - b->len) {
        b->room = (b->len + len) * 2 + 64;
        uint8_t *grown = realloc(b->data, b->room);
        if (!grown) {
            give_up("building a font", "out of memory");
        }
        b->data = grown;
    }
    b->len += len;
    return b->data + b->len - len;
}

void bytes_put(bytes *b, const void *data, size_t len) {
    if (len) {
        memcpy(extend(b, len), data, len);
    }
}

void bytes_set_be(bytes *b, size_t at, uint32_t value, size_t width) {
    if (at + width > b->len) {
        give_up("bytes_set_be", "past the end");
    }
    for (size_t i = 0; i < width; i++) {
        b->data[at + i] = (uint8_t)(value >> (8 * (width - 1 - i)));
    }
}

void bytes_put_be(bytes *b, uint32_t value, size_t width) {
    extend(b, width);
    bytes_set_be(b, b->len - width, value, width);
}

void bytes_put_text(bytes *b, const char *text) {
    bytes_put(b, text, strlen(text));
}

void bytes_fill(bytes *b, uint8_t value, size_t count) {
    memset(extend(b, count), value, count);
}

void bytes_put_hex(bytes *b, const char *hex) {
    for (const char *next = hex; *next; next++) {
        if (*next == '^') {
            bytes_mark(b);
        } else if (*next != ' ') {
            const char pair[] = {next[0], next[1], '\0'};
            char *end = NULL;
            bytes_put_be(b, (uint32_t)strtoul(pair, &end, 16), 1);
            if (end != pair + 2) {
                give_up("not hex", hex);
            }
            next++;
        }
    }
}

void bytes_absorb(bytes *b, bytes part) {
    if (part.marked) {
        b->mark = b->len + part.mark;
        b->marked = true;
    }
    bytes_put(b, part.data, part.len);
    bytes_free(&part);
}

void bytes_mark(bytes *b) {
    b->mark = b->len;
    b->marked = true;
}

bytes bytes_read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        give_up("cannot open", path);
    }
    bytes whole = {0};
    uint8_t block[65536];
    for (size_t got; (got = fread(block, 1, sizeof block, file)) > 0;) {
        bytes_put(&whole, block, got);
    }
    fclose(file);
    return whole;
}

span bytes_span(bytes b) {
    return span_of(b.data, b.len);
}

void bytes_free(bytes *b) {
    free(b->data);
    *b = (bytes){0};
}
