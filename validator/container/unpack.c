#include "container/unpack.h"

#include "container/checksum.h"

#include <brotli/decode.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    ZLIB_CHUNK = 1 << 16,
    GZIP_WRAPPER = 16,
    /* A declared size beyond the limit is believed once this much has really come out. */
    PROOF_OF_EXPANSION = 1 << 20,
    /* Brotli can be made to spend 10 ns on each byte of output, without using any input. */
    WORK_PER_BYTE = 2,
    WORK_PER_BLOCK = 512,
};

struct unpacker {
    scan *s;
    codec_id codec;
    uint64_t awaited;  /* declared and not yet produced, over all streams */
    uint64_t produced; /* over all streams */
    span packed;
    bool ended, corrupt;

    z_stream zlib;
    BrotliDecoderState *brotli;
    const uint8_t *brotli_next;
    size_t brotli_left;
    uint8_t chunk[]; /* zlib's output */
};

static void *zlib_alloc(void *s, unsigned count, unsigned size) {
    return scan_resize(s, NULL, count, size);
}

static void *brotli_alloc(void *s, size_t size) {
    return scan_resize(s, NULL, size, 1);
}

static void release(void *s, void *block) {
    scan_free(s, block);
}

unpacker *unpacker_new(scan *s, codec_id codec, uint64_t declared) {
    unpacker *u =
        s->halted ? NULL
                  : scan_resize(s, NULL, 1, sizeof *u + (codec == CODEC_BROTLI ? 0 : ZLIB_CHUNK));
    if (!u) {
        return NULL;
    }
    *u = (unpacker){.s = s,
                    .codec = codec,
                    .awaited = declared,
                    .zlib = {.zalloc = zlib_alloc, .zfree = release, .opaque = s}};
    if (codec == CODEC_BROTLI) {
        u->brotli = BrotliDecoderCreateInstance(brotli_alloc, release, s);
    }
    const int window = MAX_WBITS + (codec == CODEC_GZIP ? GZIP_WRAPPER : 0);
    if (codec == CODEC_BROTLI ? u->brotli != NULL : inflateInit2(&u->zlib, window) == Z_OK) {
        return u;
    }
    if (!s->halted) {
        scan_out_of_memory(s);
    }
    scan_free(s, u);
    return NULL;
}

void unpacker_free(unpacker *u) {
    if (!u) {
        return;
    }
    if (u->codec == CODEC_BROTLI) {
        BrotliDecoderDestroyInstance(u->brotli);
    } else {
        inflateEnd(&u->zlib);
    }
    scan_free(u->s, u);
}

static void begin_stream(unpacker *u, span packed) {
    u->packed = packed;
    u->ended = false;
    u->corrupt = u->codec != CODEC_BROTLI && inflateReset(&u->zlib) != Z_OK;
    u->zlib.next_in = packed.bytes;
    u->zlib.avail_in = (uInt)packed.len; /* all formats store it in 32 bits */
    u->brotli_next = packed.bytes;
    u->brotli_left = packed.len;
}

/* A gzip member may itself come out of a compressed table, so the size of the file does not bound
 * its blocks. Each can have code tables to build, and no output to be charged for. */
static int inflate_by_blocks(unpacker *u) {
    int status = Z_OK;
    do {
        status = inflate(&u->zlib, Z_BLOCK);
    } while ((status == Z_OK || status == Z_BUF_ERROR) && u->zlib.avail_in > 0 &&
             u->zlib.avail_out > 0 && scan_charge(u->s, WORK_PER_BLOCK, u->packed.origin));
    return status;
}

static span next_from_zlib(unpacker *u, size_t most) {
    const uInt room = most < ZLIB_CHUNK ? (uInt)most : ZLIB_CHUNK;
    u->zlib.next_out = u->chunk;
    u->zlib.avail_out = room;
    const int status =
        u->codec == CODEC_GZIP ? inflate_by_blocks(u) : inflate(&u->zlib, Z_NO_FLUSH);
    u->ended = status == Z_STREAM_END;
    /* Room to spare before the end means that the input ran out. */
    u->corrupt = !u->ended && (status != Z_OK || u->zlib.avail_out > 0);
    return span_of(u->chunk, room - u->zlib.avail_out);
}

/* Lends bytes out of the decoder's own window, so that tables we skip are never copied. */
static span next_from_brotli(unpacker *u, size_t most) {
    if (!BrotliDecoderHasMoreOutput(u->brotli)) {
        size_t no_room = 0;
        const BrotliDecoderResult status = BrotliDecoderDecompressStream(
            u->brotli, &u->brotli_left, &u->brotli_next, &no_room, NULL, NULL);
        u->ended = status == BROTLI_DECODER_RESULT_SUCCESS;
        u->corrupt = !u->ended && status != BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT;
    }
    if (u->ended || u->corrupt) {
        return (span){0};
    }
    const uint8_t *bytes = BrotliDecoderTakeOutput(u->brotli, &most);
    u->corrupt = most == 0;
    return span_of(bytes, most);
}

/* Up to `most` bytes, valid until the next call; none once the stream is over. */
static span next_chunk(unpacker *u, size_t most) {
    if (u->ended || u->corrupt || u->s->halted) {
        return (span){0};
    }
    return u->codec == CODEC_BROTLI ? next_from_brotli(u, most) : next_from_zlib(u, most);
}

static bool meter(unpacker *u, size_t size) {
    scan *s = u->s;
    const bool bomb = u->produced >= PROOF_OF_EXPANSION && u->awaited > scan_decoded_left(s);
    if (!scan_charge_decoded(s, bomb ? u->awaited : size, u->packed.origin)) {
        return false;
    }
    u->produced += size;
    u->awaited -= size;
    return scan_charge(s, (uint64_t)size * WORK_PER_BYTE, u->packed.origin);
}

/* Appends to the table's data, which is to grow to `wanted` bytes at most. */
static bool keep(scan *s, sfnt_table *table, span chunk, size_t wanted, size_t *room) {
    const size_t used = table->data.len;
    chunk = span_head(chunk, wanted - used);
    if (chunk.len == 0) {
        return true;
    }
    if (used + chunk.len > *room) {
        *room = used + chunk.len < wanted / 2 ? 2 * (used + chunk.len) : wanted;
        uint8_t *grown = scan_resize(s, table->unpacked, *room, 1);
        if (!grown) {
            return false;
        }
        table->data.bytes = table->unpacked = grown;
    }
    memcpy(table->unpacked + used, chunk.bytes, chunk.len);
    table->data.len += chunk.len;
    return true;
}

static uint32_t size_in_stream(const sfnt_table *table) {
    return table->transformed ? table->stored : table->length;
}

/* Returns how many of the table's bytes the stream held. */
static size_t unpack_table(unpacker *u, sfnt_table *table) {
    const size_t size = size_in_stream(table);
    const size_t wanted = table->wanted ? size : 0;
    size_t done = 0;
    size_t room = 0;
    while (done < size) {
        const size_t most = size - done < PROOF_OF_EXPANSION ? size - done : PROOF_OF_EXPANSION;
        const span chunk = next_chunk(u, most);
        if (chunk.len == 0 || !meter(u, chunk.len) || !keep(u->s, table, chunk, wanted, &room)) {
            break;
        }
        if (u->codec == CODEC_ZLIB) {
            const uint64_t sum = checksum_of(chunk, done, u->s->config->engine);
            table->sum = (uint32_t)((table->sum + sum) & UINT32_MAX);
        }
        done += chunk.len;
    }
    return done;
}

static unpack_status end_stream(unpacker *u, unpack_outcome *outcome) {
    const bool full = outcome->produced == outcome->declared;
    const bool more = full && next_chunk(u, 1).len > 0;
    if (u->s->halted) {
        return UNPACK_HALTED;
    }
    u->awaited -= outcome->declared - outcome->produced;
    if (more) {
        return UNPACK_TOO_LONG;
    }
    if (u->corrupt) {
        return UNPACK_CORRUPT;
    }
    if (!full) {
        return UNPACK_TOO_SHORT;
    }
    outcome->trailing = u->codec == CODEC_BROTLI ? u->brotli_left : u->zlib.avail_in;
    return outcome->trailing ? UNPACK_TRAILING : UNPACK_OK;
}

unpack_outcome unpack_tables(unpacker *u, span packed, sfnt_table *tables, size_t count) {
    unpack_outcome outcome = {0};
    begin_stream(u, packed);
    for (size_t i = 0; i < count; i++) {
        tables[i].data = (span){.origin = (size_t)outcome.declared};
        outcome.declared += size_in_stream(&tables[i]);
        outcome.produced += unpack_table(u, &tables[i]);
    }
    outcome.status = end_stream(u, &outcome);
    return outcome;
}
