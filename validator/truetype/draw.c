/* A glyph's outline, for reports. A component may be damaged, so nothing here trusts a count. */
#include "truetype/glyph.h"

#include <stdlib.h>

typedef struct {
    double x, y;
    bool on_curve, ends_contour;
} drawn_point;

typedef struct {
    const glyph_table *glyf;
    drawn_point *points;
    size_t count, room;
} drawing;

static bool read_flags(cursor *in, uint8_t *flags, size_t count) {
    for (size_t i = 0; i < count;) {
        uint32_t flag = 0;
        uint32_t repeats = 0;
        if (!cur_read_be(in, 1, &flag) || (flag & REPEAT_FLAG && !cur_read_be(in, 1, &repeats)) ||
            repeats >= count - i) {
            return false;
        }
        memset(flags + i, (int)flag, repeats + 1);
        i += repeats + 1;
    }
    return true;
}

bool coordinate_add(cursor *in, uint32_t flag, double *coordinate) {
    const size_t size = coordinate_size(flag);
    uint32_t stored = 0;
    if (size > 0 && !cur_read_be(in, size, &stored)) {
        return false;
    }
    const bool negative = flag & X_SHORT_VECTOR && !(flag & X_IS_SAME_OR_POSITIVE);
    *coordinate += negative ? -(double)stored : signed_16(stored);
    return true;
}

static bool read_axis(cursor *in, const uint8_t *flags, drawn_point *points, size_t count,
                      size_t axis) {
    double value = 0;
    for (size_t i = 0; i < count; i++) {
        if (!coordinate_add(in, (uint32_t)flags[i] >> axis, &value)) {
            return false;
        }
        *(axis ? &points[i].y : &points[i].x) = value;
    }
    return true;
}

static bool add_simple(drawing *d, span bytes, const glyph_totals *totals) {
    drawn_point *points = d->points + d->count;
    const size_t count = totals->points;
    const size_t length_at = GLYPH_HEADER_SIZE + 2 * (size_t)totals->contours;
    cursor in = {bytes, 0};
    uint8_t *flags = d->glyf->flags;
    if (count == 0) {
        return true;
    }
    if (count > d->room - d->count ||
        !cur_take(&in, length_at + 2 + span_be(bytes, length_at, 2), &(span){0}) ||
        !read_flags(&in, flags, count) || !read_axis(&in, flags, points, count, 0) ||
        !read_axis(&in, flags, points, count, 1)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        points[i].on_curve = flags[i] & ON_CURVE_POINT;
    }
    for (size_t at = GLYPH_HEADER_SIZE; at < length_at; at += 2) {
        const size_t end = span_be(bytes, at, 2);
        points[end < count ? end : count - 1].ends_contour = true;
    }
    d->count += count;
    return true;
}

double component_scale(span transform, size_t index) {
    return signed_16(span_be(transform, 2 * index, 2)) / 16384.0;
}

static void transform_point(span transform, double *x, double *y) {
    const size_t values = transform.len / 2;
    if (values > 0) {
        const double old_x = *x;
        *x = component_scale(transform, 0) * old_x +
             (values == 4 ? component_scale(transform, 2) * *y : 0);
        *y = component_scale(transform, values - 1) * *y +
             (values == 4 ? component_scale(transform, 1) * old_x : 0);
    }
}

/* The component's points start at `first`, and its parent's at `parent`. */
static void place(drawing *d, const component *part, size_t parent, size_t first) {
    for (size_t i = first; i < d->count; i++) {
        transform_point(part->transform, &d->points[i].x, &d->points[i].y);
    }
    double x = part->arguments[0];
    double y = part->arguments[1];
    if (!(part->flags & ARGS_ARE_XY_VALUES)) {
        const size_t theirs = parent + (size_t)part->arguments[0];
        const size_t own = first + (size_t)part->arguments[1];
        const bool both = theirs < first && own < d->count;
        x = both ? d->points[theirs].x - d->points[own].x : 0;
        y = both ? d->points[theirs].y - d->points[own].y : 0;
    } else if (part->flags & SCALED_COMPONENT_OFFSET &&
               !(part->flags & UNSCALED_COMPONENT_OFFSET)) {
        transform_point(part->transform, &x, &y);
    }
    for (size_t i = first; i < d->count; i++) {
        d->points[i].x += x;
        d->points[i].y += y;
    }
}

typedef struct {
    cursor in;
    component part;
    size_t start, part_start;
} nesting;

static bool gather(drawing *d, uint32_t glyph) {
    nesting stack[MOST_NESTING];
    size_t depth = 0;
    for (size_t visits = 0; visits <= MOST_POINTS; visits++) {
        span bytes;
        if (glyph >= d->glyf->count || !glyph_bytes(d->glyf, glyph, &bytes)) {
            return false;
        }
        const bool simple = d->glyf->totals[glyph].depth == 0;
        if (simple ? !add_simple(d, bytes, &d->glyf->totals[glyph])
                   : depth == MOST_NESTING || bytes.len < GLYPH_HEADER_SIZE) {
            return false;
        }
        if (!simple) {
            stack[depth++] = (nesting){.in = {bytes, GLYPH_HEADER_SIZE}, .start = d->count};
        }
        for (; simple && depth > 0; depth--) {
            place(d, &stack[depth - 1].part, stack[depth - 1].start, stack[depth - 1].part_start);
            if (stack[depth - 1].part.flags & MORE_COMPONENTS) {
                break;
            }
        }
        if (depth == 0) {
            return true;
        }
        nesting *top = &stack[depth - 1];
        if (!component_read(&top->in, &top->part)) {
            return false;
        }
        top->part_start = d->count;
        glyph = top->part.glyph;
    }
    return false;
}

static drawn_point between(drawn_point a, drawn_point b, double share) {
    return (drawn_point){.x = a.x + (b.x - a.x) * share, .y = a.y + (b.y - a.y) * share};
}

/* Between two control points lies a point on the curve. Each quadratic is given as a cubic. */
static void draw_contour(scan *s, const drawn_point *points, size_t count) {
    const drawn_point last = points[count - 1];
    drawn_point pen =
        points[0].on_curve ? points[0] : between(last, points[0], last.on_curve ? 0 : 0.5);
    scan_observe_path(s, (path_event){PATH_MOVE, {pen.x}, {pen.y}});
    for (size_t i = 0; i < count; i++) {
        const drawn_point point = points[i];
        const drawn_point next = points[(i + 1) % count];
        if (!point.on_curve) {
            const drawn_point end = between(point, next, next.on_curve ? 1 : 0.5);
            const drawn_point first = between(pen, point, 2.0 / 3);
            const drawn_point second = between(end, point, 2.0 / 3);
            scan_observe_path(
                s,
                (path_event){PATH_CURVE, {first.x, second.x, end.x}, {first.y, second.y, end.y}});
            pen = end;
        } else if (i > 0 && points[i - 1].on_curve) {
            scan_observe_path(s, (path_event){PATH_LINE, {point.x}, {point.y}});
            pen = point;
        }
    }
}

void glyph_draw(const glyph_table *glyf, uint32_t glyph) {
    /* Not metered either. Without memory the report just has no picture. */
    drawing d = {.glyf = glyf, .room = glyf->totals[glyph].points};
    d.points = d.room ? calloc(d.room, sizeof *d.points) : NULL;
    if (d.points && gather(&d, glyph)) {
        for (size_t first = 0, i = 0; i < d.count; i++) {
            if (d.points[i].ends_contour) {
                draw_contour(glyf->w->s, d.points + first, i + 1 - first);
                first = i + 1;
            }
        }
    }
    free(d.points);
}
