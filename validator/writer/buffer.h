/* Bytes that grow at their end. Once memory runs out the scan is halted and nothing more is added,
 * so a writer need only look at the scan when it is done. */
#ifndef CFFGUARD_WRITER_BUFFER_H
#define CFFGUARD_WRITER_BUFFER_H

#include "core/scan.h"

/* Start from (buffer){.s = s}, and release `bytes` with scan_free(). */
typedef struct {
    scan *s;
    uint8_t *bytes;
    size_t len, room;
} buffer;

/* Makes room for `size` more bytes, and returns where they go. NULL if the scan has halted. */
uint8_t *buffer_reserve(buffer *b, size_t size);

void buffer_put(buffer *b, span bytes);
void buffer_put_zeros(buffer *b, size_t count);
void buffer_pad(buffer *b); /* to a multiple of four */

/* The low `width` bytes of the value, big-endian. */
void buffer_put_be(buffer *b, uint64_t value, size_t width);
void buffer_put_255(buffer *b, size_t value); /* the 255UInt16 of WOFF 2.0 */

/* Overwrites a field, unless it lies past the end. */
void buffer_set_be(buffer *b, size_t at, uint64_t value, size_t width);

/* The bytes from `start` on. They move when the buffer grows. */
span buffer_since(const buffer *b, size_t start);

#endif
