#include "harnesses/trusting/bitmaps.h"

#include <string.h>

enum { MOST_NESTING = 32, MOST_REFERENCES = 4, MOST_SIDE = 32767 };

/* A bitmap is only indexed, so it is a byte for each of its columns and rows. */
typedef struct {
    tr_bytes columns, rows;
} canvas;

static canvas canvas_of(tr_heap *heap, size_t width, size_t height) {
    return (canvas){tr_marks(heap, width), tr_marks(heap, height)};
}

static void paint(canvas onto, size_t x, size_t y, size_t width, size_t height) {
    tr_use_range(onto.columns, x, width);
    tr_use_range(onto.rows, y, height);
}

/* The decoder fills the bitmap by the size in each header that it meets. */
static void read_png(tr_bytes png, canvas onto) {
    if (tr_field(png, 0, 4) != 0x89504E47) {
        tr_undefined("kind of image");
    }
    size_t palette = 0;
    for (size_t at = 8;; at += 12 + tr_field(png, at, 4)) {
        const size_t length = tr_field(png, at, 4);
        tr_use_range(png, at, 12 + length);
        const uint8_t *type = png.at + at + 4;
        if (memcmp(type, "IHDR", 4) == 0) {
            paint(onto, 0, 0, tr_field(png, at + 8, 4), tr_field(png, at + 12, 4));
        } else if (memcmp(type, "PLTE", 4) == 0 && (palette += length) > 768) {
            tr_undefined("colour of a palette");
        } else if (memcmp(type, "IEND", 4) == 0) {
            return;
        }
    }
}

/* ---- EBLC and EBDT, CBLC and CBDT ---- */

typedef struct {
    tr_bytes data, index_metrics;
    size_t format;
} image;

typedef struct {
    tr_bytes index, data, glyphs;
    size_t depth;
    const image **of_glyph; /* NULL for a glyph without an image */
} strike;

/* Where a format's own metrics end. */
static size_t metrics_size(size_t format) {
    static const uint8_t sizes[] = {
        [1] = 5, [2] = 5, [6] = 8, [7] = 8, [8] = 5, [9] = 8, [17] = 5, [18] = 8};
    const size_t size = format < sizeof sizes ? sizes[format] : 0;
    if (size == 0 && format != 5 && format != 19) {
        tr_undefined("image format");
    }
    return size;
}

static size_t side(const image *drawn, size_t at) {
    return tr_field(metrics_size(drawn->format) ? drawn->data : drawn->index_metrics, at, 1);
}

// NOLINTNEXTLINE(misc-no-recursion): readers recurse, and `nesting` ends it.
static void draw(const strike *in, const image *drawn, size_t nesting) {
    tr_heap heap = {0};
    const size_t height = side(drawn, 0);
    const size_t width = side(drawn, 1);
    const size_t format = drawn->format;
    const size_t at = metrics_size(format) + (format == 8);
    const canvas own = canvas_of(&heap, width, height);
    if (drawn->index_metrics.at) {
        paint(own, 0, 0, tr_field(drawn->index_metrics, 1, 1),
              tr_field(drawn->index_metrics, 0, 1));
    }
    if (format >= 17) {
        read_png(tr_slice(&heap, drawn->data, at + 4, tr_field(drawn->data, at, 4)),
                 canvas_of(&heap, width * in->depth / 32, height));
    } else if (format == 1 || format == 6) {
        tr_use_range(drawn->data, at, (width * in->depth + 7) / 8 * height);
    } else if (format < 8) {
        tr_use_range(drawn->data, at, (width * in->depth * height + 7) / 8);
    }
    const size_t components = format == 8 || format == 9 ? tr_field(drawn->data, at, 2) : 0;
    for (size_t i = 0; i < components; i++) {
        const size_t glyph = tr_field(drawn->data, at + 2 + 4 * i, 2);
        const size_t x = tr_field(drawn->data, at + 4 + 4 * i, 1);
        const size_t y = tr_field(drawn->data, at + 5 + 4 * i, 1);
        tr_use_range(in->glyphs, glyph, 1);
        const image *part = in->of_glyph[glyph];
        if (!part || nesting == MOST_NESTING || x > INT8_MAX || y > INT8_MAX) {
            tr_undefined("component");
        }
        paint(own, x, y, side(part, 1), side(part, 0));
        draw(in, part, nesting + 1);
    }
    tr_release(&heap);
}

/* Where item `i` of the subtable at `at` starts, from the subtable's own offset. */
static size_t image_start(tr_bytes index, size_t at, size_t i) {
    switch (tr_field(index, at, 2)) {
    case 1:
        return tr_field(index, at + 8 + 4 * i, 4);
    case 3:
        return tr_field(index, at + 8 + 2 * i, 2);
    case 4:
        return tr_field(index, at + 14 + 4 * i, 2);
    case 2:
    case 5:
        return i * tr_field(index, at + 8, 4);
    default:
        tr_undefined("index format");
    }
}

/* The first range that has a glyph gives its image. */
static void read_range(tr_heap *heap, const strike *in, size_t first, size_t last, size_t at) {
    const tr_bytes index = in->index;
    const size_t format = tr_field(index, at, 2);
    const bool constant = format == 2 || format == 5;
    const size_t count_at = at + (constant ? 20 : 8);
    if (last < first) {
        tr_undefined("range of glyphs");
    }
    const size_t count = format < 4 ? last - first + 1 : tr_field(index, count_at, 4);
    for (size_t i = 0; i < count; i++) {
        const size_t glyph =
            format < 4 ? first + i : tr_field(index, count_at + 4 + i * (constant ? 2 : 4), 2);
        const size_t start = image_start(index, at, i);
        const uint32_t size =
            (uint32_t)((image_start(index, at, i + 1) + (1ULL << 32) - start) & UINT32_MAX);
        tr_use_range(in->glyphs, glyph, 1);
        if ((size == 0 && !constant) || glyph < first || glyph > last || in->of_glyph[glyph]) {
            continue;
        }
        image *found = tr_array(heap, 1, sizeof *found);
        found->format = tr_field(index, at + 2, 2);
        found->data = tr_slice(heap, in->data, tr_field(index, at + 4, 4) + start, size);
        found->index_metrics = constant ? tr_slice(heap, index, at + 12, 8) : (tr_bytes){0};
        in->of_glyph[glyph] = found;
    }
}

void tr_read_strikes(tr_bytes index, tr_bytes data, tr_bytes glyphs) {
    for (size_t i = 0; i < tr_field(index, 4, 4); i++) {
        tr_heap heap = {0};
        const tr_bytes header = tr_slice(&heap, index, 8 + 48 * i, 48);
        const size_t list = tr_field(header, 0, 4);
        const size_t ranges = tr_field(header, 8, 4);
        const strike in = {index, data, glyphs, tr_field(header, 46, 1),
                           tr_array(&heap, ranges ? glyphs.len : 0, sizeof(const image *))};
        for (size_t at = list; at < list + 8 * ranges; at += 8) {
            read_range(&heap, &in, tr_field(index, at, 2), tr_field(index, at + 2, 2),
                       list + tr_field(index, at + 4, 4));
        }
        for (size_t glyph = 0; ranges && glyph < glyphs.len; glyph++) {
            if (in.of_glyph[glyph]) {
                draw(&in, in.of_glyph[glyph], 0);
            }
        }
        tr_release(&heap);
    }
}

void tr_read_ebsc(tr_bytes ebsc) {
    tr_use_range(ebsc, 8, 28 * tr_field(ebsc, 4, 4));
}

/* ---- sbix ---- */

static void read_sbix_glyph(tr_bytes sbix, size_t at, size_t glyph, tr_bytes glyphs, canvas onto) {
    tr_heap heap = {0};
    for (size_t followed = 0;; followed++) {
        tr_use_range(glyphs, glyph, 1);
        const size_t start = tr_field(sbix, at + 4 + 4 * glyph, 4);
        const size_t end = tr_field(sbix, at + 8 + 4 * glyph, 4);
        if (start == end) {
            break;
        }
        if (end < start || followed > MOST_REFERENCES) {
            tr_undefined("place of an image");
        }
        const tr_bytes data = tr_slice(&heap, sbix, at + start, end - start);
        tr_use_range(data, 0, 8);
        if (memcmp(data.at + 4, "png ", 4) == 0) {
            read_png(tr_slice(&heap, data, 8, data.len - 8), onto);
        }
        if (memcmp(data.at + 4, "dupe", 4) != 0 && memcmp(data.at + 4, "flip", 4) != 0) {
            break;
        }
        glyph = tr_field(data, 8, 2);
    }
    tr_release(&heap);
}

void tr_read_sbix(tr_bytes sbix, tr_bytes glyphs) {
    tr_heap heap = {0};
    const canvas largest = canvas_of(&heap, MOST_SIDE, MOST_SIDE);
    for (size_t i = 0; i < tr_field(sbix, 4, 4); i++) {
        for (size_t glyph = 0; glyph < glyphs.len; glyph++) {
            read_sbix_glyph(sbix, tr_field(sbix, 8 + 4 * i, 4), glyph, glyphs, largest);
        }
    }
    tr_release(&heap);
}
