#include "harnesses/trusting/woff2_transforms.h"

#include <stdlib.h>

enum { CONTOURS, POINTS, FLAGS, GLYPHS, COMPOSITES, BOXES, INSTRUCTIONS, STREAMS };

typedef struct {
    uint8_t *at;
    size_t len;
} output;

typedef struct {
    const uint8_t *streams[STREAMS];
    output out;
} decoder;

typedef struct {
    long delta[2];
    long flag;
} point;

static void put(output *out, long value, size_t width) {
    while (width > 0) {
        width--;
        out->at[out->len++] = (uint8_t)(value >> 8 * width & 0xFF);
    }
}

static void copy(decoder *d, size_t stream, size_t len) {
    for (size_t i = 0; i < len; i++) {
        put(&d->out, tr_read(&d->streams[stream], 1), 1);
    }
}

size_t tr_read_255_uint16(const uint8_t **at) {
    const size_t code = tr_read(at, 1);
    if (code == 253) {
        return tr_read(at, 2);
    }
    return code < 253 ? code : tr_read(at, 1) + (code == 255 ? 253 : 506);
}

static void copy_instructions(decoder *d) {
    const size_t len = tr_read_255_uint16(&d->streams[GLYPHS]);
    put(&d->out, (long)len, 2);
    copy(d, INSTRUCTIONS, len);
}

static point read_point(decoder *d) {
    const long flag = tr_read(&d->streams[FLAGS], 1);
    const long row = flag % 128;
    const long data = tr_read(&d->streams[GLYPHS], 1U + (row >= 84) + (row >= 120) + (row >= 124));
    long x = 0;
    long y = 0;
    if (row < 10) {
        y = row / 2 * 256 + data;
    } else if (row < 20) {
        x = (row - 10) / 2 * 256 + data;
    } else if (row < 84) {
        x = 1 + (row - 20) / 16 * 16 + data / 16;
        y = 1 + (row - 20) % 16 / 4 * 16 + data % 16;
    } else if (row < 120) {
        x = 1 + (row - 84) / 12 * 256 + data / 256;
        y = 1 + (row - 84) % 12 / 4 * 256 + data % 256;
    } else {
        x = data / (row < 124 ? 4096 : 65536);
        y = data % (row < 124 ? 4096 : 65536);
    }
    point p = {{row & 1 ? x : -x, row & (row < 10 ? 1 : 2) ? y : -y}, flag < 128};
    for (size_t axis = 0; axis < 2; axis++) {
        const long delta = p.delta[axis];
        p.flag |= (delta == 0 ? 0x10 : labs(delta) > 255 ? 0 : delta > 0 ? 0x12 : 0x02) << axis;
    }
    return p;
}

static void put_box(output *out, const point *points, size_t count) {
    for (size_t side = 0; side < 4; side++) {
        long at = points[0].delta[side % 2];
        long edge = at;
        for (size_t i = 1; i < count; i++) {
            at += points[i].delta[side % 2];
            edge = (side < 2 ? at < edge : at > edge) ? at : edge;
        }
        put(out, edge, 2);
    }
}

static void put_points(output *out, const point *points, size_t count) {
    for (size_t i = 0, run = 1; i < count; i += run, run = 1) {
        while (i + run < count && run < 256 && points[i + run].flag == points[i].flag) {
            run++;
        }
        put(out, points[i].flag | (run > 1 ? 8 : 0), 1);
        put(out, (long)run - 1, run > 1);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < count; i++) {
            const long delta = points[i].delta[axis];
            put(out, labs(delta) > 255 ? delta : labs(delta), labs(delta) > 255 ? 2 : delta != 0);
        }
    }
}

static void put_simple(decoder *d, size_t contours, bool has_box, bool overlaps) {
    tr_heap heap = {0};
    output box = d->out;
    d->out.len += has_box ? 0 : 8;
    size_t count = 0;
    for (size_t i = 0; i < contours; i++) {
        count += tr_read_255_uint16(&d->streams[POINTS]);
        put(&d->out, (long)count - 1, 2);
    }
    point *points = tr_array(&heap, count, sizeof *points);
    for (size_t i = 0; i < count; i++) {
        points[i] = read_point(d);
    }
    points[0].flag |= overlaps ? 0x40 : 0;
    if (!has_box) {
        put_box(&box, points, count);
    }
    copy_instructions(d);
    put_points(&d->out, points, count);
    tr_release(&heap);
}

static void put_composite(decoder *d) {
    uint32_t all = 0;
    for (uint32_t flags = 0x20; flags & 0x20; all |= flags) {
        flags = tr_read(&d->streams[COMPOSITES], 2);
        put(&d->out, flags, 2);
        copy(d, COMPOSITES, flags & 1 ? 6 : 4);
        copy(d, COMPOSITES, flags & 8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0);
    }
    if (all & 0x100) {
        copy_instructions(d);
    }
}

static bool bit(tr_bytes bitmap, size_t glyph) {
    return bitmap.at && tr_field(bitmap, glyph / 8, 1) & 0x80U >> glyph % 8;
}

static void put_glyph(decoder *d, bool has_box, bool overlaps) {
    const int32_t contours = tr_read_signed(&d->streams[CONTOURS], 2);
    put(&d->out, contours, contours ? 2 : 0);
    copy(d, BOXES, has_box || contours < 0 ? 8 : 0);
    if (contours == -1) {
        put_composite(d);
    } else if (contours) {
        put_simple(d, (uint16_t)contours, has_box, overlaps);
    }
    put(&d->out, 0, (4 - d->out.len % 4) % 4);
}

tr_outlines tr_rebuild_glyf(tr_heap *heap, tr_bytes transformed) {
    /* No byte of the input turns into more than this many. */
    enum { MOST_GROWTH = 8 };
    tr_outlines made = {.glyphs = tr_field(transformed, 4, 2),
                        .long_offsets = tr_field(transformed, 6, 2) != 0};
    decoder d = {.out = {tr_array(heap, transformed.len, MOST_GROWTH), 0}};
    size_t at = 8 + 4 * STREAMS;
    for (size_t i = 0; i < STREAMS; i++) {
        const tr_bytes stream =
            tr_slice(heap, transformed, at, tr_field(transformed, 8 + 4 * i, 4));
        d.streams[i] = stream.at;
        at += stream.len;
    }
    const tr_bytes overlaps = tr_field(transformed, 2, 2) & 1
                                  ? tr_slice(heap, transformed, at, (made.glyphs + 7) / 8)
                                  : (tr_bytes){0};
    const tr_bytes boxes = tr_copy_bytes(heap, d.streams[BOXES], (made.glyphs + 31) / 32 * 4);
    d.streams[BOXES] += boxes.len;
    const size_t width = made.long_offsets ? 4 : 2;
    output loca = {tr_array(heap, made.glyphs + 1, width), width};
    for (size_t glyph = 0; glyph < made.glyphs; glyph++) {
        put_glyph(&d, bit(boxes, glyph), bit(overlaps, glyph));
        put(&loca, (long)(d.out.len * width / 4), width);
    }
    made.glyf = tr_copy_bytes(heap, d.out.at, d.out.len);
    made.loca = (tr_bytes){loca.at, loca.len};
    return made;
}

static size_t x_min(tr_outlines outlines, size_t glyph) {
    const size_t width = outlines.long_offsets ? 4 : 2;
    const size_t start = tr_field(outlines.loca, glyph * width, width);
    const bool empty = start == tr_field(outlines.loca, (glyph + 1) * width, width);
    return empty ? 0 : tr_field(outlines.glyf, start * 4 / width + 2, 2);
}

tr_bytes tr_rebuild_hmtx(tr_heap *heap, tr_bytes transformed, tr_outlines outlines,
                         size_t metrics) {
    const size_t flags = tr_field(transformed, 0, 1);
    const uint8_t *bearings = transformed.at + 1 + 2 * metrics;
    output out = {tr_array(heap, metrics + outlines.glyphs, 2), 0};
    for (size_t glyph = 0; glyph < outlines.glyphs; glyph++) {
        if (glyph < metrics) {
            put(&out, (long)tr_field(transformed, 1 + 2 * glyph, 2), 2);
        }
        const bool dropped = flags & (glyph < metrics ? 1 : 2);
        put(&out, (long)(dropped ? x_min(outlines, glyph) : tr_read(&bearings, 2)), 2);
    }
    return (tr_bytes){out.at, out.len};
}
