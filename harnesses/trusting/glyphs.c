#include "harnesses/trusting/glyphs.h"

enum { HEADER_SIZE = 10, PHANTOM_POINTS = 4, COMPOSITE = 0xFFFF };
enum { MOST_POINTS = 32763, MOST_DEPTH = 32, ENOUGH_STEPS = 1 << 17 };
enum { X_SHORT = 0x02, REPEAT = 0x08, X_SAME_OR_POSITIVE = 0x10 };
enum { WORDS = 0x01, BY_OFFSET = 0x02, SCALES = 0xC8, MORE = 0x20, HAS_PROGRAM = 0x100 };

typedef struct {
    tr_outlines font;
    tr_opcodes *defined;
    size_t components; /* of the glyph that is being assembled, at all levels */
} loader;

static tr_bytes find_glyph(tr_outlines font, size_t glyph) {
    const size_t width = font.long_offsets ? 4 : 2;
    const size_t start = tr_field(font.loca, glyph * width, width) * 4 / width;
    const size_t end = tr_field(font.loca, (glyph + 1) * width, width) * 4 / width;
    tr_use_range(font.glyf, start, end >= start ? end - start : SIZE_MAX);
    return (tr_bytes){font.glyf.at + start, end - start};
}

/* Returns the position after it. */
static size_t read_program(const loader *l, tr_bytes glyph, size_t at) {
    tr_heap heap = {0};
    const tr_bytes code = tr_slice(&heap, glyph, at + 2, tr_field(glyph, at, 2));
    tr_read_program(code, true, l->defined);
    tr_release(&heap);
    return at + 2 + code.len;
}

static size_t count_points(tr_bytes glyph, size_t contours) {
    return contours ? tr_field(glyph, HEADER_SIZE + 2 * (contours - 1), 2) + 1 : 0;
}

static void unpack_points(const uint8_t *at, size_t points) {
    tr_heap heap = {0};
    uint32_t *flags = tr_array(&heap, points, sizeof *flags);
    for (size_t i = 0; i < points;) {
        const uint32_t flag = tr_read(&at, 1);
        const size_t copies = 1 + (flag & REPEAT ? tr_read(&at, 1) : 0);
        for (size_t copy = 0; copy < copies; copy++) {
            flags[i++] = flag;
        }
    }
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < points; i++) {
            const uint32_t flag = flags[i] >> axis;
            tr_read(&at, flag & X_SHORT ? 1 : flag & X_SAME_OR_POSITIVE ? 0 : 2);
        }
    }
    tr_release(&heap);
}

static void read_simple(const loader *l, tr_bytes glyph, size_t contours) {
    const size_t points = count_points(glyph, contours);
    tr_use_index(points, MOST_POINTS + 1);
    for (size_t i = 0; i < contours; i++) {
        tr_use_index(count_points(glyph, i), count_points(glyph, i + 1));
    }
    if (contours || glyph.len >= HEADER_SIZE + 2) {
        unpack_points(glyph.at + read_program(l, glyph, HEADER_SIZE + 2 * contours), points);
    }
}

static size_t transform_size(size_t flags) {
    switch (flags & SCALES) {
    case 0:
        return 0;
    case 0x08:
        return 2;
    case 0x40:
        return 4;
    case 0x80:
        return 8;
    default:
        tr_undefined("kind of transform");
    }
}

/* Returns its number of points. */
// NOLINTNEXTLINE(misc-no-recursion): as a naive reader does it
static size_t assemble(loader *l, tr_bytes glyph, size_t depth) {
    const size_t contours = glyph.len ? tr_field(glyph, 0, 2) : 0;
    if (contours != COMPOSITE) {
        return count_points(glyph, contours);
    }
    tr_use_index(depth, MOST_DEPTH);
    size_t points = 0;
    size_t at = HEADER_SIZE;
    bool has_program = false;
    for (size_t flags = MORE; flags & MORE;) {
        flags = tr_field(glyph, at, 2);
        const size_t width = flags & WORDS ? 2 : 1;
        const size_t size = 4 + 2 * width + transform_size(flags);
        tr_use_range(glyph, at, size);
        tr_use_index(l->components++, MOST_POINTS);
        tr_use_index(tr_field(glyph, at + 2, 2), l->font.glyphs);
        const size_t added =
            assemble(l, find_glyph(l->font, tr_field(glyph, at + 2, 2)), depth + 1);
        if (!(flags & BY_OFFSET)) {
            tr_use_index(tr_field(glyph, at + 4, width),
                         at == HEADER_SIZE ? 0 : points + PHANTOM_POINTS);
            tr_use_index(tr_field(glyph, at + 4 + width, width), added + PHANTOM_POINTS);
        }
        points += added;
        tr_use_index(points, MOST_POINTS + 1);
        has_program |= (flags & HAS_PROGRAM) != 0;
        at += size;
    }
    if (has_program && depth == 0) {
        read_program(l, glyph, at);
    }
    return points;
}

void tr_read_glyphs(tr_outlines outlines, tr_bytes maxp, tr_opcodes *defined) {
    enum { COMPOSITE_POINTS_AT = 10 };
    tr_use_index(tr_field(maxp, COMPOSITE_POINTS_AT, 2), MOST_POINTS + 1);
    size_t steps = 0;
    for (size_t id = 0; id < outlines.glyphs; id++) {
        const tr_bytes found = find_glyph(outlines, id);
        if (found.len == 0) {
            continue;
        }
        tr_heap heap = {0};
        loader l = {.font = outlines, .defined = defined};
        const tr_bytes glyph = tr_copy_bytes(&heap, found.at, found.len);
        tr_use_range(glyph, 0, HEADER_SIZE);
        if (tr_field(glyph, 0, 2) != COMPOSITE) {
            read_simple(&l, glyph, tr_field(glyph, 0, 2));
        } else if (steps < ENOUGH_STEPS) {
            assemble(&l, glyph, 0);
        }
        steps += l.components;
        tr_release(&heap);
    }
}
