/* Flex: OtherSubrs 0 to 2 (Type 1 Font Format 8.3). */
#include "type1/machine.h"

#include <math.h>

enum { MAX_FLEX_HEIGHT = 20, JOINT = 3, END = 6 };

/* Generators round the stated end point, and blends and quotients are not exact. */
#define END_SLACK 1.0
#define SLACK 0.05

bool t1_flex_start(t1_machine *m) {
    if (m->state & (T1_IN_FLEX | T1_AWAITS_POINT)) {
        return t1_stop(
            m, (fault){.rule = RULE_T1_FLEX_INTERRUPTED, .subject = span_text("a new flex")});
    }
    t1_open_path(m);
    m->state |= T1_IN_FLEX;
    m->flex_start = m->point;
    m->flex_count = m->flex_moves = 0;
    return true;
}

static bool report_count(t1_machine *m, uint32_t count) {
    return t1_stop(
        m, (fault){.rule = RULE_T1_FLEX_POINT_COUNT, .found = count, .limit = T1_FLEX_POINTS});
}

bool t1_flex_point(t1_machine *m) {
    if (!(m->state & T1_IN_FLEX)) {
        return t1_stop(m, (fault){.rule = RULE_T1_FLEX_NOT_STARTED, .found = 2});
    }
    if (m->flex_count == T1_FLEX_POINTS) {
        return report_count(m, T1_FLEX_POINTS + 1);
    }
    if (m->flex_moves != 1) {
        return t1_stop(m, (fault){.rule = RULE_T1_FLEX_MOVES, .found = m->flex_moves});
    }
    m->flex_moves = 0;
    m->flex[m->flex_count++] = m->point;
    return true;
}

static void check_shape(t1_machine *m, t1_point stated) {
    const type1_context *font = m->glyph->font;
    const t1_point start = m->flex_start;
    const t1_point end = m->flex[END];
    if (fabs(stated.x - end.x) > END_SLACK || fabs(stated.y - end.y) > END_SLACK) {
        t1_report(m, (fault){.rule = RULE_T1_FLEX_END_POINT});
    }
    const bool horizontal = fabs(end.x - start.x) > fabs(end.y - start.y);
    double across[T1_FLEX_POINTS]; /* how far each point lies from the line of the flex */
    for (size_t i = 0; i < T1_FLEX_POINTS; i++) {
        across[i] = horizontal ? m->flex[i].y - start.y : m->flex[i].x - start.x;
    }
    const double height = fabs(across[JOINT]);
    if (fabs(across[END]) > SLACK || fabs(across[JOINT - 1] - across[JOINT]) > SLACK ||
        fabs(across[JOINT + 1] - across[JOINT]) > SLACK) {
        t1_report(m, (fault){.rule = RULE_T1_FLEX_SHAPE});
    } else if (height > MAX_FLEX_HEIGHT + SLACK) {
        t1_report(m,
                  (fault){.rule = RULE_T1_FLEX_HEIGHT, .found = height, .limit = MAX_FLEX_HEIGHT});
    } else if (font->hints && height >= font->blue_shift) {
        t1_report(
            m,
            (fault){.rule = RULE_T1_FLEX_BLUE_SHIFT, .found = height, .limit = font->blue_shift});
    }
}

bool t1_flex_end(t1_machine *m, t1_point stated) {
    if (!(m->state & T1_IN_FLEX)) {
        return t1_stop(m, (fault){.rule = RULE_T1_FLEX_NOT_STARTED, .found = 0});
    }
    if (m->flex_count != T1_FLEX_POINTS) {
        return report_count(m, m->flex_count);
    }
    if (m->flex_moves) {
        return report_count(m, m->flex_count + m->flex_moves);
    }
    if (!m->inexact) {
        check_shape(m, stated);
    }
    t1_draw(m, PATH_CURVE, &m->flex[1]);
    t1_draw(m, PATH_CURVE, &m->flex[JOINT + 1]);
    m->state = (m->state & ~(uint32_t)T1_IN_FLEX) | T1_AWAITS_POINT;
    return true;
}
