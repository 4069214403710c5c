#include "writer/compress.h"

#define ZLIB_CONST
#include <brotli/encode.h>
#include <setjmp.h>
#include <zlib.h>

/* ---- zlib ---- */

static void *zlib_alloc(void *s, unsigned count, unsigned size) {
    return scan_alloc(s, count, size);
}

static void zlib_free(void *s, void *block) {
    scan_free(s, block);
}

deflater *deflater_new(scan *s) {
    deflater *d = scan_alloc(s, 1, sizeof *d);
    if (!d) {
        return NULL;
    }
    *d = (deflater){.zalloc = zlib_alloc, .zfree = zlib_free, .opaque = s};
    /* The slowest known data takes two seconds for 10 MB, and far longer at higher levels. */
    if (deflateInit(d, 6) == Z_OK) {
        return d;
    }
    if (!s->halted) {
        scan_out_of_memory(s);
    }
    scan_free(s, d);
    return NULL;
}

void deflater_free(deflater *d) {
    if (d) {
        deflateEnd(d);
        scan_free(d->opaque, d);
    }
}

bool deflater_put_if_smaller(deflater *d, span plain, buffer *out) {
    uint8_t *end = buffer_reserve(out, plain.len);
    if (!end || deflateReset(d) != Z_OK) {
        return false;
    }
    d->next_in = plain.bytes;
    d->next_out = end;
    d->avail_in = d->avail_out = (uInt)plain.len;
    const bool smaller = deflate(d, Z_FINISH) == Z_STREAM_END && d->avail_out > 0;
    out->len += smaller ? plain.len - d->avail_out : 0;
    return smaller;
}

/* ---- Brotli ---- */

/* The encoder, as it is built by default, calls exit() when its allocator returns NULL. So this
 * allocator jumps out of it instead. The encoder owns nothing but its blocks, which are kept in a
 * ring and released from there. */
typedef struct block_link {
    _Alignas(max_align_t) struct block_link *previous;
    struct block_link *next;
} block_link;

typedef struct {
    block_link ring;
    scan *s;
    jmp_buf escape;
} brotli_heap;

static void *brotli_alloc(void *context, size_t size) {
    brotli_heap *heap = context;
    block_link *link = scan_resize(heap->s, NULL, size / sizeof *link + 2, sizeof *link);
    if (!link) {
        longjmp(heap->escape, 1); /* NOLINT(cert-err52-cpp) */
    }
    *link = (block_link){.previous = &heap->ring, .next = heap->ring.next};
    link->previous->next = link->next->previous = link;
    return link + 1;
}

static void brotli_free(void *context, void *block) {
    if (block) {
        block_link *link = (block_link *)block - 1;
        link->previous->next = link->next;
        link->next->previous = link->previous;
        scan_free(((brotli_heap *)context)->s, link);
    }
}

/* Uploads are hostile and a gate waits for them, so larger streams get a lower quality. Each step
 * ends where the slowest known data takes three or four seconds. The last takes two for 10 MB. */
static uint32_t quality_for(size_t size) {
    const size_t half_mebi = (size_t)1 << 19;
    if (size <= 3 * half_mebi) {
        return size <= half_mebi ? 11 : 10;
    }
    return size <= 12 * half_mebi ? 9 : 5;
}

/* The encoder's memory, and every decoder's, grows with the window. */
static uint32_t window_for(size_t size) {
    uint32_t bits = 16;
    while (bits < BROTLI_DEFAULT_WINDOW && size >> bits) {
        bits++;
    }
    return bits;
}

static void feed(BrotliEncoderState *encoder, BrotliEncoderOperation operation, span in,
                 buffer *out) {
    enum { STEP = 1 << 12 };
    for (bool more = true; more;) {
        uint8_t *end = buffer_reserve(out, STEP);
        size_t room = STEP;
        if (!end) {
            return;
        }
        if (!BrotliEncoderCompressStream(encoder, operation, &in.len, &in.bytes, &room, &end,
                                         NULL)) {
            scan_out_of_memory(out->s);
        }
        out->len += STEP - room;
        more = in.len > 0 || BrotliEncoderHasMoreOutput(encoder);
    }
}

static void encode(brotli_heap *heap, span plain, size_t least_len, buffer *out) {
    static const uint8_t zeros[64];
    if (setjmp(heap->escape)) { /* NOLINT(cert-err52-cpp) */
        return;
    }
    BrotliEncoderState *encoder = BrotliEncoderCreateInstance(brotli_alloc, brotli_free, heap);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_MODE, BROTLI_MODE_FONT);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY, quality_for(plain.len));
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_LGWIN, window_for(plain.len));
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_SIZE_HINT, (uint32_t)plain.len);
    feed(encoder, BROTLI_OPERATION_FLUSH, plain, out);
    while (out->len < least_len && !heap->s->halted) {
        feed(encoder, BROTLI_OPERATION_EMIT_METADATA, span_of(zeros, sizeof zeros), out);
    }
    feed(encoder, BROTLI_OPERATION_FINISH, (span){0}, out);
    BrotliEncoderDestroyInstance(encoder);
}

void brotli_put(span plain, size_t least_len, buffer *out) {
    brotli_heap heap = {.ring = {&heap.ring, &heap.ring}, .s = out->s};
    encode(&heap, plain, least_len, out);
    for (block_link *link = heap.ring.next, *next = NULL; link != &heap.ring; link = next) {
        next = link->next;
        scan_free(heap.s, link);
    }
}
