/* Streaming zlib, gzip and Brotli. Output is metered as it is produced, and only what is asked for
 * is kept, so that no declared size decides an allocation. */
#ifndef CFFGUARD_CONTAINER_UNPACK_H
#define CFFGUARD_CONTAINER_UNPACK_H

#include "container/sfnt_table.h"

typedef enum { CODEC_ZLIB, CODEC_GZIP, CODEC_BROTLI } codec_id;

typedef enum {
    UNPACK_OK,
    UNPACK_TRAILING, /* whole and of the declared size, but with packed bytes left over */
    UNPACK_CORRUPT,
    UNPACK_TOO_SHORT,
    UNPACK_TOO_LONG,
    UNPACK_HALTED,
} unpack_status;

typedef struct {
    unpack_status status;
    uint64_t declared, produced;
    size_t trailing;
} unpack_outcome;

typedef struct unpacker unpacker;

/* `declared` is the size of all that it will be asked for. NULL if the scan has halted. */
unpacker *unpacker_new(scan *s, codec_id codec, uint64_t declared);
void unpacker_free(unpacker *u);

/* Unpacks one stream that holds `tables` end to end, each `length` long or, if transformed,
 * `stored`. Sets the `data` of those that are `wanted`, and with zlib their `sum`; the caller
 * judges what is readable. A Brotli unpacker serves one stream only. */
unpack_outcome unpack_tables(unpacker *u, span packed, sfnt_table *tables, size_t count);

#endif
