/* A growing buffer for building fonts. It aborts when memory runs out. */
#ifndef CFFGUARD_TESTS_BYTES_H
#define CFFGUARD_TESTS_BYTES_H

#include "core/span.h"

/* `mark` is the offset at which a test expects its finding. Start from (bytes){0}. */
typedef struct {
    uint8_t *data;
    size_t len, room;
    size_t mark;
    bool marked;
} bytes;

void bytes_put(bytes *b, const void *data, size_t len);
void bytes_put_be(bytes *b, uint32_t value, size_t width);
void bytes_put_text(bytes *b, const char *text);
void bytes_fill(bytes *b, uint8_t value, size_t count);

/* Pairs of hex digits; spaces are skipped, and ^ marks the byte after it. */
void bytes_put_hex(bytes *b, const char *hex);

/* Appends `part`, takes over its mark, and frees it. */
void bytes_absorb(bytes *b, bytes part);

void bytes_set_be(bytes *b, size_t at, uint32_t value, size_t width);

/* Marks the next byte to be put. */
void bytes_mark(bytes *b);

bytes bytes_read_file(const char *path);
span bytes_span(bytes b);
void bytes_free(bytes *b);

#endif
