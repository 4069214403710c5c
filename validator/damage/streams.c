/* Tells compressed data that is corrupt from data that is cut short, which unpack.h does not. */
#include "container/sfnt_table.h"
#include "container/woff2_number.h"
#include "damage/signs.h"

#include <brotli/decode.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    CHUNK_SIZE = 4096,
    /* Fonts expand less. The output is only thrown away, so a bomb is not followed further. */
    MOST_EXPANSION = 8,
    ALLOWANCE = 16 << 20,
    COUNT_AT = 12,
    WOFF_HEADER_SIZE = 44,
    WOFF_ENTRY_SIZE = 20,
    WOFF2_HEADER_SIZE = 48,
    WOFF2_COMPRESSED_SIZE_AT = 20,
};

typedef struct {
    scan *s;
    uint64_t left; /* of the output and the Brotli windows that the file may cost */
    uint8_t chunk[CHUNK_SIZE];
} drain;

static bool take_chunk(drain *d) {
    if (d->left < CHUNK_SIZE) {
        return false;
    }
    d->left -= CHUNK_SIZE;
    return scan_charge(d->s, CHUNK_SIZE, 0);
}

/* Brotli fills its window before it gives any output, so the window is what bounds its work. */
static void *allocate_brotli(void *context, size_t size) {
    drain *d = context;
    if (size > d->left || !scan_charge(d->s, size, 0)) {
        d->left = 0;
        return NULL;
    }
    d->left -= size;
    return scan_resize(d->s, NULL, size, 1);
}

static void *allocate_zlib(void *context, unsigned count, unsigned size) {
    return scan_resize(((drain *)context)->s, NULL, count, size);
}

static void release(void *context, void *block) {
    scan_free(((drain *)context)->s, block);
}

/* A stream also breaks if it ends before the `declared` size of which `packed` is the start. */
static bool zlib_breaks(drain *d, span packed, uint64_t declared) {
    z_stream z = {.zalloc = allocate_zlib, .zfree = release, .opaque = d};
    if (!scan_charge(d->s, packed.len, 0) || inflateInit(&z) != Z_OK) {
        return false;
    }
    z.next_in = packed.bytes;
    z.avail_in = (uInt)packed.len;
    int status = Z_OK;
    while (status == Z_OK && take_chunk(d)) {
        z.next_out = d->chunk;
        z.avail_out = CHUNK_SIZE;
        status = inflate(&z, Z_NO_FLUSH);
    }
    inflateEnd(&z);
    return status == Z_DATA_ERROR || (status == Z_STREAM_END && z.total_in < declared);
}

typedef enum { STREAM_UNFINISHED, STREAM_BROKEN, STREAM_WHOLE } stream_end;

static stream_end run_brotli(drain *d, span packed, uint64_t declared) {
    BrotliDecoderState *decoder = BrotliDecoderCreateInstance(allocate_brotli, release, d);
    if (!decoder) {
        return STREAM_UNFINISHED;
    }
    const uint8_t *next = packed.bytes;
    size_t left = packed.len;
    BrotliDecoderResult status = BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT;
    while (status == BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT && take_chunk(d)) {
        uint8_t *out = d->chunk;
        size_t room = CHUNK_SIZE;
        status = BrotliDecoderDecompressStream(decoder, &left, &next, &room, &out, NULL);
    }
    BrotliDecoderDestroyInstance(decoder);
    if (status == BROTLI_DECODER_RESULT_SUCCESS) {
        return packed.len - left == declared ? STREAM_WHOLE : STREAM_BROKEN;
    }
    return status == BROTLI_DECODER_RESULT_ERROR && d->left > 0 ? STREAM_BROKEN : STREAM_UNFINISHED;
}

/* Brotli has no checksum and can find its way back into step, and then only seems to be cut. */
static bool one_cr_completes(drain *d, span packed, uint64_t declared) {
    uint8_t *tried = packed.len + 1 == declared ? scan_resize(d->s, NULL, declared, 1) : NULL;
    bool whole = false;
    if (tried && packed.len > 0) {
        memcpy(tried + 1, packed.bytes, packed.len);
    }
    for (size_t at = 0; tried && at < packed.len && !whole && d->left >= CHUNK_SIZE; at++) {
        tried[at] = '\r';
        whole = tried[at + 1] == '\n' &&
                run_brotli(d, span_of(tried, packed.len + 1), declared) == STREAM_WHOLE;
        tried[at] = tried[at + 1];
    }
    scan_free(d->s, tried);
    return whole;
}

static bool woff_breaks(drain *d, span file) {
    cursor entries = {file, WOFF_HEADER_SIZE};
    span entry;
    for (uint32_t i = 0; i < span_be(file, COUNT_AT, 2) && d->left >= CHUNK_SIZE &&
                         cur_take(&entries, WOFF_ENTRY_SIZE, &entry);
         i++) {
        const uint32_t stored = span_be(entry, 8, 4);
        span packed;
        if (stored < span_be(entry, 12, 4) && span_from(file, span_be(entry, 4, 4), &packed) &&
            zlib_breaks(d, span_head(packed, stored), stored)) {
            return true;
        }
    }
    return false;
}

static bool skip_base128(cursor *c) {
    uint32_t byte = 0x80;
    while (byte & 0x80) {
        if (!cur_read_be(c, 1, &byte)) {
            return false;
        }
    }
    return true;
}

/* WOFF 2.0 section 4.1. For glyf and loca, transform 0 is the one that has a second length. */
static bool skip_entry(cursor *c) {
    enum { GLYF = 10, LOCA = 11, SPELLED_OUT = 63 };
    uint32_t flags = 0;
    uint32_t tag = 0;
    if (!cur_read_be(c, 1, &flags) || (flags % 64 == SPELLED_OUT && !cur_read_be(c, 4, &tag))) {
        return false;
    }
    const bool outlines = flags % 64 == GLYF || flags % 64 == LOCA ||
                          tag == SFNT_TAG('g', 'l', 'y', 'f') ||
                          tag == SFNT_TAG('l', 'o', 'c', 'a');
    return skip_base128(c) && (outlines != (flags / 64 == 0) || skip_base128(c));
}

/* Section 4.2. */
static bool skip_collection(cursor *c) {
    uint32_t unused = 0;
    uint32_t fonts = 0;
    bool read = cur_read_be(c, 4, &unused) && woff2_read_255(c, &fonts);
    for (; read && fonts > 0; fonts--) {
        uint32_t tables = 0;
        read = woff2_read_255(c, &tables) && cur_read_be(c, 4, &unused);
        for (; read && tables > 0; tables--) {
            read = woff2_read_255(c, &unused);
        }
    }
    return read;
}

static bool woff2_breaks(drain *d, span file) {
    cursor c = {file, WOFF2_HEADER_SIZE};
    bool read = true;
    for (uint32_t i = 0; read && i < span_be(file, COUNT_AT, 2); i++) {
        read = skip_entry(&c);
    }
    read = read && (span_be(file, 4, 4) != SFNT_TTCF || skip_collection(&c));
    const uint32_t stored = span_be(file, WOFF2_COMPRESSED_SIZE_AT, 4);
    span packed;
    if (!read || !scan_charge(d->s, file.len, 0) || !span_from(file, c.pos, &packed)) {
        return false;
    }
    packed = span_head(packed, stored);
    return run_brotli(d, packed, stored) == STREAM_BROKEN || one_cr_completes(d, packed, stored);
}

bool streams_break(scan *s, span file, file_kind kind) {
    drain d = {.s = s, .left = MOST_EXPANSION * (uint64_t)file.len + ALLOWANCE};
    return file.len >= WOFF2_HEADER_SIZE &&
           (kind == KIND_WOFF ? woff_breaks(&d, file) : woff2_breaks(&d, file));
}
