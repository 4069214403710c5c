/* The encoders of zlib and Brotli, with their memory under the scan's limit. */
#ifndef CFFGUARD_WRITER_COMPRESS_H
#define CFFGUARD_WRITER_COMPRESS_H

#include "writer/buffer.h"

typedef struct z_stream_s deflater;

/* NULL with the scan halted. */
MUST_USE deflater *deflater_new(scan *s);
void deflater_free(deflater *d);

/* Appends a zlib stream, or nothing unless it is smaller than `plain`, which is under 4 GiB. */
MUST_USE bool deflater_put_if_smaller(deflater *d, span plain, buffer *out);

/* Appends a Brotli stream, with as many zeros for decoders to skip as make `out` at least
 * `least_len` bytes long. */
void brotli_put(span plain, size_t least_len, buffer *out);

#endif
