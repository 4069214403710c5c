#include "writer/buffer.h"

#include "container/woff2_number.h"

uint8_t *buffer_reserve(buffer *b, size_t size) {
    if (!b->s->halted && (!b->bytes || size > b->room - b->len)) {
        /* The first size is taken at its word, and scan_resize() refuses SIZE_MAX. */
        const size_t more = size > b->len / 2 ? size : b->len / 2;
        const size_t room = more > SIZE_MAX - b->len ? SIZE_MAX : b->len + more;
        uint8_t *bytes = scan_resize(b->s, b->bytes, room, 1);
        if (!bytes) {
            return NULL;
        }
        b->bytes = bytes;
        b->room = room;
    }
    return b->s->halted ? NULL : b->bytes + b->len;
}

void buffer_put(buffer *b, span bytes) {
    uint8_t *end = bytes.len ? buffer_reserve(b, bytes.len) : NULL;
    if (end) {
        memcpy(end, bytes.bytes, bytes.len);
        b->len += bytes.len;
    }
}

void buffer_put_zeros(buffer *b, size_t count) {
    uint8_t *end = buffer_reserve(b, count);
    if (end) {
        memset(end, 0, count);
        b->len += count;
    }
}

void buffer_pad(buffer *b) {
    buffer_put_zeros(b, (4 - b->len % 4) % 4);
}

void buffer_set_be(buffer *b, size_t at, uint64_t value, size_t width) {
    if (at <= b->len && width <= b->len - at) {
        for (; width > 0; value >>= 8) {
            b->bytes[at + --width] = (uint8_t)(value & 0xFF);
        }
    }
}

void buffer_put_be(buffer *b, uint64_t value, size_t width) {
    if (buffer_reserve(b, width)) {
        b->len += width;
        buffer_set_be(b, b->len - width, value, width);
    }
}

void buffer_put_255(buffer *b, size_t value) {
    enum { STEP = 253, ONE_STEP_CODE = 255 };
    const size_t steps = value / STEP;
    if (steps == 0) {
        buffer_put_be(b, value, 1);
    } else if (steps <= 2) {
        buffer_put_be(b, (ONE_STEP_CODE + 1 - steps) << 8 | value % STEP, 2);
    } else {
        buffer_put_be(b, (size_t)WOFF2_WORD_CODE << 16 | value, 3);
    }
}

span buffer_since(const buffer *b, size_t start) {
    span rest = {0};
    return span_from(span_of(b->bytes, b->len), start, &rest) ? rest : (span){0};
}
