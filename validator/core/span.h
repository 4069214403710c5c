/* Bounded views of untrusted bytes. Parsers read input through these and nothing else. */
#ifndef CFFGUARD_CORE_SPAN_H
#define CFFGUARD_CORE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define MUST_USE __attribute__((warn_unused_result))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* bytes[0] lies at offset `origin` of the input file, or of the decoded stream that holds it. */
typedef struct {
    const uint8_t *bytes;
    size_t len, origin;
} span;

/* Invariant: pos <= in.len. */
typedef struct {
    span in;
    size_t pos;
} cursor;

static inline span span_of(const void *bytes, size_t len) {
    return (span){.bytes = bytes, .len = len};
}

static inline span span_text(const char *text) {
    return span_of(text, strlen(text));
}

/* The offset just past the last byte. */
static inline size_t span_end(span in) {
    return in.origin + in.len;
}

/* False, with `out` untouched, unless the whole range lies inside `in`. */
MUST_USE static inline bool span_slice(span in, uint64_t start, uint64_t len, span *out) {
    if (start > in.len || len > in.len - start) {
        return false;
    }
    *out = (span){.bytes = start ? in.bytes + start : in.bytes,
                  .len = (size_t)len,
                  .origin = in.origin + (size_t)start};
    return true;
}

/* Everything from `start` on. */
MUST_USE static inline bool span_from(span in, uint64_t start, span *out) {
    return start <= in.len && span_slice(in, start, in.len - start, out);
}

/* The first `len` bytes, or all of them if there are fewer. */
static inline span span_head(span in, size_t len) {
    in.len = len < in.len ? len : in.len;
    return in;
}

/* 1 to 4 big-endian bytes of a record whose size the caller has checked. Reads 0 outside `in`. */
static inline uint32_t span_be(span in, size_t at, size_t width) {
    if (at > in.len || width > in.len - at) {
        return 0;
    }
    const uint8_t *b = in.bytes + at;
    switch (width) {
    case 1:
        return b[0];
    case 2:
        return (uint32_t)b[0] << 8 | b[1];
    case 3:
        return (uint32_t)b[0] << 16 | (uint32_t)b[1] << 8 | b[2];
    case 4:
        return (uint32_t)b[0] << 24 | (uint32_t)b[1] << 16 | (uint32_t)b[2] << 8 | b[3];
    default:
        return 0;
    }
}

/* The low 1 to 4 bytes of the value, big-endian, into memory whose size the caller has checked. */
static inline void store_be(uint8_t *out, size_t width, uint32_t value) {
    for (size_t i = width; i > 0; i--, value >>= 8) {
        out[i - 1] = (uint8_t)value;
    }
}

/* Two's complement fields. */
static inline int32_t signed_16(uint32_t field) {
    return (int32_t)(field & 0x7FFFU) - (int32_t)(field & 0x8000U);
}

static inline int32_t signed_32(uint32_t field) {
    return (int32_t)((int64_t)(field & 0x7FFFFFFFU) - (int64_t)(field & 0x80000000U));
}

/* Orders by unsigned bytes; a prefix comes first. */
static inline int span_compare(span a, span b) {
    const size_t shared = a.len < b.len ? a.len : b.len;
    const int order = shared ? memcmp(a.bytes, b.bytes, shared) : 0;
    return order ? order : (a.len > b.len) - (a.len < b.len);
}

static inline bool span_equal(span a, span b) {
    return a.len == b.len && span_compare(a, b) == 0;
}

static inline bool span_starts_with(span in, span prefix) {
    return span_equal(span_head(in, prefix.len), prefix);
}

/* The position of the first `needle` in `in`. Meant for short, fixed needles. */
MUST_USE bool span_find(span in, span needle, size_t *position);

static inline size_t cur_offset(const cursor *c) {
    return c->in.origin + c->pos;
}

static inline size_t cur_left(const cursor *c) {
    return c->in.len - c->pos;
}

/* The bytes from position `start` up to the cursor. */
static inline span cur_since(const cursor *c, size_t start) {
    span passed = span_head(c->in, c->pos);
    return span_from(passed, start, &passed) ? passed : span_head(passed, 0);
}

/* A failed read changes nothing, so cur_offset() still names the field. */
MUST_USE static inline bool cur_read_be(cursor *c, size_t width, uint32_t *out) {
    if (width > cur_left(c)) {
        return false;
    }
    *out = span_be(c->in, c->pos, width);
    c->pos += width;
    return true;
}

MUST_USE static inline bool cur_take(cursor *c, uint64_t len, span *out) {
    if (!span_slice(c->in, c->pos, len, out)) {
        return false;
    }
    c->pos += (size_t)len;
    return true;
}

#endif
